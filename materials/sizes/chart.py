"""A size distribution's chart: cumulative undersize above, and where the mass lies below."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from django.utils.safestring import SafeString

from cyclones.numerics.size_fits import Fit
from cyclones.sizes import Distribution, SizeTable
from materials.charts import BLUE, GREEN, INK, ORANGE, new_figure, size_axis, to_svg
from materials.sizes.summary import FORM_NAMES

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_MARKED = 40  # a table's edges are marked while they can be told apart
_CLASSES = 120


def size_chart(distribution: Distribution, fits: Sequence[Fit], stated_d50_um: float | None) -> SafeString:
    figure = new_figure(7.2, 4.2)
    above, below = figure.subplots(2, sharex=True, height_ratios=(5, 2))
    is_table = isinstance(distribution, SizeTable)
    edges = _edges(distribution)
    undersize = 100 * distribution.undersize(edges)
    marker = "o" if is_table and len(edges) <= _MOST_MARKED else ""
    above.plot(edges, undersize, color=BLUE, marker=marker, markersize=3.5, label="Table", clip_on=False, zorder=3)
    low, high = edges[0] / 1.3, edges[-1] * 1.3
    sizes = np.geomspace(low, high, _CLASSES)
    for fit in fits:
        colour, dashes = (ORANGE, "--") if fit.distribution.kind == "log-normal" else (GREEN, ":")
        label = f"{FORM_NAMES[fit.distribution.kind]} fit"
        above.plot(sizes, 100 * fit.distribution.undersize(sizes), dashes, color=colour, linewidth=1.2, label=label)
    if stated_d50_um:
        above.plot(stated_d50_um, 50, "D", color=INK, markerfacecolor="none", label="D50 stated in the file", zorder=4)
    if fits or stated_d50_um:
        above.legend(loc="upper left" if distribution.undersize(np.sqrt(low * high)) < 0.6 else "lower right")
    above.set(ylim=(0, 100), ylabel="Mass undersize (%)")
    _density(below, edges, undersize)
    size_axis(below, low, high)
    return to_svg(figure, "Cumulative mass undersize, and mass per decade of size, against particle size")


def _edges(distribution: Distribution) -> np.ndarray:
    """A table's own edges, so that nothing is drawn in its pan or past its end."""
    if isinstance(distribution, SizeTable):
        return np.array([edge for edge in distribution.edges_um if edge > 0])
    return np.geomspace(distribution.quantile_um(0.001), distribution.quantile_um(0.999) * 1.001, _CLASSES)


def _density(axes: "Axes", edges: np.ndarray, undersize: np.ndarray) -> None:
    if len(edges) > 1:
        axes.stairs(np.diff(undersize) / np.diff(np.log10(edges)), edges, fill=True, color=BLUE, alpha=0.35)
    axes.set_ylim(bottom=0)
    axes.set_ylabel("% per decade")
