"""A Case or a Result as JSON, and back.

Stored revisions are never rewritten, so loading is tolerant: a key that is no longer known is ignored, and a field
that the JSON lacks takes its default. A field added to a Case or Result must therefore have a default.
"""

import json
from dataclasses import asdict
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from cyclones.case import Case
from cyclones.result import Result
from designs.upgrade import upgrade_case

FORMAT_VERSION = 1


def to_json(value: Case | Result) -> dict[str, Any]:
    """Plain dicts, lists and finite numbers, with no NumPy type left among them."""
    data = json.loads(json.dumps(asdict(value), default=lambda number: number.tolist(), allow_nan=False))
    if isinstance(value, Result):
        for stage in data["stages"]:
            del stage["dimensions_m"]["inlet"]  # it stands beside them
    return data


def load_case(data: dict[str, Any]) -> Case:
    return _adapter(Case).validate_python(upgrade_case(data))


def load_result(data: dict[str, Any]) -> Result:
    return _adapter(Result).validate_python(data)


def dump(data: dict[str, Any]) -> str:
    """The text that is stored. It is ASCII, so it means the same in any database."""
    return json.dumps(data, separators=(",", ":"))


@cache
def _adapter(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind)
