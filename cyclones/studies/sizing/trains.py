"""Many trains of standard shapes as a table, with their marks."""

from dataclasses import dataclass

import numpy as np

from cyclones.numerics.arrays import Values
from cyclones.studies.sizing.judge import Marks

Key = tuple[float, float, float]


@dataclass(frozen=True)
class Trains:
    """A row for each train and a column for each stage. A shape is its index."""

    shapes: Values
    counts: Values
    diameters: Values
    marks: Marks

    def __len__(self) -> int:
        return len(self.shapes)

    def __getitem__(self, rows: Values) -> "Trains":
        marks = Marks(*(mark[rows] for mark in self.marks))
        return Trains(self.shapes[rows], self.counts[rows], self.diameters[rows], marks)

    def __add__(self, other: "Trains") -> "Trains":
        pairs = ((self.shapes, other.shapes), (self.counts, other.counts), (self.diameters, other.diameters))
        shapes, counts, diameters = map(np.concatenate, pairs)
        return Trains(shapes, counts, diameters, Marks(*map(np.concatenate, zip(self.marks, other.marks, strict=True))))

    def key(self, row: int) -> Key:
        """Lower is better: first what cannot be built or driven, then the dust, then the ranking."""
        return self.marks.overrun[row], self.marks.shortfall[row], self.marks.score[row]

    def best_of_each(self, groups: Values) -> Values:
        """The row of the best train in each group, best first."""
        order = np.lexsort(self.marks[2::-1])
        return order[np.sort(np.unique(groups[order], return_index=True)[1])]

    @property
    def families(self) -> Values:
        """A number for each train, the same for those with the same shapes in any order."""
        return _labels(np.sort(self.shapes, axis=1))

    @property
    def arrangements(self) -> Values:
        """A number for each train, the same for those that differ only in their diameters."""
        return _labels(np.column_stack([_labels(self.shapes), _labels(self.counts)]))


def _labels(rows: Values) -> Values:
    return np.unique(rows @ (rows.max() + 1) ** np.arange(rows.shape[1]), return_inverse=True)[1]
