"""API tokens. A secret is 256 random bits, so a plain hash protects it and can be looked up by index."""

import hashlib
import secrets
from datetime import timedelta

from django.db import DatabaseError
from django.utils import timezone

from designs.models import ApiToken
from designs.signals import write_failed
from teams.models import User

MAX_TOKENS = 50  # live ones, a person
_NOTE_USE_EVERY = timedelta(minutes=1)  # so that reading through the API seldom writes


def issue(user: User, name: str) -> str:
    """Make a token and give its secret, which is not stored."""
    secret = f"cd_{secrets.token_urlsafe(32)}"
    ApiToken.objects.create(user=user, name=name, digest=_digest(secret), ending=secret[-4:])
    return secret


def user_for(secret: str) -> User | None:
    live = ApiToken.objects.filter(revoked=None, user__is_active=True).select_related("user")
    token, now = live.filter(digest=_digest(secret)).first(), timezone.now()
    if token is None:
        return None
    if token.last_used is None or now - token.last_used > _NOTE_USE_EVERY:
        try:
            ApiToken.objects.filter(pk=token.pk).update(last_used=now)
        except DatabaseError:  # on a full disk, say: reading must go on
            write_failed.send(ApiToken)
    return token.user


def revoke_all(user: User, **signal: object) -> None:
    """After a password reset or a deactivation, since whoever held the account may have left a token behind."""
    user.api_tokens.filter(revoked=None).update(revoked=timezone.now())


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
