import pytest

from designs.report import Row
from designs.revisions.changes import Line, between
from tests.designs.factories import make_inputs, make_revision, revise


@pytest.fixture
def changed(catalogs, team, editor):
    def run(units="si", **changes):
        first = make_revision(team, editor)
        return between(first, revise(first.design, editor, **changes), units)

    return run


def table(groups):
    return {(group.title, line.label): (*line.texts, line.step) for group in groups for line in group.lines}


def test_only_what_differs_is_listed(changed):
    changes = changed(flow=3.0, details={"tag": "CY-1"})
    assert table(changes.inputs) == {
        ("Details", "Tag"): ("–", "CY-1", ""),
        ("Gas", "Flow (actual)"): ("2.5 m³/s", "3 m³/s", "+0.5 m³/s"),
    }
    # The inlet is 0.5 m by 0.25 m.
    assert ("20 m/s", "24 m/s", "+4 m/s") in table(changes.results).values()


def test_the_same_duty_in_other_units_is_no_change(changed):
    gas = {"name": "Air", "temperature": "170.6 degF", "pressure": "1013.25 mbar"}
    assert not changed(gas=gas, flow="9000 m^3/h")


def test_a_change_that_rounding_would_hide_gets_more_digits(changed):
    assert table(changed(flow=2.50001).inputs)["Gas", "Flow (actual)"][:2] == ("2.5 m³/s", "2.50001 m³/s")


def test_a_result_that_moves_only_in_hidden_digits_is_left_out(changed):
    def labels(flow):
        return [label for _, label in table(changed(flow=flow).results)]

    assert "Cut size" not in labels(2.50001)
    assert "Cut size" in labels(2.51)  # 0.2 % finer


def test_changes_are_in_the_readers_units(changed):
    changes = changed("us", gas={"name": "Air", "temperature": "67 degC", "pressure": "1 atm"})
    assert table(changes.inputs)["Gas", "Temperature"][2] == "−18 °F"


def test_an_added_stage_follows_the_first(changed):
    stages = [{"configuration": "lapple", "diameter": 1.1}, *make_inputs()["stages"]]
    changes = changed(stages=stages, limits={"min_efficiency": 0.99})
    assert [group.title for group in changes.inputs] == ["Stage 1", "Stage 2", "Limits"]
    assert ("–", "Missed", "") in table(changes.results).values()


def test_limits_in_different_permits_units_differ_and_are_not_subtracted():
    rows = tuple(Row("", "", 0.05, "ratio", "si", stated_unit=unit) for unit in ("gr/dscf", "g/Nm³ dry"))
    line = Line("Limit", rows)
    assert (line.differs, line.texts, line.step) == (True, ["0.05 gr/dscf", "0.05 g/Nm³ dry"], "")


def test_efficiencies_at_two_sizes_are_not_set_against_each_other(catalogs, team, editor):
    first = make_revision(team, editor, make_inputs(targets={"at_size": "5 µm"}))
    lines = table(between(first, revise(first.design, editor, targets={"at_size": "10 µm"}), "si").results)
    assert lines["Overall performance", "Efficiency at 5 µm"][1:] == ("–", "")
    assert lines["Overall performance", "Efficiency at 10 µm"][::2] == ("–", "")
