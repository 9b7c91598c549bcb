import pytest

from teams.members import change_role
from teams.models import Identity, MemberChange, Role

LATER_WORK = {
    "changes to members": lambda owner, editor: change_role(editor.memberships.get(), Role.VIEWER, owner),
    "single sign-on links": lambda owner, editor: editor.identities.create(issuer="https://a.example", subject="e"),
}


@pytest.mark.slow
@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("noun", LATER_WORK)
def test_it_is_restored_and_a_copy_that_lacks_it_replaces_no_backup(run_command, tmp_path, owner, editor, noun):
    def rows():
        return [*MemberChange.objects.values(), *Identity.objects.values()]

    old, nightly = tmp_path / "old.zip", tmp_path / "nightly.zip"
    run_command("backup", old)
    LATER_WORK[noun](owner, editor)
    (row,) = rows()
    run_command("backup", nightly)
    run_command("restore", old, "--overwrite")
    assert f"lacks some of those {noun}" in run_command("backup", nightly).err
    run_command("restore", nightly, "--overwrite")
    assert rows() == [row]
