"""An issued file is stored as deflate streams, each of them once.

A zip holds its members as such streams, so a pack shares them with the files in it and adds little but its headers.
Reading only joins and inflates. If another zlib deflates differently, less is shared, and no file changes.
"""

import hashlib
import io
import struct
import zipfile
import zlib
from collections.abc import Iterator

from django.db import transaction

from designs.models import Blob, IssuedFile, IssuedPart, IssueRecord
from designs.sheets.files import File

_LOCAL_HEADER = struct.Struct("<26xHH")  # of a zip's member: it ends with the lengths of the two fields that follow


def store_file(record: IssueRecord, key: dict[str, str | int], file: File) -> IssuedFile:
    """Of two that were made at once, the first to be stored is the one that everybody gets."""
    deflated = not file.name.endswith(".zip")
    whole = zlib.compress(file.content, wbits=-zlib.MAX_WBITS) if deflated else file.content
    frame, parts, end = b"", [], 0
    for start, size in [(0, len(whole))] if deflated else _member_streams(whole):
        frame += whole[end:start]
        end = start + size
        parts.append((len(frame), Blob(sha256=_digest(whole[start:end]), content=whole[start:end])))
    fields = {"name": file.name, "purpose": file.purpose, "sha256": _digest(file.content), "deflated": deflated}
    with transaction.atomic():
        stored, is_new = record.files.get_or_create(**key, defaults=fields | {"frame": frame + whole[end:]})
        if is_new:
            # In one order, so that two writers cannot wait for each other.
            Blob.objects.bulk_create(sorted((blob for _, blob in parts), key=str), ignore_conflicts=True)
            IssuedPart.objects.bulk_create(IssuedPart(file=stored, offset=at, blob_id=blob.pk) for at, blob in parts)
    return stored


def _member_streams(content: bytes) -> Iterator[tuple[int, int]]:
    """Where each one starts, and its size."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        for member in archive.infolist():
            lengths = _LOCAL_HEADER.unpack_from(content, member.header_offset)
            yield member.header_offset + _LOCAL_HEADER.size + sum(lengths), member.compress_size


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
