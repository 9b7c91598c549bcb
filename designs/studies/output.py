"""What a finished study gives a page, a command and a CSV file."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from typing import Any

from django.utils.safestring import SafeString

from cyclones.calculation.inputs import list_inputs
from cyclones.case import Case, Limits
from cyclones.geometry import RATIO_NAMES, Ratios
from cyclones.studies.subject import SYMBOLS, Subject
from designs.exports.tables import csv_bytes
from designs.report.models_used import model_label
from designs.report.rows import Entry, Line, Row, Table, make_row
from designs.sheets.spreadsheets import wide
from designs.studies.cases import Entered
from materials.units import show

# In a sentence a limit goes by its key, such as "cut size", unless it is named here.
LIMIT_NAMES = {key: key.partition("_")[2].replace("_", " ") for key in list_inputs(Limits)} | {
    "max_outlet_loading": "actual emission",
    "max_normal_outlet_loading": "emission",
    "min_efficiency_at_size": "efficiency at one size",
    "usual_pressure_drop": "pressure drop",
    "max_parallel": "number in parallel",
    "dust_outlet": "the dust outlet's capacity",
    "min_inlet_velocity": "lowest inlet velocity",
    "max_inlet_velocity": "highest inlet velocity",
    "max_velocity_ratio": "saltation",
}


class _RatioRow(Row):
    """Always three decimals, so that a column of shapes lines up."""

    @property
    def number(self) -> str:
        return f"{self.value:.3f}"


class Findings(ABC):
    exports: dict[str, str]  # the attributes that are tables to export, each with its name on the page

    def __init__(self, entered: Entered, units: str) -> None:
        self.entered, self.units = entered, units

    @abstractmethod
    def charts(self) -> Iterator[tuple[str, SafeString]]:
        """One at a time, because drawing them takes longer than most studies."""

    def csv(self, name: str) -> bytes:
        sheet = wide(getattr(self, name))
        return csv_bytes([sheet.headings, *sheet.rows])

    def cells(self, entries: Iterable[Entry]) -> tuple[Row, ...]:
        return tuple(
            _RatioRow(key, label, value, kind, self.units)
            if key in RATIO_NAMES and isinstance(value, float)
            else make_row(key, label, value, kind, self.units)
            for key, label, value, kind, *_ in entries
        )


class PrintedFindings(Findings):
    """Those that a command gives too."""

    @abstractmethod
    def as_json(self) -> dict[str, Any]: ...

    @abstractmethod
    def as_text(self) -> Iterator[Table | str]:
        """Tables and paragraphs."""


def table(key: str, title: str, corner: str, lines: Iterable[Line], note: str = "") -> Table:
    """From lines that all have the same cells."""
    lines = tuple(lines)
    return Table(key, title, corner, tuple(cell.label for cell in lines[0].cells) if lines else (), lines, note)


def ratio_entries(ratios: Ratios) -> list[Entry]:
    named = zip(RATIO_NAMES, SYMBOLS, strict=True)
    return [(name, f"{symbol}/D", float(getattr(ratios, name)), "ratio") for name, symbol in named]


def models_in_words(case: Case) -> str:
    efficiency, drop = (model_label(role, getattr(case.models, role)) for role in ("efficiency", "pressure_drop"))
    return f"Efficiency by {efficiency}, pressure drop by {drop}."


def subject_in_words(subject: Subject, units: str) -> str:
    count, diameter = subject.stage.parallel, show(subject.stage.diameter, "dimension", units)
    return f"{'One cyclone' if count == 1 else f'{count} cyclones in parallel'} of {diameter} diameter"
