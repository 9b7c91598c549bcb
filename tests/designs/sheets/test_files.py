"""The workshop's files and the pack."""

import csv
import io
import json
import math
import pickle
import zipfile
from dataclasses import replace

import pytest
from ezdxf import path as dxf_path
from shapely import Point, Polygon, box

from cyclones.case import Stage
from cyclones.fabrication import build_stage
from cyclones.inlet import Inlet
from designs.sheets import files, kinds
from designs.sheets.pack import pack_of
from tests.cyclones.fabrication.shapes import LAPPLE, TUBE
from tests.designs.drawings.rated import document
from tests.designs.drawings.test_dxf import reopen, words

APPROVED, SUPERSEDED, DRAFT = "Approved 2026-03-04", "Superseded by revision 12", "Draft, not for fabrication"


def unprinted(of, units="si"):
    return [kind.make(of, options) for kind, options in kinds.members(of, units, "a4") if not kind.printed]


def unzipped(file):
    with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rows(of, units="si"):
    return list(csv.DictReader(io.StringIO(files.bill(of, units).content.decode("utf-8-sig"))))


@pytest.mark.parametrize(
    ("state", "marks", "in_name"),
    [
        ({"approved": False}, [DRAFT], "DRAFT"),
        ({}, [APPROVED], ""),
        ({"superseded_by": 12}, [APPROVED, SUPERSEDED], "SUPERSEDED"),
        ({"approved": False, "superseded_by": 12}, [DRAFT, SUPERSEDED], "SUPERSEDED"),
    ],
)
def test_every_file_says_whether_it_is_current(state, marks, in_name):
    marked = document(Stage(LAPPLE, 0.6), edition=2, inlet_duct_length=0.1, **state)
    members = unzipped(pack_of(marked, unprinted(marked)))
    assert {name.rpartition(".")[2] for name in members} == {"txt", "dxf", "stl", "csv", "json"}
    for name, content in members.items():
        assert in_name in name or name == "README.txt"
        if name.endswith(".json"):
            assert (SUPERSEDED in json.loads(content).get("notes", "")) == (SUPERSEDED in marks)
            continue
        text = (
            words(reopen(content))
            if name.endswith(".dxf")
            else content[: 80 if name.endswith(".stl") else None].decode()
        )
        assert [mark for mark in (APPROVED, DRAFT, SUPERSEDED) if mark in text] == marks
        assert "NO INLET" in text or not name.endswith(".stl")
    assert all(row["Remark"].endswith("; ".join(marks)) for row in rows(marked))


@pytest.mark.parametrize("name", ["CY-101 " + "Kiln cyclone " * 11, "旋风" * 25])
def test_paths_in_a_pack_stay_under_100_characters_and_keep_their_marks(name):
    marked = document(Stage(LAPPLE, 0.6), Stage(LAPPLE, 0.5), edition=2, approved=False, superseded_by=12)
    marked = replace(marked, stem=f"{name} rev {marked.issue.number}")
    pack = pack_of(marked, unprinted(marked, "us"))
    members = unzipped(pack)
    read_me = members.pop("README.txt").decode()
    assert len(members) == len(zipfile.ZipFile(io.BytesIO(pack.content)).namelist()) - 1
    for path in [pack.name, *members, *unzipped(files.nested_sheets(marked, "us"))]:
        assert len(path) < 100
        assert all(words in path for words in (name[:6], f" rev {marked.issue.number} ", " DRAFT SUPERSEDED."))
    assert all(path in read_me for path in members if "/" not in path)


def test_the_same_document_gives_the_same_bytes():
    first = document(Stage(LAPPLE, 0.6), edition=2)
    second = pickle.loads(pickle.dumps(first))
    assert pack_of(first, unprinted(first)) == pack_of(second, unprinted(second))
    assert zipfile.ZipFile(io.BytesIO(pack_of(first, []).content)).infolist()[0].date_time[:3] == (2026, 3, 4)


def test_the_pack_lists_both_documents_and_each_stages_files():
    listed = [
        (kind.key, options.stage)
        for kind, options in kinds.members(document(Stage(LAPPLE, 1.0), Stage(LAPPLE, 0.3, 8)), "si", "a4")
    ]
    assert listed == [
        *((key, None) for key in ("sheet", "report", "pattern-pages", "templates", "patterns", "nesting")),
        *((key, stage) for key in ("arrangement", "gas-volume") for stage in (0, 1)),
        ("bill", None),
        ("case", None),
    ]


@pytest.mark.slow
def test_the_nested_files_hold_every_piece_apart_and_agree_with_the_bill():
    design = document(
        Stage(LAPPLE, 1.0), Stage(LAPPLE, 0.5, 4), edition=2, hopper_hours=4, bulk_density=800, transition_diameter=0.3
    )
    needed = {f"S{row['Stage']}-{row['Item']}": int(row["Count"]) for row in rows(design) if row["Item"]}
    cut, sheets, area = dict.fromkeys(needed, 0), 0, 0.0
    for name, content in unzipped(files.nested_sheets(design, "si")).items():
        space, copies = reopen(content), int(name.partition(", cut ")[2].partition(")")[0])
        loops = [
            Polygon([p.vec2 for p in dxf_path.make_path(line).flattening(0.05)])
            for line in space.query('*[layer=="CUT"]')
        ]
        pieces = []
        for loop in loops:  # a piece's holes follow it
            pieces[-1:] = [pieces[-1] - loop] if pieces and pieces[-1].contains(loop) else [*pieces[-1:], loop]
        marks = [text for text in space.query('TEXT[layer=="LABEL"]') if text.dxf.text != "T"]
        for at, (piece, mark) in enumerate(zip(pieces, marks, strict=True)):
            assert box(0, 0, 3000, 1500).buffer(0.1).contains(piece)
            assert all(piece.distance(other) > 9.8 for other in pieces[:at])
            assert piece.contains(Point(mark.get_placement()[1].xyz))
            cut[mark.dxf.text] += copies
        sheets += copies
        area += copies * sum(piece.area for piece in pieces) * float(name.partition("(")[2].partition(" mm")[0])
    assert cut == needed
    total = rows(design)[-1]
    assert (total["Part"], int(total["Count"])) == ("Sheets to buy, total", sheets)
    assert float(total["Yield (%)"]) == pytest.approx(100 * area * 7850e-9 / float(total["Mass (kg)"]), abs=0.1)


@pytest.mark.slow
def test_a_crowded_sheet_repeats_blocks():
    design = document(Stage(TUBE, 0.05, 40, inlet=Inlet("axial")), edition=2, flanges=False)
    count = blocks = 0
    for name, content in unzipped(files.nested_sheets(design, "si")).items():
        space, copies = reopen(content), int(name.partition(", cut ")[2].partition(")")[0])
        count += copies * (len(space.query("INSERT")) + len(space.query('TEXT[layer=="LABEL"]')))
        for outline in (next(insert.virtual_entities()) for insert in space.query("INSERT")):
            assert all(-0.01 < x < 3000.01 and -0.01 < y < 1500.01 for x, y in outline.get_points("xy"))
        blocks += len(space.query("INSERT"))
    assert blocks > 300
    assert count == 40 * build_stage(design.case, design.result, 0).piece_count


def test_the_bill_orders_us_stock_by_its_own_names():
    sheet = {"sheet_length": 120 * 0.0254, "sheet_width": 60 * 0.0254}
    design = document(Stage(LAPPLE, 0.4572), edition=2, standard="us", thickness=0.1345 * 0.0254, **sheet)
    thin, thick = (row for row in rows(design, "us") if row["Part"] == "Sheets to buy")
    assert [thin[name] for name in ("Plate size", "Thickness (in)", "Blank length (in)", "Blank width (in)")] == [
        "10 ga",
        "0.1345",
        "120.0",
        "60.0",
    ]
    assert (thick["Plate size"], thick["Count"], float(thick["Area (ft²)"])) == ("1/4 in", "1", 50)
    barrel = rows(design, "us")[0]
    assert float(barrel["Blank length (in)"]) == pytest.approx(math.pi * 18.1345, abs=0.001)
    assert "10 ga (0.1345 in), 120 × 60 in" in words(
        reopen(next(iter(unzipped(files.nested_sheets(design, "us")).values())))
    )


def test_a_revision_of_the_first_edition_keeps_its_bill():
    bill = rows(document(Stage(LAPPLE, 1.0)))
    assert list(bill[0])[-1] == "Remark"
    assert (bill[-1]["Part"], bill[-1]["Count"], round(float(bill[-1]["Mass (kg)"]))) == ("Stage total", "14", 419)
