"""What waits for a person, in all her teams: revisions to review, and her own that came back."""

from itertools import islice
from typing import NamedTuple

from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from designs.models import Handover
from designs.revisions.authors import editors, may_approve
from teams.access import memberships, signed_in_user
from teams.models import Role, User

MOST = 99  # that are listed and counted


class Waiting(NamedTuple):
    handovers: list[int]  # their keys, oldest first
    has_more: bool

    @property
    def label(self) -> str:
        return f"{len(self.handovers)}{'+' if self.has_more else ''}" if self.handovers else ""


def find_waiting(request: HttpRequest) -> Waiting:
    user = signed_in_user(request).pk
    teams = [place.team_id for place in memberships(request) if place.role >= Role.EDITOR]
    open_ones = Handover.objects.filter(team__in=teams, design__archived=False)
    rows = sorted(open_ones.values_list("pk", "team", "saved_by", "entered_by", "sent_by", "returned_by"))
    approvers = editors(teams) if rows else {}

    def waits_for_user(team: int, saved_by: int, entered_by: int, sent_by: int, returned_by: int | None) -> bool:
        if returned_by:
            return user != returned_by and user in (saved_by, entered_by, sent_by)
        return may_approve(user, saved_by, entered_by, approvers[team])

    handovers = list(islice((row[0] for row in rows if waits_for_user(*row[1:])), MOST + 1))
    return Waiting(handovers[:MOST], has_more=len(handovers) > MOST)


def context(request: HttpRequest) -> dict[str, object]:
    """For the navigation. It is lazy, so that a fragment of a page pays nothing."""
    if not isinstance(getattr(request, "user", None), User):
        return {}
    return {"waiting": SimpleLazyObject(lambda: find_waiting(request))}
