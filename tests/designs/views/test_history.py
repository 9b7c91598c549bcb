import re

from django.urls import reverse
from pytest_django.asserts import assertContains

from designs.api import tokens
from designs.listing import history_page
from tests.designs.factories import approve, revise


def test_it_shows_author_time_and_reason(client, design, owner):
    second = revise(design, owner, reason="More flow", flow=3.0)
    response = client.get(reverse("designs:history", args=[design.pk]))
    assert [revision.number for revision in response.context["page"].items] == [2, 1]
    for text in ("owner", "More flow", f"{second.created:%H:%M} UTC", "First issue"):
        assertContains(response, text)


def test_its_pages_hold_each_revision_once(design, editor):
    for _ in range(3):
        design = revise(design, editor).design
    pages = [history_page(design, number, size=2) for number in (1, 2, 3)]
    assert [[revision.number for revision in page.items] for page in pages] == [[4, 3], [2, 1], []]
    assert [page.has_next for page in pages] == [True, False, False]


def test_it_checks_ownership(client, design, outsider):
    client.force_login(outsider)
    assert client.get(reverse("designs:history", args=[design.pk])).status_code == 404


def test_only_the_revision_in_force_reads_approved(client, design, editor, owner, html_for_pdf):
    approve(design.latest, owner)
    approve(revise(design, editor, flow=3), owner)
    revise(design, editor, flow=4)
    page = client.get(reverse("designs:history", args=[design.pk])).text
    assert re.findall(r'class="pill [^>]*>(\w+)', page) == ["Draft", "Approved", "Superseded"]
    token = {"Authorization": f"Bearer {tokens.issue(editor, 'Script')}"}
    listed = client.get(f"/api/designs/{design.pk}/revisions", headers=token).json()["items"]
    assert [item["superseded_by"] for item in listed] == [None, None, 2]
