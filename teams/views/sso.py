"""Single sign-on: going to the provider and coming back. `teams.oidc` is slow to import, and most do without it."""

import logging

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_POST

from cyclones.errors import InputError
from teams.access import require_feature, signed_in_user
from teams.accounts import sign_in_as, signed_in_recently
from teams.identities import find_or_create_account, link_account
from teams.models import SignIn

logger = logging.getLogger(__name__)


@login_not_required
@require_GET
@never_cache
def start(request: HttpRequest) -> HttpResponse:
    require_feature(settings.OIDC_ISSUER)
    return _begin(request, linking=None)


@require_POST
@never_cache
def link(request: HttpRequest) -> HttpResponse:
    require_feature(settings.OIDC_ISSUER)
    user = signed_in_user(request)
    can_sign_in_again = user.uses_password or user.identities.filter(issuer=settings.OIDC_ISSUER).exists()
    if can_sign_in_again and not signed_in_recently(request):
        # Or a passer-by could link an open browser's account to himself.
        messages.info(request, "To show that it is you, sign in again. Then link single sign-on.")
        return redirect_to_login(reverse("teams:account"))
    return _begin(request, linking=user.pk)


def _begin(request: HttpRequest, linking: int | None) -> HttpResponse:
    from teams import oidc

    try:
        address = oidc.begin(request, linking)
    except oidc.FAILURES as error:
        return _failed(request, error)
    if linking:  # the content security policy lets no form lead to another site, even by a redirect
        return render(request, "teams/to_provider.html", {"address": address})
    return redirect(address)


@login_not_required
@require_GET
@never_cache
def callback(request: HttpRequest) -> HttpResponse:
    require_feature(settings.OIDC_ISSUER)
    from teams import oidc

    attempt = oidc.take_attempt(request)
    if attempt is None or attempt["linking"] not in (None, request.user.pk):
        return _refuse(request, "That sign-in has expired, or was begun in another browser. Try again.")
    try:
        claims = oidc.verified_claims(request, attempt)
    except oidc.FAILURES as error:
        return _failed(request, error)
    try:
        if attempt["linking"]:
            link_account(signed_in_user(request), claims)
            messages.success(request, "Single sign-on now opens this account.")
            return redirect("teams:account")
        user, is_new = find_or_create_account(claims)
    except InputError as error:
        return _refuse(request, error.cause)
    sign_in_as(request, user, SignIn.SSO)
    if is_new:
        advice = "If you had one already, sign in to that one and link single sign-on under Account and units."
        messages.info(request, f"You have a new account, {user.username}. {advice}")
    return redirect(attempt["next"] if str(attempt["next"]).startswith("/") else "/")


def _failed(request: HttpRequest, error: Exception) -> HttpResponse:
    logger.warning("Single sign-on failed: %.500r", error)
    return _refuse(request, "Single sign-on failed. Try again. If it keeps failing, the server's log has the cause.")


def _refuse(request: HttpRequest, cause: str) -> HttpResponse:
    messages.error(request, cause)
    return redirect("teams:account" if request.user.is_authenticated else "teams:sign_in")
