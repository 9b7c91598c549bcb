"""A case file's bytes as a dict. What JSON parsers forgive and a calculation must not is refused here."""

import json
import math
import re
from collections import Counter
from pathlib import Path
from typing import Any

from cyclones.errors import InputError
from designs.casefile.normalizer import normalize
from materials.schemas import describe_value, field_path

MAX_SIZE = 500_000  # bytes
MAX_DEPTH = 10
MAX_KEYS = 100  # in one object
_TOO_DEEP = f"The file is nested more than {MAX_DEPTH} levels deep, so it is not a case file."
_NOT_A_UNIT_SIGN = re.compile(rb"[^\x00-\x7f\xb0\xb2\xb3\xb5\xb7]")  # ° ² ³ µ · in Windows-1252
_SURROGATE = re.compile("[\ud800-\udfff]")


class _Repeating(dict[str, Any]):
    """An object that has one key twice."""

    key: str


def parse_file(path: str | Path) -> dict[str, Any]:
    with Path(path).open("rb") as file:
        return parse(file.read(MAX_SIZE + 1))


def parse(data: bytes | str) -> dict[str, Any]:
    if len(data) > MAX_SIZE:
        raise InputError("", f"The file is too large for a case file: the limit is {MAX_SIZE // 1000} kB.")
    text = (data if isinstance(data, str) else _decode(data)).lstrip("\ufeff")
    if not text.strip():
        raise InputError("", "The case file is empty.")
    try:
        inputs = json.loads(text, object_pairs_hook=_object, parse_int=_integer)
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise InputError("", f"The case file is not valid JSON at {where}: {_syntax_cause(error)}.") from None
    except RecursionError:
        raise InputError("", _TOO_DEEP) from None
    if not isinstance(inputs, dict):
        raise InputError("", f"A case file is one JSON object in {{ }}, not {describe_value(inputs)}.")
    _check(inputs, ())
    return normalize(inputs)


def _decode(data: bytes) -> str:
    encoding = json.detect_encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        # A code page is a guess, which is safe only for the signs that units use.
        if encoding == "utf-8" and not _NOT_A_UNIT_SIGN.search(data):
            return data.decode("cp1252")
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError("", f"Line {line} is not UTF-8 text. A case file is JSON, saved as UTF-8.") from None


def _syntax_cause(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :]
    if re.match(r",?\s*[]}]", after) and (before.endswith(",") or after.startswith(",")):
        return "there is a comma after the last entry"
    if re.search(r"\d,$", before[-2:]) and after[:1].isdigit():
        return "a bare number needs a decimal point, not a comma"
    if after.startswith(("//", "/*", "#")):
        return 'JSON has no comments; use the key "notes"'
    if after.startswith(("'", "“", "”", "„")):
        return 'text needs straight double quotes (")'
    if not after.strip():
        return "the file ends too early"
    return error.msg.removesuffix(" at").removesuffix(" starting").lower()


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) == len(pairs):
        return result
    repeating = _Repeating(result)
    [(repeating.key, _)] = Counter(key for key, _ in pairs).most_common(1)
    return repeating


def _integer(digits: str) -> float:
    return int(digits) if len(digits) < 19 else float(digits)


def _check(value: object, location: tuple[int | str, ...]) -> None:
    if len(location) > MAX_DEPTH:
        raise InputError(field_path(location[:1]), _TOO_DEEP)
    if isinstance(value, _Repeating):
        raise InputError(field_path((*location, value.key)), "This key is given twice.")
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(field_path(location), "Must be a finite number.")
    if isinstance(value, str) and _SURROGATE.search(value):
        raise InputError(field_path(location), "Holds a character that is not valid Unicode.")
    if isinstance(value, dict):
        if len(value) > MAX_KEYS:
            raise InputError(field_path(location), f"No part of a case file has over {MAX_KEYS} keys.")
        for key, inner in value.items():
            _check(key, location)
            _check(inner, (*location, key))
    elif isinstance(value, list):
        for index, inner in enumerate(value):
            _check(inner, (*location, index))
