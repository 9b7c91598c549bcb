import csv
import html
import io
import json
import re

import pytest
from django.urls import reverse

from designs.examples import EXAMPLE_INPUTS
from designs.models import Draft
from designs.studies import runner


class Study:
    """A study's page, for the editor."""

    def __init__(self, client, user, team):
        self.client, self.user, self.team = client, user, team

    def get(self, name, settings=None, **changes):
        inputs = {key: value for key, value in (EXAMPLE_INPUTS | changes).items() if value is not None}
        draft = Draft.objects.create(user=self.user, team=self.team, details_json="{}", inputs_json=json.dumps(inputs))
        return self.client.get(reverse(f"studies:{name}"), {"draft": draft.pk, **(settings or {})})

    def page(self, name, settings=None, **changes):
        return self.get(name, settings, **changes).getvalue().decode()

    def table(self, name, table, settings=None, **changes):
        response = self.get(name, {"export": table, **(settings or {})}, **changes)
        assert response["Content-Type"].startswith("text/csv")
        return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))

    @staticmethod
    def cases(page):
        """What the page's buttons would open in the workbench."""
        return [json.loads(html.unescape(text)) for text in re.findall(r'name="case" value="([^"]+)"', page)]

    @staticmethod
    def error(page, field):
        found = re.search(rf'href="#id_{field}">[^<]*</a>: ([^<]*)', page)
        return html.unescape(found[1]) if found else None


@pytest.fixture
def study(client, editor, team, catalogs, monkeypatch):
    monkeypatch.setattr(runner, "QUIET_SECONDS", 600)  # or on a busy machine a page would stream
    client.force_login(editor)
    return Study(client, editor, team)
