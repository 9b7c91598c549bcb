"""The upgrade finds the authors and the open reviews that 1.0.0 did not record."""

from importlib import import_module

from django.apps import apps

from designs.approval.reviews import review
from designs.models import Handover, IssueRecord, Revision
from designs.saving import copy_revision
from tests.designs.factories import AWKWARD_NAMES, approve, make_revision, revise

upgrade = import_module("designs.migrations.0003_freeze_approved")


def test_it_finds_what_this_release_would_have_recorded(catalogs, team, editor, owner):
    first = approve(make_revision(team, editor, name=" ".join(AWKWARD_NAMES)), owner)
    review(revise(first.design, owner, details={"tag": "CY-2"}), owner, "submit")
    copy = copy_revision(first, author=owner, details=first.details, reason=f"Duplicated from {first}", token=1)
    review(copy, editor, "submit")
    review(copy, owner, "return")
    revise(make_revision(team, editor).design, owner, flow=3)

    def recorded():
        people = ("design", "team", "step", "saved_by", "entered_by", "sent_by", "returned_by")
        return [
            list(Revision.objects.order_by("pk").values_list("inputs_author", flat=True)),
            set(Handover.objects.values_list(*people)),
            [(record.pk, record.units, record.paper, record.facts) for record in IssueRecord.objects.all()],
        ]

    before = recorded()
    assert before[0] == [None, editor.pk, editor.pk, None, None]
    Revision.objects.update(inputs_author=None)
    Handover.objects.all().delete()
    IssueRecord.objects.all().delete()
    for operation in upgrade.Migration.operations:
        operation.code(apps, None)
    assert recorded() == before
