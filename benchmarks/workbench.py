"""How quickly the workbench opens and recalculates.

Recalculating is set against the sign-in page. Those requests are made in turn and in one process, and timed by the
processor time they take. Opening the page, and the wait for the pictures, are timed by the clock on a real server.
"""

import json
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from statistics import median
from typing import Any
from urllib.parse import urlencode

from benchmarks.installations import installation
from benchmarks.load import Person, checked_waits, of_times
from benchmarks.ratios import Ratio

ROUNDS = 60
WARM_UP = 10  # rounds, so that each of the server's processes has had its first request
SIGN_IN, EXAMPLE, MISSED = "sign-in page", "recalculating the example", "recalculating with a missed limit"

SET_UP = """
import json
from django.test import Client
from designs.examples import EXAMPLE_INPUTS, create_examples
from designs.workbench.forms import to_form_data
from teams.models import User

user, client = User.objects.get(), Client()
design = create_examples(user.memberships.get().team, user)[0]
client.force_login(user)
form = to_form_data(EXAMPLE_INPUTS, {}, "si")
print(json.dumps({"session": client.session.session_key, "design": design.pk, "form": form}))
"""


def run() -> list[Ratio]:
    with installation("SQLite") as site:
        seconds = json.loads(site.python("from benchmarks.workbench import time_requests; time_requests()"))
        person = json.loads(site.python(SET_UP))
        waits = _waits(Person(site.serve().url, [], **person))
    recalculating = [name for name in seconds if name not in (SIGN_IN, MISSED)]
    return [
        *(of_times(f"{name} over the {SIGN_IN}", seconds[name], seconds[SIGN_IN], 10) for name in recalculating),
        of_times(f"{MISSED}, over the example", seconds[MISSED], seconds[EXAMPLE], 2),
        of_times("opening the workbench over the list of designs", waits["workbench"], waits["list"], 10),
        of_times("the wait for the pictures over the wait for the numbers", waits["pictures"], waits["numbers"], 2),
        of_times("the same over the numbers asked for alone", waits["pictures"], waits["numbers alone"], None),
    ]


def _waits(person: Person) -> dict[str, float]:
    """Median seconds. The numbers and the pictures are asked for at the same moment, as the page's script does."""
    with ThreadPoolExecutor(2) as pool:
        for number in range(WARM_UP + ROUNDS):
            if number == WARM_UP:
                person.log.clear()
            form = person.form | {"flow": str(5000 + number)}
            numbers = partial(person.ask, path="/workbench/numbers/", form=form, expect=b"headline-value")
            person.ask("list", "/designs/", expect=b"EX-1")
            person.ask("workbench", "/workbench/", expect=b"headline-value")
            numbers("numbers alone")
            pictures = partial(person.ask, "pictures", "/workbench/pictures/", form, expect=b"<svg")
            for asked in (pool.submit(numbers, "numbers"), pool.submit(pictures)):
                asked.result()
    return {what: median(seconds) for what, seconds in checked_waits(person.log).items()}


def time_requests() -> None:
    """Print the median seconds of each request. Runs inside a throwaway installation."""
    requests = _requests()
    times: dict[str, list[float]] = {name: [] for name in requests}
    for _ in range(ROUNDS + 1):
        for name, (request, proof) in requests.items():
            start = time.process_time()
            response = request()
            times[name].append(time.process_time() - start)
            if proof not in response.content:
                raise RuntimeError(f"{name} answered {response.status_code}, without {proof!r}.")
    print(json.dumps({name: median(taken[1:]) for name, taken in times.items()}))  # the first warms up


def _requests() -> dict[str, tuple[Callable[[], Any], bytes]]:
    """Each with something that a real answer holds."""
    from django.test import Client
    from django.urls import reverse

    from designs import examples
    from designs.workbench.forms import to_form_data
    from teams.models import Membership, Role, Team, User

    user = User.objects.create_user("editor")
    Membership.objects.create(team=Team.objects.create(name="Team"), user=user, role=Role.EDITOR)
    anonymous, client = (Client(headers={"Host": "localhost"}) for _ in range(2))
    client.force_login(user)

    def post(view: str, inputs: dict[str, Any]) -> Callable[[], Any]:
        body = urlencode(to_form_data(inputs, {}, "si"))
        return partial(client.post, reverse(view), body, content_type="application/x-www-form-urlencoded")

    example = examples.EXAMPLE_INPUTS
    bank = {"configuration": "stairmand-he", "diameter": "370 mm", "parallel": 6, "bank": {"layout": "two-rows"}}
    cases = {
        EXAMPLE: example,
        "recalculating a size table": examples.COOPER_ALLEY,
        "recalculating a diameter to solve for": examples.SOLVED_DIAMETER,
        "recalculating two stages at three flows": examples.TWO_STAGES,
        "recalculating a bank with a hopper": example
        | {"stages": [bank], "mechanical": {"hopper_hours": 8, "bulk_density": "1200 kg/m^3"}},
    }
    # Out of reach, so that all three searches for an alternative run.
    missed = example | {"limits": example["limits"] | {"min_efficiency": 0.999}}
    return {
        SIGN_IN: (partial(anonymous.get, reverse("teams:sign_in")), b"password"),
        **{name: (post("workbench:numbers", one), b"headline-value") for name, one in cases.items()},
        MISSED: (post("workbench:numbers", missed), b"Add a stage"),
    }
