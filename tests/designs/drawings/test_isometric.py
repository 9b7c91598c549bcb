import io
import math

import numpy as np
import pytest
from PIL import Image

from cyclones.case import Stage
from cyclones.fabrication.outlines import circle, rectangle
from cyclones.fabrication.shapes import Group, Prism, Solid, level
from cyclones.fabrication.stage_solids import stage_solids
from designs.drawings.isometric import isometric_png
from tests.cyclones.fabrication.shapes import LAPPLE, NAMED, PIPES, SCROLLS, SWIRLERS
from tests.designs.drawings.rated import rated, rated_as

CUBE = Solid("Cube", Prism(rectangle(0, 0, 1, 1), 1))


def draw(*groups, size=407):
    return np.array(Image.open(io.BytesIO(isometric_png(groups, size, size))).convert("L"))


def test_a_cube_is_a_regular_hexagon_of_three_equal_faces():
    pixels = draw(Group("", [CUBE]))
    faces = np.sort(np.bincount(pixels[pixels < 255]))[-3:]
    assert (pixels < 255).sum() == pytest.approx(1.5 * math.sqrt(3) * 200**2, rel=0.02)
    assert faces == pytest.approx(faces.mean(), rel=0.01)


def test_what_is_inside_is_hidden_whatever_the_order():
    inner = Solid("Inner", Prism(circle(0.3, 0.5, 0.5), 0.5, level(0.2)))
    for solids in ([CUBE, inner], [inner, CUBE]):
        assert np.array_equal(draw(Group("", solids)), draw(Group("", [CUBE])))


def test_a_hole_is_seen_through():
    disc, ring = (draw(Group("", [Solid("", Prism(circle(1), 1e-4, holes=holes))])) for holes in ((), (circle(0.5),)))
    assert (ring < 255).sum() / (disc < 255).sum() == pytest.approx(0.75, abs=0.01)


@pytest.mark.parametrize(("rotation", "side"), [("clockwise", 1), ("counterclockwise", -1)])
def test_the_inlet_points_to_its_own_side(rotation, side):
    filled = draw(*stage_solids(*rated(Stage(LAPPLE, 1.0), rotation=rotation, inlet_duct_length=2), 0)) < 255
    dust_outlet = np.flatnonzero(filled[-8]).mean()
    assert side * (filled.shape[1] / 2 - dust_outlet) > 10


@pytest.mark.parametrize("design", [*NAMED.values(), *SCROLLS.values(), *PIPES.values(), *SWIRLERS.values()])
def test_any_shape_fills_its_frame_one_way_and_keeps_a_margin(design):
    filled = draw(*stage_solids(*rated_as(*design), 0), size=120) < 255
    assert max(filled.shape) in (119, 120)
    assert filled.sum() == filled[1:-1, 1:-1].sum() > 200
