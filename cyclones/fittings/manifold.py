"""A manifold: a trunk of one height that tapers in plan, with a branch at 45° to each body. Numbers may be arrays.

In its own plan, u runs along the row from the first body's axis, away from the flange, and v runs toward the row.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cyclones.numerics.arrays import Values, unboxed


class Branch(NamedTuple):
    """A rectangular duct, by its inside."""

    width: Values
    height: Values
    offset: Values  # of its centre line from the body's axis, toward the trunk
    end: Values  # how far past the body's axis it ends; negative if before


@dataclass(frozen=True)
class Manifold:
    branch: Branch
    width: Values  # inside, at the flange
    height: Values
    floor: Values  # the level of its inside
    wall: Values  # the v of the inside of the wall that faces the row, at the flange
    rows: int
    per_row: Values
    pitch: Values
    row_offset: Values  # the v of the bodies
    thickness: Values
    branch_thickness: Values
    room: Values
    neck: Values  # the straight length behind the flange

    @property
    def _ledge(self) -> Values:
        """Of wall, before the first branch and after the last."""
        return self.room / 2 + 2 * self.thickness

    @cached_property
    def start(self) -> Values:
        """The u at which the taper starts."""
        side = self.branch.offset - self.branch.width / 2 - self.branch_thickness
        return np.sqrt(2) * side - (self.row_offset - self.wall) - self._ledge

    @property
    def face(self) -> Values:
        return self.start - self.neck

    @cached_property
    def _span(self) -> Values:
        opening = np.sqrt(2) * (self.branch.width + 2 * self.branch_thickness)
        return (self.per_row - 1) * self.pitch + opening + 2 * self._ledge

    @cached_property
    def end_width(self) -> Values:
        """The width falls by one body's share in each pitch, so the gas reaches every branch at the same speed."""
        width = self.width * (1 - self._span / (self.per_row * self.pitch))
        return unboxed(np.minimum(np.maximum(width, self.room), self.width))

    @cached_property
    def end(self) -> Values:
        """A wall that leans away from its row meets each branch sooner."""
        return self.start + self._span - (self.rows - 1) * (self.width - self.end_width) / 2

    @property
    def steel_volume(self) -> Values:
        """Roughly."""
        branch, mean_width = self.branch, (self.width + self.end_width) / 2
        trunk = 2 * (mean_width + self.height) * (self.end - self.face)
        gap = self.row_offset - np.where(self.rows == 2, mean_width / 2, self.wall)
        length = np.sqrt(2) * gap - branch.offset + branch.end
        branches = 2 * (branch.width + branch.height) * length * self.rows * self.per_row
        return trunk * self.thickness + branches * self.branch_thickness
