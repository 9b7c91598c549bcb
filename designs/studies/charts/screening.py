"""The Pareto chart, and the main-effect, interaction and surface plots. All show the fitted quadratic."""

from collections.abc import Callable, Iterator

import numpy as np
from django.utils.safestring import SafeString
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from cyclones.numerics.arrays import Values
from cyclones.studies.response_surface import FACTORS, Effect, Surface
from cyclones.studies.screening import RESPONSES, Screening
from cyclones.studies.subject import SYMBOLS
from materials.charts import BLUE, GREEN, INK, ORANGE, new_figure, to_svg

_AXIS_LABELS = {"euler_number": "Euler number", "cut_size_um": "Cut size (µm)"}
_BARS, _PAIRS = 14, 3
_LEVELS = np.linspace(-1, 1, 21)


def pareto_chart(screening: Screening, term: Callable[[Effect], str]) -> SafeString:
    figure = new_figure(9.4, 3.6)
    for axes, (key, surface) in zip(figure.subplots(1, 2), screening.surfaces.items(), strict=True):
        effects, exact = surface.effects[:_BARS], surface.effects[0].standardised is None
        sizes = [abs(one.size if one.standardised is None else one.standardised) for one in effects]
        axes.barh([term(one) for one in effects], sizes, color=[BLUE if one.size > 0 else ORANGE for one in effects])
        axes.set(title=RESPONSES[key], xlabel="Effect (the quadratic is exact)" if exact else "Standardised effect")
        axes.invert_yaxis()
        axes.grid(axis="y", visible=False)
        if not exact:
            axes.axvline(surface.threshold, color=INK, linewidth=0.9, linestyle="--")
    keys = [Patch(color=BLUE, label="Raises it"), Patch(color=ORANGE, label="Lowers it")]
    line = figure.axes[0].plot([], [], color=INK, linewidth=0.9, linestyle="--", label="Significant beyond this line")
    figure.legend(handles=[*keys, *line], loc="outside lower center", ncols=3)
    return to_svg(figure, "Pareto charts of the largest effects on the Euler number and the cut size")


def _vary(levels: dict[int, Values]) -> Values:
    """Coded points with some factors at these levels and the rest at the centre."""
    return np.stack(np.broadcast_arrays(*(levels.get(factor, 0.0) for factor in range(FACTORS))), axis=-1)


def _ratio(screening: Screening, factor: int, level: Values) -> Values:
    return screening.bounds.rows(_vary({factor: level}))[..., factor]


def main_effects_chart(screening: Screening) -> SafeString:
    """The seven side by side on one axis for each response, so that their slopes compare."""
    figure, centres = new_figure(9.4, 3.9), 3.0 * np.arange(FACTORS)
    rows = figure.subplots(2, 1, sharex=True)
    for axes, (key, surface) in zip(rows, screening.surfaces.items(), strict=True):
        for factor, centre in enumerate(centres):
            axes.plot(centre + _LEVELS, surface(_vary({factor: _LEVELS})), color=BLUE)
        axes.set_ylabel(_AXIS_LABELS[key])
        axes.grid(axis="x", visible=False)
    ends = [_ratio(screening, factor, np.array([-1, 1])) for factor in range(FACTORS)]
    rows[1].set_xticks(centres, [f"{symbol}/D\n{a:g} to {b:g}" for symbol, (a, b) in zip(SYMBOLS, ends, strict=True)])
    return to_svg(figure, "Main effects of the seven ratios, each from its lowest to its highest value")


def _pair_panels(figure: Figure, screening: Screening) -> Iterator[tuple[Axes, str, Surface, int, int]]:
    """A row for each response and a panel for each of its strongest pairs, the stronger factor first."""
    for row, (key, surface) in zip(figure.subplots(2, _PAIRS), screening.surfaces.items(), strict=True):
        order = [one.factors[0] for one in surface.effects if len(one.factors) == 1]
        pairs = [sorted(one.factors, key=order.index) for one in surface.effects if len(set(one.factors)) == 2]
        for axes, (first, second) in zip(row, pairs, strict=False):
            axes.set_xlabel(f"{SYMBOLS[first]}/D")
            axes.locator_params(nbins=4)
            yield axes, key, surface, first, second


def interaction_chart(screening: Screening) -> SafeString:
    figure = new_figure(9.4, 4.4)
    for axes, key, surface, first, second in _pair_panels(figure, screening):
        for level, colour, style in ((-1, BLUE, "-"), (1, GREEN, "--")):
            label = f"{SYMBOLS[second]}/D = {float(_ratio(screening, second, level)):g}"
            response = surface(_vary({first: _LEVELS, second: level}))
            axes.plot(_ratio(screening, first, _LEVELS), response, style, color=colour, label=label)
        axes.set_ylabel(_AXIS_LABELS[key])
        axes.legend()
    return to_svg(figure, "The three strongest interactions for the Euler number and for the cut size")


def surface_chart(screening: Screening) -> SafeString:
    figure = new_figure(9.4, 5.0)
    for axes, key, surface, first, second in _pair_panels(figure, screening):
        x, y = _ratio(screening, first, _LEVELS), _ratio(screening, second, _LEVELS)
        response = surface(_vary({first: _LEVELS, second: _LEVELS[:, None]}))
        axes.set(ylabel=f"{SYMBOLS[second]}/D", xlim=(x[0], x[-1]), ylim=(y[0], y[-1]))
        axes.set_title(_AXIS_LABELS[key], fontsize=9)
        axes.grid(visible=False)
        if np.ptp(response) > 1e-9 * np.abs(response).max():
            bands = axes.contourf(x, y, response, 7, cmap="Blues", alpha=0.45)
            axes.clabel(axes.contour(bands, colors=BLUE, linewidths=0.7), fmt="%g", fontsize=8, colors=INK)
    return to_svg(figure, "Contours of the response surfaces over the three strongest pairs of ratios")
