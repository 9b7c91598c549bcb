"""A bare SI number, or a string with a unit, as an SI value."""

import math
import re
from typing import NamedTuple

from cyclones.errors import InputError
from materials.units.numbers import parse_number, quote, tidy
from materials.units.spellings import find_unit
from materials.units.tables import ATMOSPHERE, NORMAL_TEMPERATURE, QUANTITIES, Basis, Unit

MAX_WATER = 0.99  # mole fraction, for a dry basis
_NUMBER_THEN_UNIT = re.compile(r"(?P<number>[+-]? ?[\d.,][\d.,' ]*(?:[eE][+-]?\d+)?)(?P<unit>.*)", re.ASCII)


class Conditions(NamedTuple):
    """The gas stream that normal volumes, mass flows and mass ratios refer to. `flow` is None while it is unknown."""

    temperature: float
    pressure: float
    density: float
    compressibility: float = 1.0  # Z over Z at normal conditions
    flow: float | None = None
    water_fraction: float | None = None  # these two are of the wet gas, by moles, if the composition is known
    oxygen_fraction: float | None = None

    @property
    def expansion(self) -> float:
        """Actual volume over the volume at 0 °C and 101.325 kPa."""
        return self.compressibility * (self.temperature / NORMAL_TEMPERATURE) * (ATMOSPHERE / self.pressure)

    @property
    def dry_fraction(self) -> float:
        """The share of the gas that is not water vapour. Raises InputError if that is unknown, or nothing."""
        if self.water_fraction is None:
            raise InputError(
                "",
                "A value on dry gas needs the gas's water content, which is not known. "
                "Name a gas from the catalog, or give its composition.",
            )
        if self.water_fraction > MAX_WATER:
            raise InputError("", "This gas is all but pure steam, so a value on dry gas has no meaning.")
        return 1 - self.water_fraction

    def factor(self, kind: str, basis: Basis) -> float:
        """What turns a flow or a concentration on that basis into an actual one."""
        if basis == "normal":
            return self.expansion if kind == "flow" else 1 / self.expansion
        if basis == "dry":
            per_dry_volume = self.expansion / self.dry_fraction
            return per_dry_volume if kind == "flow" else 1 / per_dry_volume
        if basis == "mass_ratio":
            return self.density
        if kind == "flow":
            return 1 / self.density
        if self.flow is None:
            raise InputError(
                "", "A dust mass flow needs the gas flow, which is the unknown here. Use g/m³, g/Nm³ or kg/kg."
            )
        return 1 / self.flow


def split_quantity(text: str, kind: str) -> tuple[float, Unit]:
    """The number as typed, and its unit: "60 in" gives 60 and the inch."""
    parts = _NUMBER_THEN_UNIT.fullmatch(tidy(text))
    quantity = QUANTITIES[kind]
    example = f"“2.5 {quantity.si.symbol}".strip() + "”"
    if parts is None:
        raise InputError("", f"{quote(text)} is not a number with a unit, such as {example}.")
    number, symbol = parse_number(parts["number"]), parts["unit"].strip()
    if not symbol and quantity.si.symbol:
        raise InputError("", f"{quote(text)} has no unit. Add one, as in {example}, or give an SI number unquoted.")
    return number, find_unit(symbol, kind)


def read_quantity(value: float | str, kind: str) -> tuple[float, Basis]:
    """The value in SI on its own basis, such as Nm³/s for "normal" or Pa above the atmosphere for "gauge"."""
    if isinstance(value, str):
        number, unit = split_quantity(value, kind)
        # 15 digits drop the conversion's noise, so that "60 in" is 1.524 m exactly.
        result, basis = float(f"{unit.to_si(number):.15g}"), unit.basis
    else:
        result, basis = float(value), "plain"
    if not math.isfinite(result):
        raise InputError("", "Must be a finite number.")
    return result, basis


def to_si(value: float | str, kind: str, conditions: Conditions | None = None, atmosphere: float = ATMOSPHERE) -> float:
    """The SI value: an absolute pressure, an actual flow, kg per actual m³ (per normal m³ for a normal emission)."""
    number, basis = read_quantity(value, kind)
    if basis in ("plain", QUANTITIES[kind].si.basis):
        return number
    if basis == "gauge":
        return number + atmosphere
    if conditions is None:
        raise InputError("", f"This unit depends on the gas. Give it in {QUANTITIES[kind].si.symbol}.")
    if QUANTITIES[kind].si.basis == "normal":
        return number * conditions.dry_fraction
    return number * conditions.factor(kind, basis)
