"""A cyclone by its name, its ratios or its dimensions, with each kind of inlet."""

import math

import pytest

from designs.models import Design
from designs.workbench.sections.stages import DIMENSIONS, RATIOS
from materials.models import TeamShape
from tests.designs.workbench.pages import Page, feedback, headlines, plain

SHAPE = "stages-0-configuration"
KEYS = (
    "inlet_height",
    "inlet_width",
    "outlet_diameter",
    "vortex_finder_length",
    "barrel_height",
    "total_height",
    "dust_outlet_diameter",
)
LAPPLE = (0.5, 0.25, 0.5, 0.625, 2, 4, 0.25)
STAIRMAND = (0.5, 0.2, 0.5, 0.5, 1.5, 4, 0.375)


def numbers(page, way):
    return tuple(float(page.data[f"stages-0-{way}-{key}"]) for key in KEYS)


def typed_ratios(values):
    return {SHAPE: RATIOS} | {f"stages-0-ratios-{key}": f"{one:.4g}" for key, one in zip(KEYS, values, strict=True)}


def test_switching_converts_and_changes_no_result(page):
    lengths = page.press("calculate", {SHAPE: DIMENSIONS})
    assert (numbers(lengths, "dimensions"), lengths.data["stages-0-dimensions-total_height_unit"]) == (LAPPLE, "m")
    edited = lengths.press("calculate", {"stages-0-dimensions-total_height": "3"})
    ratios = edited.press("calculate", {SHAPE: RATIOS})
    assert numbers(ratios, "ratios") == (0.5, 0.25, 0.5, 0.625, 2, 3, 0.25)
    assert page.headlines == lengths.headlines != edited.headlines == ratios.headlines


def test_a_switch_converts_what_was_typed_just_before_it(page):
    own = page.press("calculate", {SHAPE: RATIOS})
    changes = {"stages-0-ratios-total_height": "3", "stages-0-diameter": "2", SHAPE: DIMENSIONS}
    assert numbers(own.press("calculate", changes), "dimensions") == (1, 0.5, 1, 1.25, 4, 6, 0.5)
    assert feedback(own.live(changes))["values"]["stages-0-dimensions-total_height"] == "6"
    assert "6000" in plain(own.live(changes, view="pictures"))


def test_dimensions_stay_when_the_diameter_changes_and_follow_its_unit(page):
    lengths = page.press("calculate", {SHAPE: DIMENSIONS})
    after = lengths.press("calculate", {"stages-0-diameter": "1100", "stages-0-diameter_unit": "mm"})
    assert numbers(after, "dimensions") == (500, 250, 500, 625, 2000, 4000, 250)


def test_looking_at_a_named_shape_does_not_wipe_out_her_own(page):
    own = page.press("calculate", {SHAPE: DIMENSIONS, "stages-0-dimensions-total_height": "3"})
    back = own.press("calculate", {SHAPE: "stairmand-he"}).press("calculate", {SHAPE: DIMENSIONS})
    assert (numbers(back, "dimensions"), back.headlines) == (numbers(own, "dimensions"), own.headlines)


def test_a_shape_with_a_scroll_keeps_it_as_own_ratios(open_case):
    page = open_case(stages=[{"configuration": "stairmand-ht", "diameter": 1}], models=None)
    assert feedback(page.live())["notes"]["stages-0-inlet-kind"].endswith("scroll")
    own = page.press("calculate", {SHAPE: RATIOS})
    assert (own.data["stages-0-inlet-kind"].endswith("scroll"), own.headlines) == (True, page.headlines)


def test_choosing_another_model_keeps_the_scroll_and_an_old_file_its_slot(open_case):
    stages = [{"configuration": "stairmand-ht", "diameter": 1}]
    new = open_case(stages=stages, models=None).press("calculate", {"models-efficiency": "lapple"})
    old = open_case(format=1, stages=stages, models={"efficiency": "lapple"}).press("calculate", {})
    assert [page.save().case.stages[0].inlet.kind for page in (new, old)] == ["scroll", "slot"]


def velocity(page):
    return page.save().result.stages[0].inlet_velocity_m_s


@pytest.mark.parametrize("way", ["lapple", RATIOS, DIMENSIONS])
def test_switching_to_a_round_pipe_and_back_keeps_the_area(page, way):
    pipe = page.press("calculate", {SHAPE: way}).press("calculate", {"stages-0-inlet-kind": "round"})
    slot = pipe.press("calculate", {"stages-0-inlet-kind": "slot"})
    assert (velocity(pipe), velocity(slot)) == pytest.approx((20, 20))  # 2.5 m³/s through 0.5 m × 0.25 m
    assert slot.headlines == page.headlines


def test_a_named_shape_with_a_pipe_opens_as_it_was_saved(page, client):
    saved = page.save({"stages-0-inlet-kind": "round"})
    reopened = Page.open(client, f"design={saved.design_id}")
    assert (reopened.data[SHAPE], saved.case.warnings) == ("Lapple", ())
    assert feedback(reopened.live())["notes"]["stages-0-inlet-kind"] == "Bore 398.9 mm"
    assert reopened.save().case == saved.case


def test_a_named_shape_keeps_its_area_with_vanes(open_case, client):
    vanes = open_case(models=None).press("calculate", {"stages-0-inlet-kind": "axial"})
    saved = vanes.save()
    assert (saved.result.stages[0].inlet_velocity_m_s, saved.case.warnings) == (pytest.approx(20), ())
    reopened = Page.open(client, f"design={saved.design_id}")
    assert reopened.data[SHAPE] == "Lapple"
    # 0.1121 m × (π × 0.8879 m × sin 25° − 8 × 8 mm) = 0.125 m²
    assert feedback(reopened.live())["notes"]["stages-0-inlet-kind"] == "Vane span 112.1 mm"
    assert reopened.press("calculate", {SHAPE: RATIOS}).headlines == vanes.headlines


def test_vanes_fit_a_shape_whose_slot_is_wider_than_the_annulus(open_case):
    page = open_case(models=None)
    notes = feedback(page.live({SHAPE: "stairmand-ht", "stages-0-inlet-kind": "axial"}))["notes"]
    assert notes["stages-0-inlet-kind"] == "Vane span 125 mm"


def test_a_file_whose_vanes_are_as_wide_as_the_slot_opens_unchanged(open_case):
    page = open_case(stages=[{"configuration": "lapple", "diameter": 1, "inlet": "axial"}], models=None)
    assert page.save().case.stages[0].ratios.inlet_width == 0.25


def test_the_area_is_the_one_that_was_typed_last(page):
    own = page.press("calculate", {SHAPE: RATIOS})
    pipe = own.press("calculate", {"stages-0-ratios-inlet_height": "0.4", "stages-0-inlet-kind": "round"})
    wider = pipe.press("calculate", {"stages-0-ratios-pipe": "0.4"})
    assert velocity(pipe) == pytest.approx(25)
    assert velocity(wider.press("calculate", {"stages-0-inlet-kind": "slot"})) == pytest.approx(19.894, abs=1e-3)


def test_a_slot_too_large_for_any_pipe_gets_the_widest(page):
    notes = feedback(page.live({SHAPE: "stairmand-ht", "stages-0-inlet-kind": "round"}))["notes"]
    assert notes["stages-0-inlet-kind"].endswith("the widest that fits")


def test_a_file_whose_pipe_is_as_wide_as_the_slot_opens_unchanged(open_case):
    page = open_case(stages=[{"configuration": "lapple", "diameter": 1, "inlet": "round"}])
    assert velocity(page) == pytest.approx(2.5 / (math.pi * 0.125**2))


def test_the_diameter_of_fixed_dimensions_is_not_solved_for(page):
    lengths = page.press("calculate", {SHAPE: DIMENSIONS})
    refused = lengths.press("calculate", {"find": "flow inlet_velocity", "targets-inlet_velocity": "5"})
    assert "Own ratios" in refused.errors[SHAPE]
    assert "diameter 2000 mm" in refused.press("calculate", {SHAPE: RATIOS}).text  # 2.5 m³/s = 5 m/s × D²/8


def test_an_alternative_scales_a_cyclone_that_was_given_by_its_dimensions(open_case):
    page = open_case(limits={"min_efficiency": 0.8})
    by_name = page.press("alternative:parallel")
    by_lengths = page.press("calculate", {SHAPE: DIMENSIONS}).press("alternative:parallel")
    assert (by_lengths.headlines, numbers(by_lengths, "ratios")) == (by_name.headlines, LAPPLE)


@pytest.mark.parametrize(
    ("diameter", "unit"), [("0.76", "m"), ("0.3", "m"), ("2.5", "m"), ("450", "mm"), ("18", "in"), ("3", "ft")]
)
def test_lengths_typed_as_ratios_get_a_hint_and_one_click_mends_them(page, diameter, unit):
    size = {"stages-0-diameter": diameter, "stages-0-diameter_unit": unit, "flow": "0.5"}
    mistaken = page.press("calculate", size | typed_ratios([ratio * float(diameter) for ratio in STAIRMAND]))
    assert f"look like lengths in {unit}." in mistaken.text
    assert "No check fails." not in mistaken.text
    assert mistaken.press("as-lengths:0").headlines == headlines(page.live(size | {SHAPE: "stairmand-he"}))


@pytest.mark.parametrize("diameter", ["0.15", "0.8", "1.3", "3"])
@pytest.mark.parametrize("ratios", [LAPPLE, (0.4, 0.15, 0.35, 0.6, 1.2, 3.2, 0.3), (0.7, 0.3, 0.6, 0.9, 2, 5, 0.4)])
def test_true_ratios_get_no_hint(page, ratios, diameter):
    assert "look like lengths" not in page.live({"stages-0-diameter": diameter} | typed_ratios(ratios))


def test_a_round_inlet_is_typed_as_its_pipe(page):
    typed = {SHAPE: DIMENSIONS, "stages-0-inlet-kind": "round", "stages-0-dimensions-pipe": "0.4"}
    stage = page.save(typed | {"stages-0-dimensions-inlet_height": "not read"}).result.stages[0]
    assert stage.inlet_velocity_m_s == pytest.approx(2.5 / (math.pi * 0.2**2))


def test_only_the_fields_of_the_chosen_inlet_are_read(page):
    typed = {"stages-0-inlet-wrap_degrees": "270", "stages-0-inlet-vanes": "1"}
    assert page.save(typed | {"stages-0-inlet-kind": "scroll"}).inputs["stages"][0]["inlet"] == {
        "kind": "scroll",
        "wrap_degrees": 270,
    }
    assert list(page.press("calculate", typed | {"stages-0-inlet-kind": "axial"}).errors) == ["stages-0-inlet-vanes"]


@pytest.mark.parametrize(
    ("stage", "inlet"),
    [
        ({"inlet": {"wrap_degrees": 270}}, {"wrap_degrees": 270}),
        ({"inlet": {"kind": "slot"}}, {"kind": "slot"}),
        ({"ratios": dict(zip(KEYS, (0.75, 0.375, 0.75, 0.875, 1.5, 4, 0.375), strict=True))}, {"kind": "slot"}),
    ],
)
def test_a_wide_shape_opens_with_the_inlet_that_its_file_means(open_case, stage, inlet):
    saved = open_case(stages=[{"configuration": "stairmand-ht", "diameter": 1} | stage]).save().case.stages[0].inlet
    assert inlet.items() <= vars(saved).items()


@pytest.mark.slow
def test_a_team_keeps_a_shape_and_chooses_it_again(open_case, client, team, outsider):
    page = open_case(models=None)
    typed = {SHAPE: DIMENSIONS, "stages-0-inlet-kind": "round", "stages-0-dimensions-pipe": "0.4"}
    own = page.press("calculate", typed)
    kept = own.press("keep-shape:0", {"stages-0-shape_name": "Shop <unit>"})
    shape = TeamShape.objects.get(team=team)
    assert (shape.inlet.kind, shape.inlet_width, kept.data[SHAPE]) == ("round", 0.4, "Shop <unit>")
    assert own.headlines == kept.headlines == open_case(models=None).press("calculate", {SHAPE: shape.name}).headlines
    reopened = Page.open(client, f"design={kept.save().design_id}")
    assert (reopened.data[SHAPE], reopened.headlines) == (shape.name, own.headlines)
    client.force_login(outsider)
    assert shape.name not in Page.open(client).options[SHAPE]


@pytest.mark.parametrize(("name", "cause"), [("", "Give the shape a name"), ("Lapple", "catalog")])
def test_a_shape_that_cannot_be_kept_says_why(page, name, cause):
    after = page.press("keep-shape:0", {SHAPE: RATIOS, "stages-0-shape_name": name})
    assert cause in after.errors["stages-0-shape_name"]
    assert ("fold-keep-0" in after.open_folds, TeamShape.objects.exists()) == (True, False)


def test_a_viewer_keeps_no_shape(client, viewer, catalogs):
    client.force_login(viewer)
    page = Page.open(client)
    posted = page.data | {SHAPE: RATIOS, "stages-0-shape_name": "Mine", "action": "keep-shape:0"}
    assert ("keep-shape:0" in page.buttons, client.post(page.action, posted).status_code) == (False, 403)
    assert not (TeamShape.objects.exists() or Design.objects.exists())
