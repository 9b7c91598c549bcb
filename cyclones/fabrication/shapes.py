"""Solids as plain data, in metres. The isometric view, the STEP file and the gas's mesh are all made from these."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from cyclones.fabrication.outlines import Loop, Point

Vector: TypeAlias = tuple[float, float, float]


class Frame(NamedTuple):
    """An origin and two unit vectors at right angles. The third axis is x × y."""

    origin: Vector = (0.0, 0.0, 0.0)
    x: Vector = (1.0, 0.0, 0.0)
    y: Vector = (0.0, 1.0, 0.0)

    @property
    def axes(self) -> np.ndarray:
        (a, b, c), (d, e, f) = self.x, self.y
        return np.array([self.x, self.y, (b * f - c * e, c * d - a * f, a * e - b * d)], float)

    def place(self, points: np.ndarray) -> np.ndarray:
        return points @ self.axes + self.origin


UPRIGHT = Frame()


def level(z: float) -> Frame:
    return Frame((0.0, 0.0, z))


@dataclass(frozen=True)
class Prism:
    """A flat plate: an outline in the frame's x and y, and its thickness along the third axis."""

    outline: Loop
    thickness: float
    frame: Frame = UPRIGHT
    holes: tuple[Loop, ...] = ()


@dataclass(frozen=True)
class Shell:
    """A rolled plate about the frame's third axis. Its inside runs between two points, each a radius and a height."""

    top: Point
    bottom: Point
    thickness: float
    frame: Frame = UPRIGHT

    @property
    def section(self) -> list[Point]:
        """Through the plate, whose edges are cut square."""
        (upper, top), (lower, bottom) = self.top, self.bottom
        share = self.thickness / math.hypot(upper - lower, top - bottom)
        out, up = share * (top - bottom), share * (lower - upper)
        return [self.top, self.bottom, (lower + out, bottom + up), (upper + out, top + up)]


@dataclass(frozen=True, eq=False)
class Loft:
    """A solid through a row of four-cornered sections, as an array by section, corner and axis.

    A smooth one is curved from section to section and has flat ends. Otherwise it is a closed ring of folded plate.
    """

    sections: np.ndarray
    smooth: bool


Shape: TypeAlias = Prism | Shell | Loft


@dataclass(frozen=True)
class Solid:
    """One part as it is when welded up, whatever the number of pieces that it is cut in."""

    name: str
    shape: Shape
    cuts: tuple[Shape, ...] = ()  # taken out of the shape. The view ignores them, so they must be out of sight.
    item: int = 0  # in the bill of materials
    cover: bool = False  # the view leaves it out, to show what is behind it


class Group(NamedTuple):
    """Solids that stand in one or more places. A mirrored group has x reversed before it is placed."""

    name: str
    solids: Sequence[Solid]
    places: Sequence[tuple[str, Frame]] = (("", UPRIGHT),)  # each with its own name
    mirrored: bool = False
