"""The one stage whose shape a study varies, and the bounds of its seven ratios."""

from dataclasses import dataclass, replace

import numpy as np

from cyclones.calculation.input_errors import duty_problems
from cyclones.calculation.layout import MAX_DIAMETER, MIN_DIAMETER, diameter_for_velocity, lay_out
from cyclones.case import MAX_PARALLEL, BankLayout, Case, Stage, Targets
from cyclones.design import as_built, calculate
from cyclones.errors import InputError, Problem, outside, refuse
from cyclones.fittings.ductwork import MAX_IN_ROWS
from cyclones.geometry import MAX_RATIO, MIN_RATIO, RATIO_NAMES, STAIRMAND, Ratios
from cyclones.inlet import SLOT, Inlet
from cyclones.models.ranges import SIZE
from cyclones.models.registry import MEASURED_CURVE
from cyclones.numerics.arrays import Values
from cyclones.strength.loads import keep_shut_off
from cyclones.studies.search_tools import from_rows, ratio_rows
from cyclones.train import Duty, Train

SYMBOLS = ("a", "b", "De", "S", "h", "H", "B")  # of RATIO_NAMES
_STAND_IN = STAIRMAND  # to give a duty with no cyclones a size


@dataclass(frozen=True)
class Bounds:
    low: Ratios
    high: Ratios

    def __post_init__(self) -> None:
        problems = []
        for name in RATIO_NAMES:
            low, high = getattr(self.low, name), getattr(self.high, name)
            own = [p for end in (low, high) for p in outside(f"bounds.{name}", end, MIN_RATIO, MAX_RATIO)][:1]
            if not own and high < low * 1.01:
                own = [Problem(f"bounds.{name}", "The highest ratio must be at least 1 % above the lowest.")]
            problems += own
        refuse(problems)

    def rows(self, coded: Values) -> Values:
        """The ratios at points coded from −1 to 1, along the last axis."""
        low, high = ratio_rows([self.low, self.high])
        return (low + high) / 2 + coded * (high - low) / 2

    def shapes(self, coded: Values) -> Ratios:
        return from_rows(self.rows(coded))


@dataclass(frozen=True)
class Subject:
    case: Case  # with its flow and diameters fixed
    index: int  # of the stage
    duty: Duty  # what that stage is fed
    own_shape: bool  # False if the case had no stages
    notes: tuple[str, ...]

    @property
    def stage(self) -> Stage:
        return self.case.stages[self.index]

    def with_shape(self, ratios: Ratios, diameter: float | None = None, inlet: Inlet = SLOT) -> Case:
        stages, own = list(self.case.stages), self.stage
        stages[self.index] = Stage(
            ratios, diameter or own.diameter, own.parallel, inlet=inlet, bank=self.find_bank(inlet), duct=own.duct
        )
        return replace(self.case, stages=tuple(stages))

    def find_bank(self, inlet: Inlet = SLOT) -> BankLayout | None:
        """The stage's own, in the layout that this inlet takes. None if that cannot hold so many."""
        bank = self.stage.bank
        if bank and bank.in_casing == inlet.traits.tangential:
            bank = replace(bank, layout="row" if bank.in_casing else "casing")
        return bank if bank and bank.holds(self.stage.parallel) else None

    def rate(self, duty: Duty, shapes: Ratios, inlet: Inlet = SLOT) -> Train:
        """This stage alone, with its ductwork."""
        own = self.stage
        return Train(duty).then(shapes.scaled(own.diameter, inlet), own.parallel, self.find_bank(inlet), own.duct)


def subject(case: Case, stage: int = 1) -> Subject:
    """Stage number `stage` of the design as it gets built, fed what the stages before it let through."""
    refuse(duty_problems(case))
    if case.models.efficiency == MEASURED_CURVE:
        raise InputError("models.efficiency", "A measured curve says nothing about other shapes. Choose a model.")
    need_sizes(case)
    notes, own_shape = [], bool(case.stages)
    if own_shape:
        result = calculate(case, spread=False)
        case = as_built(keep_shut_off(case, result), result)
        if result.solved_for:
            notes.append(f"The study holds the {' and '.join(result.solved_for)} that the targets gave.")
    else:
        case = replace(case, stages=(_stand_in(case),), targets=Targets(), fan=None)
        notes.append(
            "The case has no cyclones, so the study takes the diameter and count of the fewest Stairmand cyclones "
            "that fit the height limit and the models' range, midway between the inlet velocity limits."
        )
    if not 1 <= stage <= len(case.stages):
        stages = f"{len(case.stages)} stages" if len(case.stages) > 1 else "1 stage"
        raise InputError("stage", f"This design has {stages}, so there is no stage {stage}.")
    if len(case.stages) > 1:
        notes.append(f"Only stage {stage} is varied, and the numbers are that stage's own, on the dust it is fed.")
    if case.stages[stage - 1].inlet != SLOT:
        notes.append("The shapes that this study makes have a slot inlet, which your design has not.")
    if (bank := case.stages[stage - 1].bank) and bank.in_casing:
        notes.append(f"A casing is for axial tubes. Other shapes stand in a row or, above {MAX_IN_ROWS}, have no bank.")
    if case.calibration:
        notes.append("The calibration is applied to every shape, though it was fitted to one.")
    if case.mechanical.rounding:
        notes.append("The shapes are unrounded. One that is opened as a design is rounded and calculated again.")
    return Subject(case, stage - 1, lay_out(Duty.of(case), case.stages[: stage - 1]).outlet, own_shape, tuple(notes))


def need_sizes(case: Case) -> None:
    if case.dust.sizes is None:
        raise InputError("dust.sizes", "This study shows overall efficiencies, so it needs the dust's size analysis.")


def _stand_in(case: Case) -> Stage:
    if case.flow is None:
        raise InputError("flow", "Give the gas flow.")
    limits = case.limits
    largest = min(SIZE[0].high, (limits.max_height or np.inf) / _STAND_IN.total_height)
    alone = diameter_for_velocity(_STAND_IN, case.flow, (limits.min_inlet_velocity + limits.max_inlet_velocity) / 2)
    count = int(min(np.ceil((alone / largest) ** 2), limits.max_parallel or MAX_PARALLEL))
    return Stage(
        _STAND_IN, float(np.clip(np.floor(alone / count**0.5 * 1000) / 1000, MIN_DIAMETER, MAX_DIAMETER)), count
    )


def flow_factors(case: Case) -> list[float]:
    """The normal flow and those that are checked with it, each over the normal flow."""
    assert case.flow is not None
    return [1.0, *(flow / case.flow for flow in (case.operating.min_flow, case.operating.max_flow) if flow)]
