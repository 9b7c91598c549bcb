import time

from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in
from django.http import HttpRequest

SIGNED_IN_AT = "signed_in_at"  # in the session, since `last_login` is shared by all of a person's browsers


class TeamsConfig(AppConfig):
    name = "teams"

    def ready(self) -> None:
        user_logged_in.connect(_note_sign_in)


def _note_sign_in(request: HttpRequest, **signal: object) -> None:
    request.session[SIGNED_IN_AT] = time.time()
