"""A wear index, which ranks duties and gives no life. It is 1 for 10 g/m³ of coarse sand on steel at 15 m/s."""

from collections.abc import Iterator, Sequence

import numpy as np

from cyclones.case import Case
from cyclones.fittings.mechanical import Mechanical
from cyclones.numerics.arrays import Values
from cyclones.sentences import Sentence, warn
from cyclones.train import RatedStage

HARDNESS = {"hard": 1.0, "medium": 0.3, "soft": 0.03}  # our judgement, as the two thresholds are
NOTABLE, SEVERE = 1.0, 10.0
_POWER = 3.6  # steel erodes as v^2.6 for each kilogram (DNV-RP-O501), and the kilograms go as v
_ALUMINIUM_POWER = -0.3


def wear_index(loading: Values, velocity: Values, median: Values, hardness: Values, aluminium: bool = False) -> Values:
    """For a loading in kg/m³, an inlet velocity in m/s and a mass median size in m.

    >>> round(wear_index(0.05, 18, 200e-6, HARDNESS["hard"]), 2).item()
    9.64
    """
    plate = _aluminium_factor(velocity) if aluminium else 1.0
    return loading / 0.01 * (velocity / 15) ** _POWER * np.minimum(median / 100e-6, 1) * hardness * plate


def stage_wear(case: Case, stage: RatedStage) -> float | None:
    """None if the dust's hardness or sizes, or how the plate wears, are not known."""
    return None if _unknown(case) else _at_worst(case, stage)


def wear_not_checked(case: Case, stages: Sequence[RatedStage]) -> Iterator[str]:
    """Only where what is unknown could bring the index to a warning."""
    if (reason := _unknown(case)) and any(_at_worst(case, stage) > NOTABLE for stage in stages):
        yield f"Wear ({reason})"


def wear_warnings(case: Case, at_flows: dict[str, RatedStage]) -> Iterator[Sentence]:
    """For one stage, at the operating flow that wears it most."""
    flow = max(at_flows, key=lambda name: _at_worst(case, at_flows[name]))
    index, velocity = stage_wear(case, at_flows[flow]), float(at_flows[flow].inlet_velocity)
    if index is None or index <= NOTABLE:
        return
    aluminium = _metal(case.mechanical) == "aluminium"
    power = _POWER + _ALUMINIUM_POWER if aluminium else _POWER
    slower = max(velocity * (NOTABLE / index) ** (1 / power), case.limits.min_inlet_velocity)
    lower = _digits(index * (slower / velocity) ** power)
    speed = (
        Sentence(" An inlet at {v:.1f m/s} would lower it to {to}.", v=slower, to=lower) if slower < velocity else ""
    )
    metal = f" Steel would lower it to {_digits(index / _aluminium_factor(velocity))}." if aluminium else ""
    if index > SEVERE:
        plate = "Fit replaceable liners in the inlet and the cone, or drop the coarse dust out first."
    else:
        hardened = "abrasion" in case.mechanical.material.lower()
        plate = f"{'Thicker' if hardened else 'Thicker or 400 HB'} plate in the inlet and the cone lasts longer."
    yield warn(
        "severe_wear" if index > SEVERE else "wear",
        "The wear index is {index}{flow}: above {limit:g}, expect {how} wear. It is a ranking, not a life."
        "{speed}{metal} {plate}",
        index=_digits(index),
        flow="" if flow == "normal" else f" at the {flow} flow",
        limit=SEVERE if index > SEVERE else NOTABLE,
        how="severe" if index > SEVERE else "noticeable",
        speed=speed,
        metal=metal,
        plate=plate,
    )


def _aluminium_factor(velocity: Values) -> Values:
    """Its depth of erosion over steel's, from the constants of DNV-RP-O501."""
    return 8.4 * velocity**_ALUMINIUM_POWER


def _digits(index: float) -> str:
    return f"{index:,.0f}" if index >= 100 else f"{index:.1f}"


def _metal(plate: Mechanical) -> str:
    """Empty for one whose erosion is not known."""
    if "alumin" in plate.material.lower() and 2500 <= plate.material_density <= 2900:
        return "aluminium"
    return "steel" if 7500 <= plate.material_density <= 8200 else ""


def _unknown(case: Case) -> str:
    if case.dust.sizes is None:
        return "no size analysis"
    if not case.dust.abrasiveness:
        return "the dust's abrasiveness is not known"
    return "" if _metal(case.mechanical) else "no data for this plate"


def _at_worst(case: Case, stage: RatedStage) -> float:
    """What is unknown is taken as coarse dust, hard dust and soft plate."""
    median = stage.duty.feed.median_um * 1e-6 if stage.duty.sizes_known else np.inf
    hardness, soft = HARDNESS[case.dust.abrasiveness or "hard"], _metal(case.mechanical) != "steel"
    return float(wear_index(stage.stream.loading, stage.inlet_velocity, median, hardness, soft))
