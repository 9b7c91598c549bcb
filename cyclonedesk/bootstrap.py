"""Makes the stored data ready, so that every command works on a fresh install."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from pkgutil import iter_modules

import django
from django.apps import apps
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import DatabaseError, OperationalError, connection
from django.db.migrations.recorder import MigrationRecorder
from filelock import FileLock

OWN_APPS = ("teams", "materials", "designs", "cfd")
ADVISORY_LOCK = 0x4359434C  # any number that all processes agree on


def prepare(*, upgrade: bool = True) -> None:
    """Set Django up, migrate if needed and load the missing catalog rows. Prints nothing.

    With `upgrade` false, a database that an earlier release wrote is left as it is.
    """
    set_up()
    from materials.catalogs import load_missing  # its models need Django to be set up

    with _one_at_a_time():
        applied, shipped = checked_migrations()
        if shipped - applied:
            in_use = any(app in OWN_APPS for app, _ in applied)
            if in_use and not upgrade:
                return
            _migrate(in_use)
        load_missing()


def set_up() -> None:
    if not apps.ready:
        os.environ["DJANGO_SETTINGS_MODULE"] = "cyclonedesk.settings"
        django.setup()


def checked_migrations() -> tuple[set[tuple[str, str]], set[tuple[str, str]]]:
    """Those that are applied and those that are shipped, provided that this release can read the data."""
    applied, shipped = set(MigrationRecorder(connection).applied_migrations()), set(_list_migrations())
    if any(app in OWN_APPS for app, _ in applied - shipped):
        raise ImproperlyConfigured("The stored data is from a newer CycloneDesk. Upgrade this one to open it.")
    return applied, shipped


def _list_migrations() -> Iterator[tuple[str, str]]:
    """By their file names: Django's loader would import them all, on every start."""
    for app in apps.get_app_configs():
        yield from ((app.label, module.name) for module in iter_modules([str(Path(app.path) / "migrations")]))


def explain_failure(error: Exception) -> str | None:
    """The message for a bad setting or an unusable database, or None for any other error."""
    if isinstance(error, ImproperlyConfigured):
        return str(error)
    if isinstance(error, OperationalError) or type(error) is DatabaseError:
        where = "DATABASE_URL" if os.environ.get("DATABASE_URL") else "CYCLONEDESK_DATA_DIR"
        return f"{where}: The database cannot be used: {' '.join(str(error).split())}"
    return None


def _migrate(in_use: bool) -> None:
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            # Readers and a writer then never wait for each other. The file remembers it.
            cursor.execute("PRAGMA journal_mode=WAL")
        if in_use:
            from cyclonedesk.backups.writer import write_safety_backup  # no other start needs it

            write_safety_backup("upgrade")
    call_command("migrate", verbosity=0, skip_checks=True)


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    if connection.vendor == "sqlite":
        path = Path(connection.settings_dict["NAME"])
        with FileLock(settings.DATA_DIR / "prepare.lock"):
            if not path.exists():
                path.touch(mode=0o600)
            yield
        return
    # The processes that share a PostgreSQL need not share a disk.
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [ADVISORY_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [ADVISORY_LOCK])
