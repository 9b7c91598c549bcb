"""A small cyclone, and made-up results that need no OpenFOAM."""

import json
from pathlib import Path

from cfd.inputs import Setup, Subject, build_dust, build_subject
from cyclones.geometry import RATIO_NAMES

CATALOG = json.loads((Path(__file__).parents[2] / "fixtures" / "configurations.json").read_text())
STAIRMAND = (0.5, 0.2, 0.5, 0.5, 1.5, 4, 0.375)
# The Stairmand row of Kharoua, Khezzar and Nemouchi (2011): 5.05 m/s, and a measured Euler number of 5.68.
CASE = {
    "format": 1,
    "gas": {"temperature": 293, "pressure": 101_325, "density": 1.2, "viscosity": 1.81e-5},
    "flow": 5.05 * 0.1525 * 0.061,
    "dust": {"density": 2750, "loading": 0.001, "sizes": {"mass_median_um": 10, "gsd": 2.5}},
    "stages": [{"configuration": "stairmand-he", "diameter": 0.305}],
}
DUSTY = CASE | {"dust": CASE["dust"] | {"loading": 0.06}}  # 0.05 kg/kg


def make_subject(ratios=STAIRMAND, diameter=0.305, **changes):
    lengths = {f"{name}_m": ratio * diameter for name, ratio in zip(RATIO_NAMES, ratios, strict=True)}
    duty = {"flow_m3_s": CASE["flow"], "temperature_k": 293, "pressure_pa": 101_325, "gas_density_kg_m3": 1.2}
    duty |= {"viscosity_pa_s": 1.81e-5, "particle_density_kg_m3": 2750}
    return Subject(**{"stage": 1, "diameter_m": diameter} | lengths | duty | changes)


def make_setup(subject=None, turbulence="rsm", mesh="coarse", **more):
    return Setup(subject=subject or make_subject(), turbulence=turbulence, mesh=mesh, **more)


def make_results(subject=None, euler_number=6.0, swirl=(0.2, 0.9, 1.6, 1.3, 1.1, 0.9), **changes):
    """The contents of a results file. A quarter is caught at 2 µm and three quarters at 8 µm, so the cut is 4 µm."""
    subject = subject or make_subject()
    level = {"radii": [0.02, 0.08, 0.16, 0.27, 0.35, 0.45], "swirl": list(swirl)}
    level |= {"axial": [0.1, 0.4, 0.3, 0, -0.1, -0.2], "pressure": [-1, 0, 2, 4, 5, 5.5]}
    fates = [(1, 0, 1, 0), (2, 0.25, 0.75, 0), (8, 0.6, 0.2, 0.2), (16, 1, 0, 0)]
    return {
        "format": 1,
        "subject": subject.model_dump(),
        "turbulence": "rsm",
        "mesh": "medium",
        "cells": 13_620,
        "euler_number": euler_number,
        "tap_euler_number": 4.5,
        "pressure_drop_pa": euler_number * subject.velocity_head,
        "cut_size_um": 4.0,
        "health": {"flow_imbalance": 0.001, "drift": 0.002, "scatter": 0.003},
        "grade": [dict(zip(("size_um", "caught", "escaped", "airborne"), row, strict=True)) for row in fates],
        "section": [level | {"depth": depth} for depth in (-1, 0.2, 0.8, 1.5, 2.5)],
    } | changes


def make_laden(dust=None, ratio=0.8, swirl=(0.2, 0.7, 1.3, 1.1, 0.9, 0.7), **changes):
    """The run with dust that goes with `make_results()`."""
    section = make_results(swirl=swirl)["section"]
    return {
        "dust": dust or {"loading_kg_kg": 0.05, "sizes_um": [8] * 10},
        "euler_number": 6 * ratio,
        "euler_ratio": ratio,
        "pressure_drop_pa": 6 * ratio * make_subject().velocity_head,
        "held_fraction": 0.1,
        "largest_volume_fraction": 0.003,
        "health": make_results()["health"],
        "section": [level | {"concentration": [0, 0, 0.2, 0.5, 2, 20]} for level in section],
    } | changes


def laden_file(revision, **changes):
    return results_file(
        revision, laden=make_laden(build_dust(revision.case, revision.result, 1).model_dump()), **changes
    )


def results_file(revision, stage=1, **changes):
    """A file that the revision accepts."""
    return json.dumps(make_results(build_subject(revision.case, revision.result, stage), **changes)).encode()
