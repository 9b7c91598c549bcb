"""The strength screen with the catalog's data, from a case file to the workshop's files."""

import json
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection

from cyclones import calculate, shape
from cyclones.strength import formulas
from cyclones.strength.screen import find_metal, rate_body
from cyclones.strength.table import CARBON_STEEL, NO_DATA
from designs import report
from designs.casefile import read_case, write_case
from designs.drawings.stages import stage_build
from designs.sheets import files
from designs.sheets.document import case_document
from materials.models import PlateMaterial
from tests.reference.strength import HOLDS

pytestmark = pytest.mark.usefixtures("catalogs")
FAULTS = Path(__file__).parents[1] / "cases" / "faults"
OWN = {"temperatures_c": [20, 100], "stresses_mpa": [77, 70], "moduli_gpa": [199, 191]}


def read(name, **mechanical):
    return read_case(json.loads((FAULTS / f"{name}.json").read_text()) | {"mechanical": mechanical})


def strength_check(result):
    return next(check for check in result.checks if check.key == "strength")


def test_the_catalogs_plate_holds_the_reference_values():
    plates = {name: read("vacuum", material=name).mechanical for name in {row[0] for row in HOLDS}}
    for material, celsius, diameter, plate, *expected in HOLDS:
        d, t, metal = diameter / 1e3, plate / 1e3, find_metal(plates[material], celsius + 273.15)
        built = plates[material].construction(shape("stairmand-he").scaled(d))
        shell, duct = next(rate_body(built, metal)), (d / 2, d / 5, 0.75 * d, t)
        found = (
            *(shell.pressure, shell.vacuum),
            formulas.roof_by_stress(d, d / 2, t, metal.stress),
            formulas.roof_by_deflection(d, d / 2, t, metal.modulus),
            *(formulas.duct_by_stress(*duct, metal.stress), formulas.duct_by_deflection(*duct, metal.modulus)),
        )
        assert [pascals / 1e3 for pascals in found] == pytest.approx(expected, rel=1e-3)


def test_the_engines_carbon_steel_is_the_catalogs():
    assert PlateMaterial.objects.get(name="Carbon steel").strength_table == CARBON_STEEL


def test_vacuum_gets_6_mm_where_4_would_cave_in():
    result = calculate(read("vacuum"))
    assert (result.stages[0].plate_thickness_m, strength_check(result).status) == (0.006, "met")
    assert result.stages[0].vacuum_rating_pa == pytest.approx(51_330, rel=1e-3)
    assert strength_check(calculate(read("vacuum", thickness="4 mm"))).status == "missed"


def test_60_bar_is_rated_for_performance_and_never_for_strength():
    case = read("pressure-60bar")
    result = calculate(case)
    assert result.overall_efficiency and strength_check(result).status == "not checked"
    assert {one.code for one in result.notices if one.severity == "hazard"} == {"pressure_vessel", "flammable_gas"}
    assert "Plate strength (a pressure vessel)" in result.not_checked
    assert "Not rated: a pressure vessel" in [
        line.cells[0].text for line in report.build(case, result, "si").strength.lines
    ]
    assert "at 870.2 psig this" in stage_build(case, result, 0, "us").warnings[0]
    thin = calculate(read("pressure-60bar", thickness="3 mm"))
    assert strength_check(thin).status == "missed"
    assert strength_check(thin).limit == pytest.approx(139_500, rel=2e-3)
    for stage in (*result.stages, *thin.stages):
        assert stage.pressure_rating_pa is stage.vacuum_rating_pa is None


@pytest.mark.slow
@pytest.mark.parametrize(("name", "plate"), [("pressure-60bar", {}), ("vacuum", {"thickness": "4 mm"})])
def test_the_workshops_files_say_that_it_is_not_rated(name, plate):
    document = case_document({}, read(name, **plate), "Test")
    made = [files.patterns(document), files.arrangement(document, "si", 0), files.bill(document, "si")]
    for file in [*made, files.gas_volume(document, 0)]:
        assert b"Not rated for this duty" in file.content, file.name


@pytest.mark.parametrize("typed", ["0.3 bar", "300 mbar(g)", "0.3 barg", "4.351 psig", 30_000])
def test_a_design_pressure_is_gauge_however_it_is_written(typed):
    assert read("vacuum", design_pressure=typed).mechanical.design_pressure == pytest.approx(30e3, rel=1e-4)


@pytest.mark.parametrize("plate", [{}, {"material": "304 SS"}, {"material_strength": OWN}, {"material_strength": {}}])
def test_an_export_of_all_values_keeps_its_strength_whatever_the_catalog_says(plate):
    case = read("vacuum", **plate)
    PlateMaterial.objects.update(strength=OWN | {"stresses_mpa": [5, 5]})
    assert read_case(write_case(case)).mechanical.strength_table == case.mechanical.strength_table


def test_the_administrators_data_is_used_and_so_is_its_absence():
    PlateMaterial.objects.update(strength=OWN)
    assert calculate(read("vacuum", thickness="4 mm")).stages[0].vacuum_rating_pa == pytest.approx(22_810 / 2, rel=1e-3)
    PlateMaterial.objects.update(strength=None)
    assert strength_check(calculate(read("vacuum"))).status == "not checked"


def test_the_migration_fills_in_strength_and_keeps_edits():
    rows = PlateMaterial.objects
    shipped = {row.shipped_as: row.strength_table for row in rows.all()}
    rows.update(strength=None, strength_source="")
    rows.filter(name="Carbon steel").update(name="S235", max_temperature=600, source="Our standard")
    rows.filter(name="Stainless steel 316").update(name="Titanium", density=4500)
    migration = import_module("materials.migrations.0004_plate_strength")
    migration.add_strength(apps, SimpleNamespace(connection=connection))
    assert {row.shipped_as: row.strength_table for row in rows.all()} == shipped | {"Stainless steel 316": NO_DATA}
    assert rows.filter(name="S235", max_temperature=600, source="Our standard").exists()
