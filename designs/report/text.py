"""A report as plain text, for a terminal."""

import textwrap
from collections.abc import Iterator, Sequence

from cyclones.sentences import Sentence
from designs.report.assembly import Report
from designs.report.inputs import input_sections
from designs.report.rows import Table, to_list_table

WIDTH = 100


def as_text(report: Report, title: str) -> str:
    duty = [one for one in input_sections(report.case, report.units) if one.key in ("gas", "dust", "fan", "targets")]
    tables = [*map(to_list_table, duty), *report.main_tables, report.size_classes]
    blocks = [
        [title, "=" * len(title)],
        _summary(report),
        _checks(report),
        _paragraphs(
            "Warnings", [*(limit.text for limit in report.split_limits), *map(_mark_note, report.lesser_warnings)]
        ),
        _alternatives(report),
        *(table_lines(table) for table in tables if table.lines),
        _models(report),
    ]
    return "\n\n".join(filter(None, ("\n".join(block) for block in blocks)))


def table_lines(table: Table) -> Iterator[str]:
    """Numbers end in one column, and their units start in the next."""
    columns = []
    for cells in zip(*(line.cells for line in table.lines), strict=True):
        number_width, unit_width = max(len(c.number) for c in cells), max(len(c.unit) for c in cells)
        columns.append([f"{cell.number:>{number_width}} {cell.unit:<{unit_width}}" for cell in cells])
    rows = [(line.label, *(column[at] for column in columns), line.note) for at, line in enumerate(table.lines)]
    yield table.title
    yield from _align([("", *table.columns, ""), *rows] if table.columns else rows, right=range(1, len(columns) + 1))


def _summary(report: Report) -> Iterator[str]:
    rows = [
        (
            f"{row.label} on {row.basis}" if row.basis else row.label,
            row.text,
            f"default {row.default}" if row.default else "",
            f"likely {row.likely}" if row.likely else row.spread and f"spread {row.spread}",
        )
        for row in report.headlines
    ]
    rows += [(row.label, row.text, "", row.note) for row in report.facts]
    yield from _align([row if report.result.default else (*row[:2], row[3]) for row in rows])
    notes = [report.needs, report.default_note, report.range_note, report.calibration]
    yield from (_wrap(note) for note in notes if note)


def _checks(report: Report) -> Iterator[str]:
    yield _wrap(f"Checks: {report.verdict}", "")
    yield from (_wrap(f"Hazard: {text}") for text in report.hazards)
    lines = _align([(row.status, row.label, row.value_text, row.requirement) for row in report.checks], right=(2,))
    for row, line in zip(report.checks, lines, strict=True):
        yield line
        if row.remark:
            yield _wrap(row.remark, "      ")
    yield _wrap(f"Not checked: {report.not_checked}.")


def _mark_note(text: Sentence) -> str:
    return f"Note: {text}" if text.severity == "note" else text


def _alternatives(report: Report) -> Iterator[str]:
    texts = [
        f"{line.cells[0].text}. " + " ".join(f"{cell.label}: {cell.text}." for cell in line.cells[1:])
        for line in report.alternatives.lines
    ]
    return _paragraphs("Alternatives", texts)


def _models(report: Report) -> Iterator[str]:
    texts = []
    for model in report.models:
        constants = (f" {one.text}{f' ({one.note})' if one.note else ''}." for one in model.constants)
        texts.append(f"{model.role}: {model.text}. {model.reference.rstrip('.')}.{''.join(constants)}")
    return _paragraphs("Models used", texts)


def _paragraphs(title: str, texts: Sequence[str]) -> Iterator[str]:
    if texts:
        yield title
        yield from (_wrap(text) for text in texts if text)


def _wrap(text: str, indent: str = "  ") -> str:
    return textwrap.fill(text, WIDTH, initial_indent=indent, subsequent_indent=f"{indent}  ")


def _align(rows: Sequence[Sequence[str]], right: Sequence[int] = ()) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (cell.rjust(widths[at]) if at in right else cell.ljust(widths[at]) for at, cell in enumerate(row))
        yield f"  {'   '.join(cells)}".rstrip()
