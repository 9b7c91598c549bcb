"""The STEP file, read back. Its solids are made without the flat patterns, so their mass checks the bill."""

import math
import re
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from cyclones.case import Stage
from cyclones.fabrication import build_stage
from cyclones.fittings.mechanical import Mechanical
from cyclones.inlet import INLET_KINDS, Inlet
from designs.sheets.model import step_file
from tests.cyclones.fabrication.shapes import HIGH_FLOW, LAPPLE, STAIRMAND, STERN, TUBE, WORKSHOP
from tests.designs.drawings.rated import document, rated_as
from tests.designs.drawings.step_reader import overlaps, read_step

pytestmark = pytest.mark.slow

HOPPER = {"hopper_hours": 8, "bulk_density": 800}
OTHER_WAY = {"rotation": "counterclockwise"}
CYCLONES = {
    "slot": (LAPPLE.scaled(1.0), Mechanical(transition_diameter=0.4, **HOPPER)),
    "slot in inches": (STAIRMAND.scaled(0.4), Mechanical(standard="us", flanges=False, **HOPPER, **OTHER_WAY)),
    "round": (WORKSHOP.scaled(0.5, Inlet("round")), Mechanical(transition_diameter=0.12)),
    "round, welded": (WORKSHOP.scaled(1, Inlet("round")), Mechanical(transition_diameter=0.4, flanges=False)),
    "scroll": (HIGH_FLOW.scaled(0.8, Inlet("scroll")), Mechanical()),
    "half-scroll with a tongue": (STERN.scaled(0.5, Inlet("half-scroll", 360)), Mechanical(**OTHER_WAY)),
    "axial": (TUBE.scaled(0.25, Inlet("axial", vanes=4)), Mechanical()),
    "curved vanes": (TUBE.scaled(0.25, Inlet("axial", vanes=4, vane_shape="curved")), Mechanical(**OTHER_WAY)),
}


def one_cyclone(geometry, mechanical):
    case, result = rated_as(geometry, mechanical)
    return replace(document(Stage(LAPPLE, 1.0)), case=case, result=result)


def assert_sound(pieces, billed):
    """`billed` has the kilograms of each item. The whole is within 2 %, as each item is."""
    assert [piece.name for piece in pieces if not piece.valid] == []
    assert overlaps(pieces) == []
    weighed = Counter()
    for piece in pieces:
        weighed[int(re.match(r"S\d+-(\d+) ", piece.name)[1])] += piece.volume * 7850e-9
    assert dict(weighed) == pytest.approx(dict(billed), rel=0.02)


def extent(pieces):
    return np.min([piece.box[0] for piece in pieces], axis=0), np.max([piece.box[1] for piece in pieces], axis=0)


def test_every_kind_of_inlet_is_tried():
    assert {geometry.inlet.kind for geometry, _ in CYCLONES.values()} == set(INLET_KINDS)


@pytest.mark.parametrize("name", CYCLONES)
def test_the_solids_are_valid_and_apart_and_weigh_what_the_bill_says(name):
    design, billed = one_cyclone(*CYCLONES[name]), Counter()
    for part in build_stage(design.case, design.result, 0).parts:
        billed[part.item] += part.total_mass
    assert_sound(read_step(step_file(design).content), billed)


@pytest.mark.parametrize(("rotation", "face"), [("clockwise", 750), ("counterclockwise", -750)])
def test_a_lapple_by_hand_in_millimetres(rotation, face):
    content = step_file(document(Stage(LAPPLE, 1.0), rotation=rotation)).content
    pieces = {piece.name: piece for piece in read_step(content)}
    assert b"SI_UNIT(.MILLI.,.METRE.)" in content
    finder, wall = pieces["S1-4 Vortex finder with stub"], pieces["S1-5 Inlet duct, outer wall"]
    assert finder.volume == pytest.approx(math.pi * (254**2 - 250**2) * (625 + 4 + 250), rel=1e-4)
    assert wall.box.ravel() == pytest.approx([min(face, 0), -504, -500, max(face, 0), -500, 0], abs=0.01)


def test_the_overlap_check_sees_a_plate_that_is_a_millimetre_out():
    roof, barrel = (
        next(piece for piece in pieces if piece.name.endswith(name))
        for name, size in (("Roof", 1.0), ("Vortex finder with stub", 1.004))
        for pieces in [read_step(step_file(document(Stage(LAPPLE, size))).content)]
    )
    [(_, _, shared)] = overlaps([roof, barrel])
    assert shared == pytest.approx(math.pi * (255**2 - 254**2) * 4, abs=1)


def test_two_stages_stand_a_metre_apart_on_one_floor():
    pieces = read_step(step_file(document(Stage(LAPPLE, 1.0), Stage(STAIRMAND, 0.6, parallel=4))).content)
    first, second = ([piece for piece in pieces if piece.path[1] == f"Stage {number}"] for number in (1, 2))
    (low, high), (next_low, _) = extent(first), extent(second)
    assert (next_low[0] - high[0], next_low[2] - low[2]) == pytest.approx((1000, 0), abs=1)
    assert {piece.path[2] for piece in second} == {"S2 Cyclone, one of 4"}


def test_the_marks_and_the_users_words_name_the_assembly_and_stay_text():
    name = "O'Neil \\X2\\0041\\X0\\ '); ENDSEC; #1=A(/* Ünï 旋风 @title@ \\"
    draft = document(Stage(LAPPLE, 0.3), approved=False, material="Steel');\nENDSEC;")
    draft = replace(draft, details=draft.details | {"name": f"{name}\r\nnext"})
    file = step_file(draft)
    assert file.name == "Kiln rev 2 assembly DRAFT.step"
    assert file.content.isascii()
    assert read_step(file.content)[0].path[0] == f"Draft, not for fabrication; CD-1 rev 2, CY-101, {name} next"
    assert step_file(draft).content == file.content


def test_parts_that_the_bill_leaves_out_are_left_out_and_named():
    pieces = read_step(step_file(document(Stage(LAPPLE, 1.0), inlet_duct_length=0.3)).content)
    assert "Left out of stage 1: inlet duct" in pieces[0].path[0]
    assert not [piece.name for piece in pieces if "Inlet duct" in piece.name or "inlet flange" in piece.name]
