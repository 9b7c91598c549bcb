import re

import numpy as np
import pytest

from cyclones.case import Stage
from cyclones.fabrication import build
from cyclones.fittings.mechanical import Mechanical
from cyclones.geometry import Ratios
from designs.drawings.arrangement import arrangement
from designs.drawings.flow import flow_diagram
from designs.drawings.patterns import pattern_sheets
from designs.drawings.sketch import sketch
from tests.cyclones.fabrication.shapes import LAPPLE, LORENZ, NAMED, STAIRMAND, STERN, random_designs
from tests.designs.drawings.picture import SVG, Picture
from tests.designs.drawings.rated import rated, rated_as

DESIGNS = [
    *NAMED.values(),
    (STERN.scaled(1), Mechanical(edition=1, material="W" * 300, material_max_temperature=280)),
    (LAPPLE.scaled(0.002), Mechanical()),
    (LAPPLE.scaled(20), Mechanical(sheet_length=0.1, sheet_width=0.1)),
    (Ratios(0.01, 0.01, 0.01, 0.01, 0.01, 30, 0.01).scaled(20), Mechanical(inlet_duct_length=100)),
    (Ratios(0.01, 0.01, 0.01, 0.01, 0.01, 0.02, 0.01).scaled(3), Mechanical(outlet_stub_length=0)),
    (
        Ratios(0.01, 0.01, 0.5, 0.5, 0.5, 2, 1).scaled(0.1),
        Mechanical(thickness=0.1, outlet_stub_length=0, flange_width=0.01),
    ),
    *random_designs(30, seed=4),
]
NAME = '<script>a"; b & Ünï 旋风\x00'


@pytest.mark.parametrize(("index", "design"), list(enumerate(DESIGNS)))
@pytest.mark.slow
def test_nothing_overlaps_or_is_clipped(index, design):
    case, result = rated_as(*design)
    units, page = ("si", "us")[index % 2], ((180, 225), (160, 170), (186, 205))[index % 3]
    assert Picture(sketch(case, result, units)).faults() == []
    assert Picture(arrangement(case, result, units, 0, *page)).faults() == []
    for sheet in pattern_sheets(case, result, units, 0, *page):
        assert Picture(sheet).faults() == []


def test_the_overlap_check_sees_overlaps():
    svg = sketch(*rated(Stage(LAPPLE, 1.0)), "si")
    faults = Picture(re.sub(r'font-size="[\d.]+"', 'font-size="90"', svg)).faults()
    assert {"clipped", "'625' on a line", "'Ø1000' on 'Ø500'"} <= set(faults)


@pytest.mark.parametrize(
    ("units", "numbers"),
    [
        ("si", {"Ø1524", "Ø762", "Ø571.5", "762", "304.8", "2286", "6096"}),
        ("us", {"Ø60", "Ø30", "Ø22.5", "30", "12", "90", "240"}),
    ],
)
def test_the_sketch_and_the_arrangement_give_the_inside_dimensions(units, numbers):
    case, result = rated(Stage(LAPPLE, 1.0), Stage(STAIRMAND, 1.524))
    for svg in (sketch(case, result, units, 1), arrangement(case, result, units, 1, 180, 225)):
        assert numbers <= {words for words, _ in Picture(svg).texts}


@pytest.mark.parametrize("diameter", [0.02, 0.05, 0.3, 1, 5])
@pytest.mark.parametrize(
    ("units", "standard"),
    [("si", {1, 2, 2.5, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 150, 200}), ("us", {1, 2, 4, 8, 12, 32, 48, 192})],
)
def test_every_dimension_measures_true_at_the_stated_scale(diameter, units, standard):
    picture = Picture(arrangement(*rated(Stage(STAIRMAND, diameter)), units, 0, 180, 225))
    reduction = float(re.search(r"Scale 1:([\d.]+)", picture.words)[1])
    assert reduction in standard
    assert (picture.root.get("width"), picture.root.get("height")) == ("180.00mm", "225.00mm")

    # A dimension's two arrowheads are drawn one after the other, tip first.
    tips = [line[0] for element, line in picture.lines if element.get("fill") == "#0b5c9c" and _is_slim(line)]
    spans = sorted(np.linalg.norm(a - b) for a, b in zip(tips[::2], tips[1::2], strict=True))
    labels = [text.text for text in picture.root.iter(f"{SVG}text") if text.get("fill") == "#0b5c9c"]
    stated = sorted(float(re.search(r"[\d.]+", label)[0]) * (25.4 if units == "us" else 1) for label in labels)
    assert len(spans) == 12
    assert spans == pytest.approx(np.divide(stated, reduction), abs=0.13 / reduction + 0.005)


def _is_slim(arrowhead):
    return np.linalg.norm(arrowhead[1] - arrowhead[2]) < 1


def test_the_arrangement_has_centre_lines_hidden_lines_nozzles_and_notes():
    picture = Picture(arrangement(*rated(Stage(LAPPLE, 1.0, 4), corrosion_allowance=0.001), "si", 0, 180, 225))
    assert {len(element.get("stroke-dasharray", "").split()) for element, _ in picture.lines} == {0, 2, 4}
    for words in (
        "N1 N2 N3",
        "500 high × 250 wide Ø500 Ø250",
        "12 × Ø13.5 for M12, on Ø560",
        "4 cyclones in parallel",
        "Gas volume 2.36 m³",  # barrel 1.571, cone 0.687, stub 0.050 and duct 0.055, less 0.005 of plate
        "5 mm plate, of which 1 mm is corrosion allowance",
        "Clockwise, seen from above",
        "no pressure-vessel, structural or explosion calculation",
    ):
        assert words in picture.words


@pytest.mark.parametrize(("rotation", "side"), [("clockwise", 1), ("counterclockwise", -1)])
def test_the_plan_has_the_inlet_on_the_side_that_gives_the_rotation(rotation, side):
    """Gas from the right, along the bottom of the plan, turns clockwise."""
    picture = Picture(arrangement(*rated(Stage(LAPPLE, 1.0), rotation=rotation), "si", 0, 180, 225))
    boxes = dict(reversed(picture.texts))
    assert np.sign(boxes["N1"].x0 - boxes["PLAN"].x0) == side


def test_a_scroll_is_named_and_no_inlet_is_drawn():
    case, result = rated(Stage(STERN, 1.0))
    drawings = [sketch(case, result, "si"), arrangement(case, result, "si", 0, 180, 225)]
    for picture in map(Picture, [*drawings, *pattern_sheets(case, result, "si", 0, 180, 225)]):
        assert "needs a scroll" in picture.words
        assert not {"610", "320", "750"} & {words for words, _ in picture.texts}
        assert "Barrel" not in picture.words
    assert "Gas inlet, scroll by others" in Picture(drawings[1]).words


@pytest.mark.parametrize("name", ["50 mm sampler", "1 m Lapple", "5 m", "Lorenz"])
def test_the_pattern_sheets_hold_every_part_with_none_stranded(name):
    pages = [Picture(svg) for svg in pattern_sheets(*rated_as(*NAMED[name]), "si", 0, 180, 225)]
    words = " ".join(page.words for page in pages)
    for part in build(*NAMED[name]).parts:
        assert f"{part.mark} {part.name}: make {part.count} " in words
    assert "no room" not in words
    assert all("INSIDE FACE UP" in page.words and page.words.count(": make") >= 2 for page in pages)


def test_the_pattern_sheets_stop_at_eight_pages_and_say_so():
    design = Ratios(25, 0.2, 0.5, 0.5, 25, 30, 0.02).scaled(0.2), Mechanical(sheet_length=0.1, sheet_width=0.1)
    pages = pattern_sheets(*rated_as(*design), "si", 0, 180, 225)
    assert len(pages) == 8
    assert "The DXF file holds them all" in Picture(pages[0]).words


@pytest.mark.parametrize("count", range(1, 7))
@pytest.mark.parametrize("units", ["si", "us"])
def test_the_flow_diagram_shows_each_stage_in_order(count, units):
    counts = [1, 2, 3, 24, 10_000, 4][:count]
    picture = Picture(flow_diagram(*rated(*(Stage(LORENZ, 0.5, n, "Long name " * 30) for n in counts)), units))
    assert picture.faults() == []
    assert re.findall(r"Stage (\d)", picture.words) == [str(number + 1) for number in range(count)]
    assert re.findall(r"(\d+) × Ø", picture.words) == [str(n) for n in counts[1:]]
    assert sum(len(line) == 7 for _, line in picture.lines) == sum(min(n, 3) for n in counts)


def test_names_stay_text():
    case, result = rated(Stage(LAPPLE, 1.0, 1, NAME), material=NAME)
    drawings = [flow_diagram(case, result, "si"), arrangement(case, result, "si", 0, 180, 225)]
    for picture in map(Picture, [*drawings, *pattern_sheets(case, result, "si", 0, 180, 225)]):
        assert NAME[:-1] in picture.words
        assert {element.tag for element in picture.root} == {f"{SVG}path", f"{SVG}text"}
