"""What is known and what is to be found, and the limits to check against."""

from collections.abc import Callable
from typing import Any

from designs.workbench.conditions import Condition, is_one_of, is_ticked
from designs.workbench.entries import Choice, Companion, Entry, Quantity, Tick, make_entry
from designs.workbench.parts import Group, Piece, declared, fold, hint, panel, rest, when
from designs.workbench.paths import Inputs, get
from designs.workbench.sections import fan

RATING, CHECKED_RATING, ANY = "flow diameter", "flow diameter pressure_drop", "any"
# Each is keyed by what it is given. Those with no inlet velocity or fan are CAPED's nine and Altmeyer's two more.
COMBINATIONS = {
    "Check a cyclone": {
        RATING: "Performance, from flow and diameter",
        CHECKED_RATING: "Performance, with a pressure drop to check",
    },
    "Find the diameter for a flow": {
        "flow inlet_velocity": "Diameter, for an inlet velocity",
        "flow efficiency": "Diameter, for an efficiency",
        "flow cut_size": "Diameter, for a cut size",
        "flow pressure_drop": "Diameter, for a pressure drop",
        "flow efficiency pressure_drop": "Diameter, for an efficiency, with a pressure drop to check",
    },
    "Find the flow for a diameter": {
        "diameter fan": "Flow, from a fan's curve",
        "diameter inlet_velocity": "Flow, for an inlet velocity",
        "diameter efficiency": "Flow, for an efficiency",
        "diameter cut_size": "Flow, for a cut size",
        "diameter pressure_drop": "Flow, for a pressure drop",
    },
    "Find both": {
        "efficiency pressure_drop": "Flow and diameter, for an efficiency and a pressure drop",
        "cut_size pressure_drop": "Flow and diameter, for a cut size and a pressure drop",
        "efficiency inlet_velocity": "Flow and diameter, for an efficiency and an inlet velocity",
        "cut_size inlet_velocity": "Flow and diameter, for a cut size and an inlet velocity",
    },
    "Other": {ANY: "Whatever I leave empty"},
}
_KEYS = [key for group in COMBINATIONS.values() for key in group]
_TARGETS = ("efficiency", "cut_size", "pressure_drop", "inlet_velocity")
TOO_FEW = "Too few specifications: enter this, or choose to find it under Target."
TO_SOLVE = is_one_of("find", ANY)


def is_given(quantity: str) -> Condition:
    """The chosen combination cannot do without this quantity."""
    return is_one_of("find", *(key for key in _KEYS if quantity in key.split()))


def is_asked(quantity: str) -> Condition:
    return is_given(quantity) | TO_SOLVE


def _combination(inputs: Inputs) -> str:
    sized = {stage.get("diameter") is not None for stage in inputs.get("stages") or [] if not _matches(stage)}
    known = {
        "flow": inputs.get("flow") is not None,
        "diameter": sized != {False},
        **{name: get(inputs, f"targets.{name}") is not None for name in _TARGETS},
        "fan": bool(inputs.get("fan")),
    }
    key = " ".join(name for name, is_known in known.items() if is_known)
    if key == "flow":  # a duty that is still to be sized
        return RATING
    return key if key in _KEYS and len(sized) < 2 else ANY


def _matches(stage: Inputs) -> bool:
    return bool(stage.get("match_outlet_velocity"))


def _target(name: str, *more: Entry) -> Group:
    missing = "Too few specifications: enter this, or choose something else to find."
    return when(is_asked(name), make_entry(f"targets.{name}", missing=missing, missing_if=is_given(name)), *more)


def _size(with_target: bool) -> Callable[[Inputs], Any]:
    """The size of a target and a size that is only read off share one key, but must not pass for each other."""

    def read(inputs: Inputs) -> Any:
        wanted = is_asked("efficiency").holds({"find": _combination(inputs)})
        return get(inputs, "targets.at_size") if wanted == with_target else None

    return read


def section() -> Group:
    has_fan = Tick("", "A fan's curve sets the flow", called="has-fan", read=lambda inputs: bool(inputs.get("fan")))
    return panel(
        "target",
        "Target",
        Choice(
            "",
            "Find",
            lambda catalogs, data: [(title, list(group.items())) for title, group in COMBINATIONS.items()],
            called="find",
            read=_combination,
            answers_for=("flow", "targets", "fan"),
        ),
        when(TO_SOLVE, hint("Leave the flow, diameters or both empty. Give one target, or two if both are empty.")),
        _target("efficiency", make_entry("targets.at_size", empty="overall", read=_size(True))),
        *map(_target, _TARGETS[1:]),
        when(TO_SOLVE, has_fan),
        when(is_given("fan") | (TO_SOLVE & is_ticked(has_fan.name)), *fan.parts()),
        Piece("heading", {"text": "Limits to check against (optional)"}),
        declared("limits", "min_efficiency", "max_pressure_drop"),
        # This one takes a unit on any basis, so the limit per normal volume is needed only as a second.
        make_entry(
            "limits.max_outlet_loading",
            label="Highest emission",
            help="Per actual volume, unless the unit says otherwise.",
        ),
        fold(
            "limits",
            "More limits, and the efficiency at one size",
            Quantity(
                "limits.reference_oxygen",
                "Permit's reference oxygen",
                "fraction",
                help="If the permit states one. The emission limit then needs a unit on dry gas, such as mg/Nm³ dry.",
            ),
            rest("limits"),
            make_entry("limits.max_normal_outlet_loading", label="Second emission limit"),
            when(
                ~is_asked("efficiency"),
                make_entry("targets.at_size", label="Show the efficiency at", called="read-at", read=_size(False)),
            ),
            manual="case-files.html#limits-as-permits-state-them",
        ),
        Companion("limits.emission_basis", "How the limit was stated", ("limits.max_normal_outlet_loading", "gas")),
        fold(
            "rules",
            "Design rules",
            declared("limits", "min_inlet_velocity", "max_inlet_velocity", "max_velocity_ratio", "best_velocity_ratio"),
            manual="models.html#design-rules",
        ),
        manual="workbench.html#what-to-find",
    )
