"""A fan's curve and the ducts' loss, from which the flow is found."""

import re
from typing import Any

from cyclones.errors import InputError
from designs.workbench.parts import Part, Piece, rest
from designs.workbench.paths import Data, Inputs
from designs.workbench.tables import Table, point
from materials.units import QUANTITIES, Unit, find_unit, read_quantity, split_quantity

_KINDS = {"flows": "flow", "pressures": "pressure_drop"}
_UNIT_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]+)[)\]]")
_NEEDS_UNITS = "The first line must give the two units in brackets, the flow first: Flow (m³/h); Pressure (Pa)."


class FanTable(Table):
    columns = tuple(_KINDS)
    example = "Flow (m³/h); Pressure (Pa)\n0; 2400\n3000; 2200\n5000; 1700\n7000; 800"

    def as_data(self, value: Any, system: str) -> Data:
        """An empty table starts with its heading, in her units."""
        units = ("ft³/min", "inH2O") if system == "us" else ("m³/h", "Pa")
        return super().as_data(value, system) | ({} if value else {self.name: _heading(*units)})

    def text(self, table: Inputs) -> str:
        units = [_unit(table.get(key) or [], kind) for key, kind in _KINDS.items()]
        columns = [
            [_in_unit(value, kind, unit) for value in table.get(key) or []]
            for (key, kind), unit in zip(_KINDS.items(), units, strict=True)
        ]
        points = ("; ".join(row) for row in zip(*columns, strict=False))
        return "\n".join([_heading(*(unit.symbol for unit in units)), *points])

    def parse(self, text: str) -> Inputs:
        heading, *lines = text.splitlines()
        symbols = _UNIT_IN_BRACKETS.findall(heading) or _bare_units(heading)
        if len(symbols) != len(_KINDS):
            raise InputError("", _NEEDS_UNITS)
        flow, pressure = (find_unit(symbol, kind) for symbol, kind in zip(symbols, _KINDS.values(), strict=True))
        numbered = ((number, line) for number, line in enumerate(lines, 2) if line.strip(" \t;,"))
        points = [point(number, line, "a flow and a pressure") for number, line in numbered]
        if not points:
            raise InputError("", "Under the first line, type a few points from the fan's curve, one on each line.")
        return {
            "flows": [f"{number:.15g} {flow.symbol}" for number, _ in points],
            "pressures": [f"{number:.15g} {pressure.symbol}" for _, number in points],
        }


def _bare_units(heading: str) -> list[str]:
    """A heading that is only the two units, as in "cfm; in w.g."."""
    symbols = [cell.strip() for cell in re.split(r"[;,\t]", heading.strip())]
    try:
        return [find_unit(symbol, kind).symbol for symbol, kind in zip(symbols, _KINDS.values(), strict=True)]
    except (InputError, ValueError):
        return []


def _heading(flow: str, pressure: str) -> str:
    return f"Flow ({flow}); Pressure ({pressure})"


def _unit(values: list[Any], kind: str) -> Unit:
    """The first that a column names."""
    for value in values:
        try:
            return split_quantity(value, kind)[1]
        except (InputError, TypeError, AttributeError):
            continue
    return next(unit for unit in QUANTITIES[kind].choices if unit.factor == 1)


def _in_unit(value: Any, kind: str, unit: Unit) -> str:
    try:
        return f"{unit.from_si(read_quantity(value, kind)[0]):.8g}"
    except InputError:
        return str(value)


def parts() -> list[Part]:
    return [
        Piece("heading", {"text": "Fan and ducts"}),
        FanTable(
            "fan",
            "Fan curve",
            called="fan-curve",
            help="One point on each line: the actual flow, then the fan's pressure rise. You can change the units.",
            missing="Type or paste a few points of the fan's curve.",
        ),
        rest("fan"),
    ]
