"""The likely range: how far a real cyclone may lie from the default's answer, by the measurements.

docs/models.md gives the evidence for the factors.
"""

from dataclasses import dataclass, replace
from functools import cached_property

from cyclones.case import Models
from cyclones.efficiency.consensus import LOADING_KNEE
from cyclones.models.registry import CONSENSUS, DEFAULT_MODELS, MEASURED_CURVE, with_constants
from cyclones.numerics.arrays import Values
from cyclones.result import Answer, Likely
from cyclones.train import UNCALIBRATED, Duty, Train

CUT_SIZE_FACTOR = 1.5
PRESSURE_DROP_FACTORS = (0.7, 1.2)
USUAL_MARGIN = 1.25  # on the cut size: halfway to the cautious end
# What the measured cut sizes cover: room air, in bodies up to this diameter.
_WARMEST, _HIGHEST_PRESSURE, _LARGEST = 323.15, 1.2e5, 0.9


def margins(cut_size: float) -> tuple[float, float]:
    """A margin on the cut size, with the one on the pressure drop that goes as far towards the cautious end.

    >>> margins(1.25)
    (1.25, 1.1)
    """
    share = (cut_size - 1) / (CUT_SIZE_FACTOR - 1)
    return cut_size, round(1 + share * (PRESSURE_DROP_FACTORS[1] - 1), 12)


def with_margin(train: Train, cut_size: float) -> Train:
    """Rated with `margins`. Any margin at all gives no credit for a scroll or vanes, which no measurement backs."""
    return train.off_by(*margins(cut_size), inlet_credit=0.0 if cut_size > 1 else 1.0)


def likely_duty(duty: Duty) -> Duty:
    """The duty that the range lies around: under the default, unless the user's own measurements stand in for it."""
    own, calibration = duty.models, duty.calibration
    separating = own if own.efficiency == MEASURED_CURVE or calibration.cut_size_factor != 1 else DEFAULT_MODELS
    resisting = own if calibration.pressure_drop_factor != 1 else DEFAULT_MODELS
    models = replace(
        separating,
        pressure_drop=resisting.pressure_drop,
        loading_factor=resisting.loading_factor,
        pressure_drop_constants=resisting.pressure_drop_constants,
    )
    return duty if _same_models(own, models) else replace(duty, models=models)


def _same_models(first: Models, second: Models) -> bool:
    first, second = (replace(with_constants(models), measured_curve=None) for models in (first, second))
    return first == second


@dataclass(frozen=True)
class Ends:
    """One train at the two ends of its likely range. It may be of arrays."""

    train: Train  # under the chosen models

    @cached_property
    def centre(self) -> Train:
        duty = likely_duty(self.train.duty)
        return self.train if duty is self.train.duty else self.train.under(duty)

    @cached_property
    def cautious(self) -> Train:
        """Coarser, flatter in a large body, and with no credit for loading, a scroll or vanes."""
        return self.centre.off_by(CUT_SIZE_FACTOR, loading_credit=0.0, inlet_credit=0.0, flattening=1.0)

    @cached_property
    def hopeful(self) -> Train:
        return self.centre.off_by(1 / CUT_SIZE_FACTOR)

    @property
    def pressure_drop(self) -> tuple[Values, Values]:
        low, high = PRESSURE_DROP_FACTORS
        return low * self.centre.pressure_drop, high * self.centre.pressure_drop


def likely_range(ends: Ends, at_size: float | None = None) -> Likely:
    trains = (ends.hopeful, ends.centre, ends.cautious)

    def span(values: list[Values]) -> tuple[float, float]:
        return float(min(values)), float(max(values))

    def of_dust(name: str) -> tuple[float, float] | None:
        return span([getattr(train, name) for train in trains]) if ends.train.duty.sizes_known else None

    return Likely(
        cut_size_um=span([ends.hopeful.cut_size * 1e6, ends.cautious.cut_size * 1e6]),
        overall_efficiency=of_dust("efficiency"),
        pressure_drop_pa=span(list(ends.pressure_drop)),
        outlet_loading_kg_m3=of_dust("outlet_loading"),
        normal_outlet_loading_kg_m3=of_dust("normal_outlet_loading"),
        basis=_basis(ends),
        emission_rate_kg_s=of_dust("emission_rate"),
        efficiency_at_size=None if at_size is None else span([train.grade_efficiency(at_size) for train in trains]),
    )


def default_answer(ends: Ends, at_size: float | None = None) -> Answer | None:
    """The default's own numbers, if the case's models are others."""
    duty, train = ends.train.duty, ends.centre
    if _same_models(duty.models, DEFAULT_MODELS):
        return None
    if duty.calibration != UNCALIBRATED or train.duty.models.efficiency != CONSENSUS:
        train = train.under(replace(duty, models=DEFAULT_MODELS, calibration=UNCALIBRATED))
    return Answer(
        cut_size_um=float(train.cut_size) * 1e6,
        overall_efficiency=train.if_sized("efficiency"),
        pressure_drop_pa=float(train.pressure_drop),
        outlet_loading_kg_m3=train.if_sized("outlet_loading"),
        normal_outlet_loading_kg_m3=train.if_sized("normal_outlet_loading"),
        efficiency_at_size=None if at_size is None else float(train.grade_efficiency(at_size)),
    )


def _basis(ends: Ends) -> str:
    duty, stages = ends.centre.duty, ends.centre.stages
    around = "" if ends.centre is ends.train else " lies around the default model's answer, and"
    if duty.models.efficiency == MEASURED_CURVE or duty.calibration != UNCALIBRATED:
        around = " lies around your own measurements where you gave them; for the default, a range this wide"
    beyond = {
        "hotter": duty.stream.temperature > _WARMEST,
        "larger": any(stage.geometry.diameter > _LARGEST * (1 + 1e-9) for stage in stages),
        "at a higher pressure": duty.stream.pressure > _HIGHEST_PRESSURE,
        "more loaded": duty.stream.loading > LOADING_KNEE,
    }
    text = f"The likely range{around} holds 69 of 78 cut sizes measured in cold air"
    text += ", and all 11 measured pressure drops"
    if words := [word for word, applies in beyond.items() if applies]:
        listed = " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))
        text += f"; this duty is {listed} than those cut-size tests"
    if not all(stage.geometry.inlet.traits.tested for stage in stages):
        text += "; the tests had slot inlets, and the allowance for this inlet is our approximation"
    return f"{text}."
