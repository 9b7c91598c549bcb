"""The cyclones: stages in series, each of equal cyclones in parallel."""

from collections.abc import Callable
from functools import cache, partial
from itertools import groupby
from typing import Any

from cyclones.case import MAX_STAGES
from cyclones.fittings.ductwork import LAYOUTS
from cyclones.geometry import RATIO_NAMES
from cyclones.inlet import INLET_KINDS, INLET_NAMES, VANE_CONTRACTIONS, Inlet
from designs.casefile.stages import PIPE_KINDS, VANE_KINDS
from designs.report.inlets import INLET_TEXTS, PIPE_LABEL
from designs.report.inputs import DIMENSION_LABELS
from designs.workbench.catalogs import Catalogs, Options, options
from designs.workbench.conditions import Condition, is_one_of, is_several, is_ticked
from designs.workbench.entries import Choice, Companion, Entry, Hidden, Quantity, Tick, fixed_options
from designs.workbench.parts import Group, Part, Piece, button, declared, fold, hint, panel, together, when
from designs.workbench.paths import Data, Inputs, get
from designs.workbench.sections.target import TOO_FEW, is_asked, is_given

# The two ways to type a shape, as options of Configuration, each with its key in a case file.
RATIOS, DIMENSIONS = "", "(dimensions)"
OWN_SHAPES = {RATIOS: "ratios", DIMENSIONS: "dimensions"}
PIPE = "pipe"  # the inlet's width has a field of its own for a round inlet, under a name that fits
_LABELS = DIMENSION_LABELS | {PIPE: PIPE_LABEL}
_FIXED_SIZE = "Dimensions fix the size. To find the diameter, choose “Own ratios”: they are converted."


def section(count: int) -> Group:
    parts: list[Part] = [_stage(index, count) for index in range(count)]
    if count > 1:
        shared = "The stages share the diameter found. To fix some of them, find “Whatever I leave empty”."
        parts.append(when(~is_asked("diameter"), hint(shared)))
    parts.append(
        when(is_given("diameter") & ~is_one_of("stages-0-configuration", DIMENSIONS), Piece("unknown_diameter"))
    )
    if count < MAX_STAGES:
        parts.append(button("Add a stage in series", "add-stage", f"stage-{count + 1}"))
    return panel("cyclones", "Cyclones", *parts, manual="workbench.html#a-cyclone-that-you-already-have")


@cache
def shape_fields(index: int, way: str) -> dict[str, Quantity]:
    """The seven ratios or dimensions, and the pipe's."""

    def field(key: str) -> Quantity:
        stored = "inlet_width" if key == PIPE else key
        make = partial(
            Quantity,
            f"stages[{index}].{OWN_SHAPES[way]}.{stored}",
            called=f"stages-{index}-{OWN_SHAPES[way]}-{key}",
            missing=f"Give all the {OWN_SHAPES[way]}.",
            marks=_on_drawing(index, stored),
        )
        return make(f"{_LABELS[key]}/D") if way == RATIOS else make(_LABELS[key], "dimension")

    return {key: field(key) for key in (*RATIO_NAMES, PIPE)}


@cache
def diameter_field(index: int) -> Quantity:
    return Quantity(
        f"stages[{index}].diameter",
        "Body diameter",
        "dimension",
        missing=TOO_FEW,
        missing_if=is_given("diameter"),
        marks=_on_drawing(index, "diameter"),
    )


def _on_drawing(index: int, key: str) -> str:
    return f'[data-stage="{index}"] [data-dimension="{key}"]'


def _stage(index: int, count: int) -> Group:
    path, name = f"stages[{index}]", f"stages-{index}"

    def shapes(catalogs: Catalogs, data: Data) -> Options:
        current = data.get(f"{name}-configuration", "")
        groups = (
            ("Standard shapes", options(catalogs.configurations, current)),
            ("Your team's shapes", options(catalogs.team_shapes, current)),
            ("Your own", [(DIMENSIONS, "Own dimensions"), (RATIOS, "Own ratios")]),
        )
        return [(title, listed) for title, listed in groups if listed]

    def own_way(inputs: Inputs) -> str | None:
        return next((way for way, key in OWN_SHAPES.items() if get(inputs, f"{path}.{key}")), None)

    def shape(inputs: Inputs) -> str | None:
        way = own_way(inputs)
        return get(inputs, f"{path}.configuration") if way is None else way

    by = partial(is_one_of, f"{name}-configuration")
    match = Tick(f"{path}.match_outlet_velocity", "Size it to match the previous outlet velocity")
    typed = is_asked("diameter") & ~is_ticked(match.name) if index else is_asked("diameter")
    parts: tuple[Part, ...] = (
        *([Piece("stage_heading", {"index": index, "number": index + 1})] if count > 1 else []),
        Choice(
            f"{path}.configuration",
            "Configuration",
            shapes,
            read=shape,
            unwritten=(DIMENSIONS,),
            answers_for=(path,),
            refused=(by(DIMENSIONS) & ~typed, _FIXED_SIZE),
        ),
        # For `shapes.ShapeFields`.
        Hidden("", "", called=f"{name}-origin", read=shape),
        Hidden("", "", called=f"{name}-edited", read=lambda inputs: None if own_way(inputs) is None else "on"),
        _inlet(index),
        when(typed, diameter_field(index)),
        when(~typed, Piece("found", {"label": "Body diameter", "name": f"found-diameter-{index}"})),
        *([match] if index else []),
        *(when(by(way), *_own_shape(index, way)) for way in OWN_SHAPES),
        Quantity(f"{path}.parallel", "Number in parallel", "count", default=1, answers_for=(f"{path}.diameter",)),
        when(is_several(f"{name}-parallel"), *_bank(index)),
        *([_duct(index)] if index else []),
        when(by(*OWN_SHAPES), _keep_shape_fold(index)),
    )
    return Group(parts, key=f"stage-{index + 1}")


def _bank(index: int) -> list[Part]:
    path, by = f"stages[{index}].bank", partial(is_one_of, f"stages-{index}-bank-layout")

    def layout(inputs: Inputs) -> str | None:
        if (bank := get(inputs, path)) is None:
            return None
        return bank.get("layout") or ("casing" if get(inputs, f"stages[{index}].inlet.kind") in VANE_KINDS else "row")

    layouts = fixed_options({"": "Not laid out", **LAYOUTS})
    about = "Laid out, it gets manifolds or a casing, whose loss and steel then count."
    return [
        Choice(f"{path}.layout", "Bank", layouts, read=layout, answers_for=(path,), help=about),
        when(by(*LAYOUTS), declared(path, "duct_velocity")),
        when(by(*LAYOUTS) & ~by("casing"), declared(path, "shared_hopper")),
    ]


def _duct(index: int) -> Group:
    fields = declared(f"stages[{index}].duct", "length", "bends", "velocity")
    return fold(
        f"duct-{index}",
        "Duct from the stage before",
        hint("It adds its loss, and is not built."),
        fields,
        manual="banks.html#the-duct-between-stages",
    )


def _of_kind(index: int) -> Callable[..., Condition]:
    return partial(is_one_of, f"stages-{index}-inlet-kind")


def _inlet(index: int) -> Group:
    path, kind = f"stages[{index}].inlet", _of_kind(index)

    def number(key: str, label: str, *kind: str, **more: Any) -> Quantity:
        return Quantity(f"{path}.{key}", label, *kind, default=getattr(Inlet, key), **more)

    def vane_shape(inputs: Inputs) -> str:
        return get(inputs, f"{path}.vane_shape") or Inlet.vane_shape

    vane_shapes = fixed_options({shape: shape.capitalize() for shape in VANE_CONTRACTIONS})
    fields: dict[str, Part] = {
        "wrap_degrees": number("wrap_degrees", "Wrap of the scroll (°)", marks=_on_drawing(index, "wrap_degrees")),
        "vanes": number("vanes", "Number of vanes", "count"),
        "vane_angle_degrees": number("vane_angle_degrees", "Vane angle (°)", help="To the horizontal, from 15 to 30°."),
        "vane_thickness_ratio": number("vane_thickness_ratio", "Vane thickness/D"),
        "vane_shape": Choice(f"{path}.vane_shape", "Vane shape", vane_shapes, read=vane_shape),
    }
    users = {key: tuple(name for name, traits in INLET_KINDS.items() if key in traits.keys) for key in fields}
    kinds = fixed_options({"": "Usual for this shape", **INLET_NAMES})
    return together(
        Choice(f"{path}.kind", "Inlet", kinds, answers_for=(path,)),
        *(when(kind(*names), *(fields[key] for key in keys)) for names, keys in groupby(fields, users.__getitem__)),
    )


def _own_shape(index: int, way: str) -> list[Part]:
    path, fields, kind = f"stages[{index}]", shape_fields(index, way), _of_kind(index)
    shape = (f"{path}.{OWN_SHAPES[way]}",)
    height, width, *body = (fields[key] for key in RATIO_NAMES)
    about = {
        RATIOS: "Each ratio is a length divided by the body diameter. To type lengths, choose “Own dimensions”.",
        DIMENSIONS: "Measure inside the plate. Heights and lengths run down from the roof.",
    }
    return [
        hint(about[way]),
        *(when(kind(name), hint(text.hint)) for name, text in INLET_TEXTS.items() if text.hint),
        when(~kind(*PIPE_KINDS), height, width),
        when(kind(*PIPE_KINDS), fields[PIPE]),
        *body,
        Companion(f"{path}.configuration", "Label", shape, called=f"stages-{index}-label-of-{OWN_SHAPES[way]}"),
        *([Companion(f"{path}.by_dimensions", "Shown as lengths", shape)] if way == RATIOS else []),
    ]


def _keep_shape_fold(index: int) -> Group:
    name = Entry(
        "",
        "Name of the shape",
        called=f"stages-{index}-shape_name",
        help="Its proportions and inlet are kept, to use at any size.",
    )
    keep = Piece("keep_shape", {"action": f"keep-shape:{index}", "anchor": f"stage-{index + 1}"})
    return fold(f"keep-{index}", "Keep this shape for the team", name, keep, manual="catalogs.html#a-teams-own-shapes")
