"""The sheet, the drawings and the bill give a shop one answer."""

import math
from dataclasses import replace
from itertools import pairwise

import pytest

from cyclones.case import Stage
from cyclones.inlet import Inlet
from designs.drawings.inlets import inlet_view
from designs.drawings.lettering import sheet_size, thickness
from designs.drawings.ordinates import ordinates
from designs.drawings.patterns import pattern_drawings
from designs.drawings.stages import stage_build
from designs.sheets import files
from designs.sheets.content import SheetContent
from designs.sheets.pages.page_limit import WHOLE, _second_page
from tests.cyclones.fabrication.shapes import LAPPLE
from tests.designs.drawings.rated import document, rated


def cells(table):
    return {line.label: [cell.text for cell in line.cells] for line in table.lines}


@pytest.mark.parametrize(("width", "calculated"), [(0.25, "55 mm"), (0.235, "51.7 mm")])
def test_the_sheet_gives_the_vanes_as_built_and_says_why(width, calculated):
    """From a radius of 55 + 2 to 110 mm, whether that is less than was calculated or more."""
    tube = Stage(replace(LAPPLE, inlet_width=width), 0.22, inlet=Inlet("axial"))
    sheet = SheetContent(document(tube, edition=2), "si")
    rows = cells(sheet.dimensions)
    assert (rows["Vane span, b"], rows["Vane thickness"]) == (["53 mm"], ["2 mm"])
    assert "nearest plate to the 1.76 mm calculated" in sheet.dimensions.note
    assert f"span from the {calculated} calculated" in sheet.dimensions.note
    assert "span 53\u00a0mm" in inlet_view(sheet.builds[0].construction, "si").notes()[1]


def test_only_the_axial_stage_of_a_train_changes():
    stages = Stage(LAPPLE, 0.4), Stage(LAPPLE, 0.22, 4, inlet=Inlet("axial"))
    train = document(stages[1], edition=2)
    first = document(stages[0], edition=2)
    train = replace(
        train,
        case=replace(train.case, stages=stages),
        result=replace(train.result, stages=(*first.result.stages, *train.result.stages)),
    )
    table = SheetContent(train, "si").dimensions
    assert {"100 mm", "53 mm"} <= {text for row in cells(table).values() for text in row}
    assert table.note.startswith("The vanes of stage 2 ")


def test_metric_stock_keeps_its_name_for_a_us_reader():
    made = document(Stage(LAPPLE, 1.0), edition=2)
    sheet = SheetContent(made, "us")
    assert cells(sheet.construction)["Plate thickness"] == ["4 mm (0.1575 in)"]
    assert {line.thickness for line in sheet.bills[0].pieces} == {"4 mm", "10 mm"}
    assert cells(sheet.stock)["4 mm plate"][0] == "3000 × 1500 mm"
    bought = next(row for row in files.bill(made, "us").content.decode().splitlines() if "Sheets to buy" in row)
    assert "3000 × 1500 mm" in bought
    assert bought.endswith(",4 mm")


def test_inch_stock_is_not_called_metric():
    assert thickness(0.0127, "", "us") == "0.5\u00a0in"
    assert sheet_size(2.54, 1.27, "us") == sheet_size(2.54, 1.27, "si") == "100\u00a0×\u00a050\u00a0in"
    assert thickness(0.005, "5 mm", "si") == "5\u00a0mm"


def test_the_sheet_names_a_hopper_s_thicker_plate():
    rows = cells(
        SheetContent(document(Stage(LAPPLE, 0.3), edition=2, hopper_hours=40, bulk_density=500), "si").construction
    )
    assert (rows["Plate thickness"], rows["Hopper plate thickness"]) == (["2 mm"], ["3 mm"])


def test_the_pattern_pages_count_as_the_bill_does():
    pages = pattern_drawings(stage_build(*rated(Stage(LAPPLE, 0.3, 36), edition=2), 0), "si", 180, 220)
    words = " ".join(text.words for page in pages for text in page.texts).replace("\u00a0", " ")
    assert "2 Cone: make 36 (1 per cyclone)" in words
    assert "top and bottom: make 72 (2 per cyclone)" in words


def test_no_point_of_a_scroll_is_marked_twice():
    build = stage_build(*rated(Stage(LAPPLE, 0.6, inlet=Inlet("scroll")), edition=2), 0).build
    for part in (part for part in build.parts if part.name in ("Roof", "Scroll floor")):
        points = [point.at for point in ordinates(part.blank, "si")]
        assert all(a != pytest.approx(b, abs=1e-5) for a, b in pairwise(points))


def test_a_curved_vane_s_top_is_marked():
    """Its two ends look alike, and upside down it would give no swirl."""
    stage = stage_build(*rated(Stage(LAPPLE, 0.22, inlet=Inlet("axial", vane_shape="curved")), edition=2), 0)
    blank = next(part.blank for part in stage.build.parts if part.name == "Vane")
    corners = [vertex[:2] for vertex in blank.outline]
    # The outline starts at the top of the barrel's edge, and ends at the top of the hub's.
    assert [math.dist(blank.tangent_edge, corners[at]) for at in (0, -1)] == pytest.approx([0.053 / 2] * 2)
    texts = [text.words for page in pattern_drawings(stage, "si", 180, 220) for text in page.texts]
    assert "T" in texts
    assert "Edge T is the top" in " ".join(texts)


def test_long_names_count_toward_a_crowded_sheet():
    plain = document(Stage(LAPPLE, 1.0))
    named = replace(plain, details=plain.details | {"name": "Kiln " * 16, "client": "Lime works " * 5})
    short, long = (_second_page(SheetContent(one, "si"), WHOLE, 0) for one in (plain, named))
    assert long - short == pytest.approx(6.5 + 3.7, abs=1)  # a line of 16 pt and one of 8.3 pt
