"""Questions as people ask them: from an inlet velocity or a fan, with no dust analysis, or against a permit."""

import pytest

from tests.designs.workbench.pages import Page, feedback, headlines, plain

FAN = {"find": "diameter fan", "models-pressure_drop": "shepherd-lapple", "own-gas": "on", "gas-density": "1"}


def test_a_stairmand_for_one_cubic_metre_at_twenty_metres_a_second(page):
    typed = {"stages-0-configuration": "stairmand-he", "flow": "1", "targets-inlet_velocity": "20"}
    assert "diameter 707.1 mm" in plain(page.live(typed | {"find": "flow inlet_velocity"}))


def test_with_no_analysis_the_cut_size_and_pressure_drop_are_still_given(client, page):
    after = page.press("calculate", {"dust-sizes-form": "none", "dust-loading": ""})
    assert (after.errors, after.headlines[1:3]) == ({}, page.headlines[1:3])
    assert ("Needs the dust's sizes" in after.text, after.html.count("<svg")) == (True, 2)
    assert Page.open(client, f"design={after.save().design_id}").data["dust-sizes-form"] == "none"
    refused = after.press("calculate", {"find": "flow efficiency", "targets-efficiency": "80"})
    assert "size analysis" in refused.errors["targets-efficiency"]


def test_the_efficiency_is_read_off_at_any_size(client, page):
    result = page.save({"read-at": "12.42"}).result
    assert result.efficiency_at_size == pytest.approx(0.8, abs=0.005)  # Lapple's curve at twice his 6.21 µm
    assert "80." in plain(page.live({"read-at": "12.5"})).partition("Efficiency at")[2][:30]


@pytest.mark.parametrize(
    "curve",
    ["Flow (m³/s); Pressure (Pa)\r\n0; 3000\r\n2; 2000\r\n4; 1000", "Q [m3/h]\tp [kPa]\r\n0\t3\r\n7200\t2\r\n14400\t1"],
)
def test_the_flow_is_found_from_a_fan_and_plotted(page, curve):
    # The cyclone takes 8 velocity heads, 256 Q² Pa, and the ducts 244 Q². So 3000 − 500 Q = 500 Q² at Q = 2.
    typed = FAN | {"fan-curve": curve, "fan-duct_loss": "0.244", "fan-duct_flow": "1"}
    assert page.save(typed).result.flow_m3_s == pytest.approx(2, rel=1e-6)
    assert "Balance: 2 m³/s" in page.live(typed, view="pictures")


@pytest.mark.parametrize(
    ("curve", "cause"),
    [
        (None, "a few points"),
        ("0; 3000\r\n4; 1000", "two units"),
        ("Pressure (Pa); Flow (m³/s)\r\n3000; 0\r\n1000; 4", "Pa"),
        ("Flow (m³/s); Pressure (Pa)\r\n0; 3000\r\n4", "Line 3"),
        ("Flow (Nm³/h); Pressure (Pa)\r\n0; 3000\r\n9000; 100", "depends on the gas"),
        ("Flow (m³/s); Pressure (Pa)\r\n0; 3000\r\n0.1; 2900", "curve"),
    ],
)
def test_a_bad_fan_curve_says_why(page, curve, cause):
    errors = page.press("calculate", FAN | ({"fan-curve": curve} if curve else {})).errors
    assert cause in errors["fan-curve"]


def test_a_permits_limit_shows_its_conversion(open_case):
    gas = {"composition": {"N2": 0.774, "O2": 0.126, "H2O": 0.1}, "temperature": 450, "pressure": 101325}
    typed = {"limits-max_outlet_loading": "50", "limits-max_outlet_loading_unit": "mg/Nm³ dry"}
    typed |= {"limits-reference_oxygen": "11"}
    # 14 % oxygen when dry: 50 × 0.9 × (21 − 14)/(21 − 11) = 31.5.
    note = feedback(open_case(gas=gas).live(typed))["notes"]["limits-max_outlet_loading"]
    assert all(words in note for words in ("= 31.5 mg/Nm³", "÷ 1.111", "10.0 % water", "÷ 1.429", "14.0 % oxygen"))
    unknown = open_case(gas={"temperature": 450, "pressure": 101325, "density": 0.8, "viscosity": 2.5e-5})
    assert "composition" in unknown.press("calculate", typed).errors["limits-max_outlet_loading"]


def test_solids_that_enter_from_rest_add_to_the_pressure_drop(open_case):
    page = open_case(models=None).press("calculate", {"dust-loading": "2000"})
    slow, fast = (
        float(one[2].split()[0]) for one in (headlines(page.live({"dust-entry_velocity": "0"})), page.headlines)
    )
    assert slow - fast == pytest.approx(2 * 20**2 / 1000, abs=0.01)  # 2 kg/m³ brought to 20 m/s, in kPa


def test_lapples_turns_can_be_given(page):
    # His cut size goes as one over the root of the turns, of which this shape has 6.
    assert page.save({"efficiency-lapple-turns": "1.5"}).result.cut_size_um == pytest.approx(2 * 6.21, rel=0.01)


@pytest.mark.slow
def test_a_new_design_starts_with_the_stock_of_her_units_and_a_stored_one_keeps_its_own(client, editor, page):
    metric = page.save()
    editor.units = "us"
    editor.save()
    new = Page.open(client)
    assert (new.open_folds, new.save().case.mechanical.standard) == ([], "us")
    assert Page.open(client, f"design={metric.design_id}").save().case.mechanical.standard == "metric"
    assert Page.of(client, editor, metric.inputs).save().case.mechanical.standard == "metric"


def test_a_fans_heading_may_be_its_two_units_alone(page):
    fan = page.save(FAN | {"fan-curve": "cfm\tin w.g.\n0\t12\n4000\t10\n8000\t3"}).case.fan
    assert (fan.flows[1], fan.pressures[1]) == pytest.approx((1.8878, 2490.9), rel=1e-4)


def test_plate_can_be_given_by_its_gauge(page):
    assert page.save({"mechanical-thickness": "10 ga"}).case.mechanical.thickness == pytest.approx(0.1345 * 0.0254)
    assert "no 99 gauge" in page.press("calculate", {"mechanical-thickness": "99 ga"}).errors["mechanical-thickness"]
