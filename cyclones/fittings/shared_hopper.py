"""One rectangular hopper under a whole bank: upright walls, then four sloping ones. Numbers may be arrays."""

import math
from dataclasses import dataclass, replace

import numpy as np

from cyclones.fittings.hopper import SLOPE
from cyclones.fittings.plate import Supply
from cyclones.numerics.arrays import Values, unboxed

_LONGEST_PYRAMID = 1.6  # length over width; a longer hopper is a trough, for a screw conveyor


@dataclass(frozen=True)
class SharedHopper:
    length: Values  # inside, along x
    width: Values
    outlet_length: Values
    outlet_width: Values
    top: Values  # the level of the top of its upright walls
    shell_height: Values
    freeboard: Values  # from there down to the dust, levelled, when it is full
    thickness: Values
    flange_width: Values
    flange_thickness: Values

    @classmethod
    def holding(
        cls, volume: Values, length: Values, width: Values, valve: Values, top: Values, freeboard: Values,
        thickness: Values, flange: tuple[Values, Values], supply: Supply,
    ) -> "SharedHopper":  # fmt: skip
        short = np.minimum(length, width)
        outlet = [
            unboxed(valve + np.where(side > _LONGEST_PYRAMID * short, side - short, 0)) for side in (length, width)
        ]
        empty = cls(length, width, outlet[0], outlet[1], top, freeboard, freeboard, thickness, *flange)
        depth = np.maximum(volume - empty.capacity, 0) / (length * width)
        return replace(empty, shell_height=supply.round_up(freeboard + depth))

    @property
    def runs(self) -> tuple[Values, Values]:
        """How far the sloping walls come in, along x and along y."""
        return (self.length - self.outlet_length) / 2, (self.width - self.outlet_width) / 2

    @property
    def slope_height(self) -> Values:
        return unboxed(np.maximum(*self.runs) * math.tan(SLOPE))

    @property
    def is_trough(self) -> Values:
        return self.outlet_length != self.outlet_width

    @property
    def bottom(self) -> Values:
        """The level of the outlet's face. A square-cut sloping plate hangs a little below its inside edge."""
        dip = self.thickness * math.cos(SLOPE)
        return self.top - self.shell_height - self.slope_height - dip - self.flange_thickness

    @property
    def half_spans(self) -> tuple[Values, Values]:
        """Outside, in plan."""
        pairs = (self.length, self.outlet_length), (self.width, self.outlet_width)
        x, y = (unboxed(np.maximum(side / 2, low / 2 + self.flange_width) + self.thickness) for side, low in pairs)
        return x, y

    @property
    def capacity(self) -> Values:
        top, low = self.length * self.width, self.outlet_length * self.outlet_width
        middle = (self.length + self.outlet_length) * (self.width + self.outlet_width)
        return self.slope_height * (top + middle + low) / 6 + top * (self.shell_height - self.freeboard)

    @property
    def sloping_walls(self) -> list[tuple[Values, Values]]:
        """The width at the top and the length down the slope: of an end, and of a side."""
        pairs = zip((self.width, self.length), self.runs, strict=True)
        return [(top, np.hypot(run, self.slope_height)) for top, run in pairs]

    @property
    def sloping_area(self) -> Values:
        (_, ends), (_, sides) = self.sloping_walls
        return (self.width + self.outlet_width) * ends + (self.length + self.outlet_length) * sides

    @property
    def steel_volume(self) -> Values:
        shell = 2 * (self.length + self.width) * self.shell_height
        return (self.length * self.width + shell + self.sloping_area) * self.thickness
