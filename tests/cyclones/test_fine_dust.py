from dataclasses import replace

import pytest
from scipy.integrate import quad
from scipy.stats import lognorm

from cyclones import Dust, LogNormal, SizeTable, calculate
from tests.cyclones.builders import cooper_alley


def rated(sizes):
    case = cooper_alley()
    return calculate(replace(case, dust=Dust(1600, 0.005, sizes)), spread=False)


def test_pm_efficiencies_are_lapples_curve_over_the_dust_below_each_aerodynamic_size():
    result, dust = rated(LogNormal(8, 2.718281828)), lognorm(1.0, scale=8)
    for found, aerodynamic in ((result.pm10_efficiency, 10), (result.pm2_5_efficiency, 2.5)):
        top = aerodynamic / 1.6**0.5
        caught = quad(lambda size: dust.pdf(size) / (1 + (result.cut_size_um / size) ** 2), 1e-3, top)[0]
        assert found == pytest.approx(caught / dust.cdf(top), abs=1e-3)


@pytest.mark.parametrize(
    "sizes",
    [None, LogNormal(500, 1.5), SizeTable((0, 45, 90, 180), (0.3, 0.4, 0.3))],
    ids=["no analysis", "no fines", "fines hidden in a pan"],
)
def test_they_are_not_given_where_they_cannot_be_known(sizes):
    result = rated(sizes)
    assert (result.pm10_efficiency, result.pm2_5_efficiency) == (None, None)
