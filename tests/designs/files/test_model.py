"""The STEP file and the isometric view, as people reach them."""

import io
import json
import sys
import tomllib
import zipfile

import pytest
from PIL import Image
from pytest_django.asserts import assertContains, assertNotContains

from designs.api.tokens import issue as issue_token
from designs.sheets.model import HOW_TO_GET_CAD
from tests.designs.factories import make_inputs
from tests.sites import ROOT


@pytest.fixture
def without_cad(monkeypatch):
    for module in ("designs.sheets.model", "designs.views.pages"):
        monkeypatch.setattr(f"{module}.can_write_step", lambda: False)


@pytest.fixture
def from_api(client, revision, viewer):
    headers = {"Authorization": f"Bearer {issue_token(viewer, 'Tests')}"}
    return lambda: client.get(f"/api/designs/{revision.design_id}/revisions/1/files/step", headers=headers)


@pytest.fixture
def from_command(run_command, tmp_path, catalogs):
    (tmp_path / "case.json").write_text(json.dumps(make_inputs()))
    return lambda: run_command("step", str(tmp_path / "case.json"), "-o", str(tmp_path / "out.step"))


def test_the_page_shows_each_stage(revision, get):
    assertContains(get(revision, "model/"), "isometric.png?stage=1")
    assert Image.open(io.BytesIO(get(revision, "isometric.png").content)).format == "PNG"
    assert {get(revision, "isometric.png", stage=stage).status_code for stage in (0, 2, "x")} == {404}


@pytest.mark.slow
def test_the_page_the_api_and_the_command_give_a_draft(revision, get, from_api, from_command, tmp_path):
    assertContains(get(revision, "model/"), "assembly.step")
    file, ran = get(revision, "assembly.step"), from_command()
    assert (file["Content-Type"], file.content) == ("model/step", from_api().content)
    assert (ran.code, ran.out, ran.err) == (0, "", "")
    for content in (file.content, (tmp_path / "out.step").read_bytes()):
        assert b"PRODUCT('Draft, not for fabrication; " in content


def test_without_the_extra_each_says_how_to_get_it(revision, get, from_api, from_command, tmp_path, without_cad):
    assertNotContains(get(revision, "model/"), "assembly.step")
    assertContains(get(revision, "model/"), "cyclonedesk[cad]")
    for response in (get(revision, "assembly.step"), from_api()):
        assertContains(response, "make cad", status_code=503)
    ran = from_command()
    assert (ran.code != 0, "make cad" in ran.err, (tmp_path / "out.step").exists()) == (True, True, False)


@pytest.mark.slow
def test_approval_and_the_pack_need_no_extra(revision, issue, get, html_for_pdf, without_cad):
    issue(revision)
    revision.record.refresh_from_db()
    assert revision.record.complete
    assert not [
        name for name in zipfile.ZipFile(io.BytesIO(get(revision, "pack.zip").content)).namelist() if "step" in name
    ]


def test_the_advice_installs_the_versions_that_the_extra_does():
    [needed] = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["optional-dependencies"]["cad"]
    assert f'pip install "{needed}"' in HOW_TO_GET_CAD


def test_an_extra_that_does_not_load_says_why(from_command, monkeypatch):
    monkeypatch.setitem(sys.modules, "designs.drawings.cascade", None)
    ran = from_command()
    assert ran.code != 0 and "libgl1" in ran.err
