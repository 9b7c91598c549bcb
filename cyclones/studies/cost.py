"""Fan power, energy cost and a study-grade purchase cost. Money is in US dollars."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cyclones.calculation.layout import diameter_for_velocity
from cyclones.case import Case, Prices
from cyclones.geometry import STAIRMAND, Geometry
from cyclones.numerics.arrays import Values
from cyclones.result import Result

_CUBIC_FOOT_A_MINUTE = 0.3048**3 / 60
BASE_INDEX = 567.0  # the CEPCI that the correlation was stated at
PRICED_FLOWS = (200 * _CUBIC_FOOT_A_MINUTE, 100_000 * _CUBIC_FOOT_A_MINUTE)  # m³/s through one cyclone
PRICED_VELOCITY = 18.0
_STAIRMAND_PLATE = STAIRMAND.scaled(1.0).plate_area


def purchase_cost(flow: Values, cost_index: float = BASE_INDEX) -> Values:
    """One carbon-steel cyclone for an actual flow in m³/s, after Seider et al. NaN outside `PRICED_FLOWS`."""
    x = np.log(flow / _CUBIC_FOOT_A_MINUTE)
    inside = (flow >= PRICED_FLOWS[0] * (1 - 1e-9)) & (flow <= PRICED_FLOWS[1] * (1 + 1e-9))
    return np.where(inside, np.exp(9.3485 - 0.7892 * x + 0.08487 * x**2) * cost_index / BASE_INDEX, np.nan)[()]


def steel_factor(geometry: Geometry, flow: Values) -> Values:
    """Ours: a cyclone's plate over that of a Stairmand at 18 m/s on the same flow, which Seider's figure is for."""
    return geometry.plate_area / (_STAIRMAND_PLATE * diameter_for_velocity(STAIRMAND, flow, PRICED_VELOCITY) ** 2)


class Costs(NamedTuple):
    fan_power: Values
    yearly_energy: Values
    purchase: Values
    yearly: Values


def costs(prices: Prices, flow: Values, pressure_drop: Values, stages: Iterable[tuple[Values, ...]]) -> Costs:
    """For arrays of trains. Each stage is its flow through one cyclone, its number in parallel and its Geometry.

    A stage with no Geometry is priced as Seider's own.
    """
    power = flow * pressure_drop / prices.fan_efficiency
    energy = power / 1000 * prices.hours_per_year * prices.electricity_per_kwh
    purchase = sum(
        parallel * purchase_cost(each, prices.cost_index) * (steel_factor(geometry[0], each) if geometry else 1)
        for each, parallel, *geometry in stages
    )
    return Costs(power, energy, purchase, energy + prices.capital_charge * purchase)


@dataclass(frozen=True)
class Estimate:
    """The costs of one design at its normal flow. Outside the correlation's range there is no purchase cost."""

    fan_power_w: float
    yearly_energy_cost: float
    purchase_cost: float | None
    yearly_cost: float | None  # the energy, and the capital charge on the purchase
    notes: tuple[str, ...]


def estimate(case: Case, result: Result) -> Estimate:
    stages = [(stage.flow_per_cyclone_m3_s, stage.parallel, stage.dimensions_m) for stage in result.stages]
    driven = result.pressure_drop_pa + (result.fan.duct_loss_pa if result.fan else 0.0)
    power, energy, purchase, yearly = map(float, costs(case.prices, result.flow_m3_s, driven, stages))
    if np.isnan(purchase):
        low, high = PRICED_FLOWS
        flow = next(flow for flow, *_ in stages if np.isnan(purchase_cost(flow)))
        note = (
            f"No purchase cost is given: the correlation covers {low:.3g} to {high:.3g} m³/s (200 to 100,000 ft³/min) "
            f"through one cyclone, and this design has {flow:.3g} m³/s."
        )
        return Estimate(power, energy, None, None, (note,))
    material = case.mechanical.material
    other = material.casefold() != "carbon steel"
    notes = (f"The purchase cost is for carbon steel, not for {material}.",) if other else ()
    return Estimate(power, energy, purchase, yearly, notes)
