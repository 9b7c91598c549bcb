"""The inlet duct: four flat plates of the inside size, welded corner to corner, that stop at the barrel."""

import math
from itertools import pairwise

from cyclones.fabrication.blanks import MAX_PIECES, Blank, Figure, Stock, TooManyPieces, pieces, plate
from cyclones.fabrication.outlines import Vertex, rectangle
from cyclones.fittings.mechanical import Construction


def inlet_duct(built: Construction, stock: Stock) -> list[Blank]:
    shape = built.geometry
    inner_wall = built.duct_length + built.inner_wall_end
    return [
        plate("Inlet duct, outer wall", built.duct_length, shape.inlet_height, stock),
        plate("Inlet duct, inner wall", inner_wall, shape.inlet_height, stock),
        *_top_and_bottom(built, stock),
    ]


def _run(built: Construction, offset: float) -> float:
    """From the inlet's face to the barrel's outside, along a line this far from the cyclone's axis.

    A line that passes the barrel ends where the scroll begins.
    """
    return built.duct_length - math.sqrt(max(built.outside_radius**2 - offset**2, 0))


def _top_and_bottom(built: Construction, stock: Stock) -> list[Blank]:
    """In as few strips along the duct as let each strip's curved end come out of one sheet."""
    shape = built.geometry
    for count in range(pieces(shape.inlet_width, stock.length), MAX_PIECES + 1):
        width = shape.inlet_width / count
        longest = stock.length if stock.holds(stock.length, width) else stock.width
        strips = list(pairwise(built.inlet_outer - index * width for index in range(count + 1)))
        if all(_run(built, outer) - _run(built, inner) < 0.9 * longest for outer, inner in strips):
            name = "Inlet duct, top and bottom" + (", strip {}" if count > 1 else "")
            return [
                blank
                for number, (outer, inner) in enumerate(strips, 1)
                for blank in _strip(name.format(number), built, outer, inner, longest)
            ]
    raise TooManyPieces


def _strip(name: str, built: Construction, outer: float, inner: float, longest: float) -> list[Blank]:
    whole, width, radius = _run(built, outer), outer - inner, built.outside_radius
    curve = whole - _run(built, inner)
    plain = pieces(whole, longest) - 1
    length = max(whole / (plain + 1), min(curve + 0.1 * longest, whole))
    if inner >= radius:
        return [Blank(name, rectangle(0, 0, whole / (plain + 1), width), 2 * (plain + 1))]
    bulge = -math.tan((math.asin(min(outer / radius, 1)) - math.asin(inner / radius)) / 4)
    figures = [Figure("Radius of the curve", radius)]
    tip = [Vertex(length, width)]
    if outer > radius:
        tip.insert(0, Vertex(length, radius - inner))
        figures.append(Figure("Straight part of the end", outer - radius))
    outline = (Vertex(0, 0), Vertex(length - curve, 0, bulge), *tip, Vertex(0, width))
    end = Blank(name, outline, 2, figures=tuple(figures), short_side=length - curve)
    if not plain:
        return [end]
    return [end, Blank(f"{name}, extension", rectangle(0, 0, (whole - length) / plain, width), 2 * plain)]
