"""The kinds of field in the workbench. Each knows its place in the case file, both to open it and to write it."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cache, cached_property
from typing import Any, ClassVar

from django import forms

from cyclones.calculation.inputs import REQUIRED
from cyclones.case import INPUTS
from designs.workbench.catalogs import Catalogs, Options
from designs.workbench.conditions import Condition
from designs.workbench.paths import Data, Inputs, field_name, get, put
from materials.fields import QuantityField
from materials.units import show


@dataclass(frozen=True)
class Entry:
    """A line of text. An entry with no path writes nothing: it steers the form, or is one of the design's details."""

    path: str
    label: str
    _: KW_ONLY
    called: str = ""  # the field's name, where the path does not give it one of its own
    help: str = ""
    missing: str = ""  # the message for a field that must be filled
    missing_if: Condition | None = None  # when it must be, if not always
    answers_for: tuple[str, ...] = ()  # other paths whose problems it takes while they have no field in view
    read: Callable[[Inputs], Any] | None = None  # where the value is not simply the one at the path
    refused: tuple[Condition, str] | None = None  # when its value does not go with the other choices, and why
    marks: str = ""  # a selector for the part of the drawing that is marked while it has the focus

    @cached_property
    def name(self) -> str:
        return self.called or field_name(self.path)

    def field(self, system: str) -> forms.Field:
        return forms.CharField(**self.field_options())

    def hidden(self) -> dict[str, forms.Field]:
        """Fields that travel with it."""
        return {}

    def field_options(self) -> dict[str, Any]:
        messages = {"required": self.missing}
        return {"label": self.label, "help_text": self.help, "required": False, "error_messages": messages}

    def is_required(self, data: Data) -> bool:
        return bool(self.missing) and (self.missing_if is None or self.missing_if.holds(data))

    def value(self, inputs: Inputs) -> Any:
        return self.read(inputs) if self.read else get(inputs, self.path) if self.path else None

    def as_data(self, value: Any, system: str) -> Data:
        """What the browser posts for this value."""
        return {self.name: "" if value is None else str(value)}

    def write(self, inputs: Inputs, cleaned: Mapping[str, Any]) -> None:
        if self.path and self.is_set(cleaned[self.name]):
            put(inputs, self.path, cleaned[self.name])

    def is_set(self, value: Any) -> bool:
        return value not in (None, "")

    def is_unusual(self, value: Any) -> bool:
        """Whether a fold that holds this value should start open."""
        return self.is_set(value)


@dataclass(frozen=True)
class Hidden(Entry):
    """What the form has to remember between requests."""

    def field(self, system: str) -> forms.Field:
        return forms.CharField(widget=forms.HiddenInput, **self.field_options())


@dataclass(frozen=True)
class Paragraph(Entry):
    def field(self, system: str) -> forms.Field:
        return forms.CharField(widget=forms.Textarea({"rows": 3}), **self.field_options())


@dataclass(frozen=True)
class Quantity(Entry):
    kind: str = "ratio"
    _: KW_ONLY
    bare: bool = False  # the case file takes only a number here
    default: float | None = None  # what the engine takes if it is left empty
    empty: str = ""  # or what an empty field means, in words

    field_class: ClassVar[type[QuantityField]] = QuantityField

    def field(self, system: str) -> QuantityField:
        field = self.field_class(self.kind, system, bare=self.bare, **self.field_options())
        if self.default is not None or self.empty:
            field.widget.attrs["placeholder"] = self.empty or str(show(self.default, self.kind, system))
        return field

    def form_field(self, system: str) -> QuantityField:
        """One that is shared, to read and write values with. No form may change it."""
        return _shared_field(self.kind, system, self.bare)

    def as_data(self, value: Any, system: str) -> Data:
        return self.form_field(system).widget.as_data(self.name, value)

    def is_unusual(self, value: Any) -> bool:
        return value not in (None, self.default)


@cache
def _shared_field(kind: str, system: str, bare: bool) -> QuantityField:
    return QuantityField(kind, system, bare=bare)


@dataclass(frozen=True)
class Choice(Entry):
    """The value is not checked against the options: `read_case` says what is wrong with a name."""

    options: Callable[[Catalogs, Data], Options]
    _: KW_ONLY
    unwritten: tuple[str, ...] = ()  # options that only steer the form

    def field(self, system: str) -> forms.Field:
        return forms.CharField(widget=forms.Select, **self.field_options())

    def is_set(self, value: Any) -> bool:
        return value not in (None, "", *self.unwritten)

    def offered(self, catalogs: Catalogs, data: Data) -> Options:
        """A name that has left the catalog stays on offer while it is the one in use."""
        options, current = self.options(catalogs, data), data.get(self.name, "")
        values = [value for key, label in options for value in (dict(label) if isinstance(label, list) else [key])]
        return options if current in values else [(current, current or "Choose…"), *options]


def fixed_options(options: Mapping[str, str]) -> Callable[[Catalogs, Data], Options]:
    return lambda catalogs, data: list(options.items())


@dataclass(frozen=True)
class YesOrNo(Choice):
    """For a flag that something else decides if it is left out. Its options are "", "yes" and "no"."""

    def as_data(self, value: Any, system: str) -> Data:
        return {self.name: "" if value is None else "yes" if value else "no"}

    def write(self, inputs: Inputs, cleaned: Mapping[str, Any]) -> None:
        if cleaned[self.name]:
            put(inputs, self.path, cleaned[self.name] != "no")


@dataclass(frozen=True)
class Tick(Entry):
    _: KW_ONLY
    default: bool = False

    def field(self, system: str) -> forms.Field:
        return forms.BooleanField(**self.field_options())

    def as_data(self, value: Any, system: str) -> Data:
        return {self.name: "on" if (self.default if value is None else value) else ""}

    def is_set(self, value: Any) -> bool:
        return value not in (None, self.default)


def make_entry(path: str, entry_class: Any = None, /, **changes: Any) -> Entry:
    """The field for an input that the engine declares. `changes` are what the workbench does differently."""
    one = INPUTS[re.sub(r"\[\d+\]", "[]", path)]  # every stage has the same
    options: dict[str, Any] = {"label": f"{one.label} ({one.unit})" if one.unit else one.label, "help": one.help}
    if one.choices:  # the usual choice is the empty one, and is not written
        usual: Any = Choice
        labels = {"" if key == one.default else key: label for key, label in one.choices.items()}
        options["options"] = fixed_options(labels)
        options["read"] = lambda inputs: None if get(inputs, path) == one.default else get(inputs, path)
    elif one.quantity == "flag":
        usual, options["default"] = Tick, one.default
    elif one.quantity == "text":
        usual = Entry
    else:
        usual, default = Quantity, None if one.empty or one.default is REQUIRED else one.default
        options |= {"kind": one.quantity, "default": default, "empty": one.empty}
    return (entry_class or usual)(path, **options | changes)


@dataclass(frozen=True)
class Carried(Entry):
    """A part of the case file that is not edited here, and travels through the page unchanged."""

    def field(self, system: str) -> forms.Field:
        return forms.JSONField(widget=forms.HiddenInput, **self.field_options())

    def as_data(self, value: Any, system: str) -> Data:
        return {self.name: "" if value is None else json.dumps(value)}

    def held(self, data: Data) -> dict[str, Any]:
        """Its value for showing, whether or not the rest of the form is valid."""
        try:
            value = json.loads(data.get(self.name) or "{}")
        except (ValueError, RecursionError):
            return {}
        return value if isinstance(value, dict) else {}


@dataclass(frozen=True)
class Companion(Carried):
    """A value that says something about others, and is carried only while those are unchanged."""

    of: tuple[str, ...]

    def value(self, inputs: Inputs) -> Any:
        own, others = get(inputs, self.path), self._others(inputs)
        return {"own": own, "of": others} if own and others[0] else None

    def write(self, inputs: Inputs, cleaned: Mapping[str, Any]) -> None:
        opened = cleaned[self.name]
        if isinstance(opened, dict) and opened.get("of") == self._others(inputs):
            put(inputs, self.path, opened.get("own"))

    def is_unusual(self, value: Any) -> bool:
        return False

    def _others(self, inputs: Inputs) -> list[Any]:
        return [get(inputs, path) for path in self.of]
