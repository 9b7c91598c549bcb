"""Convex shapes drawn one behind another, so that each hides the lines of those further away."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from cyclones.fabrication.outlines import Point, circle
from designs.drawings.model import Drawing

_SLACK = 1e-3  # mm of paper


class Silhouette(NamedTuple):
    nearness: float
    corners: list[Point]  # counterclockwise, in mm of paper
    dashed: bool = False  # where it is hidden, in place of left out
    disc: tuple[float, float, float] | None = None  # its radius and centre, if it is round


def find_hull(points: Iterable[Point]) -> list[Point]:
    ordered, hull = sorted({(round(x, 6), round(y, 6)) for x, y in points}), []
    for run in (ordered, ordered[::-1]):
        side: list[Point] = []
        for x, y in run:
            while len(side) > 1:
                (x1, y1), (x2, y2) = side[-2:]
                if (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1) > 1e-5:
                    break
                side.pop()
            side.append((x, y))
        hull += side[:-1]
    return hull


def draw_silhouettes(shapes: Sequence[Silhouette]) -> Drawing:
    drawing, shapes = Drawing(), sorted((one for one in shapes if len(one.corners) > 2), key=lambda one: -one.nearness)
    loops = [np.array([*shape.corners, shape.corners[0]]) for shape in shapes]
    lows, highs = np.array([loop.min(axis=0) for loop in loops]), np.array([loop.max(axis=0) for loop in loops])
    for index, (shape, loop) in enumerate(zip(shapes, loops, strict=True)):
        near = (lows[:index] < highs[index] - _SLACK) & (highs[:index] > lows[index] + _SLACK)
        covers = [_find_covered(loop, loops[other]) for other in np.flatnonzero(near.all(axis=1))]
        runs = _split(loop, covers)
        if shape.disc and len(runs) == 1 and (shape.dashed or not runs[0][0]):
            drawing.loop("HIDDEN" if runs[0][0] else "OUTLINE", circle(*shape.disc))
            continue
        for hidden, points in runs:
            if (shape.dashed or not hidden) and sum(math.dist(*pair) for pair in pairwise(points)) > 0.05:
                drawing.line("HIDDEN" if hidden else "OUTLINE", *points)
    return drawing


def _find_covered(loop: np.ndarray, cover: np.ndarray) -> list[list[float]]:
    """For each side of a loop, the shares of its length at which it enters the cover and leaves it."""
    sides = np.diff(cover, axis=0)
    inward = sides[:, ::-1] * (-1, 1) / np.hypot(*sides.T)[:, None]
    depth = loop @ inward.T - (cover[:-1] * inward).sum(axis=1) + _SLACK  # a line on its edge is drawn only once
    first, last = depth[:-1], depth[1:]
    crossing = first / np.where(first == last, 1.0, first - last)
    enters = np.where(first < 0, np.where(last < 0, 1.0, crossing), 0.0).max(axis=1)
    leaves = np.where(last < 0, np.where(first < 0, 0.0, crossing), 1.0).min(axis=1)
    return np.column_stack([enters, leaves]).tolist()


def _split(loop: np.ndarray, covers: list[list[list[float]]]) -> list[tuple[bool, list[Point]]]:
    """The loop as runs of points, each with whether it is hidden."""
    runs: list[tuple[bool, list[Point]]] = []
    for side, ((x1, y1), (x2, y2)) in enumerate(pairwise(loop.tolist())):
        spans = [cover[side] for cover in covers if cover[side][0] < cover[side][1]]
        for start, end in pairwise(sorted({0.0, 1.0, *(share for span in spans for share in span)})):
            hidden = any(low < (start + end) / 2 < high for low, high in spans)
            first, last = ((x1 + share * (x2 - x1), y1 + share * (y2 - y1)) for share in (start, end))
            if not runs or runs[-1][0] != hidden:
                runs.append((hidden, [first]))
            elif start > 0:
                runs[-1][1].pop()
            runs[-1][1].append(last)
    return runs
