"""A sheet takes seconds to print, so each test reads much from one."""

import io
import json
import re
from dataclasses import replace

import pytest
from PIL import Image

from designs.models import Revision
from designs.sheets.document import revision_document
from designs.sheets.pdf import sheet_file
from materials.models import Configuration
from tests.designs.factories import AWKWARD_NAMES, approve, make_inputs, make_revision, revise
from tests.designs.sheets.reading import DRAFT, Pdf, document_of


def sheet(revision, units="si", paper="a4"):
    return Pdf(sheet_file(revision_document(Revision.objects.get(pk=revision.pk)), units, paper).content)


def assert_true_to_scale(pdf, total_height_mm):
    scale = int(re.search(r"Scale 1:(\d+)", pdf.pages[-1])[1])
    assert min(abs(length - total_height_mm / scale) for length in pdf.line_lengths_mm(-1)) < 0.02


@pytest.mark.slow
def test_a_draft_holds_the_stored_numbers_and_every_part(revision):
    pdf, result = sheet(revision), revision.result
    assert pdf.size_mm == {(210, 297)}
    for expected in (
        f"Efficiency {result.overall_efficiency * 100:.1f} %",
        f"Pressure drop {result.pressure_drop_pa / 1000:.2f} kPa",
        f"{result.normal_outlet_loading_kg_m3 * 1e6:.0f} mg/Nm³",
        *("Cut size 6.2 µm", "Temperature 77 °C", "Flow (actual) 2.5 m³/s", "Fan power", "Likely"),
        *("Body diameter, D 1000 mm", "Vortex finder length, S 625 mm", "Total height, H 4000 mm"),
        *("Kiln cyclone", "CY-101", "Kiln 2", "Lime works", "Process engineering", "First issue", "editor"),
        *("Lapple (checked)", "ruins the efficiency", "Sheets to buy", "Accepted for the client", "Bill of materials"),
        *("NOZZLES", "chosen by size", "a screen, which is not a code calculation"),
    ):
        assert expected in pdf.text
    assert len(pdf.pages) == 3
    assert not any(working in pdf.text for working in ("Clift", "Size classes", "Natural vortex length"))
    assert "Ø1000" in pdf.pages[0].partition("Duty")[2]  # the view
    for number, page in enumerate(pdf.pages, 1):
        assert f"Page {number} of {len(pdf.pages)}" in page
        assert f"CD-{revision.design_id:05d}, revision 1" in page
        assert DRAFT in page
    assert_true_to_scale(pdf, 4000)


@pytest.mark.slow
def test_an_approved_sheet_on_letter_in_us_units_with_the_logo(revision, team, owner):
    logo = io.BytesIO()
    Image.new("RGB", (60, 20), "navy").save(logo, "PNG")
    team.logo = logo.getvalue()
    team.save()
    pdf = sheet(approve(revision, owner), "us", "letter")
    assert pdf.size_mm == {(216, 279)}
    assert "draft" not in pdf.text.lower()
    assert re.search(r"First issue editor owner \d{4}-\d\d-\d\d", pdf.text)
    for expected in ("170.6 °F", "5297 ft³/min", "Body diameter, D 39.37 in", "inH2O", "gr/scf"):
        assert expected in pdf.text
    stock = {"4 mm", "10 mm", "1500 mm"}  # metric plate and sheets keep their names
    assert set(re.findall(r"[\d.]+ (?:mm|kPa|m/s|kg)\b", pdf.text)) == stock
    logo, isometric = sorted(image.image.size for image in pdf.reader.pages[0].images)
    assert (logo, isometric[1] > 700) == ((60, 20), True)
    assert_true_to_scale(pdf, 4000)


@pytest.mark.slow
def test_an_old_revision_shows_its_own_numbers_and_name(revision, editor):
    """Numbers that no engine would give now stand for an engine that has since changed."""
    stored = json.loads(revision.result_json) | {"overall_efficiency": 0.123, "pressure_drop_pa": 4560.0}
    stored |= dict.fromkeys(("likely", "default", "fan_power_w"))
    Revision.objects.filter(pk=revision.pk).update(result_json=json.dumps(stored), engine_version="0.9")
    revise(revision.design, editor, reason="More gas", details={"name": "Renamed"}, flow=3.0)
    Configuration.objects.filter(key="lapple").update(total_height=5)
    text = sheet(revision).text
    for expected in ("Efficiency 12.3 %", "4.56 kPa", "2.5 m³/s", "Total height, H 4000 mm", "CycloneDesk 0.9"):
        assert expected in text
    assert "Model spread" in text
    assert "Likely" not in text
    assert "Renamed" not in text
    assert "More gas" not in text


@pytest.mark.slow
def test_awkward_names_are_text(team, editor, catalogs):
    team.name = AWKWARD_NAMES[3]
    team.save()
    details = dict(zip(("name", "tag", "project", "client"), AWKWARD_NAMES, strict=True))
    notes = '<img src="asset:other"> </style> {{ 7|add:1 }}'
    pdf = sheet(make_revision(team, editor, notes=notes, **details))
    for text in (*AWKWARD_NAMES, notes):
        assert text in pdf.text
    assert pdf.reader.metadata.title.endswith("=1+1, <script>alert(1)</script>")


@pytest.mark.slow
def test_a_hot_calibrated_train_with_operating_cases_and_a_scroll(team, editor, catalogs):
    inputs = make_inputs(
        gas={"name": "Air", "temperature": "600 degC", "pressure": "1 atm"},
        stages=[
            {"configuration": "stairmand-ht", "diameter": 0.8, "inlet": "scroll"},
            {"configuration": "stairmand-he", "diameter": 0.6, "parallel": 4},
        ],
        models={
            "efficiency": "lorenz",
            "pressure_drop": "stairmand",
            "pressure_drop_constants": {"wall_friction": 0.008},
        },
        operating={"min_flow": 1.5, "max_flow": 3},
        limits={"min_efficiency": 0.8},
        calibration={"pressure_drop_factor": 1.12, "cut_size_factor": 0.9, "source": "Stack test"},
    )
    pdf = sheet(make_revision(team, editor, inputs, name="Long name " * 20))
    for expected in ("Calibrated (Stack test)", "multiplied by 1.12", "Lorenz (reconstructed)", "constants overridden"):
        assert expected in pdf.pages[0]
    for expected in ("Minimum flow 1.5 m³/s", "too hot for Carbon steel", "Scroll wrap", "Flow diagram", "All stages"):
        assert expected in pdf.text
    assert "General arrangement, stage 1" in pdf.pages[-2]
    assert "General arrangement, stage 2" in pdf.pages[-1]


@pytest.mark.slow
def test_a_us_shop_gets_gauges_the_hopper_and_warnings_in_its_own_units(catalogs):
    plate = {"standard": "us", "thickness": "10 ga", "hopper_hours": 8, "bulk_density": 600}
    gas = {"name": "Air", "temperature": "600 degC", "pressure": "1 atm"}
    document = document_of(mechanical=plate, gas=gas)
    pdf = Pdf(sheet_file(document, "us", "letter").content)
    assert len(pdf.pages) == 3
    for expected in ("10 ga plate 120 × 60 in", "Operating mass", "Overall height", "at 1112 °F, is too hot"):
        assert expected in pdf.text
    assert 8 <= float(re.search(r"Hopper fills in at the largest catch ([\d.]+) h", pdf.text)[1]) < 10
    assert re.findall(r".{,40}\d (?:mm|°C|K|kPa|m/s|kg|g/m³)\b", pdf.text) == []


@pytest.mark.slow
def test_one_stage_keeps_to_three_pages_however_much_there_is_to_say(catalogs):
    long = "WIDE WORDS " * 18
    document = document_of(
        stages=[{"configuration": "stairmand-ht", "diameter": 2.4, "parallel": 2}],
        mechanical={"hopper_hours": 900, "bulk_density": 400, "transition_diameter": 1.5, "rounding": 0.005},
        operating={"min_flow": 1, "max_flow": 3},
        limits={"min_efficiency": 0.9, "max_outlet_loading": 1e-5, "max_cut_size": 2e-6, "max_height": 3},
        **{"name": long, "client": long, "project": long, "notes": "A line of notes.\n" * 290},
    )
    issues = tuple(replace(document.issue, number=n, reason=long, author=long, approver=long) for n in range(9, 3, -1))
    warnings = tuple(f"Warning {number}. {'It runs on and on. ' * 14}" for number in range(12))
    document = replace(document, issues=issues, team=long, case=replace(document.case, warnings=warnings))
    pdf = Pdf(sheet_file(document, "us", "letter").content)
    assert len(pdf.pages) == 3
    for expected in ("This list is cut short", "continued in the calculation report", "Sheets to buy"):
        assert expected in pdf.text


@pytest.mark.slow
def test_a_sheet_with_no_dust_analysis_says_what_needs_one(catalogs):
    text = Pdf(sheet_file(document_of(dust={"density": 1600}), "si", "a4").content).text
    assert "need the dust's sizes and its loading" in text
    assert "None" not in text


@pytest.mark.parametrize("status", ["draft", "in_review"])
def test_only_approval_lifts_the_draft_mark(revision, status):
    revision.status = status
    assert revision_document(revision).marks == [DRAFT]


def test_a_later_approval_marks_a_revision_as_superseded(revision, editor, owner):
    approve(revision, owner)
    second = revise(revision.design, editor, flow=3.0)
    assert revision_document(second).marks == [DRAFT]
    assert len(revision_document(revision).marks) == 1
    approve(second, owner)
    assert revision_document(revision).marks[1] == "Superseded by revision 2"


def test_a_long_history_is_cut_to_the_latest_revisions(revision, editor, django_assert_max_num_queries):
    for step in range(7):
        latest = revise(revision.design, editor, flow=2.6 + step / 10)
    with django_assert_max_num_queries(6):
        document = revision_document(latest)
    assert [issue.number for issue in document.issues] == [8, 7, 6, 5, 4, 3]


@pytest.mark.slow
def test_a_bank_gets_a_drawing_of_its_own_before_the_cyclones(team, editor, catalogs):
    stage = {"configuration": "lapple", "diameter": "500 mm", "parallel": 4, "bank": {"layout": "two-rows"}}
    pdf = sheet(make_revision(team, editor, make_inputs(stages=[stage])))
    *_, bank, cyclone = pdf.pages
    assert (len(pdf.pages), "pitch" in bank, "Ø500" in cyclone, "pitch" in cyclone) == (4, True, True, False)
    assert all(row in pdf.text for row in ("Bank's length", "Bank's operating mass", "Inlet manifold"))


@pytest.mark.slow
def test_the_first_edition_names_its_stock_sheet_and_buys_none(team, editor, catalogs):
    mechanical = {"edition": 1, "sheet_length": "2500 mm", "sheet_width": "1250 mm"}
    pdf = sheet(make_revision(team, editor, make_inputs(mechanical=mechanical)))
    assert "Stock sheet: 2500 × 1250 mm" in pdf.text
    assert "Sheets to buy" not in pdf.text
