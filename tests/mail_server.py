"""A real SMTP server on this machine."""

import re
from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller

from teams.mail.delivery import send_queued
from tests.postgresql import free_port

PUBLIC_URL = "https://cyclones.example.com"


class MailServer:
    def __init__(self):
        self.port, self.controller, self.messages, self.refused = free_port(), None, [], set()

    def start(self, **options):
        self.stop()
        self.controller = Controller(self, hostname="127.0.0.1", port=self.port, ready_timeout=120, **options)
        self.controller.start()

    def stop(self):
        if self.controller:
            self.controller.stop()
            self.controller = None

    def collect(self):
        """Run the background job once, and give what has arrived since the last time."""
        send_queued()
        arrived, self.messages = self.messages, []
        return arrived

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refused:
            return "550 No such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        message = message_from_bytes(envelope.content.replace(b"\r\n", b"\n"), policy=policy.default)
        message.recipients = envelope.rcpt_tos
        self.messages.append(message)
        return "250 OK"


@pytest.fixture
def smtp(settings):
    """A running server, with this process set to use it."""
    server = MailServer()
    settings.MAIL_ON, settings.PUBLIC_URL = True, PUBLIC_URL
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
    settings.DEFAULT_FROM_EMAIL = "CycloneDesk <cyclones@example.com>"
    server.start()
    yield server
    server.stop()


def give_addresses(*users):
    for user in users:
        user.email, user.email_confirmed = f"{user.username}@example.com", True
        user.save()


def path_in(message):
    """Of its first link, which must begin with the public address."""
    return re.search(rf"(?m)^{re.escape(PUBLIC_URL)}(/\S+)$", message.get_content())[1]
