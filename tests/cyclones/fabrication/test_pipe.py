"""A round inlet's saddle and the barrel's opening, rolled up and held against each other."""

import math

import numpy as np
import pytest
import shapely
from scipy.spatial import KDTree

from cyclones.fabrication import build
from cyclones.fabrication.stl import gas_volume_stl
from cyclones.fittings.mechanical import Mechanical
from cyclones.geometry import Ratios
from cyclones.inlet import Inlet
from tests.cyclones.fabrication import plane
from tests.cyclones.fabrication.plane import HALF_MM, close, named
from tests.cyclones.fabrication.shapes import PIPES


@pytest.fixture(scope="module", params=PIPES)
def design(request):
    shape, mechanical = PIPES[request.param]
    return shape, build(shape, mechanical), mechanical


def saddle(shape, made):
    """The inside corner of the pipe's cut end. The pipe lies along x, and the barrel's axis along z."""
    bore, plate = shape.inlet_width / 2, made.construction.thickness
    parts, around, edges = named(made, "Inlet pipe"), 0, []
    for part in (part for part in parts if "extension" not in part.name):
        extensions = [other for other in parts if other.name == f"{part.name}, extension"]
        run = sum(other.count * plane.extent(other.blank.outline)[1] for other in extensions)
        cut = shapely.LineString(np.concatenate([points for _, points in plane.sides(part.blank.outline, 30)[2:-1]]))
        edges.append(shapely.get_coordinates(cut.segmentize(HALF_MM / 2)) + np.array([around, run]))
        around += plane.extent(part.blank.outline)[0]
    assert around / math.pi - plate == close(2 * bore)
    flat, lengths = np.concatenate(edges).T
    angles = flat / (bore + plate / 2)  # from the seam, which faces the cyclone's axis
    offsets = shape.diameter / 2 - bore - bore * np.cos(angles)
    return np.column_stack([lengths - made.construction.duct_length, offsets, bore * np.sin(angles) - bore - plate])


def test_every_piece_fits_the_sheet(design):
    plane.assert_fit_the_sheet(*design[1:])


def test_the_saddle_sits_on_the_barrel_and_meets_the_openings_edge_all_round(design):
    shape, made, mechanical = design
    plate = made.construction.thickness
    neutral, outside = shape.diameter / 2 + plate / 2, shape.diameter / 2 + plate
    pipe = saddle(shape, made)
    assert np.hypot(pipe[:, 0], pipe[:, 1]) == close(outside)

    girth = math.tau * neutral
    plates = plane.barrel_plates(made, girth)
    barrel = shapely.union_all(shapely.buffer(plates, 1e-6, join_style="mitre"))
    assert sum(plate.area for plate in plates) == pytest.approx(barrel.area, rel=1e-3)
    plane.assert_tile([shapely.Polygon(barrel.exterior)], shapely.box(0, -shape.barrel_height, girth, 0))
    [opening] = barrel.interiors
    x, z = shapely.get_coordinates(opening.segmentize(HALF_MM / 2)).T
    flowing = 1 if mechanical.rotation == "clockwise" else -1  # seen from inside, a clockwise vortex runs to the right
    edge = np.column_stack([flowing * outside * np.sin(x / neutral), outside * np.cos(x / neutral), z])
    assert KDTree(edge).query(pipe)[0].max() < HALF_MM
    assert KDTree(pipe).query(edge)[0].max() < HALF_MM


def test_roll_lines_stay_on_the_metal(design):
    for part in named(design[1], "Barrel") + named(design[1], "Inlet pipe"):
        metal = plane.shape_of(part.blank).buffer(HALF_MM)
        assert all(metal.covers(shapely.LineString(line)) for line in part.blank.roll_lines)


def test_the_flange_slips_over_the_pipe(design):
    shape, made, _ = design
    assert made.nozzles[0].size == (shape.inlet_width,)
    if flange := made.nozzles[0].flange:
        assert flange.bore == close(shape.inlet_width + 2 * made.construction.thickness)


def test_a_pipe_as_tall_as_the_barrel_is_left_out_with_the_height_that_it_needs():
    geometry = Ratios(0.3, 0.3, 0.4, 0.5, 0.3, 3, 0.3).scaled(0.5, Inlet("round"))
    made = build(geometry, Mechanical())
    assert made.left_out == ("Barrel", "Inlet duct", "Gas inlet flange")
    assert "at least 156 mm" in made.warnings[0]
    assert b"NO INLET: the barrel is too short" in gas_volume_stl(geometry, Mechanical())[:80]
