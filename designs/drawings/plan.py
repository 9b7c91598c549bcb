"""One cyclone seen from above, for the sketch and the general arrangement alike."""

import math

from cyclones.fabrication.flanges import RoundFlange
from cyclones.fittings.mechanical import Construction
from designs.drawings.annotation import Dimension
from designs.drawings.lettering import length_with_unit
from designs.drawings.model import Layer, Measure, Text
from designs.drawings.views import View, draw_transition, inlet_reach, steps


def plan(built: Construction, scale: float, units: str) -> tuple[View, list[Dimension]]:
    """The view, and the inlet's width, which is still to be placed. A hopper is left out."""
    view, shape = View(built, scale, units), built.geometry
    neck = shape.outlet_radius + built.thickness
    if built.scroll:
        _scroll(view)
    else:
        view.circle("PHANTOM" if built.needs_scroll else "OUTLINE", built.outside_radius)
    view.circle("OUTLINE", shape.outlet_radius)
    if view.shows(built.thickness):
        view.circle("OUTLINE", neck)
        if not built.needs_scroll:
            view.circle("OUTLINE" if built.swirler else "HIDDEN", shape.radius)
    if built.has_outlet_flange:
        view.circle("OUTLINE", neck + built.flange_width)
    # A dust outlet narrower than the gas outlet can be seen through it.
    view.circle("OUTLINE" if shape.dust_outlet_radius < shape.outlet_radius else "HIDDEN", shape.dust_outlet_radius)

    def reach(angle: float) -> float:
        on_scroll = built.scroll and angle <= built.scroll.end
        wall = built.scroll.outside_radius(angle) if built.scroll and on_scroll else built.outside_radius
        return max(wall, neck + built.flange_width) + view.overrun

    view.line("CENTRE", (-reach(1.5 * math.pi), 0), (reach(math.pi / 2), 0))
    view.line("CENTRE", (0, -reach(0)), (0, reach(math.pi)))
    _rotation_arrow(view, reach(math.radians(110)))
    if built.scroll:
        _name_wrap(view, built.scroll.wrap)
    if built.swirler:
        _swirler(view)
        edges = (0, -shape.radius), (0, -built.swirler.hub_radius)
        return view, [view.height(view.inlet_side, *edges, "inlet_width")]
    if not built.has_duct:
        return view, []
    _duct(view)
    face = -built.duct_length
    if built.kind == "round":
        return view, [view.bore(face, -built.inlet_offset, shape.inlet_width, "inlet_width")]
    return view, [view.height(view.inlet_side, (face, -built.inlet_outer), (face, -built.inlet_inner), "inlet_width")]


def _scroll(view: View) -> None:
    """The barrel shows only between the end of the wrapper and the duct."""
    built, scroll = view.built, view.built.scroll
    assert scroll
    end = scroll.tongue or scroll.wrap
    view.curve("OUTLINE", [scroll.point(angle, outside=True) for angle in steps(0, end, math.pi / 18)])
    if view.shows(built.thickness):
        view.curve("HIDDEN", [scroll.point(angle) for angle in steps(0, scroll.end, math.pi / 18)])
    covered = math.tau - math.acos((built.inlet_inner - built.thickness) / built.outside_radius) * built.has_duct
    if end < covered and not scroll.tongue:
        view.arc("OUTLINE", built.outside_radius, end, covered)
        view.arc("HIDDEN", built.outside_radius, covered - math.tau, end)
    else:
        view.circle("HIDDEN", built.outside_radius)


def _name_wrap(view: View, wrap: float) -> None:
    words = f"{math.degrees(wrap):.4g}° {'half scroll' if view.built.kind == 'half-scroll' else 'scroll'}"
    text = Text("DIMENSION", 0, view.drawing.box.top + 1.5, words, anchor="middle")
    view.drawing.measures.append(Measure("wrap_degrees", None, (text.x, text.y), (), text))


def _swirler(view: View) -> None:
    """Each vane's leading edge. The gas outlet's flange hides what is under it."""
    built, swirler = view.built, view.built.swirler
    assert swirler
    covered = built.geometry.outlet_radius + built.thickness + built.flange_width * built.has_outlet_flange
    if swirler.own_hub:
        view.circle("OUTLINE" if swirler.hub_radius > covered else "HIDDEN", swirler.hub_radius)
    seen_from = min(max(covered, swirler.hub_radius), swirler.radius)
    for index in range(swirler.vanes):
        x, y = math.sin(math.tau * index / swirler.vanes), -math.cos(math.tau * index / swirler.vanes)
        if seen_from > swirler.hub_radius:
            view.line("HIDDEN", (swirler.hub_radius * x, swirler.hub_radius * y), (seen_from * x, seen_from * y))
        if seen_from < swirler.radius:
            view.line("OUTLINE", (seen_from * x, seen_from * y), (swirler.radius * x, swirler.radius * y))


def span_notes(built: Construction, units: str) -> list[str]:
    """Why the vanes' span is not the design's, where they stand on the vortex finder's own plate."""
    span = built.geometry.inlet_width
    if not built.swirler or abs(span - built.swirler.width) < 5e-5:
        return []
    return [
        f"The vanes stand on the vortex finder's plate, so they span {length_with_unit(built.swirler.width, units)}."
    ]


def _duct(view: View) -> None:
    built, plate = view.built, view.built.thickness
    face, back = -built.duct_length, built.flange_thickness - built.duct_length
    outer, inner = -built.inlet_outer - plate, plate - built.inlet_inner

    def meets(y: float) -> float:
        return -math.sqrt(max(built.outside_radius**2 - y**2, 0))

    end = built.inner_wall_end if built.scroll and built.scroll.tongue else meets(inner)
    view.line("OUTLINE", (0, outer), (back, outer), (back, inner), (end, inner))
    if built.flanged:
        view.block(face, outer - built.flange_width, back, inner + built.flange_width)
    if view.shows(plate):
        layer: Layer = "OUTLINE" if built.kind == "slot" else "HIDDEN"
        view.line(layer, (back, outer + plate), (meets(outer + plate), outer + plate))
        view.line(layer, (back, inner - plate), (built.inner_wall_end, inner - plate))
    draw_transition(view, -built.inlet_offset, built.geometry.inlet_width)
    view.line("CENTRE", (-inlet_reach(built) - view.overrun, -built.inlet_offset), (0, -built.inlet_offset))


def _rotation_arrow(view: View, radius: float) -> None:
    """Beside the barrel, on the quarter that is furthest from the duct."""
    end, head = math.radians(155), 2.5
    view.arc("FLOW", radius, math.radians(110), end)
    (x, y), dx, dy = view.at(radius * math.sin(end), -radius * math.cos(end)), view.hand * math.cos(end), math.sin(end)
    view.drawing.arrowhead("FLOW", (x + dx * head, y + dy * head), (dx, dy), head)


def draw_bolt_holes(view: View, flange: RoundFlange) -> None:
    """Of the gas outlet's flange in the plan, if the scale lets them be seen."""
    if not view.shows(flange.hole):
        return
    radius = flange.bolt_circle / 2
    for index in range(flange.bolts):
        angle = math.tau * (index + 0.5) / flange.bolts
        view.circle("NOTE", flange.hole / 2, radius * math.cos(angle), radius * math.sin(angle))
