"""Who may do what. Outsiders get 404, so that they cannot learn what exists."""

from urllib.parse import parse_qsl, urlencode, urlsplit

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from teams.models import Membership, Role, Team, User

TEAM_KEY = "team"  # in the session, and in a form or a query


class NoTeam(PermissionDenied):
    """The page needs a team, and this person is in none."""


def signed_in_user(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied("Sign in first.")
    return request.user


def require_feature(turned_on: object) -> None:
    """The pages of an optional feature exist only where it is set up."""
    if not turned_on:
        raise Http404


def memberships(request: HttpRequest) -> list[Membership]:
    """The signed-in person's places in teams, oldest first. Read once a request."""
    if "_memberships" not in vars(request):
        found = signed_in_user(request).memberships.select_related("team").defer("team__logo").order_by("pk")
        vars(request)["_memberships"] = list(found)
    return vars(request)["_memberships"]


def current_membership(request: HttpRequest) -> Membership | None:
    """The place in the team that the form or the query names, or else the one last switched to, or else the oldest."""
    places = {str(place.team_id): place for place in memberships(request)}
    chosen = places.get(_named_team(request)) or places.get(str(request.session.get(TEAM_KEY)))
    return chosen or next(iter(places.values()), None)


def current_team(request: HttpRequest, role: Role = Role.VIEWER) -> Team:
    """The team the person is working in, provided that she has `role` there."""
    membership = current_membership(request)
    if membership is None:
        raise NoTeam("You are in no team.")
    if _named_team(request) not in ("", str(membership.team_id)):
        raise Http404  # she has left that team since, and her work must not land in another
    _check(membership, role)
    return membership.team


def in_team(url: str, team: Team) -> str:
    """The address with the team in its query, for a link or a redirect to the next step of the same work."""
    parts = urlsplit(url)
    query = [pair for pair in parse_qsl(parts.query, keep_blank_values=True) if pair[0] != TEAM_KEY]
    return parts._replace(query=urlencode([*query, (TEAM_KEY, team.pk)])).geturl()


def switch_team(request: HttpRequest, team: Team) -> None:
    request.session[TEAM_KEY] = team.pk


def has_role(user: User, team: Team, role: Role) -> bool:
    return Membership.objects.filter(user=user, team=team, role__gte=role).exists()


def role_in(request: HttpRequest, team: Team) -> int:
    """The signed-in person's role, or 0 for an outsider. It costs no query of its own."""
    return next((place.role for place in memberships(request) if place.team_id == team.pk), 0)


def require_role(user: User, team: Team, role: Role) -> None:
    """Raise Http404 for an outsider, and PermissionDenied for a member whose role is too low."""
    _check(Membership.objects.filter(user=user, team=team).first(), role)


def team_or_404(request: HttpRequest, pk: int, role: Role) -> Team:
    return _check(next((place for place in memberships(request) if place.team_id == pk), None), role).team


def member_or_404(request: HttpRequest, team: int, pk: int) -> Membership:
    """One member's place in a team that the signed-in person owns."""
    return get_object_or_404(team_or_404(request, team, Role.OWNER).memberships, pk=pk)


def _named_team(request: HttpRequest) -> str:
    # The page for a wrong address must not fail on a body that nothing else reads.
    posted = request.POST.get(TEAM_KEY) if request.resolver_match else None
    return posted or request.GET.get(TEAM_KEY, "")


def _check(membership: Membership | None, role: Role) -> Membership:
    if membership is None:
        raise Http404
    if membership.role < role:
        raise PermissionDenied(
            f"This needs the {role.label.lower()} role, and yours in {membership.team} is "
            f"{membership.get_role_display().lower()}. An owner of the team can change it."
        )
    return membership
