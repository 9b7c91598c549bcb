"""A transition's pattern, folded on its own bend lines by its own angles."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from cyclones.fabrication import build
from cyclones.fittings.mechanical import Mechanical
from cyclones.inlet import Inlet
from tests.cyclones.fabrication import plane
from tests.cyclones.fabrication.plane import close, named
from tests.cyclones.fabrication.shapes import HIGH_FLOW, LAPPLE, STAIRMAND, TUBE, WORKSHOP

DESIGNS = [
    (STAIRMAND.scaled(1.0), Mechanical(transition_diameter=0.355)),
    (STAIRMAND.scaled(0.05), Mechanical(transition_diameter=0.018)),
    (LAPPLE.scaled(0.6), Mechanical(transition_diameter=0.1, standard="us")),
    (LAPPLE.scaled(0.6), Mechanical(transition_diameter=0.5, thickness=0.012, flanges=False)),
    (HIGH_FLOW.scaled(0.8, Inlet("scroll")), Mechanical(transition_diameter=0.5)),
    (LAPPLE.scaled(7.0), Mechanical(transition_diameter=3.0)),
]


def on_any_sheet(mechanical):
    return replace(mechanical, sheet_length=30, sheet_width=30)


def folded(blank):
    """The outline's corners in space, and which of them are at the round end."""
    flat = np.array([(vertex.x, vertex.y, 0) for vertex in blank.outline])
    points, round_end = flat.copy(), np.zeros(len(flat), bool)
    for line, angle in reversed(list(zip(blank.bend_lines, blank.bend_angles, strict=True))):
        start, end = (np.hypot(*(flat[:, :2] - point).T).argmin() for point in line)
        round_end[end] = True
        if end - start > 1:
            axis = (flat[end] - flat[start]) / math.dist(flat[end], flat[start])
            up = np.sign(np.cross(axis, flat[start + 1] - flat[start])[2])
            beyond = slice(start + 1, end)
            points[beyond] = flat[start] + Rotation.from_rotvec(up * angle * axis).apply(points[beyond] - flat[start])
    return points, round_end


@pytest.mark.parametrize(("shape", "mechanical"), DESIGNS)
def test_two_halves_fold_from_the_inlets_rectangle_to_the_ducts_circle(shape, mechanical):
    made = build(shape, on_any_sheet(mechanical))
    half, plate = named(made, "Transition")[0], made.construction.thickness
    assert half.count == 2
    points, round_end = folded(half.blank)
    square = points[~round_end]
    across, up = (side / np.linalg.norm(side) for side in (square[1] - square[0], square[0] - square[-1]))
    x, y, z = ((points - (square[0] + square[-1]) / 2) @ np.array([across, up, np.cross(across, up)]).T).T

    width, height = (shape.inlet_width + plate) / 2, (shape.inlet_height + plate) / 2
    corners = [(0, height), (width, height), (width, 0), (width, -height), (0, -height)]
    assert np.column_stack([x, y])[~round_end] == close(np.array(corners))
    assert z[~round_end] == close(0)
    assert abs(z[round_end]) == close(made.construction.transition.length)
    rim, radius = (x + 1j * y)[round_end], (mechanical.transition_diameter + plate) / 2
    assert abs(rim) == close(radius)
    assert abs(rim[1:] + rim[:-1]) / 2 == close(radius)  # the middles of the flats
    assert abs(np.diff(rim)).sum() == close(math.pi * radius)
    assert rim[[0, -1]].real == close(0)  # so the seams meet the other half's
    assert math.degrees(math.atan(max(abs(radius - width), abs(radius - height)) / abs(z).max())) <= 15


@pytest.mark.parametrize(("shape", "mechanical"), DESIGNS)
def test_a_transition_that_exceeds_the_sheet_is_split_and_loses_no_plate(shape, mechanical):
    small = replace(
        mechanical, sheet_length=max(0.4 * shape.diameter, 0.1), sheet_width=max(0.25 * shape.diameter, 0.1)
    )
    split, whole = build(shape, small), build(shape, on_any_sheet(mechanical))
    plane.assert_fit_the_sheet(replace(split, parts=named(split, "Transition")), small)
    area = sum(part.count * plane.shape_of(part.blank).area for part in named(split, "Transition, half"))
    assert area == pytest.approx(named(whole, "Transition")[0].total_area)


def bolt_holes(parts):
    """Of a flange that is in one piece, from its middle."""
    [flange] = parts
    centres = np.array([plane.points_of(hole, 8).mean(axis=0) for hole in flange.blank.holes])
    return plane.extent(flange.blank.holes[0]), centres[1:] - centres[0]


@pytest.mark.parametrize("shape", [LAPPLE.scaled(0.6), WORKSHOP.scaled(0.6, Inlet("round"))])
def test_its_flanges_carry_its_ends_and_bolt_to_the_inlet(shape):
    made = build(shape, Mechanical(transition_diameter=0.25))
    opening, holes = bolt_holes(named(made, "Transition flange, at the inlet"))
    assert opening == close((shape.inlet_height, shape.inlet_width))
    assert holes == close(bolt_holes(named(made, "Gas inlet flange"))[1])
    assert bolt_holes(named(made, "Transition flange, at the duct"))[0] == close(0.25)
    assert [(nozzle.mark, nozzle.size) for nozzle in made.all_nozzles[3:]] == [("N4", (0.25,))]


def test_its_flange_in_bars_makes_the_same_frame():
    whole, bars = (
        named(
            build(LAPPLE.scaled(3), Mechanical(transition_diameter=1.2, sheet_width=width)),
            "Transition flange, at the i",
        )
        for width in (1.5, 0.5)
    )
    assert len(whole) == 1 < len(bars)
    assert sum(part.total_area for part in bars) == pytest.approx(whole[0].total_area)


@pytest.mark.parametrize("duct", [0.125, 0.2])
def test_a_round_inlet_gets_a_cone(duct):
    made = build(WORKSHOP.scaled(0.45, Inlet("round")), Mechanical(transition_diameter=duct))
    [cone] = named(made, "Transition cone")
    rolled = plane.roll_cone(cone.blank.outline, cone.count, cone.thickness)
    assert rolled == close((max(duct, 0.15), min(duct, 0.15), made.construction.transition.length))


def test_a_pipe_of_the_ducts_size_needs_none():
    made = build(WORKSHOP.scaled(0.45, Inlet("round")), Mechanical(transition_diameter=0.15))
    assert (named(made, "Transition"), made.warnings) == ([], ())


def test_an_axial_inlet_gets_none_and_says_why():
    made = build(TUBE.scaled(0.25, Inlet("axial")), Mechanical(transition_diameter=0.15))
    assert not named(made, "Transition")
    assert "from a housing" in made.warnings[0]


def test_a_duct_far_from_the_inlets_area_is_warned_of():
    assert Mechanical(transition_diameter=0.4).warnings(STAIRMAND.scaled(1), 300) == []
    [warning] = Mechanical(transition_diameter=0.8).warnings(STAIRMAND.scaled(1), 300)
    assert "0.2 times the inlet velocity, so dust may settle there. A duct of 356.8 mm" in warning
