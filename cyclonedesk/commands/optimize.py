"""Find the shapes that best trade pressure drop against separation for a case."""

import argparse
from typing import Any

from cyclonedesk.commands import study_output
from cyclones.studies.optimisation import DEFAULT_POINTS, MAX_POINTS, OBJECTIVES, WIDE_BOUNDS, optimise
from cyclones.studies.progress import Steps
from cyclones.studies.subject import subject


def add_arguments(parser: argparse.ArgumentParser) -> None:
    study_output.add_arguments(parser, ["shapes"])
    study_output.add_shape_arguments(parser)
    parser.add_argument("--objective", choices=OBJECTIVES, default="cut_size", help="(default: %(default)s)")
    meaning = f"on the front, from 2 to {MAX_POINTS} (default: %(default)s)"
    parser.add_argument("--points", type=int, default=DEFAULT_POINTS, metavar="N", help=meaning)


def run(args: argparse.Namespace) -> int:
    def study(entered: Any) -> Steps[Any]:
        from designs.studies.cases import catalog_shapes
        from designs.studies.front import FrontFindings

        varied, bounds = subject(entered.case, args.stage), study_output.bounds(args, WIDE_BOUNDS)
        front = yield from optimise(varied, catalog_shapes(), args.objective, bounds, args.points)
        return FrontFindings(front, entered, args.units)

    return study_output.run(args, study)
