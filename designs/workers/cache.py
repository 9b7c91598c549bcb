"""Files that were made before, in a folder that every process shares. Any fault of the disk only costs a miss."""

import hashlib
import json
import os
import shutil
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock

from designs.sheets.files import File

BLOCK = 4096  # a disk gives out room in these
SPARE = 100 * 2**20  # left free on the disk, since the database needs it more
_SUFFIX = ".kept"


@dataclass(frozen=True)
class Cache:
    folder: Path
    max_bytes: int

    def get(self, key: str) -> File | None:
        if not self.max_bytes:
            return None
        path = self._path(key)
        try:
            checksum, _, body = path.read_bytes().partition(b"\n")
        except OSError:
            return None
        if checksum != _checksum(body):  # as after a power cut
            return None
        _mark_used(path)
        heading, _, content = body.partition(b"\n")
        name, purpose = json.loads(heading)
        return File(name, content, purpose)

    def put(self, key: str, file: File) -> None:
        body = json.dumps([file.name, file.purpose]).encode() + b"\n" + file.content
        entry, draft = _checksum(body) + b"\n" + body, self.folder / "draft"
        if _on_disk(len(entry)) > self.max_bytes:
            return
        with suppress(OSError):
            self.folder.mkdir(mode=0o700, exist_ok=True)
            with self._lock():
                try:
                    if self._make_room(_on_disk(len(entry))):
                        draft.write_bytes(entry)
                        _mark_used(draft.replace(self._path(key)))
                finally:
                    draft.unlink(missing_ok=True)

    def trim(self) -> None:
        """Come within the size, which may have been lowered."""
        with suppress(OSError):
            if self.folder.is_dir():
                with self._lock():
                    self._make_room(0)

    def _make_room(self, needed: int) -> bool:
        """Remove what was used longest ago until `needed` more bytes fit. Returns whether they do."""
        with os.scandir(self.folder) as found:
            kept = [(entry.stat(), entry.name) for entry in found if entry.name.endswith(_SUFFIX)]
        used = sum(_on_disk(status.st_size) for status, _ in kept)
        room = min(self.max_bytes, used + shutil.disk_usage(self.folder).free - SPARE)
        for status, name in sorted(kept, key=lambda one: one[0].st_mtime_ns):
            if used + needed <= room:
                break
            (self.folder / name).unlink(missing_ok=True)
            used -= _on_disk(status.st_size)
        return used + needed <= room

    def _lock(self) -> FileLock:
        return FileLock(self.folder / "lock", timeout=2)  # its Timeout is an OSError

    def _path(self, key: str) -> Path:
        return self.folder / f"{key}{_SUFFIX}"


def _mark_used(path: Path) -> None:
    now = time.time_ns()  # finer than the file system's own clock
    with suppress(OSError):
        os.utime(path, ns=(now, now))


def _checksum(body: bytes) -> bytes:
    return hashlib.sha256(body).hexdigest().encode()


def _on_disk(size: int) -> int:
    return -(-size // BLOCK) * BLOCK
