"""The chance that a design meets its limits when its flow, its dust and the prediction itself are uncertain."""

from dataclasses import dataclass, fields, replace

import numpy as np

from cyclones.accuracy.likely_range import CUT_SIZE_FACTOR, PRESSURE_DROP_FACTORS, likely_duty
from cyclones.assessment.checks import efficiency_limits, pressure_drop_limits
from cyclones.calculation.layout import lay_out
from cyclones.case import Case
from cyclones.errors import InputError, outside, refuse
from cyclones.numerics.arrays import Values
from cyclones.studies.progress import Steps
from cyclones.studies.search_tools import works
from cyclones.studies.subject import need_sizes
from cyclones.train import Duty

DEFAULT_SAMPLES, MIN_SAMPLES, MAX_SAMPLES = 2000, 100, 50_000
MAX_SEED = 2**32 - 1
PERCENTILES = (5, 50, 95)
_AT_ONCE = 200
# How many standard deviations each end of the likely range is from its middle: it holds 69 of 78 measured cut sizes,
# and all 11 pressure drops, which is taken as 95 %.
_CUT_SIZE_REACH, _PRESSURE_DROP_REACH = 1.575, 1.96


@dataclass(frozen=True)
class Uncertainty:
    """Each input's standard deviation over its mean. It is log-normal, with the design's value as its median."""

    flow: float = 0.1
    median_size: float = 0.2
    particle_density: float = 0.05


@dataclass(frozen=True)
class Chance:
    key: str  # a limit's, or "all"
    probability: float
    standard_error: float  # from the number of samples alone


@dataclass(frozen=True, eq=False)
class Odds:
    chances: tuple[Chance, ...]  # each limit, then all of them together if there are several
    samples: dict[str, Values]  # the inputs drawn and the results, NaN where the design cannot work
    unrated: int  # such samples, which count as misses

    def percentiles(self, name: str) -> Values:
        return np.nanpercentile(self.samples[name], PERCENTILES)


def monte_carlo(
    case: Case, uncertainty: Uncertainty, samples: int = DEFAULT_SAMPLES, seed: int = 0, likely: bool = True
) -> Steps[Odds]:
    """For a case from `design.as_built`, with every input drawn independently.

    With `likely`, the cut size and the pressure drop are drawn over the likely range too, around the answer that it
    belongs to. Without, the case's own models are taken as exact.
    """
    need_sizes(case)
    assert case.dust.sizes is not None
    spreads = {field.name: getattr(uncertainty, field.name) for field in fields(uncertainty)}
    problems = [p for name, value in spreads.items() for p in outside(f"uncertainty.{name}", value * 100, 0, 100, "%")]
    refuse(problems + outside("samples", samples, MIN_SAMPLES, MAX_SAMPLES) + outside("seed", seed, 0, MAX_SEED))
    sigmas = np.sqrt(np.log1p(np.array(list(spreads.values())) ** 2))
    random = np.random.default_rng(seed)
    factors = np.exp(random.standard_normal((samples, len(sigmas))) * sigmas)
    errors = _prediction_errors(*random.standard_normal((2, samples))) if likely else np.ones((3, samples))
    duty, parts, passes = likely_duty(Duty.of(case)) if likely else Duty.of(case), [], []
    built, median = lay_out(duty, case.stages), case.dust.sizes.quantile_um(0.5) * 1e-6
    for start in range(0, samples, _AT_ONCE):
        flow, size, density = factors[start : start + _AT_ONCE].T
        stream = replace(duty.at_flow(duty.stream.flow * flow).stream, particle_density=case.dust.density * density)
        with np.errstate(all="ignore"):
            train = built.under(
                replace(duty, stream=stream, size_factor=size).off_by(*errors[:, start : start + _AT_ONCE])
            )
            valid = works(train)
            checks = [*efficiency_limits(train, case.limits), *pressure_drop_limits(train, case.limits)]
            results = np.where(valid, [train.efficiency, train.normal_outlet_loading, train.pressure_drop], np.nan)
        parts.append(np.vstack([stream.flow, median * size, stream.particle_density, results]))
        passes.append(np.reshape([check.passed & valid for check in checks], (len(checks), len(flow))))
        yield start / samples
    names = (*spreads, "efficiency", "normal_outlet_loading", "pressure_drop")
    drawn, met = dict(zip(names, np.hstack(parts), strict=True)), np.hstack(passes)
    unrated = int(np.isnan(drawn["efficiency"]).sum())
    if unrated == samples:
        raise InputError("uncertainty.flow", "The design cannot work in any sample. Lower the uncertainties.")
    chances = [_chance(check.key, passed) for check, passed in zip(checks, met, strict=True)]
    if len(chances) > 1:
        chances.append(_chance("all", met.all(axis=0)))
    return Odds(tuple(chances), drawn, unrated)


def _prediction_errors(cut_size: Values, drop: Values) -> Values:
    """From standard normal draws, the arguments of `Duty.off_by`. The credits run out at the cautious end."""
    towards_cautious, (low, high) = cut_size / _CUT_SIZE_REACH, PRESSURE_DROP_FACTORS
    drops = np.sqrt(low * high) * np.sqrt(high / low) ** (drop / _PRESSURE_DROP_REACH)
    credit = np.clip(1 - towards_cautious, 0, 1)
    return np.array([CUT_SIZE_FACTOR**towards_cautious, drops, credit, credit, 1 - credit])


def _chance(key: str, passed: Values) -> Chance:
    share = float(passed.mean())
    return Chance(key, share, (share * (1 - share) / len(passed)) ** 0.5)
