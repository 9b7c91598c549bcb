from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.core.exceptions import ValidationError
from django.db import connection

from materials.gases import find_hazards
from materials.gases.mixtures import Species
from materials.models import Gas, ParticleCategory
from tests.reference import service as reference

pytestmark = pytest.mark.usefixtures("catalogs")
GAS_FIELDS = {"lower_flammable_limit": None, "exposure_limit": None, "hazard_source": ""}
DUST_FIELDS = {"abrasiveness": "", "melting_temperature": None, "solid_up_to": None, "service_source": ""}


def test_the_supplied_values_are_those_of_their_sources():
    gases, dusts = Gas.objects.exclude(formula="SO3"), ParticleCategory.objects.in_bulk(field_name="shipped_as")
    burning = dict(gases.exclude(lower_flammable_limit=None).values_list("formula", "lower_flammable_limit"))
    toxic = {gas.formula: gas.exposure_limit * 1e6 for gas in gases.exclude(exposure_limit=None)}
    assert burning == reference.FLAMMABLE_LIMITS
    assert toxic == pytest.approx(reference.EXPOSURE_LIMITS)
    for name, celsius in reference.MELTING_POINTS.items():
        assert dusts[name].melting_temperature == pytest.approx(celsius + 273.15)
    for word, names in reference.ABRASIVENESS.items():
        assert {dusts[name].abrasiveness for name in names} == {word}
    assert all(gas.hazard_source or gas.composition for gas in Gas.objects.all())
    assert all(dust.service_source for dust in dusts.values())


def test_le_chateliers_rule_gives_the_published_limit():
    fuels, limit = reference.CROWL_LOUVAR
    mixture = tuple((Species(f"Fuel {x}", "", 30, "", lower_flammable_limit=own), x) for x, own in fuels)
    assert sum(x for x, _ in fuels) / find_hazards(mixture).flammability == pytest.approx(limit, abs=5e-6)


def test_the_upgrade_gives_what_a_new_installation_has_and_keeps_edits():
    Gas.objects.filter(formula="SO3").delete()  # a new row, which loading adds
    Gas.objects.filter(name="Methane").update(name="Natural gas", source="Ours")
    ParticleCategory.objects.filter(name="Urea").update(name="Prills", density=1300, retired=True)
    ParticleCategory.objects.filter(name="Salt").update(shipped_as=None, **DUST_FIELDS)  # an administrator's own
    expected = [list(model.objects.values()) for model in (Gas, ParticleCategory)]
    Gas.objects.update(**GAS_FIELDS)
    ParticleCategory.objects.update(**DUST_FIELDS)
    import_module("materials.migrations.0005_service_data").fill_in(apps, SimpleNamespace(connection=connection))
    assert [list(model.objects.values()) for model in (Gas, ParticleCategory)] == expected


@pytest.mark.parametrize(("name", "field"), [("Argon", "hazard_source"), ("Humid air", "exposure_limit")])
def test_a_limit_needs_a_source_and_a_pure_gas(name, field):
    gas = Gas.objects.get(name=name)
    gas.exposure_limit, gas.hazard_source = 1e-5, ""
    with pytest.raises(ValidationError) as caught:
        gas.clean()
    assert list(caught.value.message_dict) == [field]
