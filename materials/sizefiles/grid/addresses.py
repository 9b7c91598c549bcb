"""Cells by their names in a spreadsheet, such as B7."""

import re
from collections.abc import Iterable

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

Cell = tuple[int, int]  # row and column, from 0
_ADDRESS = re.compile(r"\$?([A-Z]{0,5})\$?([1-9]\d{0,6})?")


def address(cell: Cell) -> str:
    return xl_rowcol_to_cell(*cell)


def span(cells: Iterable[Cell]) -> str:
    """The rectangle around these cells, such as B2:B9."""
    rows, columns = zip(*cells, strict=True)
    return xl_range(min(rows), min(columns), max(rows), max(columns))


def parse_address(text: str) -> Cell | None:
    """A whole column, such as "B", has -1 for its row, and a whole row has -1 for its column."""
    match = _ADDRESS.fullmatch(text.strip().upper())
    if not match or not any(match.groups()):
        return None
    column = sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(match[1])))
    return int(match[2] or 0) - 1, column - 1
