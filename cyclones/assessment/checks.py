"""The user's limits and CAPED's design rules. For a train of arrays, a check's value and verdict are arrays."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce
from typing import Literal

import numpy as np

from cyclones.calculation.inputs import list_inputs
from cyclones.calculation.machine import Machine
from cyclones.case import Case, Limits
from cyclones.efficiency.time_of_flight import critical_size
from cyclones.numerics.arrays import Values
from cyclones.result import Check
from cyclones.train import RatedStage, Train

RULE_PRESSURE_DROP = 2490.0  # Pa: ten inches of water
_NOISE = 1e-9  # a value solved to equal its limit must count as equal

Relation = Literal["≤", "<", "≥", ">"]
Kind = Literal["limit", "rule"]
_FINER = "Use more, smaller cyclones in parallel, a high-efficiency shape, or another stage."
_FINER += " The last two raise the pressure drop."
_SLOWER = "A larger diameter or more cyclones in parallel would slow the gas, but let more dust through."

EMISSION_LABELS = {
    "max_outlet_loading": "Emission on actual wet gas",
    "max_normal_outlet_loading": "Emission on normal wet gas",
}
# limit: (the label of what it is held against, and that attribute of the train)
_EFFICIENCY_LIMITS = {
    "min_efficiency": ("Overall efficiency", "efficiency"),
    **{key: (label, key.removeprefix("max_")) for key, label in EMISSION_LABELS.items()},
    "max_emission_rate": ("Dust emitted", "emission_rate"),
    "max_cut_size": ("Cut size", "cut_size"),
}
SEPARATION_LIMITS = (*_EFFICIENCY_LIMITS, "min_efficiency_at_size")
NEED_SIZES = tuple(key for key in _EFFICIENCY_LIMITS if key != "max_cut_size")


def holds(value: Values, relation: Relation, limit: Values) -> Values:
    room = limit - value if relation in "≤<" else value - limit
    return room >= -_NOISE * limit if relation in "≤≥" else room > _NOISE * limit


def _rule(key: str, label: str, value: Values, relation: Relation, limit: Values, quantity: str, advice: str) -> Check:
    return Check(key, label, holds(value, relation, limit), value, relation, limit, quantity, advice, "rule")


def _limit(limits: Limits, key: str, label: str, value: Values, advice: str, kind: Kind = "limit") -> Check:
    """`value` against the limit of this key, whose "min_" or "max_" says which way."""
    relation: Relation = "≥" if key.startswith("min_") else "≤"
    limit, quantity = getattr(limits, key), list_inputs(Limits)[key].quantity
    return Check(key, label, holds(value, relation, limit), value, relation, limit, quantity, advice, kind)


def efficiency_limits(train: Train, limits: Limits) -> Iterator[Check]:
    """The limits that the efficiency model decides."""
    for key, (label, attribute) in _EFFICIENCY_LIMITS.items():
        if getattr(limits, key) is not None and (train.duty.sizes_known or key not in NEED_SIZES):
            yield _limit(limits, key, label, getattr(train, attribute), _FINER)
    if limits.min_efficiency_at_size is not None and (size := limits.at_size) is not None:
        label = f"Efficiency at {size * 1e6:.4g} µm"
        yield _limit(limits, "min_efficiency_at_size", label, train.grade_efficiency(size), _FINER)


def pressure_drop_limits(train: Train, limits: Limits) -> Iterator[Check]:
    """The limit that the pressure-drop model decides."""
    if limits.max_pressure_drop is not None:
        advice = "Use a larger diameter, more cyclones in parallel, or a wider gas outlet. Each lets more dust through."
        yield _limit(limits, "max_pressure_drop", "Pressure drop", train.pressure_drop, advice)


def layout_limits(stage: RatedStage, limits: Limits, height: Values = None) -> Iterator[Check]:
    """For a stage whose machine is this high. Left out, it is the bare body: see `machine_limits`."""
    if limits.max_height is not None:
        advice = "Use more, smaller cyclones in parallel, or a shorter shape, which lets more dust through."
        height = stage.geometry.total_height if height is None else height
        yield _limit(limits, "max_height", "Overall height", height, advice)
    if limits.max_parallel is not None:
        advice = "Use fewer, larger cyclones. They are taller, and let more dust through."
        yield _limit(limits, "max_parallel", "Number in parallel", stage.parallel, advice)


def machine_limits(case: Case, train: Train, machine: Machine | None = None) -> Iterator[Check]:
    """The limits on footprint, and on each stage's count and overall height. The train is at the normal flow."""
    machine = machine or Machine(case, train)
    if case.limits.max_footprint is not None:
        yield _footprint_limit(machine)
    heights = [None] * len(train.stages) if case.limits.max_height is None else machine.heights
    for number, (stage, height) in enumerate(zip(train.stages, heights, strict=True), 1):
        for check in layout_limits(stage, case.limits, height):
            if check.key == "max_height" and case.mechanical.hopper_hours is not None:
                advice = f"{check.advice} A hopper for fewer hours is lower too."
                check = replace(check, label="Overall height, with the hopper", advice=advice)
            yield replace(check, stage=number)


def _footprint_limit(machine: Machine) -> Check:
    key, label = "max_footprint", "Footprint"
    if machine.footprint is None:
        return replace(Check.skip(key, label, "the cyclones in parallel have no bank"), kind="limit")
    advice = "Use fewer cyclones or stages, or a faster inlet at a higher pressure drop."
    return _limit(machine.case.limits, key, label, machine.footprint, advice)


def velocity_rules(stage: RatedStage, limits: Limits) -> Iterator[Check]:
    velocity = stage.inlet_velocity
    advice = "Dust settles out in a slow inlet. Use a smaller diameter or fewer cyclones, at a higher pressure drop."
    yield _limit(limits, "min_inlet_velocity", "Inlet velocity, not too slow", velocity, advice, "rule")
    advice = f"A fast inlet wears the wall. {_SLOWER}"
    yield _limit(limits, "max_inlet_velocity", "Inlet velocity, not too fast", velocity, advice, "rule")
    if not stage.geometry.inlet.traits.tangential:  # Kalen and Zenz's correlation is for a jet along the wall
        return
    label, advice = "Inlet over saltation velocity", f"The gas may lift collected dust off the wall. {_SLOWER}"
    yield _rule("max_velocity_ratio", label, stage.velocity_ratio, "<", limits.max_velocity_ratio, "ratio", advice)


def flow_rules(stage: RatedStage, limits: Limits) -> Iterator[Check]:
    """The design rules that depend on the flow."""
    if limits.max_pressure_drop is None:
        label = "Pressure drop, without ductwork" if stage.is_bank or stage.duct else "Pressure drop"
        yield _rule(
            "usual_pressure_drop", label, stage.pressure_drop, "≤", RULE_PRESSURE_DROP, "pressure_drop", _SLOWER
        )
    yield from velocity_rules(stage, limits)


def stage_critical_size(stage: RatedStage) -> Values:
    return critical_size(stage.geometry, stage.stream, stage.duty.models.efficiency_constants.get("turns", 0.0))


def critical_size_rule(train: Train, limits: Limits) -> Iterator[Check]:
    """CAPED's second rule on the set cut size. In a train it is enough that one stage meets it."""
    if limits.max_cut_size is not None:
        finest = reduce(np.minimum, map(stage_critical_size, train.stages))
        label = "Critical size below the set cut size"
        yield _rule("critical_size", label, finest, "<", limits.max_cut_size, "particle_size", _FINER)


def shape_rules(stage: RatedStage) -> Iterator[Check]:
    cyclone = stage.geometry
    lip, annulus = cyclone.vortex_finder_length, cyclone.annulus_width
    label = "Inlet ends above the vortex finder's lip"
    advice = "Dust short-circuits to the outlet. Lengthen the vortex finder. A lower inlet would speed up the gas."
    yield _rule("inlet_above_lip", label, cyclone.inlet_height, "≤", lip, "dimension", advice)
    if cyclone.inlet.traits.tangential and cyclone.inlet.share_outside < 1:  # any other cannot but fit
        label, inside = "Inlet fits the annulus", cyclone.inlet_width * (1 - cyclone.inlet.share_outside)
        advice = "The jet strikes the vortex finder. Use a full scroll, or a narrower inlet at a higher pressure drop."
        yield _rule("inlet_clears_vortex_finder", label, inside, "≤", annulus, "dimension", advice)
    label = "Natural vortex ends inside the body"
    advice = "The vortex reaches the collected dust. Lengthen the body, or narrow the outlet at a higher pressure drop."
    yield _rule("vortex_inside", label, lip + cyclone.natural_length, "≤", cyclone.total_height, "dimension", advice)
    label = "Vortex finder ends in the barrel"
    advice = "Shorten the vortex finder, but not above the bottom of the inlet, or lengthen the barrel."
    yield _rule("lip_in_barrel", label, lip, "<", cyclone.barrel_height, "dimension", advice)


def flow_checks(train: Train, limits: Limits) -> list[Check]:
    """Every limit and rule that depends on the flow."""
    checks = [*efficiency_limits(train, limits), *pressure_drop_limits(train, limits)]
    checks += critical_size_rule(train, limits)
    for number, stage in enumerate(train.stages, 1):
        checks += [replace(check, stage=number) for check in flow_rules(stage, limits)]
    return checks


def all_checks(train: Train, limits: Limits, case: Case | None = None) -> list[Check]:
    """The user's limits first, then the design rules stage by stage. With no case, a height is the bare body's."""
    checks = flow_checks(train, limits)
    if case:
        checks += machine_limits(case, train)
    for number, stage in enumerate(train.stages, 1):
        layout = () if case else layout_limits(stage, limits)
        checks += [replace(check, stage=number) for check in (*layout, *shape_rules(stage))]
    return sorted(checks, key=lambda check: (check.kind == "rule", check.stage or 0))


def shortfall(check: Check) -> Values:
    """How far a check is from passing, as a share of its limit; zero where it passes."""
    return np.where(check.passed, 0.0, np.abs(check.value - check.limit) / np.maximum(check.limit, 1e-300) + _NOISE)


def plain(checks: list[Check]) -> tuple[Check, ...]:
    """The checks of one design, with Python numbers in place of NumPy's."""
    return tuple(
        c if c.passed is None else replace(c, passed=bool(c.passed), value=float(c.value), limit=float(c.limit))
        for c in checks
    )
