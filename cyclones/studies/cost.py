"""Fan power, energy cost and a study-grade purchase cost. Money is in US dollars."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from cyclones.calculation.layout import diameter_for_velocity
from cyclones.case import Case, Prices
from cyclones.fittings.mechanical import Mechanical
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


def plate_factor(mechanical: Mechanical, diameter: Values, thickness: Values) -> Values:
    """Ours: the price goes up with plate thicker than is usual for the size. Thinner plate saves no labour."""
    if thickness is None:
        return 1.0
    return np.maximum(thickness / replace(mechanical, corrosion_allowance=0.0).choose_usual_plate(diameter), 1.0)


def bank_factor(mechanical: Mechanical, geometry: Geometry, count: Values, mass: Values) -> Values:
    """Ours: what a bank's `mass` of steel adds to the plate factor. It is priced by weight, as its cyclones are."""
    usual = replace(mechanical, corrosion_allowance=0.0).choose_usual_plate(geometry.diameter)
    return mass / (count * geometry.plate_area * usual * mechanical.material_density)


class Costs(NamedTuple):
    fan_power: Values
    yearly_energy: Values
    purchase: Values
    yearly: Values


def costs(prices: Prices, flow: Values, pressure_drop: Values, stages: Iterable[tuple[Values, ...]]) -> Costs:
    """For arrays of trains. Each stage is its flow through one cyclone, its number in parallel, its Geometry and its
    `plate_factor`, with any `bank_factor` added. A stage with neither of the last two is priced as Seider's own.
    """
    power = flow * pressure_drop / prices.fan_efficiency
    energy = power / 1000 * prices.hours_per_year * prices.electricity_per_kwh
    purchase = sum(_price_stage(prices, *stage) for stage in stages)
    return Costs(power, energy, purchase, energy + prices.capital_charge * purchase)


def _price_stage(
    prices: Prices, flow: Values, parallel: Values, geometry: Geometry | None = None, plate: Values = 1.0
) -> Values:
    return parallel * purchase_cost(flow, prices.cost_index) * (steel_factor(geometry, flow) if geometry else 1) * plate


@dataclass(frozen=True)
class Estimate:
    """The costs of one design at its normal flow. Outside the correlation's range there is no purchase cost."""

    fan_power_w: float
    yearly_energy_cost: float
    purchase_cost: float | None
    yearly_cost: float | None  # the energy, and the capital charge on the purchase
    notes: tuple[str, ...]


def estimate(case: Case, result: Result) -> Estimate:
    stages = []
    for stage in result.stages:
        plate = plate_factor(case.mechanical, stage.diameter_m, stage.plate_thickness_m)
        if stage.bank:
            plate += bank_factor(case.mechanical, stage.dimensions_m, stage.parallel, stage.bank.priced_mass_kg)
        stages.append((stage.flow_per_cyclone_m3_s, stage.parallel, stage.dimensions_m, plate))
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
    notes: tuple[str, ...] = (f"The purchase cost is for carbon steel, not for {material}.",) if other else ()
    if any(notice.code == "pressure_vessel" for notice in result.notices):
        notes += ("The purchase cost is for plain plate work. A pressure vessel costs much more.",)
    return Estimate(power, energy, purchase, yearly, notes)
