import pytest
from django.contrib.admin.models import LogEntry
from django.urls import reverse

from materials.models import Gas, ParticleCategory

LOG = "/admin/admin/logentry/"


@pytest.fixture(autouse=True)
def signed_in(client, administrator):
    client.force_login(administrator)


def logged():
    return [(entry.object_repr, entry.get_change_message()) for entry in LogEntry.objects.order_by("pk")]


def test_an_entrys_whole_life_is_logged_with_its_values(client):
    folder = "/admin/materials/particlecategory/"
    client.post(f"{folder}add/", {"name": "<b>Grit", "density": "2000", "source": "Book"})
    row = ParticleCategory.objects.get(name="<b>Grit")
    client.post(f"{folder}{row.pk}/change/", {"name": row.name, "density": "2.5 g/cm3", "source": "Lab"})
    for _ in range(2):
        client.post(folder, {"action": "retire", "_selected_action": row.pk})
    client.post(f"{folder}{row.pk}/delete/", {"post": "yes"})
    added, changed, retired, deleted = (message for _, message in logged())
    assert added.startswith("Added.\nName: <b>Grit\n") and "(kg/m³): 2000\n" in added
    assert changed.endswith("(kg/m³): 2000 → 2500\nSource: Book → Lab")
    assert retired == "Retired: no → yes"
    assert deleted.startswith("Deleted.") and "(kg/m³): 2500\n" in deleted
    page = client.get(LOG).text
    assert ("2000 → 2500" in page, "&lt;b&gt;Grit" in page, "<b>Grit" in page) == (True, True, False)


def test_a_mixture_that_follows_a_renamed_gas_is_logged_too(client, catalogs):
    Gas.objects.filter(composition__isnull=False).delete()
    Gas.objects.create(name="Shield", composition={"Argon": 1})
    url = reverse("admin:materials_gas_change", args=[Gas.objects.get(name="Argon").pk])
    form = client.get(url).context["adminform"].form
    client.post(url, {field.name: field.value() or "" for field in form} | {"name": "Noble"})
    assert logged() == [("Shield", 'Composition: {"Argon": 1} → {"Noble": 1}'), ("Noble", "Name: Argon → Noble")]


def test_the_log_cannot_be_edited(client, administrator):
    entry = LogEntry.objects.create(user=administrator, action_flag=2, change_message="As it was")
    for path in ("add/", f"{entry.pk}/change/", f"{entry.pk}/delete/"):
        assert client.post(LOG + path, {"post": "yes"}).status_code == 403
