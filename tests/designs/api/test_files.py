import hashlib

import pytest

from designs.approval.reviews import review
from tests.designs.factories import approve, make_revision


@pytest.fixture
def revision(catalogs, team, editor):
    return make_revision(team, editor)


@pytest.fixture
def files(revision):
    return f"/api/designs/{revision.design_id}/revisions/1/files"


@pytest.mark.slow
def test_every_listed_kind_can_be_fetched_and_then_has_its_checksum(api, revision, files, owner, html_for_pdf):
    approve(revision, owner)
    kinds = [kind["kind"] for kind in api.get(files).json()["kinds"]]
    assert {"sheet", "report", "pack", "nesting"} <= set(kinds)
    fetched = {kind: hashlib.sha256(api.get(f"{files}/{kind}").content).hexdigest() for kind in kinds}
    assert {file["kind"]: file["sha256"] for file in api.get(files).json()["issued"]} == fetched


@pytest.mark.parametrize(
    ("path", "status"), [("poster", 404), ("arrangement?stage=2", 404), ("bill?units=cgs", 422), ("bill?stage=0", 422)]
)
def test_a_bad_choice_is_refused(api, files, path, status):
    assert api.get(f"{files}/{path}").status_code == status


def test_it_lists_what_waits_for_the_caller(api_as, revision, editor, owner):
    review(revision, editor, "submit", "Ready")
    (item,) = api_as(owner).get("/api/reviews").json()
    assert (item["design"]["id"], item["step"]["comment"]) == (revision.design_id, "Ready")
    assert api_as(editor).get("/api/reviews").json() == []
