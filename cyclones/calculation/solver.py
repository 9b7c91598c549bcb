"""Find the flow, the diameter or both from the targets, for any model and arrangement, with no first guess.

The whole range is scanned for changes of sign, and each bracket is then closed. With two unknowns the inlet velocity,
the pressure drop or the fan fixes the flow at each diameter, and the same search runs over the diameter.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from cyclones.calculation.fan import check_on_curve, is_stable, overload, scan_flows
from cyclones.calculation.layout import MAX_DIAMETER, MIN_DIAMETER, diameter_for_velocity, is_unknown, lay_out, rounded
from cyclones.case import Case, Fan, Stage
from cyclones.errors import InputError
from cyclones.numerics.arrays import Values
from cyclones.numerics.roots import find_root
from cyclones.sentences import Sentence, warn
from cyclones.train import Duty, Train

SLOWEST, FASTEST = 0.1, 150.0  # m/s at the inlet
_SCAN_POINTS = 64
_REFINEMENTS = 3
_HIT = 1e-7  # a bracket that closes on a larger miss holds a jump in the model, not a root


@dataclass(frozen=True)
class Solution:
    flow: float
    diameter: float | None  # of the stages that had none
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Goal:
    field: str
    target: float
    measure: Callable[[Train], Values]
    miss: Callable[[Train], Values]  # zero at the target
    unit: str
    scale: float

    def show(self, value: float) -> str:
        return f"{float(f'{value * self.scale:.5g}'):g} {self.unit}"


def _goals(case: Case) -> list[_Goal]:
    """The search runs on the first. Of two, the second fixes the flow at each diameter."""
    targets, fan, goals = case.targets, case.fan, []
    if (efficiency := targets.efficiency) is not None:

        def measure(train: Train) -> Values:
            return train.efficiency if targets.at_size is None else train.grade_efficiency(targets.at_size)

        goals.append(_Goal("efficiency", efficiency, measure, lambda t: measure(t) - efficiency, "%", 100))
    if (size := targets.cut_size) is not None:
        goals.append(
            _Goal("cut_size", size, lambda t: t.cut_size, lambda t: t.vortex_efficiency(size) - 0.5, "µm", 1e6)
        )
    if fan is not None:
        goals.append(_Goal("fan", 0.0, partial(overload, fan), partial(overload, fan), "", 1))
    if targets.pressure_drop is not None:
        goals.append(_in_proportion("pressure_drop", targets.pressure_drop, lambda t: t.pressure_drop, "Pa"))
    if targets.inlet_velocity is not None:
        goals.append(
            _in_proportion("inlet_velocity", targets.inlet_velocity, lambda t: t.stages[0].inlet_velocity, "m/s")
        )
    return goals


def _in_proportion(field: str, target: float, measure: Callable[[Train], Values], unit: str) -> _Goal:
    return _Goal(field, target, measure, lambda train: np.log(measure(train) / target), unit, 1)


class _Search:
    """The trains that meet everything but the goal, as a function of x: the log of the flow or of the diameter."""

    def __init__(self, case: Case, duty: Duty) -> None:
        self.case, self.duty = case, duty
        self.stages = [_as_built(stage, case.mechanical.rounding) for stage in case.stages]
        self.unknown_stage = next(filter(is_unknown, case.stages), None)
        self.goals = _goals(case)

    def span(self) -> tuple[float, float]:
        stage = self.unknown_stage
        if stage is None:
            return self._log_flows(None)
        if self.case.flow is None:
            return np.log(MIN_DIAMETER), np.log(MAX_DIAMETER)
        ends = diameter_for_velocity(
            stage.ratios, self.case.flow / stage.parallel, np.array([FASTEST, SLOWEST]), stage.inlet
        )
        low, high = np.log(np.clip(ends, MIN_DIAMETER, MAX_DIAMETER))
        if low == high:
            cause = f"No diameter from {MIN_DIAMETER:g} to {MAX_DIAMETER:g} m suits this flow in each cyclone."
            raise InputError(f"stages[{self.case.stages.index(stage)}].parallel", cause)
        return low, high

    def values(self, x: Values) -> tuple[Values, Values]:
        """The flow and the unknown diameter."""
        if self.unknown_stage is None:
            return np.exp(x), None
        diameter = np.exp(x)
        return self._flow_at(diameter) if self.case.flow is None else self.case.flow, diameter

    def train(self, x: Values) -> Train:
        return self._train(*self.values(x))

    def _train(self, flow: Values, diameter: Values) -> Train:
        return lay_out(self.duty.at_flow(flow), self.stages, diameter)

    def _log_flows(self, diameter: Values) -> tuple[Values, Values]:
        area = self.inlet_area(diameter)
        return np.log(SLOWEST * area), np.log(FASTEST * area)

    def inlet_area(self, diameter: Values) -> Values:
        return self.stages[0].geometry(diameter).inlet_area * self.stages[0].parallel

    def _flow_at(self, diameter: Values) -> Values:
        if (velocity := self.case.targets.inlet_velocity) is not None:
            return velocity * self.inlet_area(diameter) + 0 * diameter

        def miss(log_flow: Values) -> Values:
            over = self.goals[1].miss(self._train(np.exp(log_flow), diameter))
            # A train that runs out of pressure has no pressure drop, but is surely past the target.
            return np.where(np.isnan(over), 10.0, over)

        low, high, _ = np.broadcast_arrays(*self._log_flows(diameter), diameter)
        log_flow = find_root(miss, low, high, tolerance=1e-13)
        return np.where(np.abs(miss(log_flow)) < _HIT, np.exp(log_flow), np.nan)


def _as_built(stage: Stage, rounding: float) -> Stage:
    """A stage of known size is rounded before the solve, so that the target is hit by what gets built."""
    if stage.diameter is None or not rounding:
        return stage
    geometry = rounded(stage.geometry(), rounding)
    return replace(stage, ratios=geometry.ratios, diameter=geometry.diameter)


def subsonic(train: Train) -> Values:
    result = np.True_
    for stage in train.stages:
        result = result & (np.maximum(stage.inlet_velocity, stage.outlet_velocity) < stage.stream.sound_speed)
    return result


def _where_possible(train: Train, values: Values) -> Values:
    return np.where(subsonic(train) & np.isfinite(train.pressure_drop), values, np.nan)


def solve(case: Case, duty: Duty) -> Solution:
    """Solve a valid case. Of several answers it gives the one with the most usual inlet velocity, and says so."""
    search = _Search(case, duty)
    if case.flow is not None and search.unknown_stage is None:
        return Solution(case.flow, None)
    goal = search.goals[0]
    with np.errstate(all="ignore"):  # the far ends of the scan are absurd designs, and are struck out
        grid, roots = _roots(search, goal)
        if not len(roots):
            raise _unreachable(search, goal, grid)
        if case.fan:
            roots = _where_fan_settles(search, case.fan, roots)
        flows, diameters = search.values(roots)
        velocities = (
            search.train(roots).stages[case.stages.index(search.unknown_stage or case.stages[0])].inlet_velocity
        )
    usual = (case.limits.min_inlet_velocity + case.limits.max_inlet_velocity) / 2
    best = int(np.argmin(np.abs(np.log(velocities / usual))))
    unknown, unit = ("flow", "m³/s") if diameters is None else ("diameter", "m")
    others = [Sentence("{x:.4g {unit}}", x=x, unit=unit) for x in np.exp(np.delete(roots, best))[:3]]
    text = "The target is also met at a {unknown} of {others}. This answer has the more usual inlet velocity."
    note = warn("other_solution", text, severity="note", unknown=unknown, others=others)
    flow = float(np.broadcast_to(flows, roots.shape)[best])
    if case.fan:
        check_on_curve(case.fan, flow)
    return Solution(flow, None if diameters is None else float(diameters[best]), (note,) if others else ())


def _where_fan_settles(search: _Search, fan: Fan, roots: Values) -> Values:
    """The stable balances, on the curve if any is. A fan that starts from rest stays at the lowest flow."""
    roots = roots[is_stable(fan, search.train(roots))]
    if not len(roots):
        cause = "The fan would meet this target only where its curve rises faster than the losses, and cannot settle."
        raise InputError("fan.pressures", f"{cause} Change the target or the fan.")
    flows = search.values(roots)[0]
    if (on_curve := (fan.flows[0] <= flows) & (flows <= fan.flows[-1])).any():
        roots = roots[on_curve]
    return roots[:1] if search.unknown_stage is None else roots


def _roots(search: _Search, goal: _Goal) -> tuple[Values, Values]:
    def miss(x: Values) -> Values:
        train = search.train(x)
        return _where_possible(train, goal.miss(train))

    grid = np.linspace(*search.span(), _SCAN_POINTS)
    if search.case.fan and search.unknown_stage is None:
        grid = np.union1d(grid, np.clip(np.log(scan_flows(search.case.fan)), grid[0], grid[-1]))
    for _ in range(_REFINEMENTS + 1):
        misses = miss(grid)
        if _level(misses):
            break
        starts = np.flatnonzero((misses[:-1] * misses[1:] < 0) | (misses[:-1] == 0))
        if len(starts):
            roots = find_root(miss, grid[starts], grid[starts + 1])
            return grid, roots[np.abs(miss(roots)) < _HIT]
        if np.isnan(misses).all():
            break
        # A root can still hide beside the closest point, or just before the models lose their meaning.
        closest = int(np.nanargmin(np.abs(misses)))
        gaps = {*np.flatnonzero(np.diff(np.isnan(misses))), closest - 1, closest} & set(range(len(grid) - 1))
        grid = np.union1d(grid, np.concatenate([np.linspace(grid[i], grid[i + 1], 10) for i in gaps]))
    return grid, np.array([])


def _level(values: Values) -> bool:
    """Whether the unknown makes no difference, so that any root would be one of rounding errors."""
    known = values[np.isfinite(values)]
    return len(known) > 8 and bool(np.ptp(known) <= 1e-12 * max(np.abs(known).max(), 1))


def _unreachable(search: _Search, goal: _Goal, grid: Values) -> InputError:
    train = search.train(grid)
    reached = _where_possible(train, goal.measure(train))
    both = search.case.flow is None and search.unknown_stage is not None
    if np.isnan(reached).all():
        return _why_nothing_works(search, both)
    low, high = np.nanmin(reached), np.nanmax(reached)
    varied = "flow" if search.unknown_stage is None else "diameter"
    held = f"At this {search.goals[1].field.replace('_', ' ')}, c" if both else "C"
    if goal.field == "fan":
        cause = f"{held}hanging the {varied} finds no balance: the fan is too {'weak' if low > 0 else 'strong'}."
        return InputError("fan.pressures", f"{cause} Check the curve's units, or change the cyclones.")
    if both and goal.field == "pressure_drop" and _level(reached):
        cause = f"At this inlet velocity the pressure drop is {goal.show(low)} whatever the diameter, so the two fix "
        return InputError(
            "targets.pressure_drop", f"{cause}no size. Give the flow, a cut size or an efficiency instead."
        )
    cause = f"{goal.show(goal.target)} cannot be reached. "
    if low < goal.target < high:
        cause += f"The model jumps over it as the {varied} changes; try a value a little to either side. "
    cause += f"{held}hanging the {varied} reaches {goal.show(low)} to "
    cause += f"{goal.show(high)}, with inlet velocities from {SLOWEST:g} to {FASTEST:g} m/s. "
    return InputError(f"targets.{goal.field}", cause + "Change the target, the shape, the count or the stages.")


def _why_nothing_works(search: _Search, both: bool) -> InputError:
    """Rate one ordinary design, so that a model with no meaning for this shape gives its own reason."""
    case, stage = search.case, search.unknown_stage
    diameter = None if stage is None else 1.0
    if stage is not None and case.flow is not None:
        diameter = diameter_for_velocity(stage.ratios, case.flow / stage.parallel, 15.0, stage.inlet)
    area = search.inlet_area(diameter)
    train = lay_out(search.duty.at_flow(case.flow or 15.0 * area), search.stages, diameter)
    _ = train.efficiency, train.pressure_drop
    if not both:
        return InputError("flow", "No design in the solver's range carries this flow below the speed of sound.")
    if (holder := search.goals[1]).field == "inlet_velocity":
        return InputError("targets.inlet_velocity", "At this velocity the gas cannot get through the cyclones.")
    if holder.field == "fan":
        return InputError("fan.pressures", "The fan balances no cyclone of this shape. Check the curve's units.")
    flows = np.geomspace(SLOWEST, FASTEST, 4 * _SCAN_POINTS) * area
    train = lay_out(search.duty.at_flow(flows), search.stages, diameter)
    drops = _where_possible(train, train.pressure_drop)
    reach = (
        f" It runs from about {np.nanmin(drops):.2g} to {np.nanmax(drops):.0f} Pa" if np.isfinite(drops).any() else ""
    )
    velocities = f" with inlet velocities from {SLOWEST:g} to {FASTEST:g} m/s." if reach else ""
    return InputError(
        "targets.pressure_drop", f"{case.targets.pressure_drop:g} Pa cannot be reached.{reach}{velocities}"
    )
