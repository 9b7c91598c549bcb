"""The workbench as a browser with no script uses it: what is posted comes from the page's own HTML."""

import json
import re
from html import unescape
from html.parser import HTMLParser
from uuid import uuid4

from django.urls import reverse

from designs.models import Draft, Revision
from designs.serializer import dump


class _Controls(HTMLParser):
    def __init__(self):
        super().__init__()
        self.data, self.options, self.buttons, self.open_folds = {}, {}, [], []
        self.action = self.name = self.tag = None
        self.inside = False

    def handle_starttag(self, tag, attributes):
        attrs, self.tag = dict(attributes), tag
        if tag == "form":
            self.inside = attrs.get("id") == "workbench"
            self.action = attrs["action"] if self.inside else self.action
        elif not self.inside:
            return
        elif tag == "input":
            is_box = attrs["type"] == "checkbox"
            self.data[attrs["name"]] = ("on" if "checked" in attrs else "") if is_box else attrs.get("value") or ""
        elif tag in ("select", "textarea"):
            self.name = attrs["name"]
        elif tag == "option":
            self.options.setdefault(self.name, []).append(attrs["value"])
            if "selected" in attrs or self.name not in self.data:
                self.data[self.name] = attrs["value"]
        elif tag == "button":
            self.buttons.append(attrs["value"])
        elif tag == "details" and "open" in attrs:
            self.open_folds.append(attrs["id"])

    def handle_data(self, data):
        if self.tag == "textarea":
            self.data[self.name], self.tag = re.sub(r"\r?\n", "\r\n", data.removeprefix("\n")), None


def plain(html):
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", html)).split())


class Page:
    def __init__(self, client, response):
        assert response.status_code == 200
        self.client, self.html = client, response.content.decode()
        controls = _Controls()
        controls.feed(self.html)
        self.data, self.options, self.buttons = controls.data, controls.options, controls.buttons
        self.action, self.open_folds = controls.action, controls.open_folds

    @classmethod
    def open(cls, client, query=""):
        return cls(client, client.get(f"{reverse('workbench:new')}?{query}"))

    @classmethod
    def of(cls, client, user, inputs):
        """Opened on unsaved inputs."""
        team = user.memberships.get().team
        draft = Draft.objects.create(pk=uuid4(), user=user, team=team, details_json="{}", inputs_json=dump(inputs))
        return cls.open(client, f"draft={draft.pk}")

    def typed(self, changes):
        assert set(changes or {}) <= set(self.data), "The page has no such field."
        return self.data | (changes or {})

    def post(self, action, changes=None):
        assert action in self.buttons, "The page has no such button."
        return self.client.post(self.action, self.typed(changes) | {"action": action})

    def press(self, action, changes=None):
        return Page(self.client, self.post(action, changes))

    def save(self, changes=None):
        response = self.post("save", {"name": self.data["name"] or "Saved"} | (changes or {}))
        assert response.status_code == 302, Page(self.client, response).errors
        return Revision.objects.latest("pk")

    def live(self, changes=None, view="numbers"):
        url = f"{reverse(f'workbench:{view}')}?{self.action.partition('?')[2]}"
        response = self.client.post(url, self.typed(changes))
        assert response.status_code == 200
        return response.content.decode()

    @property
    def text(self):
        return plain(self.html)

    @property
    def errors(self):
        return {name: plain(text) for name, text in re.findall(r'id="id_([^"]+)_error"[^>]*>([^<]+)<', self.html)}

    @property
    def headlines(self):
        return headlines(self.html)


def headlines(html):
    return [plain(value) for value in re.findall(r'class="headline-value">(.*?)</dd>', html)]


def feedback(html):
    return json.loads(unescape(re.search(r'<div id="feedback"[^>]*>(.*?)</div>', html)[1]))
