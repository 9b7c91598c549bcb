"""Sentences that keep their quantities, so that the edge can word them in the reader's units. Warnings are such."""

from collections.abc import Iterable
from string import Formatter
from typing import Any, Literal

Severity = Literal["note", "warning", "hazard"]


class Wording(Formatter):
    """`str.format`, where `!c` capitalises and a unit may follow a number's format, as in "{drop:.3g Pa}".

    Under one unit, a tuple reads "1 to 2 m" and a list "1 and 2 m". A difference of temperatures is in ΔK.
    """

    def format_field(self, value: Any, format_spec: str) -> str:
        spec, _, unit = format_spec.partition(" ")
        if not unit:
            return ", ".join(self.format_field(x, spec) for x in value) if type(value) is list else format(value, spec)
        numbers, unit = self.convert([format(x, spec) for x in (value if type(value) in _JOINTS else [value])], unit)
        return f"{_JOINTS.get(type(value), '').join(numbers)} {unit}"

    def convert_field(self, value: Any, conversion: str | None) -> Any:
        text = self.format_field(value, "") if conversion == "c" else ""
        return text[0].upper() + text[1:] if text else super().convert_field(value, conversion)

    def convert(self, numbers: list[str], unit: str) -> tuple[list[str], str]:
        return numbers, unit.removeprefix("Δ")


_JOINTS: dict[type, str] = {tuple: " to ", list: " and "}


class Sentence(str):
    """A string in SI units that remembers its template and values. Names go in as values, and so stay text.

    >>> Sentence("{name} runs at {speeds:g m/s}.", name="Fan {2}", speeds=(15, 27.5))
    'Fan {2} runs at 15 to 27.5 m/s.'
    """

    template: str
    values: dict[str, Any]
    us_text: str | None = None  # where that wording is fixed, as it is once stored
    code: str = ""  # these three are a warning's
    severity: Severity = "warning"
    stage: int | None = None  # from 1

    def __new__(cls, template: str, /, **values: Any) -> "Sentence":
        self = super().__new__(cls, Wording().format(template, **values) if values else template)
        self.template, self.values = template, values
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Sentence, (str(self),), vars(self)

    def reword(self, template: str, /, stage: int | None = None, **values: Any) -> "Sentence":
        """The same warning in other words."""
        return warn(self.code, template, self.severity, stage or self.stage, **values)

    def name_stage(self, number: int) -> "Sentence":
        return self.reword("Stage {number}: {text}", number, number=number, text=self)


def warn(
    code: str, template: str, /, severity: Severity = "warning", stage: int | None = None, **values: Any
) -> Sentence:
    """A warning. Programs go by its code, so a released code never changes, though the words may."""
    text = Sentence(template, **values)
    text.code, text.severity, text.stage = code, severity, stage
    return text


def to_warning(text: str) -> Sentence:
    """A caller's own Case may hold plain strings."""
    return text if isinstance(text, Sentence) else warn("other", text)


def put_hazards_first(texts: Iterable[str]) -> tuple[Sentence, ...]:
    return tuple(sorted(map(to_warning, texts), key=lambda text: text.severity != "hazard"))


def pair_units(si: object, us: object) -> Sentence:
    """A quantity that is written in both systems, of which a US reader needs only the second."""
    text = Sentence(f"{si} ({us})")
    text.us_text = str(us)
    return text
