"""The files of an approved revision. Each is made once, from the facts frozen at approval, and then kept for good."""

import logging
import time
from dataclasses import replace

from django.db import DatabaseError

from designs.files import generator
from designs.files.storage import store_file
from designs.models import IssuedFile, IssueRecord, Revision
from designs.sheets.document import Document, revision_document
from designs.sheets.files import File
from designs.sheets.kinds import PACK, Kind, Options, members
from designs.sheets.pack import pack_of
from designs.sheets.renderer import CannotPrint
from designs.signals import write_failed
from designs.workers.errors import Busy, TryLater

logger = logging.getLogger(__name__)

PUT_OFF = "The server was busy, and will store them in a few minutes."
NOT_WRITTEN = "The database could not store them. They follow once it can, such as when its disk has room again."
PAUSE_SECONDS = 3600  # after a fault that the next try would probably meet too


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
        else:
            if not is_stored(record, kind, options):
                problem = NOT_WRITTEN
                break
    _note(record, problem)


def issue_outstanding(paused_until: dict[int, float] | None = None) -> None:
    """Finish every approval that lacks files, whatever interrupted it. The server calls this every minute.

    `paused_until` is the caller's memory, from one call to the next, of the revisions that failed.
    """
    paused_until = {} if paused_until is None else paused_until
    for pk in list(IssueRecord.objects.filter(complete=False).order_by("-pk").values_list("pk", flat=True)):
        if time.monotonic() < paused_until.get(pk, 0):
            continue
        try:
            issue_files(revision := Revision.objects.get(pk=pk))
        except DatabaseError:
            raise
        except Exception:  # one revision's fault must not hold up the others
            logger.exception("The files of revision %s could not be issued.", pk)
        else:
            if revision.record.problem in (PUT_OFF, NOT_WRITTEN):
                return  # the others would fare no better just now
            if revision.record.complete:
                continue
        paused_until[pk] = time.monotonic() + PAUSE_SECONDS


def as_issued(document: Document) -> Document:
    return replace(document, superseded_by=None)


def is_stored(record: IssueRecord, kind: Kind, options: Options) -> bool:
    return record.files.filter(**_key(kind, options)).exists()


def issued_file(record: IssueRecord, document: Document, kind: Kind, options: Options) -> File:
    """The stored file. Another paper or unit system is made and stored when it is first asked for."""
    if stored := record.files.filter(**_key(kind, options)).first():
        return _file(stored)
    if kind is PACK:
        held = list(members(document, options.units, options.paper))
        made = pack_of(document, [issued_file(record, document, *member) for member in held])
        if not all(is_stored(record, *member) for member in held):
            return made  # a stored pack holds only stored files
    else:
        made = generator.make_file(document, kind.key, options)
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
    try:
        record.save(update_fields=["complete", "problem"])
    except DatabaseError:  # it stays incomplete, and so is tried again
        logger.exception("The state of %s could not be stored.", record)


def _key(kind: Kind, options: Options) -> dict[str, str | int]:
    return {"kind": kind.key, "units": options.units, "paper": options.paper, "stage": options.stage or 0}


def _file(stored: IssuedFile) -> File:
    return File(stored.name, stored.content, stored.purpose)
