"""The shape of a reverse-flow cyclone. Lengths are in metres and depths are from the roof."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import cached_property, reduce

import numpy as np

from cyclones.errors import Problem, outside
from cyclones.inlet import SLOT, Inlet
from cyclones.numerics.arrays import Values


@dataclass(frozen=True)
class Ratios:
    """The seven inside dimensions, each divided by the body diameter D. Any may be an array.

    Parameters
    ----------
    inlet_height, inlet_width : a/D and b/D
    outlet_diameter, vortex_finder_length : De/D of the gas outlet, and S/D, its depth below the roof
    barrel_height, total_height : h/D and H/D, from the roof to the cone and to the dust outlet
    dust_outlet_diameter : B/D

    Examples
    --------
    >>> Ratios(0.5, 0.2, 0.5, 0.5, 1.5, 4, 0.375).scaled(0.3).total_height
    1.2
    """

    inlet_height: Values
    inlet_width: Values
    outlet_diameter: Values
    vortex_finder_length: Values
    barrel_height: Values
    total_height: Values
    dust_outlet_diameter: Values

    def scaled(self, diameter: Values, inlet: Inlet = SLOT) -> "Geometry":
        lengths = {name: getattr(self, name) * diameter for name in RATIO_NAMES}
        lengths["inlet_height"] = lengths[inlet.traits.height_key]
        return Geometry(diameter, **lengths, inlet=inlet)

    def possible(self, inlet: Inlet = SLOT) -> Values:
        """Whether each shape can exist: `problems` for arrays."""
        ratios = [getattr(self, name) for name in RATIO_NAMES]
        in_range = [held for ratio in ratios for held in (ratio >= MIN_RATIO, ratio <= MAX_RATIO)]
        return reduce(np.logical_and, [*in_range, *(holds for _, holds, _ in self._rules(inlet))])

    def problems(self, inlet: Inlet = SLOT) -> list[Problem]:
        """Why this one shape cannot exist. A shape that only breaks a design rule has no problem."""
        problems = [p for name in RATIO_NAMES for p in outside(name, getattr(self, name), MIN_RATIO, MAX_RATIO)]
        return problems or [Problem(name, cause) for name, holds, cause in self._rules(inlet) if not holds]

    def _rules(self, inlet: Inlet) -> list[tuple[str, Values, str]]:
        too_wide = self.outlet_diameter >= 1
        # `scaled(1.0)` would copy each array.
        unit = Geometry(1.0, **{name: getattr(self, name) for name in RATIO_NAMES}, inlet=inlet)
        height = inlet.traits.height_key
        clears_cone = unit.diameter_at(self.vortex_finder_length) > self.outlet_diameter + 1e-9
        return [
            ("outlet_diameter", self.outlet_diameter < 1, "The gas outlet must be narrower than the body."),
            ("dust_outlet_diameter", self.dust_outlet_diameter <= 1, "The dust outlet cannot be wider than the body."),
            ("inlet_width", self.inlet_width < 0.5, "The inlet must be narrower than the body's radius."),
            (height, getattr(self, height) <= self.barrel_height, "The inlet cannot be taller than the barrel."),
            ("barrel_height", self.barrel_height < self.total_height, "The barrel must be shorter than the cyclone."),
            (
                "vortex_finder_length",
                (self.vortex_finder_length + MIN_RATIO <= self.total_height) & (clears_cone | too_wide),
                "The vortex finder would pass through the cone. Shorten it, or lengthen the barrel or the cone.",
            ),
            *(("inlet_width", holds, cause) for holds, cause in inlet.traits.width_rules(unit)),
        ]


RATIO_NAMES = tuple(field.name for field in fields(Ratios))
LENGTH_NAMES = ("diameter", *RATIO_NAMES)
MIN_RATIO, MAX_RATIO = 0.01, 30.0


STAIRMAND = Ratios(0.5, 0.2, 0.5, 0.5, 1.5, 4, 0.375)


def usual_inlet(ratios: Ratios) -> Inlet:
    """A slot if it fits the annulus, or else the smaller scroll that keeps the jet off the vortex finder."""
    annulus = (1 - ratios.outlet_diameter) / 2 + 1e-9
    if ratios.inlet_width <= annulus:
        return SLOT
    return Inlet("half-scroll" if ratios.inlet_width / 2 <= annulus else "scroll")


@dataclass(frozen=True)
class Geometry:
    """The inside dimensions of one cyclone, or of an array of them.

    Parameters
    ----------
    diameter : float or array, of the body, in m
    inlet_height, ..., dust_outlet_diameter : float or array, the seven lengths of `Ratios`, in m
    inlet : Inlet, default a slot

    Examples
    --------
    >>> Geometry(1.0, 0.5, 0.2, 0.5, 0.5, 1.5, 4.0, 0.375).inlet_area
    0.1
    """

    diameter: Values
    inlet_height: Values
    inlet_width: Values
    outlet_diameter: Values
    vortex_finder_length: Values
    barrel_height: Values
    total_height: Values
    dust_outlet_diameter: Values
    inlet: Inlet = SLOT

    @property
    def lengths(self) -> dict[str, Values]:
        return {name: getattr(self, name) for name in LENGTH_NAMES}

    def mapped(self, change: Callable[[Values], Values]) -> "Geometry":
        """The same inlet, with `change` applied to each length."""
        return replace(self, **{name: change(length) for name, length in self.lengths.items()})

    @property
    def as_slot(self) -> "Geometry":
        """The same body with a slot of the same width and flow area, which is all that most models can rate."""
        return self if self.inlet.traits.tested else self._slot

    @cached_property
    def _slot(self) -> "Geometry":
        height = self.inlet_height if self.inlet.traits.rectangular else self.inlet_area / self.inlet_width
        return replace(self, inlet_height=height, inlet=SLOT)

    @property
    def ratios(self) -> Ratios:
        return Ratios(*(getattr(self, name) / self.diameter for name in RATIO_NAMES))

    @cached_property
    def radius(self) -> Values:
        return self.diameter / 2

    @cached_property
    def outlet_radius(self) -> Values:
        return self.outlet_diameter / 2

    @cached_property
    def dust_outlet_radius(self) -> Values:
        return self.dust_outlet_diameter / 2

    @cached_property
    def inlet_radius(self) -> Values:
        """From the axis to the middle of the inlet."""
        return self.radius + self.inlet_width * (self.inlet.share_outside - 0.5)

    @cached_property
    def annulus_width(self) -> Values:
        return self.radius - self.outlet_radius

    @property
    def hub_radius(self) -> Values:
        """Of an axial inlet."""
        return self.radius - self.inlet_width

    def passage_at(self, radius: Values) -> Values:
        """The open width between all the vanes of an axial inlet, square to the flow."""
        inlet = self.inlet
        blocked = inlet.vanes * inlet.vane_thickness_ratio * self.diameter
        return 2 * np.pi * radius * np.sin(np.radians(inlet.vane_angle_degrees)) - blocked

    @cached_property
    def cone_height(self) -> Values:
        return self.total_height - self.barrel_height

    @cached_property
    def height_below_vortex_finder(self) -> Values:
        return self.total_height - self.vortex_finder_length

    @cached_property
    def inlet_area(self) -> Values:
        """What the gas flows through."""
        return self.inlet.traits.flow_area(self)

    @cached_property
    def outlet_area(self) -> Values:
        return np.pi * self.outlet_radius**2

    @cached_property
    def area_ratio(self) -> Values:
        """Inlet area over gas outlet area, Barth's F."""
        return self.inlet_area / self.outlet_area

    @cached_property
    def slot_contraction(self) -> Values:
        """The inlet jet's contraction α, as Löffler and Bohnet give it."""
        return 1 - (0.54 - 0.153 / self.area_ratio) * np.cbrt(self.inlet_width / self.radius)

    @cached_property
    def friction_area(self) -> Values:
        """Roof, barrel, outside of the vortex finder and cone, in m²."""
        return self.friction_area_to(self.dust_outlet_radius, self.cone_height)

    @property
    def plate_area(self) -> Values:
        """The friction area, and what a scroll or a swirler adds to it. It is for comparing costs, not for buying."""
        return self.friction_area + self.inlet.traits.plate_area(self)

    def friction_area_to(self, end_radius: Values, cone_height: Values) -> Values:
        """The friction area with only `cone_height` of the cone, which ends at `end_radius`."""
        roof = self.radius**2 - self.outlet_radius**2
        tubes = self.diameter * self.barrel_height + self.outlet_diameter * self.vortex_finder_length
        cone = (self.radius + end_radius) * np.hypot(cone_height, self.radius - end_radius)
        return np.pi * (roof + tubes + cone)

    @cached_property
    def volume(self) -> Values:
        """Barrel and cone, in m³, with nothing taken off for the vortex finder."""
        return self.volume_above(self.total_height)

    def diameter_at(self, depth: Values) -> Values:
        # The floor keeps a shape with no cone finite, so that it can be tested and refused.
        share_of_cone = np.maximum(depth - self.barrel_height, 0) / np.maximum(self.cone_height, 1e-12)
        return self.diameter - (self.diameter - self.dust_outlet_diameter) * share_of_cone

    def volume_above(self, depth: Values) -> Values:
        in_barrel = np.minimum(depth, self.barrel_height)
        top, bottom = self.diameter, self.diameter_at(depth)
        return np.pi / 4 * (top**2 * in_barrel + (depth - in_barrel) * (top**2 + top * bottom + bottom**2) / 3)

    @cached_property
    def natural_length(self) -> Values:
        """How far below the vortex finder a free vortex would turn (Alexander 1949)."""
        return 2.3 * self.outlet_diameter * np.cbrt(self.diameter**2 / self.inlet_area)

    @cached_property
    def vortex_length(self) -> Values:
        """The natural length, or the room below the vortex finder if that is less."""
        return np.minimum(self.natural_length, self.height_below_vortex_finder)

    @cached_property
    def core_diameter(self) -> Values:
        """The body's diameter where the vortex ends."""
        return self.diameter_at(self.vortex_finder_length + self.vortex_length)

    @cached_property
    def annulus_volume(self) -> Values:
        """Around the vortex finder, from the middle of the inlet to the lip."""
        length = self.vortex_finder_length - self.inlet_height / 2
        return np.pi / 4 * length * (self.diameter**2 - self.outlet_diameter**2)

    @cached_property
    def vortex_volume(self) -> Values:
        """From the lip to the end of the vortex, less the core."""
        lip = self.vortex_finder_length
        body = self.volume_above(lip + self.vortex_length) - self.volume_above(lip)
        return body - self.outlet_area * self.vortex_length

    @cached_property
    def volume_constant(self) -> Values:
        return (2 * self.annulus_volume + self.vortex_volume) / (2 * self.diameter**3)

    @cached_property
    def configuration_factor(self) -> Values:
        """Koch and Licht's G. They give 402.9 for Lapple's shape:

        >>> round(float(Ratios(0.5, 0.25, 0.5, 0.625, 2, 4, 0.25).scaled(1.0).configuration_factor), 1)
        402.9
        """
        return 8 * self.volume_constant * self.diameter**4 / self.inlet_area**2
