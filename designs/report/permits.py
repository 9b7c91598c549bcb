"""Concentrations on the basis that a permit states them on, and the steps that lead there."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from cyclones.assessment.permits import Basis
from cyclones.case import Case
from cyclones.result import Result
from cyclones.stream import NORMAL_PRESSURE, NORMAL_TEMPERATURE
from designs.report.rows import Entry, Section, Stated, section
from materials.units import find_unit, show

_DRY = re.compile(r"[\s,]*\(?dry\b.*|\bd(?=sc[fm])", re.IGNORECASE)


class Permit(NamedTuple):
    """A permit's basis is the same for every reader, whatever her own units."""

    basis: Basis

    @property
    def words(self) -> str:
        """Such as "dry gas at 11 % oxygen"."""
        gas, oxygen = "wet gas" if self.basis.water_fraction is None else "dry gas", self.basis.reference_oxygen
        return gas if oxygen is None else f"{gas} at {100 * oxygen:g} % oxygen"

    def stated(self, normal_kg_m3: float) -> Stated:
        """From a concentration per normal m³ of the wet gas."""
        return Stated(self.wet(normal_kg_m3).number * self.basis.dry_factor * self.basis.oxygen_factor, self.basis.unit)

    def wet(self, normal_kg_m3: float) -> Stated:
        """In the permit's unit and standard volume, but of the gas as it is."""
        unit = find_unit(self.basis.unit, "normal_emission")
        return Stated(unit.from_si(normal_kg_m3), _DRY.sub("", unit.symbol))


def emission_permit(case: Case | None) -> Permit | None:
    return Permit(case.limits.emission_basis) if case and case.limits.emission_basis else None


def as_permitted(entry: tuple[str, str, float | None, str], case: Case | None) -> Entry:
    """An emission on the basis of the case's limit, if it has one. Any other entry stays as it is."""
    key, label, value, kind = entry
    if kind == "normal_emission" and value is not None and (permit := emission_permit(case)):
        return key, f"{label} on {permit.words}", permit.stated(value), "ratio"
    return entry


def stated_loading(case: Case) -> Stated | None:
    basis = case.dust.loading_basis
    return Permit(basis).stated(_normal_loading(case)) if basis else None


def conversions(case: Case, result: Result, units: str) -> list[Section]:
    """One for the emission and one for the inlet loading, where each was stated on such a basis."""
    sections = []
    if (permit := emission_permit(case)) and (emission := result.normal_outlet_loading_kg_m3) is not None:
        entries: list[Entry] = [
            ("actual", "In the gas at the inlet's conditions", result.outlet_loading_kg_m3, "emission"),
            *_steps(permit, emission, units),
        ]
        if limit := case.limits.max_normal_outlet_loading:
            entries.append(("limit", "Limit", permit.stated(limit), "ratio"))
        sections.append(section("permit.emission", "Emission on the permit's basis", units, entries))
    if basis := case.dust.loading_basis:
        entries = [
            ("actual", "In the gas at the inlet's conditions", case.dust.loading, "loading"),
            *_steps(Permit(basis), _normal_loading(case), units),
        ]
        sections.append(section("permit.loading", "Inlet loading on its stated basis", units, entries))
    return sections


def _steps(permit: Permit, normal_kg_m3: float, units: str) -> Iterator[Entry]:
    basis = permit.basis
    state = f"at {show(basis.temperature, 'temperature', units)} and {basis.pressure / NORMAL_PRESSURE:.4g} atm"
    yield "wet", "In the wet gas", permit.wet(normal_kg_m3), "ratio", state
    if (water := basis.water_fraction) is not None:
        yield "water", "Water vapour in the gas", water, "fraction", "by volume"
        yield "dry_factor", "Factor to dry gas", basis.dry_factor, "ratio", f"100 / (100 − {100 * water:.4g})"
    if basis.reference_oxygen is not None and (oxygen := basis.oxygen_fraction) is not None:
        air, reference = 100 * basis.oxygen_in_air, 100 * basis.reference_oxygen
        formula = f"({air:g} − {reference:g}) / ({air:g} − {100 * oxygen:.4g})"
        yield "oxygen", f"Oxygen in the {'wet' if water is None else 'dry'} gas", oxygen, "fraction", "by volume"
        yield "oxygen_factor", "Factor to the reference oxygen", basis.oxygen_factor, "ratio", formula
    yield "stated", f"On {permit.words}", permit.stated(normal_kg_m3), "ratio"


def _normal_loading(case: Case) -> float:
    gas = case.gas
    return (
        case.dust.loading * gas.temperature / NORMAL_TEMPERATURE * NORMAL_PRESSURE / gas.pressure * gas.compressibility
    )
