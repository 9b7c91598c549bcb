import copy
import json

import pytest

from cyclones.design import as_built, calculate
from cyclones.models.registry import with_constants
from designs.casefile import parse, pin, read_case, write_case
from materials.catalogs import FILES
from materials.models import SizeDistribution
from tests.designs.casefile.samples import AS_MEASURED, DUTY, EVERYTHING, changed

pytestmark = pytest.mark.usefixtures("catalogs")
SAMPLES = [
    DUTY,
    AS_MEASURED,
    EVERYTHING,
    changed({"gas.relative_humidity": 0.3, "dust.sizes": {"name": "Sinnott example"}}),
]


@pytest.mark.parametrize("inputs", SAMPLES)
def test_a_written_case_reads_back_equal_with_or_without_the_catalogs(inputs):
    case = read_case(inputs)
    text = json.dumps(write_case(case))
    assert read_case(parse(text)) == case
    for model in FILES:
        model.objects.all().delete()
    assert read_case(parse(text)) == case


def test_a_solved_design_can_be_written_and_rated_again():
    case = read_case(changed({"stages[0].diameter": None, "targets.efficiency": 0.9}))
    text = json.dumps(write_case(as_built(case, calculate(case))))
    assert calculate(read_case(parse(text))).overall_efficiency == pytest.approx(0.9)


@pytest.mark.parametrize("inputs", SAMPLES)
def test_pinning_keeps_what_was_entered_and_needs_no_saved_distribution(inputs):
    entered, case = copy.deepcopy(inputs), read_case(inputs)
    pinned = pin(inputs, case)
    assert inputs == entered
    assert all(pinned.get(key) == inputs.get(key) for key in ("gas", "flow", "stages", "limits"))
    SizeDistribution.objects.all().delete()
    again = read_case(pinned)
    assert (again.dust, again.models) == (case.dust, with_constants(case.models))
    assert pin(pinned, again) == pinned


def test_a_pinned_model_does_not_switch_with_the_duty():
    case = read_case(DUTY)
    assert read_case(changed({"dust.loading": "500 g/m3"}, pin(DUTY, case))).models == with_constants(case.models)
