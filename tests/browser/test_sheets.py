from tests.browser.steps import follow
from tests.designs.factories import make_inputs, make_revision
from tests.designs.sheets.reading import Pdf


def test_the_report_is_accessible_and_the_sheet_downloads_as_chosen(page, team, owner, assert_accessible):
    revision = make_revision(team, owner, make_inputs(limits={"min_efficiency": 0.8}))
    page.goto(revision.design.get_absolute_url())
    for tab in ("Summary", "Results", "Inputs", "3D model and flow", "Downloads"):
        follow(page, tab)
        for fold in page.locator(".report-fold > summary, .downloads summary").all():
            fold.click()
        assert_accessible(page)

    page.get_by_label("Paper").select_option("letter")
    with page.expect_download() as sheet:
        page.get_by_role("button", name="Specification sheet").click()
    pdf = Pdf(sheet.value.path().read_bytes())
    assert (pdf.size_mm, "1000 mm" in pdf.text) == ({(216, 279)}, True)

    with page.expect_download() as volume:
        page.get_by_role("button", name="Gas volume").click()
    assert volume.value.suggested_filename == "Kiln cyclone rev 1 gas volume DRAFT.stl"
