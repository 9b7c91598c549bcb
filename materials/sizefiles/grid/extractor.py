"""A script that turns the workbook or the PDF on its standard input into JSON.

It runs as a process of its own, because the libraries take whatever memory a file asks for, and one aborts if it
cannot have it. Two cells in far corners, or one damaged byte, must not take the server down.
"""

import gc
import io
import json
import re
import sys
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any
from xml.etree import ElementTree

MEMORY = 2**30
_START = r"""<(?:\w+:)?c (?=[^<>]*?\br=["']([A-Z]{1,3}[1-9]\d*))"""  # of a cell, with its address
_FILLED = re.compile(rf"{_START}[^<>]*(?<!/)>(?!\s*</)")
_ERROR = re.compile(rf"""{_START}[^<>]*?\bt=["']e["'][^<>]*(?<!/)>(?:(?:(?!c>).)*?v>([^<]+))?""", re.DOTALL)


def workbook(data: bytes, most_sheets: int, most_cells: int) -> dict[str, object]:
    """Each visible sheet's name and rows. Stops at the first count past its limit, which the caller refuses."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum
    from xlsxwriter.utility import xl_cell_to_rowcol

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets, count, parts = [], 0, _sheet_xml(data)
    for entry in book.sheets_metadata if len(book.sheet_names) <= most_sheets else ():
        if entry.typ == SheetTypeEnum.WorkSheet and entry.visible == SheetVisibleEnum.Visible:
            xml, load = parts.get(entry.name, ""), book.get_sheet_by_name
            # The XML tells the sheet's size before the library takes the memory for it.
            cells = list(map(xl_cell_to_rowcol, _FILLED.findall(xml))) or [load(entry.name).end or (0, 0)]
            lowest, widest = max(cells), max(cells, key=lambda cell: cell[::-1])
            if (count := count + (lowest[0] + 1) * (widest[1] + 1)) > most_cells:
                return {"sheet_count": 1, "farthest": (entry.name, lowest, widest)}
            rows = [list(map(_cell, row)) for row in load(entry.name).to_python(skip_empty_area=False)]
            for address, error in _ERROR.findall(xml):  # such as #DIV/0!, which the library gives as empty
                with suppress(IndexError):
                    row, column = xl_cell_to_rowcol(address)
                    rows[row][column] = error or "#N/A"
            sheets.append((entry.name, rows))
    return {"sheet_count": len(book.sheet_names), "sheets": sheets}


def _cell(value: object) -> str | float:
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else str(value)


def _sheet_xml(data: bytes) -> dict[str, str]:
    """Of an xlsx file, by the sheets' names."""
    with suppress(zipfile.BadZipFile, KeyError), zipfile.ZipFile(io.BytesIO(data)) as archive:
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        parts = {link.attrib["Id"]: link.attrib["Target"].removeprefix("/").removeprefix("xl/") for link in links}
        sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet")
        ids = ((s.attrib["name"], link) for s in sheets for key, link in s.items() if key.endswith("}id"))
        return {name: archive.read(f"xl/{parts[link]}").decode(errors="replace") for name, link in ids if link in parts}
    return {}


def pdf(data: bytes, most_pages: int, most_words: int) -> dict[str, object]:
    """Each page's lines, as words with their left and right ends. Stops past a limit, likewise."""
    import pdfplumber.utils

    lines, count = [], 0
    with pdfplumber.open(io.BytesIO(data)) as document:
        for page in document.pages if len(document.pages) <= most_pages else ():
            words = pdfplumber.utils.extract_words(list(_letters(page.layout, {})), x_tolerance_ratio=0.15)
            page.close()
            if (count := count + len(words)) > most_words:
                break
            found = pdfplumber.utils.cluster_objects(words, lambda word: (word["top"] + word["bottom"]) / 2, 2)
            for line in found:
                if line not in (found[0], found[-1]) or [word["text"] for word in line] != [str(page.page_number)]:
                    lines.append(sorted((word["x0"], word["x1"], word["text"]) for word in line))
        return {"page_count": len(document.pages), "word_count": count, "lines": lines}


def _letters(items: Iterable[Any], seen: dict[object, float]) -> Iterator[dict[str, Any]]:
    """The upright letters, but not one printed over another for bold. pdfplumber's `dedupe_chars` is quadratic."""
    for item in items:
        if isinstance(item, Iterable):
            yield from _letters(item, seen)
        elif getattr(item, "upright", False):
            text, x, y = item.get_text(), int(item.x0), int(item.y1)
            if all(abs(seen.get((text, x + i, y + j), 1e9) - item.x0) > 1 for i in (-1, 0, 1) for j in (-1, 0, 1)):
                seen[text, x, y] = item.x0
                box = {"x0": item.x0, "x1": item.x1, "top": -item.y1, "doctop": -item.y1, "bottom": -item.y0}
                yield {"text": text, "size": item.size, "upright": True, **box}


if __name__ == "__main__":
    with suppress(ImportError, ValueError, OSError):  # not every system has these limits
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    gc.set_threshold(200_000)  # a page is very many small objects, and little garbage
    read = {"workbook": workbook, "pdf": pdf}[sys.argv[1]]
    print(json.dumps(read(sys.stdin.buffer.read(), *map(int, sys.argv[2:]))))
