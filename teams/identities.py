"""The account that goes with a provider's verified claims. Only their issuer and subject ever find one."""

import re
import unicodedata
from contextlib import suppress
from itertools import chain, count
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.forms import EmailField

from cyclones.errors import InputError
from teams.accounts import deactivate
from teams.mail.letters import one_line, send_confirmation
from teams.models import Identity, User


def find_or_create_account(claims: dict[str, Any]) -> tuple[User, bool]:
    """The account, and whether it is new."""
    if identity := _identity(claims).first():
        if not identity.user.is_active:
            raise InputError("", "Your account is deactivated. The administrator can activate it again.")
        return identity.user, False
    if not User.objects.exists():  # the first account ends the set-up, and must be the administrator's
        raise InputError("", "CycloneDesk is not set up yet.")
    try:
        return _create_account(claims), True
    except IntegrityError:
        raise InputError("", "Another sign-in under this name came at the same moment. Try again.") from None


@transaction.atomic
def link_account(user: User, claims: dict[str, Any]) -> None:
    """Whoever tried single sign-on before linking has made an empty account, which now gives way."""
    identity = _identity(claims).select_for_update().first()
    if identity and (other := identity.user) != user:
        if not other.is_active or other.is_staff or other.has_usable_password() or other.memberships.exists():
            raise InputError("", "That sign-in belongs to another account here. The administrator can unlink it.")
        identity.delete()
        deactivate(other)
    user.identities.filter(issuer=settings.OIDC_ISSUER).delete()
    user.identities.create(issuer=settings.OIDC_ISSUER, subject=claims["sub"])


def _identity(claims: dict[str, Any]) -> QuerySet[Identity]:
    return Identity.objects.filter(issuer=settings.OIDC_ISSUER, subject=claims["sub"])


@transaction.atomic
def _create_account(claims: dict[str, Any]) -> User:
    def text(key: str) -> str:
        value = claims.get(key)
        return one_line(value).encode(errors="replace").decode()[:150] if isinstance(value, str) else ""

    address = ""
    with suppress(ValidationError):
        address = EmailField().clean(text("email"))
    user = User.objects.create_user(
        _free_username(text("preferred_username") or address),
        address,
        email_confirmed=bool(address) and claims.get("email_verified") is True,
        first_name=text("given_name") or ("" if text("family_name") else text("name")),
        last_name=text("family_name"),
    )
    user.identities.create(issuer=settings.OIDC_ISSUER, subject=claims["sub"])
    if settings.MAIL_ON and address and not user.email_confirmed:
        send_confirmation(user)
    return user


def _free_username(wish: str) -> str:
    stem = re.sub(r"[^\w.+-]", "", unicodedata.normalize("NFKC", wish).partition("@")[0])[:100] or "user"
    names = chain([stem], (f"{stem}-{number}" for number in count(2)))
    return next(name for name in names if not User.objects.filter(username__iexact=name).exists())
