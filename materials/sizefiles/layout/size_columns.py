"""The sizes of one table, which may take several columns: both class edges, or a sieve's number and its opening."""

from dataclasses import replace
from itertools import pairwise, permutations
from typing import NamedTuple

import numpy as np

from materials.sizefiles.grid.cells import Label
from materials.sizefiles.grid.sheets import Sheet
from materials.sizefiles.layout.axes import Axis
from materials.sizefiles.layout.blocks import heading_of
from materials.sizefiles.layout.headings import Heading, read_heading
from materials.sizefiles.layout.sieves import MESHES, MICROMETRES
from materials.sizefiles.layout.tables import FEWEST_SIZES, is_whole, present

_MOST_COLUMNS = 8
_IN_STEP = 0.4  # in log size; sieve numbers times their openings vary this much


class SizeColumns(NamedTuple):
    indexes: list[int]  # all that name the sizes
    read: list[int]  # those that the labels come from
    rows: list[int]
    axis: Axis
    is_staggered: bool = False  # each of `rows` lies between the rows of its edges

    def size_rows(self, rows: list[int]) -> list[int]:
        return [rows[0] - 1, *(row + 1 for row in rows)] if self.is_staggered else rows

    def part(self, sheet: Sheet, run: range) -> "SizeColumns":
        rows = self.rows[run.start : run.stop]
        cells = tuple(sheet.cell(row, index) for row in self.size_rows(rows) for index in self.read)
        return self._replace(rows=rows, axis=Axis(self.axis.labels[run.start : run.stop], self.axis.heading, cells))


def size_columns(sheet: Sheet, rows: list[int], column: int, headings: list[int]) -> SizeColumns | None:
    """The sizes that start with `rows` of `column`. None if they only number the rows."""
    found = {column: heading_of(sheet, headings, column)}
    if staggered := _read_staggered(sheet, rows, column, found[column]):
        return staggered
    for index in range(column + 1, min(column + _MOST_COLUMNS, sheet.text.shape[1])):
        heading = heading_of(sheet, headings, index)
        if not sheet.is_size[rows, index].any():
            continue
        is_another_size = heading.text != found[column].text and are_headed_sizes(sheet, rows, index, heading, column)
        is_values = heading.scale and not heading.position
        if not (is_another_size or (not is_values and _belongs_with_edges(sheet, rows, list(found), index))):
            break
        found[index] = heading
    indexes = list(found)
    rows = _all_rows(sheet, rows, indexes, headings)
    if pair := _edge_pair(sheet, rows, found):
        # The unit may stand over the midpoints beside the edges.
        named = [*sorted(pair), *(index for index in found if found[index].is_size)]
        named = named[:2] if any(found[index].is_size for index in pair) else named
        read, heading = list(pair), read_heading(" ".join(dict.fromkeys(found[index].text for index in named)).strip())
        labels = [between(sheet.label(row, pair[0]), sheet.label(row, pair[1])) for row in rows]
    elif usable := [index for index in indexes if not _counts_rows(sheet, rows, index, found[index])]:
        best = max(usable, key=lambda index: _preference(sheet, rows, index, found[index]))
        read, heading, labels = [best], found[best], [sheet.label(row, best) for row in rows]
    else:
        return None
    for n, label in enumerate(labels):
        if (label is None or (label.form == "size" and n in (0, len(rows) - 1))) and _is_pan(sheet, rows[n], indexes):
            labels[n] = Label("pan")
    kept = [(row, label) for row, label in zip(rows, labels, strict=True) if label]
    axis = Axis(tuple(label for _, label in kept), replace(heading, unit=sheet.unit or heading.unit))
    return SizeColumns(indexes, read, [row for row, _ in kept], axis) if kept else None


def are_headed_sizes(sheet: Sheet, rows: list[int], index: int, heading: Heading, first: int) -> bool:
    """A sample may be called "Second sieving", so with no unit of length, the numbers must bear out the heading.

    They do if they keep in step with the `first` sizes, as openings and sieve numbers do, or else are in order.
    """
    if not heading.is_size or heading.unit not in ("", *MESHES):
        return heading.is_size
    own, theirs = sheet.numbers[rows, index], sheet.numbers[rows, first]
    numbers, both = present(own), (own > 0) & (theirs > 0)
    if len(numbers) < max(FEWEST_SIZES, len(rows) / 2):  # labels such as "No. 4"
        return True
    if both.sum() >= FEWEST_SIZES:
        return any(np.ptp(np.log(own[both]) + way * np.log(theirs[both])) < _IN_STEP for way in (1, -1))
    return not is_whole(numbers.sum()) and abs(np.sign(np.diff(numbers)).mean()) > 0.8


def _all_rows(sheet: Sheet, rows: list[int], indexes: list[int], headings: list[int]) -> list[int]:
    """Every row that any of the columns gives a size, but for a row of totals."""

    def has_size(row: int) -> bool:
        is_free = 0 <= row < len(sheet.text) and row not in headings
        return is_free and bool(sheet.is_size[row, indexes].any() or _is_pan(sheet, row, indexes))

    first, last = rows[0], rows[-1]
    while has_size(first - 1):
        first -= 1
    while has_size(last + 1):
        last += 1
    rows = sorted({*rows, *filter(has_size, set(range(first, last + 1)).difference(rows))})
    has_total = len(rows) > 1 and any(h.total or h.loss for h in map(read_heading, row_names(sheet, rows[-1], indexes)))
    return rows[:-1] if has_total else rows


def row_names(sheet: Sheet, row: int, indexes: list[int]) -> list[str]:
    """What a row is called, among the sizes or in a column of sieve or stage names before them."""
    return sheet.text[row, max(indexes[0] - 2, 0) : indexes[-1] + 1].tolist()


def _read_staggered(sheet: Sheet, rows: list[int], column: int, heading: Heading) -> SizeColumns | None:
    """Reports print each value on a line of its own, between the two edges of its class."""
    inside = [row + 1 for row in rows[:-1]]
    if not heading.is_size or len(rows) < 2 or column + 1 == sheet.text.shape[1] or (np.diff(rows) != 2).any():
        return None
    edges = sheet.numbers[rows, column].tolist()
    if sheet.is_filled[rows, column + 1].any() or np.isnan([*edges, *sheet.numbers[inside, column + 1]]).any():
        return None
    axis = Axis(tuple(Label("range", *pair) for pair in pairwise(edges)), heading)
    return SizeColumns([column], [column], inside, axis, is_staggered=True)


def _follows(sheet: Sheet, rows: list[int], lower: int, upper: int) -> bool:
    """Whether each class starts where its neighbour ends."""
    low, high = sheet.numbers[rows, lower], sheet.numbers[rows, upper]
    joined = max((low[1:] == high[:-1]).sum(), (low[:-1] == high[1:]).sum())
    return bool(len(rows) > 2 and joined >= max(2, 0.7 * (len(rows) - 1)) and not (low > high).any())


def _belongs_with_edges(sheet: Sheet, rows: list[int], found: list[int], index: int) -> bool:
    """Whether it is the other edge of a column found, or lies within classes found, or starts a second list of them."""
    if any(_follows(sheet, rows, other, index) or _follows(sheet, rows, index, other) for other in found):
        return True
    if len(found) < 2:
        return False
    own, sizes = sheet.numbers[rows[1:-1], index], sheet.numbers[np.ix_(rows[1:-1], found)]
    is_within = len(own) > 2 and ((sizes.min(axis=1) < own) & (own < sizes.max(axis=1))).all()
    is_paired = index + 1 < sheet.text.shape[1] and _follows(sheet, rows, index, index + 1)
    return bool(is_within or (is_paired and np.allclose(own, sizes[:, 0], rtol=0.9)))


def _edge_pair(sheet: Sheet, rows: list[int], found: dict[int, Heading]) -> tuple[int, int] | None:
    for lower, upper in permutations(found, 2):
        headed = (found[lower].position, found[upper].position) == ("lower", "upper")
        if headed or _follows(sheet, rows, lower, upper):
            return lower, upper
    return None


def between(low: Label | None, high: Label | None) -> Label | None:
    if low and high and low.form == high.form == "size":
        return Label("range", low.size, high.size, high.unit or low.unit)
    if high and high.form != "pan":
        return high if high.form != "size" else high._replace(form="under")
    return low._replace(form="over") if low and low.form == "size" else low


def _is_pan(sheet: Sheet, row: int, indexes: list[int]) -> bool:
    return any(sheet.labels.get(text) == Label("pan") for text in row_names(sheet, row, indexes))


def _counts_rows(sheet: Sheet, rows: list[int], index: int, heading: Heading) -> bool:
    numbers = present(sheet.numbers[rows, index])
    counts = len(numbers) > 2 and numbers.min() in (0, 1) and (np.abs(np.diff(numbers)) == 1).all()
    is_size = heading.is_size or (sheet.unit == "phi" and not heading.role)
    return bool(counts) and (heading.unit == "mesh" or not is_size)


def _preference(sheet: Sheet, rows: list[int], index: int, heading: Heading) -> tuple[bool, ...]:
    """Ranges say more than single sizes, an opening more than a sieve's number, and an edge more than a midpoint."""
    label = sheet.label(rows[len(rows) // 2], index) or Label("size")
    units = {heading.unit, label.unit} - {""}
    return label.form == "range", sheet.unit in units, bool(units & set(MICROMETRES)), heading.position != "middle"
