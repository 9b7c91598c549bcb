"""Revisions set against each other, row by row: all rows for a side-by-side view, those that differ for a change."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from designs.models import Revision
from designs.report import Row, Section
from designs.report.rows import NO_VALUE, merge_keys
from designs.revisions.contents import contents

SAME_WITHIN = 1e-9  # relative: above the noise of a unit conversion, far below anything that could be built
NOISE = 1e-3  # relative: a result that moves by less, and is shown the same, is no change worth a line
_STAGE = re.compile(r", stage \d$")  # a label gains this when a stage is added


@dataclass(frozen=True)
class Line:
    label: str
    rows: tuple[Row | None, ...]  # one for each revision; None where it has no such row

    @property
    def differs(self) -> bool:
        return not all(_same(self.rows[0], row) for row in self.rows[1:])

    @property
    def is_noise(self) -> bool:
        before, after = self.rows[0], self.rows[-1]
        first, last = _number(before), _number(after)
        if not (before and after and self._one_unit) or first is None or last is None:
            return False
        return _look_alike(before, after) and math.isclose(first, last, rel_tol=NOISE)

    @property
    def _one_unit(self) -> bool:
        """Revisions may state a limit on different permits' bases."""
        return len({row.unit for row in self.rows if row and _number(row) is not None}) <= 1

    @property
    def texts(self) -> list[str]:
        """The values as usual, or with more digits where rounding would hide that they differ."""
        numeric = [row for row in self.rows if row and _number(row) is not None and self._one_unit]
        close = [pair for pair in combinations(numeric, 2) if not _same(*pair) and _look_alike(*pair)]
        if not close:
            return [row.text if row else NO_VALUE for row in self.rows]
        digits = next((n for n in range(4, 17) if all(_with_digits(a, n) != _with_digits(b, n) for a, b in close)), 17)
        return [_with_digits(row, digits) for row in self.rows]

    @property
    def step(self) -> str:
        """From the first value to the last, if both are numbers."""
        first, last = _number(self.rows[0]), _number(self.rows[-1])
        if first is None or last is None or not self._one_unit:
            return ""
        size, unit = abs(last - first), next(row.unit for row in self.rows if row)
        number = f"{size:.0f}" if size >= 100 else f"{size:.3g}"
        return f"{'+' if last > first else '−'}{number} {'points' if unit == '%' else unit}".strip()


@dataclass(frozen=True)
class Group:
    title: str
    lines: list[Line]


@dataclass(frozen=True)
class Changes:
    before: str  # the columns' headings
    after: str
    inputs: list[Group]  # with the name, notes and other details
    results: list[Group]

    def __bool__(self) -> bool:
        return bool(self.inputs or self.results)


def between(before: Revision, after: Revision, units: str, *, details: bool = True) -> Changes:
    """What differs in the stored inputs and results. `after` may be an unsaved recalculation."""
    # The warning of format 1 is about the file that a design came from, and says nothing of the design.
    old, new = (contents(one, units, without="slot_by_format") for one in (before, after))
    return Changes(
        before=f"Revision {before.number}",
        after=f"Revision {after.number}" if after.pk else "Today",
        inputs=_keep_differences(_align([[one.details, *one.inputs] if details else one.inputs for one in (old, new)])),
        results=_keep_differences(_align([one.results for one in (old, new)]), skip_noise=True),
    )


def side_by_side(revisions: Sequence[Revision], units: str) -> tuple[list[Group], list[Group]]:
    """Every row of the results and of the inputs."""
    each = [contents(revision, units) for revision in revisions]
    return _align([one.results for one in each]), _align([one.inputs for one in each])


def _align(columns: list[list[Section]]) -> list[Group]:
    titles = {section.key: section.title for sections in columns for section in sections}
    groups = []
    for key in merge_keys([[section.key for section in sections] for sections in columns]):
        rows = [{_at(row): row for one in sections if one.key == key for row in one.rows} for sections in columns]
        labels = {at: row.label for column in rows for at, row in column.items()}
        order = merge_keys([list(column) for column in rows])
        groups.append(Group(titles[key], [Line(labels[at], tuple(column.get(at) for column in rows)) for at in order]))
    return [group for group in groups if group.lines]


def _at(row: Row) -> str:
    """The efficiency at 5 µm and at 10 µm have one key, but are two quantities and get a line each."""
    return row.key if _number(row) is None else f"{row.key} {_STAGE.sub('', row.label)}"


def _keep_differences(groups: list[Group], *, skip_noise: bool = False) -> list[Group]:
    def counts(line: Line) -> bool:
        return line.differs and not (skip_noise and line.is_noise)

    kept = (Group(group.title, list(filter(counts, group.lines))) for group in groups)
    return [group for group in kept if group.lines]


def _same(first: Row | None, second: Row | None) -> bool:
    one, other = first and first.value, second and second.value
    if first and second and first.stated_unit != second.stated_unit:
        return False
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=SAME_WITHIN)
    return one == other


def _number(row: Row | None) -> float | None:
    return row.converted if row and isinstance(row.converted, int | float) else None


def _look_alike(first: Row, second: Row) -> bool:
    return float(first.number) == float(second.number)


def _with_digits(row: Row | None, digits: int) -> str:
    number = _number(row)
    if row is None or number is None:
        return row.text if row else NO_VALUE
    return f"{number:.{max(digits, len(str(int(number))))}g} {row.unit}".strip()
