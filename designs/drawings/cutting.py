"""Every piece of one cyclone at full size, laid out apart for a nesting program or a cutting table."""

import math
from collections.abc import Callable, Sequence

from cyclones.fabrication import Part
from cyclones.fabrication.blanks import Blank
from designs.drawings.model import Drawing, Text
from designs.drawings.pieces import CONVENTIONS, barrel_courses, piece_details, piece_lines
from designs.drawings.stages import StageBuild

_LABEL_WIDTH = 24  # at least, in text sizes


def label_size(stage: StageBuild) -> float:
    """In mm: legible beside this cyclone's parts."""
    return min(max(stage.build.construction.geometry.diameter * 1000 / 25, 3), 70)


def cutting_drawing(stage: StageBuild) -> Drawing:
    """Rows of pieces under a heading, whose top left corner is the origin. A bank's follow under their own."""
    drawing, size = _draw_rows(stage, stage.build.parts, _draw_heading), label_size(stage)
    if stage.build.bank:
        drawing.add(_draw_rows(stage, stage.build.bank.parts, _draw_bank_heading), 0, drawing.box.bottom - 6 * size)
    return drawing


def _draw_rows(
    stage: StageBuild, parts: Sequence[Part], head: Callable[[Drawing, StageBuild, float, float], float]
) -> Drawing:
    size, drawing = label_size(stage), Drawing()
    pieces = [
        _piece(stage, part, part.blank, number, size)
        for part in parts
        if part.blank
        for number in range(1, part.count + 1)
    ]
    boxes, gap = [piece.box for piece in pieces], 3 * size
    width = max(1.6 * math.sqrt(sum((box.width + gap) * (box.height + gap) for box in boxes)), 80 * size)
    left, top = 0.0, head(drawing, stage, size, width) - gap
    depth = 0.0
    for piece, box in zip(pieces, boxes, strict=True):
        if left and left + box.width > width:
            left, top, depth = 0.0, top - depth - gap, 0.0
        drawing.add(piece, size + left - box.left, top - box.top)
        left, depth = left + box.width + gap, max(depth, box.height)
    return drawing


def _draw_heading(drawing: Drawing, stage: StageBuild, size: float, width: float) -> float:
    sets = "" if stage.parallel == 1 else f" These are the pieces of one: cut {stage.parallel} sets."
    title = Text("LABEL", 0, 0, f"Stage {stage.number}: {stage.cyclones}.{sets}", 1.5 * size)
    lines = [*stage.warnings, f"{stage.rotation}. Millimetres, full size. {CONVENTIONS}", *stage.build.notes]
    courses = barrel_courses(stage.build)
    if sum(map(len, courses)) > 1:
        lines += [
            f"Barrel course {number} from the top, left to right as seen from inside: {' '.join(marks)}"
            for number, marks in enumerate(courses, 1)
        ]
    top = drawing.paragraphs(title, width)
    return drawing.paragraphs(Text("LABEL", 0, top, f"{stage.plate('si')}.", size), width, lines)


def _draw_bank_heading(drawing: Drawing, stage: StageBuild, size: float, width: float) -> float:
    assert stage.build.bank
    title = f"Stage {stage.number}: the bank's own plates. These are all of them: cut one set."
    top = drawing.paragraphs(Text("LABEL", 0, 0, title, 1.5 * size), width)
    first, *others = stage.build.bank.notes
    return drawing.paragraphs(Text("LABEL", 0, top, first, size), width, others)


def _piece(stage: StageBuild, part: Part, blank: Blank, number: int, size: float) -> Drawing:
    drawing = piece_lines(blank)
    if blank.tangent_edge:
        x, y = (1000 * value for value in blank.tangent_edge)
        # The plate lies to the right of the edge for a clockwise vortex.
        right = stage.build.construction.clockwise
        x, y = x - 1000 * blank.box.left, y - 1000 * blank.box.bottom
        anchor = x + (size if right else -size) / 4
        drawing.texts.append(Text("LABEL", anchor, y - size / 3, "T", size, "start" if right else "end"))
    name = f"S{stage.number}-{part.mark} {part.name}" + (f", {number} of {part.count}" if part.count > 1 else "")
    width = max(1000 * blank.box.width, _LABEL_WIDTH * size)
    drawing.paragraphs(Text("LABEL", 0, -size / 2, name, size), width, [piece_details(part, blank, "si")])
    return drawing
