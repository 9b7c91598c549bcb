"""The list of a team's shapes, where they are also retired."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from materials.access import shape_or_404
from materials.shapes.store import shapes_of
from teams.access import current_team, has_role, in_team, signed_in_user
from teams.models import Role


@require_safe
def shape_list(request: HttpRequest) -> HttpResponse:
    team = current_team(request)
    context = {
        "owner": team,
        "shapes": sorted(shapes_of(team), key=lambda shape: shape.retired),
        "can_change": has_role(signed_in_user(request), team, Role.EDITOR),
    }
    return render(request, "shapes/list.html", context)


@require_POST
def retire(request: HttpRequest, pk: int) -> HttpResponse:
    """Takes the wanted state, so that a double click does not undo itself."""
    shape = shape_or_404(request, pk, Role.EDITOR)
    shape.retired = "restore" not in request.POST
    shape.save(update_fields=["retired"])
    outcome = "retired. Saved designs keep their own copy of it" if shape.retired else "on offer again"
    messages.success(request, f"“{shape.name}” is {outcome}.")
    return redirect(in_team(reverse("shapes:list"), shape.team))
