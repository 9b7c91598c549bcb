"""The checks as a result reports them: with their margins, the rules that are waived, and advice that fits."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from cyclones.accuracy.likely_range import Ends
from cyclones.assessment.checks import NEED_SIZES, efficiency_limits, holds, plain
from cyclones.case import Case, Limits
from cyclones.numerics.arrays import Values
from cyclones.result import LITTLE_MARGIN, NOT_CHECKED, Check
from cyclones.sentences import Sentence, warn
from cyclones.shapes import is_established
from cyclones.train import RatedStage, Train

# The inlet's velocity head in room air at 20 m/s, the top of the speeds that standard shapes are designed for.
_DESIGN_HEAD = 1.21 * 20**2 / 2
_FUME_UM = 1.0
_STEAM = 0.99  # water vapour, by volume
_ACTUAL_BASIS = warn(
    "emission_basis",
    "The emission limit is met only per actual volume, as its unit says. Many permits mean normal dry gas. "
    "If yours does, give the limit in mg/Nm³ dry or gr/dscf.",
)


def as_reported(
    checks: list[Check], train: Train, limits: Limits, ends: Ends | None, water_fraction: float | None = None
) -> tuple[Check, ...]:
    """The checks of one design, each limit with its margin, and no advice that would break another rule unsaid."""
    cautious = {} if ends is None else cautious_values(ends, limits)
    reported = []
    for check in plain(checks):
        if check.key in cautious:
            value = float(cautious[check.key])
            thin = check.passed and not holds(value, check.relation, check.limit)
            check = replace(check, cautious_value=value, status=LITTLE_MARGIN if thin else check.status)
        if check.key == "max_outlet_loading" and check.passed and limits.max_normal_outlet_loading is None:
            check = _with_normal_basis(check, train, water_fraction)
        if check.passed or not _is_waived(check.key, train.stages[(check.stage or 1) - 1], limits):
            reported.append(_with_fume(_with_conflict(check, train, limits), train))
    return tuple(reported)


def list_not_checked(case: Case, train: Train, checks: Sequence[Check]) -> Iterator[str]:
    """What nobody should take as checked: what is beyond this program, then each check that could not be made."""
    yield "Supports"
    yield "Explosion protection"
    if any(stage.parallel > 1 and not stage.bank for stage in train.stages):
        yield "Manifolds (their loss and steel are not counted)"
    banks = [stage.bank for stage in train.stages if stage.bank and stage.is_bank]
    if any(bank.in_casing for bank in banks):
        yield "Strength of the tube sheets"
    if case.mechanical.hopper_hours is not None and any(bank.shares_dust for bank in banks):
        yield "The dust's weight on the shared hopper's flat walls"
    if case.dust.sizes is None and any(getattr(case.limits, key) is not None for key in NEED_SIZES):
        yield "Limits on efficiency and emission (no size analysis)"
    for check in checks:
        if check.status == NOT_CHECKED:
            staged = check.stage and len(train.stages) > 1
            label = f"{check.label}, stage {check.stage}" if staged else check.label
            yield Sentence("{label} ({reason})", label=label, reason=check.note)


def _with_normal_basis(check: Check, train: Train, water_fraction: float | None) -> Check:
    """Many permits write a plain mg/m³ and mean normal dry gas. Steam has no dry basis."""
    water = water_fraction if water_fraction and water_fraction < _STEAM else 0.0
    value = float(train.normal_outlet_loading) / (1 - water)
    if holds(value, check.relation, check.limit):
        return check
    gas, unit = ("normal dry gas", "mg/Nm³ dry") if water else ("normal gas", "mg/Nm³")
    shown = f"{value * 1e6:.0f}" if value >= 1e-4 else f"{value * 1e6:.3g}"
    text = "On {gas} it is {shown:s {unit}}, which would miss the limit."
    return replace(check, note=Sentence(text, gas=gas, shown=shown, unit=unit))


def basis_warnings(checks: list[Check]) -> list[str]:
    """From the checks at every flow: one warning if the emission limit is met only because it is per actual volume."""
    own = [check for check in checks if check.key == "max_outlet_loading"]
    return [_ACTUAL_BASIS] if any(check.note for check in own) and all(check.passed for check in own) else []


def _is_waived(key: str, stage: RatedStage, limits: Limits) -> bool:
    """A rule of thumb is not held against a standard shape at its design speed, which is known to work."""
    if key == "max_velocity_ratio":
        return not saltation_applies(stage, limits)
    return key == "vortex_inside" and is_established(stage.geometry.ratios)


def cautious_values(ends: Ends, limits: Limits) -> dict[str, Values]:
    """Each limit that the models decide, at the cautious end of the likely range."""
    values = {check.key: check.value for check in efficiency_limits(ends.cautious, limits)}
    return values | {"max_pressure_drop": ends.pressure_drop[1]}


def saltation_applies(stage: RatedStage, limits: Limits) -> Values:
    """Kalen and Zenz's rule fails every small cyclone on light dust, at speeds where measured ones work well.

    So at its usual value it is held only against an inlet that runs above its design speed.
    """
    head = stage.stream.gas_density * stage.inlet_velocity**2 / 2
    return (head > _DESIGN_HEAD) | (limits.max_velocity_ratio != Limits.max_velocity_ratio)


def _with_conflict(check: Check, train: Train, limits: Limits) -> Check:
    """Advice to slow the gas says so where that alone would take the inlet below its lowest velocity."""
    power = {"max_velocity_ratio": 3, "usual_pressure_drop": 0.5, "max_pressure_drop": 0.5}.get(check.key)
    if check.passed or power is None:
        return check
    stages = [train.stages[check.stage - 1]] if check.stage else train.stages
    needed = min(stage.inlet_velocity for stage in stages) * (check.limit / check.value) ** power
    if needed >= limits.min_inlet_velocity:
        return check
    text = (
        "{advice} Slowing alone would need about {needed:.2g m/s}, which breaks the rule on the lowest inlet velocity."
    )
    return replace(check, advice=Sentence(text, advice=check.advice, needed=needed))


def _with_fume(check: Check, train: Train) -> Check:
    """Where the fume alone is over a limit, more cyclones are the wrong advice."""
    if check.passed or check.key not in NEED_SIZES:
        return check
    allowed = 1 - check.limit if check.key == "min_efficiency" else (1 - train.efficiency) * check.limit / check.value
    if (fume := float(train.duty.feed.undersize(_FUME_UM))) <= 2 * allowed:  # the best cyclones catch about half of it
        return check
    advice = f"{100 * fume:.2g} % of the dust is finer than {_FUME_UM:g} µm, and that alone is over the limit."
    return replace(check, advice=f"{advice} Cyclones catch little of it: add a filter or a scrubber after them.")
