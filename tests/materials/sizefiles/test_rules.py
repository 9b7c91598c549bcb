"""The reader's four rules. The sieved dust's D50 is worked by hand: 111.5 g lies above 250 µm, and 131 g next below."""

import pytest

from cyclones.errors import InputError
from materials.sizefiles import Question
from tests.materials.sizefiles.dust import only, read, table, text, workbook

HEADING = "Sieve (mm),Retained (g)\n"
STACK = "2,0\n1,1.5\n0.5,14\n0.25,96\n0.125,131\n0.063,30\n"
NO_PAN = HEADING + STACK
WHOLE = NO_PAN + "Pan,2.5\n"


def d50(total):
    return pytest.approx(250 * 0.5 ** ((total / 2 - 111.5) / 131))


def question(content, **choices):
    with pytest.raises(Question) as asked:
        read(content, **choices)
    return asked.value


@pytest.mark.parametrize(
    "content",
    [
        WHOLE.replace("0.5,14", "0.5;14").replace("0.25,96", "0.25\t96").replace("Pan,", "Pan "),
        WHOLE.replace(",", ";").replace(".", ",").replace("0,25;96", "0,25   96"),
        WHOLE.replace(",", "\t").replace("0.25\t", "0.25\t\t"),
        NO_PAN.replace("0.063", "0.0625") + "< 0.063,2.5\n",
        NO_PAN.replace("0.063", "0.0625") + "<0.06,2.5\n",
        WHOLE + "540,\n",
        WHOLE.replace("0.25,", "(sieve replaced in May)\n0.25,"),
        WHOLE.replace("0.25,", "Printed in May\nPage 1 of 2\nParticle size report,Laboratory\nAsh\n0.25,"),
        WHOLE + "Yhteensä,275\n",
        NO_PAN + "Total,275\n",
        "Dry sample mass (g):,275\n\n" + NO_PAN,
        "Time,Batch number,Temp\n09:00,B-7,warm\n" + WHOLE,
        text(
            table(
                ["Sieve", *HEADING.strip().split(",")],
                ["#10", "#l8", "#35", '1""', "#120", "#230", "Pan"],
                [2, 1, 0.5, 0.25, 0.125, 0.063, "-"],
                [0, 1.5, 14, 96, 131, 30, 2.5],
            )
        ),
    ],
)
def test_a_slip_that_leaves_no_doubt_is_read_without_a_word(content):
    found = read(content)
    assert [(sample.d50_um, sample.warnings) for sample in found.samples] == [(d50(275), ())]
    assert found.warnings == ()


def test_an_unknown_word_under_the_finest_sieve_is_the_pan():
    sample = only(NO_PAN + "Pohja,2.5\nYhteensä,275\n")
    assert sample.d50_um == d50(275)
    assert "“Pohja” (row 8, column 1) is read as the pan" in sample.warnings[0]


@pytest.mark.parametrize("label", ["Pasa 200", "Through the 63 µm sieve", "Moisture %", "Wash loss"])
def test_a_last_row_that_may_not_be_the_pan_is_asked_about(label):
    content = f"{NO_PAN}{label},25\n"
    assert list(question(content).answers) == ["pan", "ignore"]
    assert only(content, left_out="pan").d50_um == d50(297.5)
    assert only(content, left_out="ignore", remainder="lost").d50_um == d50(272.5)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ([0.5, "#DIV/0!"], "“#DIV/0!” (row 3, column 2) is not a number"),
        (["0.5 14"], "“0.5 14” (row 3, column 1) did not split"),
    ],
)
def test_a_workbooks_damaged_cell_is_named(row, cause):
    content = workbook(Dust=[["Sieve (mm)", "Retained (g)"], [1, 0], row, [0.25, 96], [0.125, 131], ["Pan", 30]])
    assert cause in question(content).cause
    assert cause in only(content, left_out="ignore").warnings[0]


def test_what_cannot_move_the_median_is_a_warning_and_no_question():
    assert "“0.7x”" in only(WHOLE.replace("0.5,", "0.7x,0.2\n0.5,")).warnings[0]
    assert question(WHOLE.replace("0.5,", "0.7x,20\n0.5,")).field == "left_out"


def test_an_empty_amount_is_named():
    assert only("From (µm),To (µm),Mass (g)\n1,2,\n2,4,5\n4,8,5\n").warnings[0].startswith("There is no value in C2.")


@pytest.mark.parametrize(("whole", "blank", "cell"), [("0.25,96", "0.25,", "B5"), ("Pan,2.5", "Pan,", "B8")])
def test_an_empty_amount_amid_the_dust_is_a_question(whole, blank, cell):
    assert question(WHOLE.replace(whole, blank)).cause == f"There is no value in {cell}."


def test_a_loss_is_a_question_only_if_it_could_move_the_median():
    assert "“Wash loss”" in question(WHOLE + "Wash loss,25\n").cause
    assert only(WHOLE + "Loss,0.2\n").d50_um == d50(275)


def test_a_heading_merged_under_two_names_heads_both():
    found = read("Size (µm),Inlet,Outlet\n,% passing,\n1,0,20\n2,10,50\n4,50,80\n8,100,100\n")
    assert [sample.d50_um for sample in found.samples] == pytest.approx([4, 2])


def test_a_block_of_notes_is_no_part_of_the_headings_under_it():
    notes = "Sample: Ash,Operator: JK,Obscuration: 12 %,Pump: 2000\n"
    parts = "Size (µm),Volume %,Size (µm),Volume %\n1-2,5,8-16,30\n2-4,15,16-32,15\n4-8,30,32-64,5\n"
    assert only(notes + parts).d50_um == pytest.approx(8)


def test_a_density_that_adds_up_to_the_whole_and_does_not_enclose_it_is_shares():
    assert only("Lower size (µm),PDF\n10,20\n20,30\n40,50\n80,0\n").d50_um == pytest.approx(40)


@pytest.mark.parametrize("name", ["zweite Siebung", "Stage 2", "Mesh bag", "Size test"])
def test_a_samples_name_does_not_drop_it(name):
    content = table(["Sieve (µm)", "A (g)", f"{name} (g)"], [40, 20, 10, "Pan"], [0, 7, 7, 0], [6, 6, 0, 0])
    assert [sample.d50_um for sample in read(content).samples] == pytest.approx([20, 40])


def test_every_column_that_is_not_read_is_listed():
    headings = ["Size (µm)", "Passing (%)", "Oversize (%)", "Upper limit (%)"]
    found = read(table(headings, [1, 2, 4], [0, 50, 100], [100, 50, 0], [20, 90, 100]))
    assert [line[:5] for line in found.left_out] == ["C2:C4", "D2:D4"]
    assert [warning[:34] for warning in found.warnings] == ["Left out: D2:D4: “Upper limit (%)”"]


def test_the_next_table_is_read_where_the_best_fails():
    found = read(
        "Size (µm),Passing (%)\n1,2\n2,10\n50,30\n10,55\n20,80\n40,100\n\n"
        "Sieve (µm),Retained (%)\n20,0\n10,50\n5,50\nPan,0\n"
    )
    assert found.samples[0].d50_um == pytest.approx(10)
    assert "“10” (row 5, column 1) does not" in found.warnings[0]


def test_the_next_column_is_read_where_the_best_fails():
    found = read(
        table(["Sieve (µm)", "Retained (g)", "Passing (%)"], [40, 20, 10, "Pan"], [0, 7, 7, 0], [100, 5, 50, 0])
    )
    assert found.samples[0].d50_um == pytest.approx(20)
    assert "must rise with size" in found.warnings[0]


def test_numbers_under_an_unknown_heading_are_offered():
    content = table(["Rozmiar", "Przesiew"], [1, 2, 4], [5, 50, 80])
    assert list(question(content).answers) == ["1"]
    assert only(content, table=1, unit="um").d50_um == pytest.approx(2)


@pytest.mark.parametrize(
    ("heading", "quantity", "values", "median"),
    [
        ("Midpoint (µm)", "Mass %", [0, 50, 50, 0], 28.284),
        ("Lower size (µm)", "Mass %", [0, 50, 50, 0], 40),
        ("Size (µm)", "Passing %", [0, 10, 50, 100], 40),
    ],
)
def test_a_stated_d50_never_overrules_a_heading(heading, quantity, values, median):
    stated = 80 if "Passing" in quantity else 20  # what another edge would give
    sample = only([["D50", stated], [], *table([heading, quantity], [10, 20, 40, 80], values)], stated_d50="ignore")
    assert sample.d50_um == pytest.approx(median, rel=1e-4)
    assert f"states a D50 of {stated} µm" in sample.warnings[0]


def test_a_stated_d50_counts_only_on_its_own_basis():
    counts = table(["Size (µm)", "Number %"], [1, 2, 4, 8], [0, 800 / 9, 100 / 9, 0])  # equal masses in two classes
    assert only([["Dv50", 4], [], *counts]).reading["position"].value == "lower"
    assert question([["Count median", 20], [], *table(["Size (µm)", "Mass %"], [10, 20, 40, 80], [0, 50, 50, 0])])


@pytest.mark.parametrize(("offset", "gap", "factor"), [(-1, 2, 1), (2, 0, 1), (0, 1, 3), (-1, 0, 3)])
def test_values_are_not_paired_with_sizes_that_they_do_not_adjoin(offset, gap, factor):
    rows = [[""] * 6 for _ in range(11)]
    for n, (size, passing) in enumerate([(1, 0), (2, 10), (4, 30), (8, 50), (16, 90), (32, 99), (64, 100)]):
        rows[n + 1][:2] = size, passing
        rows[n + 1 + offset][2 + gap : 4 + gap] = size * factor, passing
    found = read(rows, unit="um")
    assert [sample.d50_um for sample in found.samples] == [pytest.approx(8)]
    assert found.left_out


@pytest.mark.parametrize(
    "content", [NO_PAN, "Sieve (mm),Cumulative retained (g)\n1,0\n0.5,15.5\n0.25,111.5\n0.125,242.5\n0.063,272.5\n"]
)
def test_amounts_with_no_pan_and_no_total_are_a_question(content):
    assert question(content).field == "total"
    assert only(content, total=400).d50_um == d50(400)
    assert only(content, remainder="lost").d50_um == d50(272.5)


def test_a_total_that_the_pan_does_not_make_up_is_a_question():
    assert question(WHOLE + "Total,400\n").field == "remainder"
    assert only(WHOLE + "Total,400\n", remainder="finer").d50_um == d50(400)


@pytest.mark.parametrize(("note", "basis"), [("Unit: particles/cm3", "number"), ("Mode: Mass (µg/m3)", "mass")])
def test_a_note_above_the_table_gives_the_basis(note, basis):
    sample = only(f"{note}\nSerial number,7\n\nTime,1-2 µm,2-4 µm,4-8 µm\nA,800,100,0\n")
    assert sample.reading["basis"].value == basis


def test_classes_named_inside_headings_are_found():
    assert only("id,p_1_2,p_2_4,p_4_8,p_8_16,pH\na,10,40,30,20,7\n", unit="um").d50_um == pytest.approx(4)


def test_an_open_class_belongs_to_its_series_of_headings():
    assert only("id,K<2,K2-4,K4-8,K8-16,K16-32,K>32\na,10,10,30,20,10,20\n", unit="um").d50_um == pytest.approx(8)


def test_a_counters_other_readings_are_neither_its_total_nor_its_mass_median():
    heading = "Mode: Count\nTime,<1 µm,1-2 µm,2-4 µm,4-8 µm,Events,Dead time,Total flow,Median (µm)\n"
    sample = only(heading + "A,9000,800,100,0,12,3,4.99,1.5\n")  # its median leaves out the first class
    assert [warning[:24] for warning in sample.warnings if "in the pan" not in warning] == ["Converted from a distrib"]


def test_a_log_is_called_a_log_and_a_list_of_statistics_is_not():
    with pytest.raises(InputError, match="raw log"):
        read("Elapsed [s],Bin 1,Bin 2\n60,902,402\n120,904,404\n180,901,401\n")
    with pytest.raises(InputError, match="only D10, D50 and D90 for 3 samples"):
        read("Start,D10,D50,D90\n" + "".join(f"1/1/2024 09:{n}0,{n},6.2,18\n" for n in (1, 2, 3)))


def test_statistics_that_add_up_to_100_by_chance_are_no_table():
    with pytest.raises(InputError, match="only D10, D50 and D90 for 3 samples"):
        read("Sample,d(0.1),d(0.5),d(0.9)\nA,2,9,30\nB,3,11,34\nC,4,13,36\n")
