"""The plan stacked into cells. The z axis points up from the roof, and lengths are in body diameters."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from cfd.mesh.plan import Plan, Region, build_plan, wall_thickness
from cyclones.geometry import Ratios

PIPE_LENGTH = 1.5  # of the gas outlet, above the roof
TAP_HEIGHT = 0.5  # of the pressure tap in that pipe's wall
THINNEST_LAYER = 0.004  # two dimensions that are closer than this share one level


@dataclass(frozen=True)
class Mesh:
    shape: Ratios
    plan: Plan
    depths: NDArray[np.float64]  # of the levels between the layers, from the top of the outlet pipe
    points: NDArray[np.float64]  # by level and point of the plan
    numbers: NDArray[np.int64]  # of the cells, by layer and cell of the plan; -1 where there is no gas

    @property
    def cells(self) -> int:
        return int(self.numbers.max()) + 1

    @cached_property
    def layer_depths(self) -> NDArray[np.float64]:
        return (self.depths[:-1] + self.depths[1:]) / 2

    @cached_property
    def regions(self) -> NDArray[np.int64]:
        """By cell number."""
        return np.broadcast_to(self.plan.regions, self.numbers.shape)[self.numbers >= 0]

    @cached_property
    def centres(self) -> NDArray[np.float64]:
        """By cell number."""
        middles = (self.points[:-1] + self.points[1:]) / 2
        return np.stack([middles[:, cell].mean(axis=1) for cell in self.plan.cells], axis=1)[self.numbers >= 0]


def build_mesh(shape: Ratios, side: int) -> Mesh:
    """`side` sets the fineness in all three directions: see `build_plan`."""
    top_view, depths = build_plan(shape, side), _place_levels(shape, 0.4 / side)
    middles = (depths[:-1, None] + depths[1:, None]) / 2
    lip = depths[np.abs(depths - shape.vortex_finder_length).argmin()]
    gas = np.select(
        [top_view.regions == region for region in (Region.WALL, Region.ANNULUS, Region.DUCT)],
        [middles > lip, middles > 0, (middles > 0) & (middles < shape.inlet_height)],
        default=True,
    )
    numbers = np.where(gas, gas.cumsum().reshape(gas.shape) - 1, -1)

    # The vortex finder stays a cylinder. Below its lip, the rings narrow with the cone.
    body = shape.scaled(1.0)
    wall = body.diameter_at(depths)[:, None]
    inner = np.minimum(wall / body.diameter_at(lip), 1)
    tube = shape.outlet_diameter + 2 * wall_thickness(shape)
    outward = top_view.outward
    scale = ((1 - outward) * tube * inner + outward * wall) / ((1 - outward) * tube + outward)
    heights = np.broadcast_to(-depths[:, None], scale.shape)
    return Mesh(shape, top_view, depths, np.dstack([scale[..., None] * top_view.points, heights]), numbers)


def _place_levels(shape: Ratios, thin: float) -> NDArray[np.float64]:
    """Layers are `thin` from the roof to the inlet's floor and the lip, and grow to twice that away from them."""
    marks = [-PIPE_LENGTH, -TAP_HEIGHT - thin, -TAP_HEIGHT + thin, 0.0, shape.inlet_height, shape.total_height]
    for mark in (shape.vortex_finder_length, shape.barrel_height):
        if min(abs(mark - other) for other in marks) >= THINNEST_LAYER:
            marks.append(mark)
    busy = max(shape.inlet_height, shape.vortex_finder_length)
    depths = [-PIPE_LENGTH]
    for top, bottom in pairwise(sorted(map(float, marks))):
        along = np.linspace(top, bottom, 101)
        size = thin * np.interp((along[:-1] + along[1:]) / 2, [-0.4, 0, busy + 0.1, busy + 0.6], [2, 1, 1, 2])
        count = np.concatenate([[0], np.cumsum(np.diff(along) / size)])
        depths += np.interp(np.linspace(0, count[-1], max(1, round(count[-1])) + 1), count, along)[1:].tolist()
    return np.array(depths)
