"""A Result as a short table, for a prompt or a notebook."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from cyclones.result import Result

# field: (label, unit, what the SI value is multiplied by, decimals)
_HEADLINES = {
    "overall_efficiency": ("Efficiency", "%", 100, 2),
    "cut_size_um": ("Cut size", "µm", 1, 2),
    "pressure_drop_pa": ("Pressure drop", "Pa", 1, 0),
    "normal_outlet_loading_kg_m3": ("Emission", "mg/Nm³", 1e6, 1),
}


def short_table(result: "Result") -> str:
    rows = list(_rows(result))
    width = max(len(label) for label, _ in rows)
    return "\n".join(f"{label:<{width}}  {text}" for label, text in rows)


def _rows(result: "Result") -> Iterator[tuple[str, str]]:
    for number, stage in enumerate(result.stages, 1):
        cyclones = f"{stage.parallel} × {stage.configuration or 'own shape'}, D {stage.diameter_m:.4g} m"
        yield f"Stage {number}", f"{cyclones}, inlet {stage.inlet_velocity_m_s:.1f} m/s"
    yield "Flow", f"{result.flow_m3_s:.4g} m³/s"
    for field, (label, unit, scale, decimals) in _HEADLINES.items():
        if (value := getattr(result, field)) is None:
            yield label, "needs the dust's sizes"
            continue
        text = f"{value * scale:.{decimals}f} {unit}"
        if span := getattr(result.likely, field, None):
            whose = "the default's is likely" if result.default else "likely"
            text += f" ({whose} {span[0] * scale:.{decimals}f} to {span[1] * scale:.{decimals}f})"
        yield label, text
    yield "State", result.state
    yield from (("Hazard", one.text) for one in result.notices if one.severity == "hazard")
    for check in result.checks:
        if check.kind == "limit" or check.missed:
            where = f", stage {check.stage}" if check.stage and len(result.stages) > 1 else ""
            yield check.kind.capitalize(), f"{check.label}{where}: {check.status}"
    yield from ((one.severity.capitalize(), one.text) for one in result.notices if one.severity != "hazard")
    if result.not_checked:
        yield "Not checked", "; ".join(result.not_checked)
