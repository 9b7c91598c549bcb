import pytest
from django.urls import reverse

from cyclones.design import calculate
from designs.casefile import read_case
from materials.models import Configuration


def test_works_with_no_source(study):
    page = study.client.get(reverse("studies:size")).getvalue().decode()
    assert "candidates, lowest yearly cost first" in page
    assert "Change the duty in the workbench" in page
    assert "Enforced: your limits" in page


@pytest.mark.slow
def test_candidates_open_with_the_limits_and_prices_entered(study):
    settings = {
        "limits-min_efficiency": "96,5",
        "limits-max_pressure_drop": "6",
        "limits-max_pressure_drop_unit": "inH2O",
        "prices-electricity_per_kwh": "0.25",
    }
    duty, *candidates = study.cases(study.page("size", settings))
    assert duty["limits"]["min_efficiency"] == 0.965
    assert len(candidates) >= 3
    for inputs in candidates:
        result = calculate(read_case(inputs))
        assert result.overall_efficiency >= 0.965
        assert result.pressure_drop_pa <= 1494.6
        assert (inputs["prices"]["electricity_per_kwh"], inputs["flow"]) == (0.25, "5000 m^3/h")


@pytest.mark.slow
def test_a_blank_limit_is_dropped(study):
    assert "max_pressure_drop" not in study.cases(study.page("size", {"limits-max_pressure_drop": ""}))[1]["limits"]


@pytest.mark.parametrize(
    ("field", "typed", "cause"),
    [
        ("limits-min_efficiency", "140", "below 100 %"),
        ("limits-min_efficiency", "", "Give a limit on efficiency"),
        ("limits-max_height", "-2", "above zero"),
        ("limits-max_height", "nan", "number"),
        ("limits-max_parallel", "2.5", "whole number"),
        ("limits-max_parallel", "99999", "from 1 to 10000"),
        ("limits-max_inlet_velocity", "5", "above the lowest"),
        ("prices-hours_per_year", "9000", "8784"),
    ],
)
def test_a_bad_setting_is_named_and_kept(study, field, typed, cause):
    page = study.page("size", {field: typed})
    assert cause in study.error(page, field)
    assert f'name="{field}" value="{typed}"' in page


def test_says_which_limit_binds_when_nothing_fits(study):
    page = study.page("size", {"limits-min_efficiency": "99.9", "limits-max_parallel": "2", "max_stages": "1"})
    assert "No design meets the limit on efficiency" in page
    assert "already at the limit on" in page
    assert len(study.cases(page)) == 2


@pytest.mark.slow
def test_exports_numbers_in_the_persons_units(study):
    si = study.table("size", "candidates")[0]
    study.user.units = "us"
    study.user.save()
    us = study.table("size", "candidates")[0]
    assert float(us["Height (ft)"]) * 0.3048 == pytest.approx(float(si["Height (m)"]))
    assert float(us["Yearly cost (US$)"]) == float(si["Yearly cost (US$)"])


def test_searches_the_catalog_and_keeps_its_names_as_text(study):
    Configuration.objects.exclude(key="lapple").update(retired=True)
    Configuration.objects.filter(key="lapple").update(name="<script>=1+1")
    page = study.page("size")
    assert "&lt;script&gt;=1+1" in page
    assert "<script>=" not in page
    assert {stage["configuration"] for inputs in study.cases(page)[1:] for stage in inputs["stages"]} == {"lapple"}


def test_a_case_that_cannot_be_read_points_to_the_workbench(study):
    assert "cannot be calculated yet" in study.page("size", flow="-1 m^3/s")


def test_an_unknown_table_is_not_found(study):
    assert study.get("size", {"export": "entered"}).status_code == 404


@pytest.mark.slow
def test_a_permits_limit_stays_as_stated_and_the_emission_is_on_its_basis(study):
    gas = {"composition": {"N2": 0.7, "CO2": 0.1, "H2O": 0.1, "O2": 0.1}, "temperature": "180 °C", "pressure": "1 atm"}
    limits = {"max_normal_outlet_loading": "0.4 gr/dscf", "reference_oxygen": "7 %"}
    settings = {"max_stages": "1", "limits-max_parallel": "4"}
    row = study.table("size", "candidates", settings, gas=gas, limits=limits)[0]
    assert 0.2 < float(row["Emission (gr/dscf)"]) < 0.4
    for inputs in study.cases(study.page("size", settings, gas=gas, limits=limits)):
        assert inputs["limits"] == limits | {"max_parallel": 4}


@pytest.mark.slow
def test_a_candidate_takes_the_fans_shut_off_with_it(study):
    fan = {"flows": [0, 1, 2], "pressures": [9000, 2000, 0], "density": 1.204}
    gas = {"name": "Air", "temperature": "20 °C", "pressure": "1 atm"}
    candidate = study.cases(study.page("size", flow=None, fan=fan, gas=gas, limits=None))[1]
    assert "fan" not in candidate
    assert candidate["mechanical"]["design_vacuum"] == pytest.approx(9000, rel=2e-3)
