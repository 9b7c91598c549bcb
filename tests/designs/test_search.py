import pytest

from designs import search
from tests.designs.factories import make_revision, revise

pytestmark = pytest.mark.usefixtures("catalogs")


def found(team, text):
    return sorted(design.name for design in search.find_designs(team, text))


@pytest.mark.parametrize("few", [search.FEW, 0], ids=["rare words", "common words"])
def test_any_word_of_the_details_finds_a_design(team, editor, outsider, monkeypatch, few):
    monkeypatch.setattr(search, "FEW", few)
    make_revision(team, editor, name="Kiln cyclone", tag="CY-101", project="Straße Nord", notes="100% of the flow")
    make_revision(team, editor, name="Ünï 旋风除尘器", client="ЦИКЛОН Ltd", notes="Behind the kiln")
    make_revision(outsider.memberships.get().team, outsider, name="Kiln of another company")
    kiln, other = ["Kiln cyclone"], ["Ünï 旋风除尘器"]
    expected = {
        "kiln": kiln + other,
        "KILN cyc": kiln,
        "cy101": kiln,
        "CY-10": kiln,
        "strasse": kiln,
        "100%": kiln,
        "ÜNÏ": other,
        "uni": other,
        "u\u0308ni\u0308": other,
        "除尘": other,
        "циклон": other,
        "kiln dryer": [],
        "company": [],
        "%": [],
        "_": [],
        "' or 1=1 --": [],
    }
    assert {text: found(team, text) for text in expected} == expected


def test_a_renamed_design_is_found_by_its_new_name_only(team, editor):
    revise(make_revision(team, editor, name="Kiln").design, editor, details={"name": "Dryer"})
    assert (found(team, "kiln"), found(team, "dryer")) == ([], ["Dryer"])


def test_a_very_long_word_is_stored_and_found(team, editor):
    make_revision(team, editor, notes="ж" * 5000)
    assert found(team, "ж" * 100) == ["Kiln cyclone"]
