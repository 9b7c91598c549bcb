from dataclasses import replace

import pytest

from cyclones.case import Dust, Gas, Limits, Stage, Targets
from cyclones.design import calculate
from cyclones.fittings.mechanical import Mechanical
from cyclones.models.registry import DEFAULT_MODELS
from cyclones.shapes import LABORATORY, SHAPES
from tests.cyclones.builders import FINE_DUST, LAPPLE, LORENZ, STAIRMAND, TABLE, cooper_alley, models, two_stages


def failed(case):
    return {check.key for check in calculate(case).checks if check.missed}


def stairmand(flow=2.0, limits=None, **ratios):
    return cooper_alley(flow=flow, stages=(Stage(replace(STAIRMAND, **ratios), 1.0),), limits=limits or Limits())


@pytest.mark.parametrize(
    ("case", "keys"),
    [
        (stairmand(), set()),
        (cooper_alley(), set()),  # its inlet is exactly as wide as the annulus
        (stairmand(inlet_width=0.251), {"inlet_clears_vortex_finder"}),
        (stairmand(flow=0.9), {"min_inlet_velocity"}),
        (stairmand(flow=3.5), {"max_inlet_velocity", "max_velocity_ratio", "usual_pressure_drop"}),
        (stairmand(flow=3.5, limits=Limits(max_pressure_drop=5e3, max_inlet_velocity=40, max_velocity_ratio=2)), set()),
        (stairmand(vortex_finder_length=0.4), {"inlet_above_lip"}),
        (stairmand(total_height=2.5), {"vortex_inside"}),
        (stairmand(vortex_finder_length=1.5), {"lip_in_barrel"}),
        (stairmand(limits=Limits(max_cut_size=7e-6)), {"critical_size"}),
        (stairmand(limits=Limits(max_cut_size=5e-6)), {"critical_size", "max_cut_size"}),
        (stairmand(limits=Limits(min_efficiency=0.9, max_height=3.9)), {"min_efficiency", "max_height"}),
        (
            stairmand(limits=Limits(max_outlet_loading=1.5e-3, max_normal_outlet_loading=1.5e-3)),
            {"max_normal_outlet_loading"},
        ),
        (two_stages(limits=Limits(max_parallel=3)), {"max_parallel"}),
    ],
)
def test_each_rule_fails_alone(case, keys):
    assert failed(case) == keys


def test_a_check_has_its_value_its_limit_and_what_to_change():
    checks = calculate(cooper_alley(stages=(Stage(LORENZ, 1.5),))).checks
    check = next(check for check in checks if check.key == "lip_in_barrel")
    assert (check.value, check.limit) == pytest.approx((0.733 * 1.5, 0.693 * 1.5))
    assert (check.passed, check.relation, check.stage) == (False, "<", 1)
    assert "Shorten the vortex finder" in check.advice


def test_a_target_that_equals_its_limit_passes():
    case = cooper_alley(stages=(Stage(STAIRMAND),), targets=Targets(efficiency=0.7), limits=Limits(min_efficiency=0.7))
    assert "min_efficiency" not in failed(case)


def test_the_optimum_number_brings_the_velocity_ratio_nearest_its_best():
    def rated(count):
        return calculate(cooper_alley(stages=(Stage(STAIRMAND, 0.4, count),)), spread=False).stages[0]

    best = min(range(3, 20), key=lambda count: abs(rated(count).velocity_ratio - 1.25))
    assert rated(4).optimum_parallel == best


def test_a_design_that_meets_its_limits_has_no_alternatives():
    assert calculate(cooper_alley(limits=Limits(min_efficiency=0.6))).alternatives == ()


@pytest.mark.parametrize(
    "case",
    [
        cooper_alley(limits=Limits(min_efficiency=0.8, max_pressure_drop=2000)),
        cooper_alley(limits=Limits(max_pressure_drop=900)),
        two_stages(limits=Limits(max_outlet_loading=2.5e-4, max_parallel=32), models=models("leith-licht")),
    ],
)
def test_both_alternatives_meet_the_limits_when_rated_again(case):
    found = calculate(case).alternatives
    assert [(one.kind, len(one.stages) - len(case.stages)) for one in found] == [("parallel", 0), ("series", 1)]
    for alternative in found:
        stages = tuple(Stage(case.stages[shape].ratios, *size) for shape, *size in alternative.stages)
        result = calculate(replace(case, stages=stages))
        assert alternative.meets_limits
        assert all(check.passed for check in result.checks if check.kind == "limit")
        assert result.overall_efficiency == alternative.overall_efficiency


def test_an_alternative_that_falls_short_says_so():
    found = calculate(cooper_alley(limits=Limits(min_efficiency=0.999, max_pressure_drop=500))).alternatives
    assert [alternative.meets_limits for alternative in found] == [False, False]


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (cooper_alley(dust=Dust(1600, 0.05, TABLE)), "Lapple efficiency model: the dust loading, 50 g/m³, is outside"),
        (cooper_alley(flow=40, stages=(Stage(LAPPLE, 4.0),)), "the diameter, 4 m, is outside its range (0.01 to 3 m)"),
        (cooper_alley(flow=0.2), "the cut size, 21.97 µm, is outside"),
        (cooper_alley(flow=9), "% of the absolute pressure"),
        (cooper_alley(flow=8, stages=(Stage(replace(LAPPLE, outlet_diameter=0.28), 1.0),)), "Mach 0.35"),
        (cooper_alley(gas=Gas(300, 4e6, 46, 1.9e-5)), "Reynolds number"),
        (cooper_alley(dust=Dust(2.7, 0.005, TABLE)), "very low for a solid"),
        (cooper_alley(models=models("measured-curve")), "same proportions"),
    ],
)
def test_use_outside_a_range_warns_and_names_the_quantity(case, words):
    assert any(words in warning for warning in calculate(case).warnings)


def test_an_ordinary_design_has_no_warning():
    assert calculate(cooper_alley()).warnings == ()


def test_the_optimum_number_keeps_the_velocity_limits():
    light = Dust(500, 0.005, TABLE)  # for which the best velocity ratio lies at about 2 m/s
    stage = calculate(cooper_alley(dust=light, stages=(Stage(STAIRMAND, 0.3, 8),))).stages[0]
    assert stage.optimum_parallel == 27  # 2.5 m³/s through 27 inlets of 0.009 m² is 10.3 m/s


def test_saltation_is_held_against_a_fast_inlet_or_a_limit_that_the_user_set():
    def saltation(velocity, **limits):
        stages = (Stage(STAIRMAND, 0.2),)
        case = cooper_alley(dust=Dust(600, 0.005, TABLE), stages=stages, flow=velocity * 0.004, limits=Limits(**limits))
        return [check for check in calculate(case).checks if check.key == "max_velocity_ratio"]

    assert saltation(15) == []
    assert not saltation(15, max_velocity_ratio=1.3)[0].passed
    assert "breaks the rule on the lowest inlet velocity" in saltation(25)[0].advice


def test_an_alternative_says_when_it_lets_more_dust_through():
    case = cooper_alley(limits=Limits(max_pressure_drop=500))
    result = calculate(case)
    resized = result.alternatives[0]
    assert resized.overall_efficiency < result.overall_efficiency
    assert "more dust gets through" in resized.description


@pytest.mark.parametrize("key", sorted(SHAPES.keys() - LABORATORY))
@pytest.mark.parametrize("diameter", [0.12, 0.6, 1.5])
def test_a_standard_shape_at_its_design_speed_raises_no_doubt(key, diameter):
    stage = Stage.standard(key, diameter)
    case = cooper_alley(stages=(stage,), flow=15 * stage.geometry().inlet_area, models=DEFAULT_MODELS)
    result = calculate(replace(case, dust=Dust(800, 0.005, FINE_DUST.sizes), mechanical=Mechanical(edition=2)))
    assert ([check.key for check in result.checks if check.missed], result.warnings) == ([], ())
