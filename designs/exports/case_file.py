"""A design as a case file."""

import json
from collections.abc import Mapping
from typing import Any

from designs.casefile.schema import FORMAT


def case_file_bytes(inputs: Mapping[str, Any], details: Mapping[str, str]) -> bytes:
    """`inputs` are a revision's, which state any inlet that the formats read differently, or are from `write_case`."""
    content = {"format": FORMAT, **{key: text for key, text in details.items() if text}, **inputs}
    content["format"] = FORMAT
    return (json.dumps(content, indent=2, ensure_ascii=False) + "\n").encode()
