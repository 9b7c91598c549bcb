"""Files that appear whole or not at all, and leave nothing behind for long when their writer is killed."""

import os
import re
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

if sys.platform != "win32":
    import fcntl

_OURS = re.compile(r"(tmp\w{8}|\.cyclonedesk-\w+)\.partial")  # 1.0.0's backups used the first form


@contextmanager
def atomic_write(path: Path, mode: int = 0o600) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` if the block ends well."""
    _clear_abandoned(path.parent)
    while True:
        descriptor, name = tempfile.mkstemp(dir=path.parent, prefix=".cyclonedesk-", suffix=".partial")
        draft = Path(name)
        _lock(descriptor, wait=True)
        if draft.exists():  # or else another run cleared it before it was locked
            break
        os.close(descriptor)
    try:
        with os.fdopen(descriptor, "wb") as file:
            yield file
            file.flush()
            os.fsync(descriptor)
            with suppress(OSError):  # some disks have no modes
                draft.chmod(mode)
            if sys.platform == "win32":
                file.close()  # Windows renames no open file
            draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _clear_abandoned(folder: Path) -> None:
    """A live writer holds a lock on its file, and the system lifts that lock however the writer ends."""
    for path in folder.glob("*.partial"):
        if _OURS.fullmatch(path.name) and path.is_file():
            with suppress(OSError):
                if sys.platform == "win32":
                    path.unlink()  # refused while it is open
                    continue
                with path.open("r+b") as file:
                    if _lock(file.fileno(), wait=False):
                        path.unlink()


def _lock(descriptor: int, *, wait: bool) -> bool:
    if sys.platform == "win32":
        return False
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX if wait else fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        return False
    return True
