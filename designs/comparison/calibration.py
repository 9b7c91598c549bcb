"""The Calibrate page: fit two factors to a running cyclone, and take them to the workbench."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render

from cyclones.accuracy import calibration
from cyclones.case import Case
from cyclones.design import as_built
from cyclones.errors import InputError
from designs import report
from designs.casefile import pin, write_case
from designs.comparison.charts import residual_chart
from designs.comparison.forms import Runs
from designs.report.rows import TEXT, section, stack_sections
from designs.sources import Source, open_in_workbench, rate_source, source_or_404
from teams.access import signed_in_user

_MORE_ROWS = 4


def calibrate(request: HttpRequest) -> HttpResponse:
    source, units = source_or_404(request), signed_in_user(request).units
    try:
        case, result = rate_source(source)
    except InputError as error:
        return render(request, "comparison/calibrate.html", {"source": source, "problems": error.problems})
    action, built = request.POST.get("action"), as_built(case, result)
    posted = _with_more_rows(request.POST) if action == "more" else request.POST or None
    runs: Any = Runs(posted, form_kwargs={"units": units, "has_sizes": result.has_sizes})
    context = {"source": source, "report": report.build(case, result, units), "runs": runs}
    if action in ("fit", "use") and runs.is_valid():
        try:
            fit = calibration.calibrate(built, runs.runs())
        except InputError as error:
            context["errors"] = runs.show(error)
        else:
            if action == "use":
                return open_in_workbench(request, _apply_fit(source, case, built, fit), like=source)
            context |= {"fit": fit, "residuals": list(_residuals(fit, units))}
    context["room_for_more"] = len(runs.forms) < calibration.MAX_RUNS
    return render(request, "comparison/calibrate.html", context)


def _with_more_rows(posted: QueryDict) -> QueryDict:
    data, total = posted.copy(), posted.get("form-TOTAL_FORMS", "")
    rows = int(total) if total in map(str, range(calibration.MAX_RUNS + 1)) else 0
    data["form-TOTAL_FORMS"] = str(min(rows + _MORE_ROWS, calibration.MAX_RUNS))
    return data


def _apply_fit(source: Source, solved: Case, built: Case, fit: calibration.Fit) -> dict[str, Any]:
    """The cyclone that was measured, and not one solved afresh for the old target."""
    inputs = pin(source.inputs, built) | {"calibration": asdict(fit.calibration)}
    if targets := inputs.pop("targets", None):
        if targets.get("at_size"):
            inputs["targets"] = {"at_size": targets["at_size"]}
        inputs["stages"] = write_case(built)["stages"]
        if built.limits.max_pressure_drop != solved.limits.max_pressure_drop:  # a target that was only checked
            inputs["limits"] = (inputs.get("limits") or {}) | {"max_pressure_drop": built.limits.max_pressure_drop}
        if not solved.fan:
            inputs["flow"] = inputs.get("flow") or built.flow
    return inputs


def _residuals(fit: calibration.Fit, units: str) -> Iterator[tuple[report.Table, str]]:
    for label, kind, residuals in (
        ("Pressure drop", "pressure_drop", fit.pressure_drops),
        ("Overall efficiency", "fraction", fit.efficiencies),
    ):
        rows = [
            section(
                str(one.run),
                str(one.run),
                units,
                [
                    ("flow", "Flow", one.flow, "flow"),
                    ("measured", "Measured", one.measured, kind),
                    ("published", "As published", one.uncalibrated, kind),
                    ("calibrated", "Calibrated", one.calibrated, kind),
                    ("residual", "Residual", _residual(one, kind), TEXT),
                ],
            )
            for one in residuals
        ]
        if rows:
            table = stack_sections(
                kind, label, "Run", rows, "A residual is the calibrated value less the measured one."
            )
            yield table, residual_chart(residuals, label, kind, units)


def _residual(one: calibration.Residual, kind: str) -> str:
    if kind == "fraction":
        return f"{100 * (one.calibrated - one.measured):+z.2f} points"
    return f"{100 * (one.calibrated / one.measured - 1):+z.1f} %"
