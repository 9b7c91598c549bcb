"""A blank is one flat piece of plate. These are the plain ones, split to fit the stock sheet."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

from cyclones.fabrication.outlines import Box, Line, Loop, Point, Vertex, circle, enclosed_area, rectangle, trace

MAX_PIECES = 200  # for one item, such as the cone
_SLACK = 1e-9
_ROLL_LINE_ANGLE = math.radians(30)  # of the rolled shell


class TooManyPieces(Exception):
    """An item does not come out of the stock sheet in `MAX_PIECES` pieces."""


class Figure(NamedTuple):
    """A number that lays out or forms a blank, beyond its length and width."""

    label: str
    value: float
    kind: Literal["length", "angle", "count"] = "length"  # angles are in radians


class Place(NamedTuple):
    """Where a barrel plate's origin lies in the whole barrel laid flat, inside up.

    The origin of that layout is the top of the tangent edge, where the duct's outer wall joins.
    """

    course: int  # from 1 at the top
    x: float
    y: float


@dataclass(frozen=True)
class Blank:
    name: str
    outline: Loop
    count: int = 1
    holes: tuple[Loop, ...] = ()
    roll_lines: tuple[Line, ...] = ()  # they stay straight, parallel to the rolls
    figures: tuple[Figure, ...] = ()
    short_side: float | None = None  # of a duct plate that is curved to meet the barrel
    cut_out: Box | None = None  # the part of the inlet's opening that is cut from a barrel plate
    tangent_edge: Point | None = None  # a point on the edge that the duct's outer wall is welded to
    places: tuple[Place, ...] = ()
    bend_lines: tuple[Line, ...] = ()
    bend_angles: tuple[float, ...] = ()  # one for each bend line. All bend up, with the inside face up.
    freeform: bool = False  # its figures do not lay it out: that takes the outline's own points
    edge_note: str = ""  # what the tangent edge is welded to, if not to the duct's outer wall
    by_corners: bool = False  # it is marked out from the coordinates of its few corners

    @cached_property
    def box(self) -> Box:
        return Box.around(trace(self.outline))

    @cached_property
    def area(self) -> float:
        return enclosed_area(self.outline) - sum(map(enclosed_area, self.holes))

    def moved(self, turn: float = 0.0, x: float = 0.0, y: float = 0.0) -> "Blank":
        """Turned counterclockwise about the origin, and then shifted. It is never mirrored."""
        cos, sin = math.cos(turn), math.sin(turn)

        def point(old: Point) -> Point:
            return x + old[0] * cos - old[1] * sin, y + old[0] * sin + old[1] * cos

        def loop(old: Loop) -> Loop:
            return tuple(Vertex(*point(vertex[:2]), vertex.bulge) for vertex in old)

        return replace(
            self,
            outline=loop(self.outline),
            holes=tuple(map(loop, self.holes)),
            roll_lines=tuple((point(start), point(end)) for start, end in self.roll_lines),
            bend_lines=tuple((point(start), point(end)) for start, end in self.bend_lines),
            cut_out=self.cut_out and Box.around(map(point, self.cut_out.corners)),
            tangent_edge=self.tangent_edge and point(self.tangent_edge),
        )


class Stock(NamedTuple):
    """The sheet that blanks are cut from, longer side first."""

    length: float
    width: float

    def holds(self, width: float, height: float) -> bool:
        return max(width, height) <= self.length + _SLACK and min(width, height) <= self.width + _SLACK

    def grid(self, width: float, height: float) -> tuple[int, int]:
        """The columns and rows that divide a rectangle into the fewest equal pieces, with the least weld."""
        options = [(pieces(width, across), pieces(height, down)) for across, down in (self, self[::-1])]
        columns, rows = min(options, key=lambda grid: (grid[0] * grid[1], grid[0] * height + grid[1] * width))
        limit_pieces(columns * rows)
        return columns, rows


ANY_SIZE = Stock(1e12, 1e12)  # for a part in one piece


def pieces(length: float, longest: float) -> int:
    return max(1, math.ceil(length / longest - _SLACK))


def limit_pieces(count: int) -> None:
    if count > MAX_PIECES:
        raise TooManyPieces


def plate(name: str, width: float, height: float, stock: Stock) -> Blank:
    """A flat rectangle."""
    columns, rows = stock.grid(width, height)
    joins = Figure("Pieces side by side", columns, "count"), Figure("Pieces one above another", rows, "count")
    outline = rectangle(0, 0, width / columns, height / rows)
    return Blank(name, outline, columns * rows, figures=tuple(join for join in joins if join.value > 1))


def tube(name: str, inside_diameter: float, height: float, thickness: float, stock: Stock) -> Blank:
    """A cylinder, developed on its neutral axis."""
    girth = math.pi * (inside_diameter + thickness)
    segments, courses = stock.grid(girth, height)
    width, height = girth / segments, height / courses
    figures = [Figure("Roll to inside diameter", inside_diameter)]
    if segments * courses > 1:
        figures += [Figure("Pieces around", segments, "count"), Figure("Courses", courses, "count")]
    lines = tuple(((width * share, 0.0), (width * share, height)) for share in roll_shares(math.tau / segments))
    return Blank(name, rectangle(0, 0, width, height), segments * courses, roll_lines=lines, figures=tuple(figures))


def roll_shares(wrap: float) -> list[float]:
    """Where the roll lines cross a piece that wraps this angle, as shares of its width."""
    spaces = max(2, round(wrap / _ROLL_LINE_ANGLE))
    return [index / spaces for index in range(1, spaces)]


class Fan(NamedTuple):
    """A sector of a ring: a cone laid flat, or all or part of a flat ring.

    It stands upright, with the middle of its outer arc at the origin.
    """

    inner: float
    outer: float
    angle: float

    def point(self, radius: float, share: float) -> Point:
        """The point at a radius and a share of the way from the left edge to the right."""
        turn = (share - 0.5) * self.angle
        return radius * math.sin(turn), radius - self.outer - 2 * radius * math.sin(turn / 2) ** 2

    def divided(self, count: int) -> "Fan":
        return self._replace(angle=self.angle / count)

    def fits(self, stock: Stock) -> bool:
        half = self.angle / 2
        lowest = min(self.point(radius, 0)[1] for radius in (self.inner, self.outer))
        return stock.holds(2 * self.outer * math.sin(min(half, math.pi / 2)), -lowest)

    def fewest(self, stock: Stock, counts: Iterable[int]) -> int | None:
        """The first of `counts` that divides it into sectors that fit."""
        return next((count for count in counts if self.divided(count).fits(stock)), None)

    def split(self, stock: Stock) -> list[tuple["Fan", int]]:
        """The fewest pieces, as bands of equal width from the outside in, each with its count of equal sectors."""
        best: list[tuple[Fan, int]] = []
        most, span = MAX_PIECES, self.outer - self.inner
        for bands in range(pieces(span, stock.length), MAX_PIECES + 1):
            found, total = [], 0
            for index in range(bands):
                band = Fan(self.outer - span * (index + 1) / bands, self.outer - span * index / bands, self.angle)
                count = band.fewest(stock, range(1, most - total - (bands - index - 1) + 1))
                if count is None:
                    break
                found.append((band.divided(count), count))
                total += count
            else:
                best, most = found, total - 1
        if not best:
            raise TooManyPieces
        return best

    def sector(self, name: str, count: int) -> Blank:
        # Two arcs a side where one would be nearly a full circle, whose ends say too little about it.
        shares = (0.0, 0.5) if self.angle > math.pi else (0.0,)
        bulge = math.tan(self.angle / len(shares) / 4)
        outline = (
            *(Vertex(*self.point(self.outer, share), -bulge) for share in shares),
            Vertex(*self.point(self.outer, 1)),
            *(Vertex(*self.point(self.inner, 1 - share), bulge) for share in shares),
            Vertex(*self.point(self.inner, 0)),
        )
        figures = (
            Figure("Outer radius", self.outer),
            Figure("Inner radius", self.inner),
            Figure("Angle", self.angle, "angle"),
            Figure("Outer chord", 2 * self.outer * math.sin(self.angle / 2)),
            Figure("Inner chord", 2 * self.inner * math.sin(self.angle / 2)),
            Figure("Straight edge", self.outer - self.inner),
        )
        return Blank(name, outline, count, figures=figures)

    def ring(self, name: str, count: int) -> Blank:
        """One of `count` pieces of a flat ring."""
        if count > 1:
            return self.sector(f"{name}, segment", count)
        figures = Figure("Outside diameter", 2 * self.outer), Figure("Bore", 2 * self.inner)
        outline, bore = circle(self.outer, y=-self.outer), circle(self.inner, y=-self.outer)
        return Blank(name, outline, holes=(bore,), figures=figures)
