"""The transition to a round duct: a cone from a pipe, or else triangles folded from the inlet's rectangle."""

import cmath
import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from cyclones.fabrication.blanks import Blank, Figure, Stock, limit_pieces, pieces
from cyclones.fabrication.body import frustum
from cyclones.fabrication.freeform import halved_to_fit
from cyclones.fabrication.outlines import Point, joined, polygon
from cyclones.fittings.mechanical import Construction
from cyclones.fittings.transition import Transition

_OUT_OF_ROUND = 0.0004  # m: the most by which the folded end's flats miss the duct's circle
_FEWEST_FLATS = 4  # in a quarter of the round end


class _Facets(NamedTuple):
    """The plate between two of the lines from end to end, and between two shares of their length."""

    first: int
    last: int
    near: float = 0.0
    far: float = 1.0


def transition(built: Construction, piece: Transition, stock: Stock) -> list[Blank]:
    if not built.geometry.inlet.traits.rectangular:
        narrow, wide = sorted((built.geometry.inlet_width / 2, piece.diameter / 2))
        return frustum("Transition cone", wide, narrow, piece.length, built.thickness, stock)
    lines = _lines(built, piece, stock)
    flat, bends = _unfold(lines), _bends(lines)

    def point(line: int, share: float) -> Point:
        at = flat[line][0] + share * (flat[line][1] - flat[line][0])
        return at.real, at.imag

    def cut(cell: _Facets) -> Blank:
        own = range(cell.first, cell.last + 1)
        near, far = (polygon(*(point(line, share) for line in own)) for share in (cell.near, cell.far))
        folds = [line for line in own[1:-1] if bends[line] > 1e-6]
        return Blank(
            "Transition, half",
            joined(near, far[::-1]),
            2,
            figures=(Figure("Length when formed", piece.length), Figure("Round end, inside diameter", piece.diameter)),
            bend_lines=tuple((point(line, cell.near), point(line, cell.far)) for line in folds),
            bend_angles=tuple(bends[line] for line in folds),
            freeform=True,
        )

    def halves(cell: _Facets) -> list[_Facets]:
        longest = max(math.dist(point(line, cell.near), point(line, cell.far)) for line in cell[:2])
        if longest > 0.95 * stock.length or cell.last - cell.first == 1:
            share = (cell.near + cell.far) / 2
            return [cell._replace(far=share), cell._replace(near=share)]
        middle = (cell.first + cell.last) // 2
        return [cell._replace(last=middle), cell._replace(first=middle)]

    return halved_to_fit([_Facets(0, len(lines) - 1)], cut, halves, stock)


def _lines(built: Construction, piece: Transition, stock: Stock) -> np.ndarray:
    """Half of the neutral surface, as lines from the rectangle to the circle. The seams are on top and underneath.

    Each line shares one end with the next, so that a triangle lies between them.
    """
    across, up = ((side + built.thickness) / 2 for side in (built.geometry.inlet_width, built.geometry.inlet_height))
    radius = (piece.diameter + built.thickness) / 2
    flats = max(_FEWEST_FLATS, math.ceil(math.pi / 4 / math.sqrt(3 * _OUT_OF_ROUND / radius)))
    half_flat = math.pi / 4 / flats
    radius *= half_flat / math.sin(half_flat)  # the flats then have the duct's own girth, and dress to its circle
    rim = [(radius * math.sin(2 * half_flat * n), radius * math.cos(2 * half_flat * n)) for n in range(flats + 1)]
    # Lines in the flat triangles, where a large one may be parted.
    top, side = (pieces(length, 0.7 * stock.width) for length in (across, up))
    limit_pieces(top + side)
    quarter = [
        *(((across * n / top, up), rim[0]) for n in range(top)),
        *(((across, up), point) for point in rim),
        *(((across, up * n / side), rim[-1]) for n in reversed(range(side))),
    ]
    upper = np.array([((*start, 0.0), (*end, piece.length)) for start, end in quarter])
    upper[-side - 1 :, 1, 1] = 0.0
    return np.concatenate([upper, upper[-2::-1] * (1, -1, 1)])


def _unfold(lines: np.ndarray) -> list[tuple[complex, complex]]:
    """Each line's ends in the plane, from the true lengths of the triangles' sides."""
    flat = [(0j, 1j * math.dist(*lines[0]))]
    for (start, end), (next_start, next_end) in pairwise(lines):
        near, far = flat[-1]
        pivots = math.dist(start, next_start) == 0
        corner = next_end if pivots else next_start
        base, reach, other = math.dist(start, end), math.dist(start, corner), math.dist(end, corner)
        angle = math.acos((base**2 + reach**2 - other**2) / (2 * base * reach))
        point = near + (far - near) / base * cmath.rect(reach, -angle)
        flat.append((near, point) if pivots else (point, far))
    return flat


def _bends(lines: np.ndarray) -> list[float]:
    """The angle between the triangles at each line. The two seams have none."""
    normals = np.cross(lines[:-1, 1] - lines[:-1, 0], np.diff(lines, axis=0).sum(axis=1))
    before, after = normals[:-1], normals[1:]
    angles = np.arctan2(np.linalg.norm(np.cross(before, after), axis=1), (before * after).sum(axis=1))
    return [0.0, *angles.tolist(), 0.0]
