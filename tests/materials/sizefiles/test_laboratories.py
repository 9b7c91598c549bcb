"""What laboratories send besides tables of cells: PDFs, Coulter records, and only D10, D50 and D90."""

import io
from itertools import product

import pytest
from matplotlib import rc_context
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from PIL import Image
from pypdf import PdfWriter

from cyclones.errors import InputError
from materials.sizefiles import Choices, Question
from materials.sizefiles.reader import FoundTables
from tests.materials.sizefiles.dust import EDGES, IN_CLASS, MESH, SIEVED_D50, only, read

EDGE_LINES, HEIGHT_LINES = ("\r\n".join(map(str, numbers)) for numbers in (EDGES, [7 * share for share in IN_CLASS]))
RECORD = (
    "[common]\r\nProgram=Beckman Coulter LS\r\n[sample]\r\nSampleID=Ash\r\n[SampleStats]\r\nMedian= 0, 0, 0\r\n"
    f"[#Bindiam]\r\n{EDGE_LINES}\r\n[Binunits]\r\n[#Binheight]\r\n{HEIGHT_LINES}\r\n[SizeStats]\r\nMedian= 100.9\r\n"
)


def pdf(*pages, shifts=(0,)):
    buffer = io.BytesIO()
    with rc_context({"pdf.fonttype": 42}), PdfPages(buffer) as document:
        for rows in pages:
            figure = Figure(figsize=(8.3, 11.7))
            for line, row in enumerate(rows):
                for (place, cell), shift in product(enumerate(row), shifts):
                    figure.text(0.3 + 0.2 * place + shift, 0.9 - 0.02 * line, str(cell), ha="right")
            document.savefig(figure)
    return buffer.getvalue()


@pytest.mark.slow
def test_a_pdfs_table_is_read_over_pages_with_its_empty_cells_in_place():
    heading = ["Sieve no.", "Opening (µm)", "Mass retained (g)"]
    rows = [*zip(MESH[::-1], EDGES[::-1], [0, *(2.5 * share for share in IN_CLASS[::-1])], strict=True), ["Pan", "", 0]]
    sample = only(
        pdf([["Test report"], ["Sample name:", "Kiln ash"], heading, *rows[:4], ["Page 1 of 2"]], [heading, *rows[4:]])
    )
    assert (sample.name, sample.d50_um, sample.warnings) == ("Kiln ash", pytest.approx(SIEVED_D50), ())


@pytest.mark.slow
def test_a_pdfs_thousands_stay_whole_its_headings_part_and_its_page_numbers_go():
    first = [["", "Opening (µm) Retained (g)"], ["4 000", 0], ["2 000", 200], ["1 000", "1 300"], ["", 1]]
    sample = only(pdf(first, [[500, "1 000"], [250, 500], ["Pan", 0], ["", 2]]))
    assert (sample.d50_um, sample.warnings) == (pytest.approx(1000), ())


@pytest.mark.slow
def test_letters_printed_twice_for_bold_are_read_once():
    rows = [["Size (µm)", "Passing (%)"], [11, 0], [22, 50], [44, 100]]
    assert only(pdf(rows, shifts=(0, 0.0005))).d50_um == pytest.approx(22)


@pytest.mark.slow
def test_a_scan_is_refused_pointing_to_typing():
    scan = io.BytesIO()
    Image.new("L", (60, 80), 255).save(scan, "PDF")
    with pytest.raises(InputError, match=r"may be a scan.*Type its table in"):
        read(scan.getvalue())


@pytest.mark.slow
def test_a_pdf_past_the_limit_is_refused():
    writer, packed = PdfWriter(), io.BytesIO()
    for _ in range(51):
        writer.add_blank_page(100, 100)
    writer.write(packed)
    with pytest.raises(InputError, match="more pages than the limit of 50"):
        read(packed.getvalue())


def test_a_coulter_record_is_read_by_volume_between_its_edges():
    sample = only(RECORD)
    assert (sample.name, sample.stated_d50_um, sample.warnings) == ("Ash", 100.9, ())
    assert (sample.table.edges_um, sample.d50_um) == (EDGES, pytest.approx(SIEVED_D50))


def test_a_coulter_counters_record_is_not_taken_as_volume():
    with pytest.raises(Question, match="masses or counts"):
        read(RECORD.replace("Coulter LS", "Coulter Multisizer"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (RECORD[: RECORD.index("245")], "7 sizes and 2 values"),
        (RECORD.replace("245", "nan"), "“nan”"),
        (RECORD[:60], "own record"),
    ],
)
def test_a_damaged_coulter_record_is_refused(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("Sample,Ash\nD10 (µm),2\nD50 (µm),10\nD90 (µm),30\n", "Ash"),
        ("File,Sample ID,Median,d10 [mm],d50 [mm],d90 [mm],Mass (g)\na.dat,Ash,0.01,0.002,0.01,0.03,20\n", "Ash"),
        ("Dv(10) = 2 µm\nDv(50) = 10 µm\nDv(90) = 30 µm\n", ""),
        ("d(0.1):;2,0;d(0.5):;10,0;d(0.9):;30,0\n", ""),
    ],
)
def test_three_percentiles_are_offered_in_micrometres(content, name):
    tables = FoundTables(content.encode(), Choices())
    assert tables.has_only_percentiles
    assert [found[:2] for found in tables.percentiles] == [(name, (2, 10, 30))]


def test_percentiles_by_number_are_not_offered():
    assert FoundTables(b"Dn10,Dn50,Dn90\n2,10,30\n", Choices()).percentiles == []
