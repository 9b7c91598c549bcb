"""Other files with the faults of those in `faults`. The dusts are log-normal, so their D50s are known."""

from itertools import accumulate, pairwise

import pytest

from cyclones.errors import InputError
from materials.sizefiles import Question
from tests.materials.sizefiles.dust import CLASSES, GRID, between, only, read, table, turned, under

SIEVES = table(["Sieve (µm)", "Passing (%)"], [10, 20, 40], [0, 50, 100])


def medians(content, **choices):
    return pytest.approx([sample.d50_um for sample in read(content, **choices).samples], rel=0.01)


def shares(median, grid=GRID):
    return [round(between(a, b, median), 4) for a, b in pairwise(grid)]


def page(name, median, width, stated=True, stats_at=3, legend=("x = diameter / µm",), below=()):
    """A report that prints its sizes in bands, under its statistics."""
    stats = [("Diameter at 10%", median / 2.4), ("Diameter at 50%", median), ("Mean diameter", median * 1.3)]
    rows = [["Result"], ["Sample name", f": {name}"]]
    rows += [["Note", *[""] * (stats_at - 1), label, f": {size:.2f} µm"] for label, size in stats if stated]
    for start in range(0, len(GRID), width):
        band = GRID[start : start + width]
        rows += [["x", *band], ["Q3", *(round(under(size, median), 2) for size in band)]]
    return [*rows, list(legend), *below]


@pytest.mark.parametrize("width", [5, 7, 10, 17])
@pytest.mark.parametrize(
    "layout", [{}, {"stats_at": 1}, {"stats_at": 12}, {"legend": ()}, {"below": [["", 0.1, 1, 10, 100, 500]]}]
)
def test_bands_are_joined_for_each_sample(width, layout):
    dusts = [("Ash", 12), ("Lime", 20), ("Talc", 33)]
    found = read([row for name, size in dusts for row in page(name, size, width, **layout)])
    assert [(s.name, s.stated_d50_um) for s in found.samples] == dusts
    assert [sample.d50_um for sample in found.samples] == pytest.approx([12, 20, 33], rel=0.01)
    assert found.warnings == ()


def test_a_legend_gives_the_unit():
    assert only(page("Ash", 20, 10, stated=False, legend=["x : size / nm"])).d50_um == pytest.approx(0.02, rel=0.01)


@pytest.mark.parametrize("stated", [18.9, 21.1, 1187])
def test_a_d50_over_five_percent_from_the_stated_one_is_a_question(stated):
    content = [["D50 (µm)", stated], [], *SIEVES]
    with pytest.raises(Question, match=f"^stated_d50: The file states a D50 of {stated} µm, but its table gives 20"):
        read(content)
    assert f"{stated} µm" in only(content, stated_d50="ignore").warnings[0]


def test_a_sample_in_another_scale_is_not_read_in_that_of_the_others():
    found = read(
        table(["Size (µm)", "A", "B", "C"], ["1-2", "2-4", "4-8"], [20, 30, 50], [0.5, 0.4, 0.1], [50, 30, 20])
    )
    assert [sample.name for sample in found.samples] == ["A", "C"]
    assert "“B”" in found.warnings[0]


def test_a_d50_within_five_percent_is_a_warning():
    assert "20.8 µm" in only([["D50 (µm)", 20.8], [], *SIEVES]).warnings[0]


@pytest.mark.parametrize(
    "content",
    [
        [["D50", 20], *SIEVES, [], ["D50", 30], *SIEVES],
        [[*row, "", *note] for row, note in zip(SIEVES, [[], ["D10", 12.5], ["D50", 30], ["D90", 35]], strict=True)],
        [["Dn50", 22], [], ["Size (µm)", "Number passing (%)"], *SIEVES[1:]],
        [["D50 (µm)", 12], [], *table(SIEVES[0], [800, 1200, 1600], [0, 1, 2])],
        [["D50", 30], ["Median", 30], *SIEVES, [], ["D50", 30], *SIEVES],
    ],
    ids=["second sample", "beside the table", "by number", "past the table", "stated unevenly"],
)
def test_no_stated_d50_escapes_the_question(content):
    with pytest.raises(Question, match=r"^stated_d50"):
        read(content)


@pytest.mark.parametrize("heading", ["Volume density (%)", "Volume (%)", "Vol. in class", "Volume", "Mass (g)"])
@pytest.mark.parametrize("others", [["Signal"], ["Signal (%)"], ["Red light", "Blue light"]])
def test_a_column_headed_as_volume_beats_one_that_only_looks_cumulative(heading, others):
    signal = [0.8**n for n in range(len(CLASSES))]
    sizes, volume = [f"{a}-{b}" for a, b in CLASSES], [1.1 * share for share in shares(20)]
    content = table(["Size (µm)", *others, heading], sizes, *[signal] * len(others), volume)
    assert medians(content, scale="amount") == [20]


def test_headed_sizes_keep_the_values_before_them():
    content = table(["Angle", "Passing (%)", "Size (µm)"], [0.1, 0.2, 0.4], [0, 50, 100], [10, 20, 40])
    assert medians(content) == [20]


def test_a_sample_may_be_called_product():
    found = read("Size (µm),Feed,Product\nD50,20,5\n\nSize (µm),Feed,Product\n1,0,0\n5,10,50\n20,50,100\n80,100,100\n")
    assert [(sample.name, sample.stated_d50_um) for sample in found.samples] == [("Feed", 20), ("Product", 5)]


HELPERS = {
    "fractions": lambda values: [value / 100 for value in values],
    "summed": lambda values: list(accumulate(values)),
    "summed fractions": lambda values: [value / 100 for value in accumulate(values)],
    "midpoints": lambda values: [(a + b) / 2 for a, b in CLASSES],
    "geometric midpoints": lambda values: [(a * b) ** 0.5 for a, b in CLASSES],
}


@pytest.mark.parametrize("helper", HELPERS)
@pytest.mark.parametrize("are_below", [False, True])
def test_a_row_worked_out_from_a_sample_is_no_sample(helper, are_below):
    samples = [[f"Ash {size}", "", *shares(size)] for size in (15, 30)]
    helpers = [["", "", *HELPERS[helper](row[2:])] for row in samples]
    rows = samples + helpers if are_below else [samples[0], helpers[0], samples[1], helpers[1]]
    found = read([["Size (µm)", *GRID], *rows])
    assert {s.name: s.d50_um for s in found.samples} == pytest.approx({"Ash 15": 15, "Ash 30": 30}, rel=0.01)
    assert found.warnings == ()


def test_two_runs_of_one_dust_are_both_samples():
    assert medians([["Size (µm)", *GRID], ["A", "", *shares(20)], ["B", "", *shares(20.01)]]) == [20, 20]


def block(grid, *sizes):
    return [["Name", "d (0.5)"], ["", "", *grid], *([f"Ash {n}", n, "", *shares(n, grid)] for n in sizes), []]


def test_blocks_whose_sizes_differ_by_rounding_are_one_table():
    assert medians(block(GRID, 10, 15) + block([float(f"{size:.3g}") for size in GRID], 20, 25)) == [10, 15, 20, 25]


@pytest.mark.parametrize("grid", [GRID[::2], [1.07 * size for size in GRID]])
@pytest.mark.parametrize("has_gap", [True, False])
def test_samples_in_another_table_are_counted(grid, has_gap):
    first, second = block(GRID, 10, 15), block(grid, 20, 25, 30)
    (warning,) = read(first + second if has_gap else first[:-1] + second[1:]).warnings
    assert warning.startswith("3 samples were left out" if has_gap else "3 ranges of cells were left out")


def test_one_cause_gives_one_warning():
    columns = [[10, 60, 30], *([10, 60 + n, 30] for n in range(10, 31)), [10, "n/a", 30], *[[10, 60, 30]] * 24]
    found = read(table(["Size (µm)", *(f"S{n}" for n in range(len(columns)))], ["<2", "2-4", "4-8"], *columns))
    assert [warning.split(":")[0][:26] for warning in found.warnings] == [
        "21 samples were left out",
        "“S22” was left out. “n/a” ",
    ]


@pytest.mark.parametrize("sizes", [[-2, -1, 0, 1], [0, 1, 2, 3], [2, 1, 0, -1], [1, 2, 3, 4]])
@pytest.mark.parametrize("turn", [list, turned])
def test_the_flag_for_phi_counts_as_its_heading(sizes, turn):
    headed, bare = (turn(table([corner, "Grit"], sizes, [0, 50, 50, 0])) for corner in ("phi", "Sample"))
    assert only(bare, unit="phi", position="lower").d50_um == 1000 * 2.0 ** -min(sizes[1:3])
    assert only(headed, position="lower").d50_um == 1000 * 2.0 ** -min(sizes[1:3])


def test_a_unit_says_that_the_numbers_are_sizes():
    assert only(table(["Rozmiar", "Przesiew"], [1, 2, 4], [5, 50, 80]), unit="um").d50_um == pytest.approx(2)


@pytest.mark.parametrize("heading", ["Micrones", "mícrons", "microni", "Mikronów", "micrómetros", "микроны"])
def test_microns_in_other_languages(heading):
    assert only(table([heading, "M1"], [40, 20, 10, "<10"], [0, 140, 120, 20])).d50_um == pytest.approx(20)


@pytest.mark.parametrize(("heading", "is_blamed"), [("Size (µm)", True), ("Flask", False)])
def test_a_failed_formula_is_blamed_only_under_a_heading_for_size(heading, is_blamed):
    with pytest.raises(InputError) as refused:
        read(table([heading, "Mass (g)"], ["#REF!"] * 3, [7, 3, 9]))
    assert ("formula that failed" in refused.value.cause) == is_blamed


@pytest.mark.parametrize("heading", ["Size (mm)", "Sieve [mm]", "mm"])
@pytest.mark.parametrize("gap", [0, 1])
def test_headed_sizes_beat_the_blocks_worked_out_below_them(heading, gap):
    grams = [[1, 3, 9], [30, 20, 40], [69, 77, 51], [70, 60, 80], [30, 40, 20]]
    rows = [[size, *[""] * gap, *row] for size, row in zip([1, 0.5, 0.25, 0.125, "Pan"], grams, strict=True)]
    percent = [[value / 2 for value in row] for row in grams]
    for derived in (percent, turned([list(accumulate(column)) for column in turned(percent)])):
        rows += [[], *(["", *[""] * gap, *row] for row in derived)]
    found = read([[heading], *rows])
    assert ([sample.d50_um for sample in found.samples], found.warnings) == (pytest.approx([250] * 3), ())
