import pytest

from cyclones.design import calculate
from designs.casefile import read_case
from designs.examples import EXAMPLE_INPUTS


def test_checks_the_flows_entered_and_takes_them_to_the_workbench(study):
    settings = {"operating-min_flow": "2000", "operating-min_flow_unit": "m³/h", "operating-max_flow": "2.5"}
    page = study.page("range", settings)
    assert "Inlet velocity, not too slow (minimum flow)" in page
    assert "Chance of meeting the pressure drop limit" in page
    assert study.cases(page)[0]["operating"] == pytest.approx({"min_flow": 2000 / 3600, "max_flow": 2.5})


def test_the_temperature_curve_uses_the_gas_catalog(study):
    last = study.table("range", "curve_table", {"shown": "temperature:1", "low": "20", "high": "150"})[-1]
    hot = calculate(read_case(EXAMPLE_INPUTS | {"gas": EXAMPLE_INPUTS["gas"] | {"temperature": "150 degC"}}))
    assert float(last["Efficiency (%)"]) == pytest.approx(100 * hot.overall_efficiency)
    assert float(last["Pressure drop (kPa)"]) == pytest.approx(hot.pressure_drop_pa / 1000)


def test_says_so_when_a_typed_gas_is_scaled(study):
    gas = {"temperature": 300, "pressure": 1e5, "density": 1.2, "viscosity": 1.8e-5}
    assert "scaled from the design" in study.page("range", {"against": "temperature:1"}, gas=gas)


def test_a_temperature_at_which_the_gas_condenses_is_refused(study):
    steam = {"name": "Steam", "temperature": "160 degC", "pressure": "1 atm"}
    assert "At 20 °C" in study.error(study.page("range", {"shown": "temperature:1", "low": "20"}, gas=steam), "low")


def test_the_usual_temperatures_keep_clear_of_condensing(study):
    steam = {"name": "Steam", "temperature": "160 degC", "pressure": "1 atm"}
    assert (
        float(study.table("range", "curve_table", {"against": "temperature:1"}, gas=steam)[0]["Temperature (°C)"]) > 99
    )


def test_a_new_variable_forgets_the_old_span(study):
    settings = {"shown": "flow:1", "low": "1", "high": "2", "against": "inlet_width:2"}
    stages = [*EXAMPLE_INPUTS["stages"], {"configuration": "stairmand-he", "diameter": 0.75}]
    rows = study.table("range", "curve_table", settings, stages=stages)
    assert float(rows[20]["Stage 2: Inlet width, b (mm)"]) == pytest.approx(150)


def test_exports_the_same_samples_for_the_same_seed(study):
    first, again = (study.table("range", "samples", {"samples": "100", "seed": "3"}) for _ in range(2))
    assert len(first) == 100
    assert first == again


def test_works_with_no_limits_no_dust_and_no_uncertainty(study):
    settings = {f"uncertainty-{name}": "0" for name in ("flow", "median_size", "particle_density")}
    dust = EXAMPLE_INPUTS["dust"] | {"loading": 0}
    assert "This design has no limit" in study.page(
        "range", settings | {"against": "loading:1"}, limits=None, dust=dust
    )


@pytest.mark.parametrize(
    ("field", "typed", "cause"),
    [
        ("operating-min_flow", "3", "above the normal flow"),
        ("operating-max_flow", "500", "speed of sound"),
        ("high", "0.1", "above its start"),
        ("samples", "1000000", "50000"),
        ("uncertainty-flow", "300", "from 0 to 100 %"),
    ],
)
def test_a_bad_setting_is_named(study, field, typed, cause):
    assert cause in study.error(study.page("range", {field: typed}), field)


def test_needs_cyclones(study):
    assert "cannot be calculated yet" in study.page("range", stages=None)


def test_a_fan_that_may_surge_says_so_here_too(study):
    fan = {"flows": [0, 1, 2, 3], "pressures": [500, 800, 1100, 400]}
    page = study.page("range", {"operating-max_flow": "2"}, flow=None, fan=fan)
    assert "may stall or surge" in page
    assert "(maximum flow)" in page
    assert study.cases(page)[0]["fan"] == fan
