"""Takes a backup while the app runs."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from cyclonedesk.atomic_files import atomic_write
from cyclonedesk.backups.archive import Manifest, batch_size, known, stored_models, write_manifest, write_rows
from cyclones.version import VERSION


def write_backup(path: Path) -> Manifest:
    """Write the database as it stands, migrated or not. The file appears whole or not at all."""
    # For its owner alone: it holds every design and the password hashes.
    with atomic_write(path, 0o600) as file, ZipFile(file, "w", ZIP_DEFLATED, compresslevel=3) as archive, _snapshot():
        return _write_tables(archive)


def write_safety_backup(occasion: str) -> Path:
    """Keep a backup in the data folder, ahead of a step that rewrites the database."""
    path = settings.DATA_DIR / "backups" / f"before-{occasion}-{timezone.now():%Y%m%d-%H%M%S-%f}.zip"
    path.parent.mkdir(exist_ok=True)
    write_backup(path)
    return path


def _write_tables(archive: ZipFile) -> Manifest:
    loader = MigrationLoader(connection)
    manifest = Manifest(VERSION, timezone.now().isoformat(), known(loader, loader.applied_migrations), {}, {})
    for table, model in stored_models(loader, manifest.migrations).items():
        manifest.columns[table] = [field.attname for field in model._meta.concrete_fields]
        rows = model._base_manager.order_by("pk").values_list(*manifest.columns[table])
        manifest.rows[table] = write_rows(archive, table, rows.iterator(chunk_size=batch_size(model)))
    write_manifest(archive, manifest)
    return manifest


@contextmanager
def _snapshot() -> Iterator[None]:
    """One moment's view of every table, which holds up no writer."""
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED")  # atomic() would take the write lock
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")
