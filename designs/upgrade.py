"""What earlier releases stored or wrote, in today's terms. Nothing stored is rewritten: this runs on loading.

A new field needs nothing here if its default is also right for old revisions. If it is not, fill it in here.
"""

import re
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from cyclones.case import Case
from cyclones.geometry import usual_inlet
from cyclones.inlet import INLET_NAMES, SLOT
from cyclones.models.registry import CONSENSUS
from cyclones.result import Result
from cyclones.sentences import warn
from designs.wording import KINDS, UsWording, load_sentence
from materials.units import QUANTITIES

if TYPE_CHECKING:
    from materials.models import Configuration, TeamShape

Data = dict[str, Any]

NO_LIKELY_RANGE = (
    "This result was stored before CycloneDesk gave a likely range. Its spread runs from the lowest to the highest "
    "answer of the models, and a real cyclone can lie outside it."
)
LOADING_LIMIT = warn(
    "loading_limit",
    "This result rests on a loading limit, which counts even the finest dust as caught, so the emission may be "
    "several times higher. Calculate it again with the default model.",
)

# Up to release 1.1.0 a warning was only its text. These are the words of those that are treated apart.
_CODES = {
    "because the file is in format 1": "slot_by_format",
    "ratios look like lengths in": "ratios_like_lengths",
    "so it is met with no cyclone at all": "idle_limit",
    "Air that leaks in at the dust outlet": "air_leak",
    "This dust can burn or explode": "combustible_dust",
    ", is too hot for ": "plate_too_hot",
}
_US_SYMBOLS = "|".join(re.escape(QUANTITIES[kind].us.symbol) for kind in set(KINDS.values()))
_NUMBER = r"[-−]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?"
_NUMBERS = rf"{_NUMBER}(?: (?:to|and|or|×) {_NUMBER})*"
_QUANTITY = re.compile(
    rf"(?<![\w.,])(?P<step>(?:[Ww]ithin|by) )?Ø?(?P<numbers>{_NUMBERS})\s"
    rf"(?P<unit>{'|'.join(map(re.escape, sorted(KINDS, key=len, reverse=True)))})(?![\w/·-])"
    rf"(?: \((?P<us>{_NUMBERS} (?:{_US_SYMBOLS}))\))?"
)
_RESTATED = re.compile(rf", which is {_NUMBER} ")  # what comes before is quoted as it was typed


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
            warnings: list[str] = []
        case _:
            return inputs, []
    for index, stage in enumerate(stages):
        name = stage.get("configuration") if isinstance(stage, dict) and _takes_usual_inlet(stage) else None
        row = find_shape(name) if isinstance(name, str) else None
        if row and row.inlet != SLOT and not hasattr(row, "team_id"):  # 1.0.0 had no shapes of a team's own
            stages[index] = stage | {"inlet": {"kind": "slot"}}
            warnings.append(
                warn(
                    "slot_by_format",
                    f"Stage {index + 1} is rated with a slot, not the {INLET_NAMES[row.inlet.kind].lower()} that {row} "
                    "has, because the file is in format 1 and names an efficiency model. State the inlet that you "
                    "mean.",
                    stage=index + 1,
                )
            )
    return inputs | {"stages": stages}, warnings


def upgrade_sentence(text: str, names: Iterable[str] = ()) -> str:
    """Up to release 1.1.0 only SI was stored. The `names`, and anything in “quotes”, stay as they are."""
    if " " not in text:
        return text
    own = [rf"(?<!\w){re.escape(name)}(?!\w)" for name in names]
    kept = [found.span() for pattern in ("“[^”]*”", *own) for found in re.finditer(pattern, text)]

    def convert(found: re.Match[str]) -> str:
        if any(start <= found.start("unit") < end for start, end in kept) or _RESTATED.match(text, found.end()):
            return found[0]
        written = [one.replace(",", "").replace("−", "-") for one in re.findall(_NUMBER, found["numbers"])]
        numbers, unit = UsWording().convert(written, "ΔK" if found["step"] and found["unit"] == "K" else found["unit"])
        converted = f"{re.sub(_NUMBER, '{}', found['numbers']).format(*numbers)} {unit}"
        return text[found.start() : found.start("numbers")] + (found["us"] or converted)

    code, stage = (
        next((code for words, code in _CODES.items() if words in text), "other"),
        re.match(r"Stage (\d)", text),
    )
    severity = "hazard" if code in ("combustible_dust", "plate_too_hot") else "warning"
    entry = {"code": code, "severity": severity, "stage": stage and int(stage[1]), "text": text}
    return load_sentence(entry | {"us_text": _QUANTITY.sub(convert, text)})


def names_in(case: Case) -> list[str]:
    """What users have named that reads like a quantity. A mixture's name lists its gases with their shares."""
    gases = (part.partition(" % ")[2] for part in case.gas.name.removesuffix(" and others").split(", "))
    names = [case.gas.name, *gases, case.dust.category, case.dust.sizes_name, case.mechanical.material]
    names += [*(stage.configuration for stage in case.stages), case.calibration.source if case.calibration else ""]
    return list(filter(_QUANTITY.search, names))


def missing_warnings(result: Result) -> list[str]:
    """Those that release 1.0.0, which stored no fan power, should have given. The stored list stays as it was."""
    return [LOADING_LIMIT] if result.fan_power_w is None and result.rests_on_loading_limit else []


def predates_service_checks(result: Result) -> bool:
    """Up to release 1.1.0 no list of what was not checked was stored, so the result has the default."""
    return result.not_checked == Result.not_checked


def is_pinned_from(stored: Any, entered: Any, pinned: bool = False) -> bool:
    """Whether release 1.0.0 would have stored that for these inputs: it added only to the models and the sizes."""
    if not (isinstance(stored, dict) and isinstance(entered, dict)):
        return stored == entered or (pinned and entered is None)
    keys = {*stored, *entered}
    return all(is_pinned_from(stored.get(key), entered.get(key), pinned or key in ("models", "sizes")) for key in keys)


def _takes_usual_inlet(stage: Data) -> bool:
    return stage.get("inlet") is None and not (stage.get("ratios") or stage.get("dimensions"))
