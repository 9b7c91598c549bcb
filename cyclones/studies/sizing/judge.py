"""How far each of many trains is from the limits, and how well it ranks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from cyclones.accuracy.likely_range import Ends, margins, with_margin
from cyclones.accuracy.spread import rivals
from cyclones.assessment.checks import (
    SEPARATION_LIMITS,
    efficiency_limits,
    flow_rules,
    holds,
    machine_limits,
    plain,
    pressure_drop_limits,
    shape_rules,
)
from cyclones.calculation.layout import lay_out
from cyclones.calculation.machine import Machine
from cyclones.case import Case, Limits, Stage
from cyclones.errors import NoMeaning
from cyclones.models.other_inlets import StandIn
from cyclones.models.registry import ROLES
from cyclones.numerics.arrays import Values
from cyclones.result import Check
from cyclones.service import discharge
from cyclones.strength.findings import check_stated_plate
from cyclones.studies.cost import bank_factor, costs, plate_factor
from cyclones.studies.search_tools import excess, works
from cyclones.studies.sizing.options import Options
from cyclones.train import Duty, Train

_OUTLET = "dust_outlet", "Dust outlet"
_UNPRICED = 1e15  # dollars a cyclone, which ranks a train with no price after every train with one


class Marks(NamedTuple):
    """Arrays over trains. A train is acceptable where the first two are zero; all are infinite if it cannot work."""

    overrun: Values  # of the limits on pressure drop, velocity, room, count and the dust outlet
    shortfall: Values  # of the limits on efficiency, emission and cut size
    score: Values  # the ranking's quantity: lower is better
    escape: Values  # orders trains by how much dust they let through, under the model that matters most
    pressure_drop: Values
    bulk: Values  # what the ranking counts besides pressure drop: cyclones, or height

    @property
    def acceptable(self) -> Values:
        return (self.overrun == 0) & (self.shortfall == 0)

    @property
    def gap(self) -> Values:
        return self.overrun + self.shortfall


class Trial(NamedTuple):
    """One of the other models, at one flow."""

    flow: float
    role: str
    key: str


class Judge:
    """Rates under the chosen models, with the margins, at every operating flow, and under the models in `trials`.

    If `cautious`, the limits must hold at the cautious end of the likely range as well.
    """

    def __init__(
        self, case: Case, options: Options, velocities: tuple[float, float] | None = None, cautious: bool = False
    ) -> None:
        self.case, self.options, self.ranking, self.cautious = case, options, options.ranking, cautious
        self.flows = sorted({flow for flow in (case.operating.min_flow, case.flow, case.operating.max_flow) if flow})
        self.trials: set[Trial] = set()
        self.margins, self.full_duty = margins(options.margin), Duty.of(case)
        low, high = self.velocities = velocities or options.velocities(case.limits)
        self.normal_limits = replace(case.limits, min_inlet_velocity=low, max_inlet_velocity=high)

    def rate(self, duty: Duty, stages: Sequence[Stage]) -> Marks:
        case = self.case
        with np.errstate(all="ignore"):  # trains that cannot work are rated too, and struck out
            normal = lay_out(duty, stages, rounding=case.mechanical.rounding)
            predicted, machine = self._at_each_flow(normal), Machine(case, normal)
            trains = [with_margin(train, self.options.margin) for train in predicted]
            # The margins move a later stage's velocity by about 0.1 %, so only the last look pays for both ratings.
            physical = [*self._physical_checks(machine, predicted if duty is self.full_duty else trains, trains)]
            separation = [check for train in trains for check in efficiency_limits(train, case.limits)]
            for check in self._at_cautious_end(predicted) if self.cautious else ():
                (separation if check.key in SEPARATION_LIMITS else physical).append(check)
            overruns = [_miss(check) for check in physical if self.options.enforces(check)]
            shortfalls, escapes = [_miss(check) for check in separation], [excess(check) for check in separation]
            for trial, check, counts in self._votes(normal, self.trials):
                misses = shortfalls if trial.role == "efficiency" else overruns
                misses.append(np.where(counts, _miss(check), 0.0))
                if trial.role == "efficiency":
                    escapes.append(np.where(counts, excess(check), -np.inf))
            worse = next(train for flow, train in zip(self.flows, trains, strict=True) if flow == case.flow)
            drop = worse.pressure_drop / self.margins[1]
            score, bulk = self._score(machine, worse, drop)
            escape = score if self.ranking == "efficiency" else reduce(np.maximum, escapes)
            marks = (sum(overruns), reduce(np.maximum, shortfalls, 0.0), score, escape, drop, bulk)
            valid = reduce(np.logical_and, map(works, trains)) & np.isfinite(sum(marks[:3]))
        return Marks(*(np.where(valid, mark, np.inf) for mark in marks))

    def checks(self, stages: Sequence[Stage]) -> list[Check]:
        """What the search enforces, for one train, at every flow."""
        normal = self._lay_out(stages)
        predicted = self._at_each_flow(normal)
        trains = [with_margin(train, self.options.margin) for train in predicted]
        checks = [check for train in trains for check in efficiency_limits(train, self.case.limits)]
        checks += self._physical_checks(Machine(self.case, normal), predicted, trains)
        return list(filter(self.options.enforces, plain(checks)))

    def holds_at_cautious_end(self, stages: Sequence[Stage]) -> bool:
        try:
            return all(check.passed for check in self._at_cautious_end(self._at_each_flow(self._lay_out(stages))))
        except NoMeaning:
            return False

    def score(self, stages: Sequence[Stage]) -> float:
        """The ranking's quantity for one train: lower is better."""
        train = self._lay_out(stages)
        return float(self._score(Machine(self.case, train), train, train.pressure_drop)[0])

    def _lay_out(self, stages: Sequence[Stage]) -> Train:
        return lay_out(self.full_duty, stages, rounding=self.case.mechanical.rounding)

    def _at_cautious_end(self, predicted: Sequence[Train]) -> Iterator[Check]:
        for ends in map(Ends, predicted):
            yield from efficiency_limits(ends.cautious, self.case.limits)
            yield from _drop_limits(ends.centre, self.case.limits, ends.pressure_drop[1])

    def _at_each_flow(self, normal: Train) -> list[Train]:
        return [normal if flow == self.case.flow else normal.under(normal.duty.at_flow(flow)) for flow in self.flows]

    def learn(self, duty: Duty, stages: Sequence[Stage]) -> bool:
        """Add to `trials` the model that each train, acceptable so far, fails worst under. Says whether any was new.

        Rating every train under every model would take dozens of times as long, and only a few models ever decide.
        """
        known = len(self.trials)
        with np.errstate(all="ignore"):
            normal = lay_out(duty, stages, rounding=self.case.mechanical.rounding)
            for role in ("efficiency", "pressure_drop"):
                every = {Trial(flow, role, model.key) for flow in self.flows for model, _ in rivals(duty, role)}
                votes = list(self._votes(normal, every))
                if not votes:
                    continue
                misses = np.array([np.where(counts, _miss(check), 0.0) for _, check, counts in votes])
                for index in np.flatnonzero(misses.max(axis=0) > 0):
                    worst = votes[misses[:, index].argmax()][0]
                    # A model outside its range counts only if the others are too, which takes all of them to tell.
                    stuck = worst in self.trials and len(self.trials) == known
                    self.trials |= {trial for trial in every if trial.flow == worst.flow} if stuck else {worst}
        return len(self.trials) > known

    def worst_vote(self, duty: Duty, stages: Sequence[Stage]) -> tuple[str, Check] | None:
        """For an array of one train: the model in `trials` that misses a limit by most, and that check."""
        with np.errstate(all="ignore"):
            votes = self._votes(lay_out(duty, stages, rounding=self.case.mechanical.rounding), self.trials)
            missed = [(trial, check) for trial, check, counts in votes if np.all(counts & ~np.array(check.passed))]
        if not missed:
            return None
        trial, check = max(missed, key=lambda vote: excess(vote[1])[0])
        return ROLES[trial.role][trial.key].name, replace(check, passed=False, value=np.array(check.value).item())

    def _physical_checks(
        self, machine: Machine, predicted: Sequence[Train], with_margins: Sequence[Train]
    ) -> Iterator[Check]:
        limits, normal = self.case.limits, machine.train
        for flow, train, worse in zip(self.flows, predicted, with_margins, strict=True):
            yield from _drop_limits(worse, limits)
            for number, stage in enumerate(train.stages, 1):
                rules = flow_rules(stage, self.normal_limits if flow == self.case.flow else limits)
                yield from (replace(rule, stage=number) for rule in rules)
        yield from machine_limits(self.case, normal, machine)
        yield from self._blocked_outlets(predicted[-1])
        yield from check_stated_plate(self.case, normal)
        for stage in predicted[0].stages:
            if self.options.shapes == "rules":
                # A stand-in is not the real inlet. That one passed before the search, and is checked again after it.
                exempt = "inlet_clears_vortex_finder" if isinstance(stage.geometry.inlet, StandIn) else ""
                yield from (rule for rule in shape_rules(stage) if rule.key != exempt)

    def _blocked_outlets(self, peak: Train) -> Iterator[Check]:
        mechanical = self.case.mechanical
        for number, stage in enumerate(peak.stages, 1):
            if np.any(blocks := discharge.outlet_blocks(stage, mechanical)):
                opening, needed = discharge.find_tightest_outlet(stage, mechanical)
                yield Check(*_OUTLET, ~blocks, opening, "≥", needed, "dimension", "", "rule", number)

    def _votes(self, normal: Train, trials: set[Trial]) -> Iterator[tuple[Trial, Check, Values]]:
        """Each limit under each trial, and where that model counts: as in `spread.model_spread`, but for arrays."""
        for flow, role in sorted({(trial.flow, trial.role) for trial in trials}):
            duties = {Trial(flow, role, model.key): duty for model, duty in rivals(normal.duty.at_flow(flow), role)}
            trains = {trial: normal.under(duty) for trial, duty in duties.items() if trial in trials}
            rated = {trial: found for trial, train in trains.items() if (found := _standing(train, role))}
            too_few = len(trains) == len(duties) and sum(inside.astype(int) for _, inside in rated.values()) < 2
            for trial, (meaningful, inside) in rated.items():
                limits_of = efficiency_limits if role == "efficiency" else _drop_limits
                for check in limits_of(trains[trial], self.case.limits):
                    yield trial, check, inside | (meaningful & too_few)

    def _score(self, machine: Machine, train: Train, drop: Values) -> tuple[Values, Values]:
        count = sum(stage.parallel for stage in train.stages)
        tie_break = drop / self.case.gas.pressure  # below 1
        if self.ranking == "height":
            tallest = reduce(np.maximum, machine.heights)
            return tallest * (1 + 1e-5 * np.log(count)), tallest
        if self.ranking == "pressure_drop":
            return drop * (1 + 1e-5 * np.log(count)), count
        if self.ranking == "efficiency":
            return 1 - machine.train.efficiency + 1e-9 * (count + tie_break), count
        if self.ranking == "count":
            return count + tie_break, count
        stages = []
        for stage, chosen, steel in zip(train.stages, machine.plates, machine.bank_steel, strict=True):
            plate = plate_factor(chosen, stage.geometry.diameter, chosen.find_plate(stage.geometry.diameter))
            plate = plate + bank_factor(chosen, stage.geometry, stage.parallel, steel)
            stages.append((stage.stream.flow, stage.parallel, stage.geometry, plate))
        money = costs(self.case.prices, self.case.flow, drop, stages)
        dollars = (money.yearly if self.ranking == "yearly_cost" else money.purchase) + tie_break
        return np.where(np.isnan(dollars), _UNPRICED * (count + tie_break), dollars), count


def _drop_limits(train: Train, limits: Limits, drop: Values = None) -> Iterator[Check]:
    """Solids whose entry speed is not given may enter from rest, and the fan then has to bring them up to speed."""
    first = train.stages[0]
    solids = first.stream.loading * first.inlet_velocity**2 if train.duty.entry_velocity is None else 0.0
    for check in pressure_drop_limits(train, limits):
        value = (check.value if drop is None else drop) + solids
        yield replace(check, value=value, passed=holds(value, check.relation, check.limit))


def _miss(check: Check) -> Values:
    return np.where(check.passed, 0.0, np.abs(excess(check)) + 1e-9)


def _standing(train: Train, role: str) -> tuple[Values, Values] | None:
    """Where a model has a meaning, and where it is also inside its range. None if it has none for this duty."""
    try:
        if role == "efficiency":
            meaningful = np.isfinite(train.efficiency + sum(stage.cut_size for stage in train.stages))
        else:
            meaningful = np.isfinite(train.pressure_drop)
        return meaningful, meaningful & train.in_range(role)
    except NoMeaning:
        return None
