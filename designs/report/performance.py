"""What the train and each of its stages do."""

from cyclones.calculation.start_up import COLD
from cyclones.case import Case
from cyclones.fittings.ductwork import LAYOUTS
from cyclones.result import MET, NOT_CHECKED, OperatingPoint, Result, StageResult
from cyclones.service.discharge import VALVE_FILL, VALVE_RPM
from designs.report.inlets import INLET_TEXTS, inlet_entries
from designs.report.inputs import CUSTOM_SHAPE, dimension_labels
from designs.report.permits import emission_permit
from designs.report.rows import TEXT, Entry, Section, section
from designs.report.summary import REFERENCE_STATES, at_size_label, cut_size_note
from materials.units import show

_VALVE = f"at {VALVE_RPM} rpm, {100 * VALVE_FILL:g} % full"
# Each is an attribute of StageResult, its label, its kind and what it means.
DISCHARGE = (
    ("rotary_valve_volume_m3", "Rotary valve, volume per turn", "swept_volume", _VALVE),
    ("dipleg_column_m", "Dust column in the dipleg", "length", "the leg must be longer"),
)
_PERFORMANCE = (
    ("flow_per_cyclone_m3_s", "Flow through each cyclone", "flow", ""),
    ("inlet_pressure_pa", "Inlet pressure (absolute)", "pressure", ""),
    ("gas_density_kg_m3", "Gas density", "density", ""),
    ("inlet_loading_kg_m3", "Inlet loading", "loading", ""),
    ("inlet_velocity_m_s", "Inlet velocity", "velocity", ""),
    ("outlet_velocity_m_s", "Outlet velocity", "velocity", ""),
    ("efficiency", "Efficiency", "fraction", "on the dust that reaches it"),
    ("inlet_separation", "Dust dropped at the inlet", "fraction", "loading limit"),
    ("hopper_catch_kg_s", "Catch of one cyclone, to size its hopper", "mass_flow", "the largest in the likely range"),
    *DISCHARGE,
    ("cut_size_um", "Cut size", "micrometres", ""),
    ("pressure_drop_pa", "Pressure drop", "pressure_drop", ""),
    ("manifold_pressure_drop_pa", "Loss in the manifolds or casing", "pressure_drop", "an estimate"),
    ("duct_pressure_drop_pa", "Loss in the duct before it", "pressure_drop", "an estimate"),
    ("euler_number", "Euler number", "ratio", "pressure drop in inlet velocity heads"),
    ("saltation_velocity_m_s", "Saltation velocity", "velocity", "Kalen and Zenz"),
    ("velocity_ratio", "Inlet over saltation velocity", "ratio", "high values lift dust"),
    ("wear_index", "Wear index", "ratio", "a ranking: above 1, expect wear"),
    ("optimum_parallel", "Optimum number in parallel", "count", "at this diameter"),
)
_VORTEX = (
    ("natural_length_m", "Natural vortex length", "dimension", "below the vortex finder"),
    ("core_diameter_m", "Core diameter", "dimension", "of the body where the vortex ends"),
    ("annulus_volume_m3", "Annulus volume", "volume", "from mid-inlet to the lip"),
    ("vortex_volume_m3", "Vortex volume", "volume", "below the lip, less the core"),
    ("volume_constant", "Volume constant, Kc", "ratio", ""),
    ("configuration_factor", "Configuration factor, G", "ratio", ""),
    ("vortex_exponent", "Vortex exponent, n", "ratio", ""),
    ("relaxation_time_s", "Relaxation time", "time", "of a particle of the cut size"),
    ("inlet_velocity_heads", "Inlet velocity heads, NH", "ratio", "16 ab/De²"),
    ("surface_area_m2", "Friction area", "area", "roof, barrel, cone and vortex finder"),
    ("surface_parameter", "Surface parameter", "ratio", "friction area over πD²"),
    ("separation_factor", "Separation factor", "ratio", "acceleration at the wall, in g"),
    ("friction_loss_m", "Friction loss", "length", "as a head of gas"),
    ("critical_size_um", "Critical size", "micrometres", "√2 times Lapple's cut size"),
    ("threshold_size_um", "Threshold size", "micrometres", "Zenz"),
    ("set_size_over_cut_size", "Set cut size over cut size", "ratio", ""),
    ("set_size_over_critical_size", "Set cut size over critical size", "ratio", ""),
)
_SOLVED = "solved for"
_AS_RATED = "as calculated"  # a swirler is built of the nearest stock plate, so its drawing may differ a little


def overall(case: Case, result: Result, units: str) -> Section:
    reference = f"per {REFERENCE_STATES[units]}"
    entries: list[Entry] = [
        ("flow_m3_s", "Flow (actual)", result.flow_m3_s, "flow", _SOLVED if "flow" in result.solved_for else ""),
        ("overall_efficiency", "Overall efficiency", result.overall_efficiency, "fraction"),
        ("efficiency_at_size", at_size_label(case, units), result.efficiency_at_size, "fraction"),
        ("pm10_efficiency", "PM10 efficiency", result.pm10_efficiency, "fraction"),
        ("pm2_5_efficiency", "PM2.5 efficiency", result.pm2_5_efficiency, "fraction"),
        ("cut_size_um", "Cut size", result.cut_size_um, "micrometres", cut_size_note(result)),
        ("pressure_drop_pa", "Pressure drop", result.pressure_drop_pa, "pressure_drop"),
        ("ductwork_pa", "Loss in ductwork", _ductwork_loss(result), "pressure_drop", "included; an estimate"),
        *fan_duty(case, result, units),
        ("outlet_loading_kg_m3", "Emission (actual)", result.outlet_loading_kg_m3, "emission", "at inlet conditions"),
        ("normal_outlet_loading_kg_m3", "Emission", result.normal_outlet_loading_kg_m3, "normal_emission", reference),
    ]
    normal = result.normal_outlet_loading_kg_m3
    entries += _on_permit(case, normal)
    entries.append(("emission_rate_kg_s", "Emission rate", result.emission_rate_kg_s, "mass_flow"))
    entries.append(("acid_dew_point_k", "Acid dew point", result.acid_dew_point_k, "temperature"))
    for key, label, fraction in (("pm10", "PM10", result.pm10_fraction), ("pm2_5", "PM2.5", result.pm2_5_fraction)):
        if fraction is not None and normal is not None and any(result.emitted.mass_fractions):
            emission = fraction * normal
            entries += [
                (f"{key}_fraction", f"{label} share", fraction, "fraction", "of the emission"),
                (f"{key}_emission", f"{label} emission", emission, "normal_emission", "by aerodynamic size"),
            ]
    return section("overall", "Overall performance", units, entries)


def _ductwork_loss(result: Result) -> float | None:
    return sum((one.manifold_pressure_drop_pa or 0) + (one.duct_pressure_drop_pa or 0) for one in result.stages) or None


def fan_duty(case: Case, result: Result, units: str) -> list[Entry]:
    """What the fan must give. Release 1.0.0 stored none of these, and 1.1.0 nothing about start-up."""
    efficiency = f"at {100 * case.prices.fan_efficiency:.3g} % fan efficiency"
    ducts = ", with the ducts" if result.fan and result.fan.duct_loss_pa else ""
    start_up, cooled = result.cold_start_pressure_drop_pa, case.gas.temperature > COLD
    gas = f"clean gas at {show(COLD, 'temperature', units)}" if cooled else "clean gas"
    clean = result.clean_pressure_drop_pa if start_up is None or (cooled and case.dust.loading) else None
    return [
        ("clean_pressure_drop_pa", "Pressure drop on clean gas", clean, "pressure_drop"),
        ("cold_start_pressure_drop_pa", "Pressure drop at start-up", start_up, "pressure_drop", gas),
        ("fan_power_w", "Fan power", result.fan_power_w, "power", efficiency + ducts),
        ("cold_start_fan_power_w", "Fan power at start-up", result.cold_start_fan_power_w, "power"),
    ]


def feed_note(case: Case, result: Result, units: str) -> str:
    """What the other flows assume, where it is not the usual constant loading."""
    if not case.dust.constant_rate:
        return ""
    return f"The dust feed stays at {show(result.feed.mass_flow_kg_s, 'mass_flow', units)}, whatever the gas flow."


def fan_balance(result: Result, units: str) -> list[Section]:
    if not (fan := result.fan):
        return []
    low, high = fan.likely_flow_m3_s or (None, None)
    entries: list[Entry] = [
        ("flow_m3_s", "Flow (actual)", fan.flow_m3_s, "flow"),
        ("likely_low", "Likely flow, low end", low, "flow"),
        ("likely_high", "Likely flow, high end", high, "flow"),
        ("fan_pressure_pa", "Fan pressure", fan.fan_pressure_pa, "pressure_drop"),
        ("cyclones_pa", "Loss in the cyclones", result.pressure_drop_pa, "pressure_drop"),
        ("duct_loss_pa", "Loss in the ducts", fan.duct_loss_pa, "pressure_drop"),
    ]
    return [section("fan_balance", "Where the fan balances", units, entries)]


def _on_permit(case: Case, normal_kg_m3: float | None) -> list[Entry]:
    if (permit := emission_permit(case)) and normal_kg_m3 is not None:
        return [("permit_emission", f"Emission on {permit.words}", permit.stated(normal_kg_m3), "ratio")]
    return []


def stage_performance(result: Result, units: str) -> list[Section]:
    # Most models have no loading limit, and a zero would read as their prediction.
    skipped: tuple[str, ...] = () if any(stage.inlet_separation for stage in result.stages) else ("inlet_separation",)
    if not result.has_sizes:  # what reaches a later stage is unknown, and the first one's is among the inputs
        skipped += ("inlet_loading_kg_m3",)
    return [
        _stage_section(at, "performance", [e for e in _read(stage, _PERFORMANCE) if e[0] not in skipped], units)
        for at, stage in enumerate(result.stages)
    ]


def stage_vortex(result: Result, units: str) -> list[Section]:
    return [_stage_section(at, "vortex", _read(stage, _VORTEX), units) for at, stage in enumerate(result.stages)]


def stage_dimensions(case: Case, result: Result, units: str) -> list[Section]:
    sections = []
    for at, (given, stage) in enumerate(zip(case.stages, result.stages, strict=True)):
        entries: list[Entry] = [
            ("configuration", "Configuration", stage.configuration or CUSTOM_SHAPE, TEXT),
            ("parallel", "Cyclones in parallel", stage.parallel, "count"),
            *inlet_entries(stage.inlet),
        ]
        text = INLET_TEXTS[stage.inlet.kind]
        for key, label in text.plates.items():
            entries.append(
                (key, label, getattr(stage.inlet, f"{key}_ratio") * stage.diameter_m, "dimension", _AS_RATED)
            )
        for name, label in dimension_labels(stage.inlet).items():
            solved = name == "diameter" and given.diameter is None and len(case.stages) == 1
            note = _SOLVED if solved else _AS_RATED if name in text.as_rated else ""
            entries.append((name, label, getattr(stage.dimensions_m, name), "dimension", note))
        if bank := stage.bank:
            overall = {"length": bank.length_m, "width": bank.width_m, "height": bank.height_m}
            entries.append(("bank", "Bank", LAYOUTS[bank.layout], TEXT))
            entries += [
                (f"bank_{name}", f"Bank's {name}", size, "dimension", "overall") for name, size in overall.items()
            ]
        sections.append(_stage_section(at, "dimensions", entries, units))
    return sections


def describe_bank(stage: StageResult, units: str) -> str:
    """For the caption of a sketch, which shows only one of the cyclones."""
    if not (bank := stage.bank):
        return ""
    sizes = (show(size, "length", units) for size in (bank.length_m, bank.width_m, bank.height_m))
    length, width, height = (f"{size.value:.2f} {size.unit}" for size in sizes)
    return f"{LAYOUTS[bank.layout]}: {length} long, {width} wide and {height} high"


def operating_points(case: Case, result: Result, units: str) -> list[Section]:
    sections = []
    for point in result.operating_points:
        velocities = point.inlet_velocities_m_s
        made = [check for check in point.checks if check.status != NOT_CHECKED]
        entries: list[Entry] = [("flow_m3_s", "Flow (actual)", point.flow_m3_s, "flow")]
        for at, velocity in enumerate(velocities):
            label = f"Inlet velocity, stage {at + 1}" if len(velocities) > 1 else "Inlet velocity"
            entries.append((f"inlet_velocities_m_s[{at}]", label, velocity, "velocity"))
        entries += [
            ("overall_efficiency", "Overall efficiency", point.overall_efficiency, "fraction"),
            ("cut_size_um", "Cut size", point.cut_size_um, "micrometres"),
            ("pressure_drop_pa", "Pressure drop", point.pressure_drop_pa, "pressure_drop"),
            ("outlet_loading_kg_m3", "Emission (actual)", point.outlet_loading_kg_m3, "emission"),
            ("normal_outlet_loading_kg_m3", "Emission", point.normal_outlet_loading_kg_m3, "normal_emission"),
            *_on_permit(case, point.normal_outlet_loading_kg_m3),
            ("emission_rate_kg_s", "Emission rate", _emission_rate(case, point), "mass_flow"),
            ("checks", "Checks met", f"{sum(c.passed for c in made)} of {len(made)}", TEXT),
        ]
        thin = sum(check.passed and check.status != MET for check in made)
        entries.append(("thin", "Of those, with little margin", thin or None, "count"))
        sections.append(section(f"operating.{point.name}", f"{point.name.capitalize()} flow", units, entries))
    return sections


def _emission_rate(case: Case, point: OperatingPoint) -> float | None:
    """Only for a case that states its feed or its limit as a rate."""
    by_rate = case.dust.constant_rate or case.limits.max_emission_rate is not None
    return point.outlet_loading_kg_m3 * point.flow_m3_s if by_rate and point.outlet_loading_kg_m3 else None


def alternatives(result: Result, units: str) -> list[Section]:
    sections = []
    for other in result.alternatives:
        stages = ", then ".join(f"{count} × {show(size, 'dimension', units)}" for _, size, count in other.stages)
        entries: list[Entry] = [
            ("description", "Change", other.description, TEXT),
            ("stages", "Number × diameter", stages, TEXT),
            ("overall_efficiency", "Efficiency", other.overall_efficiency, "fraction"),
            ("pressure_drop_pa", "Pressure drop", other.pressure_drop_pa, "pressure_drop"),
            ("meets_limits", "Meets the limits", "Yes" if other.meets_limits else "No", TEXT),
        ]
        sections.append(section(f"alternatives.{other.kind}", f"{other.kind.capitalize()} alternative", units, entries))
    return sections


def _read(stage: StageResult, quantities: tuple[tuple[str, str, str, str], ...]) -> list[Entry]:
    return [(name, label, getattr(stage, name), kind, note) for name, label, kind, note in quantities]


def _stage_section(at: int, topic: str, entries: list[Entry], units: str) -> Section:
    return section(f"stages[{at}].{topic}", f"Stage {at + 1} {topic}", units, entries)
