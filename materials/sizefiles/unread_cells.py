"""Every number in or beside a table is used or is listed. Whatever could move D50 by 1 % is a question."""

import math
import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from materials.sizefiles.choices import Choices, Question, Reading
from materials.sizefiles.grid.cells import ERROR, Cell, address, span
from materials.sizefiles.layout.axes import Axis
from materials.sizefiles.layout.extra_rows import is_unsplit, pan_candidate
from materials.sizefiles.layout.tables import Column, Table, is_whole, present
from materials.sizefiles.meaning.columns import restates, role_of
from materials.sizefiles.meaning.curves import Curve, whole_of
from materials.sizefiles.meaning.kinds import CUMULATIVE, DENSITIES

CELLS = "ranges of cells"
_NOTHING = ("", "-", "–", "—", "--")
_MANY_NUMBERS = re.compile(r"\d([ ,;|/]+[\d.]+){4}")
_MOST_NAMED = 5  # cells in a sample's warnings, and samples that a column is compared with


class LeftOut(NamedTuple):
    """Numbers in or beside the table that were not read."""

    cells: list[Cell]
    why: str
    is_warning: bool = False  # they may be a sample, or part of one

    def __str__(self) -> str:
        return f"{span(self.cells)}: {self.why}"


class Omission(NamedTuple):
    """Samples, or what may be samples, that the user must hear were not read."""

    things: str  # such as "sheets"
    name: str
    cause: str


class _Gap(NamedTuple):
    """What may be missing from one sample."""

    cell: Cell  # in the file
    cause: str
    at: int  # how many of the sizes come before it
    value: float  # NaN if that is not known either


def check_gaps(column: Column, reading: Reading, curve: Curve | None, choices: Choices) -> list[str]:
    """Ask about a gap that could move the median, and warn of the others. With no curve, any gap could."""
    empty = _empty_cells(column, reading, curve) if curve else []
    holes = [n for n in empty if reading["kind"].value not in CUMULATIVE and _is_hole(column, n)]
    cells = column.cells if empty else []
    gaps = [*_gaps(column), *(_Gap(cells[n], f"There is no value in {address(cells[n])}.", n, math.nan) for n in holes)]
    for gap in gaps if choices.left_out != "ignore" else ():
        if _could_matter(gap, column, reading, curve):
            pan = pan_candidate(column.axis, column.rows)
            answers = ["pan", "ignore"] if pan and pan.cause == gap.cause else ["ignore"]
            advice = f"That could move D50 by more than 1 %. Correct cell {address(gap.cell)}, or say what it is."
            raise Question("left_out", gap.cause, answers, advice)
    more = f", like {len(gaps) - 1} more: {_list_names([address(gap.cell) for gap in gaps[1:]])}" if gaps[1:] else ""
    warnings = [f"{gaps[0].cause} It was left out{more}."] if gaps else []
    if rest := [address(cells[n]) for n in sorted(set(empty).difference(holes))]:
        warnings.append(f"There is no value in {_list_names(rest)}. The sample is read without it.")
    return warnings


def _gaps(column: Column) -> Iterator[_Gap]:
    sheet = column.sheet
    for each in filter(None, (column, column.tare)):
        for n in np.flatnonzero(np.isnan(each.values)).tolist():
            cell = each.rows[n], each.indexes[n]
            if sheet.text[cell] not in _NOTHING and not sheet.is_number[cell]:
                yield _Gap(sheet.cell(*cell), f"{sheet.quote(*cell)} is not a number.", n, math.nan)
    for stray in column.axis.strays:
        cell = column.beside(stray)
        if stray.role == "unsplit" or (stray.role == "unsized" and sheet.text[cell] not in _NOTHING):
            size_cell = sheet.cell(stray.row, sheet.cell(*column.axis.cells[0])[1])
            yield _Gap(size_cell, stray.cause, stray.at, abs(sheet.numbers[cell]))


def _could_matter(gap: _Gap, column: Column, reading: Reading, curve: Curve | None) -> bool:
    kind, total = reading["kind"].value, float(column.present.sum())
    whole = None if kind in DENSITIES else whole_of(column, reading["scale"].value)
    if total <= 0:
        return True
    if kind in CUMULATIVE:
        return curve is None or _is_at_median(gap.at, column, whole, curve)
    # It holds no more than its own value, nor than what the others leave of the whole.
    most = float(np.nanmin([gap.value, max(whole - total, 0) if whole else math.inf]))
    if curve is None or reading["basis"].value != "mass":  # one coarse particle may outweigh all the others
        return most > 1e-9 * total
    return curve.is_moved_by(min(most / total, 1))


def _is_at_median(at: int, column: Column, whole: float | None, curve: Curve) -> bool:
    """A point of a cumulative curve bears on the median only if no other lies between them."""
    before, after = map(present, np.split(column.values, [at]))
    if not (len(before) and len(after)):
        return not (whole and curve.medians_um())
    half = (whole or column.present.max()) / 2
    return bool((before[-1] - half) * (after[0] - half) < 0)


def _empty_cells(column: Column, reading: Reading, curve: Curve) -> list[int]:
    """An empty cell is nothing only where a total bears that out. An old workbook's error cell also comes as empty."""
    empty: list[int] = np.flatnonzero(~column.sheet.is_filled[column.rows, column.indexes]).tolist()
    whole = whole_of(column, reading["scale"].value)
    if reading["kind"].value in CUMULATIVE:
        empty = [n for n in empty if 0 < n < len(column.rows) - 1 and _is_at_median(n, column, whole, curve)]
    elif empty:
        bins = column.axis.bins(reading["unit"].value)
        lower, upper = bins.bounds(reading["position"].value)
        # A list of edges has one more size than values.
        spare = [row for row, *ends in zip(bins.rows, lower, upper, strict=True) if not 0 < math.prod(ends) < math.inf]
        is_made_up = whole and not curve.is_moved_by(max(whole / column.present.sum() - 1, 0))
        are_edges = bins.lower_edges is None and bins.pan is None
        empty = [] if is_made_up else [n for n in empty if not (are_edges and n in spare)]
    return empty


def _is_hole(column: Column, n: int) -> bool:
    """Laboratories leave the empty classes at the ends blank, but not one with dust on each side, nor the pan."""
    sides = 1 if n == column.axis.pan_at else 2
    return bool((column.values[max(n - 1, 0) : n + 2] > 0).sum() == sides)


def check_total(column: Column, reading: Reading, curve: Curve, choices: Choices) -> None:
    """Amounts with no pan and no total do not say how much dust lay beyond the table, unless they have died away."""
    kind, bins = reading["kind"].value, column.axis.bins(reading["unit"].value)
    is_weighed = (reading["scale"].value, reading["basis"].value) == ("amount", "mass") and kind not in DENSITIES
    if not is_weighed or column.total or choices.remainder == "lost" or len(curve.undersize) < 2:
        return
    if kind == "undersize":
        is_open, last, row = bins.top is None, 1 - curve.undersize[-2], "the coarsest dust"
    else:
        is_stack = kind == "oversize" or (bins.lower_edges is None and reading["position"].value == "lower")
        is_open, last, row = is_stack and bins.pan is None, curve.undersize[1], "the pan"
    if is_open and curve.is_moved_by(float(last)):
        amount = column.present.max() if kind in CUMULATIVE else column.present.sum()
        cause = f"The amounts come to {amount:.4g}, but the table has no row for {row} and no total."
        advice = "What is the total mass of the sample, in the same unit?"
        raise Question("total", f"{cause} Some of the dust may be missing from it.", advice=advice)


def count_by_cause(omitted: list[Omission]) -> Iterator[str]:
    """One warning for each cause, whatever names and numbers it quotes."""
    alike: dict[object, list[Omission]] = {}
    for each in omitted:
        alike.setdefault((each.things, re.sub(r"“.*?”|[A-Z]*-?[\d.]+", "", each.cause)), []).append(each)
    for (things, name, cause), *more in alike.values():
        if more:
            names = _list_names(list(dict.fromkeys([name, *(each.name for each in more)])))
            first = f"{name}: " if any(each.cause != cause for each in more) else ""
            yield f"{len(more) + 1} {things} were left out: {names}. {first}{cause}"
        else:
            yield f"Left out: {name}: {cause}" if things == CELLS else f"{name} was left out. {cause}"


def _list_names(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + (" and others" if len(names) > _MOST_NAMED else "")


def list_left_out(table: Table, read: list[Column], others: list[Table]) -> list[LeftOut]:
    """The columns and rows beside the `read` ones, and the sheet's `others`, that hold numbers."""
    by_axis = {axis: list(columns) for axis, columns in groupby(read, lambda column: column.axis)}
    beside = [*_other_columns(table, read, by_axis), *_stray_rows(table, by_axis), *_loose_cells(table, read, others)]
    return beside + [LeftOut(list(other.axis.cells), "another table, which can be chosen") for other in others]


def _other_columns(table: Table, read: list[Column], by_axis: dict[Axis, list[Column]]) -> Iterator[LeftOut]:
    """A name alone never drops a column in silence: its numbers or both headings must show that it is no sample."""
    used = {(each.axis, each.index) for column in read for each in filter(None, (column, column.tare))}
    has_weighings = {"tare", "gross"} <= {column.heading.role for column in table.columns}
    for column in (column for column in table.columns if (column.axis, column.index) not in used):
        title = f"“{column.title}”" if column.title else "a column with no heading"
        beside = by_axis.get(column.axis, read)
        at = bisect_left(beside, column.index, key=lambda c: c.index)
        near = sorted(beside[max(at - _MOST_NAMED, 0) : at + _MOST_NAMED], key=lambda c: abs(c.index - column.index))
        own, theirs, role = column.heading, near[0].heading, role_of(column)
        are_densities = {bool(set(heading.kinds) & set(DENSITIES)) for heading in (own, theirs)}
        is_no_sample = (has_weighings and role in ("tare", "gross")) or (role and own.scale != theirs.scale)
        unlike = [c for c in near if c.heading.meaning != own.meaning or c.form != column.form]
        if any(restates(column, other) for other in unlike):  # two runs of one dust are also nearly the same
            yield LeftOut(column.cells, f"{title}, the same sample in another form")
        elif len({own.basis, theirs.basis} - {""}) > 1 or len(are_densities) > 1 or is_no_sample:
            yield LeftOut(column.cells, f"{title}, another measure than the one that was read")
        else:
            yield LeftOut(column.cells, f"{title}, which differs from what was read and may be another sample", True)


def _stray_rows(table: Table, by_axis: dict[Axis, list[Column]]) -> Iterator[LeftOut]:
    sheet = table.sheet
    for axis, columns in by_axis.items():
        for stray in axis.strays:
            cells = [sheet.cell(stray.row, n) for n in (table.size_column, *(c.index for c in columns))]
            why = {"total": "the total", "note": "a note"}.get(stray.role, "numbers with no size")
            is_warning = stray.role == "outside" and not sheet.turned and sheet.is_filled[columns[0].beside(stray)]
            yield LeftOut(cells, f"“{stray.label}”, {why}" if stray.label else why, bool(is_warning))


def _loose_cells(table: Table, read: list[Column], others: list[Table]) -> Iterator[LeftOut]:
    """What stands level with the table and belongs to none."""
    sheet, last = table.sheet, max(column.index for column in table.columns)
    loose, damaged = sheet.is_number.copy(), np.zeros_like(sheet.is_number)
    for text, cells in sheet.words.items():
        if ERROR.fullmatch(text) or is_unsplit(text):
            damaged[tuple(zip(*cells, strict=True))] = True
        if sheet.turned and table.size_column < cells[0][1] <= last + 1 and _MANY_NUMBERS.search(text):
            yield LeftOut([sheet.cell(*cells[0])], "a row that did not split into cells", True)
    loose |= damaged
    for each in (table, *others):
        view = loose if each.sheet.turned == sheet.turned else loose.T
        for column in each.columns:
            view[column.rows, column.indexes] = False
        for cell in (cell for axis in {column.axis for column in each.columns} for cell in axis.cells):
            loose[sheet.cell(*cell)] = False
    rows = np.unique([row for column in read for row in column.rows])
    for index in np.flatnonzero(loose[rows].any(axis=0)).tolist():
        own = rows[loose[rows, index]].tolist()
        cells, numbers = [sheet.cell(row, index) for row in own], sheet.numbers[own, index]
        if damaged[own, index].all():
            yield LeftOut(cells, "cells that are not numbers", True)
        elif index == last + 1 and len(own) < len(rows) / 2:  # perhaps the decimals of a value, cut off by a comma
            yield LeftOut(cells, "a number after the last value of its row", True)
        else:
            is_full = len(own) > len(rows) / 3 and (is_whole(numbers.sum()) or 98 <= numbers.max() <= 100)
            yield LeftOut(cells, f"numbers that {'may be another' if is_full else 'are no'} sample", bool(is_full))
