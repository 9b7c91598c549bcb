"""The STEP file, read back. Its solids are made without the flat patterns, so their mass checks the bill."""

import math
import re
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from cyclones.case import Stage
from cyclones.design import calculate
from cyclones.fabrication import build_stage, stage_mechanical
from cyclones.fabrication.bill import bill_of_materials
from cyclones.fabrication.stl import gas_volume_stl
from cyclones.fittings.mechanical import Mechanical
from cyclones.inlet import INLET_KINDS, Inlet
from designs.sheets.model import step_file
from tests.cyclones.banks import BANKS
from tests.cyclones.fabrication.shapes import HIGH_FLOW, LAPPLE, STAIRMAND, STERN, TUBE, WORKSHOP
from tests.designs.drawings.rated import document, rated_as
from tests.designs.drawings.step_reader import gap_to_surface, overlaps, read_step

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


def document_of(case, result):
    return replace(document(Stage(LAPPLE, 1.0)), case=case, result=result)


def read_and_check(case, result):
    """Each item is within 2 % of the bill, and so the whole is."""
    pieces, billed = read_step(step_file(document_of(case, result)).content), Counter()
    for line in bill_of_materials(build_stage(case, result, 0), result.stages[0].parallel).lines:
        billed[line.part.item] += line.mass
    assert [piece.name for piece in pieces if not piece.valid] == []
    assert overlaps(pieces) == []
    weighed = Counter()
    for piece in pieces:
        weighed[int(re.match(r"S\d+-(\d+) ", piece.name)[1])] += piece.volume * 7850e-9
    assert dict(weighed) == pytest.approx(dict(billed), rel=0.02)
    assert len({piece.name for piece in pieces}) == len({piece.part for piece in pieces})
    return pieces


def extent(pieces):
    return np.min([piece.box[0] for piece in pieces], axis=0), np.max([piece.box[1] for piece in pieces], axis=0)


def test_every_kind_of_inlet_is_tried():
    assert {geometry.inlet.kind for geometry, _ in CYCLONES.values()} == set(INLET_KINDS)


@pytest.mark.parametrize("name", CYCLONES)
def test_the_solids_are_valid_and_apart_and_weigh_what_the_bill_says(name):
    read_and_check(*rated_as(*CYCLONES[name]))


@pytest.mark.parametrize("name", ["slot in inches", "round", "scroll", "half-scroll with a tongue", "curved vanes"])
def test_the_stl_lies_on_the_solids(name):
    case, result = rated_as(*CYCLONES[name])
    pieces = read_step(step_file(document_of(case, result)).content)
    stl = gas_volume_stl(result.stages[0].dimensions_m, stage_mechanical(case, result, 0))
    corners = np.unique(np.frombuffer(stl, "3<f4, (3,3)<f4, <u2", offset=84)["f1"].reshape(-1, 3), axis=0).astype(float)
    # The mesh also closes the three openings, where there is no plate.
    on_plate = (corners[:, 2] != 0) & corners[:, :2].any(axis=1) & (abs(corners[:, 0]) < abs(corners[:, 0]).max())
    sample = np.random.default_rng(0).choice(corners[on_plate], 40)
    assert [point for point in sample.tolist() if gap_to_surface(pieces, np.array(point)) > 0.5] == []


@pytest.mark.parametrize("name", ["2 in a row", "6 on one hopper", "round, own hoppers", "2 full scrolls, slow"])
def test_so_are_a_banks_and_each_gas_flange_faces_its_mate(name):
    pieces = read_and_check(BANKS[name], calculate(BANKS[name], spread=False))
    own = [piece.box.mean(axis=0) for piece in pieces if re.search("Gas (in|out)let flange", piece.name)]
    mates = np.array([piece.box.mean(axis=0) for piece in pieces if piece.path[2] == "S1 Bank"])
    assert len(own) == 2 * BANKS[name].stages[0].parallel
    # Their centres are one flange apart, which is 6 mm on a 600 mm body.
    assert [np.linalg.norm(mates - centre, axis=1).min() for centre in own] == pytest.approx([6] * len(own), abs=0.5)


def test_so_are_the_tubes_in_a_casing_and_they_share_their_solids():
    case = BANKS["48 tubes"]
    stage = replace(case.stages[0], parallel=5, inlet=Inlet("axial", vanes=3, vane_shape="curved"))
    case = replace(case, stages=(stage,), flow=case.flow * 5 / 48)
    barrels = [piece for piece in read_and_check(case, calculate(case, spread=False)) if "Barrel" in piece.name]
    assert (len(barrels), len({piece.part for piece in barrels})) == (5, 1)


@pytest.mark.parametrize(("rotation", "face"), [("clockwise", 750), ("counterclockwise", -750)])
def test_a_lapple_by_hand_in_millimetres(rotation, face):
    content = step_file(document(Stage(LAPPLE, 1.0), rotation=rotation)).content
    pieces = {piece.name: piece for piece in read_step(content)}
    assert b"SI_UNIT(.MILLI.,.METRE.)" in content
    finder, wall = pieces["S1-4 Vortex finder with stub"], pieces["S1-5 Inlet duct, outer wall"]
    assert finder.volume == pytest.approx(math.pi * (254**2 - 250**2) * (625 + 4 + 250), rel=1e-4)
    assert wall.box.ravel() == pytest.approx([min(face, 0), -504, -500, max(face, 0), -500, 0], abs=0.01)


def test_the_overlap_check_sees_a_plate_that_is_a_millimetre_out():
    small, large = (
        {piece.name: piece for piece in read_step(step_file(document(Stage(LAPPLE, size))).content)}
        for size in (1.0, 1.004)
    )
    [(_, _, shared)] = overlaps([small["S1-3 Roof"], large["S1-4 Vortex finder with stub"]])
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


def test_a_pressure_vessel_is_marked():
    case = document(Stage(LAPPLE, 0.3), edition=2).case
    case = replace(case, gas=replace(case.gas, pressure=500_000))
    [name] = {piece.path[0] for piece in read_step(step_file(document_of(case, calculate(case))).content)}
    assert name.startswith("Approved 2026-03-04; Not rated for this duty; ")


def test_parts_that_the_bill_leaves_out_are_left_out_and_named():
    pieces = read_step(step_file(document(Stage(LAPPLE, 1.0), inlet_duct_length=0.3)).content)
    assert "Left out of stage 1: inlet duct" in pieces[0].path[0]
    assert not [piece.name for piece in pieces if "Inlet duct" in piece.name or "inlet flange" in piece.name]
