"""Walks every route as every kind of person, with real objects, against route_rules.py."""

import json
import re
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver, reverse

from cyclones.geometry import RATIO_NAMES
from designs.api import tokens
from designs.api.app import api
from designs.api.urls import PAGES
from designs.sources import new_draft, revision_source
from materials.forms.entry import ENTRY_FORMS
from materials.models import SizeDistribution, SizeUpload
from teams.models import EmailConfirmation, Invitation, PasswordReset, Role, SetupLink
from tests.conftest import add_member
from tests.cyclonedesk.route_rules import ADMIN_DEAD_ENDS, ADMIN_MODELS, RULES
from tests.designs.factories import make_inputs, make_revision, revise
from tests.teams.views.test_teams import picture

SECRET = "Confidential"  # in the name of everything that the team owns
STAIRMAND = (0.5, 0.2, 0.5, 0.5, 1.5, 4, 0.375)
WRITE = re.compile(r'(INSERT INTO|UPDATE|DELETE FROM) "(teams|materials|designs|cfd)_(?!apitoken" SET "last_used)')
INLINE_SCRIPT = re.compile(r'<script(?![^>]*(src=|type="application/json"))|<[a-z][^<>]*\son[a-z]+="|="javascript:')


def routes(patterns, namespace="", prefix=""):
    """Every route's name, or its pattern where it has none."""
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            inner = f"{namespace}{pattern.namespace}:" if pattern.namespace else namespace
            yield from routes(pattern.url_patterns, inner, prefix + str(pattern.pattern))
        else:
            yield namespace + pattern.name if pattern.name else prefix + str(pattern.pattern)


@pytest.fixture
def people(outsider, viewer, editor, owner, administrator):
    return [None, outsider, viewer, editor, owner, administrator]


@pytest.fixture
def world(catalogs, team, owner, editor, settings, provider):
    settings.MAIL_ON = True
    team.name, team.logo = f"{SECRET} team", picture()
    team.save()
    member = add_member("member", team, Role.VIEWER)
    small = make_inputs(flow=0.1, stages=[{"configuration": "lapple", "diameter": 0.2}])  # has every kind of file
    revision = revise(make_revision(team, editor, name=f"{SECRET} design").design, editor, flow=2.4)
    sizes = {"mass_median_um": 20, "gsd": 2}
    table = b"Size (um),Undersize (%)\n1,0\n2,10\n5,40\n10,80\n20,100\n"
    tokens.issue(editor, "Hers")
    return {
        "team": team.pk,
        "member": member.memberships.get().pk,
        "setup_link": SetupLink.issue(),
        "invitation_link": Invitation.issue(team=team, role=Role.VIEWER, issued_by=owner),
        "invitation": Invitation.objects.get().pk,
        "confirmation_link": EmailConfirmation.issue(user=editor),
        "reset_link": PasswordReset.issue(user=member, issued_by=owner),
        "design": revision.design_id,
        "other_design": make_revision(team, editor, small, name=f"{SECRET} other design").design_id,
        "draft": new_draft(SimpleNamespace(user=editor), make_inputs(), like=revision_source(revision)).query[6:],
        "token": editor.api_tokens.get().pk,
        "sizes": SizeDistribution.objects.create(team=team, name=f"{SECRET} dust", sizes=sizes).pk,
        "upload": SizeUpload.objects.create(user=editor, name=f"{SECRET}.csv", data=table).pk,
        "shape": team.shapes.create(name=f"{SECRET} shape", **dict(zip(RATIO_NAMES, STAIRMAND, strict=True))).pk,
        "log_entry": owner.logentry_set.create(action_flag=1).pk,
        "size_form": next(iter(ENTRY_FORMS)),
        **{model: apps.get_model(*model.split("_")).objects.earliest("pk").pk for model in ADMIN_MODELS},
    }


def takes_a_token(route):
    return route.startswith("api:") and route.removeprefix("api:") not in PAGES


def address(rule, world):
    return f"{reverse(rule.route, args=rule.args.format(**world).split())}?{rule.query.format(**world)}"


def visit(user, method, url, data=None, *, with_token=False, **client_options):
    """The response, with its `page` and whether it `wrote`. Whatever it did is then undone."""
    client = Client(**client_options)
    data = {key: value() if callable(value) else value for key, value in (data or {}).items()}
    with transaction.atomic():
        if user and with_token:
            client.defaults["HTTP_AUTHORIZATION"] = f"Bearer {tokens.issue(user, 'Walk')}"
        elif user:
            client.force_login(user)
        with CaptureQueriesContext(connection) as queries:
            if method == "POST" and not with_token:
                files = {key: SimpleUploadedFile(key, value) for key, value in data.items() if isinstance(value, bytes)}
                response = client.post(url, data | files)
            else:
                body = json.dumps(data) if with_token and method != "GET" else ""
                response = client.generic(method, url, body, "application/json")
            response.page = response.getvalue().decode(errors="replace")
        response.wrote = any(WRITE.match(query["sql"]) for query in queries)
        transaction.set_rollback(True)
    return response


def answer(response):
    if response.status_code == 401 or response.get("Location", "").startswith(("/sign-in/?", "/admin/login/?")):
        return "sign-in"
    return "yes" if response.status_code < 400 else str(response.status_code)


def test_every_route_has_a_rule():
    assert set(routes(get_resolver().url_patterns)) == {rule.route for rule in RULES} | set(ADMIN_DEAD_ENDS)


def test_every_method_of_the_api_has_a_rule():
    paths = api.get_openapi_schema()["paths"].values()
    ruled = {(rule.route, rule.methods) for rule in RULES if takes_a_token(rule.route)}
    assert len(ruled) == sum(len(operations) for operations in paths)


@pytest.mark.parametrize("rule", RULES, ids=str)
@pytest.mark.slow
def test_each_person_gets_the_stated_answer(rule, people, world, html_for_pdf):
    url, with_token, stated = address(rule, world), takes_a_token(rule.route), rule.who.value.split()
    for method in rule.methods.split():
        responses = [visit(user, method, url, rule.data, with_token=with_token) for user in people]
        assert [answer(response) for response in responses] == stated, method
        for response in responses:
            assert answer(response) == "yes" or not response.wrote
            if response.get("Content-Type", "").startswith("text/html"):
                assert "script-src 'self';" in response["Content-Security-Policy"] + ";"
                assert not INLINE_SCRIPT.search(response.page)
        if rule.route != "teams:accept":  # an invitation names its team
            assert [SECRET in response.page for response in responses[:2]] == [False, False]

    # No other method lets in someone whom the route keeps out altogether.
    siblings = [other for other in RULES if (other.route, other.query) == (rule.route, rule.query)]
    for number, user in enumerate(people):
        if all(other.who.value.split()[number] != "yes" for other in siblings):
            for method in {"GET", "POST", "PUT", "PATCH", "DELETE"} - set(rule.methods.split()):
                response = visit(user, method, url, rule.data, with_token=with_token)
                assert (answer(response) != "yes", response.wrote) == (True, False), (user, method)


@pytest.mark.slow
def test_the_admins_dead_ends_are_closed_to_everyone_else(people, world):
    *others, administrator = people
    for route, (path, status) in ADMIN_DEAD_ENDS.items():
        url = path.format(**world)
        assert visit(administrator, "GET", url).status_code == status, route
        # Signing out of the admin sends others to its index, which in turn asks them to sign in.
        places = {visit(user, method, url)["Location"].split("?")[0] for user in others for method in ("GET", "POST")}
        assert places <= {"/admin/login/", "/sign-in/", "/admin/"}, route


@pytest.mark.slow
def test_no_form_is_accepted_without_its_csrf_token(owner, world):
    owner.is_staff = owner.is_superuser = True
    owner.save()
    for rule in RULES:
        if "POST" in rule.methods and not takes_a_token(rule.route):
            response = visit(owner, "POST", address(rule, world), rule.data, enforce_csrf_checks=True)
            assert (response.status_code, "The form has expired" in response.page) == (403, True), rule


def test_the_api_does_not_accept_a_session(owner, world):
    for rule in RULES:
        if takes_a_token(rule.route):
            assert visit(owner, rule.methods, address(rule, world)).status_code == 401, rule
