"""From a case's stages to the cyclones that get built: unknown and matched diameters filled in, and rounded."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cyclones.case import Stage
from cyclones.geometry import Geometry, Ratios
from cyclones.inlet import SLOT, Inlet
from cyclones.numerics.arrays import Values
from cyclones.train import Duty, Train

MIN_DIAMETER, MAX_DIAMETER = 0.002, 20.0


def rounded(geometry: Geometry, step: float) -> Geometry:
    """Every dimension at its nearest multiple of `step`, halves going up. A step of zero changes nothing."""
    if not step:
        return geometry
    # The inner rounding keeps 62.5 mm from going either way with the last bit of a float.
    steps = {name: np.floor(np.round(length / step, 9) + 0.5) for name, length in geometry.lengths.items()}
    # An inlet that fits the annulus, as Lapple's just does, must not be rounded into needing a scroll.
    fitted = geometry.inlet_width <= geometry.annulus_width * (1 + 1e-9)
    widest = np.where(fitted, (steps["diameter"] - steps["outlet_diameter"]) // 2, np.inf)
    steps["inlet_width"] = np.minimum(steps["inlet_width"], widest)
    steps["inlet_height"] = steps[geometry.inlet.traits.height_key]
    return replace(geometry, **{name: np.round(count * step, 12) for name, count in steps.items()})


def diameter_for_velocity(
    ratios: Ratios, flow_per_cyclone: Values, inlet_velocity: Values, inlet: Inlet = SLOT
) -> Values:
    return np.sqrt(flow_per_cyclone / (inlet_velocity * ratios.scaled(1.0, inlet).inlet_area))


def is_unknown(stage: Stage) -> bool:
    return stage.diameter is None and not stage.match_outlet_velocity


def lay_out(duty: Duty, stages: Sequence[Stage], unknown_diameter: Values = None, rounding: float = 0.0) -> Train:
    train = Train(duty)
    for stage in stages:
        diameter = unknown_diameter
        if stage.match_outlet_velocity:
            flow = train.outlet.stream.flow / stage.parallel
            diameter = diameter_for_velocity(stage.ratios, flow, train.stages[-1].outlet_velocity, stage.inlet)
        train = train.then(rounded(stage.geometry(diameter), rounding), stage.parallel, stage.bank, stage.duct)
    return train
