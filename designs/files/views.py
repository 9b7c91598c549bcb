"""A revision's downloads. Any member of its team may take them."""

from collections.abc import Collection

from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from cyclones.fabrication.stage_solids import stage_solids
from designs.access import revision_or_404
from designs.drawings.isometric import isometric_png
from designs.exports.downloads import download
from designs.files.downloads import revision_file
from designs.files.offers import offers
from designs.sheets.document import revision_document
from designs.sheets.kinds import Kind
from designs.sheets.model import CadMissing
from designs.sheets.paper import PAPERS, default_paper
from designs.sheets.renderer import INSTALL_LINES, FontMissing, PangoMissing
from designs.workers.errors import TryLater
from teams.access import signed_in_user
from teams.models import Units

_PICTURE = 900, 900  # pixels: over twice the size shown, which smooths its lines


@require_safe
def file(request: HttpRequest, pk: int, number: int, kind: Kind) -> HttpResponse:
    revision = revision_or_404(request, pk, number)
    units = _choice(request, "units", Units.values, signed_in_user(request).units)
    paper = _choice(request, "paper", PAPERS, default_paper(units))
    issued, boxes = (_choice(request, name, ("0", "1"), "0") == "1" for name in ("issued", "boxes"))
    try:
        found = revision_file(revision, kind, units, paper, _stage(request), issued=issued, boxes=boxes)
    except PangoMissing:
        unprinted = [offer for offer in offers(revision_document(revision)) if not offer.kind.printed]
        context = {"revision": revision, "lines": INSTALL_LINES, "offers": unprinted}
        return render(request, "sheets/no_pango.html", context, status=503)
    except CadMissing as error:
        return render(request, "designs/try_later.html", {"revision": revision, "error": error}, status=503)
    except FontMissing as error:
        return render(request, "designs/no_font.html", {"revision": revision, "error": error}, status=503)
    except TryLater as error:
        page = render_to_string("designs/try_later.html", {"revision": revision, "error": error}, request)
        return HttpResponse(page, status=503, headers=error.headers)
    return download(found.content, found.name)


@require_safe
@cache_control(private=True, max_age=3600)
def isometric(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    """A picture for the revision's page, which does not wait for it."""
    revision, stage = revision_or_404(request, pk, number), _stage(request)
    if not 0 <= stage < len(revision.result.stages):
        raise Http404("This design has no such stage.")
    picture = isometric_png(stage_solids(revision.case, revision.result, stage), *_PICTURE)
    return HttpResponse(picture, content_type="image/png")


def _choice(request: HttpRequest, name: str, choices: Collection[str], default: str) -> str:
    value = request.GET.get(name, default).lower()
    if value not in choices:
        raise BadRequest(f"{name}: Must be {' or '.join(choices)}.")
    return value


def _stage(request: HttpRequest) -> int:
    text = request.GET.get("stage", "1")
    if not (text.isascii() and text.isdecimal() and len(text) < 4):
        raise Http404("This design has no such stage.")
    return int(text) - 1
