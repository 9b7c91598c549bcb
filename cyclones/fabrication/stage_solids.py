"""A whole stage as groups of solids."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from cyclones.case import Case
from cyclones.fabrication.plates import Neck, Plate
from cyclones.fabrication.shapes import Frame, Group, Prism, Shell, Solid
from cyclones.fabrication.solids import cyclone_solids
from cyclones.fabrication.stages import bank_steelwork, construct_stage
from cyclones.fabrication.steelwork import Body
from cyclones.result import Result


def stage_solids(case: Case, result: Result, index: int) -> list[Group]:
    """Of a stage, counted from 0. Cyclones in parallel that are not laid out as a bank are shown by one of them."""
    built, count = construct_stage(case, result, index), result.stages[index].parallel
    solids, steelwork = cyclone_solids(built), bank_steelwork(case, result, index)
    if not steelwork:
        return [Group("Cyclone" if count == 1 else f"Cyclone, one of {count}", solids, mirrored=built.clockwise)]
    groups = [Group("Bank", list(_numbered([*map(_plate, steelwork.plates), *map(_neck, steelwork.necks)])))]
    for clockwise, name in ((True, "Cyclone, clockwise"), (False, "Cyclone, counterclockwise")):
        bodies = ((number, body) for number, body in enumerate(steelwork.bodies, 1) if body.clockwise == clockwise)
        if places := [(f"Cyclone {number}", _place(body)) for number, body in bodies]:
            groups.append(Group(name, solids, places, clockwise))
    return groups


def _place(body: Body) -> Frame:
    """Before it is turned, a counterclockwise cyclone's gas enters along +x, and its mirror image's along −x."""
    turn = body.heading + (math.pi if body.clockwise else 0)
    cos, sin = math.cos(turn), math.sin(turn)
    return Frame((body.x, body.y, 0.0), (cos, sin, 0.0), (-sin, cos, 0.0))


def _plate(plate: Plate) -> Solid:
    shape = Prism(plate.outline, plate.thickness, Frame(plate.origin, plate.u, plate.v), plate.holes)
    in_front = plate.name == "Casing, roof" or (plate.name == "Casing, side" and plate.normal[1] < 0)
    return Solid(plate.name, shape, item=plate.item, cover=in_front)


def _neck(neck: Neck) -> Solid:
    x, y, z = neck.axis
    level = math.hypot(x, y)
    east, north = (x / level, y / level) if level else (1.0, 0.0)
    frame = Frame(neck.start, (east * z, north * z, -level), (-north, east, 0.0))
    return Solid(
        neck.name, Shell((neck.bore / 2, neck.length), (neck.bore / 2, 0), neck.thickness, frame), item=neck.item
    )


def _numbered(solids: list[Solid]) -> Iterator[Solid]:
    """Some CAD programs take two parts of one name for the same part."""
    totals, seen = Counter(solid.name for solid in solids), Counter[str]()
    for solid in sorted(solids, key=lambda solid: solid.item):
        seen[solid.name] += 1
        yield replace(solid, name=f"{solid.name} ({seen[solid.name]})") if totals[solid.name] > 1 else solid
