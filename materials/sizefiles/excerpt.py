"""A sheet as the user sees it, with the cells that were read marked."""

from dataclasses import dataclass
from typing import NamedTuple

from xlsxwriter.utility import xl_col_to_name

from materials.sizefiles.grid.cells import Cell, address, parse_address, span
from materials.sizefiles.grid.sheets import Sheet
from materials.sizefiles.layout.tables import Column
from materials.sizefiles.unread_cells import LeftOut

_MOST_ROWS, _MOST_COLUMNS, _MOST_CELLS = 250, 350, 4000
_ABOVE = 6  # rows, for the headings


class Shown(NamedTuple):
    text: str
    mark: str  # "size", "value", "left-out" or ""


@dataclass(frozen=True)
class Excerpt:
    columns: list[str]  # their letters
    rows: list[tuple[int, list[Shown]]]  # each with its number
    sizes: str  # the cells that were read, as they would be pointed at
    values: str
    more: dict[str, str]  # for each side that has more cells, the first cell to show next


def excerpt_of(sheet: Sheet, columns: list[Column], left_out: list[LeftOut], start: str | None) -> Excerpt:
    """A large sheet is shown from the cell `start`, or else from just above its table."""
    height, width = sheet.text.shape
    across = min(width, _MOST_COLUMNS)
    down = min(height, _MOST_ROWS, _MOST_CELLS // across)
    sizes = [cell for axis in dict.fromkeys(column.axis for column in columns) for cell in axis.cells]
    first = sizes[0] if sizes else (0, 0)
    top, left = parse_address(start or "") or (first[0] - _ABOVE, 0 if first[1] < across / 2 else first[1] - 1)
    top, left = max(min(top, height - down), 0), max(min(left, width - across), 0)
    values = [cell for column in columns for cell in column.cells]
    marks: dict[Cell, str] = {cell: "left-out" for each in left_out for cell in each.cells}
    marks |= dict.fromkeys(values, "value") | dict.fromkeys(sizes, "size")
    indexes = range(left, left + across)
    rows = [
        (row + 1, [Shown(sheet.text[row, index], marks.get((row, index), "")) for index in indexes])
        for row in range(top, top + down)
    ]
    sides = {
        "Earlier rows": top > 0 and (max(top - down, 0), left),
        "Later rows": top + down < height and (top + down, left),
        "Earlier columns": left > 0 and (top, max(left - across, 0)),
        "Later columns": left + across < width and (top, left + across),
    }
    more = {side: address(cell) for side, cell in sides.items() if cell}
    read = [span(cells) if cells else "" for cells in (sizes, values)]
    return Excerpt(list(map(xl_col_to_name, indexes)), rows, read[0], read[1], more)
