"""A person's address, her notices, and the password reset that she asks for herself."""

import time

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from teams.access import require_feature, signed_in_user
from teams.forms import EmailForm, ForgottenPasswordForm
from teams.mail.letters import send_confirmation, send_password_resets
from teams.models import EmailConfirmation, Throttle, User

RESETS_PER_COMPUTER = 20  # in an hour. A whole plant may share one address
RESET_SECONDS = 0.3  # every answer takes this long, or its speed would tell who has an account


def change_email(request: HttpRequest) -> HttpResponse:
    require_feature(settings.MAIL_ON)
    user = signed_in_user(request)
    form = EmailForm(user, request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "teams/change_email.html", {"form": form})
    form.save()
    if user.email_confirmed or not user.email:
        messages.success(request, "Your mail settings are saved.")
    elif send_confirmation(user):
        messages.success(request, f"Saved. To confirm {user.email}, open the link that is on its way there.")
    else:
        messages.warning(request, "Saved, but you have asked for too many confirmation links. Save again in an hour.")
    return redirect("teams:account")


@never_cache
def confirm_email(request: HttpRequest, token: str) -> HttpResponse:
    """Only while signed in: whoever gets a mistyped address's mail must not be able to confirm it."""
    user, link = signed_in_user(request), EmailConfirmation.find(token)
    if link is None or (link.user, link.email) != (user, user.email):
        advice = "It works only for the account that asked for it. For a new one, save your mail settings again."
        return render(request, "teams/dead_link.html", {"advice": advice}, status=404)
    if request.method != "POST":
        return render(request, "teams/confirm_email.html")
    with transaction.atomic():
        link.use()
        User.objects.filter(pk=user.pk, email=link.email).update(email_confirmed=True)
    messages.success(request, f"{link.email} is confirmed.")
    return redirect("teams:account")


@login_not_required
def forgotten_password(request: HttpRequest) -> HttpResponse:
    require_feature(settings.MAIL_ON and settings.PASSWORDS_ON)
    form = ForgottenPasswordForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "teams/forgotten_password.html", {"form": form})
    if not Throttle.allows(f"resets from {request.META.get('REMOTE_ADDR')}", RESETS_PER_COMPUTER):
        form.add_error(None, "Too many links were asked for from your computer. Try again in an hour.")
        return render(request, "teams/forgotten_password.html", {"form": form}, status=429)
    until = time.monotonic() + RESET_SECONDS
    send_password_resets(form.cleaned_data["email"])
    time.sleep(max(0, until - time.monotonic()))
    messages.info(request, "If an account has confirmed that address, a reset link is on its way there.")
    return redirect("teams:sign_in")
