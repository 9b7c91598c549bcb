"""A design's page, which shows one revision. Each tab has its own URL, and makes only what it shows."""

from typing import Any
from uuid import uuid4

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from cyclones.errors import InputError
from designs.access import revision_or_404
from designs.approval import reviews
from designs.drawings.step import can_write_step
from designs.files.offers import stored_files
from designs.listing import history_page
from designs.models import Review, Revision, Status
from designs.sheets.kinds import STEP
from designs.sheets.model import HOW_TO_GET_CAD
from designs.sources import revision_source
from designs.text import MAX_COMMENT
from designs.views.panels import panels
from designs.views.stored_numbers import stored_numbers
from teams.access import role_in, signed_in_user
from teams.accounts import sign_in_method
from teams.models import Role

RECENT_REVISIONS = 5
MAIN_KINDS = ("sheet", "report", "pack")  # offered first
# Each tab's route and label, and the anchors that it took over from the summary, where links to them still lead.
TABS = (
    ("designs:revision", "Summary", ()),
    ("designs:results", "Results", ("report-size_classes", "report-efficiency_models", "report-pressure_drop_models")),
    ("designs:inputs", "Inputs", ()),
    ("designs:model", "3D model and flow", ()),
    ("designs:downloads", "Downloads", ("issued",)),
    ("designs:review", "Review and history", ("review",)),
)


@require_safe
def design_page(request: HttpRequest, pk: int, number: int | None = None) -> HttpResponse:
    revision = revision_or_404(request, pk, number)
    waiting = revision.status == Status.IN_REVIEW
    may_approve = waiting and not reviews.obstacle(revision, signed_in_user(request), Review.Action.APPROVE)
    return _render(request, revision, "revision", may_approve=may_approve)


@require_safe
def tables(request: HttpRequest, pk: int, number: int, tab: str) -> HttpResponse:
    return _render(request, revision_or_404(request, pk, number), tab)


@require_safe
def model(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    revision = revision_or_404(request, pk, number)
    return _render(request, revision, "model", panels=panels(request, revision), how_to_get_cad=_how_to_get_cad())


@require_safe
def downloads(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    revision = revision_or_404(request, pk, number)
    offers, stored = stored_numbers(revision, signed_in_user(request).units).offers, stored_files(revision)
    main_files = [file for file in stored if file.kind in MAIN_KINDS and file.at_approval]
    return _render(
        request,
        revision,
        "downloads",
        main_offers=[offer for key in MAIN_KINDS for offer in offers if offer.kind.key == key],
        other_offers=[offer for offer in offers if offer.kind.key not in (*MAIN_KINDS, STEP.key)],
        how_to_get_cad=_how_to_get_cad(),
        record=revision.issue_record,
        main_files=main_files,
        other_files=[file for file in stored if file not in main_files],
    )


@require_http_methods(["GET", "HEAD", "POST"])
def review(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    if request.method != "POST":
        return _render_review(request, revision_or_404(request, pk, number))
    revision = revision_or_404(request, pk, number, Role.EDITOR)
    action, comment = request.POST.get("action", ""), request.POST.get("comment", "")
    accept = "accept" in request.POST
    try:
        done = reviews.review(
            revision, signed_in_user(request), action, comment, signed_in_by=sign_in_method(request), accept=accept
        )
    except InputError as error:
        return _render_review(request, revision, comment=comment, refusal=error.cause)
    messages.success(request, f"Revision {number}: {done.get_action_display().lower()}.")
    if done.action == Review.Action.APPROVE and (record := revision.issue_record) and record.problem:
        messages.warning(request, f"Its PDFs and its pack are not issued yet. {record.problem}")
    return redirect("designs:review", pk, number)


def _how_to_get_cad() -> str:
    return "" if can_write_step() else HOW_TO_GET_CAD


def _render_review(request: HttpRequest, revision: Revision, comment: str = "", refusal: str = "") -> HttpResponse:
    user = signed_in_user(request)
    return _render(
        request,
        revision,
        "review",
        history=history_page(revision.design, size=RECENT_REVISIONS),
        reviews=revision.reviews.select_related("author"),
        obstacles={action.value: reviews.obstacle(revision, user, action) for action in Review.Action},
        comment=comment,
        max_comment=MAX_COMMENT,
        refusal=refusal,
    )


def _render(request: HttpRequest, revision: Revision, tab: str, **own: Any) -> HttpResponse:
    design, numbers = revision.design, stored_numbers(revision, signed_in_user(request).units)
    may_edit, is_latest = role_in(request, design.team) >= Role.EDITOR, revision.number == design.latest_number
    context = {
        "design": design,
        "revision": revision,
        "is_latest": is_latest,
        "superseded_by": None if is_latest else revision.superseded_by,
        "may_edit": may_edit,
        "may_change": may_edit and not design.archived,
        "source": revision_source(revision),
        "numbers": numbers,
        "report": numbers.report,
        "tabs": TABS,
        "here": f"designs:{tab}",
        "token": uuid4(),
    }
    return render(request, f"designs/tabs/{tab}.html", context | own, status=400 if own.get("refusal") else 200)
