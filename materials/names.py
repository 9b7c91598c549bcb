"""Matching the names that people type."""

import difflib
import itertools
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Protocol, TypeVar

from materials.units.numbers import quote


class Named(Protocol):
    """A catalog row, as far as its names go."""

    @property
    def spellings(self) -> list[str]: ...
    @property
    def shipped_as(self) -> str | None: ...
    @property
    def retired(self) -> bool: ...


Row = TypeVar("Row", bound=Named)
_MOST_LISTED = 30
_SEPARATOR = re.compile(r"(?<!\d)[\s_,()-]|[\s_,()-](?!\d)")  # "1-2" is not "12"
# What the trade calls a plate material, by its name in the catalog. No grade stands for another: 304L is not 304.
_TRADE_NAMES = {
    r"Stainless steel (\w+)": "{0} SS; SS {0}; {0} stainless; {0} stainless steel; Stainless {0}; AISI {0}; Type {0}",
    r"Heat-resistant steel (3\w+)": "{0} SS; SS {0}; {0} stainless; {0} stainless steel; AISI {0}; Type {0}",
    r"Abrasion-resistant steel \((\d+) HB\)": "AR{0}",
    r"Aluminium (\w+)": "Aluminum {0}; {0} aluminium; {0} aluminum; Al {0}",
    r"Carbon steel": "Mild steel; CS",
    r"Galvanised steel": "Galvanized steel",
}


@lru_cache(maxsize=2048)
def simplify(name: str) -> str:
    """A name with no case, spaces or punctuation to get wrong: "CO₂" and "co2" are one."""
    return _SEPARATOR.sub("", unicodedata.normalize("NFKC", name).casefold())


def trade_names(material: str) -> list[str]:
    for pattern, names in _TRADE_NAMES.items():
        if found := re.fullmatch(pattern, material):
            return names.format(*found.groups()).split("; ")
    return []


def suggestion(typed: str, names: Iterable[str]) -> str:
    """A sentence that offers the name nearest to a mistyped one, or nothing if none is near."""
    by_key, key = {simplify(name): name for name in names}, simplify(typed[:100])
    begun = [name for other, name in by_key.items() if len(key) > 3 and other.startswith(key)]
    if len(begun) > 1:  # half a name, such as "stairmand": naming only one of its shapes would steer her
        return f" Did you mean {' or '.join(f'“{name}”' for name in sorted(begun, key=len)[:2])}?"
    near = difflib.get_close_matches(key, by_key, n=1, cutoff=0.75)
    near = near or [other for other in by_key if sorted(other) == sorted(key)]
    near = near or [other for other in by_key if min(len(key), len(other)) > 2 and (key in other or other in key)]
    return f" Did you mean “{by_key[near[0]]}”?" if near else ""


def match(name: str, rows: Sequence[Row]) -> Row | None:
    """The row of this name, or else one that also goes by it, or else the one that was shipped under it."""
    key = simplify(name)
    exact = (row for row in rows if name == row.spellings[0])
    near = (row for row in rows if key == simplify(row.spellings[0]))
    also = (row for row in rows if key in map(simplify, row.spellings))
    renamed = (row for row in rows if row.shipped_as and key == simplify(row.shipped_as))
    return next(itertools.chain(exact, near, also, renamed), None)


def unknown(name: str, rows: Sequence[Named], noun: str) -> str:
    """Why a name is refused, with what could be meant."""
    offered = [row for row in rows if not row.retired]
    hint = suggestion(name, [spelling for row in offered for spelling in reversed(row.spellings)])
    if not hint and 0 < len(offered) <= _MOST_LISTED:
        hint = f" It has: {'; '.join(row.spellings[0] for row in offered)}."
    return f"The catalog has no {noun} called {quote(name)}.{hint}"
