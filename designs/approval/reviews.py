"""Draft → in review → approved, and the record of who said what and when."""

from django.db import transaction

from cyclones.errors import InputError
from designs.approval.notices import notify
from designs.files import issued
from designs.models import Design, Handover, Review, Revision, Status
from designs.report import build
from designs.report.checks import Concern
from designs.revisions.authors import editors, may_approve
from designs.saving import lock
from designs.sheets.document import freeze
from designs.text import MAX_COMMENT, clean_text
from teams.access import require_role
from teams.models import Role, User

Action = Review.Action

STEPS: dict[str, tuple[Status, Status]] = {
    Action.SUBMIT: (Status.DRAFT, Status.IN_REVIEW),
    Action.RETURN: (Status.IN_REVIEW, Status.DRAFT),
    Action.APPROVE: (Status.IN_REVIEW, Status.APPROVED),
}


def review(
    revision: Revision,
    user: User,
    action: str,
    comment: str = "",
    *,
    signed_in_by: str = "",
    accept: bool | None = None,
) -> Review:
    """Take a step or add a comment. Raises InputError where the step cannot be taken.

    `accept` answers whether an approver accepts the hazards and missed checks. A program that was written for release
    1.1.0 gives no answer. Its approval stands, and the issued files say that they were not accepted.
    """
    require_role(user, revision.design.team, Role.EDITOR)
    if action not in Action.values:
        raise InputError("action", f"Must be one of {', '.join(Action.values)}.")
    comment = clean_text("comment", comment, MAX_COMMENT)
    if action == Action.COMMENT and not comment:
        raise InputError("comment", "Write a comment first.")
    with transaction.atomic():
        revision.design.latest_number = lock(revision.design).latest_number
        revision.refresh_from_db(fields=["status"])
        last = revision.reviews.last()
        if last and (last.author_id, last.action, last.comment) == (user.pk, action, comment):
            return last  # a double click
        if cause := obstacle(revision, user, action):
            raise InputError("action", cause)
        acceptance = _record_acceptance(revision, accept) if action == Action.APPROVE else {}
        if action in STEPS:
            revision.status = STEPS[action][1]
            Revision.objects.filter(pk=revision.pk).update(status=revision.status)
            Design.objects.filter(pk=revision.design_id, latest_number=revision.number).update(status=revision.status)
        step = Review.objects.create(
            revision=revision, author=user, action=action, comment=comment, signed_in_by=signed_in_by
        )
        if action in STEPS and revision.number == revision.design.latest_number:
            _hand_over(revision, step)
        if action == Action.APPROVE:
            _issue(revision, user.units, acceptance)
        notify(step)
        return step


def obstacle(revision: Revision, user: User, action: str) -> str:
    """Why an editor cannot take this step now, or nothing if she can."""
    if action not in STEPS:
        return ""
    needed = STEPS[action][0]
    if revision.status != needed:
        return f"This revision's status is “{revision.get_status_display()}”, and that step needs “{needed.label}”."
    if action != Action.RETURN and revision.number != revision.design.latest_number:
        return f"Revision {revision.design.latest_number} has replaced this one. Only the latest can be approved."
    if action == Action.APPROVE and user.pk in (revision.author_id, revision.entered_by_id):
        team = revision.design.team_id
        if not may_approve(user.pk, revision.author_id, revision.entered_by_id, editors([team])[team]):
            part = "saved this revision" if user.pk == revision.author_id else "entered this revision's inputs"
            return f"You {part}, so another editor or owner of the team must approve it."
    return ""


def list_concerns(revision: Revision, units: str = "si") -> list[Concern]:
    return build(revision.case, revision.result, units).concerns


def _record_acceptance(revision: Revision, accept: bool | None) -> dict[str, list[str]]:
    names = list(dict.fromkeys(f"{one.name} ({one.status.lower()})" for one in list_concerns(revision)))
    if names and accept is False:
        raise InputError("accept", f"To approve this revision, you must accept: {'; '.join(names)}.")
    return {"accepted" if accept else "not_accepted": names} if names else {}


def _hand_over(revision: Revision, step: Review) -> None:
    Handover.objects.filter(design=revision.design).delete()
    if step.action == Action.APPROVE:
        return
    sent = revision.reviews.filter(action=Action.SUBMIT).last() or step
    Handover.objects.create(
        design=revision.design,
        team_id=revision.design.team_id,
        step=step,
        saved_by_id=revision.author_id,
        entered_by_id=revision.entered_by_id,
        sent_by_id=sent.author_id,
        returned_by=step.author if step.action == Action.RETURN else None,
    )


def _issue(revision: Revision, units: str, acceptance: dict[str, list[str]]) -> None:
    """The facts are frozen with the approval. The files take seconds, so they are made once the lock is released."""
    freeze(revision, units, acceptance)
    transaction.on_commit(lambda: issued.issue_files(revision), robust=True)
