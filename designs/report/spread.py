"""What every model says about the same design."""

from cyclones.case import Case
from cyclones.result import Prediction, Result
from designs.report.permits import as_permitted
from designs.report.rows import TEXT, Entry, Section, section
from designs.report.summary import HEADLINES
from designs.wording import in_units

SPREAD_MEANING = (
    "The spread runs from the lowest to the highest answer of the published models that apply to this design. "
    "It shows how far they disagree; a real cyclone can lie outside it."
)


def efficiency_predictions(result: Result, units: str, case: Case | None = None) -> list[Section]:
    """With the case, the emission is on its permit's basis, as the headline is."""
    models = result.spread.efficiency_models if result.spread else ()
    return [_section("efficiency", model, units, case) for model in models]


def pressure_drop_predictions(result: Result, units: str) -> list[Section]:
    models = result.spread.pressure_drop_models if result.spread else ()
    return [_section("pressure_drop", model, units) for model in models]


def _section(role: str, model: Prediction, units: str, case: Case | None = None) -> Section:
    entries: list[Entry] = [("standing", "Standing", model.standing, TEXT)]
    entries += [as_permitted((key, label, getattr(model, key), kind), case) for key, label, kind, _ in HEADLINES]
    why_not = in_units(model.notes[0], units) if model.notes else ""
    why_not = why_not.removeprefix(f"{model.name} has no meaning here: ")  # it stands beside the name
    entries.append(("applies", "Applies", "Yes" if model.applies else "No", TEXT, why_not))
    return section(
        f"spread.{role}.{model.key}", f"{model.name}, chosen" if model.chosen else model.name, units, entries
    )
