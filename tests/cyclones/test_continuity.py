"""The default has no step across the shape."""

from dataclasses import replace

import numpy as np
import pytest

from cyclones.accuracy.likely_range import Ends
from cyclones.efficiency.consensus import consensus, without_slip
from cyclones.efficiency.equilibrium_orbit import barth
from cyclones.efficiency.multi_region import lorenz, mothes_loeffler
from cyclones.geometry import RATIO_NAMES, STAIRMAND, Ratios
from cyclones.inlet import INLET_NAMES, Inlet
from cyclones.models.registry import DEFAULT_MODELS
from cyclones.shapes import SHAPES
from cyclones.sizes import LogNormal
from cyclones.stream import Stream
from cyclones.train import Duty, rate_train

FEED = LogNormal(8, 2.5).classes(12)
# Far past every standard shape, on both sides of each point where a published model loses its meaning.
SWEEPS = Ratios((0.05, 2), (0.03, 0.49), (0.1, 0.98), (0.02, 2.5), (0.3, 5), (1, 15), (0.03, 1))
DIAMETERS = (0.02, 0.15, 0.45, 5)
POINTS = 40
TAN_1 = np.tan(np.radians(1))
NO_HEIGHT = ("round", "axial")  # their flow area does not depend on it


def rated(cyclone, velocity=15):
    stream = Stream(velocity * cyclone.inlet_area, 1.2, 1.8e-5, 2000, loading=0.01)
    return rate_train(Duty(stream, FEED, DEFAULT_MODELS), [(cyclone, 1)])


def answers(cyclone, velocity):
    train = rated(cyclone, velocity)
    escaping = [1 - one.efficiency for one in (train, Ends(train).cautious)]
    return np.log(np.broadcast_arrays(train.cut_size, train.stages[0].euler_number, *escaping))


@pytest.mark.parametrize(
    ("kind", "name"),
    [(kind, name) for kind in INLET_NAMES for name in RATIO_NAMES if name != "inlet_height" or kind not in NO_HEIGHT],
)
def test_no_step_across_any_ratio(kind, name):
    """Look ever closer at the sharpest bend of each answer. A slope flattens out under that, and a step stays."""
    inlet, random = Inlet(kind), np.random.default_rng([list(INLET_NAMES).index(kind), RATIO_NAMES.index(name)])
    shapes = [one.ratios for one in SHAPES.values() if one.ratios.possible(inlet)]
    for diameter in DIAMETERS:
        shape, velocity = shapes[random.integers(len(shapes))], random.uniform(5, 25)
        values = np.geomspace(*getattr(SWEEPS, name), 5 * POINTS)
        values = values[np.broadcast_to(replace(shape, **{name: values}).possible(inlet), values.shape)][None]
        for _ in range(4):
            found = answers(replace(shape, **{name: values}).scaled(diameter, inlet), velocity)
            assert np.isfinite(found).all()
            rows = np.arange(4) % len(values)  # from the second look on, each answer has its own row of values
            own = found[np.arange(4), rows]
            at = np.abs(np.diff(own, 2)).argmax(axis=1)
            values = np.geomspace(values[rows, at], values[rows, at + 2], POINTS, axis=1)
        assert np.abs(np.diff(own)).max() < 1e-3, (diameter, shape, values[:, 0])


@pytest.mark.parametrize("key", SHAPES)
def test_removing_the_cone_does_not_improve_the_default(key):
    shape, diameters = SHAPES[key].ratios, np.geomspace(0.02, 5, 25)
    with_cone = rated(shape.scaled(diameters)).cut_size
    for change in ({"dust_outlet_diameter": 1.0}, {"barrel_height": shape.total_height - 0.01}):
        assert (rated(replace(shape, **change).scaled(diameters)).cut_size >= with_cone).all()


@pytest.mark.parametrize(
    ("asked", "held"),
    [
        ({"dust_outlet_diameter": 1.0}, {"dust_outlet_diameter": 1 - 5 * TAN_1}),
        ({"barrel_height": 3.75}, {"barrel_height": 3.75, "dust_outlet_diameter": 1 - 0.5 * (0.625 * TAN_1) ** 0.5}),
        ({"vortex_finder_length": 0.1}, {"vortex_finder_length": 0.25, "barrel_height": 1.65, "total_height": 4.15}),
        ({"outlet_diameter": 0.9}, {"outlet_diameter": 0.99 * ((1.5 + 2.5 * (1 + 0.375 + 0.375**2) / 3) / 4) ** 0.5}),
    ],
    ids=["no cone", "short cone", "short vortex finder", "wide gas outlet"],
)
def test_the_blend_takes_the_nearest_shape_that_the_manual_gives(asked, held):
    cyclone, nearest = (replace(STAIRMAND, **changes).scaled(0.02) for changes in (asked, held))
    stream = Stream(6e-4, 1.2, 1.8e-5, 2000)
    sizes = barth(cyclone, stream).cut_size, *(model(nearest, stream).cut_size for model in (mothes_loeffler, lorenz))
    found = without_slip(consensus(cyclone, stream).cut_size, stream)
    assert found == pytest.approx(np.cbrt(np.prod(sizes)), rel=1e-6)
