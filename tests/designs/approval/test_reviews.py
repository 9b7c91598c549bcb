import pytest
from django.core.exceptions import PermissionDenied

from cyclones.errors import InputError
from designs.approval.reviews import review
from designs.models import Design, Revision, Status
from designs.saving import set_archived
from tests.designs.factories import approve, make_revision, revise


@pytest.fixture
def revision(catalogs, team, editor):
    return make_revision(team, editor)


def test_a_revision_goes_from_draft_through_review_to_approved(revision, editor, owner):
    steps = [
        (editor, "submit", Status.IN_REVIEW),
        (owner, "return", Status.DRAFT),
        (editor, "comment", Status.DRAFT),
        (editor, "submit", Status.IN_REVIEW),
        (owner, "approve", Status.APPROVED),
    ]
    for user, action, status in steps:
        review(revision, user, action, f"On {action}")
        assert Revision.objects.get().status == Design.objects.get().status == status
    assert [(done.author, done.action) for done in revision.reviews.all()] == [step[:2] for step in steps]
    assert (revision.approval.author, revision.approval.comment) == (owner, "On approve")
    assert revision.approval.created >= revision.created


def test_a_draft_cannot_skip_review(revision, owner):
    with pytest.raises(InputError, match="needs “In review”"):
        review(revision, owner, "approve")


def test_approval_is_final(revision, editor, owner):
    approve(revision, owner)
    with pytest.raises(InputError, match="status is “Approved”"):
        review(revision, editor, "return")


def test_an_author_with_a_colleague_cannot_approve_her_own(revision, editor, owner):
    with pytest.raises(InputError, match="another editor or owner"):
        approve(revision, editor)


def test_an_author_can_approve_her_own_if_nobody_else_could(revision, editor, viewer, owner):
    owner.is_active = False
    owner.save()
    assert approve(revision, editor).is_approved


def test_a_viewer_cannot_review(revision, viewer):
    with pytest.raises(PermissionDenied):
        review(revision, viewer, "submit")


def test_a_replaced_revision_cannot_be_approved(revision, editor, owner):
    review(revision, editor, "submit")
    review(revise(revision.design, editor), editor, "submit")
    with pytest.raises(InputError, match="Revision 2 has replaced"):
        review(revision, owner, "approve")
    review(revision, owner, "return")
    assert Design.objects.get().status == Status.IN_REVIEW


def test_a_step_is_checked_against_the_database_not_the_open_page(revision, editor, owner):
    review(revision, editor, "submit")
    stale = Revision.objects.get()
    review(revision, editor, "return")
    with pytest.raises(InputError, match="status is “Draft”"):
        review(stale, owner, "approve")


def test_a_double_click_is_recorded_once(revision, editor):
    assert review(revision, editor, "submit") == review(revision, editor, "submit")


def test_an_archived_design_takes_no_review(revision, editor):
    set_archived(revision.design, True)
    with pytest.raises(InputError, match="archived"):
        review(revision, editor, "submit")


@pytest.mark.parametrize("comment", ["", "a\x00b", "x" * 2001], ids=["empty", "NUL", "long"])
def test_a_bad_comment_is_refused(revision, editor, comment):
    with pytest.raises(InputError) as raised:
        review(revision, editor, "comment", comment)
    assert raised.value.field == "comment"
