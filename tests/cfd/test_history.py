"""The means over a run's saved times, from made-up fields that need no OpenFOAM."""

import pytest

from cfd.history import read_means
from cfd.mesh.polymesh import build_poly_mesh
from cfd.recipe import plan_run
from cfd.writer import build_case_mesh
from cyclones.errors import InputError
from tests.cfd.samples import make_setup

SETUP = make_setup()  # 800 iterations, saved at every tenth
HEAD = 5.05**2 / 2


def read_samples(folder, times):
    """The inlet is at 4 velocity heads in the first ten times and at 6 in the rest, and the tap stays at 1."""
    mesh = build_case_mesh(SETUP)
    faces = build_poly_mesh(mesh)
    inflow, outflow = (SETUP.subject.flow_m3_s / faces.patch_sizes[patch] for patch in ("inlet", "outlet"))
    for at, time in enumerate(times):
        (sample := folder / "samples" / str(time)).mkdir(parents=True)
        cells = f"internalField nonuniform {mesh.cells}{{{HEAD * (4 if at < 10 else 6)}}};"
        (sample / "p").write_text(f"FoamFile {{}} {cells} boundaryField {{ tap {{ value uniform {HEAD}; }} }}")
        flows = f"inlet {{ value uniform {-inflow}; }} outlet {{ value uniform {0.98 * outflow}; }}"
        (sample / "phi").write_text(f"FoamFile {{}} boundaryField {{ {flows} }}")
    return read_means(folder / str(times[-1]), SETUP, plan_run(SETUP), faces)


@pytest.mark.parametrize("end", [800, 1200])
def test_averages_the_last_times_of_a_run_as_planned_or_longer(tmp_path, end):
    euler, tap_euler, health = read_samples(tmp_path, range(end - 190, end + 1, 10))
    assert (euler, tap_euler) == pytest.approx((5, 4))
    assert dict(health) == pytest.approx({"flow_imbalance": 0.02, "drift": 0.4, "scatter": 0.2})


@pytest.mark.parametrize(("times", "cause"), [(range(781, 801), "writeInterval"), (range(700, 801, 10), "cut short")])
def test_refuses_times_that_cannot_show_a_drift(tmp_path, times, cause):
    with pytest.raises(InputError, match=cause):
        read_samples(tmp_path, times)
