"""Opening the workbench, recalculating and saving."""

import pytest
from django.urls import reverse

from designs.models import Design, Draft, Revision
from designs.saving import set_archived
from materials.models import SizeDistribution
from teams.models import Membership, Role
from tests.designs.factories import AWKWARD_NAMES, make_revision, revise
from tests.designs.workbench.pages import Page, feedback, headlines


@pytest.fixture
def design(team, owner, catalogs):
    return make_revision(team, owner).design


@pytest.fixture
def revising(client, editor, design):
    client.force_login(editor)
    return Page.open(client, f"design={design.pk}")


def test_a_new_design_opens_with_results_and_pictures(client, editor, catalogs):
    client.force_login(editor)
    page = Page.open(client)
    assert (len(page.headlines), page.errors, page.html.count("<svg")) == (4, {}, 2)
    assert "Likely" in page.text
    assert page.live(view="pictures").count("<svg") == 2


def test_the_numbers_come_with_no_chart_and_no_field(page):
    html = page.live({"flow": "3"})
    assert len(headlines(html)) == 4
    assert headlines(html) != page.headlines
    assert not any(tag in html for tag in ("<svg", "<input", "<select"))


def test_bad_input_leaves_no_number_and_no_picture(page):
    assert headlines(page.live({"flow": "-1"})) == []
    assert "<svg" not in page.live({"flow": "-1"}, view="pictures")


@pytest.mark.parametrize("view", ["numbers", "pictures"])
def test_live_views_reject_get(page, client, view):
    assert client.get(reverse(f"workbench:{view}")).status_code == 405


@pytest.mark.parametrize("view", ["new", "numbers", "pictures"])
def test_an_empty_post_is_answered(page, client, view):
    assert client.post(reverse(f"workbench:{view}")).status_code == 200


@pytest.mark.parametrize("view", ["new", "numbers", "pictures"])
def test_checks_ownership(client, outsider, design, view):
    client.force_login(outsider)
    assert client.post(f"{reverse(f'workbench:{view}')}?design={design.pk}").status_code == 404


def test_a_viewer_may_calculate_but_not_save(client, viewer, design):
    client.force_login(viewer)
    page = Page.open(client, f"design={design.pk}")
    assert len(page.press("calculate", {"flow": "3"}).headlines) == 4
    assert "save" not in page.buttons
    assert client.post(page.action, page.data | {"action": "save"}).status_code == 403


def test_saves_a_new_design_with_its_details(page, editor):
    details = {"name": "Kiln", "tag": "CY-1", "project": "Line 2", "client": "Works", "notes": "One\r\nTwo"}
    response = page.post("save", details | {"reason": "First issue"})
    revision = Revision.objects.get()
    assert response.url == revision.design.get_absolute_url()
    assert (revision.details, revision.reason, revision.author) == (
        details | {"notes": "One\nTwo"},
        "First issue",
        editor,
    )


@pytest.mark.parametrize(
    ("changes", "field"), [({}, "name"), ({"name": "A", "tag": "x" * 61}, "tag"), ({"name": "A", "flow": "0"}, "flow")]
)
def test_a_refused_save_says_why_on_the_field(page, changes, field):
    after = page.press("save", changes)
    assert (list(after.errors), "Not saved" in after.text, Design.objects.exists()) == ([field], True, False)


@pytest.mark.slow
def test_the_form_stays_with_its_team_when_another_tab_switches(client, editor, team, outsider, catalogs):
    other = outsider.memberships.get().team
    Membership.objects.create(team=other, user=editor, role=Role.EDITOR)
    for owner, median in ((team, 7), (other, 70)):
        SizeDistribution.objects.create(team=owner, name="Kiln dust", sizes={"mass_median_um": median, "gsd": 2})
    client.force_login(editor)
    page, typed = Page.open(client), {"dust-sizes-form": "saved", "dust-sizes-name": "Kiln dust"}
    client.post(reverse("teams:switch", args=[other.pk]))
    assert (f"Team: {team.name}" in page.text, f"Team: {other.name}" in Page.open(client).text) == (True, True)

    assert "D50 7 µm" in feedback(page.live(typed))["notes"]["dust-sizes"]
    assert f"team={team.pk}" in page.post("upload:dust.sizes").url
    page.post("compare")
    assert {draft.team for draft in Draft.objects.all()} == {team}
    revision = page.press("add-stage", typed).save()
    assert (revision.design.team, revision.case.dust.sizes.mass_median_um) == (team, 7)


@pytest.mark.slow
def test_the_largest_form_can_be_posted(open_case):
    page = open_case(stages=[{"configuration": "lapple", "diameter": 1}] * 6).press("calculate", {"mixture_rows": "50"})
    assert len(page.press("calculate").headlines) == 4


def test_an_archived_design_is_not_revised(revising, design):
    set_archived(design, True)
    assert "archived" in revising.press("save", {"flow": "3"}).text
    assert design.revisions.count() == 1


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_names_stay_text(client, page, name):
    page.post("save", {"name": name})
    reopened = Page.open(client, f"design={Design.objects.get().pk}")
    assert reopened.data["name"] == name
    assert "<script>alert" not in reopened.html


def test_a_double_click_makes_one_revision(revising, design):
    assert revising.post("save", {"flow": "3"}).url == revising.post("save", {"flow": "3"}).url
    assert design.revisions.count() == 2


def test_a_double_click_makes_one_design(page):
    page.post("save", {"name": "Kiln"})
    page.post("save", {"name": "Kiln"})
    assert Revision.objects.count() == 1


def test_going_back_and_saving_a_change_is_not_swallowed(revising, design):
    revising.post("save", {"flow": "3"})
    revising.press("save", {"flow": "3.5"}).post("save:2")
    assert [revision.result.flow_m3_s for revision in design.revisions.order_by("number")] == [2.5, 3, 3.5]


def test_a_conflicting_save_shows_the_other_change_keeps_the_typing_and_can_go_on_top(revising, design, owner):
    revise(design, owner, reason="Larger body", stages=[{"configuration": "lapple", "diameter": "1234 mm"}])
    conflict = revising.press("save", {"flow": "3", "reason": "More gas"})
    assert design.revisions.count() == 2
    assert all(words in conflict.text for words in ("saved revision 2", "Larger body", "1234 mm"))
    assert (conflict.data["flow"], conflict.data["reason"]) == ("3", "More gas")

    revise(design, owner, flow=2)
    again = conflict.press("save:2")
    assert "saved revision 3" in again.text
    again.post("save:3")
    latest = design.latest
    assert (latest.number, latest.result.flow_m3_s, latest.reason) == (4, 3, "More gas")


def test_the_live_numbers_say_that_a_model_is_outside_its_range(open_case):
    models, sizes = {"efficiency": "lapple"}, {"mass_median_um": 15, "gsd": 2.5}
    for loading, outside in (("5 g/m³", False), ("80 g/m³", True)):  # Altmeyer's range ends at 10 g/m³
        html = open_case(models=models, dust={"density": 2500, "loading": loading, "sizes": sizes}).live()
        assert ('"model-caution">outside its range' in html) is outside
