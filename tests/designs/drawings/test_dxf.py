import io
import math
import os
import re
import shutil
import subprocess
import sys
from itertools import combinations

import ezdxf
import numpy as np
import pdfplumber
import pytest
from ezdxf import recover

from cyclones.case import Stage
from cyclones.fabrication import build
from cyclones.fittings.mechanical import Mechanical
from cyclones.inlet import Inlet
from designs.drawings.dxf import arrangement_dxf, patterns_dxf
from tests.cyclones.fabrication import plane
from tests.cyclones.fabrication.shapes import LAPPLE, NAMED, STAIRMAND, STERN
from tests.designs.drawings.rated import rated, rated_as

DESIGNS = {
    **NAMED,
    "Stern": (STERN.scaled(1), Mechanical(edition=1)),
    "no patterns": (LAPPLE.scaled(20), Mechanical(sheet_length=0.1, sheet_width=0.1)),
}


def reopen(content):
    document, auditor = recover.read(io.BytesIO(content))
    assert not auditor.errors
    assert not auditor.fixes
    assert document.units == ezdxf.units.MM
    return document.modelspace()


def words(space):
    return " ".join(text.plain_text() for text in space.query("TEXT")).replace("\u00a0", " ")


def cut_loops(space):
    entities = space.query('*[layer=="CUT"]')
    assert all(entity.dxftype() == "LWPOLYLINE" and entity.closed for entity in entities)
    return [[tuple(map(float, vertex)) for vertex in entity.get_points("xyb")] for entity in entities]


def pieces(space):
    """Each outline with its rectangle and its holes, which follow it in the file."""
    found = []
    for loop in cut_loops(space):
        points = plane.points_of(loop)
        low, high = points.min(axis=0), points.max(axis=0)
        if found and (low > found[-1][1]).all() and (high < found[-1][2]).all():
            found[-1][3].append(loop)
        else:
            found.append((loop, low, high, []))
    return found


@pytest.mark.parametrize("name", DESIGNS)
def test_the_patterns_reopen_with_every_piece_closed_and_apart(name):
    space = reopen(patterns_dxf(*rated_as(*DESIGNS[name])))
    assert {"CUT", "BEND", "LABEL"} <= {layer.dxf.name for layer in space.doc.layers}
    kinds = {(entity.dxf.layer, entity.dxftype()) for entity in space}
    assert kinds <= {("CUT", "LWPOLYLINE"), ("BEND", "LWPOLYLINE"), ("LABEL", "TEXT")}

    drawn = pieces(space)
    parts = [part for part in build(*DESIGNS[name]).parts if part.blank for _ in range(part.count)]
    areas = [plane.area(outline) - sum(map(plane.area, holes)) for outline, _, _, holes in drawn]
    assert areas == pytest.approx([1e6 * part.area for part in parts], rel=1e-3)
    for (_, low, high, _), (_, other_low, other_high, _) in combinations(drawn, 2):
        assert (high < other_low).any() or (other_high < low).any()


@pytest.mark.parametrize("rotation", ["clockwise", "counterclockwise"])
def test_the_file_itself_rolls_up_to_the_design(rotation):
    space = reopen(patterns_dxf(*rated(Stage(STAIRMAND, 0.4), thickness=0.005, rotation=rotation)))
    barrel, cone, roof, finder = (outline for outline, *_ in pieces(space)[:4])
    assert plane.extent(barrel) == pytest.approx((math.pi * 405, 600), abs=0.01)
    assert plane.roll_cone(cone, 1, 5) == pytest.approx((400, 150, 1000), abs=0.01)
    assert plane.extent(roof) == pytest.approx((410, 410), abs=0.01)
    assert plane.extent(finder) == pytest.approx((math.pi * 205, 200 + 5 + 100), abs=0.01)

    top = max(y for _, y, _ in barrel)
    left, right = sorted(x for x, y, _ in barrel if abs(top - y - 200) < 0.01)
    assert 202.5 * math.cos((right - left) / 202.5) == pytest.approx(200 - 80, abs=0.01)
    [mark] = (text.get_placement()[1] for text in space.query("TEXT") if text.dxf.text == "T")
    assert mark.x > right if rotation == "clockwise" else mark.x < left
    assert "INSIDE FACE UP" in words(space)


def test_every_stage_is_there_with_its_number_of_sets():
    space = reopen(patterns_dxf(*rated(Stage(LAPPLE, 1.0), Stage(STERN, 0.5, 4))))
    for expected in ("S1-1a Barrel", "S2-2 Cone", "cut 4 sets", "needs a scroll", "inside: 1a 1b 1b"):
        assert expected in words(space)
    assert "S2-1" not in words(space)
    boxes = [(low, high) for _, low, high, _ in pieces(space)]
    assert all((a[1] < b[0]).any() or (b[1] < a[0]).any() for a, b in combinations(boxes, 2))


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_arrangement_is_full_size_in_millimetres(units):
    space = reopen(arrangement_dxf(*rated(Stage(LAPPLE, 1.0)), units, 0))
    assert {"OUTLINE", "HIDDEN", "CENTRE", "DIMENSION"} <= {entity.dxf.layer for entity in space}
    sizes = [np.ptp(line.get_points("xy"), axis=0) for line in space.query('LWPOLYLINE[layer=="OUTLINE"]')]
    assert any(size == pytest.approx((1008, 2000)) for size in sizes)  # the outside of the cone


@pytest.mark.parametrize("draft", [True, False])
def test_the_title_and_the_draft_mark_are_the_callers(draft):
    case, result = rated(Stage(LAPPLE, 1.0))
    marks = {"title": "CY-101", "draft": draft}
    for content in (patterns_dxf(case, result, **marks), arrangement_dxf(case, result, "si", 0, **marks)):
        assert "CY-101" in words(reopen(content))
        assert ("Draft, not for fabrication" in words(reopen(content))) == draft


@pytest.mark.parametrize(
    "name", ["50%%d %%u %%%c", r"a\Pb \U+0041 \fArial;", "^J x^", "%<field>%", '<b> =1+1 a"; b Ünï 旋风', "a\n0\nEOF"]
)
def test_names_stay_text(name):
    case, result = rated(Stage(LAPPLE, 1.0), material=f"{name} steel")
    for content in (patterns_dxf(case, result, title=name), arrangement_dxf(case, result, "si", 0, title=name)):
        read = words(reopen(content))
        assert read.replace("\u200c", "").count(name.replace("\n", " ")) == 2
        assert not any(code in read for code in ("%%", "\\P", "\\U", "%<"))


@pytest.mark.parametrize(("units", "factor"), [("si", 1), ("us", 1 / 25.4)])
def test_the_dimensions_are_real_and_cad_measures_them(units, factor):
    space = reopen(arrangement_dxf(*rated(Stage(LAPPLE, 1.0)), units, 0))
    dimensions = space.query("DIMENSION")
    # The eight of the design, and then the overall height, the stub, and the duct's length and centre line.
    expected = [1000, 500, 250, 500, 625, 2000, 4000, 250, 4264, 250, 750, 375]
    assert sorted(each.get_measurement() for each in dimensions) == pytest.approx(sorted(expected))
    assert {each.dxf.text for each in dimensions} == {"<>", "Ø<>", "<> overall"}
    assert not space.query('*[layer=="DIMENSION"]').query("TEXT LWPOLYLINE")
    assert space.doc.header["$DIMLFAC"] == pytest.approx(factor)
    for each in dimensions:
        assert each.override().get("dimlfac") == pytest.approx(factor)
        [shown] = each.get_geometry_block().query("TEXT")
        assert float(re.search(r"[\d.]+", shown.dxf.text)[0]) == pytest.approx(
            factor * each.get_measurement(), abs=0.005
        )


# How wide LibreCAD's standard font draws each letter, with capitals 9 high and 3 between letters.
STROKES = {
    0: "!).:Ii",
    1: "'(,;l",
    2: "1j³",
    3: "0BJPcfrt°",
    3.75: " ",
    5: "4DGHKNORSTUZ",
    6: "AMQVXYmw",
    7: "Ø",
    8: "%W",
}
STROKE_WIDTHS = {letter: width for width, letters in STROKES.items() for letter in letters}
WORDY = Stage(STERN, 1.0, inlet=Inlet("half-scroll"))
FITTED = {"edition": 2, "hopper_hours": 8, "bulk_density": 600, "transition_diameter": 0.5}


@pytest.mark.parametrize("material", ["Carbon steel", "a b c d e f " * 8, "W" * 99], ids=len)
def test_notes_stay_inside_the_frame_in_a_stroke_font(material):
    space = reopen(arrangement_dxf(*rated(WORDY, material=material, **FITTED), "si", 0, title=material * 3))
    right = max(x for line in space.query("LWPOLYLINE") for x, _ in line.get_points("xy"))
    ends = []
    for text in space.query("TEXT[halign==0]"):
        assert set(text.dxf.text) <= {*map(chr, range(32, 127)), *"Ø×°³"}  # which that font has
        ends.append(text.dxf.insert.x + text.dxf.height / 9 * sum(STROKE_WIDTHS.get(c, 4) + 3 for c in text.dxf.text))
    assert max(ends) < right


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("librecad"), reason="LibreCAD is not installed")
def test_librecad_draws_nothing_outside_the_frame(tmp_path):
    (tmp_path / "ga.dxf").write_bytes(arrangement_dxf(*rated(WORDY, **FITTED), "us", 0))
    command = ["librecad", "dxf2pdf", "--fit", "--paper", "420x297", "-o", "ga.pdf", "ga.dxf"]
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen", "HOME": str(tmp_path)}
    subprocess.run(command, cwd=tmp_path, env=environment, check=True, capture_output=True, timeout=120)
    with pdfplumber.open(tmp_path / "ga.pdf") as pdf:
        ink = np.array(pdf.pages[0].to_image(60).original.convert("L")) < 250
    columns = np.flatnonzero(ink.any(axis=0))
    # The outermost ink is the frame's two upright sides.
    assert min(ink[:, edge].any(axis=1).mean() for edge in (columns[:2], columns[-2:])) > 0.95
    assert ink[:, columns[3] : columns[-3]].mean() > 0.01


@pytest.mark.slow
def test_another_process_writes_the_same_bytes():
    script = (
        "import sys; from tests.designs.drawings.test_dxf import *;"
        "sys.stdout.buffer.write(arrangement_dxf(*rated(WORDY, **FITTED), 'si', 0))"
    )
    ran = subprocess.run(
        [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": "7"}, check=True, capture_output=True
    )
    assert ran.stdout == arrangement_dxf(*rated(WORDY, **FITTED), "si", 0)
