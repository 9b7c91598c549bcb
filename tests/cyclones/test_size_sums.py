"""Overall efficiency and emission against converged integrals, for single designs and for large arrays."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from cyclones.accuracy.likely_range import Ends
from cyclones.case import Case, Dust, Gas
from cyclones.geometry import STAIRMAND
from cyclones.models.registry import DEFAULT_MODELS, EFFICIENCY_MODELS, MEASURED_CURVE
from cyclones.sizes import Blend, LogNormal, Percentiles, RosinRammler, SizeTable
from cyclones.sweep import sweep
from cyclones.train import Duty, rate_train

MANY = 600  # designs, which is enough for the classes to be condensed
DIAMETERS = np.geomspace(0.03, 3, 4)
Z = np.linspace(-8.5, 8.5, 6801)  # normal scores: the trapezoidal rule over them is good to 1e-6 even across a kink
WEIGHTS = stats.norm.pdf(Z) / stats.norm.pdf(Z).sum()


def draw(random, low, high):
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


# Each gives a distribution, and its sizes and masses from SciPy's own laws.
def log_normal(random):
    median, gsd = draw(random, 0.3, 500), 1 + draw(random, 0.02, 9)
    return LogNormal(median, gsd), median * gsd**Z, WEIGHTS


def cut_log_normal(random):
    median, gsd, low, high = draw(random, 0.3, 500), draw(random, 1.5, 5), *random.uniform((-3, 0.3), (-0.3, 3))
    sizes = median * gsd ** stats.truncnorm(low, high).ppf(stats.norm.cdf(Z))
    return LogNormal(median, gsd, median * gsd**low, median * gsd**high), sizes, WEIGHTS


def rosin_rammler(random):
    d63, spread = draw(random, 0.3, 500), draw(random, 0.4, 10)
    return RosinRammler(d63, spread), d63 * (-stats.norm.logsf(Z)) ** (1 / spread), WEIGHTS


def percentiles(random):
    median, below, above = draw(random, 0.3, 500), draw(random, 1.2, 15), draw(random, 1.2, 15)
    sizes = median * np.where(Z < 0, below, above) ** (Z / stats.norm.ppf(0.9))
    return Percentiles(median / below, median, median * above), sizes, WEIGHTS


def blend(random):
    (first, sizes, _), (second, others, _), share = log_normal(random), rosin_rammler(random), random.uniform()
    return Blend(first, second, share), np.append(sizes, others), np.append(share * WEIGHTS, (1 - share) * WEIGHTS)


def duty_of(sizes, diameters, models=DEFAULT_MODELS, loading=0.01):
    return Duty.of(Case(Gas.air(), Dust(2000, loading, sizes), models, flow=1.0), 1.5 * diameters**2)


@pytest.mark.parametrize("dust", [log_normal, cut_log_normal, rosin_rammler, percentiles, blend])
@pytest.mark.parametrize("stages", [1, 2, 3])
def test_efficiency_is_within_1e_5_and_emission_within_a_thousandth(dust, stages):
    random = np.random.default_rng(stages)
    for _ in range(4):
        (sizes, sizes_um, masses), loading = dust(random), draw(random, 1e-4, 0.5)
        diameters = DIAMETERS * draw(random, 0.7, 1.4)
        few, many = (
            rate_train(duty_of(sizes, each, loading=loading), [(STAIRMAND.scaled(each), 1)] * count)
            for each, count in ((diameters, stages), (np.resize(diameters, MANY), 1))
        )
        for rated, exact in ((few, few), (Ends(few).cautious,) * 2, (many, replace(few, stages=few.stages[:1]))):
            emitted = masses @ np.prod([1 - stage.curve(sizes_um[:, None] * 1e-6) for stage in exact.stages], axis=0)
            assert 1 - rated.efficiency[:4] == pytest.approx(emitted, abs=1e-5), sizes
            assert 1 - rated.efficiency[:4] == pytest.approx(emitted, rel=1e-3, abs=1e-11), sizes


def test_a_usual_dust_condenses_to_a_few_dozen_sizes():
    sizes, masses = LogNormal(10, 2.5).classes().condensed
    assert len(sizes) <= 48
    assert masses.min() > 0
    assert masses @ np.log(sizes / 10) ** 2 == pytest.approx(np.log(2.5) ** 2, rel=1e-5)


def both_ways(sizes, models=DEFAULT_MODELS, count=MANY, **off_by):
    return [
        sweep(duty_of(sizes, each, models).off_by(**off_by), STAIRMAND.scaled(each)).efficiency[:4]
        for each in (DIAMETERS, np.resize(DIAMETERS, count))
    ]


@pytest.mark.parametrize("key", [key for key in EFFICIENCY_MODELS if key not in ("consensus", MEASURED_CURVE)])
def test_other_models_keep_every_class_in_a_large_array(key):
    few, many = both_ways(LogNormal(5, 2), replace(DEFAULT_MODELS, efficiency=key))
    assert many == pytest.approx(few, abs=1e-9, nan_ok=True)


def test_the_kink_of_the_cautious_end_keeps_every_class_in_a_large_array():
    few, many = both_ways(LogNormal(5, 2), cut_size=1.5, loading_credit=0.0, flattening=1.0)
    assert many == pytest.approx(few, abs=1e-9)


def test_the_longest_table_keeps_every_class_in_a_large_array():
    table = SizeTable(tuple(np.geomspace(0.1, 100, 501)), (0.0018,) * 500, oversize_fraction=0.1)
    few, many = both_ways(table, count=2 * MANY)
    assert many == pytest.approx(few, abs=1e-9)
