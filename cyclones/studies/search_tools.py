"""What the studies share: shapes as arrays, a quick dust, and how near a train is to working and to its limits."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from cyclones.calculation.solver import subsonic
from cyclones.geometry import RATIO_NAMES, Ratios
from cyclones.inlet import SLOT, Inlet
from cyclones.numerics.arrays import Values
from cyclones.result import Check
from cyclones.sizes import SizeClasses
from cyclones.train import Duty, Train

ROUGH_CLASSES, FINE_CLASSES = 32, 160  # they get the dust emitted to within about 3 % and 0.1 %


@dataclass(frozen=True)
class Shape:
    name: str
    ratios: Ratios
    key: str = ""  # of a standard configuration
    inlet: Inlet = SLOT
    proven: bool = True  # built in practice, and not only in a laboratory


def ratio_rows(ratios: Sequence[Ratios]) -> Values:
    return np.array([[getattr(one, name) for name in RATIO_NAMES] for one in ratios], dtype=float)


def from_rows(rows: Values) -> Ratios:
    """The shapes whose seven ratios run along the last axis."""
    return Ratios(*np.moveaxis(rows, -1, 0))


def coarse(duty: Duty, classes: int) -> Duty:
    """The duty with neighbouring size classes merged: close enough to search by. What is found is rated in full."""
    feed, count = duty.feed, len(duty.feed.sizes_um)
    if count <= classes:
        return duty
    median = np.searchsorted(np.cumsum(feed.fractions), 0.5)  # its class stays whole, for the loading limit
    starts = np.union1d(np.linspace(0, count, classes + 1).round().astype(int), [median, median + 1])
    logs, masses = np.log(feed.sizes_um), np.add.reduceat(feed.fractions, starts[:-1])
    weights = feed.fractions + 1e-300
    middle = np.add.reduceat(logs, starts[:-1]) / np.diff(starts)
    centroid = np.add.reduceat(logs * weights, starts[:-1]) / np.add.reduceat(weights, starts[:-1])
    # Middles widen a smooth distribution by as much as centroids narrow it, so halfway keeps its spread.
    return replace(duty, feed=SizeClasses(feed.edges_um[starts], np.exp((middle + centroid) / 2), masses))


def excess(check: Check) -> Values:
    """The log of the factor by which a check is missed: negative where there is room to spare."""
    value, limit = check.value, check.limit
    if check.key.startswith("min_efficiency"):  # 98 % for 99 % lets twice the dust through
        return np.log(np.maximum(1 - value, 1e-16) / (1 - limit))
    ratio = np.log(np.maximum(value, 1e-300) / np.maximum(limit, 1e-300))
    return ratio if check.relation in "≤<" else -ratio


def works(train: Train) -> Values:
    """Where the cyclones can exist, the gas gets through them, and both models have a meaning."""
    result = subsonic(train) & np.isfinite(train.efficiency + train.pressure_drop)
    for stage in train.stages:
        result = result & stage.geometry.ratios.possible(stage.geometry.inlet)
    return result
