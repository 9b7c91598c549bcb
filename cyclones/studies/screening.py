"""Which of the seven ratios matter: the study of Elsayed and Lacor, for any duty and model.

As in theirs, the diameter and the inlet velocity are held, so a larger inlet passes more gas.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cyclones.assessment.checks import plain, shape_rules
from cyclones.case import Case
from cyclones.errors import InputError, outside, refuse
from cyclones.geometry import Ratios
from cyclones.numerics.arrays import Values
from cyclones.result import Check
from cyclones.studies.progress import Steps
from cyclones.studies.response_surface import FACTORS, Surface, box_behnken, can_fit, fit
from cyclones.studies.subject import Bounds, Subject
from cyclones.sweep import Sweep, sweep
from cyclones.train import Duty, Train

# Elsayed and Lacor, table 1.
ELSAYED_BOUNDS = Bounds(Ratios(0.25, 0.15, 0.25, 0.5, 1, 3, 0.25), Ratios(0.5, 0.375, 0.75, 1, 2, 5, 0.5))
DEFAULT_WEIGHT, MAX_WEIGHT = 3.0, 5.0
RESPONSES = {"euler_number": "Euler number", "cut_size_um": "Cut size"}


@dataclass(frozen=True)
class Optimum:
    """The most desirable shape on the response surfaces, with what they predict and what the real model gives."""

    ratios: Ratios
    predicted: dict[str, float]  # by key of RESPONSES, and "desirability"
    rated: dict[str, float]  # the same, and "efficiency" and "pressure_drop_pa"
    broken_rules: tuple[Check, ...]
    case: Case  # the design with this shape, resized to pass the same flow at the same inlet velocity


@dataclass(frozen=True, eq=False)
class Screening:
    subject: Subject
    bounds: Bounds
    inlet_velocity: float
    coded: Values  # a row for each run
    runs: Sweep
    surfaces: dict[str, Surface]  # by key of RESPONSES
    optimum: Optimum
    notes: tuple[str, ...]


def screen(
    subject: Subject,
    bounds: Bounds = ELSAYED_BOUNDS,
    euler_weight: float = DEFAULT_WEIGHT,
    cut_size_weight: float = DEFAULT_WEIGHT,
) -> Steps[Screening]:
    """The weights are the paper's impact coefficients, from 1 to 5."""
    weights = {"euler_weight": euler_weight, "cut_size_weight": cut_size_weight}
    refuse([problem for name, weight in weights.items() for problem in outside(name, weight, 1, MAX_WEIGHT)])
    coded = box_behnken()
    runs = _rate(subject, bounds.shapes(coded))
    if not can_fit(coded[runs.valid]):
        cause = f"{np.sum(~runs.valid)} of the {len(coded)} shapes cannot exist, or the models have no meaning for them"
        raise InputError("bounds", f"{cause}. That leaves too few to fit. Narrow the ranges.")
    surfaces = {key: fit(coded[runs.valid], values[runs.valid]) for key, values in _responses(runs).items()}
    yield 0.3
    optimum = _optimum(subject, bounds, surfaces, np.array([euler_weight, cut_size_weight]))
    velocity = Train(subject.duty).then(subject.stage.geometry(), subject.stage.parallel)
    notes = (*subject.notes, *_notes(subject, bounds.shapes(coded[runs.valid]), runs))
    return Screening(subject, bounds, float(velocity.stages[0].inlet_velocity), coded, runs, surfaces, optimum, notes)


def _inlet_factor(subject: Subject, shapes: Ratios) -> Values:
    return shapes.inlet_height * shapes.inlet_width / subject.stage.ratios.scaled(1.0, subject.stage.inlet).inlet_area


def _at_same_velocity(subject: Subject, shapes: Ratios) -> Duty:
    return subject.duty.at_flow(subject.duty.stream.flow * _inlet_factor(subject, shapes))


def _rate(subject: Subject, shapes: Ratios) -> Sweep:
    return sweep(_at_same_velocity(subject, shapes), shapes.scaled(subject.stage.diameter), subject.stage.parallel)


def _responses(rated: Sweep) -> dict[str, Values]:
    return {"euler_number": rated.euler_number, "cut_size_um": rated.cut_size * 1e6}


def _optimum(subject: Subject, bounds: Bounds, surfaces: dict[str, Surface], weights: Values) -> Optimum:
    from scipy.optimize import differential_evolution

    def desirability(values: dict[str, Values]) -> Values:
        each = np.array([surface.desirability(values[key]) for key, surface in surfaces.items()])
        return np.prod(each.T ** (weights / weights.sum()), axis=-1)

    def predict(coded: Values) -> dict[str, Values]:
        return {key: surface(coded) for key, surface in surfaces.items()}

    def loss(columns: Values) -> Values:
        coded = columns.T
        # Among equals, the shape nearest the centre: a ratio that the models ignore then stays there.
        value = 1e-4 * np.sum(coded**2, axis=-1) - desirability(predict(coded))
        return np.where(bounds.shapes(coded).possible(), value, 1.0)

    search = differential_evolution(
        loss, [(-1, 1)] * FACTORS, popsize=12, tol=1e-7, rng=0, polish=False, updating="deferred", vectorized=True
    )
    # The quadratic knows nothing of where a model loses its meaning, so the runs stand by.
    coded = np.vstack([search.x.round(2), box_behnken()])
    rows = bounds.rows(coded).round(6)
    rated = _rate(subject, Ratios(*rows.T))
    best = int(np.argmin(np.where(rated.valid, loss(coded.T), np.inf)))
    ratios = Ratios(*rows[best].tolist())
    predicted, real = predict(coded[best]), {key: values[best] for key, values in _responses(rated).items()}
    more = {"efficiency": rated.efficiency[best], "pressure_drop_pa": rated.pressure_drop[best]}
    diameter = float(f"{subject.stage.diameter / _inlet_factor(subject, ratios) ** 0.5:.4g}")
    rules = plain(list(shape_rules(Train(subject.duty).then(ratios.scaled(subject.stage.diameter)).stages[0])))
    return Optimum(
        ratios,
        {key: float(value) for key, value in (predicted | {"desirability": desirability(predicted)}).items()},
        {key: float(value) for key, value in (real | {"desirability": desirability(real)} | more).items()},
        tuple(rule for rule in rules if not rule.passed),
        subject.with_shape(ratios, diameter),
    )


def _notes(subject: Subject, shapes: Ratios, runs: Sweep) -> Iterator[str]:
    if subject.stage.bank or subject.stage.duct:
        yield "The pressure drops are the cyclones' own, without the manifolds and ducts."
    if left_out := np.sum(~runs.valid):
        yield f"{left_out} runs are left out: the shape cannot exist, or a model has no meaning for it."
    train = Train(_at_same_velocity(subject, shapes))
    train = train.then(shapes.scaled(subject.stage.diameter), subject.stage.parallel)
    for role in ("efficiency", "pressure_drop"):
        ranges = train.stages[0].ranges(role)
        if left := [str(allowed) for allowed, value in ranges if not np.all(allowed.holds(value))]:
            count = np.sum(~np.broadcast_to(train.in_range(role), np.shape(shapes.inlet_height)))
            yield f"{count} runs are outside the {role.replace('_', '-')} model's range: {'; '.join(left)}."
