import copy

import pytest

from cyclones.errors import InputError
from cyclones.fittings.construction import CURRENT_EDITION
from cyclones.fittings.mechanical import Mechanical
from designs.casefile import read_case
from designs.upgrade import upgrade_case
from tests.designs.casefile.samples import DUTY

WIDE = {"configuration": "stairmand-ht", "diameter": 1}
FORMAT_1 = DUTY | {"format": 1, "models": {"efficiency": "lapple"}, "stages": [WIDE]}


def test_only_a_stored_case_that_names_no_edition_gets_the_first():
    assert Mechanical().edition == Mechanical(thickness=0.004).edition == CURRENT_EDITION
    assert upgrade_case({"mechanical": {"thickness": 0.004}}) == {"mechanical": {"edition": 1, "thickness": 0.004}}
    assert upgrade_case({"mechanical": {"edition": 2}}) == {"mechanical": {"edition": 2}}


def test_reading_an_old_file_leaves_the_callers_inputs_alone(catalogs):
    inputs = copy.deepcopy(FORMAT_1)
    assert read_case(inputs).stages[0].inlet.kind == "slot"
    assert inputs == FORMAT_1


@pytest.mark.parametrize("stage", [3, None, {"configuration": 3}, {"configuration": ""}, {"configuration": "nothing"}])
def test_an_unsound_stage_of_an_old_file_is_named(catalogs, stage):
    with pytest.raises(InputError, match=r"stages\[1\]"):
        read_case(FORMAT_1 | {"stages": [WIDE, stage]})
