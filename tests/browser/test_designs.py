import hashlib
import json

from playwright.sync_api import expect

from designs.api.tokens import issue
from designs.approval.reviews import review
from tests.designs.factories import make_inputs, make_revision, revise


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

    for link in ("Kiln cyclone", "Revision 1", "Restore this revision"):
        page.get_by_role("link", name=link).click()
    page.get_by_role("button", name="Restore as a new revision").click()
    page.get_by_role("button", name="Send for review").click()
    expect(page.get_by_text("another editor or owner")).to_be_visible()

    second = open_page(owner, java_script_enabled=False)
    second.goto("/")
    second.get_by_role("link", name="Reviews 1").click()
    second.get_by_role("link", name="Kiln cyclone").click()
    second.get_by_role("button", name="Approve").click()
    expect(second.get_by_text("Revision 3: approved.")).to_be_visible()
    with second.expect_download() as download:
        second.get_by_role("button", name="Calculation report (PDF)").click()
    expect(second.get_by_text(hashlib.sha256(download.value.path().read_bytes()).hexdigest())).to_be_visible()


def test_the_pages_are_accessible(page, assert_accessible, team, owner):
    design = revise(make_revision(team, owner, project="North").design, owner, flow=3.0).design
    address = design.get_absolute_url()
    review(design.latest, owner, "submit")
    own = (address, f"{address}revisions/", f"{address}revisions/1/restore/")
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
