from playwright.sync_api import expect

from tests.cfd.samples import CASE, results_file
from tests.designs.factories import make_revision


def test_from_a_revision_to_the_case_and_back(page, team, owner, assert_accessible):
    revision = make_revision(team, owner, CASE)
    page.goto(revision.get_absolute_url())
    page.get_by_role("link", name="3D model and flow").click()
    page.get_by_role("link", name="Simulate this cyclone").click()
    page.get_by_label("Mesh").select_option("coarse")
    with page.expect_download() as download:
        page.get_by_role("button", name="OpenFOAM case").click()
    assert download.value.suggested_filename == "Kiln cyclone rev 1 stage 1 OpenFOAM rsm coarse.zip"

    file = {"name": "results.json", "mimeType": "application/json", "buffer": results_file(revision)}
    page.get_by_label("Results file").set_input_files(file)
    page.get_by_role("button", name="Attach").click()
    expect(page.get_by_role("img", name="Mean pressure and swirl")).to_be_visible()
    assert_accessible(page)
