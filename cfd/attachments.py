"""A results file joins the revision that it was written from, and no other geometry or duty."""

from collections import defaultdict
from collections.abc import Iterable

from django.utils import timezone

from cfd.checks import assess
from cfd.choices import CORE_SIDES
from cfd.inputs import build_subject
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
    except InputError as error:
        raise InputError("file", f"These results are from another design. {error.cause}") from None
    if changed := own.differences(results.subject):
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
    """For each stage and turbulence model, the run on the finest mesh, with the others beside it."""
    groups = defaultdict(list)
    for simulation in simulations:
        groups[simulation.stage, simulation.turbulence].append(Results.model_validate_json(simulation.results_json))
    return [
        max(runs, key=lambda run: CORE_SIDES[run.mesh]).beside(run.mesh_run for run in runs) for runs in groups.values()
    ]
