import pytest
from pytest_django.asserts import assertContains, assertNotContains, assertRedirects

from designs import listing
from designs.saving import set_archived
from tests.designs.factories import approve, make_revision

URL = "/designs/"


def names(client, /, **query):
    return [design.name for design in client.get(URL, query).context["page"].items]


@pytest.fixture
def three(catalogs, team, editor, owner):
    approve(make_revision(team, editor, name="beta", tag="3", project="North", client="Mill"), owner)
    make_revision(team, editor, name="Gamma", tag="1", project="South", client="Mill")
    return make_revision(team, editor, name="Alpha", tag="2", project="North")


def test_it_works(client, design):
    response = client.get(URL)
    for text in ("Kiln cyclone", "CY-101", "North works", "68.3 %", "2.5 m³/s", "Draft"):
        assertContains(response, text)


def test_the_front_page_is_the_list(client):
    assertRedirects(client.get("/"), URL)


def test_an_empty_list_says_what_to_do(client):
    assertContains(client.get(URL), "No designs yet")
    assertContains(client.get(URL, {"q": "kiln"}), "No design matches")


def test_it_shows_only_the_teams_own(client, design, outsider):
    client.force_login(outsider)
    assert names(client) == names(client, q="kiln") == []


def test_it_sorts(client, three):
    assert names(client) == ["Alpha", "Gamma", "beta"]
    assert names(client, sort="name") == ["Alpha", "beta", "Gamma"]
    assert names(client, sort="-tag") == ["beta", "Alpha", "Gamma"]


def test_it_filters_and_searches_together(client, three):
    assert names(client, status="approved") == ["beta"]
    assert names(client, project="North") == ["Alpha", "beta"]
    assert names(client, client="Mill", q="nor") == ["beta"]


def test_a_project_links_to_its_own_list(client, team, editor, catalogs):
    make_revision(team, editor, project="R&D #1")
    response = client.get(URL, {"sort": "name", "page": 1})
    assertContains(response, 'href="?sort=name&amp;project=R%26D%20%231"')


def test_archived_designs_have_their_own_list(client, three):
    set_archived(three.design, True)
    assert names(client, q="north") == ["beta"]
    assert names(client, archived="on") == ["Alpha"]


def test_paging_keeps_the_query(client, three, monkeypatch):
    monkeypatch.setattr(listing, "PAGE_SIZE", 2)
    assertContains(client.get(URL, {"sort": "name"}), 'href="?sort=name&amp;page=2"')
    assert names(client, sort="name", page=2) == ["Gamma"]
    assertNotContains(client.get(URL, {"page": 2}), 'rel="next"')


@pytest.mark.parametrize(
    ("query", "message"),
    [({"q": "x" * 101}, "Search: "), ({"sort": "notes"}, "Sort: "), ({"page": "9" * 30}, "Page: ")],
)
def test_a_bad_query_is_named(client, query, message):
    assertContains(client.get(URL, query), message, status_code=400)
