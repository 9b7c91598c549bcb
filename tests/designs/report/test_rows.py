from dataclasses import astuple, fields, replace

import numpy as np
import pytest

from cyclones.case import Calibration, Dust, Fan, Limits, MeasuredCurve, Models, Operating, Stage, Targets
from cyclones.fittings.ductwork import BankLayout, Duct
from cyclones.fittings.mechanical import Mechanical
from cyclones.inlet import Inlet
from cyclones.result import StageResult
from cyclones.sizes import Blend, LogNormal, Percentiles, RosinRammler, SizeTable
from designs.report import input_sections, result_sections
from designs.report.rows import section, side_by_side
from tests.designs.report.cases import COOPER_ALLEY, LAPPLE, SIZES, STAIRMAND, TWO_STAGES, cells, report_of

CURVE = MeasuredCurve((1, 5, 20), (0.1, 0.5, 0.95), 0.3, 0.2, 1.8e-5, 1.2, 2500)


def rows(sections):
    return {row.key: row for section in sections for row in section.rows}


def results(report):
    return rows(result_sections(report.case, report.result, report.units))


def test_headlines_read_as_the_published_example():
    efficiency, cut_size, pressure_drop, _ = report_of().headlines
    assert (efficiency.text, cut_size.text, pressure_drop.unit) == ("68.4 %", "6.2 µm", "kPa")
    assert float(pressure_drop.number) == pytest.approx(1.0703, rel=0.025)
    assert len(pressure_drop.number) == len("1.08")


def test_emission_is_per_normal_volume():
    # 5 g/m³ less Kuye's 68.45 %, at 350.15 K
    emission = report_of().headlines[3]
    assert (emission.converted, emission.unit) == (pytest.approx(5000 * 0.3155 * 350.15 / 273.15, rel=2e-3), "mg/Nm³")


def test_a_row_keeps_its_key_and_raw_value_in_either_system():
    si, us = results(report_of("si")), results(report_of("us"))
    assert {key: row.value for key, row in si.items()} == {key: row.value for key, row in us.items()}
    diameter = us["stages[0].dimensions.diameter"]
    assert (diameter.value, diameter.converted, diameter.text) == (1.0, pytest.approx(1 / 0.0254), "39.37 in")


def test_keys_are_unique_and_so_are_the_labels_of_a_section():
    report = report_of(stages=TWO_STAGES, operating=Operating(1.5, 3), limits=Limits(min_efficiency=0.95))
    for sections in (input_sections(report.case, "si"), result_sections(report.case, report.result, "si")):
        assert len(rows(sections)) == sum(len(section.rows) for section in sections)
        assert all(len({row.label for row in section.rows}) == len(section.rows) for section in sections)
    assert len({check.key for check in report.checks}) == len(report.checks)


def test_every_number_of_a_stage_is_shown():
    shown, hopper = set(), Mechanical(hopper_hours=8, bulk_density=800)
    for model in ("leith-licht", "muschelknautz"):
        report = report_of(models=Models(model, "stairmand"), limits=Limits(max_cut_size=1e-5), mechanical=hopper)
        shown |= {key.rpartition(".")[2] for key in results(report)}
    stages = (TWO_STAGES[0], replace(TWO_STAGES[1], bank=BankLayout(), duct=Duct(5)))
    dust = replace(COOPER_ALLEY.dust, abrasiveness="hard")
    report = report_of(stages=stages, dust=dust, mechanical=Mechanical(dipleg_density=600))
    shown |= {part for key in results(report) for part in key.split(".")}
    elsewhere = {"diameter_m", "dimensions_m", "inlet", "collected", "emitted", "grade_efficiency"}
    assert {field.name for field in fields(StageResult)} - elsewhere <= shown


@pytest.mark.parametrize(("parts", "note"), [(("roof", "roof"), "roof"), (("roof", "cone"), "roof, then cone")])
def test_a_line_has_the_note_of_each_stage_where_they_differ(parts, note):
    sections = [section("stage", "", "si", [("holds", "Holds", 1e4, "gauge_pressure", part)]) for part in parts]
    assert side_by_side("stages", "", sections, ("1", "2")).lines[0].note == note


def leaves(value):
    if isinstance(value, dict):
        value = tuple(value.values())
    return [leaf for part in value for leaf in leaves(part)] if isinstance(value, tuple) else [value]


@pytest.mark.parametrize(
    "sizes",
    [LogNormal(18, 2.8, 0.3, 310), RosinRammler(21, 1.3), Blend(Percentiles(2.2, 11, 31), LogNormal(40, 1.7), 0.35)],
)
def test_every_number_of_a_case_is_shown(sizes):
    case = replace(
        COOPER_ALLEY,
        gas=replace(COOPER_ALLEY.gas, compressibility=0.93),
        dust=Dust(1600, 0.005, sizes, entry_velocity=2.7),
        stages=(
            Stage(LAPPLE, 1.0, inlet=Inlet("scroll", 190, 7, 22)),
            Stage(LAPPLE, 1.0, inlet=Inlet("axial", 190, 7, 22)),
        ),
        fan=Fan((1.0, 2.0), (2100, 1900), 310, 1.9, 1.21),
        models=Models("measured-curve", "stairmand", "briggs", {}, {"wall_friction": 0.0071}, CURVE),
        targets=Targets(0.81, 7e-6, 3e-6, 1111, 19),
        limits=Limits(0.82, 2222, 3e-4, 4e-4, 9.5, 17, 8e-6, max_emission_rate=0.0013),
        operating=Operating(1.7, 3.3),
        calibration=Calibration(1.13, 0.87),
        mechanical=Mechanical(
            *("Steel", 7900, 800, 0.006, 0.0015, "clockwise", 0.91, 0.37, True, 0.055, 0.012, 2.4, 1.25, 0.002),
            *(2, "us", 0.41, 7.5, 640, 0.21, 0.013),
        ),
    )
    shown = {row.value for row in rows(input_sections(case, "si")).values()}
    numbers = {leaf for leaf in leaves(astuple(case)) if type(leaf) in (int, float)}
    assert numbers - {*CURVE.sizes_um, *case.fan.flows} <= shown  # a curve's sizes or flows are its labels


def test_stages_stand_side_by_side():
    table = report_of(stages=TWO_STAGES).dimensions
    assert table.columns == ("Stage 1", "Stage 2")
    assert cells(table)["Inlet width, b"] == ["250 mm", "120 mm"]


def test_the_dust_balances_over_the_stages():
    flows = {line.label: line.cells[0].converted for line in report_of(stages=TWO_STAGES).dust.lines}
    assert flows["Fed"] == pytest.approx(45)  # kg/h: 2.5 m³/s at 5 g/m³
    assert flows["Collected in stage 1"] + flows["Passed on by stage 1"] == pytest.approx(45)
    assert flows["Collected in stage 2"] + flows["Emitted"] == pytest.approx(flows["Passed on by stage 1"])


def test_a_class_has_lapples_efficiency_at_its_midpoint():
    line = next(line for line in report_of().size_classes.lines if line.label == "6 to 10 µm")
    assert line.cells[3].value == pytest.approx(1 / (1 + (6.21 / 8) ** 2), rel=2e-3)


def test_many_classes_are_summed_and_none_is_lost():
    fractions = (0.0,) * 20 + (1 / 160,) * 160 + (0.0,) * 20
    table = SizeTable(tuple(np.geomspace(0.01, 3000, 201).tolist()), fractions)
    lines = report_of(dust=Dust(1600, 0.005, table)).size_classes.lines
    assert len(lines) <= 25
    assert sum(line.cells[0].value for line in lines) == pytest.approx(1)


def test_a_pan_and_an_oversize_are_open_classes():
    labels = list(cells(report_of(dust=Dust(1600, 0.005, SizeTable((0, 5, 20), (0.3, 0.5), 0.2))).size_classes))
    assert labels == ["Under 5 µm", "5 to 20 µm", "Over 20 µm"]


def test_clean_gas_has_every_table():
    report = report_of(dust=Dust(1600, 0, SIZES))
    assert cells(report.dust)["Emitted"][0] == "0 kg/h"
    assert "nan" not in str([cells(table) for table in report.tables])


def test_what_was_solved_for_says_so():
    solved = results(report_of(stages=(Stage(LAPPLE),), targets=Targets(efficiency=0.6845)))
    diameter = solved["stages[0].dimensions.diameter"]
    assert (diameter.value, diameter.note) == (pytest.approx(1, rel=0.01), "solved for")


def test_a_failed_check_comes_first_with_its_value_limit_and_advice():
    report = report_of(limits=Limits(min_efficiency=0.9))
    first = report.checks[0]
    assert (first.status, first.value_text, first.requirement) == ("Missed", "68.4 %", "at least 90 %")
    assert "parallel" in first.advice
    assert report.verdict.startswith("1 limit is missed.")
    assert [line.label for line in report.alternatives.lines] == ["Parallel alternative", "Series alternative"]


def test_a_near_miss_does_not_read_as_equal():
    limit = report_of().result.overall_efficiency + 1e-5
    check = report_of(limits=Limits(min_efficiency=limit)).checks[0]
    assert float(check.value_text.split()[0]) < float(check.requirement.split()[2])


def test_a_rule_broken_only_at_turndown_is_reported():
    report = report_of(stages=(Stage(STAIRMAND, 1.2),), operating=Operating(min_flow=1.0))
    assert [(check.label, check.value_text) for check in report.failed_checks] == [
        ("Inlet velocity, not too slow (minimum flow)", "6.94 m/s")  # 1 m³/s through 0.6 × 0.24 m
    ]
    assert report.verdict == "1 design rule is broken. Not every check could be made."  # this dust may melt at 77 °C


def test_a_model_that_a_later_release_dropped_is_still_named():
    case = replace(COOPER_ALLEY, models=Models("retired", "stairmand", None, {"old_constant": 2.0}))
    shown = rows(input_sections(case, "si"))
    assert (shown["models.efficiency"].text, shown["models.efficiency_constants.old_constant"].text) == ("retired", "2")
