"""How each kind of inlet is drawn, from the front and in plan, and what a drawing says of it."""

import math
from typing import TypeAlias

import numpy as np

from cyclones.fabrication import assembly
from cyclones.fabrication.outlines import Point
from cyclones.fittings.construction import AxialConstruction, Construction, ScrollConstruction
from designs.drawings.annotation import Dimension
from designs.drawings.lettering import length, length_with_unit, thickness
from designs.drawings.model import Layer, Measure, Text
from designs.drawings.views import View, draw_transition, inlet_floor, inlet_reach, steps

Target: TypeAlias = tuple[Point, float]  # what a balloon points at, and from which direction


class InletView(View):
    """A slot's. The other kinds say how they differ."""

    datum = "underside of the roof"
    duct_wall: Layer = "OUTLINE"  # its inside, from above

    @property
    def roof_top(self) -> float:
        return self.built.thickness

    @property
    def band_edge(self) -> float:
        """How far the body stands out beside the inlet, on the far side."""
        return self.built.outside_radius

    def front_barrel(self) -> None:
        built, shape, top = self.built, self.built.geometry, self.roof_top
        outside, knuckle, floor = built.outside_radius, -shape.barrel_height, inlet_floor(built)
        layer: Layer = "PHANTOM" if built.needs_scroll else "OUTLINE"
        self.line(layer, (-outside, top), (outside, top), (outside, knuckle))
        self.line(layer, (-outside, floor if built.has_duct else top), (-outside, knuckle))
        if built.has_duct:
            self.line("HIDDEN", (-outside, top), (-outside, floor))
        if self.shows(built.thickness) and not built.needs_scroll:
            self.both_sides("HIDDEN", (shape.radius, 0), (shape.radius, knuckle))
            self.line("OUTLINE", (-outside, 0), (outside, 0))

    def front_inlet(self) -> list[Dimension]:
        built, height = self.built, self.built.geometry.inlet_height
        if not built.has_duct:
            return []
        face, middle, outside = -built.duct_length, -built.inlet_depth, height / 2 + built.thickness
        self._front_duct()
        if built.flanged:
            rim = built.flange_width
            self.block(face, middle - outside - rim, face + built.flange_thickness, middle + outside + rim)
        draw_transition(self, middle, height)
        self.line("CENTRE", (-inlet_reach(built) - self.overrun, middle), (self.overrun, middle))
        return [self._across(0, -height, middle, "inlet_height")]

    def _front_duct(self) -> None:
        built, middle, half = self.built, -self.built.inlet_depth, self.built.geometry.inlet_height / 2
        back, outside = built.flange_thickness - built.duct_length, half + built.thickness
        self.block(back, middle - outside, 0, middle + outside)
        for level in (middle + half, middle - half) if self.shows(built.thickness) else ():
            self.line("OUTLINE", (back, level), (0, level))

    def _across(self, start: float, end: float, middle: float, key: str) -> Dimension:
        """The inlet's size, at its face."""
        return self.height(self.inlet_side, (-self.built.duct_length, start), (-self.built.duct_length, end), key)

    def plan_barrel(self) -> None:
        self.circle("PHANTOM" if self.built.needs_scroll else "OUTLINE", self.built.outside_radius)

    def plan_bore(self) -> None:
        if not self.built.needs_scroll:
            self.circle("HIDDEN" if self.roof_top else "OUTLINE", self.built.geometry.radius)

    def wall_radius(self, angle: float) -> float:
        return self.built.outside_radius

    def plan_inlet(self) -> list[Dimension]:
        built, plate = self.built, self.built.thickness
        if not built.has_duct:
            return []
        face, back = -built.duct_length, built.flange_thickness - built.duct_length
        outer, inner = -built.inlet_outer - plate, plate - built.inlet_inner

        def meets(y: float) -> float:
            return -math.sqrt(max(built.outside_radius**2 - y**2, 0))

        end = built.inner_wall_end if built.cut_out_angle == math.tau else meets(inner)
        self.line("OUTLINE", (0, outer), (back, outer), (back, inner), (end, inner))
        if built.flanged:
            self.block(face, outer - built.flange_width, back, inner + built.flange_width)
        if self.shows(plate):
            self.line(self.duct_wall, (back, outer + plate), (meets(outer + plate), outer + plate))
            self.line(self.duct_wall, (back, inner - plate), (built.inner_wall_end, inner - plate))
        draw_transition(self, -built.inlet_offset, built.geometry.inlet_width)
        self.line("CENTRE", (-inlet_reach(built) - self.overrun, -built.inlet_offset), (0, -built.inlet_offset))
        return [self._across(-built.inlet_outer, -built.inlet_inner, -built.inlet_offset, "inlet_width")]

    def captions(self) -> list[str]:
        """For the sketch. The rest are for the general arrangement."""
        built, shape = self.built, self.built.geometry
        why = "has too short a duct" if built.pipe_fits else "is too large for the barrel"
        why = "needs a scroll" if built.needs_scroll else why
        size = f"{length(shape.inlet_height, self.units)} × {length(shape.inlet_width, self.units)}"
        return [] if built.has_duct else [f"The inlet, {size}, {why} and is not drawn."]

    def notes(self) -> list[str]:
        return []

    def front_dimensions(self) -> list[Dimension]:
        return []

    def plan_dimensions(self) -> list[Dimension]:
        return []

    def item_targets(self) -> dict[int, Target]:
        return {}

    def nozzle_target(self) -> Target:
        """Where there is no duct."""
        return (-self.built.outside_radius, inlet_floor(self.built) / 2), 180

    def nozzle_words(self, service: str, size: str) -> tuple[str, str]:
        lacking = "scroll by others" if self.built.needs_scroll else "not drawn"
        return service if self.built.has_duct else f"{service}, {lacking}", size


class PipeView(InletView):
    duct_wall = "HIDDEN"

    def _front_duct(self) -> None:
        """With the seam where its outside meets the barrel's."""
        built = self.built
        radius, back = built.geometry.inlet_width / 2 + built.thickness, built.flange_thickness - built.duct_length

        def seam(angle: float) -> tuple[float, float]:
            """The angle runs round the pipe from its front."""
            offset = built.inlet_offset + radius * math.cos(angle)
            return -math.sqrt(max(built.outside_radius**2 - offset**2, 0)), radius * math.sin(angle) - built.inlet_depth

        top, bottom = seam(math.pi / 2), seam(-math.pi / 2)
        self.line("OUTLINE", top, (back, top[1]), (back, bottom[1]), bottom)
        for end in (math.pi / 2, -math.pi / 2):  # apart, since they meet in a point where the pipe is tangent
            self.curve("OUTLINE", [seam(angle) for angle in steps(0, end, 0.3)])
        self.curve("HIDDEN", [seam(angle) for angle in steps(math.pi / 2, 1.5 * math.pi, 0.3)])

    def _across(self, start: float, end: float, middle: float, key: str) -> Dimension:
        return self.bore(-self.built.duct_length, middle, self.built.geometry.inlet_width, "inlet_width")

    def front_dimensions(self) -> list[Dimension]:
        ends = (-self.built.outside_radius, 0), (-inlet_reach(self.built), -self.built.inlet_depth)
        return [self.height(self.inlet_side, *ends)] if self.built.has_duct else []


class ScrollView(InletView):
    built: ScrollConstruction
    duct_wall = "HIDDEN"

    @property
    def band_edge(self) -> float:
        scroll, angle = self.built.scroll, math.pi / 2
        for _ in range(4):  # to where the wall runs straight away from the viewer
            angle = math.atan2(scroll.radius(angle), scroll.closing)
        return scroll.radius(angle) * math.sin(angle) + self.built.thickness

    def front_barrel(self) -> None:
        built, shape, plate = self.built, self.built.geometry, self.built.thickness
        outside, knuckle, floor = built.outside_radius, -shape.barrel_height, inlet_floor(built)
        left = 0.0 if built.has_duct else min(-outside, *(x for x, _ in built.scroll.wall(outside=True)))
        self.block(left, floor, self.band_edge, plate)
        self.both_sides("OUTLINE", (outside, floor), (outside, knuckle))
        if self.shows(plate):
            self.both_sides("HIDDEN", (shape.radius, floor), (shape.radius, knuckle))
            self.line("OUTLINE", (-outside, 0), (self.band_edge, 0))
            self.line("OUTLINE", (0, floor + plate), (self.band_edge, floor + plate))

    def plan_barrel(self) -> None:
        """The barrel shows only between the end of the wrapper and the duct."""
        built, scroll = self.built, self.built.scroll
        end = scroll.tongue or scroll.wrap
        self.curve("OUTLINE", [scroll.point(angle, outside=True) for angle in steps(0, end, math.pi / 18)])
        if self.shows(built.thickness):
            self.curve("HIDDEN", [scroll.point(angle) for angle in steps(0, scroll.end, math.pi / 18)])
        covered = math.tau - math.acos((built.inlet_inner - built.thickness) / built.outside_radius) * built.has_duct
        if end < covered and not scroll.tongue:
            self.arc("OUTLINE", built.outside_radius, end, covered)
            self.arc("HIDDEN", built.outside_radius, covered - math.tau, end)
        else:
            self.circle("HIDDEN", built.outside_radius)

    def wall_radius(self, angle: float) -> float:
        return self.built.scroll.outside_radius(angle) if angle <= self.built.scroll.end else self.built.outside_radius

    def plan_inlet(self) -> list[Dimension]:
        name = self.built.geometry.inlet.traits.name.removeprefix("Full ").lower()
        words = f"{math.degrees(self.built.scroll.wrap):.4g}° {name}"
        text = Text("DIMENSION", 0, self.drawing.box.top + 1.5, words, anchor="middle")
        self.drawing.measures.append(Measure("wrap_degrees", None, (text.x, text.y), (), text))
        return super().plan_inlet()

    def plan_dimensions(self) -> list[Dimension]:
        return [self.height(self.far_side, (0, -self.built.inlet_outer), (self.built.outside_radius, 0))]

    def item_targets(self) -> dict[int, Target]:
        outside, floor = self.built.outside_radius, inlet_floor(self.built)
        return {
            assembly.SCROLL_WRAPPER: ((0.8 * outside, 0.4 * floor), 200),
            assembly.SCROLL_FLOOR: ((0.85 * outside, floor), 250),
        }


class AxialView(InletView):
    built: AxialConstruction
    datum = "top of the barrel"
    roof_top = 0.0  # it has no roof

    def front_inlet(self) -> list[Dimension]:
        """The hub, and the outer edges of the vanes in front of it, as if the barrel were of glass."""
        swirler, side = self.built.swirler, -self.built.outside_radius
        self.line("HIDDEN", (-swirler.radius, -swirler.height), (swirler.radius, -swirler.height))
        if swirler.own_hub:
            self.both_sides("HIDDEN", (swirler.hub_radius, 0), (swirler.hub_radius, -swirler.height))
        depths = steps(0, swirler.height, swirler.height / min(6 + 4 * swirler.wrap, 60))
        edge = [(swirler.turn(depth), depth) for depth in depths]
        pitch = math.tau / swirler.vanes
        # Every turn of every vane that passes through the front half.
        first, last = math.ceil((-math.pi / 2 - swirler.wrap) / pitch), math.floor(math.pi / 2 / pitch)
        for index in range(first, last + 1):
            if seen := _in_front([(index * pitch + turn, depth) for turn, depth in edge]):
                self.line("NOTE", *((swirler.radius * math.sin(angle), -depth) for angle, depth in seen))
        return [self.height(self.inlet_side, (side, 0), (side, -swirler.height), "inlet_height")]

    def plan_inlet(self) -> list[Dimension]:
        """Each vane's leading edge. The gas outlet's flange hides what is under it."""
        built, swirler = self.built, self.built.swirler
        covered = built.geometry.outlet_radius + built.thickness + built.flange_width * built.has_outlet_flange
        if swirler.own_hub:
            self.circle("OUTLINE" if swirler.hub_radius > covered else "HIDDEN", swirler.hub_radius)
        seen_from = min(max(covered, swirler.hub_radius), swirler.radius)
        for index in range(swirler.vanes):
            x, y = math.sin(math.tau * index / swirler.vanes), -math.cos(math.tau * index / swirler.vanes)
            if seen_from > swirler.hub_radius:
                self.line("HIDDEN", (swirler.hub_radius * x, swirler.hub_radius * y), (seen_from * x, seen_from * y))
            if seen_from < swirler.radius:
                self.line("OUTLINE", (seen_from * x, seen_from * y), (swirler.radius * x, swirler.radius * y))
        return [self.height(self.inlet_side, (0, -swirler.radius), (0, -swirler.hub_radius), "inlet_width")]

    def captions(self) -> list[str]:
        swirler = self.built.swirler
        return [f"{swirler.vanes} {swirler.shape} vanes at {math.degrees(swirler.angle):.3g}°.", *self._span_notes()]

    def notes(self) -> list[str]:
        swirler = self.built.swirler
        plate = thickness(swirler.vane_thickness, self.built.thickness_name(swirler.vane_thickness), self.units)
        return [
            f"{swirler.vanes} {swirler.shape} vanes of {plate} plate, leaving at {math.degrees(swirler.angle):.3g}° to "
            "the horizontal. The elevation shows those in front, as if through the barrel.",
            *self._span_notes(),
        ]

    def _span_notes(self) -> list[str]:
        span = self.built.swirler.width
        why = f"The vanes stand on the vortex finder's plate, so they span {length_with_unit(span, self.units)}."
        return [] if abs(self.built.geometry.inlet_width - span) < 5e-5 else [why]

    def plan_dimensions(self) -> list[Dimension]:
        return [self.diameter("bottom", self.built.swirler.hub_radius, 0)]

    def item_targets(self) -> dict[int, Target]:
        swirler, pitch = self.built.swirler, math.tau / self.built.swirler.vanes
        edge, foot = swirler.radius * math.sin(swirler.wrap % pitch - pitch), -swirler.height
        return {assembly.VANES: ((edge, foot), 240), assembly.HUB: ((swirler.hub_radius, foot), 290)}

    def nozzle_target(self) -> Target:
        return (self.built.swirler.mean_radius, 0), 60

    def nozzle_words(self, service: str, size: str) -> tuple[str, str]:
        bore, hub = (length(2 * r, self.units) for r in (self.built.swirler.radius, self.built.swirler.hub_radius))
        return service, f"Ø{bore} around a Ø{hub} hub"


def _in_front(edge: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """The part of a curve of rising angles that lies within a right angle of the front."""
    low, high = max(edge[0][0], -math.pi / 2), min(edge[-1][0], math.pi / 2)
    if high - low < 1e-6:
        return []
    angles = steps(low, high, 0.2)
    known = np.array(edge)
    return list(zip(angles, np.interp(angles, known[:, 0], known[:, 1]).tolist(), strict=True))


INLET_VIEWS = {
    "slot": InletView,
    "round": PipeView,
    "scroll": ScrollView,
    "half-scroll": ScrollView,
    "axial": AxialView,
}


def inlet_view(built: Construction, units: str, scale: float = 1.0) -> InletView:
    return INLET_VIEWS[built.kind](built, scale, units)
