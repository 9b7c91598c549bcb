"""Inputs resolved to a Case: units converted, catalog names replaced by values, absent models chosen."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from cyclones.calculation.input_errors import MAX_FLOW, MIN_FLOW
from cyclones.calculation.inputs import list_inputs
from cyclones.case import (
    Calibration,
    Case,
    Dust,
    Fan,
    MeasuredCurve,
    Models,
    Operating,
    Prices,
    Targets,
)
from cyclones.errors import InputError, Problem, outside, refuse, within
from cyclones.fittings.mechanical import Mechanical
from cyclones.fittings.plate import gauges
from cyclones.models.registry import DEFAULT_MODELS, MEASURED_CURVE, ROLES
from cyclones.sentences import warn
from cyclones.strength.table import StrengthTable
from designs.casefile.gas import read_gas
from designs.casefile.lookup import Lookup
from designs.casefile.normalizer import normalize
from designs.casefile.permits import read_limits, read_loading
from designs.casefile.schema import FORMAT, FORMATS, NO_FACTOR, CaseFile, DustSection, FanSection, PartialCaseFile
from designs.casefile.stages import read_stage
from designs.casefile.unit_warnings import idle_limits, merged_warnings
from designs.casefile.values import gauge_number
from designs.upgrade import names_in, upgrade_file, upgrade_sentence
from designs.wording import load_sentence
from materials.models import ParticleCategory, PlateMaterial
from materials.schemas import Section, validate_json
from materials.sizes.forms import build_sizes
from materials.units import Conditions, read_quantity, show, to_si
from teams.models import Team

DENSITY_FACTOR = 1.5  # how far a typed particle density may be from its category's with no warning, up or down
_FROM_CATEGORY = ("abrasiveness", "melting_temperature", "solid_up_to")


def read_case(inputs: dict[str, Any], team: Team | None = None, lookup: Lookup | None = None) -> Case:
    """Raises one InputError with the problems of every section. `calculate` checks the ranges of the values.

    A `lookup` that has read no case yet saves fetching again the catalogs that it holds.
    """
    lookup = lookup or Lookup(team)
    inputs, format_warnings = upgrade_file(normalize(inputs), lookup.known_shape)
    file, problems = _sound_parts(inputs)
    gas = conditions = flow = dust = None
    if file.gas:
        with _collect_problems(problems, "gas"):
            gas, conditions = read_gas(file.gas, lookup)
    if conditions:
        with _collect_problems(problems, "flow"):
            flow = _flow(file.flow, conditions)
    # With no sound gas or flow, a loading that depends on them has no problem of its own to report.
    flow_is_sound = not any(field == "flow" for field, _ in problems)
    conditions = conditions._replace(flow=flow) if conditions and flow_is_sound else None
    if file.dust:
        dust = _dust(file.dust, conditions, lookup, problems)
    lookup.warnings += format_warnings
    stages = []
    for index, section in enumerate(file.stages or ()):
        with _collect_problems(problems, f"stages[{index}]"):
            stages.append(read_stage(section, index + 1, lookup))
    with _collect_problems(problems, "limits"):
        limits = read_limits(_stated_keys(file.limits), conditions)
    with _collect_problems(problems, "mechanical"):
        mechanical = _mechanical(_stated_keys(file.mechanical), lookup)
    operating = {}
    for key, value in _stated_keys(file.operating).items() if conditions else ():
        with _collect_problems(problems, f"operating.{key}"):
            operating[key] = to_si(value, "flow", conditions)
    refuse(problems)
    assert gas and dust and conditions
    lookup.warnings += idle_limits(limits, dust, conditions)
    calibration = Calibration(**file.calibration.given()) if file.calibration else None
    case = Case(
        gas=gas,
        dust=dust,
        models=_models(_stated_keys(file.models), calibration),
        stages=tuple(stages),
        flow=flow,
        targets=Targets(**_stated_keys(file.targets)),
        limits=limits,
        operating=Operating(**operating),
        calibration=calibration,
        mechanical=mechanical,
        prices=Prices(**_stated_keys(file.prices)),
        fan=_fan(file.fan) if file.fan else None,
    )
    notices = {notice.text: load_sentence(notice.given()) for notice in file.notices or ()}
    recorded = (notices.get(text) or upgrade_sentence(text, names_in(case)) for text in file.warnings or ())
    return replace(case, warnings=merged_warnings(recorded, lookup.warnings))


def _sound_parts(inputs: dict[str, Any]) -> tuple[PartialCaseFile, list[Problem]]:
    """The sections that fit the schema, and the problems of the others."""
    version = inputs.get("format") if isinstance(inputs, dict) else None
    if isinstance(version, int | float) and version not in FORMATS:
        raise InputError("format", f"Must be 1 or {FORMAT}. A higher format needs a newer release of CycloneDesk.")
    try:
        return validate_json(CaseFile, inputs), []
    except InputError as error:
        problems = list(error.problems)
        unsound = {re.split(r"[.\[]", field)[0] for field, _ in problems}
        try:
            sound = {key: value for key, value in inputs.items() if key not in unsound} if "" not in unsound else inputs
            return validate_json(PartialCaseFile, sound), problems
        except InputError:  # there are more problems than are reported at once
            raise error from None


@contextmanager
def _collect_problems(problems: list[Problem], field: str) -> Iterator[None]:
    """Keep the problems raised inside, under `field`, and go on."""
    try:
        with within(field):
            yield
    except InputError as error:
        problems += error.problems


def _stated_keys(section: Section | None) -> dict[str, Any]:
    return section.given() if section else {}


def _flow(entered: float | str | None, conditions: Conditions) -> float | None:
    flow = None if entered is None else to_si(entered, "flow", conditions)
    refuse(outside("", flow, MIN_FLOW, MAX_FLOW, "m³/s"))  # a dust mass flow is divided by it
    return flow


def _dust(section: DustSection, conditions: Conditions | None, lookup: Lookup, problems: list[Problem]) -> Dust | None:
    with _collect_problems(problems, "dust"):
        density, category, combustible = _particles(section, lookup)
    with _collect_problems(problems, "dust.sizes"):
        sizes = build_sizes(section.sizes, lookup.sizes) if section.sizes else None
    if section.sizes and section.loading is None:
        problems.append(Problem("dust.loading", "This is required with the sizes, to find what escapes."))
    elif conditions:
        with _collect_problems(problems, "dust"):
            loading, basis = read_loading(section, conditions)
    if problems:
        return None
    sizes_name = section.sizes.name if section.sizes else None
    combustible = combustible if section.combustible is None else section.combustible
    is_rate = read_quantity(section.loading or 0.0, "loading")[1] == "mass_flow"
    row = lookup.known(ParticleCategory, category) if category else None
    values = {key: getattr(row, key) for key in _FROM_CATEGORY if row}
    values |= {key: value for key, value in section.given().items() if key in (*list_inputs(Dust), *_FROM_CATEGORY)}
    values |= {"density": density, "loading": loading, "category": category, "combustible": combustible}
    return Dust(**values, sizes=sizes, sizes_name=sizes_name or "", loading_basis=basis, constant_rate=is_rate)


def _particles(section: DustSection, lookup: Lookup) -> tuple[float, str, bool]:
    """The density, the category's name, and whether the catalog says that it burns."""
    if section.density is None:
        if not section.category:
            raise InputError("density", "Give the particle density, or a category from the catalog.")
        used = lookup.use(ParticleCategory, section.category, "category")
        return used.density, used.name, used.combustible
    row = lookup.known(ParticleCategory, section.category) if section.category else None
    if row and not 1 / DENSITY_FACTOR <= section.density / row.density <= DENSITY_FACTOR:
        typed, listed = show(section.density, "density", "si"), show(row.density, "density", "si")
        hint = " Is it a bulk density? The models need the particles' own." if section.density < row.density else ""
        text = "The typed particle density of {typed} is used, but {row} has {listed}.{hint}"
        lookup.warnings.append(warn("typed_density", text, typed=typed, row=str(row), listed=listed, hint=hint))
    return section.density, section.category or "", bool(row and row.combustible)


def _mechanical(values: dict[str, Any], lookup: Lookup) -> Mechanical:
    values = _material(values.pop("material", ""), values, lookup) | values
    if (gauge := gauge_number(values.get("thickness"))) is not None:
        material = values.get("material", Mechanical.material)
        sold = gauges(material)
        if gauge not in sold:
            offer = f"Its gauges are {', '.join(map(str, sold))}." if sold else "Give the thickness in mm or in."
            raise InputError("thickness", f"There is no {gauge} gauge for {material}. {offer}")
        values["thickness"] = sold[gauge]
    typed = values.pop("material_strength", None)
    mechanical = Mechanical.current(**values)
    if typed is not None:
        return mechanical.with_strength(StrengthTable.of(**typed.given()))
    row = lookup.known(PlateMaterial, mechanical.material)
    return mechanical.with_strength(row.strength_table) if row else mechanical


def _material(name: str, typed: dict[str, Any], lookup: Lookup) -> dict[str, Any]:
    if "material_density" in typed and "material_max_temperature" in typed:
        return {"material": name or "Unnamed plate"}
    row = lookup.use(PlateMaterial, name, "material") if name else lookup.known(PlateMaterial, Mechanical.material)
    if row is None:
        return {}
    return {"material": row.name, "material_density": row.density, "material_max_temperature": row.max_temperature}


def _models(values: dict[str, Any], calibration: Calibration | None) -> Models:
    if curve := values.get("measured_curve"):
        columns = {"sizes_um": tuple(curve.sizes_um), "efficiencies": tuple(curve.efficiencies)}
        values = {"efficiency": MEASURED_CURVE} | values | {"measured_curve": MeasuredCurve(**curve.given() | columns)}
    for role in ("efficiency", "pressure_drop"):
        # A calibration means nothing with other models than its own.
        fitted_with = getattr(calibration, f"{role}_model", "")
        if fitted_with in ROLES[role] and fitted_with != getattr(DEFAULT_MODELS, role):
            values.setdefault(role, fitted_with)
    # The default factor belongs to the default pressure drop: a model that is named gives its own numbers.
    factor = values.get("loading_factor", NO_FACTOR if "pressure_drop" in values else DEFAULT_MODELS.loading_factor)
    values["loading_factor"] = None if factor == NO_FACTOR else factor
    return replace(Models(DEFAULT_MODELS.efficiency, DEFAULT_MODELS.pressure_drop), **values)


def _fan(section: FanSection) -> Fan:
    return replace(Fan(**section.given()), flows=tuple(section.flows), pressures=tuple(section.pressures))
