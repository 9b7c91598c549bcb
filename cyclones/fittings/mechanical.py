"""What the workshop needs beyond the inside dimensions. Lengths are in metres.

A stored revision holds None where the user left a size to the rules below, so changing a rule or a table here would
change the parts of old revisions. Tests pin them.
"""

import math
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

import numpy as np

from cyclones.errors import Problem, outside
from cyclones.fittings import hopper
from cyclones.fittings.construction import AIR_LEAK, Construction
from cyclones.fittings.plate import INCH, Supply
from cyclones.geometry import Geometry
from cyclones.numerics.arrays import Values, unboxed

__all__ = ["CURRENT_EDITION", "STANDARDS", "Construction", "Mechanical"]

# Edition 1 leaves out the barrel, roof and duct of a slot that is wider than the annulus. Edition 2 builds them.
CURRENT_EDITION = 2
STANDARDS = ("metric", "us")
_US_DEFAULTS = {"sheet_length": 3.048, "sheet_width": 1.524, "nesting_gap": 0.009525}  # 120 × 60 in, and 3/8 in


class _SizeClass(NamedTuple):
    """Usual sizes, in mm, for bodies up to a diameter. They are workshop practice, not a strength calculation."""

    diameter: float
    thickness: float
    flange_width: float
    flange_thickness: float
    flange_width_inches: float
    flange_thickness_inches: float


_SIZE_CLASSES = (
    _SizeClass(100, 1, 15, 3, 5 / 8, 1 / 8),
    _SizeClass(300, 2, 25, 5, 1, 3 / 16),
    _SizeClass(600, 3, 40, 6, 1.5, 1 / 4),
    _SizeClass(1200, 4, 50, 10, 2, 3 / 8),
    _SizeClass(2500, 6, 65, 12, 2.5, 1 / 2),
    _SizeClass(4000, 8, 80, 15, 3, 5 / 8),
    _SizeClass(6000, 10, 100, 20, 4, 3 / 4),
    _SizeClass(math.inf, 12, 120, 25, 5, 1),
)
_SIZE_COLUMNS = np.array(_SIZE_CLASSES).T
_SLACK = 1e-9  # so that floating-point noise decides nothing


@dataclass(frozen=True)
class Mechanical:
    material: str = "Carbon steel"
    material_density: float = 7850.0
    material_max_temperature: float = 700.15  # K; 427 °C, from US Army TM 5-815-1
    thickness: float | None = None  # of the plate as bought, corrosion allowance included; None suits it to the size
    corrosion_allowance: float = 0.0
    rotation: Literal["clockwise", "counterclockwise"] = "clockwise"  # seen from above
    inlet_duct_length: float | None = None  # from the cyclone's axis to the inlet's face; None suits it to the size
    outlet_stub_length: float | None = None  # above the roof; None suits it to the size
    flanges: bool = True
    flange_width: float | None = None  # None suits it to the size
    flange_thickness: float | None = None
    sheet_length: float = 3.0
    sheet_width: float = 1.5
    rounding: float = 0.0  # every dimension goes to a multiple of this and is rated again; 0 leaves them
    edition: int = 1  # of the rules. A revision that was stored without one keeps the first.
    standard: Literal["metric", "us"] = "metric"  # of the plate, bolts and sizes that are left open
    transition_diameter: float | None = None  # inside the round duct to each cyclone; None for no transition
    hopper_hours: float | None = None  # of catch that each cyclone's hopper holds; None for no hopper
    bulk_density: float | None = None  # of the dust as it lies in the hopper
    hopper_outlet_diameter: float | None = None  # the valve's bore; None suits it to the size
    nesting_gap: float = 0.01  # between pieces on a stock sheet

    @classmethod
    def current(cls, **given: Any) -> "Mechanical":
        """The choices of a new design: today's edition, and inch stock sheets under the US standard.

        >>> Mechanical.current(standard="us").sheet_length
        3.048
        """
        usual = _US_DEFAULTS if given.get("standard") == "us" else {}
        values: dict[str, Any] = {"edition": CURRENT_EDITION, **usual, **given}
        return cls(**values)

    def problems(self) -> list[Problem]:
        """What is wrong with these values on any cyclone."""
        problems = [
            *outside("material_density", self.material_density, 500, 25_000, "kg/m³"),
            *outside("material_max_temperature", self.material_max_temperature, 273.15, 2500, "K"),
            *_outside_mm("thickness", self.thickness, 0.3, 100),
            *_outside_mm("corrosion_allowance", self.corrosion_allowance, 0, 25),
            *_outside_mm("inlet_duct_length", self.inlet_duct_length, 1, 100_000),
            *_outside_mm("outlet_stub_length", self.outlet_stub_length, 0, 100_000),
            *_outside_mm("flange_width", self.flange_width, 10, 300),
            *_outside_mm("flange_thickness", self.flange_thickness, 1, 100),
            *_outside_mm("sheet_length", self.sheet_length, 100, 30_000),
            *_outside_mm("sheet_width", self.sheet_width, 100, 30_000),
            *_outside_mm("rounding", self.rounding, 0, 100),
            *_outside_mm("transition_diameter", self.transition_diameter, 10, 10_000),
            *outside("hopper_hours", self.hopper_hours, 0.01, 10_000, "hours"),
            *outside("bulk_density", self.bulk_density, 10, 12_000, "kg/m³"),
            *_outside_mm("hopper_outlet_diameter", self.hopper_outlet_diameter, 20, 2000),
            *_outside_mm("nesting_gap", self.nesting_gap, 0, 100),
        ]
        if self.edition not in range(1, CURRENT_EDITION + 1):
            problems.append(Problem("edition", f"Must be a whole number from 1 to {CURRENT_EDITION}."))
        if self.standard not in STANDARDS:
            problems.append(Problem("standard", 'Must be "metric" or "us".'))
        if not problems and self.hopper_hours is not None and self.bulk_density is None:
            problems.append(Problem("bulk_density", "A hopper needs this: the mass of the settled dust per volume."))
        if self.rotation not in ("clockwise", "counterclockwise"):
            problems.append(Problem("rotation", "Must be clockwise or counterclockwise, seen from above."))
        if not problems and self.thickness is not None and self.corrosion_allowance >= self.thickness:
            problems.append(Problem("corrosion_allowance", "Must be less than the plate thickness, which includes it."))
        return problems

    def dust_problems(self, particle_density: float, loading: float, has_sizes: bool) -> list[Problem]:
        """Why no hopper can be sized for this dust, if one is asked for."""
        if self.hopper_hours is None:
            return []
        problems = []
        if lacking := ["loading"] * (loading <= 0) + ["size analysis"] * (not has_sizes):
            cause = f"A hopper is sized from the catch, which needs the dust's {' and '.join(lacking)}."
            problems.append(Problem("hopper_hours", f"{cause} Give that, or leave the hopper out."))
        if self.bulk_density is not None and self.bulk_density > particle_density > 0:
            cause = f"Must not be above the particles' own density, {particle_density:.4g} kg/m³."
            problems.append(Problem("bulk_density", cause))
        return problems

    @property
    def supply(self) -> Supply:
        return Supply(self.material, self.standard == "us")

    def construction(self, geometry: Geometry, catch: float | None = None) -> Construction:
        """These choices on one cyclone, with every size that was left open filled in.

        A hopper is sized only if `catch` is given: the dust that this one cyclone collects, in kg/s.
        """
        built = self._size_parts(geometry, catch)
        if built.hopper:
            inlet, outlet = geometry.dust_outlet_diameter, built.hopper.outlet_diameter
            hopper.refuse_silo(self._dust_volume(built.hopper.catch), inlet, outlet)
        return built

    def height(self, geometry: Geometry, catch: Values = None) -> Values:
        """The `overall_height` of `construction`, for arrays too."""
        return self._size_parts(geometry, catch).overall_height

    def _size_parts(self, geometry: Geometry, catch: Values) -> Construction:
        diameter, supply = geometry.diameter, self.supply
        thickness = self._plate(diameter)
        width = flange_thickness = 0.0
        if self.flanges:
            usual = _size_class(diameter)
            metric = [usual.flange_width / 1000, usual.flange_thickness / 1000]
            inch = [usual.flange_width_inches * INCH, usual.flange_thickness_inches * INCH]
            width, flange_thickness = inch if supply.us else metric
            width = self.flange_width or width
            flange_thickness = self.flange_thickness or unboxed(np.maximum(flange_thickness, thickness))
        reach = np.maximum(diameter / 4, thickness + flange_thickness + 2 * width)  # room for a spanner behind a flange
        built = Construction(
            geometry=geometry,
            thickness=thickness,
            clockwise=self.rotation == "clockwise",
            duct_length=self.inlet_duct_length or supply.round_up(diameter / 2 + _scroll_bulge(geometry) + reach),
            stub_length=supply.round_up(reach) if self.outlet_stub_length is None else self.outlet_stub_length,
            flange_width=width,
            flange_thickness=flange_thickness,
            edition=self.edition,
            supply=supply,
            duct_diameter=self.transition_diameter,
        )
        return built if catch is None else replace(built, hopper=self._hopper(built, catch))

    def _plate(self, diameter: Values) -> Values:
        return self.thickness or self.supply.plate_for(_size_class(diameter).thickness / 1000, self.corrosion_allowance)

    def _dust_volume(self, catch: Values) -> Values:
        return catch * 3600 * self.hopper_hours / self.bulk_density

    def _hopper(self, built: Construction, catch: Values) -> hopper.Hopper | None:
        if self.hopper_hours is None or self.bulk_density is None:
            return None
        inlet = built.geometry.dust_outlet_diameter
        outlet = self.hopper_outlet_diameter or hopper.usual_outlet(inlet, self.supply)
        diameter, shell_height, freeboard = hopper.proportions(self._dust_volume(catch), inlet, outlet, self.supply)
        return hopper.Hopper(
            diameter=diameter,
            outlet_diameter=outlet,
            shell_height=shell_height,
            freeboard=freeboard,
            neck_height=self.supply.round_up(2 * built.flange_width),  # room for the nuts
            thickness=unboxed(np.maximum(built.thickness, self._plate(diameter))),
            flange_thickness=built.flange_thickness,
            bulk_density=self.bulk_density,
            catch=catch,
        )

    def warnings(self, geometry: Geometry, temperature: float) -> list[str]:
        """What stands in the way of building this cyclone from this plate, for gas at `temperature`."""
        warnings = self.construction(geometry).warnings()
        if temperature > self.material_max_temperature + _SLACK:
            warnings.insert(
                0,
                f"The gas, at {_degrees(temperature)}, is too hot for {self.material}, whose limit is "
                f"{_degrees(self.material_max_temperature)}. Choose another plate material or line the cyclone.",
            )
        return warnings if self.hopper_hours is None else [*warnings, AIR_LEAK]


def _size_class(diameter: Values) -> _SizeClass:
    row = np.searchsorted(_SIZE_COLUMNS[0] + _SLACK, diameter * 1000)
    return _SizeClass(*map(unboxed, _SIZE_COLUMNS.take(row, axis=1, mode="clip")))


def _scroll_bulge(geometry: Geometry) -> Values:
    """How far a long scroll stands out from the barrel on the side that the duct comes from."""
    inlet = geometry.inlet
    return geometry.inlet_width * inlet.share_outside * max(1 - 270 / inlet.wrap_degrees, 0) if inlet.is_scroll else 0.0


def _outside_mm(field: str, metres: float | None, low: float, high: float) -> list[Problem]:
    return outside(field, None if metres is None else round(metres * 1000, 9), low, high, "mm")


def _degrees(kelvin: float) -> str:
    return f"{kelvin - 273.15:.0f} °C ({kelvin * 1.8 - 459.67:.0f} °F)"
