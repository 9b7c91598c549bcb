"""The cyclones of a rated design, whose hoppers follow from what each stage catches."""

from dataclasses import replace

from cyclones.case import Case
from cyclones.errors import refuse, within
from cyclones.fabrication.assembly import Build, build
from cyclones.fabrication.bank_parts import build_bank
from cyclones.fabrication.notes import notes
from cyclones.fabrication.steelwork import Steelwork, place_steelwork
from cyclones.fittings.bank import BankSizes, size_bank
from cyclones.fittings.hopper import refuse_silo
from cyclones.fittings.mechanical import Construction, Mechanical
from cyclones.result import Result


def stage_mechanical(case: Case, result: Result, index: int) -> Mechanical:
    """The choices for one body: with the plate that the result chose, and less what its bank takes over."""
    sizes = size_stage_bank(case, result, index)
    return sizes.body_mechanical if sizes else _with_plate(case, result, index)


def size_stage_bank(case: Case, result: Result, index: int) -> BankSizes | None:
    """None for a stage that is no bank."""
    stage, bank = result.stages[index], case.stages[index].bank
    if not (stage.bank and bank):
        return None
    mechanical, flow = _with_plate(case, result, index), stage.flow_per_cyclone_m3_s * stage.parallel
    sizes = size_bank(bank, mechanical, stage.dimensions_m, stage.parallel, flow, _catch(case, result, index))
    if sizes.catch is not None and bank.shares_dust:
        refuse_silo(mechanical.dust_volume(sizes.catch * stage.parallel), stage.dimensions_m.dust_outlet_diameter, 0.0)
    return replace(sizes, plate=stage.bank.plate_thickness_m, hopper_plate=stage.bank.hopper_thickness_m)


def bank_steelwork(case: Case, result: Result, index: int) -> Steelwork | None:
    sizes = size_stage_bank(case, result, index)
    return place_steelwork(sizes) if sizes else None


def _with_plate(case: Case, result: Result, index: int) -> Mechanical:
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
    """The parts of one cyclone of a stage, counted from 0, with those of any bank as its `bank`."""
    one = build(result.stages[index].dimensions_m, stage_mechanical(case, result, index), _catch(case, result, index))
    if not (steelwork := bank_steelwork(case, result, index)):
        return one
    bank = build_bank(steelwork)
    warnings, names = (*one.warnings, *bank.warnings), one.item_names | bank.item_names
    return replace(one, bank=bank, notes=notes(one.construction, steelwork.sizes), warnings=warnings, item_names=names)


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
