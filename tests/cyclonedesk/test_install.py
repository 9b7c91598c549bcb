"""The package as a user gets it: in a clean environment, away from the checkout."""

import json
import re
import shutil
import subprocess
import sys

import pytest
from pypdf import PdfReader

from tests.cyclonedesk.visitor import Visitor
from tests.designs.factories import make_inputs
from tests.sites import ROOT

pytestmark = pytest.mark.install


def run(*argv, cwd):
    done = subprocess.run([*map(str, argv)], cwd=cwd, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def source(tmp_path):
    """A copy of the files that git has or would add, as they stand now."""
    folder = tmp_path / "source"
    for name in run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    return folder


def wheel(source):
    # By way of the source distribution, so that both are tested.
    run(sys.executable, "-m", "build", "--outdir", source.parent / "dist", cwd=source)
    return next((source.parent / "dist").glob("*.whl"))


def git_url(source):
    run("git", "init", cwd=source)
    run("git", "add", ".", cwd=source)
    identity = ("-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false")
    run("git", *identity, "commit", "-m", "Release", cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel, git_url])
@pytest.mark.slow
def test_an_install_serves_the_styled_app_and_writes_a_sheet(package, source, tmp_path, new_site):
    programs = tmp_path / "environment" / "bin"
    run(sys.executable, "-m", "venv", programs.parent, cwd=tmp_path)
    run(programs / "python", "-m", "pip", "install", "--no-compile", package(source), cwd=tmp_path)
    shutil.rmtree(source)
    site = new_site(command=[programs / "cyclonedesk"])
    del site.env["PYTHONPATH"]

    (site.folder / "case.json").write_text(json.dumps(make_inputs()))
    assert site.run("sheet", "case.json", "-o", "sheet.pdf").stderr == ""
    assert "6.2 µm" in " ".join(PdfReader(site.folder / "sheet.pdf").pages[0].extract_text().split())

    server, visitor = site.serve(), Visitor()
    visitor.set_up(server)
    pages = "".join(visitor.open(server.url + path).text for path in ("/workbench/", "/admin/", "/api/docs"))
    for catalog_row in ("Stairmand high efficiency", "Nitrogen"):
        assert catalog_row in pages
    assets = set(re.findall(r'"(/static/[^"]+)"', pages))
    assert {"/static/cyclonedesk/app.css", "/static/bootstrap/css/bootstrap.min.css"} <= assets
    assert {visitor.open(server.url + asset).status for asset in assets} == {200}
    assert "max_pressure_drop" in visitor.open(server.url + "/manual/case-keys.html").text
    assert "Traceback" not in server.log.read_text()
    site.close()
    shutil.rmtree(programs.parent)  # half a gigabyte, which pytest would keep
