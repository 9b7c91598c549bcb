from dataclasses import replace

import numpy as np
import pytest

from cyclones.case import Prices, Stage
from cyclones.design import calculate
from cyclones.fabrication import build_stage
from cyclones.fabrication.bill import bill_of_materials
from cyclones.fittings.ductwork import BankLayout
from cyclones.fittings.mechanical import Mechanical
from cyclones.studies.cost import estimate, purchase_cost
from tests.cyclones.studies.duties import LAPPLE, STAIRMAND, VENT

CFM = 4.719474432e-4


def design(flow=2.0, diameter=0.7, parallel=2, **changes):
    case = replace(VENT, flow=flow, stages=(Stage(LAPPLE, diameter, parallel),), **changes)
    return case, calculate(case, spread=False)


def test_the_purchase_cost_follows_the_correlation():
    # ln 10,000 = 9.21034, and 9.3485 − 7.26880 + 7.19955 = 9.27925.
    assert purchase_cost(10_000 * CFM) == pytest.approx(10_713, abs=1)
    assert purchase_cost(10_000 * CFM, 1134) == pytest.approx(21_427, abs=2)


def test_the_correlation_holds_up_to_its_ends_and_no_further():
    priced = np.isfinite(purchase_cost(np.array([199, 200, 100_000, 100_100]) * CFM))
    assert priced.tolist() == [False, True, True, False]


def test_costs_follow_the_prices():
    prices = Prices(0.2, 5000, 0.5, 567, 0.1)
    case, result = design(flow=20_000 * CFM, diameter=1.6, prices=prices)
    cost = estimate(case, result)
    drop = 8 * 1.204 / 2 * (10_000 * CFM / (0.8 * 0.4)) ** 2
    assert cost.fan_power_w == pytest.approx(20_000 * CFM * drop / 0.5)
    assert cost.yearly_energy_cost == pytest.approx(cost.fan_power_w / 1000 * 5000 * 0.2)
    # Lapple has 11.8494 D² of plate and Stairmand 11.5285 D², which at 18 m/s has D² = 4.71947/1.8.
    steel = 11.8494 * 1.6**2 / (11.5285 * 4.71947 / 1.8)
    assert cost.purchase_cost == pytest.approx(2 * 10_713 * steel, abs=2)
    assert cost.yearly_cost == pytest.approx(cost.yearly_energy_cost + 2142.7 * steel, abs=1)
    assert cost.notes == ()


def test_a_stairmand_at_18_m_s_costs_seiders_figure_and_twice_the_diameter_four_times_that():
    diameter = (10_000 * CFM / 1.8) ** 0.5
    for times, expected in ((1, 10_713), (2, 42_853)):
        case = replace(
            VENT, flow=10_000 * CFM, stages=(Stage(STAIRMAND, times * diameter),), prices=Prices(cost_index=567)
        )
        assert estimate(case, calculate(case)).purchase_cost == pytest.approx(expected, abs=4)


@pytest.mark.parametrize(("flow", "diameter"), [(0.02, 0.07), (120, 5.0)])
def test_outside_its_range_there_is_no_purchase_cost_and_a_note_says_why(flow, diameter):
    cost = estimate(*design(flow, diameter))
    assert (cost.purchase_cost, cost.yearly_cost) == (None, None)
    assert cost.yearly_energy_cost > 0
    assert "200 to 100,000 ft³/min" in cost.notes[0]


def test_a_bank_adds_to_the_price_about_as_it_adds_to_the_bill_of_materials():
    loose, _ = design(parallel=4, diameter=0.5)
    joined = replace(loose, stages=(replace(loose.stages[0], bank=BankLayout("two-rows")),))
    rated = [(case, calculate(case, spread=False)) for case in (loose, joined)]
    before, after = (bill_of_materials(build_stage(*pair, 0), 4).mass for pair in rated)
    bodies = 4 * 11.8494 * 0.5**2 * rated[0][1].stages[0].plate_thickness_m * 7850
    ratio = estimate(*rated[1]).purchase_cost / estimate(*rated[0]).purchase_cost
    assert ratio - 1 == pytest.approx((after - before) / bodies, rel=0.2)


def test_another_plate_is_not_passed_off_as_priced():
    assert "not for Aluminium" in estimate(*design(mechanical=Mechanical(material="Aluminium"))).notes[0]
