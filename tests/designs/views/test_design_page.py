import re

import pytest
from django.urls import reverse
from django.utils.html import escape
from pytest_django.asserts import assertContains, assertNotContains

from cyclones.models import registry
from designs.approval.reviews import review
from designs.views import stored_numbers
from materials.models import Configuration, Gas
from teams.models import Membership, Role
from tests.designs.factories import AWKWARD_NAMES, make_inputs, make_revision, revise

# Each tab's path, and words that only it has.
TABS = {
    "": "Stage 1 to scale",
    "results/": "Stage performance",
    "inputs/": "Particle density",
    "model/": "isometric.png",
    "downloads/": "sheet.pdf",
    "review/": "First issue",
}


@pytest.mark.parametrize("path", TABS)
def test_a_tab_shows_only_its_own_part_and_links_to_the_others(client, revision, path):
    address = revision.get_absolute_url()
    page = client.get(address + path).text
    assert [words for words in TABS.values() if words in page] == [TABS[path]]
    assert all(f'href="{address}{other}"' in page for other in TABS)
    assert f'active" aria-current="page" href="{address}{path}"' in page


def test_it_works(client, design):
    response = client.get(design.get_absolute_url())
    for text in ("Kiln cyclone", "CY-101", "68.3", "Stage 1 to scale", "Grade", "Not checked"):
        assertContains(response, text)
    assertNotContains(response, "saved before CycloneDesk checked")
    for name in ("workbench:new", "comparison:compare", "studies:size", "studies:optimize"):
        assertContains(response, f"{reverse(name)}?design={design.pk}&amp;revision=1")


def test_a_banks_overall_size_stands_under_the_sketch_of_one_cyclone(client, team, editor, catalogs):
    stage = {"configuration": "lapple", "diameter": 0.5, "parallel": 4, "bank": {"layout": "two-rows"}}
    revision = make_revision(team, editor, make_inputs(stages=[stage]))
    bank = revision.result.stages[0].bank
    found = re.search(
        r"Two rows: (\S+) m long, (\S+) m wide and (\S+) m high", client.get(revision.get_absolute_url()).text
    )
    assert list(map(float, found.groups())) == pytest.approx([bank.length_m, bank.width_m, bank.height_m], abs=0.01)


def test_it_uses_the_readers_units(client, revision, editor):
    editor.units = "us"
    editor.save()
    assertContains(client.get(f"{revision.get_absolute_url()}inputs/"), "170.6 °F")


def test_an_earlier_revision_says_so(client, revision, editor):
    revise(revision.design, editor, flow=3.0)
    for path in TABS:
        assertContains(client.get(revision.get_absolute_url() + path), "This is an earlier revision")
    assertNotContains(client.get(revision.design.get_absolute_url()), "This is an earlier revision")


def test_stored_numbers_outlive_the_catalogs_and_the_models(client, revision, monkeypatch):
    def shown():
        report = client.get(revision.get_absolute_url()).context["report"]
        return [cell.text for table in report.tables for line in table.lines for cell in line.cells]

    before = shown()
    Gas.objects.all().delete()
    Configuration.objects.all().delete()
    monkeypatch.delitem(registry.EFFICIENCY_MODELS, "lapple")
    monkeypatch.delitem(registry.PRESSURE_DROP_MODELS, "stairmand")
    stored_numbers._load.cache_clear()
    assert shown() == before
    assert "68.3 %" in before


def test_it_checks_ownership(client, revision, outsider):
    client.force_login(outsider)
    assert client.get(revision.design.get_absolute_url()).status_code == 404
    assert client.get(revision.get_absolute_url()).status_code == 404


@pytest.mark.parametrize("number", [0, 2, 10**30])
def test_a_revision_that_does_not_exist_is_not_found(client, design, number):
    assert client.get(reverse("designs:revision", args=[design.pk, number])).status_code == 404


def test_the_buttons_follow_the_role_in_the_designs_own_team(client, design, outsider):
    Membership.objects.create(team=design.team, user=outsider, role=Role.VIEWER)
    client.force_login(outsider)
    response = client.get(reverse("designs:review", args=[design.pk, 1]))
    assertContains(response, "Team: Process engineering")
    for button in ("Send for review", "Duplicate", "Archive"):
        assertNotContains(response, button)


def test_awkward_names_are_text_on_every_page(client, team, editor, catalogs):
    text = " ".join(AWKWARD_NAMES)
    editor.first_name = text
    editor.save()
    details = dict.fromkeys(("name", "tag", "project", "client", "notes"), text)
    design, other = (make_revision(team, editor, **details).design for _ in range(2))
    review(revise(design, editor, reason=text, details={"notes": text * 2}), editor, "comment", text)
    urls = [
        reverse("designs:list", query={"q": text, "project": text}),
        reverse("designs:side_by_side", query={"design": [design.pk, other.pk]}),
        *(reverse(f"designs:{name}", args=[design.pk]) for name in ("detail", "history", "difference", "details")),
        *(reverse(f"designs:{name}", args=[design.pk, 1]) for name in ("restore", "recalculate")),
        *(design.latest.get_absolute_url() + path for path in TABS),
    ]
    for url in urls:
        response = client.get(url)
        assertContains(response, escape(text))
        assertNotContains(response, "<script>alert")
