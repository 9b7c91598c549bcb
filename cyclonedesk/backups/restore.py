"""Replaces the stored data with a backup's, in one transaction."""

import tempfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from zipfile import ZipFile

from django.conf import settings
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, connections, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

from cyclonedesk.backups import archive as files
from cyclonedesk.backups.archive import Manifest
from cyclonedesk.backups.databases import standing_in
from cyclonedesk.backups.writer import write_backup


def inspect_backup(path: Path) -> Manifest:
    """What the backup says of itself, provided that this release can read it."""
    loader = MigrationLoader(None)
    with files.open_backup(path) as archive:
        manifest = files.read_manifest(archive)
        if not set(manifest.migrations) <= set(loader.graph.nodes):
            raise files.from_newer_release(str(path), manifest.release)
        if "teams_user" not in manifest.rows:
            raise ValueError("It lists no accounts table.")
    return manifest


def restore_backup(path: Path) -> None:
    """Restore into the migrated database. An older backup is first migrated in a scratch one."""
    manifest, loader = inspect_backup(path), MigrationLoader(None)
    with files.open_backup(path) as archive:
        if sorted(manifest.migrations) == files.known(loader, loader.graph.nodes):
            _replace_rows(archive)
            return
        with tempfile.TemporaryDirectory(dir=settings.DATA_DIR) as folder:
            upgraded = Path(folder, "upgraded.zip")
            with standing_in(Path(folder, "scratch.sqlite3")):
                _migrate_to(manifest.migrations)
                _replace_rows(archive)
                call_command("migrate", verbosity=0, skip_checks=True)
                write_backup(upgraded)
            with ZipFile(upgraded) as current:
                _replace_rows(current)


@transaction.atomic
def _replace_rows(archive: ZipFile) -> None:
    connection, manifest = connections[DEFAULT_DB_ALIAS], files.read_manifest(archive)
    models = files.stored_models(MigrationLoader(None), manifest.migrations)
    if set(models) != set(manifest.rows):
        raise ValueError("Its tables are not those of its migrations.")
    # Sessions go too: their numbers may now mean other people.
    emptied = {*models, *connection.introspection.django_table_names(only_existing=True)}
    connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), sorted(emptied), reset_sequences=True))
    for table, model in models.items():
        if _insert(model, manifest.columns[table], files.read_rows(archive, table)) != manifest.rows[table]:
            raise ValueError(f"Rows of {table} are missing.")
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)


def _insert(model: type[Model], columns: list[str], rows: Iterator[list[object]]) -> int:
    """Insert by plain SQL: saving through the model would stamp fields such as `auto_now` anew."""
    connection = connections[DEFAULT_DB_ALIAS]
    unfilled = {field.attname: field for field in model._meta.concrete_fields}
    fields = [unfilled.pop(column) for column in columns]
    if unfilled:
        raise ValueError(f"Columns of {model._meta.db_table} are missing.")
    quote = connection.ops.quote_name
    names, places = ", ".join(quote(str(field.column)) for field in fields), ", ".join(["%s"] * len(fields))
    count = 0
    with connection.cursor() as cursor:
        while batch := list(islice(rows, files.batch_size(model))):
            values = [
                [
                    field.get_db_prep_save(field.to_python(value), connection)
                    for field, value in zip(fields, row, strict=True)
                ]
                for row in batch
            ]
            cursor.executemany(f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({places})", values)
            count += len(batch)
    return count


def _migrate_to(migrations: list[files.Migration]) -> None:
    executor = MigrationExecutor(connections[DEFAULT_DB_ALIAS])
    graph = executor.loader.graph
    steps = dict.fromkeys(step for migration in migrations for step in graph.forwards_plan(migration))
    executor.migrate(migrations, plan=[(graph.nodes[step], False) for step in steps])
