"""A whole stage as groups of solids."""

from cyclones.case import Case
from cyclones.fabrication.shapes import Group
from cyclones.fabrication.solids import cyclone_solids
from cyclones.fabrication.stages import construct_stage
from cyclones.result import Result


def stage_solids(case: Case, result: Result, index: int) -> list[Group]:
    """Of a stage, counted from 0. Cyclones in parallel that are not laid out as a bank are shown by one of them."""
    built, count = construct_stage(case, result, index), result.stages[index].parallel
    name = "Cyclone" if count == 1 else f"Cyclone, one of {count}"
    return [Group(name, cyclone_solids(built), mirrored=built.clockwise)]
