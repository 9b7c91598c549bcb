import json
from dataclasses import MISSING, dataclass, fields, is_dataclass
from pathlib import Path
from typing import get_args, get_type_hints

import pytest

from cyclones.case import Case
from cyclones.design import calculate
from cyclones.result import Result
from designs import serializer
from designs.casefile import read_case
from designs.examples import TWO_STAGES
from designs.serializer import dump, load_case, load_result, to_json
from tests.designs.factories import make_inputs

# The fields that the first release stored without a default, by class. Never add to this file.
ALWAYS_STORED = Path(__file__).with_name("always_stored.json")
LOG_NORMAL = {"mass_median_um": 12, "gsd": 2.2, "max_um": 200}
TABLE = make_inputs()["dust"]["sizes"]


def required_fields(kind):
    """Of every dataclass that this type can hold."""
    if not is_dataclass(kind):
        return {name: found for inner in get_args(kind) for name, found in required_fields(inner).items()}
    own = [field.name for field in fields(kind) if field.default is field.default_factory is MISSING]
    inner = (required_fields(hint) for hint in get_type_hints(kind).values())
    return {kind.__name__: own} | {name: found for each in inner for name, found in each.items()}


@pytest.mark.parametrize(
    "sizes",
    [
        LOG_NORMAL,
        TABLE,
        {"d63_um": 20, "spread": 1.2},
        {"d10_um": 2, "d50_um": 10, "d90_um": 40},
        {"first": LOG_NORMAL, "second": TABLE, "first_fraction": 0.3},
    ],
)
def test_a_case_and_its_result_come_back_equal(catalogs, sizes):
    dust = TWO_STAGES["dust"] | {"sizes": sizes}
    case = read_case(TWO_STAGES | {"dust": dust, "limits": {"min_efficiency": 0.999}})
    result = calculate(case)
    assert load_case(json.loads(dump(to_json(case)))) == case
    assert load_result(json.loads(dump(to_json(result)))) == result


def test_stored_json_loads_after_fields_are_added_and_removed(catalogs, monkeypatch):
    @dataclass(frozen=True)
    class LaterResult(Result):
        erosion_rate: float | None = None

    stored = to_json(calculate(read_case(make_inputs())))
    stored["stages"][0]["since_removed"] = 1
    monkeypatch.setattr(serializer, "Result", LaterResult)
    loaded = load_result(stored)
    assert (loaded.erosion_rate, loaded.pressure_drop_pa) == (None, stored["pressure_drop_pa"])


def test_a_field_added_since_the_first_release_has_a_default():
    required = required_fields(Case | Result)
    for name, stored in json.loads(ALWAYS_STORED.read_text()).items():
        assert set(required.get(name, ())) <= set(stored), (
            f"Old revisions lack this field of {name}: give it a default."
        )
