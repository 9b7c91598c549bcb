from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import quad

from cyclones.calculation.layout import lay_out
from cyclones.case import Dust
from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.models.registry import EFFICIENCY_MODELS
from cyclones.sizes import Blend, LogNormal, Percentiles, RosinRammler, SizeTable
from cyclones.train import Duty
from tests.cyclones.builders import TABLE, cooper_alley, models, two_stages

CONTINUOUS = [
    LogNormal(8, 2.5),
    LogNormal(5, 1.05),
    LogNormal(30, 8),
    LogNormal(8, 2.5, min_um=2, max_um=20),
    RosinRammler(10, 0.7),
    RosinRammler(4, 4),
    Percentiles(0.8, 6, 15),
    Blend(LogNormal(2, 1.3), RosinRammler(60, 2), 0.3),
]


def with_sizes(sizes, case=None):
    return replace(case or cooper_alley(), dust=Dust(1600, 0.05, sizes))


@pytest.mark.parametrize("key", EFFICIENCY_MODELS)
def test_refining_the_grid_moves_the_efficiency_by_under_1e_5(key):
    for sizes in CONTINUOUS:
        for case in (cooper_alley(), two_stages()):
            case = replace(with_sizes(sizes, case), models=models(key))
            usual, fine = (lay_out(duty, case.stages) for duty in (Duty.of(case), Duty.of(case, class_count=12_800)))
            assert usual.efficiency == pytest.approx(fine.efficiency, abs=1e-5), sizes


@pytest.mark.parametrize(
    ("sizes", "law", "low", "high"),
    [
        (LogNormal(8, 2.5), stats.lognorm(np.log(2.5), scale=8), 1e-3, 1e4),
        (LogNormal(8, 2.5, 2, 20), stats.lognorm(np.log(2.5), scale=8), 2, 20),
        (RosinRammler(10, 1.4), stats.weibull_min(1.4, scale=10), 1e-5, 1e3),
    ],
)
def test_overall_efficiency_against_quadrature(sizes, law, low, high):
    result = calculate(with_sizes(sizes))

    def collected(x):
        return law.pdf(np.exp(x)) * np.exp(x) / (1 + (result.cut_size_um / np.exp(x)) ** 2)

    expected = quad(collected, np.log(low), np.log(high))[0] / (law.cdf(high) - law.cdf(low))
    assert result.overall_efficiency == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("sizes", [*CONTINUOUS, TABLE, Blend(TABLE, LogNormal(40, 2), 0.5)])
def test_quantiles_invert_the_cumulative_curve(sizes):
    for fraction in (0.005, 0.1, 0.5, 0.9):
        assert sizes.undersize(sizes.quantile_um(fraction)) == pytest.approx(fraction, abs=1e-9)


@pytest.mark.parametrize("sizes", [LogNormal(7, 2), LogNormal(7, 10), Percentiles(1, 7, 20)])
def test_the_classes_keep_the_median_exactly(sizes):
    assert sizes.classes().median_um == pytest.approx(7, rel=1e-12)


def test_a_tables_median_is_linear_in_log_size():
    assert SizeTable((1, 4, 16), (0.25, 0.75)).quantile_um(0.5) == pytest.approx(4 * 4 ** (1 / 3))


def test_a_blend_is_collected_as_its_parts_are():
    fine, coarse = LogNormal(2, 1.8), RosinRammler(30, 1.5)
    first, second, both = (
        calculate(with_sizes(s)).overall_efficiency for s in (fine, coarse, Blend(fine, coarse, 0.3))
    )
    assert both == pytest.approx(0.3 * first + 0.7 * second, abs=1e-5)


def test_a_short_table_is_not_rescaled_and_says_what_is_unknown():
    result = calculate(with_sizes(SizeTable((2, 10), (0.85,), oversize_fraction=0.15)))
    at_6, at_10 = (1 / (1 + (result.cut_size_um / size) ** 2) for size in (6, 10))
    assert result.overall_efficiency == pytest.approx(0.85 * at_6 + 0.15 * at_10)
    assert result.feed.d90_um is None
    assert any(f"up to {15 * (1 - at_10):.2f} points higher" in warning for warning in result.warnings)


def test_a_full_pan_gives_the_bounds_of_the_efficiency():
    result = calculate(with_sizes(SizeTable((0, 63, 125), (0.4, 0.6))))
    at_63, at_94 = (1 / (1 + (result.cut_size_um / size) ** 2) for size in (63, 94))
    assert result.feed.d10_um is None
    assert any(f"from {60 * at_94:.1f} to {60 * at_94 + 40 * at_63:.1f} %" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("make", "field"),
    [
        (lambda: LogNormal(0, 2), "mass_median_um"),
        (lambda: LogNormal(5, 1), "gsd"),
        (lambda: LogNormal(5, float("nan")), "gsd"),
        (lambda: LogNormal(5, 2, min_um=6), "min_um"),
        (lambda: LogNormal(5, 2, max_um=4), "max_um"),
        (lambda: RosinRammler(5, -1), "spread"),
        (lambda: Percentiles(6, 5, 9), "d10_um"),
        (lambda: Percentiles(1, 5, 4), "d90_um"),
        (lambda: SizeTable((0, 2, 1), (0.5, 0.5)), "edges_um"),
        (lambda: SizeTable(range(502), [1 / 501] * 501), "edges_um"),
        (lambda: SizeTable((0, 1, 2), (50, 50)), "mass_fractions"),
        (lambda: SizeTable((0, 1, 2), (1.5, -0.5)), "mass_fractions"),
        (lambda: SizeTable((0, 1, 2), (1,)), "mass_fractions"),
        (lambda: Blend(TABLE, TABLE, 1.2), "first_fraction"),
    ],
)
def test_a_bad_distribution_names_its_field(make, field):
    with pytest.raises(InputError) as caught:
        make()
    assert caught.value.field == field


def test_a_missing_top_that_is_all_collected_is_said_not_to_matter():
    result = calculate(with_sizes(SizeTable((2, 1000), (0.9,), oversize_fraction=0.1)))
    assert any("moves by under 0.01 points" in warning for warning in result.warnings)
