"""What a file states beside its table: each sample's name, its D50, its basis and its total mass."""

import math
import re
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from materials.sizefiles.grid.cells import Cell, simplify
from materials.sizefiles.grid.sheets import Sheet
from materials.sizefiles.layout.headings import read_heading
from materials.sizefiles.layout.sieves import MICROMETRES
from materials.sizefiles.layout.tables import Column, Stated, Table

_UNIT = r"(?: ?[(\[/,]? ?(um|mm|nm|microns?)[)\]]?)?"
_MEDIAN = (
    r"(?:mass |volume |count |number |diamet\w+ |d50 )?\(?median[aeo]?(?:wert)?\)?"
    r"(?: (?:particle |grain )?(?:size|diameter))?(?: \(?d50\)?)?|[mc]md|медиана|中位粒?径"
)


def percentile_patterns(percent: int) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """A label such as "D50", "x(0.5)" or "Dv(50) µm": alone in its cell, and in a text with its number."""
    label = (
        rf"(?:[dx] ?[vxn]? ?[(\[]? ?(?:[vn] ?[,;] ?)?(?:{percent}(?:[.,]0+)?|0?[.,]{percent // 10}0?)(?: ?%)?"
        rf"(?:[,;] ?[03])?[)\]]?(?![\d.,]\d)|{percent} ?% ?(?:tile|diameter|size)"
        rf"|(?:diamet\w+|durchmesser|size|x)(?: \[\w+\])? (?:at?|al|bei) (?:q3 = )?{percent}(?:[.,]0+)? ?%"
    )
    label += f"|{_MEDIAN})" if percent == 50 else ")"
    in_text = rf"(?<![a-z/]){label}{_UNIT} ?[:= ] ?(\d+(?:[.,]\d+)?){_UNIT}"
    return re.compile(rf"{label}{_UNIT} ?[:=]?"), re.compile(in_text)


_MEDIAN_LABEL, _MEDIAN_IN_TEXT = percentile_patterns(50)
_MEDIAN_BASES = {
    "number": re.compile(r"count|number|cmd|^[dx] ?[(\[]?n|^[dx] ?50[,;] ?0\b(?! ?%)"),
    "mass": re.compile(r"mass|volume|mmd|^[dx] ?[(\[]?v|50[,;] ?3|q3"),
}
_TOTAL = (
    r"(?:(?:(?:total|initial|original|dry|sample) )+(?:mass|weight|wt\.?)(?: of (?:the )?(?:dry )?sample)?"
    r"|(?:mass|weight) of (?:the )?(?:dry )?sample|einwaage|masse totale|(?:peso|masa) (?:total|inicial))"
    r"(?: ?[(\[,]? ?gr?[)\]]?)? ?[:=]?"
)
_TOTAL_LABEL, _TOTAL_IN_TEXT = re.compile(_TOTAL), re.compile(rf"{_TOTAL} ?(\d+(?:[.,]\d+)?) ?g?")
NAME_LABELS = [
    re.compile(rf"(?:{pattern}) ?[:=]?")
    for pattern in (
        r"sample ?name|probenname|nom de l'echantillon|nombre de (?:la )?muestra",
        r"sample(?: ?(?:id|identity|ref\.?))?|probe|echantillon|muestra|amostra|campione|id ?1|name",
        r"(?:result )?file ?name|data name|product|material|(?:sample|record) (?:#|no\.?|number)",
    )
]
_BASIS_LABEL = re.compile(
    r"(?:weight(?:ing)?|basis|distribution(?: (?:bas\w+|type))?|result (?:transform )?type|mengenart) ?[:=]?"
)
_BASIS_IN_TEXT = re.compile(
    r"\bby (number|count)\b|\bnumber[- ](distribution|weighted|basis|based)|anzahlverteilung|\ben nombre\b"
    r"|(basis|base|distribution|weighting) ?[:=] ?number"
)
_MOST_LABELS = 50  # on different rows, for samples side by side


@dataclass(frozen=True)
class _Notes:
    """Looks up labelled values for the samples of one table."""

    table: Table
    columns: list[Column]
    texts: dict[str, str]  # each of the sheet's texts, simplified

    def values(self, label: re.Pattern[str], accept: Callable[[Cell], bool], enough: float = math.inf) -> list[list]:
        """For each sample, the labels that match and the cells that hold their values."""
        sheet = self.table.sheet
        labels = sorted(cell for text in self.texts if label.fullmatch(self.texts[text]) for cell in sheet.words[text])
        aligned = [[pair for pair in pairs if accept(pair[1])] for pairs in self._find_aligned(labels)]
        if any(aligned) and (len(self.columns) > 1 or sheet.turned):
            return aligned
        found = [(cell, value) for cell in labels if (value := _beside(sheet, cell, accept))]
        return self.share(found, enough)

    def share(self, found: list, enough: float = math.inf) -> list[list]:
        """Deal out what was found, in the file's order. If that comes out uneven, each gets all, if it is `enough`."""
        each, over = divmod(len(found), len(self.columns))
        if over:
            return [found if len(found) >= enough else [] for _ in self.columns]
        return [found[n * each : (n + 1) * each] for n in range(len(self.columns))]

    def _find_aligned(self, labels: list[Cell]) -> list[list[tuple[Cell, Cell]]]:
        """Values in each sample's own column, on a row that carries the label."""
        if len({column.index for column in self.columns}) < len(self.columns):  # samples one under another
            return [[] for _ in self.columns]
        by_row: dict[int, list[int]] = {}
        for row, index in labels:
            if not self.table.sheet.turned or self.table.size_column - 2 <= index < self.columns[0].index:
                by_row.setdefault(row, []).append(index)
        rows = [(row, at) for row, at in list(by_row.items())[:_MOST_LABELS] if row not in self.columns[0].rows]
        return [
            [((row, at[n - 1]), (row, column.index)) for row, at in rows if (n := bisect_left(at, column.index))]
            for column in self.columns
        ]


def annotate(table: Table, columns: list[Column], others: list[Table]) -> None:
    """Fill in the name, stated medians, noted basis and total of the columns that are to be read."""
    notes = _Notes(table, columns, {text: simplify(text) for text in table.sheet.words})
    _add_medians(notes, others)
    _add_names(notes)
    _add_basis(notes)
    _add_totals(notes)


def _beside(sheet: Sheet, label: Cell, accept: Callable[[Cell], bool]) -> Cell | None:
    """The first value to the right of a label in the file, or else below it. In a row of labels, below comes first."""
    line = sheet.text[:, label[1]] if sheet.turned else sheet.text[label[0]]
    height, width = sheet.text.shape
    is_heading = len(line) > 4 and all(text in sheet.words and text[-1] not in ":=" for text in line[:5])
    for down, across in ((1, 0), (0, 1)) if sheet.turned != is_heading else ((0, 1), (1, 0)):
        cells = ((label[0] + down * step, label[1] + across * step) for step in (1, 2, 3))
        filled = (c for c in cells if c[0] < height and c[1] < width and sheet.text[c] not in ("", "=", ":"))
        if (first := next(filled, None)) and accept(first):
            return first
    return None


def _add_medians(notes: _Notes, others: list[Table]) -> None:
    sheet = notes.table.sheet
    in_text = sorted(
        (cell, match.start(), stated_in_text(sheet, match))
        for text, simple in notes.texts.items()
        for match in _MEDIAN_IN_TEXT.finditer(simple)
        for cell in sheet.words[text]
    )
    labelled = notes.values(_MEDIAN_LABEL, lambda cell: bool(sheet.is_number[cell]), len(notes.columns))
    for column, pairs, inline in zip(notes.columns, labelled, notes.share(in_text, len(notes.columns)), strict=True):
        stated = [stated_in_cell(sheet, *pair) for pair in pairs if not _heads_list(column, *pair)]
        stated += [found for _, _, found in inline]
        if len(notes.columns) == 1:
            stated += [found for table in others if (found := _from_percentiles(table))]
        column.stated = [found for found in stated if found.size > 0]


def _heads_list(column: Column, label: Cell, value: Cell) -> bool:
    """Whether a label such as "D50" heads a number for each class, as it does an impactor's cut sizes."""
    is_full = column.sheet.is_number[column.rows, value[1]].mean() > 0.5
    is_size = column.sheet.text[label] in column.sheet.labels  # "X0.5" among "X0.6" and "X0.7"
    return is_size or bool(label[1] == value[1] and value[0] in column.rows and is_full)


def stated_in_text(sheet: Sheet, match: re.Match[str]) -> Stated:
    return Stated(sheet.numerals.number(match[2]), _unit(match[1] or match[3] or ""), _basis_of_median(match[0]))


def _basis_of_median(simple: str) -> str:
    return next((basis for basis, pattern in _MEDIAN_BASES.items() if pattern.search(simple)), "")


def stated_in_cell(sheet: Sheet, label: Cell, value: Cell) -> Stated:
    row, column = value
    after = sheet.text[row + 1 : row + 2, column] if sheet.turned else sheet.text[row, column + 1 : column + 2]
    own = sheet.labels.get(sheet.text[value])
    unit = (own and own.unit) or _unit(sheet.text[label]) or "".join(_unit(text) for text in after if len(text) < 8)
    return Stated(float(sheet.numbers[value]), unit, _basis_of_median(simplify(sheet.text[label])))


def _unit(text: str) -> str:
    unit = read_heading(text).unit
    return unit if unit in MICROMETRES else ""


def _from_percentiles(table: Table) -> Stated | None:
    """The size at 50 % in a short table of round percentages."""
    values = table.columns[0].values
    are_round = 50 in values and values.min() > 0 and (values != np.round(values)).sum() <= 2
    if len(table.columns) > 1 or table.problem or not (are_round and table.is_headed):
        return None
    return Stated(table.axis.labels[int(np.argmax(values == 50))].size, _unit(table.axis.heading.text))


def _add_names(notes: _Notes) -> None:
    sheet, columns = notes.table.sheet, notes.columns

    def is_name(cell: Cell) -> bool:
        heading = read_heading(sheet.text[cell])
        return bool(heading.text) and not (heading.is_size and heading.unit) and not heading.kinds[:1]

    for label in (label for label in NAME_LABELS if not any(label.fullmatch(simplify(c.title)) for c in columns)):
        for column, pairs in zip(columns, notes.values(label, is_name), strict=True):
            column.name = column.name or next((sheet.text[value] for _, value in pairs), "")
        inline = re.compile(rf"{label.pattern.removesuffix('?')} ?\S")
        found = sorted(
            (cell, text) for text, simple in notes.texts.items() if inline.match(simple) for cell in sheet.words[text]
        )
        for column, texts in zip(columns, notes.share(found), strict=True):
            column.name = column.name or next((re.split("[:=]", text, maxsplit=1)[-1].strip() for _, text in texts), "")
    captions_differ = len({column.caption for column in columns}) > 1 and len({column.axis for column in columns}) > 1
    shared = set.intersection(*(set(column.heading_cells) for column in columns))
    for column in columns:
        own = [cell for cell in column.heading_cells if cell not in shared or not read_heading(cell).is_quantity]
        above = list(sheet.text[: column.rows[0], column.index]) if len(columns) > 1 else []
        if not sheet.turned:
            own, above = own or [text for text in above[-4:] if text in sheet.words and not column.title], []
        caption = column.caption if captions_differ else ""
        column.name = column.name or next(filter(None, above), " ".join([caption, *own]).strip())


def _add_basis(notes: _Notes) -> None:
    sheet = notes.table.sheet

    def basis(cell: Cell) -> str:
        return read_heading(sheet.text[cell]).basis if len(sheet.text[cell]) < 25 else ""

    for_all = "number" if any(map(_BASIS_IN_TEXT.search, notes.texts.values())) else ""
    for column, pairs in zip(notes.columns, notes.values(_BASIS_LABEL, lambda cell: bool(basis(cell)), 1), strict=True):
        column.noted_basis = next((basis(value) for _, value in pairs), for_all)


def _add_totals(notes: _Notes) -> None:
    """The table's own row of totals or else, to stand in for a missing pan, the one sample mass that is noted."""
    sheet = notes.table.sheet
    in_text = [match[1] for simple in notes.texts.values() if (match := _TOTAL_IN_TEXT.fullmatch(simple))]
    labelled = notes.values(_TOTAL_LABEL, lambda cell: bool(sheet.is_number[cell]))
    for column, pairs, inline in zip(notes.columns, labelled, notes.share(in_text), strict=True):
        totals = {sheet.numbers[column.beside(row)] for row in column.axis.strays if row.role == "total"}
        totals = set() if column.tare else {total for total in totals if total > 0}
        noted = {sheet.numbers[value] for _, value in pairs}.union(map(sheet.numerals.number, inline))
        if column.axis.pan_at is None and len(noted) == 1:
            totals |= {total for total in noted if total > 0}
        column.total = float(max(totals)) if totals else None
