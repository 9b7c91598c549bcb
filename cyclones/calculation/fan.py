"""A fan against the cyclones and their ducts."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from cyclones.accuracy.likely_range import PRESSURE_DROP_FACTORS, likely_duty
from cyclones.calculation.inputs import range_problems
from cyclones.case import Case, Fan
from cyclones.errors import InputError, Problem
from cyclones.numerics.arrays import Values
from cyclones.numerics.roots import find_root
from cyclones.result import FanBalance
from cyclones.sentences import Sentence, warn
from cyclones.train import Train

MAX_POINTS = 50
_PLOT_POINTS = 41
_SCAN_STEPS = 16  # between two points of the curve
CATALOG_DENSITY = 1.2  # kg/m³: makers draw their curves for room air
_NOTABLE_DENSITY = 0.1  # a smaller difference moves the flow by under 5 %


def fan_pressure(fan: Fan, flow: Values, gas_density: Values) -> Values:
    """On a smooth curve through the points that never overshoots them. Past its ends it stays level, for searches.

    A fan's rise goes as the density of the gas that it moves.
    """
    rise = _curve(tuple(fan.flows), tuple(fan.pressures))(np.clip(flow, fan.flows[0], fan.flows[-1]))[()]
    return rise * gas_density / fan.density if fan.density else rise


@lru_cache(maxsize=8)
def _curve(flows: tuple[float, ...], pressures: tuple[float, ...]) -> Any:
    from scipy.interpolate import PchipInterpolator

    return PchipInterpolator(flows, pressures)


def duct_loss(fan: Fan | None, flow: Values) -> Values:
    return fan.duct_loss * (flow / fan.duct_flow) ** 2 if fan and fan.duct_flow else 0 * flow


def fan_power(case: Case, flow: float, pressure: Values) -> float:
    return float(flow * pressure / case.prices.fan_efficiency)


def overload(fan: Fan, train: Train, factor: Values = 1.0) -> Values:
    """What the cyclones and ducts need over what the fan gives: zero where they balance, and from −1 to 1."""
    stream = train.duty.stream
    needed = factor * train.pressure_drop + duct_loss(fan, stream.flow)
    given = fan_pressure(fan, stream.flow, stream.gas_density)
    return (needed - given) / (needed + given)


def _overload_at(fan: Fan, train: Train, flow: Values, factor: float = 1.0) -> Values:
    return overload(fan, train.under(train.duty.at_flow(flow)), factor)


def is_stable(fan: Fan, train: Train) -> Values:
    """Whether a balance holds: with a little more flow the losses must gain on the fan, and so push the flow back."""
    less, more = (_overload_at(fan, train, train.duty.stream.flow * step) for step in (1 - 1e-5, 1 + 1e-5))
    return more > less


def scan_flows(fan: Fan) -> Values:
    """Flows along the curve, close enough to tell its crossings apart."""
    flows = np.unique(np.linspace(fan.flows[:-1], fan.flows[1:], _SCAN_STEPS + 1))
    return np.unique(np.maximum(flows, fan.flows[-1] / 1000))


def stable_flows(fan: Fan, train: Train, factor: float = 1.0) -> list[float]:
    """Every stable balance on the curve, lowest first, with the cyclones' pressure drop times `factor`."""
    flows = scan_flows(fan)
    with np.errstate(all="ignore"):  # the far end of the curve may be more than the cyclones can pass
        over = _overload_at(fan, train, flows, factor)
        rising = np.flatnonzero((over[:-1] < 0) & (over[1:] >= 0))
        if not len(rising):
            return []
        return find_root(lambda x: _overload_at(fan, train, x, factor), flows[rising], flows[rising + 1]).tolist()


def fan_warnings(fan: Fan, train: Train) -> Iterator[Sentence]:
    """For a train that is at the fan's operating point."""
    flow, density = float(train.duty.stream.flow), float(train.duty.stream.gas_density)
    beyond = [point for point in fan.flows if point > flow * (1 + 1e-9)]
    rises = fan_pressure(fan, np.array([flow, *beyond]), density)  # the curve has its peaks at its points
    if rises.max() > rises[0] * (1 + 1e-9):
        text = (
            "The fan runs at {flow:.3g m³/s}, left of its curve's peak at {peak:.3g m³/s}, where it may stall or "
            "surge. Use a smaller fan, or larger or more cyclones."
        )
        yield warn("fan_stall", text, flow=flow, peak=beyond[rises.argmax() - 1])
    if others := [other for other in stable_flows(fan, train) if abs(other / flow - 1) > 1e-4]:
        text = "The fan is also stable at {flows:.3g m³/s}, and the flow may jump there."
        yield warn("fan_other_balance", text, flows=others)
    if fan.density is None and abs(density / CATALOG_DENSITY - 1) > _NOTABLE_DENSITY:
        effect = "would balance off its points"
        if scaled := stable_flows(replace(fan, density=CATALOG_DENSITY), train):
            effect = Sentence("would give {scaled:.3g m³/s}, not {flow:.3g m³/s}", scaled=scaled[0], flow=flow)
        text = (
            "The fan's curve has no density, so it is taken as drawn for this gas, at {density:.3g kg/m³}. A catalog "
            "curve, for air at {air:g kg/m³}, {effect}. Give the curve's density."
        )
        yield warn("fan_density", text, density=density, air=CATALOG_DENSITY, effect=effect)


def check_on_curve(fan: Fan, flow: float) -> None:
    low, high = fan.flows[0], fan.flows[-1]
    if not low * (1 - 1e-9) <= flow <= high * (1 + 1e-9):
        side, end = ("below its first", low) if flow < low else ("above its last", high)
        cause = f"The fan and the cyclones would balance off the fan's curve, {side} point, {end:.4g} m³/s."
        raise InputError("fan.flows", f"{cause} Add a point on that side, or change the fan or the cyclones.")


def balance(fan: Fan, train: Train) -> FanBalance:
    """For a train that is at the fan's operating point."""
    flow, density = float(train.duty.stream.flow), train.duty.stream.gas_density
    flows = np.linspace(max(fan.flows[0], fan.flows[-1] / 1000), fan.flows[-1], _PLOT_POINTS)
    with np.errstate(all="ignore"):  # the far end of the curve may be more than the cyclones can pass
        system = train.under(train.duty.at_flow(flows)).pressure_drop + duct_loss(fan, flows)
    flows, system = flows[np.isfinite(system)], system[np.isfinite(system)]
    likely = replace(train, duty=likely_duty(train.duty))  # it is only rated at other flows
    most, least = (stable_flows(fan, likely, factor) for factor in PRESSURE_DROP_FACTORS)
    return FanBalance(
        flow_m3_s=flow,
        fan_pressure_pa=float(fan_pressure(fan, flow, density)),
        duct_loss_pa=float(duct_loss(fan, flow)),
        likely_flow_m3_s=(least[0], most[-1]) if least and most else None,
        flows_m3_s=tuple(flows.tolist()),
        fan_pressures_pa=tuple(fan_pressure(fan, flows, density).round(3).tolist()),
        system_pressures_pa=tuple(system.round(3).tolist()),
    )


def fan_problems(fan: Fan) -> list[Problem]:
    flows, pressures = np.array(fan.flows, dtype=float), np.array(fan.pressures, dtype=float)
    problems = range_problems(fan)
    if fan.duct_loss and fan.duct_flow is None:
        problems.append(Problem("duct_flow", "Give the flow at which the ducts lose that pressure."))
    if not 2 <= len(flows) <= MAX_POINTS:
        problems.append(Problem("flows", f"A fan's curve needs from 2 to {MAX_POINTS} points."))
    elif not (flows[0] >= 0 and 1e-7 <= flows[-1] <= 1e5 and (np.diff(flows) > 1e-9 * flows[-1]).all()):
        problems.append(Problem("flows", "Flows must rise from point to point, between 0 and 100,000 m³/s."))
    elif len(pressures) != len(flows):
        problems.append(Problem("pressures", f"{len(flows)} flows need as many pressures, not {len(pressures)}."))
    elif not ((pressures >= 0) & (pressures <= 1e6)).all() or not pressures.any():
        problems.append(Problem("pressures", "Each pressure must be from 0 to 1000 kPa, and one must be above zero."))
    if not problems and fan.duct_loss and fan.duct_flow and not 0.02 <= fan.duct_flow / flows[-1] <= 10:
        cause = f"{fan.duct_flow:.4g} m³/s is far from the fan's curve, which ends at {flows[-1]:.4g} m³/s."
        problems.append(Problem("duct_flow", f"{cause} Check its unit."))
    return problems
