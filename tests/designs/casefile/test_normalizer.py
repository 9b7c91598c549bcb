import json

import pytest

from cyclones.errors import InputError
from designs.casefile import parse, pin, read_case
from tests.designs.casefile.samples import DUTY, EVERYTHING, changed

pytestmark = pytest.mark.usefixtures("catalogs")
LABELS = ("source", "name", "tag", "notes")  # their letters are kept


def retyped(value, key=str, text=str, number=lambda number: number):
    if isinstance(value, dict):
        return {key(k): v if k in LABELS else retyped(v, key, text, number) for k, v in value.items()}
    if isinstance(value, list):
        return [retyped(inner, key, text, number) for inner in value]
    return text(value) if isinstance(value, str) else number(value)


@pytest.mark.parametrize(
    "typo",
    [
        {"key": str.upper},
        {"key": lambda key: f" {key.replace('_', ' ').title()} "},
        {"text": str.upper},
        {"text": str.lower},
        {"text": str.title},
        {"text": lambda text: f"\u00a0 {text} \t"},
        {"number": json.dumps},
        {"number": lambda number: f" {number} ".replace(".", ",")},
    ],
)
def test_case_spaces_and_quotes_give_the_clean_files_case(typo):
    assert read_case(retyped(EVERYTHING, **typo)) == read_case(EVERYTHING)


@pytest.mark.parametrize(
    ("path", "typed", "clean"),
    [
        ("models.efficiency", "Mothes-Löffler", "mothes-loeffler"),
        ("models.pressure_drop", "Shepherd Lapple", "shepherd-lapple"),
        ("models.loading_factor", "None", "none"),
        ("mechanical.rotation", "Counter-clockwise", "counterclockwise"),
        ("stages[0].inlet", "Half scroll", {"kind": "half-scroll"}),
        ("stages[0].inlet", "Full scroll", {"kind": "scroll"}),
        (
            "stages[0].inlet",
            {"kind": "Axial vanes", "vane_angle_degrees": "20°"},
            {"kind": "axial", "vane_angle_degrees": 20},
        ),
        ("dust.sizes.mass_median_um", "20 µm", 20),
        ("stages[0].parallel", "2", 2),
        ("dust.combustible", "Yes", True),
        ("notes", " 12 ", " 12 "),
        ("tag", "101", "101"),
    ],
)
def test_a_file_is_stored_in_its_proper_spelling(path, typed, clean):
    inputs, expected = changed({path: typed}), changed({path: clean})
    assert parse(json.dumps(inputs)) == expected
    assert pin(inputs, read_case(inputs)) == pin(expected, read_case(expected))


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        (DUTY | {"Flow": 3}, "flow", "given twice"),
        (changed({"dust.density": "2,500"}), "dust.density", "could mean"),
        (changed({"gas.pressure": "0.1 mpa"}), "gas.pressure", "megapascals or millipascals"),
        (changed({"stages[0].parallel": "two"}), "stages[0].parallel", "whole number"),
        (changed({"dust.sizes.gsd": "NaN"}), "dust.sizes.gsd", "Must be a number"),
    ],
)
def test_what_has_no_one_meaning_is_refused(inputs, field, words):
    with pytest.raises(InputError, match=words) as caught:
        read_case(inputs)
    assert caught.value.field == field
