import json
import sys

import pytest
from django.core.management import call_command

from cyclonedesk.cli import COMMANDS
from cyclones.version import VERSION
from tests.designs.factories import make_inputs
from tests.sites import finish

HEAVY = {"CoolProp", "matplotlib", "weasyprint", "ezdxf", "ninja", "fluids", "PIL", "xlsxwriter", "python_calamine"}
HEAVY |= {"scipy.optimize", "scipy.stats", "waitress", "gunicorn", "pebble", "psycopg"}
LIST_MODULES = """
import atexit, sys
from cyclonedesk.cli import main
atexit.register(lambda: print(*sys.modules, file=sys.stderr))
sys.exit(main())
"""


def imported_by(site, *argv):
    outcome = finish(site.start(sys.executable, "-c", LIST_MODULES, *argv))
    assert outcome.returncode == 0, outcome.stderr
    return set(outcome.stderr.split())


@pytest.mark.slow
def test_help_imports_no_library_and_touches_no_data(new_site):
    site = new_site()
    modules = imported_by(site, "--help")
    assert "cyclonedesk.cli" in modules
    assert modules & (HEAVY | {"django", "numpy", "scipy", "pint", "pydantic", "cyclonedesk.commands"}) == set()
    assert not site.data_dir.exists()


@pytest.mark.slow
@pytest.mark.parametrize("name", ["serve", "pack", "size", "cfd", "backup"])
def test_a_commands_help_creates_nothing(new_site, name):
    site = new_site()
    assert "cyclonedesk.settings" not in imported_by(site, name, "--help")
    assert not site.data_dir.exists()


@pytest.mark.slow
def test_calc_imports_nothing_it_does_not_need(new_site):
    site = new_site()
    (site.folder / "typed.json").write_text(
        json.dumps(make_inputs(gas={"density": 1.0, "viscosity": 2e-5, "temperature": 350, "pressure": 1e5}))
    )
    (site.folder / "named.json").write_text(json.dumps(make_inputs()))
    unneeded = HEAVY | {"cyclonedesk.urls", "designs.drawings", "materials.admin", "designs.workers"}
    typed = imported_by(site, "calc", "typed.json")
    assert typed & unneeded == set()
    assert {name for name in typed if name.startswith("designs.views.")} <= {"designs.views.panels"}  # only a register
    assert imported_by(site, "calc", "named.json", "--json") & unneeded == {"CoolProp"}


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_describes_itself(run_command, name):
    outcome = run_command(name, "--help")
    assert outcome.code == 0
    assert outcome.out.startswith(f"usage: cyclonedesk {name} ")


def test_no_command_lists_them_all(run_command):
    assert set(COMMANDS) <= set(run_command().out.split())


def test_an_unknown_command_is_bad_input(run_command):
    assert run_command("calculate").code == 2


def test_a_missing_file_is_one_message_and_with_json_one_json_line(run_command, tmp_path):
    path = tmp_path / "absent.json"
    message = f"{path}: No such file or directory."
    assert run_command("compare", path) == (2, "", f"cyclonedesk compare: {message}\n")
    assert run_command("compare", path, "--json") == (2, json.dumps({"error": message}) + "\n", "")


def test_version(run_command):
    assert run_command("--version").out == f"CycloneDesk {VERSION}\n"


def test_the_migrations_match_the_models(db, capsys):
    call_command("makemigrations", dry_run=True)
    assert capsys.readouterr().out == "No changes detected\n"
