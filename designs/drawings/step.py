"""A design's STEP file: each stage an assembly of named solids, in millimetres."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from functools import cache
from importlib.util import find_spec
from itertools import count

import numpy as np

from cyclones.case import Case
from cyclones.fabrication.facets import facets
from cyclones.fabrication.shapes import Frame, Group
from cyclones.fabrication.stage_solids import stage_solids
from cyclones.result import Result
from designs.drawings.lettering import one_line

_AISLE = 1.0  # m between stages
_TITLE = "@title@"  # stands for the user's words until Open CASCADE has written the rest
_LONGEST = 250  # letters in a string; the header allows 256


@cache
def can_write_step() -> bool:
    return find_spec("OCP") is not None


def design_step(case: Case, result: Result, title: str, marks: Sequence[str], made: datetime) -> bytes:
    """The marks lead the assembly's name, where CAD shows them. Raises ImportError without Open CASCADE."""
    from designs.drawings.cascade import write_step  # it is optional, and takes a second to load

    name = _string("; ".join([*marks, title]))
    data = write_step(_TITLE, _stages(case, result)).partition("ENDSEC;")[2]
    # Open CASCADE's count of these runs on from file to file, and moves their line breaks too.
    numbers, use = count(1), r"(?<=NEXT_ASSEMBLY_USAGE_OCCURRENCE\()\s*'\d+'([^;]*)"
    data = re.sub(use, lambda found: f"'{next(numbers)}'" + re.sub(r"\n *", "", found[1]), data)
    description = ",\n  ".join(map(_string, [*marks, f"Plate: {case.mechanical.material}"]))
    header = (
        f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({description}),'2;1');\n"
        f"FILE_NAME({name},'{made.isoformat(timespec='seconds')}',(''),(''),'Open CASCADE','CycloneDesk','');\n"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;"
    )
    return (header + data.replace(f"'{_TITLE}'", name)).encode("ascii")


def _stages(case: Case, result: Result) -> Iterator[tuple[str, Frame, list[Group]]]:
    """The ducts between stages are not designed, so the stages stand in a row along x, on one floor."""
    right = floor = 0.0
    for index in range(len(result.stages)):
        groups = stage_solids(case, result, index)
        low, high = _extent(groups)
        if index:
            x, z = right + _AISLE - low[0], floor - low[2]
        else:
            x, z, floor = 0.0, 0.0, low[2]
        right = x + high[0]
        both_hands = len({group.mirrored for group in groups[1:]}) > 1
        yield f"Stage {index + 1}", Frame((x, 0.0, z)), [_with_items(group, index + 1, both_hands) for group in groups]


def _with_items(group: Group, stage: int, both_hands: bool) -> Group:
    """Named as on the nested sheets, and so that no two parts have one name."""
    hand = ", mirrored" if group.mirrored and both_hands else ""
    solids = [replace(solid, name=f"S{stage}-{solid.item} {solid.name}{hand}") for solid in group.solids]
    return group._replace(name=f"S{stage} {group.name}", solids=solids)


def _extent(groups: Sequence[Group]) -> tuple[np.ndarray, np.ndarray]:
    corners = []
    for group in groups:
        points = np.concatenate([one.reshape(-1, 3) for solid in group.solids for one in facets(solid.shape, 4)])
        points *= (-1 if group.mirrored else 1, 1, 1)
        box = np.array([points.min(axis=0), points.max(axis=0)])
        corners += [frame.place(box) for _, frame in group.places]
    return np.min(corners, axis=(0, 1)), np.max(corners, axis=(0, 1))


def _string(text: str) -> str:
    """As in ISO 10303-21. An apostrophe is coded too, as some readers take a doubled one for the end."""

    def encode(letter: re.Match[str]) -> str:
        code = ord(letter[0])
        return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"

    return "'" + re.sub(r"[^ -~]|['\\]", encode, one_line(text, _LONGEST)) + "'"
