"""`cyclonedesk restore FILE`."""

from argparse import Namespace

from cyclonedesk.backups.restore import inspect_backup, restore_backup
from cyclonedesk.backups.writer import write_safety_backup
from cyclonedesk.bootstrap import prepare
from cyclones.errors import InputError
from teams.models import Team, User


def run(args: Namespace) -> int:
    prepare()
    manifest = inspect_backup(args.file)
    # Until there is an account or a team, the database holds only the shipped catalogs.
    if User.objects.exists() or Team.objects.exists():
        if not args.overwrite:
            raise InputError("--overwrite", "The database already holds data. Add this option to replace all of it.")
        print(f"The present data is kept in {write_safety_backup('restore')}.")
    restore_backup(args.file)
    print(f"Restored {manifest.contents} from {args.file}.")
    return 0
