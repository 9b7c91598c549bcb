import re

import pytest
from django.test import Client
from django.urls import reverse

from teams.members import create_team
from teams.models import Role


@pytest.fixture(autouse=True)
def signed_in(client, administrator):
    client.force_login(administrator)


def test_the_administrator_can_reset_a_member_of_several_teams(client, editor):
    create_team("Second", editor)
    action = {"action": "make_reset_links", "_selected_action": editor.pk}
    page = client.post(reverse("admin:teams_user_changelist"), action, follow=True).text
    assert Client().get(re.search(r"/reset/[\w-]+/", page)[0]).context["account"] == editor
    assert "Made a password reset link." in client.get(reverse("admin:admin_logentry_changelist")).text


def test_the_administrator_cannot_lock_herself_out(client, administrator):
    url = reverse("admin:teams_user_change", args=[administrator.pk])
    assert client.post(url, {"username": "administrator", "units": "us"}).status_code == 302
    administrator.refresh_from_db()
    assert (administrator.is_active, administrator.is_staff, administrator.is_superuser) == (True, True, True)


def test_a_second_administrator_gets_into_the_admin(client, editor):
    fields = {"username": "editor", "units": "si", "is_active": "on", "is_superuser": "on"}
    client.post(reverse("admin:teams_user_change", args=[editor.pk]), fields)
    client.force_login(editor)
    assert client.get(reverse("admin:index")).status_code == 200


def test_a_team_keeps_an_owner(client, team, owner):
    rows = {"TOTAL_FORMS": 1, "INITIAL_FORMS": 1, "0-id": owner.memberships.get().pk, "0-user": owner.pk}
    fields = {f"memberships-{key}": value for key, value in (rows | {"0-role": Role.VIEWER}).items()}
    response = client.post(reverse("admin:teams_team_change", args=[team.pk]), {"name": "Renamed", **fields})
    assert "needs an owner" in response.text
