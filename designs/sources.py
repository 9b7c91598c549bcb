"""How a case travels between pages: as a query that names a draft or a saved revision."""

import json
from copy import deepcopy
from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone

from cyclones.case import Case
from cyclones.design import calculate
from cyclones.result import Result
from designs.access import revision_or_404
from designs.casefile import read_case
from designs.examples import EXAMPLE_INPUTS
from designs.models import Design, Draft, Revision
from designs.serializer import dump
from designs.text import DETAIL_LIMITS, split_details
from teams.access import current_team, require_role, signed_in_user
from teams.models import Role, Team, User

DRAFT_DAYS = 30
MAX_DRAFTS = 500  # a person


@dataclass(frozen=True)
class Source:
    inputs: dict[str, Any]
    details: dict[str, str]  # always all five
    title: str
    team: Team
    query: str  # to pass on in links
    design: Design | None = None  # the one that a save revises
    base_number: int | None = None  # its latest revision when this work began
    revision: Revision | None = None  # set only if the inputs are exactly a saved revision's


def source_or_404(request: HttpRequest) -> Source:
    """Read `?draft=<uuid>` or `?design=<pk>[&revision=<n>]`. With neither, give the worked example."""
    if request.GET.get("draft"):
        return _draft_source(_draft_or_404(request))
    if pk := query_number(request, "design"):
        revision = revision_or_404(request, pk, query_number(request, "revision"))
        return revision_source(revision, query_number(request, "base"))
    details = dict.fromkeys(DETAIL_LIMITS, "")
    return Source(deepcopy(EXAMPLE_INPUTS), details, "Worked example", current_team(request), query="")


def revision_source(revision: Revision, base_number: int | None = None) -> Source:
    """The query repeats the base, so that a save made by someone else meanwhile is noticed on any later page."""
    design = revision.design
    base = min(base_number or design.latest_number, design.latest_number)
    query = f"design={design.pk}&revision={revision.number}&base={base}"
    # Work on an old revision starts from its inputs, but does not undo a later change of name.
    return Source(revision.inputs, design.details, str(revision), design.team, query, design, base, revision)


def new_draft(
    request: HttpRequest, inputs: dict[str, Any], *, like: Source | None = None, details: dict[str, str] | None = None
) -> Source:
    """Keep unsaved inputs for the signed-in user. They belong to the same design as `like`, if it has one."""
    user = signed_in_user(request)
    inputs, carried = split_details(inputs)
    _forget_old_drafts(user)
    draft = Draft.objects.create(
        user=user,
        team=like.team if like else current_team(request),
        design=like.design if like else None,
        base_number=like.base_number if like else None,
        details_json=dump({**(like.details if like else {}), **carried, **(details or {})}),
        inputs_json=dump(inputs),
    )
    return _draft_source(draft)


def open_in_workbench(request: HttpRequest, inputs: dict[str, Any], *, like: Source | None = None) -> HttpResponse:
    return redirect(f"{reverse('workbench:new')}?{new_draft(request, inputs, like=like).query}")


def rate_source(source: Source) -> tuple[Case, Result]:
    """A saved revision's stored numbers, or else today's for the inputs. Raises InputError."""
    if source.revision:
        return source.revision.case, source.revision.result
    case = read_case(source.inputs, source.team)
    return case, calculate(case)


def query_number(request: HttpRequest, key: str) -> int | None:
    """A design's or a revision's number from the query, if it is there."""
    text = request.GET.get(key)
    if not text:
        return None
    if not (text.isascii() and text.isdigit() and len(text) < 19 and int(text)):
        raise Http404(f"There is no such {key}.")
    return int(text)


def _draft_or_404(request: HttpRequest) -> Draft:
    user = signed_in_user(request)
    try:
        drafts = Draft.objects.select_related("team", "design").defer("team__logo")
        draft = drafts.get(pk=UUID(request.GET["draft"]), user=user)
    except (ValueError, Draft.DoesNotExist):
        raise Http404(f"Unsaved work is private, and is kept for {DRAFT_DAYS} days.") from None
    require_role(user, draft.team, Role.VIEWER)
    return draft


def _draft_source(draft: Draft) -> Source:
    stored = json.loads(draft.details_json)
    details = {key: str(stored.get(key) or "") for key in DETAIL_LIMITS}
    title = f"{details['name']} (unsaved)" if details["name"] else "Unsaved design"
    inputs = json.loads(draft.inputs_json)
    return Source(inputs, details, title, draft.team, f"draft={draft.pk}", draft.design, draft.base_number)


def _forget_old_drafts(user: User) -> None:
    Draft.objects.filter(created__lt=timezone.now() - timedelta(days=DRAFT_DAYS)).delete()
    surplus = Draft.objects.filter(user=user).order_by("-created").values("pk")[MAX_DRAFTS - 1 :]
    Draft.objects.filter(pk__in=surplus).delete()
