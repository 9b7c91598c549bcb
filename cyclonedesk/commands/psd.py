"""Read a particle size file, with a flag for each choice that the web preview offers."""

import argparse
import json
from dataclasses import fields
from pathlib import Path
from typing import Any

from cyclonedesk.cli import BAD_INPUT
from cyclones.errors import InputError
from cyclones.numerics.size_fits import fit_table
from materials.sizefiles import Choices, Question, Sample, SizeFile
from materials.sizefiles.choices import OPTIONS
from materials.sizefiles.excerpt import Excerpt
from materials.sizefiles.limits import MAX_BYTES
from materials.sizefiles.reader import Contents, FoundTables
from materials.sizes.forms import write_sizes
from materials.sizes.summary import describe, means
from materials.units import show

_MARKS = {"size": "[{}]", "value": "<{}>", "left-out": "({})", "": "{}"}
_WIDEST_CELL = 24


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="CSV, TSV, text, xls, xlsx, a PDF with text, or a Coulter $ls")
    parser.add_argument("--json", action="store_true", help="print one JSON object, with each sample's case-file sizes")
    parser.add_argument("--sample", metavar="NAME", help="only the sample with this name, or this number from 1")
    parser.add_argument("--fit", action="store_true", help="add log-normal and Rosin-Rammler fits with their error")
    parser.add_argument("--show", action="store_true", help="print the sheet, with the cells that were read marked")
    place = parser.add_argument_group(
        "where the table is", "Give these if the table is not found, or is the wrong one."
    )
    place.add_argument("--sheet", type=int, metavar="N", help="which of a workbook's sheets that are not empty, from 1")
    place.add_argument(
        "--sizes", metavar="CELLS", help="the sizes, as A2:A12, a column A or a row 7; A2:B12 for both edges"
    )
    place.add_argument("--values", metavar="CELLS", help="the values, likewise; C2:E12 for three samples")
    group = parser.add_argument_group("how to read it", "What is left out is worked out from the file, or asked.")
    group.add_argument("--table", type=int, metavar="N", help="which of the file's tables, as the output lists them")
    group.add_argument("--column", type=int, metavar="N", help="which of the table's columns, likewise")
    for name, option in OPTIONS.items():
        meanings = "; ".join(f"{value}: {meaning}" for value, meaning in option.values.items())
        explanation = f"{option.label} ({meanings})".replace("%", "%%")
        group.add_argument(_flag(name), choices=option.values, metavar=name.upper(), help=explanation)
    group.add_argument("--particle-density", type=float, metavar="KG_M3", help="to convert aerodynamic diameters")
    group.add_argument("--total", type=float, metavar="AMOUNT", help="the whole sample, in the unit of the amounts")


def run(args: argparse.Namespace) -> int:
    tables = None
    try:
        choices = Choices(**{field.name: getattr(args, field.name) for field in fields(Choices)})
        tables = FoundTables(_read(args.file), choices)
        read = tables.read()
        samples = _choose(read, args.sample)
    except InputError as error:
        refusal = InputError(error.field, f"{error.cause} {_way_on(error, tables)}".strip())
        if not args.json:
            if args.show and tables:
                print("\n".join(_sheet_lines(tables.excerpt())))
            raise refusal from None
        print(json.dumps({"error": str(refusal), **_offer_percentiles(error, tables)}))
        return BAD_INPUT
    if args.json:
        listed = [_as_json(sample, args.fit) for sample in samples]
        about = {"warnings": read.warnings, "left_out": read.left_out, **tables.contents._asdict()}
        print(json.dumps({"samples": listed, **about}, allow_nan=False))
    else:
        sheet = [*_sheet_lines(tables.excerpt()), ""] if args.show else []
        print("\n".join([*sheet, *_as_lines(samples, read, tables.contents, args.fit)]))
    return 0


def _read(path: str) -> bytes:
    try:
        with Path(path).open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError("file", f"{path} cannot be read: {error.strerror}.") from None


def _choose(read: SizeFile, wanted: str | None) -> list[Sample]:
    named = [sample for sample in read.samples if wanted in (None, sample.name)]
    if found := named or [sample for number, sample in enumerate(read.samples, 1) if str(number) == wanted]:
        return found
    raise InputError(
        "sample", f"No sample is called “{wanted}”. Give a name, or a number from 1 to {len(read.samples)}."
    )


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _way_on(error: InputError, tables: FoundTables | None) -> str:
    if isinstance(error, Question):
        answers = {"particle_density": "KG_M3", "total": "AMOUNT, or with --remainder lost if the table holds it all"}
        answer = answers.get(error.field) or "|".join(error.answers)
        listed = "".join(f" {n}: {text}." for n, text in error.answers.items() if error.field == "table")
        return f"{error.advice} Answer with {_flag(error.field)} {answer}.{listed}".strip()
    if not tables or error.field not in ("file", "column"):
        return ""
    if tables.has_only_percentiles:
        return "In a case file, give them as d10_um, d50_um and d90_um under dust.sizes."
    others = tables.contents.tables
    listed = "".join(f" --table {n}: {text}." for n, text in enumerate(others[:5], 1) if len(others) > 1)
    return f"--show prints the sheet, and --sizes and --values point at the table in it.{listed}"


def _offer_percentiles(error: InputError, tables: FoundTables | None) -> dict[str, Any]:
    if not (tables and tables.has_only_percentiles and error.field == "file"):
        return {}
    keys = ("d10_um", "d50_um", "d90_um")
    return {
        "percentiles": [
            {"name": found.name, "sizes": dict(zip(keys, found.sizes_um, strict=True))} for found in tables.percentiles
        ]
    }


def _sheet_lines(excerpt: Excerpt) -> list[str]:
    rows = [["", *excerpt.columns]]
    rows += [
        [str(n), *(c.text and _MARKS[c.mark].format(c.text[:_WIDEST_CELL]) for c in cells)] for n, cells in excerpt.rows
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    more = "  The sheet has more cells than are shown." if excerpt.more else ""
    return [*lines, f"[size]  <value>  (not read){more}"]


def _as_json(sample: Sample, with_fits: bool) -> dict[str, Any]:
    sauter, de_brouckere, _ = means(sample.table)
    written = {
        "name": sample.name,
        "d10_um": sample.d10_um,
        "d50_um": sample.d50_um,
        "d90_um": sample.d90_um,
        "stated_d50_um": sample.stated_d50_um,
        "sauter_mean_um": sauter,
        "de_brouckere_mean_um": de_brouckere,
        "warnings": sample.warnings,
        "reading": {name: {"value": found.value, "reason": found.reason} for name, found in sample.reading.items()},
        "sizes": write_sizes(sample.table),
    }
    if not with_fits:
        return written
    fits = [
        {"sizes": write_sizes(fit.distribution), "rms_error": fit.rms_error, "worst_error": fit.worst_error}
        for fit in fit_table(sample.table)
    ]
    return written | {"fits": fits}


def _as_lines(samples: list[Sample], read: SizeFile, contents: Contents, with_fits: bool) -> list[str]:
    width = max(len("Sample"), *(len(sample.name) for sample in samples))
    headings = ("D10, µm", "D50, µm", "D90, µm", "Stated D50, µm", "Sauter, µm", "De Brouckere, µm")
    widths = [max(len(heading), 9) for heading in headings]
    lines = ["  ".join(["Sample".ljust(width), *map(str.rjust, headings, widths)])]
    cautions: dict[str, None] = {}
    for sample in samples:
        sauter, de_brouckere, caution = means(sample.table)
        cautions[caution] = None
        sizes = (sample.d10_um, sample.d50_um, sample.d90_um, sample.stated_d50_um, sauter, de_brouckere)
        numbers = (show(size, "micrometres", "si").number for size in sizes)
        lines.append("  ".join([sample.name.ljust(width), *map(str.rjust, numbers, widths)]))
        for fit in fit_table(sample.table) if with_fits else ():
            error = f"{100 * fit.rms_error:.2f} points rms, {100 * fit.worst_error:.2f} at worst"
            lines.append(f"  Fit: {describe(fit.distribution)}. Off by {error}.")
    if any(None in (sample.d10_um, sample.d50_um, sample.d90_um) for sample in samples):
        lines.append("A percentile shown as – lies in the pan or past the end of the table.")
    lines += filter(None, cautions)
    lines += ["", f"How “{samples[0].name}” was read"]
    for name, found in samples[0].reading.items():
        lines.append(f"  {OPTIONS[name].label}: {OPTIONS[name].values[found.value]} ({found.reason}; {_flag(name)})")
    for flag, options in zip(("table", "column"), contents, strict=True):
        if len(options) > 1:
            lines += [
                "",
                f"{flag.capitalize()}s to choose from",
                *(f"  --{flag} {n}  {text}" for n, text in enumerate(options, 1)),
            ]
    if read.left_out:
        lines += ["", "Numbers that were not read", *(f"  {line}" for line in read.left_out)]
    by_warning: dict[str, list[str]] = {warning: [] for warning in read.warnings}
    for sample in samples:
        for warning in sample.warnings:
            by_warning.setdefault(warning, []).append(sample.name)
    if by_warning:
        lines += ["", "Warnings"]
    for warning, names in by_warning.items():
        lines.append(f"  {', '.join(names)}: {warning}" if 0 < len(names) < len(samples) else f"  {warning}")
    return lines
