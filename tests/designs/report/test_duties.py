"""Other inlets, permits, fans, and dusts with no analysis."""

from dataclasses import replace

import pytest

from cyclones.assessment.permits import Basis
from cyclones.case import Dust, Limits, Stage, Targets
from cyclones.inlet import Inlet
from designs.report import result_sections
from designs.report.checks import CheckRow
from designs.report.rows import make_row
from designs.report.text import as_text
from tests.designs.report.cases import COOPER_ALLEY, FAN, LAPPLE, SIZES, cells, report_of, words

# 10 % water and 14 % oxygen, against 11 %: 1 / 0.9 × 10 / 7 = 1.587
PERMIT = Basis("mg/Nm³ dry", water_fraction=0.1, oxygen_fraction=0.14, reference_oxygen=0.11, oxygen_in_air=0.21)
WET = 5000 * 0.3155 * 350.15 / 273.15  # mg/Nm³: 5 g/m³ less Kuye's 68.45 %


def inputs(report, key):
    return cells(next(table for table in report.inputs if table.key == key))


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_emission_and_its_check_are_on_the_permits_basis_for_every_reader(units):
    report = report_of(units, limits=Limits(max_normal_outlet_loading=3000e-6 * 0.63, emission_basis=PERMIT))
    headline, check = report.headlines[3], report.checks[0]
    assert (headline.converted, headline.unit) == (pytest.approx(WET / 0.63, rel=2e-3), "mg/Nm³ dry")
    assert (check.label, check.status) == ("Emission on dry gas at 11 % oxygen", "Missed")
    assert (check.value_text, check.requirement) == (headline.text, "at most 3000 mg/Nm³ dry")
    assert inputs(report, "limits")["Highest emission (permit's basis)"] == ["3000 mg/Nm³ dry"]


def test_the_conversion_is_shown_step_by_step():
    (table,) = report_of(limits=Limits(max_normal_outlet_loading=1e-3, emission_basis=PERMIT)).conversions
    steps = {line.label: (line.cells[0].value, line.note) for line in table.lines}
    assert steps["In the wet gas"] == (pytest.approx(WET, rel=2e-3), "at 0 °C and 1 atm")
    assert steps["Factor to dry gas"] == (pytest.approx(1 / 0.9), "100 / (100 − 10)")
    assert steps["Factor to the reference oxygen"] == (pytest.approx(10 / 7), "(21 − 11) / (21 − 14)")


def test_a_loading_in_grains_per_dry_standard_foot_reads_as_stated():
    # 5 g/m³ is 2.185 gr/ft³ at 350.15 K, so 2.610 gr/scf at 293.15 K, and 2.900 without 10 % of water.
    dust = Dust(1600, 0.005, SIZES, loading_basis=Basis("gr/dscf", 293.15, water_fraction=0.1))
    report = report_of(dust=dust)
    assert inputs(report, "dust")["Loading on dry gas"] == ["2.90 gr/dscf"]
    assert cells(report.conversions[0])["In the wet gas"] == ["2.61 gr/scf"]


def test_every_summary_has_the_fans_power():
    report = report_of()
    assert f"Fan power {2.5 * report.result.pressure_drop_pa / 650:.2f} kW" in words("headlines", report)
    assert "Pressure drop at start-up" in words("headlines", report)


def test_the_fans_pressure_is_the_sum_of_the_losses():
    report = report_of(flow=None, fan=FAN)
    shown = {line.label: line.cells[0].value for line in report.fan.lines}
    assert shown["Loss in the ducts"] == pytest.approx(400 * (shown["Flow (actual)"] / 2) ** 2)
    assert shown["Fan pressure"] == pytest.approx(shown["Loss in the cyclones"] + shown["Loss in the ducts"], rel=1e-4)
    assert inputs(report, "fan")["Pressure at 2 m³/s"] == ["2 kPa"]


def test_with_no_dust_analysis_it_says_what_needs_one():
    report = report_of(dust=Dust(1600, 0, None))
    assert "Efficiency – Needs the dust's sizes Cut size 6.2 µm" in words("headlines", report)
    for text in (words("headlines", report), " ".join(as_text(report, "").split())):
        assert "need the dust's sizes and its loading" in text
    assert "None" not in "".join(words(name, report) for name in ("checks", "details", "inputs"))


def test_with_no_dust_analysis_a_stated_size_heads_the_summary():
    first = report_of(dust=Dust(1600, 0, None), targets=Targets(at_size=1e-5)).headlines[0]
    assert (first.label, first.value) == ("Efficiency at 10 µm", pytest.approx(1 / (1 + 0.621**2), rel=2e-3))


def test_a_round_inlet_given_by_its_dimensions_has_a_bore_and_no_height():
    stage = Stage(replace(LAPPLE, inlet_height=0.25), 0.6096, inlet=Inlet("round"), by_dimensions=True)
    report = report_of("us", stages=(stage,), flow=0.3)
    for shown in (inputs(report, "stages[0]"), cells(report.dimensions)):
        assert (shown["Inlet"], shown["Inlet pipe diameter, b"]) == (["Round pipe"], ["6 in"])
        assert not any("Inlet height" in label for label in shown)


def test_stages_with_different_inlets_keep_their_rows_together():
    stages = (*COOPER_ALLEY.stages, Stage(LAPPLE, 1.0, inlet=Inlet("scroll", 270)))
    shown = cells(report_of(stages=stages).dimensions)
    assert list(shown)[2:4] == ["Inlet", "Scroll wrap"]
    assert shown["Scroll wrap"] == ["–", "270 degrees"]


def test_a_streams_means_follow_from_its_classes():
    # Over the midpoints 1, 3, 5, 8, 14, 24, 40 and 75 µm: Σ (w / d) = 0.1261 and Σ w·d = 13.49
    assert cells(report_of().dust)["Fed"][-2:] == ["7.9 µm", "13.49 µm"]


def test_lapples_turns_are_listed_only_when_they_are_set():
    assert "turns" not in as_text(report_of(), "Case")
    assert "turns" in as_text(report_of(models=replace(COOPER_ALLEY.models, efficiency_constants={"turns": 8})), "Case")


def test_each_models_emission_and_the_likely_range_are_on_the_permits_basis():
    report = report_of(limits=Limits(max_normal_outlet_loading=1e-3, emission_basis=PERMIT))
    chosen = next(line for line in report.efficiency_models.lines if line.label == "Lapple, chosen")
    (emission,) = (cell for cell in chosen.cells if cell and cell.unit == "mg/Nm³ dry")
    assert emission.converted == pytest.approx(WET / 0.63, rel=2e-3)
    others = [
        one for one in result_sections(report.case, report.result, "si") if one.key.startswith(("likely", "default"))
    ]
    assert [row.unit for one in others for row in one.rows if "Nm³" in row.unit] == ["mg/Nm³ dry"] * 3


@pytest.mark.parametrize(("value", "limit", "passed"), [(5.54, 5.51, False), (5.46, 5.48, True)])
def test_rounding_never_turns_a_check_round(value, limit, passed):
    rows = [make_row("size", "Size", number, "micrometres", "si") for number in (value, limit)]
    check = CheckRow("size", "Size", passed, "limit", rows[0], "≤", rows[1], "")
    assert (check.value_text, check.requirement) == (f"{value} µm", f"at most {limit} µm")
