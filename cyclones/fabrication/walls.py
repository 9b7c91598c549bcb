"""The shapes that bound the gas. The plates' solids and the gas's mesh both start from these.

They are for a counterclockwise vortex, whose duct comes from −x at −y. The origin is on the axis, under the roof.
"""

import math
from typing import NamedTuple

from cyclones.fabrication.outlines import rectangle
from cyclones.fabrication.shapes import Frame, Prism, Shell
from cyclones.fittings.mechanical import Construction

# Of the way to where the barrel's outside crosses the bore's outer line. A pipe that ran on would end in a tangent.
_FEATHER = 0.3


class Walls(NamedTuple):
    finder: Shell
    barrel: Shell
    cone: Shell


def walls(built: Construction) -> Walls:
    shape, plate = built.geometry, built.thickness
    outlet, knuckle = shape.outlet_radius, (shape.radius, -shape.barrel_height)
    return Walls(
        Shell((outlet, built.outlet_height), (outlet, -shape.vortex_finder_length), finder_wall(built)),
        Shell((shape.radius, 0.0), knuckle, plate),
        Shell(knuckle, (shape.dust_outlet_radius, -shape.total_height), plate),
    )


def finder_wall(built: Construction) -> float:
    """Plate that would close the gap at the lip, which is warned of, is thinned so that the gas can pass."""
    return built.thickness if built.vortex_finder_fits else built.lip_gap / 2


def passage(built: Construction) -> Prism:
    """The inside of a rectangular duct, from its face to abreast of the axis."""
    shape = built.geometry
    floor = Frame((0.0, -built.inlet_outer, -shape.inlet_height))
    return Prism(rectangle(-built.duct_length, 0, 0, shape.inlet_width), shape.inlet_height, floor)


def pipe(built: Construction) -> Shell:
    """Before the barrel is cut from it."""
    bore = built.geometry.inlet_width / 2
    end = _FEATHER * math.sqrt(built.outside_radius**2 - built.geometry.radius**2)
    return Shell((bore, built.duct_length), (bore, end), built.thickness, on_inlet(built, 0))


def on_inlet(built: Construction, reach: float) -> Frame:
    """On the inlet's centre line, this far from abreast of the axis. Its x is up, and its third axis is upstream."""
    return Frame((-reach, -built.inlet_offset, -built.inlet_depth), (0.0, 0.0, 1.0), (0.0, 1.0, 0.0))
