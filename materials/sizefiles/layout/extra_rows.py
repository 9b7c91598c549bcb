"""The rows in and beside a table that have numbers but no size, and the one among them that may be its pan."""

import re
from bisect import bisect_left
from dataclasses import replace
from itertools import takewhile

from materials.sizefiles.grid.cells import ERROR, Label
from materials.sizefiles.grid.sheets import Sheet
from materials.sizefiles.layout.axes import Axis, Stray
from materials.sizefiles.layout.headings import read_heading
from materials.sizefiles.layout.size_columns import SizeColumns, row_names
from materials.sizefiles.layout.tables import Column, Table, is_whole

_UNSPLIT = re.compile(r"\S{0,12}?[\d.]+(?:(?:\s*[;|/:]\s*|,\s+|\s+|,(?=\d+\.))[-+]?\d[\d.,]*+(?: ?[%g])?)+[,;]?")
_TIME = re.compile(r"\d\d?:\d\d|\d/\d\d?/\d")
_FARTHEST = 12  # rows from either end
_SUM = 0.005  # how near a total lies to the sum of rounded values


def find_strays(sheet: Sheet, sizes: SizeColumns, indexes: list[int], headings: list[int]) -> list[Stray]:
    """Those between its sizes, and those that touch either end. `at` is left for `strays_of` to count."""
    rows, columns = sorted({*sizes.rows, *sizes.size_rows(sizes.rows)}), sizes.indexes + indexes

    def has_numbers(row: int) -> bool:
        cells = sheet.text[row, sizes.indexes]
        is_heading = row in headings and not re.match(r"[\d#<>≤≥]", cells[0])
        is_damaged = any(map(is_unsplit, cells)) or any(map(ERROR.fullmatch, sheet.text[row, indexes[:5]]))
        return not is_heading and (is_damaged or bool(sheet.is_number[row, columns].any()))

    above = takewhile(has_numbers, range(rows[0] - 1, max(rows[0] - 1 - _FARTHEST, -1), -1))
    below = takewhile(has_numbers, range(rows[-1] + 1, min(rows[-1] + 1 + _FARTHEST, len(sheet.text))))
    inside = filter(has_numbers, set(range(rows[0], rows[-1])).difference(rows))
    return [_stray(sheet, row, sizes, indexes) for row in sorted((*above, *inside, *below))]


def is_unsplit(text: str) -> bool:
    return bool(_UNSPLIT.fullmatch(text)) and not _TIME.search(text)


def _stray(sheet: Sheet, row: int, sizes: SizeColumns, indexes: list[int]) -> Stray:
    names = [text for text in row_names(sheet, row, sizes.indexes) if text.strip("-–—")]
    index = next((n for n in (*sizes.read, *sizes.indexes) if sheet.text[row, n] in names), sizes.read[0])
    text = sheet.text[row, index]
    label = text if text in names else " ".join(names)
    quoted, place = sheet.quote(row, index), sheet.place(row, index)
    cause = f"{quoted} is not a size." if text else f"The size is missing in {place}."
    stray = Stray(row, 0, label, out_of_order(sheet, row, index) if sheet.is_size[row, index] else cause, "unsized")
    words = [read_heading(name) for name in names if name in sheet.words and not ERROR.fullmatch(name)]
    is_inside = sizes.rows[0] < row < sizes.rows[-1]
    if is_unsplit(text) and not sheet.is_size[row, index]:
        return stray._replace(role="unsplit", cause=f"{quoted} did not split into cells.")
    if any(word.loss for word in words) and not sheet.turned:
        return stray._replace(cause=f"“{label}” ({place}) has no size. If it was washed out, it belongs in the pan.")
    is_near = not sheet.turned or sizes.rows[0] - 2 <= row <= sizes.rows[-1] + 2  # unlike a log's "Total flow"
    if is_near and any(word.total and not word.loss for word in words):
        return stray._replace(role="total")
    if any(word.statistic or word.text.endswith(":") for word in words) or not sheet.is_filled[row, indexes].any():
        return stray._replace(role="note")
    pan = sizes.axis.pan_at
    is_past_pan = (pan == 0 and row < sizes.rows[0]) or (pan == len(sizes.rows) - 1 and row > sizes.rows[-1])
    # Exports with a sample on each row have columns of other results on both sides of the sizes.
    is_other_result = sheet.turned and not is_inside and not re.match(r"[\d#<>]", text)
    return stray._replace(role="outside") if is_past_pan or is_other_result else stray


def out_of_order(sheet: Sheet, row: int, index: int) -> str:
    phi = " If they are phi, choose that unit." if not sheet.unit and (sheet.numbers[:row, index] < 0).any() else ""
    return f"Sizes must keep rising or keep falling, but {sheet.quote(row, index)} does not.{phi}"


def strays_of(rows: list[int], strays: list[Stray], first: float, stop: float) -> tuple[Stray, ...]:
    """The strays from row `first` up to `stop`, placed among one sample's `rows`."""
    mine = strays[bisect_left(strays, first, key=lambda s: s.row) : bisect_left(strays, stop, key=lambda s: s.row)]
    return tuple(stray._replace(at=bisect_left(rows, stray.row)) for stray in mine)


def with_ends_named(table: Table, chosen: str | None) -> Table:
    """Tell the totals and the pan by their numbers and their place, whatever they are called."""
    axis, columns = table.axis, table.columns
    strays = [s._replace(role="total") if _is_sum(s, columns[:5]) and chosen != "pan" else s for s in axis.strays]
    named = replace(axis, strays=tuple(strays))
    pan = pan_candidate(named, columns[0].rows)
    if not (pan and (chosen == "pan" or (not chosen and _fits_as_pan(pan, table)))):
        return replace(table, columns=[replace(column, axis=named) for column in columns])
    at, sheet = pan.at, table.sheet
    strays = [s._replace(role="outside") if (s.at, s.role) == (at, "unsized") else s for s in strays if s is not pan]
    named = replace(
        axis,
        labels=(*axis.labels[:at], Label("pan"), *axis.labels[at:]),
        cells=(*axis.cells, sheet.cell(pan.row, table.size_column)),
        strays=tuple(stray._replace(at=stray.at + (stray.row > pan.row)) for stray in strays),
    )
    rows = sorted([*columns[0].rows, pan.row])
    read = [(column, Column.at(sheet, named, rows, column.index, ())) for column in columns]
    columns = [replace(old, axis=named, rows=rows, indexes=new.indexes, values=new.values) for old, new in read]
    called = f"“{pan.label}”" if pan.label else "The value with no size"
    warning = f"{called} ({sheet.place(pan.row, table.size_column)}) is read as the pan, as it follows the finest size."
    warnings = table.warnings if chosen else [*table.warnings, warning]
    return with_ends_named(replace(table, columns=columns, warnings=warnings), None)


def pan_candidate(axis: Axis, rows: list[int]) -> Stray | None:
    """The stray next to the finest size, if there is no pan yet."""
    row = rows[-1] + 1 if axis.descends else rows[0] - 1
    found = [stray for stray in axis.strays if stray.row == row and stray.role in ("unsized", "outside")]
    return found[0] if found and axis.pan_at is None else None


def _is_sum(stray: Stray, columns: list[Column]) -> bool:
    if stray.role not in ("unsized", "outside") or stray.at < len(columns[0].rows):
        return False
    pairs = [(column.sheet.numbers[column.beside(stray)], column.present.sum()) for column in columns]
    # Half the dust may lie in the pan, but then the two halves make up 100 %.
    return any(abs(value - total) < _SUM * total and not is_whole(value + total) for value, total in pairs)


def _fits_as_pan(stray: Stray, table: Table) -> bool:
    """Whether it makes up 100 %, or is the last and a lesser part of a stack of weighed sieves."""
    said = read_heading(stray.label)
    if any(map(str.isdigit, said.text)) or ERROR.fullmatch(said.text) or said.role or said.loss:
        return False
    for column in (column for column in table.columns[:5] if said.scale in ("", column.heading.scale)):
        value, total = column.sheet.numbers[column.beside(stray)], column.present.sum()
        whole = 1 if total < 1.02 else 100
        if column.heading.scale == "amount" or (total > 102 and not column.heading.scale and not column.is_complete):
            is_weighed = column.heading.scale == "amount" or table.axis.heading.on_sieve
            if is_weighed and table.axis.descends and 0 <= value < total:
                return True
        elif is_whole(total + value) and abs(total + value - whole) < abs(total - whole):
            return True
    return False
