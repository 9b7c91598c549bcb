"""A design's history, and the difference between any two of its revisions."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from designs.access import design_or_404, revision_or_404
from designs.listing import MAX_PAGE, history_page
from designs.revisions import changes
from designs.sources import query_number
from teams.access import signed_in_user


@require_safe
def history(request: HttpRequest, pk: int) -> HttpResponse:
    design = design_or_404(request, pk)
    page = history_page(design, min(query_number(request, "page") or 1, MAX_PAGE))
    context = {"design": design, "page": page, "first": max(design.latest_number - 1, 1)}
    return render(request, "designs/history.html", context)


@require_safe
def difference(request: HttpRequest, pk: int) -> HttpResponse:
    """`to` is the latest revision unless it is given, and `from` the one before `to`."""
    after = revision_or_404(request, pk, query_number(request, "to"))
    before = revision_or_404(request, pk, query_number(request, "from") or max(after.number - 1, 1))
    context = {
        "design": after.design,
        "before": before,
        "after": after,
        "changes": changes.between(before, after, signed_in_user(request).units),
    }
    return render(request, "designs/difference.html", context)
