"""No download of a superseded revision looks current."""

import io
import json
import zipfile

import pytest
from django.test import Client
from pytest_django.asserts import assertContains

from designs.api.tokens import issue as issue_token
from designs.files.offers import offers
from designs.models import IssuedFile
from designs.sheets.document import revision_document
from designs.sheets.kinds import KINDS
from tests.designs.factories import approve, make_inputs, make_revision, revise
from tests.designs.sheets.reading import Pdf

MARK = "Superseded by revision 2"


def assert_marked(name, content):
    assert "SUPERSEDED" in name or name == "README.txt"
    if name.endswith(".zip"):
        archive = zipfile.ZipFile(io.BytesIO(content))
        for member in archive.namelist():
            assert_marked(member, archive.read(member))
    elif name.endswith(".xlsx"):
        assert MARK.encode() in zipfile.ZipFile(io.BytesIO(content)).read("xl/sharedStrings.xml")
    elif content.startswith(b"%PDF"):
        assert all(MARK in page for page in Pdf(content).pages), name
    else:
        assert MARK.encode() in content, name


def named(response):
    return response["Content-Disposition"].split('"')[1], response.content


@pytest.fixture
def superseded(catalogs, team, editor, owner):
    """Small, so that it has every kind of file."""
    inputs = make_inputs(flow=0.1, stages=[{"configuration": "lapple", "diameter": 0.2}])
    first = approve(make_revision(team, editor, inputs), owner)
    approve(revise(first.design, editor, flow=0.11), owner)
    return first


@pytest.mark.slow
def test_every_download_is_named_and_marked(superseded, get, html_for_pdf):
    assert {offer.kind.key for offer in offers(revision_document(superseded))} == set(KINDS)
    for path in [*(kind.path for kind in KINDS.values()), "results.csv", "results.xlsx", "case.json"]:
        assert_marked(*named(get(superseded, path)))
    assert_marked(*named(get(superseded, "case.json", resolved="")))
    assertContains(get(superseded), "Do not build from this one")
    assert not IssuedFile.objects.exists()


@pytest.mark.slow
def test_every_page_of_every_pdf_is_marked(superseded, get):
    assert_marked(*named(get(superseded, "pack.zip")))


def test_the_api_names_and_marks_them_too(superseded, viewer, html_for_pdf):
    api = Client(headers={"Authorization": f"Bearer {issue_token(viewer, 'Tests')}"})
    address = f"/api/designs/{superseded.design_id}/revisions/1"
    for path in ("sheet", "report", "files/patterns"):
        assert_marked(*named(api.get(f"{address}/{path}")))
    assert api.get(address).json()["superseded_by"] == 2


def test_the_files_as_issued_stay_available_under_a_name_that_warns(revision, editor, owner, get):
    before = get(approve(revision, owner), "bill.csv").content
    second = revise(revision.design, editor, flow=3)
    assert named(get(revision, "bill.csv")) == ("CY-101 Kiln cyclone rev 1 bill of materials.csv", before)
    approve(second, owner)
    for units in ("si", "us"):  # nothing new is made without the mark
        name, content = named(get(revision, "bill.csv", issued=1, units=units))
        assert (name, content) == ("CY-101 Kiln cyclone rev 1 bill of materials as issued SUPERSEDED.csv", before)


def test_a_marked_case_file_keeps_its_notes(catalogs, team, editor, owner, get):
    first = make_revision(team, editor, notes="Mind the crane.")
    approve(revise(first.design, editor, flow=3), owner)
    assert json.loads(get(first, "case.json").content)["notes"].endswith(f"{MARK}.\nMind the crane.")
