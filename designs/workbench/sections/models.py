"""The models, their constants, a measured grade curve, and the calibration."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from cyclones.case import INPUTS
from cyclones.models.registry import CONSTANTS, DEFAULT_MODELS, MEASURED_CURVE, ROLES, STANDINGS, Model
from designs.casefile.schema import NO_FACTOR
from designs.report.models_used import model_label
from designs.workbench.conditions import is_one_of, is_ticked
from designs.workbench.entries import Carried, Choice, Quantity, Tick, fixed_options, make_entry
from designs.workbench.parts import Group, Part, Piece, fold, hint, panel, when
from designs.workbench.paths import Inputs, get, put
from designs.workbench.tables import GradeTable

LABELS = {"efficiency": "Efficiency model", "pressure_drop": "Pressure-drop model"}
CALIBRATION = Carried("calibration", "Calibration")
_CURVE = "models.measured_curve"


def section() -> Group:
    measured = is_one_of("models-efficiency", MEASURED_CURVE)
    has_curve = Tick("", "Add a measured curve to the comparison", called="has-curve", read=_has_spare_curve)
    efficiencies = {DEFAULT_MODELS.efficiency: "", **_labels("efficiency")}
    efficiencies[DEFAULT_MODELS.efficiency] = f"Default: {_default_name('efficiency')}"
    default = f"Default: {_default_name('pressure_drop')}, with {_default_name('loading_factor')}'s loading factor"
    pressure_drops = {"": default, **_labels("pressure_drop")}
    factors = {"": "Only with the default model", NO_FACTOR: "None", **_labels("loading_factor")}
    return panel(
        "models",
        "Models",
        Choice("models.efficiency", LABELS["efficiency"], fixed_options(efficiencies), read=_efficiency),
        _PressureDrop(
            "models.pressure_drop", LABELS["pressure_drop"], fixed_options(pressure_drops), read=_pressure_drop
        ),
        Piece("advice"),
        CALIBRATION,
        Piece("calibration"),
        fold(
            "constants",
            "Sources, ranges and constants",
            *(part for role in LABELS for part in _descriptions(role)),
            manual="models.html#the-other-models",
        ),
        fold(
            "corrections",
            "Loading factor and measured curve",
            Choice("models.loading_factor", "Dust loading factor", fixed_options(factors), read=_loading_factor),
            hint("Dust lowers the pressure drop. A factor allows for that in a model made for clean gas."),
            when(~measured, has_curve),
            manual="case-keys.html#models",
        ),
        when(
            measured | is_ticked(has_curve.name),
            Piece("heading", {"text": "Measured grade curve"}),
            GradeTable(_CURVE, "Size in µm and efficiency in %", missing="Type or paste the curve's points."),
            *(make_entry(path, missing="Needed to scale the curve.") for path in INPUTS if path.startswith(_CURVE)),
        ),
        manual="models.html#the-default",
    )


@dataclass(frozen=True)
class _PressureDrop(Choice):
    """The default is a model together with a loading factor, which the factor's own field may then replace."""

    def write(self, inputs: Inputs, cleaned: Mapping[str, Any]) -> None:
        put(inputs, self.path, cleaned[self.name] or DEFAULT_MODELS.pressure_drop)
        if not cleaned[self.name]:
            put(inputs, "models.loading_factor", DEFAULT_MODELS.loading_factor)


def _labels(role: str) -> dict[str, str]:
    return {key: model_label(role, key) for key in ROLES[role]}


def _default_name(role: str) -> str:
    return ROLES[role][getattr(DEFAULT_MODELS, role)].name


def _find_model(inputs: Inputs, role: str) -> str | None:
    """The model that a case file names, or implies by its curve or its calibration."""
    by_curve = MEASURED_CURVE if role == "efficiency" and get(inputs, _CURVE) else None
    fitted_with = get(inputs, f"calibration.{role}_model")
    by_calibration = fitted_with if fitted_with != getattr(DEFAULT_MODELS, role) else None
    return get(inputs, f"models.{role}") or by_curve or by_calibration


def _efficiency(inputs: Inputs) -> str:
    return _find_model(inputs, "efficiency") or DEFAULT_MODELS.efficiency


def _pressure_drop(inputs: Inputs) -> str | None:
    named = _find_model(inputs, "pressure_drop")
    is_default = (named, get(inputs, "models.loading_factor")) == (
        DEFAULT_MODELS.pressure_drop,
        DEFAULT_MODELS.loading_factor,
    )
    return None if is_default else named


def _loading_factor(inputs: Inputs) -> str | None:
    factor = get(inputs, "models.loading_factor")
    return None if factor == DEFAULT_MODELS.loading_factor and not _pressure_drop(inputs) else factor


def _descriptions(role: str) -> Iterator[Part]:
    name = f"models-{role}"
    for key, model in ROLES[role].items():
        about = Piece("model", {"label": LABELS[role], "model": model, "meaning": STANDINGS[model.standing]})
        in_use = is_one_of(name, key, "") if key == getattr(DEFAULT_MODELS, role) else is_one_of(name, key)
        yield when(in_use, about, *(_constant(role, model, constant) for constant in model.constants))


def _constant(role: str, model: Model, key: str) -> Quantity:
    """Each model has fields of its own, so that one model's friction factor never passes to the next."""
    path, constant = f"models.{role}_constants.{key}", CONSTANTS[key]
    return Quantity(
        path,
        f"{constant.label} ({constant.unit})" if constant.unit else constant.label,
        called=f"{role}-{model.key}-{key}",
        default=model.constants[key],
        help=f"The model's own value is {model.constants[key]:g}.",
        read=lambda inputs: (
            get(inputs, path) if (_find_model(inputs, role) or getattr(DEFAULT_MODELS, role)) == model.key else None
        ),
    )


def _has_spare_curve(inputs: Inputs) -> bool:
    return get(inputs, _CURVE) is not None and _efficiency(inputs) != MEASURED_CURVE
