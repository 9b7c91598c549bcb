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


def level(z: float) -> Frame:
    return Frame((0.0, 0.0, z))


@dataclass(frozen=True)
class Prism:
    """A flat plate: an outline in the frame's x and y, and its thickness along the third axis."""

    outline: Loop
    thickness: float
    frame: Frame = Frame()
    holes: tuple[Loop, ...] = ()


@dataclass(frozen=True)
class Shell:
    """A rolled plate about the frame's third axis. Its inside runs between two points, each a radius and a height."""

    top: Point
    bottom: Point
    thickness: float
    frame: Frame = Frame()

    @property
    def section(self) -> list[Point]:
        """Counterclockwise. A cone's ends are level, as they are when dressed to sit on their neighbours."""
        (upper, top), (lower, bottom) = self.top, self.bottom
        across = self.thickness * math.hypot(upper - lower, top - bottom) / (top - bottom)
        return [self.top, self.bottom, (lower + across, bottom), (upper + across, top)]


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

    item: int  # in the bill of materials
    name: str
    shape: Shape
    cuts: tuple[Shape, ...] = ()  # taken out of the shape
    cover: bool = False  # the view leaves it out if it faces the reader, to show what is behind it


class Group(NamedTuple):
    """Solids that stand in one or more places. A mirrored group has x reversed before it is placed."""

    name: str
    solids: Sequence[Solid]
    places: Sequence[tuple[str, Frame]] = (("", Frame()),)  # each with its own name
    mirrored: bool = False
