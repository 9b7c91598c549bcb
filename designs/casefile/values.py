"""The types of a case file's values."""

import re
import sys
from collections.abc import Callable
from functools import partial
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import BeforeValidator, Field, GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from cyclones.calculation.inputs import Input
from cyclones.errors import InputError
from materials.schemas import Name, Number, describe_value
from materials.units import QUANTITIES, read_quantity, to_si


class Quantity:
    """A bare SI number, or a string with a unit of this kind. `read` gives what the schema keeps of it."""

    def __init__(self, kind: str, read: Callable[[float | str, str], float | str] = to_si) -> None:
        self.kind, self.read = kind, read

    def _validate(self, value: object) -> float | str:
        if isinstance(value, str) or (
            isinstance(value, int | float) and not isinstance(value, bool) and not _overflows(value)
        ):
            return self.read(value, self.kind)
        raise InputError("", f"Must be a number, or text with a unit, not {describe_value(value)}.")

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self._validate)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        units = ", ".join(unit.symbol for unit in QUANTITIES[self.kind].choices)
        return {"anyOf": [{"type": "number"}, {"type": "string"}], "description": f"SI, or with a unit: {units}."}


def _overflows(value: float) -> bool:
    return isinstance(value, int) and abs(value) > sys.float_info.max


def _as_entered(value: float | str, kind: str) -> float | str:
    read_quantity(value, kind)
    return value


def gauge_number(value: object) -> int | None:
    """10 for "10 ga" or "10 gauge"."""
    found = re.fullmatch(r"\s*([0-9]{1,2})\s*ga(\.|u?ge)?\s*", value, re.IGNORECASE) if isinstance(value, str) else None
    return int(found[1]) if found else None


def _length_or_gauge(value: float | str, kind: str) -> float | str:
    return to_si(value, kind) if gauge_number(value) is None else value


def _whole(value: object) -> object:
    if isinstance(value, int | float) and abs(value) > 1e15:
        raise InputError("", "This number is too large.")
    return int(value) if isinstance(value, float) and value.is_integer() else value


Whole: TypeAlias = Annotated[int, Field(strict=True), BeforeValidator(_whole)]
Text: TypeAlias = Annotated[str, Field(strict=True, max_length=10_000, pattern=r"^[^\x00-\x08\x0b\x0c\x0e-\x1f\x7f]*$")]
Flag: TypeAlias = Annotated[bool, Field(strict=True)]

Length: TypeAlias = Annotated[float, Quantity("length")]
Temperature: TypeAlias = Annotated[float, Quantity("temperature")]
PressureDrop: TypeAlias = Annotated[float, Quantity("pressure_drop")]
Fraction: TypeAlias = Annotated[float, Quantity("fraction")]
ActualFlow: TypeAlias = Annotated[float, Quantity("flow")]

# What these mean in SI depends on the site, the gas, the flow or the plate, so the reader converts them.
_Entered = partial(Quantity, read=_as_entered)
Thickness: TypeAlias = Annotated[float | str, Quantity("length", _length_or_gauge)]
Pressure: TypeAlias = Annotated[float | str, _Entered("pressure")]
Flow: TypeAlias = Annotated[float | str, _Entered("flow")]
Loading: TypeAlias = Annotated[float | str, _Entered("loading")]
Emission: TypeAlias = Annotated[float | str, _Entered("emission")]
NormalEmission: TypeAlias = Annotated[float | str, _Entered("normal_emission")]


def find_type(one: Input) -> Any:
    """What a case file may hold for a declared input. A quantity is converted to SI at once."""
    if one.choices:
        return Literal[tuple(one.choices)]
    plain = {"ratio": Number, "count": Whole, "text": Name, "flag": Flag}
    return plain.get(one.quantity) or Annotated[float, Quantity(one.quantity)]
