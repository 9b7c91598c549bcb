"""Cases on which the default was too hopeful, jumped, or raised no doubt. Each file's notes give its answer."""

import json

import pytest

pytestmark = pytest.mark.usefixtures("catalogs")
UNTESTED = "outside the measured and standard shapes"


@pytest.fixture
def calc(run_command, case_files):
    return lambda name: json.loads(run_command("calc", case_files / f"faults/{name}.json", "--json").out)


def test_a_tonne_of_sand_an_hour_may_emit_tens_of_milligrams(calc):
    result = calc("coarse-dust-emission")
    assert 10e-6 < result["likely"]["normal_outlet_loading_kg_m3"][1] < 100e-6
    assert result["checks"][0]["status"] == "met with little margin"


def test_the_range_of_a_high_throughput_scroll_holds_its_familys_cut_size(calc):
    low, high = calc("high-throughput")["likely"]["cut_size_um"]
    assert low < 13.5 < high


def test_a_millimetre_on_the_dust_outlet_changes_little(calc):
    cone, none = calc("step-no-cone-a"), calc("step-no-cone-b")
    assert 0 <= cone["overall_efficiency"] - none["overall_efficiency"] + 1e-12 < 0.01
    assert any(UNTESTED in text for text in none["warnings"])


@pytest.mark.parametrize(
    ("name", "words"),
    [("shape-long", "total height is 12 ×"), ("shape-pinhole", "dust outlet diameter is 0.03 ×")],
)
def test_a_shape_unlike_any_measured_says_so(calc, name, words):
    (warning,) = (text for text in calc(name)["warnings"] if UNTESTED in text)
    assert words in warning
