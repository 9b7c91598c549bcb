"""One cyclone with its plate, duct and fittings sized, and what stands in the way of building it.

Plan positions are for a counterclockwise vortex, whose duct comes from −x along the front (−y).
"""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from cyclones.fittings.hopper import Hopper
from cyclones.fittings.plate import INCH, Supply
from cyclones.fittings.scroll import Scroll
from cyclones.fittings.swirler import Swirler
from cyclones.fittings.transition import Transition, shortest_transition
from cyclones.geometry import Geometry
from cyclones.numerics.arrays import Values
from cyclones.sentences import Sentence, pair_units, warn

# Edition 1 leaves out the barrel, roof and duct of a slot that is wider than the annulus. Edition 2 builds them.
# Edition 3 leaves out the inlet's flange with its duct, and no longer calls the plate the user's choice.
CURRENT_EDITION = 3
AIR_LEAK = warn(
    "air_leak",
    "Air that leaks in at the dust outlet carries dust back up and ruins the efficiency. Keep the hopper gas-tight, "
    "fit a rotary or double-flap valve, and empty it before it is full.",
    severity="note",
)
_SLACK = 1e-9  # so that floating-point noise decides nothing
_SAME_BORE = 0.001  # a duct this near to a round inlet's size joins it directly


@dataclass(frozen=True)
class Construction:
    """One cyclone as it is built. The plate lies outside the design's dimensions.

    This class has a rectangular duct into the barrel. Each kind of inlet has a subclass that says how it differs.
    """

    geometry: Geometry
    thickness: float
    clockwise: bool
    duct_length: float
    stub_length: float  # from the top of the roof plate
    flange_width: float  # both zero without flanges
    flange_thickness: float
    edition: int = CURRENT_EDITION
    supply: Supply = field(default_factory=Supply)
    duct_diameter: float | None = None  # of the round duct that a transition is asked for
    hopper: Hopper | None = None

    def __new__(cls, geometry: Geometry | None = None, *args: Any, **kwargs: Any) -> "Construction":
        """Gives the subclass for the inlet, as `Path()` does for the system. Copying passes no geometry."""
        built = super().__new__(CONSTRUCTIONS[geometry.inlet.kind] if geometry else cls)
        if geometry and not isinstance(built, cls):  # `replace` changed the kind, so Python will not initialise it
            Construction.__init__(built, geometry, *args, **kwargs)
        return built

    @staticmethod
    def bulge(geometry: Geometry) -> Values:
        """How far the inlet stands out from the barrel on the side that the duct comes from."""
        return 0.0

    def thickness_name(self, thickness: float) -> str:
        return self.supply.name(thickness)

    @property
    def flanged(self) -> bool:
        return self.flange_width > 0

    @property
    def outside_radius(self) -> float:
        return self.geometry.radius + self.thickness

    @property
    def outlet_height(self) -> float:
        """From the underside of the roof up to the gas outlet's face."""
        return self.thickness + self.stub_length

    @property
    def cyclone_height(self) -> float:
        """Face to face. The dust outlet's flange lies under the cone, and the other two slip over their necks."""
        return self.outlet_height + self.geometry.total_height + self.flange_thickness

    @property
    def overall_height(self) -> float:
        return self.cyclone_height + (self.hopper.height if self.hopper else 0)

    @property
    def plan_radius(self) -> float:
        return self.outside_radius

    @property
    def kind(self) -> str:
        return self.geometry.inlet.kind

    @property
    def inlet_outer(self) -> float:
        """From the axis to the inside of the duct's outer wall."""
        return self.geometry.radius + self.geometry.inlet_width * self.geometry.inlet.share_outside

    @property
    def inlet_inner(self) -> float:
        return self.geometry.radius - self.geometry.inlet_width * (1 - self.geometry.inlet.share_outside)

    @property
    def inlet_offset(self) -> float:
        return (self.inlet_inner + self.inlet_outer) / 2

    @property
    def inlet_depth(self) -> float:
        """From the roof to the inlet's centre line."""
        return self.geometry.inlet_height / 2

    @property
    def inner_wall_end(self) -> float:
        """The x at which the inside of the duct's inner wall meets the outside of the body. It is negative."""
        return -self._body_reach(self.inlet_inner)

    def _body_reach(self, offset: float) -> float:
        """How far the body stands out toward the inlet's face, along a line this far in front of the axis."""
        return math.sqrt(self.outside_radius**2 - offset**2)

    @property
    def cut_out_angle(self) -> float:
        """Of the barrel that is open to the inlet, on the plate's neutral axis."""
        return math.acos(self.inlet_inner / (self.geometry.radius + self.thickness / 2))

    @property
    def scroll(self) -> Scroll | None:
        return None

    @property
    def swirler(self) -> Swirler | None:
        return None

    @cached_property
    def transition(self) -> Transition | None:
        if self.duct_diameter is None or not self.has_duct or not (spans := self._spans(self.duct_diameter)):
            return None
        length = max(shortest_transition(self.duct_diameter, *spans), 3 * self.flange_width)
        return Transition(self.duct_diameter, self.supply.round_up(length), self.flange_thickness)

    def _spans(self, duct: float) -> tuple[float, ...]:
        """Across the inlet's sides and corners. There are none if this duct joins it directly."""
        sides = self.geometry.inlet_height, self.geometry.inlet_width
        return *sides, math.hypot(*sides)

    @property
    def has_swirler(self) -> bool:
        return False

    @property
    def needs_scroll(self) -> bool:
        return False

    @property
    def pipe_fits(self) -> bool:
        return True

    @property
    def has_barrel(self) -> bool:
        return self.pipe_fits and not self.needs_scroll

    @property
    def shortest_duct(self) -> float:
        """The duct length at which the back of the inlet's flange, or its bare end, touches the body."""
        inner = self.inlet_inner
        if self.duct_diameter:  # a wider duct must clear it too
            inner = min(inner, self.inlet_offset - self.duct_diameter / 2)
        return self._body_reach(max(inner - self.thickness - self.flange_width, 0)) + self.flange_thickness

    @cached_property
    def has_duct(self) -> bool:
        return self.geometry.inlet.traits.tangential and self.has_barrel and self.duct_length > self.shortest_duct

    @property
    def has_inlet(self) -> bool:
        return self.has_duct or self.has_swirler

    @property
    def lip_gap(self) -> float:
        """From the vortex finder's inside to the body's wall, at the lip, where it is least."""
        return float(self.geometry.diameter_at(self.geometry.vortex_finder_length) / 2 - self.geometry.outlet_radius)

    @property
    def vortex_finder_fits(self) -> bool:
        return self.lip_gap > self.thickness * (1 + _SLACK)

    @property
    def has_outlet_flange(self) -> bool:
        return self.flanged and self.stub_length >= self.flange_thickness

    def warnings(self) -> list[Sentence]:
        warnings = self._inlet_warnings()
        if not self.vortex_finder_fits:
            text = (
                "The vortex finder's plate, {plate}, fills the {gap} gap to the body's wall, so vortex finder and "
                "roof are left out of the patterns and the bill of materials. Use thinner plate, or a shorter or "
                "narrower vortex finder."
            )
            warnings.append(warn("vortex_finder_gap", text, plate=_length(self.thickness), gap=_length(self.lip_gap)))
        if self.flanged and not self.has_outlet_flange:
            text = (
                "The outlet stub is shorter than its flange is thick, {flange}, so that flange is left out of the "
                "patterns and the bill of materials. Lengthen the stub."
            )
            warnings.append(warn("stub_too_short", text, flange=_length(self.flange_thickness)))
        return warnings + self._duct_warnings() + ([AIR_LEAK] if self.hopper else [])

    def _inlet_warnings(self) -> list[Sentence]:
        if self.has_duct:
            return []
        text = (
            "The inlet duct is too short to clear the barrel, so it is left out of the patterns and the bill of "
            "materials. Make it longer than {length}, measured from the cyclone's axis."
        )
        return [warn("duct_too_short", text, length=_length(self.shortest_duct))]

    def _duct_warnings(self) -> list[Sentence]:
        if not self.transition:
            return []
        speed = self.geometry.inlet_area / (math.pi / 4 * self.transition.diameter**2)
        if 0.5 <= speed <= 2:
            return []
        matched = math.sqrt(4 * self.geometry.inlet_area / math.pi)
        risk = "dust may settle there" if speed < 1 else "the duct will wear and lose pressure"
        text = (
            "In the duct of {duct} the gas moves at {speed:.2g} times the inlet velocity, so {risk}. A duct of "
            "{matched} would match one cyclone's inlet."
        )
        duct = _length(self.transition.diameter)
        return [warn("duct_velocity", text, duct=duct, speed=speed, risk=risk, matched=_length(matched))]


class SlotConstruction(Construction):
    @cached_property
    def needs_scroll(self) -> bool:
        """Whether the first edition leaves this slot out. One exactly as wide as the annulus, as Lapple's, is built."""
        shape = self.geometry
        too_wide = shape.inlet_width > shape.radius - shape.outlet_radius + _SLACK * shape.diameter
        return self.edition == 1 and bool(too_wide)

    def _inlet_warnings(self) -> list[Sentence]:
        if not self.needs_scroll:
            return super()._inlet_warnings()
        text = (
            "The inlet, {inlet}, is wider than the annulus, {annulus}, so it needs a scroll. The scroll is not "
            "designed here: barrel, roof and inlet duct are left out of the patterns and the bill of materials."
        )
        shape = self.geometry
        return [warn("needs_scroll", text, inlet=_length(shape.inlet_width), annulus=_length(shape.annulus_width))]


class PipeConstruction(Construction):
    @property
    def inlet_depth(self) -> float:
        """The pipe's own plate lies under the roof."""
        return self.geometry.inlet_width / 2 + self.thickness

    @cached_property
    def pipe_fits(self) -> bool:
        """It needs barrel all round it."""
        return bool(2 * self.inlet_depth <= self.geometry.barrel_height * (1 + _SLACK))

    def _spans(self, duct: float) -> tuple[float, ...]:
        return () if abs(duct - self.geometry.inlet_width) < _SAME_BORE else (self.geometry.inlet_width,)

    def _inlet_warnings(self) -> list[Sentence]:
        if self.pipe_fits:
            return super()._inlet_warnings()
        text = (
            "The inlet pipe's plate would run into the cone, so barrel and pipe are left out of the patterns and "
            "the bill of materials. Make the barrel at least {height} high."
        )
        return [warn("pipe_meets_cone", text, height=_length(2 * self.inlet_depth))]


class ScrollConstruction(Construction):
    @staticmethod
    def bulge(geometry: Geometry) -> Values:
        return geometry.inlet_width * geometry.inlet.share_outside * max(1 - 270 / geometry.inlet.wrap_degrees, 0)

    @cached_property
    def scroll(self) -> Scroll:
        wrap = math.radians(self.geometry.inlet.wrap_degrees)
        return Scroll(self.geometry.radius, self.inlet_inner, self.inlet_outer, wrap, self.thickness)

    @property
    def plan_radius(self) -> float:
        return self.scroll.outside_radius(0)

    @property
    def cut_out_angle(self) -> float:
        """From the wrapper's end to where the duct's inner wall meets the barrel's outside, or all the way round."""
        return math.tau if self.scroll.tongue else self.scroll.wrap + math.acos(self.inlet_inner / self.outside_radius)

    def _body_reach(self, offset: float) -> float:
        angle = self.scroll.meets(offset)
        return -self.scroll.point(angle, outside=True)[0] if angle else super()._body_reach(offset)


class AxialConstruction(Construction):
    cut_out_angle = 0.0

    @cached_property
    def swirler(self) -> Swirler:
        shape, inlet = self.geometry, self.geometry.inlet
        finder = shape.outlet_radius + self.thickness
        own_hub = bool(self.inlet_inner - self.thickness > finder)
        return Swirler(
            radius=shape.radius,
            hub_radius=self.inlet_inner if own_hub else finder,
            own_hub=own_hub,
            height=shape.inlet_height,
            vanes=int(inlet.vanes),
            vane_thickness=self.supply.nearest(inlet.vane_thickness_ratio * shape.diameter),
            angle=math.radians(inlet.vane_angle_degrees),
            shape=inlet.vane_shape,
        )

    @cached_property
    def has_swirler(self) -> bool:
        return self.vortex_finder_fits and not self._swirler_fault()

    def _swirler_fault(self) -> str:
        swirler = self.swirler
        if swirler.height > self.geometry.vortex_finder_length * (1 + _SLACK):
            text = "They hang on the vortex finder, so make it at least {length} long."
            return Sentence(text, length=_length(swirler.height))
        if not swirler.is_open or swirler.height <= 2 * self.thickness:
            return "The plate leaves them no room. Use thinner plate, or a wider or taller inlet."
        return ""

    def _inlet_warnings(self) -> list[Sentence]:
        if fault := self._swirler_fault():
            text = "Hub and vanes are left out of the patterns and the bill of materials. {fault}"
            return [warn("vanes_left_out", text, fault=fault)]
        change = self.swirler.flow_area / self.geometry.inlet_area - 1
        text = (
            "Built from this plate, the vanes leave {share:.0f} % of the flow area that was rated. Allow for "
            "the vortex finder's plate in the inlet's width, and give the vanes a stock thickness."
        )
        return [warn("vane_flow_area", text, share=100 + 100 * change)] if abs(change) > 0.1 else []

    def _duct_warnings(self) -> list[Sentence]:
        text = "An axial inlet takes its gas from a housing, not from a duct, so it gets no transition."
        return [] if self.duct_diameter is None else [warn("no_transition", text, "note")]


CONSTRUCTIONS: dict[str, type[Construction]] = {
    "slot": SlotConstruction,
    "round": PipeConstruction,
    "scroll": ScrollConstruction,
    "half-scroll": ScrollConstruction,
    "axial": AxialConstruction,
}


def _length(metres: float) -> Sentence:
    return pair_units(f"{round(metres * 1000, 1):g} mm", f"{metres / INCH:.2f} in")
