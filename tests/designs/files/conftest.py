import pytest

from tests.designs.factories import approve, make_revision


@pytest.fixture
def revision(catalogs, team, editor, owner):
    editor.first_name, owner.first_name = "Edmund", "Olivia"
    editor.save()
    owner.save()
    return make_revision(team, editor, tag="CY-101")


@pytest.fixture
def issue(django_capture_on_commit_callbacks, owner):
    """Approves as outside a test, where the commit comes and the files are made."""

    def run(revision):
        with django_capture_on_commit_callbacks(execute=True):
            return approve(revision, owner)

    return run


@pytest.fixture
def get(client, viewer):
    client.force_login(viewer)
    return lambda revision, path="", **query: client.get(revision.get_absolute_url() + path, query)
