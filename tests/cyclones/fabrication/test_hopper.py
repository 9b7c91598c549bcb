"""The hopper, measured from its rolled-up plates against the catch."""

import math
from dataclasses import replace

import pytest

from cyclones.case import Case, Dust, Gas, Models, Stage
from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.fabrication import build, build_stage
from cyclones.fittings.mechanical import Mechanical
from cyclones.sizes import LogNormal
from tests.cyclones.fabrication import plane
from tests.cyclones.fabrication.plane import close, named, roll_tube
from tests.cyclones.fabrication.shapes import LAPPLE, STAIRMAND

CASE = Case(
    gas=Gas(293.15, 101_325, 1.2, 1.8e-5),
    dust=Dust(2000, 0.02, LogNormal(10, 2.5)),
    models=Models("lapple", "shepherd-lapple"),
    stages=(Stage(LAPPLE, 1.0), Stage(STAIRMAND, 0.5, 4)),
    flow=2.0,
    mechanical=Mechanical.current(hopper_hours=8, bulk_density=800),
)


def changed(**choices):
    return replace(CASE, mechanical=replace(CASE.mechanical, **choices))


def rolled(made):
    """The shell's diameter and height, and the cone's bottom diameter and height."""
    diameter, shell = roll_tube(*named(made, "Hopper shell"))
    bottom, cone = diameter, 0
    for part in named(made, "Hopper cone"):
        top, lower, rise = plane.roll_cone(part.blank.outline, part.count, part.thickness)
        assert top == close(bottom)
        bottom, cone = lower, cone + rise
    return diameter, shell, bottom, cone


@pytest.mark.parametrize("index", [0, 1])
@pytest.mark.parametrize(
    "choices", [{}, {"standard": "us", "hopper_outlet_diameter": 0.2}, {"flanges": False, "hopper_hours": 100}]
)
def test_it_holds_the_hours_of_its_own_cyclones_catch_below_the_freeboard(index, choices):
    case = changed(**choices)
    result = calculate(case, spread=False)
    first, second = (stage.efficiency for stage in result.stages)
    hourly = result.stages[index].hopper_catch_kg_s * 3600
    assert 1 <= hourly / (2.0 * 0.02 * 3600 * (first, (1 - first) * second / 4)[index]) < 1.5
    made, dust_outlet = build_stage(case, result, index), (0.25, 0.1875)[index]
    diameter, shell, outlet, cone = rolled(made)
    depth = shell - diameter / 4 - dust_outlet
    held = 800 * math.pi / 4 * (diameter**2 * depth + cone * (diameter**2 + diameter * outlet + outlet**2) / 3)
    assert 1 <= held / hourly / case.mechanical.hopper_hours < 1.06
    assert made.fill_hours == pytest.approx(held / hourly, rel=1e-3)
    assert made.operating_mass == pytest.approx(sum(part.count * part.mass for part in made.parts) + held, rel=1e-4)
    assert math.degrees(math.atan2(cone, (diameter - outlet) / 2)) == pytest.approx(70)
    assert made.all_nozzles[-1].size == close((outlet,))
    assert outlet == close(choices.get("hopper_outlet_diameter", (0.25, 0.2)[index]))

    necks, flanges = named(made, "Hopper neck"), [part for part in made.parts if part.item == 18]
    stack = sum(roll_tube(neck)[1] for neck in necks) + sum(flange.thickness for flange in flanges)
    stack += named(made, "Hopper lid")[0].thickness + shell + cone
    bare = build(result.stages[index].dimensions_m, replace(case.mechanical, hopper_hours=None))
    assert made.overall_height == close(bare.overall_height + stack)
    plane.assert_fit_the_sheet(made, case.mechanical)


def test_its_plates_meet_the_cyclone_each_other_and_the_valve():
    made = build(LAPPLE.scaled(1), CASE.mechanical, catch=0.01)
    [lid], [neck], [outlet] = (named(made, f"Hopper {name}") for name in ("lid", "neck", "outlet flange"))
    diameter, _, bottom, _ = rolled(made)
    assert named(made, "Hopper inlet flange")[0].blank.holes == named(made, "Dust outlet flange")[0].blank.holes
    assert (roll_tube(neck)[0], plane.extent(lid.blank.holes[0])[0]) == close((0.25, 0.25))
    assert plane.extent(lid.blank.outline)[0] == close(diameter + 2 * lid.thickness)
    assert plane.extent(outlet.blank.holes[0])[0] == close(bottom)


def test_a_hopper_much_wider_than_its_cyclone_gets_the_plate_of_its_own_size():
    made = build(LAPPLE.scaled(0.3), CASE.mechanical, catch=0.2)
    assert 1.2 < rolled(made)[0] <= 2.5
    assert (made.parts[0].thickness, named(made, "Hopper shell")[0].thickness) == (0.002, 0.006)


def test_a_stage_that_catches_nothing_gets_the_smallest_hopper_and_no_fill_time():
    made = build(LAPPLE.scaled(1), CASE.mechanical, catch=0.0)
    assert rolled(made)[0] == close(0.38)
    assert made.fill_hours is None


def test_the_result_warns_once_of_air_that_leaks_in():
    assert sum("leaks in" in warning for warning in calculate(CASE, spread=False).warnings) == 1
    assert not any("leaks in" in warning for warning in calculate(changed(hopper_hours=None), spread=False).warnings)


@pytest.mark.parametrize(
    ("case", "field", "cause"),
    [
        (replace(CASE, dust=replace(CASE.dust, loading=0)), "hopper_hours", "needs the dust's loading"),
        (replace(CASE, dust=replace(CASE.dust, sizes=None)), "hopper_hours", "needs the dust's size analysis"),
        (changed(hopper_hours=8000), "hopper_hours", "needs a silo"),
        (changed(bulk_density=None), "bulk_density", "A hopper needs this"),
        (changed(bulk_density=2500), "bulk_density", "particles' own density"),
    ],
)
def test_a_hopper_that_cannot_be_sized_is_refused(case, field, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        calculate(case, spread=False)
    assert refusal.value.field == f"mechanical.{field}"


def test_without_a_catch_the_hopper_is_left_out_in_words():
    made = build(LAPPLE.scaled(1), CASE.mechanical)
    assert made.left_out == ("Hopper",)
    assert "catch" in made.warnings[0]
