"""Every efficiency model's grade curve in one chart."""

from typing import TYPE_CHECKING

import numpy as np
from django.utils.safestring import SafeString

from cyclones.result import Prediction, Result
from designs.charts.grade import frame
from designs.report.models_used import with_standing
from materials.charts import INK, PALETTE, new_figure, to_svg

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D

# A curve is told by its number, which also works in greyscale. Colour and dashes help the eye along it.
_DASHES = ("solid", (0, (5, 1.5)), (0, (6, 1.5, 1.5, 1.5)))
_OUTSIDE = (0, (1, 1.6))
_ACROSS = np.linspace(0.03, 0.97, 160)  # places along the size axis, as shares of its width
_ASPECT = 1.4  # about the plot's width over its height


def compare_chart(result: Result, width: float = 8.6, height: float = 4.2) -> SafeString:
    """Numbered from the finest cut to the coarsest. The result must have its spread."""
    predictions = result.spread.efficiency_models if result.spread else ()
    models = sorted((m for m in predictions if m.grade_efficiency), key=lambda model: model.cut_size_um or 0)
    figure = new_figure(width, height)
    axes = figure.subplots()
    frame(axes, result, [model.grade_efficiency for model in models] or [result.grade_efficiency], slack=0.06)
    axes.set_ylabel("Grade efficiency (%)")
    handles = []
    for at, (model, place) in enumerate(zip(models, _number_places(axes, result, models), strict=True)):
        colour = INK if model.chosen else PALETTE[at % len(PALETTE)]
        line = axes.plot(result.curve_sizes_um, np.multiply(model.grade_efficiency, 100), color=colour)[0]
        _style(line, model, at)
        handles.append(line)
        axes.text(
            *place,
            str(at + 1),
            ha="center",
            va="center_baseline",
            fontsize=7.5,
            zorder=5,
            bbox={"boxstyle": "circle,pad=0.22", "facecolor": "white", "edgecolor": colour, "linewidth": 0.9},
        )
    labels = [_label(at + 1, model) for at, model in enumerate(models)]
    title = "Dotted: outside its range here" if not all(model.applies for model in models) else None
    figure.legend(handles, labels, loc="outside right center", title=title, labelspacing=0.75, alignment="left")
    return to_svg(figure, f"Grade efficiency against particle size by {len(models)} models: {'; '.join(labels)}.")


def _style(line: "Line2D", model: Prediction, at: int) -> None:
    dashes = "solid" if model.chosen else _DASHES[(at + at // len(PALETTE)) % len(_DASHES)]
    line.set(
        linestyle=dashes if model.applies else _OUTSIDE,
        linewidth=2.8 if model.chosen else 1.3,
        zorder=3 if model.chosen else 2,
    )


def _label(number: int, model: Prediction) -> str:
    return f"{number}  {with_standing(model.name, model.standing)}{', chosen' if model.chosen else ''}"


def _number_places(axes: "Axes", result: Result, models: list[Prediction]) -> list[tuple[float, float]]:
    """For each curve, the point on it that is clearest of the other curves and of their numbers."""
    low, high = np.log(axes.get_xlim())
    log_sizes = low + _ACROSS * (high - low)
    heights = [np.interp(log_sizes, np.log(result.curve_sizes_um), model.grade_efficiency) for model in models]
    curves = [_ACROSS * _ASPECT + 1j * height for height in heights]  # complex, so that abs() is a distance
    taken, places = np.array([], complex), []
    for at, (curve, height) in enumerate(zip(curves, heights, strict=True)):
        others = np.concatenate([*curves[:at], *curves[at + 1 :], [1e3]])
        clearance = np.minimum(np.abs(curve[:, None] - others).min(axis=1), 0.045)
        covers_a_number = (np.abs(curve[:, None] - taken) < 0.065).any(axis=1)
        at_the_edge = np.abs(height - 0.5) > 0.465
        best = int(np.argmax(clearance - 0.02 * np.abs(height - 0.5) - at_the_edge - 2 * covers_a_number))
        taken = np.append(taken, curve[best])
        places.append((float(np.exp(log_sizes[best])), float(100 * height[best])))
    return places
