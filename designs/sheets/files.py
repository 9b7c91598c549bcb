"""The workshop's files, other than the sheet."""

import io
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from cyclones.fabrication import build_stage, stage_mechanical
from cyclones.fabrication.bill import bill_of_materials
from cyclones.fabrication.stl import gas_volume_stl
from designs.casefile import write_case
from designs.drawings.dxf import arrangement_dxf, nested_dxf, patterns_dxf
from designs.drawings.lettering import length_with_unit, plate_name, sheet_size, stock_units
from designs.drawings.nested import stock_name
from designs.drawings.stages import stage_builds
from designs.exports.case_file import case_file_bytes
from designs.exports.tables import csv_bytes
from designs.nesting import nest_design
from designs.sheets.document import Document
from materials.units import QUANTITIES

# Windows allows a path 260 characters, and extracts a zip into a folder of the zip's own name.
LONGEST_PATH = 99
NESTED_FOLDER = "nested sheets/"  # in the pack
_STL_HEADER = 80  # bytes
_Row = dict[str, str | float]
# Each column of the bill, and the kind of quantity in it.
_BILL_COLUMNS = {
    **dict.fromkeys(("Stage", "Item", "Part", "Material"), ""),
    **dict.fromkeys(("Thickness", "Blank length", "Blank width"), "dimension"),
    "Count": "",
    "Area": "area",
    "Mass": "mass",
    "Remark": "",
}


class File(NamedTuple):
    name: str
    content: bytes
    purpose: str


def patterns(document: Document) -> File:
    content = patterns_dxf(document.case, document.result, title=document.title, marks=document.marks)
    return File(document.file_name("patterns", ".dxf"), content, "Flat patterns, full size, in millimetres")


def arrangement(document: Document, units: str, stage: int) -> File:
    case, result = document.case, document.result
    content = arrangement_dxf(case, result, units, stage, title=document.title, marks=document.marks)
    name = document.file_name("arrangement", ".dxf", stage)
    return File(name, content, "General arrangement, full size, in millimetres")


def nested_sheets(document: Document, units: str) -> File:
    """A zip of one DXF for each different stock sheet."""
    nesting, sheets = nest_design(document.case, document.result), []
    notes = [
        f"Millimetres, full size. Pieces are {_gap(nesting.gap, units)} apart, INSIDE FACE UP: do not mirror them. "
        "Cut only the layer CUT. There is no allowance for kerf. The mark S1-2 means stage 1, item 2 of the bill."
    ]
    if nesting.left_out:
        notes.append(f"These parts are on no sheet, as they have no pattern: {', '.join(nesting.left_out)}.")
    for stage in stage_builds(document.case, document.result):
        if stage.build.left_out:
            notes.append(
                f"Left out of stage {stage.number}, see the sheet's warnings: {', '.join(stage.build.left_out)}."
            )
    total = len(nesting.layouts)
    for number, layout in enumerate(nesting.layouts, 1):
        stock = stock_name(layout, units)
        subject = f"Nested sheet {number} of {total}: cut {layout.copies}. {stock}."
        used = f"Yield {100 * layout.material_yield:.0f} %."
        content = nested_dxf(
            layout, subject, [f"{used} {notes[0]}", *notes[1:]], title=document.title, marks=document.marks
        )
        plate = (
            (plate_name(layout.thickness, layout.thickness_name, units) or length_with_unit(layout.thickness, units))
            .replace("/", "_")
            .replace("\u00a0", " ")
        )
        name = document.file_name(f"nest {number:0{len(str(total))}} ({plate}, cut {layout.copies})", ".dxf")
        sheets.append(File(name, content, stock))
    purpose = "The pieces laid on stock sheets: one DXF for each different sheet, full size, in millimetres"
    return zip_file(document, "nested sheets", shorten_names(document, sheets, NESTED_FOLDER), purpose)


def _gap(gap: float, units: str) -> str:
    return length_with_unit(gap, stock_units(units, gap))


def gas_volume(document: Document, stage: int) -> File:
    geometry, mechanical = (
        document.result.stages[stage].dimensions_m,
        stage_mechanical(document.case, document.result, stage),
    )
    has_inlet = mechanical.construction(geometry).has_inlet
    name = document.file_name("gas volume" if has_inlet else "gas volume without inlet", ".stl", stage)
    # The header is all the text that a binary STL holds.
    header = "; ".join([*document.marks, "gas volume, mm" + ("" if has_inlet else ", NO INLET")])
    content = header.encode()[:_STL_HEADER].ljust(_STL_HEADER) + gas_volume_stl(geometry, mechanical)[_STL_HEADER:]
    return File(name, content, "The inside, for layout and CFD, in millimetres")


def bill(document: Document, units: str) -> File:
    """Counts, areas and masses are for all the cyclones of a stage. Every row bears the document's marks."""
    mechanical, rows, columns = document.case.mechanical, list(_part_rows(document, units)), dict(_BILL_COLUMNS)
    if mechanical.edition > 1:  # a revision of the first keeps the bill that it had
        rows += _sheet_rows(document, units)
        columns["Yield (%)"] = ""
        if any(row.get("Plate size") for row in rows):
            columns["Plate size"] = ""
    shown = {name: QUANTITIES[kind].unit(units) for name, kind in columns.items() if kind}

    def cell(row: _Row, name: str) -> str | float | None:
        value = row.get(name)
        if name == "Remark":
            return "; ".join(filter(None, [str(value or ""), *document.marks]))
        return float(f"{shown[name].from_si(float(value)):.6g}") if name in shown and value is not None else value

    heading = [f"{name} ({shown[name].symbol})" if name in shown else name for name in columns]
    content = csv_bytes([heading, *([cell(row, name) for name in columns] for row in rows)])
    return File(document.file_name("bill of materials", ".csv"), content, "Bill of materials")


def _part_rows(document: Document, units: str) -> Iterator[_Row]:
    for at, stage in enumerate(document.result.stages):
        build = build_stage(document.case, document.result, at)
        total = bill_of_materials(build, stage.parallel)
        for line in total.lines:
            part = line.part
            yield {
                **{
                    "Stage": at + 1,
                    "Item": part.mark,
                    "Part": part.name,
                    "Material": document.case.mechanical.material,
                },
                **{"Thickness": part.thickness, "Blank length": part.length, "Blank width": part.width},
                **{"Count": line.count, "Area": line.area, "Mass": line.mass},
                "Plate size": plate_name(part.thickness, part.thickness_name, units),
            }
        left_out = f"Left out, see the sheet's warnings: {', '.join(build.left_out)}" if build.left_out else ""
        amounts = {"Count": total.piece_count, "Area": total.area, "Mass": total.mass}
        yield {"Stage": at + 1, "Part": "Stage total", "Remark": left_out, **amounts}


def _sheet_rows(document: Document, units: str) -> Iterator[_Row]:
    nesting = nest_design(document.case, document.result)
    areas = [bought.sheets * bought.length * bought.width for bought in nesting.purchases]
    for bought, area in zip(nesting.purchases, areas, strict=True):
        size = bought.length, bought.width
        yield {
            **{"Part": "Sheets to buy", "Material": bought.material},
            "Plate size": plate_name(bought.thickness, bought.thickness_name, units),
            **{"Thickness": bought.thickness, "Blank length": bought.length, "Blank width": bought.width},
            **{"Count": bought.sheets, "Area": area, "Mass": bought.mass},
            "Yield (%)": round(100 * bought.material_yield, 1),
            "Remark": "" if stock_units(units, *size) == units else sheet_size(*size, units).replace("\u00a0", " "),
        }
    remark = f"Nested {_gap(nesting.gap, units)} apart".replace("\u00a0", " ")
    yield {
        **{"Part": "Sheets to buy, total", "Count": nesting.sheet_count, "Area": sum(areas)},
        "Mass": sum(bought.mass for bought in nesting.purchases),
        "Yield (%)": round(100 * nesting.material_yield, 1),
        "Remark": remark + (f", without {', '.join(nesting.left_out)}" if nesting.left_out else ""),
    }


def case_file(document: Document) -> File:
    content = case_file_bytes(write_case(document.case), document.marked_details)
    return File(document.file_name("case", ".json"), content, "The case file, with every value written out")


def shorten_names(document: Document, files: Sequence[File], folder: str = "") -> list[File]:
    """Cuts the design's name, alike in all, until each path fits. The revision, the subject and the marks stay."""
    design = document.stem.removesuffix(f" rev {document.issue.number}")
    excess = max((len(f"{folder}{file.name}".encode()) - LONGEST_PATH for file in files), default=0)
    if excess <= 0:
        return list(files)
    short = design.encode()[:-excess].decode(errors="ignore").rstrip()
    return [file._replace(name=short + file.name.removeprefix(design)) for file in files]


def zip_file(document: Document, subject: str, members: Iterable[File], purpose: str) -> File:
    """Dated as the document is, so that the same members give the same bytes."""
    buffer, moment = io.BytesIO(), document.issue.approved or document.issue.created
    with zipfile.ZipFile(buffer, "w") as archive:
        for member in members:
            entry = zipfile.ZipInfo(member.name, moment.timetuple()[:6])
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, member.content, zipfile.ZIP_DEFLATED)
    return shorten_names(document, [File(document.file_name(subject, ".zip"), buffer.getvalue(), purpose)])[0]
