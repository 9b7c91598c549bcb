"""What any release offered to scripts still works, and the project itself uses only today's paths."""

import re
import sys
from pathlib import Path

import pytest

from cyclones.moved import MOVED
from cyclones.version import VERSION
from tests.releases import interface
from tests.sites import finish

LISTS = sorted(Path(__file__).parent.glob("interface-*.txt"))


def test_this_release_is_listed():
    assert f"interface-{VERSION}.txt" in [path.name for path in LISTS]


@pytest.mark.slow
def test_all_that_a_release_offered_still_works(new_site):
    site = new_site("sqlite")
    done = finish(site.start(sys.executable, interface.__file__, *LISTS))
    assert (done.returncode, done.stdout) == (0, ""), done.stdout + done.stderr


@pytest.mark.parametrize(
    ("line", "holds"),
    [
        ("name cyclones:Gas(temperature, pressure, density, viscosity)", True),
        ("name cyclones:Gas(temperature, pressure, density, viscosity, name)", True),
        ("name cyclones:Gas(pressure, temperature, density, viscosity)", False),
        ("name cyclones:Gas(temperature, pressure, density)", False),
        ("name cyclones:Gas(temperature, pressure, density, viscosity=)", False),
        ("name cyclones:calculate(case)", True),
        ("name cyclones:calculate(case; spread=)", True),
        ("name cyclones:calculate(case, spread=)", False),
        ("name cyclones:calculate(case; quick=)", False),
        ("name cyclones.case:Gas.colour", False),
        ("module cyclones.nothing", False),
        ("field designs.Revision.number", True),
        ("field designs.Revision.colour", False),
        ("command calc --colour", False),
    ],
)
def test_a_break_is_found(line, holds):
    assert (list(interface.find_breaks([line])) == []) == holds


def test_the_table_holds_only_released_paths_and_hides_no_module():
    released = {name for path in LISTS for name in re.findall(r"(?m)^module (.*)", path.read_text())}
    assert MOVED.keys() <= released - interface.SOURCES.keys()


def test_no_code_or_page_imports_an_old_path():
    """Also in scripts that run in another process, which pytest's filter of warnings does not reach."""
    others = (
        path for pattern in ("tests/**/*.py", "benchmarks/*.py", "docs/*.md") for path in interface.ROOT.glob(pattern)
    )
    for path in (*interface.SOURCES.values(), *others):
        text = path.read_text(encoding="utf-8")
        imported = set(re.findall(r"\b(?:from|import) ([\w.]+)", text))
        for package, names in re.findall(r"\bfrom ([\w.]+) import ([\w, ]+)", text):
            imported |= {f"{package}.{name.strip()}" for name in names.split(",")}
        assert not imported & MOVED.keys(), path
