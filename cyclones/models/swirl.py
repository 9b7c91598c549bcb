"""The flow fields that the efficiency and pressure-drop models share. SI throughout."""

from dataclasses import dataclass

import numpy as np

from cyclones.geometry import Geometry
from cyclones.models.domain import require
from cyclones.numerics.arrays import Values
from cyclones.stream import GRAVITY, Stream


def inlet_velocity(cyclone: Geometry, stream: Stream) -> Values:
    return stream.flow / cyclone.inlet_area


def outlet_velocity(cyclone: Geometry, stream: Stream) -> Values:
    return stream.flow / cyclone.outlet_area


def radial_velocity(cyclone: Geometry, stream: Stream) -> Values:
    """Inwards, through the cylinder below the vortex finder."""
    return stream.flow / (np.pi * cyclone.outlet_diameter * cyclone.height_below_vortex_finder)


def vortex_exponent(cyclone: Geometry, stream: Stream) -> Values:
    """Alexander's (1949) n in u·rⁿ = constant."""
    return 1 - (1 - 0.67 * cyclone.diameter**0.14) * (stream.temperature / 283) ** 0.3


def saltation_velocity(cyclone: Geometry, stream: Stream) -> Values:
    """Kalen and Zenz (1974), in m/s."""
    width = cyclone.inlet_width / cyclone.diameter
    settling = np.cbrt(4 * GRAVITY * stream.viscosity * stream.density_difference / (3 * stream.gas_density**2))
    shape = width**0.4 / np.cbrt(1 - width) * cyclone.diameter**0.067
    return 4.913 * settling * shape * inlet_velocity(cyclone, stream) ** (2 / 3)


def dusty_friction(clean_friction: Values, stream: Stream) -> Values:
    """Muschelknautz and Brunner (1967): dust on the wall adds to its friction."""
    return clean_friction * (1 + 2 * np.sqrt(stream.mass_loading))


def frictionless_wall_swirl(cyclone: Geometry, stream: Stream) -> Values:
    """Meissner's u': the inlet jet's speed at the wall before friction acts."""
    return inlet_velocity(cyclone, stream) / (0.889 - 0.204 * cyclone.inlet_width / cyclone.radius)


def viscous_friction(cyclone: Geometry, stream: Stream, wall_friction: Values) -> Values:
    """Bohnet's friction factor, which rises at a low Reynolds number and with dust."""
    reynolds = stream.gas_density * frictionless_wall_swirl(cyclone, stream) * cyclone.diameter / stream.viscosity
    return dusty_friction(wall_friction + 287.4 / reynolds, stream)


def roof_leak(exponent: Values) -> Values:
    """The share of the flow that slips along the roof and down the vortex finder (VDI Heat Atlas)."""
    share = 0.0497 + 0.0684 * exponent + 0.0949 * exponent**2
    return require(share, share < 1, "wall friction stops the swirl, so that all the gas would leak along the roof")


@dataclass(frozen=True)
class BarthField:
    """Barth's (1956) balance of angular momentum."""

    contraction: Values  # α
    friction: Values  # λ
    friction_term: Values  # λ Lf/ri
    swirl_ratio: Values  # U: the swirl at the outlet's radius over the outlet velocity

    @classmethod
    def of(cls, cyclone: Geometry, contraction: Values, friction: Values, friction_height: Values) -> "BarthField":
        ri, r_in = cyclone.outlet_radius, cyclone.inlet_radius
        friction_term = friction * friction_height / ri
        swirl_ratio = 1 / (cyclone.area_ratio * contraction * ri / r_in + friction_term)
        return cls(contraction, friction, friction_term, swirl_ratio)


def barth_field(cyclone: Geometry, friction: Values) -> BarthField:
    contraction = 1 - 0.4 * np.sqrt(cyclone.inlet_width / cyclone.radius)
    return BarthField.of(cyclone, contraction, friction, cyclone.height_below_vortex_finder)


def bohnet_field(cyclone: Geometry, stream: Stream, wall_friction: Values) -> BarthField:
    height = cyclone.friction_area / (2 * np.pi * np.sqrt(cyclone.radius * cyclone.outlet_radius))
    return BarthField.of(cyclone, cyclone.slot_contraction, viscous_friction(cyclone, stream, wall_friction), height)


def loeffler_field(cyclone: Geometry, stream: Stream, wall_friction: Values) -> BarthField:
    friction = dusty_friction(wall_friction, stream)
    return BarthField.of(cyclone, cyclone.slot_contraction, friction, cyclone.total_height)


class MeissnerField:
    """Meissner's (1978) swirl profile, for one friction factor."""

    def __init__(self, cyclone: Geometry, stream: Stream, friction: Values) -> None:
        R, a, b = cyclone.radius, cyclone.inlet_height, cyclone.inlet_width
        w = stream.flow / (np.pi * R**2)
        hz = cyclone.barrel_height / R - a / R * np.arccos(1 - b / R) / (2 * np.pi)
        taper = R - cyclone.dust_outlet_radius
        taper = require(taper, taper > 0, "it needs a cone, and the dust outlet is as wide as the body")
        sin_epsilon = taper / np.hypot(taper, cyclone.cone_height)
        self.radius = R
        self.jet_swirl = frictionless_wall_swirl(cyclone, stream)
        # Rationalised, so that it holds as the friction goes to zero.
        self.wall_swirl = self.jet_swirl / (np.sqrt(0.25 + friction * hz * self.jet_swirl / w) + 0.5)
        self.theta = self.wall_swirl / w * friction * (1 + 1 / sin_epsilon)

    def swirl(self, radius: Values) -> Values:
        x = radius / self.radius
        return self.wall_swirl / (x * (1 + self.theta * (1 - x)))


class MuschelknautzField:
    """The VDI Heat Atlas's flow, for any inlet. The cone counts only down to the vortex finder's radius."""

    def __init__(self, cyclone: Geometry, stream: Stream, wall_friction: Values) -> None:
        R, ri, rb, c = cyclone.radius, cyclone.outlet_radius, cyclone.dust_outlet_radius, stream.mass_loading
        beta = cyclone.inlet_width / R
        jet = 2 * beta - beta**2
        self.radius = R
        self.friction = wall_friction * (1 + np.where(c > 1, 3, 2) * np.sqrt(c))
        alpha = (1 - np.sqrt(1 - jet * np.sqrt(1 - (1 - beta**2) * jet / (1 + c)))) / beta
        cone_height = cyclone.cone_height * (R - ri) / (R - np.minimum(rb, ri))
        self.separation_height = cyclone.barrel_height + cone_height - cyclone.vortex_finder_length
        swirl, inlet = inlet_velocity(cyclone, stream) * cyclone.inlet_radius / R, cyclone.inlet.traits
        self.contraction, self.wall_swirl, replaced = inlet.enter(cyclone, swirl, self.friction, stream.flow, alpha)
        self.friction_area = cyclone.friction_area_to(np.maximum(rb, ri), cone_height) - replaced
        self.core_swirl = self.swirl(ri, self.friction_area, stream.flow)

    def swirl(self, radius: Values, area: Values, flow: Values) -> Values:
        """At a radius, after `flow` has rubbed on `area`."""
        ratio = self.radius / radius
        return self.wall_swirl * ratio / (1 + self.friction * area * self.wall_swirl * np.sqrt(ratio) / (2 * flow))
