"""Predicted against measured: the parity plots of the Validation page and the residuals of a calibration."""

from collections.abc import Iterator, Sequence

import numpy as np
from django.utils.safestring import SafeString

from cyclones.accuracy.calibration import Residual
from cyclones.accuracy.scores import Point, Score
from designs.charts.plot import Axis, Frame, log_axis, write_path, write_svg, write_text, write_upright
from designs.comparison.scores import KNOWN, LIKELY, RECALLED, UNKNOWN
from materials.charts import BLUE, GRID, MUTED, ORANGE, new_figure, to_svg
from materials.units import QUANTITIES, show

_COLUMNS, _CELL, _MARGIN = 5, 148, 16  # the small plots, in points
_CIRCLE, _TRIANGLE = "m-{r} 0a{r} {r} 0 0 0 {d} 0a{r} {r} 0 0 0 -{d} 0", "m-{r} {r}h{d}l-{r} -{d}z"
_MARKS = (
    ("Lengths unknown", (UNKNOWN,), _CIRCLE, f'fill="none" stroke="{MUTED}" stroke-width="0.7"'),
    ("Lengths known or likely", (KNOWN, LIKELY), _CIRCLE, f'fill="{BLUE}" stroke="{BLUE}"'),
    ("Handbook types", (RECALLED,), _TRIANGLE, f'fill="{ORANGE}" stroke="{ORANGE}"'),
)
_AGREEMENT = f'stroke="{MUTED}" stroke-width="0.8"'


def parity_chart(scores: Sequence[Score], quantity: str, band: tuple[float, float]) -> SafeString:
    """A small plot for each model, all on the same axes: twelve sets of points on one would hide each other."""
    axis = _axis([point for score in scores for point in score.points])
    if axis.high > 50 * axis.low:  # too many labels for so small a plot
        axis = axis._replace(ticks=[tick for tick in axis.ticks if f"{tick:e}".startswith("1.0")])
    width, height = _MARGIN + _CELL * _COLUMNS, _MARGIN + _CELL * -(-len(scores) // _COLUMNS)
    parts = [
        write_text(f"Measured {quantity}", width / 2, height - 4, "middle"),
        write_upright(f"Predicted {quantity}", height / 2),
    ]
    for index, score in enumerate(scores):
        x, y = _MARGIN + _CELL * (index % _COLUMNS), _CELL * (index // _COLUMNS)
        frame = Frame(axis, axis, x + 24, y + 30, x + _CELL - 6, y + _CELL - 17)
        parts += _parity(frame, score.points, band, size=3)
        parts.append(write_text(score.name, frame.left, y + 13, "start"))
        parts.append(write_text(f"mean error {100 * score.mean_error:.0f} %", frame.left, y + 24, "start"))
    return write_svg(f"Predicted against measured {quantity}, for each of {len(scores)} models.", width, height, parts)


def default_chart(score: Score, handbook: Score | None, quantity: str, band: tuple[float, float]) -> SafeString:
    points = score.points + (handbook.points if handbook else ())
    axis = _axis(points)
    across, up = axis._replace(label=f"Measured {quantity}"), axis._replace(label=f"Predicted by {score.name} (µm)")
    frame = Frame(across, up, 38, 5, 382, 312)
    parts = [*_parity(frame, points, band, size=5), *_legend(points, frame.left + 18, frame.top + 14)]
    return write_svg(f"Predicted against measured {quantity} for {score.name}, with its likely range.", 389, 345, parts)


def _axis(points: Sequence[Point]) -> Axis:
    values = [value for point in points for value in (point.measured, point.predicted)]
    return log_axis("", min(values) / 1.3, max(values) * 1.3)


def _parity(frame: Frame, points: Sequence[Point], band: tuple[float, float], size: float) -> Iterator[str]:
    """`band` is the measured value over the predicted one."""

    def place(pairs: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
        x, y = zip(*pairs, strict=True)
        return list(zip(frame.across(frame.x.share(x)), frame.up(frame.y.share(y)), strict=True))

    low, high, (under, over) = frame.x.low, frame.x.high, band
    below = [(low, low), (low * over, low), (high, high / over)]
    above = [(high, high), (high * under, high), (low, low / under)]
    yield f'<path fill="{GRID}" d="{write_path(place(below + above))}Z"/>'
    yield from frame.draw()
    yield f'<path {_AGREEMENT} d="{write_path(place([below[0], above[0]]))}"/>'
    for _, lengths, shape, style in _MARKS:
        if own := [(point.measured, point.predicted) for point in points if point.lengths in lengths]:
            yield _marks(place(own), shape, style, size)


def _marks(places: Sequence[tuple[float, float]], shape: str, style: str, size: float) -> str:
    mark = shape.format(r=size / 2, d=size)
    return f'<path {style} d="{"".join(write_path([place]) + mark for place in places)}"/>'


def _legend(points: Sequence[Point], x: float, y: float) -> Iterator[str]:
    entries = {
        "Likely range": f'<path stroke="{GRID}" stroke-width="7" d="M-8 0h16"/>',
        "Perfect agreement": f'<path {_AGREEMENT} d="M-8 0h16"/>',
    }
    for label, lengths, shape, style in _MARKS:
        if count := sum(point.lengths in lengths for point in points):
            entries[f"{label} ({count})"] = _marks([(0, 0)], shape, style, 5)
    for line, (label, sample) in enumerate(entries.items()):
        yield f'<g transform="translate({x} {y + 12.5 * line})">{sample}{write_text(label, 14, 3, "start")}</g>'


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
