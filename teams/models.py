"""People, teams, their roles, one-time links and the mail queue."""

import hashlib
import secrets
from datetime import timedelta
from typing import ClassVar, Self

from django.conf import settings
from django.contrib.auth.models import AbstractUser
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac


class Units(models.TextChoices):
    SI = "si", "SI (m, °C, Pa)"
    US = "us", "US customary (ft, °F, inH₂O)"


class Role(models.IntegerChoices):
    """Each role may do all that the ones before it may."""

    VIEWER = 1, "Viewer"
    EDITOR = 2, "Editor"
    OWNER = 3, "Owner"


class SignIn(models.TextChoices):
    PASSWORD = "password", "password"
    SSO = "sso", "single sign-on"
    LINK = "link", "one-time link"
    API_TOKEN = "api_token", "API token"


class User(AbstractUser):
    units = models.CharField(max_length=2, choices=Units, default=Units.SI.value)
    email_confirmed = models.BooleanField(default=False)
    wants_notices = models.BooleanField(default=True)

    @property
    def display_name(self) -> str:
        return self.get_full_name() or self.username

    @property
    def uses_password(self) -> bool:
        return settings.PASSWORDS_ON and self.has_usable_password()

    @property
    def confirmed_email(self) -> str:
        return self.email if self.email_confirmed and self.is_active else ""

    @property
    def notice_email(self) -> str:
        return self.confirmed_email if self.wants_notices else ""


class Identity(models.Model):
    """Who a user is at a single sign-on provider. Names and addresses change hands, and this pair does not."""

    user = models.ForeignKey(User, models.CASCADE, related_name="identities")
    issuer = models.CharField(max_length=500)
    subject = models.CharField(max_length=255)

    class Meta:
        verbose_name = "single sign-on"
        constraints = [models.UniqueConstraint(fields=["issuer", "subject"], name="one_account_for_an_identity")]

    def __str__(self) -> str:
        return f"{self.subject} at {self.issuer}"


class Team(models.Model):
    name = models.CharField(max_length=100)
    logo = models.BinaryField(null=True, blank=True)  # PNG or JPEG; here, so that app processes keep no files

    def __str__(self) -> str:
        return self.name


class Membership(models.Model):
    team = models.ForeignKey(Team, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.PositiveSmallIntegerField(choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["team", "user"], name="one_role_in_a_team")]

    def __str__(self) -> str:
        return f"{self.user} in {self.team}"


class MemberChange(models.Model):
    """Someone joined a team, left it or got another role. Written by `teams.members.recording`, and never edited."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="member_changes")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    old_role = models.PositiveSmallIntegerField(choices=Role, null=True)  # None: not in the team
    new_role = models.PositiveSmallIntegerField(choices=Role, null=True)
    changed_by = models.ForeignKey(User, models.PROTECT, related_name="+")  # for an invitation, whoever made it
    created = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        old, new = (Role(role).label.lower() if role else "" for role in (self.old_role, self.new_role))
        if old and new:
            return f"Changed from {old} to {new}"
        if new:
            return f"Joined as {new}"
        return f"{'Left' if self.changed_by_id == self.user_id else 'Removed'}, was {old}"


class Link(models.Model):
    """A secret address that works once and expires. Only its hash is stored."""

    LIFETIME: ClassVar[timedelta]
    ROUTE: ClassVar[str]

    token_hash = models.CharField(max_length=64, unique=True, editable=False)
    expires_at = models.DateTimeField(editable=False)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self._meta.verbose_name} until {self.expires_at:%Y-%m-%d %H:%M}"

    @classmethod
    def issue(cls, **fields: object) -> str:
        """Store a new link and return its token, which cannot be had again."""
        token, now = _new_token(), timezone.now()
        cls._default_manager.filter(expires_at__lte=now).delete()
        cls._default_manager.create(token_hash=_hash(token), expires_at=now + cls.LIFETIME, **fields)
        return token

    @classmethod
    def issue_for_mail(cls, **fields: object) -> Self:
        """A link whose token nobody has. It is renewed as it is sent, so neither the queue nor a backup holds one."""
        return cls._default_manager.get(token_hash=_hash(cls.issue(**fields)))

    @classmethod
    def live(cls) -> models.QuerySet[Self]:
        return cls._default_manager.filter(expires_at__gt=timezone.now())

    @classmethod
    def find(cls, token: str) -> Self | None:
        return cls.live().filter(token_hash=_hash(token)).first()

    def use(self) -> bool:
        """Spend the link. Of two requests at once, only one gets True."""
        return self.live().filter(pk=self.pk).delete()[0] > 0

    def renew_path(self) -> str | None:
        """Replace the token, and give the link's new path. None if the link no longer works."""
        token = _new_token()
        renewed = self.live().filter(pk=self.pk).update(token_hash=_hash(token))
        return reverse(self.ROUTE, args=[token]) if renewed else None


class SetupLink(Link):
    """Creates the first administrator."""

    LIFETIME = timedelta(days=7)
    ROUTE = "first_start"


class Invitation(Link):
    LIFETIME = timedelta(days=7)
    ROUTE = "teams:accept"

    team = models.ForeignKey(Team, models.CASCADE, related_name="invitations")
    role = models.PositiveSmallIntegerField(choices=Role)
    invitee = models.CharField(max_length=100, blank=True)  # a reminder of whom it was made for
    email = models.EmailField(blank=True)  # where it was mailed
    issued_by = models.ForeignKey(User, models.CASCADE, related_name="+")

    @classmethod
    def live(cls) -> models.QuerySet[Self]:
        # Only while its issuer is an owner, or someone who was removed could let herself back in.
        owners = Membership.objects.filter(team=models.OuterRef("team"), role=Role.OWNER, user__is_active=True)
        return super().live().filter(models.Exists(owners.filter(user=models.OuterRef("issued_by"))))


class PasswordReset(Link):
    LIFETIME = timedelta(hours=24)
    ROUTE = "teams:reset_password"

    user = models.ForeignKey(User, models.CASCADE, related_name="password_resets")
    issued_by = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")  # None: mailed, or by the command
    email = models.EmailField(blank=True)  # where it was mailed


class EmailConfirmation(Link):
    LIFETIME = timedelta(days=7)
    ROUTE = "teams:confirm_email"

    user = models.ForeignKey(User, models.CASCADE, related_name="email_confirmations")
    email = models.EmailField()


class Mail(models.Model):
    """A message that waits to be sent: see `teams.mail`. It goes when the membership or link that it is for goes."""

    to = models.EmailField()
    subject = models.TextField()
    body = models.TextField()
    created = models.DateTimeField(default=timezone.now)
    due = models.DateTimeField(default=timezone.now, db_index=True)
    membership = models.ForeignKey(Membership, models.CASCADE, null=True, related_name="+")  # of a notice's reader
    invitation = models.ForeignKey(Invitation, models.CASCADE, null=True, related_name="+")
    password_reset = models.ForeignKey(PasswordReset, models.CASCADE, null=True, related_name="+")
    confirmation = models.ForeignKey(EmailConfirmation, models.CASCADE, null=True, related_name="+")

    def __str__(self) -> str:
        return f"Mail to {self.to}"

    @property
    def link(self) -> Link | None:
        return self.invitation or self.password_reset or self.confirmation


class Throttle(models.Model):
    """How often something was asked for within an hour."""

    key = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key

    @classmethod
    def allows(cls, what: str, per_hour: int) -> bool:
        """Count one more request, unless that would be too many."""
        key, now = salted_hmac("throttle", what).hexdigest(), timezone.now()
        cls.objects.filter(expires_at__lte=now).delete()
        cls.objects.get_or_create(key=key, defaults={"expires_at": now + timedelta(hours=1)})
        return cls.objects.filter(key=key, count__lt=per_hour).update(count=models.F("count") + 1) > 0


def _new_token() -> str:
    return secrets.token_urlsafe(24)


def _hash(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
