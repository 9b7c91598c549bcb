"""A PDF's text to rows of cells, by where the words stand on the page."""

import re
from bisect import bisect_left, bisect_right
from itertools import groupby
from typing import NamedTuple

from cyclones.errors import InputError
from materials.sizefiles.grid.cells import Rows, looks_numeric
from materials.sizefiles.grid.extraction import extract
from materials.sizefiles.limits import MAX_PAGES, MAX_WORDS, check_count

_TYPE_IT = "Type its table in under “Upload or paste”, or its D10, D50 and D90 under “Enter or blend”."
_UNREADABLE = f"This cannot be opened as a PDF: it is damaged or has a password. {_TYPE_IT}"
_WIDEST_SPACE = 1.3  # in letters of average width; a wider gap parts two cells
_THOUSANDS, _THOUSANDS_GAP = re.compile(r"[<>]? ?[1-9]\d{0,2}( \d{3})+([.,]\d+)?"), 0.65
_TWO_HEADINGS = re.compile(r".*[a-zµμ%][)\]] [A-Z%]\S*")  # a unit ends the first


class _Text(NamedTuple):
    left: float
    right: float
    text: str


def read_pdf(data: bytes) -> Rows:
    """The pages follow each other in one sheet, as a table may run over several."""
    document = extract("pdf", data, (MAX_PAGES, MAX_WORDS), _UNREADABLE)
    check_count(document["page_count"], MAX_PAGES, "pages")
    check_count(document["word_count"], MAX_WORDS, "words")
    lines = [_phrases([_Text(*word) for word in line]) for line in document["lines"]]
    if not any(letter.isdigit() for line in lines for cell in line for letter in cell.text):
        raise InputError("file", f"This PDF has no numbers as text. It may be a scan, which is a picture. {_TYPE_IT}")
    rows: Rows = []
    columns: list[_Text] = []
    # From the last line up, so that headings take the columns of the numbers below them.
    bands = groupby(reversed(lines), lambda line: 3 * sum(looks_numeric(cell.text) for cell in line) >= len(line))
    for is_data, group in bands:
        band = list(group)
        columns = _columns(band) if is_data else columns
        rows += [_place(line, columns) for line in band]
    return rows[::-1]


def _phrases(words: list[_Text]) -> list[_Text]:
    letter = sum(word.right - word.left for word in words) / max(sum(len(word.text) for word in words), 1)
    phrases = words[:1]
    for word in words[1:]:
        last = phrases[-1]
        gap, both = (word.left - last.right) / (letter or 1), f"{last.text} {word.text}"
        are_two = all(looks_numeric(each.text) for each in (last, word)) or _TWO_HEADINGS.fullmatch(both[-60:])
        if (gap < _WIDEST_SPACE and not are_two) or (gap < _THOUSANDS_GAP and _THOUSANDS.fullmatch(both)):
            phrases[-1] = _Text(last.left, word.right, both)
        else:
            phrases.append(word)
    return phrases


def _columns(band: list[list[_Text]]) -> list[_Text]:
    """The stretches of the page that these lines fill. The fullest lines go first, so a long label joins no two."""
    columns: list[_Text] = []
    for line in sorted(band, key=len, reverse=True):
        for cell in line:
            start, stop = _under(cell, columns)
            if start >= stop:
                columns.insert(start, cell)
            elif stop == start + 1 and looks_numeric(cell.text):
                columns[start] = _Text(min(columns[start].left, cell.left), max(columns[start].right, cell.right), "")
    return columns


def _under(cell: _Text, columns: list[_Text]) -> tuple[int, int]:
    """The first column that it overlaps, and the one past the last."""
    start = bisect_right(columns, cell.left, key=lambda column: column.right)
    return start, bisect_left(columns, cell.right, key=lambda column: column.left)


def _place(line: list[_Text], columns: list[_Text]) -> list[str | float]:
    """Each text under its nearest column, and after the text before it."""
    row: list[str | float] = []
    for cell in line:
        start, stop = _under(cell, columns)
        near = enumerate(columns[max(start - 1, 0) : stop + 1], max(start - 1, 0))
        overlaps = {n: min(cell.right, column.right) - max(cell.left, column.left) for n, column in near}
        nearest = max(overlaps, key=lambda n: overlaps[n], default=0)
        row += [""] * (nearest - len(row) if len(line) < len(columns) else 0) + [cell.text]
    return row
