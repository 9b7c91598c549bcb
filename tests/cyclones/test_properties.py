"""What must hold for every model, over the whole span of conditions."""

import warnings
from dataclasses import astuple, fields, replace

import numpy as np
import pytest

from cyclones.errors import NoMeaning
from cyclones.geometry import Ratios
from cyclones.models.registry import EFFICIENCY_MODELS, LOADING_FACTORS, PRESSURE_DROP_MODELS
from cyclones.stream import Stream
from tests.cyclones.builders import CURVE, LAPPLE, LORENZ, STAIRMAND, SWIFT_HE

COUNT = 3000
SIZES = np.geomspace(0.01e-6, 1000e-6, 120)[:, np.newaxis]
ROUNDING = 1e-12


@pytest.fixture(scope="module")
def designs():
    random = np.random.default_rng(2026)

    def between(low, high):
        """Even in the logarithm, with a tenth of the draws at each end."""
        return np.exp(np.log(low) + np.log(high / low) * np.clip(random.uniform(-0.125, 1.125, COUNT), 0, 1))

    high_throughput = Ratios(0.75, 0.375, 0.75, 0.875, 1.5, 4, 0.375)
    shapes = np.array([astuple(shape) for shape in (LAPPLE, STAIRMAND, SWIFT_HE, LORENZ, high_throughput)])
    ratios = Ratios(*(shapes[random.integers(len(shapes), size=COUNT)] * random.uniform(0.9, 1.1, (COUNT, 7))).T)
    assert ratios.possible().all()
    cyclone, temperature, pressure = ratios.scaled(between(0.01, 10)), between(250, 1400), between(0.5e5, 50e5)
    density = pressure / (287 * temperature)
    return cyclone, Stream(
        flow=between(1, 60) * cyclone.inlet_area,
        gas_density=density,
        viscosity=1.458e-6 * temperature**1.5 / (temperature + 110.4),
        particle_density=between(500, 8000),
        loading=between(1e-7, 20) * density * (random.random(COUNT) > 0.1),
        temperature=temperature,
        pressure=pressure,
        median_size=between(0.5e-6, 500e-6),
    )


@pytest.fixture(autouse=True)
def no_numpy_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        yield


def one(part, index):
    return replace(
        part, **{field.name: float(getattr(part, field.name)[index]) for field in fields(part) if field.name != "inlet"}
    )


def assert_scalars_agree(function, designs, array):
    """One design gives the array's value, and gives a reason wherever the array has none."""
    missing = np.isnan(array).reshape(-1, COUNT).any(axis=0)
    assert missing.mean() < 0.1
    for index in (*np.flatnonzero(~missing)[:25], *np.flatnonzero(missing)[:25]):
        arguments = [one(part, index) for part in designs]
        if missing[index]:
            with pytest.raises(NoMeaning, match=r"\w+ \w+"):
                function(*arguments)
        else:
            assert np.ravel(function(*arguments)) == pytest.approx(np.ravel(array[..., index]), rel=1e-9, abs=1e-15)


def curve_of(key):
    test = [CURVE] if key == "measured-curve" else []
    return lambda cyclone, stream: EFFICIENCY_MODELS[key].function(cyclone, stream, *test)


@pytest.mark.parametrize("key", EFFICIENCY_MODELS)
def test_grade_efficiency_is_a_fraction_that_rises_with_size(designs, key):
    grade = curve_of(key)(*designs)(SIZES)
    assert_scalars_agree(lambda *design: curve_of(key)(*design)(SIZES), designs, grade)
    grade = grade[:, ~np.isnan(grade).any(axis=0)]
    assert grade.min() >= 0
    assert grade.max() <= 1
    assert np.diff(grade, axis=0).min() >= -ROUNDING


@pytest.mark.parametrize("key", EFFICIENCY_MODELS)
def test_the_cut_size_is_where_the_curve_crosses_a_half(designs, key):
    curve = curve_of(key)(*designs)
    assert_scalars_agree(lambda *design: curve_of(key)(*design).cut_size, designs, curve.cut_size)
    assert np.nanmax(np.abs(curve.vortex(curve.cut_size) - 0.5)) < 1e-8


@pytest.mark.parametrize("key", PRESSURE_DROP_MODELS)
def test_the_euler_number_is_finite_and_positive(designs, key):
    function = PRESSURE_DROP_MODELS[key].function
    euler = function(*designs)
    assert np.isfinite(euler).all()
    assert euler.min() > 0
    assert_scalars_agree(function, designs, euler)


@pytest.mark.parametrize("key", LOADING_FACTORS)
def test_a_loading_factor_is_positive_and_is_one_in_clean_gas(designs, key):
    stream = designs[1]
    factor = LOADING_FACTORS[key].function(stream)
    assert (np.isnan(factor) == ((key == "smolik") & (stream.loading > 0.2))).all()
    assert np.nanmin(factor) > 0
    assert (factor[stream.loading == 0] == 1).all()
