"""The four study pages. Each runs on opening, with its settings in the query."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.views.decorators.http import require_POST, require_safe

from cyclones.design import as_built, calculate
from cyclones.errors import InputError
from cyclones.studies import optimisation, screening
from cyclones.studies.progress import Steps, finish, portion
from cyclones.studies.sizing import candidates
from cyclones.studies.subject import need_sizes, subject
from designs.casefile import parse
from designs.exports.downloads import download, file_stem
from designs.sources import Source, open_in_workbench, source_or_404
from designs.studies import runner
from designs.studies.cases import Entered, catalog_shapes
from designs.studies.forms import OptimiseForm, RangeForm, ScreenForm, SizeForm, StudyForm
from designs.studies.front import FrontFindings
from designs.studies.operating import study_range
from designs.studies.output import Findings, models_in_words
from designs.studies.screening import ScreenFindings
from designs.studies.sizing import SizeFindings, duty
from teams.access import signed_in_user

Prepared = tuple[StudyForm, Steps[Findings], dict[str, Any]]  # the settings, the study not yet begun, more context
_CHARTS_FROM = 0.7  # the share of the progress bar at which a study with charts starts to draw them


def _study(name: str) -> Callable[[Callable[[QueryDict, Entered, str], Prepared]], Callable[..., HttpResponseBase]]:
    def decorate(prepare: Callable[[QueryDict, Entered, str], Prepared]) -> Callable[..., HttpResponseBase]:
        @require_safe
        @wraps(prepare)
        def view(request: HttpRequest) -> HttpResponseBase:
            source = source_or_404(request)
            try:
                prepared = prepare(request.GET, Entered.read(source.inputs, source.team), signed_in_user(request).units)
            except InputError as error:
                return render(request, f"studies/{name}.html", {"source": source, "problems": error.problems})
            return _answer(request, name, source, *prepared)

        return view

    return decorate


@_study("size")
def size(query: QueryDict, entered: Entered, units: str) -> Prepared:
    case, notes = candidates.sizing_duty(entered.case)
    form = SizeForm(query, case, units, entered.stated_velocities)

    def steps() -> Steps[Findings]:
        edited = form.apply_to(case)
        sizing = yield from candidates.size(edited, catalog_shapes(entered.team), form.options)
        return SizeFindings(sizing, notes if edited.limits == case.limits else [], entered, units)

    # The way back to the workbench takes along the limits and prices that were entered here.
    kept = form.apply_to(entered.case) if form.is_valid() and query.keys() & form.fields.keys() else entered.case
    return form, steps(), {"duty": duty(case, units), "models": models_in_words(case), "own": entered.as_json(kept)}


@_study("range")
def operating_range(query: QueryDict, entered: Entered, units: str) -> Prepared:
    need_sizes(entered.case)
    form = RangeForm(query, as_built(entered.case, calculate(entered.case, spread=False)), units, entered)
    return form, study_range(form, entered), {}


@_study("screen")
def screen(query: QueryDict, entered: Entered, units: str) -> Prepared:
    form = ScreenForm(query, subject(entered.case).case, units)

    def steps() -> Steps[Findings]:
        weights = form.cleaned_data["euler_weight"], form.cleaned_data["cut_size_weight"]
        found = yield from screening.screen(subject(entered.case, form.stage), form.bounds, *weights)
        return ScreenFindings(found, entered, units)

    return form, steps(), {}


@_study("optimize")
def optimize(query: QueryDict, entered: Entered, units: str) -> Prepared:
    form = OptimiseForm(query, subject(entered.case).case, units)

    def steps() -> Steps[Findings]:
        settings = form.cleaned_data["objective"], form.bounds, form.cleaned_data["points"]
        front = yield from optimisation.optimise(
            subject(entered.case, form.stage), catalog_shapes(entered.team), *settings
        )
        return FrontFindings(front, entered, units)

    return form, steps(), {}


@require_POST
def open_design(request: HttpRequest) -> HttpResponse:
    source = source_or_404(request)
    try:
        inputs = parse(request.POST.get("case", ""))
    except InputError as error:
        raise BadRequest(error.cause) from None
    return open_in_workbench(request, inputs, like=source)


def _answer(
    request: HttpRequest, name: str, source: Source, form: StudyForm, study: Steps[Findings], more: dict[str, Any]
) -> HttpResponseBase:
    user = signed_in_user(request)
    context = more | {"source": source, "source_fields": QueryDict(source.query).dict(), "form": form}

    def page(outcome: SafeString | None = None, busy: str = "") -> str:
        return render_to_string(f"studies/{name}.html", context | {"outcome": outcome, "busy": busy}, request)

    def draw() -> Steps[SafeString]:
        findings, charts = (yield from portion(study, 0, 1 if name == "size" else _CHARTS_FROM)), {}
        yield 1 if name == "size" else _CHARTS_FROM
        for key, chart in findings.charts():
            charts[key] = chart
            yield 1 - (1 - _CHARTS_FROM) / (len(charts) + 1)
        return render_to_string(f"studies/_{name}.html", context | {"findings": findings, "charts": charts}, request)

    def export(table: str) -> Steps[bytes]:
        findings = yield from study
        if table not in findings.exports:
            raise Http404("This study has no such table.")
        return findings.csv(table)

    try:
        if not form.is_valid():
            return HttpResponse(page())
        if table := request.GET.get("export"):
            content = finish(runner.run_with_limits(user, export(table)))
            return download(content, f"{file_stem(source.title)} {name} {table}.csv")
        return runner.respond(runner.run_with_limits(user, draw()), page)
    except InputError as error:
        form.refuse(error)
        return HttpResponse(page())
    except runner.Busy as busy:
        return HttpResponse(page(busy=str(busy)), status=429, headers={"Retry-After": "5"})
