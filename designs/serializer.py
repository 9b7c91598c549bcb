"""A Case or a Result as JSON, and back.

Stored revisions are never rewritten, so loading is tolerant: a key that is no longer known is ignored, and a field
that the JSON lacks takes its default. A field added to a Case or Result must therefore have a default.
"""

import json
from collections.abc import Callable
from dataclasses import asdict, fields, is_dataclass, replace
from functools import cache, partial
from typing import Any

from pydantic import TypeAdapter

from cyclones.case import Case
from cyclones.result import Result
from cyclones.sentences import Sentence
from designs.upgrade import names_in, upgrade_case, upgrade_sentence
from designs.wording import dump_sentence, load_sentence

FORMAT_VERSION = 1


def to_json(value: Case | Result) -> dict[str, Any]:
    """Plain dicts, lists and finite numbers, with no NumPy type left among them."""
    data = json.loads(json.dumps(asdict(value), default=lambda number: number.tolist(), allow_nan=False))
    if isinstance(value, Result):
        for stage in data["stages"]:
            del stage["dimensions_m"]["inlet"]  # it stands beside them
    return data


def to_stored(value: Case | Result) -> dict[str, Any]:
    """As `to_json`, with what its sentences hold besides their SI text."""
    found: list[str] = []
    _map_texts(value, lambda text: found.append(text) or text)  # type: ignore[func-returns-value]
    entries = {text: dump_sentence(text) for text in found if isinstance(text, Sentence)}
    return to_json(value) | {"sentences": list(entries.values())}


def load_case(data: dict[str, Any]) -> Case:
    case: Case = _adapter(Case).validate_python(upgrade_case(data))
    return replace(case, warnings=tuple(map(_text_loader(data, case), case.warnings)))


def load_result(data: dict[str, Any], case: Case | None = None) -> Result:
    """The case tells names from quantities in a result of an earlier release."""
    result: Result = _map_texts(_adapter(Result).validate_python(data), _text_loader(data, case))
    return result


def _text_loader(data: dict[str, Any], case: Case | None) -> Callable[[str], str]:
    if (entries := data.get("sentences", data.get("notices"))) is None:
        return partial(upgrade_sentence, names=names_in(case) if case else ())
    stored: dict[str, str] = {entry["text"]: load_sentence(entry) for entry in entries}
    return lambda text: stored.get(text, text)


def _map_texts(value: Any, change: Callable[[str], str]) -> Any:
    """The value with each string in it changed, however deep. What holds no changed string is not copied."""
    if isinstance(value, str):
        return change(value)
    if isinstance(value, tuple):
        return tuple([_map_texts(one, change) for one in value]) if value and not isinstance(value[0], float) else value
    old = {name: one for name in _field_names(value.__class__) if not isinstance(one := getattr(value, name), float)}
    new = {name: changed for name, one in old.items() if (changed := _map_texts(one, change)) is not one}
    return replace(value, **new) if new else value


@cache
def _field_names(kind: type) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind) if field.init) if is_dataclass(kind) else ()


def dump(data: dict[str, Any]) -> str:
    """The text that is stored. It is ASCII, so it means the same in any database."""
    return json.dumps(data, separators=(",", ":"))


@cache
def _adapter(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind)
