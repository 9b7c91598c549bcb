"""A column's values, read one way, as a cumulative curve."""

from dataclasses import dataclass, replace

import numpy as np

from cyclones.errors import InputError
from materials.sizefiles.choices import CHOSEN, Decision, Question
from materials.sizefiles.grid.sheets import Floats
from materials.sizefiles.layout.axes import Bins
from materials.sizefiles.layout.tables import Column
from materials.sizefiles.meaning.kinds import CUMULATIVE, DENSITIES, LARGEST_DIP

MATTERS = 0.01  # a change in D50 that the user must hear of
_WHOLE = {"percent": 100.0, "fraction": 1.0}
_ROUNDING, _NOTICEABLE, _MOST_LOST = 0.001, 0.005, 0.02  # of the whole
_STEEP_END = 0.02  # of the whole, in an end class
_WIDE_CLASS = 1.5  # upper over lower edge; an arithmetic midpoint is then 2 % above the geometric
_UNIT_DENSITY = 1000.0  # kg/m³, of the sphere that defines an aerodynamic diameter
_POWERS = {"mass": 0, "area": 1, "number": 3}


@dataclass(frozen=True, eq=False)
class Curve:
    """The share finer than each size. What is below the first is in the pan, and what is above the last is oversize."""

    sizes_um: Floats
    undersize: Floats
    warnings: tuple[str, ...] = ()
    remainder: Decision | None = None

    def medians_um(self) -> list[float]:
        """The median, interpolated in log size and in size: laboratories do either. Empty if it is off the table."""
        index = int(np.searchsorted(self.undersize, 0.5))
        if not 0 < index < len(self.undersize):
            return []
        (low, high), (below, above) = self.sizes_um[index - 1 : index + 1], self.undersize[index - 1 : index + 1]
        share = (0.5 - below) / (above - below)
        return [float(low * (high / low) ** share), float(low + (high - low) * share)]

    def is_moved_by(self, share: float) -> bool:
        """Whether this much more dust, as a share of what it holds, could move the median by enough to matter."""
        if not self.medians_um():
            return share > MATTERS
        low, middle, high = np.interp([0.5 - share / 2, 0.5, 0.5 + share / 2], self.undersize, np.log(self.sizes_um))
        return bool(max(middle - low, high - middle) > MATTERS)

    def by_mass(self, basis: str) -> "Curve":
        """Weigh each class by its size cubed (from number) or its size (from area), as for spheres of one density."""
        if basis == "mass":
            return self
        edges = self.sizes_um
        sizes = np.concatenate(([edges[0] / 2], np.sqrt(edges[:-1] * edges[1:]), [edges[-1]]))
        shares = np.diff(self.undersize, prepend=0, append=1)
        shares[-1] *= shares[-1] > 1e-9
        masses = shares * sizes ** _POWERS[basis]
        warning = (
            f"Converted from a distribution by {basis} to one by mass, as for spheres. A few coarse particles carry "
            "most of the mass, so the coarse end is only as sure as their count."
        )
        return replace(self, undersize=np.cumsum(masses)[:-1] / masses.sum(), warnings=(*self.warnings, warning))

    def physical(self, particle_density: float) -> "Curve":
        """From aerodynamic diameters, by Stokes's law with no slip correction, as in the cyclone models."""
        warning = f"Converted from aerodynamic diameters, so the sizes hold only for {particle_density:g} kg/m³."
        sizes = self.sizes_um * np.sqrt(_UNIT_DENSITY / particle_density)
        return replace(self, sizes_um=sizes, warnings=(*self.warnings, warning))


def whole_of(column: Column, scale: str) -> float | None:
    """What the values of the whole sample come to, if that is known."""
    return _WHOLE.get(scale, column.total)


def build_curve(column: Column, unit: str, kind: str, position: str, scale: str, remainder: str | None) -> Curve:
    bins = column.axis.bins(unit)
    values = column.values
    if not (values > 0).any():
        raise InputError("file", "All its values are zero or missing.")
    if np.nanmin(values) < -_ROUNDING * np.nanmax(values):
        raise InputError("file", f"A value cannot be negative, but one is {np.nanmin(values):g}.")
    if kind in CUMULATIVE:
        return _from_cumulative(column, bins, kind, position, scale)
    return _from_classes(column, bins, kind, position, scale, remainder)


def _from_cumulative(column: Column, bins: Bins, kind: str, position: str, scale: str) -> Curve:
    lower, upper = bins.bounds(position)
    at_upper = position != "lower" if bins.lower_edges is not None else kind == "undersize"
    sizes, values = upper if at_upper else lower, np.maximum(column.values[bins.rows], 0)
    if bins.lower_edges is not None and at_upper == (kind == "undersize"):  # nothing lies beyond the closed end
        sizes, values = np.append(lower[0], upper), np.insert(values, 0 if at_upper else len(values), 0)
    if kind == "undersize" and bins.pan is not None and 0 < bins.pan_um < sizes[0]:
        sizes, values = np.append(bins.pan_um, sizes), np.append(column.values[bins.pan], values)
    if kind == "oversize" and bins.top is not None and bins.top_um > sizes[-1]:
        sizes, values = np.append(sizes, bins.top_um), np.append(values, column.values[bins.top])
    known = ~np.isnan(values) & (sizes > 0) & np.isfinite(sizes)
    if known.sum() < 2:
        raise InputError("file", "It has values for fewer than two sizes.")
    warnings = []
    largest = float(np.nanmax(column.values))
    whole = whole_of(column, scale) or largest
    if largest > whole * (1 + _MOST_LOST):
        raise InputError("file", f"A cumulative value cannot be above 100 %, but one is {100 * largest / whole:.4g} %.")
    if scale == "amount" and not column.total and not (kind == "oversize" and bins.pan is not None):
        warnings.append(f"The table gives no total, so its largest amount, {largest:g}, is taken as the whole sample.")
    sizes, shares = sizes[known], values[known] / max(whole, largest)
    undersize = shares if kind == "undersize" else 1 - shares
    rising = np.maximum.accumulate(undersize)
    dips = rising - undersize
    if dips.max() > LARGEST_DIP:
        way = "rise" if kind == "undersize" else "fall"
        at = f"{sizes[np.argmax(dips > LARGEST_DIP)]:.4g} µm"
        raise InputError("kind", f"A cumulative {kind} must {way} with size, but does not at {at}.")
    if dips.max() > _ROUNDING:
        where = f"{sizes[dips.argmax()]:.4g} µm"
        warnings.append(f"The curve dips by {100 * dips.max():.2g} % at {where} and was levelled.")
    return Curve(sizes, rising, tuple(warnings))


def _from_classes(column: Column, bins: Bins, kind: str, position: str, scale: str, remainder: str | None) -> Curve:
    lower, upper = bins.bounds(position)
    everything = np.maximum(np.nan_to_num(column.values), 0)
    amounts = everything[bins.rows]
    pan, top = (0.0 if row is None else float(everything[row]) for row in (bins.pan, bins.top))
    if kind in DENSITIES:
        widths = _widths(lower, upper, kind)
        amounts, pan, top = amounts * widths, pan * widths[0], top * widths[-1]
    total = float(pan + amounts.sum() + top)
    if total <= 0:
        raise InputError("file", "All its values are zero or missing.")
    whole, warnings = None if kind in DENSITIES else whole_of(column, scale), []
    if whole and scale == "amount" and total > whole * (1 + _MOST_LOST):
        warnings.append(f"The amounts add up to {total:.4g}, more than the total of {whole:.4g}. Their sum is used.")
        whole = None
    if position == "middle" and bins.lower_edges is None and np.median(lower / upper) < 1 / _WIDE_CLASS:
        warnings.append("The edges of these wide classes are estimated from their midpoints. Check them.")
    open_below, open_above = bins.pan is not None or lower[0] == 0, bins.top is not None or np.isinf(upper[-1])
    ends = (not open_below and amounts[0] > 0, not open_above and amounts[-1] > 0)
    decision = _remainder(total / whole, ends, open_below != open_above, remainder) if whole else None
    if whole and decision and decision.value != "lost":
        pan += (whole - total) * (decision.value == "finer")
    else:
        if whole and abs(total / whole - 1) > _NOTICEABLE:
            warnings.append(f"The values add up to {100 * total / whole:.4g} % and were scaled to 100 %.")
        steep = _ROUNDING if position == "lower" else _STEEP_END, _STEEP_END
        if scale == "amount" and bins.lower_edges is None and (amounts[[0, -1]] / total * ends > steep).any():
            warnings.append("The table has no pan or top class for the dust beyond it, so it is taken as the whole.")
        whole = total
    sizes, undersize = np.append(lower[0], upper), (pan + np.append(0, np.cumsum(amounts))) / whole
    known = (sizes > 0) & np.isfinite(sizes)
    if not known.any():
        raise InputError("file", "It has no class with a size above zero.")
    return Curve(sizes[known], np.minimum(undersize[known], 1), tuple(warnings), decision)


def _widths(lower: Floats, upper: Floats, kind: str) -> Floats:
    """Each class's width on the density's axis. An open class takes its neighbour's."""
    closed = np.isfinite(upper) & ((lower > 0) | (kind == "density"))
    if not closed.any():
        raise InputError("file", "A density needs classes with both edges.")
    widths = upper[closed] - lower[closed] if kind == "density" else np.log(upper[closed] / lower[closed])
    return np.interp(np.arange(len(lower)), np.flatnonzero(closed), widths)


def _remainder(total: float, cut_ends: tuple[bool, bool], one_open_end: bool, chosen: str | None) -> Decision | None:
    """Where the mass missing from 100 % is. None where rounding explains it."""
    if total > 1 + _MOST_LOST:
        cause = f"The values add up to {100 * total:.4g} %. Correct them, or say that they are only in proportion."
        raise Question("scale", cause, ["amount"])
    if total >= 1 - _ROUNDING:
        return None
    if chosen:
        return Decision(chosen, CHOSEN)
    if one_open_end and any(cut_ends):
        side, end = ("finer", "fine") if cut_ends[0] else ("coarser", "coarse")
        return Decision(side, f"the table is cut off at its {end} end")
    if total >= 1 - _MOST_LOST:
        return None
    cause = f"The values add up to only {100 * total:.4g} %. Is the rest finer than the table, coarser, or lost?"
    raise Question("remainder", f"{cause} A row for the pan or the oversize would say.", ("finer", "coarser", "lost"))
