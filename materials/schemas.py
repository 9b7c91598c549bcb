"""Strict JSON objects, with Pydantic's errors reworded as problems that name a field and a cause."""

import threading
import typing
from typing import Annotated, Any, TypeAlias, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError
from pydantic_core import ErrorDetails

from cyclones.errors import InputError, Problem, refuse
from materials.names import suggestion
from materials.units.numbers import printable, quote

MAX_PROBLEMS = 20  # reported at once
_building = threading.Lock()  # not every Pydantic 2 can build a validator in two threads at once

Number: TypeAlias = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Name: TypeAlias = Annotated[str, Field(strict=True, max_length=200, pattern=r"^[^\x00-\x1f\x7f]*$")]

_EXPECTED = {
    "float_type": "a number",
    "int_type": "a whole number",
    "bool_type": "true or false",
    "string_type": "text in quotes",
    "list_type": "a list in [ ]",
    "dict_type": "an object in { }",
    "model_type": "an object in { }",
}
_CAUSES = {
    "missing": "This is required.",
    "finite_number": "Must be a finite number.",
    "string_too_long": "Must be at most {max_length} characters long.",
    "string_pattern_mismatch": "Must not hold control characters.",
    "string_unicode": "Holds a character that is not valid Unicode.",
    "too_long": "Must have at most {max_length} entries.",
    "literal_error": "Must be {expected}.",
}


class Section(BaseModel):
    # Most sections are only ever read as part of another, so building each one's validator would waste start-up time.
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    def given(self) -> dict[str, Any]:
        """The keys that have a value. A null is the same as a key left out."""
        return {key: value for key, value in vars(self).items() if value is not None}


S = TypeVar("S", bound=Section)


def validate_json(schema: type[S], data: object) -> S:
    with _building:
        schema.model_rebuild()  # only the first call does any work
    try:
        return schema.model_validate(data)
    except ValidationError as error:
        details = error.errors(include_url=False)[:MAX_PROBLEMS]
    refuse([Problem(field_path(detail["loc"]), _cause(schema, detail)) for detail in details])
    raise AssertionError("A validation error has at least one detail.")


def describe_value(value: object) -> str:
    """A JSON value of the wrong type, in words."""
    if isinstance(value, str):
        return f"the text {quote(value)}"
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    if isinstance(value, int | float):
        return str(value) if abs(value) < 1e18 else "so large a number"
    return "an object" if isinstance(value, dict) else "a list"


def field_path(location: tuple[int | str, ...]) -> str:
    parts = (f"[{part}]" if isinstance(part, int) else f".{printable(part)}" for part in location if part != "[key]")
    return "".join(parts).removeprefix(".")


def _cause(schema: type[BaseModel], detail: ErrorDetails) -> str:
    kind, context = detail["type"], detail.get("ctx", {})
    if isinstance(context.get("error"), InputError):
        return str(context["error"])
    if kind == "extra_forbidden":
        keys = _keys_at(schema, detail["loc"][:-1])
        return "Unknown key." + (suggestion(str(detail["loc"][-1]), keys) or f" The keys here are: {', '.join(keys)}.")
    if kind in _EXPECTED:
        return f"Must be {_EXPECTED[kind]}, not {describe_value(detail['input'])}."
    return _CAUSES[kind].format(**context) if kind in _CAUSES else f"{detail['msg']}."


def _keys_at(schema: type[BaseModel], location: tuple[int | str, ...]) -> list[str]:
    for key in location:
        if isinstance(key, str):
            inside: list[Any] = [schema.model_fields[key].annotation]
            while not (isinstance(inside[0], type) and issubclass(inside[0], BaseModel)):
                inside = inside[1:] + list(typing.get_args(inside[0]))
            schema = inside[0]
    return list(schema.model_fields)
