import pytest
from django.test import Client
from django.urls import reverse

from teams.accounts import issue_password_reset
from teams.models import Mail, Role, Throttle, User
from tests.conftest import PASSWORD
from tests.mail_server import give_addresses, path_in

SETTINGS, FORGOTTEN = "/account/mail/", "/reset/"
NEW = {"new_password1": "a-new-long-password", "new_password2": "a-new-long-password"}


@pytest.fixture(autouse=True)
def no_wait(monkeypatch):
    monkeypatch.setattr("teams.views.mail.RESET_SECONDS", 0)


def ask_for_reset(address, **extra):
    response = Client().post(FORGOTTEN, {"email": address}, follow=True, **extra)
    return response.status_code, [str(message) for message in response.context["messages"]]


def test_without_a_mail_server_nothing_offers_mail(client, team, owner):
    client.force_login(owner)
    assert [client.get(url).status_code for url in (SETTINGS, FORGOTTEN)] == [404, 404]
    for url in ("/account/", "/sign-in/", reverse("teams:invite", args=[team.pk])):
        assert "mail" not in client.get(url).text.lower()


def test_an_address_is_confirmed_only_by_its_own_account(smtp, client, editor, viewer):
    client.force_login(editor)
    client.post(SETTINGS, {"email": "her@example.com", "password": PASSWORD, "wants_notices": "on"})
    path, other = path_in(*smtp.collect()), Client()
    assert other.post(path).url.startswith("/sign-in/")
    other.force_login(viewer)
    assert other.post(path).status_code == 404
    client.get(path)
    assert not User.objects.filter(email_confirmed=True).exists()
    assert [client.post(path).status_code for _ in range(2)] == [302, 404]
    assert User.objects.get(pk=editor.pk).notice_email == "her@example.com"


def test_a_new_address_needs_the_password_and_ends_the_old_ones_links(smtp, client, editor):
    give_addresses(editor)
    ask_for_reset(editor.email)
    reset = path_in(*smtp.collect())
    client.force_login(editor)
    assert "present password" in client.post(SETTINGS, {"email": "new@example.com", "password": "wrong"}).text
    assert Client().get(reset).status_code == 200
    client.post(SETTINGS, {"email": "new@example.com", "password": PASSWORD})
    assert (Client().get(reset).status_code, User.objects.get(pk=editor.pk).confirmed_email) == (404, "")


def test_turning_notices_off_needs_no_password_and_keeps_the_address(smtp, client, editor):
    give_addresses(editor)
    client.force_login(editor)
    client.post(SETTINGS, {"email": editor.email})
    editor.refresh_from_db()
    assert (editor.confirmed_email, editor.notice_email, smtp.collect()) == ("editor@example.com", "", [])


def test_confirmations_are_throttled(smtp, client, editor):
    client.force_login(editor)
    sent = []
    for number in range(7):
        client.post(SETTINGS, {"email": f"her{number}@example.com", "password": PASSWORD})
        sent += smtp.collect()
    assert len(sent) == 5


def test_a_reset_works_once_whatever_host_was_asked(smtp, client, editor, settings):
    settings.ALLOWED_HOSTS = ["*"]
    give_addresses(editor)
    ask_for_reset("Editor@Example.com", HTTP_HOST="other.example")
    ask_for_reset(editor.email)
    first, second = map(path_in, smtp.collect())
    assert [client.post(path, NEW).status_code for path in (first, first, second)] == [302, 404, 404]
    editor.refresh_from_db()
    assert editor.check_password(NEW["new_password1"]) and editor.email_confirmed


def test_a_reset_goes_only_to_a_confirmed_address_and_the_answer_never_tells(smtp, owner, editor, viewer, outsider):
    give_addresses(owner, editor, viewer, outsider)
    User.objects.filter(pk=editor.pk).update(email_confirmed=False)
    User.objects.filter(pk=viewer.pk).update(is_active=False)
    User.objects.filter(pk=outsider.pk).update(password="!signs in elsewhere")
    names = ["owner"] * 5 + ["editor", "viewer", "outsider", "nobody"]
    first, *others = (ask_for_reset(f"{name}@example.com") for name in names)
    assert others == [first] * 8
    assert [message["To"] for message in smtp.collect()] == [owner.email] * 3


def test_resets_are_counted_by_account_however_its_address_is_spelled(smtp, viewer):
    """In most locales, PostgreSQL takes a dotless i for an i. The tests' own has no locale."""
    for address in ("viewer@example.com", "vıewer@example.com") * 2:
        User.objects.update(email=address, email_confirmed=True)
        ask_for_reset(address)
    assert Mail.objects.count() == 3


def test_a_signed_in_browser_cannot_go_on_guessing_the_password(smtp, client, editor):
    client.force_login(editor)
    doors = [(SETTINGS, "password"), ("/account/password/", "old_password")]
    for guess in [*"abcde", PASSWORD]:
        pages = [client.post(url, {"email": "new@example.com", field: guess, **NEW}).text for url, field in doors]
        assert ["too often" in page for page in pages] == [guess == PASSWORD] * 2


def test_one_computer_may_ask_twenty_times_an_hour(smtp, db):
    assert [ask_for_reset(f"n{number}@example.com")[0] for number in range(21)] == [200] * 20 + [429]
    assert ask_for_reset("n@example.com", REMOTE_ADDR="192.0.2.7")[0] == 200
    Throttle.objects.update(expires_at="2000-01-01T00:00Z")
    assert ask_for_reset("n@example.com")[0] == 200


def test_after_a_reset_by_someone_else_an_intruders_address_is_of_no_use(smtp, client, owner, editor):
    give_addresses(editor)
    assert "confirm your e-mail address" in client.post(issue_password_reset(editor, owner), NEW, follow=True).text
    ask_for_reset(editor.email)
    assert not Mail.objects.exists()


def test_a_mailed_invitation_lets_its_reader_join(smtp, client, team, owner):
    client.force_login(owner)
    fields = {"role": Role.VIEWER, "email": "new@example.com"}
    assert "/join/" not in client.post(reverse("teams:invite", args=[team.pk]), fields, follow=True).text
    (message,) = smtp.collect()
    assert message["Subject"] == "Join Process engineering on CycloneDesk"
    guest = Client()
    guest.post(path_in(message), {"username": "new", "password1": PASSWORD, "password2": PASSWORD})
    guest.post(path_in(*smtp.collect()))
    member = team.memberships.get(user__username="new")
    assert (member.role, member.user.notice_email) == (Role.VIEWER, "new@example.com")


def test_mailed_invitations_are_throttled(smtp, client, team, owner, monkeypatch):
    monkeypatch.setattr("teams.mail.letters.INVITATIONS_PER_ACCOUNT", 1)
    client.force_login(owner)
    for _ in range(2):
        page = client.post(reverse("teams:invite", args=[team.pk]), {"role": 1, "email": "new@example.com"}).text
    assert ("too many" in page, "new@example.com" in page, team.invitations.count()) == (True, True, 1)
