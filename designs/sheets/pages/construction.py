"""What the cyclones are made of, and what an installation must allow for."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from cyclones.case import Case
from cyclones.fabrication import Build
from cyclones.fabrication.bill import weigh_stage
from cyclones.fittings.construction import Construction
from cyclones.result import Result, StageResult
from designs.drawings.lettering import plate_name, thickness
from designs.report.performance import DISCHARGE
from designs.report.rows import TEXT, Entry, Line, Stated, Table, make_row, section, side_by_side, stage_names
from designs.report.strength import describe_plate_basis, list_ratings
from materials.units import show

_SAME = 1e-5  # m
KEEP_AIRTIGHT = (
    "Keep the dust outlet airtight, with a sealed bin or a rotary or double-flap valve, and empty it before it fills. "
    "Air that leaks in there carries the collected dust back up and ruins the efficiency."
)


def construction(builds: Sequence[Build], case: Case, units: str, result: Result) -> Table:
    """A column for each stage."""
    catch = "predicted" if result.stages[0].hopper_catch_kg_s is None else "largest"
    sections = []
    for at, (one, stage) in enumerate(zip(builds, result.stages, strict=True)):
        entries = [*_plate(one, case, stage, describe_plate_basis(result), units), *_list_installation(one, catch)]
        entries += _list_bank(one, stage.parallel, units)
        entries += [(key, label, getattr(stage, key), kind, note) for key, label, kind, note in DISCHARGE]
        sections.append(section(f"stages[{at}].construction", "", units, entries))
    return side_by_side("construction", "Construction", sections, stage_names(len(builds)))


def as_built(dimensions: Table, builds: Sequence[Build], units: str) -> Table:
    """With the vanes that the shop makes. Where those differ from the calculated ones, a note says how and why."""
    lines, notes = dimensions.lines, []
    for at, built in enumerate(one.construction for one in builds):
        if not (built.has_swirler and (swirler := built.swirler)):
            continue
        shape, reasons = built.geometry, []
        rated = shape.inlet.vane_thickness_ratio * shape.diameter
        sizes = {
            "vane_thickness": _thickness(swirler.vane_thickness, built, units),
            "inlet_width": (swirler.width, "dimension"),
        }
        lines = tuple(_with_sizes(line, at, sizes) for line in lines)
        if abs(swirler.vane_thickness - rated) > _SAME:
            reasons.append(f"are cut from the nearest plate to the {show(rated, 'dimension', units)} calculated")
        if abs(swirler.width - shape.inlet_width) > _SAME:
            span = show(shape.inlet_width, "dimension", units)
            reasons.append(f"stand on the vortex finder's plate, which changes their span from the {span} calculated")
        if reasons:
            notes.append(
                f"The vanes{f' of stage {at + 1}' * (len(builds) > 1)} {', and '.join(reasons)}. As built, they leave "
                f"{100 * swirler.flow_area / shape.inlet_area:.0f} % of the calculated flow area."
            )
    return replace(dimensions, lines=lines, note=" ".join(filter(None, [dimensions.note, *notes])))


def _with_sizes(line: Line, at: int, sizes: dict[str, tuple[float | str, str]]) -> Line:
    cell = line.cells[at]
    if (name := cell.key.rpartition(".")[2]) not in sizes:
        return line
    built = make_row(cell.key, cell.label, *sizes[name], cell.units)
    return Line(line.label, (*line.cells[:at], built, *line.cells[at + 1 :]), "as built")


def _thickness(metres: float, built: Construction, units: str) -> tuple[float | str, str]:
    """A row's value and kind."""
    name = plate_name(metres, built.thickness_name(metres), units)
    return (thickness(metres, name, units).replace("\u00a0", " "), TEXT) if name else (metres, "dimension")


def _plate(build: Build, case: Case, stage: StageResult, basis: str, units: str) -> Iterator[Entry]:
    built, plate = build.construction, case.mechanical
    mirrored = stage.bank and stage.bank.layout == "two-rows"
    yield "material", "Plate material", plate.material, TEXT
    yield "max_temperature", "Its temperature limit", plate.material_max_temperature, "temperature"
    yield "thickness", "Plate thickness", *_thickness(built.thickness, built, units), basis
    if built.hopper and built.hopper.thickness != built.thickness:
        yield "hopper_thickness", "Hopper plate thickness", *_thickness(built.hopper.thickness, built, units)
    yield "corrosion_allowance", "Corrosion allowance", plate.corrosion_allowance, "dimension", "included"
    yield from list_ratings(case, stage)
    yield "rotation", "Rotation, seen from above", "Half each way" if mirrored else plate.rotation.capitalize(), TEXT
    yield "flanges", "Connections", "Flanged" if plate.flanges else "Plain ends", TEXT
    yield "rounding", "Dimensions rounded to", plate.rounding or None, "dimension"


def _list_installation(build: Build, catch: str) -> Iterator[Entry]:
    transition, hopper = build.construction.transition, build.construction.hopper
    yield "transition", "Transition to a duct of diameter", transition.diameter if transition else None, "dimension"
    if hopper:
        yield "hopper_capacity", "Hopper capacity", hopper.capacity, "volume"
        if hopper.fill_hours is not None:
            yield "fill_hours", "Hopper fills in", Stated(hopper.fill_hours, "h"), "ratio", f"at the {catch} catch"
        yield "hopper_outlet", "Hopper outlet diameter", hopper.outlet_diameter, "dimension"
    if build.bank:  # its own height and mass are the ones to allow for
        return
    yield "overall_height", "Overall height", build.overall_height, "dimension", "with the hopper" if hopper else ""
    if not build.complete:
        yield "mass", "Mass of one cyclone", "Parts left out", TEXT
        return
    yield "mass", "Mass of one cyclone", build.mass, "mass", "hopper empty" if hopper else ""
    if hopper:
        yield "operating_mass", "Operating mass", build.operating_mass, "mass", "hopper full"


def _list_bank(build: Build, parallel: int, units: str) -> Iterator[Entry]:
    if not build.bank:
        return
    sizes, (empty, full) = build.bank.steelwork.sizes, weigh_stage(build, parallel)
    label = "Casing plate thickness" if sizes.bank.in_casing else "Manifold plate thickness"
    yield "bank_thickness", label, *_thickness(sizes.thickness, build.construction, units)
    if hopper := sizes.hopper:
        yield "hopper_thickness", "Hopper plate thickness", *_thickness(hopper.thickness, build.construction, units)
        yield "shared_capacity", "Shared hopper's capacity", hopper.capacity, "volume"
    label = "Bank's operating mass"
    if not build.complete:
        yield "bank_operating_mass", label, "Parts left out", TEXT
    elif full > empty:
        yield "bank_mass", "Bank's mass", empty, "mass", "empty"
        yield "bank_operating_mass", label, full, "mass", "full of dust"
    else:
        yield "bank_operating_mass", label, empty, "mass", "it holds no dust"
