"""Fixtures for all tests. With TEST_DATABASE=postgresql, only the database tests run, on PostgreSQL."""

import gc
import os
from types import SimpleNamespace
from typing import NamedTuple

import pytest
from django.conf import settings
from django.db import connection

from cyclonedesk.cli import main
from materials.catalogs import FILES, load_missing
from teams.models import Membership, Role, Team, User
from tests.mail_server import smtp  # noqa: F401
from tests.postgresql import running_postgresql
from tests.provider import provider, provider_server  # noqa: F401
from tests.sites import ROOT, Site

ON_POSTGRESQL = os.environ.get("TEST_DATABASE") == "postgresql"
PASSWORD = "vortex-finder-42"

gc.set_threshold(50_000)  # or the garbage collector walks the libraries and every collected test again and again


def pytest_collection_modifyitems(config, items):
    if ON_POSTGRESQL:
        config.hook.pytest_deselected(items=[item for item in items if not _is_database_test(item)])
        items[:] = filter(_is_database_test, items)


def _is_database_test(item):
    fixtures = set(getattr(item, "fixturenames", ()))
    uses_database = item.get_closest_marker("django_db") or fixtures & {"db", "transactional_db"}
    return bool(uses_database) and "live_server" not in fixtures


@pytest.fixture(scope="session")
def postgresql():
    with running_postgresql() as server:
        yield server


@pytest.fixture(scope="session")
def django_db_modify_db_settings(request):
    # Each worker has its own data folder and its own server, so the databases need no suffix.
    if ON_POSTGRESQL:
        server = request.getfixturevalue("postgresql")
        settings.DATABASES["default"].update(
            HOST="127.0.0.1", PORT=server.port, USER="postgres", PASSWORD=server.password
        )


@pytest.fixture
def new_site(request, tmp_path):
    """Makes empty installations: `new_site("sqlite")`, `new_site("postgresql")`."""
    sites = []

    def make(engine="sqlite", **options):
        url = request.getfixturevalue("postgresql").new_database() if engine == "postgresql" else None
        sites.append(Site(tmp_path / f"site-{len(sites)}", url, **options))
        return sites[-1]

    yield make
    for site in sites:
        site.close()


@pytest.fixture(params=["sqlite", "postgresql"])
def site(request, new_site):
    """An empty installation, once on each engine."""
    return new_site(request.param)


@pytest.fixture(scope="session")
def case_files():
    """Our own case files. Each under faults/ once went wrong, and has its right answer in its notes."""
    return ROOT / "tests/cases"


@pytest.fixture(scope="session")
def shared():
    """Only for other people's files, which cannot be kept here: the papers and the real size files."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("This test reads other people's files from ../shared, which is not here.")
    return folder


@pytest.fixture
def team(db):
    return Team.objects.create(name="Process engineering")


def add_member(username, team, role):
    user = User.objects.create_user(username, password=PASSWORD)
    Membership.objects.create(team=team, user=user, role=role)
    return user


@pytest.fixture
def owner(team):
    return add_member("owner", team, Role.OWNER)


@pytest.fixture
def editor(team):
    return add_member("editor", team, Role.EDITOR)


@pytest.fixture
def viewer(team):
    return add_member("viewer", team, Role.VIEWER)


@pytest.fixture
def outsider(db):
    """The owner of another team."""
    return add_member("outsider", Team.objects.create(name="Another company"), Role.OWNER)


@pytest.fixture
def administrator(db):
    """Runs the installation, and is in no team."""
    return User.objects.create_superuser("administrator", password=PASSWORD)


@pytest.fixture(scope="session")
def catalog_inserts():
    return []


@pytest.fixture
def catalogs(db, catalog_inserts):
    """Building the INSERTs takes most of the time, so those of the first whole load are run again."""

    def record(execute, sql, params, *more):
        if sql.startswith("INSERT"):
            catalog_inserts.append((sql, params))
        return execute(sql, params, *more)

    if catalog_inserts:
        with connection.cursor() as cursor:
            for sql, params in catalog_inserts:
                cursor.execute(sql, params)
    elif any(model._default_manager.exclude(shipped_as=None).exists() for model in FILES):
        load_missing()
    else:
        with connection.execute_wrapper(record):
            load_missing()


@pytest.fixture
def html_for_pdf(monkeypatch):
    """A PDF takes seconds. With this, each holds the HTML that would have been printed."""
    from designs.sheets import renderer

    def page(string, url_fetcher):
        return SimpleNamespace(render=lambda: SimpleNamespace(pages=[], write_pdf=string.encode))

    monkeypatch.setattr(renderer, "_weasyprint", lambda: SimpleNamespace(HTML=page))
    monkeypatch.setattr(renderer, "_fetcher", lambda assets: None)


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def run_command(db, capsys):
    """Runs `cyclonedesk` in this process, on the test database."""

    def run(*argv):
        capsys.readouterr()
        try:
            code = main([str(argument) for argument in argv])
        except SystemExit as stop:
            code = stop.code
        return Outcome(code, *capsys.readouterr())

    return run
