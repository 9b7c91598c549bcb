"""Between the studies and case files: the catalog's shapes going in, and the designs that are found coming out."""

import json
from dataclasses import asdict, dataclass
from typing import Any

from cyclones.case import Case, Gas, Stage
from cyclones.inlet import SLOT
from cyclones.shapes import LABORATORY
from cyclones.studies.search_tools import Shape
from designs.casefile import normalize, pin, read_case, write_case, write_inlet
from designs.casefile.writer import write_ratios
from materials.models import Configuration
from materials.shapes.store import shapes_of
from teams.models import Team

VELOCITY_LIMITS = ("min_inlet_velocity", "max_inlet_velocity")
# Shipped shapes that are known only from a laboratory, or whose ratios are unverified.
_UNPROVEN = LABORATORY | {"tsn-11", "tsn-15"}


def catalog_shapes(team: Team | None = None) -> list[Shape]:
    rows = Configuration.objects.filter(retired=False).order_by("pk")
    standard = [Shape(row.name, row.ratios, row.key, row.inlet, row.key not in _UNPROVEN) for row in rows]
    return standard + [
        Shape(row.name, row.ratios, inlet=row.inlet) for row in (shapes_of(team).filter(retired=False) if team else ())
    ]


@dataclass(frozen=True)
class Entered:
    """A case as its user entered it, and as it was read."""

    inputs: dict[str, Any]
    case: Case
    team: Team | None = None

    @classmethod
    def read(cls, inputs: dict[str, Any], team: Team | None = None) -> "Entered":
        return cls(inputs, read_case(inputs, team), team)

    def read_with(self, **sections: Any) -> Case:
        return read_case(self.inputs | sections, self.team)

    @property
    def stated_velocities(self) -> tuple[float | None, float | None]:
        """The inlet velocity limits that the user gave. An exported file lists every limit, and so states neither."""
        typed, limits = normalize(self.inputs).get("limits") or {}, self.case.limits
        given = {key for key, value in typed.items() if value is not None and "best_velocity_ratio" not in typed}
        low, high = (getattr(limits, key) if key in given else None for key in VELOCITY_LIMITS)
        return low, high

    def gas_at(self, temperature: float) -> Gas:
        # Any dust will do: the case's own might be refused at this temperature, or need a flow.
        dust = {"density": 25_000, "loading": 0, "sizes": {"mass_median_um": 10, "gsd": 2}}
        gas = self.inputs["gas"] | {"temperature": temperature}
        return read_case({"format": self.inputs["format"], "gas": gas, "dust": dust}).gas

    def as_inputs(self, case: Case, shapes: tuple[Shape, ...] = ()) -> dict[str, Any]:
        """A case file for `case`, which a study made from this one. What it left alone stays as it was typed."""
        inputs, written = pin(self.inputs, self.case), write_case(case)
        for key in ("flow", "stages", "targets", "operating", "prices", "fan"):
            if getattr(case, key) != getattr(self.case, key):
                inputs[key] = written.get(key)
        for key in ("design_pressure", "design_vacuum"):
            if (load := getattr(case.mechanical, key)) != getattr(self.case.mechanical, key):
                inputs["mechanical"] = (inputs.get("mechanical") or {}) | {key: load}
        if case.limits != self.case.limits:
            inputs["limits"] = _limits(inputs.get("limits") or {}, write_case(self.case)["limits"], written["limits"])
        if shapes:
            inputs["stages"] = [_stage(*pair) for pair in zip(case.stages, shapes, strict=True)]
        return {key: value for key, value in inputs.items() if value is not None}

    def as_json(self, case: Case, shapes: tuple[Shape, ...] = ()) -> str:
        return json.dumps(self.as_inputs(case, shapes))


def _limits(typed: dict[str, Any], before: dict[str, Any], after: dict[str, Any]) -> dict[str, Any]:
    """A limit that did not change keeps its words, such as the dry gas and reference oxygen of a permit."""
    changed = {key for key in before.keys() | after.keys() if before.get(key) != after.get(key)}
    emission = {"max_normal_outlet_loading", "emission_basis", "reference_oxygen"}
    changed |= emission if changed & emission else set()
    kept = {key: value for key, value in typed.items() if key not in changed}
    return kept | {key: value for key, value in after.items() if key in changed}


def _stage(stage: Stage, shape: Shape) -> dict[str, Any]:
    named: dict[str, Any] = {"configuration": shape.key} if shape.key else {"ratios": write_ratios(stage)}
    if stage.inlet != SLOT:
        named["inlet"] = write_inlet(stage.inlet)
    if stage.bank:
        named["bank"] = asdict(stage.bank)
    return named | {"diameter": stage.diameter, "parallel": stage.parallel}
