"""Drawings as DXF files, at full size in millimetres. `marks` head a drawing, in place of the draft mark."""

from collections.abc import Sequence

from cyclones.case import Case
from cyclones.fabrication.outlines import rectangle
from cyclones.result import Result
from designs.drawings.arrangement import arrangement_drawing
from designs.drawings.bank import bank_drawing
from designs.drawings.cad import to_dxf
from designs.drawings.cutting import cutting_drawing, label_size
from designs.drawings.lettering import one_line
from designs.drawings.model import Drawing, Text
from designs.drawings.nested import nested_drawing
from designs.drawings.stages import stage_build, stage_builds
from designs.nesting import Layout

DRAFT_MARK = "Draft, not for fabrication"
_PAGE = 273.0, 360.0  # an upright A3 sheet, less its border and the title


def patterns_dxf(
    case: Case, result: Result, *, title: str = "", draft: bool = True, marks: Sequence[str] = ()
) -> bytes:
    """The flat patterns of every stage, on the layers CUT, BEND and LABEL."""
    stages = stage_builds(case, result)
    size, drawing, top = max(map(label_size, stages)), Drawing(), 0.0
    for stage in stages:
        pieces = cutting_drawing(stage)
        drawing.add(pieces, 0, top)
        top += pieces.box.bottom - 6 * size
    _add_title(
        drawing,
        Text("LABEL", 0, 3 * size, "Flat patterns", 2 * size),
        160 * size,
        title,
        marks or ([DRAFT_MARK] if draft else []),
    )
    return to_dxf(drawing, scale=size / 4, always=("CUT", "BEND", "LABEL"))


def arrangement_dxf(
    case: Case,
    result: Result,
    units: str,
    stage: int,
    *,
    title: str = "",
    draft: bool = True,
    marks: Sequence[str] = (),
) -> bytes:
    """The general arrangement. Its lettering suits a plot on A3 at the stated scale. A bank's stands beside it."""
    built, drawing = stage_build(case, result, stage, units), Drawing()
    pages = {"General arrangement": arrangement_drawing(built, units, *_PAGE)}
    if built.build.bank:
        pages["Bank arrangement"] = bank_drawing(built, units, *_PAGE)
    left = 0.0
    for subject, (page, scale) in pages.items():
        heading = Text("NOTE", 2, _PAGE[1] + 2, f"{subject}, stage {stage + 1}", 4)
        _add_title(page, heading, _PAGE[0] - 4, title, marks or ([DRAFT_MARK] if draft else []))
        page.loop("OUTLINE", rectangle(-2, -2, _PAGE[0] + 2, page.box.top + 4))
        drawing.add(page, left, scale=scale.reduction)
        left += (_PAGE[0] + 40) * scale.reduction
    return to_dxf(drawing, pages["General arrangement"][1].reduction, units)


def nested_dxf(layout: Layout, subject: str, notes: Sequence[str], *, title: str, marks: Sequence[str]) -> bytes:
    """One stock sheet, on the layers SHEET, CUT, BEND and LABEL, under a heading on NOTE."""
    (drawing, repeats), heading = nested_drawing(layout), Drawing()
    width, size = 1000 * layout.length, 12 * layout.length
    bottom = heading.paragraphs(Text("NOTE", 0, 0, notes[0], size), width, notes[1:])
    drawing.add(heading, 0, 1000 * layout.width + size - bottom)
    _add_title(drawing, Text("NOTE", 0, drawing.box.top + size, subject, 1.4 * size), width, title, marks)
    return to_dxf(drawing, scale=size / 8, always=("CUT", "BEND", "LABEL"), repeats=repeats)


def _add_title(drawing: Drawing, subject: Text, width: float, title: str, marks: Sequence[str]) -> None:
    """The subject's y is here the bottom of the whole heading."""
    heading = Drawing()
    bottom = heading.paragraphs(subject._replace(y=0), width, filter(None, [one_line(title, 500), *marks]))
    drawing.add(heading, 0, subject.y - bottom)
