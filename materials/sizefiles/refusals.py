"""Why a file has no table of sizes, and the D10, D50 and D90 that it may give instead."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from materials.sizefiles.grid.cells import ERROR, Cell, simplify
from materials.sizefiles.grid.sheets import Sheet
from materials.sizefiles.layout.headings import read_heading
from materials.sizefiles.layout.metadata import NAME_LABELS, percentile_patterns, stated_in_cell, stated_in_text
from materials.sizefiles.layout.sieves import MICROMETRES
from materials.sizefiles.layout.tables import FEWEST_SIZES, Stated

MOST_OFFERED = 200
_PATTERNS = [percentile_patterns(percent) for percent in (10, 50, 90)]
_CLOCK = re.compile(r"(elapsed|run)( ?time)?\b.*|(time|zeit)( ?[(\[/].*)?")


class ThreeSizes(NamedTuple):
    """A sample that the file describes by its D10, D50 and D90."""

    name: str
    sizes_um: tuple[float, ...]
    has_unit: bool  # if not, they are taken as µm


def find_percentiles(sheets: list[Sheet]) -> list[ThreeSizes]:
    """Those by number are passed over, as the form takes sizes by mass."""
    found = []
    for sheet in sheets:
        texts = {text: simplify(text) for text in sheet.words}
        units = {read_heading(text).unit for text in texts} & MICROMETRES.keys()
        for name, three in (*_in_cells(sheet, texts), *_in_texts(sheet, texts)):
            unit = next((s.unit for s in three if s.unit), next(iter(units)) if len(units) == 1 else "")
            sizes = tuple(float(f"{s.size * MICROMETRES[s.unit or unit or 'um']:.9g}") for s in three)
            if 0 < sizes[0] < sizes[1] < sizes[2] and all(stated.basis != "number" for stated in three):
                found.append(ThreeSizes(name or (sheet.name if len(sheets) > 1 else ""), sizes, bool(unit)))
    return list(dict.fromkeys(found))[:MOST_OFFERED]


def _in_cells(sheet: Sheet, texts: dict[str, str]) -> Iterator[tuple[str, list[Stated]]]:
    """Under three labels in a row, beside three in a column, or each just after its own label."""
    for view in (sheet, sheet.turn()):
        places = [
            sorted(cell for text in texts if label.fullmatch(texts[text]) for cell in view.words[text])[:MOST_OFFERED]
            for label, _ in _PATTERNS
        ]
        for first in places[0]:
            # "Median" may stand beside "D50", so take the first after D10, or else the last before it.
            lined = [[cell for cell in cells if cell[0] == first[0]] for cells in places]
            if not all(lined):
                continue
            labels = [next((cell for cell in cells if cell >= first), cells[-1]) for cells in lined]
            columns = [column for _, column in labels]
            if view.is_number[first[0], [min(column + 1, view.text.shape[1] - 1) for column in columns]].all():
                yield "", [stated_in_cell(view, cell, (cell[0], cell[1] + 1)) for cell in labels]
                continue
            stop = next((row for row, _ in places[0] if row > first[0]), None)
            rows = first[0] + 1 + np.flatnonzero(view.is_number[first[0] + 1 : stop, columns].all(axis=1))
            for row in rows[:MOST_OFFERED].tolist():
                yield _name(view, first, row), [stated_in_cell(view, cell, (row, cell[1])) for cell in labels]


def _name(view: Sheet, label: Cell, row: int) -> str:
    headings = [simplify(text) for text in view.text[label[0]]]
    named = (n for pattern in NAME_LABELS for n, heading in enumerate(headings) if pattern.fullmatch(heading))
    first = view.text[row, next(named, 0)]
    return "" if read_heading(first).is_size or label[1] == 0 else first


def _in_texts(sheet: Sheet, texts: dict[str, str]) -> Iterator[tuple[str, list[Stated]]]:
    found = [[stated_in_text(sheet, m) for text in texts.values() for m in p.finditer(text)] for _, p in _PATTERNS]
    if len({len(each) for each in found}) == 1:
        yield from (("", list(three)) for three in zip(*found, strict=True))


def only_percentiles(found: list[ThreeSizes]) -> str:
    d10, d50, d90 = found[0].sizes_um
    whose = f" for {len(found)} samples. The first has" if len(found) > 1 else ":"
    return (
        f"The file has no table of sizes, only D10, D50 and D90{whose} {d10:g}, {d50:g} and {d90:g}"
        f"{' µm' if found[0].has_unit else ', with no unit'}. You can enter the distribution by those three."
    )


def why_not_a_table(sheets: list[Sheet]) -> str:
    """The cause, where the file shows one."""
    texts = [simplify(text) for sheet in sheets for text in sheet.words]
    if any(sheet.is_timed or _has_clock(sheet) for sheet in sheets):
        cause = "This seems to be a raw log, a time series of counts or other readings: no sizes head its values."
        if any(re.search(r"d50 ?values|cut ?(point|size)", text) for text in texts):
            cause += " The sizes that it lists are the cut sizes of the stages or bins, not the dust's D50."
        return f"{cause} Export the mass in each size class, averaged over the test."
    for sheet in sheets:  # failed formulas are to blame only if they could be the sizes, or the values, of a table
        errors = [cell for text, cells in sheet.words.items() if ERROR.fullmatch(text) for cell in cells]
        if len(errors) >= FEWEST_SIZES and any(text[1:] and read_heading(text).is_size for text in sheet.words):
            return f"No table of sizes was found, and {sheet.quote(*min(errors))} is a formula that failed. Correct it."
    if not any(sheet.is_number.any() for sheet in sheets):
        return "The file holds no numbers that could be read, so it has no table of sizes."
    return ""


def _has_clock(sheet: Sheet) -> bool:
    for row, column in (sheet.words[text][0] for text in sheet.words if _CLOCK.fullmatch(simplify(text))):
        times = sheet.numbers[row + 1 : row + 1 + FEWEST_SIZES, column]
        if len(times) == FEWEST_SIZES and (np.diff(times) > 0).all():
            return True
    return False


NO_TABLE = (
    f"No table of sizes was found. It needs {FEWEST_SIZES} or more sizes in order, down a column or along a row, "
    "with a value beside each, under headings such as “Size (µm)” and “Passing (%)”."
)
