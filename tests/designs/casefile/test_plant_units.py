"""One duty, entered the ways that plants state it."""

import pytest

from cyclones.design import calculate
from designs.casefile import read_case
from tests.designs.casefile.samples import changed

pytestmark = pytest.mark.usefixtures("catalogs")

SI = {
    "gas.temperature": "100 °C",
    "gas.pressure": "96.52660 kPa",
    "flow": "4.719474 m³/s",
    "dust.density": "2402.769 kg/m³",
    "dust.loading": "6.865056 g/m³",
    "dust.melting_temperature": "300 °C",
    "stages[0].diameter": None,
    "targets.pressure_drop": "996.3556 Pa",
    "limits.max_height": "6.096 m",
}
US = SI | {
    "gas.temperature": "212 °F",
    "gas.pressure": "14 psia",
    "flow": "10 000 acfm",
    "dust.density": "150 lb/ft³",
    "dust.loading": "3 gr/ft³",
    "dust.melting_temperature": "572 °F",
    "targets.pressure_drop": "4 inH2O",
    "limits.max_height": "20 ft",
}


def read(changes):
    return read_case(changed(changes))


def test_si_and_us_units_give_the_same_design():
    def design(changes):
        result = calculate(read(changes))
        numbers = result.overall_efficiency, result.cut_size_um, result.outlet_loading_kg_m3
        return (result.stages[0].diameter_m, *numbers, *(check.limit for check in result.checks))

    assert design(US) == pytest.approx(design(SI), rel=1e-6)


def test_a_normal_volume_at_normal_conditions_is_the_actual_volume():
    case = read({"gas.name": "CO2", "gas.temperature": "0 °C", "flow": "3600 Nm³/h", "dust.loading": "5 g/Nm³"})
    assert (case.flow, case.dust.loading) == pytest.approx((1, 0.005), rel=1e-12)


def test_a_normal_flow_keeps_its_mass_in_a_real_gas():
    normal = read({"gas.name": "CO2", "gas.temperature": "0 °C"}).gas
    case = read({"gas.name": "CO2", "gas.temperature": "20 °C", "gas.pressure": "40 bar", "flow": "3600 Nm³/h"})
    assert case.gas.compressibility < 0.8
    assert case.flow * case.gas.density == pytest.approx(normal.density, rel=1e-9)


def test_a_typed_density_converts_masses_but_not_volumes():
    typed = {"gas": {"temperature": 546.3, "pressure": "1 atm", "density": 0.5, "viscosity": 3e-5}}
    assert read(typed | {"flow": "3600 Nm³/h"}).flow == pytest.approx(2)
    assert read(typed | {"flow": "3600 Nm³/h", "gas.compressibility": 0.9}).flow == pytest.approx(1.8)
    assert read(typed | {"flow": "1 kg/s"}).flow == pytest.approx(2)
    assert read(typed | {"dust.loading": "0,1 kg/kg"}).dust.loading == pytest.approx(0.05)


def test_a_normal_emission_is_the_normal_feed_times_what_escapes():
    hot = {"gas.name": "CO2", "gas.pressure": "30 bar", "flow": 0.5, "dust.loading": "100 mg/Nm³"}
    result = calculate(read(hot), spread=False)
    assert result.normal_outlet_loading_kg_m3 == pytest.approx(1e-4 * (1 - result.overall_efficiency), rel=1e-9)


@pytest.mark.parametrize(
    ("pressure", "altitude", "absolute"),
    [
        ("-20 mbar(g)", None, 99_325),
        (None, "1000 m", 89_876),  # US Standard Atmosphere 1976
        ("-100 mmH2O(g)", "3000 m", 70_121 - 981),
        ("0 psig", "0 ft", 101_325),
    ],
)
def test_gauge_pressure_and_altitude(pressure, altitude, absolute):
    case = read({"gas.pressure": pressure, "gas.altitude": altitude})
    assert case.gas.pressure == pytest.approx(absolute, rel=2e-4)
    assert case.warnings == ()
