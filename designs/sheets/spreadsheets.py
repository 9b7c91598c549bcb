"""A revision's stored inputs and results as xlsx and CSV. Numbers are numbers, unrounded, with the unit beside them."""

import io
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from designs import report
from designs.exports.tables import csv_bytes
from designs.models import Revision
from designs.report import Section, Table
from designs.report.rows import TEXT, Entry, Value, section, stack_sections
from designs.revisions.contents import contents
from designs.sheets.document import Document, revision_document

LIST_HEADINGS = ("Section", "Quantity", "Value", "Unit")
MOST_COLUMN_WIDTH = 60  # characters


class Sheet(NamedTuple):
    title: str
    headings: Sequence[str]
    rows: list[list[Value]]


def results_xlsx(revision: Revision, units: str) -> bytes:
    import xlsxwriter

    output, document = io.BytesIO(), revision_document(revision)
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"title": document.title, "created": revision.created.replace(tzinfo=None)})
        heading = book.add_format({"bold": True, "bottom": 1, "bg_color": "#E8F1F8"})
        words, number = book.add_format({"text_wrap": True, "valign": "top"}), book.add_format({"valign": "top"})
        for title, headings, rows in [*_lists(revision, document, units), *map(wide, _tables(revision, units))]:
            sheet = book.add_worksheet(title)
            sheet.freeze_panes(1, 0)
            sheet.set_header(f"&C{'. '.join(document.marks)}")
            for column, cells in enumerate(zip(headings, *rows, strict=True)):
                longest = max(len(cell) for cell in cells if isinstance(cell, str))
                sheet.set_column(column, column, min(max(longest + 2, 13), MOST_COLUMN_WIDTH))
                for row, cell in enumerate(cells):
                    # Each is written as its own type: left to guess, the library would make "=1+1" a formula.
                    if isinstance(cell, int | float):
                        sheet.write_number(row, column, cell, number)
                    elif cell:
                        sheet.write_string(row, column, cell, words if row else heading)
    return output.getvalue()


def results_csv(revision: Revision, units: str) -> bytes:
    """One table, with a value on each line."""
    rows = [row for sheet in _lists(revision, revision_document(revision), units) for row in sheet.rows]
    for table in _tables(revision, units):
        for line in table.lines:
            cells = (cell for cell in line.cells if cell.value is not None)
            rows += [[f"{table.title}: {line.label}", cell.label, cell.converted, cell.unit] for cell in cells]
    return csv_bytes([LIST_HEADINGS, *rows])


def _lists(revision: Revision, document: Document, units: str) -> list[Sheet]:
    held = contents(revision, units)
    superseded = [("mark", "Do not build from this", ". ".join(document.marks), TEXT)] if document.superseded_by else []
    return [
        _list("Design", [section("marks", "Superseded", units, superseded), held.details, _record(document, units)]),
        _list("Inputs", held.inputs),
        _list("Results", held.results),
    ]


def _list(title: str, sections: Iterable[Section]) -> Sheet:
    rows: list[list[Value]] = [[one.title, row.label, row.converted, row.unit] for one in sections for row in one.rows]
    return Sheet(title, LIST_HEADINGS, rows)


def _record(document: Document, units: str) -> Section:
    """From the document, whose names stay as they were at approval."""
    issue = document.issue
    entries: list[Entry] = [
        ("marks", "Marked", ". ".join(document.marks), TEXT),
        ("team", "Issued by", document.team, TEXT),
        ("number", "Revision", issue.number, "count"),
        ("status", "Status", issue.status, TEXT),
        ("author", "Saved by", issue.author, TEXT),
        ("created", "Saved at", f"{issue.created:%Y-%m-%d %H:%M %Z}", TEXT),
        ("reason", "Reason", issue.reason, TEXT),
        ("approver", "Approved by", issue.approver, TEXT),
        ("approved", "Approved at", f"{issue.approved:%Y-%m-%d %H:%M %Z}" if issue.approved else None, TEXT),
        ("accepted", "Accepted at approval", "; ".join(issue.accepted), TEXT),
        ("not_accepted", "Approved without accepting", "; ".join(issue.not_accepted), TEXT),
        ("engine", "Calculated by", f"CycloneDesk {document.engine_version}", TEXT),
    ]
    if issue.signed_in_by:
        entries.insert(-1, ("signed_in_by", "Approver signed in by", issue.signed_in_by, TEXT))
    return section("revision", "Revision", units, entries)


def _tables(revision: Revision, units: str) -> list[Table]:
    built = report.build(revision.case, revision.result, units)
    tables = (_checks(built), built.size_classes, _curve(built), _fan_curves(built))
    return [table for table in (*tables, built.efficiency_models, built.pressure_drop_models) if table.lines]


def _checks(built: report.Report) -> Table:
    sections = [
        section(
            check.key,
            check.label,
            built.units,
            [
                ("value", "Value", check.value.as_entered, check.value.kind),
                ("relation", "Must be", check.relation, TEXT),
                ("limit", "Limit", check.limit.as_entered, check.limit.kind),
                ("status", "Verdict", check.status, TEXT),
                ("cautious", "Cautious end", check.cautious.as_entered if check.cautious else None, check.value.kind),
                ("advice", "What to change", check.advice or check.note, TEXT),
            ],
        )
        for check in built.checks
    ]
    return stack_sections("checks", "Checks", "Check", sections)


def _curve(built: report.Report) -> Table:
    result = built.result
    curves = {"Grade efficiency": result.grade_efficiency}
    if len(result.stages) > 1:
        curves |= {f"Stage {number}": stage.grade_efficiency for number, stage in enumerate(result.stages, 1)}
    curves |= {"Feed finer than this": result.feed_undersize, "Emitted dust finer than this": result.emitted_undersize}
    sections = [
        section(
            "curve",
            str(at + 1),
            built.units,
            [
                ("size", "Size", size, "micrometres"),
                *((name, name, curve[at], "fraction") for name, curve in curves.items() if curve),
            ],
        )
        for at, size in enumerate(result.curve_sizes_um)
    ]
    return stack_sections("curve", "Grade curve", "Point", sections)


def _fan_curves(built: report.Report) -> Table:
    fan = built.result.fan
    points = zip(fan.flows_m3_s, fan.fan_pressures_pa, fan.system_pressures_pa, strict=True) if fan else ()
    sections = []
    for number, (flow, rise, loss) in enumerate(points, 1):
        entries: list[Entry] = [
            ("flow", "Flow", flow, "flow"),
            ("rise", "Fan pressure", rise, "pressure_drop"),
            ("loss", "Loss in cyclones and ducts", loss, "pressure_drop"),
        ]
        sections.append(section("fan", str(number), built.units, entries))
    return stack_sections("fan_curves", "Fan balance", "Point", sections)


def wide(table: Table) -> Sheet:
    """A column's unit goes in its heading, or in a column of its own where the lines have different ones."""
    columns: list[list[Value]] = [[table.corner, *(line.label for line in table.lines)]]
    for at, heading in enumerate(table.columns):
        cells = [line.cells[at] for line in table.lines]
        units = {cell.unit for cell in cells if cell.value is not None}
        title = f"{heading} ({next(iter(units))})" if len(units) == 1 and all(units) else heading
        columns.append([title, *(cell.converted for cell in cells)])
        if len(units) > 1:
            columns.append(["Unit", *(cell.unit for cell in cells)])
    headings, *rows = map(list, zip(*columns, strict=True))
    return Sheet(table.title, headings, rows)
