"""How entries are arranged. The form walks this tree to find its fields, and `layout` draws it."""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, TypeAlias

from cyclones.case import INPUTS
from designs.workbench.conditions import Condition
from designs.workbench.entries import Entry, make_entry
from designs.workbench.paths import Data


@dataclass(frozen=True)
class Piece:
    """A template among the fields, from templates/workbench/pieces/."""

    template: str
    context: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Group:
    parts: tuple["Part", ...]
    _: KW_ONLY
    template: str = "group"  # from templates/workbench/groups/
    key: str = ""
    title: str = ""
    condition: Condition | None = None
    rest_of: str = ""  # see `rest`
    manual: str = ""  # the page and anchor that explain it

    def entries(self, data: Data | None = None) -> Iterator[Entry]:
        """Those that apply to the posted data, or with no data all of them."""
        if data is None or self.condition is None or self.condition.holds(data):
            for part in self.parts:
                if isinstance(part, Group):
                    yield from part.entries(data)
                elif isinstance(part, Entry):
                    yield part


Part: TypeAlias = Entry | Piece | Group


def together(*parts: Part) -> Group:
    return Group(parts)


def declared(section: str, *keys: str) -> Group:
    return Group(tuple(make_entry(f"{section}.{key}") for key in keys))


def rest(section: str) -> Group:
    """The place for every declared input of a section that has no other place in the form."""
    return Group((), rest_of=section)


def fill_rest(group: Group, placed: set[str]) -> Group:
    if group.rest_of:
        return together(*(make_entry(p) for p in INPUTS if p.rpartition(".")[0] == group.rest_of and p not in placed))
    return replace(group, parts=tuple(fill_rest(p, placed) if isinstance(p, Group) else p for p in group.parts))


def when(condition: Condition, *parts: Part) -> Group:
    return Group(parts, condition=condition)


def panel(key: str, title: str, *parts: Part, manual: str) -> Group:
    return Group(parts, template="panel", key=key, title=title, manual=manual)


def fold(key: str, title: str, *parts: Part, manual: str) -> Group:
    return Group(parts, template="fold", key=f"fold-{key}", title=title, manual=manual)


def hint(text: str) -> Piece:
    return Piece("hint", {"text": text})


def note(name: str) -> Piece:
    """A line that `notes` fills from each calculation."""
    return Piece("note", {"name": name})


def button(label: str, action: str, anchor: str) -> Piece:
    """Does one of `actions` and comes back to the part of the page at `anchor`."""
    return Piece("button", {"label": label, "action": action, "anchor": anchor})
