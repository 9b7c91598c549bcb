"""Whether the database can still be written to. A full disk lets it answer reads as if nothing were wrong."""

import ctypes
import os
import tempfile
from pathlib import Path

from django.contrib.sessions.models import Session
from django.db import Error, connection, transaction
from django.utils import timezone

from designs.signals import write_failed

PROBE_BYTES = 256 * 2**10  # about what one save needs
_SQLITE_CODES = ("SQLITE_FULL", "SQLITE_IOERR", "SQLITE_READONLY")
_POSTGRESQL_CODES = ("53100", "25006")  # disk full, and read-only

_doubted = ctypes.c_bool()  # since a write last failed


def share(flag: ctypes.c_bool) -> None:
    """Keep the doubt in shared memory, since any of a server's processes may answer the next health check."""
    global _doubted
    _doubted = flag


def is_storage_fault(error: BaseException) -> bool:
    cause = error.__cause__
    sqlite, postgresql = getattr(cause, "sqlite_errorname", ""), getattr(cause, "sqlstate", "")
    return isinstance(error, Error) and (sqlite.startswith(_SQLITE_CODES) or postgresql in _POSTGRESQL_CODES)


def note_failed_write(**signal: object) -> None:
    _doubted.value = True


def can_write() -> bool:
    """The database itself is tried only after a write has failed, since that waits for other writers."""
    if connection.vendor == "sqlite" and not _has_room(Path(connection.settings_dict["NAME"]).parent):
        return False
    if _doubted.value:
        _doubted.value = not _takes_a_row()
    return not _doubted.value


def _has_room(folder: Path) -> bool:
    """By writing, since a quota does not show in the disk's free space."""
    try:
        with tempfile.TemporaryFile(dir=folder) as file:
            file.write(os.urandom(PROBE_BYTES))
    except OSError:
        return False
    return True


def _takes_a_row() -> bool:
    probe = Session(os.urandom(16).hex(), os.urandom(PROBE_BYTES // 2).hex(), timezone.now())  # expired at once
    try:
        with transaction.atomic():
            probe.save(force_insert=True)
        probe.delete()
    except Error:
        return False
    return True


write_failed.connect(note_failed_write)
