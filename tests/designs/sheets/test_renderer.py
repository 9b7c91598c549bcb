import pickle
import subprocess
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from html import unescape

import pytest
from PIL import ImageFile

from designs.sheets.document import revision_document
from designs.sheets.kinds import MEMBERS
from designs.sheets.renderer import Asset, FontMissing, PangoMissing, PrintingFault, allowing_boxes, print_pdf
from tests.designs.casefile.samples import EVERYTHING
from tests.designs.factories import make_revision
from tests.designs.sheets.reading import Pdf


def fonts_with(letter, family=""):
    return subprocess.run(["fc-list", f"{family}:charset={ord(letter):x}"], capture_output=True, check=True).stdout


@pytest.fixture
def opened(monkeypatch):
    """Stands in for the opener under WeasyPrint's own fetcher, so that no test can open anything."""
    calls = []
    monkeypatch.setattr(urllib.request.OpenerDirector, "open", lambda self, request, **_: calls.append(request))
    return calls


@pytest.mark.parametrize(
    "html",
    [
        '<img src="http://assets.invalid/logo.png">',
        '<link rel="stylesheet" href="https://assets.invalid/a.css">',
        '<style>@import "{file}";</style>',
        '<link rel="attachment" href="{file}">',
        '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href="{file}"/></svg>',
        '<img src="asset:unlisted">',
    ],
)
def test_anything_but_the_listed_assets_is_refused(html, opened, tmp_path):
    (file := tmp_path / "other.css").write_text("p { color: red }")
    with pytest.raises(PrintingFault, match="only the app's own assets"):
        print_pdf(html.replace("{file}", file.as_uri()), {})
    assert opened == []


def test_a_drawing_that_cannot_be_read_stops_the_sheet():
    with pytest.raises(PrintingFault, match="SVG"):
        print_pdf('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><g transform="rotate()"/></svg>', {})


def test_a_listed_asset_is_used(opened):
    assets = {"asset:a.css": Asset(b'p::after { content: "styled" }', "text/css")}
    assert Pdf(print_pdf('<link rel="stylesheet" href="asset:a.css"><p></p>', assets)).text == "styled"


def test_printing_leaves_pillow_refusing_damaged_pictures():
    print_pdf("", {})
    assert ImageFile.LOAD_TRUNCATED_IMAGES is False


def test_threads_get_their_own_documents():
    words = [f"Document {number}" for number in range(8)]
    with ThreadPoolExecutor(8) as pool:
        assert [Pdf(pdf).text for pdf in pool.map(lambda text: print_pdf(text, {}), words)] == words


def test_without_pango_it_names_what_to_install(without_pango):
    with pytest.raises(PangoMissing, match=r"apt install libpango-1\.0-0"):
        print_pdf("", {})


def test_a_letter_with_no_font_stops_the_pdf_unless_boxes_are_asked_for():
    thai, hindi, tangut = "\u0e01", "\u0939", "\U00017000"
    letter = next(letter for letter in (thai, hindi, tangut) if not fonts_with(letter))
    drawing = f'<svg xmlns="http://www.w3.org/2000/svg" width="90" height="40"><text y="20">{letter}</text></svg>'
    for html in (f"Kiln {letter}{letter}", drawing):
        with pytest.raises(FontMissing, match=f"need a font for {letter} .U.{ord(letter):04X}., and "):
            print_pdf(html, {})
    with allowing_boxes(True):
        assert print_pdf(f"Kiln {letter}", {}).startswith(b"%PDF")


def test_a_character_that_no_package_has_is_spelt_out():
    assert Pdf(print_pdf("Kiln \U0010fffd", {})).text == "Kiln [U+10FFFD]"


@pytest.mark.slow
def test_our_own_words_need_only_the_one_required_font(catalogs, team, editor, html_for_pdf):
    document = revision_document(make_revision(team, editor, EVERYTHING))
    printed = (kind for kind in MEMBERS if kind.printed and kind.applies(document))
    files = [kind.make(document, kind.options(units, "a4")) for kind in printed for units in ("si", "us")]
    letters = {letter for file in files for letter in unescape(file.content.decode()) if not letter.isascii()}
    assert "µ" in letters
    assert {letter for letter in letters if letter.isprintable() and not fonts_with(letter, "Liberation Sans")} == set()


def test_invisible_characters_need_no_font():
    text = "a\tb\u200bc\u200dd\u00ade\u202ef\u202c\ufe0f\u2028g\u00a0h\ufeff"
    assert print_pdf(f"<p>{text}</p><pre>{text}</pre>", {}).startswith(b"%PDF")


@pytest.mark.parametrize(
    ("letters", "package"), [("한旋", "cjk"), ("ก", "core"), ("हि", "core"), ("🏭✅", "color-emoji")]
)
def test_the_message_names_the_fonts_package_and_survives_a_trip_between_processes(letters, package):
    assert f"install fonts-noto-{package}." in str(pickle.loads(pickle.dumps(FontMissing(letters))))


def test_the_longest_version_that_fits_is_printed():
    def pages(count):
        return f'<p style="break-after: page">of {count}</p>' * count

    assert Pdf(print_pdf(pages(4), {}, most_pages=2, shorter=map(pages, (3, 2, 1)))).pages == ["of 2"] * 2
