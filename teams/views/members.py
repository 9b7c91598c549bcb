"""What owners do to members, and leaving a team."""

from django.contrib import messages
from django.core.exceptions import BadRequest, PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from cyclones.errors import InputError
from teams import members
from teams.access import member_or_404, signed_in_user, team_or_404
from teams.accounts import issue_password_reset, link_address, may_reset_password
from teams.forms import RoleForm
from teams.models import Membership, Role

CHANGES_PER_PAGE = 100


@require_safe
def history(request: HttpRequest, pk: int) -> HttpResponse:
    team = team_or_404(request, pk, Role.OWNER)
    changes = team.member_changes.select_related("user", "changed_by").order_by("-pk")
    page = Paginator(changes, CHANGES_PER_PAGE).get_page(request.GET.get("page"))
    return render(request, "teams/history.html", {"shown_team": team, "page": page})


@require_POST
def change_role(request: HttpRequest, pk: int, member: int) -> HttpResponse:
    membership, form = member_or_404(request, pk, member), RoleForm(request.POST)
    if not form.is_valid():
        raise BadRequest("The role must be viewer, editor or owner.")
    role = form.cleaned_data["role"]
    try:
        members.change_role(membership, role, signed_in_user(request))
    except InputError as error:
        messages.error(request, str(error))
    else:
        messages.success(request, f"{membership.user.display_name} now has the {role.label.lower()} role.")
    return redirect("teams:detail", pk)


def remove(request: HttpRequest, pk: int, member: int) -> HttpResponse:
    return _end(request, member_or_404(request, pk, member))


def leave(request: HttpRequest, pk: int) -> HttpResponse:
    team = team_or_404(request, pk, Role.VIEWER)
    return _end(request, get_object_or_404(team.memberships, user=request.user))


def _end(request: HttpRequest, membership: Membership) -> HttpResponse:
    leaving = membership.user == request.user
    if request.method != "POST":
        return render(request, "teams/leave.html" if leaving else "teams/remove.html", {"membership": membership})
    try:
        members.remove(membership, signed_in_user(request))
    except InputError as error:
        messages.error(request, str(error))
        return redirect("teams:detail", membership.team_id)
    if leaving:
        messages.success(request, f"You have left {membership.team}.")
        return redirect("teams:account")
    messages.success(request, f"{membership.user.display_name} is no longer in the team.")
    return redirect("teams:detail", membership.team_id)


@require_POST
@never_cache
def issue_reset(request: HttpRequest, pk: int, member: int) -> HttpResponse:
    account, issuer = member_or_404(request, pk, member).user, signed_in_user(request)
    if not may_reset_password(issuer, account):
        raise PermissionDenied("This account reaches beyond the teams that you own. Ask the administrator to reset it.")
    link = link_address(request, issue_password_reset(account, issuer))
    return render(request, "teams/reset_link.html", {"link": link, "account": account, "team_id": pk})
