"""Entries whose value is typed or pasted as lines of numbers."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Any, ClassVar

from django import forms

from cyclones.errors import InputError
from designs.text import tidy
from designs.workbench.entries import Entry
from designs.workbench.paths import Data, Inputs, get, put
from materials.sizefiles import Choices, Sample, read_size_file
from materials.sizes.forms import write_sizes
from materials.units import parse_number

MAX_LENGTH = 50_000  # characters; a table of 500 classes has about 15,000
# A grade curve's heading that names another unit or quantity, or has the efficiency before the size.
_OTHER_COLUMNS = re.compile(r"\b[nm]m\b|penetration|(eff|η|%).*[\t;,].*(size|diam|[µμu]m\b|micron)", re.IGNORECASE)


@dataclass(frozen=True)
class Table(Entry):
    """Its text is rounded for reading, so a table that is left alone writes the columns that it opened with."""

    columns: ClassVar[tuple[str, ...]]
    example: ClassVar[str]

    def field(self, system: str) -> forms.Field:
        attrs = {"rows": 9, "placeholder": self.example, "spellcheck": "false", "wrap": "off", "class": "table-text"}
        field = forms.CharField(widget=forms.Textarea(attrs), **self.field_options())
        field.validators.append(_check_length)  # not max_length, with which a browser cuts a paste short in silence
        return field

    def value(self, inputs: Inputs) -> Any:
        table = get(inputs, self.path) or {}
        return {key: table[key] for key in self.columns if table.get(key) is not None} or None

    def as_data(self, value: Any, system: str) -> Data:
        return {self.name: self.text(value) if value else "", self.kept_name: json.dumps(value) if value else ""}

    @property
    def kept_name(self) -> str:
        return f"{self.name}_kept"

    def hidden(self) -> dict[str, forms.Field]:
        return {self.kept_name: forms.JSONField(widget=forms.HiddenInput, required=False)}

    def untouched(self, cleaned: Mapping[str, Any]) -> Inputs | None:
        kept = cleaned.get(self.kept_name)
        with suppress(TypeError, KeyError, ValueError, AttributeError):
            if kept and self.text(kept) == tidy(cleaned[self.name]):
                return kept
        return None

    def write(self, inputs: Inputs, cleaned: Mapping[str, Any]) -> None:
        try:
            table = self.untouched(cleaned) or self.parse(tidy(cleaned[self.name]))
        except InputError as error:
            raise forms.ValidationError(error.cause) from None
        for key, column in table.items():
            put(inputs, f"{self.path}.{key}", column)

    def text(self, table: Inputs) -> str:
        raise NotImplementedError

    def parse(self, text: str) -> Inputs:
        raise NotImplementedError


def _check_length(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise forms.ValidationError(f"This is longer than {MAX_LENGTH:,} characters. Paste only the table.")


def _lines(heading: str, rows: Any) -> str:
    """Semicolons can be typed in a text box, as tabs cannot, and leave the comma free for decimals."""
    return "\n".join([heading, *("; ".join(f"{number:.8g}" for number in row) for row in rows)])


class SizeTable(Table):
    columns = ("edges_um", "mass_fractions", "oversize_fraction")
    example = "Size (µm); Passing (%)\n2; 4\n5; 18\n10; 45\n20; 80\n50; 100"

    def text(self, table: Inputs) -> str:
        edges, percents = table["edges_um"], [100 * fraction for fraction in table["mass_fractions"]]
        if table.get("oversize_fraction"):  # classes cannot say it, but a curve that stops short of 100 % does
            passing = zip(edges, accumulate(percents, initial=0), strict=False)
            return _lines("Size (µm); Passing (%)", (row for row in passing if row[0]))
        classes = zip(pairwise(edges), percents, strict=False)
        return _lines("From (µm); To (µm); Mass (%)", ((*bounds, percent) for bounds, percent in classes))

    def parse(self, text: str) -> Inputs:
        return write_sizes(read_sample(text).table)


@lru_cache(maxsize=32)  # the same text comes with every keystroke elsewhere in the form
def read_sample(text: str) -> Sample:
    try:
        found = read_size_file(text.encode(), Choices())
    except InputError as error:
        if error.field == "particle_density":
            raise InputError(
                "", "These sizes are aerodynamic. Use “Upload a size file”, which converts them."
            ) from None
        raise
    if len(samples := found.samples) > 1:
        raise InputError("", f"This holds {len(samples)} samples. Paste one, or use “Upload a size file” to pick one.")
    return replace(samples[0], warnings=(*found.warnings, *samples[0].warnings))


class GradeTable(Table):
    columns = ("sizes_um", "efficiencies")
    example = "Size (µm); Efficiency (%)\n1; 8\n2; 30\n5; 75\n10; 94\n20; 99"

    def text(self, table: Inputs) -> str:
        points = zip(table["sizes_um"], table["efficiencies"], strict=False)
        return _lines("Size (µm); Efficiency (%)", ((size, 100 * efficiency) for size, efficiency in points))

    def parse(self, text: str) -> Inputs:
        lines = [(number, line) for number, line in enumerate(text.splitlines(), 1) if line.strip(" \t;,")]
        while lines and not re.search(r"\d", heading := lines[0][1]):
            if _OTHER_COLUMNS.search(heading):
                raise InputError("", "Give the size in µm first, and then the efficiency in %.")
            del lines[0]
        points = [point(number, line, "a size in µm and an efficiency in %") for number, line in lines]
        return {
            "sizes_um": [size for size, _ in points],
            "efficiencies": [float(f"{percent / 100:.15g}") for _, percent in points],
        }


def point(number: int, line: str, what: str) -> tuple[float, float]:
    cells = re.split(r",?[\s;]+", re.sub('[%"]', "", line).strip(" \t;").rstrip(","))
    cells = cells[0].split(",") if len(cells) == 1 else cells
    if len(cells) != 2:
        raise InputError("", f"Line {number} must hold two numbers: {what}.")
    try:
        return parse_number(cells[0]), parse_number(cells[1])
    except InputError as error:
        raise InputError("", f"Line {number}: {error.cause}") from None
