import json

import pytest

from tests.designs.factories import make_inputs

pytestmark = pytest.mark.usefixtures("catalogs")


@pytest.fixture
def case_file(tmp_path):
    path = tmp_path / "case.json"
    path.write_text(json.dumps(make_inputs(limits={"min_efficiency": 0.75})))
    return str(path)


def test_compare_prints_every_model_the_spread_and_the_recommendation(run_command, case_file):
    ran = run_command("compare", case_file)
    assert ran.code == 0
    for words in (
        "Lapple, chosen",
        "Chen-Shi",
        "reconstructed",
        "Spread",
        "Measured error",
        "Mothes-Löffler (checked)",
    ):
        assert words in ran.out


def test_compare_as_json(run_command, case_file):
    spread = json.loads(run_command("compare", case_file, "--json").out)
    errors = [model["measured_error"] for model in spread["efficiency_models"]]
    assert errors == sorted(errors)
    [lapple] = (model for model in spread["efficiency_models"] if model["chosen"])
    assert (lapple["key"], lapple["cut_size_um"]) == ("lapple", pytest.approx(6.21, rel=0.01))
    assert len(lapple["grade_efficiency"]) == len(spread["curve_sizes_um"])
    assert "Lapple" in spread["limits"][0]["missed_by"]


def test_compare_refuses_a_bad_case(run_command, tmp_path):
    (path := tmp_path / "bad.json").write_text(json.dumps(make_inputs(flow=0)))
    ran = run_command("compare", str(path), "--json")
    assert (ran.code, json.loads(ran.out)) == (2, {"error": "flow: Must be above zero."})


def test_validate(run_command):
    assert "It holds 69 of 78 measurements" in run_command("validate").out
    scores = json.loads(run_command("validate", "--json").out)
    assert [len(model["points"]) for model in scores["pressure_drop_models"]] == [11] * 12
    assert [len(model["points"]) for model in scores["efficiency_models"]] == [78] * 13
    assert [len(model["points"]) for model in scores["round_inlet_efficiency_models"]] == [5] * 13
    assert scores["likely_range_holds"]["cut_sizes"] == {"inside": 69, "total": 78}
