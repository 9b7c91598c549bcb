"""The screen's answer for a design: each stage's plate and ratings, its check and its warnings."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cyclones.case import Case
from cyclones.fittings.bank import choose_for_body
from cyclones.fittings.mechanical import Mechanical
from cyclones.geometry import Geometry
from cyclones.numerics.arrays import Values
from cyclones.result import Check, PartRating, StageResult, Strength
from cyclones.sentences import Sentence, pair_units, warn
from cyclones.strength.loads import VESSEL_PRESSURE, Load, Loads, stage_loads
from cyclones.strength.screen import (
    Metal,
    Rating,
    choose_plate,
    find_metal,
    find_weakest,
    name_unscreened,
    rate_body,
    rate_hopper,
    utilisation,
)
from cyclones.train import Train

NOT_RATED_CODES = ("pressure_vessel", "plate_too_thin", "needs_stiffeners")
_KEY, _LABEL = "strength", "Plate strength"
_PSI = 6894.757
_LARGE, _HEAVY = 1.5, 1.5  # from this diameter in m, and this many times the usual plate, ribs cost less than plate
_RIBS = "Ribs on the roof and rings on the barrel are the usual cure for a large body. They are not designed here."
_VESSEL = (
    "Not rated for this duty: at {pressure} this is a pressure vessel, and a code such as the PED or "
    "ASME VIII may apply. The performance holds, but have a vessel designer choose the plate, heads and flanges."
)


class Finding(NamedTuple):
    stage: StageResult
    check: Check
    warnings: list[Sentence]


def screen_stages(
    case: Case, train: Train, stages: tuple[StageResult, ...]
) -> tuple[tuple[StageResult, ...], list[Check], list[Sentence]]:
    """The stages with their plate and ratings filled in, a check for each, and the warnings."""
    bodies = [choose_for_body(one.bank if one.is_bank else None, case.mechanical) for one in train.stages]
    each = zip(bodies, stages, stage_loads(case, train), strict=True)
    found = [_screen(replace(case, mechanical=body), stage, loads) for body, stage, loads in each]
    warnings = []
    for number, one in enumerate(found, 1):
        for text in one.warnings:
            if len(found) == 1:
                warnings.append(text.reword("{text}", 1, text=text))
            elif not all(text in other.warnings for other in found):
                warnings.append(text.name_stage(number))
            elif number == 1:
                warnings.append(text)
    checks = [replace(one.check, stage=number) for number, one in enumerate(found, 1)]
    return tuple(one.stage for one in found), checks, warnings


def check_stated_plate(case: Case, train: Train) -> Iterator[Check]:
    """For a search over arrays of trains: the share of each body's rating that the load takes."""
    if case.mechanical.thickness is None or not (metal := find_metal(case.mechanical, case.gas.temperature)):
        return
    for number, (stage, loads) in enumerate(zip(train.stages, stage_loads(case, train), strict=True), 1):
        used = utilisation(loads.design, list(rate_body(case.mechanical.size_parts(stage.geometry), metal)))
        advice = "Use thicker plate, or leave the thickness open."
        yield Check(_KEY, "Load over what the plate holds", used <= 1, used, "≤", 1.0, "ratio", advice, "limit", number)


def _screen(case: Case, stage: StageResult, loads: Loads) -> Finding:
    given, geometry, catch = case.mechanical, stage.dimensions_m, stage.hopper_catch_kg_s
    load, metal = Load(*map(float, loads.design)), find_metal(given, case.gas.temperature)
    chosen = choose_plate(given, geometry, case.gas.temperature, load, catch)
    built, usual = chosen.size_parts(geometry, catch), given.size_parts(geometry, catch)
    ratings = _rate(chosen, geometry, catch, metal) if metal else []
    gap = name_unscreened(geometry) if metal else _explain_no_metal(case)
    vessel, weak = load.pressure > VESSEL_PRESSURE, bool(ratings and utilisation(load, ratings) > 1)
    if geometry.inlet.is_scroll and not weak:  # a round roof's figure can condemn a scroll's, but not rate it
        ratings = [one for one in ratings if one.part != "roof"]
    strength = Strength(
        design_pressure_pa=load.pressure,
        design_vacuum_pa=load.vacuum,
        plate_basis="stated" if given.thickness else "strength" if built.thickness > usual.thickness else "usual",
        hopper_thickness_m=float(built.hopper.thickness) if built.hopper else None,
        allowable_stress_pa=metal.stress if metal else None,
        modulus_pa=metal.modulus if metal else None,
        parts=tuple(PartRating(part, float(inside), float(outside)) for part, inside, outside in ratings),
        pressure_governed_by="" if gap else min(ratings, key=lambda one: one.pressure).part,
        vacuum_governed_by="" if gap else min(ratings, key=lambda one: one.vacuum).part,
        not_screened=gap,
        not_rated=vessel or weak,
    )
    stage = replace(stage, plate_thickness_m=float(built.thickness), strength=strength)
    if not (gap or vessel):
        held = find_weakest(ratings)
        stage = replace(stage, pressure_rating_pa=float(held.pressure), vacuum_rating_pa=float(held.vacuum))
        if held.pressure > VESSEL_PRESSURE:  # a higher figure would read as leave to use it as a vessel
            strength = replace(strength, pressure_governed_by="vessel limit")
            stage = replace(stage, pressure_rating_pa=VESSEL_PRESSURE, strength=strength)
    gauge = pair_units(f"{load.pressure / 1e5:.3g} bar gauge", f"{load.pressure / _PSI:.4g} psig")
    warnings = [warn("pressure_vessel", _VESSEL, "hazard", pressure=gauge)] if vessel else []
    if weak:
        check = _compare(load, ratings, _advise(case, stage, load, vessel))
        if not vessel:
            warnings.append(_warn_too_thin(load, ratings, check.advice))
    elif vessel or gap:
        check = Check.skip(_KEY, _LABEL, "a pressure vessel" if vessel else gap)
    else:
        check = _compare(load, ratings, "")
    warnings += _warn_of_stated_loads(given, loads, [] if weak else ratings)
    heavy = geometry.diameter >= _LARGE and built.thickness >= _HEAVY * usual.thickness - 1e-9
    if heavy and not (vessel or weak):
        text = "Unstiffened, it takes {plate:.3g mm} plate in place of the usual {usual:.3g mm}. {ribs}"
        warnings.append(warn("heavy_plate", text, plate=built.thickness * 1e3, usual=usual.thickness * 1e3, ribs=_RIBS))
    return Finding(stage, check, warnings)


def _rate(mechanical: Mechanical, geometry: Geometry, catch: Values, metal: Metal) -> list[Rating]:
    built = mechanical.size_parts(geometry, catch)
    hopper = rate_hopper(built.hopper, geometry.dust_outlet_diameter, metal) if built.hopper else ()
    return [*rate_body(built, metal), *hopper]


def _explain_no_metal(case: Case) -> str:
    plate, temperature = case.mechanical, case.gas.temperature
    if temperature > plate.material_max_temperature:
        return "too hot for this plate"
    if not (known := plate.strength_table.temperatures_c):
        return "no strength data for this plate"
    return f"too {'hot' if temperature - 273.15 > known[-1] else 'cold'} for this plate's data"


def _find_worst(load: Load, ratings: list[Rating]) -> tuple[str, str, float, float]:
    """The direction and the part with the least to spare, that load, and what the part holds."""
    each = [
        (way, one.part, getattr(load, way), float(getattr(one, way)))
        for way in ("vacuum", "pressure")
        for one in ratings
    ]
    return max(each, key=lambda one: (one[2] / one[3], -one[3]))


def _compare(load: Load, ratings: list[Rating], advice: str) -> Check:
    way, part, value, limit = _find_worst(load, ratings)
    return Check(
        _KEY, f"{_LABEL}: {way} on the {part}", value <= limit, value, "≤", limit, "gauge_pressure", advice, "rule"
    )


def _warn_too_thin(load: Load, ratings: list[Rating], advice: str) -> Sentence:
    way, part, value, limit = _find_worst(load, ratings)
    text = (
        "Not rated for this duty: the design {way} is {value:.3g kPa}, but the {part} can hold only {limit:.3g kPa}. "
        "{advice}"
    )
    return warn(
        "plate_too_thin", text, "hazard", way=way, part=part, value=value / 1e3, limit=limit / 1e3, advice=advice
    )


def _advise(case: Case, stage: StageResult, load: Load, vessel: bool) -> str:
    if vessel:
        return "Have it designed as a pressure vessel."
    geometry, catch, temperature = stage.dimensions_m, stage.hopper_catch_kg_s, case.gas.temperature
    ribs = f" {_RIBS}" if geometry.diameter >= _LARGE else ""
    enough = choose_plate(
        replace(case.mechanical, thickness=None, hopper_thickness=None), geometry, temperature, load, catch
    )
    metal = find_metal(enough, temperature)
    if metal and enough.thickness and utilisation(load, _rate(enough, geometry, catch, metal)) <= 1:
        plate = max(enough.thickness, enough.hopper_thickness or 0) * 1000
        if stage.plate_thickness_m and stage.plate_thickness_m >= enough.thickness:
            return Sentence("Set the hopper's plate thickness to {plate:.3g mm}.", plate=plate)
        return Sentence("Use {plate:.3g mm} plate, or leave the thickness open.{ribs}", plate=plate, ribs=ribs)
    return f"No stock plate holds it. Use more, smaller cyclones, a stronger material or a lining.{ribs}"


def _warn_of_stated_loads(given: Mechanical, loads: Loads, ratings: list[Rating]) -> Iterator[Sentence]:
    for way, stated in (("pressure", given.design_pressure), ("vacuum", given.design_vacuum)):
        if stated is None:
            continue
        running, worst = float(getattr(loads.running, way)), float(getattr(loads.worst, way))
        if running > stated + 1:
            text = (
                "The stated design {way} is less than the {running:.3g kPa} in normal running, which is used instead."
            )
            yield warn("design_load_low", text, way=way, running=running / 1000)
        held = float(getattr(find_weakest(ratings), way)) if ratings else np.inf
        if way == "pressure" and loads.design.pressure <= VESSEL_PRESSURE:
            held = min(held, VESSEL_PRESSURE)  # however thick the plate
        if worst > held:
            yield warn_of_upset(way, worst, held, "plate")


def warn_of_upset(way: str, worst: float, held: float, part: str) -> Sentence:
    text = (
        "At the fan's shut-off, peak flow or start-up the {way} may reach {worst:.3g kPa}, but the {part} is "
        "rated for only {held:.3g kPa}. Fit a relief, or raise the design {way}."
    )
    return warn("upset_over_rating", text, "hazard", way=way, worst=worst / 1000, held=held / 1000, part=part)
