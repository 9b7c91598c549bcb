"""Twenty people calculate and save in the workbench of a real server, with no pause, while another exports PDFs."""

import json
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from itertools import product
from statistics import median
from threading import Event
from urllib.parse import urlencode, urlsplit

from benchmarks.installations import ENGINES, first_release, installation
from benchmarks.ratios import Ratio
from tests.sites import Site

PEOPLE = 20
SAVES = 3  # each
EDITS = 3  # before each save
TIMEOUT = 120  # seconds for one request
DEADLINE = 600  # seconds for one engine; work left undone by then counts as an error
CSRF = "a" * 32
PDF = "PDF"

Log = list[tuple[str, bool, float]]  # what was asked, whether the answer was right, seconds

SET_UP = f"""
import json
from django.test import Client
from designs.examples import EXAMPLE_INPUTS
try:
    from designs.workbench.forms import to_form_data
except ImportError:  # in the baseline
    from designs.workbench.forms import opened as to_form_data
from teams.models import Membership, Role, Team, User
from tests.designs.factories import make_revision

team, people = Team.objects.create(name="Team"), []
for number in range({PEOPLE + 1}):
    user, client = User.objects.create_user(f"editor-{{number}}"), Client()
    Membership.objects.create(team=team, user=user, role=Role.EDITOR)
    client.force_login(user)
    revision = make_revision(team, user, EXAMPLE_INPUTS)
    form = to_form_data(revision.inputs, revision.details, user.units)
    people.append({{"session": client.session.session_key, "design": revision.design_id, "form": form}})
print(json.dumps(people))
"""
COUNT = "from designs.models import Revision; print(Revision.objects.filter(number__gt=1).count())"


@dataclass
class Person:
    url: str
    log: Log
    session: str
    design: int
    form: dict[str, str]

    def work(self, deadline: float) -> None:
        for base in range(1, SAVES + 1):
            query = f"?design={self.design}&revision={base}&base={base}"
            for edit in range(EDITS):
                if time.monotonic() > deadline:
                    return
                form = self.form | {"flow": str(4000 + 100 * base + 10 * edit + self.design)}
                self.ask("calculation", f"/workbench/numbers/{query}", form, expect=b"data-headline")
            self.ask("pictures", f"/workbench/pictures/{query}", form, expect=b"<svg")
            self.ask("save", f"/workbench/{query}", form | {"action": "save"}, status=302)
            self.ask("design page", f"/designs/{self.design}/", expect=f"Revision {base + 1}".encode())

    def export(self, designs: list[int], finished: Event) -> None:
        """Never the same sheet twice, so that each has to be made."""
        for units, paper, design in product(("si", "us"), ("a4", "letter"), designs):
            path = f"/designs/{design}/revisions/1/sheet.pdf?units={units}&paper={paper}"
            if finished.is_set() or not self.ask(PDF, path, expect=b"%PDF"):
                return

    def ask(
        self, what: str, path: str, form: dict[str, str] | None = None, *, status: int = 200, expect: bytes = b""
    ) -> bool:
        headers = {
            "Cookie": f"sessionid={self.session}; csrftoken={CSRF}",
            "X-CSRFToken": CSRF,
            "Content-Type": "application/x-www-form-urlencoded",
        }
        connection, start = HTTPConnection(urlsplit(self.url).netloc, timeout=TIMEOUT), time.perf_counter()
        try:
            connection.request("POST" if form else "GET", path, urlencode(form) if form else None, headers)
            response = connection.getresponse()
            right = expect in response.read() and response.status == status
        except (OSError, HTTPException):
            right = False
        finally:
            connection.close()
        self.log.append((what, right, time.perf_counter() - start))
        return right


def run() -> list[Ratio]:
    logs, ratios = {}, []
    for engine in ENGINES:
        with installation(engine) as site:
            logs[engine], stored, tracebacks = _load(site)
        errors = (sum(not right for _, right, _ in logs[engine]) + tracebacks) / len(logs[engine])
        ratios += [
            Ratio(f"{engine}: errors for each request", errors, at_most=0, detail=_summary(logs[engine])),
            Ratio(f"{engine}: revisions stored for each save", stored / (PEOPLE * SAVES), at_most=1, at_least=1),
        ]
    with first_release() as old_site:
        if old_site is None:
            print("The comparison with 1.0.0 is skipped: it needs git, and the history that holds that release.")
            return ratios
        before, _, _ = _load(old_site)
    checked_waits([entry for entry in before if entry[0] != PDF])  # its sheets may well time out
    now, then = (median(seconds for what, _, seconds in log if what != PDF) for log in (logs["SQLite"], before))
    print(f"In 1.0.0: {_summary(before)}")
    return [*ratios, of_times("SQLite: the median wait, over that in 1.0.0", now, then, 0.5)]


def of_times(name: str, taken: float, base: float, at_most: float | None) -> Ratio:
    return Ratio(name, taken / base, at_most=at_most, detail=f"{taken * 1000:.1f} ms against {base * 1000:.1f} ms")


def checked_waits(log: Log) -> dict[str, list[float]]:
    """The seconds of each kind of request. A quick wrong answer must not count as a quick one."""
    if wrong := {what for what, is_right, _ in log if not is_right}:
        raise RuntimeError(f"The server gave wrong answers for: {', '.join(wrong)}.")
    return _by_kind(log)


def _load(site: Site) -> tuple[Log, int, int]:
    """What was asked, how many saves were stored, and how many tracebacks the server printed."""
    log: Log = []
    people = json.loads(site.python(SET_UP))
    server = site.serve()
    exporter, *workers = (Person(server.url, log, **person) for person in people)
    exporter.ask(PDF, f"/designs/{exporter.design}/revisions/1/sheet.pdf")  # by its end, the server has warmed up
    log.clear()
    finished, deadline = Event(), time.monotonic() + DEADLINE
    with ThreadPoolExecutor(PEOPLE + 1) as pool:
        exporting = pool.submit(exporter.export, [person.design for person in workers], finished)
        try:
            list(pool.map(lambda person: person.work(deadline), workers))
        finally:
            finished.set()
        exporting.result()
    return log, int(site.python(COUNT)), server.log.read_text().count("Traceback")


def _summary(log: Log) -> str:
    kinds = _by_kind(log).items()
    return ", ".join(f"{len(times)} × {what} at a median of {median(times):.2f} s" for what, times in kinds)


def _by_kind(log: Log) -> dict[str, list[float]]:
    waits = defaultdict(list)
    for what, _, seconds in log:
        waits[what].append(seconds)
    return dict(waits)
