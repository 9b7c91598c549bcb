"""The lines under the fields that say what the calculation made of them."""

from collections.abc import Iterator

from cyclones.assessment.permits import Basis
from cyclones.case import Case
from cyclones.inlet import INLET_NAMES, SLOT
from cyclones.result import Result
from designs.casefile.stages import PIPE_KINDS, VANE_KINDS, WIDEST_PIPE
from designs.casefile.values import gauge_number
from designs.text import tidy
from designs.workbench.calculation import Calculation
from designs.workbench.entries import Quantity
from designs.workbench.forms import WorkbenchForm
from designs.workbench.paths import get
from designs.workbench.sections.stages import OWN_SHAPES
from designs.workbench.tables import SizeTable, read_sample
from materials.units import QUANTITIES, read_quantity, show, split_quantity


def notes(form: WorkbenchForm, calculation: Calculation) -> dict[str, str]:
    """By the name of the field, or of the `note` in the outline."""
    case, result = calculation.case, calculation.result
    if case is None or result is None:
        return {}
    return dict([*_conversions(form, case), *_permits(form, case), *_tables(form), *_note_defaults(form, case, result)])


def _conversions(form: WorkbenchForm, case: Case) -> Iterator[tuple[str, str]]:
    """A value in the person's own unit, if she has just typed it in another or its unit depends on the gas."""
    resolved = {
        "flow": (case.flow, "actual"),
        "operating.min_flow": (case.operating.min_flow, "actual"),
        "operating.max_flow": (case.operating.max_flow, "actual"),
        "gas.pressure": (case.gas.pressure, "absolute"),
        "dust.loading": (case.dust.loading, "actual"),
    }
    for entry in form.entries:
        if not isinstance(entry, Quantity) or not isinstance(typed := form.cleaned_data.get(entry.name), str):
            continue
        if gauge_number(typed) is not None:
            yield entry.name, f"= {show(case.mechanical.thickness, entry.kind, form.system)}"
            continue
        unit, own = split_quantity(typed, entry.kind)[1], QUANTITIES[entry.kind].unit(form.system)
        if unit.basis != own.basis:
            if entry.path in resolved:
                value, basis = resolved[entry.path]
                yield entry.name, f"= {show(value, entry.kind, form.system)} {basis}"
        elif unit.symbol != own.symbol and form[entry.name].data.untouched is None:
            if ".dimensions." in entry.path:  # the drawing gives these
                continue
            yield entry.name, f"= {show(read_quantity(typed, entry.kind)[0], entry.kind, form.system)}"


def _permits(form: WorkbenchForm, case: Case) -> Iterator[tuple[str, str]]:
    """How a value on dry gas, or at a reference oxygen content, became one for the gas as it is."""
    if basis := case.dust.loading_basis:
        yield "dust-loading", f"= {show(case.dust.loading, 'loading', form.system)} actual. {_factors(basis)}"
    if (basis := case.limits.emission_basis) and (limit := case.limits.max_normal_outlet_loading):
        is_second = get(form.inputs, "limits.max_normal_outlet_loading") is not None
        name = "limits-max_normal_outlet_loading" if is_second else "limits-max_outlet_loading"
        yield name, f"= {show(limit, 'normal_emission', form.system)} in the wet gas. {_factors(basis)}"


def _factors(basis: Basis) -> str:
    steps = [f"÷ {basis.dry_factor:.3f} for its {100 * (basis.water_fraction or 0):.1f} % water vapour"]
    if basis.reference_oxygen is not None and basis.oxygen_fraction is not None:
        oxygen = f"{100 * basis.oxygen_fraction:.1f} % oxygen in place of {100 * basis.reference_oxygen:g} %"
        steps.append(f"÷ {basis.oxygen_factor:.3f} for its {oxygen}")
    return f"That is {', and '.join(steps)}."


def _tables(form: WorkbenchForm) -> Iterator[tuple[str, str]]:
    for entry in form.entries:
        if isinstance(entry, SizeTable) and not entry.untouched(form.cleaned_data):
            sample = read_sample(tidy(form.cleaned_data[entry.name]))
            yield entry.name, " ".join((sample.summary, *sample.warnings))


def _note_defaults(form: WorkbenchForm, case: Case, result: Result) -> Iterator[tuple[str, str]]:
    def shown(value: float | None, kind: str) -> str:
        return str(show(value, kind, form.system))

    yield "gas", f"Density {shown(case.gas.density, 'density')}, viscosity {shown(case.gas.viscosity, 'viscosity')}"
    if get(form.inputs, "gas.pressure") is None:
        yield "gas-pressure", f"The site's atmosphere, {shown(case.gas.pressure, 'pressure')}"
    yield "found-flow", f"{shown(result.flow_m3_s, 'flow')} actual"
    if "flow" in result.solved_for:
        yield "flow", f"Found: {shown(result.flow_m3_s, 'flow')} actual"
    if get(form.inputs, "dust.density") is None:
        yield "dust-category", f"Particle density {shown(case.dust.density, 'density')}"
    if result.feed.d50_um:
        sizes = (f"D{p} {shown(getattr(result.feed, f'd{p}_um'), 'micrometres')}" for p in (10, 50, 90))
        yield "dust-sizes", ", ".join(sizes)
    for index, (stage, rated) in enumerate(zip(case.stages, result.stages, strict=True)):
        diameter = shown(rated.diameter_m, "dimension")
        yield f"found-diameter-{index}", diameter
        if stage.diameter is None:
            yield f"stages-{index}-diameter", f"Found: {diameter}"
        if get(form.inputs, f"stages[{index}].inlet") is None and stage.inlet != SLOT:
            yield f"stages-{index}-inlet-kind", INLET_NAMES[stage.inlet.kind]
        elif stage.inlet.kind in PIPE_KINDS and form.posted.get(f"stages-{index}-configuration") not in OWN_SHAPES:
            widest = ", the widest that fits" if stage.ratios.inlet_width == WIDEST_PIPE else ""
            yield f"stages-{index}-inlet-kind", f"Bore {shown(rated.dimensions_m.inlet_width, 'dimension')}{widest}"
        elif stage.inlet.kind in VANE_KINDS and form.posted.get(f"stages-{index}-configuration") not in OWN_SHAPES:
            yield f"stages-{index}-inlet-kind", f"Vane span {shown(rated.dimensions_m.inlet_width, 'dimension')}"
        yield f"stages-{index}-parallel", f"Inlet velocity {shown(rated.inlet_velocity_m_s, 'velocity')}"
    plate = case.mechanical
    limit = shown(plate.material_max_temperature, "temperature")
    yield "mechanical-material", f"{shown(plate.material_density, 'density')}, for gas up to {limit}"
    if found := [stage.strength for stage in result.stages if stage.strength]:
        for key in ("design_pressure", "design_vacuum"):
            if getattr(plate, key) is None:
                yield f"mechanical-{key}", shown(max(getattr(one, f"{key}_pa") for one in found), "gauge_pressure")
        if plate.thickness is None:
            plates = ", then ".join(shown(stage.plate_thickness_m, "dimension") for stage in result.stages)
            yield "mechanical-thickness", f"Chosen: {plates}"
    for key in ("sheet_length", "sheet_width", "nesting_gap"):
        if get(form.inputs, f"mechanical.{key}") is None:
            yield f"mechanical-{key}", shown(getattr(plate, key), "dimension")
