"""Find the best standard cyclones for a case's duty and limits."""

import argparse

from cyclonedesk.commands import study_output
from cyclones.studies.progress import Steps
from cyclones.studies.sizing.candidates import size, sizing_duty
from cyclones.studies.sizing.options import Options
from designs.studies.cases import Entered, catalog_shapes
from designs.studies.sizing import SizeFindings


def run(args: argparse.Namespace) -> int:
    def study(entered: Entered) -> Steps[SizeFindings]:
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
