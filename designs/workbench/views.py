"""The workbench page: opening a case, and what its buttons do."""

from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods

from cyclones.calculation.input_errors import duty_problems
from cyclones.errors import InputError, Problem
from designs.casefile import normalize, read_case
from designs.saving import Conflict, save_revision
from designs.sources import Source, new_draft, query_number, source_or_404
from designs.workbench.actions import Editor
from designs.workbench.calculation import Calculation, calculate_form
from designs.workbench.catalogs import Catalogs
from designs.workbench.forms import STATE, TOKEN, WorkbenchForm, read_post, to_form_data
from designs.workbench.layout import Drawn
from designs.workbench.paths import Data
from designs.workbench.results import numbers_context, pictures_context
from designs.workbench.sections.models import CALIBRATION
from designs.workbench.sections.sizes import PLACES
from designs.workbench.shapes import spell_out
from materials.models import SizeDistribution
from teams.access import has_role, in_team, require_role, signed_in_user
from teams.models import Role

# The pages that take the case as it stands: action → (label, URL name).
STUDIES = {
    "compare": ("Compare models", "comparison:compare"),
    "size": ("Size it for me", "studies:size"),
    "range": ("Operating range", "studies:range"),
    "screen": ("What matters", "studies:screen"),
    "optimize": ("Optimise", "studies:optimize"),
    "calibrate": ("Calibrate", "comparison:calibrate"),
}
# A draft made on the way to the upload page holds the form itself, since that may not be a valid case yet.
TYPED, PLACE = "typed_in_workbench", "sizes_for"


@require_http_methods(["GET", "HEAD", "POST"])
def workbench(request: HttpRequest) -> HttpResponse:
    source, system = source_or_404(request), signed_in_user(request).units
    catalogs = Catalogs(source.team)
    if request.method != "POST":
        return _Page(request, source, _open(request, source, catalogs)).show()
    page = _Page(request, source, Editor(read_post(request.POST), system, catalogs))
    action, _, argument = request.POST.get("action", "").partition(":")
    if action == "save":
        return page.save(argument)
    if action == "keep-shape":
        return page.keep_shape(argument)
    if action == "upload":
        return page.go_to_upload(argument)
    if action in STUDIES:
        return page.go_to_study(action)
    return page.show(done=page.editor.do(action, argument))


def _open(request: HttpRequest, source: Source, catalogs: Catalogs) -> Editor:
    user = signed_in_user(request)
    inputs = {} if TYPED in source.inputs else normalize(source.inputs)  # an imported duty is spelt as it was typed
    spell_out(inputs, catalogs)
    data = source.inputs.get(TYPED) or to_form_data(inputs, source.details, user.units)
    editor = Editor(data, user.units, catalogs)
    editor.open_shapes(inputs.get("stages") or [])
    if user.units == "us" and not source.query:  # only the example: any other case has its stock already
        data["mechanical-standard"] = "us"
    if pk := query_number(request, "sizes"):
        rows = SizeDistribution.objects.filter(Q(team=None) | Q(team__memberships__user=user), retired=False)
        editor.use_sizes(source.inputs.get(PLACE, PLACES[0]), get_object_or_404(rows, pk=pk))
    return editor


@dataclass(frozen=True)
class _Page:
    request: HttpRequest
    source: Source
    editor: Editor

    @property
    def data(self) -> Data:
        return self.editor.data

    def form(self) -> WorkbenchForm:
        return self.editor.form()

    def show(
        self, form: WorkbenchForm | None = None, calculation: Calculation | None = None, **more: Any
    ) -> HttpResponse:
        form = form or self.form()
        calculation = calculation or calculate_form(form, self.source.team)
        catalogs, design = self.editor.catalogs, self.source.design
        context = {
            **pictures_context(calculation, form.system),
            **numbers_context(form, calculation, self.editor.shapes),
            **more,
            "source": self.source,
            "address": f"{reverse('workbench:new')}?{self.source.query}",
            "may_save": has_role(signed_in_user(self.request), self.source.team, Role.EDITOR),
            "is_archived": design is not None and design.archived,
            "calibration": CALIBRATION.held(self.data),
            "state": {name: self.data.get(name, "") for name in STATE},
            "studies": {action: label for action, (label, _) in STUDIES.items()},
        }
        drawn = Drawn(form, catalogs, context)
        context |= {"fields": drawn.fields, "conditions": drawn.style}
        return render(self.request, "workbench/page.html", context)

    def save(self, on_top_of: str) -> HttpResponse:
        """`on_top_of` is the revision that she has been shown in a conflict, and wants to follow."""
        source, user, form = self.source, signed_in_user(self.request), self.form()
        require_role(user, source.team, Role.EDITOR)
        calculation = calculate_form(form, source.team)
        if form.errors:
            return self.show(form, calculation, refused="Not saved.")
        try:
            revision = save_revision(
                team=source.team,
                author=user,
                inputs=form.inputs,
                details=form.details,
                reason=form.cleaned_data["reason"],
                design=source.design,
                base_number=int(on_top_of[:9]) if on_top_of.isdecimal() else source.base_number,
                token=self.data.get(TOKEN, ""),
            )
        except Conflict as conflict:
            return self.show(form, calculation, conflict=conflict)
        except InputError as error:
            form.add_problems(error.problems)
            return self.show(form, calculation, refused="Not saved.")
        messages.success(self.request, f"Saved as revision {revision.number}.")
        return redirect(revision.design)

    def keep_shape(self, index: str) -> HttpResponse:
        user = signed_in_user(self.request)
        require_role(user, self.source.team, Role.EDITOR)
        try:
            return self.show(done=self.editor.keep_shape(index, user))
        except InputError as error:
            form = self.form()
            calculation = calculate_form(form, self.source.team)
            form.add_problems(error.problems)
            return self.show(form, calculation, refused="The shape was not kept.")

    def go_to_upload(self, place: str) -> HttpResponse:
        typed = {TYPED: self.data, PLACE: place if place in PLACES else PLACES[0]}
        back = f"{reverse('workbench:new')}?{new_draft(self.request, typed, like=self.source).query}"
        return redirect(in_team(f"{reverse('sizes:upload')}?{urlencode({'next': back})}", self.source.team))

    def go_to_study(self, study: str) -> HttpResponse:
        form, source, (label, view) = self.form(), self.source, STUDIES[study]
        calculation = _duty(form, source) if study == "size" else calculate_form(form, source.team)
        if form.errors:
            return self.show(form, calculation, refused=f"“{label}” needs these corrected first.")
        if not source.query or (form.inputs, form.details) != (source.inputs, source.details):
            source = new_draft(self.request, form.inputs, like=source, details=form.details)
        return redirect(f"{reverse(view)}?{source.query}")


def _duty(form: WorkbenchForm, source: Source) -> Calculation:
    """Sizing needs only the duty: the cyclones and the targets may be unfinished."""
    form.allow_unsized()
    if form.is_valid():
        try:
            case = read_case(form.inputs, source.team)
        except InputError as error:
            form.add_problems(error.problems)
        else:
            no_flow = Problem("flow", "Sizing needs the gas flow. Choose something else to find, and enter the flow.")
            form.add_problems(duty_problems(case) + ([no_flow] if case.flow is None else []))
    return Calculation()
