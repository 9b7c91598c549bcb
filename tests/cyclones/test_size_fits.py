import math

import numpy as np
import pytest
from scipy import stats

from cyclones.errors import InputError
from cyclones.numerics.size_fits import fit_log_normal, fit_rosin_rammler, fit_table
from cyclones.sizes import SizeTable

EDGES = (0, 2, 5, 10, 20, 40, 60)
LOG_NORMAL = stats.lognorm(math.log(2.5), scale=15)
WEIBULL = stats.weibull_min(1.3, scale=25)


def tabulated(law):
    """With a pan, and stopping short of 100 %."""
    return SizeTable(EDGES, tuple(np.diff(law.cdf(EDGES))), float(law.sf(EDGES[-1])))


def test_a_log_normal_is_recovered_from_a_table_with_open_ends():
    fit = fit_log_normal(tabulated(LOG_NORMAL))
    assert (fit.distribution.mass_median_um, fit.distribution.gsd) == pytest.approx((15, 2.5), rel=1e-5)
    assert fit.worst_error < 1e-6


def test_a_rosin_rammler_is_recovered_from_a_table_with_open_ends():
    fit = fit_rosin_rammler(tabulated(WEIBULL))
    assert (fit.distribution.d63_um, fit.distribution.spread) == pytest.approx((25, 1.3), rel=1e-5)


def test_the_error_is_that_of_the_cumulative_undersize():
    fit = fit_log_normal(tabulated(WEIBULL))
    fitted = stats.lognorm(math.log(fit.distribution.gsd), scale=fit.distribution.mass_median_um)
    errors = np.abs(fitted.cdf(EDGES[1:]) - WEIBULL.cdf(EDGES[1:]))
    assert (fit.rms_error, fit.worst_error) == pytest.approx((np.sqrt(np.mean(errors**2)), errors.max()))
    assert fit.worst_at_um == EDGES[1 + errors.argmax()]


@pytest.mark.parametrize(("law", "kind"), [(LOG_NORMAL, "log-normal"), (WEIBULL, "rosin-rammler")])
def test_the_closer_fit_comes_first(law, kind):
    assert fit_table(tabulated(law))[0].distribution.kind == kind


def test_too_few_points_give_no_fit():
    table = SizeTable((1, 2, 4, 8), (0.2, 0.5, 0.3))
    assert fit_table(table) == []
    with pytest.raises(InputError, match="3 or more edges"):
        fit_log_normal(table)
