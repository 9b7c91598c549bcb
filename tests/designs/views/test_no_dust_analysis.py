"""A revision with only a particle density has no overall efficiency."""

import pytest
from pytest_django.asserts import assertContains

from designs.api.tokens import issue
from designs.listing import SORTS
from tests.designs.factories import approve, make_inputs, make_revision, revise

DENSITY_ALONE = {"density": 1600}


@pytest.fixture
def bare(catalogs, team, editor):
    return make_revision(team, editor, make_inputs(dust=DENSITY_ALONE), name="Bare")


def test_it_is_listed_sorted_shown_and_compared(client, bare, design, editor):
    assert bare.design.overall_efficiency is None
    for sort in SORTS:
        assertContains(client.get("/designs/", {"sort": sort}), "No dust analysis")
    revise(design, editor, dust=DENSITY_ALONE)
    pages = [
        bare.get_absolute_url() + path
        for path in ("", "results/", "inputs/", "recalculate/", "recalculate/?models=default", "results.csv")
    ]
    pages += [design.get_absolute_url() + path for path in ("revisions/", "difference/", "revisions/1/restore/")]
    whole = make_revision(design.team, editor)
    pages.append(f"/designs/side-by-side/?design={bare.design_id}&design={whole.design_id}")
    for page in pages:
        text = client.get(page).content.decode()
        assert "Bare" in text or "Kiln cyclone" in text, page
        assert not any(word in text for word in (">None", " None ", "nan ")), page


@pytest.mark.slow
def test_it_is_approved_and_read_through_the_api(client, bare, editor, owner, html_for_pdf):
    headers = {"Authorization": f"Bearer {issue(editor, 'Tests')}"}
    address = f"/api/designs/{approve(bare, owner).design_id}/revisions/1"
    answer = client.get(address, headers=headers).json()
    assert (answer["overall_efficiency"], answer["result"]["likely"]["overall_efficiency"]) == (None, None)
    assert len(answer["result"]["likely"]["cut_size_um"]) == 2
    assert client.get(f"{address}/files/pack", headers=headers).status_code == 200
