"""One sample of a size file, as the engine's table, with what the reader has to say about it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cyclones.errors import InputError
from cyclones.sizes import MAX_CLASSES, MAX_SIZE_UM, MIN_SIZE_UM, SizeTable
from materials.sizefiles.choices import OPTIONS, Choices, Question, Reading
from materials.sizefiles.layout.tables import Column, Table
from materials.sizefiles.meaning.curves import Curve, build_curve
from materials.sizefiles.meaning.guesses import decide_basis, decide_diameter
from materials.sizefiles.meaning.interpretation import AGREES, Match, match_stated
from materials.sizefiles.meaning.kinds import CUMULATIVE
from materials.sizefiles.unread_cells import check_gaps, check_total
from materials.sizes.summary import open_end_warnings, percentile_um

_DIFFERS = 0.05  # from the file's own D50
_ONE_CHANNEL = 0.25  # a counter's bare "Median" may be a whole class away


@dataclass(frozen=True)
class Sample:
    name: str
    table: SizeTable  # by mass and physical diameter
    reading: Reading
    stated_d50_um: float | None  # the file's own, in the file's basis and diameter
    read_d50_um: float | None  # from the table, in that same basis and diameter
    warnings: tuple[str, ...]
    is_far_from_stated: bool = False

    @property
    def d10_um(self) -> float | None:
        """None where it lies in the pan or past the end of the table, as for the next two."""
        return percentile_um(self.table, 0.1)

    @property
    def d50_um(self) -> float | None:
        return percentile_um(self.table, 0.5)

    @property
    def d90_um(self) -> float | None:
        return percentile_um(self.table, 0.9)

    @property
    def summary(self) -> str:
        """How it was read, in one sentence."""
        said = {name: OPTIONS[name].values[decision.value] for name, decision in self.reading.items()}
        scale = "" if "density" in said["kind"] else f" in {said['scale']},"
        position = f", each being {said['position']}" if "position" in said else ""
        sizes = f"{said['diameter']} sizes in {said['unit']}{position}"
        return f"Read as {said['kind']},{scale} by {said['basis']}, with {sizes}."


def read_sample(table: Table, column: Column, name: str, shared: Reading, choices: Choices) -> Sample:
    unit, kind, position, scale = (shared[key].value for key in ("unit", "kind", "position", "scale"))
    try:
        as_written = build_curve(column, unit, kind, position, scale, choices.remainder)
    except InputError:
        check_gaps(column, shared, None, choices)  # a cell that could not be read is the truer cause
        raise
    reading = shared | ({"remainder": as_written.remainder} if as_written.remainder else {})
    reading["basis"] = decide_basis(table, column, scale == "amount", choices)
    gaps = check_gaps(column, reading, as_written, choices)
    check_total(column, reading, as_written, choices)
    reading["diameter"] = decide_diameter(table, choices.diameter)
    curve = as_written.by_mass(reading["basis"].value)
    if reading["diameter"].value == "aerodynamic":
        if choices.particle_density is None:
            cause = "The sizes are aerodynamic diameters. What is the particle density, to convert them to physical?"
            raise Question("particle_density", cause)
        curve = curve.physical(choices.particle_density)
    if _position_says_nothing(column, reading):
        del reading["position"]
    sizes = _size_table(curve)
    error, stated, own = _against_stated(column, unit, as_written, reading["basis"].value) or (0.0, None, None)
    warnings = [decision.warning for decision in reading.values() if decision.warning]
    warnings += [*table.warnings, *gaps, *curve.warnings, *open_end_warnings(sizes)]
    if error > AGREES:
        gives = f"{own:.4g} µm" if own else "one past its sizes"
        warnings.insert(0, f"The file states a D50 of {stated:.4g} µm, but its table gives {gives}.")
    are_counts = (reading["basis"].value, scale) == ("number", "amount") and not any(s.basis for s in column.stated)
    is_far = error > (_ONE_CHANNEL if are_counts else _DIFFERS)
    return Sample(name, sizes, reading | table.sheet.reading, stated, own or None, tuple(warnings), is_far)


def check_stated(samples: Sequence[Sample]) -> None:
    """Ask before using any table that is far from its file's own D50."""
    if far := [sample for sample in samples if sample.is_far_from_stated]:
        whose = f"For {len(far)} of {len(samples)} samples, the D50s differ. “{far[0].name}”: " if samples[1:] else ""
        advice = "The wrong cells may have been read, or read wrongly. Check the table and each choice."
        raise Question("stated_d50", f"{whose}{far[0].warnings[0]} {far[0].summary}", ["ignore"], advice)


def are_one_curve(first: Sample, second: Sample) -> bool:
    """At the sizes of the one that has fewer, where both have sizes."""
    few, many = sorted((first.table, second.table), key=lambda table: len(table.edges_um))
    edges = np.array([edge for edge in few.edges_um if many.edges_um[1] <= edge <= many.edges_um[-1]])
    return bool(edges.size) and np.allclose(few.undersize(edges), many.undersize(edges), atol=0.02)


def _position_says_nothing(column: Column, reading: Reading) -> bool:
    """Where the file gives both edges, or a cumulative value is taken at its own size, there is no convention."""
    kind, position = reading["kind"].value, reading["position"].value
    if column.axis.bins(reading["unit"].value).lower_edges is not None:
        return kind not in CUMULATIVE
    return (kind, position) in (("undersize", "upper"), ("oversize", "lower"))


def _against_stated(column: Column, unit: str, curve: Curve, basis: str) -> Match | None:
    """A D50 that names no basis may have been worked out by mass."""
    as_written = match_stated(column, unit, curve, basis)
    by_mass = match_stated(column, unit, curve.by_mass(basis), "mass")
    return min(filter(None, (as_written, by_mass))) if as_written or (by_mass and by_mass.error <= AGREES) else None


def _size_table(curve: Curve) -> SizeTable:
    """Without the empty classes at its ends, and with a pan where mass lies below the first size."""
    undersize = np.round(curve.undersize, 12)
    first = max(int(np.searchsorted(undersize, 0, side="right")) - 1, 0)
    last = min(int(np.searchsorted(undersize, 1)), len(undersize) - 1)
    if undersize[-1] < 0.01:
        raise InputError("file", "Less than 1 % of the mass lies within the table's sizes. Check how it is read.")
    count = last - first + 1
    kept = np.unique(np.linspace(first, last, min(count, MAX_CLASSES)).round().astype(int))
    edges, undersize = curve.sizes_um[kept], undersize[kept]
    if edges[0] < MIN_SIZE_UM or edges[-1] > MAX_SIZE_UM:
        span = f"{edges[0]:.3g} to {edges[-1]:.3g} µm"
        raise InputError("unit", f"Sizes must lie from 0.001 µm to 1 m, but these run from {span}. Check their unit.")
    if undersize[0] > 0:
        edges, undersize = np.append(0.0, edges), np.append(0.0, undersize)
    try:
        return SizeTable(
            tuple(float(f"{edge:.9g}") for edge in edges.tolist()),
            tuple(np.round(np.diff(undersize), 12).tolist()),
            round(1 - float(undersize[-1]), 12),
        )
    except InputError as error:
        raise InputError("file", error.cause) from None
