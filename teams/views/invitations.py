"""Making, withdrawing and accepting invitation links."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from teams.access import has_role, signed_in_user, switch_team, team_or_404
from teams.accounts import link_address, sign_in_as
from teams.forms import InvitationForm, NewAccountForm
from teams.mail.letters import send_confirmation, send_invitation
from teams.members import join
from teams.models import Invitation, Role, User


@never_cache
def invite(request: HttpRequest, pk: int) -> HttpResponse:
    team = team_or_404(request, pk, Role.OWNER)
    form = InvitationForm(request.POST if request.method == "POST" else None)
    if form.is_valid() and (address := form.cleaned_data.get("email")):
        if send_invitation(signed_in_user(request), team=team, **form.cleaned_data):
            messages.success(request, f"The invitation is on its way to {address}.")
            return redirect("teams:detail", pk)
        form.add_error("email", "You have mailed too many invitations. Wait an hour, or pass the link on yourself.")
    if not form.is_valid():
        return render(request, "teams/invite.html", {"form": form, "shown_team": team})
    token = Invitation.issue(team=team, issued_by=signed_in_user(request), **form.cleaned_data)
    link = link_address(request, reverse("teams:accept", args=[token]))
    return render(request, "teams/invitation_link.html", {"link": link, "invitation": Invitation.find(token)})


@require_POST
def withdraw(request: HttpRequest, pk: int, invitation: int) -> HttpResponse:
    get_object_or_404(team_or_404(request, pk, Role.OWNER).invitations, pk=invitation).delete()
    messages.success(request, "The invitation is withdrawn.")
    return redirect("teams:detail", pk)


@login_not_required
@never_cache
def accept(request: HttpRequest, token: str) -> HttpResponse:
    if (invitation := Invitation.find(token)) is None:
        return _dead_link(request)
    user = request.user if isinstance(request.user, User) else None
    if user and has_role(user, invitation.team, Role.VIEWER):
        messages.info(request, "You are in this team already. The link still works for someone else.")
        return redirect("teams:detail", invitation.team_id)
    form = NewAccountForm(request.POST if request.method == "POST" else None)
    if request.method != "POST" or not (user or (settings.PASSWORDS_ON and form.is_valid())):
        return render(request, "teams/accept.html", {"form": form, "invitation": invitation})
    with transaction.atomic():
        if not invitation.use():
            return _dead_link(request)
        form.instance.email = invitation.email
        member = user or form.save()
        if member.email and not user:  # the invitation may have been forwarded
            send_confirmation(member)
        join(invitation, member)
    if not user:
        sign_in_as(request, member)
    switch_team(request, invitation.team)
    messages.success(request, f"You have joined {invitation.team}.")
    return redirect("/")


def _dead_link(request: HttpRequest) -> HttpResponse:
    advice = "If you have joined already, sign in. If not, ask an owner of the team for a new one."
    return render(request, "teams/dead_link.html", {"advice": advice}, status=404)
