"""Signing in without a password prompt, and who may reset whose password."""

from django.conf import settings
from django.contrib.auth import login
from django.http import HttpRequest
from django.urls import reverse

from teams.models import PasswordReset, Role, User
from teams.signals import password_reset


def sign_in_as(request: HttpRequest, user: User) -> None:
    login(request, user, backend="django.contrib.auth.backends.ModelBackend")


def may_reset_password(issuer: User, user: User) -> bool:
    """Whoever holds a reset link can become its user, so it must open nothing that its issuer does not control."""
    if issuer == user or not issuer.is_active or not user.is_active:
        return False
    if issuer.is_superuser:
        return True
    if user.is_staff or user.is_superuser:
        return False
    teams = {place.team_id for place in user.memberships.all()}
    owned = {place.team_id for place in issuer.memberships.all() if place.role == Role.OWNER}
    return bool(teams) and teams <= owned


def issue_password_reset(user: User, issued_by: User | None) -> str:
    """The path of a new reset link. It replaces the user's earlier ones."""
    user.password_resets.all().delete()
    return reverse("teams:reset_password", args=[PasswordReset.issue(user=user, issued_by=issued_by)])


def find_password_reset(token: str) -> PasswordReset | None:
    """The link, if its issuer could still issue it: its user may have joined another team since."""
    link = PasswordReset.find(token)
    if link is None or not link.user.is_active or link.email not in ("", link.user.confirmed_email):
        return None
    if link.issued_by and not may_reset_password(link.issued_by, link.user):
        return None
    return link


def shut_out_others(link: PasswordReset) -> list[str]:
    """End each way back in that whoever held the account may have left. Gives what its owner must do again."""
    user, undone = link.user, []
    user.password_resets.all().delete()
    user.email_confirmations.all().delete()
    password_reset.send(User, user=user)
    if user.email_confirmed and not link.email:
        User.objects.filter(pk=user.pk).update(email_confirmed=False)
        undone.append("confirm your e-mail address")
    return undone


def link_address(request: HttpRequest, path: str) -> str:
    """The whole address of a link that is to be passed to someone else."""
    return request.build_absolute_uri(settings.PUBLIC_URL + path)
