"""Sentences in the reader's units, and as they are stored."""

import math
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from cyclones.sentences import Sentence, Wording, warn
from materials.units import QUANTITIES, Shown

Text = TypeVar("Text", bound=str)

# The kind of quantity that each SI symbol stands for in a sentence. Micrometres and percentages serve everywhere.
KINDS = {
    symbol: kind
    for kind, symbols in {
        "length": ("m",),
        "dimension": ("mm", "cm"),
        "area": ("m²",),
        "volume": ("m³",),
        "velocity": ("m/s",),
        "flow": ("m³/s", "m³/h"),
        "temperature": ("°C", "K", "ΔK"),
        "pressure": ("bar", "MPa", "kPa absolute"),
        "pressure_drop": ("Pa", "kPa", "mbar"),
        "density": ("kg/m³",),
        "viscosity": ("µPa·s", "Pa·s"),
        "loading": ("g/m³", "mg/m³"),
        "normal_emission": ("mg/Nm³", "g/Nm³", "mg/Nm³ dry"),
        "mass": ("kg",),
        "mass_flow": ("kg/h", "kg/s", "t/h"),
        "power": ("kW", "W"),
    }.items()
    for symbol in symbols
}


def in_units(text: Text, units: str) -> Text:
    """A plain string has no quantities, and stays as it is."""
    if units != "us" or not isinstance(text, Sentence):
        return text
    return cast(
        Text, text.reword(text.us_text or (UsWording().format(text.template, **text.values) if text.values else text))
    )


def dump_sentence(text: Sentence) -> dict[str, Any]:
    """With its words in both systems, so that no later release can change either."""
    us_text = in_units(text, "us")
    entry = {"code": text.code, "severity": text.severity, "stage": text.stage, "text": text}
    return entry if us_text == text else entry | {"us_text": us_text}


def load_sentence(entry: Mapping[str, Any]) -> Sentence:
    text = warn(entry["code"], entry["text"], entry["severity"], entry.get("stage"))
    text.us_text = entry.get("us_text")
    return text


class UsWording(Wording):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Shown):
            value, format_spec = value.number, f"s {value.unit}"
        return super().format_field(in_units(value, "us"), format_spec)

    def convert(self, numbers: list[str], unit: str) -> tuple[list[str], str]:
        """From the numbers as the SI reader sees them, so that both read the same thing."""
        if unit not in KINDS:
            return numbers, unit
        quantity = QUANTITIES[KINDS[unit]]
        source = next(one for one in quantity.choices if one.symbol == unit.removeprefix("Δ").removesuffix(" absolute"))
        zero = quantity.us.from_si(source.to_si(0)) if unit == "ΔK" else 0

        def convert_number(text: str) -> str:
            value = quantity.us.from_si(source.to_si(float(text))) - zero
            if KINDS[unit] == "temperature":
                return f"{value:z.{len(text.partition('.')[2])}f}"
            return _round(value, len(text.partition("e")[0].replace(".", "").strip("-0")))

        target = "gr/dscf" if source.basis == "dry" else quantity.us.symbol
        return list(map(convert_number, numbers)), target


def _round(value: float, digits: int) -> str:
    """As many digits as it was written with, so that a value just past its limit still reads so."""
    if not value:
        return "0"
    text = f"{value:.{max(max(digits, 3) - 1 - math.floor(math.log10(abs(value))), 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text
