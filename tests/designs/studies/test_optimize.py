import pytest

from cyclones.design import calculate
from designs.casefile import read_case


@pytest.mark.parametrize("objective", ["cut_size", "efficiency"])
@pytest.mark.slow
def test_every_point_opens_as_the_design_that_was_rated(study, objective):
    settings = {"objective": objective, "points": "3"}
    rows, cases = study.table("optimize", "shapes", settings), study.cases(study.page("optimize", settings))
    assert len(rows) == len(cases) == 3 + 1 + 17
    for row, inputs in zip(rows, cases, strict=True):
        result = calculate(read_case(inputs), spread=False)
        assert float(row["Pressure drop (kPa)"]) == pytest.approx(result.pressure_drop_pa / 1000)
        assert float(row["Efficiency (%)"]) == pytest.approx(100 * result.overall_efficiency)


def test_a_duty_with_no_cyclones_says_what_was_assumed(study):
    assert "The case has no cyclones" in study.page("optimize", {"points": "2"}, stages=None)


def test_too_many_points_are_refused(study):
    assert "from 2 to 50" in study.error(study.page("optimize", {"points": "5000"}), "points")
