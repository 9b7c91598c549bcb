import io
from functools import cache

import ezdxf
import pytest

from cyclones import calculate
from cyclones.fabrication.bill import bill_of_materials, weigh_stage
from designs.drawings.bank import bank_drawing
from designs.drawings.cutting import cutting_drawing
from designs.drawings.dxf import arrangement_dxf
from designs.drawings.silhouettes import Silhouette, draw_silhouettes
from designs.drawings.stages import stage_build
from designs.nesting import nest_design
from tests.cyclones.banks import BANKS, bank_case

pytestmark = pytest.mark.slow
SIX = "6 on one hopper"


@cache
def rated(name):
    return BANKS[name], calculate(BANKS[name], spread=False)


@pytest.mark.parametrize(("name", "units"), list(zip(BANKS, ["si", "us"] * len(BANKS), strict=False)))
def test_the_arrangement_fits_its_page(name, units):
    box = bank_drawing(stage_build(*rated(name), 0, units), units, 180, 205)[0].box
    assert min(box.left, box.bottom, 180 - box.right, 205 - box.top) >= 0


def test_the_dxf_measures_the_overall_sizes_of_the_result():
    case, result = rated(SIX)
    space = ezdxf.read(io.StringIO(arrangement_dxf(case, result, "si", 0).decode())).modelspace()
    measured = {round(one.get_measurement()) for one in space.query("DIMENSION") if "overall" in one.dxf.text}
    bank = result.stages[0].bank
    assert {round(1000 * size) for size in (bank.length_m, bank.width_m, bank.height_m)} <= measured


def test_the_banks_plates_are_cut_once_and_the_cyclones_six_times():
    stage = stage_build(*rated(SIX), 0)
    own, shared = stage.build.piece_count, sum(part.count for part in stage.build.bank.parts)
    assert sum(text.words.startswith("S1-") for text in cutting_drawing(stage).texts) == own + shared
    layouts = nest_design(*rated(SIX)).layouts
    nested = sum(layout.copies * grid.columns * grid.rows for layout in layouts for grid in layout.grids)
    assert nested == bill_of_materials(stage.build, 6).piece_count == 6 * own + shared


def test_the_shared_hopper_holds_the_catch_of_all_and_counts_in_the_operating_mass():
    case, result = rated(SIX)
    build = stage_build(case, result, 0).build
    empty, full = weigh_stage(build, 6)
    assert build.construction.hopper is None
    assert full - empty >= 8 * 3600 * result.collected.mass_flow_kg_s


def test_a_nearer_shape_hides_the_lines_behind_it():
    near = Silhouette(1, [(0, 0), (2, 0), (2, 2), (0, 2)])
    far = Silhouette(0, [(1, 1), (3, 1), (3, 3), (1, 3)], dashed=True)
    hidden = [path.points() for path in draw_silhouettes([far, near]).paths if path.layer == "HIDDEN"]
    assert {(round(x, 2), round(y, 2)) for run in hidden for x, y in run} == {(1, 1), (2, 1), (1, 2)}


def test_walls_that_need_stiffeners_say_so_on_the_banks_drawing():
    case = bank_case(16, design_vacuum=30e3)
    drawing = bank_drawing(stage_build(case, calculate(case, spread=False), 0), "si", 180, 205)[0]
    assert any("With no stiffeners" in text.words for text in drawing.texts)
