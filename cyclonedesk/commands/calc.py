"""Calculate case files. A bad case does not stop the others."""

import argparse
import json
import sys
from pathlib import Path

from cyclonedesk.cli import BAD_INPUT
from cyclonedesk.commands import cases
from cyclones.case import Case
from cyclones.design import calculate
from cyclones.errors import InputError
from designs.serializer import to_json


def run(args: argparse.Namespace) -> int:
    code = 0
    for path in args.cases:
        try:
            print(_json(path) if args.json else _table(path, args.units))
        except InputError as error:
            code = BAD_INPUT
            if args.json:
                print(json.dumps({"error": str(error)}))
            else:
                print(f"cyclonedesk calc: {path}: {error}", file=sys.stderr)
    return code


def _load(path: str) -> Case:
    try:
        return cases.load(path)
    except OSError as error:
        if error.filename is None or Path(error.filename) != Path(path):
            raise  # the data folder's fault, which no other case would escape
        raise InputError("file", f"{path} cannot be read: {error.strerror}.") from None


def _json(path: str) -> str:
    return json.dumps(to_json(calculate(_load(path))), allow_nan=False)


def _table(path: str, units: str) -> str:
    from designs.report import assembly, text  # which --json starts faster without

    case = _load(path)
    return text.as_text(assembly.build(case, calculate(case), units), path) + "\n"
