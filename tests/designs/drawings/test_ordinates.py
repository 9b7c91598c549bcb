import numpy as np
import pytest
from scipy.interpolate import CubicSpline
from shapely import LinearRing, MultiLineString, Point, distance, points

from cyclones.fabrication import build
from cyclones.fabrication.blanks import Blank
from cyclones.fabrication.outlines import circle, polygon
from cyclones.fittings.mechanical import Mechanical
from designs.drawings.ordinates import ordinates
from tests.cyclones.fabrication import plane
from tests.cyclones.fabrication.shapes import LAPPLE, PIPES, SCROLLS, SWIRLERS

DESIGNS = [SCROLLS["full 180, clockwise"], PIPES["18 in, clockwise"], SWIRLERS["curved"]]


def freeform(geometry, mechanical):
    return [part.blank for part in build(geometry, mechanical).parts if part.blank.freeform]


def marked(blank):
    return np.array([one.at for one in ordinates(blank, "si") if "Centre" not in one.remark]) + blank.box[:2]


@pytest.mark.parametrize("blank", [blank for design in DESIGNS for blank in freeform(*design)], ids=lambda b: b.name)
def test_the_points_lie_on_the_edges_and_miss_no_stretch_of_them(blank):
    loops = [loop for loop in (blank.outline, *blank.holes) if len(loop) > 2]
    rings = [LinearRing(plane.points_of(loop)) for loop in loops]
    at = marked(blank)
    assert distance(MultiLineString(rings), points(at)).max() < 0.0001
    for ring in rings:
        own = [point for point in at if ring.distance(Point(point)) < 0.0001]
        assert LinearRing(own).hausdorff_distance(ring) < 0.004 * ring.length


def test_a_batten_through_the_points_gives_the_pipes_saddle():
    """From the seam to the tangent line, of a 6 in bore on an 18 in barrel."""
    geometry, mechanical = PIPES["18 in, clockwise"]
    [pipe] = (blank for blank in freeform(geometry, mechanical) if blank.name == "Inlet pipe")
    built, at = mechanical.construction(geometry), marked(pipe)
    half = np.pi * (0.1524 + built.thickness) / 2
    edge = at[(at[:, 1] > 0) & (at[:, 0] <= half + 1e-6)][::-1]
    x = np.linspace(0, edge[-1, 0], 200)
    offset = 0.1524 - 0.0762 * np.cos(np.pi * x / half)
    assert CubicSpline(*edge.T)(x) == pytest.approx(
        built.duct_length - np.sqrt((0.2286 + built.thickness) ** 2 - offset**2), abs=0.0005
    )


def test_every_bend_is_listed_between_its_own_two_points():
    [blank] = freeform(LAPPLE.scaled(1.0), Mechanical.current(transition_diameter=0.4))
    rows, at = ordinates(blank, "si"), marked(blank)
    listed = {
        frozenset((index, int(bend.split(" to ")[1]) - 1)): float(bend.split("°")[0])
        for index, row in enumerate(rows)
        for bend in filter(None, row.remark.split(", "))
    }
    ends = [frozenset(int(np.hypot(*(at - end).T).argmin()) for end in line) for line in blank.bend_lines]
    assert listed == pytest.approx(dict(zip(ends, np.degrees(blank.bend_angles), strict=True)), abs=0.05)


def test_points_are_measured_from_the_lower_left_corner():
    blank = Blank("Gusset", polygon((1, 1), (1.4, 1), (1, 1.3)), holes=(circle(0.025, 1.1, 1.1),), freeform=True)
    rows = ordinates(blank, "si")
    assert np.array([row.at for row in rows]) == pytest.approx(np.array([(0, 0), (0.4, 0), (0, 0.3), (0.1, 0.1)]))
    assert rows[-1].remark == "Centre, Ø50"
