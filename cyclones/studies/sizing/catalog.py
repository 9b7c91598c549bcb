"""Which shapes a sizing search may use, and which of them it tries first."""

from collections.abc import Sequence

from cyclones.assessment.checks import shape_rules
from cyclones.case import Case
from cyclones.errors import InputError, NoMeaning
from cyclones.geometry import usual_inlet
from cyclones.inlet import INLET_NAMES, SLOT, Inlet
from cyclones.models.other_inlets import as_rated
from cyclones.models.registry import MEASURED_CURVE, chosen
from cyclones.studies.search_tools import Shape
from cyclones.train import Duty, RatedStage

MAX_SHAPES = 100


def own_inlet(case: Case) -> Inlet | None:
    """The first stage's inlet, if the user chose its kind herself."""
    first = case.stages[0] if case.stages else None
    return first.inlet if first and first.inlet.kind not in (SLOT.kind, usual_inlet(first.ratios).kind) else None


def needs_scroll(shape: Shape) -> bool:
    return shape.inlet.is_scroll or (shape.inlet == SLOT and usual_inlet(shape.ratios) != SLOT)


def allowed_shapes(case: Case, shapes: Sequence[Shape], choice: str) -> list[Shape]:
    if case.models.efficiency == MEASURED_CURVE:
        if not case.stages:
            cause = "A measured curve holds for one shape only. Give the tested shape as a stage, or choose a model."
            raise InputError("models.efficiency", cause)
        shapes = [Shape("Tested shape", case.stages[0].ratios, inlet=case.stages[0].inlet)]
    if len(shapes) > MAX_SHAPES:
        raise InputError("shapes", f"Sizing searches up to {MAX_SHAPES} shapes, not {len(shapes)}. Retire some.")
    if (inlet := own_inlet(case)) and not any((s.ratios, s.inlet) == (case.stages[0].ratios, inlet) for s in shapes):
        shapes = [Shape(f"Your shape ({INLET_NAMES[inlet.kind].lower()})", case.stages[0].ratios, inlet=inlet), *shapes]
    duty = Duty.of(case)

    def passes(shape: Shape) -> bool:
        geometry = shape.ratios.scaled(1.0, shape.inlet)
        try:
            for role in ("efficiency", "pressure_drop"):
                as_rated(geometry, chosen(case.models, role).inlets)
        except NoMeaning:
            return False
        if choice == "rules":
            return all(rule.passed for rule in shape_rules(RatedStage(duty, geometry)))
        return choice == "all" or not needs_scroll(shape)

    if not (allowed := list(filter(passes, shapes))):
        raise InputError("shapes", "The catalog has no shape of this kind.")
    # A search lays out rows or casings, not both. Axial tubes are for a user who chose them.
    tangential = inlet is None or inlet.traits.tangential
    return [shape for shape in allowed if shape.inlet.traits.tangential == tangential] or allowed


def preferred_shapes(case: Case, allowed: Sequence[Shape]) -> list[Shape]:
    """Those with the kind of inlet that the user chose, or else the proven ones with a slot or a scroll."""
    inlet = own_inlet(case)
    same_kind = [shape for shape in allowed if inlet and shape.inlet.kind == inlet.kind]
    usual = [shape for shape in allowed if shape.proven and shape.inlet.traits.rectangular]
    return same_kind or usual or list(allowed)
