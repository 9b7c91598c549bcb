"""Published values are quoted second-hand, most from the tables of the chemicals and pychemqt libraries."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from cyclones.errors import InputError
from materials import gases
from materials.gases.properties import wilke
from materials.models import Gas
from materials.names import match

ATM = 101_325.0
pytestmark = pytest.mark.usefixtures("catalogs")


def mixture(gas):
    catalog = list(Gas.objects.all())
    return gases.mixture_of(match(gas, catalog), catalog) if isinstance(gas, str) else gases.components(gas, catalog)


def at(gas, temperature, pressure=ATM):
    return gases.properties(mixture(gas), temperature, pressure)


@pytest.mark.parametrize(
    ("temperature", "density", "viscosity"),
    [(250, 1.3947, 159.6e-7), (300, 1.1614, 184.6e-7), (450, 0.7740, 250.7e-7), (600, 0.5804, 305.8e-7)],
)
def test_air_matches_incropera_table_a4(temperature, density, viscosity):
    air = at("Air", temperature, 1e5)  # the table's densities are those at 1 bar
    assert air.density == pytest.approx(density, rel=0.002)
    assert air.viscosity == pytest.approx(viscosity, rel=0.01)
    assert air.warnings == ()


# Perry's Handbook, table 2-312: μ = a T^b / (1 + c/T).
PERRY = {
    "N2": (6.5592e-7, 0.6081, 54.714),
    "O2": (1.101e-6, 0.5634, 96.3),
    "CO2": (2.148e-6, 0.46, 290),
    "Ar": (9.2121e-7, 0.60529, 83.24),
    "CH4": (5.2546e-7, 0.59006, 105.67),
    "C2H6": (2.5906e-7, 0.67988, 98.902),
    "NH3": (4.1855e-8, 0.9806, 30.8),
    "H2O": (1.7096e-8, 1.1146, 0),
}
# VDI Heat Atlas polynomials, for the gases whose rows were fitted to Perry's table.
VDI = {
    "CO": (1.384e-7, 7.4306e-8, -6.2996e-11, 3.948e-14, -1.032e-17),
    "SO2": (-1.3559e-6, 5.123e-8, -1.1626e-11),
    "HCl": (-1.2146e-6, 5.6696e-8, -1.2126e-11),
    "Cl2": (-6.348e-7, 4.9801e-8, -9.451e-12),
}


@pytest.mark.parametrize("temperature", [400, 600])
def test_viscosities_match_the_handbooks(temperature):
    published = {gas: a * temperature**b / (1 + c / temperature) for gas, (a, b, c) in PERRY.items()}
    published |= {gas: sum(a * temperature**n for n, a in enumerate(terms)) for gas, terms in VDI.items()}
    assert {gas: at(gas, temperature).viscosity for gas in published} == pytest.approx(published, rel=0.03)


@pytest.mark.parametrize(
    ("gas", "temperature", "pressure", "density"),
    [
        ("Steam", 823, 14e6, 40.393),  # IAPWS-IF97; an ideal gas has 36.9
        ("Ammonia", 350, 3.866e6, 31.334),  # saturated vapours from the VDI Heat Atlas; ideal: 22.6
        ("Propane", 325, 1.7833e6, 40.43),
        ("Chlorine", 324, 1.4828e6, 46.7),
    ],
)
def test_real_gas_density_under_pressure(gas, temperature, pressure, density):
    superheat = 0.5  # K, to be on the gas side of the saturation line
    assert at(gas, temperature + superheat, pressure).density == pytest.approx(density, rel=0.01)


def test_wilkes_rule_matches_poling_example_9_5():
    assert wilke([0.697, 0.303], [109.4e-7, 72.74e-7], [16.043, 58.123]) == pytest.approx(92.25e-7, rel=1e-4)


def test_a_fuel_gas_matches_wilkes_own_table():
    fuel = {"CO2": 0.035, "O2": 0.003, "CO": 0.273, "H2": 0.144, "CH4": 0.037, "N2": 0.5, "C2H6": 0.008}
    assert at(fuel, 293.15).viscosity == pytest.approx(171.1e-7, rel=0.015)


def test_air_mixed_from_its_gases_is_air_even_under_pressure():
    parts = {"N2": 0.7812, "O2": 0.2096, "Ar": 0.0092}
    assert at(parts, 250, 100e5).density == pytest.approx(at("Air", 250, 100e5).density, rel=0.002)
    assert at(parts, 500).viscosity == pytest.approx(at("Air", 500).viscosity, rel=0.005)


def test_flue_gas_is_nearly_ideal_with_its_own_molar_mass():
    # CH4 + 2.3 O2 in 10.973 mol of air gives 11.973 mol, of 16.043 + 10.973 × 28.96 g.
    molar_mass = (16.043 + 10.973 * 28.96) / 11.973e3
    assert at("Flue gas", 600).density == pytest.approx(ATM * molar_mass / (8.3145 * 600), rel=0.001)


def test_humidity_adds_water_by_its_vapour_pressure():
    *_, (water, fraction) = gases.humidify(mixture("Air"), 0.5, 300, ATM)
    assert (water.formula, fraction) == ("H2O", pytest.approx(0.5 * 3536.59 / ATM, rel=1e-3))  # IAPWS


@pytest.mark.parametrize(
    ("gas", "temperature", "pressure", "words"),
    [
        ({"N2": 0.878, "H2O": 0.122}, 333, ATM, "within 20 K of its water dew point of 50.0 °C"),
        ({"N2": 0.878, "H2O": 0.122}, 313, ATM, "below its water dew point of 50.0 °C"),
        ("Methane", 900, ATM, "known up to 351.9 °C"),
        ("SO2", 1200, ATM, "known up to 726.9 °C"),
        ("CO", 400, 40e5, "above 20 bar"),
    ],
)
def test_warns(gas, temperature, pressure, words):
    [warning] = at(gas, temperature, pressure).warnings
    assert words in warning


def test_is_quiet_well_above_the_dew_point():
    assert at({"N2": 0.878, "H2O": 0.122}, 345).warnings == ()


@pytest.mark.parametrize(
    ("gas", "temperature", "pressure", "field", "words"),
    [
        ("Water", 293, ATM, "temperature", "liquid.*below 100.0 °C"),
        ("Propane", 300, 15e5, "temperature", "liquid"),
        ("Chlorine", 296, 10e5, "temperature", "liquid"),
        ("Air", 77, ATM, "temperature", "liquid"),
        ({"Air": 0.5, "H2O": 0.5}, 293, ATM, "temperature", "Water vapour would be a liquid"),
        ({"Propane": 0.5, "NH3": 0.5}, 300, 15e5, "temperature", "liquid"),
        ("CO2", 120, 1000, "temperature", "frozen"),
        ("CO2", 310, 150e5, "pressure", "dense as a liquid"),
    ],
)
def test_refuses_what_is_no_gas(gas, temperature, pressure, field, words):
    with pytest.raises(InputError, match=words) as caught:
        at(gas, temperature, pressure)
    assert caught.value.field == field


def test_an_administrators_gas_follows_its_row_and_its_edits():
    values = {"reference_viscosity": 1.716e-5, "reference_temperature": 273.15, "sutherland_constant": 110.4}
    Gas.objects.create(name="Plant air", molar_mass=28.96, **values)
    assert at("Plant air", 300, 1e5)[:2] == pytest.approx((1.1614, 184.6e-7), rel=0.001)
    assert at({"Plant air": 0.5, "Air": 0.5}, 300, 1e5)[:2] == pytest.approx((1.1614, 184.6e-7), rel=0.005)
    assert "ideal" in at("Plant air", 300, 15e5).warnings[0]
    Gas.objects.filter(name="Plant air").update(molar_mass=57.92)
    assert at("Plant air", 300, 1e5).density == pytest.approx(2 * 1.1614, rel=0.001)


def test_threads_do_not_mix_their_states():
    uncached, flue = gases.properties.__wrapped__, mixture("Flue gas (coal)")
    states = [(flue, 400 + step, ATM * (1 + step % 5)) for step in range(200)]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(8) as pool:
            together = list(pool.map(lambda state: uncached(*state), states))
    finally:
        sys.setswitchinterval(interval)
    assert together == [uncached(*state) for state in states]


def test_coolprop_and_pint_are_not_imported_until_needed():
    code = "import sys, materials.gases, materials.units as u; u.to_si('9 Nm3/h', 'flow', u.Conditions(300, 1e5, 1))"
    code += "; print({'CoolProp', 'pint'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
