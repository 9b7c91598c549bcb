"""Sentences in the reader's units.

The engine writes warnings and advice in SI, as "number unit", and revisions store them so. They are converted when
they are shown, which also serves the revisions of earlier releases.
"""

import math
import re
from collections.abc import Iterable

from cyclones.case import Case
from materials.units import QUANTITIES

# The kind of quantity that each SI symbol stands for in a sentence. Micrometres and percentages serve everywhere.
_KINDS = {
    symbol: kind
    for kind, symbols in {
        "length": ("m",),
        "dimension": ("mm", "cm"),
        "area": ("m²",),
        "volume": ("m³",),
        "velocity": ("m/s",),
        "flow": ("m³/s", "m³/h"),
        "temperature": ("°C", "K"),
        "pressure": ("bar", "MPa"),
        "pressure_drop": ("Pa", "kPa", "mbar"),
        "density": ("kg/m³",),
        "viscosity": ("µPa·s", "Pa·s"),
        "loading": ("g/m³", "mg/m³"),
        "normal_emission": ("mg/Nm³", "g/Nm³"),
        "mass": ("kg",),
        "mass_flow": ("kg/h", "kg/s", "t/h"),
        "power": ("kW", "W"),
    }.items()
    for symbol in symbols
}
_US_SYMBOLS = "|".join(re.escape(QUANTITIES[kind].us.symbol) for kind in set(_KINDS.values()))
_NUMBER = r"[-−]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?"
_JOINT = r" (?:to|and|or|×) "
_QUANTITY = re.compile(
    rf"(?<![\w.,])(?P<step>(?:[Ww]ithin|by) )?Ø?(?P<numbers>{_NUMBER}(?:{_JOINT}{_NUMBER})*)\s"
    rf"(?P<symbol>{'|'.join(map(re.escape, sorted(_KINDS, key=len, reverse=True)))})(?![\w/·-])"
    rf"(?P<basis> absolute| dry)?(?: \((?P<us>{_NUMBER}(?:{_JOINT}{_NUMBER})* (?:{_US_SYMBOLS}))\))?"
)
_RESTATED = re.compile(rf", which is {_NUMBER} ")  # what comes before is quoted as it was typed


def in_units(text: str, units: str, names: Iterable[str] = ()) -> str:
    """The text with its quantities in `units`. The `names`, and anything in “quotes”, are left as they are."""
    if units != "us":
        return text
    own = [rf"(?<!\w){re.escape(name)}(?!\w)" for name in names if _QUANTITY.search(name)]
    kept = [found.span() for pattern in ("“[^”]*”", *own) for found in re.finditer(pattern, text)]

    def convert(found: re.Match[str]) -> str:
        at = found.start("symbol")
        if any(start <= at < end for start, end in kept) or _RESTATED.match(text, found.end()):
            return found[0]
        return text[found.start() : found.start("numbers")] + (found["us"] or _convert(found))

    return _QUANTITY.sub(convert, text)


def names_in(case: Case) -> list[str]:
    """What users have named, and a sentence may repeat. A mixture's name lists its gases with their shares."""
    gases = (part.partition(" % ")[2] for part in case.gas.name.removesuffix(" and others").split(", "))
    names = [case.gas.name, *gases, case.dust.category, case.dust.sizes_name, case.mechanical.material]
    names += [stage.configuration for stage in case.stages]
    return [*names, case.calibration.source] if case.calibration else names


def _convert(found: re.Match[str]) -> str:
    kind, basis = _KINDS[found["symbol"]], found["basis"] or ""
    if kind == "pressure_drop" and basis == " absolute":
        kind = "pressure"
    quantity = QUANTITIES[kind]
    source = next(unit for unit in quantity.choices if unit.symbol == found["symbol"])

    def number(written: re.Match[str]) -> str:
        text = written[0].replace(",", "").replace("−", "-")
        value = quantity.us.from_si(source.to_si(float(text)))
        if kind != "temperature":
            return _round(value, len(re.sub(r"\D", "", text.partition("e")[0]).strip("0")))
        value -= quantity.us.from_si(source.to_si(0)) if found["step"] else 0  # a difference has no offset
        return f"{value:z.{len(text.partition('.')[2])}f}"

    symbol = {"psia absolute": "psia", "gr/scf dry": "gr/dscf"}.get(quantity.us.symbol + basis)
    return f"{re.sub(_NUMBER, number, found['numbers'])} {symbol or quantity.us.symbol + basis}"


def _round(value: float, digits: int) -> str:
    """As many digits as it was written with, so that a value just past its limit still reads so."""
    if not value:
        return "0"
    text = f"{value:.{max(max(digits, 3) - 1 - math.floor(math.log10(abs(value))), 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text
