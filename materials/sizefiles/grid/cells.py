"""A cell's address, and what it holds: a number, or a size's label such as "<63", "10-20 µm", "No. 200" or "Pan"."""

import math
import re
import unicodedata
from collections.abc import Iterable
from itertools import pairwise
from typing import Literal, NamedTuple

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from materials.sizefiles.choices import CHOSEN, Decision, Question

Cell = tuple[int, int]  # row and column, from 0
Rows = list[list[str | float]]  # only a workbook gives floats

_ADDRESS = re.compile(r"\$?([A-Z]{0,5})\$?([1-9]\d{0,6})?")
_NUMBER = r"(?:\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?|\d+(?:[.,]\d+)*[.]?|[.,]\d+)(?:e[-+]?\d{1,3})?"
_UNITS = {"um": "um", "micron": "um", "microns": "um", "u": "um", "мкм": "um", "mm": "mm", "мм": "mm", "nm": "nm"}
_UNITS |= {"cm": "cm", '"': "in", "''": "in", "in": "in", "in.": "in", "inch": "in", "mesh": "mesh", "#": "mesh"}
_UNIT = "|".join(map(re.escape, sorted(_UNITS, key=len, reverse=True)))
_QUANTITY = re.compile(rf"([-+]?{_NUMBER}) ?[(\[]?({_UNIT}|%|mg|kg|g)?[)\]]?")
_OPEN = re.compile(
    rf"(?:pan ?\(?)?(<=?|≤|-|under|below|less than|>=?|≥|\+|over|above|more than) ?#?({_NUMBER}) ?({_UNIT})?\)?"
)
_OPEN_ABOVE = re.compile(rf"({_NUMBER}) ?({_UNIT})? ?\+")
_RANGE = re.compile(
    rf"[-+<>]? ?({_NUMBER}) ?({_UNIT})? ?(?:-|\+|to|bis|a|\.\.\.?|~|/ ?[-+]|- ?<) ?({_NUMBER}) ?({_UNIT})?"
)
_MESH = re.compile(r"(?:no\.?|n[°o]\.?|nr\.?|#) ?(\d{1,3}(?:\.5)?)")
_INCHES = re.compile(r"(?:(\d)[ -])?(\d{1,2})/([1-9]\d?) ?(?:\"|''|in\.?|inch)?")
_PAN = re.compile(
    r"(?:(?:bottom|sieve|receiving|catch) )?(?:pan|receiver|bottom|base|fines|boden|siebboden|schale|auffangschale"
    r"|rest|fond|fondo|fundo|bandeja|charola|cazoleta|bodem|поддон|дно|底盘"
    r"|(?:back-? ?up |after[- ]?|final |end)?filt(?:er|re|ro)|back-? ?up|moc)(?: ?\(.{0,20}\))?[.:]?"
)
_IN_SERIES = re.compile(r"(\D*?)((?:[<>] ?)?\d+(?:[.,]\d+)?(?:(?: ?(?:-|to) ?| )\d+(?:[.,]\d+)?)?) ?(um|mm|nm)?(\D*)")
_SHORTEST_SERIES = 10
ERROR = re.compile(r"#[^\d\s].*[!?]|#N/?[AVD]|Err:\d+")  # as a spreadsheet shows a formula that failed
_PLAIN = re.compile(r"-?\d+(?:\.\d+)?")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # 1,500
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+") for mark in ".,"}
_MARKS = {"point": ".", "comma": ","}
_TYPOGRAPHY = str.maketrans({"μ": "u", "−": "-", "–": "-", "—": "-", "_": " ", "’": "'", "”": '"', "′": "'", "⁄": "/"})


class Label(NamedTuple):
    """A size as it is written. `other` is the second end of a range."""

    form: Literal["size", "range", "under", "over", "pan"]
    size: float = 0.0
    other: float = 0.0
    unit: str = ""


def address(cell: Cell) -> str:
    return xl_rowcol_to_cell(*cell)


def span(cells: Iterable[Cell]) -> str:
    """The rectangle around these cells, such as B2:B9."""
    rows, columns = zip(*cells, strict=True)
    return xl_range(min(rows), min(columns), max(rows), max(columns))


def parse_address(text: str) -> Cell | None:
    """A whole column, such as "B", has -1 for its row, and a whole row has -1 for its column."""
    match = _ADDRESS.fullmatch(text.strip().upper())
    if not match or not any(match.groups()):
        return None
    column = sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(match[1])))
    return int(match[2] or 0) - 1, column - 1


def simplify(text: str) -> str:
    """Lower case, without accents or typography, and with "u" for micro."""
    if not text.isascii():
        text = "".join(c for c in unicodedata.normalize("NFKD", text) if unicodedata.category(c) not in ("Mn", "Cf"))
    return " ".join(text.casefold().translate(_TYPOGRAPHY).split())


def looks_numeric(text: str) -> bool:
    simple = simplify(text[:60])
    return any(pattern.fullmatch(simple) for pattern in (_QUANTITY, _OPEN, _RANGE, _MESH))


def suffix(text: str) -> str:
    """The unit typed beside a number."""
    match = _QUANTITY.fullmatch(simplify(text))
    return match[2] or "" if match else ""


class Numerals:
    """Reads numbers as one sheet writes them, so that "1,500" is settled by the sheet's other numbers."""

    def __init__(self, texts: Iterable[str], chosen: str | None) -> None:
        self.doubtful = ""  # a number that nothing settles
        if chosen:
            self.marks, self.decision = {_MARKS[chosen]}, Decision(chosen, CHOSEN)
            return
        counts = {".": 0, ",": 0}
        for text in texts:
            for digits in _numerals_in(text):
                if _EITHER_WAY.fullmatch(digits):
                    self.doubtful = digits if "," in digits else self.doubtful
                elif (mark := max(".,", key=digits.rfind)) in digits and digits.count(mark) == 1:
                    counts[mark] += 1
        self.marks = {mark for mark, count in counts.items() if count} or {"."}
        self.doubtful = "" if any(counts.values()) else self.doubtful
        self.decision = Decision("comma" if counts[","] > counts["."] else "point", "from its numbers")

    def check(self, texts: Iterable[str]) -> None:
        """Ask, if any of these cells is a number that could be read either way."""
        for text in texts if self.doubtful else ():
            for digits in (d for d in _numerals_in(text) if "," in d and _EITHER_WAY.fullmatch(d)):
                cause = f"“{digits}” could be {digits.replace(',', '.')} or {digits.replace(',', '')}."
                raise Question("decimal", f"{cause} Which is the decimal mark?", _MARKS)

    def number(self, text: str) -> float:
        """The cell's number, or NaN. A unit beside it is passed over."""
        if "." in self.marks and _PLAIN.fullmatch(text):
            return in_range(float(text))
        match = _QUANTITY.fullmatch(simplify(text))
        return self._value(match[1]) if match else math.nan

    def label(self, text: str) -> Label | None:
        simple = simplify(text)
        label = None
        if (match := _QUANTITY.fullmatch(simple)) and simple[0] != "+":
            if match[2] is None or match[2] in _UNITS:
                label = Label("size", self._value(match[1]), unit=_UNITS.get(match[2] or "", ""))
        elif match := _OPEN.fullmatch(simple):
            under = match[1] in ("<", "<=", "≤", "-", "under", "below", "less than")
            unit = "mesh" if "#" in simple else _UNITS.get(match[3], "")
            label = Label("under" if under else "over", self._value(match[2]), unit=unit)
        elif match := _OPEN_ABOVE.fullmatch(simple):
            label = Label("over", self._value(match[1]), unit=_UNITS.get(match[2] or "", ""))
        elif (match := _RANGE.fullmatch(simple)) and match[2] in (None, match[4]):
            label = Label("range", self._value(match[1]), self._value(match[3]), _UNITS.get(match[4], ""))
        elif match := _MESH.fullmatch(simple):
            label = Label("size", float(match[1]), unit="mesh")
        elif match := _INCHES.fullmatch(simple):
            label = Label("size", int(match[1] or 0) + int(match[2]) / int(match[3]), unit="in")
        elif _PAN.fullmatch(simple):
            label = Label("pan")
        return None if label is None or math.isnan(label.size + label.other) else label

    def _value(self, numeral: str) -> float:
        mantissa, e, exponent = numeral.replace(" ", "").replace("'", "").partition("e")
        sign, digits = "-" if mantissa.startswith("-") else "", mantissa.lstrip("+-")
        last = max(".,", key=digits.rfind)
        other = "," if last == "." else "."
        if other in digits:  # 1,234.5
            whole, _, decimals = digits.rpartition(last)
            digits = f"{whole.replace(other, '')}.{decimals}" if _GROUPED[other].fullmatch(whole) else "nan"
        elif not e and _GROUPED[last].fullmatch(digits) and (last not in self.marks or digits.count(last) > 1):
            digits = digits.replace(last, "")
        try:
            return in_range(float(f"{sign}{digits.replace(',', '.')}{e}{exponent}"))
        except ValueError:  # a date or a version
            return math.nan


def labels_in_series(texts: Iterable[str], numerals: Numerals) -> dict[str, Label]:
    """Sizes inside a series of like headings, such as "Volume in (0.5 µm)", "F2-4" or "Bin0.35"."""
    series: dict[tuple[str, ...], dict[str, Label]] = {}
    for text in texts:
        match = _IN_SERIES.fullmatch(simplify(text))
        if match and (label := numerals.label(re.sub(r"(?<=\d) (?=\d)", "-", match[2]) + (match[3] or ""))):
            series.setdefault((match[1], match[3] or "", match[4]), {})[text] = label
    return {
        text: label
        for (_, unit, _), labels in series.items()
        if _are_sizes(sorted(labels.values(), key=lambda label: label[1:3]), unit)
        for text, label in labels.items()
        if label.size + label.other > 0
    }


def _are_sizes(labels: list[Label], unit: str) -> bool:
    """Classes join end to end. Other sizes are many, and carry a unit or are too uneven to be a numbering."""
    if len(labels) > 3 and sum(a.other == b.size > 0 for a, b in pairwise(labels)) >= 0.7 * (len(labels) - 1):
        return True
    is_uneven = sum(label.size % 1 > 0 for label in labels) > 4 and labels[-1].size > 10 * labels[0].size
    return len(labels) >= _SHORTEST_SERIES and (bool(unit) or is_uneven)


def _numerals_in(text: str) -> list[str]:
    if _PLAIN.fullmatch(text):
        return [text.lstrip("-")]
    return re.findall(r"\d*(?:[.,]\d+)+(?:[eE])?", text) if looks_numeric(text) else []


def in_range(value: float) -> float:
    """Zero or NaN for a number so small or large that arithmetic on it could overflow."""
    return 0.0 if abs(value) < 1e-30 else value if abs(value) < 1e30 else math.nan
