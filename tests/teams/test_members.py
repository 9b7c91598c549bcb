import subprocess

import pytest

from tests.sites import finish

LEAVE = """
import sys
from cyclones.errors import InputError
from teams import members
from teams.models import Membership
places = list(Membership.objects.filter(user__username=sys.argv[1]).order_by("team"))
print("ready", flush=True)
sys.stdin.readline()
for place in places:
    try:
        members.remove(place, place.user)
    except InputError:
        pass
"""


@pytest.mark.slow
def test_two_owners_who_leave_at_once_leave_one_behind(site):
    site.python("""
from teams.members import create_team
from teams.models import Role, User
first, second = User.objects.create_user("first"), User.objects.create_user("second")
for number in range(60):
    create_team(f"Team {number}", first).memberships.create(user=second, role=Role.OWNER)
""")
    leavers = [site.start_python(LEAVE, name, stdin=subprocess.PIPE) for name in ("first", "second")]
    assert [leaver.stdout.readline() for leaver in leavers] == ["ready\n"] * 2
    for leaver in leavers:
        print(file=leaver.stdin, flush=True)
    assert [finish(leaver).stderr for leaver in leavers] == [""] * 2
    counts = site.python("from teams.models import Team; print({t.memberships.count() for t in Team.objects.all()})")
    assert counts == "{1}\n"
