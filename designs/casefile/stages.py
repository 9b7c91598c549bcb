"""A case file's `stages`: each one's shape, from the catalog, from ratios or from lengths, and its inlet."""

import math
from dataclasses import replace
from typing import cast

from cyclones.calculation.layout import MAX_DIAMETER, MIN_DIAMETER
from cyclones.case import Stage
from cyclones.errors import InputError, Problem, outside, refuse, within
from cyclones.fittings.ductwork import BankLayout, Duct
from cyclones.geometry import MAX_RATIO, MIN_RATIO, RATIO_NAMES, Geometry, Ratios
from cyclones.inlet import INLET_KINDS, SLOT, Inlet, InletKind
from cyclones.models.ranges import SHAPE_SPAN
from cyclones.sentences import warn
from designs.casefile.lookup import Lookup
from designs.casefile.schema import InletSection, StageSection
from designs.casefile.unit_warnings import lengths_warning, unit_of_lengths
from materials.models import Configuration, TeamShape
from materials.units import show

RATIO_TOLERANCE = 0.02  # how far typed ratios may be from their label's with no warning
WIDEST_PIPE = 0.49  # of the body diameter: an inlet must be narrower than the radius
PIPE_KINDS = tuple(kind for kind, traits in INLET_KINDS.items() if not traits.has_height)
VANE_KINDS = tuple(kind for kind, traits in INLET_KINDS.items() if not traits.tangential)


def read_stage(section: StageSection, number: int, lookup: Lookup) -> Stage:
    values = section.given()
    if section.ratios or section.dimensions:
        inlet = _inlet(section.inlet, SLOT)
        ratios = _own_ratios(section, inlet)
        _compare_with_label(section.configuration, ratios, inlet, number, lookup)
        values["by_dimensions"] = bool(values.pop("dimensions", None) or section.by_dimensions)
        if section.diameter and not values["by_dimensions"]:
            _compare_with_lengths(ratios, section.diameter, number, lookup)
    elif section.configuration:
        row = lookup.shape(section.configuration)
        ratios, inlet = row.ratios, _inlet(section.inlet, row.inlet)
        values["configuration"] = row.name
        if row.inlet.traits.has_height and not inlet.traits.has_height:
            share = show(math.pi / 4 * ratios.inlet_width / ratios.inlet_height, "fraction", "si")
            lookup.warnings.append(
                warn(
                    "round_inlet_area",
                    f"Stage {number}'s round inlet is as wide as the slot of {row}, so it has {share} of that slot's "
                    "area. For another pipe, give the ratios or the dimensions.",
                    stage=number,
                )
            )
            ratios = replace(ratios, inlet_height=ratios.inlet_width)
    else:
        cause = "Name a configuration from the catalog, or give the seven ratios or the seven dimensions."
        raise InputError("configuration", cause)
    values.update(ratios=ratios, inlet=inlet)
    if section.bank:
        usual = {} if inlet.traits.tangential else {"layout": "casing"}
        values["bank"] = BankLayout(**usual | section.bank.given())
    if section.duct:
        values["duct"] = Duct(**section.duct.given())
    return Stage(**values)


def pipe_for(height: float, width: float) -> float:
    """The pipe that has a slot's area, or else the widest that fits. All are ratios.

    >>> round(pipe_for(0.5, 0.2), 4)
    0.3568
    """
    return min(float(f"{math.sqrt(4 / math.pi * height * width):.14g}"), WIDEST_PIPE)


def span_for(shape: Geometry, vanes: Inlet) -> float:
    """The span at which vanes have this shape's inlet area, within the annulus and the measured widths."""
    # Their area is span × (the passage at the wall − narrowing × span).
    at_wall = replace(shape, inlet=vanes).passage_at(shape.radius)
    narrowing = math.pi * math.sin(math.radians(vanes.vane_angle_degrees))
    span = (at_wall - math.sqrt(max(at_wall**2 - 4 * narrowing * shape.inlet_area, 0))) / (2 * narrowing)
    return float(f"{min(max(span, SHAPE_SPAN['inlet_width'][0]), shape.annulus_width):.14g}")


def refit_shape(row: Configuration | TeamShape, kind: str) -> dict[str, float] | None:
    """A named shape's ratios with the same inlet area, if this kind of inlet would change that area."""
    ratios = dict(vars(row.ratios))
    if kind in VANE_KINDS and row.inlet.traits.tangential:
        vanes = Inlet(cast(InletKind, kind))
        return ratios | {"inlet_width": span_for(row.ratios.scaled(1.0, row.inlet), vanes)}
    if (kind in PIPE_KINDS) == (row.inlet.kind in PIPE_KINDS):
        return None
    if kind in PIPE_KINDS:
        pipe = pipe_for(ratios.pop("inlet_height"), row.inlet_width)
        return ratios | {"inlet_width": pipe}
    return ratios | {"inlet_height": math.pi / 4 * row.inlet_width}


def _inlet(section: InletSection | None, usual: Inlet) -> Inlet:
    """What the file leaves out is as in the shape's own inlet."""
    values = section.given() if section else {}
    kind = values.pop("kind", usual.kind)
    problems = []
    for key in values:
        if key not in INLET_KINDS[kind].keys:
            kinds = " or ".join(f'"{other}"' for other, traits in INLET_KINDS.items() if key in traits.keys)
            problems.append(Problem(f"inlet.{key}", f'This is for an inlet of kind {kinds}, and this one is "{kind}".'))
    refuse(problems)
    inlet = replace(usual if kind == usual.kind else Inlet(kind), **values)
    with within("inlet"):
        refuse(inlet.problems())
    return inlet


def _own_ratios(section: StageSection, inlet: Inlet) -> Ratios:
    if section.dimensions is None:
        assert section.ratios
        with within("ratios"):
            return Ratios(**_with_height(section.ratios.given(), inlet))
    if section.ratios:
        raise InputError("dimensions", "Give the ratios or the dimensions, not both.")
    diameter = section.diameter
    if diameter is None:
        cause = "A cyclone given by its dimensions needs its body diameter. To solve for the diameter, give ratios."
        raise InputError("diameter", cause)
    refuse(outside("diameter", diameter, MIN_DIAMETER, MAX_DIAMETER, "m"))
    with within("dimensions"):
        lengths = _with_height(section.dimensions.given(), inlet)
        ratios = Ratios(**{name: length / diameter for name, length in lengths.items()})
        refuse(_out_of_scale(section.dimensions.given(), diameter) or ratios.problems(inlet))
    return ratios


def _with_height(values: dict[str, float], inlet: Inlet) -> dict[str, float]:
    if inlet.traits.has_height:
        if "inlet_height" not in values:
            raise InputError("inlet_height", "This is required, unless the inlet is round.")
        return values
    if not math.isclose(values.get("inlet_height", values["inlet_width"]), values["inlet_width"], rel_tol=1e-6):
        raise InputError("inlet_height", "Leave this out: the width of a round inlet is the pipe's diameter.")
    return values | {"inlet_height": values["inlet_width"]}


def _out_of_scale(lengths: dict[str, float], diameter: float) -> list[Problem]:
    """The engine would say the same in ratios, which this user never typed."""
    body = show(diameter, "dimension", "si")
    return [
        Problem(
            name,
            f"Must be from {MIN_RATIO:g} to {MAX_RATIO:g} times the body diameter of {body}, "
            f"not {show(length, 'dimension', 'si')}. Check the unit.",
        )
        for name, length in lengths.items()
        if not MIN_RATIO <= length / diameter <= MAX_RATIO
    ]


def _compare_with_label(label: str | None, ratios: Ratios, inlet: Inlet, number: int, lookup: Lookup) -> None:
    row = lookup.known(Configuration, label) if label else None
    names = [name for name in RATIO_NAMES if name != "inlet_height" or inlet.traits.has_height]

    def agree(listed: dict[str, float] | None) -> bool:
        return listed is not None and all(
            math.isclose(getattr(ratios, name), listed[name], rel_tol=RATIO_TOLERANCE) for name in names
        )

    if row and not (agree(vars(row.ratios)) or agree(refit_shape(row, inlet.kind))):
        lookup.warnings.append(
            warn(
                "ratios_differ_from_label",
                f"Stage {number} is labelled {row}, but its own ratios differ, and they are used.",
                stage=number,
            )
        )


def _compare_with_lengths(ratios: Ratios, diameter: float, number: int, lookup: Lookup) -> None:
    shapes = [row for row in lookup.rows(Configuration) if not row.retired]
    if unit := unit_of_lengths(vars(ratios), diameter, shapes):
        lookup.warnings.append(lengths_warning(number, unit))
