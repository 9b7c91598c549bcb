"""The likely range, each limit's margin, and the verdict. The numbers are the check values of the default model."""

from dataclasses import replace

import pytest

from cyclones.case import Dust, Limits, Models, Operating
from cyclones.sizes import LogNormal
from designs.report import result_sections
from designs.report.text import as_text
from tests.designs.report.cases import as_release_1_stored, default_report, report_of, words


def cautious(report):
    return f"{100 * report.result.likely.overall_efficiency[0]:.1f}"


def test_the_likely_range_stands_beside_each_headline_with_its_sentence():
    report = default_report()
    for text in (words("headlines", report), " ".join(as_text(report, "").split()).replace("likely 8", "Likely 8")):
        assert f"Efficiency 96.5 % Likely {cautious(report)} to 98.5 %" in text
        assert report.result.likely.basis in text
        assert "spread" not in text.lower()
        assert "Default 9" not in text


def test_another_model_has_the_defaults_answer_beside_it():
    report = default_report(models=Models("lapple", "stairmand"))
    assert f"Default 96.5 % Likely {cautious(report)} to 98.5 %" in words("headlines", report)
    assert "default 96.5 %" in as_text(report, "")


def test_the_ends_of_the_range_are_numbers_in_exports():
    report = default_report()
    rows = {row.key: row.value for one in result_sections(report.case, report.result, "si") for row in one.rows}
    ends = [rows[f"likely.{end}.cut_size_um"] for end in ("low", "high")]
    assert ends == pytest.approx([3.32 / 1.5, 3.32 * 1.5], rel=0.01)


@pytest.mark.parametrize(
    ("limit", "status", "verdict"),
    [
        (0.88, "Met.", "No check fails."),
        (0.95, "Met with little margin.", "1 limit is met with little margin."),
        (0.97, "Missed.", "1 limit is missed."),
    ],
)
def test_a_limit_is_met_or_thin_or_missed(limit, status, verdict):
    report = default_report(limits=Limits(min_efficiency=limit))
    text = words("checks", report)
    assert text.startswith(f"About the checks {verdict} {status} Overall efficiency: 96.5 %")
    assert (f"At the cautious end of the likely range it is {cautious(report)} %." in text) is (limit == 0.95)
    assert "models" not in text


def test_a_margin_that_is_thin_only_at_turndown_counts():
    report = default_report(limits=Limits(min_efficiency=0.88), operating=Operating(min_flow=1.0))
    assert report.verdict == "1 limit is met with little margin."
    assert report.flagged_checks[0].label == "Overall efficiency (minimum flow)"


def test_a_sheet_repeats_a_check_at_another_flow_only_where_it_is_worse():
    report = default_report(limits=Limits(min_efficiency=0.96), operating=Operating(1.0, 1.5))
    assert [(row.flow, row.status) for row in report.sheet_checks] == [
        ("minimum", "Missed"),
        ("", "Met with little margin"),
    ]


def test_a_warning_takes_away_the_all_clear():
    report = default_report(warnings=("The gas is near its dew point.",))
    assert report.verdict == "No check fails, but there is 1 warning."
    assert not report.all_met


def test_a_stored_result_with_no_likely_range_shows_its_own_spread_and_vote():
    report = as_release_1_stored(default_report(limits=Limits(min_efficiency=0.9)))
    spread = replace(report.result.spread, overall_efficiency=(0.61, 0.985))
    report = replace(report, result=replace(report.result, spread=spread))
    text = words("headlines", report)
    assert "96.5 % Spread 61 to 98.5 %" in text
    assert "stored before CycloneDesk gave a likely range" in text
    assert "Fan power" not in text
    assert "Clift (reconstructed)" in words("checks", report)
    assert "No check fails." not in words("checks", report)


def test_a_stored_result_that_rests_on_a_loading_limit_says_so():
    report = report_of(dust=Dust(2700, 0.5, LogNormal(25, 2.5)), models=Models("muschelknautz", "stairmand"))
    assert any("Calculate it again" in text for text in as_release_1_stored(report).warnings)
    assert not any("Calculate it again" in text for text in report.warnings)
    assert "See the notice" in words("checks", as_release_1_stored(report))  # the page explains it once
