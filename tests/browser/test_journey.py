"""A new user's first hour, as docs/tutorial.md tells it, against a real `cyclonedesk serve`."""

import re
from contextlib import ExitStack
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import LAPTOP, TABLET, watched_page
from tests.browser.steps import enter, field, fill_account, follow, headlines, press
from tests.designs.sheets.reading import Pdf
from tests.sites import ROOT

TUTORIAL = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
SIZE_FILE = re.search(r"```csv\n(.*?)```", TUTORIAL, re.DOTALL)[1]


@pytest.mark.parametrize("viewport", [LAPTOP, TABLET], ids=["laptop", "tablet"])
def test_from_the_first_start_to_an_approved_pack(browser, new_site, assert_accessible, viewport):
    def look(page):
        page.wait_for_load_state()
        expect(page.locator(".numbers-stale, .pictures-stale")).to_have_count(0, timeout=60_000)
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"], page.url

    server = new_site().serve()
    with ExitStack() as pages:
        page, guest = (pages.enter_context(watched_page(browser, server.url, viewport=viewport)) for _ in range(2))
        set_up(page, look, re.search(r"http\S+/setup/\S+", server.log.read_text())[0])
        upload_sizes(page, look)
        size_the_duty(page, look)
        compare_and_save(page, look)
        invite_a_viewer(page, guest, look)
        revised = revise_and_approve(page, look)
        download_the_pack(guest, look, revised)
        add_a_gas_and_use_it(page, look)
    assert "Traceback" not in server.log.read_text()


def assert_as_told(numbers):
    """The tutorial's table quotes these headline numbers."""
    assert f"| {' | '.join(numbers)} |" in TUTORIAL


def set_up(page, look, link):
    page.goto(link)
    look(page)
    fill_account(page, "engineer")
    page.get_by_label("Team name").fill("Process")
    press(page, "Create the account")
    expect(page.get_by_role("link", name="Cooper and Alley")).to_be_visible()
    look(page)


def upload_sizes(page, look):
    follow(page, "Size distributions")
    look(page)
    follow(page, "Upload or paste")
    page.get_by_label("A file").set_input_files({"name": "lab.csv", "mimeType": "", "buffer": SIZE_FILE.encode()})
    press(page, "Read and preview")
    # 30 % passes 10 µm and 55 % passes 20 µm, so the median is 10 × 2^(20/25).
    expect(page.locator(".size-figures dd").nth(1)).to_have_text("17.41 µm")
    look(page)
    page.get_by_label("Name").fill("Sinnott's dust")
    press(page, "Save")
    look(page)


def size_the_duty(page, look):
    follow(page, "Use in a new design")
    field(page, "Gas").select_option(label="Nitrogen")
    enter(page, "Temperature", "150")
    enter(page, "Flow", "4000")
    enter(page, "Particle density", "2500")
    headlines(page)
    look(page)
    press(page, "Size it for me")
    enter(page, "Lowest efficiency", "80")
    page.get_by_role("combobox", name="Shapes").select_option("no_scroll")
    press(page, "Find cyclones")
    best = page.locator("#candidates tbody tr").first
    expect(best).to_contain_text("1 × 1D3D, D 769 mm")
    look(page)
    best.get_by_role("button", name="Open").click()
    assert_as_told(headlines(page))
    expect(page.get_by_text("81.4 to 94.5 %").first).to_be_visible()


def compare_and_save(page, look):
    press(page, "Compare models")
    expect(page.get_by_role("heading", name="Compare models")).to_be_visible()
    look(page)
    page.get_by_label("Work on this case").get_by_role("link", name="Workbench").click()
    assert_as_told(headlines(page))
    enter(page, "Name", "Nitrogen loop")
    press(page, "Save design")
    expect(page.get_by_role("heading", level=1)).to_have_text("Nitrogen loop")
    look(page)


def invite_a_viewer(page, guest, look):
    page.locator("summary", has_text="Process").click()
    follow(page, "Members and settings")
    look(page)
    follow(page, "Invite someone")
    page.get_by_label("Role").select_option(label="Viewer")
    press(page, "Make the link")
    look(page)
    guest.goto(page.get_by_label("Link").input_value())
    look(guest)
    fill_account(guest, "workshop")
    press(guest, "Create the account and join")


def revise_and_approve(page, look):
    for link in ("Designs", "Nitrogen loop", "Revise"):
        follow(page, link)
    enter(page, "Flow", "4400", "m³/h")
    revised = headlines(page)
    assert_as_told(revised)
    page.get_by_label("Reason").fill("Fan uprated")
    press(page, "Save as a new revision")
    follow(page, "Review and history")
    follow(page, "What changed")
    expect(page.get_by_role("row", name="Flow").first).to_contain_text(re.compile(r"1\.111 m³/s\s*1\.222 m³/s"))
    look(page)
    follow(page, "Nitrogen loop")
    follow(page, "Review and history")
    press(page, "Send for review")
    press(page, "Approve")
    expect(page.get_by_text("Revision 2: approved.")).to_be_visible()
    return revised


def download_the_pack(guest, look, numbers):
    guest.reload()
    follow(guest, "Nitrogen loop")
    look(guest)
    expect(guest.get_by_role("link", name="Revise")).to_have_count(0)
    follow(guest, "Downloads")
    with guest.expect_download() as download:
        guest.get_by_role("button", name="Fabrication pack").click()
    with ZipFile(download.value.path()) as pack:
        assert {name.rpartition(".")[2] for name in pack.namelist()} == {"pdf", "dxf", "stl", "csv", "json", "txt"}
        text = Pdf(pack.read("Nitrogen loop rev 2 sheet.pdf")).text
    assert all(words in text for words in (*numbers, "Fan uprated"))
    assert "not for fabrication" not in text.lower()


def add_a_gas_and_use_it(page, look):
    page.locator("summary", has_text="engineer").click()
    for link in ("Administration", "Gases", "Add gas"):
        follow(page, link)
    look(page)
    page.get_by_label("Name:", exact=True).fill("Neon")
    page.get_by_label("Molar mass").fill("20.18")
    page.get_by_label("Reference viscosity").fill("29.7")
    page.get_by_label("Reference temperature").fill("0")
    page.get_by_label("Sutherland constant").fill("56")
    press(page, "Save")
    follow(page, "Back to CycloneDesk")
    follow(page, "Workbench")
    field(page, "Gas").select_option(label="Neon")
    enter(page, "Temperature", "0")
    assert len(headlines(page)) == 4
    # An ideal gas fills 22.414 L/mol at 0 °C and 1 atm.
    expect(page.get_by_text("Density 0.9003 kg/m³, viscosity 29.7 µPa·s")).to_be_visible()
