import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from materials.models import Configuration
from tests.designs.factories import make_inputs, make_revision


@pytest.fixture
def url(design):
    return reverse("designs:recalculate", args=[design.pk, 1])


def narrow_the_inlet():
    Configuration.objects.filter(key="lapple").update(inlet_width=0.2)


def test_nothing_changes_while_nothing_has_changed(client, url):
    assertContains(client.get(url), "Nothing would change")


def test_it_shows_what_a_catalog_edit_would_change_and_saves_only_when_asked(client, url, design):
    narrow_the_inlet()
    page = client.get(url)
    assertContains(page, "+5 m/s")  # 2.5 m³/s through 0.1 m², not 0.125 m²
    assert page.text.index("Not checked:") < page.text.index("as a new revision")
    assert design.latest.number == 1

    client.post(url, page.context["form"].initial)
    velocities = [revision.result.stages[0].inlet_velocity_m_s for revision in design.revisions.order_by("number")]
    assert velocities == pytest.approx([20, 25])


def test_it_names_an_input_that_the_catalog_has_lost(client, url):
    Configuration.objects.filter(key="lapple").delete()
    assertContains(client.get(url), "stages[0].configuration")


def test_a_viewer_may_look_but_not_save(client, url, viewer):
    narrow_the_inlet()
    client.force_login(viewer)
    assertNotContains(client.get(url), "as a new revision")
    assert client.post(url, {"base_revision": 1, "token": "a"}).status_code == 403


def test_a_revision_that_rests_on_a_loading_limit_offers_the_default_model(client, team, editor, revision):
    assertNotContains(client.get(revision.get_absolute_url()), "rests on a loading limit")
    dust = {"density": 2200, "loading": "50 g/m^3", "sizes": {"mass_median_um": 20, "gsd": 3}}
    models = {"efficiency": "muschelknautz", "pressure_drop": "muschelknautz"}
    loaded = make_revision(team, editor, make_inputs(dust=dust, models=models))
    address = f"{loaded.get_absolute_url()}recalculate/?models=default"
    assertContains(client.get(loaded.get_absolute_url()), address)

    page = client.post(address, client.get(address).context["form"].initial, follow=True)
    assertNotContains(page, "rests on a loading limit")
    saved = loaded.design.latest.case.models
    assert (saved.efficiency, saved.pressure_drop, saved.loading_factor) == ("consensus", "barth", "briggs")
    assert loaded.design.revisions.get(number=1).case.models.efficiency == "muschelknautz"
