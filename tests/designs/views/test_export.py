import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from python_calamine import CalamineWorkbook

from designs.examples import TWO_STAGES
from materials.models import Configuration, Gas
from tests.designs.factories import AWKWARD_NAMES, make_revision


def exported_and_imported(client, revision, outsider, query=""):
    content = client.get(reverse("designs:case_file", args=[revision.design_id, 1]) + query).content
    client.force_login(outsider)
    client.post(reverse("designs:import"), {"file": SimpleUploadedFile("a.json", content), "token": "a"})
    return outsider.revisions.get()


def test_a_case_file_carries_a_design_to_another_team(client, catalogs, team, editor, outsider):
    original = make_revision(team, editor, TWO_STAGES, name=" ".join(AWKWARD_NAMES), notes="One\nTwo")
    copy = exported_and_imported(client, original, outsider)
    assert (copy.details, copy.inputs, copy.result) == (original.details, original.inputs, original.result)


def test_a_case_file_with_every_value_needs_no_catalog(client, revision, outsider):
    Gas.objects.all().delete()
    Configuration.objects.all().delete()
    assert exported_and_imported(client, revision, outsider, "?resolved").result == revision.result


@pytest.mark.parametrize(("route", "ending"), [("case_file", "json"), ("xlsx", "xlsx"), ("csv", "csv")])
def test_each_file_is_named_after_the_design_and_is_the_teams_own(client, design, viewer, outsider, route, ending):
    url = reverse(f"designs:{route}", args=[design.pk, 1])
    client.force_login(viewer)
    assert client.get(url)["Content-Disposition"] == f'attachment; filename="CY-101 Kiln cyclone rev 1.{ending}"'
    client.force_login(outsider)
    assert client.get(url).status_code == 404


def test_a_name_that_looks_like_the_workbooks_own_markup_stays_text(client, team, editor, catalogs):
    response = client.get(f"{make_revision(team, editor, name='<r>R&D</r>').get_absolute_url()}results.xlsx")
    rows = CalamineWorkbook.from_filelike(io.BytesIO(response.content)).get_sheet_by_index(0).to_python()
    assert any("<r>R&D</r>" in row for row in rows)
