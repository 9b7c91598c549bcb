import re
from html import escape, unescape

import pytest

from materials.models import SizeDistribution
from teams.models import Role, Team

TWO = "Size (µm),Feed,Product\nD50,20.1,5\n\nSize (µm),Feed,Product\n1,0,0\n5,10,50\n20,50,100\n80,100,100\n"
AMBIGUOUS = "Size (µm),Mass %\n10,0\n20,50\n40,50\n80,0\n"


def test_shows_the_curve_both_d50s_and_how_it_was_read(client, viewer, uploaded):
    client.force_login(viewer)
    page = client.get(uploaded(viewer, TWO)).text
    for shown in ("<svg", "D50 stated in the file", "20.1", "Automatic: cumulative undersize", "From the numbers."):
        assert shown in page


def test_saves_the_chosen_sample_as_it_was_read(client, editor, team, uploaded):
    client.force_login(editor)
    response = client.post(f"{uploaded(editor, TWO)}?sample=2&unit=mm", {"name": "Product"})
    row = SizeDistribution.objects.get(team=team)
    assert response.url == f"/sizes/{row.pk}/"
    assert row.sizes == {"edges_um": [1000, 5000, 20000], "mass_fractions": [0.5, 0.5]}


def test_a_question_is_answered_by_a_link_and_blocks_saving_until_then(client, editor, uploaded):
    client.force_login(editor)
    url = uploaded(editor, AMBIGUOUS)
    answers = dict(client.post(url, {"name": "Ash"}).context["answers"])
    assert not SizeDistribution.objects.exists()
    assert client.get(f"{url}?" + answers["its class's lower edge"]).context["sample"].d50_um == pytest.approx(40)


def test_a_table_far_from_its_stated_d50_is_saved_only_once_that_is_answered(client, editor, uploaded):
    client.force_login(editor)
    url = uploaded(editor, "D50 (µm),12\n\nSize (µm),Passing (%)\n10,0\n20,50\n40,100\n")
    ((_, answer),) = client.post(url, {"name": "Ash"}).context["answers"]
    assert not SizeDistribution.objects.exists()
    assert "states a D50 of 12 µm" in client.get(f"{url}?{answer}").text
    client.post(f"{url}?{answer}", {"name": "Ash"})
    assert SizeDistribution.objects.exists()


def test_asks_for_the_density_and_notes_it(client, editor, uploaded):
    client.force_login(editor)
    url = uploaded(editor, "Aerodynamic diameter (µm),Passing\n5,0\n20,50\n80,100\n")
    assert client.get(url).text.count('name="particle_density"') == 1
    response = client.get(url, {"particle_density": "4000"})
    assert response.context["sample"].d50_um == pytest.approx(10)
    assert "4000 kg/m³" in response.context["naming"]["source"].value()


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("kind=oversize", "must fall with size"),
        ("table=9", "the file has no more"),
        ("column=9", "the file has no more"),
        ("unit=furlong", "Select a valid choice"),
        ("sample=x", "Enter a whole number"),
        ("particle_density=2", "Must be from 50"),
    ],
)
def test_a_choice_that_spoils_the_reading_stays_in_view(client, viewer, uploaded, query, message):
    client.force_login(viewer)
    page = client.get(f"{uploaded(viewer, TWO)}?{query}").text
    assert message in page
    assert f'name="{query.split("=")[0]}"' in page


def test_a_taken_name_keeps_the_note(client, editor, uploaded, saved):
    client.force_login(editor)
    page = client.post(uploaded(editor, TWO), {"name": saved.name, "source": "March"}).text
    assert "has this name" in page
    assert "March" in page


def test_goes_back_to_the_workbench_that_sent_it(client, editor):
    client.force_login(editor)
    preview = client.post("/sizes/upload/?next=/workbench/%3Fdraft%3D7", {"pasted": TWO}).url
    assert (
        client.post(preview, {"name": "Feed"}).url == f"/workbench/?draft=7&sizes={SizeDistribution.objects.get().pk}"
    )


def test_checks_ownership(client, editor, owner, uploaded):
    client.force_login(owner)
    assert client.get(uploaded(editor, TWO)).status_code == 404


def test_saving_needs_write_access(client, viewer, uploaded):
    client.force_login(viewer)
    assert client.post(uploaded(viewer, TWO), {"name": "Feed"}).status_code == 403


def test_the_sheet_is_shown_as_text_and_can_be_pointed_at_after_a_refusal(client, viewer, uploaded):
    client.force_login(viewer)
    url = uploaded(viewer, "Size (µm),Efficiency (%),<b>note\n5,0\n20,50\n80,100\n")
    page = client.get(url).text
    assert "do not seem to be a size distribution" in page
    assert "&lt;b&gt;note" in page
    assert '<td class="is-size">20</td>' in page
    assert client.get(url, {"sizes": "A2:A4", "values": "B2:B4"}).context["sample"].d50_um == pytest.approx(20)
    assert 'value="A2:A44"' in client.get(url, {"sizes": "A2:A44", "values": "B"}).text


def test_asks_for_the_total(client, viewer, uploaded):
    client.force_login(viewer)
    url = uploaded(viewer, "Sieve (µm),Retained (g)\n40,0\n20,7\n10,7\n")
    asked = client.get(url)
    assert asked.text.count('name="total"') == 1
    assert client.get(url, {"total": "28"}).context["sample"].d50_um == pytest.approx(10)
    assert client.get(f"{url}?{asked.context['answers'][0][1]}").context["sample"].d50_um == pytest.approx(20)


def test_three_percentiles_open_their_form_filled_in(client, editor, uploaded):
    client.force_login(editor)
    page = client.get(uploaded(editor, "Sample,D10,D50,D90\nAsh,2,10,30\n")).text
    form = client.get(unescape(re.search(r'href="([^"]*d10_um[^"]*)"', page)[1])).context
    assert (form["entry"].distribution.d50_um, form["naming"]["name"].value()) == (10, "Ash")


@pytest.mark.parametrize("start", ["/sizes/upload/", "/sizes/enter/log-normal/"])
def test_it_is_saved_for_the_team_that_the_page_showed(client, editor, team, start):
    other = Team.objects.create(name="Other")
    other.memberships.create(user=editor, role=Role.EDITOR)
    client.force_login(editor)
    page = client.get(start).text
    assert f"Team: <strong>{escape(team.name)}" in page
    carried = {"team": re.search(r'type="hidden" name="team" value="(\d+)"', page)[1]}
    session = client.session
    session["team"] = other.pk  # as a switch in another tab does
    session.save()
    url = client.post(start, {"pasted": TWO, **carried}).url if "upload" in start else start
    client.post(
        url, {"name": "Ash", "save": "", "mass_median_um": "9", "gsd": "2", **(carried if url == start else {})}
    )
    assert SizeDistribution.objects.get(name="Ash").team == team
