"""The buttons that change the form, and those that take the case to another page."""

from urllib.parse import parse_qs, urlsplit

import pytest
from django.urls import reverse

from designs.models import Design, Draft
from materials.models import SizeDistribution
from tests.designs.factories import make_revision
from tests.designs.workbench.pages import Page, plain

CALIBRATION = {"pressure_drop_factor": 2, "pressure_drop_model": "stairmand", "source": "<i>Plant test</i>"}


def test_enter_calculates(page):
    assert page.press("add-stage").buttons[0] == "calculate"


def test_adding_and_removing_stages_keeps_what_was_typed_even_if_it_is_wrong(page):
    two = page.press("add-stage", {"flow": "oops"})
    three = two.press("add-stage", {"stages-1-diameter": "0,5", "stages-1-match_outlet_velocity": "on"})
    left = three.press("remove-stage:0", {"stages-2-parallel": "4"})
    assert (left.data["stage_count"], left.data["flow"]) == ("2", "oops")
    assert [left.data[f"stages-{index}-parallel"] for index in (0, 1)] == ["1", "4"]
    assert (left.data["stages-0-diameter"], left.data["stages-1-match_outlet_velocity"]) == ("0,5", "on")


def test_no_stage_can_be_added_past_the_limit_or_the_last_removed(open_case):
    assert "add-stage" not in open_case(stages=[{"configuration": "lapple", "diameter": 1}] * 6).buttons
    assert "remove-stage:0" not in open_case().buttons


def test_a_preset_can_be_edited_as_a_mixture(page):
    preset = page.press("calculate", {"gas-name": "Flue gas (coal)"})
    edited = preset.press("edit-mixture")
    assert (edited.data["gas-name"], edited.headlines) == ("(mixture)", preset.headlines)
    assert int(edited.press("add-gases").data["mixture_rows"]) > int(edited.data["mixture_rows"])


@pytest.mark.parametrize(("kind", "stages"), [("parallel", "1"), ("series", "2")])
def test_an_alternative_is_applied_with_one_click_and_meets_the_limit(open_case, kind, stages):
    page = open_case(limits={"min_efficiency": 0.8})
    assert "1 limit is missed" in page.text
    after = page.press(f"alternative:{kind}")
    assert after.data["stage_count"] == stages
    assert float(after.headlines[0].removesuffix(" %")) >= 80


def test_an_alternative_that_no_longer_applies_changes_nothing(open_case):
    after = open_case(limits={"min_efficiency": 0.8}).press("alternative:series", {"limits-min_efficiency": "50"})
    assert (after.data["stage_count"], "no longer applies" in after.text) == ("1", True)


def test_the_optimum_number_in_parallel_is_applied_with_one_click(open_case):
    after = open_case(flow=10).press("optimum:0")
    assert int(after.data["stages-0-parallel"]) > 1
    assert "optimum:0" not in after.buttons


def test_what_was_found_can_be_kept_as_given(open_case):
    page = open_case(stages=[{"configuration": "lapple"}], targets={"efficiency": 0.75})
    assert "Found: diameter" in page.text
    kept = page.press("keep-found")
    assert (kept.data["find"], kept.headlines) == ("flow diameter", page.headlines)


@pytest.mark.parametrize("duty", [{}, {"dust-loading": "80"}, {"gas-temperature": "700"}])
def test_a_new_design_takes_the_default_models_whatever_its_duty(client, page, duty):
    revision = Page.open(client).save(duty)
    models = revision.case.models
    assert (models.efficiency, models.pressure_drop, models.loading_factor) == ("consensus", "barth", "briggs")
    assert "use-default" not in Page.open(client, f"design={revision.design_id}").buttons


def test_other_models_are_shown_beside_the_default_and_one_click_leads_back(open_case):
    default, other = open_case(models=None), open_case()
    assert f"Default {default.headlines[1]}" in other.text
    back = other.press("use-default", {"pressure_drop-barth-wall_friction": "0.01"})
    assert (back.headlines, "use-default" in back.buttons) == (default.headlines, False)


def test_a_saved_default_design_can_take_a_model_that_allows_for_the_dust_itself(client, page):
    reopened = Page.open(client, f"design={Page.open(client).save().design_id}")
    assert reopened.save({"models-pressure_drop": "lorenz"}).case.models.loading_factor is None


def test_a_spare_measured_curve_does_not_replace_the_default(open_case):
    curve = {"sizes_um": [1, 9], "efficiencies": [0.1, 0.9], "diameter": 1, "flow": 2.5, "viscosity": 2e-5}
    page = open_case(models={"measured_curve": curve | {"gas_density": 1, "particle_density": 1600}})
    assert page.data["models-efficiency"] == "measured-curve"
    assert page.save({"models-efficiency": "consensus", "has-curve": "on"}).case.models.efficiency == "consensus"


def test_models_show_their_standing(page):
    assert "Lorenz (reconstructed)" in page.text


def test_one_models_constant_does_not_pass_to_another(page):
    typed = {"name": "A", "efficiency-mothes-loeffler-wall_friction": "0,02", "models-efficiency": "barth"}
    page.post("save", typed)
    assert Design.objects.get().latest.inputs["models"]["efficiency_constants"] == {"wall_friction": 0.005}


@pytest.mark.slow
def test_a_calibration_is_shown_carried_and_removable(open_case):
    plain_page, page = open_case(), open_case(calibration=CALIBRATION)
    assert "Calibrated (<i>Plant test</i>): pressure drop × 2" in page.text.replace("Calibrated  ", "Calibrated ")
    assert page.press("add-stage").press("remove-stage:1").headlines == page.headlines != plain_page.headlines
    other = page.press("calculate", {"models-pressure_drop": "barth"})
    assert "fitted with" in other.errors["models-pressure_drop"]
    assert page.press("remove-calibration").headlines == plain_page.headlines


def test_the_cost_estimate_follows_the_prices(page):
    # 2.5 m³/s against about 1.09 kPa at 50 % is 5.4 kW; for 1000 h at $1 a kWh that is about $5400.
    prices = {"prices-fan_efficiency": "50", "prices-hours_per_year": "1000", "prices-electricity_per_kwh": "1"}
    assert "Energy, a year US$ 5,4" in plain(page.live(prices))


@pytest.mark.parametrize("study", ["compare", "size", "range", "screen", "optimize", "calibrate"])
def test_a_study_gets_the_case_as_it_stands(page, study):
    response = page.post(study, {"flow": "3", "name": "Kiln"})
    draft = Draft.objects.get(pk=parse_qs(urlsplit(response.url).query)["draft"][0])
    assert study in response.url
    assert '"3 m' in draft.inputs_json
    assert "Kiln" in draft.details_json


def test_an_unchanged_revision_goes_to_a_study_as_itself(client, team, editor, page):
    design = make_revision(team, editor).design
    assert f"design={design.pk}" in Page.open(client, f"design={design.pk}").post("compare").url


def test_sizing_needs_no_diameter_but_does_need_a_sound_duty(page):
    assert page.post("size", {"stages-0-diameter": ""}).url.startswith(reverse("studies:size"))
    assert list(page.press("size", {"stages-0-diameter": "", "dust-loading": "-1"}).errors) == ["dust-loading"]
    assert list(page.press("size", {"find": "diameter efficiency"}).errors) == ["find"]
    assert list(page.press("compare", {"stages-0-diameter": ""}).errors) == ["stages-0-diameter"]


def test_going_to_upload_a_size_file_loses_nothing(client, team, page):
    typed = {"flow": "not yet", "reason": "Why", "dust-sizes-form": "blend", "dust-sizes-second-form": "saved"}
    url = urlsplit(page.post("upload:dust.sizes.second", typed).url)
    assert url.path == reverse("sizes:upload")
    row = SizeDistribution.objects.create(team=team, name="Uploaded", sizes={"mass_median_um": 7, "gsd": 2})
    back = Page(client, client.get(f"{parse_qs(url.query)['next'][0]}&sizes={row.pk}"))
    assert {key: back.data[key] for key in typed} == typed
    assert back.data["dust-sizes-second-name"] == "Uploaded"
