"""Enter a distribution by its parameters, or blend two."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_http_methods

from materials.forms.entry import ENTRY_FORMS
from materials.forms.name import NameForm
from materials.models import SizeDistribution
from materials.views.display import display
from materials.views.save import save_new, steps
from teams.access import current_team
from teams.models import Role


@require_http_methods(["GET", "HEAD", "POST"])
def enter(request: HttpRequest, form: str) -> HttpResponse:
    """A query may fill in the parameters. A POST shows the distribution again, or saves it."""
    if form not in ENTRY_FORMS:
        raise Http404
    is_saving = "save" in request.POST
    team = current_team(request, Role.EDITOR if is_saving else Role.VIEWER)
    entry = ENTRY_FORMS[form].from_query(request.POST or request.GET, team)
    row = SizeDistribution(team=team)
    typed = (request.POST or request.GET).dict()
    naming = NameForm(request.POST, instance=row) if is_saving else NameForm(instance=row, initial=typed)
    distribution = entry.distribution if entry.is_valid() else None
    if distribution and naming.is_valid():
        row.source = row.source or entry.note()
        if response := save_new(request, naming, distribution):
            return response
    context = {
        **steps(request, team),
        "entry": entry,
        "naming": naming,
        "shown": distribution and display(distribution),
        "tabs": [(key, kind.title, key == form) for key, kind in ENTRY_FORMS.items()],
    }
    return render(request, "sizes/enter.html", context)
