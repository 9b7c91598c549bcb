"""The service checks, from a case file to its result and its report."""

import json

import pytest

from cyclones import calculate
from cyclones.errors import InputError
from designs.casefile import read_case, write_case
from designs.examples import EXAMPLE_INPUTS
from designs.report import Report
from designs.report.text import as_text
from materials.models import Gas, ParticleCategory
from tests.reference import service as reference

pytestmark = pytest.mark.usefixtures("catalogs")
FAULTS = ("acid-dew", "erosion", "syngas", "urea-molten", "big-lumps", "shape-pinhole")
ALWAYS = ("Supports", "Explosion protection")


@pytest.fixture
def read(case_files):
    def read(name, **changes):
        inputs = json.loads((case_files / f"faults/{name}.json").read_text()) if name else dict(EXAMPLE_INPUTS)
        for key, values in changes.items():
            inputs[key] = inputs.get(key, {}) | values if isinstance(values, dict) else values
        return read_case(inputs)

    return read


@pytest.fixture
def rate(read):
    return lambda name="", **changes: calculate(read(name, **changes), spread=False)


def check(result, key):
    return next((one for one in result.checks if one.key == key), None)


def notices(result):
    return {notice.code: notice for notice in result.notices}


def unchecked(result):
    return [text for text in result.not_checked if text not in ALWAYS]


def mixture(temperature, **shares):
    return {"name": None, "composition": {"N2": 1 - sum(shares.values()), **shares}, "temperature": f"{temperature} °C"}


@pytest.mark.parametrize("gas", [{}, {"temperature": "20 °C", "pressure": "-3 kPa(g)"}, {"name": "Humid air"}])
def test_an_ordinary_duty_gains_nothing_to_read(rate, gas):
    result = rate(gas=gas)
    assert (result.warnings, unchecked(result), result.acid_dew_point_k) == ((), [], None)
    assert (check(result, "acid_dew_point"), check(result, "melting")) == (None, None)
    assert check(result, "dust_outlet").status == "met"


def test_flue_gas_below_its_acid_dew_point_misses(rate):
    result = rate("acid-dew")
    assert result.acid_dew_point_k == pytest.approx(142.2 + 273.15, abs=0.05)
    assert check(result, "acid_dew_point").missed
    assert "above 162 °C" in check(result, "acid_dew_point").advice
    assert {code: notice.severity for code, notice in notices(result).items()} == {"toxic_gas": "note"}


@pytest.mark.parametrize(
    ("gas", "status", "code"),
    [
        ({"temperature": "150 °C"}, "met", "near_acid_dew_point"),
        ({"temperature": "165 °C"}, "met", None),
        ({"temperature": "140 °C", "so3_fraction": "1 ppm"}, "met", None),
        ({"so3_fraction": 0}, None, None),
        (mixture(130, H2O=0.08, SO3=10e-6), "missed", None),
        (mixture(130, H2O=0.08, SO2=0.001, CO2=0.1), "missed", None),
        (mixture(130, H2O=0.08, SO2=0.001), None, "below_acid_dew_point"),
        (mixture(70, H2O=0.1, HCl=0.1), None, "near_acid_dew_point"),
        (mixture(60, H2O=0.1, HCl=0.1), None, "below_acid_dew_point"),
        (mixture(60, SO2=0.01), None, None),
        ({"name": "Air", "so3_fraction": "20 ppm"}, "not checked", None),
    ],
)
def test_acid_is_a_check_where_so3_is_sure_and_else_a_warning(rate, gas, status, code):
    result = rate("acid-dew", gas=gas)
    assert getattr(check(result, "acid_dew_point"), "status", None) == status
    assert [one for one in notices(result) if "acid" in one] == ([code] if code else [])


def test_acid_is_never_met_where_the_water_is_beyond_the_correlation(rate):
    gas = mixture(250, H2O=0.35) | {"pressure": "20 bar", "so3_fraction": "0.01 ppm"}
    result = rate(gas=gas)
    assert result.acid_dew_point_k < 438  # where water itself boils, at 7 bar
    assert check(result, "acid_dew_point").status == "not checked"


def test_syngas_is_flammable_and_toxic(read, rate):
    assert read("syngas").gas.hazards.flammability == pytest.approx(reference.SYNGAS_FLAMMABILITY, abs=5e-4)
    flammable, toxic = rate("syngas").notices[:2]
    assert [(one.code, one.severity) for one in (flammable, toxic)] == [
        ("flammable_gas", "hazard"),
        ("toxic_gas", "hazard"),
    ]
    assert "(H2, CO, CH4)" in flammable.text and "(CO), at up to 8,000 times" in toxic.text


@pytest.mark.parametrize(
    ("shares", "codes"),
    [({"CH4": 0.01}, []), ({"CH4": 0.012}, ["near_flammable"]), ({"CO": 20e-6}, []), ({"CO": 30e-6}, ["toxic_gas"])],
)
def test_a_lean_gas_is_warned_of_from_its_threshold(rate, shares, codes):
    assert list(notices(rate(gas=mixture(60, **shares)))) == codes


def test_a_gas_with_no_data_is_not_checked(rate):
    assert "composition is not known" in unchecked(rate(gas={"name": None, "density": 1.1, "viscosity": 2e-5}))[0]
    Gas.objects.filter(formula="Ar").update(hazard_source="")
    assert unchecked(rate(gas=mixture(60, Ar=0.1))) == ["Flammable and toxic gases (no data for Ar)"]


@pytest.mark.parametrize(
    ("celsius", "status", "near"), [(250, "missed", False), (120, "met", True), (100, "met", False)]
)
def test_urea_melts(rate, celsius, status, near):
    result = rate("urea-molten", gas={"temperature": f"{celsius} °C"})
    assert (check(result, "melting").status, "near_melting" in notices(result)) == (status, near)
    assert check(result, "melting").limit == pytest.approx(405.15)


@pytest.mark.parametrize(
    ("dust", "status"),
    [
        ({"category": "PVC powder"}, "not checked"),
        ({"category": "PVC powder", "melting_temperature": "200 °C"}, "missed"),
        ({"category": "Urea", "density": 1400}, "missed"),
        ({"category": "Fly ash"}, None),
    ],
)
def test_melting_is_never_met_with_no_melting_point(rate, dust, status):
    assert getattr(check(rate("urea-molten", dust=dust), "melting"), "status", None) == status


@pytest.mark.parametrize(("dust", "loading", "median", "velocity", "plate", "index"), reference.WEAR)
def test_the_wear_index(rate, dust, loading, median, velocity, plate, index):
    dust = {"category": dust, "loading": loading, "sizes": {"mass_median_um": median, "gsd": 2}}
    result = rate("erosion", dust=dust, targets={"inlet_velocity": velocity}, mechanical={"material": plate})
    assert result.stages[0].wear_index == pytest.approx(index, rel=3e-4)
    assert [code for code in notices(result) if "wear" in code] == {
        518.7: ["severe_wear"],
        166.0: ["severe_wear"],
        9.639: ["wear"],
    }.get(index, [])


def test_the_wear_warning_says_what_lowers_it(rate):
    text = notices(rate("erosion"))["severe_wear"].text
    slower = rate("erosion", targets={"inlet_velocity": 10}).stages[0].wear_index
    assert f"10.0 m/s would lower it to {slower:.1f}" in text
    assert "is 519" in text and "Steel would lower it to 166" in text and "liners" in text


def test_wear_is_not_checked_where_an_unknown_could_matter(rate):
    result = rate("erosion", dust={"category": "Barite"})
    assert (result.stages[0].wear_index, unchecked(result)) == (None, ["Wear (the dust's abrasiveness is not known)"])
    assert rate("erosion", dust={"category": "Barite", "abrasiveness": "hard"}).stages[0].wear_index > 500
    ParticleCategory.objects.filter(name="Barite").update(abrasiveness="soft")
    assert rate("erosion", dust={"category": "Barite"}).stages[0].wear_index == pytest.approx(0.03 * 518.7, rel=1e-3)


def test_wear_is_judged_at_the_maximum_flow(rate):
    hard = {"abrasiveness": "hard", "loading": "20 g/m³"}
    assert "wear" not in notices(rate(dust=hard))
    assert "at the maximum flow" in notices(rate(dust=hard, operating={"max_flow": "6500 m³/h"}))["wear"].text


def test_big_lumps_arch(rate):
    found = check(rate("big-lumps"), "dust_outlet")
    assert found.missed and "arch" in found.advice
    assert 6 * found.value / found.limit == pytest.approx(reference.BIG_LUMPS_OUTLET_OVER_D90, abs=0.05)


@pytest.mark.parametrize(("density", "status"), [(None, "not checked"), (1400, "met"), (700, "missed")])
def test_a_pinhole_is_warned_of_and_its_choking_needs_the_bulk_density(rate, density, status):
    result = rate("shape-pinhole", mechanical={"bulk_density": density})
    assert check(result, "dust_outlet").status == status
    assert "at least 140 mm" in notices(result)["narrow_dust_outlet"].text


def test_an_outlet_that_chokes_only_at_the_maximum_flow_misses_there(rate):
    result = rate("shape-pinhole", mechanical={"bulk_density": 1000}, operating={"max_flow": "5000 m³/h"})
    assert [check(point, "dust_outlet").status for point in result.operating_points] == ["met", "missed"]


def test_a_hoppers_narrow_outlet_is_the_one_checked(rate):
    hopper = {"hopper_hours": 1, "bulk_density": 1400, "hopper_outlet_diameter": "40 mm"}
    found = check(rate(dust={"sizes": {"mass_median_um": 5000, "gsd": 1.5}}, mechanical=hopper), "dust_outlet")
    assert (found.status, found.value, found.label[:6]) == ("missed", 0.04, "Hopper")


@pytest.mark.parametrize(
    "sizes", [None, {"edges_um": [0, 10, 50], "mass_fractions": [0.3, 0.5], "oversize_fraction": 0.2}]
)
def test_an_outlet_is_not_checked_with_no_d90(rate, sizes):
    assert check(rate(dust={"sizes": sizes}), "dust_outlet").status == "not checked"


def test_the_valve_is_sized_from_the_catch_and_only_with_a_bulk_density(rate):
    assert rate("erosion").stages[0].rotary_valve_volume_m3 is None
    stage = rate("erosion", mechanical={"bulk_density": 1400}).stages[0]  # 2 t/h, nearly all caught
    assert stage.rotary_valve_volume_m3 * 1000 == pytest.approx(reference.ROTARY_VALVE[2], rel=2e-3)


def test_a_dipleg_balances_every_stage_before_it_and_the_bed(rate):
    stages = [{"configuration": "lapple", "diameter": "900 mm"}] * 2
    result = rate(stages=stages, mechanical={"dipleg_density": 500, "dipleg_back_pressure": "5 kPa"})
    drops = (result.stages[0].pressure_drop_pa, result.pressure_drop_pa)
    assert [one.dipleg_column_m for one in result.stages] == pytest.approx([(5000 + x) / 500 / 9.80665 for x in drops])


def test_a_dipleg_balances_the_manifolds_too(rate):
    stages = [{"configuration": "stairmand-he", "diameter": 0.45, "parallel": 4, "bank": {"layout": "row"}}]
    result = rate(stages=stages, mechanical={"dipleg_density": 500})
    assert result.stages[0].manifold_pressure_drop_pa > 0
    assert result.stages[0].dipleg_column_m == pytest.approx(result.pressure_drop_pa / (500 * 9.80665), rel=1e-3)


def test_a_hopper_of_20_m3_is_a_silo(rate):
    assert notices(rate("two-stage-hopper"))["hopper_is_silo"].stage == 1
    assert "hopper_is_silo" not in notices(rate("two-stage-hopper", mechanical={"hopper_hours": 8}))


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"gas": {"so3_fraction": 20}}, "gas.so3_fraction"),
        (
            {"gas": {"name": None, "density": 1, "viscosity": 2e-5, "hazards": {"hcl_fraction": -1}}},
            "gas.hazards.hcl_fraction",
        ),
        ({"dust": {"abrasiveness": "very"}}, "dust.abrasiveness"),
        ({"dust": {"melting_temperature": 132}}, "dust.melting_temperature"),
        ({"mechanical": {"dipleg_back_pressure": 100}}, "mechanical.dipleg_density"),
        ({"mechanical": {"dipleg_density": 3000}}, "mechanical.dipleg_density"),
        ({"mechanical": {"dipleg_density": 500, "hopper_hours": 1, "bulk_density": 900}}, "mechanical.dipleg_density"),
    ],
)
def test_bad_input_names_its_field(rate, changes, field):
    with pytest.raises(InputError) as caught:
        rate(**changes)
    assert [problem.field for problem in caught.value.problems] == [field]


@pytest.mark.parametrize("name", FAULTS)
def test_an_export_needs_no_catalog_to_find_the_same(read, name):
    case = read(name)
    written = json.loads(json.dumps(write_case(case)))
    for model in (Gas, ParticleCategory):
        model.objects.all().delete()
    assert (read_case(written).gas, read_case(written).dust) == (case.gas, case.dust)


def test_the_report_gives_the_figures_in_us_units(read):
    case = read("acid-dew", mechanical={"bulk_density": 800})
    text = " ".join(as_text(Report(case, calculate(case), "us"), "Boiler").split())
    for words in ("Acid dew point 287.9 °F", "above 324 °F", "Wear index", "Rotary valve"):
        assert words in text


def test_a_check_that_cannot_be_made_at_one_flow_is_listed_and_not_counted(read):
    case = read("shape-pinhole", dust={"loading": "25 g/m³"}, operating={"max_flow": "5000 m³/h"})
    result = calculate(case, spread=False)
    assert [check(point, "dust_outlet").status for point in result.operating_points] == ["met", "not checked"]
    assert "give the bulk density" in " ".join(as_text(Report(case, result, "si"), "Pinhole").split())
