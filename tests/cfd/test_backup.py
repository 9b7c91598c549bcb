import pytest

ATTACH = """
from cfd.attachments import attach
from teams.models import Membership, Role, Team, User
from tests.cfd.samples import CASE, results_file
from tests.designs.factories import make_revision

team, user = Team.objects.create(name="Process"), User.objects.create_user("editor")
Membership.objects.create(team=team, user=user, role=Role.EDITOR)
revision = make_revision(team, user, CASE)
print(attach(revision, user, results_file(revision)).results_json)
"""


@pytest.mark.slow
def test_a_backup_carries_the_results(new_site, tmp_path):
    old, new, backup = new_site(), new_site(), tmp_path / "backup.zip"
    attached = old.python(ATTACH)
    assert old.run("backup", backup).returncode == new.run("restore", backup).returncode == 0
    assert new.python("from cfd.models import Simulation; print(Simulation.objects.get().results_json)") == attached
