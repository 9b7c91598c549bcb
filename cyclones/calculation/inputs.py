"""How a plain input is declared: once, on its field of the Case.

The range checks, the case file's schema, the workbench, the report and the studies' forms all read the declaration.
"""

from collections.abc import Callable, Mapping
from dataclasses import MISSING, dataclass, field, fields
from functools import cache
from typing import Any, NamedTuple

from cyclones.errors import Problem, outside

REQUIRED = MISSING  # as a default
TO_SUIT = "to suit"  # as `empty`: a rule chooses the value for the cyclone's size
_SCALES = {"mm": 1e3, "µm": 1e6, "ppm": 1e6}


class Range(NamedTuple):
    """The values allowed, ends included, in the unit that the message gives.

    >>> print(*Range(0.3, 100, "mm")("thickness", 3.0))
    thickness: Must be from 0.3 to 100 mm, not 3000 mm.
    """

    low: float
    high: float
    unit: str = ""

    def __call__(self, key: str, value: float | None) -> list[Problem]:
        if value is not None and self.unit in _SCALES:
            value = round(value * _SCALES[self.unit], 9)
        return outside(key, value, *self)


@dataclass(frozen=True)
class Input:
    label: str
    quantity: str  # a kind in `materials.units`, or "text" or "flag"
    allowed: Callable[[str, Any], list[Problem]] | None = None  # a Range, or a function like it
    default: Any = None
    help: str = ""
    empty: str = ""  # what leaving it out means, where the default does not say
    unit: str = ""  # of a plain number whose key names its unit
    choices: Mapping[str, str] | None = None  # of a text, each with its label
    before: str = ""  # the key that it is listed before, since a new field must be added at the end

    def problems(self, key: str, value: Any) -> list[Problem]:
        if self.choices and value not in self.choices:
            return [Problem(key, "Must be " + " or ".join(f'"{choice}"' for choice in self.choices if choice) + ".")]
        return self.allowed(key, value) if self.allowed else []


def declare(*about: Any, **more: Any) -> Any:
    """A dataclass field that is an input. The arguments are those of `Input`."""
    one = Input(*about, **more)
    return field(default=one.default, metadata={"input": one})


@cache
def list_inputs(section: type) -> dict[str, Input]:
    """The inputs that a dataclass declares, by key, in the order that they are shown."""
    found = {one.name: one.metadata["input"] for one in fields(section) if "input" in one.metadata}
    keys = list(found)
    for key, one in found.items():
        if one.before:
            keys.remove(key)
            keys.insert(keys.index(one.before), key)
    return {key: found[key] for key in keys}


def range_problems(section: Any) -> list[Problem]:
    """The problems that each declared value has on its own."""
    inputs = list_inputs(section.__class__)
    return [problem for key, one in inputs.items() for problem in one.problems(key, getattr(section, key))]


def efficiency_problems(field: str, value: float | None) -> list[Problem]:
    if value is None or 0 < value < 1:
        return []
    return [Problem(field, 'Must be above 0 and below 100 %. A bare number is a fraction: 0.8 means "80 %".')]
