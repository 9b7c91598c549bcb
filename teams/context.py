"""What every template knows about the installation, and about the person looking at it."""

from django.conf import settings
from django.http import HttpRequest

from teams.access import current_membership, memberships
from teams.models import Role, Units, User


def options(request: HttpRequest) -> dict[str, bool]:
    return {"mail_on": settings.MAIL_ON, "sso_on": bool(settings.OIDC_ISSUER), "passwords_on": settings.PASSWORDS_ON}


def person(request: HttpRequest) -> dict[str, object]:
    user = getattr(request, "user", None)  # a request can be refused before it is authenticated
    if not isinstance(user, User):
        return {"units": Units.SI.value, "team": None, "can_edit": False}
    membership = current_membership(request)
    return {
        "units": user.units,
        "team": membership.team if membership else None,
        "can_edit": membership is not None and membership.role >= Role.EDITOR,
        "other_teams": [place.team for place in memberships(request) if place != membership],
    }
