"""What a revision's page and its calculation report show of its simulations.

Every command loads this module, so it imports the rest only for a revision that has results.
"""

from typing import Any

from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from cfd.choices import can_simulate
from cfd.models import Simulation
from designs.models import Revision
from designs.sheets.appendices import Appendix
from teams.access import signed_in_user


def panel(request: HttpRequest, revision: Revision) -> SafeString | None:
    if not any(map(can_simulate, revision.result.stages)):
        return None
    context = {"revision": revision, "runs": _load_results(revision), "units": signed_in_user(request).units}
    return render_to_string("cfd/_panel.html", context)


def appendices(revision: Revision) -> list[Appendix]:
    return [("cfd/appendix.html", {"results": results}) for results in _load_results(revision)]


def _load_results(revision: Revision) -> list[dict[str, Any]]:
    if not (attached := list(Simulation.objects.filter(revision=revision))):
        return []
    from cfd.attachments import pick_finest

    return [results.model_dump(mode="json") for results in pick_finest(attached)]
