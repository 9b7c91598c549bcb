"""What earlier releases stored or wrote, in today's terms. Nothing stored is rewritten: this runs on loading.

A new field needs nothing here if its default is also right for old revisions. If it is not, fill it in here.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from cyclones.case import Case
from cyclones.geometry import usual_inlet
from cyclones.inlet import INLET_NAMES, SLOT
from cyclones.models.registry import CONSENSUS
from cyclones.result import Result

if TYPE_CHECKING:
    from materials.models import Configuration, TeamShape

Data = dict[str, Any]

NO_LIKELY_RANGE = (
    "This result was stored before CycloneDesk gave a likely range. Its spread runs from the lowest to the highest "
    "answer of the models, and a real cyclone can lie outside it."
)
LOADING_LIMIT = (
    "This result rests on a loading limit, which counts even the finest dust as caught, so the emission may be "
    "several times higher. Calculate it again with the default model."
)
_BY_FORMAT = "because the file is in format 1 and names an efficiency model"


def upgrade_case(stored: Data) -> Data:
    """Release 1.0.0 stored no edition of the workshop rules. Its parts are those of the first."""
    return stored | {"mechanical": {"edition": 1} | stored.get("mechanical", {})}


def upgrade_inputs(inputs: Data, case: Case) -> Data:
    """A revision's inputs, changed in place so that they still describe its cyclones, in either format.

    Release 1.0.0 gave every shape a slot without saying so, and today a wide inlet with no `inlet` gets a scroll.
    """
    for entered, stage in zip(inputs.get("stages") or (), case.stages, strict=False):
        if _takes_usual_inlet(entered) and stage.inlet == SLOT != usual_inlet(stage.ratios):
            entered["inlet"] = {"kind": "slot"}
    return inputs


def upgrade_file(
    inputs: Data, find_shape: Callable[[str], "Configuration | TeamShape | None"]
) -> tuple[Data, list[str]]:
    """A case file with the inlets that its format means written out, and a warning for each. It may be unsound.

    Format 1 guesses that a file is from release 1.0.0, which had only slots, if it names a model that it had.
    """
    match inputs:
        case {"format": 1, "models": {"efficiency": str(model)}, "stages": [*stages]} if model not in ("", CONSENSUS):
            warnings = []
        case _:
            return inputs, []
    for index, stage in enumerate(stages):
        name = stage.get("configuration") if isinstance(stage, dict) and _takes_usual_inlet(stage) else None
        row = find_shape(name) if isinstance(name, str) else None
        if row and row.inlet != SLOT and not hasattr(row, "team_id"):  # 1.0.0 had no shapes of a team's own
            stages[index] = stage | {"inlet": {"kind": "slot"}}
            warnings.append(
                f"Stage {index + 1} is rated with a slot, not the {INLET_NAMES[row.inlet.kind].lower()} that {row} "
                f"has, {_BY_FORMAT}. State the inlet that you mean."
            )
    return inputs | {"stages": stages}, warnings


def is_format_warning(text: object) -> bool:
    """It is about the file that a design came from, and says nothing of the design."""
    return isinstance(text, str) and _BY_FORMAT in text


def missing_warnings(result: Result) -> list[str]:
    """Those that release 1.0.0, which stored no fan power, should have given. The stored list stays as it was."""
    return [LOADING_LIMIT] if result.fan_power_w is None and result.rests_on_loading_limit else []


def is_pinned_from(stored: Any, entered: Any, pinned: bool = False) -> bool:
    """Whether release 1.0.0 would have stored that for these inputs: it added only to the models and the sizes."""
    if not (isinstance(stored, dict) and isinstance(entered, dict)):
        return stored == entered or (pinned and entered is None)
    keys = {*stored, *entered}
    return all(is_pinned_from(stored.get(key), entered.get(key), pinned or key in ("models", "sizes")) for key in keys)


def _takes_usual_inlet(stage: Data) -> bool:
    return stage.get("inlet") is None and not (stage.get("ratios") or stage.get("dimensions"))
