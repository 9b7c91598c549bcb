"""An exhaustive grid of trains. It shares the engine's rating with the search, and nothing else."""

from dataclasses import replace
from itertools import product

import numpy as np

from cyclones.assessment.checks import all_checks
from cyclones.calculation.layout import lay_out, rounded
from cyclones.calculation.machine import Machine
from cyclones.case import Calibration
from cyclones.fittings.ductwork import BankLayout
from cyclones.train import Duty, Train

REPORTED_ONLY = {
    "inlet_above_lip",
    "inlet_clears_vortex_finder",
    "vortex_inside",
    "lip_in_barrel",
    "critical_size",
    "max_velocity_ratio",
}


def grid_best(
    case, shapes, stage_count, velocities, ranking="yearly_cost", margins=(1.25, 1.1), window=(15, 27), cautious=False
):
    """The best score of any train on the grid that meets the limits with the margins, inside the velocity window."""
    duty, best = Duty.of(case), np.inf
    worse = replace(duty, calibration=Calibration(cut_size_factor=margins[0], pressure_drop_factor=margins[1]))
    worse = replace(worse, inlet_credit=float(margins[0] == 1))
    if cautious:
        worse = replace(worse, loading_credit=0.0, flattening=1.0)
    speeds = np.geomspace(window[0] * 0.98, window[1], velocities)
    counts = range(1, min(case.limits.max_parallel, 16) + 1)
    paired = [count for count in counts if count in range(4, 17, 2)]
    layouts = {"row": [count for count in counts if count not in paired], "two-rows": paired}
    for chosen in product(product(shapes, filter(layouts.get, layouts)), repeat=stage_count):
        train, meets = Train(duty), True
        for index, (shape, layout) in enumerate(chosen):
            count, speed = (axis.ravel() for axis in np.meshgrid(layouts[layout], speeds))
            axes = [-1 if axis == index else 1 for axis in range(stage_count)]
            diameter = np.sqrt(case.flow / count / speed / shape.ratios.scaled(1.0, shape.inlet).inlet_area)
            if step := case.mechanical.rounding:
                diameter = np.round(diameter / step) * step
            geometry = shape.ratios.scaled(diameter.reshape(axes), shape.inlet)
            train = train.then(rounded(geometry, step), count.reshape(axes), BankLayout(layout))
        for stage in train.stages:
            meets = meets & (stage.inlet_velocity >= window[0]) & (stage.inlet_velocity <= window[1] + 1e-9)
        for flow in filter(None, (case.flow, case.operating.min_flow, case.operating.max_flow)):
            for check in all_checks(train.under(worse.at_flow(flow)), case.limits, case):
                meets = meets & (check.passed | (check.key in REPORTED_ONLY))
        if np.any(meets):
            best = min(best, np.where(meets, train_score(case, train, ranking), np.inf).min())
    return best


def train_score(case, train, ranking):
    if ranking == "pressure_drop":
        return train.pressure_drop
    if ranking == "efficiency":
        return 1 - train.efficiency
    if ranking == "count":
        return sum(stage.parallel for stage in train.stages)
    machine = Machine(case, train)
    if ranking == "height":
        return np.max(np.broadcast_arrays(*machine.heights), axis=0)
    prices, purchase = case.prices, 0
    for stage, body, bank in zip(train.stages, machine.plates, machine.bank_steel, strict=True):
        log_flow = np.log(stage.stream.flow * 2118.88)
        # A Stairmand has 11.5285 D² of roof, barrel, vortex finder and cone, and takes 1.8 D² m³/s at 18 m/s.
        area = stage.geometry.plate_area * body.thickness + bank / 7850 / stage.parallel
        steel = area / body.choose_usual_plate(stage.geometry.diameter) / (11.5285 * stage.stream.flow / 1.8)
        purchase = purchase + stage.parallel * steel * np.exp(9.3485 - 0.7892 * log_flow + 0.08487 * log_flow**2)
    purchase = purchase * prices.cost_index / 567
    kilowatt_hours = case.flow * train.pressure_drop / prices.fan_efficiency / 1000 * prices.hours_per_year
    yearly = kilowatt_hours * prices.electricity_per_kwh + prices.capital_charge * purchase
    return yearly if ranking == "yearly_cost" else purchase


def case_score(case, ranking):
    return train_score(case, lay_out(Duty.of(case), case.stages, rounding=case.mechanical.rounding), ranking)
