"""One cyclone seen from the front, for the sketch and the general arrangement alike."""

import math

import numpy as np

from cyclones.fittings.mechanical import Construction
from designs.drawings.annotation import Dimension
from designs.drawings.model import Layer
from designs.drawings.views import View, draw_transition, inlet_reach, steps


def elevation(built: Construction, scale: float, units: str) -> tuple[View, list[Dimension]]:
    """The view, and the design's own dimensions, which are still to be placed."""
    view, shape = View(built, scale, units), built.geometry
    _barrel(view)
    _cone(view)
    _vortex_finder(view)
    _hopper(view)
    foot = built.outlet_height - built.overall_height
    view.line("CENTRE", (0, built.outlet_height + view.overrun), (0, foot - view.overrun))

    dust = view.diameter("bottom", shape.dust_outlet_radius, -shape.total_height - built.flange_thickness)
    if built.hopper:  # which is in the way below
        dust = view.diameter("top", shape.dust_outlet_radius, -shape.total_height)
        dust = dust._replace(lane=dust.start[1] + 3.5)
    dimensions = [
        view.diameter("top", shape.outlet_radius, built.outlet_height, "outlet_diameter"),
        view.diameter("top", shape.radius, roof_top(built), "diameter"),
        dust._replace(key="dust_outlet_diameter"),
    ]
    depths = {
        "vortex_finder_length": shape.outlet_radius,
        "barrel_height": shape.radius,
        "total_height": shape.dust_outlet_radius,
    }
    roof = (_band_edge(built), 0.0)
    for key, radius in depths.items():
        dimensions.append(view.height(view.far_side, roof, (radius + built.thickness, -getattr(shape, key)), key))
    return view, dimensions + _inlet(view)


def roof_top(built: Construction) -> float:
    """A tube with a swirler has no roof."""
    return 0.0 if built.swirler else built.thickness


def inlet_floor(built: Construction) -> float:
    """The level of the inlet's underside."""
    return -built.inlet_depth - built.geometry.inlet_height / 2 - built.thickness


def _band_edge(built: Construction) -> float:
    """How far the body stands out beside the inlet, on the far side."""
    scroll = built.scroll
    if scroll is None:
        return built.outside_radius
    angle = math.pi / 2
    for _ in range(4):  # to where the wall runs straight away from the viewer
        angle = math.atan2(scroll.radius(angle), scroll.closing)
    return scroll.radius(angle) * math.sin(angle) + built.thickness


def _barrel(view: View) -> None:
    built, shape = view.built, view.built.geometry
    plate, outside, knuckle, top = built.thickness, built.outside_radius, -shape.barrel_height, roof_top(built)
    layer: Layer = "PHANTOM" if built.needs_scroll else "OUTLINE"
    floor = inlet_floor(built)
    if built.scroll:
        left = 0.0 if built.has_duct else min(-outside, *(x for x, _ in built.scroll.wall(outside=True)))
        view.block(left, floor, _band_edge(built), top)
        view.both_sides(layer, (outside, floor), (outside, knuckle))
    else:
        view.line(layer, (-outside, top), (outside, top), (outside, knuckle))
        view.line(layer, (-outside, floor if built.has_duct else top), (-outside, knuckle))
        if built.has_duct:
            view.line("HIDDEN", (-outside, top), (-outside, floor))
    if view.shows(plate) and not built.needs_scroll:
        view.both_sides("HIDDEN", (shape.radius, floor if built.scroll else 0), (shape.radius, knuckle))
        view.line("OUTLINE", (-outside, 0), (_band_edge(built), 0))
        if built.scroll:
            view.line("OUTLINE", (0, floor + plate), (_band_edge(built), floor + plate))


def _cone(view: View) -> None:
    built, shape = view.built, view.built.geometry
    outside, dust = built.outside_radius, shape.dust_outlet_radius + built.thickness
    knuckle, bottom = -shape.barrel_height, -shape.total_height
    view.line("OUTLINE", (-outside, knuckle), (outside, knuckle), (dust, bottom), (-dust, bottom), (-outside, knuckle))
    if view.shows(built.thickness):
        view.both_sides("HIDDEN", (shape.radius, knuckle), (shape.dust_outlet_radius, bottom))
    _flange(view, dust, bottom)


def _flange(view: View, neck: float, top: float) -> None:
    """A level one, around an outside radius."""
    if view.built.flanged:
        rim = neck + view.built.flange_width
        view.block(-rim, top - view.built.flange_thickness, rim, top)


def _vortex_finder(view: View) -> None:
    built, shape, roof = view.built, view.built.geometry, roof_top(view.built)
    outside, lip, top = shape.outlet_radius + built.thickness, -shape.vortex_finder_length, built.outlet_height
    seen: Layer = "OUTLINE" if built.vortex_finder_fits else "PHANTOM"
    unseen: Layer = "HIDDEN" if built.vortex_finder_fits else "PHANTOM"
    view.line(unseen, (-outside, roof), (-outside, lip), (outside, lip), (outside, roof))
    if view.shows(built.thickness):
        view.both_sides(unseen, (shape.outlet_radius, top), (shape.outlet_radius, lip))
    if built.has_outlet_flange:
        _flange(view, outside, top)
        top -= built.flange_thickness
    view.line(seen, (-outside, roof), (-outside, top), (outside, top), (outside, roof))


def hopper_levels(built: Construction) -> tuple[float, float, float]:
    """The underside of its lid, and the top and the bottom of its cone."""
    assert built.hopper
    bottom = built.outlet_height - built.overall_height + built.flange_thickness
    knuckle = bottom + built.hopper.cone_height
    return knuckle + built.hopper.shell_height, knuckle, bottom


def _hopper(view: View) -> None:
    built, hopper = view.built, view.built.hopper
    if hopper is None:
        return
    lid, knuckle, bottom = hopper_levels(built)
    plate, joint = hopper.thickness, -built.geometry.total_height - built.flange_thickness
    neck, shell = built.geometry.dust_outlet_radius + plate, hopper.diameter / 2 + plate
    outlet = hopper.outlet_diameter / 2 + plate
    _flange(view, built.geometry.dust_outlet_radius + built.thickness, joint)
    view.block(-neck, lid + plate, neck, joint - built.flange_thickness)
    view.block(-shell, knuckle, shell, lid + plate)
    view.line("OUTLINE", (-shell, knuckle), (-outlet, bottom), (outlet, bottom), (shell, knuckle))
    _flange(view, outlet, bottom)
    view.line("PHANTOM", (-shell, lid - hopper.freeboard), (shell, lid - hopper.freeboard))


def _inlet(view: View) -> list[Dimension]:
    built, shape = view.built, view.built.geometry
    if built.swirler:
        _swirler(view)
        side = -built.outside_radius
        return [view.height(view.inlet_side, (side, 0), (side, -built.swirler.height), "inlet_height")]
    if not built.has_duct:
        return []
    face, middle, half = -built.duct_length, -built.inlet_depth, shape.inlet_height / 2
    back, outside = face + built.flange_thickness, half + built.thickness
    if built.kind == "round":
        _pipe(view)
    else:
        view.block(back, middle - outside, 0, middle + outside)
        for level in (middle + half, middle - half) if view.shows(built.thickness) else ():
            view.line("OUTLINE", (back, level), (0, level))
    if built.flanged:
        view.block(face, middle - outside - built.flange_width, back, middle + outside + built.flange_width)
    draw_transition(view, middle, shape.inlet_height)
    view.line("CENTRE", (-inlet_reach(built) - view.overrun, middle), (view.overrun, middle))
    if built.kind == "round":
        return [view.bore(face, middle, shape.inlet_width, "inlet_width")]
    return [view.height(view.inlet_side, (face, 0), (face, -shape.inlet_height), "inlet_height")]


def _pipe(view: View) -> None:
    """With the seam where its outside meets the barrel's."""
    built = view.built
    radius, back = built.geometry.inlet_width / 2 + built.thickness, built.flange_thickness - built.duct_length

    def seam(angle: float) -> tuple[float, float]:
        """The angle runs round the pipe from its front."""
        offset = built.inlet_offset + radius * math.cos(angle)
        return -math.sqrt(max(built.outside_radius**2 - offset**2, 0)), radius * math.sin(angle) - built.inlet_depth

    top, bottom = seam(math.pi / 2), seam(-math.pi / 2)
    view.line("OUTLINE", top, (back, top[1]), (back, bottom[1]), bottom)
    for end in (math.pi / 2, -math.pi / 2):  # apart, since they meet in a point where the pipe is tangent
        view.curve("OUTLINE", [seam(angle) for angle in steps(0, end, 0.3)])
    view.curve("HIDDEN", [seam(angle) for angle in steps(math.pi / 2, 1.5 * math.pi, 0.3)])


def _swirler(view: View) -> None:
    """The hub, and the outer edges of the vanes in front of it, as if the barrel were of glass."""
    swirler = view.built.swirler
    assert swirler
    view.line("HIDDEN", (-swirler.radius, -swirler.height), (swirler.radius, -swirler.height))
    if swirler.own_hub:
        view.both_sides("HIDDEN", (swirler.hub_radius, 0), (swirler.hub_radius, -swirler.height))
    depths = steps(0, swirler.height, swirler.height / min(6 + 4 * swirler.wrap, 60))
    edge = [(swirler.turn(depth), depth) for depth in depths]
    pitch = math.tau / swirler.vanes
    # Every turn of every vane that passes through the front half.
    first, last = math.ceil((-math.pi / 2 - swirler.wrap) / pitch), math.floor(math.pi / 2 / pitch)
    for index in range(first, last + 1):
        if seen := _in_front([(index * pitch + turn, depth) for turn, depth in edge]):
            view.line("NOTE", *((swirler.radius * math.sin(angle), -depth) for angle, depth in seen))


def _in_front(edge: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """The part of a curve of rising angles that lies within a right angle of the front."""
    low, high = max(edge[0][0], -math.pi / 2), min(edge[-1][0], math.pi / 2)
    if high - low < 1e-6:
        return []
    angles = steps(low, high, 0.2)
    known = np.array(edge)
    return list(zip(angles, np.interp(angles, known[:, 0], known[:, 1]).tolist(), strict=True))
