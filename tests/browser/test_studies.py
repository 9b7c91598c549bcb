import threading

import pytest
from playwright.sync_api import expect

from cyclones.studies.sizing import candidates
from designs.studies import runner
from tests.browser.steps import assert_no_choice_is_cut_short

PAGES = {
    "size": "candidates, lowest yearly cost first",
    "range": "Chance of meeting the limits",
    "screen": "The most desirable shape",
    "optimize": "Standard shapes of the same diameter",
}


@pytest.mark.parametrize("name", PAGES)
def test_a_study_opens_accessibly_and_fits_a_tablet(page, assert_accessible, name):
    page.goto(f"/studies/{name}/")
    page.get_by_role("heading", name=PAGES[name]).wait_for()
    assert_accessible(page)
    for width in (1366, 820):
        page.set_viewport_size({"width": width, "height": 1180})
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        if name != "screen":
            assert_no_choice_is_cut_short(page, "#study-form select")
        for button in page.locator(".study-table").get_by_role("button", name="Open").all()[:1]:
            box = button.bounding_box()
            assert box["x"] + box["width"] <= width - 20  # the page's margin


def test_sizing_works_without_javascript_from_limits_to_workbench(open_page, owner):
    page = open_page(owner, java_script_enabled=False)
    page.goto("/studies/size/")
    page.get_by_label("Lowest efficiency", exact=True).fill("97")
    page.get_by_label("Highest pressure drop", exact=True).fill("200")
    page.get_by_label("Unit of Highest pressure drop").select_option("mmH2O")
    page.get_by_role("button", name="Find cyclones").click()
    best = page.locator("#candidates tbody tr").first
    efficiency = best.locator("td.num").first.inner_text()
    assert float(efficiency) >= 97
    best.get_by_role("button", name="Open").click()
    assert efficiency in page.locator('[data-headline="overall_efficiency"]').first.inner_text()


def test_a_slow_study_shows_its_latest_progress_and_then_only_its_findings(open_page, owner, monkeypatch):
    seen, size = threading.Event(), candidates.size

    def held(*arguments):
        yield from (0.1, 0.2, 0.4)
        seen.wait(60)
        return (yield from size(*arguments))

    monkeypatch.setattr(candidates, "size", held)
    monkeypatch.setattr(runner, "QUIET_SECONDS", 0)
    monkeypatch.setattr(runner, "_PROGRESS_EVERY", 0)
    page = open_page(owner, java_script_enabled=False)
    page.goto("/studies/size/", wait_until="commit")
    try:
        page.get_by_text("Working: 40 %").wait_for()
        expect(page.locator("progress:visible")).to_have_count(1, timeout=30_000)  # once the stylesheet has come
    finally:
        seen.set()
    page.locator("#candidates").wait_for()
    assert page.locator("progress:visible").count() == 0


def test_the_curves_can_run_over_a_dimension(page):
    page.goto("/studies/range/")
    page.get_by_label("From (optional)", exact=True).fill("1")
    page.get_by_text("A dimension").click()
    page.get_by_role("button", name="Inlet width, b").click()
    assert "Inlet width, b (mm)" in page.locator("#curves svg").text_content()
    assert page.get_by_label("From (optional)", exact=True).input_value() == ""
