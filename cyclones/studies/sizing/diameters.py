"""The best diameters for trains whose shapes and counts are given: ever finer grids, for many trains at once."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cyclones.calculation.layout import MAX_DIAMETER, MIN_DIAMETER, diameter_for_velocity
from cyclones.case import Stage
from cyclones.errors import NoMeaning
from cyclones.geometry import RATIO_NAMES, Geometry
from cyclones.inlet import SLOT
from cyclones.models.other_inlets import StandIn, cut_size_ratio, needs_ratio, pressure_drop_ratio
from cyclones.models.registry import chosen
from cyclones.numerics.arrays import Values
from cyclones.studies.progress import Steps, portion
from cyclones.studies.search_tools import Shape, from_rows, ratio_rows
from cyclones.studies.sizing.judge import Judge, Marks
from cyclones.studies.sizing.layouts import choose_bank
from cyclones.studies.sizing.trains import Trains
from cyclones.train import Duty

ELEMENTS_AT_ONCE = 120_000  # trains times size classes
# Diameters a stage in each round, by the number of stages. Rounded dimensions make the ratings jagged, and need more.
_POINTS, _POINTS_IF_ROUNDED = {1: 9, 2: 5, 3: 5}, {1: 65, 2: 17, 3: 7}
_SHRINK = {1: 0.25, 2: 0.55, 3: 0.55}
_RESOLUTION = 3e-4  # in log diameter
_STEEPEST = 2.0  # pressure drop goes as D⁻⁴, and no train is more than half a step from a grid's point


class Diameters:
    def __init__(self, judge: Judge, shapes: Sequence[Shape]) -> None:
        self.judge, self.case = judge, judge.case
        self.shapes = shapes
        cyclones = [shape.ratios.scaled(1.0, shape.inlet) for shape in shapes]
        self.ratios = ratio_rows([cyclone.as_slot.ratios for cyclone in cyclones])
        self.inlet_ratios = np.array([_inlet_ratios(cyclone, judge.full_duty) for cyclone in cyclones])

    def stage(self, shape: Values, diameter: Values, count: Values) -> Stage:
        """One train has its real inlet. Many, which may differ in kind, have slots that stand for theirs."""
        bank = choose_bank(self.case, self.shapes[0].inlet, count)
        if shape.size == 1:
            one = self.shapes[shape.item()]
            ratios = np.broadcast_to(ratio_rows([one.ratios])[0], (*shape.shape, len(RATIO_NAMES)))
            return Stage(from_rows(ratios), diameter, count, inlet=one.inlet, bank=bank)
        cut_size, drop = np.moveaxis(self.inlet_ratios[shape], -1, 0)
        inlet = StandIn(cut_size_ratio=cut_size, pressure_drop_ratio=drop) if (cut_size != 1).any() else SLOT
        return Stage(from_rows(self.ratios[shape]), diameter, count, inlet=inlet, bank=bank)

    def stages(self, trains: Trains) -> list[Stage]:
        columns = zip(trains.shapes.T, trains.diameters.T, trains.counts.T, strict=True)
        return [self.stage(*column) for column in columns]

    def window(self, shapes: Values, counts: Values) -> tuple[Trains, Values]:
        """Unrated trains in the middle of the diameters that velocity and height allow, and the log reach to the ends.

        If the limits allow no diameter, it is those between them.
        """
        limits, ratios, flows = self.case.limits, from_rows(self.ratios[shapes]), self.judge.flows
        smallest = diameter_for_velocity(ratios, flows[-1] / counts, limits.max_inlet_velocity)
        largest = diameter_for_velocity(ratios, flows[0] / counts, max(limits.min_inlet_velocity, 0.1))
        usual, flow = self.judge.normal_limits, self.case.flow
        smallest = np.maximum(smallest, diameter_for_velocity(ratios, flow / counts, usual.max_inlet_velocity))
        largest = np.minimum(largest, diameter_for_velocity(ratios, flow / counts, max(usual.min_inlet_velocity, 0.1)))
        largest = largest * 1.02 ** np.arange(shapes.shape[1])  # the gas expands from stage to stage
        largest = np.minimum(largest, (limits.max_height or np.inf) / ratios.total_height)
        low, high = np.log(np.clip(np.sort([smallest, largest], axis=0), MIN_DIAMETER, MAX_DIAMETER))
        unrated = Marks(*np.full((len(Marks._fields), len(shapes)), np.inf))
        return Trains(shapes, counts, np.exp((low + high) / 2), unrated), (high - low) / 2 + 0.002

    def around(self, centres: Values, reach: Values, offsets: Values) -> Values:
        """Diameters along a new last axis, on the case's rounding; with none, whole millimetres from 500 mm up."""
        diameters = np.clip(centres[..., None] * np.exp(reach[..., None] * offsets), MIN_DIAMETER, MAX_DIAMETER)
        step = self.case.mechanical.rounding or 10.0 ** np.minimum(np.floor(np.log10(diameters / 500)), -3)
        return np.round(np.maximum(np.round(diameters / step), 1) * step, 9)

    def rate(self, duty: Duty, trains: Trains, diameters: Values) -> Steps[Marks]:
        """For each train, a row of every combination of its stages' diameters, which run along the last axis."""
        rows, stage_count, points = diameters.shape
        step, parts = max(ELEMENTS_AT_ONCE // (points**stage_count * len(duty.feed.sizes_um)), 1), []
        for start in range(0, rows, step):
            stages, part = [], slice(start, start + step)
            for i in range(stage_count):
                # The trains go last, where NumPy's inner loops are long.
                axes = (*(points if axis == i else 1 for axis in range(stage_count)), -1)
                stages.append(
                    self.stage(trains.shapes[part, i], diameters[part, i].T.reshape(axes), trains.counts[part, i])
                )
            parts.append(self.judge.rate(duty, stages))
            yield start / rows
        return Marks(*(np.concatenate(mark, axis=-1).reshape(-1, rows).T for mark in zip(*parts, strict=True)))

    def best(self, duty: Duty, trains: Trains, reach: Values, groups: Values) -> Steps[Trains]:
        """The best train of each group, best first. One that cannot win its group is dropped on the way."""
        stage_count, rounding = trains.shapes.shape[1], self.case.mechanical.rounding
        points = (_POINTS_IF_ROUNDED if rounding else _POINTS)[stage_count]
        centres, done = trains.diameters, 0.0
        while True:
            diameters = self.around(centres, reach, np.linspace(-1, 1, points))
            grid = yield from portion(self.rate(duty, trains, diameters), done, done := (1 + 2 * done) / 3)
            both = trains + _at(trains, diameters, grid, np.lexsort(grid[2::-1])[:, 0])
            rows = np.arange(len(trains))
            trains = both[np.lexsort([mark.reshape(2, -1).T for mark in both.marks[2::-1]])[:, 0] * len(rows) + rows]
            leaders, step = trains.best_of_each(groups), 2 * reach.max(axis=1, keepdims=True) / (points - 1)
            if np.all(step < np.maximum(_RESOLUTION, rounding / centres / 2)):
                return trains[leaders]
            # On a coarse grid a near miss can be closer to the best than any point that passes.
            merit = np.log(grid.score) + (3 * grid.overrun + grid.shortfall) / step
            centres = _at(trains, diameters, grid, merit.argmin(axis=1)).diameters
            leader = np.zeros(groups.max() + 1, int)
            leader[groups[leaders]] = leaders
            keep = _could_beat(grid, _STEEPEST * step, trains[leader[groups]].marks)
            keep[leaders] = True
            trains, centres, groups, reach = (
                trains[keep],
                centres[keep],
                groups[keep],
                reach[keep] * _SHRINK[stage_count],
            )


def _inlet_ratios(cyclone: Geometry, duty: Duty) -> tuple[float, float]:
    """They depend on the shape alone, so any ordinary flow will do."""
    # Only the default tells a round pipe from its slot.
    treatment = chosen(duty.models, "efficiency").inlets if cyclone.inlet.traits.rated_as_slot else "ratio"
    if not needs_ratio(cyclone, treatment):
        return 1.0, 1.0
    stream = replace(duty.stream, flow=15 * cyclone.inlet_area)
    try:
        return float(cut_size_ratio(cyclone, stream)), float(pressure_drop_ratio(cyclone, stream))
    except NoMeaning:
        return np.nan, np.nan


def _at(trains: Trains, diameters: Values, grid: Marks, index: Values) -> Trains:
    """Each train at one point of its grid."""
    rows, (_, stage_count, points) = np.arange(len(trains)), diameters.shape
    at = np.column_stack(np.unravel_index(index, (points,) * stage_count))
    marks = Marks(*(mark[rows, index] for mark in grid))
    return replace(trains, diameters=diameters[rows[:, None], np.arange(stage_count), at], marks=marks)


def _could_beat(grid: Marks, slack: Values, leader: Marks) -> Values:
    """Whether a train between the points of each row's grid might be better than that row's leader."""
    overrun, shortfall, score = (mark[:, None] for mark in leader[:3])
    hope = grid.overrun - slack <= overrun
    hope &= (overrun > 0) | (grid.shortfall - slack <= shortfall)
    hope &= (overrun > 0) | (shortfall > 0) | (grid.score * np.exp(-slack) < score)
    return (hope & np.isfinite(grid.score)).any(axis=1)
