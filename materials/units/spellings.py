"""Which unit a spelling means.

The offered units are looked up. Any other product of everyday units is converted by Pint, which is given one name at
a time: its own parser evaluates arithmetic, and reads Nm³ as a number density and cfm as a length.
"""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

from cyclones.errors import InputError
from materials.units.numbers import quote
from materials.units.tables import (
    EPA_TEMPERATURE,
    ISO_TEMPERATURE,
    NORMAL_TEMPERATURE,
    QUANTITIES,
    STANDARD_FT3,
    STANDARD_M3,
    Unit,
)

_PREFIXED = {"meter", "liter", "gram", "second", "pascal", "bar", "newton", "poise", "force_gram", "meter_H2O"}
_PREFIXES = {"nano", "micro", "milli", "centi", "deci", "hecto", "deca", "kilo", "mega"}
_UNPREFIXED = {
    *("micron", "inch", "foot", "yard", "cubic_foot", "cubic_centimeter", "minute", "hour", "day"),
    *("pound", "grain", "metric_ton", "force_pound", "force_kilogram", "pound_force_per_square_inch"),
    *("standard_atmosphere", "torr", "millimeter_Hg", "inch_Hg", "centimeter_H2O", "inch_H2O_4C", "foot_H2O"),
}
_NORMAL_VOLUMES = {"nm3": 1.0, "sm3": STANDARD_M3, "scf": STANDARD_FT3}
_TEMPERATURES = {"nm3": NORMAL_TEMPERATURE, "sm3": ISO_TEMPERATURE, "scf": EPA_TEMPERATURE}
_FACTOR = r"[A-Za-zμ_]+(?:H2O)?(?:-?[1-3])?"
_PRODUCT = rf"{_FACTOR}(?:\*{_FACTOR})*"
_EXPRESSION = re.compile(rf"{_PRODUCT}(?:/(?:{_FACTOR}|\({_PRODUCT}\)))*")
_TRAPS = [
    (r"\b(tons?|tph|mt)\b", "A ton may be metric or US. Write t (1000 kg), kg or lb."),
    (r"\bgr/[ns]?c?m3", "“gr” may be grams or grains here. Write g, or use gr/ft³."),
    (r"^mpa(\(?[ag]\)?)?$", "“mpa” may be megapascals or millipascals. Write MPa, kPa or Pa."),
    (r"(@|\bat\b|%).*co2", "A value at a reference CO₂ content cannot be converted. Restate it for your own gas."),
    (
        r"/.*(@|\bat\b|%).*(o2|oxygen)",
        'Give the oxygen under its own key, as in "50 mg/Nm³ dry" with "reference_oxygen": "11 %".',
    ),
    (r"/m3\W*dry", "A value on dry gas is per normal volume. Write mg/Nm³ dry, g/Nm³ dry or gr/dscf."),
    (r"/(mm?btu|[mg]j)", "A value per unit of heat needs the firing rate. Multiply by it, and give kg/h or lb/h."),
    (r"^kg/cm2", "Write kgf/cm² for an absolute pressure, or use bar(g) for a gauge pressure."),
]
_OTHER_WORDS = [  # that permits use for an offered unit
    (r"\bm[3³] ?(\(n\)|n\b)", "Nm³"),
    (r"(?<=dry) (basis|gas)\b", ""),
    (r"(nm[3³](?:/h)?|/scf)[ ,]+\(?wet( basis| gas)?\)?$", r"\1"),
    (r"^(vol\.? ?-?)?%( ?(o[2₂]|oxygen|vol\.?))?$", "%"),
]
_SYMBOLS = str.maketrans({"º": "°", "˚": "°", "·": "*", "⋅": "*", "^": None})


def _plain(spelling: str) -> str:
    """One way to write powers and products: "kg · m⁻³" is "kg*m-3"."""
    text = unicodedata.normalize("NFKC", spelling.replace("**", "").translate(_SYMBOLS)).replace("−", "-")
    text = re.sub(r"\s*(?:(/|\*)|\sper\s)\s*", lambda found: found[1] or "/", text.strip())
    return re.sub(r"\s+", "*", text)


def _key(spelling: str) -> str:
    return re.sub(r"[*()_.,]", "", _plain(spelling)).lower()


def _respell(spelling: str) -> str:
    for pattern, proper in _OTHER_WORDS:
        spelling = re.sub(pattern, proper, spelling, flags=re.IGNORECASE)
    return spelling


def _offered_unit(spelling: str, kind: str) -> Unit | None:
    """Case is forgiven, since no one means a mega where mm or mg/m³ is offered. But mPa is never taken for MPa."""
    unit = _index_units(kind).get(_key(spelling))
    return None if unit and unit.symbol.startswith("MPa") and not _plain(spelling).startswith("M") else unit


@cache
def _index_units(kind: str) -> dict[str, Unit]:
    return {_key(name): unit for unit in QUANTITIES[kind].choices for name in (unit.symbol, *unit.aliases)}


@lru_cache(maxsize=512)
def find_unit(spelling: str, kind: str) -> Unit:
    """One of the kind's `choices` if the spelling names one, else a unit made for it."""
    if unit := _offered_unit(spelling, kind) or _offered_unit(_respell(spelling), kind):
        return unit
    for pattern, cause in _TRAPS:
        if re.search(pattern, _plain(spelling).lower()) and spelling not in ("mPa", "MPa"):
            raise InputError("", cause)
    if kind == "pressure" and re.search(r"h2o$|w[cgs]$|water(column)?$", _key(spelling)):
        raise InputError("", "A water column is nearly always a gauge pressure. Write inH2O(g) or mmH2O(g).")
    if unit := _compose(spelling, kind):
        return unit
    quantity = QUANTITIES[kind]
    if kind.endswith("emission") and _compose(spelling, "mass_flow"):
        raise InputError("", "This is a mass rate, not a concentration. Give it as the highest emission rate.")
    symbols = ", ".join(unit.symbol for unit in quantity.choices if "°" not in unit.symbol[1:])
    advice = f"Use one of: {symbols}." if symbols else "Leave the unit out."
    raise InputError("", f"{quote(spelling)} is not a unit of {quantity.name}. {advice}")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _compose(spelling: str, kind: str) -> Unit | None:
    dimensions = QUANTITIES[kind].dimensions
    text, dry = re.subn(r"(?i),?\*?\(?dry\)?$|(?<=/)d(?=scf$)|^d(?=scf/)", "", _plain(spelling))
    if "dry" in dimensions:
        text = re.sub(r"^M[gG](?=/\w*m3)", "mg", text)  # no gas carries tonnes of dust in a cubic metre
    if not dimensions or not _EXPRESSION.fullmatch(text):
        return None
    registry, temperature = _registry(), None
    product = registry.Quantity(1.0)
    for position, part in enumerate(text.split("/")):
        for factor in part.strip("()").split("*"):
            temperature = _TEMPERATURES.get(factor.lower(), temperature)
            if (one := _factor(factor, registry)) is None:
                return None
            product = product / one if position else product * one
    for basis, target in dimensions.items():
        if (
            (basis in ("normal", "dry")) == bool(temperature)
            and (basis == "dry") == bool(dry)
            and product.is_compatible_with(target)
        ):
            return Unit(spelling, product.m_as(target), basis=basis, temperature=temperature or NORMAL_TEMPERATURE)
    return None


def _factor(text: str, registry: Any) -> Any:
    """One name with its power, as a Pint quantity, or None if it is no everyday unit."""
    if text.lower() in _NORMAL_VOLUMES:
        return _NORMAL_VOLUMES[text.lower()] * registry.meter**3
    name = re.sub(r"-?[1-3]$", "", text)
    power = int(text[len(name) :] or 1)
    if name.lower() == "nm" and power != 1:  # a normal cubic metre, not a nanometre
        return None
    readings = registry.parse_unit_name(name)
    if name.isupper() and not re.fullmatch(r"N|P|M(G|PA|[LMNS])", name):  # M may be mega or milli
        readings = (*registry.parse_unit_name(name.lower().replace("pa", "Pa")), *readings)
    for prefix, root, _ in readings:
        if root in (_PREFIXED if prefix else _PREFIXED | _UNPREFIXED) and (not prefix or prefix in _PREFIXES):
            return registry.Quantity(1.0, prefix + root) ** power
    return None
