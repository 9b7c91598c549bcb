"""Files that leave as downloads, under names that any system can store."""

import re
from pathlib import PurePath

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from designs.models import Revision

MAX_STEM_BYTES = 150  # file systems allow 255, which leaves room for the revision and the ending
SUPERSEDED = " SUPERSEDED"
CONTENT_TYPES = {
    ".csv": "text/csv; charset=utf-8",
    ".dxf": "image/vnd.dxf",
    ".json": "application/json",
    ".pdf": "application/pdf",
    ".step": "model/step",
    ".stl": "model/stl",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
}

_FORBIDDEN = re.compile(r'[<>:"/\\|?*]')  # on Windows; the slashes would also make a path


def file_stem(text: str) -> str:
    """The user's words as far as a file name can hold them."""
    printable = "".join(c if c.isprintable() else " " for c in _FORBIDDEN.sub("_", text))
    stem = " ".join(printable.split()).encode()[:MAX_STEM_BYTES].decode(errors="ignore")
    return stem.strip(". ") or "design"


def revision_stem(revision: Revision) -> str:
    return f"{file_stem(f'{revision.tag} {revision.name}')} rev {revision.number}"


def revision_file_name(revision: Revision, ending: str) -> str:
    """Such as "CY-101 Kiln cyclone rev 2.pdf" for the ending ".pdf", or "… rev 2 patterns.dxf" for " patterns.dxf"."""
    name = revision_stem(revision) + ending
    return with_mark(name, SUPERSEDED) if revision.superseded_by else name


def with_mark(name: str, mark: str) -> str:
    stem, dot, suffix = name.rpartition(".")
    return f"{stem}{mark}{dot}{suffix}"


def download(content: bytes, name: str, *, inline: bool = False) -> HttpResponse:
    """`inline` lets the browser show the file, if it can, before it is saved."""
    headers = {"Content-Disposition": content_disposition_header(not inline, name)}
    return HttpResponse(content, content_type=CONTENT_TYPES[PurePath(name).suffix], headers=headers)
