"""The models behind a result. A model is never named without its standing."""

from dataclasses import dataclass

from cyclones.case import Case
from cyclones.models.registry import CONSTANTS, ROLES, STANDINGS
from cyclones.result import Result

_ROLE_NAMES = {"efficiency": "Efficiency", "pressure_drop": "Pressure drop", "loading_factor": "Dust loading factor"}
STANDING_MEANING = (
    "A model's standing says how sure we are that its equations are those of its author. "
    "It does not say that the model matches real cyclones."
)


@dataclass(frozen=True)
class ConstantRow:
    key: str
    label: str
    value: float
    unit: str
    default: float | None

    @property
    def overridden(self) -> bool:
        return self.default is not None and self.value != self.default

    @property
    def text(self) -> str:
        return f"{self.label}: {self.value:g} {self.unit}".strip()

    @property
    def note(self) -> str:
        return f"overridden: the default is {self.default:g}" if self.overridden else ""


@dataclass(frozen=True)
class ModelRow:
    role: str
    name: str
    standing: str
    reference: str
    constants: tuple[ConstantRow, ...]
    out_of_range: bool  # the spread then may not take in this model's answer

    @property
    def text(self) -> str:
        return with_standing(self.name, self.standing)

    @property
    def meaning(self) -> str:
        return STANDINGS.get(self.standing, "")

    @property
    def cautions(self) -> list[str]:
        overridden = any(constant.overridden for constant in self.constants)
        flags = {"constants overridden": overridden, "outside its range": self.out_of_range}
        return [text for text, raised in flags.items() if raised]


def with_standing(name: str, standing: str) -> str:
    return f"{name} ({standing})"


def model_label(role: str, key: str) -> str:
    """A stored revision may name a model that this release no longer has."""
    model = ROLES[role].get(key)
    return with_standing(model.name, model.standing) if model else key


def constants(role: str, key: str, values: dict[str, float]) -> tuple[ConstantRow, ...]:
    model = ROLES[role].get(key)
    defaults = model.constants if model else {}
    rows = []
    for name, value in values.items():
        if name == "turns" and not value:  # zero stands for "not set", and would read as no turns at all
            continue
        label, unit = (CONSTANTS[name].label, CONSTANTS[name].unit) if name in CONSTANTS else (name, "")
        rows.append(ConstantRow(name, label, value, unit, defaults.get(name)))
    return tuple(rows)


def model_rows(result: Result) -> list[ModelRow]:
    return [
        ModelRow(
            role=_ROLE_NAMES[model.role],
            name=model.name,
            standing=model.standing,
            reference=model.reference,
            constants=constants(model.role, model.key, model.constants),
            out_of_range=model.out_of_range
            or any(p.chosen and not p.applies for p in getattr(result.spread, f"{model.role}_models", ())),
        )
        for model in result.models
    ]


def calibration_note(case: Case) -> str:
    if not (fit := case.calibration):
        return ""
    return (
        f"Calibrated{f' ({fit.source})' if fit.source else ''}: the models' pressure drop is multiplied by "
        f"{fit.pressure_drop_factor:.3g} and their cut size by {fit.cut_size_factor:.3g}."
    )
