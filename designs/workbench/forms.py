"""The workbench's form. It maps posted data to a case file and back: judging the values is the engine's job."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any
from uuid import uuid4

from django import forms
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.http import QueryDict

from cyclones.case import MAX_STAGES
from cyclones.errors import Problem
from designs.casefile.schema import FORMAT
from designs.text import DETAIL_LIMITS
from designs.workbench.entries import Entry
from designs.workbench.parts import Group
from designs.workbench.paths import Data, Inputs, get, steps
from designs.workbench.sections import outline
from designs.workbench.sections.gas import MAX_ROWS, MIN_ROWS
from teams.access import TEAM_KEY

STAGE_COUNT, MIXTURE_ROWS, TOKEN, OPEN_FOLDS = "stage_count", "mixture_rows", "token", "open_folds"
STATE = (STAGE_COUNT, MIXTURE_ROWS, TOKEN, OPEN_FOLDS)  # hidden, and no part of the case


def to_form_data(inputs: Inputs, details: Mapping[str, str], system: str) -> Data:
    """What a browser would post from a page that has just opened these inputs."""
    rows = len(get(inputs, "gas.composition") or ()) + 1
    data = {STAGE_COUNT: str(len(inputs.get("stages") or ())), MIXTURE_ROWS: str(rows), TOKEN: uuid4().hex}
    for entry in outline_of(data).entries():
        data |= entry.as_data(entry.value(inputs), system)
    # A quantity with no unit, or no value to keep, has no such control on the page.
    return {name: text for name, text in data.items() if text or not name.endswith(("_unit", "_kept"))} | dict(details)


def read_post(post: QueryDict) -> Data:
    return {key: post.get(key, "") for key in post if key not in ("csrfmiddlewaretoken", "action", TEAM_KEY)}


def count(data: Data, key: str) -> int:
    """The number of stages, or of a mixture's rows."""
    low, high = (1, MAX_STAGES) if key == STAGE_COUNT else (MIN_ROWS, MAX_ROWS)
    text = data.get(key, "")[:3]
    return min(max(int(text), low), high) if text.isdecimal() else low


def outline_of(data: Data) -> Group:
    return outline(count(data, STAGE_COUNT), count(data, MIXTURE_ROWS))


class WorkbenchForm(forms.Form):
    """Has only the fields in view. What the others hold stays in `data`, and is no part of `inputs`."""

    def __init__(self, data: Data, system: str, refits: Sequence[Inputs] = ()) -> None:
        """`refits` are added to the stages: see `shapes.ShapeFields.refit`."""
        super().__init__(data, use_required_attribute=False)
        self.refits = refits
        self.posted, self.system, self.outline = data, system, outline_of(data)
        self.entries = list(self.outline.entries(data))
        self.inputs: Inputs = {}
        for entry in self.entries:
            self.fields |= {entry.name: entry.field(system), **entry.hidden()}
            self.fields[entry.name].required = entry.is_required(data)

    def allow_unsized(self) -> None:
        """Let the diameters and the targets be empty."""
        for entry in self.entries:
            if re.fullmatch(r"targets\..*|stages.*\.diameter", entry.path):
                self.fields[entry.name].required = False

    def clean(self) -> None:
        stages: list[Inputs] = [{} for _ in range(count(self.posted, STAGE_COUNT))]
        self.inputs = {"format": FORMAT, "gas": {}, "dust": {}, "stages": stages}
        for entry in self.entries:
            if entry.refused and entry.refused[0].holds(self.posted):
                self.add_error(entry.name, entry.refused[1])
            if entry.name in self.cleaned_data:
                try:
                    entry.write(self.inputs, self.cleaned_data)
                except ValidationError as error:
                    self.add_error(entry.name, error)
        for stage, refit in zip(stages, self.refits, strict=False):
            stage |= refit

    @property
    def details(self) -> dict[str, Any]:
        return {key: self.cleaned_data[key] for key in DETAIL_LIMITS}

    def add_problems(self, problems: Iterable[Problem]) -> None:
        """Put each of the engine's problems on the field in view that is nearest to its path."""
        for path, cause in problems:
            entry, rest = self._nearest(steps(path))
            # A problem on another field than its own has to say what it is about.
            subject = rest[-1].removesuffix("_um").replace("_", " ") if rest and not rest[-1].isdecimal() else ""
            message = f"{subject[0].upper()}{subject[1:]}: {cause}" if subject else cause
            name = entry.name if entry else None
            if message not in self.errors.get(name or NON_FIELD_ERRORS, ()):  # a table may have it on every line
                self.add_error(name, message)

    def _nearest(self, wanted: list[str]) -> tuple[Entry | None, list[str]]:
        for length in range(len(wanted), 0, -1):
            place = wanted[:length]
            for entry in self.entries:
                if steps(entry.path or entry.name) == place:
                    return entry, wanted[length:]
            for entry in self.entries:
                if place in map(steps, entry.answers_for):
                    return entry, wanted[length:] or place[1:]
        return None, wanted
