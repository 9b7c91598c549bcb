"""Duties on which a switch of models by loading, or sizing with no margin, gives an answer that nobody would sign."""

import json

import pytest

from cyclones.result import NOT_CHECKED

pytestmark = pytest.mark.usefixtures("catalogs")
LABORATORY = ("Lorenz", "Parker", "Patterson")


@pytest.fixture
def answer(run_command, case_files, tmp_path):
    def answer(command, name, *flags, **changes):
        inputs = json.loads((case_files / f"faults/{name}.json").read_text())
        for section, values in changes.items():
            inputs[section] = inputs.get(section, {}) | values
        (tmp_path / "case.json").write_text(json.dumps(inputs))
        return json.loads(run_command(command, tmp_path / "case.json", "--json", *flags).out)

    return answer


def test_fume_escapes_on_both_sides_of_10_g_per_m3(answer):
    above, below = answer("calc", "fume"), answer("calc", "fume", dust={"loading": "9.9 g/m3"})
    assert above["normal_outlet_loading_kg_m3"] == pytest.approx(1570e-6, rel=0.02)
    assert above["checks"][0]["status"] == "missed"
    for key in ("overall_efficiency", "pressure_drop_pa"):
        assert above[key] == pytest.approx(below[key], rel=1e-3)


def test_a_heavy_loading_says_what_its_solids_cost(answer):
    assert any("adds 4400 Pa" in text for text in answer("calc", "heavy-loading")["warnings"])
    assert 4900 < answer("calc", "heavy-loading", dust={"entry_velocity": 0})["pressure_drop_pa"] < 5300


def test_a_workshop_cyclone_at_its_design_speed_raises_no_doubt(answer):
    result = answer("calc", "workshop")
    assert {check["status"] for check in result["checks"]} == {"met"}
    assert (result["warnings"], result["alternatives"], result["stages"][0]["optimum_parallel"]) == ([], [], 1)


@pytest.mark.parametrize(("name", "most"), [("size-boiler", 4), ("size-heavy-dust", 12)])
@pytest.mark.slow
def test_sizing_gives_a_few_proven_bodies_at_a_usual_speed_with_a_margin(answer, name, most):
    best = answer("size", name)["candidates"][0]["result"]
    (stage,) = best["stages"]
    assert 15 <= stage["inlet_velocity_m_s"] <= 27
    assert stage["parallel"] <= most
    assert not stage["configuration"].startswith(LABORATORY)
    assert {(one["severity"], one["code"]) for one in best["notices"]} <= {("note", "hood_loss")}  # as any bank has
    not_met = {(check["key"], check["status"]) for check in best["checks"] if not check["passed"]}
    assert not_met <= {("melting", NOT_CHECKED)}  # the dust is given only by its density
    dust = best["checks"][0]
    escaping, allowed = ((1 - x if dust["key"] == "min_efficiency" else x) for x in (dust["value"], dust["limit"]))
    assert escaping < 0.8 * allowed


@pytest.mark.slow
def test_the_margin_and_the_velocities_can_be_changed(answer):
    flags = ("--max-stages", "1", "--rank-by", "pressure_drop")
    found = answer("size", "size-boiler", "--margin", "1", *flags, limits={"min_inlet_velocity": 10})
    best = found["candidates"][0]["result"]
    assert best["stages"][0]["inlet_velocity_m_s"] < 15
    assert "cut size 1 times and the pressure drop 1 times" in " ".join(found["notes"])
