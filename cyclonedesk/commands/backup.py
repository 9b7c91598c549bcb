"""`cyclonedesk backup FILE`."""

import os
import secrets
from argparse import ArgumentParser, Namespace
from pathlib import Path
from tempfile import TemporaryDirectory

from django.apps import apps
from django.db import connection

from cyclonedesk.backups.archive import is_backup
from cyclonedesk.backups.databases import read_only_file, reading_only, standing_in
from cyclonedesk.backups.overwrite_check import ACCOUNTS, loss_by_replacing
from cyclonedesk.backups.writer import write_backup
from cyclonedesk.bootstrap import checked_migrations, prepare, set_up
from cyclonedesk.environment import DATABASE_FILE, find_data_dir
from cyclones.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="the zip file to write; the app may be running")
    parser.add_argument(
        "--overwrite",
        "--force",
        action="store_true",
        help="replace a backup even if it holds work that this installation lacks",
    )


def run(args: Namespace) -> int:
    path: Path = args.file.resolve()
    if not path.parent.is_dir():
        raise InputError(str(args.file), f"There is no folder {path.parent}.")
    folder = find_data_dir()
    with TemporaryDirectory() as scratch:
        _set_up(folder, scratch)
        place = f"the data in {folder}" if connection.vendor == "sqlite" else "PostgreSQL"
        if _was_never_used():  # probably the wrong place, which must not look like an installation afterwards
            with standing_in(Path(scratch, DATABASE_FILE)):
                prepare()
                _back_up(path, args, place)
        elif database := read_only_file():
            with reading_only(database):
                checked_migrations()
                _back_up(path, args, place)
        else:
            prepare(upgrade=False)
            _back_up(path, args, place)
    return 0


def _set_up(folder: Path, scratch: str) -> None:
    """Set Django up without making a data folder, or a key in one."""
    if apps.ready:
        return
    if not (folder.is_file() or (folder / DATABASE_FILE).exists()):
        os.environ["CYCLONEDESK_DATA_DIR"] = scratch
    elif not os.access(folder, os.W_OK):  # no key could be stored there, and a backup needs none
        os.environ.setdefault("CYCLONEDESK_SECRET_KEY", secrets.token_urlsafe(50))
    set_up()


def _was_never_used() -> bool:
    if connection.vendor == "sqlite":
        return not Path(connection.settings_dict["NAME"]).exists()
    return ACCOUNTS not in connection.introspection.table_names()


def _back_up(path: Path, args: Namespace, place: str) -> None:
    advice = f"This command read {place}. If that is wrong, set CYCLONEDESK_DATA_DIR or DATABASE_URL."
    # A newer backup may replace an older one, but a slip of the hand must not replace anything else.
    if path.exists() and not (path.is_file() and path.stat().st_size == 0):
        if not (path.is_file() and is_backup(path)):
            raise InputError(str(args.file), "Something that is no backup has this name. Choose another.")
        if not args.overwrite and (loss := loss_by_replacing(path)):
            raise InputError(str(args.file), f"{loss} It was kept. {advice} To replace it anyway, add --overwrite.")
    try:
        manifest = write_backup(path)
    except OSError as error:
        raise InputError(str(args.file), f"Cannot write the backup: {error.strerror}.") from error
    print(f"Backed up {manifest.contents} to {args.file}.")
    if not manifest.rows.get(ACCOUNTS):
        print(f"This installation is empty. {advice}")
