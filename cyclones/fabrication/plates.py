"""Flat plates and short tubes, placed in space. All are cut square, and touch their neighbours without overlapping."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from cyclones.fabrication.blanks import ANY_SIZE
from cyclones.fabrication.flanges import RectangularFlange, RoundFlange
from cyclones.fabrication.outlines import Loop, Point, circle, polygon, rectangle
from cyclones.fabrication.shapes import Vector

Flange: TypeAlias = RoundFlange | RectangularFlange
X, Y, UP = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)


class Bore(NamedTuple):
    x: float
    y: float
    radius: float


@dataclass(frozen=True)
class Plate:
    """One face lies at origin + x·u + y·v, and the plate grows from it along `normal`."""

    item: int
    name: str
    origin: Vector
    u: Vector
    v: Vector
    outline: Loop  # convex and of straight sides, but for a flange's
    thickness: float
    bores: tuple[Bore, ...] = ()
    flange: Flange | None = None

    @property
    def holes(self) -> tuple[Loop, ...]:
        if self.flange:
            return self.flange.blanks(self.name, ANY_SIZE)[0].holes
        return tuple(circle(radius, x, y) for x, y, radius in self.bores)

    @property
    def normal(self) -> Vector:
        (a, b, c), (d, e, f) = self.u, self.v
        return b * f - c * e, c * d - a * f, a * e - b * d

    def place(self, point: Point, depth: float = 0.0) -> Vector:
        return shift(shift(shift(self.origin, self.u, point[0]), self.v, point[1]), self.normal, depth)


@dataclass(frozen=True)
class Neck:
    item: int
    name: str
    start: Vector
    axis: Vector
    length: float
    bore: float
    thickness: float


def shift(point: Vector, direction: Vector, distance: float) -> Vector:
    x, y, z = (old + step * distance for old, step in zip(point, direction, strict=True))
    return x, y, z


def lay_flat(
    item: int, name: str, corners: Sequence[Point], underside: float, thickness: float, bores: Sequence[Bore] = ()
) -> Plate:
    return Plate(item, name, (0.0, 0.0, underside), X, Y, polygon(*corners), thickness, tuple(bores))


def stand_wall(item: int, name: str, start: Point, end: Point, levels: tuple[float, float], thickness: float) -> Plate:
    """Its inside face runs from `start` to `end` in plan, with the plate on the right."""
    length = math.dist(start, end)
    along = (end[0] - start[0]) / length, (end[1] - start[1]) / length, 0.0
    return Plate(item, name, (*start, levels[0]), along, UP, rectangle(0, 0, length, levels[1] - levels[0]), thickness)


def fit_flange(
    item: int, name: str, flange: Flange | None, centre: Vector, u: Vector, v: Vector, thickness: float
) -> Iterator[Plate]:
    """None without flanges. A rectangular one has its `opening_height` along u."""
    if flange and flange.width:
        blank = flange.blanks(name, ANY_SIZE)[0]
        box = blank.box
        origin = shift(shift(centre, u, -(box.left + box.right) / 2), v, -(box.bottom + box.top) / 2)
        yield Plate(item, name, origin, u, v, blank.outline, thickness, flange=flange)


def face_flange(
    item: int, name: str, flange: Flange | None, centre: Vector, facing: Point, thickness: float
) -> Iterator[Plate]:
    """One that slips over a level duct, flush with the end that faces this way."""
    return fit_flange(item, name, flange, centre, UP, (-facing[1], facing[0], 0.0), thickness)


def box_corners(centre: Point, length: float, width: float) -> list[Point]:
    """Counterclockwise."""
    return [(centre[0] + x * length / 2, centre[1] + y * width / 2) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
