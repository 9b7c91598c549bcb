"""The table that the user points at, whatever the reader would have found."""

import re
from dataclasses import replace

from cyclones.errors import InputError
from materials.sizefiles.grid.cells import ERROR, Label, address, parse_address
from materials.sizefiles.grid.sheets import Sheet
from materials.sizefiles.layout.axes import Axis
from materials.sizefiles.layout.blocks import blocks, heading_cells, heading_rows, titles
from materials.sizefiles.layout.extra_rows import out_of_order
from materials.sizefiles.layout.headings import read_heading
from materials.sizefiles.layout.search import column_under
from materials.sizefiles.layout.size_columns import between
from materials.sizefiles.layout.tables import Table
from materials.sizefiles.limits import MAX_SAMPLES, check_count

_Area = tuple[range | None, range | None]  # rows and columns; None for all of them


def read_selection(sheet: Sheet, sizes: str | None, values: str | None) -> Table:
    """The sizes fill a line of cells, or span both edges. The values fill a line as long for each sample."""
    rows, columns = _area(sheet, "sizes", sizes)
    is_across = columns is None or (rows is not None and len(columns) > len(rows))
    view, (along, indexes) = (sheet.turn(), (columns, rows)) if is_across else (sheet, (rows, columns))
    if indexes is None or len(indexes) > 3:
        raise InputError("sizes", "Point at one column or row of sizes, or from the lower to the upper class edges.")
    if not view.is_size[slice(along.start, along.stop) if along else slice(None), indexes[0] : indexes[-1] + 1].any():
        raise InputError("sizes", f"There are no sizes in {sizes}.")
    if along is None:
        block = max((rows for index in indexes for rows in blocks(view, index)), key=len)
        along = range(block[0], block[-1] + 1)
    value_view, lines, value_indexes = _value_lines(sheet, view, along, values)
    check_count(len(value_indexes), MAX_SAMPLES, "samples")
    ends = [(view.label(row, indexes[0]), view.label(row, indexes[-1])) for row in along]
    labels = [between(*pair) if indexes[1:] else pair[0] for pair in ends]
    if len(lines) < len(along):  # the values lie between the edges
        if not all(label and label.form == "size" for label in labels):
            raise InputError("values", "There is one value fewer than sizes, so the sizes must all be plain edges.")
        labels, along = list(map(between, labels, labels[1:])), along[:-1]
    kept, warnings = [], []
    for n, row in enumerate(along):
        if not labels[n] and value_view.is_number[lines[n], value_indexes].any():
            text = view.text[row, indexes[0]]
            if n == 0 and read_heading(text).is_size:
                continue  # the heading, beside samples that are numbered
            if n not in (0, len(along) - 1) or any(map(str.isdigit, text)) or ERROR.fullmatch(text):
                raise InputError("sizes", f"{view.quote(row, indexes[0])} is not a size. Correct it in the file.")
            labels[n] = Label("pan")
            warnings.append(f"{view.quote(row, indexes[0])} is read as the pan.")
        if labels[n]:
            kept.append(n)
    rows_read, lines_read = [along[n] for n in kept], [lines[n] for n in kept]
    if sum(label.form != "pan" for label in filter(None, labels)) < 2:
        raise InputError("sizes", f"There are fewer than two sizes in {sizes}.")
    headings = heading_rows(view, rows_read[0], indexes[0])
    heading = read_heading(" ".join(text for index in indexes for text in heading_cells(view, headings, index)))
    cells = tuple(view.cell(row, index) for row in rows_read for index in indexes)
    heading = replace(heading, unit=sheet.unit or heading.unit, position=heading.position if heading.is_size else "")
    axis = Axis(tuple(filter(None, labels)), heading, cells)
    if len(runs := axis.runs()) > 1:
        raise InputError("sizes", out_of_order(view, rows_read[runs[1][0]], indexes[0]))
    # Values that do not stand beside their sizes have only the cell before them for a heading.
    is_beside, before = value_view is view and lines_read == rows_read, list(range(lines_read[0]))[-1:]
    above, last = (headings, indexes[-1]) if is_beside else (before, value_indexes[-1])
    read = [column_under(value_view, axis, lines_read, index, above, last) for index in value_indexes]
    if not (read := [column for column in read if len(column.present)]):
        raise InputError("values", f"There are no numbers in {values}.")
    if set(cells) & set(read[0].cells + read[-1].cells):
        raise InputError("values", "The values cannot be in the same cells as the sizes.")
    return Table(view, indexes[0], read, titles(view, rows_read, indexes[0], headings), True, warnings=warnings)


def _area(sheet: Sheet, field: str, text: str | None) -> _Area:
    if not text:
        raise InputError(field, f"Point at the {field} too: give their cells, such as B2:B12.")
    corners = [parse_address(part) for part in re.split(r"\s*(?::|-|–|\.\.)\s*", text.strip())]
    first, last = corners[0], corners[-1]
    if len(corners) > 2 or not first or not last or [n < 0 for n in first] != [n < 0 for n in last]:
        raise InputError(field, f"“{text[:40]}” names no cells. Give them as B2:B12, or a column as B, or a row as 7.")
    rows, columns = (range(min(a, b), max(a, b) + 1) if a >= 0 else None for a, b in zip(first, last, strict=True))
    height, width = sheet.text.shape
    if (rows and rows.stop > height) or (columns and columns.stop > width):
        corner = address((height - 1, width - 1))
        raise InputError(field, f"{text} reaches past the sheet, whose last cell is {corner}.")
    return rows, columns


def _value_lines(sheet: Sheet, view: Sheet, along: range, text: str | None) -> tuple[Sheet, range, list[int]]:
    """The sheet turned so that the values run down it, their rows, and a column for each sample."""
    area = _area(sheet, "values", text)
    lines, indexes = area[::-1] if view.turned else area
    if indexes and (lines is None or len(along) - len(lines) in (0, 1)):
        return view, lines or along, list(indexes)
    if lines and indexes and len(along) - len(indexes) in (0, 1):
        return view.turn(), indexes, list(lines)
    raise InputError("values", f"The sizes fill {len(along)} cells, so point at as many values for each sample.")
