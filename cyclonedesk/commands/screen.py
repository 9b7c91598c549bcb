"""Show which of the seven ratios matter most for a case."""

import argparse
from typing import Any

from cyclonedesk.commands import study_output
from cyclones.studies.progress import Steps
from cyclones.studies.screening import DEFAULT_WEIGHT, ELSAYED_BOUNDS, screen
from cyclones.studies.subject import subject


def add_arguments(parser: argparse.ArgumentParser) -> None:
    study_output.add_arguments(parser, ["runs", "effects", "optimum"])
    study_output.add_shape_arguments(parser)
    meaning = "its weight in the optimum, from 1 to 5 (default: %(default)g)"
    for flag in ("--euler-weight", "--cut-size-weight"):
        parser.add_argument(flag, type=float, default=DEFAULT_WEIGHT, metavar="W", help=meaning)


def run(args: argparse.Namespace) -> int:
    def study(entered: Any) -> Steps[Any]:
        from designs.studies.screening import ScreenFindings

        varied, bounds = subject(entered.case, args.stage), study_output.bounds(args, ELSAYED_BOUNDS)
        found = yield from screen(varied, bounds, args.euler_weight, args.cut_size_weight)
        return ScreenFindings(found, entered, args.units)

    return study_output.run(args, study)
