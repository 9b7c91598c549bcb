import csv
import json

import pytest

from cyclones.design import calculate
from designs.casefile import read_case
from designs.examples import EXAMPLE_INPUTS
from designs.studies.cases import catalog_shapes
from tests.cyclones.studies.grid import grid_best

pytestmark = pytest.mark.usefixtures("catalogs")
CASES = ["size-cement", "cooper-alley", "sinnott", "solve-diameter", "two-stages"]


@pytest.fixture
def write(tmp_path):
    def write(inputs):
        (tmp_path / "case.json").write_text(json.dumps(inputs))
        return tmp_path / "case.json"

    return write


@pytest.mark.parametrize("name", CASES)
@pytest.mark.slow
def test_every_candidate_rated_again_by_calc_is_the_same_and_meets_every_limit(run_command, case_files, write, name):
    outcome = run_command("size", case_files / f"{name}.json", "--json")
    candidates = json.loads(outcome.out)["candidates"]
    assert (outcome.code, outcome.err) == (0, "")
    assert len(candidates) >= 3
    for candidate in candidates:
        result = json.loads(run_command("calc", write(candidate["case"]), "--json").out)
        assert result == candidate["result"]
        limits = [check for check in result["checks"] if check["kind"] == "limit" or "inlet_velocity" in check["key"]]
        assert "min_efficiency" in {check["key"] for check in limits}
        assert all(check["passed"] for check in limits)


@pytest.mark.slow
def test_no_catalog_shape_on_a_grid_is_one_percent_cheaper_for_the_cement_duty(run_command, case_files):
    path = case_files / "size-cement.json"
    best = json.loads(run_command("size", path, "--json").out)["candidates"][0]
    proven = [shape for shape in catalog_shapes() if shape.proven]
    assert best["cost"]["yearly_cost"] <= 1.01 * grid_best(read_case(json.loads(path.read_text())), proven, 1, 60)


@pytest.mark.parametrize("name", CASES)
def test_screen_and_optimize_work_on_every_kind_of_case(run_command, case_files, name):
    path = case_files / f"{name}.json"
    screened = json.loads(run_command("screen", path, "--json").out)
    front = json.loads(run_command("optimize", path, "--json", "--points", 3).out)["front"]
    assert screened["responses"]["euler_number"]["main_effects"][0] == "outlet_diameter"
    assert len(front) >= 2
    for point in front:
        case = read_case(point["case"])
        result = calculate(case)
        assert result.stages[0].cut_size_um == pytest.approx(point["cut_size_um"])
    assert calculate(read_case(screened["optimum"]["case"])).stages[0].inlet_velocity_m_s == pytest.approx(
        screened["inlet_velocity_m_s"], rel=2e-3
    )


@pytest.mark.parametrize(
    ("arguments", "words", "heading"),
    [
        (["size", "--rank-by", "height", "--max-stages", "1"], "lowest height first", "Height (ft)"),
        (["screen", "--table", "effects"], "The most desirable shape", "Standardised"),
        (["optimize", "--points", "2", "--objective", "efficiency"], "The front", "Pressure drop (inH2O)"),
    ],
)
def test_prints_tables_and_writes_csv(run_command, write, tmp_path, arguments, words, heading):
    outcome = run_command(
        arguments[0], write(EXAMPLE_INPUTS), *arguments[1:], "--units", "us", "-o", tmp_path / "a.csv"
    )
    assert words in outcome.out
    with (tmp_path / "a.csv").open(encoding="utf-8-sig") as file:
        assert float(next(csv.DictReader(file))[heading]) != 0


def test_when_nothing_fits_there_are_no_candidates_and_a_nearest_miss(run_command, write):
    outcome = run_command(
        "size", write(EXAMPLE_INPUTS | {"limits": {"min_efficiency": 0.5, "max_pressure_drop": 10}}), "--json"
    )
    found = json.loads(outcome.out)
    assert (outcome.code, found["candidates"]) == (0, [])
    assert "max_pressure_drop" in found["nearest_miss"]["missed"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["screen", "--stage", "2"], "stage: This design has 1 stage"),
        (["screen", "--range", "height", "1", "2"], '--range: There is no ratio "height"'),
        (["screen", "--range", "total_height", "1", "x"], "--range: Give two numbers"),
        (["screen", "--euler-weight", "nan"], "euler_weight: Must be a finite number"),
        (["optimize", "--range", "total_height", "5", "3"], "bounds.total_height: The highest"),
        (["optimize", "--points", "1"], "points: Must be from 2 to 50"),
    ],
)
def test_bad_input_exits_with_2_and_one_message(run_command, write, arguments, words):
    plain, as_json = (
        run_command(arguments[0], write(EXAMPLE_INPUTS), *arguments[1:], *more) for more in ([], ["--json"])
    )
    assert (plain.code, plain.out, as_json.code) == (2, "", 2)
    assert words in plain.err
    assert words in json.loads(as_json.out)["error"]
