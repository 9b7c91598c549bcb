import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from cyclones.errors import InputError
from cyclones.geometry import Ratios
from cyclones.inlet import Inlet
from materials.shapes.store import keep_shape, shapes_of
from teams.models import Team

pytestmark = pytest.mark.usefixtures("catalogs")
RATIOS, VANES = Ratios(0.5, 0.2, 0.5, 0.6, 1.5, 3, 0.3), Inlet("axial", vanes=6)


def test_a_shape_is_kept_once_with_its_inlet(team, editor):
    kept = keep_shape(team, editor, " Tube  9 ", RATIOS, VANES)
    assert keep_shape(team, editor, "tube 9", RATIOS, VANES) == kept
    assert [(row.name, row.ratios, row.inlet) for row in shapes_of(team)] == [("Tube 9", RATIOS, VANES)]
    assert not shapes_of(Team.objects.create(name="Others"))


@pytest.mark.parametrize(
    ("name", "words"),
    [(" ", "a name"), ("x" * 101, "at most"), ("a\x00", "control"), ("2d2d", "catalog's Lapple"), ("TUBE", "another")],
)
def test_refuses_a_name(team, editor, name, words):
    keep_shape(team, editor, "Tube", RATIOS, VANES)
    with pytest.raises(InputError, match=words) as caught:
        keep_shape(team, editor, name, RATIOS)
    assert caught.value.field == "name"


def test_refuses_a_shape_that_cannot_exist_and_a_viewer(team, editor, viewer):
    with pytest.raises(InputError, match=r"ratios\.outlet_diameter"):
        keep_shape(team, editor, "Open", Ratios(0.5, 0.2, 1.5, 0.6, 1.5, 3, 0.3))
    with pytest.raises(PermissionDenied):
        keep_shape(team, viewer, "Tube", RATIOS)


def test_the_page_lists_and_retires_only_the_teams_own(client, team, editor, viewer):
    shape = keep_shape(team, editor, "<b>Tube</b>", RATIOS, VANES)
    theirs = Team.objects.create(name="Others").shapes.create(name="Secret", **vars(RATIOS))
    client.force_login(viewer)
    page = client.get(reverse("shapes:list")).text
    assert "&lt;b&gt;Tube" in page
    assert "6 straight axial vanes at 25°" in page
    assert "Secret" not in page
    assert client.post(reverse("shapes:retire", args=[shape.pk])).status_code == 403
    client.force_login(editor)
    assert client.post(reverse("shapes:retire", args=[theirs.pk])).status_code == 404
    for data, retired in (({}, True), ({}, True), ({"restore": ""}, False)):
        client.post(reverse("shapes:retire", args=[shape.pk]), data)
        assert shapes_of(team).get().retired == retired
