"""The section through the cyclone, the velocity profiles and the particles' fates."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from django.utils.safestring import SafeString
from numpy.typing import NDArray

from cfd.mesh.layers import PIPE_LENGTH, TAP_HEIGHT
from cfd.results import Laden, Level, Results
from cyclones.geometry import Ratios
from materials.charts import BLUE, GOLD, INK, MUTED, ORANGE, new_figure, size_axis, to_svg
from materials.units import show

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Grid = NDArray[np.float64]
DUST_LEVELS = (0, 0.1, 0.3, 1, 3, 10, 30)
DUST_COLOURS = ("#fbf8ef", "#f7e6b5", "#f2c56b", "#e69433", "#c2500a", "#862f0c", "#40150a")


def draw_section(results: Results, units: str) -> SafeString:
    subject, figure = results.subject, new_figure(4.2, 4.9)
    left, right = figure.subplots(1, 2)
    scale, unit = _convert(subject.velocity_head, "pressure_drop", units)
    levels = _pick_levels(results.section, "pressure", scale)
    _fill(left, subject.shape, results.section, "pressure", scale, levels=levels, cmap="cividis")
    left.set_title(f"Pressure ({unit})", fontsize=9)
    _fill_swirl(right, results, results.section, units)
    return to_svg(figure, "Mean pressure and swirl in a section through the cyclone")


def draw_dust(results: Results, laden: Laden, units: str) -> SafeString:
    figure = new_figure(4.2, 4.9)
    left, right = figure.subplots(1, 2)
    style = {"levels": DUST_LEVELS, "colors": DUST_COLOURS, "extend": "max"}
    _fill(left, results.subject.shape, laden.section, "concentration", 1, **style)
    left.set_title("Dust (inlet = 1)", fontsize=9)
    _fill_swirl(right, results, laden.section, units)
    return to_svg(figure, "Where the dust gathers, and the swirl with dust, in a section through the cyclone")


def draw_profile(results: Results, units: str) -> SafeString:
    subject, figure = results.subject, new_figure(7.2, 2.8)
    speed, speed_unit = _convert(subject.inlet_velocity, "velocity", units)
    length, length_unit = _convert(subject.diameter_m, "dimension", units)
    panels = (("swirl", "Swirl"), ("axial", "Upward velocity"))
    for axes, (key, title) in zip(figure.subplots(1, 2), panels, strict=True):
        for level, dashes in zip(results.profiles, ("-", "--", "-."), strict=True):
            label = f"{show(float(f'{level.depth * length:.3g}'), 'ratio', units)} {length_unit} below the roof"
            axes.plot(np.multiply(level.radii, length), np.multiply(getattr(level, key), speed), dashes, label=label)
        axes.axhline(0, color=MUTED, linewidth=0.7)
        axes.axvline(
            subject.shape.outlet_diameter / 2 * length, color=MUTED, linestyle=":", label="Gas outlet's radius"
        )
        axes.set(xlim=(0, length / 2), xlabel=f"Radius ({length_unit})", ylabel=f"{title} ({speed_unit})")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=4, columnspacing=1)
    return to_svg(figure, "Swirl and upward velocity from the axis to the wall, at three depths")


def draw_grade(results: Results) -> SafeString:
    figure = new_figure(4.2, 3.1)
    axes, sizes = figure.subplots(), [fates.size_um for fates in results.grade]
    for key, colour, style in (("caught", BLUE, "o-"), ("escaped", ORANGE, "s--"), ("airborne", GOLD, "^:")):
        shares = [100 * getattr(fates, key) for fates in results.grade]
        axes.plot(sizes, shares, style, color=colour, markersize=3.5, label=key.title(), clip_on=False)
    if default := results.default:
        efficiencies = np.multiply(default.grade_efficiency, 100)
        axes.plot(default.sizes_um, efficiencies, color=INK, linewidth=1, label="Caught, by the default models")
    size_axis(axes, sizes[0] / 1.1, sizes[-1] * 1.1)
    axes.set(ylim=(0, 100), ylabel="Share of the particles (%)")
    figure.legend(loc="outside lower center", ncols=2)
    return to_svg(figure, "The shares of each particle size that were caught, escaped or stayed airborne")


def _convert(value_si: float, kind: str, units: str) -> tuple[float, str]:
    shown = show(value_si, kind, units)
    return shown.value or 0.0, shown.unit


def _pick_levels(section: Sequence[Level], key: str, scale: float) -> Sequence[float]:
    from matplotlib.ticker import MaxNLocator  # slow to import, and most pages draw nothing

    values = [value * scale for level in section for value in getattr(level, key)]
    return MaxNLocator(12, steps=[1, 2, 2.5, 5, 10]).tick_values(min(values), max(values))


def _fill_swirl(axes: "Axes", results: Results, section: Sequence[Level], units: str) -> None:
    """The runs with and without dust share one scale."""
    scale, unit = _convert(results.subject.inlet_velocity, "velocity", units)
    both = (*results.section, *results.laden.section) if results.laden else results.section
    _fill(axes, results.subject.shape, section, "swirl", scale, levels=_pick_levels(both, "swirl", scale))
    axes.set_title(f"Swirl ({unit})", fontsize=9)


def _fill(axes: "Axes", shape: Ratios, section: Sequence[Level], key: str, scale: float, **style: Any) -> None:
    for radii, depths, grid in _split_section(shape, section, key):
        for side in (-1, 1):
            filled = axes.contourf(side * radii, depths, grid * scale, **style)
            filled.set(edgecolor="face", linewidth=0.3)  # or white seams show between the bands
    bar = axes.figure.colorbar(filled, ax=axes, shrink=0.6, aspect=25, pad=0.02, format="{x:g}")
    bar.outline.set_visible(False)
    _draw_outline(axes, shape)


def _split_section(shape: Ratios, section: Sequence[Level], key: str) -> Iterator[tuple[Grid, Grid, Grid]]:
    """Radii, depths and values from wall to wall: inside the vortex finder's line, and then outside it."""
    body, lip = shape.scaled(1.0), shape.vortex_finder_length
    for inside, top in ((True, -PIPE_LENGTH), (False, 0.0)):
        levels = [level for level in section if level.depth > top]
        depths = np.array([top, *(level.depth for level in levels), shape.total_height])
        walls = body.diameter_at(depths) / 2
        bores = shape.outlet_diameter * np.minimum(walls / body.diameter_at(lip), 0.5)
        radii = np.linspace(0 * bores, bores, 14, axis=1) if inside else np.linspace(bores, walls, 14, axis=1)
        rows = []
        for level, across in zip([levels[0], *levels, levels[-1]], radii, strict=True):
            known, values = np.array(level.radii), np.array(getattr(level, key))
            own_side = (known < shape.outlet_diameter / 2) == inside
            keep = own_side if level.depth < lip and own_side.any() else slice(None)
            rows.append(np.interp(across, known[keep], values[keep]))
        yield radii, np.broadcast_to(depths[:, None], radii.shape), np.array(rows)


def _draw_outline(axes: "Axes", shape: Ratios) -> None:
    bore, bottom, height = shape.outlet_diameter / 2, shape.dust_outlet_diameter / 2, shape.total_height
    for side in (-1, 1):
        wall = side * np.array([bore, 0.5, 0.5, bottom, 0])
        axes.plot(wall, [0, 0, shape.barrel_height, height, height], color=INK, linewidth=1, clip_on=False)
        axes.plot([side * bore] * 2, [-PIPE_LENGTH, shape.vortex_finder_length], color=INK, linewidth=1.4)
    axes.annotate(" ← Tap", (bore, -TAP_HEIGHT), va="center", fontsize=7.5, color=MUTED, annotation_clip=False)
    axes.set(xlim=(-0.55, 0.55), ylim=(height, -PIPE_LENGTH), aspect="equal")
    axes.set_axis_off()
