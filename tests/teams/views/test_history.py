from django.urls import reverse

from teams.members import create_team
from teams.models import Invitation, Role


def history(client, team, owner):
    client.force_login(owner)
    page = client.get(reverse("teams:history", args=[team.pk])).context["page"]
    return [(change.user.username, str(change), change.changed_by.username) for change in page]


def test_it_lists_each_change_newest_first(client, team, owner, editor, viewer, outsider):
    client.force_login(outsider)
    client.post(reverse("teams:accept", args=[Invitation.issue(team=team, role=Role.VIEWER, issued_by=owner)]))
    client.post(reverse("teams:leave", args=[team.pk]))
    client.force_login(owner)
    for _ in range(2):  # the second changes nothing
        client.post(reverse("teams:change_role", args=[team.pk, viewer.memberships.get().pk]), {"role": Role.EDITOR})
    client.post(reverse("teams:remove", args=[team.pk, editor.memberships.get().pk]))
    client.post(reverse("teams:leave", args=[team.pk]))  # refused: she is the last owner
    other = create_team("Another", owner)
    assert history(client, team, owner) == [
        ("editor", "Removed, was editor", "owner"),
        ("viewer", "Changed from viewer to editor", "owner"),
        ("outsider", "Left, was viewer", "outsider"),
        ("outsider", "Joined as viewer", "owner"),
    ]
    assert history(client, other, owner) == [("owner", "Joined as owner", "owner")]


def test_it_shows_an_administrator_who_takes_a_members_place(client, team, owner, editor, administrator):
    rows = {"TOTAL_FORMS": 2, "INITIAL_FORMS": 2}
    for row, (member, user) in enumerate([(owner, owner), (editor, administrator)]):
        rows |= {f"{row}-id": member.memberships.get().pk, f"{row}-user": user.pk, f"{row}-role": Role.OWNER}
    client.force_login(administrator)
    fields = {f"memberships-{key}": value for key, value in rows.items()}
    client.post(reverse("admin:teams_team_change", args=[team.pk]), {"name": team.name, **fields})
    assert history(client, team, owner) == [
        ("administrator", "Joined as owner", "administrator"),
        ("editor", "Removed, was editor", "administrator"),
    ]
