"""Find every table in a sheet: a column of sizes in order, with values beside it."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from materials.sizefiles.grid.cells import suffix
from materials.sizefiles.grid.sheets import Sheet
from materials.sizefiles.layout.axes import Axis
from materials.sizefiles.layout.blocks import blocks, heading_cells, heading_of, heading_rows, titles
from materials.sizefiles.layout.extra_rows import find_strays, out_of_order, strays_of
from materials.sizefiles.layout.headings import read_heading
from materials.sizefiles.layout.size_columns import SizeColumns, size_columns
from materials.sizefiles.layout.tables import FEWEST_SIZES, Column, Table
from materials.sizefiles.layout.value_columns import value_columns
from materials.sizefiles.limits import MAX_BLOCKS, check_count


def find_tables(sheet: Sheet) -> Iterator[Table]:
    """The tables whose sizes run down a column, from left to right. Some may be parts of one."""
    used = np.zeros(sheet.text.shape, dtype=bool)
    seen = 0
    for column in _likely_columns(sheet):
        for rows in blocks(sheet, column):
            seen += 1
            check_count(seen, MAX_BLOCKS, "separate blocks of numbers")
            if rows and not used[rows[len(rows) // 2], column]:
                yield from (table for table in _tables_at(sheet, rows, column, used) if table.columns)


def _likely_columns(sheet: Sheet) -> list[int]:
    """Sizes are under a heading for size, or carry a unit, or are the first numbers of their rows."""
    first = sheet.is_size.copy()
    first[:, 1:] &= ~sheet.is_number[:, :-1]
    likely = first.sum(axis=0) >= FEWEST_SIZES
    for text, cells in sheet.words.items():
        if read_heading(text).is_size:
            likely[[column for _, column in cells]] = True
    if with_unit := [text for text, label in sheet.labels.items() if label.unit]:
        has_unit = np.frompyfunc(set(with_unit).__contains__, 1, 1)(sheet.text)
        likely |= np.sum(has_unit, axis=0) >= FEWEST_SIZES
    return np.flatnonzero(likely).tolist()


def _tables_at(sheet: Sheet, rows: list[int], column: int, used: np.ndarray) -> Iterator[Table]:
    headings = heading_rows(sheet, rows[0], column)
    heading = heading_of(sheet, headings, column)
    marked = [label for row in rows if (label := sheet.labels.get(sheet.text[row, column]))]
    is_headed = heading.is_size or len(marked) >= FEWEST_SIZES
    if len(rows) < FEWEST_SIZES and (heading.statistic or not is_headed):
        return
    is_other = not sheet.turned and (heading.is_quantity or heading.role in ("unrelated", "derived"))
    if not is_headed and (is_other or "=" in heading.text or suffix(sheet.text[rows[0], column]) in ("%", "g", "mg")):
        return  # plainly something else
    sizes = size_columns(sheet, rows, column, headings)
    if sizes is None:
        return
    is_headed = is_headed or sizes.axis.heading.is_size or sizes.axis.has_pan
    if not is_headed and sum(len(run) for run in sizes.axis.runs() if len(run) < FEWEST_SIZES) > 1:
        return
    indexes = value_columns(sheet, sizes, headings, used)
    if (names := _run_names(sheet, sizes)) is None or len(names) == 1:
        sizes = sizes.part(sheet, _without_notes(sheet, sizes, indexes))
    used[sizes.rows[0] : sizes.rows[-1] + 1, sizes.indexes + indexes] = True
    runs, problem = sizes.axis.runs(), _split_decimals(sheet, sizes, indexes, headings)
    if names is None and len(runs) > 1:
        problem = problem or out_of_order(sheet, sizes.rows[runs[1][0]], sizes.read[0])
        runs = [range(len(sizes.rows))]
    near, strays = titles(sheet, sizes.rows, column, headings), find_strays(sheet, sizes, indexes, headings)
    starts = [-math.inf, *(sizes.rows[run.start] for run in runs[1:]), math.inf]
    for n, run in enumerate(runs):
        part = sizes.part(sheet, run)
        axis = replace(part.axis, strays=strays_of(part.rows, strays, starts[n], starts[n + 1]))
        columns = [column_under(sheet, axis, part.rows, index, headings, sizes.indexes[-1]) for index in indexes]
        if names and len(runs) > 1:  # a sample's number or depth is repeated on each of its rows
            columns = [replace(c, name=names[n]) for c in columns if len(set(c.values.tolist())) > 1]
        yield Table(sheet, column, columns, near, is_headed, problem)


def _without_notes(sheet: Sheet, sizes: SizeColumns, indexes: list[int]) -> range:
    """A table ends at its pan, and before numbers out of order that stand alone or have no values."""
    count, pan = len(sizes.rows), sizes.axis.pan_at
    count = pan + 1 if pan is not None and pan >= FEWEST_SIZES - 1 and sizes.axis.descends else count
    longest = max(Axis(sizes.axis.labels[:count], sizes.axis.heading).runs(), key=len)

    def are_notes(rows: list[int]) -> bool:
        return len(longest) >= FEWEST_SIZES and (len(rows) == 1 or not sheet.is_number[np.ix_(rows, indexes)].any())

    start = longest.start if are_notes(sizes.rows[: longest.start]) else 0
    return range(start, longest.stop if are_notes(sizes.rows[longest.stop : count]) else count)


def column_under(sheet: Sheet, axis: Axis, rows: list[int], index: int, headings: list[int], sizes: int) -> Column:
    """The values in column `index`, with their heading. `sizes` is the last column of sizes."""
    cells = heading_cells(sheet, headings, index, sizes)
    if sheet.turned and headings and not read_heading(sheet.text[headings[-1], sizes]).is_size:
        cells = tuple(cell for cell in cells if cell in sheet.words)
    above = sheet.text[headings[0] - 1, [index, sizes]] if headings and headings[0] else ()
    column = Column.at(sheet, axis, rows, index, cells)
    column.caption = next((text for text in above if text in sheet.words), "")
    return column


def _run_names(sheet: Sheet, sizes: SizeColumns) -> list[str] | None:
    """A name for each sample of a table that lists one under another. None if its sizes are just out of order."""
    runs = sizes.axis.runs()
    if min(map(len, runs)) < FEWEST_SIZES:
        return None
    for index in range(min(sheet.text.shape[1], sizes.indexes[-1] + 6)):
        cells = [sheet.text[sizes.rows[run.start : run.stop], index] for run in runs]
        names = [texts[0] for texts in cells]
        if all(names) and len(set(names)) > 1 and all(set(texts) <= {texts[0], ""} for texts in cells):
            return names
    return [""] * len(runs) if len({sizes.axis.labels[run.start] for run in runs}) == 1 else None


def _split_decimals(sheet: Sheet, sizes: SizeColumns, indexes: list[int], headings: list[int]) -> str:
    """Decimal commas between commas leave whole numbers only, and more of them than there are headings."""
    separator = sheet.reading.get("separator")
    if sheet.turned or not (headings and indexes and separator and separator.value == "comma"):
        return ""
    extra = [index for index in indexes if not sheet.is_filled[headings[0] : sizes.rows[0], index:].any()]
    numbers = np.nan_to_num(sheet.numbers[np.ix_(sizes.rows, sizes.indexes + indexes)])
    if not extra or extra == indexes or (numbers % 1).any():
        return ""
    return "Rows have more cells than headings, so commas seem to mark decimals too. Separate cells with semicolons."
