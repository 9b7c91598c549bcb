"""A team's page and settings."""

from django.contrib import messages
from django.db.models import prefetch_related_objects
from django.db.models.functions import Lower
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from teams.access import has_role, signed_in_user, switch_team, team_or_404
from teams.accounts import may_reset_password
from teams.forms import NewTeamForm, TeamForm
from teams.logos import media_type
from teams.members import create_team
from teams.models import Invitation, Role


def new(request: HttpRequest) -> HttpResponse:
    form = NewTeamForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        team = create_team(form.cleaned_data["name"], signed_in_user(request))
        switch_team(request, team)
        messages.success(request, f"You are now working in {team}. Invite the others below.")
        return redirect("teams:detail", team.pk)
    return render(request, "teams/new.html", {"form": form})


@require_safe
def detail(request: HttpRequest, pk: int) -> HttpResponse:
    team, user = team_or_404(request, pk, Role.VIEWER), signed_in_user(request)
    members = team.memberships.select_related("user").order_by("-role", Lower("user__username"))
    prefetch_related_objects([user, *(member.user for member in members)], "memberships")
    context = {
        "shown_team": team,
        "is_owner": has_role(user, team, Role.OWNER),
        "members": members,
        "resettable": [member for member in members if may_reset_password(user, member.user)],
        "invitations": Invitation.live().filter(team=team).select_related("issued_by").order_by("expires_at"),
        "roles": Role.choices,
    }
    return render(request, "teams/detail.html", context)


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    team = team_or_404(request, pk, Role.OWNER)
    form = TeamForm(team, request.POST, request.FILES) if request.method == "POST" else TeamForm(team)
    if form.is_valid():
        form.save()
        messages.success(request, "The team's name and logo are saved.")
        return redirect("teams:detail", pk)
    return render(request, "teams/edit.html", {"form": form, "shown_team": team})


@require_safe
def logo(request: HttpRequest, pk: int) -> HttpResponse:
    if not (picture := team_or_404(request, pk, Role.VIEWER).logo):
        raise Http404
    return HttpResponse(
        picture, content_type=media_type(bytes(picture)), headers={"Cache-Control": "private, no-cache"}
    )


@require_POST
def switch(request: HttpRequest, pk: int) -> HttpResponse:
    switch_team(request, team_or_404(request, pk, Role.VIEWER))
    return redirect("/")
