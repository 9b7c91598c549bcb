"""Nested sheets, measured with shapely."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
import shapely

from cyclones.fabrication import build
from cyclones.fabrication.blanks import Blank, Stock
from cyclones.fabrication.freeform import tightest
from cyclones.fabrication.outlines import polygon
from cyclones.fittings.mechanical import Mechanical
from cyclones.inlet import Inlet
from designs.nesting import nest
from designs.nesting.packing import Size, pack
from tests.cyclones.fabrication import plane
from tests.cyclones.fabrication.shapes import HIGH_FLOW, LAPPLE, STAIRMAND, TUBE, WORKSHOP, random_designs

FITTED = {"transition_diameter": 0.3, "hopper_hours": 8, "bulk_density": 900}
DESIGNS = {
    "train": (
        Mechanical.current(**FITTED),
        [(HIGH_FLOW.scaled(1.3, Inlet("scroll")), 1), (LAPPLE.scaled(0.7), 2), (STAIRMAND.scaled(0.35), 6)],
    ),
    "inches": (Mechanical.current(standard="us", **FITTED), [(WORKSHOP.scaled(0.4572, Inlet("round")), 1)]),
    "10,000 tubes": (
        Mechanical.current(sheet_length=0.6, sheet_width=1),
        [(TUBE.scaled(0.25, Inlet("axial", vane_shape="curved")), 10_000)],
    ),
    "no gap": (Mechanical.current(nesting_gap=0), [(LAPPLE.scaled(2.5), 3)]),
    "wide gap": (Mechanical.current(nesting_gap=0.1), [(STAIRMAND.scaled(1.0), 1)]),
    **{f"random {n}": (chosen, [(shape, n + 1)]) for n, (shape, chosen) in enumerate(random_designs(4, seed=8))},
}


@pytest.fixture(scope="module", params=DESIGNS)
def nested(request):
    mechanical, stages = DESIGNS[request.param]
    stages = [(build(geometry, mechanical, catch=0.005), parallel) for geometry, parallel in stages]
    return mechanical, stages, nest(stages, mechanical)


def outside(blank):
    return shapely.Polygon(plane.points_of(blank.outline, 60))


def test_pieces_stay_on_the_sheet_and_keep_the_gap(nested):
    mechanical, _, nesting = nested
    length, width = sorted((mechanical.sheet_length, mechanical.sheet_width), reverse=True)
    sheet = shapely.box(0, 0, length, width).buffer(1e-6)
    for layout in nesting.layouts:
        shapes = [outside(placement.blank) for placement in layout.placements]
        assert shapely.covers(sheet, shapes).all()
        # Pieces whose hulls keep the gap keep it too.
        shrunk = shapely.buffer(shapely.convex_hull(shapes), -1e-6, join_style="mitre")
        first, second = shapely.STRtree(shrunk).query(shrunk, "dwithin", distance=mechanical.nesting_gap)
        assert (first == second).all()


def test_every_piece_is_cut_once_from_its_own_thickness(nested):
    _, stages, nesting = nested
    cut = Counter()
    for layout in nesting.layouts:
        for placement in layout.placements:
            assert placement.part.thickness == pytest.approx(layout.thickness)
            cut[placement.mark] += layout.copies
    assert cut == {
        f"S{number}-{part.mark}": part.count * parallel
        for number, (made, parallel) in enumerate(stages, 1)
        for part in made.parts
    }


def test_pieces_are_not_mirrored_and_their_marks_are_on_the_metal(nested):
    for placement in {(p.mark, p.turn): p for layout in nested[2].layouts for p in layout.placements}.values():
        placed, drawn = outside(placement.blank), outside(placement.part.blank)
        assert placed.exterior.is_ccw == drawn.exterior.is_ccw
        assert placed.area == pytest.approx(drawn.area, rel=2e-3)
        metal, mark = plane.shape_of(placement.blank), shapely.Point(placement.mark_at)
        assert metal.contains(mark)
        assert metal.boundary.distance(mark) == pytest.approx(placement.mark_room, rel=0.1)


def test_the_yield_is_the_parts_mass_over_the_sheets(nested):
    mechanical, stages, nesting = nested
    sheet = mechanical.sheet_length * mechanical.sheet_width * 7850
    bought = sum(layout.copies * layout.thickness * sheet for layout in nesting.layouts)
    assert sum(purchase.mass for purchase in nesting.purchases) == pytest.approx(bought)
    assert nesting.material_yield == pytest.approx(sum(made.mass * count for made, count in stages) / bought)
    assert nesting.sheet_count == sum(layout.copies for layout in nesting.layouts)


@pytest.mark.parametrize("diameter", [0.01, 0.25])
def test_ten_thousand_tubes_take_few_layouts(diameter):
    mechanical = Mechanical.current(sheet_length=6, sheet_width=2)
    made = build(TUBE.scaled(diameter, Inlet("axial")), mechanical)
    nesting = nest([(made, 10_000)], mechanical)
    assert sum(layout.copies * layout.piece_count for layout in nesting.layouts) == 10_000 * made.piece_count
    assert len(nesting.layouts) <= 3 * len(made.parts)
    assert sum(len(layout.grids) for layout in nesting.layouts) < 1000


@pytest.mark.parametrize(
    ("size", "count", "sheets"),
    [((100, 50), 9, 1), ((100, 50), 10, 2), ((300, 150), 3, 3), ((10, 10), 4500, 10), ((150, 100), 7, 3)],
)
def test_rectangles_that_tile_the_sheet_waste_none(size, count, sheets):
    assert sum(copies for _, copies in pack([Size(*size)], [count], Size(300, 150))) == sheets


def test_a_piece_is_turned_to_its_tightest_rectangle():
    rng = np.random.default_rng(1)
    for _ in range(20):
        hull = shapely.MultiPoint(rng.random((8, 2)) * (1, 0.3)).convex_hull
        box = tightest(Blank("", polygon(*hull.exterior.coords[:-1])).moved(rng.random() * 6), Stock(3, 1.5)).box
        assert box.width * box.height == pytest.approx(hull.minimum_rotated_rectangle.area, rel=0.003)


def test_parts_with_no_pattern_are_named_and_not_bought():
    mechanical = replace(Mechanical.current(flanges=False), sheet_length=0.1, sheet_width=0.1)
    made = build(LAPPLE.scaled(20), mechanical)
    nesting = nest([(made, 1)], mechanical)
    assert nesting.left_out == tuple(f"S1-{part.mark}" for part in made.parts)
    assert (nesting.sheet_count, nesting.material_yield) == (0, 0)
