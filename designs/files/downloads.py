"""Which bytes a download gives. The pages and the API both come here."""

from django.http import Http404

from designs.exports.downloads import SUPERSEDED, with_mark
from designs.files import generator
from designs.files.issued import as_issued, is_stored, issued_file
from designs.models import Revision
from designs.sheets.document import revision_document
from designs.sheets.files import File
from designs.sheets.kinds import Kind


def revision_file(
    revision: Revision, kind: Kind, units: str, paper: str, stage: int = 0, *, issued: bool = False, boxes: bool = False
) -> File:
    """An approved revision gives its stored file. A draft or a superseded one gives a marked file, made now.

    `issued` asks for the stored file even of a superseded revision. `boxes` asks for a working copy in which letters
    that no font has are boxes. Raises Http404 and `CannotPrint`.
    """
    document, options = revision_document(revision), kind.options(units, paper, stage)
    if not kind.applies(document):
        raise Http404(f"This design has no {kind.title.lower()}.")
    if not 0 <= (options.stage or 0) < len(document.result.stages):
        raise Http404("This design has no such stage.")
    record = revision.issue_record
    if issued and record is None:
        raise Http404("This revision is not approved, so nothing was issued.")
    if boxes:
        return _mark_name(generator.make_file(document, kind.key, options, boxes=True), " LETTERS MISSING")
    if record is None or (document.superseded_by and not issued):
        return generator.make_file(document, kind.key, options)
    if not document.superseded_by:
        return issued_file(record, document, kind, options)
    if not is_stored(record, kind, options):  # no new unmarked file is made of what is superseded
        options = kind.options(record.units, record.paper, stage)
    return _mark_name(issued_file(record, as_issued(document), kind, options), f" as issued{SUPERSEDED}")


def _mark_name(file: File, mark: str) -> File:
    return file._replace(name=with_mark(file.name, mark))
