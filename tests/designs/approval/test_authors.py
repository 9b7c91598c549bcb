"""Ed enters the numbers. Whatever Eve then does short of changing them, Ed cannot approve them."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from cyclones.errors import InputError
from designs.api.tokens import issue as issue_token
from designs.casefile import write_case
from designs.models import Revision
from designs.sheets.document import revision_document
from materials.models import Configuration
from teams.models import Role
from tests.conftest import add_member
from tests.designs.factories import approve, make_inputs, make_revision, revise


@pytest.fixture
def ed(team):
    return add_member("ed", team, Role.EDITOR)


@pytest.fixture
def eve(team, client):
    user = add_member("eve", team, Role.EDITOR)
    client.force_login(user)
    return user


@pytest.fixture
def first(catalogs, team, ed):
    return make_revision(team, ed)


def post(client, address, base=1, **data):
    assert client.post(address, {"base_revision": base, "token": "once", **data}).status_code == 302


def changes_the_tag(client, first, eve):
    post(client, f"{first.design.get_absolute_url()}details/", name="Kiln", tag="CY-2")


def saves_the_same_inputs(client, first, eve):
    revise(first.design, eve, details={"tag": "CY-2"})


def types_the_flow_in_other_units(client, first, eve):
    revise(first.design, eve, flow="9000 m^3/h")


def restores(client, first, eve):
    revise(first.design, eve, flow=3)
    post(client, f"{first.get_absolute_url()}restore/", base=2)


def changes_them_and_changes_them_back(client, first, eve):
    revise(first.design, eve, flow=3)
    revise(first.design, eve, flow=2.5)


def duplicates_a_duplicate(client, first, eve):
    for _ in range(2):
        post(client, f"{Revision.objects.latest('pk').get_absolute_url()}duplicate/")


def recalculates(client, first, eve):
    Configuration.objects.filter(key="lapple").update(inlet_width=0.2)
    post(client, f"{first.get_absolute_url()}recalculate/?models=default")


def saves_inputs_from_before_a_constant_was_added(client, first, eve):
    stored = {name: json.loads(getattr(first, name)) for name in ("inputs_json", "case_json")}
    for document in stored.values():
        del document["models"]["efficiency_constants"]["turns"]
    Revision.objects.update(**{name: json.dumps(document) for name, document in stored.items()})
    saves_the_same_inputs(client, first, eve)


def exports_and_imports(client, first, eve, path="case.json"):
    file = SimpleUploadedFile("kiln.json", client.get(first.get_absolute_url() + path).content)
    post(client, "/designs/import/", file=file)


def exports_every_value_and_imports(client, first, eve):
    exports_and_imports(client, first, eve, "all-values.json")


def post_to_api(client, first, eve, address, path="case.json", **body):
    body["case"] = json.loads(client.get(first.get_absolute_url() + path).content)
    headers = {"Authorization": f"Bearer {issue_token(eve, 'Tests')}"}
    assert client.post(address, body, content_type="application/json", headers=headers).status_code == 201


def posts_his_export_to_the_api(client, first, eve):
    post_to_api(client, first, eve, f"/api/teams/{first.design.team_id}/designs")


def posts_every_value_into_another_design(client, first, eve):
    other = make_revision(first.design.team, eve, make_inputs(flow=3)).design
    post_to_api(client, first, eve, f"/api/designs/{other.pk}/revisions", "all-values.json", base_revision=1)


def rewords_every_label(client, first, eve):
    inputs = json.loads(client.get(f"{first.get_absolute_url()}all-values.json").content)
    inputs["gas"]["name"], inputs["dust"]["category"] = "Kiln air", "Kiln dust"
    del inputs["stages"][0]["configuration"]
    make_revision(first.design.team, eve, inputs)


def saves_them_as_a_new_design(client, first, eve):
    make_revision(first.design.team, eve, first.inputs)


def saves_them_after_the_catalog_changed(client, first, eve):
    Configuration.objects.filter(key="lapple").update(inlet_width=0.2)
    saves_them_as_a_new_design(client, first, eve)


def posts_what_an_earlier_release_calculated(client, first, eve):
    Revision.objects.update(engine_version="0.9", pressure_drop_pa=1.1 * first.pressure_drop_pa)
    post_to_api(client, first, eve, f"/api/teams/{first.design.team_id}/designs", "all-values.json")


@pytest.mark.parametrize(
    "step",
    [
        changes_the_tag,
        saves_the_same_inputs,
        types_the_flow_in_other_units,
        restores,
        changes_them_and_changes_them_back,
        duplicates_a_duplicate,
        recalculates,
        saves_inputs_from_before_a_constant_was_added,
        exports_and_imports,
        exports_every_value_and_imports,
        posts_his_export_to_the_api,
        posts_every_value_into_another_design,
        rewords_every_label,
        saves_them_as_a_new_design,
        saves_them_after_the_catalog_changed,
        posts_what_an_earlier_release_calculated,
    ],
)
def test_neither_can_approve_while_a_third_person_could(client, first, ed, eve, owner, step):
    step(client, first, eve)
    latest = Revision.objects.latest("pk")
    for person, part in ((ed, "entered this revision's inputs"), (eve, "saved this revision")):
        with pytest.raises(InputError, match=part):
            approve(latest, person)
    assert revision_document(approve(latest, owner)).issue.author == "ed, eve"


def test_in_a_team_of_two_the_one_who_did_not_enter_them_approves(client, first, ed, eve):
    changes_the_tag(client, first, eve)
    with pytest.raises(InputError, match="entered"):
        approve(first.design.latest, ed)
    assert approve(first.design.latest, eve).is_approved


def test_once_eve_changes_the_inputs_ed_may_approve(first, ed, eve, owner):
    assert approve(revise(first.design, eve, flow=2.501), ed).is_approved


def test_the_same_inputs_in_another_team_make_nobody_an_author(client, catalogs, eve, outsider):
    theirs = make_revision(outsider.memberships.get().team, outsider)
    post(client, "/designs/import/", file=SimpleUploadedFile("kiln.json", theirs.inputs_json.encode()), name="Kiln")
    assert Revision.objects.latest("pk").entered_by_id == eve.pk


def test_what_the_catalog_adds_to_an_earlier_releases_inputs_makes_no_new_author(catalogs, team, ed, eve):
    dust = {"category": "Salt", "loading": "5 g/m^3", "sizes": {"mass_median_um": 20, "gsd": 2.5}}
    first = make_revision(team, ed, make_inputs(dust=dust))
    exported, stored = write_case(first.case), json.loads(first.case_json)
    assert revise(first.design, eve, dust=dust | {"melting_temperature": "900 °C"}).entered_by_id == eve.pk
    del stored["gas"]["hazards"], stored["dust"]["abrasiveness"], stored["dust"]["melting_temperature"]
    Revision.objects.filter(pk=first.pk).update(case_json=json.dumps(stored))
    assert make_revision(team, eve, exported).entered_by_id == ed.pk
