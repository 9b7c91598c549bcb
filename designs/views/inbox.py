"""The page that lists what waits for the person."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from designs.approval.inbox import find_waiting
from designs.listing import fill_state
from designs.models import Handover


@require_safe
def reviews(request: HttpRequest) -> HttpResponse:
    waiting = find_waiting(request)
    found = Handover.objects.filter(pk__in=waiting.handovers).select_related("design", "team", "step__author")
    handovers = list(found.defer("team__logo").order_by("pk"))
    for one in handovers:
        fill_state(one.design)
    context = {
        "waiting": waiting,
        "to_review": [one for one in handovers if not one.returned_by_id],
        "returned": [one for one in handovers if one.returned_by_id],
    }
    return render(request, "designs/reviews.html", context)
