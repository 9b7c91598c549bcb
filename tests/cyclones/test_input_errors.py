from dataclasses import replace

import pytest

from cyclones.case import Calibration, Dust, Gas, Limits, Models, Operating, Prices, Stage, Targets
from cyclones.design import calculate
from cyclones.errors import InputError
from tests.cyclones.builders import CURVE, LAPPLE, TABLE, cooper_alley, models

NAN = float("nan")
UNSIZED = (Stage(LAPPLE),)


def shaped(**ratios):
    return {"stages": (Stage(replace(LAPPLE, **ratios), 1.0),)}


def curve(**changes):
    return {"models": Models("measured-curve", "core", measured_curve=replace(CURVE, **changes))}


BAD = [
    ({"flow": 0}, "flow", "above zero"),
    ({"flow": -1}, "flow", "above zero"),
    ({"flow": NAN}, "flow", "finite"),
    ({"flow": 100}, "flow", "speed of sound"),
    ({"flow": 30}, "flow", "own pressure"),
    ({"gas": Gas(-5, 1e5, 1, 2e-5)}, "gas.temperature", "above zero"),
    ({"gas": Gas(293, 1e5, 998, 2e-5)}, "gas.density", "liquid"),
    ({"gas": Gas(293, 1e5, 1.2, 1e-3)}, "gas.viscosity", "liquid"),
    ({"dust": Dust(0.9, 0.005, TABLE)}, "dust.density", "denser than the gas"),
    ({"dust": Dust(1600, -1, TABLE)}, "dust.loading", "zero or more"),
    ({"dust": Dust(1600, NAN, TABLE)}, "dust.loading", "finite"),
    ({"dust": Dust(1600, 80, TABLE)}, "dust.loading", "not 80000 g/m³"),
    ({"stages": ()}, "stages", "no cyclone to calculate"),
    ({"stages": (Stage(LAPPLE, 1.0),) * 7}, "stages", "from 1 to 6"),
    ({"stages": (Stage(LAPPLE, 1000.0),)}, "stages[0].diameter", "not 1000 m"),
    ({"stages": (Stage(LAPPLE, 1.0), Stage(LAPPLE, 1.0, 0))}, "stages[1].parallel", "above zero"),
    ({"stages": (Stage(LAPPLE, 1.0, 1.5),)}, "stages[0].parallel", "whole number"),
    ({"stages": (Stage(LAPPLE, match_outlet_velocity=True),)}, "stages[0].match_outlet_velocity", "first stage"),
    (shaped(outlet_diameter=1.1), "stages[0].ratios.outlet_diameter", "narrower than the body"),
    (shaped(vortex_finder_length=3.6), "stages[0].ratios.vortex_finder_length", "through the cone"),
    (shaped(vortex_finder_length=5), "stages[0].ratios.vortex_finder_length", "through the cone"),
    (shaped(barrel_height=4.5), "stages[0].ratios.barrel_height", "shorter"),
    (shaped(inlet_width=NAN), "stages[0].ratios.inlet_width", "finite"),
    ({"flow": 9e4, "stages": UNSIZED, "targets": Targets(0.8)}, "stages[0].parallel", "No diameter"),
    ({"flow": None}, "flow", "Too few"),
    ({"stages": UNSIZED}, "stages[0].diameter", "Too few"),
    ({"targets": Targets(efficiency=0.8)}, "targets.efficiency", "Too many"),
    ({"flow": None, "targets": Targets(0.8, pressure_drop=900)}, "targets.pressure_drop", "Too many"),
    ({"stages": UNSIZED, "targets": Targets(0.8, cut_size=5e-6)}, "targets.cut_size", "Too many"),
    ({"stages": UNSIZED, "targets": Targets(efficiency=80)}, "targets.efficiency", "fraction"),
    ({"targets": Targets(inlet_velocity=20)}, "targets.inlet_velocity", "Too many"),
    ({"limits": Limits(min_inlet_velocity=35)}, "limits.max_inlet_velocity", "above the lowest"),
    ({"operating": Operating(min_flow=3)}, "operating.min_flow", "above the normal"),
    ({"operating": Operating(max_flow=80)}, "operating.max_flow", "speed of sound"),
    ({"prices": Prices(fan_efficiency=65)}, "prices.fan_efficiency", "0.05 to 1"),
    ({"models": Models("laple", "core")}, "models.efficiency", 'mean "lapple"'),
    ({"models": models(pressure_drop="lorenz", loading_factor="briggs")}, "models.loading_factor", "twice"),
    ({"models": models(efficiency_constants={"diffusivity": 1})}, "models.efficiency_constants.diffusivity", "no such"),
    (
        {"models": models("muschelknautz", efficiency_constants={"curve_width": 1})},
        "models.efficiency_constants.curve_width",
        "2 to 4",
    ),
    ({"models": models(loading_factor="smolik"), "dust": Dust(1600, 0.3, TABLE)}, "models.loading_factor", "200 g/m³"),
    ({"models": Models("measured-curve", "core")}, "models.measured_curve", "Give the curve"),
    (curve(diameter=1e308), "models.measured_curve.diameter", "0.002 to 20 m"),
    (curve(efficiencies=(0.6,) * 7), "models.measured_curve.efficiencies", "50 %"),
    (curve(sizes_um=(7, 6, 5, 4, 3, 2, 1)), "models.measured_curve.sizes_um", "rise"),
    ({"calibration": Calibration(1.1, 1, "lapple", "core")}, "models.pressure_drop", 'fitted with "core"'),
]


@pytest.mark.parametrize(("changes", "field", "words"), BAD)
def test_bad_input_names_one_field_and_the_cause(changes, field, words):
    with pytest.raises(InputError) as caught:
        calculate(cooper_alley(**changes))
    assert [problem.field for problem in caught.value.problems] == [field]
    assert words in caught.value.cause


def test_all_problems_come_at_once():
    with pytest.raises(InputError) as caught:
        calculate(cooper_alley(flow=-1, dust=Dust(0, 0, TABLE), **shaped(outlet_diameter=2)))
    assert len(caught.value.problems) == 3
