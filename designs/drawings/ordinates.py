"""The points from which a part is marked out where no rule or compass can draw it, and their table."""

import cmath
import math
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from cyclones.fabrication.blanks import Blank
from cyclones.fabrication.outlines import Loop, Point, Vertex, edges, trace
from designs.drawings.lettering import length, text_width
from designs.drawings.model import Drawing, Text

_CORNER = math.radians(8)
_TURN = math.radians(20)  # at most, between points on a curve
_SHARE = 1 / 24  # of a loop's length, at most
_SIZE, _ROW = 2.2, 3.0


class Ordinate(NamedTuple):
    at: Point  # metres from the lower left corner of the blank's rectangle
    remark: str = ""


def ordinates(blank: Blank, units: str) -> list[Ordinate]:
    """Round the outline, and then round each hole."""
    points, remarks = _loop_points(blank.outline), {}
    for hole in blank.holes:
        if len(hole) == 2 and abs(hole[0].bulge) == abs(hole[1].bulge) == 1:
            remarks[len(points)] = f"Centre, Ø{length(math.dist(hole[0][:2], hole[1][:2]), units)}"
            points.append(((hole[0].x + hole[1].x) / 2, (hole[0].y + hole[1].y) / 2))
        else:
            remarks[len(points)] = "Opening"
            points += _loop_points(hole)
    for line, angle in zip(blank.bend_lines, blank.bend_angles, strict=True):
        start, end = (min(range(len(points)), key=lambda n: math.dist(points[n], at)) for at in line)
        # Lines fan out from a corner, so each is listed at its other end.
        if sum(math.dist(line[1], other[1]) < 1e-9 for other in blank.bend_lines) > 1 and start not in remarks:
            start, end = end, start
        words = f"{math.degrees(angle):.1f}° to {start + 1}"
        remarks[end] = f"{remarks[end]}, {words}" if end in remarks else words
    left, bottom = blank.box.left, blank.box.bottom
    return [Ordinate((x - left, y - bottom), remarks.get(index, "")) for index, (x, y) in enumerate(points)]


def _loop_points(loop: Loop) -> list[Point]:
    longest = _SHARE * sum(math.dist(*line) for line in pairwise(trace(loop, step=0.1)))
    points = [point for run in _smooth_runs(loop) for point in _along(run, longest)]
    # Where a part tapers to nothing, two corners are one point.
    return [point for point, following in pairwise([*points, points[0]]) if math.dist(point, following) > 1e-6]


def _smooth_runs(loop: Loop) -> Iterator[Loop]:
    """From corner to corner. A straight edge is a run of its own."""
    sides = list(edges(loop))

    def heading(side: tuple[Vertex, Vertex], end: int) -> float:
        return math.atan2(side[1].y - side[0].y, side[1].x - side[0].x) + end * 2 * math.atan(side[0].bulge)

    corners = [
        index
        for index, side in enumerate(sides)
        if not (side[0].bulge and sides[index - 1][0].bulge)
        or abs(math.remainder(heading(side, -1) - heading(sides[index - 1], 1), math.tau)) > _CORNER
    ] or [0]
    for first, last in pairwise([*corners, corners[0] + len(loop)]):
        yield (loop + loop + loop)[first : last + 1]


def _along(run: Loop, longest: float) -> list[Point]:
    """Without its last point. They stand closer where it turns more sharply."""
    if not run[0].bulge:
        return [run[0][:2]]
    points, effort = [complex(*run[0][:2])], [0.0]
    for start, end in edges(run, closed=False):
        half = 2 * math.atan(start.bulge)
        origin, chord = complex(*start[:2]), complex(end.x - start.x, end.y - start.y)
        for share in (step / 40 for step in range(1, 41)):
            points.append(origin + chord * cmath.rect(math.sin(half * share) / math.sin(half), half * (share - 1)))
            effort.append(effort[-1] + max(abs(points[-1] - points[-2]) / longest, abs(half) / 20 / _TURN))
    count = max(2, math.ceil(effort[-1]))
    chosen = (points[bisect_left(effort, effort[-1] * index / count)] for index in range(count))
    return [(point.real, point.imag) for point in chosen]


def ordinate_table(points: list[Ordinate], units: str, height: float) -> Drawing:
    """In as many blocks side by side as it takes. Its top left corner is the origin."""
    rows = [(str(n), *(length(value, units) for value in point.at), point.remark) for n, point in enumerate(points, 1)]
    blocks = math.ceil(len(rows) / max(int((height - 1) / _ROW) - 1, 1))
    depth, table, left = math.ceil(len(rows) / blocks), Drawing(), 0.0
    for first in range(0, len(rows), depth):
        block, start = rows[first : first + depth], left
        remark = "Bend up" if any("°" in row[3] for row in block) else ""
        for column in zip(("No.", "x", "y", remark), *block, strict=True):
            if any(column):
                left += max(text_width(words, _SIZE) for words in column) + 1.5
                for index, words in enumerate(column, 1):
                    baseline = -index * _ROW + 0.7 * (index == 1)
                    if words:
                        table.texts.append(Text("LABEL", left, baseline, words, _SIZE, "end"))
        table.line("LABEL", (start + 1, -_ROW), (left, -_ROW))
        left += 2
    return table
