import io
import math
import re

import numpy as np
import pdfplumber
import pytest
from shapely import LineString, MultiLineString, box, distance, points, union_all

from cyclones.case import Stage
from cyclones.inlet import Inlet
from designs.drawings.stages import stage_build
from designs.drawings.templates import most_needed, templates
from designs.sheets.kinds import KINDS, members
from designs.sheets.templates_pdf import templates_file
from tests.cyclones.fabrication import plane
from tests.cyclones.fabrication.shapes import LAPPLE, WORKSHOP
from tests.designs.drawings.rated import document, rated

MM = 72 / 25.4


def words_of(page):
    return " ".join(text.words for text in page.texts)


def taped(pages):
    """The cut lines within each blue frame, with the frames laid edge to edge as their names say."""
    lines, marks = [], {}
    for page in pages:
        frame = np.array(next(path for path in page.paths if path.layer == "DIMENSION").points())
        column, row = re.search(r"Tile (\w)(\d+)", words_of(page) + " Tile A1").groups()
        shift = np.ptp(frame, axis=0) * (ord(column) - ord("A"), -int(row)) - frame[0]
        window = box(*(frame.min(axis=0) + shift), *(frame.max(axis=0) + shift))
        lines += [LineString(path.points() + shift) & window for path in page.paths if path.layer == "CUT"]
        for ring in (path for path in page.paths if path.layer == "DIMENSION" and path.vertices[0].bulge):
            centre = tuple(np.round(np.array(ring.vertices)[:, :2].mean(axis=0) + shift, 3))
            marks[centre] = marks.get(centre, 0) + 1
    return union_all(lines), marks


@pytest.mark.slow
def test_the_tiles_tape_together_into_each_part():
    stage = stage_build(*rated(Stage(WORKSHOP, 0.3, inlet=Inlet("round")), edition=2, transition_diameter=0.125), 0)
    found = templates(stage, "si", 184, 250)
    assert [one.part for one in found if one.pages] == list(stage.build.parts)
    assert max(len(one.pages) for one in found) > 8
    for part, pages in found:
        cut, marks = taped(pages)
        loops = [1000 * plane.points_of(loop) for loop in (part.blank.outline, *part.blank.holes)]
        errors = []
        for turn in (np.eye(2), np.array([[0, 1], [-1, 0]])):  # upright or on its side, but never mirrored
            turned = [loop @ turn for loop in loops]
            placed = [loop - turned[0].min(axis=0) + cut.bounds[:2] for loop in turned]
            errors.append(distance(cut, points(np.concatenate(placed)[::40])).max())
        assert min(errors) < 0.1
        assert cut.length == pytest.approx(MultiLineString([[*loop, loop[0]] for loop in loops]).length, rel=0.001)
        assert set(marks.values()) <= {2}
        assert len(marks) >= 2 * (len(pages) - 1)


def test_a_large_plain_part_gets_no_template():
    found = {one.part.name: one.pages for one in templates(stage_build(*rated(Stage(LAPPLE, 0.5)), 0), "si", 184, 250)}
    assert not found["Barrel, with cut-out"]
    assert found["Cone"]


@pytest.mark.slow
def test_few_pages_go_first_to_the_parts_that_no_rule_or_compass_draws():
    stage = stage_build(*rated(Stage(WORKSHOP, 0.3, inlet=Inlet("round")), edition=2), 0)
    found = templates(stage, "si", 184, 250)
    pages = {one.part.name: len(one.pages) for one in found}
    chosen = most_needed(found, pages["Inlet pipe"] + pages["Barrel, with opening"])
    assert {found[at].part.name for at in chosen} == {"Inlet pipe", "Barrel, with opening"}
    assert len(most_needed(found, sum(pages.values()))) == len(found)


def test_the_long_file_of_templates_is_offered_but_is_not_in_the_pack():
    small = document(Stage(LAPPLE, 0.45))
    assert KINDS["all-templates"].applies(small)
    assert [kind.key for kind, _ in members(small, "si", "a4") if "templates" in kind.key] == ["templates"]


@pytest.mark.parametrize(("diameters", "offered"), [((0.5,), True), ((0.51,), False), ((0.6, 0.45), True)])
def test_only_a_design_with_a_small_cyclone_has_templates(diameters, offered):
    assert KINDS["templates"].applies(document(*(Stage(LAPPLE, size) for size in diameters))) == offered


@pytest.mark.slow
@pytest.mark.parametrize(("units", "paper", "ruler"), [("si", "a4", 120), ("us", "letter", 127)])
def test_the_pdf_prints_at_full_size(units, paper, ruler):
    """A 50 mm barrel in 1 mm plate is π × 51 by 100."""
    made = templates_file(document(Stage(LAPPLE, 0.05), superseded_by=3, flanges=False), units, paper)
    with pdfplumber.open(io.BytesIO(made.content)) as pdf:
        assert all("Superseded by revision 3" in page.extract_text() for page in pdf.pages)
        assert re.search(r"S1-1 Barrel, with cut-out 1 1 2\n", pdf.pages[0].extract_text())
        page = pdf.pages[1]
        sizes = [sorted((shape["width"] / MM, shape["height"] / MM)) for shape in page.curves + page.lines + page.rects]
        stated = re.search(r"measures ?([\d.]+) ?× ?([\d.]+)", page.extract_text()).groups()
    frame = [float(side) * (25.4 if units == "us" else 1) for side in stated]
    for expected, tolerance in (([100, math.pi * 51], 0.02), ([0, ruler], 0.02), (frame, 0.13)):
        assert pytest.approx(expected, abs=tolerance) in sizes
