"""What the process calculation seldom needs: construction, prices, and the words saved with a design."""

from collections.abc import Callable
from typing import Any

from cyclones.case import Prices
from cyclones.fittings.mechanical import Mechanical
from designs.casefile.values import gauge_number
from designs.workbench.catalogs import Catalogs, Options, options
from designs.workbench.conditions import is_ticked
from designs.workbench.entries import Choice, Companion, Entry, Paragraph, Quantity, Tick, fixed_options
from designs.workbench.parts import Group, Piece, fold, hint, panel, when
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


class _ThicknessField(QuantityField):
    def to_python(self, value: Typed | None) -> float | str | None:
        """A gauge is no length, so the unit beside it does not count."""
        return value.number if value and gauge_number(value.number) is not None else super().to_python(value)


class _Thickness(Quantity):
    field_class = _ThicknessField


def section() -> Group:
    return panel("construction", "Construction and cost", _construction(), _additions(), _prices(), _EDITION)


def _construction() -> Group:
    rotations = {"": "Clockwise", "counterclockwise": "Counterclockwise"}
    standards = {"": "Metric", "us": "US: gauge and inch sizes"}
    return fold(
        "mechanical",
        "Plate, flanges and rounding",
        _Standard("mechanical.standard", "Stock and bolts", fixed_options(standards), read=_unless_usual("standard")),
        Choice("mechanical.material", "Plate material", _plates),
        Tick("", "Type the plate's density and temperature limit", called="own-plate", read=_has_own_plate),
        when(
            is_ticked("own-plate"),
            Quantity("mechanical.material_density", "Plate density", "density", empty="catalog's"),
            Quantity("mechanical.material_max_temperature", "Temperature limit", "temperature", empty="catalog's"),
        ),
        _Thickness(
            "mechanical.thickness",
            "Plate thickness",
            "dimension",
            empty="to suit",
            help="As bought, with the corrosion allowance. For a US gauge, type 10 ga. No strength is calculated.",
        ),
        _size("corrosion_allowance", "Corrosion allowance"),
        Choice(
            "mechanical.rotation", "Rotation, seen from above", fixed_options(rotations), read=_unless_usual("rotation")
        ),
        _size("inlet_duct_length", "Inlet face from the axis"),
        _size("outlet_stub_length", "Outlet stub above the roof"),
        Tick("mechanical.flanges", "Flanges", default=Mechanical.flanges),
        _size("flange_width", "Flange width"),
        _size("flange_thickness", "Flange thickness"),
        # What these are if left empty depends on the stock, so a note gives them.
        Quantity("mechanical.sheet_length", "Stock sheet length", "dimension", empty="usual"),
        Quantity("mechanical.sheet_width", "Stock sheet width", "dimension", empty="usual"),
        Quantity("mechanical.nesting_gap", "Gap between pieces", "dimension", empty="usual"),
        _size("rounding", "Round dimensions to", "The results are then those of the rounded cyclone."),
    )


def _additions() -> Group:
    return fold(
        "additions",
        "Inlet transition and dust hopper",
        Quantity(
            "mechanical.transition_diameter",
            "Round duct's diameter",
            "dimension",
            empty="none",
            help="Adds a square-to-round transition from this duct to each inlet.",
        ),
        Quantity("mechanical.hopper_hours", "Hours of dust in the hopper", empty="none", help="Adds a hopper."),
        Quantity("mechanical.bulk_density", "Bulk density", "density", help="Of the dust as it lies in the hopper."),
        _size("hopper_outlet_diameter", "Hopper outlet diameter", "The bore of the valve."),
    )


def _size(key: str, label: str, help: str = "") -> Quantity:
    default = getattr(Mechanical, key)
    empty = "to suit" if default is None else ""
    return Quantity(f"mechanical.{key}", label, "dimension", default=default, empty=empty, help=help)


def _plates(catalogs: Catalogs, data: Data) -> Options:
    """A case file that names no plate has the default one."""
    current = data.get("mechanical-material", "")
    listed = options(catalogs.plates, current)
    return [("" if name == Mechanical.material and value != current else value, name) for value, name in listed]


def _unless_usual(key: str) -> Callable[[Inputs], str | None]:
    def read(inputs: Inputs) -> str | None:
        value = get(inputs, f"mechanical.{key}")
        return None if value == getattr(Mechanical, key) else value

    return read


def _has_own_plate(inputs: Inputs) -> bool:
    return any(get(inputs, f"mechanical.{key}") is not None for key in _PLATE)


def _prices() -> Group:
    prices = (
        ("electricity_per_kwh", "Electricity (US$ per kWh)", "ratio"),
        ("hours_per_year", "Running hours a year", "ratio"),
        ("fan_efficiency", "Fan efficiency", "fraction"),
        ("cost_index", "Cost index (CEPCI)", "ratio"),
        ("capital_charge", "Yearly capital charge", "fraction"),
    )
    return fold(
        "prices",
        "Prices and cost estimate",
        *(Quantity(f"prices.{key}", label, kind, default=getattr(Prices, key)) for key, label, kind in prices),
        hint("The capital charge is the share of the purchase cost that is counted each year."),
        Piece("cost"),
    )


def details() -> Group:
    parts = (
        Entry("", "Name", called="name"),
        *(Entry("", f"{key.capitalize()} (optional)", called=key) for key in ("tag", "project", "client")),
        Paragraph("", "Notes (optional)", called="notes"),
        Entry("", "Reason (optional)", called="reason", help="Why this revision was made. The history shows it."),
    )
    return Group(parts, template="save", key="save")
