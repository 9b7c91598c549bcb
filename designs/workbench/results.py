"""What the results column shows, for the whole page and for the requests that refresh it."""

from typing import Any

from cyclones.case import Case
from cyclones.result import Result
from cyclones.studies.cost import Estimate, estimate
from designs import report
from designs.charts.fan import fan_chart
from designs.charts.grade import grade_chart
from designs.drawings.sketch import sketch
from designs.report.performance import describe_bank
from designs.studies.money import dollars
from designs.workbench.calculation import Calculation
from designs.workbench.forms import WorkbenchForm
from designs.workbench.notes import notes
from designs.workbench.paths import steps
from designs.workbench.shapes import ShapeFields
from materials.units import Shown, show


def numbers_context(form: WorkbenchForm, calculation: Calculation, shapes: list[ShapeFields]) -> dict[str, Any]:
    case, result = calculation.case, calculation.result
    context = {
        "units": form.system,
        "problems": _problems(form),
        "notes": notes(form, calculation),
        "stage_count": len(shapes),
        "lengths_as_ratios": [lengths for shape in shapes if (lengths := shape.lengths_as_ratios())],
    }
    if not (case and result):
        return context
    stages = [(index, stage) for index, stage in enumerate(result.stages) if stage.optimum_parallel != stage.parallel]
    cost = estimate(case, result)
    return context | {
        "report": report.build(case, result, form.system),
        "departs_from_default": result.default is not None and case.calibration is None,
        "found": _describe_solution(case, result, form.system),
        "off_optimum": stages,
        "cost": cost,
        "cost_lines": _cost_lines(cost),
    }


def pictures_context(calculation: Calculation, units: str) -> dict[str, Any]:
    case, result = calculation.case, calculation.result
    if not (case and result):
        return {}
    return {
        "report": report.build(case, result, units),
        "sketches": [
            (stage, sketch(case, result, units, index), describe_bank(stage, units))
            for index, stage in enumerate(result.stages)
        ],
        "chart": grade_chart(result, 5.0, 3.4),
        "fan_chart": fan_chart(result, units, 5.0, 3.4),
    }


def _describe_solution(case: Case, result: Result, units: str) -> list[tuple[str, Shown]]:
    found = [("actual flow", show(result.flow_m3_s, "flow", units))] if case.flow is None else []
    for number, (stage, rated) in enumerate(zip(case.stages, result.stages, strict=True), 1):
        if stage.diameter is None:
            label = f"stage {number} diameter" if len(case.stages) > 1 else "diameter"
            found.append((label, show(rated.diameter_m, "dimension", units)))
    return found


def _cost_lines(cost: Estimate) -> list[tuple[str, str]]:
    lines = (
        ("Energy, a year", cost.yearly_energy_cost),
        ("Purchase", cost.purchase_cost),
        ("Energy and capital charge, a year", cost.yearly_cost),
    )
    return [(label, dollars(amount)) for label, amount in lines]


def _problems(form: WorkbenchForm) -> list[dict[str, str]]:
    """In the form's order, each with its field, so that the summary can link to it."""
    found = [{"label": "", "id": "", "message": str(message)} for message in form.non_field_errors()]
    for entry in form.entries:
        if entry.name in form.errors:
            place = steps(entry.path)
            is_staged = place[:1] == ["stages"] and len(form.inputs["stages"]) > 1
            label = f"Stage {int(place[1]) + 1}: {entry.label}" if is_staged else entry.label
            message = " ".join(map(str, form.errors[entry.name]))
            found.append({"label": label, "id": form[entry.name].auto_id, "message": message})
    return found
