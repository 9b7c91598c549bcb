"""The front of best shapes, with the standard shapes beside it."""

from collections.abc import Sequence

import numpy as np
from django.utils.safestring import SafeString

from cyclones.numerics.arrays import Values
from cyclones.studies.optimisation import Front, Point
from designs.studies.charts.axes import convert, limit_line, with_unit
from materials.charts import BLUE, GREEN, MUTED, PURPLE, SKY, log_axis, new_figure, to_svg


def front_chart(front: Front, units: str) -> SafeString:
    """The front's points carry their numbers, and the standard shapes the letters of the legend."""
    figure = new_figure(9.4, 4.6)
    axes, by_size, limits = figure.subplots(), front.objective == "cut_size", front.subject.case.limits

    def places(points: Sequence[Point]) -> Values:
        drops = convert(np.array([point.pressure_drop_pa for point in points]), "pressure_drop", units)
        return np.array([drops, [point.cut_size_um if by_size else 100 * point.efficiency for point in points]])

    def mark(text: str, place: Values, colour: str, side: int) -> None:
        upward = side if by_size else -side
        offset = (6 * side, 7 * upward)
        axes.annotate(text, place, offset, textcoords="offset points", ha="center", va="center", color=colour, size=8)

    # From the hopeful corner of each point's likely range to its cautious one.
    drops = convert(np.array([point.likely["pressure_drop_pa"] for point in front.points]), "pressure_drop", units)
    spans = np.array([point.likely["cut_size_um" if by_size else "efficiency"] for point in front.points])
    spans = spans if by_size else 100 * spans[:, ::-1]
    band = np.array([np.append(drops[:, 0], drops[::-1, 1]), np.append(spans[:, 0], spans[::-1, 1])])
    axes.fill(*band, color=SKY, alpha=0.15, linewidth=0, label="Likely range of the front")
    axes.plot(*places(front.points), "o-", color=BLUE, markersize=4.5, label="The front")
    for number, place in enumerate(places(front.points).T, 1):
        mark(str(number), place, BLUE, -1)
    if front.present:
        axes.plot(*places([front.present]), "D", color=PURPLE, markersize=9, fillstyle="none", label="Your design")
    if len(front.subject.case.stages) == 1:  # the limits are the whole train's
        limit_line(axes, limits.max_pressure_drop, "pressure_drop", units, vertical=True)
        limit = (limits.max_cut_size, "particle_size") if by_size else (limits.min_efficiency, "fraction")
        limit_line(axes, *limit, units)
    standards = sorted(front.standards, key=lambda point: point.pressure_drop_pa)
    groups: list[list[tuple[Values, str]]] = []
    shown = np.hstack([band, places([*front.points, *standards, *filter(None, [front.present])])])
    (low, bottom), (high, top) = shown.min(axis=1), shown.max(axis=1)

    def on_chart(place: Values) -> Values:
        """In shares of each axis."""
        up = np.log(place[1] / bottom) / np.log(top / bottom) if by_size else (place[1] - bottom) / (top - bottom)
        return np.array([np.log(place[0] / low) / np.log(high / low), up])

    for index, point in enumerate(standards):
        letter, place = chr(ord("A") + index) if index < 26 else "", places([point])[:, 0]
        colour, fill = (MUTED, "none") if point.broken_rules else (GREEN, "full")
        label = f"{letter}  {point.name[:34]}" if letter else None
        axes.plot(*place, "s", color=colour, fillstyle=fill, markersize=5.5, label=label)
        # Shapes that touch on the chart share one label, or their letters would print over each other.
        near = next((group for group in groups if np.abs(on_chart(group[-1][0]) - on_chart(place)).max() < 0.03), None)
        if near is None:
            groups.append(near := [])
        near.append((place, letter))
    for group in groups:
        letters = " ".join(letter for _, letter in group)
        axes.annotate(letters, group[-1][0], (8, -3), textcoords="offset points", size=8)
    log_axis(axes, "x", low / 1.2, high * 1.2)
    if by_size:
        log_axis(axes, "y", bottom / 1.2, top * 1.2)
    axes.set_xlabel(with_unit("Pressure drop", "pressure_drop", units))
    axes.set_ylabel("Cut size (µm)" if by_size else "Efficiency (%)")
    figure.legend(loc="outside right upper")
    return to_svg(
        figure, f"Pressure drop against {'cut size' if by_size else 'efficiency'}: the front and the standard shapes"
    )
