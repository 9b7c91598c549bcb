"""How a catalog row's values are checked."""

from collections.abc import Callable, Iterable
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import models
from django.utils.deconstruct import deconstructible

from cyclones.errors import InputError, Problem
from materials.units import QUANTITIES


@deconstructible(path="materials.models.Between")  # where the migrations look for it
class Between:
    """Refuses a value outside a range, and NaN. The message is in the unit that the admin shows for `kind`."""

    def __init__(self, low: float, high: float, kind: str = "ratio") -> None:
        self.low, self.high, self.kind = low, high, kind

    def __call__(self, value: float) -> None:
        if not self.low <= value <= self.high:
            unit = QUANTITIES[self.kind].si
            span = f"{unit.from_si(self.low):g} to {unit.from_si(self.high):g} {unit.symbol}".strip()
            raise ValidationError("Must be from %(span)s.", "range", {"span": span})

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Between) and vars(self) == vars(other)


def number_field(low: float, high: float, kind: str = "ratio", **options: Any) -> "models.FloatField[float, float]":
    return models.FloatField(validators=[Between(low, high, kind)], **options)


def optional_field(
    low: float, high: float, kind: str = "ratio", **options: Any
) -> "models.FloatField[float | None, float | None]":
    return models.FloatField(validators=[Between(low, high, kind)], null=True, blank=True, **options)


def refuse_fields(problems: Iterable[Problem]) -> None:
    if causes := {field or NON_FIELD_ERRORS: cause for field, cause in problems}:
        raise ValidationError(causes)


def check_json(field: str, check: Callable[[], object]) -> None:
    try:
        check()
    except InputError as error:
        raise ValidationError({field: [str(problem) for problem in error.problems]}) from None
