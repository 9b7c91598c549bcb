"""Who is told by mail of a step in a revision's approval."""

from designs.listing import describe_state
from designs.models import Review
from designs.revisions.authors import editors, may_approve
from teams.mail.letters import send_notice

OUTCOMES: dict[str, str] = {
    Review.Action.SUBMIT: "Waiting for your review",
    Review.Action.RETURN: "Returned to draft",
    Review.Action.APPROVE: "Approved",
}


def notify(step: Review) -> None:
    if step.action not in OUTCOMES:
        return
    revision, team = step.revision, step.revision.design.team
    authors = (revision.author_id, revision.entered_by_id)
    if step.action == Review.Action.SUBMIT:
        everyone = editors([team.pk])[team.pk]
        readers = {user for user in everyone if may_approve(user, *authors, everyone)}
    else:
        sent = revision.reviews.filter(action=Review.Action.SUBMIT).last() or step
        readers = {*authors, sent.author_id}
    what = f"“{revision.name}”, revision {revision.number}"
    subject = f"{OUTCOMES[step.action]}: {what}"
    text = f"{what}, in {team}: {step.get_action_display().lower()} by {step.author.display_name}."
    text += f" {describe_state(revision)}"
    if step.accepted:
        text += f" Accepted: {'; '.join(step.accepted)}."
    if step.not_accepted:
        text += f" Approved without accepting: {'; '.join(step.not_accepted)}."
    send_notice(team, readers - {step.author_id}, subject, text, revision.get_absolute_url(), step.comment)
