"""How the product refuses input: each problem names its field and its cause."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple


class Problem(NamedTuple):
    field: str  # a case-file path, such as "stages[0].ratios.outlet_diameter"
    cause: str

    def __str__(self) -> str:
        return f"{self.field}: {self.cause}" if self.field else self.cause


class InputError(ValueError):
    """Input that cannot be used. `problems` holds the first problem and any found with it.

    Parameters
    ----------
    field : str, its path in a case file, or empty
    cause : str, a sentence for the user
    *more : Problem, any others

    Examples
    --------
    >>> print(InputError("gas.pressure", "Must be above zero."))
    gas.pressure: Must be above zero.
    """

    def __init__(self, field: str, cause: str, *more: Problem) -> None:
        super().__init__(field, cause, *more)
        self.field, self.cause = field, cause
        self.problems = (Problem(field, cause), *more)

    def __str__(self) -> str:
        return " ".join(map(str, self.problems))


def refuse(problems: list[Problem]) -> None:
    """Raise all the problems as one error, if there are any."""
    if problems:
        raise InputError(problems[0].field, problems[0].cause, *problems[1:])


@contextmanager
def within(parent: str) -> Iterator[None]:
    """Put `parent` in front of the field of any problem raised inside."""
    try:
        yield
    except InputError as error:
        refuse([Problem(f"{parent}.{field}" if field else parent, cause) for field, cause in error.problems])


def not_positive(field: str, value: float | None) -> list[Problem]:
    """The problem with a value that must be a finite number above zero, if it is given."""
    if value is None or (math.isfinite(value) and value > 0):
        return []
    return [Problem(field, "Must be above zero." if math.isfinite(value) else "Must be a finite number.")]


def outside(field: str, value: float | None, low: float, high: float, unit: str = "") -> list[Problem]:
    """The problem with a value that must lie from `low` to `high`, if it is given."""
    if value is None or low <= value <= high:
        return []
    if not math.isfinite(value) or (low > 0 >= value):
        return not_positive(field, value)
    unit = f" {unit}" if unit else ""
    return [Problem(field, f"Must be from {low:g} to {high:g}{unit}, not {value:.6g}{unit}.")]


class NoMeaning(InputError):
    """A model's equations have no meaning for this cyclone or stream."""
