"""The manual as the app serves it. Building it is a test too, since that fails on any warning."""

import re
from html import unescape

import pytest

from cyclonedesk.cli import COMMANDS
from cyclonedesk.manual import views
from cyclones import __all__ as main_names
from cyclones.case import INPUTS
from designs.workbench.forms import MIXTURE_ROWS, STAGE_COUNT, outline_of
from designs.workbench.parts import Group
from tests.sites import ROOT

pytestmark = pytest.mark.slow


@pytest.fixture
def read(client, owner):
    client.force_login(owner)

    def read_page(page):
        response = client.get(f"/manual/{page}")
        assert response.status_code == 200, page
        return response.getvalue().decode()

    return read_page


def text_of(html):
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", html)).split()).replace(" ,", ",")


def list_links(group):
    if group.template in ("panel", "fold"):
        yield group.manual
    for part in group.parts:
        if isinstance(part, Group):
            yield from list_links(part)


def test_every_link_from_the_app_has_its_page_and_anchor(read):
    templates = "".join(path.read_text("utf-8") for path in (ROOT / "templates").rglob("*.html"))
    from_pages = re.findall(r'"_help.html" with to="([^"]*)"', templates)
    from_fields = list(list_links(outline_of({STAGE_COUNT: "2", MIXTURE_ROWS: "3"})))
    assert len(from_pages) > 10 and len(from_fields) > 15
    for link in {*from_pages, *from_fields}:
        page, _, anchor = link.partition("#")
        assert page and (f' id="{anchor}"' if anchor else "<h1") in read(page), link


def test_no_page_loads_from_another_host_or_has_an_inline_script():
    pages = list(views.build_site().glob("*.html"))
    assert len(pages) == len(list((ROOT / "docs").glob("*.md")))
    for page in pages:
        html = page.read_text("utf-8")
        assert not re.search(r'<(?!a )[^<>]*(src|href)="(\w+:)?//', html), page.name
        assert not re.search(r'<script(?![^>]*(src=|type="application/json"))|<!-- generated', html), page.name


def test_the_reference_has_every_input_command_and_main_name(read):
    keys, commands, names = (text_of(read(f"{page}.html")) for page in ("case-keys", "commands", "python-reference"))
    for path, declared in INPUTS.items():
        assert f"{path.rpartition('.')[2]} {declared.label}." in keys
    assert "corrosion_allowance Corrosion allowance. length, 0 to 25 mm 0 mm" in keys
    assert "Sm³/h (at 15 °C, 1 atm)" in keys
    assert all(command.summary in commands for command in COMMANDS.values())
    assert "cyclonedesk cfd write CASE -o DIR" in commands
    assert "--port PORT port to listen on (default: 8000)" in commands
    assert all(f"cyclones.{name} " in names for name in main_names if name != "SHAPES")


def test_nothing_outside_the_site_is_served(client, read):
    read("")
    assert client.get("/manual/absent.html").status_code == 404
    assert client.get("/manual/../../secret-key").status_code == 400


def test_a_data_folder_that_cannot_be_written_gives_a_message(client, owner, settings, tmp_path):
    settings.DATA_DIR = tmp_path / "a file"
    settings.DATA_DIR.touch()
    client.force_login(owner)
    response = client.get("/manual/")
    assert (response.status_code, "The manual is not available" in response.text) == (503, True)
