"""The list of size distributions, and the pages of one."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from materials.access import distribution_or_404, offered_to
from materials.forms.name import NameForm
from materials.models import SizeDistribution
from materials.sizes.forms import read_sizes
from materials.sizes.summary import FORM_NAMES, percentiles
from materials.views.display import display
from materials.views.save import save
from teams.access import current_team, has_role, signed_in_user
from teams.models import Role

PAGE_SIZE = 50


@require_safe
def size_list(request: HttpRequest) -> HttpResponse:
    team = current_team(request)
    retired = "retired" in request.GET
    rows = offered_to(team).filter(retired=retired).order_by(Lower("name"))
    page = Paginator(rows.filter(team=team), PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "own": [_describe_row(row) for row in page],
        "shared": [] if retired else [_describe_row(row) for row in rows.filter(team=None)],
        "retired": retired,
    }
    return render(request, "sizes/list.html", context)


def _describe_row(row: SizeDistribution) -> dict[str, Any]:
    distribution = read_sizes(row.sizes)
    return {"row": row, "form": FORM_NAMES[distribution.kind], "percentiles": percentiles(distribution)}


@require_safe
def detail(request: HttpRequest, pk: int) -> HttpResponse:
    row = distribution_or_404(request, pk, Role.VIEWER)
    can_change = row.team is not None and has_role(signed_in_user(request), row.team, Role.EDITOR)
    context = {"row": row, "can_change": can_change, "shown": display(read_sizes(row.sizes))}
    return render(request, "sizes/detail.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    row = distribution_or_404(request, pk, Role.EDITOR)
    form = NameForm(request.POST if request.method == "POST" else None, instance=row)
    if save(form):
        messages.success(request, "The name and note are saved.")
        return redirect("sizes:detail", pk)
    return render(request, "sizes/edit.html", {"form": form, "row": row})


@require_POST
def retire(request: HttpRequest, pk: int) -> HttpResponse:
    """Takes the wanted state, so that a double click does not undo itself."""
    row = distribution_or_404(request, pk, Role.EDITOR)
    row.retired = "restore" not in request.POST
    row.save(update_fields=["retired"])
    outcome = "retired. Saved designs keep their own copy of it" if row.retired else "on offer again"
    messages.success(request, f"“{row.name}” is {outcome}.")
    return redirect("sizes:detail", pk)
