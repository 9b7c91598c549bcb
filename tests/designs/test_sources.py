from datetime import timedelta

import pytest
from django.http import Http404
from django.utils import timezone

from designs import sources
from designs.examples import EXAMPLE_INPUTS
from designs.models import Draft
from designs.sources import new_draft, source_or_404
from tests.designs.factories import make_inputs, make_revision, revise


@pytest.fixture
def ask(rf, editor):
    def request(query="", user=editor):
        made = rf.get(f"/?{query}")
        made.user, made.session = user, {}
        return made

    return request


@pytest.fixture
def design(catalogs, team, editor):
    return revise(make_revision(team, editor).design, editor, flow=3.0).design


def test_no_query_gives_a_copy_of_the_worked_example(ask, team):
    source = source_or_404(ask())
    assert (source.inputs, source.team, source.design) == (EXAMPLE_INPUTS, team, None)
    source.inputs["gas"]["name"] = "Argon"
    assert EXAMPLE_INPUTS["gas"]["name"] == "Air"


def test_a_design_gives_its_latest_revision(ask, design):
    source = source_or_404(ask(f"design={design.pk}"))
    assert (source.inputs["flow"], source.revision.number, source.base_number) == (3.0, 2, 2)


def test_work_on_an_old_revision_is_based_on_the_latest(ask, design):
    source = source_or_404(ask(f"design={design.pk}&revision=1"))
    assert (source.inputs["flow"], source.base_number) == ("2.5 m^3/s", 2)


def test_the_query_keeps_its_base_when_someone_else_saves(ask, design, owner):
    query = source_or_404(ask(f"design={design.pk}")).query
    revise(design, owner, flow=4.0)
    source = source_or_404(ask(query))
    assert (source.inputs["flow"], source.base_number) == (3.0, 2)


def test_a_draft_keeps_its_inputs_its_design_and_its_base(ask, design):
    inputs = make_inputs(flow="as typed \x00", tag="CY-9")
    draft = new_draft(ask(), inputs, like=source_or_404(ask(f"design={design.pk}")), details={"client": "Works"})
    source = source_or_404(ask(draft.query))
    assert (source.inputs["flow"], source.design, source.base_number) == ("as typed \x00", design, 2)
    assert source.details == {"name": "Kiln cyclone", "tag": "CY-9", "project": "", "client": "Works", "notes": ""}
    assert source.revision is None


def test_a_draft_is_private(ask, owner):
    with pytest.raises(Http404):
        source_or_404(ask(new_draft(ask(), make_inputs()).query, owner))


def test_a_draft_is_closed_to_someone_who_left_the_team(ask, editor):
    query = new_draft(ask(), make_inputs()).query
    editor.memberships.all().delete()
    with pytest.raises(Http404):
        source_or_404(ask(query))


def test_an_outsider_cannot_open_a_design(ask, design, outsider):
    with pytest.raises(Http404):
        source_or_404(ask(f"design={design.pk}", outsider))


@pytest.mark.parametrize("query", ["draft=x", "design=x", "design=0", "design=²", "design=" + "9" * 30, "design=%00"])
def test_a_garbled_query_is_not_found(ask, query):
    with pytest.raises(Http404):
        source_or_404(ask(query))


def test_old_drafts_are_cleaned_up(ask, owner):
    for days in (31, 29):
        draft = new_draft(ask(user=owner), {"flow": days})
        Draft.objects.filter(pk=draft.query.removeprefix("draft=")).update(created=timezone.now() - timedelta(days))
    new_draft(ask(), {})
    assert [draft.inputs_json for draft in owner.drafts.all()] == ['{"flow":29}']


def test_one_person_keeps_only_so_many_drafts(ask, monkeypatch):
    monkeypatch.setattr(sources, "MAX_DRAFTS", 2)
    for flow in range(4):
        new_draft(ask(), {"flow": flow})
    assert sorted(Draft.objects.values_list("inputs_json", flat=True)) == ['{"flow":2}', '{"flow":3}']
