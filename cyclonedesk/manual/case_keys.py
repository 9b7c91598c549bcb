"""The reference of a case file, from its schema and the engine's declared inputs."""

from collections.abc import Iterator
from inspect import cleandoc
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from cyclonedesk.manual.markup import escape, list_code, write_table
from cyclones.calculation.inputs import REQUIRED, Input, Range
from cyclones.case import INPUTS
from designs.casefile.schema import CaseFile
from designs.casefile.values import Quantity
from materials.units import QUANTITIES

PLAIN = {bool: "`true` or `false`", int: "whole number", float: "number", str: "text"}
CONTAINERS: dict[Any, str] = {list: "list: ", dict: "by name: "}


def write_keys() -> str:
    return "\n\n".join(_write_section(CaseFile, "", {}))


def write_units() -> str:
    kinds = {part.kind for part in _list_all_parts(CaseFile) if isinstance(part, Quantity)}
    units: dict[str, dict[str, None]] = {}  # two kinds may share a name
    for kind, quantity in QUANTITIES.items():
        if kind in kinds:
            units.setdefault(quantity.name, {}).update({escape(unit.label): None for unit in quantity.choices})
    return write_table(("Quantity", "Units"), ((name, "; ".join(labels)) for name, labels in units.items()))


def _write_section(section: type[BaseModel], path: str, anchors: dict[type, str]) -> Iterator[str]:
    """Its table, and then those of the sections inside it. One that is used twice is written once."""
    rows, inner = [], []
    for key, field in section.model_fields.items():
        parts, here = _list_parts(field), f"{path}.{key}".lstrip(".")
        child, declared = _find_section(parts), INPUTS.get(here)
        value = _describe_value(parts, declared)
        if child:
            here += "[]" if list in parts else ""
            if issubclass(section, child):  # a blend's parts have its own keys
                anchors[child] = anchors[section]
            elif child not in anchors:
                anchors[child] = here.replace("[]", "").replace(".", "")
                inner.append((child, here))
            value += f"[section](#{anchors[child]})"
        default = "required" if field.is_required() else _describe_default(declared)
        if "left out" in (field.description or ""):  # the reader's default, which is not the engine's
            default = ""
        rows.append((f"`{key}`", escape(_describe_meaning(field, declared)), value, default))
    yield f"{'###' if '.' in path else '##'} {f'`{path}`' if path else 'Top level'}"
    yield escape(cleandoc(section.__doc__ or ""))
    yield write_table(("Key", "Meaning", "Value", "If left out"), rows)
    for child, here in inner:
        yield from _write_section(child, here, anchors)


def _list_parts(field: FieldInfo) -> list[Any]:
    """Everything that a field's type is made of."""

    def walk(hint: Any) -> Iterator[Any]:
        yield from (hint, get_origin(hint))
        if get_origin(hint) is not Literal:
            for part in get_args(hint)[get_origin(hint) is dict :]:  # not the type of a dict's keys
                yield from walk(part)

    return [*field.metadata, *walk(field.annotation)]


def _find_section(parts: list[Any]) -> type[BaseModel] | None:
    return next((part for part in parts if isinstance(part, type) and issubclass(part, BaseModel)), None)


def _list_all_parts(section: type[BaseModel]) -> Iterator[Any]:
    for field in section.model_fields.values():
        yield from (parts := _list_parts(field))
        if child := _find_section(parts):
            yield from _list_all_parts(child)


def _describe_meaning(field: FieldInfo, declared: Input | None) -> str:
    sentences = (f"{declared.label}.", declared.help, field.description) if declared else (field.description,)
    return " ".join(dict.fromkeys(filter(None, sentences)))


def _describe_value(parts: list[Any], declared: Input | None) -> str:
    container = "".join(words for kind, words in CONTAINERS.items() if kind in parts)
    if quantity := next((part for part in parts if isinstance(part, Quantity)), None):
        value = "fraction" if quantity.kind == "fraction" else f"[{QUANTITIES[quantity.kind].name}](#units)"
    elif choices := next((part for part in parts if get_origin(part) is Literal), None):
        value = list_code(filter(None, get_args(choices)))
    else:
        value = next((words for kind, words in PLAIN.items() if kind in parts), "")
    if declared and isinstance(allowed := declared.allowed, Range):
        value += f", {allowed.low:.10g} to {allowed.high:.10g} {allowed.unit}"
    return container + value


def _describe_default(declared: Input | None) -> str:
    if declared is None or declared.empty or declared.default in (None, "", REQUIRED):
        return escape(declared.empty) if declared else ""
    if isinstance(declared.default, bool):
        return f"`{str(declared.default).lower()}`"
    if isinstance(declared.default, str):
        return f"`{declared.default}`"
    unit = QUANTITIES[declared.quantity].si
    return f"{unit.from_si(declared.default):g} {unit.symbol}"
