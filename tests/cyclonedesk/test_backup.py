"""Backup and restore in this process, so on the engine of the test run. test_backup_sites.py crosses engines."""

import json
import stat
import threading
import tracemalloc
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import connection

from cyclonedesk.backups import writer
from cyclonedesk.bootstrap import OWN_APPS
from designs.files import issued
from designs.files.downloads import revision_file
from designs.models import Design, IssuedFile, Revision
from designs.sheets.kinds import KINDS
from teams.members import create_team
from teams.models import Team, User
from tests.designs.factories import AWKWARD_NAMES, approve, make_revision, revise

pytestmark = pytest.mark.django_db(transaction=True)


def everything():
    models = [model for app in OWN_APPS for model in apps.get_app_config(app).get_models()]
    return {model: list(model._base_manager.order_by("pk").values()) for model in models}


@pytest.fixture
def backup(run_command, tmp_path, catalogs, team, owner, editor, monkeypatch):
    monkeypatch.setattr(issued, "issue_files", lambda revision: None)  # one file stands for them all
    team.logo = bytes(range(256))
    team.save()
    for name in AWKWARD_NAMES:
        design = make_revision(team, editor, name=name, notes="two\nlines\u2028\\").design
        approve(revise(design, editor, flow=2.1 + 1e-15), owner, name)
    revision_file(design.latest, KINDS["gas-volume"], "si", "a4")
    outcome = run_command("backup", tmp_path / "backup.zip")
    assert "2 accounts, 1 team, 4 designs, 8 revisions" in outcome.out
    return tmp_path / "backup.zip"


def test_backup_wipe_restore_leaves_every_revision_identical(run_command, backup):
    before = everything()
    assert before[IssuedFile]
    assert {f"{model._meta.db_table}.jsonl" for model in before} <= set(ZipFile(backup).namelist())
    call_command("flush", interactive=False)
    assert not Revision.objects.exists()
    assert run_command("restore", backup).code == 0
    assert everything() == before

    design, editor = Design.objects.first(), User.objects.get(username="editor")
    assert revise(design, editor, flow=3).number == 3
    assert make_revision(design.team, editor).design.pk > max(row["id"] for row in before[Design])


def test_restore_refuses_to_overwrite_unasked(run_command, backup, owner):
    create_team("Newer", owner)
    before = everything()
    outcome = run_command("restore", backup)
    assert outcome.code == 2
    assert "--overwrite" in outcome.err
    assert everything() == before


def test_overwriting_keeps_what_it_replaces_and_signs_everyone_out(run_command, backup, owner, client, settings):
    client.force_login(owner)
    create_team("Newer", owner)
    replaced = everything()
    assert run_command("restore", backup, "--overwrite").code == 0
    assert not Team.objects.filter(name="Newer").exists()
    assert client.get("/account/").status_code == 302

    run_command("restore", max((settings.DATA_DIR / "backups").iterdir()), "--overwrite")
    assert everything() == replaced


def rewrite(path, member, change):
    with ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    members[member] = change(members[member])
    with ZipFile(path, "w") as archive:
        for name, data in members.items():
            if data is not None:
                archive.writestr(name, data)


def rewrite_manifest(path, **changes):
    rewrite(path, "manifest.json", lambda data: json.dumps(json.loads(data) | changes))


def flip_a_byte(path):
    with ZipFile(path) as archive:
        offset = archive.getinfo("designs_revision.jsonl").header_offset + 500
    data = bytearray(path.read_bytes())
    data[offset] ^= 0xFF
    path.write_bytes(data)


DAMAGE = [
    (lambda path: path.write_bytes(b""), "damaged"),
    (lambda path: path.write_bytes(path.read_bytes()[:-100]), "damaged"),
    (flip_a_byte, "damaged"),
    (lambda path: rewrite(path, "manifest.json", lambda data: b"[]"), "damaged"),
    (lambda path: rewrite_manifest(path, migrations=[]), "damaged"),
    (lambda path: rewrite(path, "designs_review.jsonl", lambda data: None), "damaged"),
    (lambda path: rewrite(path, "designs_review.jsonl", lambda data: data.split(b"\n", 1)[1]), "damaged"),
    (lambda path: rewrite(path, "teams_team.jsonl", lambda data: b'["one", "x", null]\n'), "damaged"),
    (lambda path: rewrite(path, "teams_team.jsonl", lambda data: b'[999999, "x", null]\n'), "refuses its rows"),
    (lambda path: rewrite_manifest(path, cyclonedesk_backup=2), "newer CycloneDesk"),
    (lambda path: rewrite_manifest(path, migrations=[["designs", "0999_future"]]), "newer CycloneDesk"),
    (lambda path: path.unlink(), "No such file"),
]


@pytest.mark.slow
def test_a_bad_file_is_refused_and_nothing_is_lost(run_command, backup, owner):
    create_team("Newer", owner)
    before, sound = everything(), backup.read_bytes()
    for number, (damage, cause) in enumerate(DAMAGE):
        backup.write_bytes(sound)
        damage(backup)
        outcome = run_command("restore", backup, "--overwrite")
        assert (number, outcome.code) == (number, 2)
        assert cause in outcome.err
        assert everything() == before


@pytest.mark.slow
def test_a_save_during_a_backup_neither_waits_nor_tears_it(run_command, backup, team, editor, monkeypatch):
    before, write_rows, saved = everything(), writer.write_rows, []

    def save():
        saved.append(make_revision(team, editor))
        connection.close()

    def write_rows_then_save(*arguments):
        count = write_rows(*arguments)
        saver = threading.Thread(target=save)
        saver.start()
        saver.join()
        return count

    with monkeypatch.context() as patch:
        patch.setattr(writer, "write_rows", write_rows_then_save)
        assert run_command("backup", backup).code == 0
    assert len(saved) == len(ZipFile(backup).namelist()) - 1
    assert run_command("restore", backup, "--overwrite").code == 0
    assert everything() == before


@pytest.mark.slow
def test_both_stream_their_rows(run_command, tmp_path, catalogs):
    Team.objects.bulk_create((Team(name="Large", logo=bytes(20_000)) for _ in range(4000)), batch_size=200)
    tracemalloc.start()
    try:
        run_command("backup", tmp_path / "large.zip")
        outcome = run_command("restore", tmp_path / "large.zip", "--overwrite")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert "4,000 teams" in outcome.out
    assert peak < 4000 * 20_000 / 2


def test_a_backup_is_private_and_replaces_only_a_backup(run_command, tmp_path):
    path = tmp_path / "backup.zip"
    assert [run_command("backup", path).code for _ in range(2)] == [0, 0]
    assert stat.S_IMODE(path.stat().st_mode) == 0o600
    path.write_text("a case file")
    for target in (path, tmp_path, tmp_path / "absent" / "backup.zip"):
        assert run_command("backup", target).code == 2
    assert path.read_text() == "a case file"
    assert list(tmp_path.iterdir()) == [path]
