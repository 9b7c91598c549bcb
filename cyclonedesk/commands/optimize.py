"""Find the shapes that best trade pressure drop against separation for a case."""

import argparse

from cyclonedesk.commands import study_output
from cyclones.studies.optimisation import WIDE_BOUNDS, optimise
from cyclones.studies.progress import Steps
from cyclones.studies.subject import subject
from designs.studies.cases import Entered, catalog_shapes
from designs.studies.front import FrontFindings


def run(args: argparse.Namespace) -> int:
    def study(entered: Entered) -> Steps[FrontFindings]:
        varied, bounds = subject(entered.case, args.stage), study_output.bounds(args, WIDE_BOUNDS)
        front = yield from optimise(varied, catalog_shapes(), args.objective, bounds, args.points)
        return FrontFindings(front, entered, args.units)

    return study_output.run(args, study)
