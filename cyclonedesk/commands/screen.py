"""Show which of the seven ratios matter most for a case."""

import argparse

from cyclonedesk.commands import study_output
from cyclones.studies.progress import Steps
from cyclones.studies.screening import ELSAYED_BOUNDS, screen
from cyclones.studies.subject import subject
from designs.studies.cases import Entered
from designs.studies.screening import ScreenFindings


def run(args: argparse.Namespace) -> int:
    def study(entered: Entered) -> Steps[ScreenFindings]:
        varied, bounds = subject(entered.case, args.stage), study_output.bounds(args, ELSAYED_BOUNDS)
        found = yield from screen(varied, bounds, args.euler_weight, args.cut_size_weight)
        return ScreenFindings(found, entered, args.units)

    return study_output.run(args, study)
