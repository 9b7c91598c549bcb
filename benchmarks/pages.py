"""Pages and sheets over the list of designs, by the clock on a real server, and `calc` over its libraries' import."""

import json
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from shutil import rmtree
from statistics import median
from typing import Any

from benchmarks.installations import installation
from benchmarks.load import Log, Person, checked_waits, of_times
from benchmarks.ratios import Ratio
from tests.sites import Site, finish

ROUNDS = 7  # each with a revision that nobody has opened
CALC_ROUNDS = 11
STARTS = 3  # of a new server, for its first views
AT_ONCE = 12  # sheets
REPEATS = 5  # of each quick request in a round
PAUSE = 0.05  # seconds between requests while the sheets are being made
WARM_UP = 4  # sheets at once, so that every worker has started
IMPORTS = "import numpy, scipy.special, django.db.models"

SET_UP = f"""
import json
from django.test import Client
from designs.examples import EXAMPLE_INPUTS
from teams.models import Membership, Role, Team, User
from tests.designs.factories import make_revision, revise

team, user, client = Team.objects.create(name="Team"), User.objects.create_user("editor"), Client()
Membership.objects.create(team=team, user=user, role=Role.EDITOR)
client.force_login(user)
design = make_revision(team, user, EXAMPLE_INPUTS).design
for number in range(2, {WARM_UP + ROUNDS + AT_ONCE + 1}):
    revise(design, user, flow=f"{{5000 + number}} m^3/h")
    design.refresh_from_db()
for number in range(4):  # a list as long as a new installation's
    make_revision(team, user, EXAMPLE_INPUTS)
open("case.json", "w").write(json.dumps(EXAMPLE_INPUTS))
print(json.dumps({{"session": client.session.session_key, "design": design.pk, "form": {{}}}}))
"""


def run() -> list[Ratio]:
    with installation("SQLite") as site:
        given = json.loads(site.python(SET_UP))
        calc = _calc(site)
        first_views = _first_views(site, given)
        waits = _waits(Person(site.serve().url, [], **given))

    def over_the_list(name: str, at_most: float | None) -> Ratio:
        return of_times(f"{name}, over the list of designs", median(waits[name]), median(waits["list"]), at_most)

    first, later = median(waits["the same, the first time"]), median(waits["a saved design's page"])
    busy = f"while {AT_ONCE} sheets are being made"
    return [
        over_the_list("a saved design's page", 3),
        of_times("a process's first view of a design, over a later one", first, later, 2),
        *first_views,
        over_the_list("a sheet, the first time", 80),
        over_the_list("the same sheet again", 5),
        over_the_list(f"the list, {busy}", 10),
        of_times(f"the slowest list, {busy}", max(waits[f"the list, {busy}"]), median(waits["list"]), None),
        over_the_list(f"/health/, {busy}", None),
        calc,
    ]


def _waits(person: Person) -> dict[str, list[float]]:
    pages = (f"/designs/{person.design}/revisions/{n + 1}/" for n in range(WARM_UP + ROUNDS + AT_ONCE))

    def sheet(what: str, page: str) -> None:
        person.ask(what, f"{page}sheet.pdf", expect=b"%PDF")

    def the_list(what: str) -> None:
        person.ask(what, "/designs/", expect=f'href="/designs/{person.design}/"'.encode())

    with ThreadPoolExecutor(AT_ONCE) as pool:
        for asked in [pool.submit(sheet, "warming", next(pages)) for _ in range(WARM_UP)]:
            asked.result()
        for _ in range(ROUNDS):
            page = next(pages)
            person.ask("the same, the first time", page, expect=b"<svg")
            sheet("a sheet, the first time", page)
            for _ in range(REPEATS):
                the_list("list")
                person.ask("a saved design's page", page, expect=b"<svg")
                sheet("the same sheet again", page)
        making = [pool.submit(sheet, "at once", page) for page in pages]
        while not all(asked.done() for asked in making):
            the_list(f"the list, while {AT_ONCE} sheets are being made")
            person.ask(f"/health/, while {AT_ONCE} sheets are being made", "/health/", expect=b"ok")
            time.sleep(PAUSE)
    return checked_waits(person.log)


def _first_views(site: Site, given: dict[str, Any]) -> list[Ratio]:
    """In a new web process that has served only the list, and a sheet to show that its worker has started."""
    design = f"/designs/{given['design']}/"
    log: Log = []
    pages = {"any design": f"{design}revisions/1/", "Validation": "/validation/"}
    usual, site.env = site.env, site.env | {"CYCLONEDESK_PROCESSES": "1"}
    for _ in range(STARTS):
        server = site.serve()
        person = Person(server.url, log, **given)
        rmtree(site.data_dir / "cache", ignore_errors=True)
        person.ask("warming", f"{design}revisions/2/sheet.pdf", expect=b"%PDF")
        person.ask("warming", "/designs/", expect=design.encode())
        for (name, page), repeat in product(pages.items(), range(REPEATS)):
            person.ask(name if repeat else f"{name}, first", page, expect=b'class="chart"')
        server.process.terminate()
        server.process.wait()
    site.env = usual
    waits = {what: median(seconds) for what, seconds in checked_waits(log).items()}
    return [
        of_times(f"a new process's first view of {name}, over a later one", waits[f"{name}, first"], waits[name], most)
        for name, most in (("any design", None), ("Validation", 2))
    ]


def _calc(site: Site) -> Ratio:
    """Both run from compiled bytecode, as they do once installed. A first round writes it."""
    usual, site.env = site.env, site.env | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": "bytecode"}
    commands = ([*site.command, "calc", "case.json"], [sys.executable, "-c", IMPORTS])
    _, *rounds = ([_seconds(site, command) for command in commands] for _ in range(CALC_ROUNDS + 1))
    site.env = usual
    calc, imports = map(median, zip(*rounds, strict=True))
    return of_times("`calc` on one case, over importing NumPy, SciPy and Django", calc, imports, 2)


def _seconds(site: Site, command: list[str]) -> float:
    start = time.perf_counter()
    finish(site.start(*command)).check_returncode()
    return time.perf_counter() - start
