"""Everything that makes a Case unusable, found before any model runs."""

from cyclones.calculation.fan import fan_problems
from cyclones.calculation.inputs import efficiency_problems as efficiency_problems
from cyclones.calculation.inputs import range_problems
from cyclones.calculation.layout import MAX_DIAMETER, MIN_DIAMETER, is_unknown
from cyclones.case import (
    INPUTS,
    MAX_ALTITUDE,
    MAX_FLOW,
    MAX_GAS_DENSITY,
    MAX_GAS_VISCOSITY,
    MAX_PARALLEL,
    MAX_STAGES,
    MIN_ALTITUDE,
    MIN_FLOW,
    Case,
    Dust,
    Gas,
    Limits,
    Stage,
    Targets,
)
from cyclones.errors import Problem, outside, refuse
from cyclones.inlet import SLOT
from cyclones.models.registry import model_problems

MAX_MASS_LOADING = 50.0  # kg/kg
MAX_CALIBRATION_FACTOR = 10.0


def validate(case: Case) -> None:
    """Refuse a case that cannot be rated or solved, with all its problems at once."""
    stages = _stage_problems(case.stages) or _shared_hopper_problems(case)
    refuse(duty_problems(case) + stages + ([] if stages and not case.stages else _specification_problems(case)))


def duty_problems(case: Case) -> list[Problem]:
    """The problems of everything but the cyclones and the targets."""
    gas, dust = _under("gas", gas_problems(case.gas)), case.dust
    return [
        *gas,
        *outside("flow", case.flow, MIN_FLOW, MAX_FLOW, "m³/s"),
        *_under("dust", _dust_problems(case.dust, None if gas else case.gas)),
        *_rate_problems(case),
        *model_problems(case.models),
        *_calibration_problems(case),
        *_under("limits", _limit_problems(case.limits)),
        *operating_problems(case, case.flow),
        *_under("mechanical", case.mechanical.problems()),
        *_under("prices", range_problems(case.prices)),
        *_under("mechanical", case.mechanical.dust_problems(dust.density, dust.loading, dust.sizes is not None)),
        *_under("mechanical", _dipleg_problems(case)),
        *_under("fan", fan_problems(case.fan) if case.fan else []),
    ]


def _rate_problems(case: Case) -> list[Problem]:
    if case.dust.constant_rate and case.flow is None:
        return [Problem("dust.loading", "A dust mass flow needs the gas flow, which is the unknown here.")]
    return []


def _under(parent: str, problems: list[Problem]) -> list[Problem]:
    return [Problem(f"{parent}.{field}", cause) for field, cause in problems]


def state_problems(temperature: float, pressure: float) -> list[Problem]:
    state = {"temperature": temperature, "pressure": pressure}
    return [problem for key, value in state.items() for problem in INPUTS[f"gas.{key}"].problems(key, value)]


def _dipleg_problems(case: Case) -> list[Problem]:
    plate, cause = case.mechanical, ""
    if plate.dipleg_density is None:
        cause = "A dipleg needs this, besides its back pressure." if plate.dipleg_back_pressure else ""
    elif plate.hopper_hours is not None:
        cause = "The dust leaves by a hopper or by a dipleg. Leave one out."
    elif plate.dipleg_density > case.dust.density > 0:
        cause = f"Must not be above the particles' own density, {case.dust.density:.4g} kg/m³."
    return [Problem("dipleg_density", cause)] if cause else []


def gas_problems(gas: Gas) -> list[Problem]:
    causes = dict(range_problems(gas) + outside("water_fraction", gas.water_fraction, 0, 1))
    causes.update(outside("altitude", gas.altitude, MIN_ALTITUDE, MAX_ALTITUDE, "m"))
    causes.update(_under("hazards", gas.hazards.problems() if gas.hazards else []))
    for key, high, unit in (("density", MAX_GAS_DENSITY, "kg/m³"), ("viscosity", MAX_GAS_VISCOSITY, "Pa·s")):
        if high < (value := getattr(gas, key)) < float("inf"):
            causes[key] = f"{value:.4g} {unit} is a liquid's. These models are for gases, up to {high:g} {unit}."
    return [Problem(*pair) for pair in causes.items()]


def _dust_problems(dust: Dust, gas: Gas | None) -> list[Problem]:
    problems = range_problems(dust) + outside("solid_up_to", dust.solid_up_to, 200, 5000, "K")
    if gas and 0 < dust.density <= gas.density:
        cause = f"The particles ({dust.density:.4g} kg/m³) must be denser than the gas ({gas.density:.4g} kg/m³)."
        problems = [Problem("density", cause), *(problem for problem in problems if problem.field != "density")]
    if dust.loading < 0:
        return [*problems, Problem("loading", "Must be zero or more.")]
    most = min(MAX_MASS_LOADING * gas.density, dust.density) if gas and not problems else 1e5
    return problems + outside("loading", dust.loading * 1000, 0, float(f"{most * 1000:.3g}"), "g/m³")


def _calibration_problems(case: Case) -> list[Problem]:
    if case.calibration is None:
        return []
    problems = []
    for name, role in (("pressure_drop_factor", "pressure_drop"), ("cut_size_factor", "efficiency")):
        factor, fitted_with = getattr(case.calibration, name), getattr(case.calibration, f"{role}_model")
        problems += outside(f"calibration.{name}", factor, 1 / MAX_CALIBRATION_FACTOR, MAX_CALIBRATION_FACTOR)
        if factor != 1 and fitted_with not in ("", getattr(case.models, role)):
            cause = f'The calibration was fitted with "{fitted_with}". Go back to it, calibrate again, or remove that.'
            problems.append(Problem(f"models.{role}", cause))
    return problems


def _limit_problems(limits: Limits) -> list[Problem]:
    problems = range_problems(limits)
    if (limits.min_efficiency_at_size is None) != (limits.at_size is None):
        missing = "at_size" if limits.at_size is None else "min_efficiency_at_size"
        problems.append(Problem(missing, "A limit at one particle size needs both the efficiency and the size."))
    if not problems and limits.min_inlet_velocity >= limits.max_inlet_velocity:
        cause = f"Must be above the lowest inlet velocity, {limits.min_inlet_velocity:.4g} m/s."
        problems.append(Problem("max_inlet_velocity", cause))
    return problems


def operating_problems(case: Case, flow: float | None) -> list[Problem]:
    """`flow` is the normal flow, which may be known only after a solve."""
    low, high = case.operating.min_flow, case.operating.max_flow
    problems = range_problems(case.operating)
    if not problems and flow is not None and flow > 0:
        if low is not None and low > flow * (1 + 1e-9):
            problems.append(Problem("min_flow", f"Must not be above the normal flow, {flow:.4g} m³/s."))
        if high is not None and high < flow * (1 - 1e-9):
            problems.append(Problem("max_flow", f"Must not be below the normal flow, {flow:.4g} m³/s."))
    return _under("operating", problems)


def _stage_problems(stages: tuple[Stage, ...]) -> list[Problem]:
    if not stages:
        return [Problem("stages", "There is no cyclone to calculate. Add a stage, or have the duty sized.")]
    if len(stages) > MAX_STAGES:
        return [Problem("stages", f"A design needs from 1 to {MAX_STAGES} stages, not {len(stages)}.")]
    problems = []
    for index, stage in enumerate(stages):
        own = _under("inlet", stage.inlet.problems())
        shape = stage.ratios.problems(SLOT if own else stage.inlet)
        own += _under("dimensions" if stage.by_dimensions else "ratios", shape)
        own += outside("diameter", stage.diameter, MIN_DIAMETER, MAX_DIAMETER, "m")
        own += outside("parallel", stage.parallel, 1, MAX_PARALLEL) or (
            [Problem("parallel", "Must be a whole number.")] if stage.parallel % 1 else []
        )
        if stage.bank and not own:
            own += _under("bank", stage.bank.problems(stage.parallel, stage.inlet))
        if stage.duct:
            first = [Problem("duct", "This is the duct from the stage before, and the first stage has none.")]
            own += _under("duct", range_problems(stage.duct)) if index else first
        if stage.match_outlet_velocity and index == 0:
            own.append(Problem("match_outlet_velocity", "The first stage has no stage before it to match."))
        elif stage.match_outlet_velocity and stage.diameter is not None:
            own.append(Problem("diameter", "Leave it out: matching the previous outlet velocity sets the diameter."))
        problems += _under(f"stages[{index}]", own)
    return problems


def _shared_hopper_problems(case: Case) -> list[Problem]:
    if case.mechanical.hopper_hours is None and any(one.bank and one.bank.shared_hopper for one in case.stages):
        return [Problem("mechanical.hopper_hours", "A bank is to share a hopper, so give the hours that it must hold.")]
    return []


def _target_problems(targets: Targets) -> list[Problem]:
    problems = range_problems(targets)
    if targets.efficiency is not None and targets.cut_size is not None:
        cause = "Too many specifications: efficiency and cut size fix each other, so give only one."
        problems.append(Problem("cut_size", cause))
    return _under("targets", problems)


def _specification_problems(case: Case) -> list[Problem]:
    """Flow and diameter must follow from what is given: CAPED's nine combinations and Altmeyer's two more."""
    targets = case.targets
    if problems := _target_problems(targets):
        return problems
    if case.dust.sizes is None and targets.efficiency is not None and targets.at_size is None:
        cause = "An overall efficiency needs the dust's size analysis. Give one, or state the size that this is for."
        return [Problem("targets.efficiency", cause)]
    if problems := flow_beside_fan(case):
        return problems
    if targets.inlet_velocity is not None and case.flow is not None and case.stages[0].diameter is not None:
        cause = "Too many specifications: the flow and the first stage's diameter fix it. Leave one of them out."
        return [Problem("targets.inlet_velocity", cause)]
    unknown_stages = [f"stages[{index}].diameter" for index, stage in enumerate(case.stages) if is_unknown(stage)]
    unknowns = (["flow"] if case.flow is None else []) + unknown_stages[:1]
    names = ("efficiency", "cut_size", "inlet_velocity", "pressure_drop")
    given = (["fan"] if case.fan else []) + [name for name in names if getattr(targets, name) is not None]
    if len(given) < len(unknowns):
        wanted = (
            "two targets, such as a pressure drop with an efficiency or a cut size, to solve for both flow and diameter"
            if len(unknowns) == 2
            else "a target (efficiency, cut size, pressure drop or inlet velocity) to solve for it"
        )
        return [Problem(field, f"Too few specifications: give this, or {wanted}.") for field in unknowns]
    if len(given) == len(unknowns) or only_checks_pressure_drop(case):
        return []
    if not unknowns:
        cause = "Too many specifications: flow and diameter fix it. Leave one of them out, or make this a limit."
        return [Problem(f"targets.{given[0]}", cause)]
    takes = "one unknown takes one target" if len(unknowns) == 1 else "two unknowns take two targets"
    cause = f"Too many specifications: {takes}{', and the fan is one' if case.fan else ''}."
    return [Problem(f"targets.{given[-1]}", f"{cause} Leave this out, or make it a limit.")]


def flow_beside_fan(case: Case) -> list[Problem]:
    cause = "Too many specifications: the fan sets the flow. Leave the flow out, or the fan."
    return [Problem("flow", cause)] if case.fan and case.flow is not None else []


def only_checks_pressure_drop(case: Case) -> bool:
    """CAPED's combinations 7 and 9, in which the stated pressure drop is a third value, to check the design by."""
    if case.targets.pressure_drop is None or case.flow is None or case.targets.inlet_velocity is not None:
        return False
    return case.targets.cut_size is None and any(map(is_unknown, case.stages)) == (case.targets.efficiency is not None)
