"""A sheet for one stage is at most three pages. What does not fit gives way, least needed first."""

import math
from itertools import dropwhile
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from designs.sheets.content import SheetContent

MOST_PAGES = 3
_ALL = 1_000_000
_UNBROKEN = 18  # mm that a page break may leave empty
_LETTERS = 130  # in a line of text across the page


class Fit(NamedTuple):
    """How much is printed. The calculation report and the bill's own file hold all that is left out."""

    small: bool = False
    bill: Literal["pieces", "items", "total"] = "pieces"  # what has a line in it
    chart: bool = True
    view: bool = True  # beside the duty; the general arrangement is always printed
    revisions: int = _ALL
    notes: int = _ALL  # characters
    doubts: int = _ALL  # of the checks, and again of the warnings

    def shorten(self, notes: str) -> str:
        """Where the notes must give way, their line breaks go first, since each costs a whole line."""
        if len(notes) + _LETTERS * notes.count("\n") <= self.notes:
            return notes
        words = " ".join(notes.split())
        return words if len(words) <= self.notes else f"{words[: self.notes]}… (continued in the calculation report)"


WHOLE = Fit()
_FITS = (
    WHOLE,
    Fit(small=True),
    Fit(small=True, bill="items"),
    Fit(small=True, bill="items", chart=False, revisions=3, notes=1200),
    Fit(small=True, bill="items", chart=False, revisions=1, notes=300),
    Fit(small=True, bill="total", chart=False, revisions=1, notes=300),
    Fit(small=True, bill="total", chart=False, view=False, revisions=1, notes=100, doubts=6),
    Fit(small=True, bill="total", chart=False, view=False, revisions=1, notes=100, doubts=2),
)


def fits_to_try(sheet: "SheetContent", page_height: float) -> list[Fit]:
    """Each try costs a layout, so they start at the first that is likely to fit. No doubt is cut on a guess."""
    if len(sheet.builds) > 1:
        return [WHOLE]
    return list(dropwhile(lambda fit: fit.chart and _second_page(sheet, fit, page_height) > page_height, _FITS))


def _second_page(sheet: "SheetContent", fit: Fit, page_height: float) -> float:
    """About how many millimetres of it are filled, by sheet.css: its own parts, and what the first has no room for."""
    report, bill, line = sheet.report, sheet.bills[0], 3.8 if fit.small else 4.4
    texts = [*report.warnings, *sheet.document.details["notes"].splitlines()]
    doubts = 1 + sum(1.8 if row.advice or row.note else 1 for row in report.sheet_checks)
    doubts += sum(0.4 + 0.85 * math.ceil(len(text) / _LETTERS) for text in texts)
    flows = len(sheet.flows.lines) and len(sheet.flows.lines) + 2
    first = 150 + _wrapped_title(sheet, line) + line * (max(len(sheet.duty.lines), 11) + flows + doubts)
    lines = max(len(report.dimensions.lines), len(sheet.construction.lines)) + len(sheet.document.issues)
    lines += math.ceil(len(sheet.dimensions.note) / (_LETTERS / 2))
    lines += len(bill.pieces if fit.bill == "pieces" else bill.items)
    lines += len(sheet.stock.lines) + 2 if sheet.stock else 0
    return 64 + line * (lines + 6) + max(first + _UNBROKEN - page_height, 0)


def _wrapped_title(sheet: "SheetContent", line: float) -> float:
    """The millimetres that long names add to the title block."""
    details = sheet.document.details
    boxes = max(len(details["client"]) // 36, len(details["project"]) // 36, len(details["tag"]) // 28)
    return 1.5 * line * (len(details["name"]) // 62) + line * (boxes + len(sheet.document.team) // 75)
