"""Stretches of numbers in a sheet's column, and the headings and titles above them."""

import numpy as np

from materials.sizefiles.grid.sheets import Sheet
from materials.sizefiles.layout.headings import Heading, read_heading
from materials.sizefiles.layout.tables import is_in_order

_LONGEST_GAP, _PAGE_BREAK = 3, 12  # rows
_HEADING_ROWS = 7


def blocks(sheet: Sheet, column: int) -> list[list[int]]:
    """The rows of each stretch of sizes. It carries on across empty rows, a note, a page break or a damaged cell."""
    rows = np.flatnonzero(sheet.is_size[:, column]).tolist()
    found = [rows[:1]]
    for index, row in enumerate(rows[1:], 1):
        if row == found[-1][-1] + 1 or _carries_on(sheet, column, found[-1][-2:], rows[index : index + 2]):
            found[-1].append(row)
        else:
            found.append([row])
    return found


def _carries_on(sheet: Sheet, column: int, before: list[int], after: list[int]) -> bool:
    filled = [row for row in range(before[-1] + 1, after[0]) if sheet.row_widths[row]]
    # Two rows of a table on each side outweigh words that only mention sizes, such as a page's title.
    rows = [*before, *after]
    is_table = np.diff(rows)[::2].tolist() == [1, 1] and sheet.is_number[rows, column : column + 2].sum() == 8
    if is_table and len(filled) <= _PAGE_BREAK and is_in_order(sheet.numbers[rows, column]):
        pairs = (map(read_heading, sheet.text[row, column : column + 2]) for row in filled)
        return not any(beside.is_quantity or (own.unit and beside.text) for own, beside in pairs)
    own = map(read_heading, sheet.text[filled, column])
    if len(filled) > _LONGEST_GAP or any(heading.is_size or heading.is_quantity for heading in own):
        return False
    sizes = sheet.numbers[rows[:3], column]
    return len(filled) <= 1 if np.isnan(sizes).any() else is_in_order(sizes)  # NaN is a label, such as the pan


def heading_rows(sheet: Sheet, first: int, column: int) -> list[int]:
    """The rows that head the sizes starting at `first`, from the top. A heading may run over several."""
    rows: list[int] = []
    nearest: list[int] = []
    named, has_unit = False, False
    for row in range(first - 1, max(first - 1 - _HEADING_ROWS, -1), -1):
        if not sheet.row_widths[row]:
            if named and sheet.row_widths[max(row - 1, 0)] < max(sheet.row_widths[rows[0]], 3):
                break
            continue
        own = read_heading(sheet.text[row, column])
        beside_number = bool(sheet.is_number[row, column + 1 : column + 2].any())
        if sheet.is_size[row, column] or (own.statistic and beside_number):
            break
        is_title = has_unit and sheet.row_widths[row] == 1 and not own.is_size
        if is_title or (named and not _continues_heading(sheet, row, own, rows, column)):
            break
        nearest = nearest or [row]
        is_aside = own.text.endswith(":") or beside_number or (own.text and sheet.row_widths[row] == 1)
        if is_aside and not (named or has_unit or own.is_size or own.position):
            continue  # a note, a subheading, or a first row whose size is damaged
        rows.insert(0, row)
        named, has_unit = named or own.names_size or (has_unit and bool(own.text)), has_unit or own.is_size
    return rows if named or has_unit else nearest


def _continues_heading(sheet: Sheet, row: int, own: Heading, below: list[int], column: int) -> bool:
    """Whether a row above a heading is more of it, and not a title or a note such as "Operator: …"."""
    if sheet.is_number[row].any() or own.text.endswith(":") or sum(": " in text for text in sheet.text[row]) > 1:
        return False
    width = sheet.row_widths[row]
    if not own.text or (width > 1 and own.is_size):
        return True
    # Other words above the sizes belong to the heading only while it has not yet said what the values are.
    beside = [read_heading(" ".join(cells)) for cells in sheet.text[below, column + 1 : column + 5].T]
    is_whole = any(heading.kinds and heading.is_quantity for heading in beside) and not own.position
    return not is_whole and width >= max(sheet.row_widths[below[0]], 3)


def heading_cells(sheet: Sheet, rows: list[int], column: int, size_column: int | None = None) -> tuple[str, ...]:
    """A column's heading. With `size_column`, a merged cell to its left, over several columns, counts too."""
    cells = [sheet.text[row, column] for row in rows]
    if size_column is not None and size_column < column and (any(cells) or not sheet.turned):
        own = read_heading(" ".join(cells))
        for index, row in enumerate(rows):
            if not cells[index] and len(left := np.flatnonzero(sheet.is_filled[row, size_column + 1 : column])):
                merged = sheet.text[row, size_column + 1 + left[-1]]
                is_under_name = read_heading(merged).kinds and not (own.is_quantity or own.role)
                cells[index] = merged if row != rows[-1] or not own.text or is_under_name else ""
    return tuple(cell for cell in cells if cell)


def heading_of(sheet: Sheet, rows: list[int], column: int) -> Heading:
    return read_heading(" ".join(heading_cells(sheet, rows, column)))


def titles(sheet: Sheet, rows: list[int], column: int, headings: list[int]) -> list[str]:
    """The texts that may speak of a table, nearest first: beside its first size, and above its headings."""
    top = headings[0] if headings else rows[0]
    left = slice(max(column - 3, 0), column)
    cells = [*sheet.text[rows[0], left], *sheet.text[headings, left].ravel()]
    for row in range(top - 1, max(top - 6, -1), -1):
        cells += sheet.text[row, left.start : column + 3].tolist()
    return [cell for cell in cells if cell in sheet.words]
