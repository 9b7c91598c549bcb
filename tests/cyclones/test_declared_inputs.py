from dataclasses import dataclass, replace

import pytest

from cyclones.calculation.inputs import Range, declare, list_inputs, range_problems
from cyclones.case import INPUTS, Limits
from cyclones.design import calculate
from materials.units import QUANTITIES
from tests.cyclones.builders import cooper_alley


@dataclass(frozen=True)
class Duct:
    length: float = declare("Length", "length", Range(1, 50, "m"), 5.0)
    note: str = ""
    seam: str = declare("Seam", "text", default="welded", choices={"welded": "Welded", "folded": "Folded"})
    bore: float | None = declare("Bore", "dimension", Range(10, 900, "mm"), before="length")


def test_a_field_added_at_the_end_is_listed_where_it_asks():
    assert list(list_inputs(Duct)) == ["bore", "length", "seam"]
    assert Duct() == Duct(5.0, "", "welded", None)


def test_each_value_is_held_to_its_range_in_the_ranges_unit():
    assert range_problems(Duct(length=50, bore=0.9)) == []
    assert [str(problem) for problem in range_problems(Duct(length=51, seam="glued", bore=0.001))] == [
        "bore: Must be from 10 to 900 mm, not 1 mm.",
        "length: Must be from 1 to 50 m, not 51 m.",
        'seam: Must be "welded" or "folded".',
    ]


def test_every_number_has_a_known_quantity_and_a_range():
    numbers = {path: one for path, one in INPUTS.items() if one.quantity not in ("text", "flag")}
    assert {one.quantity for one in numbers.values()} <= set(QUANTITIES)
    assert [path for path, one in numbers.items() if not one.allowed] == ["dust.loading"]  # it depends on the gas


@pytest.mark.parametrize("key", [key for key in list_inputs(Limits) if key.startswith(("min_", "max_"))])
def test_every_limit_is_checked(key):
    """A declared limit gets its field in every form at once, so none may be accepted and then ignored."""
    limit = {"fraction": 0.5, "particle_size": 5e-6}.get(INPUTS[f"limits.{key}"].quantity, 2)
    limits = Limits(min_inlet_velocity=1, min_efficiency_at_size=0.1, at_size=5e-6)
    checks = calculate(cooper_alley(limits=replace(limits, **{key: limit}))).checks
    assert {(check.limit, check.relation in "≥>") for check in checks if check.key == key} == {(limit, "min_" in key)}
