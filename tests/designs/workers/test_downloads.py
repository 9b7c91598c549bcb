"""What people get from the cache, and from a server that is busy."""

from dataclasses import fields, replace
from datetime import timedelta

import pytest
from django.test import Client
from pytest_django.asserts import assertContains, assertNotContains

from designs.api.tokens import issue
from designs.files import generator
from designs.files.issued import issue_outstanding
from designs.models import IssueRecord
from designs.sheets.document import revision_document
from designs.sheets.kinds import Kind, Options
from designs.workers import keys, pool
from teams.models import Team, User
from tests.designs.factories import approve, make_revision, revise

pytestmark = pytest.mark.usefixtures("html_for_pdf")


@pytest.fixture
def revision(catalogs, team, editor):
    return make_revision(team, editor)


@pytest.fixture
def sheet(client, viewer, revision):
    client.force_login(viewer)
    return lambda **query: client.get(f"{revision.get_absolute_url()}sheet.pdf", query)


@pytest.fixture
def made(monkeypatch):
    made, make = [], Kind.make
    monkeypatch.setattr(Kind, "make", lambda kind, *given: made.append(kind.key) or make(kind, *given))
    return made


def be_busy(monkeypatch):
    monkeypatch.setattr(pool, "MAX_WAITING", 0)
    monkeypatch.setattr(generator, "pool", pool.Pool(0, None))


def test_a_sheet_is_made_once_and_only_for_the_team(sheet, made, viewer):
    first, again = sheet(), sheet()
    assert (again.content, again["Content-Disposition"]) == (first.content, first["Content-Disposition"])
    assert made == ["sheet"]
    viewer.memberships.all().delete()
    assert sheet().status_code == 404


def test_a_working_copy_with_boxes_is_not_kept(sheet, made):
    sheet(boxes=1), sheet(boxes=1)
    assert made == ["sheet", "sheet"]


def test_a_kept_sheet_never_hides_a_change(sheet, revision, editor, owner):
    assertNotContains(sheet(), "Renamed")
    Team.objects.update(name="Renamed team")
    assertContains(sheet(), "Renamed team")
    User.objects.filter(pk=editor.pk).update(first_name="Edwina")
    assertContains(sheet(), "Edwina")
    approve(revise(revision.design, editor, flow=3.0), owner)
    assertContains(sheet(), "Superseded by revision 2")


def test_the_key_covers_every_field_every_option_and_the_version(revision, monkeypatch):
    document = revision_document(revision)
    changes = {
        "case": replace(document.case, flow=9.0),
        "result": replace(document.result, pressure_drop_pa=1.0),
        "details": document.details | {"notes": "Other"},
        "issues": (replace(document.issue, created=document.issue.created + timedelta(days=1)),),
        "logo": b"PNG",
        "superseded_by": 2,
        "appendices": (("flow.html", {"cells": 1}),),
    }
    others = [replace(document, **{one.name: changes.get(one.name, "Other")}) for one in fields(document)]
    names = [keys.make_key(one, Options()) for one in (document, *others)]
    assert document.short and keys.make_key(revision_document(revision), Options()) == keys.make_key(
        document, Options()
    )
    names += [keys.make_key(document, one) for one in (Options(units="us"), Options(paper="a4"), Options(stage=1))]
    monkeypatch.setattr(keys, "VERSION", "99")
    names.append(keys.make_key(document, Options()))
    assert len(set(names)) == len(names)


def test_a_busy_server_says_so_but_still_hands_out_what_is_kept(sheet, revision, viewer, monkeypatch):
    sheet()
    be_busy(monkeypatch)
    assert sheet().status_code == 200
    page = sheet(units="us")
    assertContains(page, "The server is busy", status_code=503)
    assertContains(page, 'sheet.pdf?units=us">Try again', status_code=503)
    api = Client(headers={"Authorization": f"Bearer {issue(viewer, 'Tests')}"})
    answer = api.get(f"/api/designs/{revision.design_id}/revisions/1/report")
    assert (answer.status_code, answer["Retry-After"], page["Retry-After"]) == (503, "10", "10")
    assert "busy" in answer.json()["error"]


def test_an_approval_on_a_busy_server_holds_and_its_files_follow(
    revision, owner, monkeypatch, django_capture_on_commit_callbacks
):
    be_busy(monkeypatch)
    with django_capture_on_commit_callbacks(execute=True):
        approve(revision, owner)
    record = IssueRecord.objects.get()
    assert not record.complete and "busy" in record.problem
    monkeypatch.setattr(generator, "pool", None)
    issue_outstanding()
    record.refresh_from_db()
    assert (record.complete, record.problem) == (True, "")
