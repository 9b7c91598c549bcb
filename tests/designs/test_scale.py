"""What `benchmarks.scale` shows by the clock, as far as it can be shown by counting."""

import gc

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from benchmarks.stock import pages, stock
from designs import search
from designs.approval.reviews import review
from designs.listing import SORTS
from designs.models import Revision
from teams.models import Membership, Role, Team, User

pytestmark = pytest.mark.usefixtures("catalogs")


def queries_by_page(client, revisions, *more):
    team, user = Team.objects.create(name="Team"), User.objects.create_user(f"editor-{revisions}")
    Membership.objects.create(team=team, user=user, role=Role.EDITOR)
    design = stock(team, user, revisions)
    assert Revision.objects.filter(design__team=team).count() == revisions
    for remark in range(revisions // 6):
        review(design.latest, user, "comment", f"Remark {remark}")
    client.force_login(user)
    gc.collect()  # a study that an earlier test left unread gives back its place when collected, which is a query
    found = {}
    for name, address in (pages(design) | dict(zip(more, more, strict=True))).items():
        with CaptureQueriesContext(connection) as queries:
            assert client.get(address).status_code == 200
        found[name] = [query["sql"] for query in queries]
    return found


@pytest.mark.slow
def test_the_number_of_queries_does_not_grow_with_the_data(client):
    few, many = ({name: len(sql) for name, sql in queries_by_page(client, size).items()} for size in (6, 120))
    assert few == many


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL rightly reads a table this small whole.")
@pytest.mark.parametrize("few", [search.FEW, 0], ids=["rare words", "common words"])
@pytest.mark.slow
def test_no_page_reads_or_sorts_all_the_designs(client, monkeypatch, few):
    monkeypatch.setattr(search, "FEW", few)
    for name, statements in queries_by_page(client, 60, *(f"/designs/?sort={key}" for key in SORTS)).items():
        for sql in (sql for sql in statements if sql.startswith("SELECT") and "designs_" in sql):
            plan = " ".join(row[-1] for row in connection.cursor().execute(f"EXPLAIN QUERY PLAN {sql}").fetchall())
            assert "SCAN" not in plan, name
            assert "COUNT(" not in sql, name
            assert "TEMP B-TREE" not in plan or "designs_design USING INTEGER PRIMARY KEY" in plan, name
