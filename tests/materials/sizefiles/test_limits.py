import io
import zipfile

import openpyxl
import pytest

from cyclones.errors import InputError
from tests.materials.sizefiles.dust import read, table, workbook


def refusal(content):
    with pytest.raises(InputError) as refused:
        read(content)
    return refused.value.cause


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"1,2\n" * 2_500_001, "limit of 10 MB"),
        (lambda: b"1,2\n" * 250_001, "more lines than the limit of 250,000"),
        (lambda: b"1," * 2_000_001, "more cells than the limit of 2,000,000"),
        (lambda: b"1," * 3000 + b"\n1,2" * 1000, "more cells than the limit of 2,000,000"),
        (lambda: table(["Size (µm)", *["A"] * 5001], [1, 2, 4], *[[0, 50, 100]] * 5001), "more samples than the limit"),
    ],
)
def test_text_past_a_limit_is_refused(content, cause):
    assert cause in refusal(content())


def test_a_workbooks_unpacked_size_counts():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(60_000_001))
    assert len(packed.getvalue()) < 1_000_000
    assert "Unpacked, the workbook is larger than the limit of 60 MB" in refusal(packed.getvalue())


@pytest.mark.parametrize("corner", ["CZ30000", "XFD1048576", "XFD200"])
def test_a_cell_in_a_far_corner_is_named(corner):
    book, packed = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active[corner] = 1
    book.save(packed)
    assert f"reaches to {corner}, so" in refusal(packed.getvalue())


def test_a_time_out_is_not_called_damage(monkeypatch):
    monkeypatch.setattr("materials.sizefiles.grid.extraction._SECONDS", 0.001)
    assert refusal(workbook(Slow=[["Size", 1]])).startswith("Opening the file took longer than the limit")
