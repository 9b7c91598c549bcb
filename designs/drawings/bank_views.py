"""A whole bank from above and from the front. Each part is drawn as the outline of the points that bound it."""

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from cyclones.fabrication import items
from cyclones.fabrication.outlines import Point, trace
from cyclones.fabrication.plates import UP, shift
from cyclones.fabrication.shapes import Vector
from cyclones.fabrication.steelwork import Body, Steelwork
from cyclones.fittings.construction import Construction
from designs.drawings.elevation import hopper_levels
from designs.drawings.model import Drawing
from designs.drawings.silhouettes import Silhouette, draw_silhouettes, find_hull

_ROUND = [(math.cos(math.tau * step / 48), math.sin(math.tau * step / 48)) for step in range(48)]
_LIFTED = ("Casing, roof", "Upper tube sheet")  # off the plan


class _Lump(NamedTuple):
    points: list[Vector]
    disc: tuple[float, float, float] | None = None  # its radius and axis, if it is round in plan
    dashed: bool = False


def bank_plan(steelwork: Steelwork, scale: float) -> Drawing:
    """`scale` is mm of paper to a metre, and the origin is the steelwork's."""
    shapes = []
    for points, disc, dashed in _lumps(steelwork, in_plan=True):
        corners = find_hull((x * scale, y * scale) for x, y, _ in points)
        on_paper = (disc[0] * scale, disc[1] * scale, disc[2] * scale) if disc else None
        shapes.append(Silhouette(round(max(z for *_, z in points), 6), corners, dashed, on_paper))
    return draw_silhouettes(shapes)


def bank_elevation(steelwork: Steelwork, scale: float) -> Drawing:
    shapes = []
    for points, _, dashed in _lumps(steelwork, in_plan=False):
        corners = find_hull((x * scale, z * scale) for x, _, z in points)
        shapes.append(Silhouette(-round(sum(y for _, y, _ in points) / len(points), 6), corners, dashed))
    return draw_silhouettes(shapes)


def _lumps(steelwork: Steelwork, in_plan: bool) -> Iterator[_Lump]:
    sizes = steelwork.sizes
    in_casing, front = sizes.bank.in_casing, min(body.y for body in steelwork.bodies)
    for body in steelwork.bodies:
        if in_plan or body.y == front:  # the others stand exactly behind these
            yield from (lump._replace(dashed=in_casing and not in_plan) for lump in _body(sizes.built, body))
    for neck in steelwork.necks:
        across = (neck.axis[1], -neck.axis[0], 0.0)
        u, v = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0)) if neck.axis == UP else (across, UP)
        radius, ends = neck.bore / 2 + neck.thickness, (neck.start, shift(neck.start, neck.axis, neck.length))
        yield _Lump([shift(shift(end, u, radius * x), v, radius * y) for end in ends for x, y in _ROUND])
    level = [plate for plate in steelwork.plates if plate.item == items.INLET_MANIFOLD and plate.normal == UP]
    inlet_top = max(level, key=lambda plate: plate.origin[2], default=None)
    for plate in steelwork.plates:
        if in_plan and plate.name in _LIFTED:
            continue
        if in_plan:  # what lies under the outlet manifold, and the way out of a hopper
            dashed = plate is inlet_top or plate.name == "Hopper outlet flange"
        else:
            dashed = plate.item == items.TUBE_SHEETS
        corners = product(trace(plate.outline, step=math.tau / len(_ROUND)), (0.0, plate.thickness))
        yield _Lump([plate.place(point, depth) for point, depth in corners], dashed=dashed)


def _body(built: Construction, body: Body) -> Iterator[_Lump]:
    shape, plate, rim, flange = built.geometry, built.thickness, built.flange_width, built.flange_thickness
    cos, sin, hand = math.cos(body.heading), math.sin(body.heading), -1 if body.clockwise else 1

    def place(x: float, y: float, z: float) -> Vector:
        """From the frame of a counterclockwise body."""
        return body.x + x * cos - hand * y * sin, body.y + x * sin + hand * y * cos, z

    def turned(top: Point, bottom: Point) -> _Lump:
        """Between two circles, each a radius and a level."""
        points = [(body.x + r * x, body.y + r * y, z) for r, z in (top, bottom) for x, y in _ROUND]
        return _Lump(points, (max(top[0], bottom[0]), body.x, body.y))

    def tube(radius: float, top: float, bottom: float) -> _Lump:
        return turned((radius, top), (radius, bottom))

    def duct(start: float, end: float, margin: float) -> _Lump:
        ring = list(product((-1.0, 1.0), repeat=2)) if shape.inlet.traits.rectangular else _ROUND
        across, up = shape.inlet_width / 2 + margin, shape.inlet_height / 2 + margin
        section = [(y * across - built.inlet_offset, z * up - built.inlet_depth) for y, z in ring]
        return _Lump([place(x, y, z) for x in (start, end) for y, z in section])

    outside, gas, dust = built.outside_radius, shape.outlet_radius + plate, shape.dust_outlet_radius + plate
    roof, foot = plate if shape.inlet.traits.tangential else 0.0, -shape.total_height
    yield tube(outside, roof, -shape.barrel_height)
    yield turned((outside, -shape.barrel_height), (dust, foot))
    yield tube(gas, built.outlet_height, roof)
    if built.scroll:
        levels = plate / 2, -shape.inlet_height - plate
        yield _Lump([place(x, y, z) for x, y in built.scroll.wall(outside=True) for z in levels])
    if built.has_duct:
        yield duct(-built.duct_length, 0.0, plate)
    if built.flanged:
        yield duct(-built.duct_length, flange - built.duct_length, plate + rim)
        yield tube(gas + rim, built.outlet_height, built.outlet_height - flange)
        yield tube(dust + rim, foot, foot - flange)
    if hopper := built.hopper:
        lid, knuckle, bottom = hopper_levels(built)
        shell, valve = hopper.diameter / 2 + hopper.thickness, hopper.outlet_diameter / 2 + hopper.thickness
        yield tube(shell, lid + hopper.thickness, knuckle)
        yield turned((shell, knuckle), (valve, bottom))
        yield tube(dust + rim, foot - flange, foot - 2 * flange)
        yield tube(dust, foot - 2 * flange, lid + hopper.thickness)
        yield tube(valve + rim, bottom, bottom - flange)
