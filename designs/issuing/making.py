"""The one place where a revision's files are made."""

from functools import partial

from django.conf import settings

from designs.sheets.document import Document
from designs.sheets.files import File
from designs.sheets.kinds import KINDS, Options
from designs.sheets.printing import allowing_boxes
from designs.workers.cache import Cache
from designs.workers.keys import key_of
from designs.workers.pool import Pool

QUICK_KINDS = ("case",)  # as quick as a page, so it does not queue behind PDFs

pool: Pool | None = None  # `cyclonedesk serve` sets it. Without one, files are made in the caller's thread.


def make_file(document: Document, key: str, options: Options, *, boxes: bool = False) -> File:
    """The kept file, or else a new one. The caller has checked who is asking. Raises `CannotPrint`.

    With `boxes`, a letter that no font has is printed as a box instead of being refused.
    """
    name = key_of(document, key, options, boxes)
    job = partial(_kept_or_made, name, document, key, options, boxes)
    if pool is None or key in QUICK_KINDS:
        return job()
    return file_cache().get(name) or pool.run(name, job)


def file_cache() -> Cache:
    return Cache(settings.FILE_CACHE_DIR, settings.FILE_CACHE_BYTES)


def _kept_or_made(name: str, document: Document, key: str, options: Options, boxes: bool) -> File:
    """Uses no database. Another worker may have made the file while this job was in the queue."""
    if kept := file_cache().get(name):
        return kept
    with allowing_boxes(boxes):
        made = KINDS[key].make(document, options)
    if not boxes:  # the font may be there next time
        file_cache().put(name, made)
    return made
