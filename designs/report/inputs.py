"""Everything in a Case, as sections."""

from collections.abc import Iterator
from typing import Any

from cyclones.calculation.inputs import TO_SUIT, list_inputs
from cyclones.case import Case, Fan, MeasuredCurve, Models, Stage
from cyclones.geometry import RATIO_NAMES
from cyclones.inlet import Inlet
from cyclones.sizes import Blend, Distribution, LogNormal, Percentiles, RosinRammler
from designs.report.inlets import INLET_TEXTS, inlet_entries
from designs.report.models_used import constants, model_label
from designs.report.permits import Permit, emission_permit, stated_loading
from designs.report.rows import TEXT, Entry, Section, Stated, section
from materials.units import show

DIMENSION_LABELS = {
    "diameter": "Body diameter, D",
    "inlet_height": "Inlet height, a",
    "inlet_width": "Inlet width, b",
    "outlet_diameter": "Gas outlet diameter, De",
    "vortex_finder_length": "Vortex finder length, S",
    "barrel_height": "Barrel height, h",
    "total_height": "Total height, H",
    "dust_outlet_diameter": "Dust outlet diameter, B",
}
CUSTOM_SHAPE = "Custom shape"
SUITED = "To suit the size"


def input_sections(case: Case, units: str) -> list[Section]:
    """Every input that has a value. Sections with none are left out."""
    stages = [(f"stages[{at}]", f"Stage {at + 1}", _stage(stage)) for at, stage in enumerate(case.stages)]
    parts = [
        ("gas", "Gas", _gas(case)),
        ("dust", "Dust", _dust(case)),
        ("sizes", "Size distribution", _sizes(case.dust.sizes)),
        *stages,
        ("fan", "Fan", _fan(case.fan, units)),
        ("targets", "Targets", _declared(case.targets)),
        ("limits", "Limits", _limits(case)),
        ("models", "Models", _models(case.models)),
        ("measured_curve", "Measured grade curve", _measured_curve(case.models.measured_curve)),
        ("calibration", "Calibration", _calibration(case)),
        ("mechanical", "Construction", _mechanical(case)),
        ("prices", "Prices", _declared(case.prices)),
    ]
    sections = (section(key, title, units, entries) for key, title, entries in parts)
    return [one for one in sections if one.rows]


def dimension_labels(inlet: Inlet) -> dict[str, str]:
    """The dimensions that a cyclone with this inlet has."""
    return {name: label for name, label in (DIMENSION_LABELS | INLET_TEXTS[inlet.kind].labels).items() if label}


def describe_sizes(sizes: Distribution | None) -> str:
    """The form of a distribution, in a few words."""
    if sizes is None:
        return "No analysis yet"
    if isinstance(sizes, LogNormal):
        return f"Log-normal, GSD {sizes.gsd:.3g}"
    if isinstance(sizes, RosinRammler):
        return f"Rosin-Rammler, spread {sizes.spread:.3g}"
    if isinstance(sizes, Percentiles):
        return "Through D10, D50 and D90"
    if isinstance(sizes, Blend):
        return "Blend of two dusts"
    count = len(sizes.mass_fractions)
    return f"Table of {count} {'class' if count == 1 else 'classes'}"


def _declared(part: Any, **shown: Any) -> Iterator[Entry]:
    """The inputs that a part of the case declares. `shown` replaces a value, and "" leaves its row out."""
    for key, one in list_inputs(part.__class__).items():
        value = shown.get(key, getattr(part, key))
        if one.choices:
            value = value and one.choices[value]
        elif isinstance(value, bool):
            value = "Yes" if value else "No"
        elif value is None and one.empty == TO_SUIT:
            value = SUITED
        elif value is not None and one.unit:
            value = Stated(value, one.unit)
        yield key, one.label, value, TEXT if isinstance(value, str) else one.quantity


def _gas(case: Case) -> Iterator[Entry]:
    z = case.gas.compressibility
    yield from _declared(case.gas, compressibility=z if abs(z - 1) >= 0.005 else "")  # less would read as 1.00
    yield "flow", "Flow (actual)", case.flow, "flow"
    yield from _declared(case.operating)


def _dust(case: Case) -> Iterator[Entry]:
    dust = case.dust
    loading = dust.loading if dust.loading or dust.sizes else ""
    for entry in _declared(dust, loading=loading, combustible=dust.combustible or ""):
        yield entry
        if entry[0] == "loading":
            yield from _loading_as_stated(case)
    yield "sizes_name", "Size distribution", dust.sizes_name, TEXT


def _loading_as_stated(case: Case) -> Iterator[Entry]:
    if basis := case.dust.loading_basis:
        yield "stated_loading", f"Loading on {Permit(basis).words}", stated_loading(case), "ratio"
    if case.dust.constant_rate and case.flow:
        yield "feed_rate", "Dust flow, at any gas flow", case.dust.loading * case.flow, "mass_flow"


def _sizes(sizes: Distribution | None) -> Iterator[Entry]:
    yield "form", "Form", describe_sizes(sizes), TEXT
    if sizes is None:
        return
    if isinstance(sizes, Blend):
        yield "first_fraction", "Share of the first dust", sizes.first_fraction, "fraction"
        for name, part in (("first", sizes.first), ("second", sizes.second)):
            for key, label, value, kind, *_ in _sizes(part):
                yield f"{name}.{key}", f"{label} ({name} dust)", value, kind
    elif isinstance(sizes, LogNormal):
        yield "mass_median_um", "Mass median size", sizes.mass_median_um, "micrometres"
        yield "gsd", "Geometric standard deviation", sizes.gsd, "ratio"
        yield "min_um", "Smallest size", sizes.min_um, "micrometres"
        yield "max_um", "Largest size", sizes.max_um, "micrometres"
    elif isinstance(sizes, RosinRammler):
        yield "d63_um", "Size with 63.2 % finer", sizes.d63_um, "micrometres"
        yield "spread", "Spread exponent", sizes.spread, "ratio"
    elif isinstance(sizes, Percentiles):
        for percent in (10, 50, 90):
            yield f"d{percent}_um", f"D{percent}", getattr(sizes, f"d{percent}_um"), "micrometres"
    else:
        for low, high, fraction in zip(sizes.edges_um, sizes.edges_um[1:], sizes.mass_fractions, strict=False):
            yield f"class[{low!r},{high!r}]", f"{low:g} to {high:g} µm", fraction, "fraction"
        yield "oversize_fraction", f"Over {sizes.edges_um[-1]:g} µm", sizes.oversize_fraction or None, "fraction"


def _stage(stage: Stage) -> Iterator[Entry]:
    yield "configuration", "Configuration", stage.configuration or CUSTOM_SHAPE, TEXT
    yield "parallel", "Cyclones in parallel", stage.parallel, "count"
    if stage.diameter is not None:
        yield "diameter", DIMENSION_LABELS["diameter"], stage.diameter, "dimension"
    else:
        how = "To match the previous outlet velocity" if stage.match_outlet_velocity else "To be solved for"
        yield "diameter", DIMENSION_LABELS["diameter"], how, TEXT
    for name, part in (("bank", stage.bank), ("duct", stage.duct)):
        for key, label, value, kind, *_ in _declared(part) if part else ():
            yield f"{name}.{key}", label, value, kind
    yield from inlet_entries(stage.inlet)
    for key, label in INLET_TEXTS[stage.inlet.kind].plates.items():
        yield f"inlet.{key}_ratio", f"{label}/D", getattr(stage.inlet, f"{key}_ratio"), "ratio"
    labels = dimension_labels(stage.inlet)
    for name in filter(labels.get, RATIO_NAMES):
        if stage.by_dimensions and stage.diameter:
            yield f"dimensions.{name}", labels[name], getattr(stage.ratios, name) * stage.diameter, "dimension"
        else:
            yield f"ratios.{name}", f"{labels[name]}/D", getattr(stage.ratios, name), "ratio"


def _fan(fan: Fan | None, units: str) -> Iterator[Entry]:
    if fan:
        for flow, pressure in zip(fan.flows, fan.pressures, strict=True):
            yield f"point[{flow!r}]", f"Pressure at {show(flow, 'flow', units)}", pressure, "pressure_drop"
        yield from _declared(fan, duct_loss=fan.duct_loss or "")


def _limits(case: Case) -> Iterator[Entry]:
    limit, permit = case.limits.max_normal_outlet_loading, emission_permit(case)
    for entry in _declared(case.limits):
        if entry[0] == "max_normal_outlet_loading" and limit is not None and permit:
            yield entry[0], "Highest emission (permit's basis)", permit.stated(limit), "normal_emission"
            yield "emission_basis", "The permit's basis", permit.words.capitalize(), TEXT
        else:
            yield entry


def _models(models: Models) -> Iterator[Entry]:
    for role, label, values in (
        ("efficiency", "Efficiency model", models.efficiency_constants),
        ("pressure_drop", "Pressure-drop model", models.pressure_drop_constants),
        ("loading_factor", "Dust loading factor", {}),
    ):
        if key := getattr(models, role):
            yield role, label, model_label(role, key), TEXT
            for constant in constants(role, key, values):
                title = f"{label}: {constant.label}" + (f" ({constant.unit})" if constant.unit else "")
                yield f"{role}_constants.{constant.key}", title, constant.value, "ratio", constant.note


def _measured_curve(curve: MeasuredCurve | None) -> Iterator[Entry]:
    if curve:
        yield from _declared(curve)
        for size, efficiency in zip(curve.sizes_um, curve.efficiencies, strict=True):
            yield f"point[{size!r}]", f"Efficiency at {size:g} µm", efficiency, "fraction"


def _calibration(case: Case) -> Iterator[Entry]:
    if fit := case.calibration:
        yield "pressure_drop_factor", "Pressure-drop factor", fit.pressure_drop_factor, "ratio"
        yield "cut_size_factor", "Cut-size factor", fit.cut_size_factor, "ratio"
        for role, label in (("efficiency", "Efficiency model"), ("pressure_drop", "Pressure-drop model")):
            if key := getattr(fit, f"{role}_model"):
                yield f"{role}_model", f"{label} fitted", model_label(role, key), TEXT
        yield "source", "Fitted to", fit.source, TEXT


def _mechanical(case: Case) -> Iterator[Entry]:
    plate = case.mechanical
    unused = {"rounding": plate.rounding or ""}
    if not plate.flanges:
        unused |= {"flange_width": "", "flange_thickness": ""}
    if plate.hopper_hours is None:
        unused |= {"hopper_outlet_diameter": "", "hopper_thickness": ""}
    for entry in _declared(plate, **unused):
        if entry[0] == "nesting_gap" and plate.edition == 1:
            yield "edition", "Parts developed as in", "CycloneDesk 1.0", TEXT
        else:
            yield entry
