"""A team's designs: the list, and a few of them side by side."""

from typing import NamedTuple
from urllib.parse import urlencode

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from designs.access import revision_or_404
from designs.drawings.sketch import sketch
from designs.listing import DEFAULT_SORT, SORTS, design_page
from designs.revisions import changes
from designs.views.forms import ListForm
from teams.access import current_team, in_team, memberships, signed_in_user

MOST_SIDE_BY_SIDE = 4


class Heading(NamedTuple):
    sort: str  # what a click on it asks for
    order: str  # "ascending" or "descending" if the list is sorted by it now


@require_safe
def design_list(request: HttpRequest) -> HttpResponse:
    form = ListForm(request.GET)
    team = current_team(request)
    page = design_page(team, **form.cleaned_data) if form.is_valid() else None
    chosen = form.cleaned_data
    context = {
        "form": form,
        "chosen": chosen,
        "in_team": in_team("", team) if len(memberships(request)) > 1 else "",
        "page": page,
        "narrowed": any(chosen.get(key) for key in ("q", "status", "project", "client", "page")),
        "kept": [(key, request.GET[key]) for key in ("project", "client", "archived", "sort") if chosen.get(key)],
        "narrow_by": {key: _query_ending_in(request, key) for key in ("project", "client")},
        "headings": {key: _heading(key, chosen.get("sort") or DEFAULT_SORT) for key in SORTS},
    }
    return render(request, "designs/list.html", context, status=200 if page else 400)


def _query_ending_in(request: HttpRequest, key: str) -> str:
    """The start of each row's filter link. Built once here, since `querystring` in every row is slow."""
    kept = {name: value for name, value in request.GET.items() if name not in (key, "page")}
    return urlencode(kept | {key: ""})


def _heading(key: str, sort: str) -> Heading:
    if sort == key:
        return Heading(f"-{key}", "ascending")
    if sort == f"-{key}":
        return Heading(key, "descending")
    return Heading(DEFAULT_SORT if key == "updated" else key, "")


@require_safe
def side_by_side(request: HttpRequest) -> HttpResponse:
    try:
        pks = list(dict.fromkeys(map(int, request.GET.getlist("design"))))
    except ValueError:
        raise Http404("There is no such design.") from None
    if not 2 <= len(pks) <= MOST_SIDE_BY_SIDE:
        messages.warning(request, f"Tick two to four designs to see them side by side. You ticked {len(pks)}.")
        return redirect("designs:list")
    revisions = [revision_or_404(request, pk, None) for pk in pks]
    units = signed_in_user(request).units
    results, inputs = changes.side_by_side(revisions, units)
    context = {
        "revisions": revisions,
        "sketches": [sketch(revision.case, revision.result, units) for revision in revisions],
        "results": results,
        "inputs": inputs,
    }
    return render(request, "designs/side_by_side.html", context)
