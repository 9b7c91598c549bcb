"""What the user chooses about a sizing search, beyond the case's limits."""

from dataclasses import dataclass

from cyclones.accuracy.likely_range import USUAL_MARGIN
from cyclones.case import Limits
from cyclones.errors import InputError, outside, refuse
from cyclones.result import Check

MAX_STAGES = 3
MAX_MARGIN = 3.0
USUAL_VELOCITIES = (15.0, 27.0)  # m/s at the inlet: what is built in practice
RANKINGS = {
    "yearly_cost": "Lowest yearly cost",
    "purchase_cost": "Lowest purchase cost",
    "pressure_drop": "Lowest pressure drop",
    "efficiency": "Highest efficiency",
    "count": "Fewest cyclones",
    "height": "Lowest height",
}
SHAPE_CHOICES = {
    "all": "Any, those built in practice first",
    "no_scroll": "Those that need no scroll inlet",
    "rules": "Those that meet the shape rules",
}
_ALWAYS_ENFORCED = ("min_inlet_velocity", "max_inlet_velocity", "usual_pressure_drop", "dust_outlet")


@dataclass(frozen=True)
class Options:
    ranking: str = "yearly_cost"  # a key of RANKINGS
    max_stages: int = MAX_STAGES
    shapes: str = "all"  # a key of SHAPE_CHOICES
    every_model: bool = False  # the limits must hold under every model that the spread counts
    # Off unless asked for: with light dust or gas under pressure, no cyclone meets it at a usual inlet velocity.
    saltation: bool = False
    margin: float = USUAL_MARGIN  # the limits must hold with the cut size times this: see `likely.margins`
    # The inlet velocities to try first, at the normal flow. None takes the case's limit, or else the usual one.
    slowest: float | None = None
    fastest: float | None = None

    def __post_init__(self) -> None:
        allowed = {"ranking": RANKINGS, "shapes": SHAPE_CHOICES, "max_stages": range(1, MAX_STAGES + 1)}
        for field, choices in allowed.items():
            if getattr(self, field) not in choices:
                raise InputError(field, f"Must be one of {', '.join(map(str, choices))}.")
        refuse(outside("margin", self.margin, 1, MAX_MARGIN))

    def velocities(self, limits: Limits) -> tuple[float, float]:
        """A limit that the user changed is kept. One left at the design rule's value narrows to what is usual."""
        low, high = self.slowest, self.fastest
        if low is None and limits.min_inlet_velocity != Limits.min_inlet_velocity:
            low = limits.min_inlet_velocity
        if high is None and limits.max_inlet_velocity != Limits.max_inlet_velocity:
            high = limits.max_inlet_velocity
        usual_low, usual_high = USUAL_VELOCITIES
        if low is None:
            low = usual_low if high is None or high > usual_low else limits.min_inlet_velocity
        if high is None:
            high = usual_high if low < usual_high else limits.max_inlet_velocity
        return low, high

    def enforces(self, check: Check) -> bool:
        """Whether the search demands this check, or only reports it."""
        if check.kind == "limit" or check.key in _ALWAYS_ENFORCED:
            return True
        if check.key == "max_velocity_ratio":
            return self.saltation
        return self.shapes == "rules" and check.key != "critical_size"
