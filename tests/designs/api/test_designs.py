import io

import pypdf
import pytest

from designs.models import Design
from tests.designs.factories import make_inputs, make_revision, revise
from tests.sites import ROOT

JSON = "application/json"


@pytest.fixture
def design(catalogs, team, editor):
    return make_revision(team, editor, tag="CY-101").design


def test_a_design_is_created_listed_and_read_back(api, team):
    assert api.get("/api/teams").json() == [{"id": team.pk, "name": "Process engineering", "role": "editor"}]
    response = api.post(f"/api/teams/{team.pk}/designs", {"name": "Ünï 旋风", "case": make_inputs()}, JSON)
    saved = response.json()
    assert (response.status_code, saved["number"], saved["author"]) == (201, 1, "editor")
    assert saved["result"]["overall_efficiency"] == pytest.approx(0.6845, rel=0.01)  # Kuye et al.
    assert saved["case"]["flow"] == "2.5 m^3/s"

    page = api.get(f"/api/teams/{team.pk}/designs", {"q": "旋风", "status": "draft", "sort": "-name"}).json()
    design = api.get(f"/api/designs/{saved['design']}").json()
    assert page == {"items": [design], "page": 1, "has_next": False}
    assert (design["name"], design["team"], design["latest_revision"]) == ("Ünï 旋风", team.pk, 1)
    assert api.get(f"/api/designs/{saved['design']}/revisions/1").json() == saved


def test_a_revision_keeps_the_details_that_are_left_out(api, design):
    url = f"/api/designs/{design.pk}/revisions"
    api.post(url, {"case": make_inputs(flow=3), "base_revision": 1, "client": "Mill", "reason": "More flow"}, JSON)
    latest, first = api.get(url).json()["items"]
    assert (latest["tag"], latest["client"], latest["reason"], latest["flow_m3_s"]) == (
        "CY-101",
        "Mill",
        "More flow",
        3,
    )
    assert first["number"] == 1


def test_a_stale_save_is_refused_with_what_changed(api, design, owner):
    revise(design, owner, flow=3.0)
    response = api.post(f"/api/designs/{design.pk}/revisions", {"case": make_inputs(), "base_revision": 1}, JSON)
    assert (response.status_code, response.json()["latest_revision"]) == (409, 2)
    assert response.json()["changes"] == [
        {"section": "Gas", "quantity": "Flow (actual)", "before": "2.5 m³/s", "after": "3 m³/s"}
    ]
    assert design.latest.author == owner


def test_a_save_sent_again_under_one_key_is_stored_once(api, team):
    for key in ("a", "a", "b"):
        body = {"name": "Kiln", "case": make_inputs()}
        assert (
            api.post(f"/api/teams/{team.pk}/designs", body, JSON, headers={"Idempotency-Key": key}).status_code == 201
        )
    assert Design.objects.count() == 2


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"base_revision": None}, "base_revision"),
        ({"base_revision": 10**17}, "base_revision"),
        ({"name": "x" * 201}, "name"),
        ({"notes": "a\x00b"}, "notes"),
        ({"colour": "red"}, "colour"),
        ({"case": make_inputs(flow=-1)}, "flow"),
    ],
)
def test_a_bad_save_names_its_field(api, design, changes, field):
    body = {"case": make_inputs(), "base_revision": 1} | changes
    response = api.post(f"/api/designs/{design.pk}/revisions", body, JSON)
    assert (response.status_code, response.json()["problems"][0]["field"]) == (422, field)


@pytest.mark.parametrize("query", [{"sort": "notes"}, {"page": 0}, {"status": "lost"}, {"q": "x" * 101}])
def test_a_bad_query_names_its_field(api, team, query):
    assert [problem["field"] for problem in api.get(f"/api/teams/{team.pk}/designs", query).json()["problems"]] == [
        *query
    ]


def test_reviews_follow_the_pages_rules(api, api_as, design, owner):
    url = f"/api/designs/{design.pk}/revisions/1"
    assert api.post(f"{url}/reviews", {"action": "submit"}, JSON).status_code == 201
    assert "another editor" in api.post(f"{url}/reviews", {"action": "approve"}, JSON).json()["error"]
    api_as(owner).post(f"{url}/reviews", {"action": "approve", "comment": "Good"}, JSON)
    revision = api.get(url).json()
    assert revision["status"] == "approved"
    assert [(done["author"], done["comment"]) for done in revision["reviews"]] == [("editor", ""), ("owner", "Good")]


def test_archiving_takes_a_design_off_the_list(api, design):
    assert api.patch(f"/api/designs/{design.pk}", {"archived": True}, JSON).json()["archived"]
    url = f"/api/teams/{design.team_id}/designs"
    assert [len(api.get(url, {"archived": flag}).json()["items"]) for flag in ("false", "true")] == [0, 1]


@pytest.mark.slow
def test_a_viewer_fetches_the_sheet(api_as, design, viewer):
    response = api_as(viewer).get(f"/api/designs/{design.pk}/revisions/1/sheet", {"paper": "letter", "units": "us"})
    page = pypdf.PdfReader(io.BytesIO(response.content)).pages[0]
    assert (page.mediabox.width, page.mediabox.height) == (612, 792)
    assert "170.6" in page.extract_text()


def test_writing_needs_the_editor_role_and_outsiders_find_nothing(api_as, design, viewer, outsider):
    for user, status in ((viewer, 403), (outsider, 404)):
        api, url = api_as(user), f"/api/designs/{design.pk}"
        responses = [
            api.post(f"/api/teams/{design.team_id}/designs", {"name": "A", "case": make_inputs()}, JSON),
            api.post(f"{url}/revisions", {"case": make_inputs(), "base_revision": 1}, JSON),
            api.post(f"{url}/revisions/1/reviews", {"action": "submit"}, JSON),
            api.patch(url, {"archived": True}, JSON),
        ]
        assert [response.status_code for response in responses] == [status] * 4


def test_the_manuals_example_is_saved(api, design):
    body = (ROOT / "docs/api.md").read_text().split("```json")[1].split("```")[0]
    assert api.post(f"/api/designs/{design.pk}/revisions", body, JSON).json()["reason"] == "Fan uprated"
