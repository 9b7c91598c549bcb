"""Every model against measured Euler numbers and cut sizes."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean

from cyclones.errors import NoMeaning
from cyclones.geometry import Geometry
from cyclones.models.other_inlets import as_rated, cut_size_ratio, needs_ratio, pressure_drop_ratio
from cyclones.models.registry import EFFICIENCY_MODELS, MEASURED_CURVE, PRESSURE_DROP_MODELS, Model
from cyclones.stream import Stream


@dataclass(frozen=True)
class Observation:
    """One measured value, and the cyclone and stream it was measured on."""

    name: str
    geometry: Geometry
    stream: Stream
    measured: float
    rig: str = ""
    lengths: str = "known"  # how sure the cyclone's lengths are


@dataclass(frozen=True)
class Point:
    name: str
    measured: float
    predicted: float
    error: float  # predicted over measured, less 1
    rig: str = ""
    lengths: str = "known"


@dataclass(frozen=True)
class Score:
    key: str
    name: str
    standing: str
    mean_error: float  # of the errors' sizes
    worst_error: float  # with its sign
    bias: float  # the mean error with signs
    points: tuple[Point, ...]  # the observations for which the model has a meaning

    def among(self, lengths: Collection[str]) -> "Score | None":
        """The score on the points whose lengths are that sure, if there are any."""
        points = [point for point in self.points if point.lengths in lengths]
        return _score(self, points) if points else None

    def by_rig(self) -> "dict[str, Score]":
        rigs = dict.fromkeys(point.rig for point in self.points)
        return {rig: _score(self, [point for point in self.points if point.rig == rig]) for rig in rigs}

    def within(self, low: float, high: float) -> int:
        """How many measurements lie from `low` to `high` times their prediction."""
        return sum(low <= point.measured / point.predicted <= high for point in self.points)


def score_euler_numbers(observations: Sequence[Observation]) -> list[Score]:
    """Each pressure-drop model's errors, best first."""
    return _scores(PRESSURE_DROP_MODELS.values(), observations, cut_size=False)


def score_cut_sizes(observations: Sequence[Observation]) -> list[Score]:
    """Each efficiency model's errors on cut sizes in µm, best first."""
    models = (model for model in EFFICIENCY_MODELS.values() if model.key != MEASURED_CURVE)
    return _scores(models, observations, cut_size=True)


def _scores(models: Iterable[Model], observations: Sequence[Observation], cut_size: bool) -> list[Score]:
    scores = []
    for model in models:
        points = []
        for seen in observations:
            try:
                predicted = _predict(model, seen, cut_size)
            except NoMeaning:
                continue
            error = predicted / seen.measured - 1
            points.append(Point(seen.name, seen.measured, predicted, error, seen.rig, seen.lengths))
        if points:
            scores.append(_score(model, points))
    return sorted(scores, key=lambda score: score.mean_error)


def _predict(model: Model, seen: Observation, cut_size: bool) -> float:
    """With the same allowance for the inlet as a design gets."""
    answer = model.function(as_rated(seen.geometry, model.inlets), seen.stream)
    value = answer.cut_size if cut_size else answer
    if needs_ratio(seen.geometry, model.inlets):
        inputs = seen.geometry, seen.stream
        value = value * (cut_size_ratio(*inputs, value) if cut_size else pressure_drop_ratio(*inputs))
    return float(value * 1e6 if cut_size else value)


def _score(model: Model | Score, points: Sequence[Point]) -> Score:
    errors = [point.error for point in points]
    mean, worst = fmean(map(abs, errors)), max(errors, key=abs)
    return Score(model.key, model.name, model.standing, mean, worst, fmean(errors), tuple(points))
