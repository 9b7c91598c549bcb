"""Duties on which release 1.1.0 said "Met" when it was not. Each case file's notes hold its right answer."""

import json
from pathlib import Path

import pytest

from cyclones.design import as_built, calculate
from cyclones.fabrication import construct_stage
from cyclones.studies.curves import curve
from cyclones.studies.progress import finish
from cyclones.studies.uncertainty import Uncertainty, monte_carlo
from designs import report
from designs.casefile import read_case, write_case

pytestmark = pytest.mark.usefixtures("catalogs")
FAULTS = Path(__file__).parents[1] / "cases" / "faults"


def rated(name, **changes):
    inputs = json.loads((FAULTS / f"{name}.json").read_text())
    for section, values in changes.items():
        inputs[section] = inputs.get(section, {}) | values if isinstance(values, dict) else values
    case = read_case(inputs)
    return case, calculate(case, spread=False)


def printed(run_command, name, *flags):
    return " ".join(run_command("calc", FAULTS / f"{name}.json", *flags).out.split())


def test_a_height_limit_is_on_the_whole_machine():
    case, result = rated("height-limit")
    check = result.checks[0]
    assert (check.key, check.status) == ("max_height", "missed")
    assert check.value == construct_stage(case, result, 0).overall_height
    assert 6.15 <= check.value < 6.25  # 6.15 m with the hopper of the predicted catch


def test_without_a_hopper_the_outlet_stub_still_counts():
    check = rated("height-limit", mechanical={"hopper_hours": None})[1].checks[0]
    assert check.value == pytest.approx(3.8 + 0.24 + 0.004 + 0.01)  # body, stub, roof and dust flange
    assert not check.passed


@pytest.mark.slow
def test_sizing_keeps_the_whole_machine_under_a_height_limit(run_command, tmp_path):
    inputs = json.loads((FAULTS / "height-limit.json").read_text())
    inputs["limits"]["min_efficiency"] = 0.85
    (tmp_path / "case.json").write_text(json.dumps(inputs))
    candidates = json.loads(run_command("size", tmp_path / "case.json", "--json").out)["candidates"]
    assert candidates
    for candidate in candidates:
        case = read_case(candidate["case"])
        built = construct_stage(case, calculate(case, spread=False), 0)
        assert built.hopper
        assert built.overall_height <= 4


def test_a_hopper_lasts_its_hours_at_the_cautious_end():
    case, result = rated("two-stage-hopper")
    first, both = rated("two-stage-hopper", stages=write_case(case)["stages"][:1])[1].likely, result.likely
    cautious = first.emission_rate_kg_s[1] - both.emission_rate_kg_s[1]
    assert cautious > 3.5 * result.stages[1].collected.mass_flow_kg_s
    assert 24 <= construct_stage(case, result, 1).hopper.dust_mass / cautious / 3600 < 25


def test_a_mass_rate_stays_that_rate_at_the_minimum_flow(run_command):
    check = rated("turndown-a")[1].operating_points[0].checks[0]
    assert (check.value * 3600, check.status) == (pytest.approx(2.73, abs=0.005), "missed")
    assert "Dust flow, at any gas flow 20 kg/h" in printed(run_command, "turndown-a")


def test_a_concentration_stays_that_concentration():
    check = rated("turndown-a", dust={"loading": "2 g/m³"})[1].operating_points[0].checks[0]
    assert check.value * 3600 == pytest.approx(1.45, abs=0.005)


def test_the_studies_keep_a_mass_rate_too():
    case = as_built(*rated("turndown-a"))
    assert 20 * (1 - curve(case, "flow", 5000 / 3600, 4.0).efficiency[0]) == pytest.approx(2.73, abs=0.005)
    drawn = finish(monte_carlo(case, Uncertainty(flow=0.2), 200)).samples
    fed = drawn["normal_outlet_loading"] * 273.15 / 293.15 * drawn["flow"] / (1 - drawn["efficiency"])
    assert fed * 3600 == pytest.approx(20, rel=1e-3)


@pytest.mark.parametrize("name", ["turndown-a", "permit-plain-m3"])
def test_an_exported_case_keeps_its_rate_and_its_water(name):
    case, _ = rated(name)
    assert read_case(write_case(case)) == case


def test_start_up_is_on_cold_gas(run_command):
    _, result = rated("start-up-hot")
    # By hand: Barth's Euler number is 5.5224. At 21.701 m/s and 1.2041 kg/m³ (ideal air) that is 1565.8 Pa, and with
    # 5.5556 m³/s at 65 % it takes 13.383 kW. The notes' 13.2 kW keeps Briggs's 0.988, for dust that has yet to arrive.
    assert result.cold_start_pressure_drop_pa == pytest.approx(1565.8, rel=5e-4)
    assert result.cold_start_fan_power_w == pytest.approx(13_383, rel=5e-4)
    assert result.clean_pressure_drop_pa == pytest.approx(680, abs=5)
    assert "Fan power at start-up 13." in printed(run_command, "start-up-hot")


def test_a_cold_duty_starts_on_its_own_gas_and_its_summary_has_one_power():
    case, result = rated("start-up-hot", gas={"temperature": "-10 °C"})
    assert result.cold_start_pressure_drop_pa == result.clean_pressure_drop_pa
    assert [row.label for row in report.build(case, result, "si").facts] == ["Pressure drop at start-up", "Fan power"]


def test_of_three_crossings_the_fan_settles_on_the_first_stable_one():
    _, result = rated("fan-three")
    assert result.flow_m3_s == pytest.approx(0.773, abs=5e-4)
    assert "The fan is also stable at 1.1 m³/s, and the flow may jump there." in result.warnings
    assert result.fan.likely_flow_m3_s[0] < 0.773 < 1.101 < result.fan.likely_flow_m3_s[1]


def test_left_of_its_peak_a_fan_warns_of_surge():
    assert any("peak at 1.67 m³/s" in text and "surge" in text for text in rated("fan-stall")[1].warnings)
    wider = rated("fan-stall", stages=[{"configuration": "stairmand-he", "diameter": "900 mm"}])[1]
    assert wider.flow_m3_s > 6000 / 3600
    assert not any("fan" in text for text in wider.warnings)


def test_a_curve_with_no_density_says_what_was_assumed():
    _, assumed = rated("fan-hot-no-density")
    _, stated = rated("fan-hot-no-density", fan={"density": 1.2})
    # By hand, at 1.2 kg/m³ since the gas's density cancels: Barth's 5.5224 needs 331.34 Q² Pa. The monotone cubic from
    # 1400 to 1000 Pa, with end slopes of −160 and −509.1 Pa a step, meets that at 1279.2 Pa. The notes round it up.
    assert stated.flow_m3_s == pytest.approx(1.9648, abs=1e-4)
    assert any(f"would give {stated.flow_m3_s:.2f} m³/s, not 2.53 m³/s" in text for text in assumed.warnings)
    assert not any("fan" in text for text in stated.warnings)


def test_a_plain_limit_that_normal_dry_gas_would_miss_says_so(run_command):
    check = rated("permit-plain-m3")[1].checks[0]
    assert (check.label, check.passed, round(check.value * 1e6)) == ("Emission on actual wet gas", True, 76)
    assert check.note == "On normal dry gas it is 191 mg/Nm³ dry, which would miss the limit."
    text = printed(run_command, "permit-plain-m3")
    assert check.note in text
    assert "met only per actual volume" in text


@pytest.mark.parametrize("limit", ["200 mg/m³", "50 mg/m³", "150 mg/Nm³ dry"])
def test_the_basis_is_no_news_where_it_changes_no_verdict(limit):
    _, result = rated("permit-plain-m3", limits={"max_outlet_loading": limit})
    assert not result.checks[0].note
    assert not any("permit" in text for text in result.warnings)
