"""Duties that a release sized wrongly. Each file's notes say how."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from cyclones.case import Calibration
from cyclones.design import calculate
from cyclones.fabrication import construct_stage
from designs.casefile import read_case

FAULTS = Path(__file__).parents[2] / "cases" / "faults"
pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("catalogs")]


@pytest.fixture
def size(run_command):
    return lambda name, *flags: run_command("size", FAULTS / f"{name}.json", "--max-stages", "1", *flags).out


def candidates(size, name):
    found = json.loads(size(name, "--json"))["candidates"]
    assert found
    return found


def test_the_solids_acceleration_counts_against_the_limit(size):
    for one in candidates(size, "size-hides-warnings"):
        speed = one["result"]["stages"][0]["inlet_velocity_m_s"]
        assert 1.1 * one["result"]["pressure_drop_pa"] + 5 * 0.404 * speed**2 <= 400  # air is 0.404 kg/m³ at 600 °C
        assert any("explode" in text for text in one["warnings"])


def test_the_warnings_are_in_the_text_the_page_and_the_table(size, study):
    inputs = json.loads((FAULTS / "size-hides-warnings.json").read_text()) | {"stages": None}
    text = " ".join(size("size-hides-warnings").split())
    page = study.page("size", {"max_stages": "1"}, **inputs).partition("Checks and details")[0]
    row = study.table("size", "candidates", {"max_stages": "1"}, **inputs)[-1]["Warnings"]
    for shown in (text, page, row):
        assert (shown.count("burn or explode"), shown.count(", is too hot for")) == (1, 1)
        assert "bringing them up to speed" in shown
    assert "Met even at the cautious end" in text
    assert "Met even at the cautious end" in page


def test_an_efficiency_at_a_size_is_a_requirement(size):
    found = candidates(size, "size-at-size-refused")
    cases = [replace(read_case(one["case"]), calibration=Calibration(1.1, 1.25)) for one in found]
    with_margin = [calculate(case).efficiency_at_size for case in cases]
    assert [case.targets.at_size for case in cases] == pytest.approx([4e-6] * len(cases))
    assert 0.9 - 1e-9 <= min(with_margin) < 0.905
    safe = [one["result"]["likely"]["efficiency_at_size"][0] for one in found if one["met_at_cautious_end"]]
    assert min(safe) >= 0.9 - 1e-9


def test_the_height_limit_is_on_the_machine_with_its_hopper(size):
    for one in candidates(size, "height-limit"):
        case = read_case(one["case"])
        built = construct_stage(case, calculate(case), 0)
        assert built.geometry.total_height + built.hopper.shell_height < built.overall_height <= 4


def test_a_cement_preheater_gets_no_more_cyclones_than_a_bank_holds(run_command):
    found = json.loads(run_command("size", FAULTS / "size-cement.json", "--json").out)
    assert found["candidates"] == []
    assert "the most that sizing lays out" in found["nearest_miss"]["explanation"]
    for key, counts in (("nearest_miss", [16]), ("two_stages", [16, 16])):
        case = read_case(found[key]["case"])
        assert [stage.parallel for stage in case.stages] == counts
        assert calculate(case).pressure_drop_pa == pytest.approx(found[key]["result"]["pressure_drop_pa"])
