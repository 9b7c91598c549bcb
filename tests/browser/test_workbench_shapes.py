"""Cyclones that people already have, entered in a real browser."""

import math

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from designs.models import Design
from tests.browser.steps import enter, field, headlines, press

INCH, MARKED = 0.0254, "rgb(194, 65, 12)"
WORKSHOP = {
    "Inlet pipe diameter, b": "6",
    "Gas outlet diameter, De": "9",
    "Vortex finder length, S": "12",
    "Barrel height, h": "18",
    "Total height, H": "54",
    "Dust outlet diameter, B": "6",
}
TUBE = {
    "Inlet height, a": "3",
    "Inlet width, b": "1.5",
    "Gas outlet diameter, De": "6",
    "Vortex finder length, S": "9",
    "Barrel height, h": "18",
    "Total height, H": "30",
    "Dust outlet diameter, B": "4",
}


def by_dimensions(page, inlet, diameter, flow):
    page.goto("/workbench/")
    enter(page, "Flow", flow, "ft³/min")
    field(page, "Configuration").select_option(label="Own dimensions")
    field(page, "Inlet").select_option(label=inlet)
    enter(page, "Body diameter", diameter, "in")
    expect(field(page, "Unit of Total height, H")).to_have_value("in", timeout=60_000)


def saved_sheet(page, name):
    enter(page, "Name", name)
    press(page, "Save design")
    page.get_by_role("link", name="Downloads", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Specification sheet").click()
    return " ".join(" ".join(sheet.extract_text() for sheet in PdfReader(download.value.path()).pages).split())


@pytest.mark.slow
def test_a_workshop_cyclone_with_a_round_inlet_by_keyboard(page):
    by_dimensions(page, "Round pipe", "18", "800")
    expect(field(page, "Inlet height, a")).to_have_count(0)
    field(page, "Unit of Body diameter").focus()
    for inches in WORKSHOP.values():
        page.keyboard.press("Tab")
        page.keyboard.type(inches)
        page.keyboard.press("Tab")  # its unit
    shown = headlines(page)
    field(page, "Vortex finder length, S").focus()
    expect(page.locator("[data-dimension=vortex_finder_length]").first).to_have_css("color", MARKED)
    expect(page.locator("[data-dimension=total_height]").first).not_to_have_css("color", MARKED)

    field(page, "Configuration").select_option(label="Own ratios")
    assert headlines(page) == shown
    expect(field(page, "Total height, H/D")).to_have_value("3")
    field(page, "Configuration").select_option(label="Own dimensions")
    assert headlines(page) == shown
    assert {label: field(page, label).input_value() for label in WORKSHOP} == WORKSHOP

    text = saved_sheet(page, "Workshop")
    assert all(words in text for words in ("Round pipe", "457.2", "152.4", shown[2].split()[0]))
    stage = Design.objects.get().latest.result.stages[0]
    assert stage.inlet_velocity_m_s == pytest.approx(800 / 60 / (math.pi * 0.25**2) * 12 * INCH)


@pytest.mark.slow
def test_a_multicyclone_of_axial_tubes(page, assert_accessible):
    by_dimensions(page, "Axial vanes", "9", "12000")
    expect(field(page, "Wrap of the scroll (°)")).to_have_count(0)
    for label, value in (TUBE | {"Number in parallel": "36", "Number of vanes": "6", "Vane angle (°)": "30"}).items():
        enter(page, label, value)
    shown = headlines(page)
    assert_accessible(page)

    text = saved_sheet(page, "Multicyclone")
    assert all(words in text for words in ("Axial vanes", "228.6", "36", shown[2].split()[0]))
    between_vanes = 1.5 * (math.pi * (9 - 1.5) * 0.5 - 6 * 0.008 * 9) / 144  # ft²
    stage = Design.objects.get().latest.result.stages[0]
    assert stage.inlet_velocity_m_s == pytest.approx(12000 / 36 / 60 / between_vanes * 12 * INCH)


def test_dimensions_need_no_javascript(open_page, editor):
    page = open_page(editor, java_script_enabled=False)
    page.goto("/workbench/")
    field(page, "Configuration").select_option(label="Own dimensions")
    expect(field(page, "Total height, H")).to_have_value("3600")  # Stairmand's four diameters
    enter(page, "Total height, H", "2700")
    expect(page.locator("[data-dimension=total_height]").first).to_have_css("color", MARKED)
    press(page, "Calculate")
    field(page, "Configuration").select_option(label="Own ratios")
    expect(field(page, "Total height, H/D")).to_have_value("3")
