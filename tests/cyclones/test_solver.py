import re
from dataclasses import replace

import pytest

from cyclones.case import Limits, Operating, Stage, Targets
from cyclones.design import as_built, calculate
from cyclones.errors import InputError
from cyclones.fittings.mechanical import Mechanical
from cyclones.models.registry import EFFICIENCY_MODELS, LOADING_FACTORS, PRESSURE_DROP_MODELS
from tests.cyclones.builders import FINE_DUST, LAPPLE, STAIRMAND, cooper_alley, models, two_stages

# CAPED's table II, in its order, then Altmeyer's two more.
COMBINATIONS = [
    "flow diameter",
    "flow cut_size",
    "flow efficiency",
    "flow pressure_drop",
    "diameter cut_size",
    "diameter efficiency",
    "diameter flow pressure_drop",
    "cut_size pressure_drop",
    "efficiency flow pressure_drop",
    "diameter pressure_drop",
    "efficiency pressure_drop",
]
DROPS = list(PRESSURE_DROP_MODELS)
MODELS = [models(key, DROPS[index % len(DROPS)]) for index, key in enumerate(EFFICIENCY_MODELS)]
MODELS += [models("lapple", "chen-shi", loading_factor=key) for key in LOADING_FACTORS]


def posed(case, rated, given, unknown_stage=-1):
    """The case with only the `given` quantities of its own result."""
    stages = list(case.stages)
    if "diameter" not in given:
        stages[unknown_stage] = replace(stages[unknown_stage], diameter=None)
    values = {
        "efficiency": rated.overall_efficiency,
        "cut_size": rated.cut_size_um * 1e-6,
        "pressure_drop": rated.pressure_drop_pa,
    }
    targets = Targets(**{name: value for name, value in values.items() if name in given})
    return replace(case, flow=case.flow if "flow" in given else None, stages=tuple(stages), targets=targets)


def assert_same_design(solved, rated):
    assert solved.flow_m3_s == pytest.approx(rated.flow_m3_s, rel=1e-6)
    assert [s.diameter_m for s in solved.stages] == pytest.approx([s.diameter_m for s in rated.stages], rel=1e-6)


@pytest.mark.parametrize("chosen", MODELS, ids=lambda m: f"{m.efficiency}+{m.loading_factor or m.pressure_drop}")
@pytest.mark.parametrize("case", [cooper_alley(dust=FINE_DUST), two_stages()], ids=["one stage", "two stages"])
@pytest.mark.slow
def test_every_combination_round_trips(case, chosen):
    case = replace(case, models=chosen)
    rated = calculate(case, spread=False)
    for given in COMBINATIONS:
        solved = calculate(posed(case, rated, given.split()), spread=False)
        assert_same_design(solved, rated)
        assert solved.solved_for == tuple(name for name in ("flow", "diameter") if name not in given)


@pytest.mark.parametrize("given", COMBINATIONS)
def test_the_first_of_two_stages_can_be_the_unknown(given):
    rated = calculate(two_stages())
    assert_same_design(calculate(posed(two_stages(), rated, given.split(), unknown_stage=0)), rated)


def test_lapples_diameter_for_half_the_cut_size():
    """At a fixed flow Lapple's cut size goes as D^1.5."""
    half = calculate(cooper_alley()).cut_size_um * 1e-6 / 2
    result = calculate(cooper_alley(stages=(Stage(LAPPLE),), targets=Targets(cut_size=half)))
    assert result.stages[0].diameter_m == pytest.approx(0.5 ** (2 / 3), rel=1e-9)


def test_efficiency_at_a_stated_size():
    """Lapple's curve gives 80 % at twice the cut size."""
    result = calculate(cooper_alley(stages=(Stage(LAPPLE),), targets=Targets(efficiency=0.8, at_size=10e-6)))
    assert (result.cut_size_um, result.efficiency_at_size) == pytest.approx((5, 0.8), rel=1e-9)


def test_stages_with_no_diameter_share_one():
    result = calculate(
        two_stages(stages=(Stage(LAPPLE), Stage(STAIRMAND, parallel=2)), targets=Targets(efficiency=0.8))
    )
    assert result.stages[0].diameter_m == result.stages[1].diameter_m
    assert result.overall_efficiency == pytest.approx(0.8, abs=1e-9)
    assert any("all given the same" in warning for warning in result.warnings)


def test_a_stage_can_match_the_outlet_velocity_before_it():
    stages = (Stage(LAPPLE), Stage(STAIRMAND, parallel=3, match_outlet_velocity=True))
    first, second = calculate(two_stages(stages=stages, targets=Targets(pressure_drop=1500))).stages
    assert second.inlet_velocity_m_s == pytest.approx(first.outlet_velocity_m_s, rel=1e-12)
    assert first.pressure_drop_pa + second.pressure_drop_pa == pytest.approx(1500, rel=1e-8)


@pytest.mark.parametrize(("stated", "passed"), [(1000, False), (1200, True)])
def test_a_third_specification_is_checked_as_a_limit(stated, passed):
    case = cooper_alley(targets=Targets(pressure_drop=stated))
    result = calculate(case)
    check = next(check for check in result.checks if check.key == "max_pressure_drop")
    assert (check.limit, check.passed) == (stated, passed)
    assert as_built(case, result).limits.max_pressure_drop == stated


def test_an_unreachable_target_gives_a_range_whose_ends_can_be_reached():
    case = cooper_alley(stages=(Stage(LAPPLE),), targets=Targets(efficiency=0.999))
    with pytest.raises(InputError, match=r"99\.9 % cannot be reached") as caught:
        calculate(case)
    assert caught.value.field == "targets.efficiency"
    low, high = map(float, re.search(r"reaches (\S+) % to (\S+) %", caught.value.cause).groups())
    for target in (low / 100 * 1.001, high / 100 * 0.999):
        reached = calculate(replace(case, targets=Targets(efficiency=target)))
        assert reached.overall_efficiency == pytest.approx(target)


def test_a_pressure_drop_just_short_of_where_the_gas_runs_out_is_found():
    case = cooper_alley(flow=None, targets=Targets(pressure_drop=19_900))
    case = replace(case, gas=replace(case.gas, pressure=20_000, density=0.2), models=models(pressure_drop="core"))
    case = replace(case, stages=(Stage(replace(LAPPLE, outlet_diameter=0.35), 1.0),))
    assert calculate(case).pressure_drop_pa == pytest.approx(19_900)


def test_an_unreachable_pressure_drop_is_blamed_when_both_are_unknown():
    case = cooper_alley(flow=None, stages=(Stage(LAPPLE),), targets=Targets(efficiency=0.8, pressure_drop=5e5))
    with pytest.raises(InputError, match=r"targets\.pressure_drop: 500000 Pa cannot be reached\. It runs from"):
        calculate(case)


def test_a_model_with_no_meaning_gives_its_reason_in_a_solve():
    stage = Stage(replace(LAPPLE, vortex_finder_length=0.2))
    with pytest.raises(InputError, match=r"models\.efficiency: Dietz has no meaning here"):
        calculate(cooper_alley(stages=(stage,), models=models("dietz"), targets=Targets(efficiency=0.8)))


def test_of_two_answers_the_usual_velocity_wins_and_the_other_is_named():
    """A poor first stage leaves the second a heavy loading, which it separates well: so a slow one also does it."""
    case = two_stages(models=models("barth-muschelknautz"), dust=replace(FINE_DUST, loading=0.05))
    unknown = replace(case, stages=(Stage(LAPPLE), case.stages[1]), targets=Targets(efficiency=0.85))
    result = calculate(unknown)
    assert 10 < result.stages[0].inlet_velocity_m_s < 30
    other = float(re.search(r"also met at a diameter of (\S+) m", " ".join(result.warnings))[1])
    assert other > 2 * result.stages[0].diameter_m
    rated = calculate(replace(case, stages=(Stage(LAPPLE, other), case.stages[1])))
    assert rated.overall_efficiency == pytest.approx(0.85, abs=1e-4)


def test_rounded_dimensions_are_rated_again():
    case = cooper_alley(stages=(Stage(LAPPLE),), targets=Targets(efficiency=0.75), mechanical=Mechanical(rounding=0.01))
    result = calculate(case)
    built = result.stages[0].dimensions_m
    assert all(round(value * 100, 9).is_integer() for value in built.lengths.values())
    by_hand = calculate(cooper_alley(stages=(Stage(built.ratios, built.diameter),)))
    assert result.overall_efficiency == pytest.approx(by_hand.overall_efficiency, rel=1e-12)
    assert result.overall_efficiency != pytest.approx(0.75, abs=1e-5)
    assert calculate(as_built(case, result)).stages == result.stages


def test_rounding_never_makes_lapples_inlet_wider_than_the_annulus():
    case = cooper_alley(stages=(Stage(LAPPLE, 1.03),), mechanical=Mechanical(rounding=0.01))
    built = calculate(case).stages[0].dimensions_m
    assert (built.diameter, built.outlet_diameter, built.inlet_width) == (1.03, 0.52, 0.25)


def test_rounding_that_spoils_the_shape_is_refused():
    case = cooper_alley(flow=0.005, stages=(Stage(LAPPLE, 0.05),), mechanical=Mechanical(rounding=0.05))
    with pytest.raises(InputError, match=r"mechanical\.rounding"):
        calculate(case)


def test_operating_flows_are_checked_with_the_normal_one():
    case = cooper_alley(operating=Operating(1.0, 5.0), limits=Limits(max_pressure_drop=2000))
    low, normal, high = calculate(case).operating_points
    assert high.pressure_drop_pa == pytest.approx(4 * normal.pressure_drop_pa)
    assert low.cut_size_um == pytest.approx(normal.cut_size_um * 2.5**0.5)
    failed = [{check.key for check in point.checks if not check.passed} for point in (low, normal, high)]
    assert failed == [{"min_inlet_velocity"}, set(), {"max_pressure_drop", "max_inlet_velocity", "max_velocity_ratio"}]
