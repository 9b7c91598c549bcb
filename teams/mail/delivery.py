"""Sends the queued mail. A message leaves the queue only once the mail server has taken it."""

import logging
import smtplib
from contextlib import suppress
from datetime import timedelta
from email.header import Header
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.crypto import salted_hmac

from teams.mail.letters import one_line
from teams.models import Mail

logger = logging.getLogger(__name__)

RETRY_SERVER = timedelta(minutes=1)
RETRY_MESSAGE = timedelta(minutes=10)  # longer than sending can take, so it also serves as the claim on a message
GIVE_UP = timedelta(days=7)  # on a message that a working server refuses


def send_queued() -> None:
    if not settings.MAIL_ON or not _due().exists():
        return
    connection = get_connection()
    try:
        connection.open()
        while mail := _due().order_by("pk").first():
            if _due().filter(pk=mail.pk).update(due=timezone.now() + RETRY_MESSAGE):  # else another server has it
                _send(mail.pk, connection)
    except (OSError, UnicodeError) as error:  # smtplib's and ssl's errors are among them
        waiting = _due().update(due=timezone.now() + RETRY_SERVER)
        logger.warning("The mail server failed (%r). %s waiting, to be tried again in a minute.", error, waiting)
    finally:
        with suppress(OSError):
            connection.close()


def _due() -> QuerySet[Mail]:
    return Mail.objects.filter(due__lte=timezone.now())


def _send(pk: int, connection: Any) -> None:
    row = Mail.objects.filter(pk=pk)
    mail = row.select_related("membership__user", "invitation", "password_reset", "confirmation").first()
    if mail and (body := _body(mail)):
        try:
            connection.send_messages([_message(mail, body)])
        except (smtplib.SMTPRecipientsRefused, smtplib.SMTPDataError, ValueError) as error:
            # Even a "permanent" refusal may be a slip in the server's settings that someone will mend.
            again = timezone.now() - mail.created < GIVE_UP
            logger.warning("%s was refused (%r), and is %s.", mail, error, "tried again later" if again else "dropped")
            if again:
                return
    row.delete()


def _body(mail: Mail) -> str | None:
    """None if the message is no longer wanted."""
    if mail.link:
        path = mail.link.renew_path()
        return path and f"{mail.body}\n{settings.PUBLIC_URL}{path}"
    return mail.body if mail.membership and mail.membership.user.notice_email == mail.to else None


def _message(mail: Mail, body: str) -> EmailMessage:
    subject = one_line(mail.subject)
    if "=?" in subject:  # a mail program would decode what follows
        subject = one_line(Header(subject, "utf-8").encode())
    # The same for the same text, so that a mailbox can drop the copy that a crash after sending would cause.
    unique = salted_hmac("mail", f"{mail.pk} {mail.created} {body}").hexdigest()
    headers = {"Message-ID": f"<{unique}@cyclonedesk>", "Auto-Submitted": "auto-generated"}
    return EmailMessage(subject, f"{body}\n", to=[mail.to], headers=headers)
