import math

import pytest

from cyclones.fabrication import build
from cyclones.fabrication.bill import bill_of_materials
from cyclones.fittings.mechanical import Mechanical
from cyclones.geometry import Ratios
from tests.cyclones.fabrication.shapes import LAPPLE, STAIRMAND, STERN, random_designs


def test_the_parts_of_a_one_metre_lapple_never_change():
    """Stored revisions are drawn afresh, so they rely on these rules."""
    made = build(LAPPLE.scaled(1), Mechanical())
    assert [(p.mark, p.count, round(1000 * p.length), round(1000 * p.width)) for p in made.parts] == [
        ("1a", 1, 2000, 1051),  # a third of π × 1004
        ("1b", 2, 2000, 1051),
        ("2a", 1, 2981, 1296),
        ("2b", 1, 1867, 1130),
        ("3", 1, 1008, 1008),
        ("4", 1, 1583, 879),  # π × 504, and 625 + 4 + 250
        ("5a", 1, 750, 500),
        ("5b", 1, 500, 312),  # 750 − √(504² − 250²)
        ("5c", 2, 687, 250),  # 750 − √(504² − 500²)
        ("6", 1, 608, 358),
        ("7", 1, 608, 608),
        ("8", 1, 358, 358),
    ]
    assert [(n.mark, n.flange.bolts, n.flange.bolt) for n in made.nozzles] == [
        ("N1", 14, "M12"),
        ("N2", 12, "M12"),
        ("N3", 8, "M12"),
    ]


@pytest.mark.parametrize(
    ("width", "bolt", "hole", "bolts"),
    [
        (10, "M4", 4.5, 60),
        (20, "M6", 6.6, 36),
        (30, "M8", 9, 20),
        (40, "M10", 11, 16),
        (50, "M12", 13.5, 12),
        (65, "M16", 17.5, 12),
        (100, "M20", 22, 8),
    ],
)
def test_drilling_follows_the_flange_width(width, bolt, hole, bolts):
    flange = build(LAPPLE.scaled(1), Mechanical(flange_width=width / 1000)).nozzles[1].flange
    assert (flange.bolt, 1000 * flange.hole, flange.bolts) == (bolt, pytest.approx(hole), bolts)


def test_thin_plate_covers_the_inside_surface():
    shape = STAIRMAND.scaled(1)
    made = build(shape, Mechanical(thickness=0.0003, flanges=False, outlet_stub_length=0))
    opening = 0.5 * 0.5 * math.acos(0.3 / 0.5)
    body = sum(part.total_area for part in made.parts if not part.name.startswith("Inlet duct"))
    assert body == pytest.approx(shape.friction_area - opening, rel=1e-3)


def test_the_bill_is_for_every_cyclone_in_parallel():
    made = build(LAPPLE.scaled(1), Mechanical())
    bill = bill_of_materials(made, 6)
    assert (bill.piece_count, bill.lines[1].count) == (6 * 14, 12)
    assert bill.lines[1].mass == pytest.approx(12 * 2 * math.pi * 1.004 / 3 * 0.004 * 7850)
    assert bill.mass == pytest.approx(sum(line.mass for line in bill.lines))
    assert bill.area == pytest.approx(sum(line.area for line in bill.lines))


@pytest.mark.parametrize(
    ("ratios", "mechanical", "left_out", "reason"),
    [
        (STERN, Mechanical(edition=1), ("Barrel", "Roof", "Inlet duct"), "needs a scroll"),
        (LAPPLE, Mechanical(inlet_duct_length=0.45), ("Inlet duct", "Gas inlet flange"), "longer than 474.3 mm"),
        (LAPPLE, Mechanical(inlet_duct_length=0.45, edition=2), ("Inlet duct",), "longer than 474.3 mm"),
        (LAPPLE, Mechanical(outlet_stub_length=0.005), ("Gas outlet flange",), "Lengthen the stub"),
        (Ratios(0.5, 0.2, 0.5, 1.99, 1, 2.5, 0.25), Mechanical(), ("Roof", "Vortex finder"), "Use thinner plate"),
    ],
)
def test_a_part_that_would_be_wrong_is_left_out_with_the_reason(ratios, mechanical, left_out, reason):
    made = build(ratios.scaled(1), mechanical)
    assert made.left_out == left_out
    assert not made.complete
    assert not any(part.name.startswith(left_out) for part in made.parts)
    assert reason in made.warnings[0]


def test_an_inlet_as_wide_as_the_annulus_is_built_with_a_note():
    def noted(ratios):
        return any("Do not carry the duct's inner wall" in note for note in build(ratios.scaled(1), Mechanical()).notes)

    assert noted(LAPPLE)
    assert not noted(STAIRMAND)


def test_a_huge_body_on_a_tiny_sheet_is_weighed_but_not_split():
    tiny = build(LAPPLE.scaled(20), Mechanical(sheet_length=0.1, sheet_width=0.1))
    large = build(LAPPLE.scaled(20), Mechanical(sheet_length=12, sheet_width=3))
    assert all(part.blank for part in large.parts)
    assert not any(part.blank for part in tiny.parts)
    assert "stock sheet is too small for: barrel, cone" in tiny.warnings[0]
    assert tiny.mass == pytest.approx(large.mass)


def test_no_thin_strip_is_left_under_the_cut_out():
    made = build(Ratios(0.49, 0.2, 0.5, 0.6, 1, 3, 0.3).scaled(2), Mechanical(sheet_length=1.1, sheet_width=1.1))
    assert min(part.blank.cut_out.bottom for part in made.parts if part.blank.cut_out) > 0.1


def test_any_shape_that_can_exist_builds():
    for geometry, mechanical in random_designs(300, seed=2):
        made = build(geometry, mechanical)
        assert made.piece_count <= 8 * 200
        assert len({part.mark for part in made.parts}) == len(made.parts)
        assert all(0 < value < math.inf for part in made.parts for value in (part.width, part.area, part.mass))
        assert made.complete or made.warnings
