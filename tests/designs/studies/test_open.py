import json

from django.urls import reverse

from designs.examples import EXAMPLE_INPUTS, SINNOTT
from designs.models import Draft
from designs.saving import save_revision


def saved(team, editor):
    return save_revision(team=team, author=editor, inputs=SINNOTT, details={}, reason="First", token="a").design


def test_opens_a_draft_that_revises_the_same_design(study, team, editor):
    design = saved(team, editor)
    response = study.client.post(f"{reverse('studies:open')}?design={design.pk}", {"case": json.dumps(EXAMPLE_INPUTS)})
    draft = Draft.objects.get()
    assert response["Location"] == f"{reverse('workbench:new')}?draft={draft.pk}"
    assert (draft.design, json.loads(draft.inputs_json)) == (design, EXAMPLE_INPUTS)


def test_checks_ownership(study, team, editor, outsider):
    design = saved(team, editor)
    study.client.force_login(outsider)
    assert study.client.post(f"{reverse('studies:open')}?design={design.pk}", {"case": "{}"}).status_code == 404
    for name in ("size", "range", "screen", "optimize"):
        assert study.client.get(reverse(f"studies:{name}"), {"design": design.pk}).status_code == 404


def test_rejects_get_and_what_is_no_case_file(study):
    assert study.client.get(reverse("studies:open")).status_code == 405
    assert study.client.post(reverse("studies:open"), {"case": "[1"}).status_code == 400
