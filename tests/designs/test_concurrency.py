"""Saves from real processes, and servers that die half-way, on SQLite and on PostgreSQL."""

import json
import signal
import sys
import urllib.request

import pytest

from tests.designs.factories import make_inputs

WRITERS, SAVES = 20, 2

# With both properties typed in, no process has to wait for CoolProp.
INPUTS = make_inputs(gas={"temperature": 350, "pressure": 101325, "density": 1.0, "viscosity": 2e-5})

SET_UP = f"""
import json
from designs.api.tokens import issue
from teams.models import Membership, Role, Team, User
from tests.designs.factories import make_revision

team, user = Team.objects.create(name="Team"), User.objects.create_user("editor")
Membership.objects.create(team=team, user=user, role=Role.EDITOR)
design = make_revision(team, user, {INPUTS!r}).design
"""

WRITE_AT_ONCE = f"""
import multiprocessing
from django.db import connection
from designs.saving import Conflict, save_revision

connection.close()
forks = multiprocessing.get_context("fork")
together = forks.Barrier({WRITERS})

def save(flow, token, **base):
    inputs = {INPUTS!r} | {{"flow": flow}}
    return save_revision(team=team, author=user, inputs=inputs, details={{"name": "A"}}, reason="", token=token, **base)

def write(writer):
    together.wait(120)
    clicked = save(2.0, "one form, sent by all").pk
    together.wait(120)
    acknowledged, conflicts, base = [], 0, 1
    while len(acknowledged) < {SAVES}:
        flow = 2 + writer / 100 + len(acknowledged) / 1000
        try:
            base = save(flow, writer, design=design, base_number=base).number
            acknowledged.append([base, flow])
        except Conflict as conflict:
            conflicts, base = conflicts + 1, conflict.latest.number
    return {{"clicked": clicked, "acknowledged": acknowledged, "conflicts": conflicts}}

with forks.Pool({WRITERS}) as pool:
    print(json.dumps(pool.map(write, range({WRITERS}), chunksize=1)))
"""

READ_BACK = """
import json
from designs import search
from designs.models import Design

print(json.dumps([
    {
        "latest": [design.latest_number, design.flow_m3_s],
        "searchable": design in search.find_designs(design.team, design.name),
        "revisions": [[one.number, one.result.flow_m3_s] for one in design.revisions.order_by("number")],
    }
    for design in Design.objects.order_by("pk")
]))
"""

# The real command, killed from inside at a moment that no signal from outside could be sure to hit.
DOOMED_SERVER = """
import os, signal, sys
from django.db import transaction
from django.db.models.signals import post_save
from cyclonedesk.cli import main

supervisor = os.getpid()

def die():
    os.kill(supervisor, signal.SIGKILL)
    os.kill(os.getpid(), signal.SIGKILL)

def after_a_row(sender, instance, **more):
    moment = getattr(instance, "name", "")
    if moment == f"after the {sender.__name__} row":
        die()
    if moment == "after the commit":
        transaction.on_commit(die)

post_save.connect(after_a_row)
sys.exit(main(sys.argv[1:]))
"""


@pytest.mark.slow
def test_twenty_writers_at_once_lose_nothing(site):
    writers = json.loads(site.python(SET_UP + WRITE_AT_ONCE))
    contended, clicked = json.loads(site.python(READ_BACK))

    acknowledged = sorted(save for writer in writers for save in writer["acknowledged"])
    assert contended["revisions"] == [[1, 2.5], *acknowledged]
    assert [number for number, _ in contended["revisions"]] == list(range(1, WRITERS * SAVES + 2))
    assert contended["latest"] == acknowledged[-1]
    assert sum(writer["conflicts"] > 0 for writer in writers) >= WRITERS - 1  # all began from revision 1

    assert len({writer["clicked"] for writer in writers}) == 1
    assert clicked["revisions"] == [[1, 2.0]]


@pytest.mark.slow
def test_a_server_killed_mid_save_leaves_a_whole_revision_or_none(site):
    secret, team, design = site.python(SET_UP + "print(issue(user, 'Test'), team.pk, design.pk)").split()
    site.command = (sys.executable, "-c", DOOMED_SERVER)
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def post(server, path, **body):
        headers = {"Authorization": f"Bearer {secret}", "Content-Type": "application/json", "Idempotency-Key": "a"}
        content = json.dumps({"case": INPUTS | {"flow": 3.0}, **body}).encode()
        with opener.open(urllib.request.Request(f"{server.url}/api/{path}", content, headers), timeout=120) as response:
            return json.load(response)

    def killed_during(path, **body):
        server = site.serve()
        with pytest.raises(ConnectionError):
            post(server, path, **body)
        assert server.process.wait(60) == -signal.SIGKILL

    revisions = f"designs/{design}/revisions"
    killed_during(f"teams/{team}/designs", name="after the Design row")
    killed_during(revisions, name="after the Revision row", base_revision=1)
    assert json.loads(site.python(READ_BACK)) == [{"latest": [1, 2.5], "searchable": True, "revisions": [[1, 2.5]]}]

    # This one is stored but never acknowledged, so the caller sends it again.
    killed_during(revisions, name="after the commit", base_revision=1)
    assert post(site.serve(), revisions, name="after the commit", base_revision=1)["number"] == 2
    whole = {"latest": [2, 3.0], "searchable": True, "revisions": [[1, 2.5], [2, 3.0]]}
    assert json.loads(site.python(READ_BACK)) == [whole]
