"""The mesh seen from above: a square core, rings around it, and the inlet duct. Lengths are in body diameters."""

import math
from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from cyclones.geometry import Ratios

DUCT_LENGTH = 1.0  # from the axis to the inlet's face
THICKEST_WALL = 0.02


class Region(IntEnum):
    BORE = 0  # inside the vortex finder, and below it
    WALL = 1  # the vortex finder's wall, which is gas only below the lip
    ANNULUS = 2
    DUCT = 3


@dataclass(frozen=True)
class Plan:
    points: NDArray[np.float64]  # x and y
    outward: NDArray[np.float64]  # of each point: 0 up to the vortex finder's outside, 1 at the barrel
    cells: list[tuple[int, ...]]  # corners, counterclockwise
    regions: NDArray[np.int64]
    rings: NDArray[np.int64]  # of each cell, counted from the axis; -1 in the duct


def wall_thickness(shape: Ratios) -> float:
    """Of the vortex finder. It is thinner where it would take much of the gap to the body."""
    gap = (shape.scaled(1.0).diameter_at(shape.vortex_finder_length) - shape.outlet_diameter) / 2
    return float(min(THICKEST_WALL, gap / 4))


def build_plan(shape: Ratios, side: int) -> Plan:
    """The core has `side` × `side` cells, and each ring four times `side`. The gas enters along +x, at y > 0."""
    sectors = 4 * side
    step = 2 * math.pi / sectors
    swell = math.sqrt(step / math.sin(step))  # gives each polygon the area of its circle
    barrel, bore = swell / 2, swell * float(shape.outlet_diameter) / 2
    outside = bore + swell * wall_thickness(shape)

    # The duct's outer wall is tangent at corner 0, and its inner wall meets the barrel at corner `opening`.
    arc = math.acos(1 - shape.inlet_width / barrel)
    opening = max(2, round(arc / step))
    angles = math.pi / 2 + np.interp(np.arange(sectors), [0, opening, sectors], [0, arc, 2 * math.pi])
    circle = np.column_stack([np.cos(angles), np.sin(angles)])

    core, cells, rim = _build_core(side, 0.42 * bore, turn=float(np.mean(angles - step * np.arange(sectors))))
    inner_rings, outer_rings = round(0.75 * side), max(3, round(4.9 * side * (barrel - outside)))
    shares = np.linspace(0, 1, outer_rings + 1)
    loops = [core[rim] + share * (bore * circle - core[rim]) for share in np.linspace(0, 1, inner_rings + 1)[1:]]
    loops += [(outside + share * (barrel - outside)) * circle for share in shares]
    numbers = [rim, *(len(core) + np.arange(len(loops) * sectors).reshape(-1, sectors)).tolist()]
    for inner, outer in pairwise(numbers):
        cells += [(inner[at - 1], outer[at - 1], outer[at], inner[at]) for at in range(sectors)]
    counts = [side**2 + inner_rings * sectors, sectors, outer_rings * sectors]

    body = np.vstack([core, *loops])
    duct, duct_cells = _build_duct(body, numbers[-1][: opening + 1], step * barrel)
    outward = np.concatenate([np.zeros(len(core) + inner_rings * sectors), shares.repeat(sectors), np.ones(len(duct))])
    regions = np.repeat(list(Region), [*counts, len(duct_cells)])
    from_middle = np.abs(np.arange(side) - (side - 1) / 2).astype(int)
    rings = [np.maximum.outer(from_middle, from_middle).ravel(), side // 2 + np.arange(len(loops)).repeat(sectors)]
    rings.append(np.full(len(duct_cells), -1))
    return Plan(np.vstack([body, duct]), outward, cells + duct_cells, regions, np.concatenate(rings))


def _build_core(side: int, size: float, turn: float) -> tuple[NDArray[np.float64], list[tuple[int, ...]], list[int]]:
    """A square with bulging sides: its points, its cells, and its rim from the corner that lies at angle `turn`."""
    u, v = np.meshgrid(*[np.linspace(-1, 1, side + 1)] * 2, indexing="ij")
    square = (u * np.sqrt(1 - v**2 / 4) + 1j * v * np.sqrt(1 - u**2 / 4)).ravel()
    square *= size * np.exp(1j * (turn - math.pi / 4))
    at = np.arange(square.size).reshape(u.shape)
    corners = (at[:-1, :-1], at[1:, :-1], at[1:, 1:], at[:-1, 1:])
    cells = list(zip(*(corner.ravel().tolist() for corner in corners), strict=True))
    rim = np.concatenate([at[:0:-1, -1], at[0, :0:-1], at[:-1, 0], at[-1, :-1]])
    return np.column_stack([square.real, square.imag]), cells, rim.tolist()


def _build_duct(
    body: NDArray[np.float64], opening: list[int], size: float
) -> tuple[NDArray[np.float64], list[tuple[int, ...]]]:
    """A rectangular grid whose lines pass through the opening's corners, so that triangles join it to the barrel."""
    xs, ys = body[opening].T
    columns = math.ceil((DUCT_LENGTH + xs[-1]) / size)
    xs = np.concatenate([xs, np.linspace(xs[-1], -DUCT_LENGTH, columns + 1)[1:]])
    added = [(row, column) for row in range(len(ys)) for column in range(row + 1, len(xs))]
    at = {(row, row): point for row, point in enumerate(opening)} | {key: len(body) + n for n, key in enumerate(added)}
    cells: list[tuple[int, ...]] = []
    for row in range(len(ys) - 1):
        cells.append((at[row, row], at[row, row + 1], at[row + 1, row + 1]))
        cells += [(at[row, c], at[row, c + 1], at[row + 1, c + 1], at[row + 1, c]) for c in range(row + 1, len(xs) - 1)]
    return np.array([(xs[column], ys[row]) for row, column in added]), cells
