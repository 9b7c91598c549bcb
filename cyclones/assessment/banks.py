"""What a result says of each bank: its sizes, whether its flat walls hold, and its warnings."""

from collections.abc import Iterator
from dataclasses import replace

from cyclones.calculation.machine import Machine
from cyclones.case import Case
from cyclones.fittings.bank import BankSizes, RowSizes
from cyclones.fittings.construction import AIR_LEAK
from cyclones.fittings.ductwork import hood_loss
from cyclones.result import BankResult, Check, PartRating, StageResult
from cyclones.sentences import Sentence, warn
from cyclones.strength.findings import warn_of_upset
from cyclones.strength.loads import VESSEL_PRESSURE, Load
from cyclones.strength.screen import find_metal, find_weakest, utilisation
from cyclones.strength.walls import rate_walls
from cyclones.train import Train

_KEY, _LABEL = "bank_strength", "Flat walls of the bank"
# ACGIH's conveying velocities in m/s. The mass median in µm below which each applies is our own reading.
_CONVEYING = ((1, "fume", 10), (10, "very fine dust", 12), (50, "dry powder", 15), (float("inf"), "ordinary dust", 18))
_HEAVY_DUST, _HEAVY_DENSITY = ("heavy dust", 20), 4000.0
CROSS_FLOW = warn(
    "cross_flow",
    "The cyclones share one hopper, so gas can flow down one dust outlet and up another, and carry dust out with it. "
    "The efficiency makes no allowance for this. Keep the flow even and the outlets clear, or divide the hopper.",
)


def describe_banks(
    case: Case, train: Train, stages: tuple[StageResult, ...]
) -> tuple[tuple[StageResult, ...], list[Check], list[Sentence]]:
    """The stages with their banks filled in, a check of each bank's walls, and the warnings."""
    described, checks, warnings = list(stages), [], []
    machine = Machine(case, train)
    for index, sizes in enumerate(machine.banks):
        found: list[Sentence] = []
        if sizes:
            sized = _add_sizes(stages[index], sizes, float(machine.bank_steel[index]))
            described[index], check, found = _screen(case, sized, sizes, machine.loads[index].worst)
            checks.append(replace(check, stage=index + 1))
            found += _warn_of_bank(case, sizes)
            found += _warn_of_hoods(case, train, index, sizes)
            found += _warn_of_settling(case, train, index, sizes.bank.duct_velocity)
        elif case.stages[index].bank:
            found = [warn("bank_of_one", "One cyclone needs no manifolds, so no bank is laid out.", "note")]
        for text in found:
            warnings.append(text.name_stage(index + 1) if len(stages) > 1 else text.reword("{text}", 1, text=text))
    return tuple(described), checks, warnings


def _add_sizes(stage: StageResult, sizes: BankSizes, mass: float) -> StageResult:
    length, width, height, plate = map(float, (sizes.length, sizes.width, sizes.height, sizes.thickness))
    hopper = float(sizes.hopper.thickness) if sizes.hopper else None
    return replace(stage, bank=BankResult(sizes.bank.layout, length, width, height, plate, hopper, mass))


def _screen(case: Case, stage: StageResult, sizes: BankSizes, worst: Load) -> tuple[StageResult, Check, list[Sentence]]:
    metal, strength = find_metal(case.mechanical, case.gas.temperature), stage.strength
    if not (metal and strength):
        return stage, Check.skip(_KEY, _LABEL, "no strength data at this temperature"), []
    load, ratings = Load(strength.design_pressure_pa, strength.design_vacuum_pa), rate_walls(sizes, metal)
    held, part = float(find_weakest(ratings).vacuum), min(ratings, key=lambda one: one.vacuum).part
    walls = (PartRating(one.part, float(one.pressure), float(one.vacuum)) for one in ratings)
    strength = replace(strength, parts=(*strength.parts, *walls))
    if held < (stage.pressure_rating_pa or 0):  # a stage is rated by its weakest part
        stage, strength = replace(stage, pressure_rating_pa=held), replace(strength, pressure_governed_by=part)
    if held < (stage.vacuum_rating_pa or 0):
        stage, strength = replace(stage, vacuum_rating_pa=held), replace(strength, vacuum_governed_by=part)
    stage = replace(stage, strength=strength)
    if load.pressure > VESSEL_PRESSURE:
        return stage, Check.skip(_KEY, _LABEL, "a pressure vessel"), []
    if utilisation(load, ratings) <= 1:
        check = Check(_KEY, f"{_LABEL}: {part}", True, max(load), "≤", held, "gauge_pressure", "", "rule")
        upsets = [warn_of_upset(way, float(most), held, part) for way, most in worst._asdict().items() if most > held]
        return stage, check, upsets
    text = (
        "With no stiffeners, the flat walls of the {parts} hold as little as {held:.3g kPa}, and the design load is "
        "{load:.3g kPa}. Have stiffeners designed for them: they are not in the drawings or the bill of materials."
    )
    parts = " and the ".join(one.part for one in ratings if one.vacuum < max(load))
    warning = warn("needs_stiffeners", text, "hazard", parts=parts, held=held / 1000, load=max(load) / 1000)
    stage = replace(stage, strength=replace(strength, not_rated=True))
    return stage, Check.skip(_KEY, _LABEL, "they need stiffeners"), [warning]


def _warn_of_bank(case: Case, sizes: BankSizes) -> Iterator[Sentence]:
    if sizes.bank.shares_dust:
        yield CROSS_FLOW
    if sizes.hopper:
        yield AIR_LEAK
    if case.mechanical.transition_diameter and not sizes.bank.in_casing:
        yield warn("bank_transition", "The manifold feeds each inlet, so the cyclones get no transitions.", "note")


def _warn_of_hoods(case: Case, train: Train, index: int, sizes: BankSizes) -> Iterator[Sentence]:
    """It is only a note, unless the loss would take the pressure drop over its limit at the highest flow."""
    if not isinstance(sizes, RowSizes):
        return
    hood, limit = sizes.outlet.branch, case.limits.max_pressure_drop
    extra = float(hood_loss(train.stages[index].stream, hood.width * hood.height))
    text = (
        "The manifolds' loss is an estimate. It leaves out the turn in each outlet hood, which may add {extra:.2g kPa}"
    )
    peak = ((case.operating.max_flow or 0) / float(train.duty.stream.flow) or 1.0) ** 2
    if limit is not None and 0 <= limit / peak - train.pressure_drop < extra:
        yield warn("hood_loss", text + " and take the pressure drop over its limit.", extra=extra / 1000)
    else:
        yield warn("hood_loss", text + ".", "note", extra=extra / 1000)


def _warn_of_settling(case: Case, train: Train, index: int, normal: float) -> Iterator[Sentence]:
    if not case.dust.loading:
        return
    median = train.stages[index].duty.feed.median_um if train.duty.sizes_known else 10.0
    dust, needed = next((dust, speed) for below, dust, speed in _CONVEYING if median < below)
    if median >= 10 and case.dust.density > _HEAVY_DENSITY:
        dust, needed = _HEAVY_DUST
    turndown = (case.operating.min_flow or 0) / float(train.duty.stream.flow) or 1.0
    if normal * turndown < needed - 1e-9:
        text = (
            "The gas enters the bank at {speed:.3g m/s}{when}, and {dust} needs {needed:.3g m/s} to be carried along. "
            "It will settle: raise the velocity in the manifolds, or fit cleaning doors."
        )
        when = " at the minimum flow" if turndown < 1 else ""
        yield warn("dust_settles", text, speed=normal * turndown, when=when, dust=dust, needed=needed)
