"""Single sign-on through a real provider, and mail through a real mail server."""

import re
import time

import pytest
from cryptography.hazmat.primitives.asymmetric import rsa
from playwright.sync_api import expect

from teams.models import User
from tests.browser.steps import follow, press
from tests.conftest import PASSWORD
from tests.mail_server import give_addresses, path_in


@pytest.fixture
def open_with_provider(open_page, provider):
    def open_as(user=None):
        page = open_page(user)
        page.route(lambda url: url.startswith(f"{provider.url}/"), lambda route: route.continue_())
        page.route(re.compile(r"^https://.*\.css$"), lambda route: route.fulfill(body=""))  # the provider's is on a CDN
        return page

    return open_as


def authorize(page, subject):
    page.get_by_placeholder("sub").fill(subject)
    press(page, "Authorize")


def go_to_provider(page):
    page.goto("/account/")
    follow(page, "Sign in with single sign-on")


def test_only_the_linked_person_gets_into_an_account(open_with_provider, provider, editor, assert_accessible):
    give_addresses(editor)
    for subject in ("her", "namesake"):
        provider.add(subject, preferred_username="editor", email=editor.email, email_verified=True)
    page = open_with_provider(editor)
    page.goto("/account/")
    assert_accessible(page)
    press(page, "Link single sign-on")
    follow(page, "Continue")
    authorize(page, "her")
    expect(page.get_by_role("status")).to_contain_text("now opens this account")

    for subject, name, teams in (("her", "editor.", 1), ("namesake", "editor-2.", 0)):
        page = open_with_provider()
        go_to_provider(page)
        authorize(page, subject)
        expect(page.locator(".page-header")).to_contain_text(name)
        expect(page.get_by_role("link", name="Process engineering")).to_have_count(teams)


def test_a_wrong_answer_gives_no_access(open_with_provider, provider, editor, caplog):
    editor.identities.create(issuer=provider.url, subject="her")
    page = open_with_provider()

    def assert_refused(words):
        authorize(page, "her")
        expect(page.get_by_role("status")).to_contain_text(words)
        page.goto("/account/")
        expect(page.get_by_role("heading")).to_have_text("Sign in")

    go_to_provider(page)
    page.goto(page.url.replace("state=", "state=other"))
    assert_refused("begun in another browser")
    for cause, spoiled in {
        "Nonce verification failed": {"nonce": "other"},
        "InvalidAudience": {"aud": "other"},
        "InvalidSignature": {"key": rsa.generate_private_key(65537, 2048)},
        "ExpiredSignature": {"exp": int(time.time()) - 120},
    }.items():
        provider.spoil(**spoiled)
        go_to_provider(page)
        assert_refused("Single sign-on failed")
        assert cause in caplog.text

    provider.spoil()  # signed anew, with nothing wrong
    go_to_provider(page)
    authorize(page, "her")
    expect(page.get_by_role("heading", level=1)).to_have_text("Your account")


def test_from_a_new_address_to_a_new_password(open_page, smtp, editor, assert_accessible):
    page = open_page(editor)
    page.goto("/account/")
    follow(page, "Mail settings")
    assert_accessible(page)
    page.get_by_label("E-mail address").fill("her@example.com")
    page.get_by_label("Your password").fill(PASSWORD)
    press(page, "Save")
    page.goto(path_in(*smtp.collect()))
    press(page, "Confirm")

    page = open_page()
    page.goto("/")
    follow(page, "Forgot your password?")
    page.get_by_label("E-mail address").fill("her@example.com")
    press(page, "Mail me a link")
    page.goto(path_in(*smtp.collect()))
    for field in page.locator("[type=password]").all():
        field.fill("a-new-long-password")
    press(page, "Set the password")
    assert User.objects.get(pk=editor.pk).check_password("a-new-long-password")
