"""The piece between a round duct and the cyclone's inlet, on the inlet's centre line."""

import math
from dataclasses import dataclass
from functools import reduce

import numpy as np

from cyclones.numerics.arrays import Values, unboxed

_STEEPEST = math.radians(15)  # between a wall and the centre line; steeper walls lose pressure and hold dust


@dataclass(frozen=True)
class Transition:
    diameter: float  # inside, at the duct
    length: float  # of the plate, between its flanges
    flange_thickness: float

    @property
    def overall_length(self) -> float:
        return self.length + 2 * self.flange_thickness


def shortest_transition(diameter: float, *inlet_spans: Values) -> Values:
    """One duct diameter, or more where the walls would be steep. The spans are across the inlet's sides and corners."""
    lengths = (abs(span - diameter) / 2 / math.tan(_STEEPEST) for span in inlet_spans)
    return unboxed(reduce(np.maximum, lengths, diameter))
