"""A Case, or the choices made in reading one, written as inputs."""

import copy
import math
from dataclasses import fields, is_dataclass, replace
from typing import Any

import numpy as np

from cyclones.case import Case, Stage
from cyclones.inlet import SLOT, Inlet
from cyclones.models.registry import with_constants
from cyclones.sentences import to_warning
from cyclones.sizes import Blend, Distribution
from designs.casefile.lookup import Lookup
from designs.casefile.normalizer import normalize
from designs.casefile.schema import FORMAT
from designs.casefile.values import gauge_number
from designs.wording import dump_sentence
from materials.models import Configuration
from materials.sizes.forms import write_sizes


def write_case(case: Case) -> dict[str, Any]:
    """Every value in SI, with names only as labels, so that no catalog can change what it means."""
    warnings = tuple(text for text in map(to_warning, case.warnings) if text.code != "slot_by_format")
    inputs = {"format": FORMAT, **_to_plain(replace(case, warnings=warnings))}
    if case.mechanical.strength_table.temperatures_c:
        inputs["mechanical"]["material_strength"] = _to_plain(case.mechanical.strength_table)
    if warnings:
        inputs["notices"] = _to_plain(tuple(map(dump_sentence, warnings)))
    name = inputs["dust"].pop("sizes_name", None)
    if inputs["dust"].pop("constant_rate") and case.flow:
        inputs["dust"]["loading"] = f"{case.dust.loading * case.flow:.15g} kg/s"
    if case.dust.sizes:
        inputs["dust"]["sizes"] = _add_name(name, inputs["dust"]["sizes"])
    return inputs


def write_inlet(inlet: Inlet) -> dict[str, Any]:
    return {key: _to_plain(getattr(inlet, key)) for key in ("kind", *inlet.traits.keys)}


def pin(inputs: dict[str, Any], case: Case) -> dict[str, Any]:
    """The inputs as entered, in today's format, with the models, their constants and the team's own rows written out.

    Reading them again then picks no other model or inlet, and needs nothing that belongs to one team.
    """
    pinned = normalize(copy.deepcopy(inputs))
    pinned["format"] = FORMAT
    chosen = _to_plain(replace(with_constants(case.models), measured_curve=None))
    pinned["models"] = (pinned.get("models") or {}) | chosen
    if case.dust.sizes:
        pinned["dust"]["sizes"] = _expand_sizes(pinned["dust"]["sizes"], case.dust.sizes)
    if gauge_number((pinned.get("mechanical") or {}).get("thickness")):
        pinned["mechanical"]["thickness"] = case.mechanical.thickness  # the workbench holds only lengths
    catalog = Lookup(None)
    for entered, stage in _by_name(pinned, case):
        row = catalog.known(Configuration, entered["configuration"])
        if row is None or row.name != stage.configuration:
            entered |= {"ratios": write_ratios(stage), "inlet": write_inlet(stage.inlet)}
        elif stage.inlet != SLOT or row.inlet != SLOT:
            entered["inlet"] = write_inlet(stage.inlet)
    return pinned


def _by_name(inputs: dict[str, Any], case: Case) -> list[tuple[dict[str, Any], Stage]]:
    """The stages whose shape was looked up, as entered and as read."""
    pairs = zip(inputs.get("stages") or (), case.stages, strict=False)
    return [(entered, stage) for entered, stage in pairs if not (entered.get("ratios") or entered.get("dimensions"))]


def _expand_sizes(entered: dict[str, Any], sizes: Distribution) -> dict[str, Any]:
    if {key for key, value in entered.items() if value is not None} == {"name"}:
        return _add_name(entered["name"], write_sizes(sizes))
    if isinstance(sizes, Blend):
        return entered | {part: _expand_sizes(entered[part], getattr(sizes, part)) for part in ("first", "second")}
    return entered


def _add_name(name: str | None, sizes: dict[str, Any]) -> dict[str, Any]:
    return {"name": name, **sizes} if name else sizes


def _stage(stage: Stage) -> dict[str, Any]:
    written = _attributes(stage) | {"ratios": write_ratios(stage)}
    written["inlet"] = None if stage.inlet == SLOT else write_inlet(stage.inlet)
    written["by_dimensions"] = stage.by_dimensions or None
    if stage.by_dimensions and stage.diameter:
        lengths = {name: _length(ratio, stage.diameter) for name, ratio in written["ratios"].items()}
        if None not in lengths.values():
            written |= {"ratios": None, "dimensions": lengths, "by_dimensions": None}
    return written


def write_ratios(stage: Stage) -> dict[str, float]:
    ratios: dict[str, float] = _to_plain(stage.ratios)
    if not stage.inlet.traits.has_height:
        del ratios["inlet_height"]
    return ratios


def _length(ratio: float, diameter: float) -> float | None:
    """The length that gives back this very ratio. There may be none once a study has changed the diameter."""
    near = ratio * diameter
    tries = (float(f"{near:.12g}"), near, math.nextafter(near, 0), math.nextafter(near, math.inf))
    return next((length for length in tries if length / diameter == ratio), None)


def _attributes(value: Any) -> dict[str, Any]:
    return {field.name: getattr(value, field.name) for field in fields(value)}


def _to_plain(value: Any) -> Any:
    """Plain JSON values, with what is absent or empty left out."""
    if isinstance(value, Distribution):
        return write_sizes(value)
    if is_dataclass(value):
        value = _stage(value) if isinstance(value, Stage) else _attributes(value)
    if isinstance(value, dict):
        written = {key: _to_plain(inner) for key, inner in value.items()}
        return {key: inner for key, inner in written.items() if inner not in (None, "", [], {})}
    if isinstance(value, tuple):
        return [_to_plain(inner) for inner in value]
    return value.item() if isinstance(value, np.generic | np.ndarray) else value
