"""A name for a file that changes whenever anything that the file shows does. So no cached file is ever out of date."""

import hashlib
import json
from dataclasses import fields, is_dataclass
from datetime import datetime
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from django.conf import settings

import cyclones
from cyclones.version import VERSION

_SOURCES = ("cyclones", "materials", "designs", "cfd")
_LIBRARIES = ("weasyprint", "ezdxf", "matplotlib")


def make_key(*arguments: Any) -> str:
    """Give it all that the file's maker is given. Every field of a dataclass counts, so a new one needs no thought."""
    return hashlib.sha256(json.dumps([VERSION, hash_installed_code(), arguments], default=_plain).encode()).hexdigest()


@cache
def hash_installed_code() -> str:
    """A checkout's code, and the libraries, can change while the version stays."""
    root = Path(cyclones.__file__).parent.parent
    folders = [*(root / name for name in _SOURCES), settings.BASE_DIR / "templates"]
    digest = hashlib.sha256(" ".join(map(version, _LIBRARIES)).encode())
    for path in sorted(path for folder in folders for path in folder.rglob("*")):
        if path.suffix in (".py", ".html", ".css", ".json"):
            digest.update(path.read_bytes())
    return digest.hexdigest()


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        return [type(value).__name__, *(getattr(value, field.name) for field in fields(value))]
    if isinstance(value, bytes):
        return hashlib.sha256(value).hexdigest()
    if isinstance(value, datetime):
        return value.isoformat()
    return value.tolist()  # NumPy's numbers and arrays
