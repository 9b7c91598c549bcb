"""What the workshop needs beyond the inside dimensions. Lengths are in metres.

A stored revision holds None where the user left a size to the rules below, so changing a rule or a table here would
change the parts of old revisions. Tests pin them.
"""

import math
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

import numpy as np

from cyclones.calculation.inputs import TO_SUIT, Range, declare, range_problems
from cyclones.errors import Problem
from cyclones.fittings import hopper
from cyclones.fittings.construction import AIR_LEAK, CONSTRUCTIONS, CURRENT_EDITION, Construction
from cyclones.fittings.plate import INCH, Supply
from cyclones.geometry import Geometry
from cyclones.numerics.arrays import Values, unboxed
from cyclones.sentences import Sentence, pair_units, warn
from cyclones.strength.table import CARBON_STEEL, NO_DATA, StrengthTable

__all__ = ["CURRENT_EDITION", "STANDARDS", "Construction", "Mechanical"]

STANDARDS = ("metric", "us")
_FROM_DUTY = "from the duty"
_US_DEFAULTS = {"sheet_length": 3.048, "sheet_width": 1.524, "nesting_gap": 0.009525}  # 120 × 60 in, and 3/8 in


class _SizeClass(NamedTuple):
    """Usual sizes, in mm, for bodies up to a diameter. They are workshop practice, and the least that is chosen."""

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


def _size(label: str, low_mm: float, high_mm: float, default: float | None = None, **more: str) -> Any:
    """One with no default is suited to the cyclone."""
    empty = TO_SUIT if default is None else ""
    return declare(label, "dimension", Range(low_mm, high_mm, "mm"), default, **{"empty": empty} | more)


@dataclass(frozen=True)
class Mechanical:
    material: str = declare("Plate material", "text", default="Carbon steel")
    material_density: float = declare("Plate density", "density", Range(500, 25e3, "kg/m³"), 7850.0, empty="catalog's")
    material_max_temperature: float = declare(  # 427 °C, from US Army TM 5-815-1
        "Temperature limit of the plate", "temperature", Range(273.15, 2500, "K"), 700.15, empty="catalog's"
    )
    thickness: float | None = _size(
        "Plate thickness", 0.3, 100,
        help="As bought, with the corrosion allowance. For a US gauge, type 10 ga. Left open, it suits the load.",
    )  # fmt: skip
    corrosion_allowance: float = _size("Corrosion allowance", 0, 25, 0.0)
    rotation: Literal["clockwise", "counterclockwise"] = declare(
        "Rotation, seen from above", "text", default="clockwise",
        choices={"clockwise": "Clockwise", "counterclockwise": "Counterclockwise"},
    )  # fmt: skip
    inlet_duct_length: float | None = _size("Inlet face from the axis", 1, 100_000)
    outlet_stub_length: float | None = _size("Outlet stub above the roof", 0, 100_000)
    flanges: bool = declare("Flanges", "flag", default=True)
    flange_width: float | None = _size("Flange width", 10, 300)
    flange_thickness: float | None = _size("Flange thickness", 1, 100)
    sheet_length: float = _size("Stock sheet length", 100, 30_000, 3.0, empty="usual")
    sheet_width: float = _size("Stock sheet width", 100, 30_000, 1.5, empty="usual")
    rounding: float = _size(  # every dimension goes to a multiple of this; 0 leaves them
        "Dimensions rounded to", 0, 100, 0.0, help="The results are then those of the rounded cyclone."
    )
    edition: int = CURRENT_EDITION  # of the rules
    standard: Literal["metric", "us"] = declare(
        "Plate and bolt sizes", "text", default="metric", choices={"metric": "Metric", "us": "US customary"},
        before="material",
    )  # fmt: skip
    transition_diameter: float | None = _size(
        "Transition to a duct of diameter", 10, 10_000, empty="none", before="sheet_length",
        help="Adds a square-to-round transition from this round duct to each inlet.",
    )  # fmt: skip
    hopper_hours: float | None = declare(
        "Hopper holds the catch of", "ratio", Range(0.01, 10_000, "hours"), unit="h", empty="none",
        help="Adds a hopper under each cyclone, or under a bank.", before="sheet_length",
    )  # fmt: skip
    bulk_density: float | None = declare(
        "Bulk density of the dust", "density", Range(10, 12_000, "kg/m³"), before="sheet_length",
        help="As it lies in the hopper. It also sizes the rotary valve.",
    )  # fmt: skip
    hopper_outlet_diameter: float | None = _size(
        "Hopper outlet diameter", 20, 2000, help="The bore of the valve.", before="bulk_density"
    )
    nesting_gap: float = _size("Gap between nested pieces", 0, 100, 0.01, empty="usual", before="rounding")
    design_pressure: float | None = declare(
        "Design pressure (gauge)", "gauge_pressure", Range(0, 5e7, "Pa"), empty=_FROM_DUTY, before="rotation"
    )
    design_vacuum: float | None = declare(
        "Design vacuum", "gauge_pressure", Range(0, 1.1e5, "Pa"), empty=_FROM_DUTY, before="rotation",
        help="Below the atmosphere, as a positive number. Allow for the fan against a closed damper.",
    )  # fmt: skip
    material_strength: StrengthTable | None = None  # None: see `strength_table`
    hopper_thickness: float | None = _size(
        "Hopper plate thickness", 0.3, 100, help="It is never thinner than the cyclone's.", before="bulk_density"
    )
    dipleg_density: float | None = declare(
        "Density of the dust in a dipleg", "density", Range(10, 12_000, "kg/m³"), empty="no dipleg",
        help="Aerated. It gives the height of dust that seals the leg.",
    )  # fmt: skip
    dipleg_back_pressure: float | None = declare(
        "Back pressure on the dipleg", "pressure_drop", Range(0, 1e6, "Pa"), empty="none",
        help="At its exit, over that at the first inlet, as under a fluid bed.",
    )  # fmt: skip

    @classmethod
    def current(cls, **given: Any) -> "Mechanical":
        """As `Mechanical(...)`, but with inch stock sheets under the US standard.

        >>> Mechanical.current(standard="us").sheet_length
        3.048
        """
        usual: dict[str, Any] = _US_DEFAULTS if given.get("standard") == "us" else {}
        return cls(**(usual | given))

    def problems(self) -> list[Problem]:
        """What is wrong with these values on any cyclone."""
        problems = range_problems(self)
        problems += [Problem(f"material_strength.{key}", cause) for key, cause in self.strength_table.problems()]
        if self.edition not in range(1, CURRENT_EDITION + 1):
            problems.append(Problem("edition", f"Must be a whole number from 1 to {CURRENT_EDITION}."))
        if not problems and self.hopper_hours is not None and self.bulk_density is None:
            problems.append(Problem("bulk_density", "A hopper needs this: the mass of the settled dust per volume."))
        if not problems and self.thickness is not None and self.corrosion_allowance >= self.thickness:
            problems.append(Problem("corrosion_allowance", "Must be less than the plate thickness, which includes it."))
        return problems

    def dust_problems(self, particle_density: float, loading: float, has_sizes: bool) -> list[Problem]:
        """Why no hopper can be sized for this dust, if one is asked for."""
        if self.hopper_hours is None:
            return []
        problems = []
        if lacking := [name for name, lacks in (("loading", loading <= 0), ("size analysis", not has_sizes)) if lacks]:
            cause = f"A hopper is sized from the catch, which needs the dust's {' and '.join(lacking)}."
            problems.append(Problem("hopper_hours", f"{cause} Give that, or leave the hopper out."))
        if self.bulk_density is not None and self.bulk_density > particle_density > 0:
            cause = f"Must not be above the particles' own density, {particle_density:.4g} kg/m³."
            problems.append(Problem("bulk_density", cause))
        return problems

    @property
    def supply(self) -> Supply:
        return Supply(self.material, self.standard == "us")

    @property
    def strength_table(self) -> StrengthTable:
        """With none given, only carbon steel has data: another material must not borrow its strength."""
        return self.material_strength or (CARBON_STEEL if self.material.casefold() == "carbon steel" else NO_DATA)

    def with_strength(self, table: StrengthTable) -> "Mechanical":
        return self if table == self.strength_table else replace(self, material_strength=table)

    def construction(self, geometry: Geometry, catch: float | None = None) -> Construction:
        """These choices on one cyclone, with every size that was left open filled in.

        A hopper is sized only if `catch` is given: the dust that this one cyclone collects, in kg/s.
        """
        built = self.size_parts(geometry, catch)
        if built.hopper:
            inlet, outlet = geometry.dust_outlet_diameter, built.hopper.outlet_diameter
            hopper.refuse_silo(self.dust_volume(built.hopper.catch), inlet, outlet)
        return built

    def height(self, geometry: Geometry, catch: Values = None) -> Values:
        """The `overall_height` of `construction`, for arrays too."""
        return self.size_parts(geometry, catch).overall_height

    def size_parts(self, geometry: Geometry, catch: Values = None) -> Construction:
        """As `construction`, for arrays too, and refusing nothing."""
        diameter, supply = geometry.diameter, self.supply
        thickness = self.find_plate(diameter)
        width, flange_thickness = self.find_flange(diameter, thickness)
        reach = np.maximum(diameter / 4, thickness + flange_thickness + 2 * width)  # room for a spanner behind a flange
        bulge = CONSTRUCTIONS[geometry.inlet.kind].bulge(geometry)
        built = Construction(
            geometry=geometry,
            thickness=thickness,
            clockwise=self.rotation == "clockwise",
            duct_length=self.inlet_duct_length or supply.round_up(diameter / 2 + bulge + reach),
            stub_length=supply.round_up(reach) if self.outlet_stub_length is None else self.outlet_stub_length,
            flange_width=width,
            flange_thickness=flange_thickness,
            edition=self.edition,
            supply=supply,
            duct_diameter=self.transition_diameter,
        )
        return built if catch is None else replace(built, hopper=self._hopper(built, catch))

    def find_flange(self, diameter: Values, plate: Values) -> tuple[Values, Values]:
        """Its width and thickness. Both are zero without flanges."""
        if not self.flanges:
            return 0.0, 0.0
        usual = _size_class(diameter)
        metric = [usual.flange_width / 1000, usual.flange_thickness / 1000]
        inch = [usual.flange_width_inches * INCH, usual.flange_thickness_inches * INCH]
        width, thickness = inch if self.supply.us else metric
        return self.flange_width or width, self.flange_thickness or unboxed(np.maximum(thickness, plate))

    def find_plate(self, diameter: Values) -> Values:
        return self.choose_usual_plate(diameter) if self.thickness is None else self.thickness

    def choose_usual_plate(self, diameter: Values) -> Values:
        return self.supply.plate_for(_size_class(diameter).thickness / 1000, self.corrosion_allowance)

    def dust_volume(self, catch: Values) -> Values:
        return catch * 3600 * self.hopper_hours / self.bulk_density

    def _hopper(self, built: Construction, catch: Values) -> hopper.Hopper | None:
        if self.hopper_hours is None or self.bulk_density is None:
            return None
        inlet = built.geometry.dust_outlet_diameter
        outlet = self.hopper_outlet_diameter or hopper.usual_outlet(inlet, self.supply)
        diameter, shell_height, freeboard = hopper.proportions(self.dust_volume(catch), inlet, outlet, self.supply)
        own = self.find_plate(diameter) if self.hopper_thickness is None else self.hopper_thickness
        return hopper.Hopper(
            diameter=diameter,
            outlet_diameter=outlet,
            shell_height=shell_height,
            freeboard=freeboard,
            neck_height=self.supply.round_up(2 * built.flange_width),  # room for the nuts
            thickness=unboxed(np.maximum(built.thickness, own)),
            flange_thickness=built.flange_thickness,
            bulk_density=self.bulk_density,
            catch=catch,
        )

    def warnings(self, geometry: Geometry, temperature: float) -> list[Sentence]:
        """What stands in the way of building this cyclone from this plate, for gas at `temperature`."""
        warnings = self.construction(geometry).warnings()
        if temperature > self.material_max_temperature + _SLACK:
            text = (
                "The gas, at {gas}, is too hot for {material}, whose limit is {limit}. Choose another plate material "
                "or line the cyclone."
            )
            gas, limit = _degrees(temperature), _degrees(self.material_max_temperature)
            warnings.insert(0, warn("plate_too_hot", text, "hazard", gas=gas, material=self.material, limit=limit))
        return warnings if self.hopper_hours is None else [*warnings, AIR_LEAK]


def _size_class(diameter: Values) -> _SizeClass:
    row = np.searchsorted(_SIZE_COLUMNS[0] + _SLACK, diameter * 1000)
    return _SizeClass(*map(unboxed, _SIZE_COLUMNS.take(row, axis=1, mode="clip")))


def _degrees(kelvin: float) -> Sentence:
    return pair_units(f"{kelvin - 273.15:.0f} °C", f"{kelvin * 1.8 - 459.67:.0f} °F")
