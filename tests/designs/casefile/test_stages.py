import json
from dataclasses import astuple, replace

import pytest

from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.geometry import Ratios
from cyclones.inlet import SLOT, Inlet
from designs.casefile import as_stored, pin, read_case, write_case
from designs.models import Revision
from designs.saving import calculate_revision, copy_revision
from designs.workbench.forms import WorkbenchForm, to_form_data
from materials.models import TeamShape
from teams.models import Team
from tests.designs.casefile.samples import DUTY, LAPPLE, changed
from tests.designs.factories import make_revision

pytestmark = pytest.mark.usefixtures("catalogs")

IN_INCHES = {name: f"{18 * ratio} in" for name, ratio in LAPPLE.items()}
WITH_PIPE = {name: length for name, length in IN_INCHES.items() if name != "inlet_height"} | {"inlet_width": "6 in"}
STAGES = [
    {"dimensions": IN_INCHES, "diameter": "18 in"},
    {"dimensions": WITH_PIPE, "diameter": "18 in", "inlet": {"kind": "round"}},
    {"configuration": "stern"},
    {"configuration": "stern", "inlet": {"kind": "slot"}},
    {"configuration": "lapple", "inlet": {"kind": "round"}},
    {"ratios": LAPPLE, "inlet": {"kind": "axial", "vanes": 6, "vane_shape": "curved"}},
]


def case_of(stage, team=None):
    return read_case(DUTY | {"stages": [stage]}, team)


def test_dimensions_and_ratios_give_the_same_result():
    by_lengths, by_ratios = (
        case_of(stage | {"parallel": 5}) for stage in (STAGES[0], {"ratios": LAPPLE, "diameter": 0.4572})
    )
    assert (by_lengths.stages[0].by_dimensions, by_ratios.stages[0].by_dimensions) == (True, False)
    assert astuple(by_lengths.stages[0].ratios) == pytest.approx(tuple(LAPPLE.values()), rel=1e-12)
    one, other = calculate(by_lengths), calculate(by_ratios)
    assert (one.overall_efficiency, one.pressure_drop_pa) == pytest.approx(
        (other.overall_efficiency, other.pressure_drop_pa)
    )


def test_a_round_inlet_is_given_by_its_bore():
    assert case_of(STAGES[1]).stages[0].geometry().inlet_area == pytest.approx(0.0182415, rel=1e-5)  # 28.274 in²
    assert "39.3 % of that slot's area" in case_of(STAGES[4]).warnings[0]  # π/4 × 0.25/0.5


@pytest.mark.parametrize(
    ("stage", "inlet"),
    [
        ({"configuration": "lapple"}, SLOT),  # exactly as wide as the annulus
        ({"configuration": "stern"}, Inlet("half-scroll")),  # 0.32 against 0.22
        ({"configuration": "stairmand-ht"}, Inlet("scroll")),  # 0.375 against 0.125
        ({"configuration": "stairmand-ht", "inlet": {"wrap_degrees": 270}}, Inlet("scroll", 270)),
        ({"configuration": "stern", "inlet": "slot"}, SLOT),
        ({"configuration": "Wide", "ratios": LAPPLE | {"inlet_width": 0.32}}, SLOT),
    ],
)
def test_a_catalog_shape_gets_the_inlet_that_it_needs(stage, inlet):
    assert case_of(stage).stages[0].inlet == inlet


@pytest.mark.parametrize("stage", STAGES)
def test_every_kind_of_stage_is_written_and_pinned_exactly(stage):
    case = case_of(stage)
    written = write_case(case)
    assert read_case(written) == case
    assert ("dimensions" in written["stages"][0]) == ("dimensions" in stage)
    assert read_case(pin(DUTY | {"stages": [stage]}, case)).stages == case.stages


def test_a_stage_by_dimensions_is_written_exactly_at_any_diameter():
    case = case_of(STAGES[1])
    for diameter in (None, *(0.3 + step / 37 for step in range(12))):
        scaled = replace(case, stages=(replace(case.stages[0], diameter=diameter),))
        assert read_case(write_case(scaled)) == scaled


def test_a_file_that_names_a_model_of_the_first_release_keeps_its_slot():
    def inlet(model):
        return (
            read_case(DUTY | {"stages": [{"configuration": "stern"}], "models": {"efficiency": model}}).stages[0].inlet
        )

    assert (inlet("mothes-loeffler"), inlet("consensus")) == (SLOT, Inlet("half-scroll"))


def test_inputs_stored_with_a_slot_keep_it():
    stored = changed({"stages": [{"configuration": "stern"}, {"configuration": "lapple"}]})
    today = read_case(stored)
    then = replace(today, stages=tuple(replace(stage, inlet=SLOT) for stage in today.stages))
    reopened = as_stored(stored, then)
    assert reopened["stages"] == [{"configuration": "stern", "inlet": {"kind": "slot"}}, {"configuration": "lapple"}]
    assert read_case(pin(reopened, read_case(reopened))).stages == then.stages


def test_a_revision_from_before_inlets_keeps_its_slot_when_copied_and_saved_again(team, editor):
    stage = {"configuration": "stairmand-ht", "diameter": 1}
    saved = make_revision(team, editor, DUTY | {"stages": [stage | {"inlet": "slot"}]})
    Revision.objects.update(inputs_json=json.dumps(saved.inputs | {"stages": [stage]}))  # as 1.0.0 stored them
    copy = copy_revision(Revision.objects.get(), author=editor, details={"name": "Copy"}, reason="", token=1)
    form = WorkbenchForm(to_form_data(copy.inputs, copy.details, "si"), "si")
    assert form.is_valid()
    for inputs in (copy.inputs, form.inputs):
        again = calculate_revision(inputs, team)
        assert (again.case.stages[0].inlet, again.pressure_drop_pa) == (SLOT, saved.pressure_drop_pa)


def test_a_teams_shape_is_found_by_name_written_out_and_hidden_from_others(team):
    TeamShape.objects.create(
        team=team, name="Mill vent", inlet_values={"kind": "scroll", "wrap_degrees": 270}, **LAPPLE
    )
    inputs = changed({"stages[0].configuration": "mill vent"})
    [stage] = read_case(inputs, team).stages
    assert (stage.configuration, stage.ratios, stage.inlet) == ("Mill vent", Ratios(**LAPPLE), Inlet("scroll", 270))
    [again] = read_case(pin(inputs, read_case(inputs, team))).stages
    assert (again.ratios, again.inlet) == (stage.ratios, stage.inlet)
    for stranger in (None, Team.objects.create(name="Others")):
        with pytest.raises(InputError, match="no configuration called") as caught:
            read_case(inputs, stranger)
        assert "Mill vent" not in str(caught.value)


@pytest.mark.parametrize(
    ("stage", "field", "words"),
    [
        ({"dimensions": IN_INCHES}, "diameter", "needs its body diameter"),
        (STAGES[0] | {"diameter": 0}, "diameter", "above zero"),
        (STAGES[0] | {"ratios": LAPPLE}, "dimensions", "not both"),
        (STAGES[0] | {"dimensions": IN_INCHES | {"total_height": 1830}}, "dimensions.total_height", "Check the unit"),
        (STAGES[0] | {"dimensions": IN_INCHES | {"outlet_diameter": "2 ft"}}, "dimensions.outlet_diameter", "narrower"),
        (STAGES[0] | {"dimensions": WITH_PIPE}, "dimensions.inlet_height", "unless the inlet is round"),
        (STAGES[0] | {"inlet": {"kind": "round"}}, "dimensions.inlet_height", "Leave this out"),
        (
            {"configuration": "lapple", "inlet": {"wrap_degrees": 180}},
            "inlet.wrap_degrees",
            '"scroll" or "half-scroll"',
        ),
        ({"configuration": "lapple", "inlet": {"kind": "volute"}}, "inlet.kind", "'slot', 'round'"),
        ({"configuration": "lapple", "inlet": {"kind": "axial", "vanes": 0}}, "inlet.vanes", "above zero"),
    ],
)
def test_refuses(stage, field, words):
    with pytest.raises(InputError, match=words) as caught:
        case_of(stage)
    assert [problem.field for problem in caught.value.problems] == [f"stages[0].{field}"]


def test_metres_typed_as_ratios_get_a_warning_and_true_ratios_or_dimensions_none():
    metres = {name: 0.6 * ratio for name, ratio in LAPPLE.items()}
    (warning,) = case_of({"ratios": metres, "diameter": 0.6}).warnings
    assert "look like lengths in m," in warning
    assert case_of({"ratios": LAPPLE, "diameter": 0.6}).warnings == ()
    assert case_of({"dimensions": metres, "diameter": 0.6}).warnings == ()


def test_an_exported_warning_about_lengths_goes_once_they_are_mended():
    case = case_of({"ratios": {name: 0.6 * ratio for name, ratio in LAPPLE.items()}, "diameter": 0.6})
    assert read_case(write_case(case)) == case
    assert read_case(changed({"stages[0].ratios": LAPPLE}, write_case(case))).warnings == ()


@pytest.mark.parametrize("millimetres", [8, 10, 15, 18.29, 21.41, 25.4, 36.8, 60, 300, 700])
@pytest.mark.parametrize("ratios", [(0.24, 0.27, 0.35, 0.45, 1.58, 0.24), (0.274, 0.296, 0.421, 0.633, 1.921, 0.348)])
def test_a_samplers_true_ratios_do_not_look_like_lengths(ratios, millimetres):
    named = dict(zip(list(LAPPLE)[1:], ratios, strict=True))
    assert case_of({"ratios": named, "diameter": millimetres / 1000, "inlet": {"kind": "round"}}).warnings == ()


def test_nor_do_odd_ratios_in_a_body_about_an_inch_wide():
    named = dict(zip(list(LAPPLE)[1:], (0.24, 0.27, 0.35, 0.45, 1.58, 0.2), strict=True))
    assert case_of({"ratios": named, "diameter": 0.021, "inlet": {"kind": "round"}}).warnings == ()
