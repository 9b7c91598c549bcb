"""Real runs on the coarse mesh."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import NormalDist

import pytest
from pypdf import PdfReader

from cfd.attachments import attach
from cfd.checks import FailedRun
from cfd.inputs import DustLoad
from cfd.reader import read_run
from cfd.runner import run_case
from cfd.writer import write_case
from cyclones.errors import InputError
from tests.cfd.openfoam import edit, foam, programs_in
from tests.cfd.samples import DUSTY, make_setup
from tests.designs.factories import make_revision
from tests.sites import ROOT

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("openfoam")]

# The middle of each tenth of the dust of `DUSTY`.
DUST = DustLoad(loading_kg_kg=0.05, sizes_um=tuple(10 * 2.5 ** NormalDist().inv_cdf(at / 20) for at in range(1, 20, 2)))
CLOUD = "dust/constant/reactingCloud1Properties"


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.fixture(scope="session")
def finished(openfoam, tmp_path_factory):
    """Stairmand's cyclone with its dust, stopped once on the way as if in the middle of a write."""
    folder = tmp_path_factory.mktemp("stairmand")
    write_case(make_setup(dust=DUST), folder)
    # The solver stops itself while it is averaging: a signal would arrive at another iteration on a busy machine.
    control = folder / "system" / "controlDict"
    edit(control, r"(endTime +)800;", r"\g<1>655;")
    (folder / "log.simpleFoam").write_text(foam(folder, "simpleFoam"))
    edit(control, r"(endTime +)655;", r"\g<1>800;")
    (folder / "660").mkdir()
    (folder / "660" / "U").write_text("FoamFile {")
    run_case(folder)
    return folder


@pytest.fixture
def copy(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "copy")


def test_a_stopped_run_resumes_where_it_was(finished):
    steps = re.findall(r"(?m)^Time = (\d+)$", (finished / "log.simpleFoam").read_text())
    assert (steps.count("650"), steps.count("651"), steps[-1]) == (1, 2, "800")


def test_a_run_is_read_back_and_attached(copy, run_command, catalogs, team, editor):
    ran = run_command("cfd", "read", copy, "--json")
    results = json.loads(ran.out)
    assert (
        0.6 * 5.68 < results["tap_euler_number"] < results["euler_number"] < 5.68
    )  # so coarse a mesh damps the vortex
    assert results["pressure_drop_pa"] == pytest.approx(results["euler_number"] * 1.2 * 5.05**2 / 2, rel=1e-3)
    assert 0.5 < results["cut_size_um"] / results["default"]["cut_size_um"] < 2
    assert results["grade"][0]["escaped"] > 0.7 and results["grade"][-1]["escaped"] < 0.05
    laden = results["laden"]
    assert laden["factors"]["smolik"] - 0.15 < laden["euler_ratio"] < laden["factors"]["briggs"]
    printed = " ".join(" ".join(page.extract_text() for page in PdfReader(copy / "results.pdf").pages).split())
    for expected in ("clean gas", "cross-check", "medium to the fine mesh", "wall tap", "Airborne", "Baskakov"):
        assert expected in printed
    assert attach(make_revision(team, editor, DUSTY), editor, (copy / "results.json").read_bytes()).mesh == "coarse"


def test_the_gas_goes_down_the_wall_and_up_the_middle(finished):
    for level in read_run(finished).profiles:
        assert level.axial[-1] < 0 < max(level.axial[:6])
        assert level.pressure[0] < level.pressure[-1]


def test_the_dust_slows_the_swirl_and_gathers_at_the_wall(finished):
    results = read_run(finished)
    assert results.find_peak_swirl(results.laden.section) < results.peak_swirl
    barrel = results.pick_profiles(results.laden.section)[0]
    assert barrel.concentration[0] < 1 < barrel.concentration[-1]


def test_a_run_with_dust_that_diverges_is_stopped_and_the_clean_one_still_reads(copy, run_command):
    for path in (*copy.glob("dust/done.*"), *copy.glob("dust/log.*")):
        path.unlink()
    shutil.rmtree(copy / "dust" / "1000")
    edit(copy / CLOUD, r"U semiImplicit [\d.]+", "U explicit 1")
    edit(copy / CLOUD, r"massFlowRate +\S+;", "massFlowRate 0.1;")
    with pytest.raises(InputError, match="diverged"):
        run_case(copy)
    assert programs_in(copy / "dust") == []
    assert run_command("cfd", "read", copy).code == 2
    assert read_run(copy, dust=False).laden is None


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (r"(mass introduced += )\S+", r"\g<1>1", "Dust balance"),
        (r"(Current mass in system += )\S+", r"\g<1>1", "Dust balance"),
        (r"(?s)\nTime = 900\n.*", "", "cut short"),
    ],
)
def test_dust_that_is_not_accounted_for_is_refused(copy, old, new, cause):
    edit(copy / "dust" / "log.simpleReactingParcelFoam", old, new)
    with pytest.raises(InputError, match=f"{cause}.*read --clean"):
        read_run(copy)


def test_a_folder_of_release_1_1_is_read_from_its_monitors(copy):
    setup = make_setup()
    (copy / "cyclonedesk.json").write_text(setup.model_copy(update={"format": 1}).model_dump_json(exclude={"dust"}))
    shutil.rmtree(copy / "samples")
    next(copy.glob("particles/9*")).rename(copy / "particles" / "4.83")  # 80 D/v
    flow, head = setup.subject.flow_m3_s, 5.05**2 / 2
    monitors = {"inletPressure": 4 * head, "tapPressure": head, "inletFlow": -flow, "outletFlow": flow}
    for name, value in monitors.items():
        (copy / "postProcessing" / name / "0").mkdir(parents=True)
        rows = "".join(f"{at} {value}\n" for at in range(1, 801))
        (copy / "postProcessing" / name / "0" / "surfaceFieldValue.dat").write_text(rows)
    results = read_run(copy)
    assert (results.euler_number, results.tap_euler_number, results.method) == (4, 3, 1)


def test_a_run_broken_on_purpose_ends_well_and_is_refused(tmp_path, run_command):
    write_case(make_setup(turbulence="les"), tmp_path)
    edit(tmp_path / "constant" / "turbulenceProperties", "Ck 0.005", "Ck 0.5")
    edit(tmp_path / "particles" / "constant" / "kinematicCloudProperties", "maxCo +0.02", "maxCo 0.5")  # for speed
    ran = run_command("cfd", "run", tmp_path)
    assert ran.code == 0 and "100%" in ran.err and "Using OpenFOAM " in ran.err
    ran = run_command("cfd", "read", tmp_path, "--json")
    assert ran.code == 2 and "Swirl:" in json.loads(ran.out)["error"]
    assert list(tmp_path.glob("results.*")) == []


@pytest.mark.parametrize(
    ("field", "factor", "cause"),
    [
        ("p", lambda at: at / 700, "Drift"),
        ("p", lambda at: 1 + (-1) ** (at // 10) / 2, "Scatter"),
        ("p", lambda at: float("nan") if at > 790 else 1, "diverged"),
        ("phi", lambda at: 0.9, "Flow balance"),
    ],
)
def test_a_bad_history_is_refused(copy, field, factor, cause):
    for path in copy.glob(f"samples/*/{field}"):
        times = factor(int(path.parent.name))
        edit(path, r"-?\d+\.\d+(e-\d+)?", lambda number, times=times: str(float(number[0]) * times))
    with pytest.raises(FailedRun, match=cause):
        read_run(copy)


@pytest.mark.parametrize(
    ("file", "old", "new", "cause"),
    [
        ("constant/transportProperties", "e-05", "e-04", "viscosity was changed"),
        ("constant/polyMesh/points", " -1.22", " -1.5", "mesh was changed"),
        ("cyclonedesk.json", "2750", "1000", "particle density was changed"),
        ("800/UMean", r"(?s).{9000}$", "", "cut short"),
        ("800/pMean", r"(?s).{9000}boundaryField.*", "", "cut short"),
        ("800/pMean", r"(outlet\s*{[^}]*uniform) 0;", r"\1 50;", "outlet pressure was changed"),
        (
            "constant/turbulenceProperties",
            "RASModel   SSG;",
            "RASModel kEpsilon; // RASModel SSG;",
            "model was changed",
        ),
        (CLOUD, r"(coupled +)true", r"\1false", "coupling of dust and gas was changed"),
        (CLOUD, r"mu 0\.\d+", "mu 0.5", "wall friction was changed"),
        (CLOUD, r"value 2\.2", "value 3.2", "dust sizes was changed"),
        ("dust/constant/thermophysicalProperties", "e-05", "e-04", "viscosity was changed"),
        ("samples/700/phi", r"(?s)outlet.*", "", "cut short"),
        ("particles/constant/kinematicCloudProperties", r"size3 .*", "", "list of particle sizes was changed"),
        ("particles/constant/positions", r"72\n\(\n.*\n", "71\n(\n", "number of particles was changed"),
    ],
)
def test_a_changed_case_is_refused(copy, file, old, new, cause):
    edit(copy / file, old, new)
    with pytest.raises(InputError, match=cause):
        read_run(copy)


@pytest.mark.parametrize("lost", ["800", "particles/[1-9]*", "dust/1000"])
def test_a_run_that_lost_its_last_time_is_not_sent_to_be_resumed(copy, lost):
    shutil.rmtree(next(copy.glob(lost)))
    with pytest.raises(InputError, match="Copy the whole folder"):
        read_run(copy)


@pytest.mark.parametrize(
    ("cores", "hidden", "cause"), [("1", True, "openfoam package"), ("-np", False, "whole number")]
)
def test_allrun_explains_why_it_cannot_start(copy, tmp_path, cores, hidden, cause):
    (tmp_path / "dirname").symlink_to(shutil.which("dirname"))
    path = str(tmp_path) if hidden else os.environ["PATH"]
    ran = subprocess.run([copy / "Allrun", cores], env={"PATH": path}, capture_output=True, text=True)
    assert ran.returncode == 1 and cause in ran.stderr


def test_a_second_run_on_the_same_mesh_is_no_mesh_study(finished, copy):
    with pytest.raises(InputError, match="second run on the coarse mesh"):
        read_run(finished, (copy,))


def test_a_failure_quotes_the_solvers_own_error(tmp_path):
    write_case(make_setup(), tmp_path)
    edit(tmp_path / "constant" / "turbulenceProperties", "SSG", "Unheard")
    with pytest.raises(InputError, match=r'simpleFoam failed on OpenFOAM \w+.*: "Unknown RAS.* Unheard'):
        run_case(tmp_path)


def test_a_solver_that_fails_names_its_log(tmp_path):
    write_case(make_setup(), tmp_path)
    edit(tmp_path / "system" / "fvSolution", r"p 0.3;(?s:.*?)U 0.7", "p 30; } equations { U 1")
    with pytest.raises(InputError, match=r"diverged.*log\.simpleFoam"):
        run_case(tmp_path)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_no_solver_outlives_the_command(tmp_path, stop):
    write_case(make_setup(length=8), tmp_path)
    command = subprocess.Popen(
        [sys.executable, "-m", "cyclonedesk", "cfd", "run", tmp_path],
        cwd=ROOT,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits "ignore"
    )
    try:
        wait_for(lambda: "simpleFoam" in programs_in(tmp_path))
        with pytest.raises(InputError, match="already running"):
            run_case(tmp_path)
    finally:
        command.send_signal(stop)
        command.wait()
    wait_for(lambda: programs_in(tmp_path) == [])
    assert not (tmp_path / "done.solver").exists()


def test_refuses_a_path_that_openfoam_cannot_use(tmp_path):
    write_case(make_setup(), tmp_path / "my case")
    with pytest.raises(InputError, match="path that holds ' '"):
        run_case(tmp_path / "my case")
    assert (
        "path with spaces" in subprocess.run([tmp_path / "my case" / "Allrun"], capture_output=True, text=True).stderr
    )


def test_runs_on_two_cores():
    # mpirun refuses to run as root.
    user = "nobody" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_case(make_setup(), folder)
        edit(folder / "system" / "controlDict", r"(?m)^(endTime|writeInterval) .*", r"\1 2;")
        (folder / "done.particles").touch()
        if user:
            with pytest.raises(InputError, match=r"refuses to run as root|on this computer"):
                run_case(folder, cores=2)
            for path in (folder, *folder.rglob("*")):
                shutil.chown(path, user)
        # A machine with one core must still be able to test this.
        environment = os.environ | {"HOME": name, "OMPI_MCA_rmaps_base_oversubscribe": "1"}
        subprocess.run(["sh", "Allrun", "2"], cwd=folder, user=user, env=environment, check=True)
        assert re.search(r"nProcs +: 2", (folder / "log.simpleFoam").read_text())
        assert (folder / "2" / "U").exists() and not list(folder.glob("processor*"))
