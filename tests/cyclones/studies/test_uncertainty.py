from dataclasses import replace

import numpy as np
import pytest
from scipy.special import ndtr

from cyclones.case import Dust, Limits, Models, Stage
from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.models.registry import DEFAULT_MODELS
from cyclones.sizes import LogNormal
from cyclones.studies.progress import finish
from cyclones.studies.uncertainty import Uncertainty, monte_carlo
from tests.cyclones.studies.duties import LAPPLE, VENT

DESIGN = replace(VENT, stages=(Stage(LAPPLE, 1.0),))
DROP = 8 * 1.204 / 2 * 16**2


def test_the_chance_matches_the_exact_one():
    case = replace(DESIGN, limits=Limits(max_pressure_drop=1.21 * DROP))  # reached at 1.1 times the flow
    (chance,) = finish(monte_carlo(case, Uncertainty(0.1, 0.2, 0.05), 5000, likely=False)).chances
    exact = ndtr(np.log(1.1) / np.sqrt(np.log(1.01)))
    assert chance.standard_error == pytest.approx((exact * (1 - exact) / 5000) ** 0.5, rel=0.05)
    assert chance.probability == pytest.approx(exact, abs=3 * chance.standard_error)


def test_a_sample_is_the_design_rated_with_those_inputs():
    case = replace(DESIGN, models=Models("muschelknautz", "muschelknautz"), dust=Dust(2700, 0.2, LogNormal(8, 2.5)))
    sample = {
        name: values[7] for name, values in finish(monte_carlo(case, Uncertainty(), 100, likely=False)).samples.items()
    }
    dust = Dust(sample["particle_density"], 0.2, LogNormal(sample["median_size"] * 1e6, 2.5))
    result = calculate(replace(case, flow=sample["flow"], dust=dust), spread=False)
    assert (sample["efficiency"], sample["pressure_drop"]) == pytest.approx(
        (result.overall_efficiency, result.pressure_drop_pa)
    )


def test_the_samples_scatter_over_the_likely_range():
    case = replace(DESIGN, models=DEFAULT_MODELS)
    likely, samples = calculate(case).likely, finish(monte_carlo(case, Uncertainty(0, 0, 0), 4000)).samples

    def share_inside(name, span):
        return np.mean((samples[name] >= span[0]) & (samples[name] <= span[1]))

    assert share_inside("efficiency", likely.overall_efficiency) == pytest.approx(69 / 78, abs=0.015)
    assert share_inside("pressure_drop", likely.pressure_drop_pa) == pytest.approx(0.95, abs=0.01)


def test_the_seed_fixes_the_samples():
    first, again, other = (finish(monte_carlo(DESIGN, Uncertainty(), 100, seed)).samples["flow"] for seed in (1, 1, 2))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_with_no_uncertainty_a_limit_is_met_always_or_never():
    case = replace(DESIGN, limits=Limits(min_efficiency=0.99, max_pressure_drop=2 * DROP))
    chances = finish(monte_carlo(case, Uncertainty(0, 0, 0), 100, likely=False)).chances
    assert {c.key: c.probability for c in chances} == {"min_efficiency": 0, "max_pressure_drop": 1, "all": 0}


def test_samples_that_cannot_work_count_as_misses():
    case = replace(DESIGN, flow=10.0, limits=Limits(min_efficiency=0.01))
    odds = finish(monte_carlo(case, Uncertainty(1, 0, 0), 400))
    assert odds.unrated > 0
    assert odds.chances[0].probability == pytest.approx(1 - odds.unrated / 400)


def test_sizes_past_the_limits_are_refused_together():
    with pytest.raises(InputError) as refusal:
        finish(monte_carlo(DESIGN, Uncertainty(flow=-0.1), 10**9, -1))
    assert [field for field, _ in refusal.value.problems] == ["uncertainty.flow", "samples", "seed"]
