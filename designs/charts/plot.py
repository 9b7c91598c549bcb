"""Curves on one pair of axes, written straight to SVG.

People wait for these charts on every keystroke and page. Matplotlib takes a second to import and 35 ms for
bare axes, under a lock that all threads share, so it is kept for the charts that nobody waits for. Lengths are points.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import NamedTuple

import numpy as np
from django.utils.safestring import SafeString, mark_safe

from materials.charts import FONTS, GRID, INK, MUTED

_LETTER = 4.5  # a legend's mean letter width, with some to spare
_KEY, _LEGEND_LINE = 20, 12.5  # the sample of a curve in the legend, and the height of a line there
_TOP, _RIGHT, _UNDER = 17, 14, 31  # margins; the last holds the x axis's numbers and label


class Axis(NamedTuple):
    label: str
    low: float
    high: float
    ticks: Sequence[float]
    logarithmic: bool = False

    def share(self, values: Sequence[float] | np.ndarray) -> np.ndarray:
        """How far along the axis each value lies, from 0 to 1."""
        scale = np.log if self.logarithmic else np.asarray
        low, high = scale((self.low, self.high))
        return (scale(values) - low) / (high - low)


def linear_axis(label: str, high: float) -> Axis:
    """From zero to a round number at or above `high`."""
    decade = 10 ** math.floor(math.log10(high / 6))
    step = next(decade * factor for factor in (1, 2, 5, 10) if 6 * decade * factor >= high * (1 - 1e-9))
    count = math.ceil(high / step - 1e-9)
    return Axis(label, 0, count * step, [at * step for at in range(count + 1)])


def log_axis(label: str, low: float, high: float) -> Axis:
    decades = math.log10(high / low)
    steps = (1,) if decades > 3.5 else (1, 2, 5) if decades > 1.1 else (1, 1.5, 2, 3, 5, 7)
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    ticks = [step * 10.0**power for power in powers for step in steps]
    return Axis(label, low, high, [tick for tick in ticks if low <= tick <= high], logarithmic=True)


class Curve(NamedTuple):
    label: str
    x: Sequence[float] | np.ndarray  # rising
    y: Sequence[float] | np.ndarray
    colour: str
    width: float = 1.6
    dashes: tuple[float, ...] = ()
    fill: str = ""  # the colour of the area under it

    @property
    def stroke(self) -> str:
        dashes = f' stroke-dasharray="{" ".join(map(str, self.dashes))}"' if self.dashes else ""
        return f'fill="none" stroke="{self.colour}" stroke-width="{self.width}"{dashes}'


class Marker(NamedTuple):
    """An upright line at `x`, with its words above the plot and, if it has a `y`, a dot."""

    words: str
    x: float
    y: float | None = None


class Frame(NamedTuple):
    """A pair of axes, and where on the chart they lie."""

    x: Axis
    y: Axis
    left: float
    top: float
    right: float
    bottom: float

    def across(self, shares: np.ndarray) -> np.ndarray:
        return self.left + shares * (self.right - self.left)

    def up(self, shares: np.ndarray) -> np.ndarray:
        return self.bottom - shares * (self.bottom - self.top)

    def draw(self) -> Iterator[str]:
        columns, rows = self.across(self.x.share(self.x.ticks)).tolist(), self.up(self.y.share(self.y.ticks)).tolist()
        grid = [write_path([(x, self.top), (x, self.bottom)]) for x in columns]
        grid += [write_path([(self.left, y), (self.right, y)]) for y in rows]
        frame = write_path([(self.left, self.top), (self.left, self.bottom), (self.right, self.bottom)])
        yield f'<path fill="none" stroke="{GRID}" stroke-width="0.6" d="{"".join(grid)}"/>'
        yield f'<path fill="none" stroke="{MUTED}" stroke-width="0.7" d="{frame}"/>'
        for tick, x in zip(self.x.ticks, columns, strict=True):
            yield write_text(f"{tick:.10g}", x, self.bottom + 12, "middle", MUTED)
        for tick, y in zip(self.y.ticks, rows, strict=True):
            yield write_text(f"{tick:.10g}", self.left - 4, y + 3, "end", MUTED)
        if self.x.label:
            yield write_text(self.x.label, (self.left + self.right) / 2, self.bottom + 25, "middle")
        if self.y.label:
            yield write_upright(self.y.label, (self.top + self.bottom) / 2)


@dataclass
class Plot:
    x: Axis
    y: Axis
    curves: Sequence[Curve]  # the first is drawn on top
    marker: Marker
    width: float
    height: float
    legend: list[list[Curve]] = field(init=False)

    def __post_init__(self) -> None:
        self.legend = [[]]
        for curve in self.curves:
            if self.legend[-1] and sum(map(_entry_width, [*self.legend[-1], curve])) > self.width:
                self.legend.append([])
            self.legend[-1].append(curve)
        left = 21 + 5 * max(len(f"{tick:.10g}") for tick in self.y.ticks)
        bottom = self.height - _UNDER - _LEGEND_LINE * len(self.legend)
        self.frame = Frame(self.x, self.y, left, _TOP, self.width - _RIGHT, bottom)

    def svg(self, title: str) -> SafeString:
        parts = [*self._areas(), *self.frame.draw(), *self._marker(), *self._lines(), *self._legend()]
        return write_svg(title, self.width, self.height, parts)

    def _points(self, curve: Curve) -> list[tuple[float, float]]:
        """The curve inside the axes, cut exactly where it leaves them."""
        x, y = self.x.share(curve.x), self.y.share(curve.y)
        crossings = [
            x[at] + (edge - y[at]) / (y[at + 1] - y[at]) * (x[at + 1] - x[at])
            for edge in (0, 1)
            for at in np.flatnonzero((y[:-1] - edge) * (y[1:] - edge) < 0)
        ]
        across = np.unique(np.clip(np.append(x, crossings), 0, 1))
        up = np.interp(across, x, y)
        inside = np.abs(up - 0.5) <= 0.5 + 1e-6
        return list(zip(self.frame.across(across[inside]).tolist(), self.frame.up(up[inside]).tolist(), strict=True))

    def _areas(self) -> Iterator[str]:
        for curve in self.curves:
            if curve.fill and (points := self._points(curve)):
                outline = write_path([*points, (points[-1][0], self.frame.bottom), (points[0][0], self.frame.bottom)])
                yield f'<path fill="{curve.fill}" d="{outline}Z"/>'

    def _lines(self) -> Iterator[str]:
        for curve in reversed(self.curves):
            if points := self._points(curve):
                yield f'<path {curve.stroke} d="{write_path(points)}"/>'
        if self.marker.y is not None:
            x, y = self.frame.across(self.x.share([self.marker.x]))[0], self.frame.up(self.y.share([self.marker.y]))[0]
            yield f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3.2" fill="{INK}"/>'

    def _marker(self) -> Iterator[str]:
        x = float(self.frame.across(self.x.share([self.marker.x]))[0])
        half = min(_LETTER * len(self.marker.words), self.width) / 2
        yield f'<path stroke="{INK}" stroke-width="0.7" d="{write_path([(x, _TOP - 3), (x, self.frame.bottom)])}"/>'
        yield write_text(self.marker.words, min(max(x, half), self.width - half), _TOP - 7, "middle")

    def _legend(self) -> Iterator[str]:
        for at, line in enumerate(self.legend):
            x = (self.width - sum(map(_entry_width, line)) + 8) / 2
            y = self.frame.bottom + _UNDER + _LEGEND_LINE * (at + 0.5)
            for curve in line:
                sample = write_path([(x, y), (x + _KEY - 4, y)])
                if curve.fill:
                    yield f'<path stroke="{curve.fill}" stroke-width="7" d="{sample}"/>'
                    sample = write_path([(x, y - 3.5), (x + _KEY - 4, y - 3.5)])
                yield f'<path {curve.stroke} d="{sample}"/>{write_text(curve.label, x + _KEY, y + 3, "start")}'
                x += _entry_width(curve)


def write_svg(title: str, width: float, height: float, parts: Iterable[str]) -> SafeString:
    """As wide as its container. `title` is what a screen reader says."""
    return mark_safe(
        f'<svg xmlns="http://www.w3.org/2000/svg" class="chart" role="img" aria-label="{escape(title)}" '
        f'viewBox="0 0 {width:g} {height:g}" font-family="{FONTS}" font-size="9" '
        f'stroke-linejoin="round" style="width: 100%; height: auto">{"".join(parts)}</svg>'
    )


def _entry_width(curve: Curve) -> float:
    return _KEY + (_LETTER - 0.3) * len(curve.label) + 12


def write_path(points: Sequence[tuple[float, float]]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def write_text(words: str, x: float, y: float, anchor: str, colour: str = INK) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}">{escape(words)}</text>'


def write_upright(words: str, y: float) -> str:
    """Along the chart's left edge."""
    return f'<g transform="rotate(-90)">{write_text(words, -y, 10, "middle")}</g>'
