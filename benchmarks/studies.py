"""The study pages, whole and with their charts, as a share of the 2 s in which they should feel immediate.

They are timed by processor time, through all the middleware of a process that has already served them once.
"""

import json
import time
from typing import Any

from benchmarks.installations import installation
from benchmarks.ratios import Ratio

AIM = 2.0  # seconds
ROUNDS = 3
CEMENT: dict[str, Any] = {
    "format": 1,
    "gas": {"name": "Air", "temperature": "90 degC", "pressure": "89.9 kPa"},
    "flow": "160000 m^3/h",
    "dust": {"density": 1600, "loading": "80 g/m^3", "sizes": {"mass_median_um": 25, "gsd": 2.5}},
    "limits": {"min_efficiency": 0.8, "max_pressure_drop": "1470 Pa", "max_height": "9 m", "max_parallel": 16},
}
FOUND, NOT_FOUND = "Sizing the cement duty", "Sizing it for 99 %, which nothing reaches"
# name: (page, settings, whether it is held to the aim)
PAGES: dict[str, tuple[str, dict[str, str], bool]] = {
    FOUND: ("size", {}, True),
    "Optimising its shape": ("optimize", {}, True),
    "Sizing it under every model": ("size", {"every_model": "on"}, False),
    NOT_FOUND: ("size", {"limits-min_efficiency": "99"}, False),
    "Screening its ratios": ("screen", {}, False),
}


def run() -> list[Ratio]:
    with installation("SQLite") as site:
        seconds = json.loads(site.python("from benchmarks.studies import time_pages; time_pages()"))
    pages = [
        Ratio(f"{name}, over {AIM:g} s", seconds[name] / AIM, 1 if held else None, detail=f"{seconds[name]:.2f} s")
        for name, (_, _, held) in PAGES.items()
    ]
    return [*pages, Ratio("Sizing that finds nothing, over sizing that does", seconds[NOT_FOUND] / seconds[FOUND], 3)]


def time_pages() -> None:
    """Print the least seconds of each page. Runs inside a throwaway installation."""
    from django.test import Client
    from django.urls import reverse

    from designs.models import Draft
    from teams.models import Membership, Role, Team, User

    user, team = User.objects.create_user("editor"), Team.objects.create(name="Team")
    Membership.objects.create(team=team, user=user, role=Role.EDITOR)
    draft = Draft.objects.create(user=user, team=team, details_json="{}", inputs_json=json.dumps(CEMENT))
    client = Client(headers={"Host": "localhost"})
    client.force_login(user)

    def seconds(page: str, settings: dict[str, str]) -> float:
        start = time.process_time()
        content = client.get(reverse(f"studies:{page}"), {"draft": str(draft.pk), **settings}).getvalue()
        if b"as CSV" not in content:
            raise RuntimeError(f"The {page} page gave no findings.")
        return time.process_time() - start

    print(json.dumps({name: min(seconds(*page[:2]) for _ in range(ROUNDS)) for name, page in PAGES.items()}))
