"""Fills a database with designs for `benchmarks.scale`, and times pages on request."""

import json
import os
import random
import sys
import time
from datetime import timedelta
from functools import partial
from itertools import islice

from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from designs.examples import EXAMPLE_INPUTS
from designs.models import Design, Revision, SearchWord, Status
from designs.saving import save_revision
from designs.search import search_words
from teams.models import Membership, Role, Team, User

PLANT = ("Kiln", "Dryer", "Mill", "Boiler", "Cooler", "Roaster", "Crusher", "Calciner", "Sander", "Trockner", "旋风")
BATCH = 2000


def stock(team: Team, user: User, revisions: int) -> Design:
    """Half of the revisions are a design each, and half are the history of the one design that is returned.

    That design's first and last revisions are real saves. The others hold real inputs and cases, but leave out the
    22 kB result, which no list or history reads.
    """
    save = partial(save_revision, team=team, author=user, inputs=EXAMPLE_INPUTS, reason="Saved")
    first = save(details={"name": "Prototype"}, token="first")
    design, half, chance = first.design, revisions // 2, random.Random(1)

    def filler(owner: Design, number: int) -> Revision:
        kept = {name: getattr(first, name) for name in ("inputs_json", "case_json", "format_version", "engine_version")}
        return Revision(
            design=owner, number=number, author=user, fingerprint=f"{owner.pk}.{number}", **kept, **owner.summary
        )

    def other(number: int) -> Design:
        details = {
            "name": f"{chance.choice(PLANT)} cyclone",
            "tag": f"CY-{number}",
            "project": f"Project {number // 40}",
            "client": "Occasional" if number % 90 == 0 else f"Works {chance.randrange(20)}",
            "status": chance.choice(Status.values),
        }
        updated = timezone.now() - timedelta(hours=number)
        return Design(
            team=team, archived=number % 7 == 0, updated=updated, state=design.state, **first.summary | details
        )

    with transaction.atomic():
        others = map(other, range(1, half + 1))
        while batch := Design.objects.bulk_create(islice(others, BATCH)):
            Revision.objects.bulk_create(filler(one, 1) for one in batch)
            SearchWord.objects.bulk_create(word for one in batch for word in search_words(one))
        history = (filler(design, number) for number in range(2, half))
        while Revision.objects.bulk_create(islice(history, BATCH)):
            pass
        Design.objects.filter(pk=design.pk).update(latest_number=half - 1)
    return save(details={}, design=design, base_number=half - 1, token="last").design


def pages(design: Design) -> dict[str, str]:
    address = design.get_absolute_url()
    return {
        "list": "/designs/",
        "list, by name, page 5": "/designs/?sort=name&page=5",
        "list, one status": "/designs/?status=approved",
        "list, one project": "/designs/?project=Project+3",
        "search, a word in one design": "/designs/?q=prototype",
        "search, a word in none": "/designs/?q=scrubber",
        "search, a word in 1 %": "/designs/?q=occasional",
        "search, a word in all": "/designs/?q=cyclone",
        "search, two common words": "/designs/?q=kiln+cyclone",
        "search, a tag": "/designs/?q=CY-437",
        "design": address,
        "first revision": f"{address}revisions/1/",
        "history": f"{address}revisions/",
    }


def time_pages(revisions: int) -> None:
    """Print the pages' names. Then, for each name read, print that page's seconds and number of queries."""
    team, user = Team.objects.create(name="Team"), User.objects.create_user("editor")
    Membership.objects.create(team=team, user=user, role=Role.EDITOR)
    addresses = pages(stock(team, user, revisions))
    if connection.vendor == "postgresql":
        connection.cursor().execute("VACUUM ANALYZE")  # as autovacuum would have, over the years
    if sys.platform == "linux":  # the same core for both sizes: a virtual machine's cores differ in speed
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    client = Client(headers={"Host": "localhost"})
    client.force_login(user)
    print(json.dumps(list(addresses)), flush=True)
    for name in sys.stdin:
        with CaptureQueriesContext(connection) as queries:
            start = time.perf_counter()
            status = client.get(addresses[name.strip()]).status_code
            seconds = time.perf_counter() - start
        if status != 200:
            raise RuntimeError(f"{name.strip()} answered {status}.")
        print(json.dumps([seconds, len(queries)]), flush=True)
