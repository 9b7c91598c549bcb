"""Issued files are stored once and compressed, and come back as they were made."""

import hashlib
import io
import zipfile
import zlib

import pytest
from PIL import Image

from designs.files.issued import issue_files
from designs.files.storage import store_file
from designs.models import Blob, IssuedFile, IssueRecord
from designs.sheets.files import File
from teams.models import Team
from tests.designs.factories import approve
from tests.teams.views.test_teams import photograph

pytestmark = pytest.mark.usefixtures("html_for_pdf")


def stored_bytes():
    columns = Blob.objects.values_list("content", flat=True), IssuedFile.objects.values_list("frame", flat=True)
    return sum(len(value) for column in columns for value in column)


def assert_whole():
    assert IssuedFile.objects.count() >= 10
    for file in IssuedFile.objects.all():
        assert hashlib.sha256(file.content).hexdigest() == file.sha256


def test_all_the_files_take_little_more_room_than_the_pack_alone(revision, issue, get):
    pack = get(issue(revision), "pack.zip").content
    assert_whole()
    assert zipfile.ZipFile(io.BytesIO(pack)).testzip() is None
    assert stored_bytes() < 1.02 * len(pack)


def test_another_compressor_changes_no_file(revision, owner, get, monkeypatch):
    bill = get(approve(revision, owner), "bill.csv").content
    compressobj = zlib.compressobj
    monkeypatch.setattr(zlib, "compressobj", lambda level, *rest: compressobj(1, *rest))
    issue_files(revision)
    monkeypatch.undo()
    assert_whole()
    assert get(revision, "bill.csv").content == bill


def test_a_zip_with_empty_and_equal_members_comes_back(revision, owner):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in {"Ünï": b"same", "empty": b"", "b": b"same"}.items():
            archive.writestr(name, content)
    store_file(approve(revision, owner).record, {"kind": "pack"}, File("a.zip", buffer.getvalue(), ""))
    assert IssuedFile.objects.get().content == buffer.getvalue()
    assert Blob.objects.count() == 2


def test_a_large_logo_from_an_earlier_release_is_frozen_small(revision, owner):
    Team.objects.update(logo=photograph("PNG"))
    approve(revision, owner)
    logo = bytes(IssueRecord.objects.get().logo)
    assert len(logo) < len(Team.objects.get().logo) / 10
    assert Image.open(io.BytesIO(logo)).size == (480, 240)


def test_a_script_can_still_create_a_file_from_its_content(revision, issue):
    record = issue(revision).record
    assert IssuedFile(record=record, content=b"unsaved").content == b"unsaved"
    made = IssuedFile.objects.create(record=record, kind="note", name="note.txt", content=b"as it was")
    assert IssuedFile.objects.get(pk=made.pk).content == b"as it was"
