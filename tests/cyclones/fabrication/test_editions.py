import json
from pathlib import Path

import pytest

from cyclones.fabrication import build
from cyclones.fabrication.stl import gas_volume_stl
from cyclones.fittings.mechanical import Mechanical
from cyclones.inlet import Inlet
from tests.cyclones.fabrication.first_edition import fingerprint
from tests.cyclones.fabrication.shapes import LAPPLE, STERN, TUBE

RELEASED = json.loads(Path(__file__).with_name("first_edition.json").read_text())


@pytest.mark.parametrize("row", RELEASED)
def test_the_first_edition_gives_the_parts_bill_and_mesh_of_the_first_release(row):
    assert fingerprint(row["lengths"], row["choices"]) == row["gave"]


def test_a_slot_that_fits_has_the_same_parts_in_a_new_design():
    assert build(LAPPLE.scaled(1), Mechanical()).parts == build(LAPPLE.scaled(1), Mechanical(edition=1)).parts


def test_a_new_design_builds_a_slot_that_is_wider_than_the_annulus_as_it_was_rated():
    assert build(STERN.scaled(1), Mechanical(edition=1)).left_out == ("Barrel", "Roof", "Inlet duct")
    made = build(STERN.scaled(1), Mechanical())
    assert made.complete
    assert any("strikes the vortex finder" in note for note in made.notes)
    assert b"NO INLET" not in gas_volume_stl(STERN.scaled(1), Mechanical())[:80]


@pytest.mark.parametrize("edition", [1, 2])
@pytest.mark.parametrize(
    ("kind", "part"),
    [("round", "Inlet pipe"), ("scroll", "Scroll wrapper"), ("half-scroll", "Scroll floor"), ("axial", "Vane")],
)
def test_no_edition_builds_another_inlet_as_a_slot(kind, part, edition):
    geometry, mechanical = TUBE.scaled(0.4, Inlet(kind)), Mechanical(edition=edition)
    assert part in [part.name for part in build(geometry, mechanical).parts]
    assert gas_volume_stl(geometry, mechanical) != gas_volume_stl(TUBE.scaled(0.4), mechanical)
