"""One stock sheet with its pieces on it, at full size."""

import math

from cyclones.fabrication.blanks import Blank
from cyclones.fabrication.outlines import Loop, Point, edges, rectangle
from designs.drawings.cad import Repeat
from designs.drawings.lettering import one_line, sheet_size, text_width, thickness
from designs.drawings.model import CAP_HEIGHT, Drawing, Text
from designs.drawings.pieces import blank_lines
from designs.nesting import Layout

_LARGEST_MARK = 60.0
_MOST_DRAWN = 300  # some cutting programs do not read blocks, so those are kept for where they are needed


def nested_drawing(layout: Layout) -> tuple[Drawing, list[Repeat]]:
    """The sheet's lower left corner is the origin. A crowded sheet draws each piece once, and repeats it."""
    drawing, repeats = Drawing(), []
    drawing.loop("SHEET", rectangle(0, 0, 1000 * layout.length, 1000 * layout.width))
    # Corner marks keep the pieces off the edge of a fitted print, where LibreCAD clips arcs wrongly.
    reach = 20 * layout.length
    for x, y, outward in ((0, 0, -reach), (1000 * layout.length, 0, reach)):
        drawing.line("NOTE", (x + outward, y), (x + outward / 4, y))
        drawing.line("NOTE", (x, y - reach), (x, y - reach / 4))
    if layout.piece_count <= _MOST_DRAWN:
        for placed in layout.placements:
            drawing.add(_draw_mark(placed.blank, placed.mark, placed.mark_at, placed.mark_room))
        return drawing, []
    for grid in layout.grids:
        piece, places = grid.piece, [(1000 * at.x, 1000 * at.y, math.degrees(at.turn)) for at in grid.placements()]
        repeats.append(Repeat(piece.mark, _draw_mark(piece.blank, piece.mark, *piece.clearest), places))
    return drawing, repeats


def _draw_mark(blank: Blank, mark: str, at: Point, room: float) -> Drawing:
    """`room` is the radius of clear metal around the mark."""
    drawing = Drawing()
    drawing.add(blank_lines(blank), scale=1000)
    size = min(1800 * room / math.hypot(text_width(mark, 1), 1), _LARGEST_MARK)
    drawing.texts.append(Text("LABEL", 1000 * at[0], 1000 * at[1] - CAP_HEIGHT * size / 2, mark, size, "middle"))
    if blank.tangent_edge:
        x, y = _inside(blank.tangent_edge, blank.outline, size / 2)
        drawing.texts.append(Text("LABEL", x, y, "T", size / 2, "middle"))
    return drawing


def stock_name(layout: Layout, units: str) -> str:
    plate = thickness(layout.thickness, layout.thickness_name, units)
    return f"{one_line(layout.material, 100)}, {plate}, {sheet_size(layout.length, layout.width, units)}"


def _inside(edge: Point, outline: Loop, size: float) -> Point:
    """Where a letter stands on the metal beside a point of the outline, in mm."""
    sides = [(complex(*start[:2]), complex(*end[:2])) for start, end in edges(outline) if start[:2] != end[:2]]
    at, turning = complex(*edge), sum((start.conjugate() * end).imag for start, end in sides)
    start, end = min(sides, key=lambda side: abs(at - side[0]) + abs(side[1] - at) - abs(side[1] - side[0]))
    spot = 1000 * at + 1j * math.copysign(size, turning) * (end - start) / abs(end - start)
    return spot.real, spot.imag - CAP_HEIGHT * size / 2
