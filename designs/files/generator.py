"""The one place where a revision's files are made."""

from functools import partial

from django.conf import settings

from designs.sheets.document import Document
from designs.sheets.files import File
from designs.sheets.kinds import KINDS, Options
from designs.sheets.renderer import allowing_boxes
from designs.workers.cache import Cache
from designs.workers.keys import make_key
from designs.workers.pool import Pool

QUICK_KINDS = ("case",)  # as quick as a page, so it does not queue behind PDFs

pool: Pool | None = None  # `cyclonedesk serve` sets it. Without one, files are made in the caller's thread.


def make_file(document: Document, key: str, options: Options, *, boxes: bool = False) -> File:
    """The cached file, or else a new one. The caller has checked who is asking. Raises `CannotPrint`.

    With `boxes`, a letter that no font has is printed as a box instead of being refused.
    """
    name = make_key(document, key, options, boxes)
    job = partial(_get_or_make, name, document, key, options, boxes)
    if pool is None or key in QUICK_KINDS:
        return job()
    return file_cache().get(name) or pool.run(name, job)


def file_cache() -> Cache:
    return Cache(settings.FILE_CACHE_DIR, settings.FILE_CACHE_BYTES)


def _get_or_make(name: str, document: Document, key: str, options: Options, boxes: bool) -> File:
    """Uses no database. Another worker may have made the file while this job was in the queue."""
    if cached := file_cache().get(name):
        return cached
    with allowing_boxes(boxes):
        made = KINDS[key].make(document, options)
    if not boxes:  # the font may be there next time
        file_cache().put(name, made)
    return made
