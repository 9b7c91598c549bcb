from dataclasses import replace

import numpy as np
import pytest

from cyclones import Case, Dust, Gas, LogNormal, Stage, calculate
from cyclones.calculation.layout import lay_out
from cyclones.calculation.machine import Machine
from cyclones.case import Limits, Operating
from cyclones.fabrication import construct_stage
from cyclones.fittings.mechanical import Mechanical
from cyclones.train import Duty

HOPPER = {"hopper_hours": 8, "bulk_density": 700}


def train_of(diameter, **mechanical):
    stages = (Stage.standard("stairmand-ht", diameter), Stage.standard("stairmand-he", diameter, 4))
    dust = Dust(2700, 0.02, LogNormal(20, 3))
    return Case(Gas.air(), dust, stages=stages, flow=4 * diameter**2, mechanical=Mechanical.current(**mechanical))


@pytest.mark.parametrize("mechanical", [{}, HOPPER, {"standard": "us", **HOPPER}, {"flanges": False, **HOPPER}])
def test_heights_of_an_array_are_those_checked_and_drawn_for_each_design(mechanical):
    diameters = np.array([0.1, 0.25, 0.6, 1.3, 3.0])
    many = train_of(diameters, **mechanical)
    heights = Machine(many, lay_out(Duty.of(many), many.stages)).heights
    for diameter, expected in zip(diameters.tolist(), np.transpose(heights), strict=True):
        case = replace(train_of(diameter, **mechanical), limits=Limits(max_height=5))
        result = calculate(case, spread=False)
        assert [check.value for check in result.checks if check.key == "max_height"] == pytest.approx(expected)
        assert [construct_stage(case, result, index).overall_height for index in (0, 1)] == pytest.approx(expected)


def test_a_hopper_holds_its_hours_at_the_peak_flow():
    normal = train_of(1.0, **HOPPER)
    case = replace(normal, operating=Operating(max_flow=6.0))
    peak = calculate(replace(normal, flow=6.0), spread=False).stages[0].collected.mass_flow_kg_s
    assert construct_stage(case, calculate(case, spread=False), 0).hopper.dust_mass >= peak * 8 * 3600


def test_a_result_stored_with_no_hopper_catch_keeps_the_hopper_of_its_predicted_catch():
    case = train_of(1.0, **HOPPER)
    result = calculate(case, spread=False)
    stored = replace(result, stages=tuple(replace(stage, hopper_catch_kg_s=None) for stage in result.stages))
    then, now = (construct_stage(case, one, 1).hopper for one in (stored, result))
    assert then.catch == result.stages[1].collected.mass_flow_kg_s / 4
    assert then.capacity < now.capacity
