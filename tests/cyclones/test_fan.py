from dataclasses import replace

import pytest

from cyclones.case import Fan, Limits, Prices, Stage, Targets
from cyclones.design import as_built, calculate
from cyclones.errors import InputError
from cyclones.studies.sizing.candidates import sizing_duty
from tests.cyclones.builders import LAPPLE, cooper_alley, models

# The cyclone loses 8 × 1.004/2 × (Q/0.125)² = 257.024 Q², and the ducts 100 Q². The fan gives 3000 − 500 Q.
FAN = Fan((1.0, 2.0, 4.0), (2500.0, 2000.0, 1000.0), duct_loss=400, duct_flow=2.0)
DRIVEN = cooper_alley(models=models(pressure_drop="shepherd-lapple"), flow=None, fan=FAN)
FLOW = (-500 + (500**2 + 4 * 357.024 * 3000) ** 0.5) / (2 * 357.024)


def test_the_flow_is_where_the_fan_meets_the_cyclones_and_ducts():
    result = calculate(DRIVEN)
    assert result.flow_m3_s == pytest.approx(FLOW) == pytest.approx(2.28190, abs=1e-5)
    assert (result.fan.fan_pressure_pa, result.fan.duct_loss_pa) == pytest.approx((3000 - 500 * FLOW, 100 * FLOW**2))
    assert result.fan_power_w == pytest.approx(FLOW * (3000 - 500 * FLOW) / 0.65)
    assert result.fan.system_pressures_pa == pytest.approx([357.024 * q**2 for q in result.fan.flows_m3_s], abs=1e-3)
    assert result.fan.likely_flow_m3_s[0] < result.fan.likely_flow_m3_s[1]
    assert calculate(as_built(DRIVEN, result)).pressure_drop_pa == pytest.approx(result.pressure_drop_pa)


def test_a_curve_drawn_for_denser_gas_gives_less():
    flow = calculate(replace(DRIVEN, fan=replace(FAN, density=2.008))).flow_m3_s
    assert 357.024 * flow**2 == pytest.approx((3000 - 500 * flow) / 2)


@pytest.mark.parametrize(
    "targets", [Targets(inlet_velocity=FLOW / 0.125), Targets(pressure_drop=257.024 * FLOW**2)], ids=str
)
def test_the_fan_and_one_target_find_flow_and_diameter(targets):
    result = calculate(replace(DRIVEN, stages=(Stage(LAPPLE),), targets=targets))
    assert (result.flow_m3_s, result.stages[0].diameter_m) == pytest.approx((FLOW, 1.0))


def test_the_fan_and_a_cut_size_find_flow_and_diameter():
    targets = Targets(cut_size=calculate(DRIVEN).cut_size_um * 1e-6)
    assert calculate(replace(DRIVEN, stages=(Stage(LAPPLE),), targets=targets)).flow_m3_s == pytest.approx(FLOW)


def test_no_other_cyclones_are_offered_that_the_fan_could_not_drive():
    case = replace(DRIVEN, limits=Limits(min_efficiency=0.8))
    assert calculate(case).alternatives == ()
    assert sizing_duty(case)[0].limits.max_pressure_drop == pytest.approx(257.024 * FLOW**2, abs=1)


def test_every_result_has_the_fans_power():
    result = calculate(replace(DRIVEN, fan=None, flow=2.5, prices=Prices(fan_efficiency=0.5)))
    assert result.fan_power_w == pytest.approx(2.5 * 257.024 * 2.5**2 / 0.5)


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"flow": 2.0}, "flow", "the fan sets the flow"),
        ({"targets": Targets(efficiency=0.7)}, "targets.efficiency", "the fan is one"),
        ({"fan": Fan((0.5, 1.0), (2500, 2000))}, "fan.flows", "above its last point"),
        ({"fan": Fan((4.0, 6.0), (2500, 2000))}, "fan.flows", "below its first point"),
        ({"fan": Fan((2.0, 1.0), (2500, 2000))}, "fan.flows", "must rise"),
        ({"fan": Fan((1.0, 2.0), (2500,))}, "fan.pressures", "as many"),
        ({"fan": Fan((1.0, 2.0), (2500, float("nan")))}, "fan.pressures", "must be from"),
        ({"fan": replace(FAN, duct_flow=None)}, "fan.duct_flow", "Give the flow"),
        ({"fan": replace(FAN, duct_flow=7200)}, "fan.duct_flow", "Check its unit"),
    ],
)
def test_a_fan_that_cannot_be_used_is_refused(changes, field, words):
    with pytest.raises(InputError, match=words) as refusal:
        calculate(replace(DRIVEN, **changes))
    assert refusal.value.field == field


def test_the_ducts_lose_more_on_cold_gas_too():
    result = calculate(DRIVEN)
    denser = DRIVEN.gas.temperature / 293.15
    assert result.cold_start_pressure_drop_pa == pytest.approx(denser * 257.024 * FLOW**2)
    assert result.cold_start_fan_power_w == pytest.approx(denser * 357.024 * FLOW**3 / 0.65)


def test_crossings_close_together_are_told_apart():
    # The losses are 1028, 1091 and 1157 Pa at 2, 2.06 and 2.12 m³/s.
    fan = Fan((1.0, 2.0, 2.06, 2.12, 4.0), (1500, 1000, 1200, 1100, 500))
    result = calculate(replace(DRIVEN, fan=fan))
    assert 1.9 < result.flow_m3_s < 2.0
    assert any("also stable at 2.1 m³/s" in text for text in result.warnings)


def test_a_target_that_the_fan_meets_only_where_it_cannot_settle_is_refused():
    fan = Fan((1.0, 2.0, 2.2), (500, 500, 2500))
    with pytest.raises(InputError, match="cannot settle"):
        calculate(replace(DRIVEN, fan=fan, stages=(Stage(LAPPLE),), targets=Targets(pressure_drop=1500)))
