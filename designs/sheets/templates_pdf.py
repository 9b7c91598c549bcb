"""Full-size paper templates of a small cyclone's parts, as one PDF."""

from typing import NamedTuple

from django.utils.safestring import SafeString

from cyclones.fabrication.outlines import Box
from cyclones.fittings.construction import AIR_LEAK
from designs.drawings.stages import stage_build
from designs.drawings.svg import to_svg
from designs.drawings.templates import LARGEST_DIAMETER, most_needed, templates
from designs.sheets.document import Document
from designs.sheets.files import File
from designs.sheets.paper import BODY_WIDTH, PAPERS
from designs.sheets.pdf import print_document

MOST_PAGES, MOST_PAGES_IN_PACK = 120, 30
_TITLE_BLOCK = 26  # a drawing's, which these pages have no need of


class Entry(NamedTuple):
    """A line of the contents."""

    mark: str
    name: str
    pieces: int
    pages: int  # none if it has no template
    first: int  # from 1, among the templates' own pages


def small_stages(document: Document) -> list[int]:
    return [at for at, stage in enumerate(document.result.stages) if stage.diameter_m <= LARGEST_DIAMETER + 1e-9]


def templates_file(document: Document, units: str, paper: str) -> File:
    """No more pages than a shop would tape together."""
    content = _print_templates(document, units, paper, MOST_PAGES_IN_PACK)
    return File(document.file_name("templates", ".pdf"), content, "Paper templates, to print at full size")


def all_templates_file(document: Document, units: str, paper: str) -> File:
    content = _print_templates(document, units, paper, MOST_PAGES)
    return File(document.file_name("all templates", ".pdf"), content, "All paper templates, to print at full size")


def _print_templates(document: Document, units: str, paper: str, most_pages: int) -> bytes:
    frame = Box(0, 0, BODY_WIDTH, PAPERS[paper].drawing_height + _TITLE_BLOCK)
    stages = [stage_build(document.case, document.result, at, units) for at in small_stages(document)]
    found = [(stage, one) for stage in stages for one in templates(stage, units, frame.width, frame.height)]
    chosen, contents = most_needed([one for _, one in found], most_pages), []
    pages: list[SafeString] = []
    for at, (stage, (part, tiles)) in enumerate(found):
        mark, printed = f"S{stage.number}-{part.mark}", tiles if at in chosen else []
        contents.append(Entry(mark, part.name, part.count * stage.parallel, len(printed), len(pages) + 1))
        pages += [to_svg(tile, frame, f"Template of {mark}") for tile in printed]
    context = {
        "contents": contents,
        "warnings": [
            text.name_stage(stage.number) for stage in stages for text in stage.warnings if text.code != AIR_LEAK.code
        ],
        "pages": pages,
        "more": most_pages < MOST_PAGES and any(one.pages and at not in chosen for at, (_, one) in enumerate(found)),
    }
    return print_document("sheets/paper_templates.html", context, document, units, paper)
