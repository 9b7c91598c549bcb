"""A results file joins the revision that it was written from, and no other geometry or duty."""

from collections import defaultdict
from collections.abc import Iterable

from django.utils import timezone

from cfd.checks import assess
from cfd.choices import CORE_SIDES
from cfd.inputs import build_dust, build_subject
from cfd.models import Simulation
from cfd.results import Results
from cyclones.errors import InputError
from designs.models import Revision
from teams.models import User


def attach(revision: Revision, author: User, content: bytes) -> Simulation:
    """It replaces an earlier run of the same stage, turbulence model and mesh. Raises InputError."""
    results = Results.parse(content, "file")
    try:
        own = build_subject(revision.case, revision.result, results.subject.stage)
        changed = own.differences(results.subject)
        if results.laden:
            changed += build_dust(revision.case, revision.result, own.stage).differences(results.laden.dust)
    except InputError as error:
        raise InputError("file", f"These results are from another design. {error.cause}") from None
    if changed:
        raise InputError(
            "file", f"These results are from another cyclone or duty. They differ in {', '.join(changed)}."
        )
    simulation, _ = Simulation.objects.update_or_create(
        revision=revision,
        stage=own.stage,
        turbulence=results.turbulence,
        mesh=results.mesh,
        defaults={
            "author": author,
            "created": timezone.now(),
            "results_json": assess(results, "file").model_dump_json(),
        },
    )
    return simulation


def pick_finest(simulations: Iterable[Simulation]) -> list[Results]:
    """For each stage and turbulence model, the run on the finest mesh, with the others beside it.

    If that one has no dust, the finest that has follows it.
    """
    groups = defaultdict(list)
    for simulation in simulations:
        run = Results.model_validate_json(simulation.results_json)
        groups[run.subject.stage, run.turbulence, run.method].append(run)
    shown = []
    for runs in groups.values():
        runs.sort(key=lambda run: CORE_SIDES[run.mesh], reverse=True)
        laden = next((run for run in runs if run.laden), runs[0])
        picked = [runs[0]] if laden is runs[0] else [runs[0], laden]
        shown += [run.beside(other.mesh_run for other in runs) for run in picked]
    return shown
