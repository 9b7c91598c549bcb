import math
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection

from cyclones.geometry import RATIO_NAMES, Ratios
from materials.catalogs import FILES, load_missing
from materials.models import Configuration, Gas, Measurement, ParticleCategory, PlateMaterial, SizeDistribution
from materials.names import match, suggestion
from tests.reference.published import EULER_TESTS, NIIOGAZ, ROUND_INLET_TESTS, SHAPES, read_grade_tests

pytestmark = pytest.mark.usefixtures("catalogs")


def counts():
    return {model: model.objects.count() for model in FILES}


def test_ships_enough_of_each():
    least = {Gas: 10, ParticleCategory: 20, SizeDistribution: 5, Configuration: 15, PlateMaterial: 3, Measurement: 11}
    assert all(counts()[model] >= count for model, count in least.items())
    steel = PlateMaterial.objects.get(name="Carbon steel")
    assert (steel.density, steel.max_temperature - 273.15) == pytest.approx((7850, 427))


@pytest.mark.parametrize("model", FILES)
def test_every_shipped_row_passes_the_admins_validation(model):
    for row in model.objects.all():
        row.full_clean()
        assert row.source or row.typical


def ratios_of(row):
    return Ratios(*(getattr(row, name) for name in RATIO_NAMES))


def test_configurations_match_the_published_table():
    assert {row.key: ratios_of(row) for row in Configuration.objects.all()} == SHAPES
    for name in NIIOGAZ:
        assert "unverified" in Configuration.objects.get(key=name.lower()).name


def test_measurements_match_the_published_table():
    for row, test in zip(Measurement.objects.filter(cut_size_um=None, lengths="known"), EULER_TESTS, strict=True):
        cyclone, ratios, *figures = test
        assert (row.cyclone, ratios_of(row)) == (cyclone, ratios)
        assert [getattr(row, column) for column in test._fields[2:]] == figures
        assert "Kharoua" in row.source


def test_cut_sizes_are_where_the_published_curves_cross_one_half():
    tests = [test for test in read_grade_tests() if test.cut_size_um]
    for row, test in zip(Measurement.objects.filter(source__contains="Bregolin"), tests, strict=True):
        assert (row.cyclone, ratios_of(row)) == (f"Curve {test.curve}", test.ratios)
        assert (row.gas_density, row.viscosity) == (1.2, 1.81e-5)
        for column in ("rig", "lengths", "diameter_m", "inlet_velocity_m_s", "particle_density"):
            assert getattr(row, column) == getattr(test, column)
        assert row.cut_size_um == pytest.approx(test.cut_size_um, rel=0.005)  # it is shipped to three figures


def test_the_round_inlets_match_the_published_table():
    for row, test in zip(Measurement.objects.filter(inlet_kind="round"), ROUND_INLET_TESTS, strict=True):
        litres_a_minute = row.inlet_velocity_m_s * math.pi / 4 * (row.inlet_width * row.diameter_m) ** 2 * 60_000
        assert (ratios_of(row), row.diameter_m, round(litres_a_minute, 2), row.cut_size_um) == test
        assert row.particle_density == 1000


def test_the_handbook_types_give_back_the_handbooks_figures():
    for name, kind in NIIOGAZ.items():
        cut, drop = Measurement.objects.filter(cyclone=name)
        body_over_inlet = math.pi / 4 / (cut.inlet_height * cut.inlet_width)
        assert cut.cut_size_um == kind.cut_size_um
        assert cut.inlet_velocity_m_s == pytest.approx(3.5 * body_over_inlet, rel=1e-4)
        assert drop.euler_measured * body_over_inlet**2 == pytest.approx(kind.body_velocity_heads, rel=2e-4)


@pytest.mark.parametrize(("name", "key"), [("2D2D", "lapple"), ("conventional", "lapple"), ("TsN-15", "tsn-15")])
def test_shapes_go_by_their_other_names(name, key):
    assert match(name, list(Configuration.objects.all())).key == key


def test_the_upgrade_fills_in_the_new_fields_and_keeps_edits():
    shipped = set(ParticleCategory.objects.filter(combustible=True).values_list("pk", flat=True))
    ParticleCategory.objects.update(combustible=False)
    ParticleCategory.objects.filter(name="Flour").update(name="Rye flour", density=1400)
    Configuration.objects.update(aliases="")
    Configuration.objects.filter(key="parker").update(name="conventional")
    import_module("materials.migrations.0002_shapes_and_measurements").fill_in(apps, None)
    assert set(ParticleCategory.objects.filter(combustible=True).values_list("pk", flat=True)) == shipped
    assert ParticleCategory.objects.get(name="Rye flour").density == 1400
    assert Configuration.objects.get(key="lapple").aliases == "2D2D"


def test_loading_again_keeps_edits_renames_and_retirements():
    ParticleCategory.objects.filter(name="Cement").update(density=3000)
    Gas.objects.filter(name="Argon").update(name="Shield gas")
    Configuration.objects.filter(key="lapple").update(key="2d2d", name="2D2D")
    Measurement.objects.filter(cyclone="Stern").update(cyclone="Stern 1956", retired=True)
    before = {model: list(model.objects.values()) for model in FILES}
    load_missing()
    assert {model: list(model.objects.values()) for model in FILES} == before


def test_loading_adds_what_is_missing_but_yields_to_an_administrators_own_row():
    before = counts()
    ParticleCategory.objects.filter(name__in=["Cement", "Talc"]).delete()
    ParticleCategory.objects.create(name="TALC", density=2800, typical=True)
    load_missing()
    assert counts() == before
    assert ParticleCategory.objects.get(name__iexact="talc").density == 2800


def test_half_a_name_offers_both_shapes_that_it_begins():
    assert (
        suggestion("stairmand", ["stairmand-he", "stairmand-ht", "stern"])
        == " Did you mean “stairmand-he” or “stairmand-ht”?"
    )


def test_an_upgrade_rewords_the_unverified_shapes_and_keeps_their_old_names():
    supplied = Configuration.objects.filter(key="tsn-11")
    fresh = supplied.values().get()
    source = fresh["source"].replace("unverified", "recalled, not read")
    supplied.update(name="TsN-11 (recalled)", aliases="ЦН-11, CN-11", source=source)
    Configuration.objects.filter(key="tsn-15").update(name="Our TsN")
    import_module("materials.migrations.0006_unverified_shapes").reword(apps, SimpleNamespace(connection=connection))
    assert supplied.values().get() == fresh
    assert "TsN-11 (recalled)" in fresh["aliases"]
    assert Configuration.objects.get(key="tsn-15").name == "Our TsN"
