"""Runs `extractor` in a process of its own."""

import json
import subprocess
import sys
from functools import lru_cache
from pathlib import Path
from typing import Any

from cyclones.errors import InputError

_SCRIPT = Path(__file__).with_name("extractor.py")
_SECONDS = 60


def extract(kind: str, data: bytes, limits: tuple[int, int], unreadable: str) -> dict[str, Any]:
    try:
        return json.loads(_run(kind, data, limits))
    except subprocess.TimeoutExpired:
        cause = f"Opening the file took longer than the limit of {_SECONDS} s. Try again, or export fewer samples."
    except subprocess.CalledProcessError as error:
        cause = "The file needs too much memory. Export fewer samples." if b"MemoryErr" in error.stderr else unreadable
    raise InputError("file", cause)


@lru_cache(maxsize=2)  # a preview reads the same file again at each choice
def _run(kind: str, data: bytes, limits: tuple[int, int]) -> bytes:
    command = [sys.executable, "-P", str(_SCRIPT), kind, *map(str, limits)]
    return subprocess.run(command, input=data, capture_output=True, check=True, timeout=_SECONDS).stdout
