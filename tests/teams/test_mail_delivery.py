import re
import ssl
import time
from datetime import timedelta
from zipfile import ZipFile

import pytest
import trustme
from aiosmtpd.smtp import AuthResult
from django.core.exceptions import ImproperlyConfigured
from django.utils import timezone

from cyclonedesk import environment
from teams.mail import delivery
from teams.mail.letters import send_invitation, send_notice, send_password_resets
from teams.models import Invitation, Mail, Role, User
from tests.cyclonedesk.visitor import Visitor
from tests.mail_server import PUBLIC_URL, give_addresses, path_in


@pytest.fixture
def notify(smtp, team, owner, editor, viewer):
    give_addresses(owner, editor, viewer)
    return lambda *users, subject="Kiln": send_notice(team, [user.pk for user in users], subject, "Text", "/page/")


@pytest.fixture
def tls(tmp_path):
    """The server's side, and the file of the authority that vouches for it."""
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    return context, str(tmp_path / "ca.pem")


def later():
    Mail.objects.update(due=timezone.now())


def test_a_notice_outlasts_a_dead_server_and_arrives_once(smtp, notify, editor):
    smtp.stop()
    notify(editor)
    Mail.objects.update(created=timezone.now() - timedelta(days=30))
    assert smtp.collect() == []
    smtp.start()
    later()
    (message,) = smtp.collect()
    assert (message.recipients, message["From"]) == (["editor@example.com"], "CycloneDesk <cyclones@example.com>")
    later()
    assert (smtp.collect(), Mail.objects.count()) == ([], 0)


def test_a_refused_address_holds_up_no_other_and_is_dropped_after_a_week(smtp, notify, editor, viewer):
    smtp.refused.add(editor.email)
    notify(editor)
    notify(viewer)
    assert [message["To"] for message in smtp.collect()] == [viewer.email]
    assert Mail.objects.get().to == editor.email
    Mail.objects.update(created=timezone.now() - timedelta(days=8), due=timezone.now())
    assert (smtp.collect(), Mail.objects.count()) == ([], 0)


def test_two_servers_on_one_database_send_it_once(smtp, notify, editor, monkeypatch):
    send = delivery._send

    def send_after_the_other_server(*arguments):
        delivery.send_queued()
        assert smtp.messages == []
        send(*arguments)

    monkeypatch.setattr(delivery, "_send", send_after_the_other_server)
    notify(editor)
    assert len(smtp.collect()) == 1


def test_what_is_no_longer_wanted_is_not_sent(smtp, notify, team, owner, editor, viewer):
    notify(editor, viewer)
    send_invitation(owner, team=team, role=Role.VIEWER, email="withdrawn@example.com")
    editor.memberships.get().delete()
    User.objects.filter(pk=viewer.pk).update(is_active=False)
    Invitation.objects.get().delete()
    assert (smtp.collect(), Mail.objects.count()) == ([], 0)


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Kiln\r\nBcc: other@example.com", "Kiln Bcc: other@example.com"),
        ("=?utf-8?q?Approved?=", "=?utf-8?q?Approved?="),
        ("<b>R&D</b> " + "旋风" * 60, "<b>R&D</b> " + "旋风" * 60),
    ],
)
def test_a_subject_stays_text(smtp, notify, editor, typed, shown):
    notify(editor, subject=typed)
    (message,) = smtp.collect()
    assert (message["Subject"].strip(), message.recipients, message["Bcc"]) == (shown, [editor.email], None)
    assert message.get_content_type() == "text/plain"


@pytest.mark.django_db(transaction=True)
def test_the_queue_outlasts_a_restore_and_no_backup_holds_a_token(smtp, notify, editor, run_command, tmp_path, client):
    send_password_resets(editor.email)
    run_command("backup", tmp_path / "queued.zip")
    assert run_command("restore", tmp_path / "queued.zip", "--overwrite").code == 0
    path = path_in(*smtp.collect())
    assert client.get(path).context["account"] == editor
    run_command("backup", tmp_path / "sent.zip")
    for name in ("queued.zip", "sent.zip"):
        with ZipFile(tmp_path / name) as backup:
            stored = b"".join(map(backup.read, backup.namelist())).decode()
        assert path.split("/")[2] not in stored and "/reset/" not in stored


def test_the_servers_certificate_is_checked(smtp, notify, editor, settings, tls, monkeypatch):
    settings.EMAIL_USE_SSL = True
    smtp.start(ssl_context=tls[0])
    notify(editor)
    assert smtp.collect() == []
    monkeypatch.setenv("SSL_CERT_FILE", tls[1])
    later()
    assert len(smtp.collect()) == 1


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("CYCLONEDESK_URL", ""),
        ("CYCLONEDESK_EMAIL_FROM", ""),
        ("CYCLONEDESK_EMAIL_FROM", "CycloneDesk"),
        *(
            ("CYCLONEDESK_EMAIL_URL", url)
            for url in ("host", "http://host", "smtp://me:se/cret@host", "smtp://me@host")
        ),
    ],
)
def test_a_setting_that_cannot_work_is_named(monkeypatch, name, value):
    for key, good in {"URL": PUBLIC_URL, "EMAIL_URL": "smtps://host", "EMAIL_FROM": "a@example.com"}.items():
        monkeypatch.setenv(f"CYCLONEDESK_{key}", good)
    assert environment.mail_server().port == 465
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=f"^{name}: "):
        environment.mail_server()


def wait_for(condition):
    deadline = time.monotonic() + 180
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


@pytest.mark.slow
def test_mail_arrives_once_after_both_servers_were_down(site, smtp, tls):
    smtp.stop()
    site.env |= {
        "CYCLONEDESK_URL": "http://cyclones.example.com",
        "CYCLONEDESK_EMAIL_URL": f"smtp+tls://desk:p%2Fw@127.0.0.1:{smtp.port}",
        "CYCLONEDESK_EMAIL_FROM": "cyclones@example.com",
        "CYCLONEDESK_PROCESSES": "2",
        "SSL_CERT_FILE": tls[1],
    }
    site.python("""
from teams.models import User
User.objects.create_user("editor", "editor@example.com", "old", email_confirmed=True)
""")
    first, visitor = site.serve(), Visitor()
    visitor.open(f"{first.url}/reset/")
    assert visitor.open(f"{first.url}/reset/", {"email": "editor@example.com"}).status == 302
    wait_for(lambda: "The mail server failed" in first.log.read_text())
    first.process.kill()
    first.process.wait()
    site.python("from teams.models import Mail, timezone; Mail.objects.update(due=timezone.now())")

    def check(server, session, envelope, mechanism, given):
        return AuthResult(success=given == (b"desk", b"p/w"))

    smtp.start(tls_context=tls[0], require_starttls=True, auth_required=True, authenticator=check)
    second = site.serve()
    wait_for(lambda: site.python("from teams.models import Mail; print(Mail.objects.count())") == "0\n")
    (message,) = smtp.messages
    path = re.search(r"http://cyclones.example.com(/reset/\S+)", message.get_content())[1]
    assert "Choose a new password" in visitor.open(second.url + path).text
