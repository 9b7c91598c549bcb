import re
import time

import pytest
from django.contrib.auth import get_user
from django.core.exceptions import ImproperlyConfigured
from django.test import Client
from django.urls import reverse

from cyclonedesk import environment
from designs.api import tokens
from teams.accounts import issue_password_reset, may_reset_password
from teams.models import Identity, Invitation, Role, SetupLink, User
from tests.conftest import PASSWORD
from tests.mail_server import give_addresses
from tests.postgresql import free_port
from tests.provider import CLIENT, link, sign_in, turn_passwords_off


@pytest.fixture
def linked(provider, editor):
    editor.identities.create(issuer=provider.url, subject="e-1")
    return editor


def test_without_a_provider_nothing_offers_it(client, owner):
    client.force_login(owner)
    assert {client.get("/sso/").status_code, client.get("/sso/callback/").status_code} == {404}
    assert client.post("/sso/link/").status_code == 404
    assert not any("sign-on" in client.get(url).text.lower() for url in ("/sign-in/", "/account/"))


@pytest.mark.parametrize(
    ("asked", "reached"), [("/account/", "/account/"), ("https://other.example/", "/"), ("x", "/")]
)
def test_it_goes_on_only_to_a_page_of_this_site(client, provider, linked, asked, reached):
    assert sign_in(client, provider, "e-1", f"/sso/?next={asked}").redirect_chain[0][0] == reached
    assert (get_user(client), client.session.get_expiry_age()) == (linked, pytest.approx(12 * 3600, abs=600))


@pytest.mark.parametrize(
    ("spoiled", "cause"),
    [
        ({"iss": "https://other.example"}, "InvalidIssuer"),
        ({"aud": [CLIENT, "other"]}, "another client"),
        ({"azp": "other"}, "another client"),
        *(({claim: None}, "MissingRequiredClaim") for claim in ("iss", "aud", "exp", "iat", "sub")),
        ({"nonce": None}, "Nonce"),
        ({"sub": ""}, "subject"),
        ({"sub": "e-1\0"}, "subject"),
        ({"algorithm": "none", "key": ""}, "algorithm"),
        ({"algorithm": "HS256", "key": "s" * 40}, "algorithm"),
    ],
    ids=str,
)
def test_a_token_that_is_wrong_opens_nothing(client, provider, linked, caplog, spoiled, cause):
    provider.spoil(**spoiled)
    assert "Single sign-on failed" in sign_in(client, provider, "e-1").text
    assert (get_user(client).is_anonymous, User.objects.count()) == (True, 1)
    assert cause in caplog.text


def test_a_providers_clock_may_be_a_little_ahead(client, provider, linked):
    provider.spoil(iat=int(time.time()) + 30)
    sign_in(client, provider, "e-1")
    assert get_user(client) == linked


def test_an_answer_works_once_and_only_in_the_browser_that_asked(client, provider, linked):
    answer, other = provider.authorize(client.get("/sso/").url, "e-1"), Client()
    other.get("/sso/")
    other.get(answer)
    client.get(answer)
    assert (get_user(other).is_anonymous, get_user(client)) == (True, linked)
    assert "has expired" in client.get(answer, follow=True).text


def test_a_provider_that_is_down_is_reported(client, provider, owner, settings):
    settings.OIDC_ISSUER = f"http://127.0.0.1:{free_port()}"
    assert "Single sign-on failed" in client.get("/sso/", follow=True).text


def test_the_same_subject_of_another_issuer_is_another_person(client, provider, linked):
    Identity.objects.update(issuer="https://former.example")
    sign_in(client, provider, "e-1")
    assert get_user(client).is_authenticated and get_user(client) != linked


@pytest.mark.parametrize("verified", [True, False, "false"])
def test_a_new_person_has_no_team_until_invited(client, provider, team, owner, verified):
    provider.add(
        "n-1", preferred_username="Owner@corp", name="Ünï\n旋风", email="n@example.com", email_verified=verified
    )
    assert "You are in no team" in sign_in(client, provider, "n-1").text
    new = get_user(client)
    assert (new.username, new.display_name, new.has_usable_password()) == ("Owner-2", "Ünï 旋风", False)
    assert new.email_confirmed is (verified is True)
    client.post(reverse("teams:accept", args=[Invitation.issue(team=team, role=Role.VIEWER, issued_by=owner)]))
    assert (new.memberships.get().team, may_reset_password(owner, new)) == (team, False)


def test_nobody_gets_an_account_before_the_administrator(client, provider, db):
    sign_in(client, provider, "early")
    assert not User.objects.exists()


def test_linking_takes_the_sign_in_from_an_empty_account_only(client, provider, linked, viewer):
    client.force_login(viewer)
    assert "belongs to another account" in link(client, provider, "e-1").text
    sign_in(Client(), provider, "too-soon")
    link(client, provider, "too-soon")
    assert dict(Identity.objects.values_list("subject", "user")) == {"e-1": linked.pk, "too-soon": viewer.pk}
    assert set(User.objects.filter(is_active=True)) == {linked, viewer}


def test_a_deactivated_account_is_out_at_once(client, provider, linked, administrator):
    sign_in(client, provider, "e-1")
    script, admin = Client(headers={"Authorization": f"Bearer {tokens.issue(linked, 'Script')}"}), Client()
    assert (client.get("/account/").status_code, script.get("/api/teams").status_code) == (200, 200)
    admin.force_login(administrator)
    fields = {"username": "editor", "units": "si", "identities-TOTAL_FORMS": 0, "identities-INITIAL_FORMS": 0}
    admin.post(reverse("admin:teams_user_change", args=[linked.pk]), fields)
    assert (client.get("/account/").status_code, script.get("/api/teams").status_code) == (302, 401)
    assert "is deactivated" in sign_in(client, provider, "e-1").text


def test_activating_an_account_again_brings_no_way_in_back(client, linked, owner, administrator):
    client.force_login(linked)
    script, admin = Client(headers={"Authorization": f"Bearer {tokens.issue(linked, 'Script')}"}), Client()
    reset = issue_password_reset(linked, owner)
    admin.force_login(administrator)
    fields = {"username": "editor", "units": "si", "identities-TOTAL_FORMS": 0, "identities-INITIAL_FORMS": 0}
    for active in ("", "on"):
        answer = admin.post(reverse("admin:teams_user_change", args=[linked.pk]), fields | {"is_active": active})
        assert answer.url == reverse("admin:teams_user_changelist")
    answers = client.get("/account/"), script.get("/api/teams"), Client().get(reset)
    assert [answer.status_code for answer in answers] == [302, 401, 404]


def test_unlinking_signs_out_whoever_came_in_that_way(client, provider, linked, administrator):
    sign_in(client, provider, "e-1")
    admin = Client()
    admin.force_login(administrator)
    row = {"TOTAL_FORMS": 1, "INITIAL_FORMS": 1, "0-id": Identity.objects.get().pk, "0-DELETE": "on"}
    fields = {"username": "editor", "units": "si", "is_active": "on"} | {f"identities-{k}": v for k, v in row.items()}
    admin.post(reverse("admin:teams_user_change", args=[linked.pk]), fields)
    assert (Identity.objects.count(), client.get("/account/").status_code) == (0, 302)


def test_a_browser_that_was_left_open_cannot_link(client, provider, editor):
    client.force_login(editor)
    session = client.session
    session["signed_in_at"] -= 16 * 60
    session.save()
    Client().force_login(editor)  # elsewhere, which does not count
    assert "sign in again" in client.post("/sso/link/", follow=True).text
    client.post("/sign-in/", {"username": "editor", "password": PASSWORD})
    link(client, provider, "e-2")
    assert Identity.objects.get().user == editor


def test_with_passwords_off_the_admin_sets_none(client, provider, editor, administrator, settings):
    turn_passwords_off(settings)
    client.force_login(administrator)
    page = f"/admin/teams/user/{editor.pk}"
    assert "../password/" not in client.get(f"{page}/change/").text
    assert [client.get(url).status_code for url in (f"{page}/password/", "/admin/teams/user/add/")] == [404, 403]
    assert client.get("/admin/password_change/").url == "/account/"


def test_a_password_reset_unlinks_whatever_an_intruder_linked(client, linked, owner):
    fields = {"new_password1": "a-new-long-password", "new_password2": "a-new-long-password"}
    assert "link single sign-on again" in client.post(issue_password_reset(linked, owner), fields, follow=True).text
    assert not Identity.objects.exists()


def test_with_passwords_off_none_opens_anything(client, smtp, linked, team, owner, administrator, settings):
    give_addresses(linked)
    client.force_login(owner)
    reset = issue_password_reset(linked, owner)
    invitation = reverse("teams:accept", args=[Invitation.issue(team=team, role=Role.VIEWER, issued_by=owner)])
    turn_passwords_off(settings)
    fields = {"username": "administrator", "password": PASSWORD, "password1": PASSWORD, "password2": PASSWORD}
    for url, more in (("/sign-in/", {}), ("/admin/login/", {}), (invitation, {"username": "new"})):
        page = client.post(url, fields | more).text
        assert ("/sso/" in page, 'type="password"' in page, get_user(client).is_anonymous) == (True, False, True)
    assert [client.post(url).status_code for url in (reset, "/reset/")] == [404, 404]


def test_whoever_runs_the_server_can_get_back_in(client, provider, administrator, settings, run_command):
    turn_passwords_off(settings)
    path = re.search(r"/reset/\S+", run_command("reset-password", "administrator").out)[0]
    assert "Sign in as administrator" in client.get(path).text
    assert [client.post(path).status_code for _ in range(2)] == [302, 404]
    assert client.get("/admin/").status_code == 200
    assert client.session.get_expiry_age() == pytest.approx(12 * 3600, abs=600)


def test_the_first_start_needs_no_password_either(client, provider, catalogs, settings, monkeypatch):
    turn_passwords_off(settings)
    monkeypatch.setattr("cyclonedesk.first_start.create_examples", lambda *_: None)
    url = reverse("first_start", args=[SetupLink.issue()])
    assert "Link it now" in client.post(url, {"username": "first", "team_name": "Process"}, follow=True).text
    monkeypatch.setattr("teams.accounts.RECENT_SECONDS", 0)  # however late, since she could not sign in again
    link(client, provider, "f-1")
    first = Identity.objects.get().user
    assert (first.is_superuser, first.has_usable_password()) == (True, False)


@pytest.mark.parametrize(
    ("name", "value"),
    [("OIDC_ISSUER", "http://a.example"), ("OIDC_ISSUER", "https://["), ("OIDC_CLIENT_ID", ""), ("PASSWORDS", "no")],
)
def test_a_setting_that_cannot_work_is_named(monkeypatch, name, value):
    good = {"OIDC_ISSUER": "https://a.example/", "OIDC_CLIENT_ID": "desk", "OIDC_CLIENT_SECRET": "secret"}
    for key, text in (good | {name: value}).items():
        monkeypatch.setenv(f"CYCLONEDESK_{key}", text)
    with pytest.raises(ImproperlyConfigured, match=f"^CYCLONEDESK_{name}: "):
        environment.oidc_client()
        environment.passwords_on()


def test_passwords_cannot_be_off_without_a_provider(monkeypatch):
    monkeypatch.setenv("CYCLONEDESK_PASSWORDS", "off")
    with pytest.raises(ImproperlyConfigured, match="nobody could sign in"):
        environment.passwords_on()


@pytest.mark.slow
def test_a_real_installation_takes_its_provider_from_the_environment(new_site, provider):
    site = new_site()
    given = {"OIDC_ISSUER": f"{provider.url}/", "OIDC_CLIENT_ID": CLIENT, "OIDC_CLIENT_SECRET": "s", "PASSWORDS": "off"}
    site.env |= {f"CYCLONEDESK_{name}": value for name, value in given.items()}
    printed = site.python("""
import requests
from django.contrib.auth import get_user
from django.test import Client
from teams.models import User
User.objects.create_superuser("administrator", password="right")
client = Client(headers={"Host": "localhost"})
client.post("/sign-in/", {"username": "administrator", "password": "right"})
print(get_user(client))
answer = requests.post(client.get("/sso/").url, {"sub": "eve@example.com"}, allow_redirects=False)
client.get(answer.headers["Location"])
print(get_user(client))
""")
    assert printed.split() == ["AnonymousUser", "eve"]
