"""OpenFOAM's text format: the little of it that is written and read here."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from cyclones.errors import InputError

_LIST = re.compile(r"(?<![\w.])(\d+)\s*([({])")


def format_header(kind: str, name: str) -> str:
    return f"FoamFile {{ version 2.0; format ascii; class {kind}; object {name}; }}\n"


def format_vectors(vectors: NDArray[np.float64], digits: int = 6) -> list[str]:
    return [f"({x:.{digits}g} {y:.{digits}g} {z:.{digits}g})" for x, y, z in vectors.tolist()]


def format_list(lines: Sequence[str]) -> str:
    return "\n".join([str(len(lines)), "(", *lines, ")"])


def list_times(folder: Path) -> dict[float, Path]:
    """The time folders, oldest first."""
    paths = (path for path in folder.glob("[0-9]*") if re.fullmatch(r"\d+\.?\d*(e.\d+)?", path.name))
    return dict(sorted((float(path.name), path) for path in paths))


def read_dictionary(path: Path) -> str:
    """Its text without comments."""
    return re.sub(r"//[^\n]*|/\*.*?\*/", "", path.read_text("latin-1"), flags=re.DOTALL)


def read_list(path: Path, width: int = 1) -> NDArray[np.float64]:
    """The first list in a file, such as a field's values in the cells: a row of `width` numbers for each entry."""
    return _parse_list(_read_body(path).partition("boundaryField")[0], path, width)


def read_patch(path: Path, patch: str, faces: int) -> NDArray[np.float64]:
    """A scalar field's value on each face of a patch."""
    found = re.search(rf"\s{patch}\s*{{[^}}]*?\bvalue\s+(non)?uniform\s+([^;]*);", _read_body(path))
    text = "" if not found else found[2] if found[1] else f"{faces}{{{found[2]}}}"
    if len(values := _parse_list(text, path, 1)) != faces:
        raise InputError(str(path), "The field is not from this mesh.")
    return values[:, 0]


def _read_body(path: Path) -> str:
    head, _, text = path.read_text(errors="replace").partition("}")
    if re.search(r"format\s+binary", head):
        raise InputError(str(path), "It is binary. Write the case again, and leave its writeFormat as ascii.")
    return text


def _parse_list(text: str, path: Path, width: int) -> NDArray[np.float64]:
    try:
        if not (found := _LIST.search(text)):
            raise ValueError
        count, repeated = int(found[1]), found[2] == "{"  # 3{1} stands for (1 1 1)
        wanted = width if repeated else count * width
        words = re.sub(r"[(){}]", " ", text[found.end() :]).split(maxsplit=wanted)[:wanted]
        values = np.array(words, dtype=float).reshape(1 if repeated else count, width)
    except ValueError:
        raise InputError(str(path), "The file is cut short, or holds no list of values.") from None
    return np.broadcast_to(values, (count, width))


def read_history(folder: Path) -> NDArray[np.float64]:
    """Rows of time and value from a function object's files. A resumed run replaces what came after its start."""
    parts = [part for path in folder.glob("*/*.dat") if len(part := _read_table(path))]
    history = np.empty((0, 2))
    for part in sorted(parts, key=lambda part: (part[0, 0], part[-1, 0])):
        history = np.vstack([history[history[:, 0] < part[0, 0]], part])
    return history


def _read_table(path: Path) -> NDArray[np.float64]:
    lines = path.read_text(errors="replace").split("\n")[:-1]  # a stopped run may leave half a line
    pairs = [line.split()[:2] for line in lines if line.strip() and line[0] != "#"]
    try:
        return np.array(pairs, dtype=float).reshape(len(pairs), 2)
    except ValueError:
        raise InputError(str(path), "The file is damaged: each line should hold a time and a value.") from None
