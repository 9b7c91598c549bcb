"""Fit a pressure-drop factor and a cut-size factor to readings from a running cyclone."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from cyclones.calculation.input_errors import MAX_CALIBRATION_FACTOR, MAX_FLOW, MIN_FLOW, efficiency_problems, validate
from cyclones.calculation.layout import is_unknown, lay_out
from cyclones.calculation.solver import subsonic
from cyclones.case import Calibration, Case
from cyclones.errors import InputError, NoMeaning, Problem, not_positive, outside, refuse
from cyclones.numerics.arrays import Values
from cyclones.numerics.roots import find_root
from cyclones.train import Duty, Train

MAX_RUNS = 30
_PASSES = 6  # in a train each factor feeds the other weakly, through the next stage's loading and pressure
_SCAN_POINTS = 41
_STEP = 1e-5


@dataclass(frozen=True)
class Run:
    """One test of the whole train, on the case's own gas and dust. A reading that was not taken is None."""

    flow: float
    pressure_drop: float | None = None
    efficiency: float | None = None
    loading: float | None = None  # the case's if None


@dataclass(frozen=True)
class Residual:
    run: int  # from 1
    flow: float
    measured: float
    uncalibrated: float
    calibrated: float


@dataclass(frozen=True)
class Fit:
    calibration: Calibration
    pressure_drops: tuple[Residual, ...]
    efficiencies: tuple[Residual, ...]
    warnings: tuple[str, ...]


def calibrate(case: Case, runs: Sequence[Run]) -> Fit:
    """Least squares on the logarithm of the pressure drop, and on the efficiency itself.

    `case` is the cyclone as built, with every diameter known. A calibration that it already has is ignored.
    """
    case = replace(case, calibration=None)
    validate(case)
    if any(map(is_unknown, case.stages)):
        raise InputError("stages", "Calibration needs the diameter of every stage as it was built.")
    refuse(_run_problems(runs))
    if case.dust.sizes is None and any(run.efficiency is not None for run in runs):
        raise InputError("runs.efficiency", "Fitting an overall efficiency needs the dust's size analysis.")
    plant = _Plant(case, runs)
    drops, efficiencies = (np.array([getattr(run, n) for run in runs], float) for n in ("pressure_drop", "efficiency"))
    drop_factor = size_factor = 1.0
    with np.errstate(all="ignore"):  # a factor at the far end of the search may have no meaning
        for _ in range(_PASSES if len(case.stages) > 1 else 1):
            if not np.isnan(drops).all():
                predicted = plant.rated(drop_factor, size_factor).pressure_drop
                drop_factor *= float(np.exp(np.nanmean(np.log(drops / predicted))))
                _check_factor(drop_factor, "pressure_drop", "pressure drops")
            if not np.isnan(efficiencies).all():
                size_factor = _fit_size_factor(plant, drop_factor, efficiencies)
    before, after = plant.rated(1.0, 1.0), plant.rated(drop_factor, size_factor)
    if not np.isfinite(after.pressure_drop + after.efficiency).all():
        raise InputError("runs", "With the fitted factors, a run's pressure drop would exceed the gas's own pressure.")
    source = f"Fitted to {len(runs)} measured run{'' if len(runs) == 1 else 's'}"
    calibration = Calibration(drop_factor, size_factor, case.models.efficiency, case.models.pressure_drop, source)
    drop_residuals = _residuals(runs, drops, before.pressure_drop, after.pressure_drop)
    efficiency_residuals = _residuals(runs, efficiencies, before.efficiency, after.efficiency)
    warnings = _warnings("pressure-drop", drop_factor, drop_residuals)
    warnings += _warnings("cut-size", size_factor, efficiency_residuals)
    return Fit(calibration, drop_residuals, efficiency_residuals, tuple(warnings))


class _Plant:
    """The case's train at every run at once."""

    def __init__(self, case: Case, runs: Sequence[Run]) -> None:
        self.case, duty = case, Duty.of(case)
        loadings = [duty.at_flow(run.flow).stream.loading if run.loading is None else run.loading for run in runs]
        for index, (run, loading) in enumerate(zip(runs, loadings, strict=True)):
            self._check_run(replace(duty, stream=replace(duty.stream, flow=run.flow, loading=loading)), index)
        stream = replace(duty.stream, flow=np.array([run.flow for run in runs]), loading=np.array(loadings))
        self.duty = replace(duty, stream=stream)

    def _check_run(self, duty: Duty, index: int) -> None:
        try:
            train = self._train(duty)
            if not subsonic(train):
                raise InputError(f"runs[{index}].flow", "At this flow the gas would pass the speed of sound.")
            _ = train.pressure_drop, train.efficiency
        except NoMeaning as error:
            raise InputError(f"runs[{index}].flow", error.cause) from None

    def _train(self, duty: Duty) -> Train:
        return lay_out(duty, self.case.stages, rounding=self.case.mechanical.rounding)

    def rated(self, drop_factor: Values, size_factor: Values) -> Train:
        return self._train(replace(self.duty, calibration=Calibration(drop_factor, size_factor)))


def _fit_size_factor(plant: _Plant, drop_factor: float, measured: Values) -> float:
    taken = ~np.isnan(measured)

    def cost(log_factor: Values) -> Values:
        predicted = plant.rated(drop_factor, np.exp(log_factor)[..., np.newaxis]).efficiency
        return ((predicted - measured)[..., taken] ** 2).sum(axis=-1)

    # One step past each limit, so that a best factor outside them is found there and refused.
    grid = np.linspace(-1.05, 1.05, _SCAN_POINTS) * np.log(MAX_CALIBRATION_FACTOR)
    best = int(np.argmin(np.nan_to_num(cost(grid), nan=np.inf)))
    factor = np.nan
    if 0 < best < len(grid) - 1:
        factor = np.exp(find_root(lambda x: cost(x + _STEP) - cost(x - _STEP), grid[best - 1], grid[best + 1], 1e-9))
    _check_factor(factor, "efficiency", "efficiencies")
    return float(factor)


def _check_factor(factor: float, field: str, readings: str) -> None:
    if not 1 / MAX_CALIBRATION_FACTOR <= factor <= MAX_CALIBRATION_FACTOR:
        span = f"{1 / MAX_CALIBRATION_FACTOR:g} to {MAX_CALIBRATION_FACTOR:g}"
        cause = f"No factor from {span} explains these {readings}. Check their units, and the design's dust and size."
        raise InputError(f"runs.{field}", cause)


def _run_problems(runs: Sequence[Run]) -> list[Problem]:
    if not 1 <= len(runs) <= MAX_RUNS:
        return [Problem("runs", f"Give from 1 to {MAX_RUNS} runs, each with a flow and at least one reading.")]
    problems = []
    for index, run in enumerate(runs):
        own = outside("flow", run.flow, MIN_FLOW, MAX_FLOW, "m³/s") + not_positive("pressure_drop", run.pressure_drop)
        own += efficiency_problems("efficiency", run.efficiency) + outside("loading", run.loading, 0, 1000, "kg/m³")
        if run.pressure_drop is None and run.efficiency is None:
            own.append(Problem("pressure_drop", "Give a pressure drop, an efficiency or both."))
        problems += [Problem(f"runs[{index}].{field}", cause) for field, cause in own]
    return problems


def _residuals(runs: Sequence[Run], measured: Values, before: Values, after: Values) -> tuple[Residual, ...]:
    return tuple(
        Residual(index + 1, run.flow, float(measured[index]), float(before[index]), float(after[index]))
        for index, run in enumerate(runs)
        if not np.isnan(measured[index])
    )


def _warnings(name: str, factor: float, residuals: tuple[Residual, ...]) -> list[str]:
    warnings = []
    if len(residuals) == 1:
        warnings.append(f"The {name} factor rests on one reading, so it fits exactly and its error is unknown.")
    if not 0.5 <= factor <= 2:
        warnings.append(f"A {name} factor of {factor:.2f} is far from 1. Check the readings, or try another model.")
    return warnings
