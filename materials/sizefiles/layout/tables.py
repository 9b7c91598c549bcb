"""A table found in a file: sizes, and the columns of values that go with them."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from materials.sizefiles.grid.cells import Cell, span, suffix
from materials.sizefiles.grid.sheets import Floats, Sheet
from materials.sizefiles.layout.axes import Axis, Stray
from materials.sizefiles.layout.headings import Heading, read_heading

FEWEST_SIZES = 3


class Stated(NamedTuple):
    """A median that the file prints."""

    size: float
    unit: str  # "" if it gives none
    basis: str = ""  # likewise


@dataclass(eq=False)
class Column:
    """Values, one for each label of the axis. "Column" and "row" are as in its sheet, which may be turned."""

    sheet: Sheet
    axis: Axis
    rows: list[int]
    indexes: list[int]  # each value's column, which changes where a table is printed in parts side by side
    values: Floats  # NaN where there is none
    heading_cells: tuple[str, ...]
    caption: str = ""  # the text just above its table
    name: str = ""
    tare: "Column | None" = None  # what was taken from the sheet's numbers to give these
    noted_basis: str = ""  # from a note such as "Distribution base: Number"
    stated: list[Stated] = field(default_factory=list)
    total: float | None = None  # of its amounts, as the file or the user gives it

    @classmethod
    def at(cls, sheet: Sheet, axis: Axis, rows: list[int], index: int, heading_cells: tuple[str, ...]) -> "Column":
        values = sheet.numbers[rows, index]
        for position in np.flatnonzero(np.isnan(values)).tolist():
            label = sheet.labels.get(sheet.text[rows[position], index])
            if label and label.form == "under" and label.size <= 0.1:  # "<0.01", a trace
                values[position] = 0
        unit = suffix(sheet.text[rows[len(rows) // 2], index])
        return cls(sheet, axis, rows, [index] * len(rows), values, (*heading_cells, unit) if unit else heading_cells)

    @property
    def index(self) -> int:
        return self.indexes[0]

    @property
    def cells(self) -> list[Cell]:
        """In the file."""
        return list(map(self.sheet.cell, self.rows, self.indexes)) + (self.tare.cells if self.tare else [])

    def beside(self, stray: Stray) -> Cell:
        """Its cell in a stray row, in its sheet."""
        return stray.row, self.indexes[max(stray.at - 1, 0)]

    @cached_property
    def heading(self) -> Heading:
        return read_heading(" ".join(self.heading_cells))

    @property
    def title(self) -> str:
        return self.heading.text or self.name

    @cached_property
    def present(self) -> Floats:
        return present(self.values)

    @cached_property
    def runs_to_whole(self) -> bool:
        steps = np.diff(self.present)
        return bool(steps.any() and ((steps >= 0).all() or (steps <= 0).all())) and is_whole(self.present.max())

    @cached_property
    def form(self) -> tuple[bool, bool, bool]:
        """What the numbers say of its kind and scale."""
        is_share = self.is_complete and self.heading.scale != "amount"
        return self.runs_to_whole, is_share, is_share and bool(self.present.max() <= 1.02)

    @cached_property
    def is_complete(self) -> bool:
        """Whether the numbers alone mark it as a distribution: they add up to 100 % or run one way to 100 %."""
        are_shares = len(self.present) > 1 and bool(self.present.min() >= -0.01)
        return are_shares and (is_whole(self.present.sum()) or self.runs_to_whole)


@dataclass(eq=False)
class Table:
    sheet: Sheet
    size_column: int
    columns: list[Column]
    titles: list[str]  # the texts above and beside it, nearest first
    is_headed: bool  # a heading or a unit says that its sizes are sizes
    problem: str = ""  # why it cannot be read
    warnings: list[str] = field(default_factory=list)
    is_doubtful: bool = False  # nothing shows that it is a table of sizes, so it is read only if it is chosen

    @property
    def axis(self) -> Axis:
        return self.columns[0].axis

    @cached_property
    def has_aerodynamic_note(self) -> bool:
        """Whether a title or a note says that the sizes are aerodynamic. Another column's heading does not count."""
        heading_row = self.columns[0].rows[0] - 1
        notes = [text for text, cells in self.sheet.words.items() if cells[0][0] != heading_row]
        return any(note.aerodynamic and not note.statistic for note in map(read_heading, notes))

    @cached_property
    def noted_bases(self) -> set[str]:
        """What the notes above it say was measured, such as "Mode: Count" or "Concentration [#/cm³]"."""
        top, cell = self.axis.cells[0][0], self.sheet.cell
        notes = [text for text, cells in self.sheet.words.items() if cell(*cells[0])[0] < top]
        return {basis for note in map(read_heading, notes) if (basis := note.measured)}

    @property
    def is_vouched_for(self) -> bool:
        """Whether its values alone show that it is a distribution."""
        return sum(column.is_complete for column in self.columns) >= len(self.columns) / 3

    @property
    def is_summary(self) -> bool:
        """Whether its sizes may be statistics, such as the medians in an export with a sample on each row."""
        by_chance = all(c.heading.statistic and not c.heading.is_quantity for c in self.columns if c.is_complete)
        return self.axis.heading.statistic and (by_chance or not self.is_vouched_for)

    @property
    def description(self) -> str:
        """Such as: 19 sizes in A75:A93, headed “Size(um)”."""
        sheet = f"Sheet “{self.sheet.name}”: " if self.sheet.name else ""
        headed = f", headed “{self.axis.heading.text}”" if self.axis.heading.is_size else ""
        return f"{sheet}{len(self.axis.labels)} sizes in {span(self.axis.cells)}{headed}"


def present(numbers: Floats) -> Floats:
    return numbers[~np.isnan(numbers)]


def is_in_order(numbers: Floats) -> bool:
    steps = np.diff(numbers)
    return bool((steps > 0).all() or (steps < 0).all())


def is_whole(total: float) -> bool:
    """Whether a total is 100 % or 1, as nearly as a laboratory's rounding and losses allow."""
    return bool(abs(total - 100) <= 2 or abs(total - 1) <= 0.02)
