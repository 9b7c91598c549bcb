import math
import re
from dataclasses import fields
from pathlib import Path

import pytest

from cyclonedesk.commands.cases import load
from cyclones import case as engine
from cyclones.assessment.permits import Basis
from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.fittings.mechanical import Mechanical
from cyclones.inlet import Inlet
from cyclones.sizes import LogNormal
from designs.casefile import parse, pin, read_case, schema, write_case
from materials.models import Configuration, Gas, PlateMaterial, SizeDistribution
from tests.designs.casefile.samples import DUTY, EVERYTHING, LAPPLE, changed
from tests.reference.caped import PROBLEMS, assert_as_caped

pytestmark = pytest.mark.usefixtures("catalogs")


def read(changes, team=None):
    return read_case(changed(changes), team)


def test_reads_the_reference_cases(case_files):
    cases = [load(path) for path in case_files.glob("*.json")]
    assert len(cases) >= 5
    assert [case.warnings for case in cases] == [()] * len(cases)


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_caped_problems_from_their_case_files(case_files, name):
    assert_as_caped(calculate(load(case_files / f"{name}.json")), name)


def test_the_manuals_examples_calculate():
    manual = (Path(__file__).parents[3] / "docs/case-files.md").read_text("utf-8")
    examples = re.findall(r"```json\n(.*?)```", manual, re.DOTALL)
    assert examples
    for example in examples:
        assert 0.5 < calculate(read_case(parse(example))).overall_efficiency < 1


@pytest.mark.parametrize(
    ("section", "attributes"),
    [
        (schema.MeasuredCurveSection, engine.MeasuredCurve),
        (schema.ModelsSection, engine.Models),
        (schema.StageSection, engine.Stage),
        (schema.TargetsSection, engine.Targets),
        (schema.LimitsSection, engine.Limits),
        (schema.OperatingSection, engine.Operating),
        (schema.CalibrationSection, engine.Calibration),
        (schema.MechanicalSection, Mechanical),
        (schema.PricesSection, engine.Prices),
        (schema.FanSection, engine.Fan),
        (schema.InletSection, Inlet),
        (schema.BasisSection, Basis),
    ],
)
def test_the_keys_are_the_engines_attributes(section, attributes):
    assert set(section.model_fields) - {"dimensions", "reference_oxygen"} == {
        field.name for field in fields(attributes)
    } - {"reference_oxygen"}


def test_resolves_every_section():
    case = read_case(EVERYTHING)
    assert case.gas.name == "70 % N2, 15 % CO2, 15 % H2O"
    assert (case.dust.category, case.dust.density, case.dust.sizes.first) == ("Cement", 3150, LogNormal(20, 3))
    assert case.dust.loading * case.flow == pytest.approx(60 / 3600)
    assert case.operating.min_flow * case.gas.density == pytest.approx(6000 / 3600)
    assert case.stages[0].configuration == "Stairmand high efficiency"
    assert case.targets == engine.Targets(efficiency=0.9, at_size=1e-5)
    assert (case.limits.max_outlet_loading, case.limits.max_normal_outlet_loading) == (None, 9e-4)
    assert (case.mechanical.material_density, case.mechanical.thickness) == (7900, 0.004)
    assert calculate(case).efficiency_at_size == pytest.approx(0.9, abs=0.002)


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("format", 3, "newer release"),
        ("format", None, "required"),
        ("format", True, "not true"),
        ("flwo", 2, "Did you mean “flow”"),
        ("gas.temprature", 300, "Did you mean “temperature”"),
        ("stages[0].colour", "red", "The keys here are: configuration"),
        ("gas", "Air", "Must be an object"),
        ("stages", {"configuration": "lapple"}, "Must be a list"),
        ("stages", DUTY["stages"] * 7, "at most 6"),
        ("flow", True, "not true"),
        ("flow", math.nan, "finite"),
        pytest.param("flow", 10**400, "so large a number", id="huge"),
        ("flow", "2 kg", "not a unit of gas flow"),
        ("flow", "-2 kg/s", "above zero"),
        ("stages[0].parallel", 2.5, "whole number"),
        ("stages[0].match_outlet_velocity", 1, "true or false"),
        ("stages[0].configuration", "stairmand", "Did you mean “stairmand-h"),
        ("stages[0].configuration", None, "seven ratios"),
        ("gas.name", "Nitrogn", "Did you mean “Nitrogen”"),
        ("gas.name", "A\x00ir", "control characters"),
        ("gas.name", None, "Name the gas"),
        ("gas.temperature", "-300 degC", "above zero"),
        ("gas.pressure", None, "or the site's altitude"),
        ("gas.pressure", "-20 mbar", "gauge unit"),
        ("gas.pressure", "-2 barg", "perfect vacuum"),
        ("gas.altitude", "20 km", "-500 to 6000 m"),
        ("gas.density", 0, "above zero"),
        ("gas.density", 998, "liquid"),
        ("gas.composition", {"N2": 1}, "not both"),
        ("gas.relative_humidity", 50, "0.5 means"),
        ("gas.relative_humidity", 1, "that humid"),
        ("dust.density", None, "or a category"),
        ("dust.loading", None, "required"),
        ("dust.sizes.gsd", 0.5, "from 1.01"),
        ("limits.max_outlet_loading", "-5 mg/Nm3", "above zero"),
        ("mechanical.material", "Unobtainium", "It has: .*Carbon steel"),
        ("mechanical.rotation", "left", "'clockwise' or"),
        ("tag", "x" * 61, "at most 60"),
    ],
)
def test_refuses_on_the_right_field(path, value, words):
    with pytest.raises(InputError, match=words) as caught:
        read({path: value})
    assert [problem.field for problem in caught.value.problems] == [path]


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"gas.name": "Water", "gas.temperature": "20 degC"}, "gas.temperature", "liquid"),
        ({"gas.name": None, "gas.density": 1}, "gas.viscosity", "both"),
        ({"gas.name": None, "gas.composition": {"N2": 79, "O2": 0.21}}, "gas.composition.N2", "0.21 is 21 %"),
        ({"gas.name": None, "gas.composition": {"N2": 0.7, "O2": 0.2}}, "gas.composition", "not 0.9"),
        ({"gas.name": None, "gas.composition": {"N2": 0.5, "nitrogen": 0.5}}, "gas.composition.nitrogen", "twice"),
        ({"gas.name": None, "gas.composition": {"Humid air": 1}}, "gas.composition.Humid air", "mixture itself"),
        ({"gas.name": "Humid air", "gas.relative_humidity": 0.1}, "gas.relative_humidity", "already holds"),
        ({"flow": None, "dust.loading": "30 kg/h"}, "dust.loading", "the unknown"),
        ({"flow": 0, "dust.loading": "30 kg/h"}, "flow", "above zero"),
        (
            {"limits": {"max_outlet_loading": "5 mg/Nm3", "max_normal_outlet_loading": 1e-5}},
            "limits.max_outlet_loading",
            "only one",
        ),
    ],
)
def test_refuses_what_does_not_go_together(changes, field, words):
    with pytest.raises(InputError, match=words) as caught:
        read(changes)
    assert [problem.field for problem in caught.value.problems] == [field]


def test_reports_the_problems_of_every_section_at_once():
    changes = {"gas.name": "Ari", "flow": "2 m", "dust.sizes.gsd": 1, "stages[0].configuration": "x", "limits.y": 1}
    with pytest.raises(InputError) as caught:
        read(changes)
    assert {problem.field for problem in caught.value.problems} == set(changes)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"gas.density": 1.2}, "density of 1.2 kg/m³ is used, but Air has 0.94"),
        ({"gas.density": 0.95, "gas.viscosity": 1.8e-5}, "viscosity of 18 µPa·s is used"),
        ({"gas.pressure": "1 atm", "gas.altitude": 2000}, "at this altitude is 21.8 kPa"),  # 101.325 − 79.495
        ({"gas.pressure": "50 mbar"}, "Was a gauge pressure meant"),
        ({"gas.temperature": 150}, "150 K, which is -123"),
        ({"gas.name": "Offgas", "gas.pressure": "30 bar", "gas.density": 30, "gas.viscosity": 2e-5}, "ideal gas"),
        ({"gas.name": "Flue gas", "gas.temperature": "70 degC"}, "dew point"),
        ({"dust.category": "Cement", "dust.density": 1400}, "bulk density"),
        ({"stages[0].ratios": LAPPLE | {"outlet_diameter": 0.4}}, "labelled Lapple, but its own ratios differ"),
    ],
)
def test_warns(changes, words):
    [warning] = read(changes).warnings
    assert words in warning


def test_values_beside_a_name_are_used_and_the_name_is_a_label():
    case = read(
        {
            "gas": {"name": "Offgas", "temperature": 300, "pressure": 1e5, "density": 1.5, "viscosity": 2e-5},
            "dust.category": "Our product",
            "dust.sizes.name": "Sample 4",
            "stages[0]": {"configuration": "Vendor's shape", "ratios": LAPPLE | {"total_height": 5}, "diameter": 1},
        }
    )
    assert case.gas == engine.Gas(300, 1e5, 1.5, 2e-5, "Offgas")
    assert case.dust == engine.Dust(2500, 0.005, LogNormal(15, 2.5), "Our product", "Sample 4")
    assert (case.stages[0].configuration, case.stages[0].ratios.total_height) == ("Vendor's shape", 5)
    assert case.warnings == ()


@pytest.mark.parametrize(
    ("changes", "keys"),
    [
        ({}, ("consensus", "barth", "briggs")),
        ({"dust.loading": "50 g/m3", "flow": 0.3}, ("consensus", "barth", "briggs")),
        ({"models.efficiency": "lapple"}, ("lapple", "barth", "briggs")),
        ({"models.pressure_drop": "barth"}, ("consensus", "barth", None)),
        ({"models.loading_factor": "none"}, ("consensus", "barth", None)),
        ({"models.loading_factor": "smolik"}, ("consensus", "barth", "smolik")),
        ({"calibration": {"efficiency_model": "lorenz", "pressure_drop_model": "core"}}, ("lorenz", "core", None)),
    ],
)
def test_absent_models_are_the_default(changes, keys):
    case = read(changes)
    assert case.models == engine.Models(*keys)
    assert read_case(write_case(case)).models == case.models
    assert read_case(pin(changed(changes), case)).models.loading_factor == case.models.loading_factor


def test_a_measured_curve_is_used_unless_a_model_is_named():
    assert read_case(changed({"models.efficiency": None}, EVERYTHING)).models.efficiency == "measured-curve"


def test_a_density_is_enough_for_a_dust():
    case = read({"dust": {"density": 2500}})
    assert case.dust == engine.Dust(2500, 0, None)
    assert read_case(write_case(case)) == case
    assert pin(changed({"dust": {"density": 2500}}), case)["dust"] == {"density": 2500}


@pytest.mark.parametrize(
    ("dust", "burns"),
    [
        *(({"category": name}, True) for name in ("Flour", "Wood dust", "Sugar", "Coal", "Aluminium powder")),
        ({"category": "Flour", "density": 1500}, True),
        ({"category": "Cement"}, False),
        ({"density": 900, "combustible": True}, True),
        ({"category": "Coal", "combustible": False}, False),
    ],
)
def test_a_dust_is_combustible_if_the_file_or_the_catalog_says_so(dust, burns):
    case = read({"dust": dust})
    assert case.dust.combustible is read_case(write_case(case)).dust.combustible is burns


def test_reads_a_fan_and_an_inlet_velocity():
    fan = {"flows": [0, "3600 m3/h"], "pressures": ["10 in w.g.", "1 kPa"], "duct_loss": "2 mbar", "duct_flow": 1}
    case = read({"flow": None, "fan": fan, "targets.inlet_velocity": "3000 fpm"})
    assert case.fan == engine.Fan((0, 1), (2490.8891, 1000), 200, 1)
    assert case.targets.inlet_velocity == 15.24
    assert read_case(write_case(case)) == case


@pytest.mark.parametrize("fractions", [[0.1, 0.6, 1], [10, 60, 100], [1, 0.9, 0.4], [0, 0.1, 0.6, 1]])
def test_cumulative_fractions_get_a_hint(fractions):
    with pytest.raises(InputError, match=r"dust\.sizes\.mass_fractions: These look cumulative"):
        read({"dust.sizes": {"edges_um": [0, 5, 20, 80], "mass_fractions": fractions}})


@pytest.mark.parametrize("fractions", [[5, 10, 85], [0.2, 0.4, 0.6], [0.9, 0.1, 0.9]])
def test_other_wrong_fractions_get_no_such_hint(fractions):
    with pytest.raises(InputError) as caught:
        read({"dust.sizes": {"edges_um": [0, 5, 20, 80], "mass_fractions": fractions}})
    assert "look cumulative" not in str(caught.value)


def test_a_team_sees_its_own_distributions_first_and_no_other_teams(team):
    SizeDistribution.objects.create(team=team, name="Typical fly ash", sizes={"mass_median_um": 7, "gsd": 2})
    SizeDistribution.objects.create(team=team, name="Kiln 1-2", sizes={"mass_median_um": 9, "gsd": 2})
    assert read({"dust.sizes": {"name": "typical fly ash"}}, team).dust.sizes == LogNormal(7, 2)
    assert read({"dust.sizes": {"name": "Typical fly ash"}}).dust.sizes == LogNormal(20, 3)
    with pytest.raises(InputError, match="Did you mean “Kiln 1-2”"):
        read({"dust.sizes": {"name": "Kiln 12"}}, team)
    with pytest.raises(InputError, match="no size distribution called") as caught:
        read({"dust.sizes": {"name": "Kiln 1-2"}})
    assert str(caught.value).count("Kiln") == 1


def test_renamed_and_retired_rows_still_resolve_with_a_warning():
    Gas.objects.filter(name="Air").update(name="Plant air")
    Configuration.objects.filter(key="lapple").update(retired=True)
    renamed, retired = read({}).warnings
    assert "“Air” is now called “Plant air”" in renamed
    assert "“Lapple” has been retired" in retired


def test_a_thickness_may_be_a_gauge_of_its_material():
    inputs = changed({"mechanical.thickness": "10 GA"})
    assert pin(inputs, read_case(inputs))["mechanical"]["thickness"] == pytest.approx(0.1345 * 0.0254)
    stainless = read({"mechanical": {"thickness": "10 gauge", "material": "Stainless steel 304"}})
    assert stainless.mechanical.thickness == pytest.approx(9 / 64 * 0.0254, rel=1e-3)
    with pytest.raises(InputError, match=r"mechanical\.thickness: There is no 10 gauge for Aluminium"):
        read({"mechanical": {"thickness": "10 ga", "material": "Aluminium 5052"}})


def test_the_default_plate_follows_the_catalog():
    PlateMaterial.objects.filter(name="Carbon steel").update(max_temperature=650)
    assert read({}).mechanical.material_max_temperature == 650
