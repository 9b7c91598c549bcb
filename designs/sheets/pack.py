"""Everything a workshop needs, as one zip."""

import io
import zipfile
from collections.abc import Iterable

from designs.sheets.document import Document
from designs.sheets.files import NESTED_FOLDER, File, shorten_names, zip_file


def pack_of(document: Document, files: Iterable[File]) -> File:
    """A pack of files that are already made. One that is itself a zip becomes a folder."""
    lines, members, files = [document.title, *document.marks, ""], [], list(files)
    loose = iter(shorten_names(document, [file for file in files if not file.name.endswith(".zip")]))
    for file in files:
        if file.name.endswith(".zip"):
            with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
                held = [File(name, archive.read(name), "") for name in archive.namelist()]
            held = shorten_names(document, held, NESTED_FOLDER)  # release 1.1.0 stored them with long names
            members += [one._replace(name=NESTED_FOLDER + one.name) for one in held]
            lines += [NESTED_FOLDER, f"    {file.purpose}"]
        else:
            members.append(next(loose))
            lines += [members[-1].name, f"    {file.purpose}"]
    read_me = File("README.txt", "\r\n".join([*lines, ""]).encode(), "")
    return zip_file(document, "pack", [read_me, *members], "Fabrication pack")
