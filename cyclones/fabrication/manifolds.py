"""The plates of a bank's two manifolds. Floors and tops cover the walls' edges, and a branch is set on its wall."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from cyclones.fabrication import items
from cyclones.fabrication.flanges import RectangularFlange, round_flange
from cyclones.fabrication.inlets import inlet_parts
from cyclones.fabrication.outlines import Point
from cyclones.fabrication.plates import UP, Bore, Neck, Plate, face_flange, fit_flange, lay_flat, stand_wall
from cyclones.fabrication.shapes import Vector
from cyclones.fittings.bank import RowSizes
from cyclones.fittings.manifold import Manifold

_HALF = math.sqrt(0.5)


def manifold_pieces(sizes: RowSizes) -> Iterator[Plate | Neck]:
    for side in (_InletSide(sizes, sizes.inlet, sign) for sign in sizes.sides):
        yield from side.pieces()
    for side in (_OutletSide(sizes, sizes.outlet, sign) for sign in sizes.sides):
        yield from side.pieces()


@dataclass
class _InletSide:
    """What one row has of a manifold, worked out in the manifold's own plan. The first row has what both share."""

    sizes: RowSizes
    duct: Manifold
    sign: int

    title, branch_title = "Inlet manifold", "Inlet branch"
    item, branch_item = items.INLET_MANIFOLD, items.INLET_BRANCHES
    floor_name = top_name = "floor and top"
    heading = 1  # the sign of x along u

    def pieces(self) -> Iterator[Plate | Neck]:
        if self.sign == self.sizes.sides[0]:
            yield from self._trunk()
        yield from self._pierced_wall()
        for index in range(int(self.duct.per_row)):
            yield from self._branch(index)

    def _place(self, point: Point) -> Point:
        x = point[0] if self.heading > 0 else self.sizes.row_length - point[0]
        return float(x), float(self.sign * point[1])

    def _wall(self, item: int, name: str, ends: tuple[Point, Point], low: float, high: float, plate: float) -> Plate:
        """With the plate on the left, in the manifold's own plan."""
        start, end = map(self._place, ends[:: -self.sign * self.heading])
        return stand_wall(item, name, start, end, (self.duct.floor + low, self.duct.floor + high), plate)

    def _trunk_wall(self, name: str, start: Point, end: Point, low: float = 0.0) -> Plate:
        return self._wall(self.item, f"{self.title}, {name}", (start, end), low, self.duct.height, self.duct.thickness)

    @cached_property
    def _edges(self) -> tuple[list[Point], list[Point]]:
        """The inside of the wall beside the row, and of the other, each from the flange to the closed end."""
        duct = self.duct
        closing = (duct.width - duct.end_width) / duct.rows

        def edge(v: float, step: float) -> list[Point]:
            return [(duct.face, v), *([(duct.start, v)] if abs(step) > 1e-9 else []), (duct.end, v + step)]

        return edge(duct.wall, -closing * (duct.rows - 1)), edge(duct.wall - duct.width, closing)

    def _trunk(self) -> Iterator[Plate]:
        duct, built, (near, far) = self.duct, self.sizes.built, self._edges
        corners = [self._place(point) for point in _offset([*near, *far[::-1]], duct.thickness)]
        for level in (duct.floor - duct.thickness, duct.floor + duct.height):
            yield lay_flat(self.item, f"{self.title}, floor and top", corners, level, duct.thickness)
        yield self._trunk_wall("end", near[-1], far[-1])
        if duct.rows == 1:
            yield from (self._trunk_wall("back wall", start, end) for start, end in pairwise(far[::-1]))
        centre = (*self._place((duct.face, duct.wall - duct.width / 2)), duct.floor + duct.height / 2)
        flange = trunk_flange(self.sizes, duct)
        yield from face_flange(
            items.BANK_FLANGES, f"{self.title} flange", flange, centre, (-self.heading, 0), built.flange_thickness
        )

    def _pierced_wall(self) -> Iterator[Plate]:
        """Panels between the openings, and a lintel over each."""
        duct, near = self.duct, self._edges[0]
        if len(near) > 2:
            yield self._trunk_wall("wall at the flange", near[0], near[1])
        stops = [near[-2]]
        for index in range(int(duct.per_row)):
            for along, across in (self._heel(index, -1), self._heel(index, 1)):
                u, v = np.array(self._point(index, across, along)) - duct.thickness * self._outward
                stops.append((u, v))
        for number, (start, end) in enumerate(pairwise([*stops, near[-1]])):
            if number % 2 == 0:
                names = {0: "wall before the first branch", len(stops) - 1: "wall after the last branch"}
                yield self._trunk_wall(names.get(number, "wall between branches"), start, end)
            elif duct.height > duct.branch.height:
                yield self._trunk_wall("wall over a branch", start, end, duct.branch.height)

    @cached_property
    def _outward(self) -> np.ndarray:
        return _left_of(*self._edges[0][-2:])

    def _point(self, index: int, across: float, along: float) -> Point:
        """In a branch: `across` from its centre line, and `along` it from the body's axis."""
        duct = self.duct
        across += duct.branch.offset
        return index * duct.pitch + (along + across) * _HALF, duct.row_offset + (along - across) * _HALF

    def _meets(self, index: int, across: float) -> float:
        """How far along a branch a line in it meets the outside of the trunk's wall."""
        away = np.subtract(self._edges[0][-1], self._point(index, across, 0)) @ self._outward + self.duct.thickness
        return float(away / (self._outward.sum() * _HALF))

    def _heel(self, index: int, way: int) -> Point:
        """How far along and across a square-cut side of a branch touches the wall, whose opening ends there."""
        half = self.duct.branch.width / 2
        faces = way * half, way * (half + self.duct.branch_thickness)
        return max((self._meets(index, across), across) for across in faces)

    def _branch(self, index: int) -> Iterator[Plate | Neck]:
        duct, branch, plate = self.duct, self.duct.branch, self.duct.branch_thickness
        half, title = branch.width / 2, self._name(index)
        tip = branch.end + (plate if self._is_closed else 0)
        edges = (-half - plate, half + plate)
        corners = [self._point(index, across, self._meets(index, across)) for across in edges]
        corners = [*map(self._place, corners), *(self._place(self._point(index, one, tip)) for one in edges[::-1])]
        yield self._floor(index, corners)
        yield lay_flat(self.branch_item, f"{title}, {self.top_name}", corners, duct.floor + branch.height, plate)
        for way in (1, -1):
            first = self._heel(index, -way)[0]
            start, end = [self._point(index, -way * half, along) for along in (first, branch.end)][::way]
            name = f"{title}, {'long' if way > 0 else 'short'} side"
            yield self._wall(self.branch_item, name, (start, end), 0, branch.height, plate)
        yield from self._connection(index)

    @property
    def _is_closed(self) -> bool:
        return not self.sizes.geometry.inlet.traits.rectangular

    def _name(self, index: int) -> str:
        """Beside a tapering wall, each has its own length."""
        return f"{self.branch_title} {index + 1}" if self.duct.rows > 1 and self.duct.per_row > 1 else self.branch_title

    def _floor(self, index: int, corners: list[Point]) -> Plate:
        plate, name = self.duct.branch_thickness, f"{self._name(index)}, {self.floor_name}"
        return lay_flat(self.branch_item, name, corners, self.duct.floor - plate, plate)

    def _end(self, index: int) -> Plate:
        branch = self.duct.branch
        start, end = (self._point(index, way * branch.width / 2, branch.end) for way in (-1, 1))
        name = f"{self.branch_title}, end"
        return self._wall(self.branch_item, name, (start, end), 0, branch.height, self.duct.branch_thickness)

    def _connection(self, index: int) -> Iterator[Plate | Neck]:
        """To the body's inlet, whose flange it matches."""
        built, branch, facing = self.sizes.built, self.duct.branch, (_HALF, self.sign * _HALF)
        face = (*self._place(self._point(index, 0, -built.duct_length)), -built.inlet_depth)
        if self._is_closed:
            bore = built.geometry.inlet_width
            yield replace(self._end(index), bores=(Bore(branch.width / 2, branch.height / 2, bore / 2),))
            back = (-facing[0], -facing[1], 0.0)
            yield Neck(items.NECKS, "Inlet branch neck", face, back, self.sizes.neck, bore, built.thickness)
        flange = inlet_parts(built).face()[1]
        yield from face_flange(items.BANK_FLANGES, "Inlet branch flange", flange, face, facing, built.flange_thickness)


class _OutletSide(_InletSide):
    """Each branch is a hood, which takes the gas in through its floor."""

    title, branch_title = "Outlet manifold", "Outlet hood"
    item, branch_item = items.OUTLET_MANIFOLD, items.OUTLET_HOODS
    heading = -1
    _is_closed = True
    floor_name, top_name = "floor", "top"

    def _floor(self, index: int, corners: list[Point]) -> Plate:
        bore = Bore(*self._place(self._point(index, 0, 0)), self.sizes.geometry.outlet_radius)
        return replace(super()._floor(index, corners), bores=(bore,))

    def _connection(self, index: int) -> Iterator[Plate | Neck]:
        built, bore = self.sizes.built, self.sizes.geometry.outlet_diameter
        face = (*self._place(self._point(index, 0, 0)), built.outlet_height)
        yield self._end(index)
        yield Neck(items.NECKS, "Outlet hood neck", face, UP, self.sizes.outlet_neck, bore, built.thickness)
        flange = round_flange(built, bore, built.thickness, slips_on=True) if built.has_outlet_flange else None
        axes = body_axes(self.sign)
        yield from fit_flange(items.BANK_FLANGES, "Outlet hood flange", flange, face, *axes, built.flange_thickness)


def body_axes(sign: int) -> tuple[Vector, Vector]:
    """A body's own centre lines, which the holes of its flanges straddle."""
    return (_HALF, sign * _HALF, 0.0), (-sign * _HALF, _HALF, 0.0)


def trunk_flange(sizes: RowSizes, duct: Manifold) -> RectangularFlange | None:
    built, plates = sizes.built, 2 * duct.thickness
    flange = RectangularFlange(
        built.flange_width, duct.height + plates, duct.width + plates, inch_bolts=built.supply.us
    )
    return flange if built.flanged else None


def _left_of(start: Point, end: Point) -> np.ndarray:
    return np.array([start[1] - end[1], end[0] - start[0]]) / math.dist(start, end)


def _offset(run: list[Point], distance: float) -> list[Point]:
    """An open run of points, moved to its left."""
    normals = [_left_of(start, end) for start, end in pairwise(run)]
    mitres = [
        (before + after) / (1 + before @ after) for before, after in pairwise([normals[0], *normals, normals[-1]])
    ]
    return [(u + distance * mitre[0], v + distance * mitre[1]) for (u, v), mitre in zip(run, mitres, strict=True)]
