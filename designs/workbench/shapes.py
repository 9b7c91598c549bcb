"""A stage's shape can be named, or typed as ratios or as dimensions. This keeps the three in step."""

import math
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError

from cyclones.errors import InputError
from cyclones.inlet import SLOT, Inlet
from designs.casefile.stages import PIPE_KINDS, VANE_KINDS, pipe_for, refit_shape
from designs.casefile.unit_warnings import unit_of_lengths
from designs.upgrade import upgrade_file
from designs.workbench.catalogs import Catalogs, NamedShape
from designs.workbench.entries import Quantity
from designs.workbench.forms import STAGE_COUNT, count
from designs.workbench.paths import Data, Inputs, get
from designs.workbench.sections.stages import DIMENSIONS, OWN_SHAPES, PIPE, RATIOS, diameter_field, shape_fields
from materials.fields import Typed
from materials.units import Unit, read_quantity

_INLET = ("inlet_height", "inlet_width", PIPE)


class Lengths(NamedTuple):
    """Ratios that look like lengths in this unit."""

    stage: int
    unit: Unit


class ShapeFields:
    """One stage's posted fields. Two hidden ones remember, between requests:

    - `origin`, the option of Configuration whose numbers the others were last made from;
    - `edited`, whether the ratios or dimensions are her own work, which choosing a named shape must not wipe out.
    """

    def __init__(self, data: Data, index: int, system: str, catalogs: Catalogs) -> None:
        self.data, self.index, self.system, self.catalogs = data, index, system, catalogs

    def __getitem__(self, key: str) -> str:
        return self.data.get(f"stages-{self.index}-{key}", "")

    def __setitem__(self, key: str, text: str) -> None:
        self.data[f"stages-{self.index}-{key}"] = text

    def open(self, stage: dict[str, Any]) -> None:
        """Show written-out ratios that are a named shape's exactly as that shape, and keep the inlet they had."""
        row = self.catalogs.shape(stage.get("configuration") or "")
        ratios, kind = stage.get("ratios"), self["inlet-kind"]
        if row is None or stage.get("dimensions") or stage.get("by_dimensions"):
            return
        if ratios:
            as_named = refit_shape(row, kind or SLOT.kind) or vars(row.ratios)
            if as_named | ratios != as_named:
                return
            self["configuration"], self["edited"] = stage["configuration"], ""
        given = {key: value for key, value in (stage.get("inlet") or {}).items() if value is not None}
        # What a file leaves out is a slot's beside ratios, and otherwise the named shape's own.
        usual = SLOT if ratios else row.inlet
        if (given or usual != row.inlet) and (row.inlet != SLOT or not kind):
            self._show_inlet(replace(usual if kind in ("", usual.kind) else SLOT, **given))

    def refit(self) -> Inputs:
        """What a named shape needs written out, so that a switch to another kind of inlet keeps the area."""
        row = None if self["configuration"] in OWN_SHAPES else self.catalogs.shape(self["configuration"])
        if row and self["inlet-kind"] and (ratios := refit_shape(row, self["inlet-kind"])):
            return {"configuration": row.name, "ratios": ratios}
        return {}

    def follow_switch(self) -> None:
        """If she has just switched to ratios or dimensions and typed none yet, convert what she had before."""
        way, origin = self["configuration"], self["origin"]
        if way not in OWN_SHAPES:
            return
        is_typed = any(one.number and one.untouched is None for one in map(self._typed, self._fields(way).values()))
        if origin != way:
            if not is_typed:
                self._fill(way, self._ratios(origin))
            row = self.catalogs.shape(origin)
            if row and row.inlet != SLOT and not self["inlet-kind"]:
                self._show_inlet(row.inlet)
        self["origin"] = way
        if is_typed:
            self["edited"] = "on"

    def fill_others(self) -> None:
        """Put the shape in the fields that are out of view, where a switch will find it."""
        way = self["configuration"]
        if way not in OWN_SHAPES:
            if self["edited"]:
                return
            self["origin"] = way
        else:
            self._keep_area(way)
        ratios = self._ratios(way)
        for other in OWN_SHAPES.keys() - {way}:
            self._fill(other, ratios)
        if way == DIMENSIONS:
            self._follow_unit()

    def use_ratios(self) -> None:
        """Before the diameter is changed for her, so that the shape stays."""
        if self["configuration"] == DIMENSIONS:
            self._fill(RATIOS, self._ratios(DIMENSIONS))
            self["configuration"] = self["origin"] = RATIOS

    def lengths_as_ratios(self) -> Lengths | None:
        """Whether the ratios, divided by the diameter in some unit, make a far more usual cyclone than as typed."""
        if self["configuration"] != RATIOS or not (diameter := self._value(diameter_field(self.index))):
            return None
        typed = self._ratios(RATIOS)
        if self["inlet-kind"] in PIPE_KINDS:
            typed["inlet_width"] = typed.get(PIPE, 0)
        unit = unit_of_lengths(typed, diameter, self.catalogs.configurations)
        return Lengths(self.index, unit) if unit else None

    def read_as_lengths(self, unit: Unit) -> None:
        for key, field in self._fields(DIMENSIONS).items():
            number = self._typed(self._fields(RATIOS)[key]).number
            self.data |= {field.name: number, f"{field.name}_unit": unit.symbol, f"{field.name}_kept": ""}
        self["configuration"] = self["origin"] = DIMENSIONS

    def _keep_area(self, way: str) -> None:
        """Of the slot and the pipe, the one that is out of view gets the other's area."""
        ratios, fields = self._ratios(way), self._fields(way)
        height, width, pipe = (ratios.get(key) for key in _INLET)
        if height and width and pipe and math.isclose(pipe, pipe_for(height, width)):
            return
        *slot_typed, pipe_typed = (self._typed(fields[key]).untouched is None for key in _INLET)
        # The slot may have been typed just before the switch, with no request between the two.
        if self["inlet-kind"] not in PIPE_KINDS or (height and any(slot_typed) and not pipe_typed):
            if height and width:
                self._fill(way, {PIPE: pipe_for(height, width)})
        elif pipe:
            area = math.pi / 4 * pipe**2
            width = math.sqrt(area * width / height) if height and width else pipe
            self._fill(way, {"inlet_height": area / width, "inlet_width": width})

    def _fields(self, way: str) -> dict[str, Quantity]:
        return shape_fields(self.index, way)

    def _typed(self, field: Quantity) -> Typed:
        return field.form_field(self.system).widget.value_from_datadict(self.data, None, field.name)

    def _value(self, field: Quantity) -> float | None:
        """In SI, if it is a size that a cyclone could have."""
        with suppress(ValidationError, InputError):
            value = field.form_field(self.system).to_python(self._typed(field))
            number = read_quantity(value, field.kind)[0] if isinstance(value, str) else value
            return number if number and 1e-9 < number < 1e9 else None
        return None

    def _ratios(self, way: str) -> dict[str, float]:
        """Those that can be read from this option of Configuration."""
        if way not in OWN_SHAPES:
            row: NamedShape | None = self.catalogs.shape(way)
            if row is None:
                return {}
            in_view = self["inlet-kind"] if self["inlet-kind"] in VANE_KINDS else SLOT.kind
            slot, pipe = (refit_shape(row, kind) or vars(row.ratios) for kind in (in_view, PIPE_KINDS[0]))
            return slot | {PIPE: pipe["inlet_width"]}
        over = 1 if way == RATIOS else self._value(diameter_field(self.index))
        values = {key: self._value(field) for key, field in self._fields(way).items()}
        return {key: _tidy(value / over) for key, value in values.items() if value and over}

    def _fill(self, way: str, ratios: dict[str, float]) -> None:
        if times := 1 if way == RATIOS else self._value(diameter_field(self.index)):
            for key, ratio in ratios.items():
                self._show(self._fields(way)[key], _tidy(ratio * times))

    def _follow_unit(self) -> None:
        """She need not choose inches seven times: what she has not typed over is shown in the diameter's unit."""
        for field in self._fields(DIMENSIONS).values():
            typed = self._typed(field)
            if typed.untouched is not None and typed.unit != self["diameter_unit"]:
                self._show(field, typed.untouched)

    def _show(self, field: Quantity, value: float | str) -> None:
        self.data |= field.form_field(self.system).widget.as_data(field.name, value, self["diameter_unit"])

    def _show_inlet(self, inlet: Inlet) -> None:
        for key, value in asdict(inlet).items():
            self[f"inlet-{key}"] = value if isinstance(value, str) else f"{value:.15g}"


def _tidy(number: float) -> float:
    """Without the last digits' noise, so that 0.2 of 900 mm is stored as 0.18."""
    return float(f"{number:.14g}")


def stages_of(data: Data, system: str, catalogs: Catalogs) -> list[ShapeFields]:
    return [ShapeFields(data, index, system, catalogs) for index in range(count(data, STAGE_COUNT))]


def spell_out(inputs: Inputs, catalogs: Catalogs) -> None:
    """Write into a file's stages what it means by a named shape, wherever the form would take that for another."""
    inputs |= upgrade_file(inputs, catalogs.shape)[0]
    for stage in inputs.get("stages") or ():
        row = catalogs.shape(stage.get("configuration") or "")
        if row is None or stage.get("ratios") or stage.get("dimensions"):
            continue
        if (kind := get(stage, "inlet.kind")) and (ratios := refit_shape(row, kind)):
            stage |= {"configuration": row.name, "ratios": {key: getattr(row, key) for key in ratios}}
