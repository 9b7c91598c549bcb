"""The printed documents: the specification sheet, the calculation report, and the pages of flat patterns."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from designs.drawings.arrangement import arrangement
from designs.drawings.bank import bank_arrangement
from designs.drawings.patterns import pattern_sheets
from designs.sheets.content import SheetContent, of_stage
from designs.sheets.document import Document
from designs.sheets.files import File
from designs.sheets.pages.page_limit import MOST_PAGES, WHOLE, fits_to_try
from designs.sheets.pages.stage_views import isometric_pictures
from designs.sheets.paper import PAPERS
from designs.sheets.renderer import Asset, print_pdf
from teams.logos import media_type

STYLESHEET = Path(__file__).with_name("sheet.css")


class Drawing(NamedTuple):
    title: str
    number: str  # follows the document's
    svg: SafeString


def sheet_file(document: Document, units: str, paper: str) -> File:
    """Raises `PangoMissing` where PDFs cannot be made."""
    sheet, drawings = SheetContent(document, units), list(_arrangements(document, units, paper))
    contexts = (
        {"sheet": sheet, "drawings": drawings, "fit": fit, "notes": fit.shorten(document.details["notes"])}
        for fit in fits_to_try(sheet, PAPERS[paper].body_height)
    )
    versions = (_html("sheets/sheet.html", context, document, units, paper) for context in contexts)
    pictures = {url: Asset(png, "image/png") for url, png in isometric_pictures(document.case, document.result)}
    most = MOST_PAGES + any(stage.bank for stage in document.result.stages)  # a bank has a drawing of its own
    content = print_pdf(next(versions), _assets(document) | pictures, most_pages=most, shorter=versions)
    return File(document.file_name("sheet", ".pdf"), content, "Specification sheet, with the general arrangement")


def report_file(document: Document, units: str, paper: str) -> File:
    context = {"sheet": SheetContent(document, units), "fit": WHOLE}
    content = print_document("sheets/report.html", context, document, units, paper)
    return File(document.file_name("report", ".pdf"), content, "Calculation report: every input, check and model")


def pattern_file(document: Document, units: str, paper: str) -> File:
    context = {"drawings": list(_patterns(document, units, paper))}
    content = print_document("sheets/patterns.html", context, document, units, paper)
    return File(document.file_name("patterns", ".pdf"), content, "Flat patterns, dimensioned for marking out by hand")


def print_document(template: str, context: dict[str, Any], document: Document, units: str, paper: str) -> bytes:
    return print_pdf(_html(template, context, document, units, paper), _assets(document))


def _html(template: str, context: dict[str, Any], document: Document, units: str, paper: str) -> str:
    return render_to_string(template, context | {"document": document, "units": units, "paper": PAPERS[paper]})


def _assets(document: Document) -> dict[str, Asset]:
    assets = {"asset:sheet.css": Asset(STYLESHEET.read_bytes(), "text/css")}
    if document.logo:
        assets["asset:logo"] = Asset(document.logo, media_type(document.logo))
    return assets


def _arrangements(document: Document, units: str, paper: str) -> Iterator[Drawing]:
    case, result, size = document.case, document.result, PAPERS[paper]
    for at in range(len(result.stages)):
        if result.stages[at].bank:
            svg = bank_arrangement(case, result, units, at, size.drawing_width, size.drawing_height)
            yield Drawing(of_stage("Bank arrangement", at, result), f"BA{at + 1}", svg)
        svg = arrangement(case, result, units, at, size.drawing_width, size.drawing_height)
        yield Drawing(of_stage("General arrangement", at, result), f"GA{at + 1}", svg)


def _patterns(document: Document, units: str, paper: str) -> Iterator[Drawing]:
    case, result, size = document.case, document.result, PAPERS[paper]
    for at in range(len(result.stages)):
        pages = pattern_sheets(case, result, units, at, size.drawing_width, size.drawing_height)
        for page, svg in enumerate(pages, 1):
            title = f"{of_stage('Flat patterns', at, result)}, {page} of {len(pages)}"
            yield Drawing(title, f"FP{at + 1}.{page}", svg)
