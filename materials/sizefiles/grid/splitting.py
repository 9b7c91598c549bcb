"""Text to rows of cells."""

import csv
import re
from collections import Counter

from materials.sizefiles.choices import CHOSEN, Decision
from materials.sizefiles.grid.cells import Rows, looks_numeric
from materials.sizefiles.limits import MAX_CELLS, MAX_LINES, check_count

_SEPARATORS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|"}
_UNIT = r"(?:[µμu]m|mm|nm|mesh|microns?|mg|g|%)(?!\S)"
# What stays in one cell though it holds a space: "< 63", "No. 200", "10 - 20 µm", "12.5 %".
_DATA_CELL = re.compile(
    rf"(?:(?:[<>≤≥#]|no\.) ?)?\S+(?: (?:[-–]|to) \d\S*)?(?: {_UNIT})?",
    re.IGNORECASE,
)
_HEADING_CELL = re.compile(r"\S+(?: \S+)*")
_HEADING_WORD = re.compile(rf"(?:% )?\S+(?: (?:/ \S+|[(\[]\S*|(?:in )?{_UNIT}(?! [a-z])))*", re.IGNORECASE)
_UP_TO_A_UNIT = re.compile(r"\S.*?(?:[)\]]|(?<![a-z])(?:[µμu]m|mm|mesh|microns?)(?!\S)|$)", re.IGNORECASE)
_SPACES = r"(?<=[^\s<>#.]) +(?=[-+]?[.,]?\d)(?!0\d)"  # before a number, but not in "< 63", "No. 4" or "1 000"
_LONGEST_HEADING = 2000
_MOST_MENDED, _MOST_COMPARED = 500, 300  # lines, and cells in each; a line that stays whole is reported later
# Some instruments do not quote the comma in a heading such as D(v,0.5), which would shift all that follow it.
_IN_BRACKETS = re.compile(r"([(\[]\w{1,2}),(?= ?[\d.]{1,4}[)\]])")
_HELD = "\\1\N{SMALL COMMA}"  # which `simplify` reads as a comma


def split(text: str, chosen: str | None) -> tuple[Rows, Decision]:
    check_count(text.count("\n") + text.count("\r") - text.count("\r\n"), MAX_LINES, "lines")
    lines = re.split(r"\r*\n|\r", re.sub(r"\r{3,}", "\r\r", text))
    separator = Decision(chosen, CHOSEN) if chosen else Decision(_detect(lines), "it gives the most numbers")
    if separator.value == "spaces":
        check_count(len(text.split()), MAX_CELLS, "cells")
        return _mend(lines, _split_at_spaces(lines), " "), separator
    mark = _SEPARATORS[separator.value]
    check_count(text.count(mark), MAX_CELLS, "cells")
    return _mend(lines, _split_at(lines, mark), mark), separator


def _mend(lines: list[str], rows: Rows, mark: str) -> Rows:
    """A line typed with another separator is split at that one, if it then has the shape of the lines around it."""
    widths = [len(row) - row.count("") for row in rows]
    usual = Counter(width for width in widths if width > 1)
    suspects = [n for n, line in enumerate(lines) if widths[n] and widths[n] < max(widths[max(n - 3, 0) : n + 4])]
    suspects += [n for n, line in enumerate(lines) if mark == "," and (";" in line or "\t" in line)]
    for n in range(1, len(rows) - 1) if mark == "\t" else ():  # a tab too many, typed to line a row up
        is_as_wide = len(rows[n]) > widths[n] == len(rows[n - 1]) == widths[n - 1] >= len(rows[n + 1])
        if is_as_wide and _numbers(rows[n - 1]) > 1:
            rows[n] = [cell for cell in rows[n] if cell]
    for n in suspects[:_MOST_MENDED]:
        near = [m for m in range(max(n - 3, 0), min(n + 4, len(rows))) if m != n and widths[m] > 1]
        model = rows[max(near, key=lambda m: (_numbers(rows[m]) > 1, usual[widths[m]], -abs(m - n)), default=n)]
        has_decimal_commas = mark != "," and any("," in lines[m] and _numbers(rows[m]) > 1 for m in near)
        for other in (r"\t", ";", r"\|", *([] if has_decimal_commas else [","]), _SPACES):
            for pattern in (other, rf" *{re.escape(mark)} *|{other}"):
                cells: list[str | float] = [cell.strip() for cell in re.split(pattern, lines[n].strip(" "))]
                if len(cells) == len(model) and _is_data(cells, model) and not _is_data(rows[n], model):
                    rows[n] = cells
    return rows


def _numbers(row: list[str | float]) -> int:
    return sum(looks_numeric(str(cell)) for cell in row[:_MOST_COMPARED])


def _is_data(row: list[str | float], model: list[str | float]) -> bool:
    """Whether it has numbers where the model has. The first may be a word, such as the pan's."""
    places = [n for n, cell in enumerate(model[:_MOST_COMPARED]) if looks_numeric(str(cell))]
    if len(places) < 2 or len(row) <= places[-1] or any(";" in str(cell) for cell in row):
        return False
    return all(looks_numeric(str(row[n])) for n in places[1:]) and len(row) - row.count("") >= len(places)


def _detect(lines: list[str]) -> str:
    filled = [line for line in lines if line.strip()]
    sample = [line[:2000] for line in filled[:: len(filled) // 100 + 1]]
    scores = {name: _score(_split_at(sample, mark)) for name, mark in _SEPARATORS.items()}
    # Spaces also split notes and dates into numbers, so they must win clearly.
    scores["spaces"] = 0.6 * _score([_DATA_CELL.findall(line) for line in sample])
    return max(scores, key=lambda name: scores[name])


def _score(rows: Rows) -> float:
    score = 0.0
    for row in rows:
        cells = [cell for cell in map(str, row) if re.search(r"\d", cell)]
        numbers = sum(map(looks_numeric, cells))
        # A tab or a semicolon inside a cell is a separator that was missed.
        if numbers and len(row) > 1 and not any(re.search(r"\d ?[;\t] ?\d", cell) for cell in cells):
            score += max(numbers - (len(cells) - numbers) / 2, 0.1)
    return score


def _split_at(lines: list[str], mark: str) -> Rows:
    rows: Rows = []
    pending = (_IN_BRACKETS.sub(_HELD, line) if mark == "," else line for line in lines)
    for line in pending:
        if '"' not in line:
            rows.append([*line.split(mark)])
            continue
        # A heading typed over several lines is quoted. An inch mark or a stray quote must not swallow the table.
        start = len(rows)
        opens = line.count('"') % 2 and re.search(rf'(^|{re.escape(mark)})"[^"]*$', line)
        closing = next((n for n, later in enumerate(lines[start + 1 : start + 5], 1) if '"' in later), 0)
        joined = closing if opens else 0
        line = " ".join([line, *(next(pending) for _ in range(joined))])
        try:
            cells = next(csv.reader([line], delimiter=mark, skipinitialspace=True))
        except csv.Error:
            cells = line.split(mark)
        rows += [[] for _ in range(joined)] + [[*cells]]
    return rows


def _split_at_spaces(lines: list[str]) -> Rows:
    """From the last line up, so that each heading can be lined up with the numbers below it."""
    rows: Rows = []
    below: list[re.Match[str]] = []
    for line in (line.expandtabs() for line in reversed(lines)):
        cells = list(_DATA_CELL.finditer(line))
        numbers = sum(looks_numeric(cell[0]) for cell in cells)
        if numbers and numbers >= len(cells) / 2:
            below = cells if len(cells) > 1 else below
            rows.append([cell[0] for cell in cells])
        else:
            rows.append(list(_heading_cells(line[:_LONGEST_HEADING], below)))
    return rows[::-1]


def _heading_cells(line: str, below: list[re.Match[str]]) -> list[str]:
    phrases = list(_HEADING_CELL.finditer(line))
    if re.search(r"[:=]", line) or not below or not phrases:
        return [phrase[0] for phrase in phrases]
    for pattern in (_HEADING_CELL, _UP_TO_A_UNIT, _HEADING_WORD):
        if len(cells := pattern.findall(line.lstrip("#; "))) == len(below):
            return cells
    if len(below) > 50:
        return [phrase[0] for phrase in phrases]
    placed = [""] * len(below)
    for phrase in phrases:
        nearest = min(range(len(below)), key=lambda n: abs(sum(below[n].span()) - sum(phrase.span())))
        placed[nearest] = f"{placed[nearest]} {phrase[0]}".strip()
    return placed
