"""Opening a design and saving it changes nothing, in either unit system."""

import json
import typing

import pytest
from pydantic import BaseModel

from designs import examples
from designs.casefile import read_case, write_case
from designs.casefile.schema import CaseFile
from designs.models import Design, Revision
from designs.text import DETAIL_LIMITS
from designs.workbench.paths import steps
from designs.workbench.sections import outline
from materials.models import SizeDistribution
from tests.designs.factories import make_inputs, make_revision
from tests.designs.workbench.pages import Page

TABLE = {"edges_um": [0, 1 / 3, 7, 50], "mass_fractions": [0.1, 1 / 3, 0.8 - 1 / 3], "oversize_fraction": 0.1}
RATIOS = dict(examples.SINNOTT["stages"][0]["ratios"], inlet_width=0.2 / 1.1)
EVERYTHING = {
    "format": 1,
    "gas": {
        "name": "Kiln gas",
        "composition": {"N2": 0.7, "O2": "6 %", "CO2": 0.2, "Argon": 0.04},
        "relative_humidity": "1 %",
        "temperature": "251.3 degF",
        "pressure": "-30 mbar(g)",
        "altitude": "1200 m",
        "density": 0.8123456789,
        "viscosity": "0.021 cP",
        "compressibility": 1.001,
    },
    "flow": "9000 Nm³/h",
    "dust": {
        "category": "Fly ash",
        "density": "140 lb/ft^3",
        "loading": "30 kg/h",
        "sizes": {"first": TABLE, "second": {"d50_um": 20, "spread": 1.4}, "first_fraction": 1 / 7},
    },
    "models": {
        "efficiency": "mothes-loeffler",
        "pressure_drop": "shepherd-lapple",
        "loading_factor": "briggs",
        "efficiency_constants": {"wall_friction": 0.01 / 3},
        "pressure_drop_constants": {"inlet_vane": 1},
        "measured_curve": {
            "sizes_um": [1, 10 / 3, 10],
            "efficiencies": [0.1, 2 / 3, 0.99],
            "diameter": "8 in",
            "flow": "300 m^3/h",
            "viscosity": 1.8e-5,
            "gas_density": 1.2,
            "particle_density": 2000,
        },
    },
    "stages": [
        {"configuration": "Vendor's shape", "ratios": RATIOS, "diameter": "60 in", "parallel": 1},
        {"configuration": "Stairmand high efficiency", "parallel": 4},
        {"configuration": "swift-he", "parallel": 6, "match_outlet_velocity": True},
    ],
    "targets": {"efficiency": 0.9, "at_size": 3e-6},
    "limits": {
        "min_efficiency": 0.8,
        "max_pressure_drop": "20 inH2O",
        "max_outlet_loading": "0.5 g/m^3",
        "max_normal_outlet_loading": "900 mg/Nm³",
        "max_height": "30 ft",
        "max_parallel": 8,
        "max_cut_size": "5 µm",
        "min_inlet_velocity": 8,
        "max_inlet_velocity": "100 ft/s",
        "max_velocity_ratio": 1.4,
        "best_velocity_ratio": 1.2,
    },
    "operating": {"min_flow": "5000 kg/h", "max_flow": 5},
    "calibration": {"pressure_drop_factor": 1.1, "cut_size_factor": 0.9, "source": "Test run <b>"},
    "mechanical": {
        "material": "Vendor's alloy",
        "material_density": 8000,
        "material_max_temperature": "600 degC",
        "thickness": "0.25 in",
        "corrosion_allowance": 0.001,
        "rotation": "counterclockwise",
        "inlet_duct_length": "2 m",
        "outlet_stub_length": 0,
        "flanges": False,
        "flange_width": "50 mm",
        "flange_thickness": "10 mm",
        "sheet_length": "8 ft",
        "sheet_width": "4 ft",
        "rounding": "1 mm",
    },
    "prices": {
        "electricity_per_kwh": 0.17,
        "hours_per_year": 6000,
        "fan_efficiency": "70 %",
        "cost_index": 800,
        "capital_charge": 0,
    },
}


def with_sizes(sizes):
    return make_inputs(dust={"density": 1600, "loading": 0, "sizes": sizes})


LENGTHS = {
    "inlet_width": "6 in",
    "outlet_diameter": "228.6 mm",
    "vortex_finder_length": 1 / 3,
    "barrel_height": "1.5 ft",
    "total_height": "54 in",
    "dust_outlet_diameter": "6 in",
}
VANES = {
    "kind": "axial",
    "vanes": 6,
    "vane_angle_degrees": 70 / 3,
    "vane_thickness_ratio": 0.01,
    "vane_shape": "curved",
}
PERMIT = make_inputs(
    gas={"name": "Flue gas (coal)", "temperature": "150 degC", "pressure": "1 atm"},
    dust={
        "density": 2200,
        "loading": "2 gr/dscf",
        "reference_oxygen": "7 %",
        "entry_velocity": 0,
        "combustible": False,
        "sizes": {"mass_median_um": 20, "gsd": 2},
    },
    limits={"max_outlet_loading": "50 mg/Nm3 dry", "reference_oxygen": 0.11, "max_emission_rate": "2 lb/h"},
    mechanical={
        "standard": "us",
        "thickness": "10 ga",
        "transition_diameter": "16 in",
        "hopper_hours": 8,
        "bulk_density": "50 lb/ft^3",
        "hopper_outlet_diameter": 0.2,
        "nesting_gap": "5 mm",
    },
)
FAN = {"flows": [0, "4000 cfm", "4 m^3/s"], "pressures": ["3 kPa", "9 inH2O", 900], "density": 1.2}
CASES = {
    "dimensions": make_inputs(
        flow="1000 cfm",
        stages=[{"configuration": "Shop", "dimensions": LENGTHS, "diameter": "18 in", "inlet": {"kind": "round"}}],
    ),
    "vanes": make_inputs(
        models={},
        stages=[{"ratios": RATIOS, "by_dimensions": True, "diameter": "9 in", "parallel": 20, "inlet": VANES}],
    ),
    "scroll": make_inputs(models={}, stages=[{"configuration": "stairmand-ht", "diameter": 0.7}]),
    "fan": {key: value for key, value in make_inputs().items() if key != "flow"}
    | {"fan": FAN | {"duct_loss": "2 mbar", "duct_flow": 2}},
    "no analysis": make_inputs(
        dust={"density": 1600},
        stages=[{"configuration": "lapple"}],
        targets={"inlet_velocity": "60 ft/s", "at_size": "2.5 um"},
        models={"efficiency": "lapple", "efficiency_constants": {"turns": 8}, "loading_factor": "none"},
    ),
    "permit": PERMIT,
    "everything": EVERYTHING,
    "example": examples.EXAMPLE_INPUTS,
    "banks": make_inputs(
        stages=[
            {"configuration": "lapple", "diameter": "700 mm", "parallel": 2, "bank": {"layout": "row"}},
            {
                "configuration": "lapple",
                "diameter": "500 mm",
                "parallel": 4,
                "bank": {"layout": "two-rows", "duct_velocity": "20 m/s", "shared_hopper": True},
                "duct": {"length": "8 m", "bends": 2},
            },
        ],
        mechanical={"hopper_hours": 8, "bulk_density": "900 kg/m^3"},
    ),
    "own ratios": examples.SINNOTT,
    "solved": examples.SOLVED_DIAMETER,
    "typed gas": make_inputs(gas={"temperature": 350, "pressure": "1013 hPa", "density": 1.004, "viscosity": 2.069e-5}),
    "cut log-normal": with_sizes({"mass_median_um": 10 / 3, "gsd": 2, "min_um": 0.5, "max_um": 90}),
    "rosin-rammler": with_sizes({"d63_um": 20, "spread": 1.5}),
    "percentiles": with_sizes({"d10_um": 2, "d50_um": 10, "d90_um": 30}),
    "named": with_sizes({"name": "From the laboratory", **TABLE}),
}


def save_unchanged(client, editor, first, units):
    editor.units = units
    editor.save()
    client.force_login(editor)
    response = Page.open(client, f"design={first.design_id}").post("save")
    assert response.status_code == 302, Page(client, response).errors
    second = Design.objects.get(pk=first.design_id).latest
    assert second.number == 2
    return second


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("name", CASES)
@pytest.mark.slow
def test_saving_again_changes_no_stored_number(client, team, editor, catalogs, name, units):
    first = make_revision(team, editor, CASES[name])
    second = save_unchanged(client, editor, first, units)
    assert second.inputs == first.inputs
    assert (second.case, second.result, second.details) == (first.case, first.result, first.details)


@pytest.mark.parametrize("name", ["everything", "own ratios", "example", "dimensions", "fan", "permit", "banks"])
def test_a_case_with_every_value_written_out_stays_the_same(client, team, editor, catalogs, name):
    written = write_case(read_case(CASES[name])) | {"warnings": ["The gas is near its dew point."]}
    first = make_revision(team, editor, written)
    second = save_unchanged(client, editor, first, "us")
    assert (second.case, second.result) == (first.case, first.result)


def test_case_files_stay_the_same(client, team, editor, catalogs, case_files):
    for name in ("two-stages", "solve-diameter"):
        first = make_revision(team, editor, json.loads((case_files / f"{name}.json").read_text()))
        assert save_unchanged(client, editor, first, "si").inputs == first.inputs


def test_editing_a_saved_distribution_does_not_change_a_design_that_used_it(client, team, editor, catalogs):
    row = SizeDistribution.objects.create(team=team, name="Kiln dust", sizes={"mass_median_um": 10, "gsd": 2})
    first = make_revision(team, editor, with_sizes({"name": "Kiln dust"}))
    row.sizes = {"mass_median_um": 30, "gsd": 2}
    row.save()
    assert save_unchanged(client, editor, first, "si").case.dust.sizes.mass_median_um == 10
    Page.open(client, f"design={first.design_id}").post("save", {"dust-sizes-name": "Kiln dust"})
    assert first.design.latest.case.dust.sizes.mass_median_um == 30


def test_a_revision_of_the_first_release_opens_with_its_models_and_its_slot(client, team, editor, catalogs):
    stage = {"configuration": "stairmand-ht", "diameter": "1 m", "inlet": {"kind": "slot"}}
    models = {"efficiency": "mothes-loeffler", "pressure_drop": "barth"}
    first = make_revision(team, editor, make_inputs(stages=[stage], models=models))
    stored = first.inputs
    del stored["stages"][0]["inlet"]  # which that release did not write
    Revision.objects.filter(pk=first.pk).update(inputs_json=json.dumps(stored))
    case = save_unchanged(client, editor, first, "si").case
    assert (case.stages[0].inlet.kind, case.models.loading_factor, case) == ("slot", None, first.case)


def leaves(section, path=()):
    for key, field in section.model_fields.items():
        inner = [field.annotation]
        while inner and not (isinstance(inner[0], type) and issubclass(inner[0], BaseModel)):
            inner = inner[1:] + list(typing.get_args(inner[0]))
        yield from leaves(inner[0], (*path, key)) if inner else [(*path, key)]


def test_every_key_of_a_case_file_has_a_field():
    places = {tuple(s for s in steps(entry.path) if not s.isdecimal()) for entry in outline(2, 4).entries()}
    covered = {place[:length] for place in places for length in range(1, len(place) + 1)}
    whole = {("calibration",), ("models", "measured_curve"), ("dust", "sizes")}  # carried or typed as one
    whole |= {("fan",), ("notices",), ("dust", "loading_basis"), ("limits", "emission_basis")}
    whole |= {("mechanical", "material_strength"), ("gas", "hazards")}
    missing = {
        path
        for path in leaves(CaseFile)
        if path not in covered and not any(path[: len(part)] == part for part in whole & places)
    }
    assert missing == {("format",), *((key,) for key in DETAIL_LIMITS)}


def test_a_files_own_strength_data_lasts_until_the_plate_is_changed(client, editor, team, catalogs):
    own = {"temperatures_c": [20, 200], "stresses_mpa": [77, 70], "moduli_gpa": [199, 191]}
    first = make_revision(team, editor, make_inputs(mechanical={"material_strength": own, "design_vacuum": "9 kPa"}))
    assert save_unchanged(client, editor, first, "us").case == first.case
    changed = Page.of(client, editor, first.inputs).save({"mechanical-material": "Stainless steel 304"})
    assert changed.case.mechanical.strength_table.stresses_mpa[0] == 138
