"""Format 2 has one rule for a stage's inlet. Format 1 keeps its guess, and going from one to the other is no change."""

import json

import pytest

from cyclones.case import Case, Dust, Gas
from cyclones.fittings.mechanical import CURRENT_EDITION
from designs.casefile import pin, read_case, write_case
from designs.exports.case_file import case_file_bytes
from designs.models import Revision
from designs.revisions.changes import between
from designs.saving import save_revision
from designs.serializer import dump, load_case, to_json
from tests.designs.casefile.samples import DUTY
from tests.designs.factories import make_revision
from tests.designs.workbench.pages import Page

pytestmark = pytest.mark.usefixtures("catalogs")


def file(number, model="lapple", **stage):
    stages = [{"configuration": "stairmand-ht", "diameter": 1} | stage]
    return DUTY | {"format": number, "stages": stages, "models": {"efficiency": model}}


@pytest.mark.parametrize(
    ("inputs", "kind", "says_so"),
    [
        (file(2), "scroll", False),
        (file(2, "consensus"), "scroll", False),
        (file(2, inlet="slot"), "slot", False),
        (file(1), "slot", True),
        (file(1, "consensus"), "scroll", False),
        (file(1, inlet="slot"), "slot", False),
        (file(1, configuration="lapple"), "slot", False),
    ],
)
def test_only_format_1_lets_the_model_change_the_inlet_and_it_says_so(inputs, kind, says_so):
    case = read_case(inputs)
    assert (case.stages[0].inlet.kind, any("format 1" in text for text in case.warnings)) == (kind, says_so)
    for written in (pin(inputs, case), write_case(case)):
        again = read_case(written)
        assert (written["format"], again.stages, again.warnings) == (2, case.stages, ())


@pytest.fixture(params=["stored by an earlier release", "imported today"])
def old(request, team, owner):
    if request.param == "imported today":
        return make_revision(team, owner, file(1))
    saved = make_revision(team, owner, file(1, inlet="slot"))
    Revision.objects.update(inputs_json=dump(saved.inputs | {"format": 1, "stages": file(1)["stages"]}))
    return Revision.objects.get()


def test_an_old_revision_is_exported_in_format_2_with_its_slot(old):
    exported = json.loads(case_file_bytes(old.inputs, {}))
    assert (exported["format"], read_case(exported).stages) == (2, old.case.stages)


def test_a_new_format_alone_changes_neither_the_author_nor_the_history(old, client, owner, editor):
    client.force_login(editor)
    new = Page.open(client, f"design={old.design_id}").save()
    assert (new.inputs["format"], new.author, new.entered_by_id) == (2, editor, owner.pk)
    assert not between(old, new, "si")


def test_nor_does_it_when_the_catalog_and_the_numbers_have_changed_since(team, owner, editor):
    first = make_revision(team, owner, file(1, "consensus"))
    then = to_json(first.case)
    then["gas"]["density"] *= 1.01
    Revision.objects.update(inputs_json=dump(first.inputs | {"format": 1}), case_json=dump(then), pressure_drop_pa=1)
    revise = {"team": team, "author": editor, "details": {}, "reason": "", "design": first.design}
    save_revision(inputs=file(2, "consensus", diameter=1.2), base_number=1, token=1, **revise)
    assert save_revision(inputs=file(2, "consensus"), base_number=2, token=2, **revise).entered_by_id == owner.pk


def test_a_new_case_has_todays_workshop_rules_and_a_stored_one_keeps_its_own():
    case = Case(Gas.air(), Dust(2000, 0, None))
    stored = to_json(case)
    assert case.mechanical.edition == load_case(stored).mechanical.edition == CURRENT_EDITION
    del stored["mechanical"]["edition"]
    assert load_case(stored).mechanical.edition == 1
