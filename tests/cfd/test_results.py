import json
import re

import pytest

from cfd.checks import FailedRun, assess, compute_factors
from cfd.inputs import DustLoad
from cfd.results import Results, find_cut_size
from cyclones.errors import InputError
from tests.cfd.samples import make_laden, make_results, make_subject

HEALTHY = make_results()["health"]
STICKING = {"size_um": 1, "caught": 0.25, "escaped": 0.75, "airborne": 0}


def assess_sample(**changes):
    return assess(Results.parse(json.dumps(make_results(**changes)).encode(), "file"), "file")


def test_the_cut_size_lies_between_its_two_bounds():
    grade = assess_sample().grade
    assert find_cut_size(grade) == 4
    assert find_cut_size(grade, "caught") == pytest.approx(2 * 4 ** (0.25 / 0.55), rel=1e-3)
    assert find_cut_size(grade, "escaped") == pytest.approx(2 * 4 ** (0.25 / 0.35), rel=1e-3)


@pytest.mark.parametrize("shares", [(0.1, 0.2, 0.3), (0.6, 0.4, 0.9)])
def test_a_curve_that_does_not_rise_through_half_has_no_cut_size(shares):
    grade = [{"size_um": at, "caught": one, "escaped": 1 - one, "airborne": 0} for at, one in enumerate(shares, 1)]
    assert "There is no cut size" in " ".join(assess_sample(grade=grade, cut_size_um=None).warnings)


def test_the_default_is_near_the_measured_euler_number():
    assert assess_sample().default.euler_number == pytest.approx(5.68, rel=0.1)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"health": HEALTHY | {"flow_imbalance": 0.02}}, "Flow balance"),
        ({"health": HEALTHY | {"drift": -0.04}}, "Drift"),
        ({"health": HEALTHY | {"scatter": 0.5}}, "Scatter"),
        ({"swirl": (0.1, 0.3, 0.6, 0.9, 1.5, 1.4)}, "peak is at the wall"),
        ({"swirl": (1.5, 1.6, 1.4, 1.2, 1.1, 1.0)}, "no core"),
        ({"swirl": (-0.2, -0.9, -1.6, -1.3, -1.1, -0.9)}, "does not turn"),
    ],
)
def test_a_failed_check_gives_no_numbers(changes, cause):
    with pytest.raises(FailedRun, match=cause):
        assess_sample(**changes)


def section_with(**changes):
    return [level | changes for level in make_results()["section"]]


def grade_times(factor):
    return [fates | {"size_um": fates["size_um"] * factor} for fates in make_results()["grade"]]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"euler_number": 1e6}, "an Euler number of 1e+06"),
        ({"euler_number": 60}, "an Euler number of 60"),
        ({"euler_number": 0.5}, "an Euler number of 0.5"),
        ({"tap_euler_number": -4.5}, "to the tap of -4.5"),
        ({"tap_euler_number": 45}, "to the tap of 45"),
        ({"subject": make_subject(flow_m3_s=2)}, "a pressure drop in Pa"),
        ({"cells": 1}, "a cell count of 1"),
        ({"grade": grade_times(100), "cut_size_um": 400}, "a cut size in µm of 400"),
        ({"grade": grade_times(0.01), "cut_size_um": 0.04}, "a cut size in µm of 0.04"),
        ({"grade": grade_times(1e4)[:2], "cut_size_um": None}, "a particle size"),
        ({"section": section_with(axial=[0, 500, 0, 0, 0, 0])}, "a velocity"),
        ({"section": section_with(pressure=[0, 0, 0, 0, 0, 1e5])}, "a pressure in velocity heads"),
        ({"section": section_with(radii=[0.1, 0.2, 0.3, 0.4, 0.5, 0.9])}, "a radius"),
        ({"other_meshes": [{"mesh": "fine", "cells": 9000, "euler_number": 900, "cut_size_um": 4}]}, "number of 900"),
    ],
)
def test_refuses_what_no_cyclone_gives(changes, cause):
    with pytest.raises(FailedRun, match=re.escape(cause)):
        assess_sample(**changes)


def test_every_result_says_what_it_is_and_how_it_moves():
    first, second = assess_sample().warnings
    assert "clean gas" in first and "cross-check" in first
    assert "only one" in second and "From the medium to the fine mesh" in second


def test_gives_the_designs_own_movement_when_it_has_one():
    others = [
        {"mesh": mesh, "cells": 9000, "euler_number": euler, "cut_size_um": cut}
        for mesh, euler, cut in (("fine", 5.4, None), ("coarse", 4, 5))
    ]
    movement = assess_sample(other_meshes=others).warnings[1]
    assert "coarse to the medium mesh, the pressure drop rose by 50 % and the cut size fell by 20 %." in movement
    assert "medium to the fine mesh, the pressure drop fell by 10 %." in movement


@pytest.mark.parametrize(
    ("changes", "caution"),
    [
        ({"mesh": "coarse"}, "first look"),
        ({"section": [level | {"axial": [0, 1, 1, 0, -1, 1]} for level in make_results()["section"]]}, "jumps"),
        ({"grade": [STICKING, *make_results()["grade"][1:]]}, "do not read an efficiency"),
        ({"method": 2, "grade": [STICKING | {"caught": 0.15, "escaped": 0.85}, *make_results()["grade"][1:]]}, "15 %"),
        ({"health": HEALTHY | {"drift": 0.02}}, "still moved by 2 %"),
        ({"subject": make_subject(diameter=0.03, flow_m3_s=4e-4)}, "too small or too slow"),
        ({"subject": make_subject(flow_m3_s=0.4)}, "density constant"),
    ],
)
def test_cautions(changes, caution):
    assert caution in " ".join(assess_sample(**changes).warnings)


def test_a_run_with_dust_gets_the_published_factors_and_says_what_is_assumed():
    results = assess_sample(laden=make_laden(factors={"briggs": 7}))
    # Worked by hand for 60 g/m³, which is 0.05 kg/kg.
    assert results.laden.factors == pytest.approx({"briggs": 0.9375, "smolik": 0.7667, "baskakov": 0.7577}, abs=2e-4)
    for words in ("assumes a wall friction of 0.3", "no measurement with dust", "no efficiency"):
        assert words in results.warnings[0]


def test_a_factor_beyond_its_range_is_left_out():
    dense, dust = make_subject(gas_density_kg_m3=10), DustLoad(loading_kg_kg=0.05, sizes_um=(8,) * 10)
    assert [name for name, factor in compute_factors(dense, dust).items() if factor is None] == ["smolik"]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"held_fraction": 0.23}, "Held dust: 23 %"),
        ({"largest_volume_fraction": 0.17}, "Packing: dust fills 17 %"),
        ({"health": HEALTHY | {"scatter": 0.08}}, "Scatter"),
        ({"health": HEALTHY | {"drift": 0.034}}, "Drift"),
        ({"swirl": (0.1, 0.3, 0.6, 0.9, 1.5, 1.4)}, "peak is at the wall"),
        ({"ratio": 1.5}, "ratio to the clean pressure drop of 1.5"),
        ({"ratio": 0.1}, "ratio to the clean pressure drop of 0.1"),
        ({"section": section_with(concentration=[0] * 6)}, "dust concentration of 0"),
        ({"section": section_with(concentration=[0, 0, 0, 0, 0, 900])}, "dust concentration of 900"),  # 2 % of a cell
        ({"euler_ratio": 0.7}, "must follow from its Euler number"),
        ({"section": make_laden()["section"][1:]}, "one mesh"),
        ({"dust": {"loading_kg_kg": 0.5, "sizes_um": [8] * 10}}, "loading_kg_kg"),
    ],
)
def test_a_run_with_dust_has_its_own_checks(changes, cause):
    with pytest.raises(InputError, match=cause):
        assess_sample(laden=make_laden(**changes))


def test_large_eddies_have_no_run_with_dust():
    with pytest.raises(InputError, match="only the Reynolds-stress model"):
        assess_sample(turbulence="les", laden=make_laden())


# The first is the benchmark's PV2, whose run with no dust came out 3.3 % above the clean one.
@pytest.mark.parametrize(("drift", "error"), [(0.018, ["3.6 % too high"]), (-0.01, ["2 % too low"]), (0.004, [])])
def test_says_what_an_unsettled_clean_run_does_to_the_ratio(drift, error):
    warnings = assess_sample(health=HEALTHY | {"drift": drift}, laden=make_laden()).warnings
    assert re.findall(r"ratio of their pressure drops may be about (.*?)\. A", " ".join(warnings)) == error


GOOD = json.dumps(make_results())


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"euler_number": 6.0', '"euler_number": NaN', "euler_number"),
        ('"euler_number": 6.0', '"euler_number": 1e999', "euler_number"),
        ('"euler_number": 6.0', '"euler_number": "6.0"', "euler_number"),
        ('"euler_number": 6.0', '"euler_number": 3.0', "must follow from the Euler number"),
        ('"cut_size_um": 4.0', '"cut_size_um": 1.0', "must follow from the particles"),
        ('"format": 1', '"format": 2', "format"),
        ('"format": 1', '"format": 1, "script": 1', "script"),
        ('"mesh": "medium"', '"mesh": "<b>"', "mesh"),
        ('"caught": 0.6', '"caught": 0.9', "add up"),
        ('"radii": [0.02', '"radii": [0.3', "must rise"),
        ('"swirl": [0.2, ', '"swirl": [', "each must have its values"),
        ('"depth": 2.5', '"depth": 25', "inside the cyclone"),
        ('"format": 1', '"format": 1, "default": {"euler_number": 1, "cut_size_um": 1, "sizes_um": [0]}', "default"),
        ('"format": 1', '"format": 1' + " " * 200_000, "larger than 200 kB"),
        ('"format": 1', '"format": ' + "[" * 5000, "Invalid JSON"),
        ('"outlet_diameter_m": 0.1525', '"outlet_diameter_m": 0.4', "narrower than the body"),
    ],
    ids=lambda text: text[:30],
)
def test_the_schema_is_strict(old, new, cause):
    assert old in GOOD
    with pytest.raises(InputError, match=cause):
        Results.parse(GOOD.replace(old, new).encode(), "file")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_reads_a_file_that_windows_has_saved(encoding):
    assert Results.parse(GOOD.encode(encoding), "file").euler_number == 6
