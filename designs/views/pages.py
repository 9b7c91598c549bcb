"""A design's page, which shows one revision's stored numbers, and the reviews that are posted from it."""

from uuid import uuid4

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from cyclones.errors import InputError
from designs.access import revision_or_404
from designs.approval import reviews
from designs.drawings.step import can_write_step
from designs.files.offers import stored_files
from designs.listing import history_page
from designs.models import Review, Revision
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
MAIN_KINDS = ("sheet", "report", "pack")  # offered first, and the others folded away


@require_safe
def design_page(request: HttpRequest, pk: int, number: int | None = None) -> HttpResponse:
    return _render(request, revision_or_404(request, pk, number))


@require_POST
def review(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    revision = revision_or_404(request, pk, number, Role.EDITOR)
    action, comment = request.POST.get("action", ""), request.POST.get("comment", "")
    accept = "accept" in request.POST
    try:
        done = reviews.review(
            revision, signed_in_user(request), action, comment, signed_in_by=sign_in_method(request), accept=accept
        )
    except InputError as error:
        return _render(request, revision, comment=comment, refusal=error.cause)
    messages.success(request, f"Revision {number}: {done.get_action_display().lower()}.")
    if done.action == Review.Action.APPROVE and (record := revision.issue_record) and record.problem:
        messages.warning(request, f"Its PDFs and its pack are not issued yet. {record.problem}")
    return redirect(revision)


def _render(request: HttpRequest, revision: Revision, *, comment: str = "", refusal: str = "") -> HttpResponse:
    user, design = signed_in_user(request), revision.design
    may_edit, is_latest = role_in(request, design.team) >= Role.EDITOR, revision.number == design.latest_number
    numbers, stored = stored_numbers(revision, user.units), stored_files(revision)
    main_files = [file for file in stored if file.kind in MAIN_KINDS and file.at_approval]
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
        "main_offers": [offer for key in MAIN_KINDS for offer in numbers.offers if offer.kind.key == key],
        "other_offers": [offer for offer in numbers.offers if offer.kind.key not in (*MAIN_KINDS, STEP.key)],
        "how_to_get_cad": "" if can_write_step() else HOW_TO_GET_CAD,
        "record": revision.issue_record,
        "main_files": main_files,
        "other_files": [file for file in stored if file not in main_files],
        "history": history_page(design, size=RECENT_REVISIONS),
        "reviews": revision.reviews.select_related("author"),
        "obstacles": {action.value: reviews.obstacle(revision, user, action) for action in Review.Action},
        "panels": panels(request, revision),
        "token": uuid4(),
        "comment": comment,
        "max_comment": MAX_COMMENT,
        "refusal": refusal,
    }
    return render(request, "designs/design.html", context, status=400 if refusal else 200)
