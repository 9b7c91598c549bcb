import doctest
import json
import sys

import numpy as np
import pytest

from cyclonedesk.commands import cases
from cyclonedesk.commands.cases import calculate
from cyclones.errors import InputError
from tests.designs.casefile.samples import DUTY, changed
from tests.sites import finish

# Cooper and Alley's problem, for which Lapple's equation gives 6.2 µm.
COOPER = changed({"gas.temperature": "77 °C", "flow": "2.5 m3/s", "dust.density": 1600, "models.efficiency": "Lapple"})
IN_A_NOTEBOOK = """
import asyncio, os, sys, time
os.environ.update(TZ="JST-9", DJANGO_SETTINGS_MODULE="plant.settings")
time.tzset()
from cyclonedesk import calculate

async def cell():
    return calculate(sys.argv[1]).cut_size_um, calculate(sys.argv[1]).cut_size_um

print(*asyncio.run(cell()), time.strftime("%z"), os.environ["DJANGO_SETTINGS_MODULE"])
"""


@pytest.mark.slow
def test_it_needs_no_set_up_even_under_an_event_loop_and_leaves_the_environment_alone(new_site):
    site = new_site("sqlite")
    (site.folder / "case.json").write_text(json.dumps(COOPER))
    done = finish(site.start(sys.executable, "-c", IN_A_NOTEBOOK, "case.json"))
    assert done.stderr == ""
    first, second, zone, settings = done.stdout.split()
    assert settings == "plant.settings"
    assert (float(first), second, zone) == (pytest.approx(6.21, rel=0.01), first, "+0900")


def test_its_example_runs(catalogs):
    outcome = doctest.testmod(cases)
    assert outcome.attempted and not outcome.failed


def test_a_dict_may_hold_numpys_numbers_and_needs_no_format(catalogs):
    sizes = {"edges_um": np.array([0, 5, 20]), "mass_fractions": (0.5, 0.5)}
    case = changed({"format": None, "stages[0].parallel": np.int64(1), "dust.sizes": sizes}, COOPER)
    assert calculate(case).cut_size_um == pytest.approx(6.21, rel=0.01)


def test_the_warnings_of_the_reading_are_in_the_result(catalogs):
    result = calculate(changed({"gas.name": "Flue gas", "gas.temperature": "70 °C"}))
    assert any("dew point" in warning for warning in result.warnings)


@pytest.mark.parametrize(("flow", "words"), [(np.nan, "flow: Must be a finite"), ({2}, "not a set"), ("2 m", "flow: ")])
def test_bad_input_is_refused(catalogs, flow, words):
    with pytest.raises(InputError, match=words):
        calculate(DUTY | {"flow": flow})
