"""Reading and writing designs, under the roles that the pages have."""

from typing import Any
from uuid import uuid4

from django.http import HttpRequest
from ninja import Header, Query, Router, Status

from designs import listing
from designs.access import design_or_404, revision_or_404
from designs.api import schemas
from designs.approval import reviews
from designs.approval.inbox import find_waiting
from designs.casefile import normalize
from designs.models import Design, Handover, Review, Revision
from designs.saving import save_revision, set_archived
from teams.access import memberships, signed_in_user, team_or_404
from teams.models import Role, SignIn, Team

router = Router(tags=["Designs"])

_SAVED = {201: schemas.RevisionOut, 422: schemas.Refusal}
_KEY = Header("", alias="Idempotency-Key", description="A save that is sent again under the same key is stored once.")


@router.get("/teams", response=list[schemas.TeamOut])
def list_teams(request: HttpRequest) -> list[dict[str, Any]]:
    """Your teams, and your role in each."""
    return [
        {"id": place.team_id, "name": place.team.name, "role": place.get_role_display().lower()}
        for place in memberships(request)
    ]


@router.get("/reviews", response=list[schemas.HandoverOut], url_name="waiting")
def list_waiting(request: HttpRequest) -> list[Handover]:
    """What waits for your review, and what was returned to you: the oldest 99, in all your teams."""
    found = Handover.objects.filter(pk__in=find_waiting(request).handovers)
    return list(found.select_related("design", "step__author").order_by("pk"))


@router.get("/teams/{int:team}/designs", response=schemas.DesignPage, url_name="designs")
def list_designs(request: HttpRequest, team: int, query: Query[schemas.DesignQuery]) -> listing.Page[Design]:
    return listing.design_page(team_or_404(request, team, Role.VIEWER), **query.model_dump(exclude_none=True))


@router.post("/teams/{int:team}/designs", response=_SAVED, url_name="designs")
def create_design(request: HttpRequest, team: int, body: schemas.NewDesign, key: str = _KEY) -> Status[Revision]:
    """Calculate a case and save it as revision 1 of a new design."""
    return _save(request, team_or_404(request, team, Role.EDITOR), body, key)


@router.get("/designs/{int:pk}", response=schemas.DesignOut, url_name="design")
def read_design(request: HttpRequest, pk: int) -> Design:
    return design_or_404(request, pk)


@router.patch("/designs/{int:pk}", response=schemas.DesignOut, url_name="design")
def archive_design(request: HttpRequest, pk: int, body: schemas.Archiving) -> Design:
    """Move a design to the archive or back. Nothing is ever deleted."""
    design = design_or_404(request, pk, Role.EDITOR)
    set_archived(design, body.archived)
    return design


@router.get("/designs/{int:pk}/revisions", response=schemas.RevisionPage, url_name="revisions")
def list_revisions(request: HttpRequest, pk: int, page: schemas.PageNumber = 1) -> listing.Page[Revision]:
    """Newest first."""
    return listing.history_page(design_or_404(request, pk), page)


@router.post("/designs/{int:pk}/revisions", response=_SAVED | {409: schemas.Stale}, url_name="revisions")
def create_revision(request: HttpRequest, pk: int, body: schemas.NewRevision, key: str = _KEY) -> Status[Revision]:
    """Calculate a case and save it as the next revision, unless someone else has saved one meanwhile."""
    design = design_or_404(request, pk, Role.EDITOR)
    return _save(request, design.team, body, key, design=design, base_number=body.base_revision)


@router.get("/designs/{int:pk}/revisions/{int:number}", response=schemas.RevisionOut, url_name="revision")
def read_revision(request: HttpRequest, pk: int, number: int) -> Revision:
    """The stored case and result: nothing is calculated again."""
    return revision_or_404(request, pk, number)


@router.post(
    "/designs/{int:pk}/revisions/{int:number}/reviews",
    response={201: schemas.ReviewOut, 422: schemas.Refusal},
    url_name="reviews",
)
def review_revision(request: HttpRequest, pk: int, number: int, body: schemas.NewReview) -> Status[Review]:
    """Comment on a revision, send it for review, return it to draft, or approve it."""
    revision = revision_or_404(request, pk, number, Role.EDITOR)
    user = signed_in_user(request)
    step = reviews.review(revision, user, body.action, body.comment, signed_in_by=SignIn.API_TOKEN, accept=body.accept)
    return Status(201, step)


def _save(request: HttpRequest, team: Team, body: schemas.NewDesign, key: str, **base: Any) -> Status[Revision]:
    revision = save_revision(
        team=team,
        author=signed_in_user(request),
        inputs=normalize(body.case),
        details=body.details,
        reason=body.reason,
        token=key or uuid4(),
        **base,
    )
    return Status(201, revision)
