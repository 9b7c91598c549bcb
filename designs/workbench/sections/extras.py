"""What the process calculation seldom needs: construction, prices, and the words saved with a design."""

from typing import Any

from cyclones.fittings.mechanical import Mechanical
from designs.casefile.values import gauge_number
from designs.workbench.catalogs import Catalogs, Options, options
from designs.workbench.conditions import is_ticked
from designs.workbench.entries import Choice, Companion, Entry, Paragraph, Quantity, Tick, make_entry
from designs.workbench.parts import Group, Piece, declared, fold, panel, rest, when
from designs.workbench.paths import Data, Inputs, get
from materials.fields import QuantityField, Typed

_PLATE = ("material_density", "material_max_temperature")
_ADDED = ("standard", "transition_diameter", "hopper_hours")
# An older edition of the workshop rules knows none of the additions, and only slot inlets.
_EDITION = Companion("mechanical.edition", "Edition", ("stages", *(f"mechanical.{key}" for key in _ADDED)))


class _Standard(Choice):
    def is_unusual(self, value: Any) -> bool:
        """US stock is every US user's usual choice."""
        return False


class _Strength(Companion):
    def _others(self, inputs: Inputs) -> list[Any]:
        """A file may give data for the default plate, which it need not name."""
        return [name or Mechanical.material for name in super()._others(inputs)]


class _ThicknessField(QuantityField):
    def to_python(self, value: Typed | None) -> float | str | None:
        """A gauge is no length, so the unit beside it does not count."""
        return value.number if value and gauge_number(value.number) is not None else super().to_python(value)


class _Thickness(Quantity):
    field_class = _ThicknessField


def section() -> Group:
    return panel(
        "construction",
        "Construction and cost",
        fold(
            "mechanical",
            "Plate, flanges and rounding",
            make_entry("mechanical.standard", _Standard),
            Choice("mechanical.material", "Plate material", _plates),
            Tick("", "Type the plate's density and temperature limit", called="own-plate", read=_has_own_plate),
            when(is_ticked("own-plate"), declared("mechanical", *_PLATE)),
            make_entry("mechanical.thickness", _Thickness),
            rest("mechanical"),
            _Strength("mechanical.material_strength", "Strength data", ("mechanical.material",)),
            manual="fabrication.html#sizes-that-you-leave-open",
        ),
        fold(
            "additions",
            "Inlet transition, hopper and dipleg",
            declared("mechanical", "transition_diameter", "hopper_hours", "bulk_density", "hopper_outlet_diameter"),
            declared("mechanical", "dipleg_density", "dipleg_back_pressure"),
            declared("mechanical", "hopper_thickness"),
            manual="fabrication.html#transition",
        ),
        fold("prices", "Prices and cost estimate", rest("prices"), Piece("cost"), manual="studies.html#cost"),
        _EDITION,
        manual="fabrication.html",
    )


def _plates(catalogs: Catalogs, data: Data) -> Options:
    """A case file that names no plate has the default one."""
    current = data.get("mechanical-material", "")
    listed = options(catalogs.plates, current)
    return [("" if name == Mechanical.material and value != current else value, name) for value, name in listed]


def _has_own_plate(inputs: Inputs) -> bool:
    return any(get(inputs, f"mechanical.{key}") is not None for key in _PLATE)


def details() -> Group:
    parts = (
        Entry("", "Name", called="name"),
        *(Entry("", f"{key.capitalize()} (optional)", called=key) for key in ("tag", "project", "client")),
        Paragraph("", "Notes (optional)", called="notes"),
        Entry("", "Reason (optional)", called="reason", help="Why this revision was made. The history shows it."),
    )
    return Group(parts, template="save", key="save")
