"""The same cyclones under every model: how far they disagree."""

from collections.abc import Iterator
from dataclasses import replace

from cyclones.assessment.checks import efficiency_limits, pressure_drop_limits
from cyclones.case import Limits, Models
from cyclones.errors import NoMeaning
from cyclones.models.registry import MEASURED_CURVE, ROLES, Model
from cyclones.numerics.arrays import Values
from cyclones.result import Check, LimitVote, Prediction, Spread
from cyclones.sentences import Sentence, warn
from cyclones.train import UNCALIBRATED, Duty, Train

_LIMITS = {"efficiency": efficiency_limits, "pressure_drop": pressure_drop_limits}


def rivals(duty: Duty, role: str) -> Iterator[tuple[Model, Duty]]:
    """The duty under each "efficiency" or "pressure_drop" model, with no calibration.

    Only the chosen model keeps the user's constants. A loading factor goes to every model that can take one.
    """
    for model in ROLES[role].values():
        if model.key != MEASURED_CURVE or duty.models.measured_curve:
            yield model, replace(duty, models=_swap_model(duty.models, role, model), calibration=UNCALIBRATED)


def _swap_model(models: Models, role: str, model: Model) -> Models:
    if model.key == getattr(models, role):
        return models
    if role == "efficiency":
        return replace(models, efficiency=model.key, efficiency_constants={})
    factor = None if model.uses_loading else models.loading_factor
    return replace(models, pressure_drop=model.key, pressure_drop_constants={}, loading_factor=factor)


def range_complaints(train: Train, role: str) -> list[Sentence]:
    """Each way in which one design is outside the range of its model."""
    text = "in stage {number} {complaint}" if len(train.stages) > 1 else "{complaint}"
    return [
        warn("model_range", text, stage=number, number=number, complaint=allowed.complaint(value))
        for number, stage in enumerate(train.stages, 1)
        for allowed, value in stage.ranges_left(role)
    ]


def _predict(train: Train, role: str, limits: Limits, sizes: Values) -> Iterator[tuple[Prediction, list[Check] | None]]:
    for model, duty in rivals(train.duty, role):
        is_chosen = model.key == getattr(train.duty.models, role)
        blank = Prediction(model.key, model.name, model.standing, is_chosen, applies=False, notes=())
        try:
            rival = _rate(train, duty, role, is_chosen)
            prediction = _with_numbers(blank, rival, role, sizes)
            notes = tuple(Sentence("{text!c}.", text=text) for text in range_complaints(rival, role))
        except NoMeaning as error:
            yield replace(blank, notes=(error.cause,)), None
        else:
            yield replace(prediction, applies=not notes, notes=notes), list(_LIMITS[role](rival, limits))


def _rate(train: Train, duty: Duty, role: str, is_chosen: bool) -> Train:
    if train.duty.calibration != UNCALIBRATED:
        return train.under(duty)
    return train if is_chosen else train.under_model(duty, role)


def _with_numbers(blank: Prediction, train: Train, role: str, sizes: Values) -> Prediction:
    if role == "pressure_drop":
        return replace(blank, pressure_drop_pa=float(train.pressure_drop))
    return replace(
        blank,
        cut_size_um=float(train.cut_size) * 1e6,
        overall_efficiency=train.if_sized("efficiency"),
        outlet_loading_kg_m3=train.if_sized("outlet_loading"),
        normal_outlet_loading_kg_m3=train.if_sized("normal_outlet_loading"),
        grade_efficiency=tuple(train.grade_efficiency(sizes).round(5).tolist()),
    )


def model_spread(train: Train, limits: Limits, curve_sizes: Values) -> Spread:
    """Compare the models on one design. `curve_sizes` are in metres."""
    predictions, counted, votes, notes = {}, {}, [], []
    for role in _LIMITS:
        rows = list(_predict(train, role, limits, curve_sizes))
        meaningful = [(prediction, checks) for prediction, checks in rows if checks is not None]
        voters = [(prediction, checks) for prediction, checks in meaningful if prediction.applies or prediction.chosen]
        if sum(prediction.applies for prediction, _ in voters) < 2:
            voters = meaningful
            kind = role.replace("_", "-")
            notes.append(f"Fewer than two {kind} models are inside their range, so the spread includes those outside.")
        predictions[role], counted[role] = tuple(row[0] for row in rows), [row[0] for row in voters]
        for verdicts in zip(*(checks for _, checks in voters), strict=True):
            names = list(zip((prediction.name for prediction, _ in voters), verdicts, strict=True))
            met, missed = (tuple(name for name, c in names if c.passed == wanted) for wanted in (True, False))
            votes.append(LimitVote(verdicts[0].key, verdicts[0].label, met, missed))
    if train.duty.calibration != UNCALIBRATED:
        notes.append("The spread is of the models as published, without this design's calibration.")

    def span(role: str, quantity: str) -> tuple[float, float]:
        values = [getattr(prediction, quantity) for prediction in counted[role]]
        if not values:
            raise NoMeaning(f"models.{role}", "Without the calibration, no model has a meaning for this design.")
        return min(values), max(values)

    def of_dust(quantity: str) -> tuple[float, float] | None:
        return span("efficiency", quantity) if train.duty.sizes_known else None

    return Spread(
        efficiency_models=predictions["efficiency"],
        pressure_drop_models=predictions["pressure_drop"],
        cut_size_um=span("efficiency", "cut_size_um"),
        overall_efficiency=of_dust("overall_efficiency"),
        outlet_loading_kg_m3=of_dust("outlet_loading_kg_m3"),
        normal_outlet_loading_kg_m3=of_dust("normal_outlet_loading_kg_m3"),
        pressure_drop_pa=span("pressure_drop", "pressure_drop_pa"),
        limits=tuple(votes),
        notes=tuple(notes),
    )
