"""Who may use each route. test_routes.py fails for a route that is not here.

`{name}` in a rule stands for that object of the `world` fixture.
"""

import json
from dataclasses import dataclass, field
from enum import Enum

from designs.models import Revision
from designs.sheets.kinds import KINDS
from tests.cfd.samples import results_file
from tests.designs.factories import make_inputs


class Who(Enum):
    """Each value gives the answers to anonymous, outsider, viewer, editor, owner and administrator."""

    ANYONE = "yes yes yes yes yes yes"
    SIGNED_IN = "sign-in yes yes yes yes yes"
    # An object of the team. The administrator is not in the team, and so an outsider too.
    VIEWER = "sign-in 404 yes yes yes 404"
    EDITOR = "sign-in 404 403 yes yes 404"
    OWNER = "sign-in 404 403 403 yes 404"
    # The team that the person works in. The outsider owns one of her own; the administrator is in none.
    ANY_VIEWER = "sign-in yes yes yes yes 403"
    ANY_EDITOR = "sign-in yes 403 yes yes 403"
    # Something of the editor's alone.
    ITS_USER = "sign-in 404 404 yes 404 404"
    ADMINISTRATOR = "sign-in sign-in sign-in sign-in sign-in yes"
    NOBODY = "sign-in 404 404 404 404 404"
    SPENT = "404 404 404 404 404 404"


@dataclass(frozen=True)
class Rule:
    route: str
    who: Who
    methods: str = "GET"
    args: str = ""
    query: str = ""
    data: dict = field(default_factory=dict)

    def __str__(self):
        return " ".join(filter(None, (self.route, self.methods, self.query, *self.data)))


def each(routes, *details, **more):
    app, names = routes.split(":")
    return [Rule(f"{app}:{name}", *details, **more) for name in names.split()]


TEAM, MEMBER, DESIGN, REVISION = "{team}", "{team} {member}", "{design}", "{design} 2"
SAVED, DRAFT = "design={design}", "draft={draft}"
REVISING = {"reason": "Walk", "base_revision": 2, "token": "once"}
CASE_FILE = json.dumps(make_inputs()).encode()  # bytes are sent as a file
TAKE_A_CASE = [
    ("workbench:new", "GET POST", {}),
    ("workbench:numbers", "POST", {}),
    ("workbench:pictures", "POST", {}),
    ("comparison:compare", "GET", {}),
    ("comparison:calibrate", "GET POST", {}),
    *((f"studies:{name}", "GET", {}) for name in ("size", "range", "screen", "optimize")),
    ("studies:open", "POST", {"case": '{"format": 1}'}),
]


def simulation_results():
    return results_file(Revision.objects.get(number=2))


RULES = [
    Rule("first_start", Who.SPENT, "GET POST", "{setup_link}"),
    Rule("manual", Who.SIGNED_IN),
    Rule("manual_page", Who.SIGNED_IN, "GET", "models.html"),
    Rule("teams:sign_in", Who.ANYONE, "GET POST"),
    Rule("teams:sign_out", Who.SIGNED_IN, "POST"),
    Rule("teams:accept", Who.ANYONE, "GET POST", "{invitation_link}"),
    Rule("teams:reset_password", Who.ANYONE, "GET POST", "{reset_link}"),
    Rule("teams:forgotten_password", Who.ANYONE, "GET POST"),
    Rule("teams:change_email", Who.SIGNED_IN, "GET POST"),
    Rule("teams:confirm_email", Who.ITS_USER, "GET POST", "{confirmation_link}"),
    *each("teams:sso_start sso_callback", Who.ANYONE),
    Rule("teams:sso_link", Who.SIGNED_IN, "POST"),
    *each("teams:account change_password new", Who.SIGNED_IN, "GET POST"),
    *each("teams:detail logo", Who.VIEWER, "GET", TEAM),
    Rule("teams:switch", Who.VIEWER, "POST", TEAM),
    Rule("teams:leave", Who.VIEWER, "GET POST", TEAM),
    *each("teams:edit invite", Who.OWNER, "GET POST", TEAM, data={"name": "Renamed", "role": "3"}),
    Rule("teams:history", Who.OWNER, "GET", TEAM),
    Rule("teams:withdraw", Who.OWNER, "POST", "{team} {invitation}"),
    *each("teams:change_role issue_reset", Who.OWNER, "POST", MEMBER, data={"role": "3"}),
    Rule("teams:remove", Who.OWNER, "GET POST", MEMBER),
    # Size distributions
    Rule("sizes:list", Who.ANY_VIEWER),
    Rule("sizes:upload", Who.ANY_VIEWER, "GET POST"),
    Rule("sizes:preview", Who.ITS_USER, "GET POST", "{upload}"),
    Rule("sizes:enter", Who.ANY_VIEWER, "GET POST", "{size_form}"),
    Rule("sizes:enter", Who.ANY_EDITOR, "POST", "{size_form}", data={"save": ""}),
    Rule("sizes:detail", Who.VIEWER, "GET", "{sizes}"),
    Rule("sizes:edit", Who.EDITOR, "GET POST", "{sizes}", data={"name": "Renamed"}),
    Rule("sizes:retire", Who.EDITOR, "POST", "{sizes}"),
    Rule("shapes:list", Who.ANY_VIEWER),
    Rule("shapes:retire", Who.EDITOR, "POST", "{shape}"),
    # Designs and their downloads
    Rule("designs:home", Who.SIGNED_IN),
    Rule("designs:list", Who.ANY_VIEWER),
    Rule("designs:import", Who.ANY_EDITOR, "GET POST", data={"file": CASE_FILE, "token": "once"}),
    Rule("designs:side_by_side", Who.VIEWER, query="design={design}&design={other_design}"),
    *each("designs:detail history difference", Who.VIEWER, "GET", DESIGN),
    *each("designs:revision recalculate case_file xlsx csv", Who.VIEWER, "GET", REVISION),
    *each("designs:results inputs model downloads review", Who.VIEWER, "GET", REVISION),
    Rule("designs:details", Who.EDITOR, "GET POST", DESIGN, data=REVISING | {"name": "Renamed"}),
    *each("designs:archive unarchive", Who.EDITOR, "POST", DESIGN),
    Rule("designs:restore", Who.EDITOR, "GET POST", "{design} 1", data=REVISING),
    *each("designs:recalculate duplicate", Who.EDITOR, "POST", REVISION, data=REVISING),
    Rule("designs:review", Who.EDITOR, "POST", REVISION, data={"action": "submit"}),
    Rule("designs:tokens", Who.SIGNED_IN, "GET POST", data={"name": "Script"}),
    Rule("designs:revoke_token", Who.ITS_USER, "POST", "{token}"),
    *(Rule(f"sheets:{kind.route}", Who.VIEWER, "GET", "{other_design} 1") for kind in KINDS.values()),
    Rule("sheets:isometric", Who.VIEWER, "GET", REVISION),
    Rule("designs:reviews", Who.SIGNED_IN),
    # The flow simulation
    *each("cfd:page case", Who.VIEWER, "GET", REVISION),
    Rule("cfd:attach", Who.EDITOR, "POST", REVISION, data={"file": simulation_results}),
    Rule("cfd:remove", Who.EDITOR, "POST", "{design} 2 1"),
    # Pages that take a case
    *(Rule(route, Who.VIEWER, methods, query=SAVED, data=data) for route, methods, data in TAKE_A_CASE),
    *(Rule(route, Who.ITS_USER, methods, query=DRAFT, data=data) for route, methods, data in TAKE_A_CASE),
    Rule("workbench:new", Who.ANY_VIEWER),
    Rule("workbench:new", Who.ANY_EDITOR, "POST", data={"action": "save"}),
    Rule("workbench:new", Who.EDITOR, "POST", query=SAVED, data={"action": "save"}),
    Rule("comparison:validation", Who.SIGNED_IN),
    # The API
    *each("api:openapi-view openapi-json list_teams models waiting", Who.SIGNED_IN),
    Rule("api:api-root", Who.NOBODY),
    Rule("api:catalog", Who.SIGNED_IN, args="gases"),
    Rule("api:calculate", Who.SIGNED_IN, "POST", data=make_inputs()),
    Rule("api:calculate", Who.VIEWER, "POST", query="team={team}", data=make_inputs()),
    *each("api:designs size_distributions", Who.VIEWER, "GET", TEAM),
    *each("api:design revisions", Who.VIEWER, "GET", DESIGN),
    *each("api:revision sheet report files", Who.VIEWER, "GET", REVISION),
    Rule("api:file", Who.VIEWER, args=f"{REVISION} bill"),
    Rule("api:designs", Who.EDITOR, "POST", TEAM, data={"name": "New", "case": make_inputs()}),
    Rule("api:design", Who.EDITOR, "PATCH", DESIGN, data={"archived": True}),
    Rule("api:revisions", Who.EDITOR, "POST", DESIGN, data={"base_revision": 2, "case": make_inputs(flow=3)}),
    Rule("api:reviews", Who.EDITOR, "POST", REVISION, data={"action": "submit"}),
    # The admin
    Rule("admin:login", Who.ANYONE, "GET POST"),
    *each("admin:index jsi18n password_change_done", Who.ADMINISTRATOR),
    Rule("admin:admin_logentry_changelist", Who.ADMINISTRATOR),
    *each("admin:admin_logentry_change admin_logentry_history", Who.ADMINISTRATOR, "GET", "{log_entry}"),
    Rule("admin:app_list", Who.ADMINISTRATOR, args="materials"),
    Rule("admin:password_change", Who.ADMINISTRATOR, "GET POST"),
    Rule("admin:autocomplete", Who.ADMINISTRATOR, query="app_label=teams&model_name=membership&field_name=team"),
    Rule("admin:auth_user_password_change", Who.ADMINISTRATOR, "GET POST", "{teams_user}"),
]

# Django makes the same routes for each model in the admin. These are the ones that may be there.
ADMIN_MODELS = ["teams_user", "teams_team"] + [
    f"materials_{name}"
    for name in ("gas", "particlecategory", "sizedistribution", "configuration", "platematerial", "measurement")
]
for model in ADMIN_MODELS:
    RULES += each(f"admin:{model}_changelist {model}_add", Who.ADMINISTRATOR, "GET POST")
    RULES += each(f"admin:{model}_history {model}_change", Who.ADMINISTRATOR, "GET POST", f"{{{model}}}")

# Admin routes that lead even the administrator nowhere, or only onward: an address of each, and her answer.
ADMIN_DEAD_ENDS = {
    "admin:logout": ("/admin/logout/", 405),
    "admin:admin_logentry_add": ("/admin/admin/logentry/add/", 403),
    "admin:admin_logentry_delete": ("/admin/admin/logentry/{log_entry}/delete/", 403),
    "admin/admin/logentry/<path:object_id>/": ("/admin/admin/logentry/{log_entry}/", 302),
    "admin:view_on_site": ("/admin/r/0/0/", 404),
    "admin/(?P<url>.*)$": ("/admin/nowhere/", 404),
}
for model in ADMIN_MODELS:
    folder = f"admin/{model.replace('_', '/')}"
    ADMIN_DEAD_ENDS[f"admin:{model}_delete"] = (f"/{folder}/{{{model}}}/delete/", 403)
    ADMIN_DEAD_ENDS[f"{folder}/<path:object_id>/"] = (f"/{folder}/{{{model}}}/", 302)
