"""Values belong to the sizes that they adjoin: a table reaches sideways as far as the next sizes."""

import numpy as np

from materials.sizefiles.grid.sheets import Floats, Sheet
from materials.sizefiles.layout.blocks import heading_cells, heading_of
from materials.sizefiles.layout.headings import read_heading
from materials.sizefiles.layout.size_columns import SizeColumns, are_headed_sizes
from materials.sizefiles.layout.tables import FEWEST_SIZES, is_in_order, present

_ROUNDED = 0.005  # how far a size may differ from a copy of it


def value_columns(sheet: Sheet, sizes: SizeColumns, headings: list[int], used: np.ndarray) -> list[int]:
    """The columns of numbers up to the next sizes on the right, and those on the left that belong to no other."""
    rows, size_rows = sizes.rows, sizes.size_rows(sizes.rows)
    texts, numbers = sheet.text[size_rows, sizes.indexes[0]], sheet.numbers[size_rows, sizes.indexes[0]]

    def scan(columns: range) -> tuple[list[int], bool]:
        found: list[int] = []
        is_past_note = False  # such as a legend, the next page's title, or the labels of statistics
        for index in columns:
            own, is_repeat = sheet.numbers[size_rows, index], sheet.text[size_rows, index] == texts
            if (is_repeat | (np.abs(own - numbers) <= _ROUNDED * np.abs(numbers))).all():
                continue  # the same sizes again, on the same rows
            if not sheet.is_size[rows[0] : rows[-1] + 1, index].any():
                labels = map(read_heading, sheet.text[rows if found else [], index])
                is_text = sheet.turned and found and sheet.is_filled[:, index].any()
                is_past_note = bool(is_past_note or is_text or any(label.statistic for label in labels))
                continue
            if used[rows, index].any() or _are_other_sizes(sheet, sizes, headings, index, bool(found)):
                return found, True
            count = sheet.is_number[rows, index].sum()
            if is_past_note:
                first, this = (heading_of(sheet, headings, n) for n in (found[0], index))
                is_values = count >= max(len(rows) / 2, FEWEST_SIZES) and (this.kinds or not first.kinds)
            else:  # a few numbers under no heading are notes
                is_values = count >= len(rows) / 2 or (count and (not found or heading_cells(sheet, headings, index)))
            if found and _are_midpoints(present(own), present(numbers)):
                used[rows, index] = True
            elif is_values:
                found.append(index)
        return found, False

    right, more_follow = scan(range(sizes.indexes[-1] + 1, sheet.text.shape[1]))
    if sheet.turned and right:  # what stands above a row of sizes is notes
        names = {index: next(filter(None, sheet.text[: rows[0], index]), "") for index in right[1:]}
        return right[:1] + [n for n, name in names.items() if not (name.isalpha() and read_heading(name).total)]
    left = scan(range(sizes.indexes[0] - 1, -1, -1))[0][::-1]
    last = int(np.flatnonzero(sheet.is_size[rows].any(axis=0))[-1]) if more_follow else 0
    is_outranked = not sizes.axis.heading.is_size and sheet.is_number[rows, last].all()
    if more_follow and (left or is_outranked) and heading_of(sheet, headings, last).is_size:
        return left  # the headed sizes in the last column have their values before them
    return left + right


def _are_other_sizes(sheet: Sheet, sizes: SizeColumns, headings: list[int], index: int, after_values: bool) -> bool:
    """By their heading or, with none, by being in order, having values beside them, and not fitting this table."""
    rows = sizes.rows
    heading = heading_of(sheet, headings, index)
    if heading.is_size:
        is_like = sizes.axis.heading.text in ("", heading.text)
        return is_like or are_headed_sizes(sheet, rows, index, heading, sizes.read[0])
    if heading.is_quantity or not after_values or not sheet.is_number[rows, index + 1 : index + 2].any():
        return False
    numbers = present(sheet.numbers[rows, index])
    if len(numbers) < FEWEST_SIZES or not is_in_order(numbers):
        return False
    first, could_be = present(sheet.numbers[rows, sizes.read[0]]), numbers.min() > 0 and numbers.max() != 100
    are_channels = could_be and np.std(numbers[1:] / numbers[:-1]) < 0.02 and numbers.max() > 10 * numbers.min()
    repeats = np.isin(numbers, first).mean() > 0.8 or (are_channels and not _are_midpoints(numbers, first))
    stands_apart = could_be and not sheet.is_number[rows, index - 1].any()
    ends = [row for row in (rows[0] - 1, rows[-1] + 1) if 0 <= row < len(sheet.text)]
    # Two columns that run on past the table, where its own values have ended, stand on other rows than it does.
    is_offset = any(
        sheet.is_number[row, index : index + 2].all() and not sheet.is_filled[row, sizes.indexes[-1] + 1 :][:1].any()
        for row in ends
    )
    is_named_sample = sizes.axis.heading.is_size and bool(heading.text)
    return bool(is_offset or (not is_named_sample and (repeats or stands_apart)))


def _are_midpoints(own: Floats, sizes: Floats) -> bool:
    means = (sizes[1:] + sizes[:-1]) / 2, np.sqrt(np.abs(sizes[1:] * sizes[:-1]))
    return len(own) == len(sizes) - 1 > 1 and any(np.allclose(own, mean, rtol=_ROUNDED) for mean in means)
