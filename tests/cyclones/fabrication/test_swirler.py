"""An axial inlet's vanes, whose edges are wound on to the hub and the barrel."""

import math
from dataclasses import replace

import numpy as np
import pytest

from cyclones.fabrication import build
from cyclones.fittings.mechanical import Mechanical
from cyclones.geometry import Ratios
from cyclones.inlet import Inlet
from tests.cyclones.fabrication import plane
from tests.cyclones.fabrication.plane import close, figures, named, roll_tube
from tests.cyclones.fabrication.shapes import LAPPLE, SWIRLERS, TUBE


@pytest.fixture(scope="module", params=SWIRLERS)
def design(request):
    shape, mechanical = SWIRLERS[request.param]
    return shape, build(shape, replace(mechanical, sheet_length=30, sheet_width=30)), mechanical


def hub_radius(made):
    [tube] = [part for part in made.parts if part.name == "Hub"] or named(made, "Vortex finder")
    return roll_tube(tube)[0] / 2 + tube.thickness


def test_a_vanes_edges_lie_on_the_hub_and_the_barrel_from_top_to_bottom(design):
    shape, made, _ = design
    hub, barrel, height = hub_radius(made), shape.diameter / 2, shape.inlet_height
    edges = np.zeros(2)
    for part in named(made, "Vane"):
        sides = [(curved, plane.run_length(points)) for curved, points in plane.sides(part.blank.outline, 60)]
        ends = [index for index, (curved, length) in enumerate(sides) if not curved and length == close(barrel - hub)]
        assert len(ends) == 2
        between = sum(length for _, length in sides[ends[0] + 1 : ends[1]])
        other = sum(length for _, length in sides) - between - 2 * (barrel - hub)
        edges += np.sort([between, other]) * part.count / shape.inlet.vanes

    # Midway across, laid flat: a straight line at the vane's angle, or a circle that bends from upright to it.
    angle, steps = math.radians(shape.inlet.vane_angle_degrees), np.linspace(0, 1, 2001)
    if shape.inlet.vane_shape == "straight":
        depth, run = height * steps, height * steps / math.tan(angle)
    else:
        bent = steps * (math.pi / 2 - angle)
        depth, run = np.array([np.sin(bent), 1 - np.cos(bent)]) * height / math.sin(bent[-1])
    turn = run / ((hub + barrel) / 2)
    for radius, length in zip((hub, barrel), edges, strict=True):
        helix = np.column_stack([radius * np.cos(turn), radius * np.sin(turn), depth])
        assert length == close(np.linalg.norm(np.diff(helix, axis=0), axis=1).sum())
    assert figures(part)["Turn about the axis"] == pytest.approx(turn[-1])


def test_the_hub_is_closed_to_the_vortex_finder(design):
    shape, made, _ = design
    finder = shape.outlet_diameter + 2 * made.construction.thickness
    if not (rings := named(made, "Hub ring")):
        assert shape.diameter - 2 * shape.inlet_width <= finder + 2 * made.construction.thickness
        return
    [ring], tube = rings, named(made, "Hub")[0]
    assert 2 * hub_radius(made) == close(shape.diameter - 2 * shape.inlet_width)
    assert plane.extent(ring.blank.outline)[0] == close(2 * hub_radius(made))
    assert plane.extent(ring.blank.holes[0])[0] == close(finder)
    assert roll_tube(tube)[1] + ring.count * ring.thickness == close(shape.inlet_height)


def test_the_barrel_is_a_plain_tube_with_no_roof_or_duct(design):
    shape, made, _ = design
    assert roll_tube(*named(made, "Barrel")) == close((shape.diameter, shape.barrel_height))
    assert not named(made, "Roof") + named(made, "Inlet") + named(made, "Gas inlet")


@pytest.mark.parametrize("shape", ["straight", "curved"])
def test_vanes_that_exceed_the_sheet_are_split_and_lose_no_plate(shape):
    geometry = TUBE.scaled(2.0, Inlet("axial", vane_shape=shape))
    small = Mechanical(sheet_length=0.9, sheet_width=0.45)
    split, whole = build(geometry, small), build(geometry, Mechanical(sheet_length=10, sheet_width=10))
    plane.assert_fit_the_sheet(split, small)
    assert sum(part.total_area for part in named(split, "Vane")) == pytest.approx(
        named(whole, "Vane")[0].total_area, rel=1e-3
    )


def test_vanes_are_of_the_nearest_stock():
    geometry = TUBE.scaled(0.2286, Inlet("axial"))  # rated at 0.072 in
    assert named(build(geometry, Mechanical()), "Vane")[0].thickness == 0.002
    assert named(build(geometry, Mechanical(standard="us")), "Vane")[0].thickness_name == "14 ga"


def test_plate_that_takes_much_of_the_rated_flow_area_is_warned_of():
    geometry = LAPPLE.scaled(0.2, Inlet("axial"))
    assert build(geometry, Mechanical()).warnings == ()
    # 42 mm × (2π 79 mm sin 25° − 8 × 1.5 mm) over 50 mm × (2π 75 mm sin 25° − 8 × 1.6 mm)
    assert "leave 89 % of the flow area" in build(geometry, Mechanical(thickness=0.008)).warnings[0]


def test_vanes_below_the_vortex_finders_lip_are_left_out():
    made = build(Ratios(0.6, 0.2, 0.5, 0.5, 1.5, 4, 0.4).scaled(0.25, Inlet("axial")), Mechanical())
    assert made.left_out == ("Hub", "Vanes")
    assert "at least 150 mm" in made.warnings[0]
