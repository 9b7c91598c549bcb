"""The small scale drawing that follows the workbench's inputs."""

from django.utils.safestring import SafeString

from cyclones.case import Case
from cyclones.fabrication import construct_stage
from cyclones.fabrication.outlines import Box
from cyclones.fittings.mechanical import Construction
from cyclones.result import Result
from designs.drawings.annotation import add_dimensions
from designs.drawings.elevation import elevation
from designs.drawings.lettering import length_with_unit, unit_name
from designs.drawings.model import Drawing, Text
from designs.drawings.plan import plan
from designs.drawings.svg import to_svg
from designs.drawings.views import inlet_reach

_TALLEST, _WIDEST = 62.0, 26.0  # the cyclone itself, in mm of drawing
_CAPTION_WIDTH, _CAPTION_SIZE = 34.0, 2.4
_STYLE = "width:100%;height:auto;max-height:26rem"


def sketch(case: Case, result: Result, units: str, stage: int = 0) -> SafeString:
    """Elevation and plan in true proportion, with the eight inside dimensions. It fills its container's width."""
    rated = result.stages[stage]
    drawing = sketch_drawing(construct_stage(case, result, stage), units)
    box = drawing.box
    title = (
        f"Stage {stage + 1} to scale: body diameter {length_with_unit(rated.diameter_m, units)}, "
        f"height {length_with_unit(rated.dimensions_m.total_height, units)}"
    )
    return to_svg(drawing, Box(box.left - 1, box.bottom - 1, box.right + 1, box.top + 1), title, _STYLE, stage)


def compact_view(case: Case, result: Result, units: str, stage: int, width_mm: float, height_mm: float) -> SafeString:
    """The sketch, centred on exactly this much paper."""
    drawing = sketch_drawing(construct_stage(case, result, stage), units, max(height_mm - 22, _TALLEST))
    box, page = drawing.box, Drawing()
    scale = min((width_mm - 1) / box.width, (height_mm - 1) / box.height)
    page.add(drawing, -scale * (box.left + box.right) / 2, -scale * (box.bottom + box.top) / 2, scale)
    frame = Box(-width_mm / 2, -height_mm / 2, width_mm / 2, height_mm / 2)
    return to_svg(page, frame, f"Stage {stage + 1}, in proportion")


def sketch_drawing(built: Construction, units: str, tallest: float = _TALLEST) -> Drawing:
    radius = max(built.plan_radius, built.hopper.diameter / 2 if built.hopper else 0)
    breadth = radius + max(radius, inlet_reach(built))
    scale = min(tallest / built.overall_height, _WIDEST / (breadth + built.flange_width))
    (front, heights), (above, widths) = elevation(built, scale, units), plan(built, scale, units)
    add_dimensions(front.drawing, heights)
    add_dimensions(above.drawing, widths)

    drawing, beside, box = front.drawing, front.drawing.box, above.drawing.box
    left, top = beside.right + 4, built.outlet_height * scale
    drawing.add(above.drawing, left - box.left, top - box.top)
    captions = [f"Inside dimensions in {unit_name(units)}.", *front.captions()]
    sense = "Clockwise" if built.clockwise else "Counterclockwise"
    first = Text("NOTE", left, top - box.height - 3, f"{sense}, seen from above.", _CAPTION_SIZE)
    drawing.paragraphs(first, max(box.width, _CAPTION_WIDTH), captions)
    return drawing
