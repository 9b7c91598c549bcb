"""Beginning and ending sessions, and who may reset whose password."""

import time
from datetime import timedelta

from django.conf import settings
from django.contrib.auth import BACKEND_SESSION_KEY, SESSION_KEY, login
from django.contrib.sessions.models import Session
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone

from teams.apps import SIGNED_IN_AT
from teams.models import PasswordReset, Role, SignIn, User
from teams.signals import deactivated, password_reset

BACKENDS = {
    SignIn.PASSWORD: "django.contrib.auth.backends.ModelBackend",
    SignIn.SSO: "teams.backends.SingleSignOnBackend",
    SignIn.LINK: "teams.backends.LinkBackend",
}
SHORT_SESSION = timedelta(hours=12)  # the provider does not tell us when it disables someone
RECENT_SECONDS = 15 * 60


def sign_in_as(request: HttpRequest, user: User, method: SignIn = SignIn.PASSWORD) -> None:
    login(request, user, backend=BACKENDS[method])
    if method == SignIn.SSO or not settings.PASSWORDS_ON:
        request.session.set_expiry(SHORT_SESSION)


def signed_in_recently(request: HttpRequest) -> bool:
    return time.time() - request.session.get(SIGNED_IN_AT, 0) < RECENT_SECONDS


def end_sessions(user: User) -> None:
    live = Session.objects.filter(expire_date__gt=timezone.now())
    for key in [row.pk for row in live.iterator() if row.get_decoded().get(SESSION_KEY) == str(user.pk)]:
        Session.objects.filter(pk=key).delete()


def deactivate(user: User) -> None:
    """Also ends what lets someone act as her, so that activating the account again brings none of it back."""
    User.objects.filter(pk=user.pk).update(is_active=False)
    end_sessions(user)
    user.password_resets.all().delete()
    deactivated.send(User, user=user)


def sign_in_method(request: HttpRequest) -> SignIn:
    return next(method for method, path in BACKENDS.items() if path == request.session[BACKEND_SESSION_KEY])


def may_reset_password(issuer: User, user: User) -> bool:
    """Whoever holds a reset link can become its user, so it must open nothing that its issuer does not control."""
    if issuer == user or not issuer.is_active or not user.is_active:
        return False
    if issuer.is_superuser:
        return True
    if user.is_staff or user.is_superuser:
        return False
    if not user.uses_password:  # an owner must not open a way round single sign-on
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
    if link is None or not link.user.is_active:
        return None
    if link.email and not (link.email == link.user.confirmed_email and link.user.uses_password):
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
    if user.identities.all().delete()[0] and settings.OIDC_ISSUER:
        undone.append("link single sign-on")
    return undone


def link_address(request: HttpRequest, path: str) -> str:
    """The whole address of a link that is to be passed to someone else."""
    return request.build_absolute_uri(settings.PUBLIC_URL + path)
