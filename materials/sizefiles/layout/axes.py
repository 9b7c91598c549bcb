"""A table's sizes: their order, their open ends, and the classes they stand for."""

import math
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from materials.sizefiles.grid.cells import Cell, Label
from materials.sizefiles.grid.sheets import Floats
from materials.sizefiles.layout.headings import Heading
from materials.sizefiles.layout.midpoints import edges_around
from materials.sizefiles.layout.sieves import MESHES, rough_um, to_um

_FEWEST_CHANNELS = 8
_SAME_SIZE = 0.25  # of a step between sizes; a midpoint lies half a step from its edge
_OPEN_ENDED = 300  # instruments close their last class with a huge number, at least this many times its lower edge


@dataclass(frozen=True, eq=False)
class Bins:
    """An axis in µm, from fine to coarse. `rows`, `pan` and `top` index its labels."""

    rows: list[int]
    sizes: Floats  # the upper edges, where the file gives both
    lower_edges: Floats | None = None
    pan: int | None = None  # "Pan", "0" or "<63"
    pan_um: float = 0.0  # 0 if its label has no size
    top: int | None = None  # ">2000"
    top_um: float = 0.0
    position: str = ""  # what the labels themselves say each size is

    @property
    def all_rows(self) -> list[int]:
        return [row for row in (self.pan, *self.rows, self.top) if row is not None]

    @cached_property
    def around_midpoints(self) -> Floats:
        edges = edges_around(self.sizes)
        return np.concatenate(([self.pan_um], edges[1:])) if 0 < self.pan_um < self.sizes[0] else edges

    def bounds(self, position: str) -> tuple[Floats, Floats]:
        """The lower and upper edge of each of `rows`. An open end is 0 or infinity."""
        if self.lower_edges is not None:
            return self.lower_edges, self.sizes
        if position == "middle":
            edges = self.around_midpoints
        elif position == "upper":
            edges = np.append(self.pan_um if self.pan_um < self.sizes[0] else 0.0, self.sizes)
        else:
            edges = np.append(self.sizes, self.top_um if self.top_um > self.sizes[-1] else np.inf)
        return edges[:-1], edges[1:]


class Stray(NamedTuple):
    """A row in or beside a table that has numbers but is none of its sizes."""

    row: int
    at: int  # how many of the sizes come before it
    label: str
    cause: str
    role: Literal["unsized", "unsplit", "outside", "total", "note"]  # the first two may hold part of the sample


@dataclass(frozen=True, eq=False)
class Axis:
    """The sizes of a table as they are written, in the file's order."""

    labels: tuple[Label, ...]
    heading: Heading
    cells: tuple[Cell, ...] = ()  # in the file
    strays: tuple[Stray, ...] = ()
    _bins: dict[str, Bins] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def unit(self) -> str:
        """The unit of the labels that have none of their own, or "" if nothing says."""
        own = Counter(label.unit for label in self.labels if label.unit)
        if "mesh" in own or ("in" in own and not self.heading.unit):  # such as 3/8", 4, 10
            return self.heading.unit or "mesh"
        return self.heading.unit or next(iter(own), "")

    @cached_property
    def has_pan(self) -> bool:
        return any(label.form == "pan" for label in self.labels)

    @cached_property
    def are_channels(self) -> bool:
        """An instrument's sizes grow by one factor."""
        sizes = np.array([label.size for label in self.labels])
        if len(sizes) < _FEWEST_CHANNELS or sizes.min() <= 0 or sizes.max() < 10 * sizes.min():
            return False
        steps = np.diff(np.log(sizes))
        return bool(np.ptp(steps) < 0.2 * abs(steps.mean()))

    @cached_property
    def descends(self) -> bool:
        sizes = [self._rough(label) for label in self._signed if label.form != "pan"]
        return len(sizes) > 1 and sizes[0] > sizes[1]

    @cached_property
    def pan_at(self) -> int | None:
        """Which label holds all that is finer than the rest."""
        found = [n for n, label in enumerate(self._signed) if label.form in ("pan", "under")]
        return found[0] if len(found) == 1 or (found and self._signed[found[0]].form == "pan") else None

    @cached_property
    def _signed(self) -> list[Label]:
        """The labels, with "-200" read as "finer than 200", 0 as the pan, and "< 0.063" beside 0.0625 as "< 0.0625"."""
        if self.unit == "phi":
            return list(self.labels)
        labels = [
            label._replace(form="under" if label.size else "pan", size=-label.size)
            if label.form != "range" and label.size <= 0
            else label
            for label in self.labels
        ]
        for n in (n for n, label in enumerate(labels) if label.form in ("under", "over")):
            for beside in (labels[n + 1 : n + 3], labels[max(n - 2, 0) : n][::-1]):
                if [label.form for label in beside] == ["size", "size"]:
                    own, near, far = (math.log(self._rough(label) or 1e-30) for label in (labels[n], *beside))
                    if abs(own - near) < _SAME_SIZE * abs(far - near):
                        labels[n] = beside[0]._replace(form=labels[n].form)
        return labels

    def _rough(self, label: Label) -> float:
        ends = (label.size, label.other) if label.form == "range" else (label.size,)
        return sum(rough_um(end, label.unit or self.unit) for end in ends) / len(ends)

    def runs(self) -> list[range]:
        """The stretches over which the sizes keep rising or keep falling. A pan may stand at either end."""
        starts, last, direction, pan = [0], math.nan, 0.0, False
        for index, label in enumerate(self._signed):
            if label.form == "pan":
                if pan:
                    starts.append(index)
                    last, direction = math.nan, 0.0
                pan = True
                continue
            size = self._rough(label) * {"under": 1 - 1e-9, "over": 1 + 1e-9}.get(label.form, 1)
            if size == last or (size - last) * direction < 0:
                starts.append(index)
                direction, pan = 0.0, False
            elif not math.isnan(last):
                direction = size - last
            last = size
        return [range(start, stop) for start, stop in pairwise([*starts, len(self.labels)])]

    def bins(self, unit: str) -> Bins:
        if unit not in self._bins:
            labels = [_in_um(label, unit) for label in self._signed]
            self._bins[unit] = _ranges(labels) if any(label.form == "range" for label in labels) else _points(labels)
        return self._bins[unit]


def _in_um(label: Label, unit: str) -> Label:
    if label.form == "pan":
        return label
    own = unit if not label.unit or (label.unit == "mesh" and unit in MESHES) else label.unit
    if label.form == "range":
        low, high = sorted(to_um(end, own) for end in (label.size, label.other))
        return Label("range", low, high)
    if own == "phi" and label.form != "size":  # a larger phi is a finer particle
        return Label("under" if label.form == "over" else "over", to_um(label.size, own))
    return Label(label.form, to_um(label.size, own))


def _ranges(labels: list[Label]) -> Bins:
    smallest = min(label.size for label in labels if label.form == "range")

    def ends(label: Label) -> tuple[float, float]:
        if label.form == "range":
            return label.size, math.inf if label.other > _OPEN_ENDED * label.size > 0 else label.other
        if label.form == "over" or (label.form == "size" and label.size > smallest):
            return label.size, math.inf
        return 0.0, label.size or smallest

    rows = sorted(range(len(labels)), key=lambda row: ends(labels[row]))
    lower, upper = np.array([ends(labels[row]) for row in rows]).T
    return Bins(rows, upper, lower)


def _points(labels: list[Label]) -> Bins:
    rows = sorted(range(len(labels)), key=lambda row: (labels[row].size, labels[row].form != "under"))
    forms = Counter(label.form for label in labels)
    first, last = labels[rows[0]], labels[rows[-1]]
    pan = rows.pop(0) if first.form == "pan" or (first.form == "under" and forms["under"] == 1) else None
    top = rows.pop() if last.form == "over" and forms["over"] == 1 else None
    sizes = np.array([labels[row].size for row in rows])
    pan_um, top_um = first.size * (pan is not None), last.size * (top is not None)
    position = ""
    if forms["under"] > 1 or top_um == sizes[-1]:
        position = "upper"
    elif forms["over"] > 1 or pan_um == sizes[0]:
        position = "lower"
    elif pan_um and len(sizes) > 1:  # "<1, 2, 4" are upper edges, and "<1, 1.4, 2.8" are midpoints
        position = "middle" if sizes[0] / pan_um < (sizes[1] / sizes[0]) ** 0.7 else ""
    return Bins(rows, sizes, None, pan, pan_um, top, top_um, position)
