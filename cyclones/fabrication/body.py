"""The cone, the roof and the vortex finder."""

import math
from dataclasses import replace

from cyclones.fabrication.blanks import Blank, Fan, Figure, Stock, roll_shares, tube
from cyclones.fittings.mechanical import Construction

_LEAST_TAPER = 1e-6  # of the diameter; a cone with less is a cylinder


def cone(built: Construction, stock: Stock) -> list[Blank]:
    shape = built.geometry
    if shape.radius - shape.dust_outlet_radius < _LEAST_TAPER * shape.diameter:
        return [tube("Lower barrel", shape.diameter, shape.cone_height, built.thickness, stock)]
    return frustum("Cone", shape.radius, shape.dust_outlet_radius, shape.cone_height, built.thickness, stock)


def frustum(title: str, wide: float, narrow: float, height: float, thickness: float, stock: Stock) -> list[Blank]:
    """Courses from the wide end, each in equal gores. The plate is cut square: its inside corners have these radii."""
    taper = wide - narrow
    slant = math.hypot(taper, height)
    sine = taper / slant
    to_neutral = thickness / 2 * height / slant
    inner, outer = ((radius + to_neutral) / sine for radius in (narrow, wide))
    courses = Fan(inner, outer, math.tau * sine).split(stock)
    blanks = []
    for number, (fan, gores) in enumerate(courses, 1):
        name = title + (f", course {number}" if len(courses) > 1 else "") + (", gore" if gores > 1 else "")
        blank = fan.sector(name, gores)
        lines = tuple((fan.point(fan.inner, s), fan.point(fan.outer, s)) for s in roll_shares(math.tau / gores))
        rolling = (
            Figure("Roll top to inside diameter", 2 * (fan.outer * sine - to_neutral)),
            Figure("Roll bottom to inside diameter", 2 * (fan.inner * sine - to_neutral)),
        )
        blanks.append(replace(blank, roll_lines=lines, figures=blank.figures + rolling))
    return blanks


def roof(built: Construction, stock: Stock) -> list[Blank]:
    """It lies on the barrel's top edge, and the vortex finder passes through it."""
    return flat_ring("Roof", built.geometry.outlet_radius + built.thickness, built.outside_radius, stock)


def flat_ring(name: str, inner: float, outer: float, stock: Stock) -> list[Blank]:
    bands = Fan(inner, outer, math.tau).split(stock)
    return [
        fan.ring(name if len(bands) == 1 else f"{name}, ring {number}", count)
        for number, (fan, count) in enumerate(bands, 1)
    ]


def vortex_finder(built: Construction, stock: Stock) -> list[Blank]:
    """One tube from the lip, through the roof, to the gas outlet's face."""
    length = built.geometry.vortex_finder_length + built.outlet_height
    return [tube("Vortex finder with stub", built.geometry.outlet_diameter, length, built.thickness, stock)]
