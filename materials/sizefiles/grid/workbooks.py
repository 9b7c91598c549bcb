"""Spreadsheet files to rows of cells."""

import io
import zipfile
from contextlib import suppress

from cyclones.errors import InputError
from materials.sizefiles.grid.cells import Rows, address
from materials.sizefiles.grid.extraction import extract
from materials.sizefiles.limits import MAX_CELLS, MAX_SHEETS, MAX_UNPACKED_BYTES, check_bytes, check_count

_UNREADABLE = "This cannot be opened as a workbook: it is damaged, has a password or is another kind of file."


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_workbook(data: bytes) -> list[tuple[str, Rows]]:
    """Each visible sheet's name and rows."""
    unpacked = 0
    with suppress(zipfile.BadZipFile, NotImplementedError, OSError, ValueError):  # an old xls file is not packed
        unpacked = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
    check_bytes(unpacked, MAX_UNPACKED_BYTES, "Unpacked, the workbook")
    book = extract("workbook", data, (MAX_SHEETS, MAX_CELLS), f"{_UNREADABLE} Save it again as xlsx or CSV.")
    check_count(book["sheet_count"], MAX_SHEETS, "sheets")
    if "farthest" in book:
        name, *cells = book["farthest"]
        reach = f"Sheet “{name}” reaches to {' and '.join(dict.fromkeys(map(address, cells)))}"
        cause = f"{reach}, so with the empty ones the file has more cells than the limit of {MAX_CELLS:,}."
        raise InputError("file", f"{cause} Delete any cell far outside its tables, or export fewer samples.")
    return list(book["sheets"])
