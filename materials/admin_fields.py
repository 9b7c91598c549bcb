"""The admin's form fields for catalog values."""

from typing import Any

from django import forms

from cyclones.errors import InputError
from materials.units import QUANTITIES, parse_number, to_si


class QuantityField(forms.Field):
    """An SI value, shown in its everyday unit. Another unit may be typed after the number."""

    def __init__(self, kind: str, *, label: str, **options: Any) -> None:
        self.kind, self.unit = kind, QUANTITIES[kind].si
        super().__init__(label=f"{label} ({self.unit.symbol})" if self.unit.symbol else label, **options)

    def prepare_value(self, value: object) -> object:
        return f"{self.unit.from_si(value):.12g}" if isinstance(value, int | float) else value

    def has_changed(self, initial: object, data: object) -> bool:
        return (self.prepare_value(initial) or "") != (data or "")

    def to_python(self, value: str | None) -> float | None:
        text = (value or "").strip()
        if not text:
            return None
        try:
            if text.strip("0123456789.,+-−eE '"):
                return to_si(text, self.kind)
            return to_si(f"{parse_number(text)} {self.unit.symbol}", self.kind)
        except InputError as error:
            raise forms.ValidationError(error.cause) from None


class StrengthField(forms.Field):
    """The columns of a strength table, typed or pasted as a line for each temperature."""

    widget = forms.Textarea(attrs={"rows": 12, "cols": 30})
    _COLUMNS = ("temperatures_c", "stresses_mpa", "moduli_gpa")

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, dict):
            return value
        rows = zip(*(value[key] for key in self._COLUMNS), strict=True)
        return "\n".join("   ".join(f"{number:.12g}" for number in row) for row in rows)

    def to_python(self, value: str | None) -> dict[str, list[float]] | None:
        rows = []
        for number, line in enumerate((value or "").splitlines(), 1):
            if not (cells := [cell.rstrip(",") for cell in line.replace(";", " ").split()]):
                continue
            if len(cells) != len(self._COLUMNS):
                raise forms.ValidationError(f"Line {number} needs three numbers: °C, MPa and GPa.")
            try:
                rows.append([parse_number(cell) for cell in cells])
            except InputError as error:
                raise forms.ValidationError(f"Line {number}: {error.cause}") from None
        return dict(zip(self._COLUMNS, map(list, zip(*rows, strict=True)), strict=True)) if rows else None


class JSONObjectField(forms.JSONField):
    widget = forms.Textarea(attrs={"rows": 4, "class": "vLargeTextField"})

    def to_python(self, value: Any) -> Any:
        try:
            parsed = super().to_python(value)
        except (RecursionError, ValueError):
            raise forms.ValidationError(self.error_messages["invalid"]) from None
        if not isinstance(parsed, dict | None):
            raise forms.ValidationError("Must be a JSON object in { }, as in the example below.")
        return parsed or None

    def prepare_value(self, value: Any) -> Any:
        return "" if value is None else super().prepare_value(value)

    def bound_data(self, data: Any, initial: Any) -> Any:
        """What was typed, exactly as it was typed."""
        return forms.fields.InvalidJSONInput(data or "")
