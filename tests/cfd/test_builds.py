"""What `cfd run` says of builds that it cannot drive, and of a run that hangs. Scripts stand in for OpenFOAM."""

import os
import sys

import pytest

from cfd import runner
from cfd.inputs import DustLoad
from cfd.writer import write_case
from cyclones.errors import InputError
from tests.cfd.openfoam import edit, programs_in
from tests.cfd.samples import make_setup

pytestmark = pytest.mark.slow

DEBIAN = "Using: OpenFOAM- (1912) - visit www.openfoam.com\nBuild:  (patch=200626)\nMesh OK."


@pytest.fixture
def install(tmp_path, monkeypatch):
    folder = tmp_path / "bin"
    folder.mkdir()
    monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")

    def write(banner, solver="true", dust=None):
        scripts = {"checkMesh": f"echo '{banner}'", "icoUncoupledKinematicParcelFoam": "true"}
        for name, script in (scripts | {"simpleFoam": solver, "simpleReactingParcelFoam": solver}).items():
            (folder / name).write_text(f"#!/bin/sh\n{script}\n")
            (folder / name).chmod(0o755)
        write_case(make_setup(dust=dust), tmp_path / "case")
        return tmp_path / "case"

    return write


@pytest.mark.parametrize(
    ("banner", "name"),
    [(DEBIAN, "OpenFOAM 1912 (patch 200626) in "), ("Using: OpenFOAM-v2312 (2312) - visit www.openfoam.com", "v2312")],
)
def test_names_the_build(install, banner, name):
    install(banner)
    assert name in runner.find_build()


@pytest.mark.parametrize(
    ("banner", "cause"),
    [
        ("Using: OpenFOAM-11 (see https://openfoam.org)", "openfoam.org's OpenFOAM 11"),
        ("error while loading shared libraries", "does not start.*shared libraries"),
    ],
)
def test_refuses_a_build_before_it_runs_anything(install, banner, cause):
    case = install(banner)
    with pytest.raises(InputError, match=cause):
        runner.run_case(case)
    assert not list(case.glob("log.*"))


def test_windows_is_sent_to_wsl(monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(InputError, match="WSL"):
        patch.setattr(sys, "platform", "win32")
        runner.find_build()


def test_an_old_folder_that_this_build_aborts_on_is_to_be_written_again(install):
    case = install(
        DEBIAN, """printf '%s\\n' '--> FOAM FATAL IO ERROR:' 'error in IOstream "sha1"' ' From it'; exit 1"""
    )
    edit(case / "cyclonedesk.json", '"format": 2', '"format": 1')
    with pytest.raises(InputError, match=r'1912.*"error in IOstream "sha1"".*Write it again'):
        runner.run_case(case)


def test_a_run_that_hangs_is_stopped(install, monkeypatch):
    case = install(DEBIAN, "sleep 600")
    monkeypatch.setattr(runner, "SILENT_SECONDS", 0.5)
    with pytest.raises(InputError, match="hung"):
        runner.run_case(case)
    assert programs_in(case) == []


@pytest.mark.parametrize(
    ("solver", "cause"),
    [
        ("echo 'p min/max = -9, 501'; sleep 600", "passed 5 times"),
        ("echo 'p min/max = -9, 499'; sleep 600", "hung"),
        ("echo '#1 Foam::sigFpe::sigHandler(int)'; exit 1", r"diverged. Try another mesh\. "),
    ],
)
def test_a_run_with_dust_that_fails_offers_the_clean_one(install, monkeypatch, solver, cause):
    case = install(DEBIAN, solver, DustLoad(loading_kg_kg=0.05, sizes_um=(8,) * 10))
    for marker in ("done.checkMesh", "done.solver", "done.average", "done.particles", "dust/done.start"):
        (case / marker).touch()
    (case / "dust" / "0").mkdir()
    (case / "dust" / "0" / "p").write_text("FoamFile {} internalField nonuniform 2(-9 100);")
    if cause == "hung":
        monkeypatch.setattr(runner, "SILENT_SECONDS", 2)
    with pytest.raises(InputError, match=f"{cause}.*read --clean"):
        runner.run_case(case)
    assert programs_in(case / "dust") == []
