"""What a release offers to scripts, as one line for each thing.

`python interface.py` prints the lines of the CycloneDesk that Python imports, so it runs on any release's tree.
Given files of such lines, it prints those that no longer hold.
"""

import argparse
import ast
import inspect
import os
import re
import sys
import warnings
from dataclasses import fields, is_dataclass
from functools import partial, reduce
from importlib import import_module
from itertools import zip_longest
from pathlib import Path
from typing import get_args
from unittest.mock import patch

import django
from django.apps import apps
from django.urls import get_resolver
from pydantic import BaseModel

import cyclones
from cyclonedesk import cli

ROOT = Path(cyclones.__file__).parents[1]
PACKAGES = ("cyclones", "teams", "materials", "designs", "cfd", "cyclonedesk")
SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for package in PACKAGES
    for path in sorted((ROOT / package).rglob("*.py"))
    if path.name != "__main__.py"
}


def list_interface():
    names = {*_engine_names(), *_exported_names(), *_documented_names()}
    lines = [f"name {name}{_signature(_resolve(name))}" for name in {*names, *_members(names)}]
    return sorted({*lines, *(f"module {module}" for module in SOURCES), *_application()})


def find_breaks(lines):
    application = set(_application())
    for line in sorted(lines, key=lambda line: not line.startswith("module ")):  # only a first import warns
        kind, subject = line.split(" ", 1)
        try:
            if kind == "module":
                _check_module(subject)
            elif kind == "name":
                _check_name(subject)
            else:
                assert line in application, "it is gone"
        except (AssertionError, AttributeError, ImportError) as error:
            yield f"{line}: {error}"


def _check_module(module):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        import_module(module)
    said = any(one.category is DeprecationWarning and str(one.message).startswith(f"{module} ") for one in caught)
    assert said == (module not in SOURCES), "a path must warn if, and only if, it has moved"


def _check_name(subject):
    """A call that fitted the old signature must mean the same under the new one."""
    name, bracket, rest = subject.partition("(")
    signature = _signature(_resolve(name))
    if not bracket:
        return
    (then, then_keywords), (now, now_keywords) = _split(bracket + rest), _split(signature)
    rest_now = [*now[len(then) :], *now_keywords]
    in_place = all(new in (old, f"{old}=") for old, new in zip_longest(then, now[: len(then)]))
    by_keyword = all(old in rest_now or f"{old}=" in rest_now for old in then_keywords)
    none_required = all(new in then_keywords or new.endswith(("=", "*")) for new in rest_now)
    assert signature and in_place and by_keyword and none_required, f"it is now {signature or 'something else'}"


def _split(signature):
    return [re.findall(r"[*\w=]+", part) for part in signature.partition(";")[::2]]


def _signature(value):
    """As "(required, optional=; keyword_only=)", or nothing for what is not our own function or class."""
    value = inspect.unwrap(value)
    if not (inspect.isroutine(value) or inspect.isclass(value)) or not _is_ours(value):
        return ""
    if is_dataclass(value):  # whose `__new__` may only pick a subclass
        value = partial(value.__init__, None)
    try:
        parameters = inspect.signature(value).parameters.values()
    except ValueError:  # an exception with the built-in arguments
        return ""
    positional, keywords = [], []
    for one in parameters:
        text = {one.VAR_POSITIONAL: "*", one.VAR_KEYWORD: "**"}.get(one.kind, one.name)
        text += "" if one.default is one.empty else "="
        (keywords if one.kind >= one.KEYWORD_ONLY else positional).append(text)
    return f"({'; '.join(map(', '.join, [positional, keywords] if keywords else [positional]))})"


def _is_ours(value):
    return (getattr(value, "__module__", None) or "").partition(".")[0] in PACKAGES


def _resolve(name):
    module, _, path = name.partition(":")
    return reduce(_attribute, path.split("."), import_module(module))


def _attribute(owner, name):
    if is_dataclass(owner) and name in (field.name for field in fields(owner)):
        return None
    if hasattr(owner, "__path__") and not hasattr(owner, name):
        return import_module(f"{owner.__name__}.{name}")
    return getattr(owner, name)


def _engine_names():
    for module, path in SOURCES.items():
        for node in ast.parse(path.read_bytes()).body if module.partition(".")[0] == "cyclones" else ():
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                names = [node.name]
            else:
                targets = node.targets if isinstance(node, ast.Assign) else [getattr(node, "target", ast.Pass())]
                names = [one.id for target in targets for one in ast.walk(target) if isinstance(one, ast.Name)]
            yield from (f"{module}:{name}" for name in names if not name.startswith("_"))


def _exported_names():
    return (f"{module}:{name}" for module in SOURCES for name in getattr(import_module(module), "__all__", ()))


def _documented_names():
    text = "\n".join(page.read_text(encoding="utf-8") for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")])
    dotted = re.findall(rf"\b(?:{'|'.join(PACKAGES)})(?:\.\w+)+", text)
    for module, names in re.findall(r"from ([\w.]+) import ([\w, ]+)", text):
        dotted += [f"{module}.{name.strip()}" for name in names.split(",")]
    for name in dotted:
        module = max((one for one in SOURCES if f"{name}.".startswith(f"{one}.")), key=len, default=None)
        path = name.removeprefix(f"{module}.")
        if module and hasattr(import_module(module), path.partition(".")[0]) and name != module:  # or it is a file
            yield f"{module}:{path}"


def _members(names):
    """Of each class, under the name of the module that defines it."""
    for name in names:
        kind = _resolve(name)
        if inspect.isclass(kind) and name == f"{kind.__module__}:{kind.__name__}":
            members = {member for base in kind.__mro__ if _is_ours(base) for member in vars(base)}
            members |= {field.name for field in fields(kind)} if is_dataclass(kind) else set()
            yield from (f"{name}.{member}" for member in members if not member.startswith("_"))


def _application():
    for model in filter(_is_ours, apps.get_models()):
        # A property with a setter serves as well: Django takes it as an argument too.
        settable = [name for name, value in vars(model).items() if isinstance(value, property) and value.fset]
        own = [field.name for field in (*model._meta.fields, *model._meta.many_to_many)]
        yield from (f"field {model._meta.label}.{name}" for name in (*own, *settable))
    for command in cli.COMMANDS:
        with patch.object(argparse.ArgumentParser, "parse_args", lambda parser, _: parser):
            [commands] = cli._parse([command])._subparsers._group_actions
        yield from _flags(f"command {command}", commands.choices[command])
    yield from _routes("/", "", get_resolver().url_patterns)
    yield from _keys("", import_module("designs.casefile.schema").CaseFile, ())
    yield from (f"setting {name}" for name in vars(import_module("cyclonedesk.settings")) if name.isupper())
    for path in SOURCES.values():
        variables = re.findall(r'"(CYCLONEDESK_\w+|DATABASE_URL)"', path.read_text(encoding="utf-8"))
        yield from (f"variable {name}" for name in variables)


def _flags(command, parser):
    yield command
    for action in parser._actions:
        if isinstance(action.choices, dict) and not action.option_strings:
            for name, inner in action.choices.items():
                yield from _flags(f"{command} {name}", inner)
        for flag in set(action.option_strings) - {"-h", "--help"}:
            yield from (f"{command} {flag}", *(f"{command} {flag} {choice}" for choice in action.choices or ()))


def _routes(prefix, namespace, patterns):
    for pattern in patterns:
        path = prefix + re.sub(r"<[^>]*>", "<>", str(pattern.pattern))
        if not hasattr(pattern, "url_patterns"):
            yield from (f"route {path}", f"route-name {namespace}{pattern.name}")
        elif pattern.namespace == "admin":  # whose routes are Django's
            yield f"route {path}"
        else:
            inner = f"{namespace}{pattern.namespace}:" if pattern.namespace else namespace
            yield from _routes(path, inner, pattern.url_patterns)


def _keys(prefix, kind, within):
    """Of a case file."""
    for inner in get_args(kind):
        yield from _keys(prefix, inner, within)
    if inspect.isclass(kind) and not get_args(kind) and issubclass(kind, BaseModel) and kind not in within:
        for name, field in kind.model_fields.items():
            yield f"key {prefix}{name}"
            yield from _keys(f"{prefix}{name}.", field.annotation, (*within, kind))


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "cyclonedesk.settings"
    django.setup()
    warnings.simplefilter("ignore", DeprecationWarning)
    recorded = sorted({line for path in sys.argv[1:] for line in Path(path).read_text().splitlines()})
    for line in find_breaks(recorded) if sys.argv[1:] else list_interface():
        print(line)
