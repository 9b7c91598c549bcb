"""CAPED's two ways out when a design misses a limit: another number in parallel, or another stage in series."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from cyclones.accuracy.likely_range import USUAL_MARGIN, with_margin
from cyclones.assessment.checks import (
    efficiency_limits,
    flow_rules,
    machine_limits,
    pressure_drop_limits,
    shortfall,
)
from cyclones.assessment.verdicts import saltation_applies
from cyclones.calculation.layout import MAX_DIAMETER, MIN_DIAMETER, diameter_for_velocity, lay_out
from cyclones.case import MAX_STAGES, Case, Limits, Stage
from cyclones.fittings.ductwork import most_in_bank
from cyclones.numerics.arrays import Values
from cyclones.result import Alternative, Check
from cyclones.service.discharge import outlet_blocks
from cyclones.train import Duty, RatedStage, Train

_COUNTS = np.array([1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64])
_VELOCITY_STEPS = 17
_SEARCH_CLASSES = 48  # enough to choose by; the choice is then rated in full
_DRAWBACKS = {
    "usual_pressure_drop": "the pressure drop is above the usual limit",
    "min_inlet_velocity": "the inlet is too slow",
    "max_inlet_velocity": "the inlet is too fast",
    "max_velocity_ratio": "the saltation rule is broken",
}


def alternatives(case: Case, train: Train) -> tuple[Alternative, ...]:
    """None if the design meets its limits on efficiency, emission, cut size and pressure drop.

    Nor are there any with a fan, since other cyclones would move the flow.
    """
    if case.fan or all(check.passed for check in _model_limits(train, case.limits)):
        return ()
    own, rough = list(range(len(train.stages))), Duty.of(case, train.duty.stream.flow, _SEARCH_CLASSES)
    with np.errstate(all="ignore"):  # candidates for which a model has no meaning are struck out
        found = [_best(case, train, rough, own, kept=0)]
        if len(own) < MAX_STAGES:
            added = _best(case, train, rough, [*own, own[-1]], kept=len(own))
            if not (added and added.meets_limits):
                resized = _best(case, train, rough, [*own, own[-1]], kept=0)
                added = resized if resized and (resized.meets_limits or not added) else added
            found.append(added)
    return tuple(alternative for alternative in found if alternative)


def _model_limits(train: Train, limits: Limits) -> list[Check]:
    return [*efficiency_limits(train, limits), *pressure_drop_limits(train, limits)]


def _best(case: Case, train: Train, rough: Duty, shapes: Sequence[int], kept: int) -> Alternative | None:
    """Keep the first stages, and size the others: for a margin first, then few cyclones and a low pressure drop."""
    limits, flow = case.limits, train.duty.stream.flow
    counts = _list_counts([case.stages[shape] for shape in shapes[kept:]])
    slowest = max(limits.min_inlet_velocity, limits.max_inlet_velocity / 10)
    velocities = np.linspace(slowest * 1.01, limits.max_inlet_velocity * 0.97, _VELOCITY_STEPS)
    count, velocity = (grid.ravel() for grid in np.meshgrid(counts, velocities))
    stages = []
    for position, shape in enumerate(shapes):
        own = case.stages[shape]
        stage = Stage(own.ratios, inlet=own.inlet, bank=own.bank, duct=own.duct if position == shape else None)
        parallel: Values = own.parallel if position < kept else count
        if position < kept:
            diameter = float(train.stages[shape].geometry.diameter)
        else:
            diameter = _neat(diameter_for_velocity(stage.ratios, flow / count, velocity, stage.inlet))
        stages.append(replace(stage, diameter=diameter, parallel=parallel))
    trains = lay_out(rough, stages, rounding=case.mechanical.rounding)
    too_big = sum(shortfall(check) for check in machine_limits(case, trains) if check.passed is not None)
    missed = thin = too_big + sum(map(shortfall, _model_limits(trains, limits)))
    if np.any(missed == 0):  # otherwise none has a margin
        thin = too_big + sum(map(shortfall, _model_limits(with_margin(trains, USUAL_MARGIN), limits)))
    broken = sum(shortfall(rule) for stage in trains.stages[kept:] for rule in _rules(stage, limits))
    usable = np.isfinite(missed + broken + trains.pressure_drop + trains.efficiency)
    peak = trains.under(trains.duty.at_flow(case.operating.max_flow)) if case.operating.max_flow else trains
    for one in peak.stages[kept:]:
        diameter, possible = one.geometry.diameter, one.geometry.ratios.possible(one.geometry.inlet)
        possible = possible & ~outlet_blocks(one, case.mechanical)
        usable = usable & (diameter >= MIN_DIAMETER) & (diameter <= MAX_DIAMETER) & possible
    if not usable.any():
        return None
    best = np.lexsort(np.broadcast_arrays(trains.pressure_drop, count, thin != 0, broken > 0, missed, ~usable))[0]
    stages[kept:] = [
        replace(stage, diameter=float(np.asarray(stage.diameter)[best]), parallel=int(count[best]))
        for stage in stages[kept:]
    ]
    rated = lay_out(train.duty, stages, rounding=case.mechanical.rounding)
    added, room = len(shapes) > len(train.stages), list(machine_limits(case, rated))
    return Alternative(
        kind="series" if added else "parallel",
        description=_describe(int(count[best]), added, kept) + _drawbacks(train, rated, kept, limits, room),
        stages=tuple(
            (shape, float(b.geometry.diameter), b.parallel) for shape, b in zip(shapes, rated.stages, strict=True)
        ),
        overall_efficiency=rated.if_sized("efficiency"),
        pressure_drop_pa=float(rated.pressure_drop),
        meets_limits=all(check.passed for check in (*_model_limits(rated, limits), *room)),
    )


def _list_counts(stages: Sequence[Stage]) -> Values:
    """Those that each stage can lay out. One that already has more than a bank holds may keep as many."""
    most = min(max(most_in_bank(stage.inlet), stage.parallel) for stage in stages)
    counts = np.union1d(_COUNTS, _COUNTS * (max(stage.parallel for stage in stages) // 16))
    counts = counts[(counts > 0) & (counts <= most)]
    for bank in filter(None, (stage.bank for stage in stages)):
        counts = counts[bank.holds(counts)]
    return counts


def _rules(stage: RatedStage, limits: Limits) -> Iterator[Check]:
    for rule in flow_rules(stage, limits):
        waived = rule.key == "max_velocity_ratio" and np.logical_not(saltation_applies(stage, limits))
        yield replace(rule, passed=rule.passed | waived)


def _drawbacks(present: Train, offered: Train, kept: int, limits: Limits, room: list[Check]) -> str:
    broken = (rule.key for stage in offered.stages[kept:] for rule in _rules(stage, limits) if not rule.passed)
    drawbacks = [_DRAWBACKS[key] for key in dict.fromkeys(broken)]
    if present.duty.sizes_known:
        worse = 1 - offered.efficiency > (1 - present.efficiency) * 1.001
    else:
        worse = offered.cut_size > present.cut_size * 1.001
    if worse:
        drawbacks.append("more dust gets through")
    drawbacks += [f"the {check.label.lower()} is not checked" for check in room if check.passed is None]
    return f" (but {', and '.join(drawbacks)})" if drawbacks else ""


def _neat(diameter: Values) -> Values:
    """To three significant digits."""
    step = 10.0 ** (np.floor(np.log10(diameter)) - 2)
    return np.round(np.round(diameter / step) * step, 9)


def _describe(count: int, added: bool, kept: int) -> str:
    cyclones = "one cyclone" if count == 1 else f"{count} cyclones in parallel"
    if not added:
        return f"Resize to {cyclones}"
    return f"Add a stage of {cyclones}" if kept else f"Add a stage, and resize each to {cyclones}"
