"""From a plate in space to its blanks. It is flat and cut square, so its mirror image is the same blank turned over."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from cyclones.fabrication.blanks import Blank, Figure, Stock, TooManyPieces, limit_pieces, pieces, plate
from cyclones.fabrication.outlines import Box, Point, Vertex, circle, enclosed_area, polygon
from cyclones.fabrication.plates import Bore, Plate

_DIGITS = 6  # of a metre
_SAME = 1e-5


class Pattern(NamedTuple):
    """A convex plate, counterclockwise, on y = 0. Equal plates have equal patterns."""

    corners: tuple[Point, ...]
    bores: tuple[Bore, ...]

    @classmethod
    def of(cls, placed: Plate) -> "Pattern":
        points = [(vertex.x, vertex.y) for vertex in placed.outline]
        runs = [run[first:] + run[:first] for run in (points, points[::-1]) for first in range(len(points))]
        runs = [run for run in runs if _has_parallel(run)] or runs  # so that joints run square to a taper's ends
        longest = max(math.dist(*run[:2]) for run in runs)
        return min(_lay_down(run, placed.bores) for run in runs if math.dist(*run[:2]) > longest - _SAME)

    def blanks(self, name: str, stock: Stock) -> list[Blank]:
        box = Box.around(self.corners)
        if not self.bores and set(self.corners) == set(box.corners):
            return [plate(name, box.width, box.height, stock)]
        options, xs, ys = [], {(x, r) for x, _, r in self.bores}, {(y, r) for _, y, r in self.bores}
        for across, up in (stock, stock[::-1]):
            cuts = _cut(box.left, box.right, across, xs), _cut(box.bottom, box.top, up, ys)
            cells = (Box(x[0], y[0], x[1], y[1]) for y, x in product(pairwise(cuts[1]), pairwise(cuts[0])))
            if all(cuts):
                options.append([kept for cell in cells if (kept := _clip(self.corners, cell))])
        if not options:
            raise TooManyPieces
        best = min(options, key=len)
        return [
            _blank(f"{name}, piece {number} of {len(best)}" if len(best) > 1 else name, corners, self.bores)
            for number, corners in enumerate(best, 1)
        ]


def _has_parallel(run: list[Point]) -> bool:
    first, *others = (complex(*end) - complex(*start) for start, end in pairwise([*run, run[0]]))
    return any(abs((other / first).imag) < _SAME * abs(other / first) for other in others)


def _lay_down(run: list[Point], bores: Sequence[Bore]) -> Pattern:
    origin, side = complex(*run[0]), complex(*run[1]) - complex(*run[0])

    def turn(x: float, y: float) -> Point:
        point = (complex(x, y) - origin) * abs(side) / side
        return round(point.real, _DIGITS) + 0.0, round(abs(point.imag), _DIGITS)

    turned = sorted(Bore(*turn(x, y), round(radius, _DIGITS)) for x, y, radius in bores)
    return Pattern(tuple(turn(*point) for point in run), tuple(turned))


def _cut(start: float, end: float, longest: float, bores: set[tuple[float, float]]) -> list[float]:
    """Where the joints go, with both ends: evenly, but between the bores, or else through the middle of one."""
    stops, centres = [start], sorted({centre for centre, _ in bores})
    between = [(before + after) / 2 for before, after in pairwise(centres)]
    while (count := pieces(end - stops[-1], longest)) > 1:
        limit_pieces(len(stops))
        last, even = stops[-1], stops[-1] + (end - stops[-1]) / count
        clear = [at for at in (even, *between) if all(abs(at - centre) > 1.05 * radius for centre, radius in bores)]
        within = [[at for at in places if last + _SAME < at <= last + longest] for places in (clear, centres)]
        if not any(within):
            return []
        stops.append(min(within[0] or within[1], key=lambda at: (pieces(end - at, longest), abs(at - even))))
    return [*stops, end]


def _clip(corners: Sequence[Point], cell: Box) -> list[Point]:
    """What lies in the cell, if anything."""
    points = list(corners)
    for axis, limit, way in ((0, cell.left, 1), (0, cell.right, -1), (1, cell.bottom, 1), (1, cell.top, -1)):
        kept = []
        for start, end in zip(points, points[1:] + points[:1], strict=True):
            first, second = (way * (point[axis] - limit) for point in (start, end))
            if first >= -_SAME:
                kept.append(start)
            if min(first, second) < -_SAME and max(first, second) > _SAME:
                kept.append(_toward(start, end, math.dist(start, end) * first / (first - second)))
        points = kept
    return points if len(points) > 2 and enclosed_area(polygon(*points)) > _SAME**2 else []


def _toward(start: Point, end: Point, distance: float) -> Point:
    share = distance / math.dist(start, end)
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def _blank(name: str, corners: list[Point], bores: Sequence[Bore]) -> Blank:
    box = Box.around(corners)
    whole = [bore for bore in bores if box.left < bore.x - _SAME < bore.x + _SAME < box.right]
    whole = [bore for bore in whole if box.bottom < bore.y - _SAME < bore.y + _SAME < box.top]
    outline = tuple(_notch(corners, [bore for bore in bores if bore not in whole]))
    figures = list(_drilling(whole, box))
    if any(vertex.bulge for vertex in outline):
        figures.append(Figure("Radius of the curve", bores[0].radius))
    plain = len(outline) == 4 and math.isclose(enclosed_area(outline), box.width * box.height, rel_tol=1e-6)
    holes = tuple(circle(radius, x, y) for x, y, radius in whole)
    return Blank(name, outline, holes=holes, figures=tuple(figures), by_corners=not plain)


def _notch(corners: list[Point], bores: Sequence[Bore]) -> Iterator[Vertex]:
    """A bore that a joint runs through leaves half a circle in a side, or a quarter at a corner."""
    for before, start, end in zip(corners[-1:] + corners[:-1], corners, corners[1:] + corners[:1], strict=True):
        if bore := next((bore for bore in bores if math.dist(bore[:2], start) < _SAME), None):
            yield Vertex(*_toward(start, before, bore.radius), -math.tan(math.pi / 8))
            yield Vertex(*_toward(start, end, bore.radius))
        else:
            yield Vertex(*start)
        for along, bore in sorted((math.dist(start, bore[:2]), bore) for bore in bores):
            if (
                _SAME < along < math.dist(start, end) - _SAME
                and math.dist(_toward(start, end, along), bore[:2]) < _SAME
            ):
                yield Vertex(*_toward(start, end, along - bore.radius), -1)
                yield Vertex(*_toward(start, end, along + bore.radius))


def _drilling(bores: Sequence[Bore], box: Box) -> Iterator[Figure]:
    if not bores:
        return
    yield Figure("Holes", len(bores), "count")
    yield Figure("Hole diameter", 2 * bores[0].radius)
    for axis, edge, start, way in ((0, "left", box.left, "along"), (1, "bottom", box.bottom, "across")):
        first, *others = sorted(bore[axis] for bore in bores)
        yield Figure(f"First centre from {edge}", first - start)
        if second := [other - first for other in others if other > first + _SAME]:
            yield Figure(f"Pitch {way}", second[0])
