"""Duplicating a design, and moving it to and from the archive."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from designs.access import design_or_404, revision_or_404
from designs.saving import copy_revision, set_archived
from designs.text import DETAIL_LIMITS
from teams.access import signed_in_user
from teams.models import Role

COPY = " (copy)"


@require_POST
def duplicate(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    original = revision_or_404(request, pk, number, Role.EDITOR)
    copy = copy_revision(
        original,
        author=signed_in_user(request),
        details=original.details | {"name": original.name[: DETAIL_LIMITS["name"] - len(COPY)] + COPY},
        reason=f"Duplicated from {original}",
        token=request.POST.get("token", ""),
    )
    messages.success(request, "This is the copy: a new design with its own history.")
    return redirect(copy.design)


@require_POST
def archive(request: HttpRequest, pk: int, archived: bool) -> HttpResponse:
    design = design_or_404(request, pk, Role.EDITOR)
    set_archived(design, archived)
    messages.success(request, "Moved to the archive." if archived else "Restored from the archive.")
    return redirect(design)
