"""Case files named on the command line, or handed to `cyclonedesk.calculate`."""

import json
import os
import time
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import Any

from django.core.exceptions import SynchronousOnlyOperation

from cyclonedesk.bootstrap import prepare
from cyclones import design
from cyclones.case import Case
from cyclones.errors import InputError
from cyclones.result import Result


def load(path: str | Path) -> Case:
    prepare()
    return _read(path)


def calculate(case: str | Path | Mapping[str, Any]) -> Result:
    """Calculate a case file, with units and catalog names as in `cyclonedesk calc`, from the same data folder.

    Nothing has to be set up first, and the caller's environment is left as it was.

    Parameters
    ----------
    case : a path, or a dict with the same keys, which may leave `format` out
        A quantity is a bare SI number, or a text with its unit.

    Returns
    -------
    Result, in SI units. Bad input raises `cyclones.errors.InputError`, which names the field.

    References
    ----------
    docs/case-keys.md lists the keys and units.

    Examples
    --------
    >>> gas, stage = {"name": "Air", "temperature": "60 °C", "pressure": "1 atm"}, {"configuration": "stairmand-he"}
    >>> duty = {"gas": gas, "flow": "5400 m³/h", "dust": {"density": 2700}, "targets": {"inlet_velocity": "15 m/s"}}
    >>> round(calculate(duty | {"stages": [stage]}).stages[0].diameter_m, 3)
    1.0
    """
    try:
        read = _read_as_a_guest(case)
    except SynchronousOnlyOperation:  # a notebook runs an event loop, under which Django refuses to query
        with ThreadPoolExecutor(1) as thread:
            read = thread.submit(_read_as_a_guest, case).result()
    return design.calculate(read)


def _read_as_a_guest(case: str | Path | Mapping[str, Any]) -> Case:
    _prepare_as_a_guest()
    return _read(case)


def _read(case: str | Path | Mapping[str, Any]) -> Case:
    from designs.casefile import parser, reader, schema  # a script imports this module before Django is set up

    if isinstance(case, Mapping):
        return reader.read_case({"format": schema.FORMAT} | parser.parse(json.dumps(dict(case), default=_plain)))
    return reader.read_case(parser.parse_file(case))


def _plain(value: Any) -> Any:
    """NumPy's numbers and arrays, as JSON's."""
    if not hasattr(value, "tolist"):
        raise InputError("", f"A case holds numbers, text, lists and dicts, and not a {type(value).__name__}.")
    return value.tolist()


@cache
def _prepare_as_a_guest() -> None:
    """Setting Django up would leave the caller's whole program in UTC, and its child processes with our settings."""
    before = {name: os.environ.get(name) for name in ("TZ", "DJANGO_SETTINGS_MODULE")}
    try:
        prepare()
    finally:
        for name, value in before.items():
            os.environ.pop(name, None)
            if value is not None:
                os.environ[name] = value
        if hasattr(time, "tzset"):
            time.tzset()
