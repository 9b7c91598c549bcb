"""The front of pressure drop against cut size or efficiency over the seven ratios, at one flow, diameter and count.

The two ends are found first. Between them, SciPy's SLSQP finds the best separation at each of a ladder of pressure
drops (the ε-constraint method), on the real model. A seeded sample of shapes guards it against local optima.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np

from cyclones.accuracy.likely_range import Ends
from cyclones.assessment.checks import (
    efficiency_limits,
    flow_rules,
    machine_limits,
    pressure_drop_limits,
    shape_rules,
)
from cyclones.assessment.verdicts import cautious_values
from cyclones.calculation.layout import lay_out
from cyclones.case import Case
from cyclones.errors import InputError, NoMeaning, outside, refuse
from cyclones.geometry import RATIO_NAMES, Ratios
from cyclones.inlet import Inlet
from cyclones.models.ranges import SHAPE_SPAN
from cyclones.numerics.arrays import Values
from cyclones.result import LITTLE_MARGIN, MET, MISSED, Check
from cyclones.studies.progress import Steps
from cyclones.studies.response_surface import FACTORS
from cyclones.studies.search_tools import FINE_CLASSES, Shape, coarse, excess, from_rows, ratio_rows
from cyclones.studies.subject import SYMBOLS, Bounds, Subject, flow_factors
from cyclones.train import Duty, Train

# The span of the shipped standard shapes together with Elsayed and Lacor's ranges, as far as SHAPE_SPAN goes.
WIDE_BOUNDS = Bounds(Ratios(0.25, 0.1, 0.233, 0.5, 0.69, 2.5, 0.25), Ratios(0.8, 0.375, 0.75, 1.15, 2, 4.31, 0.5))
OBJECTIVES = {"cut_size": "Cut size", "efficiency": "Overall efficiency"}
DEFAULT_POINTS, MAX_POINTS = 15, 50
_FAULTS = {
    "inlet_above_lip": "inlet ends below the vortex finder",
    "inlet_clears_vortex_finder": "inlet wider than the annulus",
    "vortex_inside": "vortex longer than the body",
    "lip_in_barrel": "vortex finder reaches the cone",
    "max_height": "too tall",
    "max_footprint": "takes too much floor",
    "usual_pressure_drop": "pressure drop too high",
    "min_inlet_velocity": "inlet too slow",
    "max_inlet_velocity": "inlet too fast",
    "max_velocity_ratio": "saltation",
    "model_range": "outside a model's range",
}
_SALTATION_WAIVED = (
    "No shape meets the saltation rule for this duty, so the front leaves that rule out. The gas may lift collected "
    "dust off the wall, which the efficiencies do not allow for."
)
_NARROWED = (
    "Your ranges go beyond the measured and standard shapes, where a predicted gain may not be real. "
    "So the search kept to: {}."
)
_LIKELY_KEYS = ("pressure_drop_pa", "cut_size_um", "efficiency")
_SAMPLES = 4000
_DECIMALS = 4
_MARGIN = 2e-3  # kept from every rule, so that the ratios still meet it when rounded
_STEP = 1e-5  # of the finite differences
_FAR = 10.0  # stands for the objectives and the rules of a shape that cannot be rated


@dataclass(frozen=True)
class Point:
    """One shape, rated with every size class."""

    name: str  # of a standard shape
    ratios: Ratios
    pressure_drop_pa: float
    euler_number: float
    cut_size_um: float
    efficiency: float
    inlet_velocity_m_s: float
    broken_rules: tuple[str, ...]  # keys of checks, or "model_range"
    meets_limits: bool | None  # the whole design's, on the dust and the pressure drop; None if it sets none
    case: Case
    likely: dict[str, tuple[float, ...]] = field(default_factory=dict)  # each (low, high), by its field
    status: str = ""  # of the limits together, as a Check's


@dataclass(frozen=True)
class Front:
    subject: Subject
    objective: str
    bounds: Bounds
    points: tuple[Point, ...]  # by rising pressure drop
    standards: tuple[Point, ...]
    present: Point | None  # the design's own shape
    notes: tuple[str, ...]


class _Problem:
    """Shapes coded from −1 to 1, to columns: log pressure drop, log separation, then rules that hold at or below 0."""

    def __init__(self, subject: Subject, bounds: Bounds, objective: str, waived: set[str]) -> None:
        self.subject, self.bounds, self.objective, self.waived = subject, bounds, objective, waived
        longest_cone = max(bounds.high.total_height - bounds.low.barrel_height, 0)
        self.shortest_cone = min(SHAPE_SPAN["cone_height"][0], 0.98 * longest_cone)
        self.duty = coarse(subject.duty, FINE_CLASSES)
        self.near = lru_cache(maxsize=4)(self._with_slopes)  # SLSQP asks for values, rules and slopes one by one

    def columns(self, coded: Values) -> Values:
        shapes = self.bounds.shapes(coded)
        with np.errstate(all="ignore"):
            train = self.subject.rate(self.duty, shapes)
            separation = train.cut_size if self.objective == "cut_size" else np.maximum(1 - train.efficiency, 1e-12)
            rules = [excess(check) for check in _rules(self.subject, train) if check.key not in self.waived]
            rules += _range_excesses(train)
            rules.append(np.log((shapes.barrel_height + self.shortest_cone) / shapes.total_height))
            rules.append(np.log(shapes.dust_outlet_diameter))
            values = [np.log(train.pressure_drop), np.log(separation), *(rule + _MARGIN for rule in rules)]
            return np.nan_to_num(np.stack(np.broadcast_arrays(*values), axis=-1), nan=_FAR * 10, neginf=-_FAR)

    def _with_slopes(self, coded: tuple[float, ...]) -> tuple[Values, Values]:
        steps = np.where(np.array(coded) > 0, -_STEP, _STEP)
        values = self.columns(np.vstack([coded, coded + np.diag(steps)]))
        return values[0], (values[1:] - values[0]).T / steps

    def solve(self, column: int, ceiling: float, start: Values) -> Values:
        """The shape with the least of one column, whose log pressure drop is at most `ceiling`."""
        from scipy.optimize import minimize

        pull = 2e-4  # towards the centre, where a ratio that the models ignore then ends up

        def loss(coded: Values) -> tuple[float, Values]:
            values, slopes = self.near(tuple(coded))
            return values[column] + pull * coded @ coded, slopes[column] + 2 * pull * coded

        def room(coded: Values) -> Values:
            values = self.near(tuple(coded))[0]
            return np.append(ceiling - values[0], -values[2:])

        rules = {"type": "ineq", "fun": room, "jac": lambda coded: -np.delete(self.near(tuple(coded))[1], 1, axis=0)}
        options = {"maxiter": 40, "ftol": 1e-5}
        box = [(-1, 1)] * FACTORS
        return minimize(loss, start, jac=True, method="SLSQP", bounds=box, constraints=rules, options=options).x


class _Archive:
    """Every shape rated so far."""

    def __init__(self, problem: _Problem, coded: Values) -> None:
        self.problem, self.coded, self.values = problem, coded, problem.columns(coded)

    def best(self, column: int, ceiling: float) -> int:
        miss = np.maximum(self.values[:, 2:].max(axis=1), self.values[:, 0] - ceiling) - _MARGIN / 4
        return int(np.lexsort((self.values[:, column], np.maximum(miss, 0)))[0])

    def improve(self, column: int, ceiling: float, start: int | None = None) -> int:
        found = self.problem.solve(column, ceiling, self.coded[self.best(column, ceiling) if start is None else start])
        self.coded = np.vstack([self.coded, found])
        self.values = np.vstack([self.values, self.problem.near(tuple(found))[0]])
        return self.best(column, ceiling)


def optimise(
    subject: Subject,
    standards: Sequence[Shape] = (),
    objective: str = "cut_size",
    bounds: Bounds = WIDE_BOUNDS,
    points: int = DEFAULT_POINTS,
) -> Steps[Front]:
    if objective not in OBJECTIVES:
        raise InputError("objective", f"Must be one of {', '.join(OBJECTIVES)}.")
    refuse(outside("points", points, 2, MAX_POINTS))
    bounds, narrowed = _within_span(bounds)
    low, high = ratio_rows([bounds.low, bounds.high])
    known = 2 * (ratio_rows([subject.stage.ratios, *(shape.ratios for shape in standards)]) - low) / (high - low) - 1
    sample = np.vstack([np.random.default_rng(0).uniform(-1, 1, (_SAMPLES, FACTORS)), np.clip(known, -1, 1)])
    # With light dust or gas under pressure, no shape meets the saltation rule at a usual inlet velocity.
    for waived in (set(), {"max_velocity_ratio"}):
        archive = _Archive(_Problem(subject, bounds, objective, waived), sample)
        first = archive.improve(0, 2 * _FAR)
        yield 0.1
        if archive.values[first, 2:].max() < _MARGIN:
            break
    last = archive.improve(1, 2 * _FAR)
    ceilings = np.linspace(archive.values[first, 0], archive.values[last, 0], points)
    # Up the ladder from the last shape, then down it: a shape that wins at one end may win further than it seemed to.
    inner, row = list(ceilings[1:-1]), first
    for done, ceiling in enumerate(inner + inner[::-1]):
        row = archive.improve(1, ceiling, last if done == len(inner) else row)
        yield 0.15 + 0.8 * done / (2 * len(inner))
    rows = bounds.rows(archive.coded[[first, *(archive.best(1, ceiling) for ceiling in ceilings[1:])]])
    rated = _points(subject, [Shape("", Ratios(*row)) for row in rows.round(_DECIMALS).tolist()])
    if not (front := _unbeaten([point for point in rated if set(point.broken_rules) <= waived], objective)):
        raise _no_shape(rated)
    present = (
        _points(subject, [Shape("Your design", subject.stage.ratios, inlet=subject.stage.inlet)])
        if subject.own_shape
        else []
    )
    notes = (*subject.notes, *narrowed, *_duty_notes(subject), *([_SALTATION_WAIVED] if waived else []))
    return Front(
        subject, objective, bounds, front, tuple(_points(subject, standards)), next(iter(present), None), notes
    )


def _within_span(bounds: Bounds) -> tuple[Bounds, list[str]]:
    """With a note if that narrows them. A range that lies wholly outside is held at its nearer end."""
    lows, highs, changes = [], [], []
    for name, symbol in zip(RATIO_NAMES, SYMBOLS, strict=True):
        asked, (least, most) = (getattr(bounds.low, name), getattr(bounds.high, name)), SHAPE_SPAN[name]
        lows.append(low := max(asked[0], min(least, asked[1] / 1.02)))
        highs.append(high := min(asked[1], max(most, low * 1.02)))
        if (low, high) != asked:
            changes.append(f"{symbol}/D from {low:.3g} to {high:.3g}")
    return Bounds(Ratios(*lows), Ratios(*highs)), [_NARROWED.format("; ".join(changes))] if changes else []


def _rules(subject: Subject, train: Train) -> Iterator[Check]:
    limits, duty = subject.case.limits, train.duty
    yield from shape_rules(train.stages[0])
    if limits.max_height is not None or limits.max_footprint is not None:
        yield from _room_limits(subject, train)
    for factor in flow_factors(subject.case):
        rated = train if factor == 1 else train.under(duty.at_flow(duty.stream.flow * factor))
        yield from flow_rules(rated.stages[0], limits)


def _room_limits(subject: Subject, train: Train) -> Iterator[Check]:
    """This stage's height, and the footprint of all. A hopper is sized for what the stages before it let through."""
    case, own = subject.case, train.stages[0]
    if len(case.stages) > 1:
        train = lay_out(Duty.of(case), case.stages[: subject.index]).then(
            own.geometry, own.parallel, own.bank, own.duct
        )
        for later in case.stages[subject.index + 1 :] if case.limits.max_footprint else ():
            train = train.then(later.geometry(), later.parallel, later.bank, later.duct)
    for check in machine_limits(case, train):
        if check.key in _FAULTS and check.stage in (None, subject.index + 1) and check.passed is not None:
            yield check


def _range_excesses(train: Train) -> Iterator[Values]:
    """Of the models' ranges, those that the shape decides."""
    for role in ("efficiency", "pressure_drop"):
        for allowed, value in train.stages[0].ranges(role):
            if np.ndim(value):
                yield from (np.log(value / allowed.high), np.log(allowed.low / value))


def _points(subject: Subject, shapes: Sequence[Shape]) -> list[Point]:
    """Those that the models have a meaning for, in their order."""
    rated: dict[int, Point] = {}
    for inlet in dict.fromkeys(shape.inlet for shape in shapes):
        places = [at for at, shape in enumerate(shapes) if shape.inlet == inlet]
        with np.errstate(all="ignore"), suppress(NoMeaning):
            rated |= {places[at]: point for at, point in _rate_shapes(subject, [shapes[at] for at in places], inlet)}
    return [rated[at] for at in sorted(rated)]


def _rate_shapes(subject: Subject, shapes: Sequence[Shape], inlet: Inlet) -> Iterator[tuple[int, Point]]:
    ratios, limits = from_rows(ratio_rows([shape.ratios for shape in shapes])), subject.case.limits
    train = subject.rate(subject.duty, ratios, inlet)
    stage, ends = train.stages[0], Ends(train)
    numbers = [train.pressure_drop, stage.euler_number, stage.cut_size * 1e6, stage.efficiency, stage.inlet_velocity]
    likely = np.array(
        [
            ends.pressure_drop,
            (ends.hopeful.cut_size * 1e6, ends.cautious.cut_size * 1e6),
            (ends.cautious.efficiency, ends.hopeful.efficiency),
        ]
    )
    rules: list[tuple[str, Values]] = [(check.key, check.passed) for check in _rules(subject, train)]
    rules += [("model_range", value <= 0) for value in _range_excesses(train)]
    stages, duty = subject.with_shape(ratios, inlet=inlet).stages, Duty.of(subject.case)
    met: list[Values] = []
    with_margin: list[Values] = []
    for factor in flow_factors(subject.case):
        whole = lay_out(duty.at_flow(duty.stream.flow * factor), stages)
        if checks := [*efficiency_limits(whole, limits), *pressure_drop_limits(whole, limits)]:
            cautious = cautious_values(Ends(whole), limits)
            met += [check.passed for check in checks]
            with_margin += [excess(replace(check, value=cautious[check.key])) <= 0 for check in checks]
    for i in np.flatnonzero(np.isfinite(sum(numbers) + likely.sum(axis=(0, 1))) & ratios.possible(inlet)).tolist():
        drop, euler, cut_size, efficiency, velocity = (float(values[i]) for values in numbers)
        broken = tuple(dict.fromkeys(key for key, passed in rules if not passed[i]))
        meets, shape = all(passed[i] for passed in met) if met else None, shapes[i]
        status = MISSED if not meets else MET if all(passed[i] for passed in with_margin) else LITTLE_MARGIN
        case = subject.with_shape(shape.ratios, inlet=inlet)
        point = Point(shape.name, shape.ratios, drop, euler, cut_size, efficiency, velocity, broken, meets, case)
        spans = dict(zip(_LIKELY_KEYS, map(tuple, likely[..., i].tolist()), strict=True))
        yield i, replace(point, likely=spans, status=status if met else "")


def _unbeaten(points: Sequence[Point], objective: str) -> tuple[Point, ...]:
    front, best = [], np.inf
    for point in sorted(points, key=lambda point: point.pressure_drop_pa):
        if (value := point.cut_size_um if objective == "cut_size" else 1 - point.efficiency) < best * (1 - 1e-3):
            front.append(point)
            best = value
    return tuple(front)


def faults(point: Point) -> str:
    return "; ".join(_FAULTS[key] for key in point.broken_rules)


def _no_shape(nearest: Sequence[Point]) -> InputError:
    cause = "No shape within these ranges meets the design rules at this diameter and count. "
    if nearest:
        cause += f"In the nearest: {faults(min(nearest, key=lambda point: len(point.broken_rules)))}. "
    return InputError("bounds", cause + "Widen the ranges, or change the diameter or the number in parallel.")


def _duty_notes(subject: Subject) -> Iterator[str]:
    with np.errstate(all="ignore"):
        stage = subject.rate(subject.duty, from_rows(ratio_rows([subject.stage.ratios]))).stages[0]
        ranges = {role: stage.ranges(role) for role in ("efficiency", "pressure_drop")}
    for role, values in ranges.items():
        for allowed, value in values:
            if not np.ndim(value) and not allowed.holds(value):
                yield f"For the {role.replace('_', '-')} model, {allowed.complaint(value)}, whatever the shape."
