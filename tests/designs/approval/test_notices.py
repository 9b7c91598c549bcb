import pytest

from designs.approval.reviews import review
from teams.models import Mail, Role, User
from tests.conftest import add_member
from tests.designs.factories import make_revision
from tests.mail_server import give_addresses, path_in


@pytest.fixture
def revision(catalogs, team, owner, editor, viewer, outsider):
    give_addresses(owner, editor, viewer, outsider)
    return make_revision(team, editor, name="<b>R&D</b> 旋风")


def test_each_step_reaches_those_whom_it_concerns_once(smtp, revision, owner, editor):
    def step(user, action, comment=""):
        for _ in range(2):  # a double click
            review(revision, user, action, comment)
        assert smtp.messages == []  # nothing is sent within the request
        return smtp.collect()

    what = "“<b>R&D</b> 旋风”, revision 1"
    (waiting,) = step(editor, "submit")
    assert (waiting["To"], waiting["Subject"].strip()) == (owner.email, f"Waiting for your review: {what}")
    assert path_in(waiting) == revision.get_absolute_url()
    assert step(owner, "comment", "Looking") == []
    (returned,) = step(owner, "return", "Too <tall>\n.\n{{ user }}")
    assert (returned["To"], returned["Subject"].strip()) == (editor.email, f"Returned to draft: {what}")
    assert "\n> Too <tall>\n> .\n> {{ user }}\n" in returned.get_content()
    step(editor, "submit")
    (approved,) = step(owner, "approve")
    assert (approved["To"], approved["Subject"].strip()) == (editor.email, f"Approved: {what}")


def test_none_goes_to_who_turned_them_off_is_unconfirmed_or_may_not_approve(smtp, revision, team, owner):
    give_addresses(*(add_member(name, team, Role.EDITOR) for name in ("quiet", "unconfirmed", "willing")))
    User.objects.filter(username="quiet").update(wants_notices=False)
    User.objects.filter(username="unconfirmed").update(email_confirmed=False)
    review(revision, owner, "submit")
    assert [message["To"] for message in smtp.collect()] == ["willing@example.com"]


def test_without_a_mail_server_nothing_is_queued(revision, editor):
    review(revision, editor, "submit")
    assert not Mail.objects.exists()
