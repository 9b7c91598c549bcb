"""Real exports, against the D10, D50 and D90 that their instruments or their README give."""

import pytest

from cyclones.errors import InputError
from tests.materials.sizefiles.dust import read


@pytest.fixture
def open_shared(shared):
    return lambda name, **choices: read((shared / "size-files" / name).read_bytes(), **choices)


@pytest.mark.parametrize(
    ("name", "count", "first", "expected", "stated"),
    [
        ("mastersizer-2000.csv", 1, "16 Averaged Result", (53.5, 74.80, 104.3), 74.796),
        ("coulter-ls230.xls", 1, "CI_Rom", (20.51, 87.40, 224.4), 87.40),
        ("horiba-la950.txt", 3, "PL1-C11-1-1", (10.30, 93.96, 216.0), 93.96205),
        ("microtrac-s3500.csv", 1, "id_1", (4.39, 15.94, None), 15.94),
        ("sieve-passing.csv", 1, "Sample 1", (3.10, 20.1, 79.5), None),
        ("sieve-retained.csv", 30, "S01", (None, 123.0, 390.4), None),
    ],
)
def test_each_file_is_right_within_one_percent_with_no_choices(open_shared, name, count, first, expected, stated):
    found = open_shared(name)
    sample = found.samples[0]
    assert (len(found.samples), sample.name, sample.stated_d50_um, found.warnings) == (count, first, stated, ())
    assert [sample.d10_um, sample.d50_um, sample.d90_um] == [
        size and pytest.approx(size, rel=0.01) for size in expected
    ]


def test_the_elpi_file_is_refused_with_its_cause(open_shared):
    with pytest.raises(InputError, match=r"time series.*cut sizes of the stages"):
        open_shared("elpi-impactor.txt")


def test_the_short_microtrac_table_is_not_rescaled(open_shared):
    (sample,) = open_shared("microtrac-s3500.csv").samples
    assert sample.table.oversize_fraction == pytest.approx(0.1478)
    assert "stops at 85.22 %" in sample.warnings[0]


def test_the_wrong_edge_convention_is_flagged_by_the_stated_d50(open_shared):
    with pytest.raises(InputError, match=r"^stated_d50: "):
        open_shared("mastersizer-2000.csv", position="lower")
    (sample,) = open_shared("mastersizer-2000.csv", position="lower", stated_d50="ignore").samples
    assert sample.d50_um == pytest.approx(74.8 * 1.15, rel=0.01)
    assert "states a D50 of 74.8 µm" in sample.warnings[0]


@pytest.mark.parametrize("choices", [{"table": 2}, {"column": 2}, {"column": 3}])
def test_the_coulter_files_other_tables_and_columns_agree(open_shared, choices):
    (sample,) = open_shared("coulter-ls230.xls", **choices).samples
    assert sample.d50_um == pytest.approx(87.40, rel=0.01)
