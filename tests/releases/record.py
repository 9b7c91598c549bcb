"""Write this release's database, backup, case file and interface: `python -m tests.releases.record`."""

import gzip
import shutil
import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from cyclones.version import VERSION
from tests.releases import interface
from tests.sites import Site, finish

PASSWORD = "vortex-finder-42"  # of the accounts in every recorded release
FILL = f"""
from io import BytesIO
from pathlib import Path
from PIL import Image
from designs import examples
from designs.api import tokens
from cfd.attachments import attach
from cyclones import Inlet, shape
from designs.exports.case_file import case_file_bytes
from designs.saving import set_archived
from materials.models import Gas, SizeDistribution
from materials.shapes.store import keep_shape
from teams.members import change_role, create_team
from teams.models import Identity, Membership, Role, User
from tests.cfd.samples import DUSTY, laden_file, results_file
from tests.designs.casefile.samples import AS_MEASURED, EVERYTHING, changed
from tests.designs.factories import AWKWARD_NAMES, approve, make_revision, revise

owner = User.objects.create_superuser("owner", password="{PASSWORD}")
editor = User.objects.create_user("editor", password="{PASSWORD}", units="us")
team, logo = create_team("Process", owner), BytesIO()
change_role(Membership.objects.create(team=team, user=editor, role=Role.VIEWER), Role.EDITOR, owner)
Identity.objects.create(user=editor, issuer="https://login.example.com", subject="1042")
Image.new("RGB", (120, 40), "navy").save(logo, "PNG")
team.logo = logo.getvalue()
team.save()
tokens.issue(editor, "Script")
Gas.objects.filter(name="Argon").update(source="Edited by the administrator", retired=True)
SizeDistribution.objects.create(team=team, name="Kiln dust", sizes=dict(d10_um=3, d50_um=14, d90_um=60))

set_archived(examples.create_examples(team, owner)[0], True)
for sizes in (dict(name="Kiln dust"), dict(d63_um=20, spread=1.2)):
    make_revision(team, editor, changed({{"dust.sizes": sizes}}), name=" ".join(AWKWARD_NAMES))
keep_shape(team, editor, "Works standard", shape("lapple"), Inlet("round"))
make_revision(team, editor, AS_MEASURED, name="Multicyclone with its fan")
no_analysis = changed({{"dust": dict(density=900), "stages": [dict(configuration="Works standard", diameter=0.8)]}})
make_revision(team, editor, no_analysis, name="No analysis yet")
simulated = make_revision(team, editor, name="Simulated")
attach(simulated, editor, results_file(simulated))
laden = make_revision(team, editor, DUSTY, name="Simulated with dust")
attach(laden, editor, laden_file(laden))
bank = dict(configuration="lapple", diameter=0.5, parallel=4, bank=dict(layout="two-rows", shared_hopper=True))
hopper = dict(hopper_hours=8, bulk_density=900)
hazardous = changed({{"stages": [bank], "dust.combustible": True, "mechanical": hopper}})
approve(make_revision(team, editor, hazardous, name="Bank with an accepted hazard"), owner)
first = make_revision(team, editor, EVERYTHING, client="Works", project="North")
last = approve(revise(first.design, editor, flow="9500 Nm³/h", reason="Fan uprated"), owner, "Checked")
Path("case.json").write_bytes(case_file_bytes(last.inputs, last.details))
"""


def record(folder):
    folder.mkdir()  # fails for a release that is already recorded
    with TemporaryDirectory() as temporary:
        site = Site(Path(temporary))
        site.python(FILL)
        assert site.run("backup", folder / "backup.zip").returncode == 0
        shutil.copy(site.folder / "case.json", folder)
        whole = site.folder / "whole.sqlite3"
        with closing(sqlite3.connect(site.data_dir / "cyclonedesk.sqlite3")) as database:
            database.execute("VACUUM INTO ?", [str(whole)])
        (folder / "cyclonedesk.sqlite3.gz").write_bytes(gzip.compress(whole.read_bytes()))
        listed = finish(site.start(sys.executable, interface.__file__))
        assert listed.returncode == 0, listed.stderr
        folder.with_name(f"interface-{folder.name}.txt").write_text(listed.stdout)


if __name__ == "__main__":
    record(Path(__file__).resolve().parent / VERSION)
