import itertools
import math
from xml.etree import ElementTree

import pytest

from cyclones.case import Dust, MeasuredCurve, Models, Stage
from cyclones.sizes import LogNormal
from designs.charts.compare import compare_chart
from designs.charts.fan import fan_chart
from designs.charts.grade import grade_chart
from designs.charts.plot import Curve, Marker, Plot, linear_axis
from tests.designs.report.cases import FAN, STAIRMAND, TWO_STAGES, report_of

CURVE = MeasuredCurve((1, 5, 20), (0.1, 0.5, 0.95), 0.3, 0.2, 1.8e-5, 1.2, 2500)
HEAVY = Dust(2700, 0.5, LogNormal(25, 2.5))


def texts(svg):
    return ElementTree.fromstring(svg).findall(".//{*}text")


def words(svg):
    return [" ".join(text.text.split()) for text in texts(svg)]


def test_the_grade_chart_marks_the_cut_size_at_its_place_on_the_axis():
    x = {text.text: float(text.get("x")) for text in texts(grade_chart(report_of().result))}
    assert x["Cut size 6.2 µm"] == pytest.approx(x["5"] + (x["10"] - x["5"]) * math.log2(6.21 / 5), abs=0.5)


def test_the_grade_chart_shows_each_stage_and_both_dusts():
    shown = words(grade_chart(report_of(stages=TWO_STAGES).result))
    assert {"Stage 1 alone", "Stage 2 alone", "Dust fed, % finer", "Dust emitted, % finer"} <= set(shown)


def test_the_grade_chart_says_why_a_loaded_curve_misses_its_cut_size():
    result = report_of(dust=HEAVY, models=Models("muschelknautz", "stairmand")).result
    assert any("leaving out dust dropped at the inlet" in text for text in words(grade_chart(result)))


def test_with_no_dust_analysis_the_grade_curve_stands_alone():
    shown = words(grade_chart(report_of(dust=Dust(1600, 0, None)).result))
    assert "Grade efficiency" in shown
    assert not any("Dust" in text for text in shown)


def test_the_fans_balance_is_marked_at_its_place_on_both_axes():
    result = report_of(flow=None, fan=FAN).result
    svg = fan_chart(result, "us")
    place, dot = {text.text: text for text in texts(svg)}, ElementTree.fromstring(svg).find("{*}circle")
    left, right = (float(place[tick].get("x")) for tick in ("4000", "6000"))
    low, high = (float(place[tick].get("y")) - 3 for tick in ("4", "8"))
    assert 4000 + 2000 * (float(dot.get("cx")) - left) / (right - left) == pytest.approx(
        result.flow_m3_s * 2118.88, abs=5
    )
    inches = 4 + 4 * (float(dot.get("cy")) - low) / (high - low)
    assert inches == pytest.approx(result.fan.fan_pressure_pa / 249.09, abs=0.02)
    assert fan_chart(report_of().result, "si") == ""


def test_a_curve_stops_where_it_leaves_the_axes():
    axis, line = linear_axis("", 10), Curve("</svg>", (-5, 20), (-10, 40), "red")
    plot = Plot(axis, axis, [line], Marker("", 1), 300, 200)
    path = ElementTree.fromstring(plot.svg("")).find("{*}path[@stroke='red']").get("d")
    assert path == f"M{plot.frame.left:.1f} {plot.frame.bottom:.1f}L{(plot.frame.left + plot.frame.right) / 2:.1f} 17.0"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "count"),
    [
        ({}, 13),
        ({"models": Models("measured-curve", "stairmand", measured_curve=CURVE)}, 14),
        ({"dust": HEAVY, "stages": TWO_STAGES}, 13),
        ({"flow": 0.004, "stages": (Stage(STAIRMAND, 0.05),)}, 13),
    ],
)
def test_every_curve_has_a_number_clear_of_the_others_and_a_standing(changes, count):
    svg = compare_chart(report_of(**changes).result)
    numbers = [text for text in texts(svg) if "font-size: 7.5px" in text.get("style")]
    assert [text.text for text in numbers] == [str(number) for number in range(1, count + 1)]
    places = [(float(text.get("x")), float(text.get("y"))) for text in numbers]
    assert min(math.dist(*pair) for pair in itertools.combinations(places, 2)) > 13  # a circle's width, in points
    legend = [text for text in words(svg) if text[0].isdigit() and "(" in text]
    assert len(legend) == count
    assert any(text.endswith("Clift (reconstructed)") for text in legend)
    assert sum(text.endswith(", chosen") for text in legend) == 1
