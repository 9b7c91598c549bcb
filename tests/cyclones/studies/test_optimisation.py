from dataclasses import replace

import numpy as np
import pytest

from cyclones.assessment.checks import all_checks
from cyclones.case import Fan, Limits, Models, Operating, Stage
from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.geometry import Ratios
from cyclones.studies.optimisation import WIDE_BOUNDS, optimise
from cyclones.studies.progress import finish
from cyclones.studies.subject import Bounds, subject
from cyclones.train import Duty, Train
from tests.cyclones.banks import bank_case
from tests.cyclones.studies.duties import LAPPLE, SHAPES, STAIRMAND, VENT

DESIGN = replace(VENT, stages=(Stage(STAIRMAND, 0.75, 2),), limits=Limits(max_height=3.4))


@pytest.mark.parametrize(
    ("models", "objective"),
    [
        (Models("barth", "barth"), "cut_size"),
        (Models("mothes-loeffler", "chen-shi"), "cut_size"),
        (Models("muschelknautz", "muschelknautz"), "efficiency"),
        (Models("leith-licht", "stairmand"), "efficiency"),
    ],
    ids=lambda value: getattr(value, "efficiency", value),
)
def test_the_front_meets_every_rule_and_no_random_shape_beats_it(models, objective):
    case = replace(DESIGN, models=models)
    points = finish(optimise(subject(case), SHAPES, objective, points=6)).points
    assert len(points) >= 5
    low, high = (list(vars(end).values()) for end in (WIDE_BOUNDS.low, WIDE_BOUNDS.high))
    shapes = Ratios(*np.random.default_rng(7).uniform(low, high, (30_000, 7)).T)
    with np.errstate(all="ignore"):
        rivals = Train(Duty.of(case, class_count=60)).then(shapes.scaled(0.75), 2)
        allowed = shapes.possible() & rivals.in_range("efficiency") & rivals.in_range("pressure_drop")
        allowed &= shapes.total_height - shapes.barrel_height >= 1.13  # the shortest cone that was measured
        for check in all_checks(rivals, case.limits, case):
            allowed &= check.passed
        theirs = rivals.cut_size * 1e6 if objective == "cut_size" else 1 - rivals.efficiency
    assert allowed.sum() > 500
    for point in points:
        result = calculate(point.case, spread=False)
        assert all(check.passed for check in result.checks)
        assert not any("is outside" in warning for warning in result.warnings)
        assert (point.pressure_drop_pa, point.cut_size_um, point.efficiency) == pytest.approx(
            (result.pressure_drop_pa, result.cut_size_um, result.overall_efficiency)
        )
        ours = point.cut_size_um if objective == "cut_size" else 1 - point.efficiency
        assert not np.any(allowed & (rivals.pressure_drop <= point.pressure_drop_pa) & (theirs < 0.99 * ours))


def test_standard_shapes_stand_beside_the_front_with_the_rules_they_break():
    front = finish(optimise(subject(DESIGN), SHAPES, points=3))
    standards = {point.name: point for point in front.standards}
    assert standards["stairmand-he"].pressure_drop_pa == pytest.approx(6.4 * 1.204 / 2 * (1 / 0.05625) ** 2)
    assert standards["stairmand-he"].pressure_drop_pa == front.present.pressure_drop_pa
    assert "inlet_clears_vortex_finder" in standards["stern"].broken_rules


def test_the_rules_hold_at_the_minimum_and_maximum_flow():
    for point in finish(optimise(subject(replace(DESIGN, operating=Operating(1.5, 2.4))), points=3)).points:
        assert all(check.passed for flow in calculate(point.case).operating_points for check in flow.checks)


def test_limits_are_judged_on_the_whole_train():
    case = replace(VENT, stages=(Stage(LAPPLE, 1.2), Stage(STAIRMAND, 0.6, 3)))
    points = finish(optimise(subject(case, 2), points=5)).points
    verdicts = [all(c.passed for c in calculate(point.case).checks if c.kind == "limit") for point in points]
    assert [point.meets_limits for point in points] == verdicts
    assert set(verdicts) == {True, False}


@pytest.mark.slow
def test_a_size_at_which_no_shape_meets_the_rules_says_which():
    with pytest.raises(InputError, match="inlet too slow"):
        finish(optimise(subject(replace(DESIGN, flow=0.05)), points=3))


def test_where_no_shape_meets_the_saltation_rule_the_front_leaves_it_out_and_says_so():
    front = finish(optimise(subject(replace(DESIGN, dust=replace(DESIGN.dust, density=150))), points=3))
    assert {point.broken_rules for point in front.points} == {("max_velocity_ratio",)}
    assert "saltation rule" in front.notes[-1]


def test_too_many_points_are_refused():
    with pytest.raises(InputError, match="from 2 to 50"):
        finish(optimise(subject(DESIGN), points=51))


@pytest.mark.parametrize(("asked", "tallest"), [((2.5, 12), 4.31), ((6, 12), 6.12)])
def test_the_front_gains_nothing_from_a_body_longer_than_any_measured(asked, tallest):
    ends = (replace(WIDE_BOUNDS.low, total_height=asked[0]), replace(WIDE_BOUNDS.high, total_height=asked[1]))
    front = finish(optimise(subject(replace(DESIGN, limits=Limits())), bounds=Bounds(*ends), points=3))
    assert max(point.ratios.total_height for point in front.points) == pytest.approx(tallest, rel=0.021)
    assert f"H/D from {asked[0]} to {tallest}." in front.notes[0]


@pytest.mark.slow
@pytest.mark.parametrize("case", [bank_case(4), bank_case(4, "casing", "axial"), bank_case(20, "casing", "axial")])
def test_a_banks_points_open_as_designs_with_the_pressure_drop_and_verdict_shown(case):
    case = replace(case, limits=Limits(max_pressure_drop=900))
    front = finish(optimise(subject(case), points=3))
    for point in (*front.points, front.present):
        result = calculate(point.case, spread=False)
        assert point.pressure_drop_pa == pytest.approx(result.pressure_drop_pa)
        assert point.meets_limits == (result.pressure_drop_pa <= 900)


@pytest.mark.slow
def test_the_front_keeps_to_the_footprint():
    def find_footprints(most):
        points = finish(optimise(subject(replace(bank_case(4), limits=Limits(max_footprint=most))), points=3)).points
        return [(bank := calculate(one.case).stages[0].bank).length_m * bank.width_m for one in points]

    free = find_footprints(None)
    most = (min(free) + max(free)) / 2
    assert max(find_footprints(most)) <= most < max(free)


def test_a_studys_shapes_keep_the_fans_shut_off():
    varied = subject(replace(DESIGN, flow=None, fan=Fan((0, 1.5, 2), (25e3, 2000, 0)))).with_shape(LAPPLE)
    assert calculate(varied).stages[0].strength.design_vacuum_pa == pytest.approx(25e3, rel=0.2)
