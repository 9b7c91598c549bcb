"""New revisions that need no workbench: an old one restored, one recalculated, and one with other details."""

from collections.abc import Callable
from functools import partial
from typing import Any
from uuid import uuid4

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from cyclones.errors import InputError
from cyclones.models.registry import DEFAULT_MODELS, MEASURED_CURVE
from designs import report
from designs.access import design_or_404, revision_or_404
from designs.models import Design, Revision
from designs.revisions import changes
from designs.saving import Conflict, calculate_revision, copy_revision, save_revision
from designs.sources import revision_source
from designs.views.forms import DetailsForm, ReasonForm, add_problems
from teams.access import has_role, signed_in_user
from teams.models import Role


@require_http_methods(["GET", "POST"])
def restore(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    """The old inputs and numbers come back. The name and other details stay as they are now."""
    revision = revision_or_404(request, pk, number, Role.EDITOR)
    design = revision.design
    form = _form(request, ReasonForm, design, reason=f"Restored revision {number}")
    outcome = _save(request, form, design, lambda **save: copy_revision(revision, details={}, **save))
    if isinstance(outcome, HttpResponse):
        return outcome
    preview = changes.between(design.latest, revision, signed_in_user(request).units, details=False)
    return _render(request, "restore", form, outcome, design=design, revision=revision, changes=preview)


@require_http_methods(["GET", "POST"])
def recalculate(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    """Anyone in the team may look at what today's catalogs and engine would change. An editor may save it."""
    revision = revision_or_404(request, pk, number, Role.EDITOR if request.method == "POST" else Role.VIEWER)
    design, user = revision.design, signed_in_user(request)
    other_inputs = _with_default_models(revision)
    by_default = bool(other_inputs) and request.GET.get("models") == "default"
    inputs = other_inputs if other_inputs and by_default else revision.inputs
    reason = f"Recalculated revision {number}{' with the default model' if by_default else ''}"
    form = _form(request, ReasonForm, design, reason=reason)
    save = partial(save_revision, team=design.team, inputs=inputs, details={}, recalculates=revision)
    outcome = _save(request, form, design, save)
    if isinstance(outcome, HttpResponse):
        return outcome
    context: dict[str, Any] = {"may_change": has_role(user, design.team, Role.EDITOR) and not design.archived}
    context |= {"offers_default": bool(other_inputs), "by_default": by_default}
    try:
        today = calculate_revision(inputs, design.team)
    except InputError as error:
        context |= {"problems": error.problems, "source": revision_source(revision)}
    else:
        context |= {"today": today, "changes": changes.between(revision, today, user.units, details=False)}
        context["report"] = report.build(today.case, today.result, user.units)
    return _render(request, "recalculate", form, outcome, design=design, revision=revision, **context)


@require_http_methods(["GET", "POST"])
def details(request: HttpRequest, pk: int) -> HttpResponse:
    """They are printed in the sheet's title block, so a change to them is a revision, with the same numbers."""
    design = design_or_404(request, pk, Role.EDITOR)
    form = _form(request, DetailsForm, design, reason="Changed the details", **design.details)

    def copy(base_number: int, **save: Any) -> Revision:
        base = design.revisions.filter(number=base_number).first() or design.latest
        details = {key: form.cleaned_data[key] for key in design.details}
        return copy_revision(base, details=details, base_number=base_number, **save)

    outcome = _save(request, form, design, copy)
    if isinstance(outcome, HttpResponse):
        return outcome
    return _render(request, "details", form, outcome, design=design)


def _with_default_models(revision: Revision) -> dict[str, Any] | None:
    """None where it has the default already, or the user's own measured curve, which is better than any model."""
    if revision.case.models.efficiency in (DEFAULT_MODELS.efficiency, MEASURED_CURVE):
        return None
    inputs = revision.inputs
    inputs.pop("calibration", None)  # it was fitted to the other models
    curve = inputs.get("models", {}).get("measured_curve")
    models = {key: getattr(DEFAULT_MODELS, key) for key in ("efficiency", "pressure_drop", "loading_factor")}
    return inputs | {"models": models | ({"measured_curve": curve} if curve else {})}


def _form(request: HttpRequest, kind: type[ReasonForm], design: Design, **initial: str) -> ReasonForm:
    if request.method == "POST":
        return kind(request.POST.dict())
    return kind(initial={"token": uuid4(), "base_revision": design.latest_number, **initial})


def _save(
    request: HttpRequest, form: ReasonForm, design: Design, save: Callable[..., Revision]
) -> HttpResponse | Conflict | None:
    """The redirect that follows a save. After a conflict, the form is left ready to be sent again."""
    if not form.is_valid():
        return None
    reason, token, base = (form.cleaned_data[key] for key in ("reason", "token", "base_revision"))
    try:
        saved = save(author=signed_in_user(request), reason=reason, design=design, base_number=base, token=token)
    except InputError as error:
        add_problems(form, error)
        return None
    except Conflict as conflict:
        form.data = {**form.data, "base_revision": conflict.latest.number}
        return conflict
    messages.success(request, f"Saved as revision {saved.number}.")
    return redirect(design)


def _render(request: HttpRequest, page: str, form: ReasonForm, conflict: Conflict | None, **more: Any) -> HttpResponse:
    status = 409 if conflict else 400 if form.errors else 200
    return render(request, f"designs/{page}.html", {"form": form, "conflict": conflict, **more}, status=status)
