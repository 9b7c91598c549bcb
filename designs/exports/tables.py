"""Rows as CSV that a spreadsheet can open safely."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

# A spreadsheet starts a cell after these separators too, where its locale expects them in place of commas.
_FORMULA_START = re.compile(r"(^|[;\t\r\n])(?=[ \"]*[=+\-@])")


def csv_bytes(rows: Iterable[Sequence[str | float | None]]) -> bytes:
    """Numbers stay numbers and text stays text. The byte-order mark tells Excel that it is UTF-8."""
    output = io.StringIO()
    csv.writer(output).writerows(
        [_escape_formula(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return output.getvalue().encode("utf-8-sig")


def _escape_formula(text: str) -> str:
    """CSV has no types, so text that would run as a formula gets the apostrophe that marks it as text."""
    return _FORMULA_START.sub(r"\1'", text)
