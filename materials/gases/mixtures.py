"""Catalog rows as the pure gases they hold. A pure gas is a mixture of one."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol, TypeAlias

from cyclones.errors import InputError, Problem, refuse
from materials.gases import coolprop
from materials.names import Named, match, suggestion, unknown

MAX_COMPONENTS = 20
_OXYGEN_IN_AIR = 0.2095
SUM_TOLERANCE = 0.005  # what rounding in a printed analysis can explain


class GasRow(Named, Protocol):
    """What is read from a row of the gas catalog."""

    name: str
    formula: str
    molar_mass: float | None
    coolprop_fluid: str
    reference_viscosity: float | None
    reference_temperature: float | None
    sutherland_constant: float | None
    min_temperature: float | None
    max_temperature: float | None
    composition: dict[str, float] | None
    lower_flammable_limit: float | None
    exposure_limit: float | None
    hazard_source: str


@dataclass(frozen=True)
class Species:
    """A pure gas's row by value, so that cached properties follow an administrator's edits."""

    name: str
    formula: str
    molar_mass: float  # g/mol
    fluid: str  # CoolProp's name; empty for an ideal gas
    sutherland: tuple[float, float, float] | None = None  # reference viscosity, reference temperature, constant
    min_temperature: float | None = None
    max_temperature: float | None = None
    lower_flammable_limit: float | None = None
    exposure_limit: float | None = None
    hazards_known: bool = False


Mixture: TypeAlias = tuple[tuple[Species, float], ...]  # with mole fractions that add up to 1
_WATER = Species("Water vapour", "H2O", 18.01528, coolprop.WATER, hazards_known=True)


def _species(row: GasRow) -> Species:
    viscosity, temperature, constant = row.reference_viscosity, row.reference_temperature, row.sutherland_constant
    sutherland = (
        None if viscosity is None or temperature is None or constant is None else (viscosity, temperature, constant)
    )
    if row.molar_mass is None or not (sutherland or row.coolprop_fluid):
        raise InputError("", f"The catalog's entry for {row} is incomplete. Ask the administrator to mend it.")
    limits = row.min_temperature, row.max_temperature, row.lower_flammable_limit, row.exposure_limit
    known = bool(row.hazard_source)
    return Species(row.name, row.formula, row.molar_mass, row.coolprop_fluid, sutherland, *limits, known)


def mixture_of(row: GasRow, catalog: Sequence[GasRow]) -> Mixture:
    if not row.composition:
        return ((_species(row), 1.0),)
    try:
        return components(row.composition, catalog)
    except InputError as error:
        raise InputError("", f"The catalog's composition of {row} needs the administrator. {error}") from None


def components(composition: object, catalog: Sequence[GasRow]) -> Mixture:
    """The mixture for mole fractions by name. A problem's field is the name it is about."""
    if not isinstance(composition, dict) or not 1 <= len(composition) <= MAX_COMPONENTS:
        raise InputError("", f'Give the mole fractions of 1 to {MAX_COMPONENTS} gases, as in {{"N2": 0.8, "O2": 0.2}}.')
    fractions: dict[Species, float] = {}
    problems = []
    for name, fraction in composition.items():
        row = match(name, catalog)
        if row is None:
            problems.append(Problem(name, unknown(name, [gas for gas in catalog if not gas.composition], "gas")))
        elif row.composition:
            problems.append(Problem(name, f"{row} is a mixture itself. List its gases."))
        elif _species(row) in fractions:
            problems.append(Problem(name, f"{row} is listed twice."))
        elif isinstance(fraction, bool) or not isinstance(fraction, int | float) or not 0 <= fraction <= 1:
            problems.append(Problem(name, "A mole fraction is a number from 0 to 1: 0.21 is 21 %."))
        else:
            fractions[_species(row)] = fraction
    refuse(problems)
    total = sum(fractions.values())
    if abs(total - 1) > SUM_TOLERANCE + 1e-12:
        raise InputError("", f"The mole fractions must add up to 1 (100 %), not {total:.4g}.")
    return tuple((species, fraction / total) for species, fraction in fractions.items() if fraction > 1e-12)


def humidify(mixture: Mixture, relative_humidity: float, temperature: float, pressure: float) -> Mixture:
    """A dry gas with water vapour added."""
    if not 0 <= relative_humidity <= 1:
        raise InputError("", 'Must be from 0 to 100 %. A bare number is a fraction: 0.5 means "50 %".')
    if any(species.fluid == coolprop.WATER for species, _ in mixture):
        raise InputError("", "This gas already holds water vapour. Start from a dry gas, such as Air.")
    if relative_humidity == 0:
        return mixture
    water = relative_humidity * coolprop.vapour_pressure(coolprop.WATER, temperature) / pressure
    if water >= 1:
        raise InputError("", "No gas can be that humid at this temperature. Give water vapour's mole fraction instead.")
    return (*((species, fraction * (1 - water)) for species, fraction in mixture), (_WATER, water))


def water_and_oxygen(mixture: Mixture) -> tuple[float, float]:
    """Their mole fractions in the whole gas, with the oxygen of any air in it."""

    def share(fluid: str, formula: str = "") -> float:
        return sum(x for gas, x in mixture if gas.fluid == fluid or (formula and gas.formula.upper() == formula))

    return share(coolprop.WATER, "H2O"), share("Oxygen", "O2") + _OXYGEN_IN_AIR * share("Air")


def fluid_problems(row: GasRow) -> list[Problem]:
    """Where a pure gas's row disagrees with the CoolProp fluid it names."""
    name = row.coolprop_fluid
    if not name:
        return []
    if name not in coolprop.fluid_names():
        return [Problem("coolprop_fluid", "CoolProp has no such fluid." + suggestion(name, coolprop.fluid_names()))]
    problems = []
    fluid = coolprop.fluid(name)
    if row.molar_mass and abs(row.molar_mass / fluid.molar_mass - 1) > 0.01:
        problems.append(Problem("molar_mass", f"CoolProp's {name} has {fluid.molar_mass:.5g} g/mol."))
    if row.reference_viscosity is None:
        try:
            coolprop.viscosity(name, fluid.critical_temperature, 1.0)
        except ValueError:
            problems.append(Problem("reference_viscosity", f"CoolProp has no viscosity for {name}: give Sutherland's."))
    return problems
