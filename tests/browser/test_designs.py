import hashlib
import json

import pytest
from playwright.sync_api import expect

from designs.api.tokens import issue
from designs.approval.reviews import review
from designs.examples import EXAMPLE_INPUTS, TWO_STAGES
from tests.designs.factories import approve, make_inputs, make_revision, revise


def test_a_design_is_imported_compared_restored_and_approved_without_javascript(open_page, team, editor, owner):
    revise(make_revision(team, editor).design, editor, flow=3.0)
    page = open_page(editor, java_script_enabled=False)
    page.goto("/")
    page.get_by_role("link", name="Import a case file").click()
    file = {"name": "Dryer.json", "mimeType": "application/json", "buffer": json.dumps(make_inputs()).encode()}
    page.get_by_label("Case file").set_input_files(file)
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Dryer")

    page.goto("/")
    for name in ("Dryer", "Kiln cyclone"):
        page.get_by_label(f"Compare {name}").check()
    page.get_by_role("button", name="Compare side by side").click()
    page.get_by_label("Hide rows that are alike").check()
    expect(page.get_by_role("row", name="Inlet velocity 20 m/s 24 m/s")).to_be_visible()
    expect(page.get_by_text("Particle density")).to_be_hidden()

    for link in ("Kiln cyclone", "Review and history", "Revision 1", "Restore this revision"):
        page.get_by_role("link", name=link).click()
    page.get_by_role("button", name="Restore as a new revision").click()
    page.get_by_role("link", name="Review and history").press("Enter")
    page.get_by_role("button", name="Send for review").click()
    expect(page.get_by_text("another editor or owner")).to_be_visible()

    second = open_page(owner, java_script_enabled=False)
    second.goto("/")
    second.get_by_role("link", name="Reviews 1").click()
    second.get_by_role("link", name="Kiln cyclone").click()
    second.get_by_role("link", name="Approve or return it").click()
    second.get_by_role("button", name="Approve").click()
    expect(second.get_by_text("Revision 3: approved.")).to_be_visible()
    second.get_by_role("link", name="Downloads").click()
    with second.expect_download() as download:
        second.get_by_role("button", name="Calculation report (PDF)").click()
    expect(second.get_by_text(hashlib.sha256(download.value.path().read_bytes()).hexdigest())).to_be_visible()


@pytest.mark.parametrize("inputs", [EXAMPLE_INPUTS, TWO_STAGES], ids=["one stage", "two stages"])
def test_the_answer_the_drawing_and_the_verdict_are_on_the_first_screen(open_page, team, owner, inputs):
    page = open_page(owner, viewport={"width": 1366, "height": 768})
    page.goto(make_revision(team, owner, inputs).get_absolute_url())
    for part in (".headlines", ".summary-drawing", ".verdict", ".tabs"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)


def test_a_link_to_a_part_of_the_page_leads_to_its_tab(page, team, owner):
    address = approve(make_revision(team, owner), owner).design.get_absolute_url()
    for anchor, words in (("review", "Approved by"), ("issued", "SHA-256"), ("report-size_classes", "Size classes")):
        page.goto(f"{address}#{anchor}", wait_until="commit")
        expect(page.locator(f"#{anchor}")).to_contain_text(words, timeout=60_000)


def test_the_pages_are_accessible(page, assert_accessible, team, owner):
    design = revise(make_revision(team, owner, project="North").design, owner, flow=3.0).design
    address = design.get_absolute_url()
    review(design.latest, owner, "submit")
    own = (address, f"{address}revisions/", f"{address}revisions/1/restore/", f"{address}revisions/2/review/")
    for path in ("/", *own, "/account/tokens/", "/designs/reviews/"):
        page.goto(path)
        assert_accessible(page)


def test_the_api_reference_runs_its_own_example_offline(page, assert_accessible, owner):
    page.goto("/api/docs")
    expect(page.get_by_text("/api/calculate")).to_be_visible(timeout=60_000)
    assert_accessible(page)
    page.get_by_role("button", name="Authorize", exact=True).click()
    page.locator(".modal-ux input").fill(issue(owner, "Reference"))
    page.get_by_role("button", name="Apply credentials").click()
    page.locator(".modal-ux").get_by_text("Close").click()
    page.get_by_text("/api/calculate").click()
    page.get_by_role("button", name="Try it out").click()
    with page.expect_response("**/api/calculate") as response:
        page.get_by_role("button", name="Execute").click()
    assert response.value.json()["stages"][0]["diameter_m"] == 0.9
