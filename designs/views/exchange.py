"""Case files in and out, and results as spreadsheets."""

from collections.abc import Callable
from pathlib import PurePath
from typing import Any
from uuid import uuid4

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from cyclones.errors import InputError
from designs.access import revision_or_404
from designs.casefile import MAX_SIZE, parse, write_case
from designs.exports.case_file import case_file_bytes
from designs.exports.downloads import download, revision_file_name
from designs.models import Revision
from designs.saving import save_revision
from designs.sheets.document import revision_document
from designs.sources import new_draft
from designs.text import DETAIL_LIMITS
from designs.views.forms import ImportForm
from teams.access import current_team, signed_in_user
from teams.models import Role


@require_http_methods(["GET", "POST"])
def import_case(request: HttpRequest) -> HttpResponse:
    team = current_team(request, Role.EDITOR)
    form = (
        ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm(initial={"token": uuid4()})
    )
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        file, inputs = form.cleaned_data["file"], {}
        try:
            inputs = parse(file.read(MAX_SIZE + 1))
            name = form.cleaned_data["name"] or inputs.get("name") or PurePath(file.name).stem[: DETAIL_LIMITS["name"]]
            revision = save_revision(
                team=team,
                author=signed_in_user(request),
                inputs=inputs,
                details={"name": name},
                reason=f"Imported from {file.name}",
                token=form.cleaned_data["token"],
            )
        except InputError as error:
            context |= {"file_name": file.name, "problems": error.problems}
            if not inputs.get("stages") and all(problem.field == "stages" for problem in error.problems):
                context["duty"] = new_draft(request, inputs)
        else:
            messages.success(request, f"Imported {file.name} as a new design.")
            return redirect(revision.design)
    return render(request, "designs/import.html", context, status=400 if form.is_bound else 200)


@require_safe
def export_case(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    revision = revision_or_404(request, pk, number)
    inputs, ending = revision.inputs, ".json"
    if "resolved" in request.GET:
        inputs, ending = write_case(revision.case), " all values.json"
    details = revision_document(revision).marked_details
    return download(case_file_bytes(inputs, details), revision_file_name(revision, ending))


@require_safe
def export_results(
    request: HttpRequest, pk: int, number: int, write: Callable[[Revision, str], bytes], ending: str
) -> HttpResponse:
    revision = revision_or_404(request, pk, number)
    return download(write(revision, signed_in_user(request).units), revision_file_name(revision, ending))
