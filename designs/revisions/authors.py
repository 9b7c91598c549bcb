"""Nobody approves her own numbers while a colleague could."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from django.db.models import Exists, F, OuterRef, Q
from django.db.models.functions import Abs

from cyclones.case import Case
from cyclones.models.registry import with_constants
from cyclones.version import VERSION
from designs.casefile.schema import FORMATS
from designs.models import Design, Revision
from designs.serializer import dump, to_json
from teams.models import Membership, Role, Team

TOLERANCE = 1e-6  # the same duty, typed in other units, is still the same
# Of revisions whose numbers differ, so that a save does not slow down with the history.
LOOK_BACK, MOST_COMPARED = 500, 50
# They follow the release, or the way that a file was written.
_NOT_ENTERED = {"edition", "format", "warnings", "notices", "water_fraction", "constant_rate"}
_NOT_ENTERED |= {"material_strength", "altitude"}  # a case of release 1.1.0 or earlier has neither
_NOT_ENTERED |= {"hazards", "solid_up_to"}
_FROM_CATEGORY = ("abrasiveness", "melting_temperature")  # unless they are typed
# In a case, which has every number written out, these only say where the numbers came from.
_LABELS = {"name", "category", "sizes_name", "configuration", "by_dimensions", "source"}


def first_entered_by(revision: Revision, team: Team, design: Design | None) -> int | None:
    """Who entered this unsaved revision's inputs, if the team has them already. A case file names no author."""
    inputs, case = revision.inputs, _pin_constants(revision.case)
    for earlier in _candidates(revision, team, design):
        # Release 1.1.0 stored neither, so an export of its inputs that is made today has them anew.
        looked_up = {key for key in _FROM_CATEGORY if not inputs["dust"].get(key) or key not in earlier.case_json}
        ignored = _NOT_ENTERED | _LABELS | looked_up
        if _same(earlier.inputs, inputs) or _same(_pin_constants(earlier.case), case, ignored):
            return earlier.entered_by_id
    return None


def _candidates(revision: Revision, team: Team, design: Design | None) -> Iterator[Revision]:
    """The likeliest first."""
    revisions = Revision.objects.defer("result_json")
    if design:
        yield from revisions.filter(design=design, number=design.latest_number)
    # Not as a join, which would read all of the team's revisions instead of an index of these numbers.
    ours = revisions.filter(Exists(Design.objects.filter(pk=OuterRef("design"), team=team)))
    alike = ours.filter(_near(revision, "pressure_drop_pa"), _near(revision, "overall_efficiency"))
    seen = set()
    for earlier in alike.order_by("pressure_drop_pa", "pk").iterator(chunk_size=20):
        if (texts := hash((earlier.inputs_json, earlier.case_json))) not in seen:  # most are copies of one another
            seen.add(texts)
            yield earlier
    # A changed catalog or a later release gives other numbers for the same inputs.
    recent = Q(pk__in=ours.filter(_near(revision, "flow_m3_s")).order_by("-flow_m3_s", "-pk").values("pk")[:LOOK_BACK])
    if design:
        recent |= Q(design=design, number__gt=design.latest_number - LOOK_BACK)
    as_typed = Q(inputs_json__in=[dump(revision.inputs | {"format": number}) for number in FORMATS])
    older = revisions.filter(recent).filter(as_typed | ~Q(engine_version=VERSION))
    yield from older.order_by(Abs(F("pressure_drop_pa") - revision.pressure_drop_pa), "pk")[:MOST_COMPARED]


def _near(revision: Revision, field: str) -> Q:
    if (value := getattr(revision, field)) is None:
        return Q(**{field: None})
    return Q(**{f"{field}__range": (value * (1 - TOLERANCE), value * (1 + TOLERANCE))})


def editors(teams: Collection[int]) -> dict[int, set[int]]:
    """The people who can approve in each team."""
    found = defaultdict(set)
    places = Membership.objects.filter(team__in=teams, role__gte=Role.EDITOR, user__is_active=True)
    for team, user in places.values_list("team", "user"):
        found[team].add(user)
    return found


def may_approve(user: int, saved_by: int, entered_by: int, team_editors: Collection[int]) -> bool:
    """Those who had least to do with the numbers may. So even a team of one or two always has an approver."""

    def involvement(person: int) -> int:
        return 2 if person == entered_by else 1 if person == saved_by else 0

    return all(involvement(user) <= involvement(other) for other in team_editors)


def _pin_constants(case: Case) -> Any:
    """With today's constants written out: a later release may give a model one that nobody entered."""
    return to_json(replace(case, models=with_constants(case.models)))


def _same(one: Any, other: Any, ignored: set[str] = _NOT_ENTERED) -> bool:
    if isinstance(one, dict) and isinstance(other, dict):
        return all(_same(one.get(key), other.get(key), ignored) for key in {*one, *other} - ignored)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(_same(a, b, ignored) for a, b in zip(one, other, strict=True))
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=TOLERANCE)
    return one == other
