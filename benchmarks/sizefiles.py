"""Reading a PDF at the reader's limit of words, against a short one. The time for each word must not grow."""

import io
import os
from statistics import NormalDist

from pypdf import PdfWriter
from pypdf.generic import ContentStream, DictionaryObject, NameObject

from benchmarks.ratios import Ratio
from materials.sizefiles import read_size_file
from materials.sizefiles.grid import extraction

SHAPES = {  # pages, rows on each, columns
    "8 pages of 100 rows by 12 columns": (8, 100, 12),
    "50 pages of 99 rows by 20 columns": (50, 99, 20),
    "one page of 990 rows by 100 columns": (1, 990, 100),
    "one page of 49 rows by 2000 columns": (1, 49, 2000),
}
SHORT = (8, 25, 12)


def run() -> list[Ratio]:
    extraction._SECONDS = 600  # processor time is measured, so a busy machine must not stop the run
    start = _seconds(1, 10, 2)  # of the process that opens a PDF
    short = (_seconds(*SHORT) - start) / _words(*SHORT)
    ratios = []
    for name, shape in SHAPES.items():
        seconds, words = _seconds(*shape), _words(*shape)
        detail = f"{words:,} words in {seconds:.1f} s"
        name = f"Time for a word on {name}, over that in {_words(*SHORT):,} words"
        ratios.append(Ratio(name, (seconds - start) / words / short, at_most=2, detail=detail))
    return ratios


def _words(pages: int, rows: int, columns: int) -> int:
    return pages * (rows + 1) * columns


def _seconds(pages: int, rows: int, columns: int) -> float:
    """Processor time, with that of the child process."""
    data, before = _report(pages, rows, columns), sum(os.times()[:4])
    samples = read_size_file(data).samples
    assert len(samples) == pages * (columns - 1)
    return sum(os.times()[:4]) - before


def _report(pages: int, rows: int, columns: int) -> bytes:
    """Each page is a table of sizes, and the percentages of its samples that pass them."""
    writer, packed = PdfWriter(), io.BytesIO()
    font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}
    fonts = DictionaryObject({NameObject("/F"): DictionaryObject({NameObject(k): NameObject(font[k]) for k in font})})
    for _ in range(pages):
        lines = [["Size/um", *(f"S{n}" for n in range(1, columns))]]
        for step in (3 * row / rows for row in range(rows)):
            passing = (100 * NormalDist(1 + n / columns, 0.3).cdf(step) for n in range(1, columns))
            lines.append([f"{10**step:.3f}", *(f"{value:.2f}" for value in passing)])
        page, content = writer.add_blank_page(30 * (columns + 1), 7 * (rows + 3)), ContentStream(None, writer)
        words = (
            f"BT /F 5 Tf {30 * x + 10} {7 * (rows + 1 - y)} Td ({word}) Tj ET"
            for y, line in enumerate(lines)
            for x, word in enumerate(line)
        )
        content.set_data("\n".join(words).encode())
        page[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): fonts})
        page.replace_contents(content)
    writer.write(packed)
    return packed.getvalue()
