"""The Compare page: one design under every model."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from cyclones.case import Models
from cyclones.errors import InputError
from cyclones.models import registry
from designs import report
from designs.charts.compare import compare_chart
from designs.comparison.ranking import ROLES, rankings
from designs.comparison.recommended import recommend_models
from designs.sources import Source, open_in_workbench, rate_source, source_or_404
from teams.access import signed_in_user


def compare(request: HttpRequest) -> HttpResponse:
    source = source_or_404(request)
    try:
        case, result = rate_source(source)
    except InputError as error:
        return render(request, "comparison/compare.html", {"source": source, "problems": error.problems})
    role, _, key = request.POST.get("use", "").partition(":")
    if role == "default":
        return open_in_workbench(request, _with_default(source), like=source)
    if role in ROLES and key in registry.ROLES[role]:
        return open_in_workbench(request, _with_model(source, case.models, role, key), like=source)
    shown = report.build(case, result, signed_in_user(request).units)
    context = {
        "source": source,
        "report": shown,
        "chart": compare_chart(result),
        "is_default": _keys(case.models) == _keys(registry.DEFAULT_MODELS),
        "recommended": recommend_models(case, result),
        "rankings": rankings(shown),
        "standings": registry.STANDINGS,
    }
    return render(request, "comparison/compare.html", context)


def _keys(models: Models) -> list[str | None]:
    return [getattr(models, role) for role in registry.ROLES]


def _with_default(source: Source) -> dict[str, Any]:
    """A measured curve stays, as one more model to compare."""
    curve = (source.inputs.get("models") or {}).get("measured_curve")
    models = dict(zip(registry.ROLES, _keys(registry.DEFAULT_MODELS), strict=True))
    return source.inputs | {"models": models | ({"measured_curve": curve} if curve else {})}


def _with_model(source: Source, now: Models, role: str, key: str) -> dict[str, Any]:
    """The old model's constants go with it. The loading factor stays, as in the table, unless it would count twice."""
    models = {name: value for name, value in (source.inputs.get("models") or {}).items() if name != f"{role}_constants"}
    if role == "pressure_drop":
        models.pop("loading_factor", None)
        if now.loading_factor and not registry.ROLES[role][key].uses_loading:
            models["loading_factor"] = now.loading_factor
    return source.inputs | {"models": models | {role: key}}
