"""Small files that fail as real ones once did. The answers files give each one's flags and right D50s."""

import csv
import re
from pathlib import Path

import pytest

from cyclones.errors import InputError
from tests.materials.sizefiles.dust import read

FOLDER = Path(__file__).with_name("faults")
ANSWERS = {
    row["file"].split("-")[0]: row
    for path in sorted(FOLDER.glob("answers*.csv"))
    for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines())
}
# What the faults that give no number must say.
TOLD = {
    "06": "total: The amounts come to 1.1",
    "11b": "only D10, D50 and D90",
    "12a": "position: ",
    "12c": "raw log",
    "14a": "“#DIV/0!” (row 2, column 3)",
    "14b": "“#DIV/0!” (row 7, column 3)",
    "21": "No table of sizes was found. It needs",
    "23": "reaches to C1048576",
}
FIRST_OF = {"02": 9, "08": 8, "12b": None, "13": None, "22": 20}  # the answer is the first sample's, of so many
pytestmark = pytest.mark.slow


def open_fault(fault, **choices):
    flags = ANSWERS[fault]["flags"].split()
    for flag, value in zip(flags[::2], flags[1::2], strict=True):
        choices[flag[2:].replace("-", "_")] = float(value) if value.isdigit() else value
    return read((FOLDER / ANSWERS[fault]["file"]).read_bytes(), **choices)


@pytest.mark.parametrize("fault", sorted(ANSWERS.keys() - TOLD.keys()))
def test_a_fault_is_read_right(fault):
    found = open_fault(fault, **({"unit": "um"} if fault == "12b" else {}))
    medians = [sample.d50_um for sample in found.samples]
    right = [float(size) for size in ANSWERS[fault]["right_d50_um"].split(";")]
    assert (medians[:1] if fault in FIRST_OF else medians) == pytest.approx(right, rel=1e-3)
    assert FIRST_OF.get(fault) in (None, len(medians))
    assert found.warnings == () or fault < "15"


@pytest.mark.parametrize("fault", TOLD)
def test_a_fault_is_named(fault):
    with pytest.raises(InputError, match=re.escape(TOLD[fault])):
        open_fault(fault)


def test_each_sample_of_a_pdf_has_its_own_name_and_stated_d50():
    found = {sample.name: sample.stated_d50_um for sample in open_fault("15a").samples}
    assert found == {"Kiln dust A": 14, "Kiln dust B": 17, "Kiln dust C": 21}


def test_phi_by_its_flag_is_read_by_pointing_too():
    assert open_fault("19", sizes="B1:I1", values="B2:I2").samples[0].d50_um == pytest.approx(615.6, rel=1e-3)


def test_a_counters_raw_log_is_read_by_pointing():
    choices = {"sizes": "B1:B6", "values": "B10:F10", "unit": "um", "kind": "classes", "basis": "number"}
    (sample,) = open_fault("12c", **choices).samples
    assert sample.d50_um == pytest.approx(5.473, rel=1e-3)
