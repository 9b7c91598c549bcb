"""What `size`, `screen` and `optimize` share: progress, and output as text, JSON or CSV."""

import argparse
import json
import sys
import textwrap
import time
from collections.abc import Callable
from dataclasses import replace

from cyclonedesk.bootstrap import prepare
from cyclonedesk.cli import BAD_INPUT
from cyclonedesk.commands.output import check_output, write_whole
from cyclones.errors import InputError
from cyclones.geometry import RATIO_NAMES
from cyclones.studies.progress import Steps, T, finish
from cyclones.studies.subject import Bounds
from designs.casefile.parser import parse_file
from designs.report.text import WIDTH, table_lines
from designs.studies.cases import Entered
from designs.studies.output import PrintedFindings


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


def run(args: argparse.Namespace, study: Callable[[Entered], Steps[PrintedFindings]]) -> int:
    try:
        if args.output:
            check_output(args.output, args.case)
        prepare()
        findings = finish(_show_progress(study(Entered.read(parse_file(args.case)))))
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


def _text(findings: PrintedFindings) -> str:
    blocks = (
        textwrap.fill(block, WIDTH) if isinstance(block, str) else "\n".join(table_lines(block))
        for block in findings.as_text()
    )
    return "\n\n".join(filter(None, blocks))
