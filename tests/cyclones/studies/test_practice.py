"""Sizing offers what an engineer would build: with a margin, at usual speeds, in proven shapes and banks that fit."""

from dataclasses import replace

import numpy as np
import pytest

from cyclones.case import Calibration, Dust, Limits, Stage, Targets
from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.fittings.mechanical import Mechanical
from cyclones.geometry import Ratios
from cyclones.inlet import Inlet
from cyclones.models.registry import DEFAULT_MODELS
from cyclones.result import LITTLE_MARGIN
from cyclones.studies.progress import finish
from cyclones.studies.search_tools import Shape
from cyclones.studies.sizing.candidates import size, sizing_duty
from cyclones.studies.sizing.options import Options
from tests.cyclones.studies.duties import LAPPLE, SHAPES, VENT, limited
from tests.cyclones.studies.grid import case_score, grid_best

DUTY = limited(replace(VENT, models=DEFAULT_MODELS), min_efficiency=0.85)
SCROLL = Shape("scroll", Ratios(0.75, 0.375, 0.75, 0.875, 1.5, 4, 0.375), inlet=Inlet("scroll"))


def sized(case, shapes=SHAPES[:3], **options):
    return finish(size(case, shapes, Options(**{"max_stages": 1} | options)))


def speeds(sizing):
    return [stage.inlet_velocity_m_s for one in sizing.candidates for stage in one.result.stages]


@pytest.mark.parametrize(("margin", "on_drop"), [(1.0, 1.0), (1.25, 1.1), (1.4, 1.16)])
@pytest.mark.slow
def test_candidates_meet_the_limits_with_the_margins_and_little_more(margin, on_drop):
    sizing = sized(limited(DUTY, max_pressure_drop=3000), margin=margin, max_stages=2)
    rated = [calculate(replace(one.case, calibration=Calibration(on_drop, margin))) for one in sizing.candidates]
    assert all(one.overall_efficiency >= 0.85 and one.pressure_drop_pa <= 3000 for one in rated)
    assert rated[0].overall_efficiency < 0.86
    assert 15 <= min(speeds(sizing)) <= max(speeds(sizing)) <= 27


@pytest.mark.parametrize("ranking", ["yearly_cost", "height"])
def test_slots_and_scrolls_are_searched_together_as_well_as_a_grid_would(ranking):
    case, shapes = limited(DUTY, min_efficiency=0.7), [*SHAPES[:2], SCROLL]
    sizing = sized(case, shapes, ranking=ranking)
    assert case_score(sizing.candidates[0].case, ranking) <= 1.01 * grid_best(case, shapes, 1, 60, ranking)
    assert Inlet("scroll") in {one.result.stages[0].inlet for one in sizing.candidates}


def test_a_slower_or_faster_design_is_offered_only_if_no_other_fits_and_says_why():
    slow = sized(limited(DUTY, min_efficiency=0.6, max_pressure_drop=600))
    assert max(speeds(slow)) < 15
    assert "limit on pressure drop. So slower ones" in slow.notes[0]
    fast = sized(
        limited(DUTY, min_efficiency=None, max_height=2.0, max_parallel=4, max_pressure_drop=9000, max_cut_size=5e-6),
        SHAPES[2:3],
    )
    assert min(speeds(fast)) > 27
    assert "So faster ones" in fast.notes[0]


@pytest.mark.parametrize(
    ("limits", "options", "window"),
    [
        (Limits(), Options(), (15, 27)),
        (Limits(min_inlet_velocity=12), Options(), (12, 27)),
        (Limits(max_inlet_velocity=14), Options(), (10, 14)),
        (Limits(min_inlet_velocity=28), Options(), (28, 30)),
        (Limits(), Options(slowest=10), (10, 27)),
    ],
)
def test_the_users_velocity_limits_replace_the_usual_ones(limits, options, window):
    assert options.velocities(limits) == window


def test_a_laboratory_shape_is_offered_only_if_no_proven_one_fits():
    shapes = [SHAPES[0], replace(SHAPES[5], proven=False)]  # the second is the shorter
    easy = limited(DUTY, min_efficiency=0.6, max_parallel=1, max_pressure_drop=4000)
    assert {one.shapes[0].key for one in sized(easy, shapes, ranking="height").candidates} == {"stairmand-he"}
    low = sized(limited(easy, max_height=3.0), shapes)
    assert low.candidates[0].shapes[0].key == "peterson-whitby"
    assert "built in practice" in low.notes[0]


def test_candidates_are_banks_that_can_be_laid_out_and_count_their_manifolds():
    sizing = sized(limited(DUTY, min_efficiency=0.91, max_parallel=200, max_pressure_drop=3000))
    assert sizing.candidates
    for one in sizing.candidates:
        (stage,), (rated,) = one.case.stages, one.result.stages
        assert 1 < stage.parallel <= 16
        assert stage.bank.layout == ("two-rows" if stage.parallel in range(4, 17, 2) else "row")
        assert one.result.pressure_drop_pa > rated.pressure_drop_pa + 50
        assert one.footprint == pytest.approx(rated.bank.length_m * rated.bank.width_m)


@pytest.mark.slow
def test_a_limit_on_the_footprint_is_kept():
    free = sized(DUTY).candidates[0]
    tight = sized(limited(DUTY, max_footprint=0.9 * free.footprint, max_pressure_drop=4000)).candidates
    assert tight
    assert all(one.footprint <= 0.9 * free.footprint for one in tight)
    assert "max_footprint" in {check.key for check in sized(limited(DUTY, max_footprint=0.1)).nearest_miss.missed}


def test_no_dust_outlet_chokes():
    heavy = replace(DUTY, dust=replace(DUTY.dust, loading=5.0, entry_velocity=30.0), limits=Limits(max_cut_size=9e-6))
    fluffy = replace(heavy, mechanical=Mechanical(bulk_density=100))
    listed = sized(fluffy).candidates
    assert listed[0].case.stages != sized(heavy).candidates[0].case.stages
    assert all(check.passed for one in listed for check in one.result.checks if check.key == "dust_outlet")


@pytest.mark.slow
def test_if_no_bank_will_do_the_nearest_is_shown_with_two_stages():
    case = limited(DUTY, min_efficiency=0.945, max_parallel=4, max_pressure_drop=1500)
    stuck = sized(case, max_stages=2)
    assert (stuck.candidates, len(stuck.nearest_miss.shapes), len(stuck.two_stages.shapes)) == ((), 1, 2)
    assert stuck.two_stages.result.overall_efficiency > stuck.nearest_miss.result.overall_efficiency
    assert [check.key for check in stuck.two_stages.missed] == ["max_pressure_drop"]
    eased = sized(limited(case, max_pressure_drop=5000), max_stages=2)
    assert {len(one.shapes) for one in eased.candidates} == {2}
    assert [check.key for check in eased.nearest_bank.missed] == ["min_efficiency"]


@pytest.mark.parametrize("inlet", [Inlet("round"), Inlet("axial")], ids=lambda inlet: inlet.kind)
def test_the_users_kind_of_inlet_is_kept(inlet):
    sizing = sized(replace(limited(DUTY, min_efficiency=0.6), stages=(Stage(LAPPLE, 0.3, inlet=inlet),)))
    assert {one.result.stages[0].inlet for one in sizing.candidates} == {inlet}
    assert 15 <= min(speeds(sizing)) <= max(speeds(sizing)) <= 27


def test_with_no_size_analysis_a_cut_size_can_still_be_sized_for():
    case = replace(DUTY, dust=Dust(2700, 0.0, None), limits=Limits(max_cut_size=4e-6))
    assert sized(case).candidates[0].result.cut_size_um <= 4 / 1.25
    with pytest.raises(InputError, match=r"limits\.min_efficiency: .* size analysis"):
        sized(sizing_duty(replace(case, limits=DUTY.limits))[0])


def test_the_margin_gives_no_credit_for_a_scroll():
    scroll = sized(limited(DUTY, min_efficiency=0.65, max_parallel=40), [SCROLL]).candidates[0]
    slot = replace(scroll.case.stages[0], inlet=Inlet("slot"))
    as_slot = calculate(replace(scroll.case, stages=(slot,), calibration=Calibration(1, 1.25)))
    assert as_slot.overall_efficiency >= 0.65 - 1e-9


def is_met_outright(candidate):
    limits = [check for check in candidate.result.checks if check.kind == "limit"]
    return all(check.passed and check.status != LITTLE_MARGIN for check in limits)


@pytest.mark.parametrize("ranking", ["yearly_cost", "height"])
def test_the_cheapest_that_is_met_at_the_cautious_end_is_listed(ranking):
    case = limited(DUTY, min_efficiency=0.75, max_parallel=12)
    listed = sized(case, ranking=ranking).candidates
    assert [one.met_at_cautious_end for one in listed] == [is_met_outright(one) for one in listed]
    assert not listed[0].met_at_cautious_end
    cheapest = min(case_score(one.case, "yearly_cost") for one in listed if one.met_at_cautious_end)
    assert cheapest <= 1.01 * grid_best(case, SHAPES[:3], 1, 60, margins=(1.5, 1.2), cautious=True) < np.inf


def test_it_says_so_if_none_is_met_at_the_cautious_end():
    sizing = sized(limited(DUTY, min_efficiency=0.78, max_parallel=1))
    assert sizing.candidates
    assert "at the cautious end" in sizing.notes[0]


def test_solids_that_enter_at_the_speed_of_the_gas_take_none_of_the_pressure_drop():
    heavy = limited(replace(DUTY, dust=replace(DUTY.dust, loading=3.0)), max_pressure_drop=700)
    moving = replace(heavy, dust=replace(heavy.dust, entry_velocity=30.0))
    assert max(speeds(sized(heavy))) < 15 <= min(speeds(sized(moving)))  # 3 kg/m³ × (15 m/s)² = 675 Pa


def test_with_no_size_analysis_an_efficiency_at_a_size_can_be_sized_for():
    case = replace(DUTY, dust=Dust(2700, 0.0, None), limits=Limits(), targets=Targets(efficiency=0.8, at_size=8e-6))
    assert sized(sizing_duty(case)[0]).candidates[0].result.efficiency_at_size > 0.8
    with pytest.raises(InputError, match=r"limits\.at_size: .* needs both"):
        sized(replace(case, limits=Limits(min_efficiency_at_size=0.8)))
