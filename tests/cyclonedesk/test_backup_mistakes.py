"""No mistake with `backup` loses a good backup."""

import os
import shutil
import sys
from pathlib import Path
from unittest.mock import patch

import psycopg
import pytest
from django.core.management import call_command
from django.utils import timezone

from cfd.models import Simulation
from cyclonedesk.atomic_files import atomic_write
from cyclonedesk.backups.restore import inspect_backup
from designs.approval.reviews import review
from designs.files.downloads import revision_file
from designs.models import Revision, Status
from designs.sheets.document import freeze
from designs.sheets.kinds import KINDS
from materials.models import SizeDistribution
from teams.models import User
from tests.designs.factories import approve, make_revision, revise
from tests.sites import finish

RELEASED = Path(__file__).parent.parent / "releases" / "1.0.0" / "backup.zip"
pytestmark = pytest.mark.django_db(transaction=True)


def assert_kept(run_command, path, cause):
    before, outcome = path.read_bytes(), run_command("backup", path)
    assert (outcome.code, path.read_bytes()) == (2, before)
    assert cause in outcome.err
    assert "--overwrite" in outcome.err


def test_an_empty_or_different_installation_replaces_no_backup(run_command, tmp_path, editor):
    path = tmp_path / "nightly.zip"
    assert [run_command("backup", path).code for _ in range(2)] == [0, 0]
    call_command("flush", interactive=False)
    assert_kept(run_command, path, "this installation is empty")
    User.objects.create_user("editor", id=editor.pk)
    assert_kept(run_command, path, "different installation")
    assert run_command("backup", path, "--overwrite").code == 0
    assert inspect_backup(path).rows["teams_team"] == 0


def simulate(revision, user):
    fields = {"author": user, "created": timezone.now(), "results_json": "{}"}
    first = revision.design.revisions.get(number=1)
    Simulation.objects.update_or_create(revision=first, stage=0, turbulence="rsm", mesh="coarse", defaults=fields)


def store_bill(revision, user):
    revision_file(revision.design.revisions.get(number=1), KINDS["bill"], "si", "a4")


LATER_WORK = {
    "revisions": lambda revision, user: revise(revision.design, user, flow=4),
    "approvals": approve,
    "issued files": store_bill,
    "flow simulations": simulate,
    "accounts": lambda *_: User.objects.create_user("newcomer"),
    "size distributions": lambda *_: SizeDistribution.objects.create(name="Kiln dust", sizes={}),
}


@pytest.mark.slow
@pytest.mark.parametrize("noun", LATER_WORK)
def test_a_copy_that_lacks_later_work_replaces_no_backup(run_command, tmp_path, catalogs, team, editor, noun):
    old, nightly = tmp_path / "old.zip", tmp_path / "nightly.zip"
    first = make_revision(team, editor)
    Revision.objects.update(status=Status.APPROVED)
    freeze(first, "si")
    revision = revise(first.design, editor, flow=3)
    simulate(revision, editor)
    run_command("backup", old)
    with patch("designs.files.issued.issue_files"):
        LATER_WORK[noun](revision, editor)
    run_command("backup", nightly)
    assert run_command("backup", nightly).code == 0
    run_command("restore", old, "--overwrite")
    assert_kept(run_command, nightly, f"lacks some of those {noun}")
    assert run_command("backup", old).code == 0


def test_a_copy_that_did_other_work_under_the_same_numbers_replaces_no_backup(
    run_command, tmp_path, catalogs, team, editor
):
    old, nightly, revision = tmp_path / "old.zip", tmp_path / "nightly.zip", make_revision(team, editor)
    run_command("backup", old)
    review(revision, editor, "comment", "Check the flow.")
    run_command("backup", nightly)
    run_command("restore", old, "--overwrite")
    review(revision, editor, "comment", "Check the dust.")
    assert_kept(run_command, nightly, "comments")


def test_what_was_removed_on_purpose_does_not_stop_the_next_backup(run_command, tmp_path, catalogs, team, editor):
    simulate(make_revision(team, editor), editor)
    run_command("backup", tmp_path / "nightly.zip")
    Simulation.objects.all().delete()
    assert run_command("backup", tmp_path / "nightly.zip").code == 0


@pytest.mark.slow
def test_a_backup_of_the_first_release_is_replaced_by_its_own_installation_alone(run_command, tmp_path, owner):
    path = Path(shutil.copy(RELEASED, tmp_path))
    assert_kept(run_command, path, "different installation")
    run_command("restore", path, "--overwrite")
    assert run_command("backup", path).code == 0


@pytest.mark.slow
def test_it_leaves_no_installation_where_there_was_none(site):
    path = Path(shutil.copy(RELEASED, site.folder))
    outcome = site.run("backup", path)
    assert (outcome.returncode, path.read_bytes()) == (2, RELEASED.read_bytes())
    assert "this installation is empty" in outcome.stderr
    assert not site.data_dir.exists()
    if url := site.env.get("DATABASE_URL"):
        with psycopg.connect(url) as database:
            assert database.execute("SELECT to_regclass('django_migrations')").fetchone() == (None,)
    else:
        assert str(site.data_dir) in outcome.stderr


def test_it_clears_what_killed_runs_left_and_nothing_else(run_command, tmp_path):
    with atomic_write(tmp_path / "running.zip") as running:
        for name in ("tmpab_12xyz.partial", ".cyclonedesk-k3j4.partial", "download.partial"):
            (tmp_path / name).write_bytes(b"PK")
        assert run_command("backup", tmp_path / "nightly.zip").code == 0
        running.write(b"whole")
    assert {path.name for path in tmp_path.iterdir()} == {"download.partial", "nightly.zip", "running.zip"}


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["", "import os; os._exit(0)"], ids=["stopped", "killed, with saves in the log"])
def test_it_backs_up_from_a_read_only_folder(new_site, ending):
    site = new_site()
    site.python(f"from teams.models import User; User.objects.create_user('ed')\n{ending}")
    for path in list(site.data_dir.iterdir()):
        path.chmod(0o400) if path.name.endswith((".sqlite3", "-wal")) else path.unlink()
    site.data_dir.chmod(0o500)
    # Root may write anywhere, unless it gives that up.
    plain = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] if os.getuid() == 0 else []
    before = sorted(site.data_dir.iterdir())
    outcome = finish(site.start(*plain, sys.executable, "-m", "cyclonedesk", "backup", "nightly.zip"))
    site.data_dir.chmod(0o700)
    assert (outcome.stderr, "1 account" in outcome.stdout) == ("", True)
    assert sorted(site.data_dir.iterdir()) == before
