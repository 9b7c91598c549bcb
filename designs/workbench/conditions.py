"""When a part of the form applies. One rule decides both what the server reads and what the browser shows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Condition:
    holds: Callable[[Mapping[str, str]], bool]  # for the posted data
    selector: str  # CSS that matches the form while it holds, so that no script is needed

    def __and__(self, other: "Condition") -> "Condition":
        return Condition(lambda data: self.holds(data) and other.holds(data), self.selector + other.selector)

    def __or__(self, other: "Condition") -> "Condition":
        return Condition(lambda data: self.holds(data) or other.holds(data), f":is({self.selector},{other.selector})")

    def __invert__(self) -> "Condition":
        return Condition(lambda data: not self.holds(data), f":not({self.selector})")


def is_one_of(name: str, *values: str) -> Condition:
    options = ",".join(f'[value="{value}"]' for value in values)
    return Condition(lambda data: data.get(name, "") in values, f':has([name="{name}"] :is({options}):checked)')


def is_several(name: str) -> Condition:
    """Of a count that is 1 if left empty. The page's script keeps the field's `value` attribute up to date."""
    selector = f':has([name="{name}"]:not(:placeholder-shown,[value="1"]))'
    return Condition(lambda data: data.get(name, "").strip() not in ("", "1"), selector)


def is_ticked(name: str) -> Condition:
    return Condition(lambda data: bool(data.get(name)), f':has([name="{name}"]:checked)')
