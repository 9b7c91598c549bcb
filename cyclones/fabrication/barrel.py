"""The barrel's plates, inside face up, with the inlet's cut-out."""

import math
from collections.abc import Iterable
from dataclasses import replace

from cyclones.fabrication.blanks import Blank, Figure, Place, Stock, limit_pieces, pieces, roll_shares, tube
from cyclones.fabrication.outlines import Box, polygon
from cyclones.fittings.mechanical import Construction

_SLIVER = 0.1  # of a plate's side: the narrowest strip to leave beside or under the cut-out
_SLACK = 1e-9


def cut_out_width(built: Construction) -> float:
    """Along the neutral axis, from the tangent edge to the inside face of the duct's inner wall."""
    return (built.geometry.radius + built.thickness / 2) * built.cut_out_angle


def barrel(built: Construction, stock: Stock) -> list[Blank]:
    shape = built.geometry
    if not built.cut_out_angle:
        return [tube("Barrel", shape.diameter, shape.barrel_height, built.thickness, stock)]
    if built.cut_out_angle == math.tau:  # a scroll takes the barrel's place all the way round
        rest = shape.barrel_height - shape.inlet_height
        return [tube("Barrel, below the scroll", shape.diameter, rest, built.thickness, stock)] if rest > 1e-6 else []
    girth, opening = math.pi * (shape.diameter + built.thickness), cut_out_width(built)
    segments, fewest = stock.grid(girth, shape.barrel_height)
    courses = _courses(fewest, shape.inlet_height / shape.barrel_height)
    limit_pieces(segments * courses)
    height, width = shape.barrel_height / courses, girth / segments

    # Seen from inside, a clockwise vortex runs to the right, so the cut-out lies left of the tangent edge.
    hand = 1 if built.clockwise else -1
    cut_out = Box.around([(-hand * opening, -shape.inlet_height), (0.0, 0.0)])
    spanned = min(pieces(opening + 2 * _SLIVER * width, width), segments)
    plates = []
    for course in range(courses):
        top = -course * height
        if top - height >= -shape.inlet_height * (1 + _SLACK):
            count = pieces(girth - opening, width)
            start, step = 0.0, (girth - opening) / count
        else:
            # Centred on the cut-out, and every other course moved on, so that no four plates meet at a point.
            stagger = (course - _cut_course(shape.inlet_height, height)) % 2 * min(width / 2, girth / 8)
            count, start, step = segments, stagger - (opening + spanned * width) / 2, width
        for index in range(count):
            ends = hand * (start + index * step), hand * (start + (index + 1) * step)
            cell = Box(min(ends), top - height, max(ends), top)
            plates.append(replace(_plate(cell, cut_out, girth), places=(Place(course + 1, cell.left, cell.bottom),)))
    return counted(plates, shape.diameter)


def counted(plates: Iterable[Blank], diameter: float) -> list[Blank]:
    """A barrel's plates, with equal ones as one blank."""
    alike: dict[tuple[float, ...], Blank] = {}
    for blank in plates:
        points = (*blank.outline, *(vertex for hole in blank.holes for vertex in hole), blank.tangent_edge or ())
        key = tuple(round(value, 8) for point in points for value in point)
        if twin := alike.get(key):
            blank = replace(twin, count=twin.count + 1, places=twin.places + blank.places)
        alike[key] = blank
    rolling = (Figure("Roll to inside diameter", diameter),)
    return [replace(blank, figures=blank.figures + rolling) for blank in alike.values()]


def _cut_course(inlet_height: float, course_height: float) -> int:
    """The first course, from 0, that runs all the way round."""
    return math.floor(inlet_height * (1 + _SLACK) / course_height)


def _courses(fewest: int, inlet_share: float) -> int:
    """One or two more courses than the sheet asks for, if that avoids a thin strip under the cut-out."""
    choices = range(fewest, fewest + 3) if fewest > 1 else ()
    return next((count for count in choices if not _SLACK < -count * inlet_share % 1 < _SLIVER), fewest)


def _plate(cell: Box, cut_out: Box, girth: float) -> Blank:
    """What the cut-out leaves of one cell of the layout, with the cell's lower left corner as origin."""
    width, height, slack = cell.width, cell.height, _SLACK * girth
    left, right = max(cut_out.left - cell.left, 0), min(cut_out.right - cell.left, width)
    floor = max(cut_out.bottom - cell.bottom, 0)
    notched = right - left > slack and height - floor > slack
    top = [(width, height), (0.0, height)]
    if notched:
        right_side = [(width, height), (right, height)] if right < width else []
        left_side = [(left, height), (0.0, height)] if left > 0 else []
        top = [*right_side, (right, floor), (left, floor), *left_side]
    lines = tuple(
        ((x, 0.0), (x, floor if notched and left <= x <= right else height))
        for x in (share * width for share in roll_shares(math.tau * width / girth))
    )
    has_tangent_edge = cell.left - slack <= 0 <= cell.right + slack and height - floor > slack
    return Blank(
        "Barrel, with cut-out" if notched else "Barrel, beside the inlet" if floor < slack else "Barrel",
        polygon((0, 0), (width, 0), *top),
        roll_lines=lines,
        figures=(Figure("Cut-out from left edge", left),) if notched and left > 0 and right < width else (),
        cut_out=Box(left, floor, right, height) if notched and right - left < width else None,
        tangent_edge=(-cell.left, (floor + height) / 2) if has_tangent_edge else None,
    )
