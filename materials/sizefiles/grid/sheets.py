"""A file as sheets of cells. Text files and PDFs have one."""

import math
import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from cyclones.errors import InputError
from materials.sizefiles.choices import Choices, Reading
from materials.sizefiles.grid.cells import Cell, Label, Numerals, Rows, in_range, labels_in_series
from materials.sizefiles.grid.coulter import is_record, read_record
from materials.sizefiles.grid.decoding import decode
from materials.sizefiles.grid.pdfs import read_pdf
from materials.sizefiles.grid.splitting import split
from materials.sizefiles.grid.workbooks import is_workbook, read_workbook
from materials.sizefiles.limits import MAX_CELL_LENGTH, MAX_CELLS, MAX_TEXTS, check_bytes, check_count

Floats = NDArray[np.float64]
_TIMESTAMP = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[ T]+\d\d?:\d\d.*|\d\d?:\d\d:\d\d.*")
_RULE = re.compile(r"[-=_*+|:`]{3,}[a-z]*")  # a line drawn with characters, or a code fence


@dataclass(frozen=True, eq=False)
class Sheet:
    """A rectangle of cells. Tables are sought down its columns, and again with the sheet turned on its side."""

    name: str
    text: NDArray[np.object_]
    numbers: Floats  # NaN where a cell holds none
    labels: dict[str, Label]  # for the cells that are sizes but not bare numbers
    numerals: Numerals
    reading: Reading  # how the cells were got from the bytes
    unit: str | None  # of its sizes, if the user has said
    turned: bool = False

    def turn(self) -> "Sheet":
        return replace(self, text=self.text.T, numbers=self.numbers.T, turned=not self.turned)

    def cell(self, row: int, column: int) -> Cell:
        """Where a cell is in the file."""
        return (column, row) if self.turned else (row, column)

    def place(self, row: int, column: int) -> str:
        row, column = self.cell(row, column)
        return f"row {row + 1}, column {column + 1}"

    def quote(self, row: int, column: int) -> str:
        return f"“{self.text[row, column]}” ({self.place(row, column)})"

    def label(self, row: int, column: int) -> Label | None:
        number = self.numbers[row, column]
        return self.labels.get(self.text[row, column]) or (None if math.isnan(number) else Label("size", float(number)))

    @cached_property
    def is_number(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.numbers)

    @cached_property
    def number_count(self) -> int:
        return int(self.is_number.sum())

    @cached_property
    def is_filled(self) -> NDArray[np.bool_]:
        return np.asarray(self.text != "", dtype=bool)

    @cached_property
    def row_widths(self) -> NDArray[np.intp]:
        """How many cells of each row are filled."""
        return self.is_filled.sum(axis=1)

    @cached_property
    def words(self) -> dict[str, list[Cell]]:
        """Each text that is not a number, with the cells that hold it."""
        found: dict[str, list[Cell]] = {}
        for row, column in np.argwhere(self.is_filled & ~self.is_number).tolist():
            found.setdefault(self.text[row, column], []).append((row, column))
        return found

    @cached_property
    def is_timed(self) -> bool:
        """Whether several cells give a time of day, as in a log."""
        return sum(bool(_TIMESTAMP.fullmatch(text)) for text in self.words) >= 3

    @cached_property
    def is_size(self) -> NDArray[np.bool_]:
        """Whether each cell could stand for a size."""
        mask = self.is_number.copy()
        for text in self.labels.keys() & self.words.keys():
            mask[tuple(zip(*self.words[text], strict=True))] = True
        return mask


def read_sheets(data: bytes, choices: Choices) -> list[Sheet]:
    check_bytes(len(data))
    if is_workbook(data):
        sheets = [_sheet(name, rows, choices, {}) for name, rows in read_workbook(data)]
    elif data[:1024].lstrip().startswith(b"%PDF"):
        sheets = [_sheet("", read_pdf(data), choices, {})]
    else:
        text, encoding = decode(data, choices.encoding)
        if is_record(text):
            return [_sheet("", read_record(text), choices, {"encoding": encoding})]
        rows, separator = split(text, choices.separator)
        sheets = [_sheet("", rows, choices, {"separator": separator, "encoding": encoding})]
    if not (filled := [sheet for sheet in sheets if sheet.is_filled.any()]):
        raise InputError("file", "The file is empty.")
    return filled


def _sheet(name: str, rows: Rows, choices: Choices, reading: Reading) -> Sheet:
    while rows and not any(cell != "" for cell in rows[-1]):
        rows.pop()
    shape = len(rows), max(map(len, rows), default=0)
    check_count(shape[0] * shape[1], MAX_CELLS, "cells")
    distinct = {cell for row in rows for cell in row}
    texts = {cell: _trim(cell) for cell in distinct if isinstance(cell, str)}
    numerals = Numerals(texts.values(), choices.decimal)
    values: dict[str | float, float] = {cell: numerals.number(text) for cell, text in texts.items()}
    check_count(sum(map(math.isnan, values.values())), MAX_TEXTS, "different texts")
    labels = {
        text: label
        for cell, text in texts.items()
        if (math.isnan(values[cell]) or not text[-1].isdigit() or text[0] == "+") and (label := numerals.label(text))
    }
    labels = labels_in_series((text for cell, text in texts.items() if math.isnan(values[cell])), numerals) | labels
    shown: dict[str | float, str] = dict(texts.items())
    for cell in distinct:
        if not isinstance(cell, str):
            shown[cell], values[cell] = f"{cell:.12g}", in_range(cell)
    text, numbers = np.full(shape, "", dtype=object), np.full(shape, np.nan)
    for index, row in enumerate(rows):
        if row:
            text[index, : len(row)] = [shown[cell] for cell in row]
            numbers[index, : len(row)] = [values.get(cell, math.nan) for cell in row]
    return Sheet(name, text, numbers, labels, numerals, {"decimal": numerals.decision, **reading}, choices.unit)


def _trim(cell: str) -> str:
    text = " ".join(cell.strip()[:MAX_CELL_LENGTH].split()).removeprefix(": ")  # as in "D50   : 14 µm"
    text = text if text.isprintable() else "".join(filter(str.isprintable, text))
    return "" if _RULE.fullmatch(text) else text
