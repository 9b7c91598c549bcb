from dataclasses import replace

import pytest

from cyclones.case import Calibration, Limits, Models, Stage
from cyclones.design import calculate
from designs.report import build
from designs.report.text import as_text
from tests.designs.report.cases import COOPER_ALLEY, LAPPLE, as_release_1_stored, html, report_of, words

FRAGMENTS = ("headlines", "checks", "details", "inputs")


def test_a_result_without_a_spread_shows_none():
    report = build(COOPER_ALLEY, calculate(COOPER_ALLEY, spread=False), "si")
    assert "68.4 %" in words("headlines", report)
    assert "spread" not in (words("headlines", report) + words("details", report)).lower()


def test_the_spread_is_never_called_a_confidence_interval():
    report = report_of()
    assert "confidence" not in ("".join(html(name, report) for name in FRAGMENTS) + as_text(report, "")).lower()


def test_a_limit_that_every_model_meets_is_not_flagged():
    assert as_release_1_stored(report_of(limits=Limits(min_efficiency=0.1))).split_limits == []


def test_one_authors_two_models_keep_their_own_standings():
    report = as_release_1_stored(report_of(limits=Limits(min_efficiency=0.6, max_pressure_drop=1200)))
    efficiency, pressure_drop = (limit.met_by + limit.missed_by for limit in report.split_limits)
    assert "Muschelknautz (checked)" in efficiency
    assert "Muschelknautz (reconstructed)" in pressure_drop


@pytest.mark.parametrize("name", ["headlines", "details", "inputs"])
def test_a_reconstructed_model_says_so(name):
    text = words(name, report_of(models=Models("iozia-leith", "stairmand"))).replace("(", "")
    assert text.count("Iozia-Leith") > 0
    assert text.count("Iozia-Leith") == sum(
        text.count(f"Iozia-Leith{gap}reconstructed") for gap in (" ", ", chosen", "")
    )


@pytest.mark.parametrize(("friction", "marked"), [(0.005, False), (0.008, True)])
def test_only_a_constant_off_its_default_is_marked(friction, marked):
    report = report_of(models=Models("lapple", "stairmand", pressure_drop_constants={"wall_friction": friction}))
    assert ("constants overridden" in words("headlines", report)) is marked
    assert ("overridden: the default is 0.005" in words("details", report)) is marked


def test_a_model_outside_its_range_says_so_beside_the_numbers():
    assert "outside its range" not in words("headlines", report_of())
    heavy = report_of(dust=replace(COOPER_ALLEY.dust, loading=0.08))
    assert "Lapple checked outside its range" in words("headlines", heavy)


def test_names_stay_text():
    name = "<script>alert(1)</script>"
    report = report_of(
        gas=replace(COOPER_ALLEY.gas, name=name),
        stages=(Stage(LAPPLE, 1.0, 1, name),),
        calibration=Calibration(1.2, 0.9, source=name),
        warnings=(name,),
    )
    for fragment in FRAGMENTS:
        assert "<script" not in html(fragment, report)
        assert name in words(fragment, report)


def test_the_live_fragments_build_none_of_the_long_tables():
    report = report_of()
    html("headlines", report), html("checks", report)
    assert not {"inputs", "stages", "vortex", "size_classes", "efficiency_models"} & vars(report).keys()


def test_a_warning_comes_before_the_limits_that_are_met():
    text = words("checks", report_of(limits=Limits(min_efficiency=0.1), warnings=("Mind the crane.",)))
    assert text.index("Mind the crane.") < text.index("Met. Overall efficiency")
