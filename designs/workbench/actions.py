"""Buttons that change the form. They work on the posted data, so that even text that is not yet valid is kept."""

import re
from collections.abc import Callable
from typing import Any

from cyclones.calculation.input_errors import only_checks_pressure_drop
from cyclones.case import MAX_STAGES, Case
from cyclones.errors import InputError
from cyclones.models.registry import DEFAULT_MODELS
from cyclones.result import Result
from designs.workbench.calculation import calculate_form
from designs.workbench.catalogs import Catalogs
from designs.workbench.forms import MIXTURE_ROWS, STAGE_COUNT, WorkbenchForm, count, outline_of
from designs.workbench.paths import Data, field_name
from designs.workbench.sections.gas import MIXTURE, row_names
from designs.workbench.sections.models import CALIBRATION
from designs.workbench.sections.sizes import SAVED, STORED
from designs.workbench.sections.target import CHECKED_RATING, RATING
from designs.workbench.shapes import ShapeFields, stages_of
from materials.models import SizeDistribution
from materials.names import match
from materials.shapes.store import keep_shape
from teams.models import User

_STAGE_FIELD = re.compile(r"stages-(\d)-(.+)")
_GONE = "That no longer applies, so nothing was changed."


class Editor:
    """Each action returns what it did, in a sentence, if the page would not make that plain."""

    def __init__(self, data: Data, system: str, catalogs: Catalogs) -> None:
        self.data, self.system, self.catalogs = data, system, catalogs

    def do(self, action: str, argument: str) -> str:
        actions: dict[str, Callable[[str], str]] = {
            "add-stage": self._add_stage,
            "remove-stage": self._remove_stage,
            "add-gases": self._add_gases,
            "edit-mixture": self._edit_mixture,
            "use-default": self._use_default,
            "as-lengths": self._read_as_lengths,
            "remove-calibration": self._remove_calibration,
            "keep-found": self._keep_found,
            "optimum": self._use_optimum,
            "alternative": self._use_alternative,
        }
        return actions[action](argument) if action in actions else ""

    def use_sizes(self, path: str, row: SizeDistribution) -> None:
        """By name if that finds it, and by value if another hides it or it is another team's."""
        name = field_name(path)
        self._set({f"{name}-form": SAVED, f"{name}-name": row.name})
        if row not in self.catalogs.sizes:
            self._set({f"{name}-name": STORED, f"{name}-stored": {**row.sizes, "name": row.name}})

    @property
    def shapes(self) -> list[ShapeFields]:
        return stages_of(self.data, self.system, self.catalogs)

    def open_shapes(self, stages: list[dict[str, Any]]) -> None:
        for shape, stage in zip(self.shapes, stages, strict=False):
            shape.open(stage)

    def form(self) -> WorkbenchForm:
        """Of the data as it stands, once each stage's ratios and dimensions agree."""
        for shape in self.shapes:
            shape.follow_switch()
            shape.fill_others()
        return WorkbenchForm(self.data, self.system, [shape.refit() for shape in self.shapes])

    def keep_shape(self, index: str, user: User) -> str:
        """Raises InputError. The stage then uses the kept shape by its name."""
        rated = self._rate()
        if not rated or index not in map(str, range(self._stages)):
            return "The shape was not kept. Correct the inputs first."
        shape, stage = self.shapes[int(index)], rated[0].stages[int(index)]
        try:
            kept = keep_shape(self.catalogs.team, user, shape["shape_name"], stage.ratios, stage.inlet)
        except InputError as error:
            raise InputError(f"stages-{index}-shape_name", error.cause) from None
        self.catalogs = Catalogs(self.catalogs.team)
        shape["configuration"], shape["shape_name"], shape["edited"] = kept.name, "", ""
        shape["inlet-kind"] = ""
        return f"“{kept.name}” is kept. Everyone in {self.catalogs.team} can now choose it under Configuration."

    @property
    def _stages(self) -> int:
        return count(self.data, STAGE_COUNT)

    def _set(self, values: dict[str, Any]) -> None:
        for entry in outline_of(self.data).entries():
            if entry.name in values:
                self.data |= entry.as_data(values[entry.name], self.system)

    def _arrange(self, order: list[int]) -> None:
        """Make the stages copies of these, in this order."""
        fields = {key: found for key in self.data if (found := _STAGE_FIELD.fullmatch(key))}
        old = [(int(found[1]), found[2], self.data.pop(key)) for key, found in fields.items()]
        for new, wanted in enumerate(order):
            self.data |= {f"stages-{new}-{key}": text for index, key, text in old if index == wanted}
        self.data.pop("stages-0-match_outlet_velocity", None)
        self.data[STAGE_COUNT] = str(len(order))

    def _add_stage(self, _: str) -> str:
        self._arrange([*range(self._stages), self._stages - 1][:MAX_STAGES])
        return ""

    def _remove_stage(self, index: str) -> str:
        self._arrange([other for other in range(self._stages) if str(other) != index] or [0])
        return ""

    def _add_gases(self, _: str) -> str:
        self.data[MIXTURE_ROWS] = str(count(self.data, MIXTURE_ROWS) + 3)
        return ""

    def _edit_mixture(self, _: str) -> str:
        preset = match(self.data.get("gas-name", ""), self.catalogs.gases)
        if not (preset and preset.composition):
            return _GONE
        self.data |= {"gas-name": MIXTURE, MIXTURE_ROWS: str(len(preset.composition) + 1)}
        components = dict(enumerate(preset.composition.items()))
        for index in range(count(self.data, MIXTURE_ROWS)):
            self._set(dict(zip(row_names(index), components.get(index, (None, None)), strict=True)))
        return ""

    def _use_default(self, _: str) -> str:
        constants = {entry.name: None for entry in outline_of(self.data).entries() if "_constants." in entry.path}
        self._set({**constants, "models-pressure_drop": None, "models-loading_factor": None})
        self._set({"models-efficiency": DEFAULT_MODELS.efficiency})
        return "These are now the default models' numbers."

    def _read_as_lengths(self, index: str) -> str:
        for shape in self.shapes:
            if str(shape.index) == index and (lengths := shape.lengths_as_ratios()):
                shape.read_as_lengths(lengths.unit)
                return f"The numbers are now dimensions in {lengths.unit.symbol}."
        return _GONE

    def _remove_calibration(self, _: str) -> str:
        self.data.pop(CALIBRATION.name, None)
        return "The calibration is removed: these are the models' own numbers."

    def _rate(self) -> tuple[Case, Result] | None:
        calculation = calculate_form(self.form(), self.catalogs.team)
        return (calculation.case, calculation.result) if calculation.case and calculation.result else None

    def _fix(self, case: Case, result: Result) -> str:
        """Enter what was found as given, so that the next change is rated and not solved away."""
        if not result.solved_for:
            return ""
        found = {"flow": result.flow_m3_s} if case.flow is None else {}
        for index, (stage, rated) in enumerate(zip(case.stages, result.stages, strict=True)):
            if stage.diameter is None:
                found[f"stages-{index}-diameter"] = rated.diameter_m
        self._set({**found, "find": CHECKED_RATING if only_checks_pressure_drop(case) else RATING})
        return "Flow and diameter are now given, and the performance is what is found."

    def _fix_size(self, case: Case, result: Result) -> str:
        """As `_fix`, before other cyclones are put in. A fan stays, as it would in the plant."""
        if case.fan and result.solved_for == ("flow",):
            return "The fan now settles at another flow, so check the limits again."
        return self._fix(case, result)

    def _keep_found(self, _: str) -> str:
        return self._fix(*rated) if (rated := self._rate()) else _GONE

    def _use_optimum(self, index: str) -> str:
        rated = self._rate()
        if not rated or index not in map(str, range(self._stages)):
            return _GONE
        best = rated[1].stages[int(index)].optimum_parallel
        fixed = self._fix_size(*rated)
        self._set({f"stages-{index}-parallel": best, f"stages-{index}-match_outlet_velocity": False})
        self._set_diameter(int(index), rated[1].stages[int(index)].diameter_m, rated[0])
        return f"Stage {int(index) + 1} now has {best} in parallel. {fixed}"

    def _set_diameter(self, index: int, diameter: float, case: Case) -> None:
        """A diameter that was typed and stays the same is left in the unit it was typed in."""
        if index >= len(case.stages) or case.stages[index].diameter != diameter:
            self.shapes[index].use_ratios()
            self._set({f"stages-{index}-diameter": diameter})

    def _use_alternative(self, kind: str) -> str:
        rated = self._rate()
        offered = next((one for one in rated[1].alternatives if one.kind == kind), None) if rated else None
        if not (rated and offered):
            return _GONE
        fixed = self._fix_size(*rated)
        self._arrange([shape for shape, _, _ in offered.stages])
        for index, (_, diameter, parallel) in enumerate(offered.stages):
            self._set({f"stages-{index}-parallel": parallel, f"stages-{index}-match_outlet_velocity": False})
            self._set_diameter(index, diameter, rated[0])
        return f"Applied: {offered.description[0].lower()}{offered.description[1:]}. {fixed}"
