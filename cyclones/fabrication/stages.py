"""The cyclones of a rated design, whose hoppers follow from what each stage catches."""

from dataclasses import replace

from cyclones.case import Case
from cyclones.errors import refuse, within
from cyclones.fabrication.assembly import Build, build
from cyclones.fittings.mechanical import Construction, Mechanical
from cyclones.result import Result


def stage_mechanical(case: Case, result: Result, index: int) -> Mechanical:
    """The case's choices, with the plate that the result chose. Up to release 1.1.0 that went by size alone."""
    stage = result.stages[index]
    if stage.strength is None or case.mechanical.thickness is not None:
        return case.mechanical
    return replace(
        case.mechanical, thickness=stage.plate_thickness_m, hopper_thickness=stage.strength.hopper_thickness_m
    )


def construct_stage(case: Case, result: Result, index: int) -> Construction:
    """The sizes of one cyclone of a stage, counted from 0. It is quick, as it lays out no patterns."""
    return stage_mechanical(case, result, index).construction(
        result.stages[index].dimensions_m, _catch(case, result, index)
    )


def build_stage(case: Case, result: Result, index: int) -> Build:
    """The parts of one cyclone of a stage, counted from 0."""
    return build(result.stages[index].dimensions_m, stage_mechanical(case, result, index), _catch(case, result, index))


def _catch(case: Case, result: Result, index: int) -> float | None:
    """What one cyclone's hopper is sized for, in kg/s, if it is to have one."""
    if case.mechanical.hopper_hours is None:
        return None
    with within("mechanical"):
        refuse(case.mechanical.dust_problems(case.dust.density, case.dust.loading, case.dust.sizes is not None))
    stage = result.stages[index]
    if stage.hopper_catch_kg_s is None:  # stored up to release 1.1.0, which sized it for the predicted catch
        return stage.collected.mass_flow_kg_s / stage.parallel
    return stage.hopper_catch_kg_s
