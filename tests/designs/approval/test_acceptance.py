"""An approver accepts each hazard and missed check, and nobody is recorded as accepting who did not."""

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from designs.approval.reviews import review
from designs.examples import EXAMPLE_INPUTS
from designs.models import Design
from tests.designs.api.conftest import api_as  # noqa: F401
from tests.designs.factories import make_revision
from tests.mail_server import give_addresses

JSON = "application/json"
DOUBTFUL = EXAMPLE_INPUTS | {
    "dust": EXAMPLE_INPUTS["dust"] | {"combustible": True},
    "limits": {"min_efficiency": 0.999},
}
STATE = "There is 1 hazard. 1 limit is missed."
NAMES = ["Combustible dust (hazard)", "Overall efficiency (missed)"]


@pytest.fixture
def submit(catalogs, team, editor, owner, client, html_for_pdf):
    def submit(inputs=DOUBTFUL):
        revision = make_revision(team, editor, inputs)
        review(revision, editor, "submit")
        return revision

    client.force_login(owner)
    return submit


@pytest.fixture
def api(api_as, owner):  # noqa: F811
    return api_as(owner)


def address(revision):
    return f"/api/designs/{revision.design_id}/revisions/1"


def test_the_page_shows_them_and_approves_only_once_they_are_accepted(submit, client, api):
    revision = submit()
    card = (
        client.get(f"{revision.get_absolute_url()}review/").text.partition('id="review"')[2].partition("</section>")[0]
    )
    order = [
        card.index(words) for words in (STATE, "can burn or explode", "at least 99.9 %", "Not checked", "I accept")
    ]
    assert order == sorted(order)

    url = reverse("designs:review", args=[revision.design_id, 1])
    refused = client.post(url, {"action": "approve", "comment": "My remark"})
    assertContains(refused, "you must accept: Combustible dust", status_code=400)
    assert "My remark" in refused.text and not revision.design.latest.is_approved

    assertContains(client.post(url, {"action": "approve", "accept": "on"}, follow=True), f"Accepted: {NAMES[0]}")
    for kind in ("sheet", "report"):
        assert (
            f"Accepted at approval</strong> by owner: {'; '.join(NAMES)}."
            in api.get(f"{address(revision)}/{kind}").getvalue().decode()
        )
    csv = client.get(reverse("designs:csv", args=[revision.design_id, 1])).getvalue().decode()
    assert STATE in csv and f"Accepted at approval,{'; '.join(NAMES)}" in csv


def test_with_nothing_to_accept_nothing_is_asked_or_recorded(submit, client, api):
    revision = submit(EXAMPLE_INPUTS)
    assertNotContains(client.get(f"{revision.get_absolute_url()}review/"), "I accept")
    step = api.post(f"{address(revision)}/reviews", {"action": "approve", "accept": True}, JSON).json()
    assert (step["action"], step["accepted"], step["not_accepted"]) == ("approve", [], [])


def test_the_api_lists_them_and_records_the_answer(submit, api):
    url = address(submit())
    hazard, missed = api.get(url).json()["to_accept"]
    assert hazard.startswith("Hazard. This dust can burn") and missed.startswith("Missed. Overall efficiency")
    refused = api.post(f"{url}/reviews", {"action": "approve", "accept": False}, JSON)
    assert (refused.status_code, refused.json()["problems"][0]["field"]) == (422, "accept")
    assert api.post(f"{url}/reviews", {"action": "approve", "accept": True}, JSON).json()["accepted"] == NAMES


def test_the_released_call_still_approves_but_accepts_nothing(submit, api):
    url = address(submit())
    step = api.post(f"{url}/reviews", {"action": "approve"}, JSON).json()
    assert (step["accepted"], step["not_accepted"]) == ([], NAMES)
    api.post(f"{url}/reviews", {"action": "approve", "accept": True}, JSON)  # too late: the files are issued
    sheet = api.get(f"{url}/sheet").getvalue().decode()
    assert f"Approved without accepting:</strong> {NAMES[0]}" in sheet and "Accepted at approval" not in sheet


@pytest.mark.parametrize("upgraded", [False, True])
def test_lists_mail_and_api_give_the_same_state(smtp, submit, client, api, owner, editor, upgraded):
    give_addresses(owner, editor)
    revision = submit()
    (mail,) = smtp.collect()
    assert STATE in " ".join(mail.get_content().split())
    assert api.get(address(revision)).json()["result"]["state"] == STATE
    pages = (reverse("designs:list"), reverse("designs:reviews"))
    for reader, url in (*((client, page) for page in pages), (api, f"/api/designs/{revision.design_id}")):
        if upgraded:
            Design.objects.update(state="")
        assertContains(reader.get(url), STATE)
