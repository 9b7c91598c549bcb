"""Concentrations as permits state them: on dry gas, and at a reference oxygen content."""

from typing import Any

from cyclones.assessment.permits import OXYGEN_IN_AIR, Basis
from cyclones.case import Limits
from cyclones.errors import InputError, not_positive, outside, refuse, within
from designs.casefile.schema import BasisSection, DustSection
from materials.units import Conditions, find_unit, read_quantity, show, split_quantity, to_si
from materials.units.parser import MAX_WATER
from materials.units.tables import EPA_TEMPERATURE

MAX_OXYGEN = 0.2  # of dry gas; nearer to air's own, the correction divides by next to nothing
OXYGEN_IN_EUROPEAN_AIR = 0.21  # permits in Nm³ round it so; those in dscf and dscm take the EPA's 20.9 %
_NEEDS_DRY = "This goes with a concentration on dry gas, in a unit such as mg/Nm³ dry or gr/dscf."


def read_loading(section: DustSection, conditions: Conditions) -> tuple[float, Basis | None]:
    """The dust per actual m³, and how it was stated."""
    entered = section.loading or 0.0
    basis = _basis(entered, "loading", "loading", section.reference_oxygen, conditions)
    with within("loading"):
        loading = to_si(entered, "loading", conditions)
    if basis:
        return loading / basis.oxygen_factor, basis
    return loading, _read_recorded_basis(section.loading_basis, "loading_basis")


def read_limits(values: dict[str, Any], conditions: Conditions | None) -> Limits:
    """`conditions` is None if the gas has problems of its own, and then nothing is converted."""
    reference, recorded = values.pop("reference_oxygen", None), values.pop("emission_basis", None)
    field, normal = "max_normal_outlet_loading", values.pop("max_normal_outlet_loading", None)
    if "max_outlet_loading" in values:
        entered = values.pop("max_outlet_loading")
        limit, per = read_quantity(entered, "emission")
        refuse(not_positive("max_outlet_loading", limit))
        if per == "plain":
            values["max_outlet_loading"] = limit
        elif normal is None:
            field, normal = "max_outlet_loading", entered
        else:
            raise InputError("max_outlet_loading", f"This is per normal volume, and so is {field}. Give only one.")
    if conditions is None:
        return Limits(**values)
    basis = _basis(normal, "normal_emission", field, reference, conditions)
    if normal is not None:
        limit = to_si(normal, "normal_emission", conditions)
        values["max_normal_outlet_loading"] = limit / basis.oxygen_factor if basis else limit
        values["emission_basis"] = basis or _read_recorded_basis(recorded, "emission_basis")
    return Limits(**values)


def _basis(
    entered: float | str | None, kind: str, field: str, reference: float | None, conditions: Conditions
) -> Basis | None:
    """None for a value on the wet gas as it is."""
    unit = split_quantity(entered, kind)[1] if isinstance(entered, str) else None
    if unit is None or unit.basis != "dry":
        if reference is not None:
            raise InputError("reference_oxygen", _NEEDS_DRY)
        return None
    with within(field):
        oxygen = (conditions.oxygen_fraction or 0.0) / conditions.dry_fraction
    if reference is not None and not 0 <= reference <= MAX_OXYGEN:
        raise InputError("reference_oxygen", 'Must be from 0 to 20 %. A bare number is a fraction: 0.11 means "11 %".')
    if reference is not None and oxygen > MAX_OXYGEN:
        raise InputError(
            "reference_oxygen",
            f"The dry gas has {show(oxygen, 'fraction', 'si')} oxygen, and above 20 % this correction has no meaning. "
            "It is for flue gases: give the real composition, or leave the reference oxygen out.",
        )
    return Basis(
        unit.symbol,
        unit.temperature,
        water_fraction=conditions.water_fraction,
        oxygen_fraction=oxygen,
        reference_oxygen=reference,
        oxygen_in_air=OXYGEN_IN_AIR if unit.temperature == EPA_TEMPERATURE else OXYGEN_IN_EUROPEAN_AIR,
    )


def _read_recorded_basis(section: BasisSection | None, field: str) -> Basis | None:
    """A basis that `write_case` wrote beside a value that is already converted."""
    if section is None:
        return None
    basis = Basis(**section.given())
    most_oxygen = 1.0 if basis.reference_oxygen is None else MAX_OXYGEN
    with within(field):
        with within("unit"):
            find_unit(basis.unit, "normal_emission")
        refuse(
            outside("temperature", basis.temperature, 273, 300, "K")
            + outside("pressure", basis.pressure, 9e4, 1.1e5, "Pa")
            + outside("water_fraction", basis.water_fraction, 0, MAX_WATER)
            + outside("oxygen_fraction", basis.oxygen_fraction, 0, most_oxygen)
            + outside("reference_oxygen", basis.reference_oxygen, 0, MAX_OXYGEN)
            + outside("oxygen_in_air", basis.oxygen_in_air, OXYGEN_IN_AIR, OXYGEN_IN_EUROPEAN_AIR)
        )
    return basis
