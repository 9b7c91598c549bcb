import pytest

from cyclones.service.acids import kiang, verhoff_banchero
from cyclones.service.discharge import beverloo, dipleg_column, valve_volume
from tests.reference import service as reference

ATM, MM_HG = 101_325, 133.322


@pytest.mark.parametrize(("water", "so3", "kelvin", "digit"), reference.SULFURIC_PUBLISHED)
def test_the_sulfuric_dew_point_is_the_published_one(water, so3, kelvin, digit):
    assert verhoff_banchero(water * MM_HG, so3 * MM_HG) == pytest.approx(kelvin, abs=digit / 2)


@pytest.mark.parametrize(("ppm", "celsius", "okkes"), reference.SULFURIC)
def test_the_sulfuric_dew_point_is_a_little_above_okkes(ppm, celsius, okkes):
    found = verhoff_banchero(0.08 * ATM, ppm * 1e-6 * ATM) - 273.15
    assert found == pytest.approx(celsius, abs=0.05)
    assert okkes < found < okkes + 7


@pytest.mark.parametrize(("water", "hcl", "celsius"), reference.HYDROCHLORIC)
def test_the_hydrochloric_dew_point(water, hcl, celsius):
    assert kiang(water * ATM, hcl * ATM) - 273.15 == pytest.approx(celsius, abs=0.05)


@pytest.mark.parametrize(("outlet", "median", "density", "kg_h"), reference.OUTLET_CAPACITIES)
def test_what_an_outlet_passes(outlet, median, density, kg_h):
    assert beverloo(outlet, median, density) * 3600 == pytest.approx(kg_h, rel=5e-4)


def test_the_valve_and_the_dipleg():
    kg_h, density, litres = reference.ROTARY_VALVE
    assert valve_volume(kg_h / 3600, density) * 1000 == pytest.approx(litres, abs=5e-4)
    assert dipleg_column(*reference.DIPLEG[:2]) == pytest.approx(reference.DIPLEG[2], abs=5e-3)
