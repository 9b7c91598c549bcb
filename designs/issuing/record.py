"""The files of an approved revision. Each is made once, from the facts frozen at approval, and then kept for good."""

import logging
from dataclasses import replace

from django.db import DatabaseError

from designs.issuing import making
from designs.issuing.storage import store_file
from designs.models import IssuedFile, IssueRecord, Revision
from designs.sheets.document import Document, revision_document
from designs.sheets.files import File
from designs.sheets.kinds import PACK, Kind, Options, members
from designs.sheets.pack import pack_of
from designs.sheets.printing import CannotPrint
from designs.signals import write_failed
from designs.workers.errors import Busy, TryLater

logger = logging.getLogger(__name__)

PUT_OFF = "The server was busy, and will store them in a few minutes."


def issue_files(revision: Revision) -> None:
    """Store the pack and each of its files. It takes seconds, so call it outside any transaction.

    What cannot be printed is left for a later try, and the record says why.
    """
    record, document, problem = revision.record, as_issued(revision_document(revision)), ""
    wanted = [*members(document, record.units, record.paper), (PACK, PACK.options(record.units, record.paper))]
    for kind, options in wanted:
        if kind is PACK and problem:
            break
        try:
            issued_file(record, document, kind, options)
        except TryLater as error:
            problem = PUT_OFF if isinstance(error, Busy) else str(error)
            break
        except CannotPrint as error:
            problem = problem or str(error)
    _note(record, problem)


def issue_outstanding(*, only_put_off: bool = False) -> None:
    """Issue what was approved under 1.0.0, or while PDFs could not be made, or just before the server stopped.

    With `only_put_off`, issue only what was approved while the printers were busy.
    """
    records = IssueRecord.objects.filter(complete=False, **({"problem": PUT_OFF} if only_put_off else {}))
    for pk in list(records.order_by("-pk").values_list("pk", flat=True)):
        try:
            issue_files(Revision.objects.get(pk=pk))
        except Exception:  # one revision's fault must not hold up the others
            logger.exception("The files of revision %s could not be issued.", pk)


def as_issued(document: Document) -> Document:
    return replace(document, superseded_by=None)


def is_stored(record: IssueRecord, kind: Kind, options: Options) -> bool:
    return record.files.filter(**_key(kind, options)).exists()


def issued_file(record: IssueRecord, document: Document, kind: Kind, options: Options) -> File:
    """The stored file. Another paper or unit system is made and stored when it is first asked for."""
    if stored := record.files.filter(**_key(kind, options)).first():
        return _file(stored)
    if kind is PACK:
        held = members(document, options.units, options.paper)
        made = pack_of(document, [issued_file(record, document, *member) for member in held])
    else:
        made = making.make_file(document, kind.key, options)
    try:
        stored = store_file(record, _key(kind, options), made)
    except DatabaseError:  # a full disk must not stop people from reading
        logger.exception("%s could not be stored.", made.name)
        write_failed.send(IssuedFile)
        return made
    if kind is PACK and options == PACK.options(record.units, record.paper):
        _note(record, "")
    return _file(stored)


def _note(record: IssueRecord, problem: str) -> None:
    record.complete, record.problem = is_stored(record, PACK, PACK.options(record.units, record.paper)), problem
    record.save(update_fields=["complete", "problem"])


def _key(kind: Kind, options: Options) -> dict[str, str | int]:
    return {"kind": kind.key, "units": options.units, "paper": options.paper, "stage": options.stage or 0}


def _file(stored: IssuedFile) -> File:
    return File(stored.name, stored.content, stored.purpose)
