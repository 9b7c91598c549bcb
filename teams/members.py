"""Changes to who is in a team. Each is recorded, and a team always keeps an owner."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction

from cyclones.errors import InputError
from teams.models import Invitation, Membership, Role, Team, User


@contextmanager
def recording(team: Team, changed_by: User) -> Iterator[None]:
    """Record what the block does to the team's members and roles."""
    with transaction.atomic():
        # Locked, or two owners who leave at once would each count on the other.
        Team.objects.select_for_update(no_key=True).only("name").get(pk=team.pk)
        before = dict(team.memberships.values_list("user", "role"))
        yield
        after = dict(team.memberships.values_list("user", "role"))
        for user in before | after:
            if (old := before.get(user)) != (new := after.get(user)):
                team.member_changes.create(user_id=user, old_role=old, new_role=new, changed_by=changed_by)


@transaction.atomic
def create_team(name: str, owner: User) -> Team:
    team = Team.objects.create(name=name)
    with recording(team, owner):
        Membership.objects.create(team=team, user=owner, role=Role.OWNER)
    return team


def join(invitation: Invitation, user: User) -> None:
    """Add the person to the invitation's team. Someone who is in it already keeps her role."""
    with recording(invitation.team, invitation.issued_by):
        Membership.objects.get_or_create(team=invitation.team, user=user, defaults={"role": invitation.role})


def change_role(membership: Membership, role: Role, changed_by: User) -> None:
    with recording(membership.team, changed_by):
        if role < Role.OWNER:
            _keep_an_owner(membership)
        Membership.objects.filter(pk=membership.pk).update(role=role)


def remove(membership: Membership, changed_by: User) -> None:
    with recording(membership.team, changed_by):
        _keep_an_owner(membership)
        membership.delete()


def _keep_an_owner(membership: Membership) -> None:
    if list(membership.team.memberships.filter(role=Role.OWNER, user__is_active=True)) == [membership]:
        raise InputError("", f"{membership.team} needs an owner. Make someone else an owner first.")
