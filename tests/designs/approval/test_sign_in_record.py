import pytest
from django.test import Client
from django.urls import reverse

from designs.api import tokens
from designs.approval.reviews import review
from teams.accounts import issue_password_reset
from tests.conftest import PASSWORD
from tests.designs.factories import make_revision
from tests.provider import sign_in


@pytest.mark.parametrize("way", ["password", "single sign-on", "one-time link", "API token", None])
def test_an_approval_says_how_the_approver_was_signed_in(client, provider, catalogs, team, editor, owner, way):
    revision = make_revision(team, editor)
    review(revision, editor, "submit")
    place, approve = [revision.design_id, 1], {"action": "approve"}
    client.post("/sign-in/", {"username": "owner", "password": PASSWORD})
    if way == "single sign-on":
        owner.identities.create(issuer=provider.url, subject="o-1")
        sign_in(client, provider, "o-1")
    elif way == "one-time link":
        client.post(issue_password_reset(owner, None), {"new_password1": PASSWORD, "new_password2": PASSWORD})
    if way == "API token":
        script = Client(headers={"Authorization": f"Bearer {tokens.issue(owner, 'Script')}"})
        answer = script.post(reverse("api:reviews", args=place), approve, "application/json")
        assert answer.json()["signed_in_by"] == "api_token"
    elif way:
        client.post(reverse("designs:review", args=place), approve)
    else:  # as earlier releases recorded it
        review(revision, owner, "approve")
    page, table = (client.get(reverse(f"designs:{name}", args=place)).text for name in ("review", "csv"))
    if way:
        assert f"signed in by {way}" in page and f"Approver signed in by,{way}" in table
    else:
        assert "signed in by" not in page + table
