"""What a column's values can be, going by its heading and by the shape of its numbers."""

import numpy as np

from materials.sizefiles.grid.sheets import Floats
from materials.sizefiles.layout.axes import Bins
from materials.sizefiles.layout.tables import Column, is_whole, present

CUMULATIVE = ("undersize", "oversize")
DENSITIES = ("log-density", "density")
LARGEST_DIP = 0.02  # of the whole: hydrometer readings wander this much


def possible_kinds(column: Column, bins: Bins, hinted: tuple[str, ...]) -> tuple[str, ...]:
    """The kinds that fit, from those `hinted` at, the likeliest first."""
    if len(hinted) == 1 and hinted != ("classes",):
        return hinted
    rows = [bins.pan, *bins.rows] if bins.pan is not None and column.values[bins.pan] > 0 else bins.rows
    values, total = present(column.values[rows]), float(np.nansum(column.values[bins.all_rows]))
    if len(values) < 2:
        return ("classes",)
    top, scale = float(values.max()), column.heading.scale
    shapes = tuple(kind for kind, way in zip(CUMULATIVE, (1, -1), strict=True) if _runs_one_way(way * values))
    # Percentages that run one way and add up to far more than 100 cannot be shares of the whole.
    too_much = total > (1.02 if top <= 1.02 else 102) and scale != "amount"
    if hinted == ("classes",):  # "Frequency" heads cumulative values too
        return shapes if shapes and too_much and is_whole(top) else hinted
    if not (hinted or shapes) and too_much and is_whole(top) and top in (values[0], values[-1]):
        shapes = ("undersize",) if top == values[-1] else ("oversize",)  # with a mistake, which will be named
    shapes = tuple(kind for kind in shapes if kind in (hinted or CUMULATIVE))
    if hinted == CUMULATIVE:
        return shapes or ("undersize" if values[-1] > values[0] else "oversize",)
    densities = tuple(kind for kind in hinted if kind in DENSITIES)
    if densities == hinted != ():
        return _by_integral(column, bins, densities)
    if shapes and too_much and (is_whole(top) or scale or top < 100 or "undersize" in hinted):
        return shapes
    if is_whole(total):
        return ("classes", "log-density") if densities else ("classes",)
    if densities:
        return shapes or _by_integral(column, bins, densities)
    is_weighed = scale == "amount" and (bins.pan is not None or not is_whole(top))
    if shapes and not is_weighed and bins.lower_edges is None:
        return (*shapes, "classes")
    return ("classes",)


def _runs_one_way(values: Floats) -> bool:
    dip = (np.maximum.accumulate(values) - values).max()
    return bool(values[-1] > values[0] and dip <= LARGEST_DIP * np.abs(values).max())


def _by_integral(column: Column, bins: Bins, densities: tuple[str, ...]) -> tuple[str, ...]:
    """A density is over the axis on which it encloses 100 %. Values that add up to that instead are shares."""
    sizes, values = bins.sizes, np.nan_to_num(column.values[bins.rows])
    finite = np.isfinite(sizes) & (sizes > 0)
    over_log, over_size = (float(np.trapezoid(values[finite], x)) for x in (np.log(sizes[finite]), sizes[finite]))
    areas = {"log-density": (over_log, over_log / np.log(10)), "density": (over_size, over_size / 1000)}
    fits = [kind for kind in densities if any(abs(a / whole - 1) < 0.08 for a in areas[kind] for whole in (1, 100))]
    return tuple(fits) or (("classes",) if is_whole(values.sum()) else densities)
