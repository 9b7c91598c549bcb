"""A form field for a quantity: a number, and a choice of the unit that it is in."""

import json
import math
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from django import forms
from django.forms.utils import flatatt
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from cyclones.errors import InputError
from materials.units import QUANTITIES, Unit, find_unit, parse_number, split_quantity

CONVERTED_DIGITS = 6
_US_CUSTOMARY = re.compile(r"\b(ft|in|lb|gr|hp|psi|d?scf)|°[FR]")


class Typed(NamedTuple):
    """What the widget holds. `kept` is JSON: the number and unit it opened with, and the value that they stand for."""

    number: str
    unit: str
    kept: str = ""

    @property
    def untouched(self) -> float | str | None:
        """The value that the field opened with, unless it has been changed since."""
        with suppress(ValueError, TypeError, RecursionError):
            number, unit, value = json.loads(self.kept or "[]")
            if (number, unit) == (self.number, self.unit) and isinstance(value, int | float | str):
                return value
        return None


class QuantityInput(forms.Widget):
    """Posts `NAME`, `NAME_unit` and `NAME_kept`."""

    template_name = "materials/quantity_input.html"

    def __init__(self, kind: str, system: str, units: tuple[Unit, ...]) -> None:
        super().__init__()
        self.kind, self.system, self.units = kind, system, units
        self.default = QUANTITIES[kind].unit(system)
        self.label = ""

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Typed:
        unit = data.get(f"{name}_unit", self.default.symbol)
        return Typed(str(data.get(name, "")).strip(), unit, data.get(f"{name}_kept", ""))

    def as_data(self, name: str, value: float | str | None, symbol: str = "") -> dict[str, str]:
        """What the browser would post for a field that opened with `value`, in the unit `symbol` if it is offered."""
        wanted = next((unit for unit in self.units if unit.symbol == symbol), None)
        return dict(zip((name, f"{name}_unit", f"{name}_kept"), self._to_typed(value, wanted), strict=True))

    def render(self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None) -> SafeString:
        typed = value if isinstance(value, Typed) else self._to_typed(value)
        own = self.build_attrs(self.attrs, attrs)
        invalid = "is-invalid" in own.pop("class", "") or "aria-invalid" in own
        options = {unit.symbol: unit.label for unit in self.units}
        options.setdefault(typed.unit, typed.unit)  # a case file may spell a unit that is not on offer
        context = {"name": name, "typed": typed, "attrs": flatatt(own), "invalid": invalid, "options": options}
        return render_to_string(self.template_name, {**context, "label": self.label})

    def _to_typed(self, value: float | str | None, wanted: Unit | None = None) -> Typed:
        if value is None:
            return Typed("", self.default.symbol)
        if isinstance(value, str):
            try:
                number, entered = split_quantity(value, self.kind)
            except InputError:
                return Typed(value, self.default.symbol)
            unit = wanted or self._counterpart(entered)
            if unit != entered:
                number = _round(unit.from_si(entered.to_si(number)))
        else:
            unit = wanted or self.default
            number = value if isinstance(value, int) and not unit.symbol else _round(unit.from_si(value))
        text = f"{number:.15g}"
        return Typed(text, unit.symbol, json.dumps([text, unit.symbol, value], ensure_ascii=False))

    def _counterpart(self, entered: Unit) -> Unit:
        """The unit itself if it is of the person's system, else one of that system that measures the same thing."""
        own = [
            unit for unit in (entered, *self.units) if bool(_US_CUSTOMARY.search(unit.symbol)) == (self.system == "us")
        ]
        if entered in own or entered.basis == "dry":  # a permit's unit also says how the oxygen is corrected
            return entered
        return next((unit for unit in (self.default, *own) if unit.basis == entered.basis), entered)


def _round(number: float) -> float:
    return float(f"{number:.{CONVERTED_DIGITS}g}")


class QuantityField(forms.Field):
    """A quantity of a kind in `materials.units.QUANTITIES`, shown in a person's unit system.

    Its initial and cleaned values are a case file's: an SI number, or text such as "60 in". A field that is left as
    it opened gives back its initial value exactly, in whatever unit that was shown. A `bare` field offers only units
    that need no gas to convert, and cleans to an SI number. So does a kind with no unit.
    """

    widget: QuantityInput

    def __init__(self, kind: str, system: str = "si", *, bare: bool = False, **options: Any) -> None:
        quantity = QUANTITIES[kind]
        self.kind, self.bare = kind, bare or not quantity.si.symbol
        units = tuple(unit for unit in quantity.choices if not bare or unit.basis == quantity.si.basis)
        super().__init__(widget=QuantityInput(kind, system, units), **options)
        self.widget.label = str(self.label or quantity.name)

    def to_python(self, value: Typed | None) -> float | str | None:
        if value is None or not value.number:
            return None
        untouched = value.untouched
        if untouched is not None and not (self.bare and isinstance(untouched, str)):
            return untouched
        try:
            number, unit = parse_number(value.number), find_unit(value.unit, self.kind)
        except InputError as error:
            raise forms.ValidationError(error.cause, "invalid") from None
        if not self.bare:
            return f"{number:.15g} {unit.symbol}"
        if unit.basis != self.widget.default.basis:
            raise forms.ValidationError("Choose one of the units on offer.", "invalid")
        in_si = float(f"{unit.to_si(number):.15g}")
        if not math.isfinite(in_si):
            raise forms.ValidationError("This is too large.", "invalid")
        return int(in_si) if self.kind == "count" and in_si.is_integer() else in_si

    def has_changed(self, initial: Any, data: Typed | None) -> bool:
        return data.untouched is None if data and data.number else initial is not None
