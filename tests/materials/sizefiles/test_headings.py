"""What headings, labels and flags settle, in files that were once misread. The dusts' D50s are known."""

import math
from itertools import accumulate

import pytest

from cyclones.errors import InputError
from materials.sizefiles import Question
from tests.materials.sizefiles.dust import CLASSES, GRID, between, only, read, table, turned, under

RANGES = [f"{low}-{high}" for low, high in CLASSES]
MILLIMETRES, GRAMS = [1, 0.5, 0.25, 0.125, 0.063], [0, 20, 80, 70, 20, 10]


def shares(median):
    return [round(between(low, high, median), 3) for low, high in CLASSES]


def passing(median, grid=GRID):
    return [round(under(size, median), 2) for size in grid]


@pytest.mark.parametrize("heading", ["Frequency (%)", "Anteil (%)"])
def test_a_heading_for_classes_may_stand_over_cumulative_values(heading):
    assert only(table(["Size (µm)", heading], GRID, passing(20))).d50_um == pytest.approx(20, rel=0.01)


@pytest.mark.parametrize(("factor", "stated"), [(1e-6, 20), (1e-3, 20.8)])
def test_a_stated_d50_gives_the_unit(factor, stated):
    content = [["D50 (µm)", stated], [], *table(["Size", "Passing (%)"], [factor * size for size in GRID], passing(20))]
    assert only(content).d50_um == pytest.approx(20, rel=0.01)


@pytest.mark.parametrize("heading", ["ParticleRadius (µm)", "rayon_um"])
def test_radii_are_refused(heading):
    with pytest.raises(InputError, match="radii"):
        read(table([heading, "Passing (%)"], GRID, passing(20)))


@pytest.mark.parametrize(
    "label", ["Diamètre à 50%", "Durchmesser bei 50%", "50% Diameter", "Median (D50)", "Diámetro mediano", "中位径"]
)
def test_a_stated_d50_is_found_under_its_other_names(label):
    with pytest.raises(Question, match=r"^stated_d50"):
        read([[label, 200], [], *table(["Size (µm)", "Passing (%)"], GRID, passing(20))])


def test_a_d50_that_names_no_basis_is_on_that_of_its_table():
    with pytest.raises(Question, match=r"^stated_d50"):
        read([["Median (µm)", 21.7], [], *table(["Size (µm)", "Number passing (%)"], GRID, passing(20))])


@pytest.mark.parametrize("grid", [GRID, GRID[::2], GRID[10:45]], ids=["same", "coarser", "shorter"])
@pytest.mark.parametrize("turn", [list, turned])
def test_a_later_block_with_no_heading_is_not_dropped_in_silence(grid, turn):
    first = [["Size (µm)", *GRID], ["A", *passing(10)], ["B", *passing(15)]]
    later = [["", *grid], *([f"Ash {size}", *passing(size, grid)] for size in (22, 28, 35))]
    found = read(turn(first) + turn(later))
    assert len(found.samples) == 5 or found.warnings[0].startswith("3 ")


def test_shares_between_listed_edges_beat_their_own_sums():
    oversize = [100 - total for total in accumulate(shares(30))]
    assert only(table(["Size (µm)", "Sum", "Ash"], RANGES, oversize, shares(30))).d50_um == pytest.approx(30, rel=0.01)


@pytest.mark.parametrize("volume", ["Volume (%)", "Объем (%)"])
@pytest.mark.parametrize("other", ["Obscuration (%)", "Light energy"])
def test_a_detector_is_no_sample_though_it_adds_up_to_100(volume, other):
    assert only(table(["Size (µm)", other, volume], RANGES, shares(4), shares(30))).d50_um == pytest.approx(30, 0.01)


@pytest.mark.parametrize("heading", ["Aantal (%)", "Liczba (%)", "Число частиц (%)"])
def test_counts_in_other_languages_are_converted(heading):
    by_mass = 5 * math.exp(3 * math.log(2) ** 2)  # Hatch and Choate
    assert only(table(["Size (µm)", heading], RANGES, shares(5))).d50_um == pytest.approx(by_mass, rel=0.02)


@pytest.mark.parametrize(
    ("heading", "unit", "sizes"), [("phi", "phi", [0, 1, 2, 3, 4]), ("Mesh", "mesh", [18, 35, 60, 120, 230])]
)
def test_a_chosen_unit_picks_the_column_that_is_in_it(heading, unit, sizes):
    content = table([heading, "Sieve (mm)", "Retained (g)"], [*sizes, "Pan"], [*MILLIMETRES, ""], GRAMS)
    assert only(content, unit=unit).d50_um == pytest.approx(250)


def test_masses_between_two_columns_of_sizes_are_no_midpoints():
    micrometres = [1000 * size for size in MILLIMETRES]
    content = table(["Sieve (mm)", "Size (µm)", "Retained (g)"], [*MILLIMETRES, "Pan"], [*micrometres, ""], GRAMS)
    assert only(content).d50_um == pytest.approx(250)


def test_sizes_that_rise_through_zero_suggest_phi():
    with pytest.raises(InputError, match="If they are phi"):
        read(table(["Size", "Retained (%)"], [-1, -0.5, 0, 0.5, 1, 1.5], [0, 10, 40, 40, 10, 0]))
