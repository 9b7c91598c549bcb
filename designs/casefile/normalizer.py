"""Inputs as people type them, respelt as the schema wants them.

Letter case, stray spaces and quotes around a number change no meaning. Whatever is not recognised is left as it is,
for the schema to refuse in the user's own spelling.
"""

import re
from contextlib import suppress
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from cyclones.errors import InputError
from cyclones.inlet import INLET_NAMES
from cyclones.models.registry import CONSTANTS, ROLES
from designs.casefile.schema import NO_FACTOR, CaseFile, InletSection
from designs.casefile.values import Text
from materials.names import simplify
from materials.schemas import Section, field_path
from materials.units import parse_number

_Path = tuple[int | str, ...]
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
_UNITS_IN_KEYS = {
    "um": ("um", "µm", "μm", "micron", "microns"),
    "degrees": ("°", "deg", "degrees"),
    "hours": ("h", "hr", "hours"),
}
_CONCENTRATIONS = ("loading", "max_outlet_loading", "max_normal_outlet_loading")
_AT_OXYGEN = re.compile(r"(?:\bat\b|@)\s*(\d+(?:\.\d+)?)\s*%\s*(?:o[2₂]|oxygen)\s*$", re.IGNORECASE)
_LONGEST = 1000  # entries; the schema refuses a longer list or object unread


def normalize(inputs: dict[str, Any]) -> dict[str, Any]:
    """The same inputs in their proper spelling. Raises InputError only for a key that is there twice."""
    result: dict[str, Any] = _normalize_value(inputs, CaseFile, ())
    return result


def _normalize_value(value: Any, annotation: Any, path: _Path) -> Any:
    kind = _bare(annotation)
    if kind is InletSection and isinstance(value, str):
        value = {"kind": value}
    if isinstance(value, str):
        return _text(value, kind, path)
    if isinstance(value, list) and get_origin(kind) is list and len(value) <= _LONGEST:
        return [_normalize_value(entry, get_args(kind)[0], (*path, index)) for index, entry in enumerate(value)]
    if isinstance(value, dict) and len(value) <= _LONGEST:
        if get_origin(kind) is dict:
            known = CONSTANTS if str(path[-1]).endswith("_constants") else ()
            return _object(value, dict.fromkeys(known), get_args(kind)[1], path)
        if isinstance(kind, type) and issubclass(kind, Section):
            return _object(value, _annotations(kind), None, path)
    return value


def _object(value: dict[Any, Any], keys: dict[str, Any], of_others: Any, path: _Path) -> dict[str, Any]:
    result = {}
    for typed, inner in value.items():
        key = typed if typed in keys or not isinstance(typed, str) else _proper(typed, {key: key for key in keys})
        if key in result:
            raise InputError(field_path((*path, key)), "This key is given twice.")
        result[key] = _normalize_value(inner, keys.get(key) or of_others, (*path, key))
    return _oxygen_apart(result) if "reference_oxygen" in keys else result


def _oxygen_apart(section: dict[str, Any]) -> dict[str, Any]:
    """A permit's own words, such as "50 mg/Nm³ dry at 11 % O2", are two keys here."""
    for key in _CONCENTRATIONS:
        found = _AT_OXYGEN.search(text) if isinstance(text := section.get(key), str) and len(text) < 200 else None
        if found and section.get("reference_oxygen") is None:
            return section | {key: str(text)[: found.start()].rstrip(" ,"), "reference_oxygen": f"{found[1]} %"}
    return section


def _text(text: str, kind: Any, path: _Path) -> Any:
    if kind in (float, int):
        # With a unit it is no plain number, and the schema reads it.
        with suppress(InputError):
            number = parse_number(_without_own_unit(text, path))
            return int(number) if number.is_integer() and abs(number) < 1e15 else number
    elif kind is bool:
        return _FLAGS.get(text.strip().lower(), text)
    elif get_origin(kind) is Literal:
        shown = {name: key for key, name in INLET_NAMES.items() if key in get_args(kind)}
        return _proper(text, {choice: choice for choice in get_args(kind)} | shown)
    elif kind is str:
        role = str(path[-1]).removesuffix("_model")
        return _proper(text, _model_keys(role)) if role in ROLES else text.strip()
    return text


def _without_own_unit(text: str, path: _Path) -> str:
    """A key that names its unit takes that unit after the number too, as in "hopper_hours": "8 h"."""
    key = next((step for step in reversed(path) if isinstance(step, str)), "")
    lowered = text.strip().lower()
    units = _UNITS_IN_KEYS.get(key.rpartition("_")[2], ())
    return next((lowered.removesuffix(unit) for unit in units if lowered.endswith(unit)), text)


def _proper(typed: str, by_spelling: dict[str, str]) -> str:
    wanted = simplify(typed[:200])
    return next((proper for spelling, proper in by_spelling.items() if simplify(spelling) == wanted), typed.strip())


def _model_keys(role: str) -> dict[str, str]:
    keys = {spelling: key for key, model in ROLES[role].items() for spelling in (key, model.name)}
    return keys | {NO_FACTOR: NO_FACTOR} if role == "loading_factor" else keys


@cache
def _annotations(section: type[Section]) -> dict[str, Any]:
    hints = get_type_hints(section, include_extras=True)
    return {key: hints[key] for key in section.model_fields}


def _bare(annotation: Any) -> Any:
    """The first type that an annotation allows, or None for free text, which stays as it is."""
    while get_origin(annotation) in (Annotated, Union, UnionType):
        if annotation == Text:
            return None
        annotation = get_args(annotation)[0]
    return annotation
