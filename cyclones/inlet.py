"""How the gas enters a cyclone. The inlet's width and height are among the seven dimensions."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np

from cyclones.errors import Problem, outside
from cyclones.numerics.arrays import Values

if TYPE_CHECKING:
    from cyclones.geometry import Geometry

InletKind = Literal["slot", "round", "scroll", "half-scroll", "axial"]
# The jet's contraction α behind each shape of vane (VDI Heat Atlas).
VANE_CONTRACTIONS = {"straight": 0.85, "curved": 0.95, "twisted": 1.05}
MIN_WRAP, MAX_WRAP = 90.0, 360.0
MAX_VANES = 60


@dataclass(frozen=True)
class Inlet:
    """How the gas enters. With R the body's radius and b the inlet's width:

    - a slot, or a round pipe of bore b, has its outer side tangent to the barrel;
    - a full scroll starts from R to R + b, a half scroll from R − b/2 to R + b/2; each closes in to R over its wrap;
    - axial vanes stand between a hub of radius R − b and the barrel, and are as high as the inlet.

    Parameters
    ----------
    kind : "slot", "round", "scroll", "half-scroll" or "axial"
    wrap_degrees : float, of a scroll
    vanes, vane_shape : the number and form of an axial inlet's vanes
    vane_angle_degrees : float, to the horizontal
    vane_thickness_ratio : float, their thickness over the body's diameter

    References
    ----------
    docs/models.md, under Inlets, says how each kind is rated.

    Examples
    --------
    >>> Inlet("half-scroll", wrap_degrees=270).is_scroll
    True
    """

    kind: InletKind = "slot"
    wrap_degrees: float = 180.0
    vanes: int = 8
    vane_angle_degrees: float = 25.0
    vane_thickness_ratio: float = 0.008
    vane_shape: Literal["straight", "curved", "twisted"] = "straight"

    @property
    def traits(self) -> "Traits":
        return INLET_KINDS[self.kind]

    @property
    def is_scroll(self) -> bool:
        return isinstance(self.traits, _Scroll)

    @property
    def share_outside(self) -> float:
        return self.traits.share_outside

    def problems(self) -> list[Problem]:
        if self.kind not in INLET_KINDS:
            return [Problem("kind", f"Must be one of {', '.join(INLET_KINDS)}.")]
        return self.traits.problems(self)


@dataclass(frozen=True)
class Traits:
    """What one kind of inlet means for the shape and the flow. The defaults and methods here are a slot's."""

    name: str
    noun: str  # in a sentence
    keys: tuple[str, ...] = ()  # the fields of `Inlet` that it uses
    share_outside: float = 0.0  # how much of its width lies outside the barrel
    height_key: str = "inlet_height"  # the dimension that gives its height
    tested: bool = False  # the models were made for it, and measured against it
    tangential: bool = True  # its jet comes from a duct, and runs along the wall
    rated_as_slot: bool = False  # not even Muschelknautz has a form for it

    @property
    def has_height(self) -> bool:
        return self.height_key == "inlet_height"

    @property
    def rectangular(self) -> bool:
        return self.tangential and self.has_height

    def problems(self, inlet: Inlet) -> list[Problem]:
        return []

    def width_rules(self, cyclone: "Geometry") -> list[tuple[Values, str]]:
        """What must hold of its width on a body of unit diameter, and what to say if it does not."""
        return []

    def describe(self, inlet: Inlet) -> str:
        return self.name

    def flow_area(self, cyclone: "Geometry") -> Values:
        return cyclone.inlet_height * cyclone.inlet_width

    def plate_area(self, cyclone: "Geometry") -> Values:
        """What it adds to the body's."""
        return 0.0

    def enter(self, cyclone: "Geometry", swirl: Values, friction: Values, flow: Values, alpha: Values) -> Values:
        """Muschelknautz's contraction, swirl at the wall, and area of barrel that the inlet replaces.

        `swirl` is the jet's angular momentum over the body's radius, and `alpha` is a slot's contraction.
        """
        return alpha, swirl / alpha, 0.0


class _Pipe(Traits):
    def flow_area(self, cyclone: "Geometry") -> Values:
        return np.pi / 4 * cyclone.inlet_width**2


class _Scroll(Traits):
    def problems(self, inlet: Inlet) -> list[Problem]:
        return outside("wrap_degrees", inlet.wrap_degrees, MIN_WRAP, MAX_WRAP, "degrees")

    def describe(self, inlet: Inlet) -> str:
        return f"{self.name}, {inlet.wrap_degrees:g}°"

    def plate_area(self, cyclone: "Geometry") -> Values:
        """Its roof and floor, two wedges."""
        return np.radians(cyclone.inlet.wrap_degrees) * cyclone.radius * cyclone.inlet_width * self.share_outside

    def enter(self, cyclone: "Geometry", swirl: Values, friction: Values, flow: Values, alpha: Values) -> Values:
        wrap, r_in, a = np.radians(cyclone.inlet.wrap_degrees), cyclone.inlet_radius, cyclone.inlet_height
        scroll_area = wrap * r_in * (a + cyclone.inlet_width)
        rubbing = friction * scroll_area * (flow / cyclone.inlet_area) * np.sqrt(r_in / cyclone.radius)
        return alpha, swirl / (1 + rubbing / (2 * flow)), wrap * cyclone.radius * a


class _Vanes(Traits):
    def problems(self, inlet: Inlet) -> list[Problem]:
        problems = outside("vanes", inlet.vanes, 3, MAX_VANES)
        if not problems and inlet.vanes % 1:
            problems.append(Problem("vanes", "Must be a whole number."))
        problems += outside("vane_angle_degrees", inlet.vane_angle_degrees, 15, 30, "degrees")
        problems += outside("vane_thickness_ratio", inlet.vane_thickness_ratio, 0.0005, 0.1)
        if inlet.vane_shape not in VANE_CONTRACTIONS:
            problems.append(Problem("vane_shape", f"Must be one of {', '.join(VANE_CONTRACTIONS)}."))
        return problems

    def width_rules(self, cyclone: "Geometry") -> list[tuple[Values, str]]:
        fits = (cyclone.inlet_width <= cyclone.annulus_width + 1e-9) | (cyclone.outlet_diameter >= 1)
        wide = "The vanes cannot be wider than the gap around the gas outlet."
        closed = "The vanes would close the passage at the hub. Use fewer, thinner or steeper vanes."
        return [(fits, wide), (cyclone.passage_at(cyclone.hub_radius) > 0, closed)]

    def describe(self, inlet: Inlet) -> str:
        return f"{inlet.vanes} {inlet.vane_shape} axial vanes at {inlet.vane_angle_degrees:g}°"

    def flow_area(self, cyclone: "Geometry") -> Values:
        return cyclone.inlet_width * cyclone.passage_at(cyclone.inlet_radius)

    def plate_area(self, cyclone: "Geometry") -> Values:
        vanes = cyclone.inlet.vanes * cyclone.inlet_width / np.sin(np.radians(cyclone.inlet.vane_angle_degrees))
        return (vanes + 2 * np.pi * cyclone.hub_radius) * cyclone.inlet_height

    def enter(self, cyclone: "Geometry", swirl: Values, friction: Values, flow: Values, alpha: Values) -> Values:
        alpha = VANE_CONTRACTIONS[cyclone.inlet.vane_shape]
        return alpha, swirl * np.cos(np.radians(cyclone.inlet.vane_angle_degrees)) / alpha, 0.0


_VANE_KEYS = ("vanes", "vane_angle_degrees", "vane_thickness_ratio", "vane_shape")
INLET_KINDS: dict[str, Traits] = {
    "slot": Traits("Slot", "slot", tested=True),
    "round": _Pipe("Round pipe", "round pipe", height_key="inlet_width", rated_as_slot=True),
    "scroll": _Scroll("Full scroll", "scroll", ("wrap_degrees",), share_outside=1.0),
    "half-scroll": _Scroll("Half scroll", "scroll", ("wrap_degrees",), share_outside=0.5),
    "axial": _Vanes("Axial vanes", "axial inlet", _VANE_KEYS, tangential=False),
}
INLET_NAMES = {kind: traits.name for kind, traits in INLET_KINDS.items()}
SLOT = Inlet()
