import random
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from teams.members import create_team
from teams.models import Role


def picture(size=(60, 30), kind="PNG", mode="RGB", colour="navy", **options):
    data = BytesIO()
    Image.new(mode, size, colour).save(data, kind, **options)
    return data.getvalue()


def photograph(kind):
    grain, data = Image.frombytes("RGB", (100, 50), random.Random(1).randbytes(15_000)), BytesIO()
    grain.resize((900, 450)).save(data, kind)
    return data.getvalue()


@pytest.fixture
def edit(client, team, owner):
    client.force_login(owner)

    def edit(logo=None, **fields):
        files = {} if logo is None else {"logo": SimpleUploadedFile("logo.png", logo)}
        response = client.post(reverse("teams:edit", args=[team.pk]), {"name": "Renamed", **files, **fields})
        team.refresh_from_db()
        return response

    return edit


def test_whoever_starts_a_team_owns_it_and_works_in_it(client, viewer):
    client.force_login(viewer)
    context = client.post(reverse("teams:new"), {"name": "Second"}, follow=True).context
    assert (context["team"].name, context["can_edit"]) == ("Second", True)
    assert viewer.memberships.get(team__name="Second").role == Role.OWNER


def test_switching_works_until_she_is_removed(client, team, viewer, outsider):
    second = create_team("Second", viewer)
    client.force_login(viewer)
    client.post(reverse("teams:switch", args=[second.pk]))
    assert client.get(reverse("teams:account")).context["team"] == second
    second.memberships.all().delete()
    assert client.get(reverse("teams:account")).context["team"] == team


def test_someone_in_no_team_is_offered_one(client, administrator):
    client.force_login(administrator)
    assert "Start a team" in client.get("/", follow=True).text


def test_a_name_stays_text(client, edit, team):
    edit(name='<script>a"; b Ünï 旋风')
    page = client.get(reverse("teams:detail", args=[team.pk])).text
    assert "&lt;script&gt;a&quot;; b Ünï 旋风" in page
    assert "<script>" not in page


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "WEBP", "GIF"])
def test_a_logo_is_drawn_anew_as_a_small_png(client, edit, team, kind):
    edit(picture((1800, 600), kind, comment="hidden words") + b"hidden words")
    served = client.get(reverse("teams:logo", args=[team.pk]))
    logo = Image.open(BytesIO(served.content))
    assert (served["Content-Type"], logo.format, logo.size) == ("image/png", "PNG", (900, 300))
    assert b"hidden words" not in served.content


def test_a_photograph_does_not_grow(client, edit, team):
    edit(photograph("JPEG"))
    served = client.get(reverse("teams:logo", args=[team.pk]))
    assert (served["Content-Type"], Image.open(BytesIO(served.content)).format) == ("image/jpeg", "JPEG")
    assert len(served.content) < len(photograph("JPEG"))


def test_sixteen_bit_grey_stays_grey(edit, team):
    edit(picture(mode="I;16", colour=0x8000))
    assert Image.open(BytesIO(team.logo)).getpixel((0, 0)) == (128, 128, 128, 255)


def test_a_logo_stays_until_it_is_removed(edit, team):
    edit(picture())
    edit()
    assert team.logo
    edit(remove_logo="on")
    assert team.logo is None


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not a whole PNG"),
        (lambda: picture()[:60], "not a whole PNG"),
        (lambda: picture(kind="TIFF"), "not a whole PNG"),
        (lambda: picture((6000, 6000), mode="1", colour=0), "25 million pixels"),
        (lambda: picture((10000, 10000), mode="1", colour=0), "25 million pixels"),
        (lambda: bytes(5 * 2**20 + 1), "larger than 5 MB"),
        (lambda: b"", "empty"),
    ],
)
def test_a_bad_logo_is_refused_with_its_cause_and_the_name_is_kept(edit, team, make, cause):
    response = edit(make())
    assert cause in response.context["form"].errors["logo"][0]
    assert 'value="Renamed"' in response.text
    assert (team.name, team.logo) == ("Process engineering", None)
