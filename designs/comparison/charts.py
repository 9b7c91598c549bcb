"""Predicted against measured: the parity plots of the Validation page and the residuals of a calibration."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from django.utils.safestring import SafeString

from cyclones.accuracy.calibration import Residual
from cyclones.accuracy.scores import Point, Score
from designs.comparison.scores import KNOWN, LIKELY, RECALLED, UNKNOWN
from materials.charts import BLUE, GRID, MUTED, ORANGE, log_axis, new_figure, to_svg
from materials.units import QUANTITIES, show

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_COLUMNS = 5
_MARKS: tuple[tuple[str, tuple[str, ...], dict[str, Any]], ...] = (
    ("Lengths unknown", (UNKNOWN,), {"marker": "o", "color": MUTED, "fillstyle": "none", "markeredgewidth": 0.7}),
    ("Lengths known or likely", (KNOWN, LIKELY), {"marker": "o", "color": BLUE}),
    ("Handbook types", (RECALLED,), {"marker": "^", "color": ORANGE}),
)


def parity_chart(scores: Sequence[Score], quantity: str, band: tuple[float, float]) -> SafeString:
    """A small plot for each model, all on the same axes: twelve sets of points on one would hide each other."""
    from matplotlib.ticker import LogLocator

    rows = -(-len(scores) // _COLUMNS)
    figure = new_figure(10.5, 2.1 * rows + 0.3)
    grid = figure.subplots(rows, _COLUMNS, squeeze=False).ravel()
    ends = _ends([point for score in scores for point in score.points])
    for axes, score in zip(grid, scores, strict=False):
        _parity(axes, score.points, ends, band, size=3)
        axes.set_title(f"{score.name}\nmean error {100 * score.mean_error:.0f} %", fontsize=9, loc="left")
        if ends[1] > 50 * ends[0]:  # too many labels for so small a plot
            axes.xaxis.set_major_locator(LogLocator())
            axes.yaxis.set_major_locator(LogLocator())
    for axes in grid[len(scores) :]:
        axes.set_visible(False)
    figure.supxlabel(f"Measured {quantity}", fontsize=9)
    figure.supylabel(f"Predicted {quantity}", fontsize=9)
    return to_svg(figure, f"Predicted against measured {quantity}, for each of {len(scores)} models.")


def default_chart(score: Score, handbook: Score | None, quantity: str, band: tuple[float, float]) -> SafeString:
    figure = new_figure(5.4, 4.8)
    axes = figure.subplots()
    points = score.points + (handbook.points if handbook else ())
    _parity(axes, points, _ends(points), band, size=5)
    axes.set(xlabel=f"Measured {quantity}", ylabel=f"Predicted by {score.name} (µm)")
    axes.legend(loc="upper left")
    return to_svg(figure, f"Predicted against measured {quantity} for {score.name}, with its likely range.")


def _ends(points: Sequence[Point]) -> np.ndarray:
    values = [value for point in points for value in (point.measured, point.predicted)]
    return np.array([min(values) / 1.3, max(values) * 1.3])


def _parity(axes: "Axes", points: Sequence[Point], ends: np.ndarray, band: tuple[float, float], size: float) -> None:
    """`band` is the measured value over the predicted one."""
    axes.fill_betweenx(ends, ends * band[0], ends * band[1], color=GRID, linewidth=0, label="Likely range")
    axes.plot(ends, ends, color=MUTED, linewidth=0.8, label="Perfect agreement")
    for label, lengths, style in _MARKS:
        if own := [(point.measured, point.predicted) for point in points if point.lengths in lengths]:
            axes.plot(
                *zip(*own, strict=True), linestyle="none", markersize=size, label=f"{label} ({len(own)})", **style
            )
    log_axis(axes, "x", *ends)
    log_axis(axes, "y", *ends)


def residual_chart(residuals: Sequence[Residual], label: str, kind: str, units: str) -> SafeString:
    figure = new_figure(5.2, 2.9)
    axes = figure.subplots()
    flows = [show(residual.flow, "flow", units).value for residual in residuals]
    for name, legend, marker, colour in (
        ("uncalibrated", "Model as published", "x", MUTED),
        ("calibrated", "Calibrated", "+", BLUE),
        ("measured", "Measured", "o", "black"),
    ):
        values = [show(getattr(residual, name), kind, units).value for residual in residuals]
        axes.plot(np.array(flows), np.array(values), marker, color=colour, markersize=8, fillstyle="none", label=legend)
    axes.set_xlabel(f"Flow ({QUANTITIES['flow'].unit(units).symbol})")
    axes.set_ylabel(f"{label} ({QUANTITIES[kind].unit(units).symbol})")
    axes.margins(0.12)
    figure.legend(loc="outside upper center", ncols=3)
    return to_svg(figure, f"{label} against flow: measured, as published and calibrated.")
