"""What is mailed, and to whom. All of it is plain text, and is queued in the caller's transaction."""

from collections.abc import Collection

from django.conf import settings
from django.db import transaction
from django.urls import reverse

from teams.models import EmailConfirmation, Invitation, Link, Mail, PasswordReset, Team, Throttle, User

RESETS_PER_ACCOUNT, CONFIRMATIONS_PER_ACCOUNT, INVITATIONS_PER_ACCOUNT = 3, 5, 50  # in an hour


def send_notice(team: Team, users: Collection[int], subject: str, text: str, path: str, quotation: str = "") -> None:
    """To those of the users who are in the team, have confirmed an address and want notices."""
    if not settings.MAIL_ON:
        return
    paragraphs = [
        one_line(text),
        "\n".join(f"> {line}" for line in quotation.splitlines()),
        settings.PUBLIC_URL + path,
        f"To turn these notices off: {settings.PUBLIC_URL}{reverse('teams:account')}",
    ]
    body = "\n\n".join(filter(None, paragraphs))
    for place in team.memberships.filter(user__in=users).select_related("user"):
        if address := place.user.notice_email:
            Mail.objects.create(to=address, subject=subject, body=body, membership=place)


@transaction.atomic
def send_invitation(issued_by: User, **fields: object) -> bool:
    """False if she has sent too many."""
    if not Throttle.allows(f"invitations by {issued_by.pk}", INVITATIONS_PER_ACCOUNT):
        return False
    invitation = Invitation.issue_for_mail(issued_by=issued_by, **fields)
    text = (
        f"{issued_by.display_name} invites you to join the team “{invitation.team}” on CycloneDesk, "
        f"as {invitation.get_role_display().lower()}."
    )
    subject = f"Join {invitation.team} on CycloneDesk"
    Mail.objects.create(to=invitation.email, subject=subject, body=_body(text, invitation), invitation=invitation)
    return True


@transaction.atomic
def send_confirmation(user: User) -> bool:
    """Ask her to confirm her address. False if she has asked too often."""
    if not Throttle.allows(f"confirmations for {user.pk}", CONFIRMATIONS_PER_ACCOUNT):
        return False
    user.email_confirmations.all().delete()
    link = EmailConfirmation.issue_for_mail(user=user, email=user.email)
    text = (
        f"Confirm that this address belongs to your CycloneDesk account, “{user.username}”. "
        "If that is not your account, ignore this message."
    )
    subject = "Confirm your address for CycloneDesk"
    Mail.objects.create(to=link.email, subject=subject, body=_body(text, link), confirmation=link)
    return True


@transaction.atomic
def send_password_resets(address: str) -> None:
    """For each account that has confirmed this address. Earlier links stay, or a stranger could cancel them."""
    for user in User.objects.filter(email__iexact=address):
        # Counted by account, since the database takes several spellings for one address.
        if user.confirmed_email and user.uses_password and Throttle.allows(f"resets for {user.pk}", RESETS_PER_ACCOUNT):
            link = PasswordReset.issue_for_mail(user=user, email=user.email)
            text = (
                f"Someone asked for a new password for your CycloneDesk account, “{user.username}”. "
                "If that was not you, ignore this message: your password stays as it is."
            )
            subject = "Reset your CycloneDesk password"
            Mail.objects.create(to=link.email, subject=subject, body=_body(text, link), password_reset=link)


def one_line(text: str) -> str:
    """So that a name can pass neither for a header nor for a paragraph of ours."""
    return " ".join("".join(letter if letter >= " " else " " for letter in text).split())


def _body(text: str, link: Link) -> str:
    return f"{one_line(text)}\n\nThis link works once, until {link.expires_at:%Y-%m-%d %H:%M %Z}:"
