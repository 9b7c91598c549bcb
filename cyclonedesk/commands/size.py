"""Find the best standard cyclones for a case's duty and limits."""

import argparse
from typing import Any

from cyclonedesk.commands import study_output
from cyclones.studies.progress import Steps
from cyclones.studies.sizing.candidates import size, sizing_duty
from cyclones.studies.sizing.options import MAX_STAGES, RANKINGS, SHAPE_CHOICES, Options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    usual, default = Options(), "(default: %(default)s)"
    study_output.add_arguments(parser, ["candidates"])
    parser.add_argument("--rank-by", choices=RANKINGS, default=usual.ranking, help=default)
    counts = range(1, MAX_STAGES + 1)
    parser.add_argument("--max-stages", type=int, choices=counts, default=usual.max_stages, help=default)
    meaning = f"all, those that need no scroll inlet, or those that meet every shape rule {default}"
    parser.add_argument("--shapes", choices=SHAPE_CHOICES, default=usual.shapes, help=meaning)
    parser.add_argument(
        "--every-model", action="store_true", help="the limits must hold under every model that applies"
    )
    parser.add_argument("--saltation", action="store_true", help="enforce the saltation rule, and not only report it")
    meaning = "the limits must hold with the cut size times this. The pressure drop's margin follows it: 1.1 at 1.25"
    parser.add_argument("--margin", type=float, default=usual.margin, metavar="FACTOR", help=f"{meaning} {default}")


def run(args: argparse.Namespace) -> int:
    def study(entered: Any) -> Steps[Any]:
        from designs.studies.cases import catalog_shapes
        from designs.studies.sizing import SizeFindings

        case, notes = sizing_duty(entered.case)
        options = Options(
            args.rank_by,
            args.max_stages,
            args.shapes,
            args.every_model,
            args.saltation,
            args.margin,
            *entered.stated_velocities,
        )
        return SizeFindings((yield from size(case, catalog_shapes(), options)), notes, entered, args.units)

    return study_output.run(args, study)
