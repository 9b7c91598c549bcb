"""A round dust hopper under one cyclone: neck, lid, shell and cone."""

import math
from dataclasses import dataclass

import numpy as np

from cyclones.errors import InputError
from cyclones.fittings.plate import INCH, Supply, at_least
from cyclones.numerics.arrays import Values, unboxed

SLOPE = math.radians(70)  # of the cone, to the horizontal; fine dust hangs on less
MAX_DIAMETER = 6.0
_VALVES_MM = (50, 80, 100, 150, 200, 250, 300)
_VALVES_INCHES = (2, 3, 4, 6, 8, 10, 12)


@dataclass(frozen=True)
class Hopper:
    diameter: float  # inside
    outlet_diameter: float
    shell_height: float
    freeboard: float  # from the lid down to the dust, levelled, when it is full
    neck_height: float  # zero without flanges: the lid is then welded to the cyclone
    thickness: float
    flange_thickness: float
    bulk_density: float
    catch: float  # kg/s

    @property
    def slope(self) -> float:
        return SLOPE

    @property
    def cone_height(self) -> float:
        return _cone_height(self.diameter, self.outlet_diameter)

    @property
    def height(self) -> float:
        """From the cyclone's dust outlet to the valve's face."""
        return 2 * self.flange_thickness + self.neck_height + self.thickness + self.shell_height + self.cone_height

    @property
    def capacity(self) -> float:
        return _volume(self.diameter, self.outlet_diameter, self.shell_height - self.freeboard)

    @property
    def dust_mass(self) -> float:
        return self.capacity * self.bulk_density

    @property
    def fill_hours(self) -> float | None:
        """None if next to nothing is caught: it would take over a century."""
        return self.dust_mass / self.catch / 3600 if self.catch * 3600 * 1e6 > self.dust_mass else None


def usual_outlet(dust_outlet_diameter: Values, supply: Supply) -> Values:
    """The smallest usual valve that is as wide as the cyclone's dust outlet, or else the largest."""
    valves = [size * INCH for size in _VALVES_INCHES] if supply.us else [size / 1000 for size in _VALVES_MM]
    return at_least(valves, dust_outlet_diameter - 1e-9)


def proportions(volume: Values, inlet: Values, outlet: Values, supply: Supply) -> tuple[Values, Values, Values]:
    """The diameter, shell height and freeboard that hold a volume, with dust no deeper in the shell than it is wide."""
    cone = math.tan(SLOPE) / 6
    filled = np.cbrt((4 / math.pi * volume + cone * outlet**3) / (1 + cone))  # `_volume` solved for depth = diameter
    diameter = supply.round_up(np.maximum(filled, 1.5 * np.maximum(inlet, outlet)))
    # The heap's peak is about a quarter of the diameter above its mean level. The vortex needs room above that.
    freeboard = unboxed(diameter / 4 + inlet)
    depth = np.maximum(volume - _volume(diameter, outlet, 0), 0) / (math.pi / 4 * diameter**2)
    return diameter, supply.round_up(depth + freeboard), freeboard


def refuse_silo(volume: float, inlet: float, outlet: float) -> None:
    widest = max(MAX_DIAMETER, 1.5 * inlet)
    if volume > (most := _volume(widest, outlet, widest)):
        raise InputError(
            "mechanical.hopper_hours",
            f"That is {volume:,.0f} m³ of dust in one hopper, which needs a silo. The largest hopper here is "
            f"{widest:.3g} m across and holds {most:,.0f} m³. Give fewer hours, or check the bulk density.",
        )


def _cone_height(diameter: float, outlet: float) -> float:
    return (diameter - outlet) / 2 * math.tan(SLOPE)


def _volume(diameter: float, outlet: float, depth_in_shell: float) -> float:
    cone = _cone_height(diameter, outlet) * (diameter**2 + diameter * outlet + outlet**2) / 3
    return math.pi / 4 * (cone + diameter**2 * depth_in_shell)
