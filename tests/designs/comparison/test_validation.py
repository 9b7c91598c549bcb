import math
from dataclasses import asdict
from pathlib import Path

import pytest
from django.urls import reverse

from cyclones.accuracy.recommendation import recommend
from cyclones.case import Gas
from cyclones.geometry import RATIO_NAMES
from cyclones.models.ranges import SHAPE_SPAN
from designs.comparison.scores import Scoreboard
from materials.models import Configuration, Measurement
from tests.cyclones.builders import LAPPLE

pytestmark = pytest.mark.usefixtures("catalogs")


def add_cimbalas_cyclone(**measured):
    conditions = {"temperature_k": 298, "diameter_m": 0.45, "gas_density": 1.184, "viscosity": 1.849e-5}
    velocity = 0.55 / (0.125 * 0.45**2)
    Measurement.objects.create(
        cyclone="<b>Rig</b>", source="Test", inlet_velocity_m_s=velocity, **conditions, **asdict(LAPPLE), **measured
    )


def score(scores, key):
    return next(one for one in scores if one.key == key)


@pytest.mark.slow
def test_the_page_scores_every_model_and_says_what_that_is_worth(client, viewer):
    add_cimbalas_cyclone(cut_size_um=5.0, particle_density=730, loading=0.002)
    client.force_login(viewer)
    page = client.get(reverse("comparison:validation")).text
    for words in (
        "were chosen with the supplied measurements in view",
        "It holds 70 of 79 measurements",
        "11 measured Euler numbers",
        "All of them come from Chen and Shi",
        "Predicted against measured Euler number, for each of 12 models",
        "Predicted against measured cut size (µm), for each of 13 models",
        "Cut size by rig: lengths unknown",
        "Cut size by rig: round inlets",
        "With a round inlet, the likely range holds 5 of 5",
        "Bregolin, Danieli and Masi",
        "&lt;b&gt;Rig&lt;/b&gt; (1)",
    ):
        assert words in page
    assert "<b>Rig" not in page


@pytest.mark.parametrize(("key", "sure", "everything"), [("consensus", 17, 22), ("mothes-loeffler", 20, 33)])
def test_the_published_table_of_errors(key, sure, everything):
    found = score(Scoreboard.load().cut_size_scores, key)
    known = found.among(("known", "likely"))
    assert (len(known.points), round(100 * known.mean_error)) == (19, sure)
    assert (len(found.points), round(100 * found.mean_error)) == (78, everything)


def test_the_errors_on_the_handbook_types():
    scores = Scoreboard.load().handbook_cut_size_scores
    assert [round(100 * point.error) for point in score(scores, "mothes-loeffler").points] == [-25, -22]
    tsn_11, tsn_15 = score(scores, "consensus").points
    assert round(100 * tsn_15.error) == -2
    # By hand: Barth gives 3.459 µm and the slip length is 0.2011 µm, so d(d + 0.2011) = 3.459². That is −7.9 %.
    assert tsn_11.predicted == pytest.approx(3.360, abs=0.001)


def test_the_manual_has_todays_errors():
    manual = (Path(__file__).parents[3] / "docs/validation.md").read_text("utf-8").replace(" (default)", "")
    for one in Scoreboard.load().cut_size_scores:
        parts = (one, one.among(("known", "likely")), one.among(("unknown",)))
        assert f"| `{one.key}` | {' | '.join(f'{100 * part.mean_error:.0f} %' for part in parts)} |" in manual
    for one in Scoreboard.load().euler_scores:
        worst = f"{100 * one.worst_error:+.1f}".replace("-", "−")
        assert f"| `{one.key}` | {100 * one.mean_error:.1f} % | {worst} % |" in manual


def test_what_the_likely_range_holds():
    board = Scoreboard.load()
    held = {key: str(count) for key, count in board.held.items()}
    assert (held["cut_sizes"], held["euler_numbers"]) == ("69 of 78", "11 of 11")
    assert held["handbook_euler_numbers"] == "2 of 2"
    [largest] = score(board.cut_size_scores, "consensus").by_rig()["900 mm"].points
    assert round(largest.measured / largest.predicted, 1) == 1.4  # "40 % coarser than predicted"


def test_the_round_inlets_are_scored_with_their_pipe():
    points = score(Scoreboard.load().round_inlet_scores, "consensus").points
    assert [point.measured for point in points] == [2.52, 2.35, 2.44, 2.72, 2.33]
    assert max(abs(point.error) for point in points) < 0.2
    flows = [
        row.inlet_velocity_m_s * math.pi / 4 * (row.inlet_width * row.diameter_m) ** 2 * 60_000
        for row in Measurement.objects.filter(inlet_kind="round")
    ]
    assert flows == pytest.approx([6.7, 7.0, 5.0, 24.0, 28.1], rel=1e-4)  # L/min


def test_the_span_of_shapes_is_that_of_the_catalogs():
    rows = [*Measurement.objects.all(), *Configuration.objects.all()]
    for name in RATIO_NAMES:
        ratios = [getattr(row, name) for row in rows if name != "inlet_height" or row.inlet.kind != "round"]
        assert SHAPE_SPAN[name] == (min(ratios), max(ratios))
    assert SHAPE_SPAN["cone_height"][0] == pytest.approx(min(row.total_height - row.barrel_height for row in rows))
    manual = (Path(__file__).parents[3] / "docs/models.md").read_text("utf-8")
    assert " | ".join("{:g} to {:g}".format(*SHAPE_SPAN[name]) for name in RATIO_NAMES) in manual


def test_the_recommended_pressure_drop_model_has_the_lowest_mean_error():
    scores, air = Scoreboard.load().euler_scores, Gas(293, 1e5, 1.2, 1.8e-5)
    assert scores[0] == min(scores, key=lambda one: abs(one.worst_error))
    assert scores[0].key == recommend(air, 0).pressure_drop.key
    loaded = recommend(air, 0.05).pressure_drop
    assert f"about {round(100 * score(scores, loaded.key).bias, -1):.0f} % high" in loaded.reason


def test_mean_and_worst_error():
    """Shepherd and Lapple give 8 for Lapple's shape."""
    Measurement.objects.update(retired=True)
    add_cimbalas_cyclone(euler_measured=10)
    add_cimbalas_cyclone(euler_measured=8 / 1.1)
    found = score(Scoreboard.load().euler_scores, "shepherd-lapple")
    assert (found.mean_error, found.worst_error, found.bias) == pytest.approx((0.15, -0.2, -0.05))


def test_it_takes_in_an_administrators_cut_size():
    Measurement.objects.update(retired=True)
    add_cimbalas_cyclone(cut_size_um=5.0, particle_density=730, loading=0.002)
    assert score(Scoreboard.load().cut_size_scores, "lapple").mean_error == pytest.approx(5.59987 / 5 - 1, abs=1e-5)


def test_it_works_with_no_measurements(client, viewer):
    Measurement.objects.update(retired=True)
    client.force_login(viewer)
    assert "The catalog has no measurements" in client.get(reverse("comparison:validation")).text
