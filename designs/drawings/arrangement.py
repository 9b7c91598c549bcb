"""The general arrangement of one stage: elevation and plan to a standard scale, notes and the nozzle list."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

from django.utils.safestring import SafeString

from cyclones.case import Case
from cyclones.fabrication import Build, assembly
from cyclones.fabrication.flanges import RoundFlange
from cyclones.fabrication.outlines import Box, Point
from cyclones.result import Result
from designs.drawings.annotation import Balloon, Dimension, add_balloons, add_dimensions
from designs.drawings.elevation import elevation, hopper_levels
from designs.drawings.inlets import InletView, Target
from designs.drawings.legend import NOTE_SIZE, notes, nozzle_list
from designs.drawings.model import Drawing, Text
from designs.drawings.plan import draw_bolt_holes, plan
from designs.drawings.scales import Scale, scales_within
from designs.drawings.stages import StageBuild, stage_build
from designs.drawings.svg import to_svg
from designs.drawings.views import View, inlet_floor, inlet_reach

_MARGIN, _GAP = 2.0, 5.0
_NOTES_WIDTH = 62.0  # at least
_SMALL_NOTES = 2.1  # where the usual size would cost the views a step of scale


def arrangement(case: Case, result: Result, units: str, stage: int, width_mm: float, height_mm: float) -> SafeString:
    """At the largest standard scale that fits. The page must be at least 160 mm wide and 170 mm high."""
    drawing, scale = arrangement_drawing(stage_build(case, result, stage, units), units, width_mm, height_mm)
    return to_svg(drawing, Box(0, 0, width_mm, height_mm), f"General arrangement of stage {stage + 1}, {scale.name}")


def arrangement_drawing(stage: StageBuild, units: str, width: float, height: float) -> tuple[Drawing, Scale]:
    built, nozzles = stage.build.construction, nozzle_list(stage.build, units, width - 2 * _MARGIN)
    area = Box(_MARGIN, _MARGIN + nozzles.box.top + _GAP / 2, width - _MARGIN, height - _MARGIN)
    largest = min((area.height - 20) / built.overall_height, area.width / (inlet_reach(built) + built.outside_radius))
    for scale in scales_within(largest, units):
        front = _add_title(_elevation(stage.build, scale, units), "ELEVATION", f"Scale {scale.name}")
        above = _add_title(_plan(stage.build, scale, units), "PLAN", stage.rotation)
        for size, lay_out in product((NOTE_SIZE, _SMALL_NOTES), (_notes_beside, _notes_below)):
            if page := lay_out(front, above, partial(notes, stage, units, scale, size=size), area):
                page.add(nozzles, _MARGIN, _MARGIN)
                return page, scale
    raise ValueError(f"A general arrangement does not fit on {width:g} × {height:g} mm.")


def _notes_beside(front: Drawing, above: Drawing, words: Callable[[float], Drawing], area: Box) -> Drawing | None:
    """The elevation on the left, and the plan over the notes on the right, if they fit."""
    front_box, above_box = front.box, above.box
    spare = area.width - front_box.width - _GAP - max(above_box.width, _NOTES_WIDTH)
    if spare < 0 or front_box.height > area.height:
        return None
    left = area.left + front_box.width + _GAP + spare / 4
    text = words(area.right - left)
    text_box = text.box
    if above_box.height + _GAP + text_box.height > area.height:
        return None
    page = Drawing()
    top = area.top - min(area.height - front_box.height, area.height - above_box.height - _GAP - text_box.height) / 3
    page.add(front, area.left + spare / 8 - front_box.left, top - front_box.top)
    page.add(above, (left + area.right - above_box.left - above_box.right) / 2, top - above_box.top)
    page.add(text, left, area.bottom - text_box.bottom)
    return page


def _notes_below(front: Drawing, above: Drawing, words: Callable[[float], Drawing], area: Box) -> Drawing | None:
    """The views side by side, and the notes across the page, if they fit."""
    front_box, above_box = front.box, above.box
    spare, tallest = area.width - front_box.width - _GAP - above_box.width, max(front_box.height, above_box.height)
    if spare < 0 or tallest > area.height:
        return None
    text, page = words(area.width), Drawing()
    if (headroom := area.height - tallest - _GAP - text.box.height) < 0:
        return None
    page.add(front, area.left + spare / 3 - front_box.left, area.top - headroom / 2 - front_box.top)
    page.add(above, area.right - spare / 3 - above_box.right, area.top - headroom / 2 - above_box.top)
    page.add(text, area.left, area.bottom - text.box.bottom)
    return page


def _add_title(view: Drawing, title: str, subtitle: str) -> Drawing:
    bottom = view.box.bottom
    view.texts.append(Text("NOTE", 0, bottom - 5.5, title, 3.2, "middle", bold=True))
    view.texts.append(Text("NOTE", 0, bottom - 9.5, subtitle, NOTE_SIZE, "middle"))
    return view


def _elevation(build: Build, scale: Scale, units: str) -> Drawing:
    view, dimensions = elevation(build.construction, scale.mm_per_metre, units)
    add_dimensions(view.drawing, [*dimensions, *_heights(view)])
    targets = {str(item): target for item, target in _items(view).items() if item in build.item_names}
    add_balloons(view.drawing, [_balloon(view, words, *target) for words, target in (targets | _nozzles(view)).items()])
    return view.drawing


def _heights(view: InletView) -> Iterator[Dimension]:
    """What a builder needs beyond the design's own dimensions."""
    built, shape, hopper = view.built, view.built.geometry, view.built.hopper
    rim, foot = built.thickness + built.flange_width, built.outlet_height - built.overall_height
    top = (shape.outlet_radius + rim, built.outlet_height)
    overall = view.height(
        view.far_side, top, ((hopper.outlet_diameter / 2 if hopper else shape.dust_outlet_radius) + rim, foot)
    )
    yield overall._replace(words=f"{overall.words} overall")
    if built.stub_length:
        yield view.height(view.inlet_side, (-top[0], top[1]), (-built.outside_radius, view.roof_top))
    yield from view.front_dimensions()
    if hopper:
        lid, knuckle, bottom = hopper_levels(built)
        shell, outlet = hopper.diameter / 2, hopper.outlet_diameter / 2
        yield view.diameter("bottom", shell, knuckle)
        yield view.diameter("bottom", outlet, foot)
        yield view.height(view.inlet_side, (-shell, lid), (-shell, knuckle))
        yield view.height(view.inlet_side, (-shell, knuckle), (-outlet, bottom))


def _items(view: InletView) -> dict[int, Target]:
    built = view.built
    shape, plate, outside, floor = built.geometry, built.thickness, built.outside_radius, inlet_floor(built)
    cone = -(outside + shape.dust_outlet_radius + plate) / 2, -shape.barrel_height - shape.cone_height / 2
    targets = {
        assembly.BARREL: ((-outside, (floor - 2 * shape.barrel_height) / 3), 210.0),
        assembly.CONE: (cone, 210),
        assembly.ROOF: (((outside + shape.outlet_radius) / 2, plate), 60),
        assembly.VORTEX_FINDER: ((shape.outlet_radius / 2, -shape.vortex_finder_length), 285),
        assembly.INLET_DUCT: ((-(built.duct_length + outside) / 2, floor), 240),
        **view.item_targets(),
    }
    if transition := built.transition:
        wall = built.inlet_depth + (shape.inlet_height + transition.diameter) / 4 + plate
        targets[assembly.TRANSITION] = (-built.duct_length - transition.overall_length / 2, -wall), 270
    if hopper := built.hopper:
        lid, knuckle, bottom = hopper_levels(built)
        shell = hopper.diameter / 2 + hopper.thickness
        targets[assembly.HOPPER_LID] = (0.85 * shell, lid + hopper.thickness), 30
        targets[assembly.HOPPER_SHELL] = (shell, (lid + 2 * knuckle) / 3), 0
        targets[assembly.HOPPER_CONE] = (
            ((shell + hopper.outlet_diameter / 2 + hopper.thickness) / 2, (knuckle + bottom) / 2),
            330,
        )
    return targets


def _nozzles(view: InletView) -> dict[str, Target]:
    """The plan shows those of a duct."""
    built, shape, rim = view.built, view.built.geometry, view.built.thickness + view.built.flange_width
    gas = shape.outlet_radius + (rim if built.has_outlet_flange else built.thickness)
    targets = {
        "N2": ((-gas, built.outlet_height), 135.0),
        "N3": ((-shape.dust_outlet_radius - rim, -shape.total_height - built.flange_thickness), 165),
    }
    if not built.has_duct:
        targets["N1"] = view.nozzle_target()
    if hopper := built.hopper:
        foot = built.outlet_height - built.overall_height
        targets["N5"] = (-hopper.outlet_diameter / 2 - hopper.thickness - built.flange_width, foot), 165
    return targets


def _plan(build: Build, scale: Scale, units: str) -> Drawing:
    built = build.construction
    view, dimensions = plan(built, scale.mm_per_metre, units)
    if built.has_outlet_flange and isinstance(flange := build.nozzles[1].flange, RoundFlange):
        draw_bolt_holes(view, flange)
    balloons = []
    if built.has_duct:
        rim, reach, middle = built.thickness + built.flange_width, -inlet_reach(built), -built.inlet_offset
        corner = -built.duct_length, -built.inlet_outer - rim
        dimensions.append(view.width("bottom", corner, (0, -built.plan_radius)))
        dimensions.append(view.height(view.inlet_side, (reach, middle), (-built.outside_radius, 0)))
        if transition := built.transition:
            dimensions.append(view.width("bottom", (reach, middle - transition.diameter / 2 - rim), corner))
            dimensions.append(view.bore(reach, middle, transition.diameter))
            balloons.append(_balloon(view, "N4", (reach, middle - transition.diameter / 2 - rim), 225))
        balloons.append(_balloon(view, "N1", corner, 300 if transition else 225))
    add_dimensions(view.drawing, dimensions + view.plan_dimensions())
    add_balloons(view.drawing, balloons)
    return view.drawing


def _balloon(view: View, words: str, target: Point, degrees: float) -> Balloon:
    return Balloon(words, view.at(*target), degrees if view.hand > 0 else 180 - degrees, square=words.startswith("N"))
