import csv
import io
import json
import math
import re
import zipfile
from urllib.parse import unquote

import pytest
from django.urls import reverse

from cyclones.design import calculate
from designs.api.tokens import issue
from designs.casefile import read_case
from designs.files import urls
from designs.sheets.kinds import KINDS
from tests.designs.factories import AWKWARD_NAMES, approve, make_inputs, make_revision
from tests.designs.sheets.reading import DRAFT, Pdf

NAMES = [pattern.name for pattern in urls.urlpatterns]


@pytest.fixture
def get(client, viewer):
    client.force_login(viewer)
    return lambda name, revision, **query: client.get(address(name, revision), query)


def address(name, revision):
    return reverse(f"sheets:{name}", args=[revision.design_id, revision.number])


def file_name(response):
    return unquote(response["Content-Disposition"])


def table(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def test_checks_ownership_and_rejects_post(client, revision, outsider):
    assert {client.get(address(name, revision)).status_code for name in NAMES} == {302}
    client.force_login(outsider)
    assert {client.get(address(name, revision)).status_code for name in NAMES} == {404}
    assert {client.post(address(name, revision)).status_code for name in NAMES} == {405}


@pytest.mark.slow
def test_the_sheet_follows_the_readers_units(get, revision, viewer):
    viewer.units = "us"
    viewer.save()
    response = get("pdf", revision)
    assert response["Content-Type"] == "application/pdf"
    assert "CY-101 Kiln cyclone rev 1 sheet DRAFT.pdf" in file_name(response)
    pdf = Pdf(response.content)
    assert (pdf.size_mm, "39.37 in" in pdf.text) == ({(216, 279)}, True)


@pytest.mark.parametrize(("field", "cause"), [("paper", "Must be a4 or letter."), ("units", "Must be si or us.")])
def test_an_unknown_choice_is_refused(get, revision, field, cause):
    response = get("pdf", revision, **{field: "a0"})
    assert (response.status_code, f"{field}: {cause}" in response.text) == (400, True)


def test_a_stage_that_is_not_there_is_not_found(get, train):
    assert [get("stl", train, stage=stage).status_code for stage in (2, 3, 0, "x")] == [200, 404, 404, 404]


@pytest.mark.slow
def test_the_pack_holds_everything_and_says_that_it_is_a_draft(get, train, html_for_pdf):
    archive = zipfile.ZipFile(io.BytesIO(get("pack", train).content))
    members = {name.removeprefix("Kiln cyclone rev 1 "): archive.read(name) for name in archive.namelist()}
    nested = {name for name in members if name.startswith("nested sheets/")}
    assert nested
    assert set(members) - nested == {
        *("README.txt", "sheet DRAFT.pdf", "report DRAFT.pdf", "patterns DRAFT.pdf", "patterns DRAFT.dxf"),
        *("stage 1 arrangement DRAFT.dxf", "stage 2 arrangement DRAFT.dxf"),
        *("stage 1 gas volume DRAFT.stl", "stage 2 gas volume DRAFT.stl"),
        *("bill of materials DRAFT.csv", "case DRAFT.json"),
    }
    for name, content in members.items():
        assert DRAFT.encode() in content or name.endswith(".json"), name
    assert calculate(read_case(json.loads(members["case DRAFT.json"]))) == train.result


@pytest.mark.parametrize("name", ["dxf", "arrangement", "bill"])
def test_approval_lifts_the_draft_mark(get, revision, owner, name):
    assert DRAFT.encode() in get(name, revision).content
    response = get(name, approve(revision, owner))
    assert DRAFT.encode() not in response.content
    assert "DRAFT" not in file_name(response)


def test_the_bill_counts_every_cyclone_of_a_stage(get, train):
    *parts, total = (row for row in table(get("bill", train).content) if row["Stage"] == "2")
    finder = next(row for row in parts if row["Part"].startswith("Vortex finder"))
    length, width, thickness = (float(finder[f"{name} (mm)"]) for name in ("Blank length", "Blank width", "Thickness"))
    assert (finder["Count"], length) == ("4", pytest.approx(math.pi * (300 + thickness), abs=0.01))
    assert float(finder["Mass (kg)"]) == pytest.approx(4 * length * width * thickness * 7850e-9, rel=1e-4)
    assert float(total["Mass (kg)"]) == pytest.approx(sum(float(row["Mass (kg)"]) for row in parts), rel=1e-4)


def test_a_slot_too_wide_to_build_is_missing_from_the_bill_and_the_volume_and_both_say_so(get, team, editor, catalogs):
    stage = {"configuration": "stairmand-ht", "diameter": 1, "inlet": {"kind": "slot"}}
    revision = make_revision(team, editor, make_inputs(stages=[stage], mechanical={"edition": 1}))
    assert any("Barrel, Roof, Inlet duct" in row["Remark"] for row in table(get("bill", revision).content))
    assert "without inlet" in file_name(get("stl", revision))


def test_awkward_names_are_text_in_file_names_and_the_bill(get, team, editor, catalogs):
    mechanical = {"material": "=1+1", "material_density": 7850, "material_max_temperature": 700}
    revision = make_revision(team, editor, make_inputs(mechanical=mechanical), name="../" + " ".join(AWKWARD_NAMES))
    response = get("bill", revision)
    assert "''_" in file_name(response)
    assert "_script_alert(1)__script_ =1+1 a_; b Ünï 旋风 rev 1" in file_name(response)
    assert table(response.content)[0]["Material"] == "'=1+1"


def test_without_pango_the_page_names_it_and_the_other_files_work(get, revision, without_pango):
    for name in ("pdf", "report", "pack"):
        response = get(name, revision)
        assert (response.status_code, "apt install libpango-1.0-0" in response.text) == (503, True)
    offered = re.findall(r'formaction="[^"]*/([^"]+)"', response.text)
    assert {"patterns.dxf", "bill.csv"} <= set(offered)
    assert {get(kind.route, revision).status_code for kind in KINDS.values() if kind.path in offered} == {200}


def test_without_pango_the_api_names_it(client, revision, editor, without_pango):
    headers = {"Authorization": f"Bearer {issue(editor, 'Tests')}"}
    response = client.get(f"/api/designs/{revision.design_id}/revisions/1/sheet", headers=headers)
    assert (response.status_code, "apt install libpango-1.0-0" in response.json()["error"]) == (503, True)
