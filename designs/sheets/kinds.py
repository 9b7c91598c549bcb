"""Every file that a document yields. The pack, the downloads, the API and the record of issued files read this list."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from designs.sheets import files, pdf
from designs.sheets.document import Document
from designs.sheets.files import File
from designs.sheets.model import step_file
from designs.sheets.pack import pack_of
from designs.sheets.templates_pdf import all_templates_file, small_stages, templates_file


class Options(NamedTuple):
    """What a file may depend on besides its document. An option that a kind ignores is left empty."""

    units: str = ""  # "si" or "us"
    paper: str = ""  # a key of `PAPERS`
    stage: int | None = None  # from 0


@dataclass(frozen=True)
class Kind:
    key: str  # stored with issued files, so it never changes
    route: str  # the name of its URL
    path: str  # the last part of its URL
    title: str
    maker: Callable[..., File]  # takes the document, and then each option in `depends_on` by name
    depends_on: tuple[str, ...] = ()  # fields of `Options`
    printed: bool = False  # it takes seconds, and may raise `PangoMissing`
    applies: Callable[[Document], bool] = lambda _: True  # it may read only the case and the result

    def options(self, units: str, paper: str, stage: int = 0) -> Options:
        """Only those that change this file, so that equal files have equal options."""
        given = Options(units, paper, stage)
        return Options(**{name: getattr(given, name) for name in self.depends_on})

    def make(self, document: Document, options: Options) -> File:
        return self.maker(document, **{name: getattr(options, name) for name in self.depends_on})


def pack_file(document: Document, units: str, paper: str) -> File:
    """Raises `PangoMissing` where PDFs cannot be made: parts should not go out without their sheet's warnings."""
    return pack_of(document, (kind.make(document, options) for kind, options in members(document, units, paper)))


def _has_small_stage(document: Document) -> bool:
    return bool(small_stages(document))


_PAGES = ("units", "paper")
PACK = Kind("pack", "pack", "pack.zip", "Fabrication pack", pack_file, _PAGES, printed=True)
# The pack's members, in its order.
MEMBERS = (
    Kind("sheet", "pdf", "sheet.pdf", "Specification sheet", pdf.sheet_file, _PAGES, printed=True),
    Kind("report", "report", "report.pdf", "Calculation report", pdf.report_file, _PAGES, printed=True),
    Kind("pattern-pages", "patterns", "patterns.pdf", "Pattern pages", pdf.pattern_file, _PAGES, printed=True),
    Kind(
        "templates",
        "templates",
        "templates.pdf",
        "Paper templates",
        templates_file,
        _PAGES,
        printed=True,
        applies=_has_small_stage,
    ),
    Kind("patterns", "dxf", "patterns.dxf", "Flat patterns", files.patterns),
    Kind("nesting", "nesting", "nested-sheets.zip", "Nested sheets", files.nested_sheets, ("units",)),
    Kind("arrangement", "arrangement", "arrangement.dxf", "General arrangement", files.arrangement, ("units", "stage")),
    Kind("gas-volume", "stl", "gas-volume.stl", "Gas volume", files.gas_volume, ("stage",)),
    Kind("bill", "bill", "bill.csv", "Bill of materials", files.bill, ("units",)),
    Kind("case", "case", "all-values.json", "Case file", files.case_file),
)
# Too long for the pack, so it is made only when it is asked for.
_ALL_TEMPLATES = Kind(
    "all-templates",
    "all_templates",
    "all-templates.pdf",
    "All paper templates",
    all_templates_file,
    _PAGES,
    printed=True,
    applies=_has_small_stage,
)
# Not in the pack either, which is the same with and without the optional extra that this needs.
STEP = Kind("step", "step", "assembly.step", "Assembly", step_file)
KINDS = {kind.key: kind for kind in (PACK, *MEMBERS, _ALL_TEMPLATES, STEP)}


def members(document: Document, units: str, paper: str) -> Iterator[tuple[Kind, Options]]:
    """What this document's pack holds, before anything is made."""
    for kind in MEMBERS:
        if kind.applies(document):
            stages = len(document.result.stages) if "stage" in kind.depends_on else 1
            yield from ((kind, kind.options(units, paper, stage)) for stage in range(stages))
