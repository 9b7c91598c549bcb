"""The search over shapes, counts and diameters.

One stage: every shape and count, each with its best diameter. More stages: the trains that no other beats on size,
pressure drop and dust at once are each given one more stage; the best are then changed a stage at a time until no
change helps.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import permutations

import numpy as np

from cyclones.case import Limits
from cyclones.fittings.ductwork import most_in_bank
from cyclones.inlet import Inlet
from cyclones.numerics.arrays import Values
from cyclones.studies.progress import Steps, finish, portion
from cyclones.studies.search_tools import FINE_CLASSES, ROUGH_CLASSES, Shape, coarse
from cyclones.studies.sizing.diameters import ELEMENTS_AT_ONCE, Diameters
from cyclones.studies.sizing.judge import Judge, Marks
from cyclones.studies.sizing.trains import Key, Trains
from cyclones.train import Duty

DEFAULT_MAX_PARALLEL = 200  # tubes in a casing, where the case sets no limit
_WORTH_LISTING = 2.0  # a train is dropped if its score is this many times that of one with fewer stages
_COULD_WIN = 1.33  # changing a train seldom gains a quarter, so one that is further behind cannot come first
WITHIN_REACH = 0.3  # the log of a miss: refining closes up to about 0.1, so a wider one stays a miss
_WORTH_A_STAGE = 0.15  # likewise: how much nearer another stage must bring a miss
_BEAM = 140  # trains that are given one more stage
_ARRANGEMENTS, _FAMILIES = 40, 12  # the best of each, whose diameters are then refined
_STARTS = 2  # the best families, which are then changed a stage at a time
_NEAR = 0.12  # in log diameter


def most_searched(limits: Limits, inlet: Inlet) -> int:
    """In one stage: never more than a bank can lay out."""
    return min(limits.max_parallel or DEFAULT_MAX_PARALLEL, most_in_bank(inlet))


class Search:
    def __init__(self, judge: Judge, shapes: Sequence[Shape], most: int | None = None) -> None:
        self.judge, self.shape_count = judge, len(shapes)
        self.diameters = Diameters(judge, shapes)
        self.stages = self.diameters.stages
        self.full_duty = judge.full_duty
        self.duty, self.fine_duty = (coarse(self.full_duty, count) for count in (ROUGH_CLASSES, FINE_CLASSES))
        self.most = most or most_searched(judge.case.limits, shapes[0].inlet)
        self._pools: dict[tuple[int, int], Trains | None] = {}  # by the number of stages, and of the judge's trials

    def best(self, stage_count: int, rival: Key | None) -> Steps[Trains | None]:
        """The best train of each of the best families of shapes. `rival` is the key of the best with fewer stages."""
        done = 0.0
        while True:
            end = (1 + 2 * done) / 3 if self.judge.options.every_model else 1.0
            found = yield from portion(self._attempt(stage_count, rival), done, end)
            if found is None or not self._learn(self.duty, found):
                return found
            done = end

    def every_length(self) -> Steps[list[Trains]]:
        """The best of each family with each number of stages, best first."""
        found: list[Trains] = []
        most = self.judge.options.max_stages
        for count in range(1, most + 1):
            rival = min((train.key(0) for train in found), default=None)
            trains = yield from portion(self.best(count, rival), ((count - 1) / most) ** 2, (count / most) ** 2)
            if trains is not None:
                found += [trains[[row]] for row in range(len(trains))]
            elif self.judge.cautious or (rival and sum(rival[:2]) > 0):  # another stage would be no better either
                break
        return sorted(found, key=lambda train: train.key(0))

    def settled(self, train: Trains) -> Steps[Trains]:
        """The best train, changed once more on finer size classes, which can tip a close choice of shape or count."""
        if train.marks.gap[0] > WITHIN_REACH:  # no such choice matters
            train = self._resize(self.duty, train, _NEAR)
        elif self.fine_duty is not self.duty:
            train = yield from self._improve(self.fine_duty, self._rate(self.fine_duty, train))
        return self.confirmed(train)

    def confirmed(self, train: Trains) -> Trains:
        """One train with its final diameters, rated with every size class and every model that has a say."""
        while True:
            train = self._rate(self.full_duty, self._resize(self.fine_duty, train, 0.03))
            if not train.marks.acceptable[0]:
                train = self._resize(self.full_duty, train, 0.003)
            if not self._learn(self.full_duty, train):
                return train

    def _learn(self, duty: Duty, trains: Trains) -> bool:
        passing = trains[trains.marks.acceptable]
        return self.judge.options.every_model and len(passing) > 0 and self.judge.learn(duty, self.stages(passing))

    def _rate(self, duty: Duty, train: Trains) -> Trains:
        return replace(train, marks=self.judge.rate(duty, self.stages(train)))

    def _resize(self, duty: Duty, train: Trains, share: float) -> Trains:
        reach = np.maximum(share, 2 * self.judge.case.mechanical.rounding / train.diameters)
        return finish(self.diameters.best(duty, self._rate(duty, train), reach, np.zeros(1, int)))

    def _attempt(self, stage_count: int, rival: Key | None) -> Steps[Trains | None]:
        to_beat = rival[2] if rival and rival[:2] == (0, 0) else np.inf
        if stage_count == 1:
            trains, reach = self._single_stages(every_count_to=DEFAULT_MAX_PARALLEL)
        else:
            worst = (_COULD_WIN if self.judge.cautious else _WORTH_LISTING) * to_beat  # only its best is listed
            pool = yield from portion(self._pool(stage_count, worst), 0, 0.25)
            if not pool:
                return None
            if (gap := pool.marks.gap.min()) > WITHIN_REACH:  # at most it gives a nearer miss
                nearer = rival is None or gap < sum(rival[:2]) - _WORTH_A_STAGE
                return pool[np.lexsort(pool.marks[2::-1])[:1]] if nearer else None
            arrangements, families = pool.best_of_each(pool.arrangements), pool.best_of_each(pool.families)
            trains = pool[np.union1d(arrangements[:_ARRANGEMENTS], families[:_FAMILIES])]
            reach = np.full(trains.shapes.shape, _NEAR)
        found = yield from portion(self.diameters.best(self.duty, trains, reach, trains.families), 0.25, 0.5)
        if not (found := found[np.isfinite(found.marks.score)]):
            return None
        leaders = found[(found.marks.score < _COULD_WIN * to_beat) & (found.marks.gap < WITHIN_REACH)][:_STARTS]
        for row in range(len(leaders)):
            start, end = (0.5 + 0.5 * done / len(leaders) for done in (row, row + 1))
            found += yield from portion(self._improve(self.duty, leaders[[row]]), start, end)
        return found[found.best_of_each(found.families)]

    def _single_stages(self, every_count_to: int) -> tuple[Trains, Values]:
        """Every shape with every count. Larger counts go in steps of a tenth; those between are tried near the best."""
        steps = np.geomspace(every_count_to, self.most, max(int(10 * np.log(self.most / every_count_to)), 0) + 2)
        ladder = np.union1d(np.arange(1, every_count_to), steps.round().astype(int))
        shapes, counts = np.meshgrid(np.arange(self.shape_count), ladder[ladder <= self.most])
        return self.diameters.window(shapes.reshape(-1, 1), counts.reshape(-1, 1))

    def _pool(self, stage_count: int, worst_score: float) -> Steps[Trains | None]:
        """Many trains of this many stages, on a coarse grid of diameters. Later calls never allow a worse score."""
        key = stage_count, len(self.judge.trials)
        if key not in self._pools:
            steps = self._rate_singles() if stage_count == 1 else self._add_stage(stage_count - 1, worst_score)
            self._pools[key] = yield from steps
        pool = self._pools[key]
        if pool and self.judge.ranking != "efficiency":  # another stage only adds to any other score
            return pool[pool.marks.score < worst_score]
        return pool

    def _rate_singles(self) -> Steps[Trains]:
        singles, reach = self._single_stages(every_count_to=20)
        offsets = np.linspace(-0.98, 0.98, 49 if self.judge.case.mechanical.rounding else 13)
        diameters = self.diameters.around(singles.diameters, reach, offsets)
        marks = yield from self.diameters.rate(self.duty, singles, diameters)
        shapes, counts = (column.repeat(len(offsets), axis=0) for column in (singles.shapes, singles.counts))
        return Trains(shapes, counts, diameters.reshape(-1, 1), Marks(*(mark.ravel() for mark in marks)))

    def _add_stage(self, stage_count: int, worst_score: float) -> Steps[Trains | None]:
        singles = yield from portion(self._pool(1, np.inf), 0, 0.2)
        shorter = yield from portion(self._pool(stage_count, worst_score), 0.2, 0.4)
        if not (singles and shorter and (starts := self._worth_extending(shorter))):
            return None
        return (yield from portion(self._extend(starts, self._worth_extending(singles)), 0.4, 1))

    def _extend(self, starts: Trains, additions: Trains) -> Steps[Trains]:
        step, parts = max(ELEMENTS_AT_ONCE // (len(additions) * len(self.duty.feed.sizes_um)), 1), []
        for start in range(0, len(starts), step):
            part = starts[start : start + step]
            columns = zip(part.shapes.T, part.diameters.T, part.counts.T, strict=True)
            stages = [self.diameters.stage(*(values[:, None] for values in column)) for column in columns]
            parts.append(self.judge.rate(self.duty, [*stages, *self.stages(additions)]))
            yield start / len(starts)
        first, last = np.divmod(np.arange(len(starts) * len(additions)), len(additions))
        shapes, counts, diameters = (
            np.hstack([getattr(starts, name)[first], getattr(additions, name)[last]])
            for name in ("shapes", "counts", "diameters")
        )
        marks = Marks(*(np.concatenate(mark).ravel() for mark in zip(*parts, strict=True)))
        return Trains(shapes, counts, diameters, marks)

    def _worth_extending(self, pool: Trains) -> Trains:
        """Trains that break no limit but the dust's, and that no smaller one with less pressure drop beats."""
        needs_more = pool.marks.shortfall > 0 if self.judge.ranking != "efficiency" else True
        pool = pool[(pool.marks.overrun == 0) & needs_more]
        pool = pool[np.argsort(pool.marks.escape)]
        width = 0.08
        while len(pool):
            bulk = np.floor(np.log(pool.marks.bulk / pool.marks.bulk.min()) / width).astype(int)
            drop = np.floor(np.log(pool.marks.pressure_drop / pool.marks.pressure_drop.min()) / width).astype(int)
            cells = np.full((bulk.max() + 1, drop.max() + 1), len(pool))
            np.minimum.at(cells, (bulk, drop), np.arange(len(pool)))
            front = np.unique(np.minimum.accumulate(np.minimum.accumulate(cells, axis=0), axis=1))
            if len(front) <= _BEAM:
                return pool[front[front < len(pool)]]
            width *= 1.15
        return pool

    def _improve(self, duty: Duty, train: Trains) -> Steps[Trains]:
        tried: set[tuple[int, ...]] = set()
        done = 0.0
        while changes := sorted(set(self._changes(train.shapes[0].tolist(), train.counts[0].tolist())) - tried):
            tried.update(changes)
            changed, reach = self.diameters.window(*np.hsplit(np.array(changes), 2))
            reach = np.vstack([np.full(train.shapes.shape, _NEAR), reach])
            steps = self.diameters.best(duty, train + changed, reach, np.zeros(len(reach), int))
            best = yield from portion(steps, done, done := (1 + 2 * done) / 3)
            if best.key(0) >= train.key(0):
                break
            train = best
        return train

    def _changes(self, shapes: list[int], counts: list[int]) -> Iterator[tuple[int, ...]]:
        """The shapes and then the counts of each train that is one change away."""
        stages = range(len(shapes))

        def near(count: int) -> set[int]:
            steps = {0, 1, 2, *(round(count * share) for share in (0.03, 0.06, 0.12, 0.25))}
            return {min(max(count + sign * step, 1), self.most) for step in steps for sign in (-1, 1)}

        def change(values: list[int], changes: dict[int, int]) -> list[int]:
            return [changes.get(i, value) for i, value in enumerate(values)]

        for order in permutations(stages):
            yield *(shapes[i] for i in order), *(counts[i] for i in order)
            yield *(shapes[i] for i in order), *counts
        for shape in range(self.shape_count):
            yield *[shape] * len(shapes), *counts
            yield from ((*change(shapes, {i: shape}), *counts) for i in stages)
        for i in stages:
            yield from ((*shapes, *change(counts, {i: count})) for count in near(counts[i]))
        for step in (-1, 1):
            yield *shapes, *(min(max(count + step * max(count // 20, 1), 1), self.most) for count in counts)
        for i, j in permutations(stages, 2):
            yield *change(shapes, {i: shapes[j]}), *change(counts, {i: counts[j]})
            for moved in {1, max(counts[i] // 10, 1), max(counts[i] // 3, 1)}:
                for gained in (moved - 1, moved):
                    if counts[i] > moved and counts[j] + gained <= self.most:
                        yield *shapes, *change(counts, {i: counts[i] - moved, j: counts[j] + gained})
