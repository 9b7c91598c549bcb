"""The workbench in a real browser."""

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from designs.models import Design
from tests.browser.conftest import LAPTOP, TABLET
from tests.browser.steps import enter, field, headlines

PATIENCE = 60_000
FIELDS_IN_THE_FIRST_RELEASE = 39  # counted the same way in release 1.0.0
COOPER_ALLEY_SIZES = (
    "From (µm)\tTo (µm)\tMass (%)\n0\t2\t1\n2\t4\t9\n4\t6\t10\n6\t10\t30\n10\t18\t30\n18\t30\t14\n30\t50\t5\n50\t100\t1"
)


@pytest.mark.slow
def test_cooper_and_alley_from_typing_to_the_sheet(page):
    page.goto("/workbench/")
    enter(page, "Temperature", "77")
    enter(page, "Pressure", "1", "atm")
    enter(page, "Flow", "2,5", "m³/s")
    enter(page, "Particle density", "1600")
    field(page, "Sizes").select_option("table")
    enter(page, "Size table", COOPER_ALLEY_SIZES)
    field(page, "Configuration").select_option("lapple")
    enter(page, "Body diameter", "1", "m")
    field(page, "Efficiency model").select_option("lapple")
    field(page, "Pressure-drop model").select_option("stairmand")
    efficiency, cut_size, *_ = headlines(page)
    assert (float(efficiency.removesuffix(" %")), cut_size) == (pytest.approx(68.4, abs=0.15), "6.2 µm")

    # With the gas properties that Kuye et al. used, which differ from CoolProp's by under 1 %.
    field(page, "Type the density or viscosity").check()
    enter(page, "Gas density", "1.004")
    enter(page, "Gas viscosity", "2.069e-5", "Pa·s")
    efficiency, cut_size, pressure_drop, _ = headlines(page)
    assert (efficiency, cut_size) == ("68.4 %", "6.2 µm")
    assert float(pressure_drop.removesuffix(" kPa")) == pytest.approx(1.0703, rel=0.025)  # theirs
    expect(page.locator("#pictures")).to_contain_text("1 × Lapple", timeout=PATIENCE)

    page.get_by_role("link", name="Save…").click()
    page.keyboard.type("Cooper and Alley")
    page.get_by_role("button", name="Save design").dblclick()
    page.get_by_role("link", name="Downloads", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Specification sheet").click()
    text = " ".join(" ".join(sheet.extract_text() for sheet in PdfReader(download.value.path()).pages).split())
    assert all(words in text for words in ("Cooper and Alley", "68.4", "6.2", pressure_drop))
    assert Design.objects.get().revisions.count() == 1


def test_bad_input_takes_the_numbers_away_and_leaves_the_typing_alone(page):
    page.goto("/workbench/")
    before = headlines(page)
    flow = field(page, "Flow")
    flow.fill("-5000")
    assert headlines(page) == []
    expect(page.locator("#id_flow_error")).to_contain_text("above zero")
    expect(page.locator("#pictures")).to_be_hidden()
    expect(flow).to_be_focused()
    page.keyboard.press("Home")
    page.keyboard.press("Delete")
    assert headlines(page) == before
    expect(page.locator("#id_flow_error")).to_be_hidden()
    assert flow.evaluate("field => [field.value, field.selectionStart]") == ["5000", 0]


def test_an_answer_to_older_input_is_never_shown(page):
    page.goto("/workbench/")
    before, held = headlines(page), []
    page.route("**/numbers/*", lambda route: held.append(route), times=1)
    with page.expect_request("**/numbers/*"):
        enter(page, "Flow", "-1")
    enter(page, "Flow", "5000")
    page.evaluate(
        "new MutationObserver(() => window.sawProblem ||= !!document.querySelector('.workbench-problems'))"
        ".observe(document.getElementById('numbers'), {childList: true})"
    )
    held[0].continue_()
    assert headlines(page) == before
    assert page.evaluate("window.sawProblem") is False


def test_numbers_are_marked_out_of_date_when_the_server_does_not_answer(page):
    page.goto("/workbench/")
    page.route("**/numbers/*", lambda route: route.abort(), times=1)
    enter(page, "Flow", "6000")
    expect(page.locator("#results-state")).to_contain_text("out of date", timeout=PATIENCE)
    expect(page.locator("#numbers")).to_have_css("opacity", "0.3")
    page.problems.clear()
    page.keyboard.press("Enter")
    assert len(headlines(page)) == 4


def test_changing_a_unit_says_that_the_number_stays(page):
    page.goto("/workbench/")
    field(page, "Unit of Flow").select_option("ft³/min")
    expect(page.locator(".unit-changed")).to_have_text("Now 5000 ft³/min (actual). The number was not converted.")
    expect(page.locator("#note-flow")).to_have_text("= 2.360 m³/s", timeout=PATIENCE)


def test_own_ratios_start_from_the_last_configuration(page):
    page.goto("/workbench/")
    field(page, "Configuration").select_option("lapple")
    lapple = headlines(page)
    field(page, "Configuration").select_option(label="Own ratios")
    assert headlines(page) == lapple
    expect(field(page, "Inlet width, b/D")).to_have_value("0.25")


def test_a_new_user_sees_no_more_fields_than_in_the_first_release(page):
    page.goto("/workbench/")
    in_view = page.locator("#workbench :is(input, select, textarea)").locator("visible=true")
    assert in_view.count() <= FIELDS_IN_THE_FIRST_RELEASE


def test_after_back_the_results_are_those_of_the_inputs_shown(page):
    page.goto("/workbench/")
    enter(page, "Flow", "6000")
    typed = headlines(page)
    page.get_by_role("link", name="Designs").click()
    page.go_back()
    expect(field(page, "Flow")).to_have_value("6000")
    expect(page.locator(".headline-value")).to_have_text(typed, timeout=PATIENCE)


def test_works_without_javascript_and_enter_only_calculates(open_page, editor):
    page = open_page(editor, java_script_enabled=False)
    page.goto("/workbench/")
    page.get_by_role("button", name="Add a stage in series").click()
    page.get_by_role("heading", name="Stage 2").wait_for()
    field(page, "Find").select_option("flow efficiency")
    expect(page.locator("#id_stages-0-diameter")).to_be_hidden()
    enter(page, "Name", "Not to be saved")
    enter(page, "Target efficiency", "97")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    assert headlines(page)[0] == "97 %"
    expect(page.get_by_role("heading", name="Stage 2")).to_be_visible()
    assert not Design.objects.exists()


@pytest.mark.parametrize("viewport", [LAPTOP, TABLET], ids=["laptop", "tablet"])
def test_is_accessible_and_keeps_the_results_in_view(open_page, editor, assert_accessible, viewport):
    page = open_page(editor, viewport=viewport)
    page.goto("/workbench/")
    page.evaluate("document.querySelectorAll('details.fold').forEach(fold => fold.open = true)")
    assert_accessible(page)
    field(page, "Name").focus()
    expect(page.locator(".headlines")).to_be_in_viewport(ratio=1)
    assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"]


@pytest.mark.slow
def test_a_bank_is_offered_only_for_several_cyclones(page):
    page.goto("/workbench/")
    bank = page.locator('[name="stages-0-bank-layout"]')
    expect(bank).to_be_hidden()
    enter(page, "Body diameter", "450", "mm")
    enter(page, "Number in parallel", "4")
    bank.select_option("two-rows")
    expect(field(page, "Velocity in the manifolds")).to_be_visible()
    expect(page.locator("#numbers")).to_contain_text("Loss in ductwork", timeout=PATIENCE)
    enter(page, "Number in parallel", "1")
    expect(bank).to_be_hidden()
