"""A round inlet: the pipe with its saddle, and the barrel with its opening.

Both follow the line in which the pipe's bore meets the barrel's outside, so the two edges meet corner to corner.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

from cyclones.fabrication.barrel import counted
from cyclones.fabrication.blanks import (
    MAX_PIECES,
    Blank,
    Figure,
    Place,
    Stock,
    TooManyPieces,
    pieces,
    roll_shares,
)
from cyclones.fabrication.outlines import Box, Line, Loop, Point, Vertex, enclosed_area, fitted, joined, rectangle
from cyclones.fittings.mechanical import Construction
from cyclones.numerics.bisection import crossing

_CRUMB = 1e-6  # m²: a corner this small, left between the opening and two seams, is filled with weld


def inlet_pipe(built: Construction, stock: Stock) -> list[Blank]:
    """With its seam on the shortest line, in as few pieces around as let each saddle end come out of one sheet."""
    bore = built.geometry.inlet_width
    girth = math.pi * (bore + built.thickness)

    def length(around: float) -> float:
        offset = built.inlet_offset - bore / 2 * math.cos(math.tau * around / girth)
        return built.duct_length - math.sqrt(built.outside_radius**2 - offset**2)

    def extremes(start: float, end: float) -> tuple[float, float]:
        lengths = [length(start), length(end), length(min(max(girth / 2, start), end))]
        return min(lengths), max(lengths)

    for count in range(pieces(girth, stock.length), MAX_PIECES + 1):
        width = girth / count
        longest = stock.length if stock.holds(stock.length, width) else stock.width
        spans = [extremes(index * width, (index + 1) * width) for index in range(count)]
        if all(high - low < 0.85 * longest for low, high in spans):
            break
    else:
        raise TooManyPieces
    blanks = []
    rolling = Figure("Roll to inside diameter", bore)
    shares = roll_shares(math.tau / count)
    for index, (low, high) in enumerate(spans):
        name = "Inlet pipe" + (f", piece {index + 1} around" if count > 1 else "")
        plain = pieces(high, 0.999 * longest) - 1
        extension = high - max(high / (plain + 1), min(high - low + 0.1 * longest, high))

        def edge(x: float, start: float = index * width, extension: float = extension) -> Point:
            return x, length(start + x) - extension

        peak = girth / 2 - index * width
        stops = (width, peak, 0.0) if 1e-9 < peak < width - 1e-9 else (width, 0.0)
        outline = joined([Vertex(0, 0), Vertex(width, 0)], *(fitted(edge, *span) for span in pairwise(stops)))
        lines = tuple(((share * width, 0.0), edge(share * width)) for share in shares)
        figures = Figure("Shortest line", low - extension), Figure("Longest line", high - extension), rolling
        blanks.append(Blank(name, outline, roll_lines=lines, figures=figures, freeform=True))
        if plain:
            height = extension / plain
            lines = tuple(((share * width, 0.0), (share * width, height)) for share in shares)
            outline = rectangle(0, 0, width, height)
            blanks.append(Blank(f"{name}, extension", outline, plain, roll_lines=lines, figures=(rolling,)))
    return blanks


@dataclass(frozen=True)
class _Opening:
    """In the barrel laid flat, inside face up, from the point (x, y) at the top of the pipe's tangent line."""

    built: Construction
    x: float = 0.0
    y: float = 0.0

    @property
    def _across(self) -> float:
        """Seen from inside, a clockwise vortex runs to the right, so its inlet is left of the tangent line."""
        return (-1 if self.built.clockwise else 1) * (self.built.geometry.radius + self.built.thickness / 2)

    def point(self, angle: float) -> Point:
        """Clockwise from its left end. Both coordinates run one way within each quarter."""
        built, radius = self.built, self.built.geometry.inlet_width / 2
        offset = built.inlet_offset + math.copysign(radius, self._across) * math.cos(angle)
        across = self._across * math.acos(offset / built.outside_radius)
        return self.x + across, self.y - built.inlet_depth + radius * math.sin(angle)

    @property
    def box(self) -> Box:
        return Box.around(self.point(quarter * math.pi / 2) for quarter in range(4))

    def span(self, x: float) -> tuple[float, float]:
        """Its bottom and top at x. They are equal where there is no opening."""
        built, middle, half = self.built, self.y - self.built.inlet_depth, 0.0
        if self.box.left < x < self.box.right:
            aside = built.outside_radius * math.cos((x - self.x) / self._across) - built.inlet_offset
            half = math.sqrt(max((built.geometry.inlet_width / 2) ** 2 - aside**2, 0))
        return middle - half, middle + half


def pierced_barrel(built: Construction, stock: Stock) -> list[Blank]:
    shape, opening = built.geometry, _Opening(built).box
    girth = math.pi * (shape.diameter + built.thickness)
    segments, courses = stock.grid(girth, shape.barrel_height)
    width, height = girth / segments, shape.barrel_height / courses
    middle = (opening.left + opening.right) / 2
    plates = []
    for course in range(courses):
        # Centred on the opening, and every other course moved on, so that no four plates meet at a point.
        start = middle - width / 2 + course % 2 * min(width / 2, girth / 8)
        for index in range(segments):
            left, bottom = start + index * width, -(course + 1) * height
            laps = round((left + width / 2 - middle) / girth)
            for blank in _plates(width, height, _Opening(built, laps * girth - left, -bottom), girth):
                plates.append(replace(blank, places=(Place(course + 1, left, bottom),)))
    return counted(plates, shape.diameter)


def _plates(width: float, height: float, opening: _Opening, girth: float) -> list[Blank]:
    """What the opening leaves of one cell of the layout: nothing, one plate or several."""
    cell, box = Box(0, 0, width, height), opening.box
    lines: list[Line] = []
    for x in (share * width for share in roll_shares(math.tau * width / girth)):
        low, high = opening.span(x)
        spans = [(0.0, min(low, height)), (max(high, 0.0), height)] if high > low else [(0.0, height)]
        lines += [((x, start), (x, end)) for start, end in spans if end > start]
    plain = Blank("Barrel", rectangle(*cell), roll_lines=tuple(lines))
    if all(_inside(corner, cell) for corner in box.corners):
        figures = (
            Figure("Opening from left edge", box.left),
            Figure("Opening length", box.width),
            Figure("Opening from top edge", height - box.top),
            Figure("Opening height", box.height),
        )
        hole = joined(fitted(opening.point, 0, math.pi), fitted(opening.point, math.pi, math.tau))
        return [replace(plain, name="Barrel, with opening", holes=(hole,), figures=figures, freeform=True)]
    runs = _runs_inside(opening.point, cell)
    if not runs:
        low, high = opening.span(width / 2)
        return [] if low < height / 2 < high else [plain]
    blanks = []
    for outline in _remains(opening.point, runs, cell):
        blank = Blank("Barrel, at the opening", outline, freeform=True)
        own = (line for line in lines if _inside((line[0][0], (line[0][1] + line[1][1]) / 2), blank.box))
        if len(outline) > 2 and enclosed_area(outline) > _CRUMB:
            blanks.append(replace(blank, roll_lines=tuple(own)))
    return blanks


def _inside(point: Point, box: Box) -> bool:
    return box.left < point[0] < box.right and box.bottom < point[1] < box.top


def _runs_inside(curve: Callable[[float], Point], cell: Box) -> list[tuple[float, float]]:
    """The angles at which the opening's edge enters and leaves a cell."""
    crossings = set()
    for axis, level in ((0, cell.left), (0, cell.right), (1, cell.bottom), (1, cell.top)):

        def beyond(angle: float, axis: int = axis, level: float = level) -> float:
            return curve(angle % math.tau)[axis] - level

        for start, end in pairwise(quarter * math.pi / 2 for quarter in range(5)):
            if (beyond(start) < 0) != (beyond(end) < 0):
                crossings.add(crossing(beyond, start, end))
    angles = sorted(crossings)
    spans = pairwise([*angles, angles[0] + math.tau]) if angles else ()
    return [(start, end) for start, end in spans if end - start > 1e-9 and _inside(curve((start + end) / 2), cell)]


def _remains(curve: Callable[[float], Point], runs: list[tuple[float, float]], cell: Box) -> list[Loop]:
    """Follow the opening's edge through the cell, then the cell's edge counterclockwise to where it next enters."""

    def bearing(point: Point) -> float:
        return math.atan2(point[1] - cell.height / 2, point[0] - cell.width / 2)

    loops, unused = [], list(runs)
    while unused:
        run, vertices = unused[0], []
        while run in unused:
            unused.remove(run)
            vertices += fitted(curve, *run)
            left = bearing(curve(run[1]))
            gap, run = min(((bearing(curve(other[0])) - left + 1e-9) % math.tau, other) for other in runs)
            corners = sorted(((bearing(corner) - left) % math.tau, corner) for corner in cell.corners)
            vertices += [Vertex(*corner) for turn, corner in corners if turn < gap]
        loops.append(joined(vertices))
    return loops
