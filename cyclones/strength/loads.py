"""The pressure and the vacuum that each stage must hold: gauge, both positive, in Pa. A train may be of arrays."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cyclones.accuracy.likely_range import PRESSURE_DROP_FACTORS
from cyclones.calculation.start_up import cold_gas
from cyclones.case import Case
from cyclones.errors import NoMeaning
from cyclones.numerics.arrays import Values
from cyclones.result import Result
from cyclones.stream import atmosphere
from cyclones.train import RatedStage, Train

VESSEL_PRESSURE = 50e3  # above this the EU's Pressure Equipment Directive applies; ASME VIII starts at 103 kPa


class Load(NamedTuple):
    pressure: Values
    vacuum: Values


class Loads(NamedTuple):
    running: Load  # at the normal flow, as predicted
    worst: Load  # that the duty and the fan can bring about
    design: Load  # the worst, or what the user states, but never less than the running load


def stage_loads(case: Case, train: Train) -> list[Loads]:
    """For a train at its normal flow. With the flow stopped, the inlet's pressure reaches every stage."""
    outside = atmosphere(case.gas.altitude or 0.0)
    gauge, stated = round(case.gas.pressure - outside, 6), case.mechanical
    fan, found = _shut_off(case, gauge, train.pressure_drop), []
    pressure = max(0.0, gauge)
    drop = worst_drop = 0.0
    for stage in train.stages:
        drop, worst_drop = drop + stage.whole_pressure_drop, worst_drop + _worst_drop(case, train, stage)
        running = Load(pressure, np.maximum(drop - gauge, 0.0))
        vacuum = np.minimum(np.maximum(worst_drop - gauge, fan.vacuum), outside)
        worst = Load(max(pressure, fan.pressure), vacuum)
        design = Load(
            worst.pressure if stated.design_pressure is None else max(stated.design_pressure, running.pressure),
            worst.vacuum if stated.design_vacuum is None else np.maximum(stated.design_vacuum, running.vacuum),
        )
        found.append(Loads(running, worst, design))
    return found


def keep_shut_off(case: Case, result: Result) -> Case:
    """With its design loads stated, for a study that runs with no fan: the plate must still hold what that can do."""
    if not case.fan:
        return case
    found = [stage.strength for stage in result.stages if stage.strength]
    pressure, vacuum = max(one.design_pressure_pa for one in found), max(one.design_vacuum_pa for one in found)
    return replace(case, mechanical=replace(case.mechanical, design_pressure=pressure, design_vacuum=vacuum))


def _worst_drop(case: Case, train: Train, stage: RatedStage) -> Values:
    """The top of the likely range at the highest flow, or the drop at start-up, on clean and cold gas."""
    flow = train.duty.stream.flow
    peak = np.maximum((case.operating.max_flow or flow) / flow, 1.0)
    drop = PRESSURE_DROP_FACTORS[1] * stage.whole_pressure_drop * peak**2
    cold, stream = cold_gas(case.gas), stage.duty.stream.clean
    density = stream.gas_density * cold.density / case.gas.density
    stream = replace(stream, gas_density=density, viscosity=cold.viscosity, temperature=cold.temperature)
    with suppress(NoMeaning):
        duty = replace(stage.duty, stream=stream)
        cold_stage = RatedStage(duty, stage.geometry, stage.parallel, bank=stage.bank, duct=stage.duct)
        drop = np.fmax(drop, cold_stage.whole_pressure_drop)
    return drop


def _shut_off(case: Case, gauge: float, drop: Values) -> Load:
    """The fan against a closed damper, on cold gas.

    It may pull if the outlet is under suction, and push if the inlet is not. A pressure that it cannot cause is added.
    """
    if not (fan := case.fan):
        return Load(0.0, 0.0)
    rise = max(fan.pressures) * cold_gas(case.gas).density / (fan.density or case.gas.density)
    most = rise if abs(gauge) <= rise else rise + abs(gauge)
    return Load(most if gauge >= 0 else 0.0, np.where(gauge < drop, most, 0.0))
