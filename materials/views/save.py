"""Saving a distribution for the team, and the way back to the workbench that sent the user here."""

from django.contrib import messages
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme, urlencode

from cyclones.sizes import Distribution
from materials.forms.name import TAKEN, NameForm
from materials.sizes.forms import write_sizes
from teams.access import TEAM_KEY
from teams.models import Team


def way_back(request: HttpRequest) -> str:
    """The local page named by ?next=, or "" if there is none."""
    url = request.GET.get("next", "")
    return url if url.startswith("/") and url_has_allowed_host_and_scheme(url, allowed_hosts=None) else ""


def carry_query(request: HttpRequest, team: Team) -> str:
    """The query that each step hands to the next: the team, and the way back."""
    back = way_back(request)
    return urlencode({TEAM_KEY: team.pk} | ({"next": back} if back else {}))


def steps(request: HttpRequest, team: Team) -> dict[str, str]:
    return {"back": way_back(request), "carried": carry_query(request, team)}


def save(form: NameForm) -> bool:
    """Whether it was valid and could be saved. If not, the form holds the reason."""
    if not form.is_valid():
        return False
    try:
        with transaction.atomic():
            form.save()
    except IntegrityError:  # another request took the name since the form checked it
        form.add_error("name", TAKEN)
        return False
    return True


def save_new(request: HttpRequest, form: NameForm, distribution: Distribution) -> HttpResponse | None:
    """Where to go next, or None if the form has errors."""
    row = form.instance
    row.sizes = write_sizes(distribution)
    if not save(form):
        return None
    messages.success(request, f"“{row.name}” is saved for {row.team}.")
    if back := way_back(request):
        return redirect(f"{back}{'&' if '?' in back else '?'}sizes={row.pk}")
    return redirect("sizes:detail", row.pk)
