"""What was approved stays as it was approved."""

import hashlib
import io
import threading
import zipfile

import pytest
from django.db import OperationalError, connection
from pytest_django.asserts import assertContains, assertNotContains

from cyclonedesk.serving import jobs
from designs.files import generator, issued
from designs.files.issued import issue_outstanding
from designs.models import IssuedFile, IssueRecord, Revision
from designs.sheets import appendices, renderer
from designs.sheets.document import revision_document
from designs.sheets.renderer import FontMissing, PangoMissing
from teams.models import Team, User
from tests.designs.factories import approve, make_revision, revise
from tests.teams.views.test_teams import picture

pytestmark = pytest.mark.usefixtures("html_for_pdf")


def rename_everything():
    User.objects.update(first_name="Impostor")
    Team.objects.update(name="Taken over", logo=picture())


def refuse(error):
    def fail(*arguments, **options):
        raise error

    return fail


def test_the_pack_and_each_file_keep_their_bytes_whatever_changes_later(revision, issue, get, monkeypatch):
    issue(revision)
    rename_everything()
    monkeypatch.setattr(generator, "make_file", refuse(AssertionError("The drawing code ran again.")))
    page, pack = get(revision, "downloads/"), get(revision, "pack.zip").content
    packed = zipfile.ZipFile(io.BytesIO(pack))
    assertContains(page, hashlib.sha256(pack).hexdigest())
    assertContains(get(revision, "review/"), "by Olivia (account owner)")
    for path, subject in [
        ("sheet.pdf", "sheet.pdf"),
        ("patterns.dxf", "patterns.dxf"),
        ("all-values.json", "case.json"),
    ]:
        content = get(revision, path).content
        assert content == packed.read(f"CY-101 Kiln cyclone rev 1 {subject}")
        assertContains(page, hashlib.sha256(content).hexdigest())


def test_another_paper_and_unit_system_come_from_the_frozen_facts_and_are_then_kept(revision, issue, get, monkeypatch):
    issue(revision)
    rename_everything()
    sheet = get(revision, "sheet.pdf", units="us", paper="letter").text
    assert all(words in sheet for words in ("Edmund", "Olivia", "Process engineering", "39.37"))
    assert not any(words in sheet for words in ("Impostor", "Taken over", "asset:logo"))
    monkeypatch.setattr(generator, "make_file", refuse(AssertionError))
    assert get(revision, "sheet.pdf", units="us", paper="letter").text == sheet


def test_the_logo_and_the_appendices_are_those_of_the_approval(revision, team, owner, monkeypatch):
    Team.objects.update(logo=picture())
    monkeypatch.setattr(appendices, "_providers", [lambda _: [("a.html", {"runs": 1})]])
    approve(revision, owner)
    Team.objects.update(logo=None)
    monkeypatch.setattr(appendices, "_providers", [lambda _: [("a.html", {"runs": 2})]])
    document = revision_document(Revision.objects.get())
    assert (document.logo, document.appendices) == (picture(), (("a.html", {"runs": 1}),))


def test_spreadsheets_and_later_revision_tables_keep_the_approvers_name(revision, editor, owner, get):
    approve(revision, owner)
    rename_everything()
    table = get(revision, "results.csv").text
    assert ("Olivia" in table, "Impostor" in table) == (True, False)
    draft, approved = revision_document(revise(revision.design, User.objects.get(pk=editor.pk), flow=3)).issues
    assert (draft.author, approved.author, approved.approver) == ("Impostor", "Edmund", "Olivia")


@pytest.mark.parametrize(
    ("error", "advice"), [(PangoMissing(), "libpango-1.0-0"), (FontMissing("ก"), "fonts-noto-core")], ids=str
)
@pytest.mark.slow
def test_an_approval_stands_where_pdfs_cannot_be_made_and_they_follow_later(
    revision, issue, get, monkeypatch, error, advice
):
    with monkeypatch.context() as patch:
        patch.setattr(renderer, "_weasyprint", refuse(error))
        assert issue(revision).is_approved
        assertContains(get(revision, "downloads/"), advice)
        assertContains(get(revision, "pack.zip"), advice, status_code=503)
    kinds = set(IssuedFile.objects.values_list("kind", flat=True))
    assert {"patterns", "bill"} <= kinds
    assert not {"sheet", "pack"} & kinds

    rename_everything()
    issue_outstanding()
    assert IssueRecord.objects.get().complete
    assertNotContains(get(revision, "downloads/"), "not stored yet")
    assert b"Olivia" in IssuedFile.objects.get(kind="sheet").content


@pytest.fixture
def next_minute(monkeypatch):
    """Of a server that has been running for a while."""
    monkeypatch.setattr(jobs, "_paused_until", {})
    jobs.issue_files()
    return jobs.issue_files


def test_an_approval_that_was_killed_is_finished_in_the_background(revision, owner, get, next_minute):
    sheet = get(approve(revision, owner), "sheet.pdf").content  # as far as it had come
    assert IssuedFile.objects.count() == 1
    next_minute()
    assert IssueRecord.objects.get().complete
    assert IssuedFile.objects.get(kind="sheet").content == sheet


@pytest.mark.slow
def test_an_approval_on_a_full_disk_is_finished_once_there_is_room(revision, issue, get, monkeypatch, next_minute):
    store = issued.store_file

    def store_all_but_the_report(to, key, file):
        if key["kind"] == "report":
            raise OperationalError("database or disk is full")
        return store(to, key, file)

    with monkeypatch.context() as patch:
        patch.setattr(issued, "store_file", store_all_but_the_report)
        patch.setattr(issued.write_failed, "receivers", [])
        assertContains(get(issue(revision), "downloads/"), "could not store them")
        next_minute()
        assert get(revision, "pack.zip").status_code == 200
        assert not IssuedFile.objects.filter(kind="pack").exists()
    next_minute()
    assert IssueRecord.objects.values_list("complete", "problem").get() == (True, "")


@pytest.mark.parametrize("error", [PangoMissing(), ValueError()], ids=["known", "unforeseen"])
@pytest.mark.slow
def test_a_file_that_cannot_be_made_is_tried_again_only_after_a_pause(revision, owner, monkeypatch, error):
    approve(revision, owner)
    paused_until = {}
    with monkeypatch.context() as patch:
        patch.setattr(generator, "make_file", refuse(error))
        issue_outstanding(paused_until)
    issue_outstanding(paused_until)
    assert not IssuedFile.objects.exists()
    issue_outstanding({pk: moment - 3600 for pk, moment in paused_until.items()})
    assert IssueRecord.objects.get().complete


def test_a_copy_with_boxes_says_so_and_is_not_issued(revision, owner, get):
    response = get(approve(revision, owner), "sheet.pdf", boxes=1)
    assert "sheet LETTERS MISSING.pdf" in response["Content-Disposition"]
    assert not IssuedFile.objects.exists()


def test_of_two_files_made_at_once_everybody_gets_the_first(revision, owner, get, monkeypatch):
    approve(revision, owner)
    make, answers = generator.make_file, []

    def overtaken(*arguments):
        monkeypatch.setattr(generator, "make_file", make)
        answers.append(get(revision, "bill.csv").content)
        return make(*arguments)._replace(content=b"the slower one")

    monkeypatch.setattr(generator, "make_file", overtaken)
    assert [get(revision, "bill.csv").content] == answers


@pytest.mark.django_db(transaction=True)
@pytest.mark.slow
def test_others_can_save_while_the_files_are_made(revision, team, editor, owner, monkeypatch):
    make, saved = generator.make_file, []

    def save():
        saved.append(revise(Revision.objects.get().design, editor, flow=3))
        connection.close()

    def make_while_saving(*arguments):
        monkeypatch.setattr(generator, "make_file", make)
        saver = threading.Thread(target=save)
        saver.start()
        saver.join(timeout=30)
        assert saved
        return make(*arguments)

    monkeypatch.setattr(generator, "make_file", make_while_saving)
    approve(revision, owner)
    assert (len(saved), IssueRecord.objects.get().complete) == (1, True)


def test_an_issued_file_is_never_edited_or_deleted(revision, owner, get):
    get(approve(revision, owner), "bill.csv")
    for change in (IssuedFile.objects.get().save, IssuedFile.objects.get().delete):
        with pytest.raises(TypeError, match="never"):
            change()


def test_a_draft_has_nothing_issued(team, editor, catalogs, get):
    assert get(make_revision(team, editor), "bill.csv", issued=1).status_code == 404
