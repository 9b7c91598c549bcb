"""What each stage's plate must hold, and what it holds."""

from collections.abc import Iterator

from cyclones.case import Case
from cyclones.result import Result, StageResult, Strength
from cyclones.stream import atmosphere
from cyclones.strength.loads import VESSEL_PRESSURE
from designs.report.rows import TEXT, Entry, Section, section

_PLATE_BASES = {"stated": "as stated", "usual": "chosen by size", "strength": "chosen for strength"}
_KIND = "gauge_pressure"


def describe_plate_basis(result: Result) -> str:
    """Who chose the thickness, stage by stage where that differs."""
    bases = [_describe_basis(one.strength) if one.strength else "" for one in result.stages]
    return bases[0] if len(set(bases)) == 1 else ", then ".join(bases).replace("then chosen ", "then ")


def list_ratings(case: Case, stage: StageResult) -> Iterator[Entry]:
    """Each rating names the part that governs it. Nothing for a revision from before the screen."""
    if not (found := stage.strength):
        return
    yield "design_pressure_pa", "Design pressure (gauge)", found.design_pressure_pa or None, _KIND
    yield "design_vacuum_pa", "Design vacuum", found.design_vacuum_pa or None, _KIND
    if found.design_pressure_pa > VESSEL_PRESSURE:
        yield "holds", "Plate holds", "Not rated: a pressure vessel", TEXT
    elif stage.pressure_rating_pa is None or stage.vacuum_rating_pa is None:
        yield "holds", "Plate holds", f"Not checked: {found.not_screened}", TEXT
    else:
        yield "pressure_rating_pa", "Plate holds, pressure", stage.pressure_rating_pa, _KIND, found.pressure_governed_by
        if stage.vacuum_rating_pa >= atmosphere(case.gas.altitude or 0.0):
            yield "vacuum_rating_pa", "Plate holds, vacuum", "Full vacuum", TEXT
        else:
            yield "vacuum_rating_pa", "Plate holds, vacuum", stage.vacuum_rating_pa, _KIND, found.vacuum_governed_by


def stage_strength(case: Case, result: Result, units: str) -> list[Section]:
    """The screen's working, a section for each stage."""
    staged = len(result.stages) > 1
    return [
        section(f"stages[{at}].strength", f"Strength{f', stage {at + 1}' if staged else ''}", units, entries)
        for at, stage in enumerate(result.stages)
        if (entries := list(_list_working(case, stage)))
    ]


def describe_source(case: Case) -> str:
    table = case.mechanical.strength_table
    return f"Stress and modulus: {table.source or 'as given in the case file.'}" if table.temperatures_c else ""


def _describe_basis(found: Strength) -> str:
    guessed = found.plate_basis != "stated" and found.design_pressure_pa > VESSEL_PRESSURE
    return "an estimate only" if guessed else _PLATE_BASES[found.plate_basis]


def _list_working(case: Case, stage: StageResult) -> Iterator[Entry]:
    if not (found := stage.strength):
        return
    yield "plate_thickness_m", "Plate thickness", stage.plate_thickness_m, "dimension"
    yield "plate_basis", "That plate is", _describe_basis(found), TEXT
    yield "hopper_thickness_m", "Hopper plate thickness", found.hopper_thickness_m, "dimension"
    yield from list_ratings(case, stage)
    yield "allowable_stress_pa", "Allowable stress", found.allowable_stress_pa, "stress", "at the gas's temperature"
    yield "modulus_pa", "Modulus of elasticity", found.modulus_pa, "modulus"
    if found.design_pressure_pa > VESSEL_PRESSURE:  # the parts' figures would read as a rating
        return
    for one in found.parts:
        key, name = one.part.replace(" ", "_"), one.part.capitalize()
        if one.pressure_pa == one.vacuum_pa:
            yield key, f"{name}, pressure or vacuum", one.pressure_pa, _KIND
        else:
            yield f"{key}_pressure", f"{name}, pressure", one.pressure_pa, _KIND
            yield f"{key}_vacuum", f"{name}, vacuum", one.vacuum_pa, _KIND
