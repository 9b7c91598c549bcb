"""Numbers that nobody here made: worked examples, measurements and other programs' output."""

import math
from dataclasses import replace

import numpy as np
import pytest

from cyclones import pressure_drop
from cyclones.case import Case, Models
from cyclones.design import calculate
from cyclones.efficiency.consensus import consensus
from cyclones.efficiency.equilibrium_orbit import barth_muschelknautz
from cyclones.efficiency.multi_region import mothes_loeffler
from cyclones.efficiency.time_of_flight import lapple
from cyclones.geometry import Geometry
from cyclones.sizes import SizeTable
from cyclones.stream import Stream
from cyclones.train import Duty, rate_train
from tests.cyclones.builders import LAPPLE, STAIRMAND, SWIFT_GP, SWIFT_HE, cooper_alley
from tests.reference import dyssol
from tests.reference.caped import assert_as_caped
from tests.reference.published import EULER_TESTS, NIIOGAZ, ZENZ_CHART

# The cyclone of funCyclone in SPOT 2.11.14 for R, with its defaults.
SPOT_CYCLONE = Geometry(1.26, 0.6, 0.2, 0.42, 0.65, 0.6, 2.5, 0.42)
SPOT_STREAM = Stream(1.3888889, 1.2, 1.85e-5, 2000)


def euler_to_pascal(euler, cyclone, stream):
    return euler * stream.gas_density * (stream.flow / cyclone.inlet_area) ** 2 / 2


def test_caped_problem_1():
    assert_as_caped(calculate(cooper_alley()), "cooper-alley")


def test_configuration_factors():
    """Koch and Licht (1977)."""
    factors = [shape.scaled(0.7).configuration_factor for shape in (STAIRMAND, SWIFT_HE, LAPPLE, SWIFT_GP)]
    assert factors == pytest.approx([551.3, 699.2, 402.9, 381.8], rel=0.001)


def test_cimbala():
    """Penn State ME 433, read second-hand."""
    curve = lapple(LAPPLE.scaled(0.45), Stream(0.55, 1.184, 1.849e-5, 730))
    assert curve.cut_size * 1e6 == pytest.approx(5.59987, abs=5e-6)
    assert curve(10e-6) == pytest.approx(0.7613, abs=5e-5)


def test_hoffmann_and_stein():
    """Example 6.A.1, read second-hand. Its friction factor, 0.0071, already holds the dust."""
    cyclone, stream = replace(STAIRMAND, outlet_diameter=0.375).scaled(0.2), Stream(0.04, 1.2, 1.8e-5, 2000, 0.0045)
    euler = pressure_drop.muschelknautz(cyclone, stream, wall_friction=0.0071 / (1 + 2 * math.sqrt(0.0045 / 1.2)))
    assert euler_to_pascal(euler, cyclone, stream) == pytest.approx(887, rel=0.01)


@pytest.mark.parametrize("run", dyssol.RUNS.values(), ids=dyssol.RUNS)
def test_dyssol(run):
    tolerance = 0.002 if run.stage.inlet.kind == "slot" else 0.003
    case = Case(run.gas, run.dust, Models("muschelknautz", "muschelknautz"), (run.stage,), run.flow)
    assert calculate(case, spread=False).overall_efficiency == pytest.approx(run.overall, abs=tolerance)
    train = rate_train(Duty.of(case), [(run.stage.geometry(), 1)])
    assert {size: train.grade_efficiency(size * 1e-6) for size in run.grade} == pytest.approx(run.grade, abs=tolerance)


def test_spot_barth_muschelknautz():
    stream = replace(SPOT_STREAM, loading=0.05, median_size=12.5e-6)  # SPOT takes a class midpoint for the median
    classes = SizeTable((0, 2, 4, 6, 8, 10, 15, 20, 30), (0, 0.02, 0.03, 0.05, 0.1, 0.3, 0.3, 0.2)).classes()
    curve, sizes = barth_muschelknautz(SPOT_CYCLONE, stream), classes.sizes_um * 1e-6
    euler = pressure_drop.barth_muschelknautz(SPOT_CYCLONE, stream)
    assert euler_to_pascal(euler, SPOT_CYCLONE, stream) == pytest.approx(1620.524, abs=1e-3)
    assert curve.vortex(sizes) @ classes.fractions == pytest.approx(0.886241, abs=1e-6)
    assert curve(sizes) @ classes.fractions == pytest.approx(0.968128, abs=1e-6)


def test_spot_mothes_loeffler():
    curve = mothes_loeffler(SPOT_CYCLONE, SPOT_STREAM, wall_friction=0.0075)
    assert curve(np.array([1, 2, 3, 4]) * 1e-6) == pytest.approx([0.0140576, 0.0609306, 0.1605185, 0.3817511], abs=1e-6)
    # Above 4 µm SPOT has a wrong sign; these are from a finite-volume solution of the balances.
    assert curve(np.array([5e-6, 6e-6, 8e-6])) == pytest.approx([0.855, 0.9341, 0.9742], abs=5e-4)


def test_chen_shi_gives_its_printed_values_for_cold_air():
    cold = [test for test in EULER_TESTS if test.temperature_k == 293]
    assert len(cold) == 7
    for test in cold:
        cyclone = test.ratios.scaled(test.diameter_m)
        stream = Stream(test.inlet_velocity_m_s * cyclone.inlet_area, test.gas_density, test.viscosity, 2000)
        assert pressure_drop.chen_shi(cyclone, stream) == pytest.approx(test.euler_chen_shi, rel=0.035)


@pytest.mark.parametrize("name", NIIOGAZ)
def test_briggs_is_within_6_percent_of_the_handbooks_loading_factors(name):
    factors = NIIOGAZ[name].loading_factors
    ours = {grams: pressure_drop.briggs(replace(SPOT_STREAM, loading=grams / 1000)) for grams in factors}
    assert ours == pytest.approx(factors, rel=0.06)


@pytest.mark.parametrize("grams", [grams for grams in ZENZ_CHART if grams >= 10])
def test_the_default_credits_loading_no_more_than_zenzs_chart(grams):
    curve = consensus(SPOT_CYCLONE, replace(SPOT_STREAM, loading=grams / 1000))
    coarse = 10 * curve.cut_size
    still_escaping = (1 - curve(coarse)) / (1 - curve.vortex(coarse))
    assert still_escaping >= max((1 - np.array(ZENZ_CHART[grams])) / (1 - np.array(ZENZ_CHART[1]))) - 1e-9
