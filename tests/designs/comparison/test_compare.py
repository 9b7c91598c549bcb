import json

import pytest
from django.urls import reverse

from cyclones.case import Models
from cyclones.models.registry import EFFICIENCY_MODELS, PRESSURE_DROP_MODELS
from designs.casefile import read_case
from designs.models import Draft
from materials.models import Gas
from tests.designs.factories import make_inputs, make_revision

pytestmark = pytest.mark.usefixtures("catalogs")


def address(revision):
    return f"{reverse('comparison:compare')}?design={revision.design_id}"


def test_it_lists_every_model_with_its_standing(client, team, viewer, editor):
    client.force_login(viewer)
    page = client.get(address(make_revision(team, editor))).text
    for model in (*EFFICIENCY_MODELS.values(), *PRESSURE_DROP_MODELS.values()):
        assert (f'<th scope="row">{model.name}</th>' in page) == (model.key != "measured-curve")
    assert "Lorenz (reconstructed)" in page
    assert "Use Mothes-Löffler" in page
    assert "confidence" not in page
    assert page.index(">Consensus</th>") < page.index(">Mothes-Löffler</th>") < page.index(">Clift</th>")
    assert "21.6 %" in page


def test_it_copes_with_axial_vanes_and_no_dust_analysis(client, team, editor):
    stages = [{"configuration": "lapple", "diameter": "9 in", "parallel": 24, "inlet": "axial"}]
    inputs = make_inputs(stages=stages, models=None) | {"dust": {"density": 2500}}
    draft = Draft.objects.create(user=editor, team=team, details_json="{}", inputs_json=json.dumps(inputs))
    client.force_login(editor)
    page = client.get(f"{reverse('comparison:compare')}?draft={draft.pk}").text
    assert "need the dust's sizes" in page
    assert 'value="efficiency:muschelknautz"' in page
    assert 'value="efficiency:mothes-loeffler"' not in page
    assert "Use the default models" not in page


@pytest.mark.parametrize(
    ("models", "use", "keys"),
    [
        ({}, "pressure_drop:stairmand", ("consensus", "stairmand", "briggs")),
        ({}, "pressure_drop:lorenz", ("consensus", "lorenz", None)),
        ({"efficiency": "lapple", "pressure_drop": "lorenz"}, "default", ("consensus", "barth", "briggs")),
    ],
)
def test_a_chosen_model_keeps_the_loading_factor_that_the_table_showed(client, team, editor, models, use, keys):
    inputs = json.dumps(make_inputs() | {"models": models})
    draft = Draft.objects.create(user=editor, team=team, details_json="{}", inputs_json=inputs)
    client.force_login(editor)
    client.post(f"{reverse('comparison:compare')}?draft={draft.pk}", {"use": use})
    assert read_case(json.loads(Draft.objects.exclude(pk=draft.pk).get().inputs_json)).models == Models(*keys)


def test_it_checks_ownership(client, team, editor, outsider):
    client.force_login(outsider)
    assert client.get(address(make_revision(team, editor))).status_code == 404


def test_a_saved_revision_shows_its_stored_numbers(client, team, editor, monkeypatch):
    monkeypatch.setattr("designs.charts.compare.compare_chart", lambda result: "")  # it takes a second
    revision = make_revision(team, editor)
    Gas.objects.filter(name="Air").update(retired=True)
    client.force_login(editor)
    assert client.get(address(revision)).context["report"].result == revision.result


def test_choosing_a_model_opens_it_in_the_workbench_without_the_old_constants(client, team, editor):
    models = {"efficiency": "barth", "pressure_drop": "stairmand", "loading_factor": "briggs"}
    revision = make_revision(team, editor, make_inputs(models=models))
    client.force_login(editor)
    response = client.post(address(revision), {"use": "pressure_drop:lorenz"})
    draft = Draft.objects.get()
    assert response.url == f"{reverse('workbench:new')}?draft={draft.pk}"
    assert draft.design == revision.design
    expected = {"efficiency": "barth", "pressure_drop": "lorenz", "efficiency_constants": {"wall_friction": 0.005}}
    assert json.loads(draft.inputs_json)["models"] == expected


def test_a_draft_that_cannot_be_rated_says_why(client, team, editor):
    draft = Draft.objects.create(
        user=editor, team=team, details_json="{}", inputs_json=json.dumps(make_inputs(flow=-1))
    )
    client.force_login(editor)
    assert "flow: Must be above zero" in client.get(f"{reverse('comparison:compare')}?draft={draft.pk}").text
