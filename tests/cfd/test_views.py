import io
import json
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.template.loader import render_to_string
from django.urls import reverse

from cfd.models import Simulation
from designs.saving import set_archived
from designs.sheets.document import revision_document
from tests.cfd.samples import CASE, DUSTY, laden_file, make_results, make_subject, results_file
from tests.designs.factories import make_revision


@pytest.fixture
def revision(catalogs, team, editor, client):
    client.force_login(editor)
    return make_revision(team, editor, CASE, name='Kiln "2" $(x)')


def url(name, revision, *more):
    return reverse(f"cfd:{name}", args=[revision.design_id, revision.number, *more])


def upload(client, revision, content):
    return client.post(url("attach", revision), {"file": SimpleUploadedFile("results.json", content)})


def test_the_zip_is_the_revisions_case(client, revision):
    response = client.get(url("case", revision), {"mesh": "coarse", "turbulence": "les"})
    archive, folder = ZipFile(io.BytesIO(response.content)), "cyclone-stage1-les-coarse"
    assert json.loads(archive.read(f"{folder}/cyclonedesk.json"))["subject"] == pytest.approx(dict(make_subject()))
    assert archive.getinfo(f"{folder}/Allrun").external_attr >> 16 & 0o111
    assert not any(b"Kiln" in archive.read(name) for name in archive.namelist())


@pytest.mark.parametrize("query", [{"stage": 2}, {"mesh": "huge"}, {"length": 99}])
def test_a_bad_choice_is_explained(client, revision, query):
    response = client.get(url("case", revision), query)
    assert response.status_code == 400 and list(response.context["case_form"].errors) == list(query)


def test_another_inlet_is_refused_by_name_and_has_no_panel(client, revision, team, editor):
    assert "Simulate this cyclone" in client.get(f"{revision.get_absolute_url()}model/").text
    scroll = make_revision(team, editor, CASE | {"stages": [CASE["stages"][0] | {"inlet": {"kind": "scroll"}}]})
    assert "this inlet is &quot;scroll&quot;" in client.get(url("case", scroll)).text
    assert "Flow simulation" not in client.get(f"{scroll.get_absolute_url()}model/").text


@pytest.mark.slow
def test_attached_results_show_everywhere_with_their_proviso(client, revision):
    stored = revision.result_json
    forged = {"euler_number": 77.7, "cut_size_um": 1, "sizes_um": [1], "grade_efficiency": []}
    assert upload(client, revision, results_file(revision, warnings=["<b>Safe</b>"], default=forged)).status_code == 302
    ((template, context),) = revision_document(revision).appendices
    report = render_to_string(template, json.loads(json.dumps(context)) | {"units": "si"})
    for page in (
        client.get(f"{revision.get_absolute_url()}model/").text,
        client.get(url("page", revision)).text,
        report,
    ):
        assert "0.0918 kPa" in page  # 6 × 1.2 × 5.05² / 2
        assert "clean gas" in page and "cross-check" in page and "to the fine mesh" in page
        assert "default models are also on clean gas" in page
        assert "Safe" not in page and ">77.7<" not in page
    revision.refresh_from_db()
    assert revision.result_json == stored


def test_two_meshes_show_their_own_movement_and_a_rerun_replaces(client, revision):
    for mesh, euler in (("fine", 9.0), ("medium", 5.0), ("fine", 6.0)):
        upload(client, revision, results_file(revision, mesh=mesh, euler_number=euler))
    assert Simulation.objects.count() == 2
    page = client.get(f"{revision.get_absolute_url()}model/").text
    assert "Reynolds stress, fine mesh" in page and "fine mesh, the pressure drop rose by 20 %" in page


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"subject": make_subject(flow_m3_s=0.047)}, "differ in flow."),
        ({"subject": make_subject(vortex_finder_length_m=0.16)}, "differ in vortex finder length."),
        ({"subject": make_subject(viscosity_pa_s=2e-5, particle_density_kg_m3=1000)}, "viscosity, particle density."),
        ({"subject": make_subject(stage=2)}, "There is no stage 2"),
        ({"health": {"flow_imbalance": 0.5, "drift": 0, "scatter": 0}}, "Flow balance"),
        ({"euler_number": 1e6}, "no run of this cyclone gives an Euler number of 1e+06"),
        ({"<script>": 1}, "&lt;script&gt;"),
    ],
)
def test_refuses_other_designs_and_failed_runs(client, revision, changes, cause):
    response = upload(client, revision, json.dumps(make_results(**changes)).encode())
    assert response.status_code == 400 and cause in response.text
    assert not Simulation.objects.exists()


def test_absurd_results_that_were_stored_earlier_open_with_a_warning(client, revision, editor):
    stored = results_file(revision, euler_number=1e6).decode()
    revision.simulations.create(stage=1, turbulence="rsm", mesh="medium", author=editor, results_json=stored)
    assert "Do not use these results" in client.get(f"{revision.get_absolute_url()}model/").text


def test_the_dusts_loading_and_sizes_are_no_part_of_a_clean_gas_run(client, revision, team, editor):
    unanalysed = make_revision(team, editor, CASE | {"dust": {"density": 2750}})
    assert upload(client, unanalysed, results_file(revision)).status_code == 302
    scroll = make_revision(team, editor, CASE | {"stages": [CASE["stages"][0] | {"inlet": {"kind": "scroll"}}]})
    assert "another design" in upload(client, scroll, results_file(revision)).text


def test_the_zip_carries_the_dust_on_request(client, revision, team, editor):
    query = {"mesh": "coarse", "dust": "on"}
    names = ZipFile(io.BytesIO(client.get(url("case", revision), query).content)).namelist()
    assert "cyclone-stage1-rsm-coarse-dust/dust/constant/reactingCloud1Properties" in names
    heavy = make_revision(team, editor, CASE | {"dust": CASE["dust"] | {"loading": 0.6}})
    response = client.get(url("case", heavy), query)
    assert response.status_code == 400 and "only up to 0.1 kg" in response.text


@pytest.mark.slow
def test_a_run_with_dust_shows_even_beside_a_finer_clean_one(client, revision, team, editor):
    dusty = make_revision(team, editor, DUSTY)
    for content in (laden_file(dusty), results_file(dusty, mesh="fine")):
        assert upload(client, dusty, content).status_code == 302
    flow = client.get(url("page", dusty)).text
    for page in (client.get(f"{dusty.get_absolute_url()}model/").text, flow):
        assert "0.0734 kPa" in page and "assumes a wall friction" in page  # 0.8 × 6 × 1.2 × 5.05² / 2
    assert "Baskakov" in flow and "Where the dust gathers" in flow


@pytest.mark.parametrize(
    ("dust", "cause"),
    [
        ({"loading": 0.05}, "differ in dust loading."),
        ({"sizes": {"mass_median_um": 10, "gsd": 2.4}}, "differ in dust sizes."),
        ({"loading": 0}, "no dust enters"),
    ],
)
def test_a_run_with_dust_must_match_the_dust(client, revision, team, editor, dust, cause):
    other = make_revision(team, editor, DUSTY | {"dust": DUSTY["dust"] | dust})
    assert cause in upload(client, other, laden_file(make_revision(team, editor, DUSTY))).text
    assert not Simulation.objects.exists()


def test_one_cyclone_of_a_bank_is_simulated_without_its_manifolds(client, revision, team, editor):
    stage = CASE["stages"][0] | {"parallel": 4, "bank": {"layout": "row"}}
    bank = make_revision(team, editor, DUSTY | {"flow": 4 * CASE["flow"], "stages": [stage]})
    assert bank.result.stages[0].manifold_pressure_drop_pa > 0
    assert upload(client, bank, laden_file(make_revision(team, editor, DUSTY))).status_code == 302
    assert "one cyclone without any manifold" in client.get(f"{bank.get_absolute_url()}model/").text


def test_runs_of_two_releases_make_no_mesh_study(client, revision):
    upload(client, revision, results_file(revision))
    upload(client, revision, results_file(revision, mesh="fine", method=2))
    assert client.get(f"{revision.get_absolute_url()}model/").text.count("only one was run") == 2


def test_removes_only_its_own(client, revision, team, editor):
    upload(client, revision, results_file(revision))
    pk = Simulation.objects.get().pk
    client.post(url("remove", make_revision(team, editor, CASE), pk))
    assert Simulation.objects.exists()
    client.post(url("remove", revision, pk))
    assert not Simulation.objects.exists()


def test_needs_write_access_and_a_design_in_use(client, revision, viewer, editor):
    client.force_login(viewer)
    assert upload(client, revision, results_file(revision)).status_code == 403
    client.force_login(editor)
    set_archived(revision.design, True)
    assert upload(client, revision, results_file(revision)).status_code == 403
