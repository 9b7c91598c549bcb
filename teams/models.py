"""People, teams, their roles, and the one-time links that stand in for a mail server."""

import hashlib
import secrets
from datetime import timedelta
from typing import ClassVar, Self

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils import timezone


class Units(models.TextChoices):
    SI = "si", "SI (m, °C, Pa)"
    US = "us", "US customary (ft, °F, inH₂O)"


class Role(models.IntegerChoices):
    """Each role may do all that the ones before it may."""

    VIEWER = 1, "Viewer"
    EDITOR = 2, "Editor"
    OWNER = 3, "Owner"


class User(AbstractUser):
    units = models.CharField(max_length=2, choices=Units, default=Units.SI.value)

    @property
    def display_name(self) -> str:
        return self.get_full_name() or self.username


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

    token_hash = models.CharField(max_length=64, unique=True, editable=False)
    expires_at = models.DateTimeField(editable=False)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self._meta.verbose_name} until {self.expires_at:%Y-%m-%d %H:%M}"

    @classmethod
    def issue(cls, **fields: object) -> str:
        """Store a new link and return its token, which cannot be had again."""
        token, now = secrets.token_urlsafe(24), timezone.now()
        cls._default_manager.filter(expires_at__lte=now).delete()
        cls._default_manager.create(token_hash=_hash(token), expires_at=now + cls.LIFETIME, **fields)
        return token

    @classmethod
    def live(cls) -> models.QuerySet[Self]:
        return cls._default_manager.filter(expires_at__gt=timezone.now())

    @classmethod
    def find(cls, token: str) -> Self | None:
        return cls.live().filter(token_hash=_hash(token)).first()

    def use(self) -> bool:
        """Spend the link. Of two requests at once, only one gets True."""
        return self.live().filter(pk=self.pk).delete()[0] > 0


class SetupLink(Link):
    """Creates the first administrator."""

    LIFETIME = timedelta(days=7)


class Invitation(Link):
    LIFETIME = timedelta(days=7)

    team = models.ForeignKey(Team, models.CASCADE, related_name="invitations")
    role = models.PositiveSmallIntegerField(choices=Role)
    invitee = models.CharField(max_length=100, blank=True)  # a reminder of whom it was made for
    issued_by = models.ForeignKey(User, models.CASCADE, related_name="+")

    @classmethod
    def live(cls) -> models.QuerySet[Self]:
        # Only while its issuer is an owner, or someone who was removed could let herself back in.
        owners = Membership.objects.filter(team=models.OuterRef("team"), role=Role.OWNER, user__is_active=True)
        return super().live().filter(models.Exists(owners.filter(user=models.OuterRef("issued_by"))))


class PasswordReset(Link):
    LIFETIME = timedelta(hours=24)

    user = models.ForeignKey(User, models.CASCADE, related_name="password_resets")
    issued_by = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")  # None: from the command line


def _hash(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
