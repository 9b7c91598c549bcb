import math
import struct

import numpy as np
import pytest
import shapely
from scipy.integrate import dblquad, quad

from cyclones.fabrication.stl import gas_volume, gas_volume_stl
from cyclones.fittings.mechanical import Mechanical
from cyclones.geometry import Ratios
from cyclones.inlet import Inlet
from tests.cyclones.fabrication.shapes import LAPPLE, NAMED, PIPES, SCROLLS, STERN, SWIRLERS, TUBE, random_designs

DESIGNS = [
    *NAMED.values(),
    (STERN.scaled(1), Mechanical(edition=1)),
    (Ratios(0.5, 0.2, 0.5, 1.99, 1, 2.5, 0.25).scaled(1), Mechanical()),  # the vortex finder's plate meets the cone
    *random_designs(12, seed=3),
    *SCROLLS.values(),
    *PIPES.values(),
    *SWIRLERS.values(),
]


def read(stl):
    """Normals and corners, in mm."""
    [count] = struct.unpack_from("<I", stl, 80)
    rows = np.frombuffer(stl, [("numbers", "<f4", 12), ("attribute", "<u2")], offset=84)["numbers"].astype(float)
    assert len(rows) == count
    return rows[:, :3], rows[:, 3:12].reshape(-1, 3, 3)


def enclosed(triangles):
    return np.linalg.det(triangles).sum() / 6e9


@pytest.mark.parametrize(("geometry", "mechanical"), DESIGNS)
def test_the_mesh_is_one_watertight_shell_of_the_calculated_volume(geometry, mechanical):
    normals, triangles = read(gas_volume_stl(geometry, mechanical))
    corners, starts = np.unique(triangles.reshape(-1, 3).view("V24"), return_inverse=True)
    starts = starts.reshape(-1, 3)
    ends = np.roll(starts, 1, axis=1)
    edges = np.unique(starts * len(corners) + ends)
    assert len(edges) == starts.size  # each is used once, and once the other way
    assert np.array_equal(edges, np.unique(ends * len(corners) + starts))
    assert len(corners) - len(edges) // 2 + len(triangles) == 2  # Euler: a ball, with no handle
    assert np.linalg.norm(normals, axis=1) == pytest.approx(1, abs=1e-5)
    flats = 5e-4 if geometry.inlet.kind == "axial" else 2e-4  # a swirler's walls are faceted in two directions
    assert enclosed(triangles) == pytest.approx(gas_volume(geometry, mechanical), rel=flats)


def test_the_volume_of_a_one_metre_lapple_by_hand():
    barrel, cone = math.pi * 0.5**2 * 2, math.pi * 2 / 3 * (0.5**2 + 0.5 * 0.125 + 0.125**2)
    stub, plate = math.pi * 0.25**2 * 0.254, math.pi * (0.254**2 - 0.25**2) * 0.625
    duct = 0.5 * quad(lambda y: 0.75 - math.sqrt(0.25 - y**2), 0.25, 0.5)[0]
    volume = barrel + cone + stub - plate + duct
    assert gas_volume(LAPPLE.scaled(1), Mechanical()) == pytest.approx(volume)
    assert enclosed(read(gas_volume_stl(LAPPLE.scaled(1), Mechanical()))[1]) == pytest.approx(volume, rel=2e-4)


@pytest.mark.parametrize(("rotation", "sense"), [("clockwise", -1), ("counterclockwise", 1)])
def test_gas_that_enters_the_inlet_turns_the_chosen_way(rotation, sense):
    normals, triangles = read(gas_volume_stl(LAPPLE.scaled(1), Mechanical(rotation=rotation)))
    face = (np.abs(triangles[:, :, 0]) == 750).all(axis=1)
    points = triangles[face].reshape(-1, 3)
    assert np.ptp(points, axis=0) == pytest.approx((0, 250, 500))
    assert np.sign(np.cross(points.mean(axis=0), -normals[face][0])[2]) == sense


def test_a_scroll_is_not_invented():
    stl = gas_volume_stl(STERN.scaled(1), Mechanical(edition=1))
    assert b"NO INLET: it needs a scroll" in stl[:80]
    assert np.linalg.norm(read(stl)[1][:, :, :2], axis=2).max() == pytest.approx(500)


def added_by(inlet, ratios=TUBE):
    """What an inlet adds to the mesh of a 1 m body of 4 mm plate, whose duct is 900 mm long, and to its volume."""
    chosen, closed = Mechanical(inlet_duct_length=0.9), (ratios.scaled(1), Mechanical(inlet_duct_length=0.01))
    geometry = ratios.scaled(1, inlet)
    meshed = enclosed(read(gas_volume_stl(geometry, chosen))[1]) - enclosed(read(gas_volume_stl(*closed))[1])
    return meshed, gas_volume(geometry, chosen) - gas_volume(*closed)


@pytest.mark.parametrize("wrap", [90, 180, 300, 360])
@pytest.mark.parametrize(("kind", "outer"), [("scroll", 0.7), ("half-scroll", 0.6)])
def test_a_scrolls_volume_by_plane_geometry(kind, outer, wrap):
    angles, radii = np.radians(np.linspace(0, wrap, 2000)), np.linspace(outer, 0.5, 2000)
    spiral = shapely.Polygon([(0, 0), *zip(radii * np.sin(angles), -radii * np.cos(angles), strict=True)])
    plan = shapely.make_valid(spiral).union(shapely.box(-0.9, -outer, 0, 0.2 - outer))
    outside = plan.difference(shapely.Point(0, 0).buffer(0.5, quad_segs=500)).area
    # This plan has a sharp tongue, and the mesh has the plate's blunt one.
    assert added_by(Inlet(kind, wrap)) == pytest.approx((0.4 * outside,) * 2, rel=1e-3)


def test_a_pipes_volume_by_integration():
    def half(y):
        return math.sqrt(0.1**2 - (y - 0.4) ** 2)

    volume = dblquad(lambda _, y: 0.9 - math.sqrt(0.25 - y**2), 0.3, 0.5, lambda y: -half(y), half)[0]
    meshed, calculated = added_by(Inlet("round"))
    assert calculated == pytest.approx(volume)
    assert meshed == pytest.approx(
        volume, abs=2e-5 * gas_volume(TUBE.scaled(1), Mechanical())
    )  # the body's flats differ


def test_a_swirlers_volume_from_the_area_of_a_screw():
    lead = 0.4 * math.tan(math.radians(25))  # its fall in a radian
    screw = 0.4 / lead * quad(lambda radius: math.hypot(radius, lead), 0.3, 0.5)[0]
    solid = math.pi * (0.3**2 - 0.279**2) * 0.4 + 8 * 0.008 * screw
    meshed, calculated = added_by(Inlet("axial"))
    assert calculated == pytest.approx(-solid)
    assert meshed == pytest.approx(-solid, abs=5e-4 * gas_volume(TUBE.scaled(1), Mechanical()))


@pytest.mark.parametrize(("rotation", "sense"), [("clockwise", -1), ("counterclockwise", 1)])
def test_the_vanes_turn_falling_gas_the_chosen_way_at_their_angle(rotation, sense):
    normals, triangles = read(gas_volume_stl(TUBE.scaled(1, Inlet("axial")), Mechanical(rotation=rotation)))
    x, y, z = triangles.mean(axis=1).T
    radius = np.hypot(x, y)
    vanes = (abs(radius - 400) < 15) & (z < -1) & (z > -399)
    onward = (normals[:, 1] * x - normals[:, 0] * y) / radius
    slopes = np.degrees(np.arctan(onward[vanes] / normals[vanes, 2]))
    assert slopes.mean() == pytest.approx(sense * 25, abs=0.1)


@pytest.mark.parametrize("kind", ["round", "scroll", "half-scroll"])
def test_every_side_inlet_has_its_true_face(kind):
    geometry = TUBE.scaled(1, Inlet(kind))
    triangles = read(gas_volume_stl(geometry, Mechanical(inlet_duct_length=0.9)))[1]
    face = triangles[(triangles[:, :, 0] == 900).all(axis=1)]
    areas = np.linalg.norm(np.cross(face[:, 1] - face[:, 0], face[:, 2] - face[:, 0]), axis=1) / 2
    assert areas.sum() == pytest.approx(math.pi * 100**2 if kind == "round" else 400 * 200, rel=2e-4)
    middle = {"round": -400, "scroll": -600, "half-scroll": -500}[kind]
    assert np.average(face[:, :, 1].mean(axis=1), weights=areas) == pytest.approx(middle, abs=0.01)
