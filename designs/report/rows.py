"""What a report is made of. A row is one value; a section is a list of rows; a table lays sections out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from html import escape
from typing import NamedTuple, TypeAlias

from django.utils.safestring import SafeString

from materials.units import Shown, show

TEXT = "text"
NO_VALUE = "–"
Value: TypeAlias = float | str | None


class Stated(NamedTuple):
    """A number in a unit of its own, such as a permit's, which no unit system changes."""

    number: float
    unit: str


# Key, label, value, kind and perhaps a note.
Entry: TypeAlias = tuple[str, str, Value | Stated, str] | tuple[str, str, Value | Stated, str, str]


@dataclass(frozen=True)
class Row:
    key: str  # the same in every revision and unit system
    label: str
    value: Value  # as stored: words, or a number in the unit that `kind` takes
    kind: str  # a kind of `materials.units`, or TEXT
    units: str
    note: str = ""
    stated_unit: str = field(default="", kw_only=True)  # of a plain number: see `Stated`

    @cached_property
    def _shown(self) -> Shown | None:
        if self.value is None or isinstance(self.value, str):
            return None
        shown = show(self.value, self.kind, self.units)
        return shown._replace(unit=self.stated_unit) if self.stated_unit else shown

    @property
    def is_text(self) -> bool:
        return self.kind == TEXT

    @property
    def as_entered(self) -> Value | Stated:
        """What an `Entry` needs to repeat this row."""
        return Stated(float(self.value or 0), self.stated_unit) if self.stated_unit else self.value

    @property
    def converted(self) -> Value:
        """The value in `unit`, not rounded: what a spreadsheet cell holds."""
        return self._shown.value if self._shown else self.value

    @property
    def number(self) -> str:
        return self._shown.number if self._shown else str(self.value or NO_VALUE)

    @property
    def unit(self) -> str:
        return self._shown.unit if self._shown else ""

    @property
    def text(self) -> str:
        return f"{self.number} {self.unit}".strip()


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    rows: tuple[Row, ...]


def section(key: str, title: str, units: str, entries: Iterable[Entry]) -> Section:
    """The entries that have a value, each keyed under the section."""
    rows = (
        make_row(f"{key}.{name}", label, value, kind, units, *note)
        for name, label, value, kind, *note in entries
        if value not in (None, "")
    )
    return Section(key, title, tuple(rows))


def make_row(key: str, label: str, value: Value | Stated, kind: str, units: str, note: str = "") -> Row:
    if isinstance(value, Stated):
        return Row(key, label, value.number, "ratio", units, note, stated_unit=value.unit)
    return Row(key, label, value, kind, units, note)


@dataclass(frozen=True)
class Line:
    label: str
    cells: tuple[Row, ...]
    note: str = ""

    @property
    def html(self) -> SafeString:
        """A page has hundreds of cells, and a template's loop over them would take a third of its time."""
        note = f" <small>{escape(self.note)}</small>" if self.note else ""
        cells = (f'<td class="{"words" if cell.is_text else "number"}">{escape(cell.text)}</td>' for cell in self.cells)
        return SafeString(f'<tr><th scope="row">{escape(self.label)}{note}</th>{"".join(cells)}</tr>')


@dataclass(frozen=True)
class Table:
    key: str
    title: str
    corner: str  # the heading over the labels
    columns: tuple[str, ...]  # none for a plain list of labels and values
    lines: tuple[Line, ...]
    note: str = ""

    @property
    def headings(self) -> list[tuple[str, bool]]:
        """Each column's heading, and whether it holds only words."""
        return [(name, all(line.cells[at].is_text for line in self.lines)) for at, name in enumerate(self.columns)]


def side_by_side(key: str, title: str, sections: Sequence[Section], headings: Sequence[str], note: str = "") -> Table:
    """A column for each section. A lone section needs no heading."""
    lines = tuple(Line(label, cells, _join_notes(cells)) for label, cells in _align(sections))
    return Table(key, title, "Quantity", tuple(headings) if len(sections) > 1 else (), lines, note)


def _join_notes(cells: Sequence[Row]) -> str:
    notes = [cell.note for cell in cells if cell.note]
    return notes[0] if len(set(notes)) == 1 else ", then ".join(notes)


def to_list_table(one: Section, note: str = "") -> Table:
    return side_by_side(one.key, one.title, [one], (), note)


def stack_sections(key: str, title: str, corner: str, sections: Sequence[Section], note: str = "") -> Table:
    """A line for each section, under its title."""
    columns = _align(sections)
    lines = tuple(
        Line(one.title, tuple(cells[at] for _, cells in columns), " ".join(row.note for row in one.rows if row.note))
        for at, one in enumerate(sections)
    )
    return Table(key, title, corner, tuple(label for label, _ in columns), lines, note)


def _align(sections: Sequence[Section]) -> list[tuple[str, tuple[Row, ...]]]:
    """Each label with its row from every section, or a blank where a section has none."""
    by_label = [{row.label: row for row in one.rows} for one in sections]
    examples = {label: row for rows in by_label for label, row in rows.items()}
    blanks = {label: Row("", label, None, like.kind, like.units) for label, like in examples.items()}
    order = merge_keys([list(rows) for rows in sorted(by_label, key=len, reverse=True)])
    return [(label, tuple(rows.get(label, blanks[label]) for rows in by_label)) for label in order]


def merge_keys(orders: list[list[str]]) -> list[str]:
    """All the keys. One that only a later list has, such as a second stage, follows its neighbour there."""
    keys: list[str] = []
    for order in orders:
        place = 0
        for key in order:
            if key not in keys:
                keys.insert(place, key)
            place = keys.index(key) + 1
    return keys


def stage_names(count: int) -> list[str]:
    return [f"Stage {number}" for number in range(1, count + 1)]
