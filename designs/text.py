"""The words that people keep with a design, checked here so that both databases accept and refuse the same."""

import re
from collections.abc import Mapping
from typing import Any

from cyclones.errors import Problem, refuse

DETAIL_LIMITS = {"name": 200, "tag": 60, "project": 200, "client": 200, "notes": 5000}
MAX_REASON = 500
MAX_COMMENT = 2000

# PostgreSQL cannot store NUL, UTF-8 cannot hold half a surrogate pair, and XML (xlsx, SVG) has no room for the rest.
_UNSTORABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def tidy(text: str) -> str:
    """Browsers send a line break as two characters, but count it as one."""
    return text.replace("\r\n", "\n").strip()


def text_problems(field: str, text: Any, limit: int) -> list[Problem]:
    if not isinstance(text, str):
        return [Problem(field, "Must be text.")]
    if len(tidy(text)) > limit:
        return [Problem(field, f"Must be at most {limit:,} characters long, not {len(tidy(text)):,}.")]
    if found := _UNSTORABLE.search(text):
        return [Problem(field, f"Holds a character that cannot be stored (U+{ord(found[0]):04X}). Remove it.")]
    return []


def clean_text(field: str, text: Any, limit: int) -> str:
    refuse(text_problems(field, text, limit))
    return tidy(text)


def clean_details(details: Mapping[str, Any]) -> dict[str, str]:
    """All five details, of which only the name is required."""
    given = {key: details.get(key) or "" for key in DETAIL_LIMITS}
    refuse([problem for key, text in given.items() for problem in text_problems(key, text, DETAIL_LIMITS[key])])
    cleaned = {key: tidy(text) if key == "notes" else " ".join(text.split()) for key, text in given.items()}
    refuse([] if cleaned["name"] else [Problem("name", "A design needs a name.")])
    return cleaned


def split_details(case_file: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """A case file as its inputs, and the details that it carries."""
    inputs = {key: value for key, value in case_file.items() if key not in DETAIL_LIMITS}
    return inputs, {key: case_file[key] for key in DETAIL_LIMITS if key in case_file}
