import pytest
from django.core.exceptions import PermissionDenied
from django.http import Http404

from cyclones.errors import InputError
from cyclones.version import VERSION
from designs import search
from designs.models import Design, Revision, Status
from designs.saving import Conflict, save_revision, set_archived
from materials.models import Configuration
from tests.designs.factories import approve, make_inputs, make_revision, revise

pytestmark = pytest.mark.usefixtures("catalogs")


@pytest.fixture
def save(team, editor):
    def run(**changes):
        usual = {"inputs": make_inputs(), "details": {"name": "Kiln"}, "reason": "", "token": "one"}
        return save_revision(**{"team": team, "author": editor} | usual | changes)

    return run


def test_a_revision_holds_the_case_the_result_and_its_origin(save, editor):
    revision = Revision.objects.get(pk=save(reason="First issue").pk)
    assert (revision.number, revision.author, revision.reason) == (1, editor, "First issue")
    assert (revision.format_version, revision.engine_version, revision.status) == (1, VERSION, Status.DRAFT)
    assert revision.inputs["gas"]["temperature"] == "77 degC"
    assert revision.case.gas.temperature == pytest.approx(350.15)
    assert revision.result.cut_size_um == pytest.approx(6.21, rel=0.01)  # Kuye et al.
    assert revision.overall_efficiency == revision.result.overall_efficiency == pytest.approx(0.6845, rel=0.01)


def test_the_recommended_models_are_stored_with_the_inputs(save):
    inputs = make_inputs()
    del inputs["models"]
    revision = save(inputs=inputs)
    assert revision.inputs["models"]["efficiency"] == revision.case.models.efficiency
    assert revision.inputs["models"]["pressure_drop"] == revision.case.models.pressure_drop


def test_a_design_follows_its_latest_revision(team, editor, owner):
    first = approve(make_revision(team, editor, tag="CY-1"), owner)
    second = revise(first.design, editor, flow=3.0, details={"name": "Cooler"})
    design = Design.objects.get()
    assert design.latest == second
    assert (design.name, design.tag, design.flow_m3_s, design.status) == ("Cooler", "CY-1", 3.0, Status.DRAFT)
    assert design.revisions.get(number=1).name == "Kiln cyclone"


def test_details_come_from_the_caller_then_from_the_case_file(save):
    revision = save(inputs=make_inputs(name="From the file", tag="CY-7"), details={"name": "Typed"})
    assert (revision.name, revision.tag) == ("Typed", "CY-7")
    assert "name" not in revision.inputs


def test_a_revision_cannot_be_edited_or_deleted(save):
    revision = save()
    with pytest.raises(TypeError, match="never edited"):
        revision.save()
    with pytest.raises(TypeError, match="never deleted"):
        revision.delete()


def test_a_catalog_edit_changes_no_revision(save):
    revision = save()
    Configuration.objects.filter(key="lapple").update(inlet_width=0.2)
    assert Revision.objects.get(pk=revision.pk).result.stages[0].dimensions_m.inlet_width == 0.25


def test_a_double_click_makes_one_design_and_one_revision(save):
    assert save() == save()
    design = Design.objects.get()
    again = {"design": design, "base_number": 1, "token": "two"}
    assert save(**again) == save(**again)
    assert Revision.objects.count() == 2


def test_other_inputs_under_a_used_token_are_not_dropped(save):
    assert save(inputs=make_inputs(flow=3.0)).design != save().design


def test_the_second_of_two_saves_overwrites_nothing(save, owner):
    design = save().design
    theirs = revise(design, owner, flow=3.0)
    with pytest.raises(Conflict, match="owner saved revision 2") as raised:
        save(design=design, base_number=1, inputs=make_inputs(flow=2.0), token="two")
    assert raised.value.latest == theirs == design.latest
    [line] = [line for group in raised.value.changes.inputs for line in group.lines]
    assert [row.value for row in line.rows] == [2.5, 3.0]

    assert save(design=design, base_number=2, inputs=make_inputs(flow=2.0), token="two").number == 3


@pytest.mark.parametrize("base", [None, 0, 2])
def test_a_revision_needs_a_base_that_exists(save, base):
    with pytest.raises(InputError, match="base_revision"):
        save(design=save().design, base_number=base, token="two")


def test_an_archived_design_cannot_be_revised(save, editor):
    design = save().design
    set_archived(design, True)
    with pytest.raises(InputError, match="archived"):
        revise(design, editor)


def test_saving_needs_the_editor_role(save, viewer, outsider):
    with pytest.raises(PermissionDenied):
        save(author=viewer)
    with pytest.raises(Http404):
        save(author=outsider)


def test_a_failure_half_way_leaves_nothing(save, monkeypatch):
    def fail(design):
        raise OSError("The disk is full.")

    monkeypatch.setattr(search, "index", fail)
    with pytest.raises(OSError, match="disk"):
        save()
    assert not Design.objects.exists()
    assert not Revision.objects.exists()


@pytest.mark.parametrize(
    ("field", "text", "cause"),
    [
        ("name", " ", "needs a name"),
        ("name", "a\x00b", "U\\+0000"),
        ("name", "x" * 201, "at most 200"),
        ("name", 5, "Must be text"),
        ("tag", "x" * 61, "at most 60"),
        ("client", "half \ud83d", "U\\+D83D"),
        ("notes", "x" * 5001, "at most 5,000"),
        ("reason", "a\x00b", "U\\+0000"),
        ("reason", "x" * 501, "at most 500"),
    ],
    ids=lambda value: ascii(value)[:12],
)
def test_text_that_cannot_be_stored_is_refused(save, field, text, cause):
    changes = {"reason": text} if field == "reason" else {"details": {"name": "Kiln", field: text}}
    with pytest.raises(InputError, match=cause) as raised:
        save(**changes)
    assert raised.value.field == field
    assert not Design.objects.exists()


def test_text_at_its_limit_is_stored_whole(save):
    details = {"name": "旋" * 200, "tag": "😀" * 60, "project": "İ" * 200, "client": "é" * 200, "notes": "a\nb" * 1666}
    save(details=details)
    assert Design.objects.get().details == details
