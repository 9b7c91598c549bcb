from dataclasses import replace

import numpy as np
import pytest

from cyclones.case import Dust, Limits, MeasuredCurve, Models, Operating, Stage, Targets
from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.fittings.mechanical import Mechanical
from cyclones.sizes import SizeTable
from cyclones.studies.progress import finish
from cyclones.studies.sizing.candidates import size, sizing_duty
from cyclones.studies.sizing.options import RANKINGS, Options
from tests.cyclones.studies.duties import CEMENT, LAPPLE, SHAPES, VENT, limited
from tests.cyclones.studies.grid import REPORTED_ONLY, case_score, grid_best

FINES = SizeTable((0, 1, 2, 4, 8, 16, 32), (0.05, 0.1, 0.2, 0.3, 0.25, 0.1))
TABLED = replace(VENT, dust=Dust(2700, 0.005, FINES))


BARE = {"margin": 1.0, "slowest": 10.0, "fastest": 30.0}  # no margin, and any velocity that the rules allow
BARE_GRID = {"margins": (1.0, 1.0), "window": (10, 30)}


def sized(case, shapes=SHAPES, **options):
    return finish(size(case, shapes, Options(**options)))


def assert_all_meet_the_limits(sizing):
    assert sizing.candidates
    for candidate in sizing.candidates:
        result = calculate(candidate.case, spread=False)
        checks = [*result.checks, *(check for point in result.operating_points for check in point.checks)]
        assert {check.key for check in checks if check.missed} <= REPORTED_ONLY


@pytest.mark.parametrize("ranking", RANKINGS)
@pytest.mark.slow
def test_no_single_stage_on_a_grid_is_one_percent_better(ranking):
    sizing = sized(CEMENT, ranking=ranking, max_stages=1)
    assert_all_meet_the_limits(sizing)
    scores = [case_score(candidate.case, ranking) for candidate in sizing.candidates]
    assert scores[0] <= 1.01 * grid_best(CEMENT, SHAPES, 1, 40, ranking) < np.inf
    assert scores == pytest.approx(sorted(scores), rel=1e-4)


@pytest.mark.parametrize(
    ("case", "stage_count"),
    [
        (limited(TABLED, min_efficiency=0.82, max_pressure_drop=5000, max_parallel=4), 2),
        (limited(TABLED, min_efficiency=0.87, max_pressure_drop=7000, max_parallel=3), 3),
        (
            replace(
                limited(TABLED, min_efficiency=0.76, max_pressure_drop=5000, max_parallel=4),
                mechanical=Mechanical(rounding=0.01),
                operating=Operating(1.7, 2.2),
            ),
            2,
        ),
        (
            replace(
                limited(VENT, min_efficiency=0.959, max_pressure_drop=6000, max_parallel=1),
                dust=Dust(2000, 0.1, FINES),
                models=Models("muschelknautz", "muschelknautz"),
            ),
            2,
        ),
    ],
    ids=["two stages", "three stages", "rounded, at three flows", "loading limit"],
)
@pytest.mark.slow
def test_no_train_on_a_grid_is_one_percent_better(case, stage_count):
    shapes = SHAPES[:3]
    sizing = sized(case, shapes, **BARE)
    assert_all_meet_the_limits(sizing)
    best = min(
        grid_best(case, shapes, count, velocities, **BARE_GRID) for count, velocities in ((1, 200), (2, 30), (3, 9))
    )
    assert len(sizing.candidates[0].case.stages) == stage_count
    assert case_score(sizing.candidates[0].case, "yearly_cost") <= 1.01 * best < np.inf


@pytest.mark.parametrize(
    "limits",
    [
        Limits(max_outlet_loading=6e-4),
        Limits(max_normal_outlet_loading=8e-4, max_height=2.0),
        Limits(max_cut_size=2.5e-6, max_parallel=12, min_inlet_velocity=15, max_inlet_velocity=18),
    ],
)
@pytest.mark.slow
def test_every_kind_of_limit_is_met(limits):
    assert_all_meet_the_limits(sized(replace(TABLED, limits=limits), max_stages=2))


def test_rounded_candidates_still_meet_the_limits():
    sizing = sized(replace(limited(CEMENT, min_efficiency=0.93), mechanical=Mechanical(rounding=0.05)), max_stages=1)
    assert_all_meet_the_limits(sizing)
    for candidate in sizing.candidates:
        assert candidate.case.stages[0].diameter / 0.05 == pytest.approx(
            round(candidate.case.stages[0].diameter / 0.05)
        )


@pytest.mark.slow
def test_the_limits_hold_under_every_model_only_if_asked():
    def misses(sizing):
        return [name for one in sizing.candidates for vote in one.result.spread.limits for name in vote.missed_by]

    case = limited(TABLED, min_efficiency=0.55, max_pressure_drop=2400)
    assert misses(sized(case, max_stages=1))
    strict = sized(case, SHAPES[:3], max_stages=2, every_model=True)
    assert_all_meet_the_limits(strict)
    assert not misses(strict)


@pytest.mark.slow
def test_models_outside_their_range_have_a_say_where_too_few_are_inside():
    case = limited(replace(CEMENT, flow=60.0), min_efficiency=0.6, max_height=None, max_parallel=1)
    sizing = sized(case, SHAPES[:3], max_stages=1, every_model=True)
    assert sizing.candidates == ()
    assert sizing.nearest_miss.case.stages[0].diameter > 3
    assert sizing.nearest_miss.missed_under in {
        name for vote in sizing.nearest_miss.result.spread.limits for name in vote.missed_by
    }


@pytest.mark.slow
def test_the_saltation_rule_is_enforced_only_if_asked():
    def ratio(sizing):
        return sizing.candidates[0].result.stages[0].velocity_ratio

    case = replace(limited(VENT, min_efficiency=0.5, max_pressure_drop=9000), dust=Dust(1500, 0.005, FINES))
    assert ratio(sized(case, ranking="height", max_stages=1)) > 1.35
    assert ratio(sized(case, ranking="height", max_stages=1, saltation=True)) < 1.35


def test_like_shapes_are_listed_once():
    case = limited(VENT, max_pressure_drop=2200)
    names = [candidate.shapes[0].key for candidate in sized(case, max_stages=1, **BARE).candidates]
    assert len(names) == len(set(names)) >= 3
    assert len({"lapple", "swift-gp"} & set(names)) == 1


@pytest.mark.slow
def test_no_candidate_has_a_stage_to_spare():
    candidates = sized(limited(TABLED, min_efficiency=0.77, max_pressure_drop=4000), **BARE).candidates
    assert any(len(candidate.case.stages) > 1 for candidate in candidates)
    for candidate in candidates:
        stages = candidate.case.stages
        for index in range(len(stages) * (len(stages) > 1)):
            shorter = replace(candidate.case, stages=stages[:index] + stages[index + 1 :])
            assert calculate(shorter, spread=False).overall_efficiency < 0.77


@pytest.mark.slow
def test_a_scroll_is_flagged_and_can_be_left_out():
    flags = {one.shapes[0].key: one.needs_scroll for one in sized(CEMENT, SHAPES[:4], max_stages=1).candidates}
    assert flags == {"stern": True, "lapple": False, "stairmand-he": False, "swift-he": False}
    for choice, keys in (
        ("no_scroll", {"lapple", "stairmand-he", "swift-he"}),
        ("rules", {"lapple", "stairmand-he", "swift-he"}),
    ):
        listed = finish(size(CEMENT, SHAPES[:4], Options(max_stages=1, shapes=choice))).candidates
        assert {one.shapes[0].key for one in listed} == keys


def test_when_nothing_fits_the_nearest_miss_is_the_most_efficient_within_the_other_limits():
    case = limited(TABLED, min_efficiency=0.999)
    sizing = sized(case, SHAPES[:3], max_stages=1)
    miss = sizing.nearest_miss
    assert sizing.candidates == ()
    assert [check.key for check in miss.missed] == ["min_efficiency"]
    assert {"max_pressure_drop", "max_parallel"} <= {check.key for check in miss.binding}
    escaping = grid_best(limited(case, min_efficiency=None), SHAPES[:3], 1, 200, "efficiency", window=(10, 30))
    assert 1 - miss.result.overall_efficiency <= 1.01 * escaping


@pytest.mark.parametrize(
    ("case", "key"),
    [
        (limited(CEMENT, max_parallel=1, max_height=4), "max_height"),
        (limited(VENT, max_pressure_drop=50), "max_pressure_drop"),
        (replace(limited(VENT, max_pressure_drop=9000), operating=Operating(0.4, 2.4)), "inlet_velocity"),
    ],
)
def test_a_limit_that_no_cyclone_can_meet_is_named(case, key):
    assert any(key in check.key for check in sized(case).nearest_miss.missed)


def test_trains_too_small_to_price_are_ranked_by_count_and_say_so():
    sizing = sized(replace(VENT, flow=0.01), max_stages=1)
    assert sizing.candidates[0].case.stages[0].parallel == 1
    assert sizing.candidates[0].cost.purchase_cost is None
    assert "no purchase cost" in sizing.notes[0]


def test_a_flow_too_large_to_price_in_one_cyclone_is_split():
    best = sized(replace(CEMENT, flow=60.0, limits=Limits(min_efficiency=0.3)), max_stages=1).candidates[0]
    assert best.case.stages[0].parallel >= 2
    assert best.cost.purchase_cost


def test_a_measured_curve_keeps_to_the_tested_shape():
    curve = MeasuredCurve((1, 2, 5, 10, 40), (0.1, 0.4, 0.8, 0.95, 1.0), 0.2, 0.06, 1.8e-5, 1.2, 2000)
    case = replace(
        limited(VENT, min_efficiency=0.7), models=Models("measured-curve", "stairmand", measured_curve=curve)
    )
    with pytest.raises(InputError, match="one shape only"):
        sized(case)
    listed = sized(replace(case, stages=(Stage(LAPPLE, 1.0),))).candidates
    assert {stage.ratios for one in listed for stage in one.case.stages} == {LAPPLE}


@pytest.mark.slow
def test_progress_runs_from_nothing_to_all():
    shares = list(size(limited(TABLED, min_efficiency=0.9), SHAPES[:3], Options()))
    assert len(shares) > 10
    assert shares == sorted(shares)
    assert 0 <= shares[0] < shares[-1] <= 1


def test_targets_become_limits():
    case = replace(VENT, stages=(Stage(LAPPLE),), limits=Limits(), flow=None)
    duty, notes = sizing_duty(replace(case, targets=Targets(efficiency=0.7, pressure_drop=900)))
    assert (duty.limits.min_efficiency, duty.limits.max_pressure_drop, duty.targets) == (0.7, 900, Targets())
    assert duty.flow > 0
    assert len(notes) == 3


def test_with_no_limit_the_present_efficiency_is_the_one_to_match():
    case = replace(VENT, stages=(Stage(LAPPLE, 1.0),), limits=Limits())
    assert sizing_duty(case)[0].limits.min_efficiency == pytest.approx(calculate(case).overall_efficiency, abs=1e-4)


@pytest.mark.parametrize(
    ("changes", "field"),
    [({"limits": Limits()}, "limits.min_efficiency"), ({"flow": None}, "flow"), ({"flow": -1.0}, "flow")],
)
def test_a_duty_that_says_too_little_is_refused(changes, field):
    with pytest.raises(InputError) as refusal:
        sized(sizing_duty(replace(VENT, **changes))[0])
    assert refusal.value.field == field
