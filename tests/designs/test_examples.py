import pytest

from designs.examples import EXAMPLE_INPUTS, create_examples
from designs.models import Design
from designs.saving import calculate_revision

pytestmark = pytest.mark.usefixtures("catalogs")


def test_a_new_design_opens_with_an_example_that_meets_its_limits(team):
    result = calculate_revision(EXAMPLE_INPUTS, team).result
    assert "models" not in EXAMPLE_INPUTS
    assert sum(check.kind == "limit" for check in result.checks) == 2
    assert [check.label for check in result.checks if check.status != "met"] == []
    assert result.warnings == ()


@pytest.mark.parametrize(
    ("tag", "cut_size_um", "efficiency", "pressure_drop"),
    [("EX-1", 6.21, 0.6845, 1070.3), ("EX-2", 3.393, 0.8842, 541.3)],
)
def test_the_textbook_examples_give_what_kuye_printed(team, owner, tag, cut_size_um, efficiency, pressure_drop):
    create_examples(team, owner)
    result = Design.objects.get(tag=tag).latest.result
    assert result.cut_size_um == pytest.approx(cut_size_um, rel=0.01)
    assert result.overall_efficiency == pytest.approx(efficiency, rel=0.01)
    assert result.pressure_drop_pa == pytest.approx(pressure_drop, rel=0.025)


def test_the_invented_examples_pass_their_checks(team, owner):
    create_examples(team, owner)
    for tag in ("EX-3", "EX-4"):
        result = Design.objects.get(tag=tag).latest.result
        checks = [*result.checks, *(check for point in result.operating_points for check in point.checks)]
        assert [check.label for check in checks if check.status != "met"] == []


def test_the_examples_leave_only_what_is_beyond_the_program_unchecked(team, owner):
    for design in create_examples(team, owner):
        subjects = {text.split()[0] for text in design.latest.result.not_checked}
        assert subjects <= {"Supports", "Explosion", "Manifolds"}, design.tag


def test_examples_are_created_once(team, owner):
    assert create_examples(team, owner) == create_examples(team, owner)
    assert Design.objects.count() == 4
