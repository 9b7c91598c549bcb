import json

import pytest
from django.urls import reverse

from materials.catalogs import FILES
from materials.models import Configuration, Gas, Measurement, ParticleCategory, PlateMaterial, SizeDistribution

NEON = {
    "name": "Neon",
    "molar_mass": "20,18",
    "reference_viscosity": "29.7",
    "reference_temperature": "0",
    "sutherland_constant": "56",
}
SIZES = {"mass_median_um": 10, "gsd": 2}


@pytest.fixture
def client(client, administrator, catalogs):
    client.force_login(administrator)
    return client


def url(model, view, *args):
    return reverse(f"admin:materials_{model._meta.model_name}_{view}", args=args)


def change(client, row, **changes):
    """Submits the row's form as it is shown, with some fields typed over."""
    address = url(type(row), "change", row.pk)
    shown = {field.name: field.value() for field in client.get(address).context["adminform"].form}
    return client.post(address, {key: value for key, value in (shown | changes).items() if value not in (None, False)})


def errors(response):
    return response.context["adminform"].form.errors


@pytest.mark.parametrize("model", FILES)
def test_saving_an_untouched_form_changes_nothing(client, model):
    before = list(model.objects.values())
    assert client.get(url(model, "changelist")).status_code == 200
    for row in (model.objects.first(), model.objects.last()):
        assert change(client, row).status_code == 302
    assert list(model.objects.values()) == before


@pytest.mark.parametrize("model", FILES)
def test_an_empty_form_is_refused(client, model):
    assert errors(client.post(url(model, "add"), {}))


def test_values_are_typed_in_everyday_units_and_stored_in_si(client):
    assert "Reference viscosity (µPa·s)" in client.get(url(Gas, "add")).text
    client.post(url(Gas, "add"), NEON)
    neon = Gas.objects.get(name="Neon")
    assert (neon.molar_mass, neon.reference_viscosity, neon.reference_temperature) == (20.18, 29.7e-6, 273.15)
    change(client, PlateMaterial.objects.get(name="Carbon steel"), max_temperature="212 °F")
    assert PlateMaterial.objects.get(name="Carbon steel").max_temperature == 373.15


@pytest.mark.parametrize(
    ("typed", "field", "words"),
    [
        ({"molar_mass": ""}, "molar_mass", "needs its molar mass"),
        ({"molar_mass": "nan"}, "molar_mass", "not a number"),
        ({"molar_mass": "0.02018"}, "molar_mass", "from 1 to 500"),
        ({"reference_viscosity": "2.97e-5"}, "reference_viscosity", "from 1 to 200 µPa·s"),
        ({"sutherland_constant": ""}, "sutherland_constant", "all three"),
        ({"min_temperature": "100", "max_temperature": "50"}, "max_temperature", "above the lowest"),
        ({"name": "air"}, "name", "already stands for Air"),
        ({"formula": "N₂"}, "formula", "already stands for Nitrogen"),
        ({"coolprop_fluid": "Noen"}, "coolprop_fluid", "Did you mean “Neon”"),
        ({"coolprop_fluid": "Argon"}, "molar_mass", "39.948"),
        ({"composition": '{"N2": 1}'}, "molar_mass", "Leave this blank"),
        ({"composition": '{"N2": 0.5}'}, "composition", "add up to 1"),
        ({"composition": '{"N2": NaN}'}, "composition", "from 0 to 1"),
        ({"composition": "[" * 100_000}, "composition", "valid JSON"),
    ],
)
def test_refuses_a_bad_gas(client, typed, field, words):
    assert words in errors(client.post(url(Gas, "add"), NEON | typed))[field][0]


@pytest.mark.parametrize(
    ("model", "typed", "field", "words"),
    [
        (ParticleCategory, {"density": "-1"}, "density", "from 50 to 25000 kg/m³"),
        (ParticleCategory, {"density": "1,500"}, "density", "could mean"),
        (ParticleCategory, {"source": "", "typical": False}, "source", "typical"),
        (ParticleCategory, {"name": "cement"}, "__all__", "has this name"),
        (Configuration, {"outlet_diameter": "1.2"}, "outlet_diameter", "narrower than the body"),
        (Configuration, {"vortex_finder_length": "3.9"}, "vortex_finder_length", "through the cone"),
        (Configuration, {"key": "Lapple"}, "key", "already stands for"),
        (SizeDistribution, {"sizes": json.dumps(SIZES | {"gsd": 0.5})}, "sizes", "gsd: Must be from"),
        (SizeDistribution, {"sizes": "[1]"}, "sizes", "JSON object"),
        (SizeDistribution, {"name": "sinnott example"}, "name", "has this name"),
        (Measurement, {"euler_measured": ""}, "euler_measured", "or both"),
        (Measurement, {"cut_size_um": "2"}, "particle_density", "needs this"),
        (Measurement, {"source": ""}, "source", "who measured"),
    ],
)
def test_refuses_a_bad_edit(client, model, typed, field, words):
    assert words in errors(change(client, model.objects.first(), **typed))[field][0]


def test_mixtures_follow_a_renamed_gas(client):
    change(client, Gas.objects.get(name="Air"), name="Plant air")
    assert Gas.objects.get(name="Humid air").composition == {"Plant air": 0.9885, "H2O": 0.0115}


def test_a_teams_distribution_is_not_shown(client, team):
    own = SizeDistribution.objects.create(team=team, name="Secret kiln dust", sizes=SIZES)
    assert "Secret" not in client.get(url(SizeDistribution, "changelist")).text
    assert "Secret" not in client.get(url(SizeDistribution, "change", own.pk), follow=True).text
    client.post(url(SizeDistribution, "changelist"), {"action": "retire", "_selected_action": own.pk})
    own.refresh_from_db()
    assert not own.retired


def test_shipped_rows_are_retired_and_own_rows_can_be_deleted(client):
    cement, own = ParticleCategory.objects.get(name="Cement"), ParticleCategory.objects.create(name="Own", density=900)
    assert client.post(url(ParticleCategory, "delete", cement.pk), {"post": "yes"}).status_code == 403
    client.post(url(ParticleCategory, "delete", own.pk), {"post": "yes"})
    assert not ParticleCategory.objects.filter(name="Own").exists()
    for action, retired in (("retire", [cement]), ("reinstate", [])):
        client.post(url(ParticleCategory, "changelist"), {"action": action, "_selected_action": cement.pk})
        assert list(ParticleCategory.objects.filter(retired=True)) == retired


def test_a_plates_strength_is_typed_as_lines(client):
    row = PlateMaterial.objects.get(name="Carbon steel")
    for typed, words in (("20 154", "Line 1 needs three"), ("20 x 1", "Line 1:"), ("99 1 1\n20 1 1", "must rise")):
        assert words in errors(change(client, row, strength=typed))["strength"][0]
    assert "strength_source" in errors(change(client, row, strength_source=""))
    change(client, row, strength="20\t114\t202\r\n\r\n343, 114, 180,5")
    row.refresh_from_db()
    assert row.strength == {"temperatures_c": [20, 343], "stresses_mpa": [114, 114], "moduli_gpa": [202, 180.5]}
