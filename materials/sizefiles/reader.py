"""Read a size file: try each sheet's tables and columns, the best first, until one gives samples."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from cyclones.errors import InputError
from materials.sizefiles.choices import Choices, Question
from materials.sizefiles.excerpt import Excerpt, excerpt_of
from materials.sizefiles.grid.cells import span
from materials.sizefiles.grid.sheets import read_sheets
from materials.sizefiles.layout.metadata import annotate
from materials.sizefiles.layout.ranking import gather_tables
from materials.sizefiles.layout.selection import read_selection
from materials.sizefiles.layout.tables import Column, Table
from materials.sizefiles.limits import MAX_SAMPLES, check_count
from materials.sizefiles.meaning.columns import column_groups, role_of
from materials.sizefiles.meaning.interpretation import interpret
from materials.sizefiles.refusals import NO_TABLE, ThreeSizes, find_percentiles, only_percentiles, why_not_a_table
from materials.sizefiles.samples import Sample, are_one_curve, check_stated, read_sample
from materials.sizefiles.unread_cells import CELLS, LeftOut, Omission, count_by_cause, list_left_out

_MOST_LISTED, _MOST_LEFT_OUT = 20, 100  # tables or columns, and things that were left out
_MOST_TRIED = 6  # in each sheet


class Contents(NamedTuple):
    """What there is to choose from, as descriptions. `Choices.table` and `Choices.column` count these from 1."""

    tables: tuple[str, ...]
    columns: tuple[str, ...]  # of the table that was read, or else tried


@dataclass(frozen=True)
class SizeFile:
    samples: tuple[Sample, ...]  # at least one
    warnings: tuple[str, ...]  # what was left out and may be a sample, or part of one
    left_out: tuple[str, ...] = ()  # all the numbers in and beside the tables that were not read


@dataclass
class _Attempt:
    """One table's columns, and what came of reading them."""

    table: Table
    columns: list[Column]
    samples: list[Sample] = field(default_factory=list)
    error: InputError | None = None  # if it gave no sample
    omitted: list[Omission] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{_describe(self.columns)} beside the {self.table.description}"


def read_size_file(data: bytes, choices: Choices | None = None) -> SizeFile:
    """Raises Question where the file is ambiguous, and InputError where it holds no distribution."""
    return FoundTables(data, choices or Choices()).read()


class FoundTables:
    """A file's sheets and tables, which can be shown and offered even if none can be read."""

    def __init__(self, data: bytes, choices: Choices) -> None:
        self.sheets = read_sheets(data, choices)
        self._choices = choices
        self._is_pointed = bool(choices.sizes or choices.values)
        self._by_sheet = [gather_tables(sheet, choices.left_out)[:_MOST_LISTED] for sheet in self.sheets]
        self._listed = [table for tables in self._by_sheet for table in tables]
        self._attempts: list[_Attempt] = []  # the outcome of each sheet, once `read` has run

    def read(self) -> SizeFile:
        self._attempts = []
        candidates = self._candidates()
        for tables in candidates:
            self._attempts.append(self._first_that_reads(tables, len(candidates) > 1))
        names: Counter[str] = Counter()
        samples = tuple(replace(s, name=_unique(s.name, names)) for attempt in self._attempts for s in attempt.samples)
        if not samples:
            raise next(attempt.error for attempt in self._attempts if attempt.error)
        if not self._choices.stated_d50:
            check_stated(samples)
        omitted, left_out = [], []
        for attempt in self._attempts:
            sheet = f"Sheet “{attempt.table.sheet.name}”"
            where = f"{sheet}, " if len(self.sheets) > 1 else ""
            omitted += [Omission("sheets", sheet, attempt.error.cause)] if attempt.error else attempt.omitted
            omitted += [Omission(CELLS, where + span(e.cells), f"{e.why}.") for e in attempt.left_out if e.is_warning]
            left_out += [f"{where}{each}" for each in attempt.left_out]
        if more := left_out[_MOST_LEFT_OUT:]:
            left_out[_MOST_LEFT_OUT:] = [f"{len(more)} more were left out."]
        return SizeFile(samples, tuple(count_by_cause(omitted)), tuple(left_out))

    @property
    def contents(self) -> Contents:
        shown = self._pick_shown()
        groups = column_groups(shown.table)[:_MOST_LISTED] if shown and not self._is_pointed else []
        return Contents(tuple(table.description for table in self._listed), tuple(map(_describe, groups)))

    @cached_property
    def percentiles(self) -> list[ThreeSizes]:
        return find_percentiles(self.sheets)

    @property
    def has_only_percentiles(self) -> bool:
        is_chosen = self._is_pointed or self._choices.table
        return not is_chosen and all(t.is_summary or t.is_doubtful for t in self._listed) and bool(self.percentiles)

    @property
    def sheet_number(self) -> int:
        """Of the sheet to show, from 1: the chosen one, or else the first that was read."""
        names, shown = [sheet.name for sheet in self.sheets], self._pick_shown()
        return names.index(shown.table.sheet.name) + 1 if shown else min(self._choices.sheet or 1, len(names))

    def excerpt(self, start: str | None = None) -> Excerpt:
        shown = self._pick_shown()
        marked = (shown.columns, shown.left_out) if shown else ([], [])
        return excerpt_of(self.sheets[self.sheet_number - 1], *marked, start)

    def _pick_shown(self) -> _Attempt | None:
        return min(self._attempts, key=lambda attempt: not attempt.samples, default=None)

    def _candidates(self) -> list[list[Table]]:
        """For each sheet that is to be read, the tables to try."""
        choices = self._choices
        numbers = [_index("sheet", choices.sheet, len(self.sheets))] if choices.sheet else range(len(self.sheets))
        if self._is_pointed:
            return [[read_selection(self.sheets[numbers[0]], choices.sizes, choices.values)]]
        if choices.table and self._listed:
            return [[self._listed[_index("table", choices.table, len(self._listed))]]]
        likely = [sure for n in numbers if (sure := [table for table in self._by_sheet[n] if not table.is_doubtful])]
        if self.has_only_percentiles:
            raise InputError("file", only_percentiles(self.percentiles))
        if likely:
            return [[best, *(t for t in rest if t.is_headed and not t.is_summary)] for best, *rest in likely]
        cause = why_not_a_table([self.sheets[n] for n in numbers])
        doubtful = [table for n in numbers for table in self._by_sheet[n]]
        if cause or not doubtful:
            raise InputError("file", cause or NO_TABLE)
        if choices.unit and len(doubtful) == 1:  # the unit says that they are sizes, as a heading would
            return [doubtful]
        answers = {str(self._listed.index(table) + 1): f"Read {table.description}" for table in doubtful}
        cause = "No table of sizes is headed as one, but some numbers are in order. Are they particle sizes?"
        raise Question("table", f"{cause} A heading such as “Size (µm)” would say.", answers)

    def _first_that_reads(self, tables: list[Table], among_sheets: bool) -> _Attempt:
        """A question is no failure, and nor is a choice that does not fit: both are the user's to settle."""
        failed: list[_Attempt] = []
        for attempt in islice(self._ways_in(tables), _MOST_TRIED):
            check_count(sum(len(a.samples) for a in self._attempts) + len(attempt.columns), MAX_SAMPLES, "samples")
            try:
                self._read_columns(attempt, among_sheets)
            except InputError as error:
                attempt.error = error
                if not isinstance(error, Question) and not getattr(self._choices, error.field, None):
                    failed.append(attempt)
                    continue
            if failed and failed[0].error:
                instead = f"{failed[0].error.cause} {attempt} is read instead."
                attempt.omitted.insert(0, Omission("tables", str(failed[0]), instead))
                if isinstance(asked := attempt.error, Question):
                    cause = f"{failed[0]} could not be read. {instead} {asked.cause}"
                    attempt.error = Question(asked.field, cause, asked.answers, asked.advice)
                elif asked:
                    break
            return attempt
        return failed[0]

    def _ways_in(self, tables: list[Table]) -> Iterator[_Attempt]:
        if self._is_pointed:
            yield _Attempt(tables[0], tables[0].columns)
        elif number := self._choices.column:
            groups = column_groups(tables[0])
            yield _Attempt(tables[0], groups[_index("column", number, len(groups))])
        else:
            for table in tables:
                best, *others = column_groups(table)
                others = [] if table.problem else others
                usable = [g for g in others if not role_of(g[0]) and (g[0].heading.kinds or g[0].is_complete)]
                usable = [g for g in usable if g[0].heading.is_quantity or not best[0].heading.is_quantity]
                yield from (_Attempt(table, group) for group in [best, *usable])

    def _read_columns(self, attempt: _Attempt, among_sheets: bool) -> None:
        table, columns, choices = attempt.table, attempt.columns, self._choices
        others = [t for t in self._listed if t.sheet.name == table.sheet.name and t is not table and not t.is_doubtful]
        others = [] if self._is_pointed else others
        self._check_table(table, columns)
        if all(column.sheet is table.sheet for column in columns):
            annotate(table, columns, others)
            attempt.left_out = list_left_out(table, columns, others)
        for column in columns:
            column.total = choices.total or column.total
        shared = interpret(table, columns, choices)
        errors = []
        for number, column in enumerate(columns, 1):
            name = _name(table, column, number, len(columns), among_sheets)
            try:
                attempt.samples.append(read_sample(table, column, name, shared, choices))
            except InputError as error:
                errors.append(error)
                attempt.omitted.append(Omission("samples", f"“{name}”", error.cause))
        if not attempt.samples:
            raise next((error for error in errors if isinstance(error, Question)), errors[0])
        for other in others:
            omission = Omission("samples", f"Another table ({other.description})", "It can be chosen instead.")
            attempt.omitted += [omission] * self._count_unread(other, attempt)

    def _count_unread(self, other: Table, attempt: _Attempt) -> int:
        """Another table's samples, unless they are those that were read, at other sizes."""
        are_same = len({*attempt.table.axis.labels} & {*other.axis.labels}) > len(other.axis.labels) / 2
        has_sizes = other.is_headed or other.sheet.turned or are_same or other.axis.are_channels
        if other.problem or other.is_summary or (attempt.table.is_headed and not has_sizes):  # worked out from it
            return 0
        columns = column_groups(other)[0]
        with suppress(InputError):
            shared = interpret(other, columns, self._choices)
            again = (read_sample(other, column, "", shared, self._choices) for column in columns)
            if len(columns) == len(attempt.samples) and all(map(are_one_curve, again, attempt.samples)):
                return 0
        return sum(not role_of(c) and (c.is_complete or c.heading.is_quantity) for c in columns)

    def _check_table(self, table: Table, columns: list[Column]) -> None:
        sheet = table.sheet
        sheet.numerals.check(sheet.text[sheet.cell(*cell)] for cell in table.axis.cells)
        sheet.numerals.check(text for c in columns for text in c.sheet.text[c.rows, c.indexes])
        if table.problem:
            raise InputError("file", table.problem)
        if re.search(r"(?i)radius|radii|(?<![a-z])(rayon|radio)(?![a-z])", table.axis.heading.text):
            raise InputError("file", "The sizes are radii. Double them, and head them as diameters.")
        if role_of(columns[0]) and not (self._choices.column or self._is_pointed):
            cause = f"The values beside the sizes, {_describe(columns)}, do not seem to be a size distribution."
            raise InputError("column", f"{cause} Choose that column if they are.")


def _name(table: Table, column: Column, number: int, count: int, among_sheets: bool) -> str:
    sheet = table.sheet.name
    if among_sheets:
        return column.name or sheet if count == 1 else f"{sheet}: {column.name or number}"
    return column.name or f"Sample {number}"


def _index(field: str, number: int, count: int) -> int:
    if not 1 <= number <= count:
        raise InputError(field, f"Must be from 1 to {count}, as the file has no more.")
    return number - 1


def _describe(group: list[Column]) -> str:
    titles = list(dict.fromkeys(f"“{column.title}”" for column in group if column.title))
    return ", ".join(titles[:2]) + ("…" if len(titles) > 2 else "") or "The column with no heading"


def _unique(name: str, seen: Counter[str]) -> str:
    seen[name] += 1
    return name if seen[name] == 1 else _unique(f"{name} ({seen[name]})", seen)
