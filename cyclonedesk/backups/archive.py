"""The backup file: a zip of `manifest.json` and one file for each table, with a JSON array on each line."""

import base64
import errno
import json
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.core.exceptions import ValidationError
from django.db import DataError, IntegrityError
from django.db.migrations.loader import MigrationLoader
from django.db.models import BinaryField, Model

from cyclones.errors import InputError

FORMAT = 1
MANIFEST = "manifest.json"
LEFT_OUT = ("sessions", "axes")  # who is signed in or locked out just now
LONGEST_LINE = 64 * 2**20

Migration = tuple[str, str]  # app and name


@dataclass(frozen=True)
class Manifest:
    release: str
    created: str
    migrations: list[Migration]
    columns: dict[str, list[str]]  # by table
    rows: dict[str, int]

    @property
    def contents(self) -> str:
        tables = {
            "account": "teams_user",
            "team": "teams_team",
            "design": "designs_design",
            "revision": "designs_revision",
        }
        counts = {noun: self.rows.get(table, 0) for noun, table in tables.items()}
        return ", ".join(f"{count:,} {noun}{'' if count == 1 else 's'}" for noun, count in counts.items())


def stored_models(loader: MigrationLoader, migrations: Iterable[Migration]) -> dict[str, type[Model]]:
    """The tables that a backup holds, as they stand after those migrations."""
    models = loader.project_state(list(migrations)).apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in models if not model._meta.proxy}


def batch_size(model: type[Model]) -> int:
    """How many rows to hold in memory at once. A row with a file in it may be megabytes long."""
    has_files = any(isinstance(field, BinaryField) and not field.max_length for field in model._meta.concrete_fields)
    return 10 if has_files else 200


def known(loader: MigrationLoader, migrations: Iterable[Migration]) -> list[Migration]:
    """Those of the migrations that shape a backup's tables."""
    return sorted(key for key in migrations if key in loader.graph.nodes and key[0] not in LEFT_OUT)


def write_manifest(archive: ZipFile, manifest: Manifest) -> None:
    archive.writestr(MANIFEST, json.dumps({"cyclonedesk_backup": FORMAT, **asdict(manifest)}, indent=1))


def read_manifest(archive: ZipFile) -> Manifest:
    with archive.open(MANIFEST) as file:
        fields = json.loads(file.read(LONGEST_LINE))
    if fields["cyclonedesk_backup"] > FORMAT:
        raise from_newer_release(str(archive.filename), fields["release"])
    migrations = [(app, name) for app, name in fields["migrations"]]
    return Manifest(fields["release"], fields["created"], migrations, fields["columns"], fields["rows"])


def from_newer_release(path: str, release: str) -> InputError:
    return InputError(path, f"The backup is from a newer CycloneDesk ({release}). Upgrade, then restore it.")


def write_rows(archive: ZipFile, table: str, rows: Iterable[Sequence[Any]]) -> int:
    count = 0
    with archive.open(f"{table}.jsonl", "w", force_zip64=True) as file:
        for row in rows:
            file.write(json.dumps(row, default=_as_text).encode() + b"\n")
            count += 1
    return count


def read_rows(archive: ZipFile, table: str) -> Iterator[list[Any]]:
    with archive.open(f"{table}.jsonl") as file:
        while line := file.readline(LONGEST_LINE):
            yield json.loads(line)


def _as_text(value: object) -> str:
    """The text that the field's `to_python` reads back. Django's own encoder would drop microseconds."""
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


@contextmanager
def open_backup(path: Path) -> Iterator[ZipFile]:
    """Open a backup. Whatever proves wrong with it, at any point of reading, becomes one refusal."""
    with path.open("rb") as file:
        try:
            with ZipFile(file) as archive:
                yield archive
        except InputError:
            raise
        except (DataError, IntegrityError) as error:
            cause = " ".join(str(error).split())
            raise InputError(str(path), f"The database refuses its rows ({cause}). Nothing was changed.") from error
        except (
            *(BadZipFile, zlib.error, EOFError, OSError, RuntimeError),  # from the zip
            *(ValueError, LookupError, TypeError, OverflowError, ValidationError),  # from what is in it
        ) as error:
            if isinstance(error, OSError) and error.errno == errno.ENOSPC:
                raise
            raise InputError(
                str(path), "The file is damaged, or no CycloneDesk backup. Nothing was changed."
            ) from error


def is_backup(path: Path) -> bool:
    try:
        with open_backup(path) as archive:
            read_manifest(archive)
    except InputError:
        return False
    return True
