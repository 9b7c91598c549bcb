"""Whether a new backup may replace an old one: only if the database has all in it that cannot be made again.

This needs no stored identity of the installation, which 1.0.0 lacked: an account is made at a known microsecond.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from zipfile import ZipFile

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

from cyclonedesk.backups.archive import known, open_backup, read_manifest, read_rows, stored_models

ACCOUNTS = "teams_user"


class Kept(NamedTuple):
    noun: str
    columns: tuple[str, ...]  # they never change, and tell a row from one that a copy made under the same number
    removable: bool = False
    renewed: str = ""  # a column of the time at which the row was last replaced


KEPT = {
    ACCOUNTS: Kept("accounts", ("date_joined",)),
    "teams_identity": Kept("single sign-on links", ("user_id", "issuer", "subject"), removable=True),
    "teams_team": Kept("teams", ()),
    "teams_memberchange": Kept("changes to members", ("created",)),
    "designs_revision": Kept("revisions", ("fingerprint",)),
    "designs_review": Kept("approvals, reviews and comments", ("created",)),
    "designs_issuedfile": Kept("issued files", ("sha256",)),
    "cfd_simulation": Kept("flow simulations", ("revision_id", "stage", "turbulence", "mesh"), True, "created"),
    "materials_sizedistribution": Kept("size distributions", (), removable=True),
    "materials_teamshape": Kept("shapes", ("team_id",), removable=True),
    "django_admin_log": Kept("changes by administrators", ("action_time",)),
}


def loss_by_replacing(path: Path) -> str:
    """Why the database cannot stand in for this backup, or nothing if it can."""
    loader = MigrationLoader(connection)
    models = stored_models(loader, known(loader, loader.applied_migrations))
    here = set(map(str, models[ACCOUNTS]._base_manager.values_list("date_joined", flat=True)))
    with open_backup(path) as archive:
        manifest = read_manifest(archive)
        joined = [time for (time,) in _columns(archive, ACCOUNTS, ["date_joined"])]
        if not joined:
            return ""  # it holds only the shipped catalogs
        tables = (table for table in KEPT if manifest.rows.get(table))
        if not here:
            cause = "this installation is empty"
        elif here.isdisjoint(joined):
            cause = "it is from a different installation"
        elif table := next((table for table in tables if _lacks(archive, table, models.get(table))), None):
            cause = f"this installation lacks some of those {KEPT[table].noun}"
        else:
            return ""
    return f"That backup holds {manifest.contents}, and {cause}."


def _lacks(archive: ZipFile, table: str, model: type[Model] | None) -> bool:
    if model is None:
        return True  # the backup is from a later release
    kept = KEPT[table]
    columns = ["id", kept.renewed or "id", *kept.columns]
    removed_up_to = _last_number(table) if kept.removable else 0
    here = {row[0]: [str(value) for value in row[1:]] for row in model._base_manager.values_list(*columns).iterator()}
    for number, renewed, *identity in _columns(archive, table, columns):
        if (own := here.get(int(number))) is None:
            if int(number) > removed_up_to:
                return True
        elif own[0] < renewed or own[1:] != identity:  # times in UTC sort as text
            return True
    return False


def _last_number(table: str) -> int:
    """The highest that was ever given to a row. A missing row with a lower one was removed on purpose."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        else:
            cursor.execute("SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, 'id')::regclass)", [table])
        return cursor.fetchone()[0] or 0


def _columns(archive: ZipFile, table: str, names: list[str]) -> Iterator[list[str]]:
    places = [read_manifest(archive).columns[table].index(name) for name in names]
    return ([str(row[at]) for at in places] for row in read_rows(archive, table))
