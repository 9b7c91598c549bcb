"""The page behind the one-time link that the first start prints."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from designs.examples import create_examples
from teams.accounts import sign_in_as
from teams.forms import NewAccountForm
from teams.members import create_team
from teams.models import SetupLink, SignIn, User


class FirstStartForm(NewAccountForm):
    team_name = forms.CharField(max_length=100, help_text="Your company or department. It appears on every sheet.")

    def __init__(self, data: Any = None) -> None:
        super().__init__(data)
        if not settings.PASSWORDS_ON:
            del self.fields["password1"], self.fields["password2"]

    def save(self, commit: bool = True) -> User:
        self.cleaned_data.setdefault("password1", None)  # which Django stores as an unusable one
        return super().save(commit)


@login_not_required
@never_cache
def first_start(request: HttpRequest, token: str) -> HttpResponse:
    if User.objects.exists() or SetupLink.find(token) is None:
        return _dead_link(request)
    form = FirstStartForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "teams/first_start.html", {"form": form})
    with transaction.atomic():
        # Each start prints its own link. Spending them all at once lets only one request through.
        if not SetupLink.objects.all().delete()[0]:
            return _dead_link(request)
        form.instance.is_staff = form.instance.is_superuser = True
        user = form.save()
        create_examples(create_team(form.cleaned_data["team_name"], user), user)
    if not settings.PASSWORDS_ON:
        sign_in_as(request, user, SignIn.LINK)
        return redirect("teams:account")  # to link single sign-on
    sign_in_as(request, user)
    messages.success(request, "Welcome. Open an example to see a finished design, or start your own in the workbench.")
    return redirect("designs:list")


def _dead_link(request: HttpRequest) -> HttpResponse:
    advice = "If CycloneDesk is set up, sign in. If not, start the server again and it prints a new link."
    return render(request, "teams/dead_link.html", {"advice": advice}, status=404)
