"""From one Case to one Result: validate, solve, round, rate and check."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

import numpy as np

from cyclones.accuracy.likely_range import Ends, default_answer, likely_range
from cyclones.accuracy.spread import model_spread, range_complaints
from cyclones.assessment.banks import describe_banks
from cyclones.assessment.checks import all_checks, flow_checks
from cyclones.assessment.verdicts import as_reported, basis_warnings, list_not_checked
from cyclones.assessment.warnings import cautions
from cyclones.calculation.alternatives import alternatives
from cyclones.calculation.fan import balance, duct_loss, fan_power
from cyclones.calculation.input_errors import only_checks_pressure_drop, operating_problems, validate
from cyclones.calculation.layout import MAX_DIAMETER, MIN_DIAMETER, is_unknown, lay_out, rounded
from cyclones.calculation.machine import hopper_catches
from cyclones.calculation.solver import solve, subsonic
from cyclones.calculation.start_up import clean_pressure_drop, cold_start
from cyclones.calculation.summary import Tally, curve, curve_sizes_um, stage_result
from cyclones.case import Case, Models, Targets
from cyclones.errors import InputError, NoMeaning, refuse
from cyclones.geometry import Geometry
from cyclones.models.registry import chosen, with_constants
from cyclones.result import Answer, ModelUsed, OperatingPoint, Result
from cyclones.sentences import put_hazards_first, warn
from cyclones.service.acids import acid_dew_point
from cyclones.service.findings import Service, outlet_checks
from cyclones.strength.findings import screen_stages
from cyclones.train import Duty, Train


def calculate(case: Case, *, spread: bool = True) -> Result:
    """Rate a case, solving first for the flow or diameter that it leaves out.

    Parameters
    ----------
    case : Case, in SI units
    spread : bool, default True
        False leaves out the other models' answers, which is quicker.

    Returns
    -------
    Result. A case that cannot be calculated raises InputError, which names the field.

    References
    ----------
    docs/models.md has the equations and their sources, and docs/validation.md their measured errors.

    Examples
    --------
    >>> from cyclones import Case, Dust, Gas, LogNormal, Stage
    >>> dust = Dust(density=2700, loading=0.01, sizes=LogNormal(20, 2.5))
    >>> case = Case(Gas.air(333.15), dust, stages=(Stage.standard("stairmand-he", 0.9),), flow=1.389)
    >>> result = calculate(case)
    >>> print(f"{result.overall_efficiency:.2%}, {result.cut_size_um:.2f} µm, {result.pressure_drop_pa:.0f} Pa")
    96.55%, 3.31 µm, 838 Pa
    """
    validate(case)
    notes: list[str] = []
    if only_checks_pressure_drop(case):
        text = "The other specifications fix this design, so the stated pressure drop is checked as a limit."
        notes.append(warn("pressure_drop_as_limit", text, "note"))
        case = _with_pressure_drop_as_limit(case)
    duty = Duty.of(case)
    for stage in case.stages:
        if stage.diameter is not None:
            _check_rounding(stage.geometry(), case.mechanical.rounding)
    solution = solve(case, duty)
    refuse(operating_problems(case, solution.flow))
    train = _build(case, duty.at_flow(solution.flow), solution.diameter)
    notes += solution.notes
    if sum(map(is_unknown, case.stages)) > 1:
        notes.append(warn("same_diameter", "The stages with no diameter were all given the same one.", severity="note"))
    if case.mechanical.rounding and solution.diameter:
        text = "The dimensions were rounded and calculated again, so the target is met only nearly."
        notes.append(warn("rounded", text, "note"))
    result = _result(case, train, notes, spread)
    if case.mechanical.hopper_hours is not None:  # an absurd hopper is refused now, and not when its drawing is made
        from cyclones.fabrication import construct_stage

        for index in range(len(result.stages)):
            construct_stage(case, result, index)
    return result


def as_built(case: Case, result: Result) -> Case:
    """The case with its flow and dimensions fixed at the result's and no targets, to ask what-ifs of."""
    if only_checks_pressure_drop(case):
        case = _with_pressure_drop_as_limit(case)
    stages = tuple(
        replace(
            stage,
            ratios=built.dimensions_m.ratios if case.mechanical.rounding else stage.ratios,
            diameter=built.diameter_m,
            parallel=built.parallel,
            match_outlet_velocity=False,
        )
        for stage, built in zip(case.stages, result.stages, strict=True)
    )
    return replace(case, flow=result.flow_m3_s, stages=stages, targets=Targets(), fan=None)


def _with_pressure_drop_as_limit(case: Case) -> Case:
    limit = min(filter(None, (case.targets.pressure_drop, case.limits.max_pressure_drop)))
    targets, limits = replace(case.targets, pressure_drop=None), replace(case.limits, max_pressure_drop=limit)
    return replace(case, targets=targets, limits=limits)


def _check_rounding(exact: Geometry, step: float) -> None:
    built = rounded(exact, step)
    if step and (built.diameter <= 0 or built.ratios.problems(built.inlet)):
        cause = f"Rounding to {step * 1000:g} mm spoils the shape of a {exact.diameter * 1000:.0f} mm cyclone."
        raise InputError("mechanical.rounding", f"{cause} Use a finer step.")


def _build(case: Case, duty: Duty, unknown_diameter: float | None) -> Train:
    """One stage at a time, so that each is known to be sound before the next is fed from it."""
    for count, stage in enumerate(case.stages, 1):
        stages, step = case.stages[:count], case.mechanical.rounding
        if stage.diameter is None:
            exact = lay_out(duty, stages, unknown_diameter).stages[-1].geometry
            if not MIN_DIAMETER * (1 - 1e-9) <= exact.diameter <= MAX_DIAMETER * (1 + 1e-9):
                cause = f"It would be {exact.diameter:.3g} m, outside {MIN_DIAMETER:g} to {MAX_DIAMETER:g} m."
                raise InputError(f"stages[{count - 1}].diameter", f"{cause} Change the number in parallel.")
            _check_rounding(exact, step)
        train = lay_out(duty, stages, unknown_diameter, step)
        _check_flow(train, "flow")
    return train


def _check_flow(train: Train, field: str) -> None:
    """Too much flow is the cause of both of these, whatever the models then say."""
    stage = train.stages[-1]
    advice = f"stage {len(train.stages)}. Lower the flow, or use a larger diameter or more cyclones in parallel."
    if not subsonic(train):
        speed = max(stage.inlet_velocity, stage.outlet_velocity)
        raise InputError(field, f"The gas would reach {speed:.0f} m/s, above the speed of sound, in {advice}")
    if stage.euler_number * stage.stream.gas_density * stage.inlet_velocity**2 / 2 >= stage.stream.pressure:
        raise InputError(field, f"The pressure drop would exceed the gas's own pressure in {advice}")


def _result(case: Case, train: Train, notes: list[str], with_spread: bool) -> Result:
    tally, sizes_um = Tally(case, train), curve_sizes_um(train)
    sizes, feed, emitted = sizes_um * 1e-6, tally.passing[0], tally.passing[-1]
    at_size, flow, ends = case.targets.at_size, float(train.duty.stream.flow), _ends(train)
    checks = as_reported(all_checks(train, case.limits, case), train, case.limits, ends, case.gas.water_fraction)
    catches = enumerate(hopper_catches(case, train))
    stages = tuple(stage_result(case, train, index, tally, sizes, catch) for index, catch in catches)
    stages, strength_checks, strength_warnings = screen_stages(case, train, stages)
    stages, bank_checks, bank_warnings = describe_banks(case, train, stages)
    checks, notes = (*checks, *strength_checks, *bank_checks), [*strength_warnings, *bank_warnings, *notes]
    pm10, pm2_5 = np.array([10, 2.5]) * np.sqrt(1000 / case.dust.density)  # from aerodynamic to physical diameters
    points = list(_operating_points(case, train, ends))
    service = Service(case, train)
    stages = tuple(service.complete(index, stage) for index, stage in enumerate(stages))
    checks, notes = (*checks, *service.checks()), [*service.warnings(stages), *notes]
    at_any_flow = [*checks, *(check for point, _ in points for check in point.checks)]
    basis = basis_warnings(at_any_flow)
    warnings = (*basis, *cautions(case, train, ends), *(text for _, texts in points for text in texts), *notes)
    cold_drop, cold_power = cold_start(case, train)
    unknowns = {"flow": case.flow is None, "diameter": any(map(is_unknown, case.stages))}
    return Result(
        flow_m3_s=flow,
        overall_efficiency=train.if_sized("efficiency"),
        cut_size_um=float(train.cut_size) * 1e6,
        pressure_drop_pa=float(train.pressure_drop),
        outlet_loading_kg_m3=train.if_sized("outlet_loading"),
        normal_outlet_loading_kg_m3=train.if_sized("normal_outlet_loading"),
        pm10_fraction=tally.share_below(emitted, pm10),
        pm2_5_fraction=tally.share_below(emitted, pm2_5),
        efficiency_at_size=None if at_size is None else float(train.grade_efficiency(at_size)),
        solved_for=tuple(name for name, unknown in unknowns.items() if unknown),
        stages=stages,
        checks=checks,
        warnings=put_hazards_first(warnings),
        models=tuple(_models_used(with_constants(case.models), train)),
        size_edges_um=tuple(tally.edges_um.tolist()),
        feed=tally.stream(feed),
        collected=tally.stream(feed - emitted),
        emitted=tally.stream(emitted),
        curve_sizes_um=tuple(sizes_um.tolist()),
        grade_efficiency=curve(train.grade_efficiency(sizes)),
        feed_undersize=tally.undersize(feed, sizes_um),
        emitted_undersize=tally.undersize(emitted, sizes_um),
        operating_points=tuple(point for point, _ in points),
        alternatives=alternatives(case, train),
        spread=model_spread(train, case.limits, sizes) if with_spread else None,
        likely=likely_range(ends, at_size) if ends else None,
        default=_default(ends, at_size) if ends else None,
        fan_power_w=fan_power(case, flow, train.pressure_drop + duct_loss(case.fan, flow)),
        clean_pressure_drop_pa=clean_pressure_drop(train, case.gas),
        emission_rate_kg_s=train.if_sized("emission_rate"),
        fan=balance(case.fan, train) if case.fan else None,
        pm10_efficiency=tally.efficiency_below(pm10),
        pm2_5_efficiency=tally.efficiency_below(pm2_5),
        cold_start_pressure_drop_pa=cold_drop,
        cold_start_fan_power_w=cold_power,
        not_checked=tuple(dict.fromkeys([*list_not_checked(case, train, at_any_flow), *service.not_checked()])),
        acid_dew_point_k=acid_dew_point(case.gas),
    )


def _ends(train: Train) -> Ends | None:
    """None where the default has no meaning, though the chosen models have: it may run out of pressure first."""
    ends = Ends(train)
    try:
        _ = ends.pressure_drop, [stage.cut_size for stage in ends.centre.stages]
    except NoMeaning:
        return None
    return ends


def _default(ends: Ends, at_size: float | None) -> Answer | None:
    try:
        return default_answer(ends, at_size)
    except NoMeaning:
        return None


def _models_used(models: Models, train: Train) -> Iterator[ModelUsed]:
    roles: tuple[Literal["efficiency", "pressure_drop", "loading_factor"], ...]
    roles = ("efficiency", "pressure_drop", "loading_factor")
    for role in roles:
        if getattr(models, role):
            model, constants = chosen(models, role), getattr(models, f"{role}_constants", {})
            outside = None if role == "loading_factor" else not train.in_range(role)
            yield ModelUsed(role, model.key, model.name, model.standing, model.reference, constants, outside)


def _operating_points(case: Case, normal: Train, ends: Ends | None) -> Iterator[tuple[OperatingPoint, list[str]]]:
    """Each point, with a warning if it leaves a range that the normal flow is inside."""
    low, high = case.operating.min_flow, case.operating.max_flow
    if low is None and high is None:
        return
    flows: list[tuple[Literal["minimum", "normal", "maximum"], str, float | None]]
    flows = [("minimum", "min_flow", low), ("normal", "", normal.duty.stream.flow), ("maximum", "max_flow", high)]
    for name, key, flow in flows:
        if flow is None:
            continue
        try:
            train = normal if name == "normal" else normal.at_flow(flow)
            _check_flow(train, f"operating.{key}")
            own_ends = ends if train is normal else _ends(train)
            checks = as_reported(flow_checks(train, case.limits), train, case.limits, own_ends, case.gas.water_fraction)
            point = OperatingPoint(
                name=name,
                flow_m3_s=float(flow),
                overall_efficiency=train.if_sized("efficiency"),
                cut_size_um=float(train.cut_size) * 1e6,
                pressure_drop_pa=float(train.pressure_drop),
                outlet_loading_kg_m3=train.if_sized("outlet_loading"),
                normal_outlet_loading_kg_m3=train.if_sized("normal_outlet_loading"),
                inlet_velocities_m_s=tuple(float(stage.inlet_velocity) for stage in train.stages),
                checks=(*checks, *outlet_checks(case, train)),
            )
        except NoMeaning as error:
            raise InputError(f"operating.{key}", error.cause) from None
        warnings: list[str] = [
            text.reword(
                "At the {name} flow, {model}: {text}.", name=name, model=chosen(case.models, role).name, text=text
            )
            for role in ("efficiency", "pressure_drop")
            if normal.in_range(role)
            for text in range_complaints(train, role)
        ]
        yield point, warnings
