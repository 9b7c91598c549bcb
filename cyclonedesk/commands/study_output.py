"""What `size`, `screen` and `optimize` share: arguments, progress, and output as text, JSON or CSV."""

import argparse
import json
import sys
import textwrap
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from cyclonedesk.cli import BAD_INPUT
from cyclonedesk.commands import cases
from cyclonedesk.commands.output import check_output, write_whole
from cyclones.errors import InputError
from cyclones.geometry import RATIO_NAMES
from cyclones.studies.progress import Steps, T, finish
from cyclones.studies.subject import Bounds

if TYPE_CHECKING:
    from designs.studies.cases import Entered
    from designs.studies.output import PrintedFindings


def add_arguments(parser: argparse.ArgumentParser, tables: Sequence[str]) -> None:
    parser.add_argument("case", metavar="CASE", type=Path, help="a case file (JSON)")
    parser.add_argument("--json", action="store_true", help="print one JSON object, in SI units")
    parser.add_argument("-o", "--output", "--csv", type=Path, metavar="F.csv", help="also write a CSV file")
    parser.add_argument("--units", choices=("si", "us"), default="si", help="of the tables and the CSV (default: si)")
    parser.set_defaults(table=tables[0])
    if len(tables) > 1:
        parser.add_argument("--table", choices=tables, default=tables[0], help="for the CSV (default: %(default)s)")


def add_shape_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--stage", type=int, default=1, metavar="N", help="the stage to vary (default: 1)")
    parser.add_argument(
        "--range",
        nargs=3,
        action="append",
        default=[],
        metavar=("RATIO", "LOW", "HIGH"),
        help=f"another range for one of: {', '.join(RATIO_NAMES)}; may be repeated",
    )


def bounds(args: argparse.Namespace, usual: Bounds) -> Bounds:
    low, high = {}, {}
    for name, start, end in args.range:
        if name not in RATIO_NAMES:
            raise InputError("--range", f'There is no ratio "{name}". Choose from {", ".join(RATIO_NAMES)}.')
        try:
            low[name], high[name] = float(start), float(end)
        except ValueError:
            raise InputError("--range", f'Give two numbers for {name}, not "{start}" and "{end}".') from None
    return Bounds(replace(usual.low, **low), replace(usual.high, **high))


def run(args: argparse.Namespace, study: Callable[["Entered"], Steps["PrintedFindings"]]) -> int:
    try:
        if args.output:
            check_output(args.output, args.case)
        inputs = cases.read_inputs(args.case)
        from designs.studies.cases import Entered

        findings = finish(_show_progress(study(Entered.read(inputs))))
        if args.output:
            write_whole(args.output, findings.csv(args.table))
    except InputError as error:
        if not args.json:
            raise
        print(json.dumps({"error": str(error)}))
        return BAD_INPUT
    print(json.dumps(findings.as_json(), allow_nan=False) if args.json else _text(findings))
    return 0


def _show_progress(steps: Steps[T]) -> Steps[T]:
    """After a second, show progress on a terminal. A pipe gets none."""
    start, shown = time.monotonic(), False
    try:
        while True:
            share = next(steps)
            if sys.stderr.isatty() and time.monotonic() - start >= 1:
                print(f"\rWorking: {share:4.0%}", end="", file=sys.stderr, flush=True)
                shown = True
            yield share
    except StopIteration as end:
        return end.value
    finally:
        if shown:
            print(f"\r{'':16}\r", end="", file=sys.stderr, flush=True)


def _text(findings: "PrintedFindings") -> str:
    from designs.report.text import WIDTH, table_lines

    blocks = (
        textwrap.fill(block, WIDTH) if isinstance(block, str) else "\n".join(table_lines(block))
        for block in findings.as_text()
    )
    return "\n\n".join(filter(None, blocks))
