"""A session names the backend that began it. That tells how she signed in, and ends it if that way is turned off."""

from django.contrib.auth.backends import ModelBackend
from django.http import HttpRequest


class _Passwordless(ModelBackend):
    def authenticate(self, request: HttpRequest | None, *args: object, **credentials: object) -> None:
        return None


class SingleSignOnBackend(_Passwordless):
    pass


class LinkBackend(_Passwordless):
    pass
