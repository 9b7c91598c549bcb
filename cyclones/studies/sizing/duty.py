"""What a case asks of sizing: its duty, with each target as a limit."""

from dataclasses import replace

import numpy as np

from cyclones.assessment.checks import SEPARATION_LIMITS
from cyclones.calculation.input_errors import duty_problems, flow_beside_fan
from cyclones.case import Case, Targets
from cyclones.design import as_built, calculate
from cyclones.errors import InputError, refuse
from cyclones.numerics.arrays import Values
from cyclones.strength.loads import keep_shut_off


def sizing_duty(case: Case) -> tuple[Case, list[str]]:
    """A case with a known flow and no targets, and what was assumed to make it so.

    A target becomes the limit of its kind. With no limit on the dust, a design's own efficiency is the one to match.
    """
    refuse(duty_problems(case))
    refuse(flow_beside_fan(case))
    limits, targets, notes = case.limits, case.targets, []
    wanted: dict[str, tuple[str, Values]] = {
        "min_efficiency": ("efficiency", targets.efficiency if targets.at_size is None else None),
        "max_cut_size": ("cut size", targets.cut_size),
        "max_pressure_drop": ("pressure drop", targets.pressure_drop),
    }
    for key, (words, value) in wanted.items():
        if value is not None and getattr(limits, key) is None:
            limits = replace(limits, **{key: value})
            notes.append(f"The target {words} is taken as a limit.")
    if None not in (targets.efficiency, targets.at_size) and limits.min_efficiency_at_size is None:
        limits = replace(limits, min_efficiency_at_size=targets.efficiency, at_size=targets.at_size)
        notes.append("The target efficiency at one size is taken as a limit.")
    unlimited = all(getattr(limits, key) is None for key in SEPARATION_LIMITS)
    if case.stages and (case.flow is None or unlimited):
        result = calculate(case, spread=False)
        if case.flow is None:
            notes.append("The flow is the one that the present design was solved for.")
        if case.fan and result.pressure_drop_pa < (limits.max_pressure_drop or np.inf):
            limits = replace(limits, max_pressure_drop=float(np.floor(result.pressure_drop_pa)) or 1.0)
            notes.append(
                "At this flow the fan has no more pressure than the present design takes, so that is the limit."
            )
        case = as_built(keep_shut_off(case, result), result)
        if unlimited and result.overall_efficiency is None:
            limits = replace(limits, max_cut_size=float(f"{result.cut_size_um * 1.005:.3g}") * 1e-6)
            notes.append("The case sets no limit on the dust, so the present design's cut size is the one to match.")
        elif unlimited and result.overall_efficiency is not None:
            efficiency = min(max(np.floor(result.overall_efficiency * 1e4), 1), 9999) / 1e4
            limits = replace(limits, min_efficiency=float(efficiency))
            notes.append("The case sets no limit on the dust, so the present design's efficiency is the one to match.")
    if case.flow is None:
        raise InputError("flow", "Give the gas flow: sizing finds the cyclones for it.")
    return replace(case, limits=limits, targets=Targets(), fan=None), notes
