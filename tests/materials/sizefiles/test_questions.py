"""What is ambiguous is asked, what is wrong is named, and what is assumed is said."""

import pytest

from cyclones.errors import InputError
from materials.sizefiles import Choices, Question
from tests.materials.sizefiles.dust import only, workbook

IN_CLASS = "Size (µm),Mass %\n10,0\n20,50\n40,50\n80,0\n"


@pytest.mark.parametrize(
    ("content", "choice", "answers"),
    [
        ("1 0\n2 50\n4 100\n", "unit", {"um": 2, "mm": 2000}),
        ("Sieve,Passing\n100,0\n50,50\n30,100\n", "unit", {"mesh": 300}),
        (IN_CLASS, "position", {"upper": 20, "lower": 40, "middle": 28.284}),
        ("From (µm),To (µm),Cum %\n10,20,0\n20,40,50\n40,80,100\n", "position", {"upper": 40, "lower": 20}),
        ("Sieve (µm),Residue (%)\n10,50\n20,25\n40,5\n", "kind", {"oversize": 10, "classes": 15.157}),
        ('Size (µm),Passing\n"1,000",0\n"2,000",50\n"4,000",100\n', "decimal", {"point": 2000, "comma": 2}),
        ("Size (µm),Mass\n1-2,20\n2-4,30\n4-8,10\n", "scale", {"amount": 2.5198}),
        ("Size (µm),Mass %\n1-2,20\n2-4,30\n4-8,10\n", "remainder", {"finer": 1.4142, "coarser": 4, "lost": 2.5198}),
        ("Size (µm),Frequency\n1-4,640\n4-16,10\n16-64,0\n", "basis", {"number": 4, "mass": 2.0218}),
    ],
)
def test_an_ambiguous_file_asks_and_each_answer_is_followed(content, choice, answers):
    with pytest.raises(Question) as asked:
        only(content)
    assert asked.value.field == choice
    for answer, d50 in answers.items():
        assert answer in asked.value.answers
        assert only(content, **{choice: answer}).d50_um == pytest.approx(d50, rel=1e-4)


@pytest.mark.parametrize(("stated", "position"), [(20, "upper"), (40, "lower"), (28.3, "middle")])
@pytest.mark.parametrize("note", ["D50,{}", "Median: {} µm", "x50 = {} um", "d(0.5),,{}", "Dv50 (µm)\n{}"])
def test_the_files_own_d50_settles_the_edge_convention(note, stated, position):
    sample = only(f"{note.format(stated)}\n\n{IN_CLASS}")
    assert sample.reading["position"][:2] == (position, "it gives the file's own D50")
    assert (sample.stated_d50_um, sample.d50_um) == (stated, pytest.approx(stated, rel=1e-3))


def test_a_d50_that_fits_no_reading_settles_nothing():
    with pytest.raises(Question):
        only(f"D50,33\n\n{IN_CLASS}")
    with pytest.raises(Question, match="states a D50 of 33 µm, but its table gives 20"):
        only(f"D50,33\n\n{IN_CLASS}", position="upper")


def test_a_d50_with_a_unit_settles_the_unit():
    assert only("D50,2000 µm\n\nSize,Passing\n1,0\n2,50\n4,100\n").reading["unit"].value == "mm"


def test_an_impactors_stages_need_the_particle_density():
    stages = (
        "Stage,D50 (µm),Initial weight (g),Final weight (g)\n1,8,1.2,1.2\n2,4,1.1,1.15\n3,2,1.3,1.34\nFilter,,1,1.01\n"
    )
    with pytest.raises(Question) as asked:
        only(stages)
    assert asked.value.field == "particle_density"
    sizes = only(stages, particle_density=4000).table
    assert (sizes.edges_um, sizes.mass_fractions) == ((0, 1, 2, 4), pytest.approx((0.1, 0.4, 0.5)))


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("Size,Passing\n100,0\n200,50\n400,100\n", "no unit for its sizes"),
        ("Mesh,Passing\n100,0\n35,50\n10,100\n", "read as US sieves"),
        ("Sieve (µm),Retained (g)\n40,0\n20,120\n10,80\n5,1\n", "has no pan"),
        ("Sieve (µm),Retained (%)\n40,0\n20,60\n10,38\nPan,0.5\n", "add up to 98.5 %"),
        ("Size (µm),Passing\n1,0\n2,50\n3,49.5\n4,100\n", "dips by 0.5 % at 3 µm"),
        ("Size (µm),Passing\n1,0\n2,50\n3,#DIV/0!\n4,100\n", "“#DIV/0!” (row 4, column 2) is not a number"),
        ("Size (µm),Passing\n1,0\n2,50\n4,100\nabout 8,100\n", "“about 8” (row 5, column 1) is not a size"),
        ("Midpoint (µm),Mass %\n10,0\n20,60\n40,40\n80,0\n", "estimated from their midpoints"),
        ("Size (µm),Cumulative passing (g)\n1,0\n2,20\n4,40\n8,40\n", "gives no total"),
    ],
)
def test_an_assumption_is_said(content, said):
    (warning,) = only(content).warnings
    assert said in warning


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7 ...", "a PDF"),
        (bytes(range(1, 32)) * 9, "binary file"),
        ("<?xml version='1.0'?><Workbook/>", "XML"),
        (workbook(Dust=[["Size", 1]])[:900], "cannot be opened as a workbook"),
        ("Dear colleague,\nno numbers here\n", "no numbers"),
        ("Flow,Pressure\n100,2000\n200,1800\n300,1200\n", "No table of sizes"),
        ("Sample,D10,D50,D90\nA,2,10,30\nB,3,12,40\nC,4,15,50\n", "enter the distribution by those three"),
        ("".join(f"2024-01-05 10:0{n}:00,{n + 3},{7 * n % 5}\n" for n in range(6)), "time series"),
        ("Size (µm),Efficiency (%)\n1,2\n5,30\n20,100\n", "“Efficiency (%)”, do not seem to be a size distribution"),
        ("Size (µm),Passing\n1,2\n2,10\n50,30\n10,55\n20,100\n", "“10” (row 5, column 1) does not"),
        ("Size (µm),Passing\n1,2\n2,10\nfive,30\n10,55\n20,100\n", "“five” (row 4, column 1) is not a size"),
        ("Size (µm),Passing\n1,2\n2,10\n5,3.0\n10,55\n20,100\n", "must rise with size, but does not at 5 µm"),
        ("Size (µm),Ash\n1,2\n2,10\n5,3.0\n10,55\n20,100\n", "must rise with size, but does not at 5 µm"),
        ("Size (µm),Passing (%)\n1,2\n2,10\n5,130\n", "above 100 %"),
        ("Size (µm),Mass (%)\n1-2,50\n2-4,-5\n4-8,55\n", "cannot be negative"),
        ("Size (µm),Mass (%)\n1-2,50\n2-4,60\n4-8,10\n", "add up to 120 %"),
        ("Size (µm),Mass (g)\n1-2,50\n2-4,n/a\n4-8,10\n", "“n/a” (row 3, column 2) is not a number"),
        ("Size (µm),Mass (g)\n1-2,0\n2-4,0\n4-8,0\n", "zero or missing"),
        ("Size (µm),Passing (%)\n1,5,10,5\n2,5,50,2\n4,5,100,0\n", "commas seem to mark decimals"),
        ("Radius (µm),Passing (%)\n1,0\n2,50\n4,100\n", "radii"),
        ("Sizes are aerodynamic\n" + "Note,none\n" * 9 + "Size (µm),Passing\n1,0\n2,50\n4,100\n", "particle density"),
        ("Size (m),Passing (%)\n1,0\n2,50\n4,100\n", "Check their unit"),
        ("Sieve,Passing (%)\nNo. 240,0\nNo. 72,50\nNo. 22,100\n", "is not a US (ASTM E11) sieve number"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(content, cause):
    with pytest.raises(InputError) as refused:
        only(content)
    assert cause in refused.value.cause


@pytest.mark.parametrize(
    "choices", [{"unit": "furlong"}, {"particle_density": 2.65}, {"particle_density": float("nan")}]
)
def test_a_bad_choice_is_named(choices):
    with pytest.raises(InputError) as refused:
        Choices(**choices)
    assert refused.value.field in choices
