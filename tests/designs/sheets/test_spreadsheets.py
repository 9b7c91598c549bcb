import csv
import io

import openpyxl
import pytest

from designs.exports.tables import csv_bytes
from designs.models import Revision
from designs.sheets.spreadsheets import results_csv, results_xlsx
from tests.designs.factories import AWKWARD_NAMES, approve, make_inputs, make_revision, revise

pytestmark = pytest.mark.usefixtures("catalogs")


def workbook(revision, units="si"):
    return openpyxl.load_workbook(io.BytesIO(results_xlsx(revision, units)))


def read_csv(content, **options):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""), **options))


@pytest.mark.parametrize(("units", "unit", "pascals"), [("si", "kPa", 1000), ("us", "inH2O", 249.089)])
def test_both_hold_the_stored_numbers_unrounded_with_units(team, editor, units, unit, pascals):
    revision = make_revision(team, editor)
    cell = next(row for row in workbook(revision, units)["Results"].values if row[1] == "Pressure drop")
    line = next(row for row in read_csv(results_csv(revision, units)) if row[1] == "Pressure drop")
    assert cell[2] == pytest.approx(revision.result.pressure_drop_pa / pascals, rel=1e-6)
    assert float(line[2]) == pytest.approx(cell[2], rel=1e-14)
    assert cell[3] == line[3] == unit


def test_the_workbook_has_tables_to_plot_from(team, editor):
    book = workbook(make_revision(team, editor))
    headings, *points = book["Grade curve"].values
    assert headings[1:3] == ("Size (µm)", "Grade efficiency (%)")
    for _, size, efficiency, *_ in points:
        assert efficiency == pytest.approx(100 / (1 + (6.21 / size) ** 2), rel=0.02)  # Lapple, with Kuye's cut size
    headings, *classes = book["Size classes"].values
    assert [row[headings.index("Fed (%)")] for row in classes] == pytest.approx([1, 9, 10, 30, 30, 14, 5, 1])
    assert (20, "m/s", "≤", 30, "m/s", "Met") in [row[1:7] for row in book["Checks"].values]


def test_the_workbook_says_who_approved_it(team, editor, owner):
    record = {row[1]: row[2] for row in workbook(approve(make_revision(team, editor), owner))["Design"].values}
    assert (record["Status"], record["Saved by"], record["Approved by"]) == ("Approved", "editor", "owner")


def test_a_superseded_revision_says_so_first_and_keeps_its_approvers_name(team, editor, owner):
    first = approve(make_revision(team, editor), owner)
    approve(revise(first.design, editor, flow=3.0), owner)
    owner.first_name = "Renamed"
    owner.save()
    first = Revision.objects.get(pk=first.pk)
    for rows in (list(workbook(first)["Design"].values), read_csv(results_csv(first, "si"))):
        assert rows[1][2].endswith("Superseded by revision 2")
        assert [row[2] for row in rows if row[1] == "Approved by"] == ["owner"]


def test_a_limit_on_dry_gas_is_exported_as_stated(team, editor):
    gas = {"composition": {"Nitrogen": 0.8, "Oxygen": 0.1, "Water": 0.1}, "temperature": 400, "pressure": 101325}
    inputs = make_inputs(gas=gas, limits={"max_normal_outlet_loading": "0.05 gr/dscf"})
    check = list(workbook(make_revision(team, editor, inputs))["Checks"].values)[1]
    assert (check[0], *check[4:7]) == ("Emission on dry gas", pytest.approx(0.05), "gr/dscf", "Missed")


def test_a_fan_and_no_dust_analysis_are_exported(team, editor):
    fan = {"flows": [1, 2, 3, 4], "pressures": [2300, 2000, 1400, 500]}
    book = workbook(make_revision(team, editor, make_inputs(dust={"density": 1600}, flow=None, fan=fan)))
    assert list(book["Fan balance"].values)[1][1:3] == pytest.approx((1, 2.3))
    assert next(book["Grade curve"].values) == ("Point", "Size (µm)", "Grade efficiency (%)")


@pytest.mark.parametrize("name", [*AWKWARD_NAMES, "{=1+1}", "@SUM(A1)", "<r>x</r>", "http://example.com", "007"])
def test_a_name_is_text_in_the_workbook(team, editor, name):
    cell = workbook(make_revision(team, editor, name=name))["Design"]["C2"]
    assert (cell.value, cell.data_type, cell.hyperlink) == (name, "s", None)


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_a_name_is_text_in_the_csv(team, editor, name):
    rows = read_csv(results_csv(make_revision(team, editor, name=name), "si"))
    assert rows[1] == ["Details", "Name", "'=1+1" if name == "=1+1" else name, ""]
    assert {len(row) for row in rows} == {4}


@pytest.mark.parametrize("delimiter", ",;\t")
def test_no_csv_cell_starts_a_formula_in_any_locale(delimiter):
    content = csv_bytes([["=1", " +1", "-1+1", "@a", "a;=1", "a\t=1", "a\n=1"]])
    cells = [cell.strip() for row in read_csv(content, delimiter=delimiter) for cell in row]
    assert [cell for cell in cells if cell.startswith(tuple("=+-@"))] == []


def test_a_negative_number_stays_a_number():
    assert read_csv(csv_bytes([[-1.5, None]])) == [["-1.5", ""]]
