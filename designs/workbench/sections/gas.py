"""The gas and its flow."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError

from designs.workbench.catalogs import Catalogs, Options, options
from designs.workbench.conditions import is_one_of, is_ticked
from designs.workbench.entries import Choice, Companion, Entry, Quantity, Tick, make_entry
from designs.workbench.parts import Group, Piece, button, fold, note, panel, rest, when
from designs.workbench.paths import Data, Inputs, get
from designs.workbench.sections.target import TOO_FEW, is_asked, is_given

MIXTURE, OTHER = "(mixture)", "(other)"
MIN_ROWS, MAX_ROWS = 4, 50
_OVERRIDES = ("density", "viscosity", "compressibility")


def section(mixture_rows: int) -> Group:
    mixture, other = is_one_of("gas-name", MIXTURE), is_one_of("gas-name", OTHER)
    both = "A gas that is not in the catalog needs its density and its viscosity."
    return panel(
        "gas",
        "Gas",
        Choice("gas.name", "Gas", _gases, read=_gas, unwritten=(MIXTURE, OTHER), answers_for=("gas",)),
        Piece("preset"),
        when(
            mixture,
            *map(_row, range(mixture_rows)),
            button("More gases", "add-gases", "gas"),
            Entry("gas.name", "Its name (optional)", called="mixture-name", read=_mixture_name),
        ),
        make_entry("gas.temperature"),
        make_entry("gas.pressure", label="Pressure"),  # here it may be gauge
        when(is_asked("flow"), Quantity("flow", "Flow", "flow", missing=TOO_FEW, missing_if=is_given("flow"))),
        when(~is_asked("flow"), Piece("found", {"label": "Flow", "name": "found-flow"})),
        note("gas"),
        when(~other, Tick("", "Type the density or viscosity", called="own-gas", read=_has_overrides)),
        when(
            other | is_ticked("own-gas"),
            *(make_entry(f"gas.{key}", missing=both, missing_if=other) for key in ("density", "viscosity")),
            make_entry("gas.compressibility"),
        ),
        fold("operating", "Minimum and maximum flow", rest("operating"), manual="studies.html#operating-range"),
        fold(
            "site",
            "Site altitude, humidity and SO₃",
            Quantity(
                "gas.altitude",
                "Site altitude",
                "length",
                help="Sets the atmosphere for a gauge pressure. With it, an empty pressure is the site's own.",
            ),
            Quantity("gas.relative_humidity", "Relative humidity", "fraction", help="Adds water vapour to a dry gas."),
            rest("gas"),
            manual="case-keys.html#gas",
        ),
        Companion("gas.water_fraction", "Water vapour in the gas", ("gas.density", "gas.name", "gas.composition")),
        Companion("gas.hazards", "Hazards of the gas", ("gas.density", "gas.name", "gas.composition")),
        Companion("warnings", "Warnings about the gas", ("gas",)),
        Companion("notices", "Codes of the warnings about the gas", ("gas",)),
        manual="case-keys.html#gas",
    )


def row_names(index: int) -> tuple[str, str]:
    """The fields of a mixture's row: its gas and its share."""
    return f"mixture-{index}-gas", f"mixture-{index}-share"


@dataclass(frozen=True)
class _Share(Quantity):
    row: int = 0

    def write(self, inputs: Inputs, cleaned: Mapping[str, Any]) -> None:
        gas, share = (cleaned.get(name) for name in row_names(self.row))
        composition = inputs["gas"].setdefault("composition", {})
        if gas in composition:
            raise ValidationError(f"{gas} is in the mixture twice.")
        if gas and share is not None:
            composition[gas] = share
        elif gas or share is not None:
            raise ValidationError("Give both a gas and its mole fraction, or neither.")


def _row(index: int) -> Group:
    def component(inputs: Inputs) -> tuple[Any, Any]:
        return dict(enumerate((get(inputs, "gas.composition") or {}).items())).get(index, (None, None))

    def pure_gases(catalogs: Catalogs, data: Data) -> Options:
        return [("", "–"), *options([row for row in catalogs.gases if not row.composition], data.get(gas, ""))]

    gas, share = row_names(index)
    parts = (
        Choice("", f"Gas {index + 1}", pure_gases, called=gas, read=lambda inputs: component(inputs)[0]),
        _Share(
            "gas.composition",
            f"Mole fraction {index + 1}",
            "fraction",
            index,
            called=share,
            read=lambda inputs: component(inputs)[1],
        ),
    )
    return Group(parts, template="pair")


def _gases(catalogs: Catalogs, data: Data) -> Options:
    current = data.get("gas-name", "")
    return [
        ("Gases", options([row for row in catalogs.gases if not row.composition], current)),
        ("Mixtures", options([row for row in catalogs.gases if row.composition], current)),
        ("Your own", [(MIXTURE, "Mixture by mole fraction"), (OTHER, "Other gas: type its properties")]),
    ]


def _gas(inputs: Inputs) -> str:
    return MIXTURE if get(inputs, "gas.composition") else get(inputs, "gas.name") or OTHER


def _mixture_name(inputs: Inputs) -> str | None:
    return get(inputs, "gas.name") if get(inputs, "gas.composition") else None


def _has_overrides(inputs: Inputs) -> bool:
    return any(get(inputs, f"gas.{key}") is not None for key in _OVERRIDES)
