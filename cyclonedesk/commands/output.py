"""Files that a command writes."""

import os
from pathlib import Path

from cyclonedesk.atomic_files import atomic_write
from cyclones.errors import InputError


def check_output(path: Path, case: Path) -> None:
    """Refuse, before any work is done, a path that cannot or should not be written."""
    if path.is_dir():
        raise InputError("--output", f"{path} is a folder. Name a file.")
    if not path.parent.is_dir():
        raise InputError("--output", f"There is no folder {path.parent}.")
    if path.exists() and case.exists() and path.samefile(case):
        raise InputError("--output", "That is the case file itself. Name another file.")


def write_whole(path: Path, content: bytes) -> None:
    """A failure leaves what was there before, and never half a file."""
    if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
        path.write_bytes(content)
        return
    umask = os.umask(0o077)
    os.umask(umask)
    try:
        with atomic_write(path.resolve(), 0o666 & ~umask) as file:
            file.write(content)
    except OSError as error:
        raise InputError("--output", f"{path} cannot be written: {error.strerror}.") from None
