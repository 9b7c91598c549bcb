import re

import pytest
from pytest_django.asserts import assertContains

from designs.approval import inbox
from designs.approval.reviews import review
from designs.saving import set_archived
from teams.members import create_team
from teams.models import Role
from tests.conftest import add_member
from tests.designs.factories import make_revision, revise


@pytest.fixture
def sent(catalogs, team, editor, owner):
    revision = make_revision(team, editor)
    review(revision, editor, "submit")
    return revision


@pytest.fixture
def counts(client):
    """What the navigation shows each of these people."""

    def count(user):
        client.force_login(user)
        found = re.search(r'Reviews <span class="count">(.+?)<', client.get("/account/").text)
        return found and found[1]

    return lambda *users: [count(user) for user in users]


def test_it_waits_for_those_who_can_approve(sent, counts, owner, editor, viewer, outsider):
    assert counts(owner, editor, viewer, outsider) == ["1", None, None, None]


def test_it_comes_back_to_its_author_with_the_comment(client, sent, counts, team, owner, editor):
    bystander = add_member("bystander", team, Role.EDITOR)
    review(sent, owner, "return", "Check the flow")
    assert counts(owner, bystander, editor) == [None, None, "1"]
    page = client.get("/designs/reviews/")
    assertContains(page, "Returned to you")
    assertContains(page, "Check the flow")
    review(sent, editor, "submit")
    assert counts(owner, bystander, editor) == ["1", "1", None]


@pytest.mark.parametrize(
    "end",
    [
        lambda sent, owner: review(sent, owner, "approve"),
        lambda sent, owner: revise(sent.design, owner, flow=3),
        lambda sent, owner: set_archived(sent.design, True),
        lambda sent, owner: owner.memberships.all().delete(),
    ],
    ids=["approved", "revised", "archived", "left the team"],
)
def test_it_stops_waiting(sent, counts, owner, editor, end):
    end(sent, owner)
    assert counts(owner) == [None]


def test_it_counts_every_team_and_stops_at_the_limit(client, sent, counts, owner, monkeypatch):
    review(make_revision(create_team("Second", owner), owner, name="Dryer"), owner, "submit")
    assert counts(owner) == ["2"]
    assertContains(client.get("/designs/reviews/"), "Dryer")
    monkeypatch.setattr(inbox, "MOST", 1)
    assert counts(owner) == ["1+"]
