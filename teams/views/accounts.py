"""Signing in, a person's own settings, and passwords."""

from axes.utils import reset as lift_lockout
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from teams.access import memberships, require_feature, signed_in_user
from teams.accounts import find_password_reset, shut_out_others, sign_in_as
from teams.forms import AccountForm, PasswordChangeForm, SetPasswordForm
from teams.models import PasswordReset, SignIn, User


@login_not_required
def sign_in(request: HttpRequest) -> HttpResponse:
    view = LoginView.as_view(template_name="teams/sign_in.html", extra_context={"is_set_up": User.objects.exists()})
    return view(request)  # type: ignore[return-value]


def account(request: HttpRequest) -> HttpResponse:
    # A copy, so that refused values do not show in the page's header.
    user = User.objects.get(pk=signed_in_user(request).pk)
    form = AccountForm(request.POST if request.method == "POST" else None, instance=user)
    if form.is_valid():
        user.save(update_fields=list(form.fields))
        messages.success(request, "Your settings are saved.")
        return redirect("teams:account")
    is_linked = settings.OIDC_ISSUER and user.identities.filter(issuer=settings.OIDC_ISSUER).exists()
    context = {"form": form, "memberships": memberships(request), "is_linked": is_linked}
    return render(request, "teams/account.html", context)


def change_password(request: HttpRequest) -> HttpResponse:
    user = signed_in_user(request)
    require_feature(user.uses_password)
    form = PasswordChangeForm(user, request.POST if request.method == "POST" else None)
    if form.is_valid():
        form.save()
        user.password_resets.all().delete()
        update_session_auth_hash(request, user)
        messages.success(request, "Your password is changed, and your other browsers are signed out.")
        return redirect("teams:account")
    return render(request, "teams/change_password.html", {"form": form})


@login_not_required
@never_cache
def reset_password(request: HttpRequest, token: str) -> HttpResponse:
    if (link := find_password_reset(token)) is None:
        return _dead_link(request)
    if not settings.PASSWORDS_ON:
        return _sign_in_once(request, link)
    form = SetPasswordForm(link.user, request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "teams/reset_password.html", {"form": form, "account": link.user})
    with transaction.atomic():
        if not link.use():
            return _dead_link(request)
        form.save()
        undone = shut_out_others(link)
    lift_lockout(username=link.user.username)
    sign_in_as(request, link.user, SignIn.LINK)
    messages.success(request, "Your new password is set.")
    if undone:
        messages.warning(request, f"In case someone else had your account, {' and '.join(undone)} again, below.")
        return redirect("teams:account")
    return redirect("/")


def _sign_in_once(request: HttpRequest, link: PasswordReset) -> HttpResponse:
    """The way back in while passwords are off."""
    if request.method != "POST":
        return render(request, "teams/sign_in_once.html", {"account": link.user})
    if not link.use():
        return _dead_link(request)
    sign_in_as(request, link.user, SignIn.LINK)
    return redirect("teams:account")


def _dead_link(request: HttpRequest) -> HttpResponse:
    advice = "Ask an owner of your team, or the administrator, for a new one."
    return render(request, "teams/dead_link.html", {"advice": advice}, status=404)
