"""A design's efficiency and pressure drop as one thing changes and all else stays."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from cyclones.calculation.layout import lay_out
from cyclones.calculation.start_up import heated
from cyclones.case import Case, Gas
from cyclones.errors import InputError, not_positive, refuse
from cyclones.geometry import RATIO_NAMES, Geometry
from cyclones.numerics.arrays import Values
from cyclones.studies.search_tools import works
from cyclones.studies.subject import need_sizes
from cyclones.train import Duty, Train

POINTS = 41
TEMPERATURES = ("temperature", "temperature_at_mass_flow")  # the first holds the actual flow and loading
DIMENSIONS = ("scale", "diameter", *RATIO_NAMES)  # "scale" is the diameter with the whole cyclone in proportion
VARIABLES = ("flow", *TEMPERATURES, "loading", *DIMENSIONS)


@dataclass(frozen=True, eq=False)
class Curve:
    """Arrays over `values`, NaN where the design cannot exist or work, or a model has no meaning."""

    variable: str
    present: float
    values: Values
    efficiency: Values
    cut_size: Values
    pressure_drop: Values
    normal_outlet_loading: Values
    in_range: Values  # of both models


def present_value(case: Case, variable: str, stage: int = 1) -> float:
    """For a case from `design.as_built`."""
    if variable not in VARIABLES:
        raise InputError("variable", f"Must be one of {', '.join(VARIABLES)}.")
    if not 1 <= stage <= len(case.stages):
        raise InputError("stage", f"Must be from 1 to {len(case.stages)}.")
    if variable in DIMENSIONS:
        chosen = case.stages[stage - 1]
        return float(getattr(chosen.geometry(), "diameter" if variable == "scale" else variable))
    assert case.flow is not None
    return {"flow": case.flow, "loading": case.dust.loading}.get(variable, case.gas.temperature)


def usual_span(case: Case, variable: str, stage: int = 1) -> tuple[float, float]:
    value = present_value(case, variable, stage)
    if variable in TEMPERATURES:
        return max(value - 100, min(value, 293.15)), min(value + 200, 2500)
    if variable == "loading":
        return (value / 10, value * 10) if value else (1e-4, 0.1)
    if variable == "flow":
        return min(value / 2, case.operating.min_flow or value), max(value * 1.5, case.operating.max_flow or value)
    return 0.7 * value, 1.3 * value


def curve(
    case: Case, variable: str, low: float, high: float, stage: int = 1, gas_at: Callable[[float], Gas] | None = None
) -> Curve:
    """For a case from `design.as_built`. `gas_at` gives the gas at a temperature; the default is `heated`."""
    present = present_value(case, variable, stage)
    need_sizes(case)
    refuse(not_positive("low", low) + not_positive("high", high))
    if high <= low:
        raise InputError("high", "The end of the curve must be above its start.")
    values = (np.geomspace if variable == "loading" else np.linspace)(low, high, POINTS)
    duty = Duty.of(case)
    stages = list(lay_out(duty, case.stages).stages)
    # Every point carries its own flow, so that a model with no meaning strikes out points and raises nothing.
    stream = replace(duty.stream, flow=np.full(POINTS, case.flow))
    if variable in DIMENSIONS:
        stages[stage - 1] = replace(stages[stage - 1], geometry=_resize(stages[stage - 1].geometry, variable, values))
    elif variable in TEMPERATURES:
        gases = [gas_at(value) if gas_at else heated(case.gas, value) for value in values.tolist()]
        density, viscosity, compressibility = np.array([(g.density, g.viscosity, g.compressibility) for g in gases]).T
        stream = replace(stream, temperature=values, gas_density=density, viscosity=viscosity)
        duty = replace(duty, compressibility=compressibility)
        if variable == "temperature_at_mass_flow":
            expansion = case.gas.density / density
            stream = replace(stream, flow=stream.flow * expansion, loading=stream.loading / expansion)
    elif variable == "flow":
        stream = duty.at_flow(values).stream
    else:
        stream = replace(stream, loading=values)
    with np.errstate(all="ignore"):
        train = Train(duty, tuple(stages)).under(replace(duty, stream=stream))
        columns = np.array([train.efficiency, train.cut_size, train.pressure_drop, train.normal_outlet_loading])
        valid = works(train) & np.isfinite(columns.sum(axis=0))
        in_range = valid & train.in_range("efficiency") & train.in_range("pressure_drop")
    if not valid.any():
        raise InputError("low", "The design cannot exist or work anywhere on this span. Move it nearer the design.")
    efficiency, cut_size, pressure_drop, emission = np.where(valid, columns, np.nan)
    return Curve(variable, present, values, efficiency, cut_size, pressure_drop, emission, in_range)


def _resize(geometry: Geometry, variable: str, values: Values) -> Geometry:
    if variable == "scale":
        return geometry.ratios.scaled(values, geometry.inlet)
    if not geometry.inlet.traits.has_height and variable.startswith("inlet_"):  # both are the pipe's bore
        return replace(geometry, inlet_height=values, inlet_width=values)
    return replace(geometry, **{variable: values})
