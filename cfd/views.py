"""A revision's flow simulation: the case goes out and its results come back. The server runs no solver."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from cfd.attachments import attach, pick_finest
from cfd.forms import CaseForm, ResultsForm
from cfd.inputs import build_setup
from cfd.report.content import Content
from cfd.schema import MAX_BYTES
from cfd.writer import zip_case
from cyclones.errors import InputError
from designs.access import revision_or_404
from designs.exports.downloads import download, revision_file_name
from designs.models import Revision
from designs.views.forms import add_problems
from teams.access import has_role, signed_in_user
from teams.models import Role


@require_safe
def page(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    return _render(request, revision_or_404(request, pk, number))


@require_safe
def case_zip(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    revision = revision_or_404(request, pk, number)
    form = CaseForm(request.GET.dict(), len(revision.result.stages))
    if form.is_valid():
        try:
            setup = build_setup(revision.case, revision.result, **form.cleaned_data)
        except InputError as error:
            form.add_error(None, error.cause)
        else:
            ending = f" stage {setup.subject.stage} OpenFOAM {' '.join(setup.tags)}.zip"
            return download(zip_case(setup), revision_file_name(revision, ending))
    return _render(request, revision, case_form=form)


@require_POST
def attach_results(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    revision, form = _get_editable(request, pk, number), ResultsForm(request.POST, request.FILES)
    if form.is_valid():
        try:
            attach(revision, signed_in_user(request), form.cleaned_data["file"].read(MAX_BYTES + 1))
        except InputError as error:
            add_problems(form, error)
        else:
            messages.success(request, "The results are attached. The design's own numbers have not changed.")
            return redirect("cfd:page", pk, number)
    return _render(request, revision, results_form=form)


@require_POST
def remove(request: HttpRequest, pk: int, number: int, simulation: int) -> HttpResponse:
    if _get_editable(request, pk, number).simulations.filter(pk=simulation).delete()[0]:
        messages.success(request, "The results are removed.")
    return redirect("cfd:page", pk, number)


def _get_editable(request: HttpRequest, pk: int, number: int) -> Revision:
    revision = revision_or_404(request, pk, number, Role.EDITOR)
    if revision.design.archived:
        raise PermissionDenied("This design is archived. Restore it from the archive first.")
    return revision


def _render(request: HttpRequest, revision: Revision, **refused: CaseForm | ResultsForm) -> HttpResponse:
    user, design = signed_in_user(request), revision.design
    attached = list(revision.simulations.select_related("author"))
    context = {
        "design": design,
        "revision": revision,
        "attached": attached,
        "runs": [Content(results, user.units) for results in pick_finest(attached)],
        "may_change": not design.archived and has_role(user, design.team, Role.EDITOR),
        "case_form": CaseForm({}, len(revision.result.stages)),
        "results_form": ResultsForm(),
        "refused": bool(refused),
    }
    return render(request, "cfd/page.html", context | refused, status=400 if refused else 200)
