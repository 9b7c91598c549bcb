"""Altmeyer's advice for a rated design, as it is shown beside the comparison. It sets no default."""

from dataclasses import dataclass

from cyclones.accuracy.recommendation import recommend
from cyclones.case import Case
from cyclones.models.registry import ROLES, Model
from cyclones.result import Result


@dataclass(frozen=True)
class Recommended:
    quantity: str
    role: str
    model: Model
    reason: str
    chosen: bool
    has_meaning: bool  # for this cyclone


def recommend_models(case: Case, result: Result) -> list[Recommended]:
    picks = recommend(case.gas, case.dust.loading, result.stages[0].inlet_velocity_m_s)
    rows = [("Efficiency", "efficiency", picks.efficiency), ("Cut size", "efficiency", picks.cut_size)]
    if picks.cut_size == picks.efficiency:
        rows = [("Efficiency and cut size", "efficiency", picks.efficiency)]
    advice = []
    for quantity, role, pick in (*rows, ("Pressure drop", "pressure_drop", picks.pressure_drop)):
        answers = getattr(result.spread, f"{role}_models", ())
        answered = any(one.key == pick.key and (one.cut_size_um or one.pressure_drop_pa) for one in answers)
        chosen = pick.key == getattr(case.models, role)
        advice.append(Recommended(quantity, role, ROLES[role][pick.key], pick.reason, chosen, answered))
    return advice
