"""Lets an app above `designs` put a panel on a revision's tab "3D model and flow". Register it in the app's `ready`."""

from collections.abc import Callable

from django.http import HttpRequest
from django.utils.safestring import SafeString

from designs.models import Revision

Panel = Callable[[HttpRequest, Revision], SafeString | None]
_panels: list[Panel] = []


def register(panel: Panel) -> None:
    """`panel` gives a rendered card, or None. It runs on every view of the tab, so it must be quick."""
    if panel not in _panels:
        _panels.append(panel)


def panels(request: HttpRequest, revision: Revision) -> list[SafeString]:
    return [card for panel in _panels if (card := panel(request, revision))]
