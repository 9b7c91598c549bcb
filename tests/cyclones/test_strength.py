from dataclasses import replace

import numpy as np
import pytest

from cyclones import Case, Dust, Gas, LogNormal, Stage, calculate, shape
from cyclones.calculation.machine import choose_plates
from cyclones.case import Fan, Limits, Operating
from cyclones.errors import InputError
from cyclones.fabrication import build_stage
from cyclones.fittings.mechanical import Mechanical
from cyclones.inlet import Inlet
from cyclones.strength import formulas
from cyclones.strength.screen import Metal, find_weakest, rate_body
from cyclones.strength.table import CARBON_STEEL, StrengthTable
from cyclones.studies.cost import estimate
from cyclones.studies.progress import finish
from cyclones.studies.search_tools import Shape
from cyclones.studies.sizing.candidates import size
from cyclones.studies.sizing.duty import sizing_duty
from cyclones.studies.sizing.options import Options
from cyclones.train import Duty, rate_train
from tests.reference import strength as reference

ATMOSPHERE = 101_325
DUST = Dust(2700, 0.01, LogNormal(20, 2.5))


def duty(gauge_kpa=0.0, diameter=1.2, celsius=20, **plate):
    """One Stairmand at 15 m/s."""
    gas = Gas.air(celsius + 273.15, ATMOSPHERE + 1000 * gauge_kpa)
    stages = (Stage.standard("stairmand-he", diameter),)
    return Case(gas, DUST, stages=stages, flow=1.5 * diameter**2, mechanical=Mechanical(**plate))


def screen(case):
    """The last stage, its check, and the result's notices by code."""
    result = calculate(case, spread=False)
    check = [check for check in result.checks if check.key == "strength"][-1]
    return result.stages[-1], check, {notice.code: notice for notice in result.notices}


@pytest.mark.parametrize("row", reference.ROOFS)
def test_roof_formulas(row):
    diameter, plate, x, kpa, stress, deflection = row
    roof = diameter / 1e3, x * diameter / 1e3, plate / 1e3
    assert formulas.roof_by_stress(*roof, stress * 1e6 / 2) == pytest.approx(kpa * 1e3, rel=2e-3)
    assert formulas.roof_by_deflection(*roof, 200e9, deflection / 1e3) == pytest.approx(kpa * 1e3, rel=2e-3)


@pytest.mark.parametrize("row", reference.DUCTS)
def test_duct_formulas(row):
    *sizes, kpa, stress, deflection = row
    duct = np.array(sizes) / 1e3
    assert formulas.duct_by_stress(*duct, stress * 1e6 / 1.5) == pytest.approx(kpa * 1e3, rel=2e-3)
    assert formulas.duct_by_deflection(*duct, 200e9, deflection / 1e3) == pytest.approx(kpa * 1e3, rel=2e-3)


@pytest.mark.parametrize("row", reference.BUCKLING)
def test_buckling_is_near_or_under_the_finite_elements(row):
    diameter, plate, barrel, total, outlet, formula, elements = row
    d = diameter / 1e3
    length = formulas.buckling_length(d, barrel * d, (total - barrel) * d, outlet * d)
    found = formulas.buckling_pressure(d, length, plate / 1e3, 200e9) / 1e3
    assert found == pytest.approx(formula, rel=2e-3)
    assert 0.83 < found / elements < 1.02


@pytest.mark.parametrize(("name", "expected"), reference.HOLDS_BY_SHAPE.items())
def test_what_each_standard_shape_holds(name, expected):
    """The reference's duct is three quarters of a diameter long."""
    diameters = np.array([1.2, 2.5, 4.0])
    built = Mechanical().size_parts(shape(name).scaled(diameters))
    held = find_weakest(list(rate_body(replace(built, duct_length=0.75 * diameters), Metal(154e6, 199e9, 0))))
    assert held.vacuum / 1e3 == pytest.approx(expected, rel=2e-3)


def test_a_plain_case_keeps_its_usual_plate_and_gains_no_warning():
    stage, check, notices = screen(duty(-3))
    assert (stage.plate_thickness_m, stage.strength.plate_basis, check.status) == (0.004, "usual", "met")
    assert (stage.pressure_rating_pa, stage.vacuum_rating_pa) == pytest.approx((22_810, 22_810), rel=1e-3)
    assert stage.strength.vacuum_governed_by == "roof"
    assert not notices


@pytest.mark.parametrize(("vacuum", "allowance", "plate"), [(50e3, 0, 6), (52e3, 0, 8), (50e3, 0.002, 8), (0, 0, 4)])
def test_open_plate_is_the_thinnest_that_holds_and_is_what_gets_cut(vacuum, allowance, plate):
    case = duty(design_vacuum=vacuum, corrosion_allowance=allowance)
    result = calculate(case)
    assert result.stages[0].plate_thickness_m == plate / 1000
    assert build_stage(case, result, 0).parts[0].thickness == plate / 1000


def test_a_result_from_before_the_screen_keeps_its_plate_and_its_cost():
    case = duty(-50)
    new = calculate(case)
    old = replace(new, stages=(replace(new.stages[0], plate_thickness_m=None, strength=None),))
    assert build_stage(case, old, 0).parts[0].thickness == 0.004
    assert estimate(case, new).purchase_cost == pytest.approx(6 / 4 * estimate(case, old).purchase_cost)


def test_stated_plate_that_is_too_thin_is_a_hazard_with_the_cure():
    stage, check, notices = screen(duty(-50, thickness=0.004))
    assert (check.status, stage.plate_thickness_m, stage.strength.not_rated) == ("missed", 0.004, True)
    assert check.limit == pytest.approx(22_810, rel=1e-3)
    assert notices["plate_too_thin"].severity == "hazard"
    assert "Use 6 mm plate" in check.advice


@pytest.mark.parametrize(
    ("case", "status"),
    [
        (duty(50, 0.3), "met"),
        (duty(50.1, 0.3), "not checked"),
        (duty(0, 0.3, design_pressure=60e3, thickness=0.02), "not checked"),
        (duty(600, thickness=0.004), "missed"),
        (duty(60, 0.3, design_pressure=0), "not checked"),
    ],
)
def test_a_pressure_vessel_is_never_met(case, status):
    stage, check, notices = screen(case)
    assert check.status == status
    assert ("pressure_vessel" in notices) == stage.strength.not_rated == (status != "met")


def with_inlet(case, kind):
    return replace(case, stages=(replace(case.stages[0], inlet=Inlet(kind)),))


@pytest.mark.parametrize(
    ("case", "reason"),
    [
        (with_inlet(duty(), "scroll"), "a scroll's roof"),
        (with_inlet(duty(), "axial"), "an axial inlet's housing"),
        (duty(material="Titanium"), "no strength data for this plate"),
        (duty(celsius=428), "too hot for this plate"),
        (duty(celsius=450, material_max_temperature=800), "too hot for this plate's data"),
        (duty(celsius=-40), "too cold for this plate's data"),
    ],
)
def test_what_is_not_screened_has_no_rating(case, reason):
    stage, check, _ = screen(case)
    assert (check.status, check.note) == ("not checked", reason)
    assert stage.pressure_rating_pa is stage.vacuum_rating_pa is None


def test_a_scroll_still_fails_where_a_round_roof_would():
    assert screen(with_inlet(duty(-25, thickness=0.004), "scroll"))[1].status == "missed"
    assert screen(with_inlet(duty(-20), "scroll"))[0].plate_thickness_m > screen(duty(-20))[0].plate_thickness_m


def test_a_suction_counts_the_stages_upstream_and_the_peak_flow():
    case = duty(-3)
    case = replace(case, stages=case.stages * 2)
    first, second = calculate(case).stages
    drop = first.pressure_drop_pa + second.pressure_drop_pa
    assert second.strength.design_vacuum_pa == pytest.approx(3000 + 1.2 * drop)
    peak = screen(replace(case, operating=Operating(max_flow=1.5 * case.flow)))[0]
    assert peak.strength.design_vacuum_pa == pytest.approx(3000 + 1.2 * 2.25 * drop)


def test_the_design_vacuum_covers_a_cold_start():
    result = calculate(duty(celsius=300))
    assert result.stages[0].strength.design_vacuum_pa == pytest.approx(result.cold_start_pressure_drop_pa)


def test_the_thin_air_of_a_high_site_is_no_vacuum():
    case = duty(79.495 - 101.325)  # the standard atmosphere at 2000 m
    stage, *_ = screen(replace(case, gas=replace(case.gas, altitude=2000)))
    assert stage.strength.design_vacuum_pa == pytest.approx(1.2 * stage.pressure_drop_pa, abs=2)


def test_a_fans_shut_off_sets_the_load_unless_one_is_stated():
    fan = Fan((0, 2, 3), (25e3, 20e3, 0))
    stage, *_ = screen(replace(duty(-1), flow=None, fan=fan))
    assert (stage.strength.design_vacuum_pa, stage.strength.design_pressure_pa) == (pytest.approx(25e3), 0)
    assert stage.plate_thickness_m == 0.005
    stage, check, notices = screen(replace(duty(-1, design_vacuum=10e3), flow=None, fan=fan))
    assert (stage.plate_thickness_m, check.status, notices["upset_over_rating"].severity) == (0.004, "met", "hazard")


@pytest.mark.parametrize(("gauge_kpa", "vacuum"), [(0.2, 25e3), (10, 0)])
def test_a_fan_may_pull_wherever_the_outlet_is_under_suction(gauge_kpa, vacuum):
    stage, *_ = screen(replace(duty(gauge_kpa), flow=None, fan=Fan((0, 2, 3), (25e3, 20e3, 0))))
    assert (stage.strength.design_pressure_pa, stage.strength.design_vacuum_pa) == pytest.approx((25e3, vacuum))


def test_a_shut_off_that_makes_a_vessel_is_a_hazard_however_thick_the_plate():
    case = duty(10, thickness=0.02, design_pressure=20e3)
    notices = screen(replace(case, flow=None, fan=Fan((0, 2, 3), (80e3, 20e3, 0))))[2]
    assert "80 kPa" in notices["upset_over_rating"].text and "only 50 kPa" in notices["upset_over_rating"].text


def test_sizing_keeps_the_fans_shut_off():
    case, _ = sizing_duty(replace(duty(-1), flow=None, fan=Fan((0, 2, 3), (25e3, 20e3, 0))))
    found = finish(size(case, [Shape("Stairmand", shape("stairmand-he"))], Options("count", max_stages=1)))
    assert found.candidates[0].result.stages[0].strength.design_vacuum_pa == pytest.approx(25e3)


def test_a_weak_hopper_does_not_ask_for_a_thicker_body():
    case = duty(-20, thickness=0.004, hopper_hours=100, bulk_density=500)
    assert screen(case)[1].advice == "Set the hopper's plate thickness to 10 mm."
    assert screen(replace(case, mechanical=replace(case.mechanical, hopper_thickness=0.01)))[1].status == "met"


def test_a_stated_load_below_the_running_one_is_not_believed():
    stage, _, notices = screen(duty(-50, design_vacuum=1e3))
    assert stage.plate_thickness_m == 0.006
    assert "design_load_low" in notices


def test_a_wide_hopper_gets_its_own_plate():
    case = duty(-40, 0.3, hopper_hours=1000, bulk_density=1000)
    result = calculate(case)
    built = build_stage(case, result, 0).construction
    thinner = [size for size in built.supply.thicknesses if size < built.hopper.thickness][-1]
    assert built.thickness == 0.002
    assert result.stages[0].strength.vacuum_governed_by == "hopper lid"
    assert result.stages[0].vacuum_rating_pa > 40e3
    assert screen(replace(case, mechanical=replace(case.mechanical, thickness=thinner)))[1].status == "missed"


def test_a_large_body_is_told_of_ribs():
    assert "Ribs" in screen(duty(-30, 4.0))[2]["heavy_plate"].text
    stage, check, _ = screen(duty(-90, 10.0))
    assert (stage.plate_thickness_m, check.status) == (0.04, "missed")
    assert "No stock plate holds it" in check.advice and "Ribs" in check.advice


@pytest.mark.parametrize("standard", ["metric", "us"])
def test_arrays_get_the_plate_that_single_designs_do(standard):
    diameters = np.array([0.3, 0.9, 1.2, 2.6])
    cases = [duty(-45, diameter, standard=standard) for diameter in diameters]
    train = rate_train(Duty.of(cases[0], 1.5 * diameters**2), [(shape("stairmand-he").scaled(diameters), 1)])
    assert choose_plates(cases[0], train)[0].thickness.tolist() == [screen(c)[0].plate_thickness_m for c in cases]


def test_sizing_offers_only_bodies_that_the_stated_plate_holds():
    case = replace(duty(-50, thickness=0.003), stages=(), limits=Limits(min_efficiency=0.8))
    found = finish(size(case, [Shape("Stairmand", shape("stairmand-he"))], Options("count", max_stages=1)))
    result = found.candidates[0].result
    stage = result.stages[0]
    body = [one.vacuum_pa for one in stage.strength.parts if "manifold" not in one.part]
    assert stage.parallel > 1 and min(body) >= stage.strength.design_vacuum_pa
    # No flat duct of this plate holds half an atmosphere, and the candidate must say so.
    assert stage.strength.not_rated and "needs_stiffeners" in [notice.code for notice in result.notices]


@pytest.mark.parametrize(
    ("table", "field"),
    [
        (replace(CARBON_STEEL, moduli_gpa=(199,)), "moduli_gpa"),
        (StrengthTable((20,), (154e6,), (199,)), "stresses_mpa"),
        (StrengthTable((20,), (float("nan"),), (199,)), "stresses_mpa"),
        (StrengthTable((100, 20), (1, 1), (1, 1)), "temperatures_c"),
    ],
)
def test_a_bad_table_is_refused(table, field):
    with pytest.raises(InputError, match=f"mechanical.material_strength.{field}"):
        calculate(duty(material_strength=table))


def test_no_pressure_rating_is_above_the_vessel_limit():
    stage = screen(duty(diameter=0.3))[0]  # its roof holds 91 kPa
    assert (stage.pressure_rating_pa, stage.strength.pressure_governed_by) == (50e3, "vessel limit")
    assert stage.vacuum_rating_pa == pytest.approx(91e3, rel=0.01)
