"""The operating curves, and the Monte Carlo samples."""

import numpy as np
from django.utils.safestring import SafeString

from cyclones.case import Case
from cyclones.studies.curves import Curve
from cyclones.studies.uncertainty import Odds
from designs.studies.charts.axes import convert, limit_line, shared_legend, with_unit
from materials.charts import BLUE, INK, SKY, log_axis, new_figure, to_svg

_PANELS = (
    ("efficiency", "Efficiency", "fraction", "min_efficiency"),
    ("pressure_drop", "Pressure drop", "pressure_drop", "max_pressure_drop"),
)
_EMISSION = ("normal_outlet_loading", "Emission", "normal_emission", "max_normal_outlet_loading")


def _panels(case: Case) -> tuple[tuple[str, str, str, str], ...]:
    return (*_PANELS, _EMISSION) if case.limits.max_normal_outlet_loading else _PANELS


def curve_chart(curve: Curve, label: str, kind: str, case: Case, units: str) -> SafeString:
    figure, panels = new_figure(9.4, 3.3), _panels(case)
    x, low, high = convert(curve.values, kind, units), case.operating.min_flow, case.operating.max_flow
    for axes, (key, name, own_kind, limit) in zip(figure.subplots(1, len(panels)), panels, strict=True):
        y = convert(getattr(curve, key), own_kind, units)
        axes.plot(x, y, color=BLUE, linestyle="--", linewidth=1.1)
        axes.plot(x, np.where(curve.in_range, y, np.nan), color=BLUE, linewidth=1.9)
        axes.axvline(convert(curve.present, kind, units), color=INK, linewidth=0.9, linestyle=":", label="The design")
        if curve.variable == "flow" and (low or high):
            ends = (convert(flow or curve.present, kind, units) for flow in (low, high))
            axes.axvspan(*ends, color=SKY, alpha=0.12, linewidth=0, label="Minimum to maximum flow")
        limit_line(axes, getattr(case.limits, limit), own_kind, units)
        axes.set(xlabel=with_unit(label, kind, units), ylabel=with_unit(name, own_kind, units), xlim=(x[0], x[-1]))
        if curve.variable == "loading":
            log_axis(axes, "x", x[0], x[-1])
        if np.nanmax(y) - np.nanmin(y) < 1e-6 * np.nanmax(y) and getattr(case.limits, limit) is None:
            axes.set_ylim(0, 1.2 * np.nanmax(y))  # or rounding noise would fill the chart
    shared_legend(figure)
    return to_svg(figure, f"Efficiency and pressure drop against {label.lower()}")


def samples_chart(odds: Odds, case: Case, units: str) -> SafeString:
    figure, panels = new_figure(9.4, 2.5), _panels(case)
    for axes, (key, name, kind, limit) in zip(figure.subplots(1, len(panels)), panels, strict=True):
        values = convert(odds.samples[key], kind, units)
        values = values[np.isfinite(values)]
        room = max(0.005 * values.mean() - np.ptp(values), 0)  # equal samples still need a bin with a width
        counts, edges = np.histogram(values, 40, range=(values.min() - room, values.max() + room))
        axes.stairs(100 * counts / len(odds.samples[key]), edges, fill=True, color=SKY)
        limit_line(axes, getattr(case.limits, limit), kind, units, vertical=True)
        axes.set(xlabel=with_unit(name, kind, units), ylabel="Share of samples (%)")
    shared_legend(figure)
    return to_svg(figure, "Histograms of the samples' efficiency and pressure drop")
