"""The user points at the sizes and the values, and sees which cells were read."""

import pytest

from cyclones.errors import InputError
from materials.sizefiles import Choices
from materials.sizefiles.reader import FoundTables
from tests.materials.sizefiles.dust import as_bytes, only, read, table, turned, workbook

ROWS = table(["Flow", "Gap", "A", "B"], [5, 20, 80], [9, 9, 9], [0, 50, 100], [50, 90, 100])


@pytest.mark.parametrize(
    ("content", "sizes", "values"),
    [
        (ROWS, "A2:A4", "C2:D4"),
        (ROWS, "a1:a4", "$C$1:$D$4"),
        (ROWS, "A", "C:D"),
        (turned(ROWS), "1", "3:4"),
        (turned(ROWS), "B1:D1", "B3:D4"),
    ],
)
def test_cells_are_named_as_in_a_spreadsheet(content, sizes, values):
    samples = read(content, sizes=sizes, values=values, unit="um").samples
    assert {sample.name: sample.d50_um for sample in samples} == pytest.approx({"A": 20, "B": 5})


def test_the_values_may_lie_elsewhere_and_the_other_way():
    content = "Cut 1,2\nCut 2,4\nCut 3,8\nCut 4,16\n\nSeconds,Bin 1,Bin 2,Bin 3\n60,25,25,50\n"
    assert only(content, sizes="B1:B4", values="B7:D7", unit="um").table.mass_fractions == (0.25, 0.25, 0.5)


def test_two_columns_are_both_edges_and_a_word_at_the_end_is_the_pan():
    assert only("4,8,50\n2,4,30\n1,2,20\n", sizes="A:B", values="C", unit="um").d50_um == pytest.approx(4)
    sample = only("8,0\n4,50\n2,30\nTava,20\n", sizes="A1:A4", values="B1:B4", unit="um")
    assert (sample.table.edges_um, sample.table.mass_fractions) == ((0, 2, 4, 8), pytest.approx((0.2, 0.3, 0.5)))


@pytest.mark.slow
def test_a_sheet_is_chosen_by_its_number():
    content = workbook(Cover=[["Report", 7]], Dust=ROWS)
    assert only(content, sheet=2, sizes="A", values="C", unit="um").d50_um == pytest.approx(20)


@pytest.mark.parametrize(
    ("choices", "field", "cause"),
    [
        ({"sizes": "A2:A4"}, "values", "Point at the values too"),
        ({"sizes": "first column", "values": "C"}, "sizes", "names no cells"),
        ({"sizes": "A2:A99", "values": "C"}, "sizes", "last cell is D4"),
        ({"sizes": "A2:A4", "values": "C2"}, "values", "as many values"),
        ({"sizes": "B2:B4", "values": "C"}, "sizes", "must keep rising"),
        ({"sizes": "A1:D1", "values": "2"}, "sizes", "no sizes in A1:D1"),
        ({"sizes": "A", "values": "A"}, "values", "same cells"),
        ({"sizes": "A", "values": "C", "sheet": 2}, "sheet", "from 1 to 1"),
    ],
)
def test_bad_pointing_is_named(choices, field, cause):
    with pytest.raises(InputError) as refused:
        read(ROWS, **choices)
    assert (refused.value.field, cause in refused.value.cause) == (field, True)


def test_the_cells_that_were_read_are_marked():
    tables = FoundTables(b"Size (um),Passing,Oversize\n1,0,100\n2,50,50\n4,100,0\n", Choices())
    tables.read()
    excerpt = tables.excerpt()
    assert [[cell.mark for cell in cells] for _, cells in excerpt.rows] == [
        [""] * 3,
        *[["size", "value", "left-out"]] * 3,
    ]
    assert (excerpt.sizes, excerpt.values, excerpt.more) == ("A2:A4", "B2:B4", {})


def test_a_long_sheet_is_shown_from_its_table_and_can_be_paged():
    tables = FoundTables(
        as_bytes([["note"]] * 600 + table(["Size (µm)", "Passing"], [1, 2, 4], [0, 50, 100])), Choices()
    )
    tables.read()
    assert tables.excerpt().rows[-1][0] == 604
    assert tables.excerpt(tables.excerpt().more["Earlier rows"]).rows[-1][0] == tables.excerpt().rows[0][0] - 1
