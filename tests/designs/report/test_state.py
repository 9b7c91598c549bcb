"""The line that sums a result up, and the list of what was not checked."""

from dataclasses import replace

import pytest

from cyclones import Case, Dust, Gas, LogNormal, Stage, calculate
from cyclones.case import Operating
from cyclones.result import Check
from cyclones.sentences import warn
from designs.report import build
from designs.report.text import as_text
from designs.serializer import load_result, to_json, to_stored

DUST = Dust(density=2700, loading=0.005, sizes=LogNormal(20, 2.5))
CASE = Case(Gas.air(333.15), DUST, stages=(Stage.standard("stairmand-he", 0.9),), flow=1.389)


@pytest.fixture(scope="module")
def result():
    return calculate(CASE, spread=False)


def missed(key, kind, stage=1):
    return Check(key, key, False, 2.0, "≤", 1.0, "ratio", "Change it.", kind, stage)


def test_an_ordinary_duty_still_says_what_was_not_checked(result):
    assert (result.state, result.not_checked) == ("No check fails.", ("Supports", "Explosion protection"))
    assert "Not checked: supports; explosion protection." in as_text(build(CASE, result, "si"), "Case")


def test_the_worst_comes_first_and_a_check_counts_once(result):
    checks = (
        missed("lip", "rule"),
        missed("lip", "rule", 2),
        missed("max_height", "limit"),
        missed("strength", "rule"),
    )
    warnings = (warn("a", "Doubt."), warn("b", "Aside.", "note"), warn("c", "Danger.", "hazard"))
    report = build(CASE, replace(result, checks=checks, warnings=warnings), "si")
    assert report.verdict == report.result.state
    assert report.verdict == (
        "There is 1 hazard. 1 service check is missed. 1 limit is missed. 1 design rule is broken. There is 1 warning."
    )
    assert [one.status for one in report.concerns] == ["Hazard", "Missed", "Missed", "Outside rule", "Outside rule"]
    text = as_text(report, "Case")
    assert text.index("Hazard: Danger.") < text.index("Change it.") < text.index("Doubt.") < text.index("Note: Aside.")


def test_a_check_that_could_not_be_made_is_neither_met_nor_missed(result):
    stored = to_stored(replace(result, checks=(Check.skip("melting", "Melting", "no melting point"),)))
    assert (stored["checks"][0]["status"], stored["checks"][0]["passed"]) == ("not checked", None)
    report = build(CASE, load_result(stored), "si")
    assert report.verdict == "No check fails. Not every check could be made."
    assert not (report.checks or report.concerns or report.all_met)


def test_an_old_result_has_not_passed_the_checks_that_came_later(result):
    old = load_result({key: value for key, value in to_json(result).items() if key not in ("state", "not_checked")})
    assert old.state == "No check fails. Strength and service were not checked."
    assert old.not_checked[0].startswith("Strength and service")
    assert not build(CASE, old, "si").all_met


def test_a_check_that_could_not_be_made_is_not_counted_at_another_flow():
    result = calculate(replace(CASE, operating=Operating(min_flow=1.2)), spread=False)
    checks = (Check.skip("dust_outlet", "Dust outlet", "no sizes"), missed("max_height", "limit"))
    points = tuple(replace(point, checks=checks) for point in result.operating_points)
    table = build(CASE, replace(result, operating_points=points), "si").operating
    assert [line.cells[0].text for line in table.lines if line.label == "Checks met"] == ["0 of 1"]
