import json
import re
from statistics import NormalDist

import pytest

from cfd.inputs import read_setup
from tests.cfd.samples import CASE, DUSTY

pytestmark = pytest.mark.django_db


@pytest.fixture
def write(tmp_path, run_command, catalogs, monkeypatch):
    monkeypatch.setenv("PATH", "")  # writing needs no OpenFOAM

    def run(*options, to="case", **changes):
        (tmp_path / "case.json").write_text(json.dumps(CASE | changes))
        return run_command("cfd", "write", tmp_path / "case.json", "-o", tmp_path / to, "--mesh", "coarse", *options)

    return run


def texts(folder):
    return {path.relative_to(folder).as_posix(): path.read_text() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("turbulence", "solver", "model"), [("rsm", "simpleFoam", "SSG"), ("les", "pimpleFoam", "LES")]
)
def test_works(write, tmp_path, turbulence, solver, model):
    assert write("--turbulence", turbulence).code == 0
    files = texts(tmp_path / "case")
    assert f"solve {solver}" in files["Allrun"] and solver in files["README.md"]
    assert model in files["constant/turbulenceProperties"]
    assert "value uniform (5.05 0 0)" in files["0/U"]
    assert float(re.search(r"nu +(\S+);", files["constant/transportProperties"])[1]) == pytest.approx(1.81e-5 / 1.2)
    assert not any("{{" in text or re.search(r"(?m)^functions", text) for text in files.values())
    assert not (tmp_path / "case" / "dust").exists()


def test_the_dust_is_the_cases_own(write, tmp_path):
    assert write("--dust", **DUSTY).code == 0
    dust = read_setup(tmp_path / "case").dust
    assert dust.loading_kg_kg == pytest.approx(0.05)
    # The middle of each tenth of a log-normal dust.
    assert dust.sizes_um == pytest.approx(
        [10 * 2.5 ** NormalDist().inv_cdf(at / 20) for at in range(1, 20, 2)], rel=0.01
    )
    cloud = texts(tmp_path / "case")["dust/constant/reactingCloud1Properties"]
    assert 10 * 1.2 * float(re.search(r"massFlowRate +(\S+);", cloud)[1]) == pytest.approx(0.06 * CASE["flow"])


def test_a_second_stage_gets_what_the_first_lets_through(write, tmp_path):
    assert write("--dust", "--stage", 2, **DUSTY | {"stages": CASE["stages"] * 2}).code == 0
    dust = read_setup(tmp_path / "case").dust
    assert dust.loading_kg_kg < 0.02 and dust.sizes_um[5] < 5


@pytest.mark.parametrize(
    ("options", "dust", "cause"),
    [
        ((), CASE["dust"] | {"loading": 0.121}, "dust.loading: A run with dust is plausible only up to 0.1 kg"),
        ((), CASE["dust"] | {"loading": 0}, "dust.loading"),
        ((), {"density": 2750, "loading": 0.01}, "dust.sizes"),
        (("--turbulence", "les"), CASE["dust"], "needs the Reynolds-stress model"),
    ],
)
def test_refuses_dust_that_it_cannot_simulate(write, tmp_path, options, dust, cause):
    ran = write("--dust", *options, dust=dust)
    assert ran.code == 2 and cause in ran.err
    assert not (tmp_path / "case").exists()


def test_the_limit_itself_is_allowed(write):
    assert write("--dust", dust=CASE["dust"] | {"loading": 0.12}).code == 0


def test_writes_one_cyclone_of_the_chosen_stage_at_its_own_inlet(write, tmp_path):
    stages = [{"configuration": "lapple", "diameter": 1}, {"configuration": "lapple", "diameter": 0.5, "parallel": 4}]
    assert write("--stage", 2, flow=2, stages=stages).code == 0
    subject = read_setup(tmp_path / "case").subject
    assert (subject.stage, subject.diameter_m, subject.inlet_width_m) == (2, 0.5, 0.125)
    assert 99_000 < subject.pressure_pa < 101_000  # the first stage has taken its pressure drop
    assert 4 * subject.flow_m3_s * subject.gas_density_kg_m3 == pytest.approx(2 * 1.2)


def test_no_name_reaches_the_case(write, tmp_path):
    name = '"; #include "x" $(touch y) {{ solver }}'
    assert write(to="plain").code == write(to="named", name=name, tag=name, notes=name).code == 0
    assert texts(tmp_path / "named") == texts(tmp_path / "plain")


@pytest.mark.parametrize("kind", ["scroll", "half-scroll", "axial"])
def test_refuses_other_inlets_by_name(write, tmp_path, kind):
    ran = write(stages=[CASE["stages"][0] | {"inlet": {"kind": kind}}])
    assert ran.code == 2 and "stages[0].inlet.kind" in ran.err and f'"{kind}"' in ran.err
    assert not (tmp_path / "case").exists()


@pytest.mark.parametrize("stage", [0, 2])
def test_refuses_a_stage_that_is_not_there(write, stage):
    ran = write("--stage", stage)
    assert ran.code == 2 and f"There is no stage {stage}" in ran.err


def test_leaves_a_used_folder_alone(write, tmp_path):
    (tmp_path / "case").mkdir()
    (tmp_path / "case" / "Allrun").write_text("mine")
    ran = write()
    assert ran.code == 2 and "already in use" in ran.err
    assert texts(tmp_path / "case") == {"Allrun": "mine"}


def test_running_without_openfoam_names_the_package(write, run_command, tmp_path):
    write()
    ran = run_command("cfd", "run", tmp_path / "case")
    assert ran.code == 2 and "apt install openfoam" in ran.err


def test_reading_needs_a_finished_run(write, run_command, tmp_path):
    write()
    assert "has not finished" in json.loads(run_command("cfd", "read", tmp_path / "case", "--json").out)["error"]
    assert "`cyclonedesk cfd write`" in run_command("cfd", "read", tmp_path).err
