"""The limit on the footprint, and alternatives that can be built."""

from dataclasses import replace

import pytest

from cyclones import Case, Dust, Gas, Limits, LogNormal, Stage, calculate
from cyclones.fittings.ductwork import BankLayout
from cyclones.fittings.mechanical import Mechanical
from cyclones.result import NO_CHECK_FAILS, NOT_CHECKED

ONE = Stage.standard("stairmand-he", 1.0)
FOUR = replace(Stage.standard("stairmand-he", 0.5, 4), bank=BankLayout("two-rows"))
CASE = Case(Gas.air(), Dust(2700, 0.005, LogNormal(10, 2.5)), stages=(ONE,), flow=1.6, limits=Limits(max_footprint=2))


def rate(*stages, **changes):
    result = calculate(replace(CASE, stages=stages, **changes), spread=False)
    return result, next(check for check in result.checks if check.key == "max_footprint")


def test_one_cyclone_takes_the_rectangle_around_it_and_its_duct():
    plate = Mechanical(thickness=0.005, flange_width=0.045, inlet_duct_length=0.9)
    _, check = rate(ONE, mechanical=plate)
    assert (check.value, check.passed) == (pytest.approx(1.1 * (0.55 + 0.9)), True)
    assert rate(ONE, mechanical=replace(plate, transition_diameter=0.4))[1].value > 1.15 * (0.55 + 0.9 + 0.4)


def test_the_stages_add_up_and_a_bank_takes_its_length_times_its_width():
    result, check = rate(ONE, FOUR)
    bank = result.stages[1].bank
    assert check.value == pytest.approx(rate(ONE)[1].value + bank.length_m * bank.width_m)
    assert check.missed


def test_with_no_bank_the_footprint_is_never_met():
    result, check = rate(replace(FOUR, bank=None), limits=Limits(max_footprint=1000, min_efficiency=0.97))
    assert check.status == NOT_CHECKED
    assert any("Footprint" in text for text in result.not_checked)
    assert {one.meets_limits for one in result.alternatives} == {False}
    assert "footprint is not checked" in result.alternatives[0].description
    assert rate(replace(FOUR, bank=None))[0].describe_state() != NO_CHECK_FAILS


def test_an_alternative_has_no_more_cyclones_than_a_bank_holds():
    found = calculate(replace(CASE, limits=Limits(min_efficiency=0.995)), spread=False).alternatives
    assert max(count for one in found for _, _, count in one.stages) == 16


def test_an_alternative_has_no_dust_outlet_that_lumps_would_block():
    case = replace(CASE, dust=Dust(2700, 0.005, LogNormal(6000, 4)), limits=Limits(max_cut_size=1e-6))
    ((_, diameter, _),) = calculate(case, spread=False).alternatives[0].stages
    assert 0.375 * diameter > 6 * 6e-3 * 4**1.28  # the outlet, against six times the D90
