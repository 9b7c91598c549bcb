"""Nobody approves her own numbers while a colleague could."""

import math
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from django.db.models import Q, QuerySet

from cyclones.case import Case
from cyclones.registry import with_constants
from designs.casefile.schema import FORMATS
from designs.models import Design, Revision
from designs.revisions.serial import dump, to_json
from teams.models import Membership, Role, Team

TOLERANCE = 1e-6  # the same duty, typed in other units, is still the same
LOOK_BACK = 500  # revisions, so that a save does not slow down with the history. A restore reaches any
_NOT_ENTERED = {"edition", "format", "warnings"}  # they follow the release, or the way that a file was written


def first_entered_by(revision: Revision, design: Design) -> int | None:
    """Who entered this unsaved revision's inputs, if an earlier revision of the design has them."""
    recent = design.revisions.filter(number__gt=design.latest_number - LOOK_BACK)
    as_typed = Q(inputs_json__in=[dump(revision.inputs | {"format": number}) for number in FORMATS])
    likely = recent.filter(_alike(revision) | Q(number=design.latest_number) | as_typed)
    return _entered_by(revision, likely.order_by("-number"))


def exported_from(revision: Revision, team: Team) -> int | None:
    """Who entered an imported revision's inputs, if a revision in the team has them. A case file names no author."""
    return _entered_by(revision, Revision.objects.filter(_alike(revision), design__team=team).order_by("-pk"))


def _alike(revision: Revision) -> Q:
    drop = revision.pressure_drop_pa
    return Q(pressure_drop_pa__range=(drop * (1 - TOLERANCE), drop * (1 + TOLERANCE)))


def _entered_by(revision: Revision, likely: QuerySet[Revision]) -> int | None:
    inputs, case = revision.inputs, _pinned(revision.case)
    for earlier in likely.defer("result_json")[:50]:
        if _same(earlier.inputs, inputs) or _same(_pinned(earlier.case), case):
            return earlier.entered_by_id
    return None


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


def _pinned(case: Case) -> Any:
    """With today's constants written out: a later release may give a model one that nobody entered."""
    return to_json(replace(case, models=with_constants(case.models)))


def _same(one: Any, other: Any) -> bool:
    if isinstance(one, dict) and isinstance(other, dict):
        return all(_same(one.get(key), other.get(key)) for key in {*one, *other} - _NOT_ENTERED)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_same, one, other))
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=TOLERANCE)
    return one == other
