"""The Python reference, from the signatures and docstrings."""

import dataclasses
import inspect
import re
from collections.abc import Iterator
from functools import cached_property
from pkgutil import resolve_name
from textwrap import dedent
from typing import Any

import cyclones
from cyclonedesk.manual.markup import escape
from cyclones.models.registry import EFFICIENCY_MODELS, LOADING_FACTORS, PRESSURE_DROP_MODELS

GROUPS = {
    "Main names": ["cyclonedesk.calculate", *(f"cyclones.{name}" for name in cyclones.__all__)],
    "Parts of a case and a result": [
        "cyclones.fittings.mechanical.Mechanical",
        "cyclones.fittings.ductwork.BankLayout",
        "cyclones.strength.table.StrengthTable",
        "cyclones.result.StageResult",
        "cyclones.result.Check",
    ],
    "Arrays and studies": [
        "cyclones.stream.Stream",
        "cyclones.train.Duty",
        "cyclones.train.rate_train",
        "cyclones.sweep.sweep",
        "cyclones.studies.sizing.candidates.size",
    ],
    "Fabrication": [
        "cyclones.fabrication.build",
        "cyclones.fabrication.build_stage",
        "cyclones.fabrication.stage_mechanical",
        "cyclones.fabrication.stl.gas_volume_stl",
        "designs.nesting.nest_design",
    ],
}
MODELS = {
    "Efficiency models": EFFICIENCY_MODELS,
    "Pressure-drop models": PRESSURE_DROP_MODELS,
    "Loading factors": LOADING_FACTORS,
}


def write_reference() -> str:
    groups = {title: {path: resolve_name(path) for path in paths} for title, paths in GROUPS.items()}
    for title, models in MODELS.items():
        functions = (model.function for model in models.values())
        groups[title] = {f"{function.__module__}.{function.__name__}": function for function in functions}
    blocks: list[str] = []
    for title, named in groups.items():
        blocks.append(f"## {title}")
        for path, thing in named.items():
            if callable(thing):
                module, _, name = path.rpartition(".")
                code = f"```python\nfrom {module} import {name}\n\n{_write_signature(thing)}\n```"
                blocks += [f"### `{name if '.' in module else path}`", code, *_write_docstring(thing)]
    return "\n\n".join(blocks)


def _write_signature(thing: Any) -> str:
    """A dataclass is shown with its fields, and with the methods and properties that have a docstring."""
    if not dataclasses.is_dataclass(thing):
        signature = inspect.signature(thing)
        bare = [one.replace(annotation=one.empty) for one in signature.parameters.values()]
        return f"{thing.__name__}{signature.replace(parameters=bare, return_annotation=signature.empty)}"
    assert isinstance(thing, type)
    lines = [f"class {thing.__name__}:"]
    for field in dataclasses.fields(thing):
        kind = re.sub(r"\b[a-z_][\w.]*\.", "", inspect.formatannotation(field.type))
        if dataclasses.is_dataclass(field.default):
            kind += f" = {type(field.default).__name__}()"
        elif field.default is not dataclasses.MISSING:
            kind += f" = {field.default!r}"
        elif field.default_factory is not dataclasses.MISSING:
            kind += " = ..."
        lines.append(f"    {field.name}: {kind}")
    for name, member in vars(thing).items():
        is_property = isinstance(member, property | cached_property)
        if name[0] != "_" and (is_property or inspect.isroutine(member)) and member.__doc__:
            lines.append(f"    {name}{'' if is_property else '(...)'}  # {member.__doc__.splitlines()[0]}")
    return "\n".join(lines)


def _write_docstring(thing: Any) -> Iterator[str]:
    """Its sections are NumPy's. Parameters, equations and examples keep their lines."""
    text = inspect.getdoc(thing) or ""
    if text.startswith(f"{thing.__name__}("):  # what a dataclass with no docstring is given
        return
    opening, *rest = re.split(r"(?m)^(\w+)\n-{3,}\n", text)
    for title, body in [("", opening), *zip(rest[::2], rest[1::2], strict=True)]:
        if title:
            yield f"**{title}**"
        for paragraph in body.strip("\n").split("\n\n"):
            if paragraph.startswith(">>>"):
                yield f"```pycon\n{paragraph}\n```"
            elif title == "Parameters" or re.search(r"(?m)^ ", paragraph):
                yield f"```text\n{dedent(paragraph)}\n```"
            else:
                yield escape(paragraph)
