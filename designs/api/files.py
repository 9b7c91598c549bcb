"""A revision's files."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from ninja import Query, Router

from designs.access import revision_or_404
from designs.api import schemas
from designs.exports.downloads import download
from designs.files.downloads import revision_file
from designs.files.offers import offers, stored_files
from designs.sheets.document import revision_document
from designs.sheets.kinds import KINDS
from designs.sheets.paper import default_paper
from teams.access import signed_in_user

router = Router(tags=["Files"])

_REVISION = "/designs/{int:pk}/revisions/{int:number}"
_PDF = {"responses": {200: {"description": "The document", "content": {"application/pdf": {}}}}}
_ANY = {"responses": {200: {"description": "The file", "content": {"application/octet-stream": {}}}}}


@router.get(f"{_REVISION}/files", response=schemas.Files, url_name="files")
def list_files(request: HttpRequest, pk: int, number: int) -> dict[str, Any]:
    """The kinds of file that this revision has, and the checksums of those that are stored since its approval."""
    revision = revision_or_404(request, pk, number)
    document, record = revision_document(revision), revision.issue_record
    kinds = {offer.kind.key: offer.kind for offer in offers(document)}
    return {
        "marks": document.marks,
        "kinds": [{"kind": key, "title": kind.title, "depends_on": kind.depends_on} for key, kind in kinds.items()],
        "issued": [stored._asdict() for stored in stored_files(revision)],
        "problem": record.problem if record else "",
    }


@router.get(f"{_REVISION}/files/{{kind}}", openapi_extra=_ANY, url_name="file")
def read_file(request: HttpRequest, pk: int, number: int, kind: str, query: Query[schemas.FileQuery]) -> HttpResponse:
    """One file, of a kind that the list names."""
    return _send(request, pk, number, kind, query)


@router.get(f"{_REVISION}/sheet", openapi_extra=_PDF, url_name="sheet")
def read_sheet(request: HttpRequest, pk: int, number: int, query: Query[schemas.FileQuery]) -> HttpResponse:
    """The specification sheet as a PDF, in your own units and on A4 unless you name others."""
    return _send(request, pk, number, "sheet", query, paper="a4")


@router.get(f"{_REVISION}/report", openapi_extra=_PDF, url_name="report")
def read_report(request: HttpRequest, pk: int, number: int, query: Query[schemas.FileQuery]) -> HttpResponse:
    """The calculation report as a PDF, in your own units and on A4 unless you name others."""
    return _send(request, pk, number, "report", query, paper="a4")


def _send(
    request: HttpRequest, pk: int, number: int, key: str, query: schemas.FileQuery, paper: str | None = None
) -> HttpResponse:
    revision = revision_or_404(request, pk, number)
    if key not in KINDS:
        raise Http404
    units = query.units.value if query.units else signed_in_user(request).units
    paper = query.paper or paper or default_paper(units)
    file = revision_file(revision, KINDS[key], units, paper, query.stage - 1, issued=query.issued, boxes=query.boxes)
    return download(file.content, file.name)
