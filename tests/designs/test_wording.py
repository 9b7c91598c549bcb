import ast
import json
import pickle
from dataclasses import replace
from pathlib import Path

import pytest

import cyclones
from cyclones.design import calculate
from cyclones.fittings.mechanical import Mechanical
from cyclones.sentences import Sentence
from designs import report, serializer
from designs.casefile import read_case, write_case
from designs.upgrade import upgrade_sentence
from designs.wording import UsWording, in_units
from tests.designs.report.cases import COOPER_ALLEY, report_of

# Most are sentences that release 1.0.0 stored. Worked with 1 g/m³ = 0.43700 gr/ft³, 1 inH2O = 249.09 Pa.
SENTENCES = [
    (
        "the dust loading, 80 g/m³, is outside (up to 10 g/m³)",
        "the dust loading, 35 gr/ft³, is outside (up to 4.37 gr/ft³)",
    ),
    ("10.01 g/m³ is over 10 g/m³.", "4.374 gr/ft³ is over 4.37 gr/ft³."),
    ("the temperature, 873.1 K, (up to 450 K)", "the temperature, 1111.9 °F, (up to 350 °F)"),
    ("(10 to 10000 Pa)", "(0.0401 to 40.1 inH2O)"),
    ("The inlet, 300 mm (11.81 in), is wider", "The inlet, 11.81 in, is wider"),
    ("within 20 K of its water dew point of 60.4 °C (140.7 °F).", "within 36 °F of its water dew point of 140.7 °F."),
    ("The gas is at 20 K, which is -253.15 °C.", "The gas is at 20 K, which is -423.67 °F."),
    ("at 5 kPa absolute, a deep vacuum", "at 0.725 psia, a deep vacuum"),
    ("Above 10 bar that may", "Above 145 psia that may"),
    ("covers 0.0944 to 47.2 m³/s (200 to 100,000 ft³/min) through", "covers 200 to 100,000 ft³/min through"),
    ("from 15 to 27 m/s, in Ø508 mm", "from 49.2 to 88.6 ft/s, in Ø20 in"),
    ("density, 50 kg/m³, is low", "density, 3.12 lb/ft³, is low"),
    ("1e-05 m³/s", "0.0212 ft³/min"),
    ("50 mg/Nm³ dry", "0.0204 gr/dscf"),
]
UNCHANGED = ["2 more, 3 models, 25 kg/kg, 4.5 µm and 10 %", "The gas “Flue gas 200 °C” was retired.", "S355 K2 plate"]


@pytest.mark.parametrize(("si", "us"), SENTENCES)
def test_a_sentence_of_an_earlier_release_is_converted_for_us_readers_only(si, us):
    text = upgrade_sentence(si)
    assert (in_units(text, "si"), in_units(text, "us")) == (si, us)


@pytest.mark.parametrize("text", UNCHANGED)
def test_other_words_stay(text):
    assert in_units(upgrade_sentence(text), "us") == text


def test_a_users_name_stays_as_she_wrote_it():
    plate = Mechanical("Hardox 6 mm", material_max_temperature=523.15)
    built = report_of("us", mechanical=plate, gas=replace(COOPER_ALLEY.gas, temperature=573.15))
    assert any("at 572 °F, is too hot for Hardox 6 mm, whose limit is 482 °F" in text for text in built.warnings)


DOUBTFUL = {
    "format": 2,
    "gas": {"composition": {"N2": 0.8, "H2O": 0.2}, "temperature": "70 °C", "pressure": "1 atm"},
    "flow": 1,
    "dust": {"density": 80, "loading": "300 g/m³", "sizes": {"mass_median_um": 20, "gsd": 2}, "combustible": True},
    "models": {"efficiency": "lapple"},
    "stages": [{"configuration": "lapple", "diameter": 0.6}, {"configuration": "lapple", "diameter": 3.5}],
    "limits": {"max_pressure_drop": 20},
    "mechanical": {"material": "Hardox {6} 6 mm", "material_density": 7850, "material_max_temperature": "50 °C"},
}


def words(case, result, units):
    built = report.build(case, result, units)
    notes = [line.note for table in built.further_tables for line in table.lines]
    return [*built.warnings, *(check.remark for check in built.checks), *notes]


@pytest.mark.parametrize(
    ("template", "value", "si", "us"),
    [
        ("{x:.3g m³/s}", [1, 2.5], "1 and 2.5 m³/s", "2119 and 5297 ft³/min"),
        ("{x:g m/s}", (15, 27), "15 to 27 m/s", "49.2 to 88.6 ft/s"),
        ("{x:g ΔK}", 20, "20 K", "36 °F"),
        ("{x:.1f °C}", -40, "-40.0 °C", "-40.0 °F"),
        ("{x:g kPa absolute}", 5, "5 kPa absolute", "0.725 psia"),
        ("{x:g µm}", 4.5, "4.5 µm", "4.5 µm"),
        ("{x!c}.", Sentence("at {y:g m}", y=3.048), "At 3.048 m.", "At 10 ft."),
        ("{x}", "Plate {0} 6 mm", "Plate {0} 6 mm", "Plate {0} 6 mm"),
    ],
)
def test_quantities_are_worded_in_either_system_even_in_another_process(template, value, si, us):
    text = pickle.loads(pickle.dumps(Sentence(template, x=value)))
    assert (text, in_units(text, "us")) == (si, us)


def test_each_warning_is_a_notice(catalogs):
    data = serializer.to_json(calculate(read_case(DOUBTFUL)))
    assert [notice["text"] for notice in data["notices"]] == data["warnings"]
    assert {(notice["code"], notice["severity"], notice["stage"]) for notice in data["notices"]} >= {
        ("near_dew_point", "warning", None),
        ("model_range", "warning", 2),
        ("plate_too_hot", "hazard", None),
        ("combustible_dust", "hazard", None),
    }
    assert "other" not in {notice["code"] for notice in data["notices"]}


def test_a_stored_revision_keeps_its_words_and_codes_when_the_wording_changes(catalogs, monkeypatch):
    result = calculate(case := read_case(DOUBTFUL))
    before = [words(case, result, units) for units in ("si", "us")]
    assert any("density, 4.99 lb/ft³," in text for text in before[1])
    case_json, result_json = (json.loads(serializer.dump(serializer.to_stored(one))) for one in (case, result))
    monkeypatch.setattr(UsWording, "convert", None)
    stored = serializer.load_case(case_json), serializer.load_result(result_json)
    assert [words(*stored, units) for units in ("si", "us")] == before
    assert stored[1].notices == result.notices


def test_a_revision_of_an_earlier_release_reads_as_one_of_today(catalogs):
    result = calculate(case := read_case(DOUBTFUL))
    old_case, old_result = serializer.load_case(serializer.to_json(case)), serializer.to_json(result)
    del old_result["notices"]
    old_result = serializer.load_result(old_result, old_case)
    assert words(old_case, old_result, "us") == words(case, result, "us")
    assert [one.code for one in old_result.notices if one.severity == "hazard"] == ["plate_too_hot", "combustible_dust"]


def test_an_exported_case_file_keeps_its_warnings_whole(catalogs):
    (warning,) = read_case(json.loads(json.dumps(write_case(read_case(DOUBTFUL))))).warnings
    assert warning.code == "near_dew_point"
    assert "within 36 °F of its water dew point of 140.6 °F." in in_units(warning, "us")  # steam tables, at 20.27 kPa


def test_no_template_is_an_f_string_whose_names_could_hold_braces():
    root = Path(cyclones.__file__).parent.parent
    for path in (path for package in ("cyclones", "materials", "designs") for path in (root / package).rglob("*.py")):
        source = path.read_text(encoding="utf-8")
        for call in ast.walk(ast.parse(source)) if "cyclones.sentences" in source else ():
            if isinstance(call, ast.Call) and getattr(call.func, "id", "") in ("warn", "Sentence"):
                has_values = {word.arg for word in call.keywords} - {"severity", "stage"}
                template = call.args[1 if call.func.id == "warn" else 0]
                assert not (has_values and isinstance(template, ast.JoinedStr)), f"{path}:{call.lineno}"
