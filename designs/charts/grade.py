"""The grade curve over the dust's size distribution."""

from typing import TYPE_CHECKING

import numpy as np
from django.utils.safestring import SafeString

from cyclones.result import Result
from designs.charts.plot import Curve, Marker, Plot, linear_axis, log_axis
from designs.report.summary import cut_size_note
from materials.charts import BLUE, MUTED, ORANGE, size_axis
from materials.units import show

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_STAGE_DASHES = ((5, 2), (1, 1.5), (5, 1.5, 1, 1.5), (9, 2), (2.5, 2.5), (5, 1.5, 1, 1.5, 1, 1.5))


def grade_chart(result: Result, width: float = 5.6, height: float = 3.2) -> SafeString:
    """The size is in inches. The SVG scales to its container, so a smaller one has larger lettering."""
    sizes, cut = result.curve_sizes_um, show(result.cut_size_um, "micrometres", "si")
    curves = [Curve("Grade efficiency", sizes, _percent(result.grade_efficiency), BLUE, 2.4)]
    if len(result.stages) > 1:
        for number, (stage, dashes) in enumerate(zip(result.stages, _STAGE_DASHES, strict=False), 1):
            curves.append(Curve(f"Stage {number} alone", sizes, _percent(stage.grade_efficiency), BLUE, 1, dashes))
    if feed := result.feed_undersize:
        curves.append(Curve("Dust fed, % finer", sizes, _percent(feed), MUTED, 0.7, fill="#eceff2"))
    if any(result.emitted_undersize):
        curves.append(Curve("Dust emitted, % finer", sizes, _percent(result.emitted_undersize), ORANGE, 1.3, (4, 2)))
    plot = Plot(
        log_axis("Particle size (µm)", *size_span(result, [result.grade_efficiency, *filter(None, [feed])])),
        linear_axis("Collected, or finer by mass (%)" if feed else "Collected (%)", 100),
        curves,
        Marker(", ".join(filter(None, (f"Cut size {cut}", cut_size_note(result)))), result.cut_size_um),
        width * 72,
        height * 72,
    )
    dust = ", over the dust's sizes" if feed else ""
    return plot.svg(f"Grade efficiency against particle size{dust}. The cut size is {cut}.")


def size_span(result: Result, curves: list[tuple[float, ...]], slack: float = 0.01) -> tuple[float, float]:
    """The sizes over which any of the curves is more than `slack` away from both its ends."""
    sizes, values = np.array(result.curve_sizes_um), np.array(curves)
    changing = ((values > values[:, :1] + slack) & (values < values[:, -1:] - slack)).any(axis=0)
    shown = np.append(sizes[changing], result.cut_size_um)
    low, high = max(shown.min() / 1.2, sizes[0]), min(shown.max() * 1.2, sizes[-1])
    return min(low, result.cut_size_um / 2), max(high, result.cut_size_um * 2)


def frame(axes: "Axes", result: Result, curves: list[tuple[float, ...]], slack: float = 0.01) -> None:
    """The same axes on a matplotlib figure."""
    size_axis(axes, *size_span(result, curves, slack))
    axes.set_ylim(0, 101)


def _percent(fractions: tuple[float, ...]) -> np.ndarray:
    return np.multiply(fractions, 100)
