"""Each way to enter a duty, and each way to get it wrong."""

import re

import pytest
from django.urls import reverse

from designs.workbench.sections.target import ANY, COMBINATIONS
from materials.models import SizeDistribution
from tests.designs.workbench.pages import Page, feedback, headlines

OWN = {"stages-0-configuration": ""}
BAD = [
    ({"flow": "0"}, "flow", "above zero"),
    ({"flow": "-2"}, "flow", "above zero"),
    ({"flow": "NaN"}, "flow", "not a number"),
    ({"flow": "1,500"}, "flow", "1500 or 1.5"),
    ({"flow": "900"}, "flow", "speed of sound"),
    ({"gas-temperature": ""}, "gas-temperature", "required"),
    ({"gas-temperature": "-300"}, "gas-temperature", "above zero"),
    ({"gas-name": "Water vapour", "gas-temperature": "20"}, "gas-temperature", "liquid"),
    ({"own-gas": "on", "gas-density": "998"}, "gas-density", "liquid"),
    ({"gas-name": "(other)", "gas-density": "1.2"}, "gas-viscosity", "needs its density and its viscosity"),
    ({"dust-density": "0,5"}, "dust-density", "denser than the gas"),
    ({"dust-loading": "-1"}, "dust-loading", "zero or more"),
    ({"stages-0-diameter": "0"}, "stages-0-diameter", "above zero"),
    ({"stages-0-parallel": "1.5"}, "stages-0-parallel", "whole number"),
    (OWN | {"stages-0-ratios-outlet_diameter": "1.2"}, "stages-0-ratios-outlet_diameter", "narrower than the body"),
    (OWN | {"stages-0-ratios-vortex_finder_length": "3.9"}, "stages-0-ratios-vortex_finder_length", "the cone"),
    ({"stages-0-diameter": ""}, "stages-0-diameter", "Too few"),
    ({"find": "flow efficiency"}, "targets-efficiency", "Too few"),
    ({"find": ANY, "flow": ""}, "flow", "Too few"),
    ({"find": ANY, "targets-efficiency": "80"}, "targets-efficiency", "Too many"),
    ({"find": "flow efficiency", "targets-efficiency": "99.9999"}, "targets-efficiency", "reach"),
    ({"dust-sizes-table": "no numbers here"}, "dust-sizes-table", ""),
    (
        {"dust-sizes-form": "log-normal", "dust-sizes-mass_median_um": "9", "dust-sizes-gsd": "0.5"},
        "dust-sizes-gsd",
        "1.01",
    ),
    ({"gas-name": "(mixture)", "mixture-0-gas": "Nitrogen", "mixture-0-share": "60"}, "mixture-0-share", "add up"),
    ({"gas-name": "(mixture)", "mixture-1-gas": "Nitrogen"}, "mixture-1-share", "both"),
    ({"models-loading_factor": "briggs", "models-pressure_drop": "lorenz"}, "models-loading_factor", "twice"),
    ({"pressure_drop-stairmand-wall_friction": "5"}, "pressure_drop-stairmand-wall_friction", "Must be from"),
    ({"operating-min_flow": "3"}, "operating-min_flow", "normal flow"),
]


@pytest.mark.parametrize(("changes", "field", "cause"), BAD, ids=[f"{field}: {cause}" for _, field, cause in BAD])
def test_bad_input_gets_a_message_on_its_field_and_everything_typed_is_kept(page, changes, field, cause):
    changes = changes | {"name": "Kept", "limits-max_height": "7,5"}
    after = page.press("calculate", changes)
    assert list(after.errors) == [field]
    assert cause in after.errors[field]
    assert after.headlines == []
    typed_keys = [
        key for key in page.data if not re.search("csrf|-dimensions-|-origin|-edited", key)
    ]  # those follow typed_keys
    assert [after.data[key] for key in typed_keys] == [page.typed(changes)[key] for key in typed_keys]
    assert [problem["id"] for problem in feedback(page.live(changes))["problems"]] == [f"id_{field}"]


def test_a_fold_opens_for_its_error_even_if_she_closed_it(page):
    assert page.open_folds == []
    after = page.press("calculate", {"mechanical-thickness": "-3", "open_folds": "- fold-rules"})
    assert after.open_folds == ["fold-rules", "fold-mechanical"]


def test_a_fold_opens_at_first_for_an_unusual_value(open_case):
    assert open_case(operating={"max_flow": 3}).open_folds == ["fold-operating"]


def test_a_field_out_of_view_is_kept_but_not_read(page):
    after = page.press("calculate", {"dust-sizes-gsd": "nonsense", "targets-cut_size": "3"})
    assert (after.errors, after.headlines, after.data["dust-sizes-gsd"]) == ({}, page.headlines, "nonsense")


SOLVES = [key for group in COMBINATIONS.values() for key in group if key != ANY and "fan" not in key]


@pytest.mark.slow
def test_every_combination_finds_the_same_cyclone(page):
    assert len(SOLVES) == 15
    rated = page.save().result
    targets = {
        "targets-efficiency": repr(rated.overall_efficiency * 100),
        "targets-cut_size": repr(rated.cut_size_um),
        "targets-pressure_drop": repr(rated.pressure_drop_pa / 1000),
        "targets-inlet_velocity": "20",
    }
    for key in SOLVES:
        wrong = {name: "7" for name, word in (("flow", "flow"), ("stages-0-diameter", "diameter")) if word not in key}
        revision = page.save(targets | wrong | {"find": key})
        found = (revision.result.flow_m3_s, revision.result.stages[0].diameter_m)
        assert found == pytest.approx((2.5, 1), rel=1e-6), key
        assert Page.open(page.client, f"design={revision.design_id}").data["find"] == key


def test_one_duty_in_si_and_in_us_units_gives_one_design(page):
    us = {
        "gas-temperature": ("170,6", "°F"),
        "gas-pressure": ("0", "psig"),
        "flow": ("5297.2", "ft³/min"),
        "dust-density": ("99.8847", "lb/ft³"),
        "dust-loading": ("2.18498", "gr/ft³"),
        "stages-0-diameter": ("39.3701", "in"),
    }
    typed = {key: text for name, pair in us.items() for key, text in zip((name, f"{name}_unit"), pair, strict=True)}
    assert headlines(page.live(typed)) == page.headlines


def test_notes_say_what_was_computed_and_what_a_unit_comes_to(page):
    notes = feedback(page.live({"flow": "3600", "flow_unit": "Nm³/h", "stages-0-diameter_unit": "ft"}))["notes"]
    actual = float(notes["flow"].removeprefix("= ").removesuffix(" m³/s actual"))
    assert actual == pytest.approx(350.15 / 273.15, rel=2e-3)  # air is ideal to about 0.1 %
    assert notes["stages-0-diameter"] == "= 304.8 mm"
    assert "Density 1.008 kg/m³" in notes["gas"]  # an ideal gas of 28.96 g/mol


def test_a_column_that_is_left_out_of_a_pasted_table_is_named(page):
    table = "Size (µm);A undersize (%);B undersize (%)\n1;5;7\n5;30;50\n10;60;20\n50;100;100"
    assert (
        "“B undersize (%)” was left out"
        in feedback(page.live({"dust-sizes-table": table}))["notes"]["dust-sizes-table"]
    )


def test_a_pasted_table_goes_through_the_size_file_reader(page):
    table = "Size (µm)\tPassing (%)\r\n2,5\t10\r\n10\t60\r\n40\t100"
    assert feedback(page.live({"dust-sizes-table": table}))["notes"]["dust-sizes-table"]
    sizes = page.save({"dust-sizes-table": table}).case.dust.sizes
    assert (sizes.edges_um, sizes.mass_fractions) == ((0, 2.5, 10, 40), pytest.approx((0.1, 0.5, 0.4)))


@pytest.mark.parametrize("oversize", [0, 0.1])
def test_the_table_as_shown_reads_back_when_it_is_edited(open_case, oversize):
    table = {"edges_um": [0, 2, 10, 50], "mass_fractions": [0.1, 0.5, 0.4 - oversize], "oversize_fraction": oversize}
    page = open_case(dust={"density": 1600, "loading": 0.005, "sizes": table})
    sizes = page.save({"dust-sizes-table": page.data["dust-sizes-table"].replace("2;", "3;")}).case.dust.sizes
    assert sizes.edges_um == (0, 3, 10, 50)
    assert (*sizes.mass_fractions, sizes.oversize_fraction) == pytest.approx((0.1, 0.5, 0.4 - oversize, oversize))


MEASURED = {
    "models-efficiency": "measured-curve",
    "models-measured_curve-diameter": "1000",
    "models-measured_curve-flow": "2.5",
    "models-measured_curve-gas_density": "1.008",
    "models-measured_curve-viscosity": "20.87",
    "models-measured_curve-particle_density": "1600",
}


@pytest.mark.parametrize(
    "curve",
    ["1,5;10\r\n4;50\r\n10;95", "Size\tEfficiency\r\n1.5\t10 %\r\n\r\n4\t50 %\r\n10\t95 %", "1.5,10\r\n4, 50\r\n10 95"],
)
def test_a_measured_curve_at_its_own_conditions_keeps_its_cut_size(page, curve):
    assert headlines(page.live(MEASURED | {"models-measured_curve": curve}))[1] == "4.0 µm"


@pytest.mark.parametrize(
    ("curve", "cause"),
    [
        ("1;10\r\n4", "Line 2"),
        ("1;60\r\n4;50", "must not fall"),
        ("Efficiency; Size\r\n10;1\r\n90;60", "first"),
        ("Size (mm); %\r\n1;10\r\n4;90", "µm"),
    ],
)
def test_a_bad_measured_curve_says_why(page, curve, cause):
    assert cause in page.press("calculate", MEASURED | {"models-measured_curve": curve}).errors["models-measured_curve"]


def test_a_category_gives_the_density_unless_another_is_typed(page):
    typed = {"dust-category": "Fly ash", "dust-density": "1234"}
    assert page.save(typed).case.dust.density != 1234
    assert page.save(typed | {"own-density": "on"}).case.dust.density == 1234


def test_opens_with_a_saved_distribution_but_not_another_teams(page, client, team, outsider):
    sizes = {"mass_median_um": 7, "gsd": 2}
    own = SizeDistribution.objects.create(team=team, name="Kiln dust", sizes=sizes)
    hidden = SizeDistribution.objects.create(name="kiln dust", sizes=sizes | {"gsd": 3})
    foreign = SizeDistribution.objects.create(team=outsider.memberships.get().team, name="Theirs", sizes=sizes)
    assert Page.open(client, f"sizes={own.pk}").save().case.dust.sizes.gsd == 2
    assert Page.open(client, f"sizes={hidden.pk}").save().case.dust.sizes.gsd == 3
    assert "Theirs" not in Page.open(client).html
    assert client.get(f"{reverse('workbench:new')}?sizes={foreign.pk}").status_code == 404


def test_an_imported_duty_opens_as_its_clean_file_would(open_case):
    page = open_case(models={"efficiency": " Lapple", "pressure_drop": "STAIRMAND"}, mechanical={"flanges": "false"})
    assert (page.data["models-efficiency"], page.data["mechanical-flanges"]) == ("lapple", "")
    assert page.headlines == open_case().headlines
