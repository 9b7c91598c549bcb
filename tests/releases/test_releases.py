"""What any release stored opens, whole, in this one."""

import gzip
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from cyclones.version import VERSION
from tests.releases.record import PASSWORD

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/backup.zip"))
every_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)

# Prints the revisions as this release understands them, once their pages have opened.
OPEN = f"""
import json
from django.test import Client
from hashlib import sha256
from cfd.models import Simulation
from designs.models import IssuedFile, Revision
from designs.serializer import to_stored
from designs.sheets.document import revision_document
from materials.models import Gas, TeamShape
from teams.models import Identity, MemberChange, Team, User

owner, client, revisions = User.objects.get(username="owner"), Client(headers=dict(Host="localhost")), []
assert owner.check_password("{PASSWORD}") and Gas.objects.get(name="Argon").retired
client.force_login(owner)
User.objects.update(first_name="Renamed")
Team.objects.update(name="Renamed", logo=None)
for one in Revision.objects.order_by("pk"):
    page = one.get_absolute_url()
    paths = [page, f"{{page}}results.csv", f"/workbench/?design={{one.design_id}}&revision={{one.number}}"]
    paths += [f"{{page}}{{tab}}/" for tab in ("results", "inputs", "model", "downloads", "review")]
    for path in paths + [f"{{page}}sheet.pdf"] * one.is_approved:
        assert client.get(path).status_code == 200, path
    if one.is_approved:  # frozen as it stood
        document = revision_document(one)
        assert (document.team, document.issue.author, document.issue.approver) == ("Process", "editor", "owner")
        assert document.logo.startswith(b"\\x89PNG")
        assert one.record.files.get(kind="sheet").sha256 in client.get(f"{{page}}downloads/").text
    if "not_checked" not in json.loads(one.result_json):  # stored before strength and service were checked
        assert "Strength and service were not checked." in client.get(page).text
        assert one.number < one.design.latest_number or client.get(page).text.count(f"{{page}}recalculate/") == 2
    documents = to_stored(one.case), to_stored(one.result)
    revisions.append([one.name, one.status, one.reviews.count(), one.inputs, *documents])
kept = dict(
    designs_issuedfile=[sha256(one.content).hexdigest() for one in IssuedFile.objects.all()],
    materials_teamshape=[one.name for one in TeamShape.objects.all() if one.inlet.kind == "round"],
    cfd_simulation=[one.results_json for one in Simulation.objects.all()],
    teams_identity=[one.subject for one in Identity.objects.all()],
    teams_memberchange=[one.new_role for one in MemberChange.objects.all()],
)
print(json.dumps([revisions, kept]))
"""
STORED = """
SELECT name, status, (SELECT count(*) FROM designs_review WHERE revision_id = r.id), inputs_json, case_json, result_json
FROM designs_revision r ORDER BY id
"""


def unpack(release, folder):
    folder.mkdir(exist_ok=True)
    database = folder / "cyclonedesk.sqlite3"
    database.write_bytes(gzip.decompress((release / "cyclonedesk.sqlite3.gz").read_bytes()))
    return database


def stored_revisions(release, folder):
    """Read with none of the product's code."""
    with closing(sqlite3.connect(unpack(release, folder))) as database:
        return [[*row[:3], *map(json.loads, row[3:])] for row in database.execute(STORED)]


def stored_rows(release, folder):
    """Of the tables that the release has, besides revisions."""
    columns = {"designs_issuedfile": "sha256", "materials_teamshape": "name", "cfd_simulation": "results_json"}
    columns |= {"teams_identity": "subject", "teams_memberchange": "new_role"}
    with closing(sqlite3.connect(unpack(release, folder))) as database:
        tables = {name for (name,) in database.execute("SELECT name FROM sqlite_master")} & columns.keys()
        return {name: [row[0] for row in database.execute(f"SELECT {columns[name]} FROM {name}")] for name in tables}


def without_later_keys(now, then):
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: without_later_keys(now[key], then[key]) for key in now if key in then}
    if isinstance(now, list) and isinstance(then, list):
        return [without_later_keys(*pair) for pair in zip(now, then, strict=True)]
    return now


def assert_whole(site, release):
    stored = stored_revisions(release, site.folder)
    assert stored
    revisions, kept = json.loads(site.python(OPEN))
    assert without_later_keys(revisions, stored) == stored
    for table, values in stored_rows(release, site.folder).items():
        assert set(values) <= set(kept[table])


def test_this_release_is_recorded():
    assert VERSION in [folder.name for folder in RELEASES]


@every_release
@pytest.mark.slow
def test_its_database_opens(release, new_site):
    site = new_site("sqlite")
    unpack(release, site.data_dir)
    assert_whole(site, release)
    held = json.loads(site.run("validate", "--json").stdout)["likely_range_holds"]
    assert (held["cut_sizes"]["total"], held["round_inlet_cut_sizes"]["total"]) == (78, 5)  # later rows arrive too


@every_release
@pytest.mark.slow
def test_its_backup_restores(release, site):
    assert site.run("restore", release / "backup.zip").stderr == ""
    assert_whole(site, release)


@every_release
def test_its_case_file_gives_the_design_it_was_exported_from(release, catalogs, run_command, tmp_path):
    stored = stored_revisions(release, tmp_path)[-1][-1]
    result = json.loads(run_command("calc", release / "case.json", "--json").out)
    assert stored.keys() - {"sentences"} <= result.keys()
    for key in ("flow_m3_s", "overall_efficiency", "pressure_drop_pa"):
        assert result[key] == pytest.approx(stored[key], rel=1e-3)  # CoolProp's next version may move a last digit
