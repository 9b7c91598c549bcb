"""The scores as tables and sentences, which the Validation page and the command both show."""

from collections.abc import Iterator

from cyclones.accuracy.likely_range import CUT_SIZE_FACTOR, PRESSURE_DROP_FACTORS
from cyclones.accuracy.scores import Score
from cyclones.inlet import SLOT
from cyclones.models.registry import DEFAULT_MODELS
from designs.comparison.scores import KNOWN, LIKELY, UNKNOWN, Scoreboard, of_model
from designs.report.rows import TEXT, Entry, Section, Table, section, stack_sections
from materials.models import Measurement
from materials.units import show

_ERRORS = (
    "An error of +10 % means that the model predicts 10 % more than was measured. "
    "The mean error leaves the signs out, and the bias keeps them."
)
_BY_RIG = "The bias on each test rig, with its number of points. Above zero, the model cuts coarser than the rig did."
_ROUND = "These are in no other mean. Each published model takes the pipe for a slot; the default allows for its jet."


def cut_size_table(board: Scoreboard) -> Table:
    def apart(score: Score) -> Iterator[Entry]:
        for label, lengths in (("Lengths known or likely", (KNOWN, LIKELY)), ("Lengths unknown", (UNKNOWN,))):
            if part := score.among(lengths):
                yield lengths[0], label, part.mean_error, "fraction"

    rows = [_line(score, [*_overall(score), *apart(score)]) for score in board.cut_size_scores]
    note = f"{_ERRORS} The columns by lengths are mean errors too."
    return stack_sections("cut_size", "Efficiency models against measured cut sizes", "Model", rows, note)


def euler_table(board: Scoreboard) -> Table:
    rows = [
        _line(score, [*_overall(score), *_by_rig(of_model(board.handbook_euler_scores, score.key), counted=False)])
        for score in board.euler_scores
    ]
    note = "The Euler number is the pressure drop divided by the inlet's velocity head, ρv²/2."
    if board.handbook_euler_scores:
        note += " The error on a handbook type has its own column, and is not in the mean."
    return stack_sections("euler", "Pressure-drop models against measured Euler numbers", "Model", rows, note)


def rig_tables(board: Scoreboard) -> list[Table]:
    sure, unsure = [], []
    for score in board.cut_size_scores:
        handbook = _by_rig(of_model(board.handbook_cut_size_scores, score.key), counted=False)
        sure.append(_line(score, [*_by_rig(score.among((KNOWN, LIKELY))), *handbook]))
        unsure.append(_line(score, list(_by_rig(score.among((UNKNOWN,))))))
    stand_in = "The source gives no heights, vortex finder length or dust outlet here, so a standard shape's stand in."
    tables = [
        stack_sections("rigs", "Cut size by rig: lengths known or likely, and handbook types", "Model", sure, _BY_RIG),
        stack_sections("rigs_unknown", "Cut size by rig: lengths unknown", "Model", unsure, stand_in),
    ]
    pipes = [_line(score, [_overall(score)[1], *_by_rig(score)]) for score in board.round_inlet_scores]
    tables.append(stack_sections("round_inlets", "Cut size by rig: round inlets", "Model", pipes, _ROUND))
    return [table for table in tables if table.columns]


def coverage(board: Scoreboard) -> list[str]:
    """How many measurements the likely range holds."""
    held, (low, high) = board.held, PRESSURE_DROP_FACTORS
    spans = {
        "cut_sizes": f"The likely range of the cut size is a factor of {CUT_SIZE_FACTOR:g} either way.",
        "euler_numbers": f"The likely range of the pressure drop is {low:g} to {high:g} times the prediction.",
    }
    sentences = []
    for key, span in spans.items():
        if key in held:
            handbook = held.get(f"handbook_{key}")
            more = f", and {handbook} handbook figures" if handbook else ""
            sentences.append(f"{span} It holds {held[key]} measurements{more}.")
    if pipes := held.get("round_inlet_cut_sizes"):
        sentences.append(f"With a round inlet, the likely range holds {pipes} measured cut sizes.")
    return sentences


def caveats(board: Scoreboard) -> list[str]:
    rows = board.rows(handbook=False)
    cuts = [row for row in rows if row.cut_size_um and row.inlet == SLOT]
    pipes = [row for row in rows if row.cut_size_um and row.inlet != SLOT]
    eulers = [row for row in rows if row.euler_measured]
    notes = []
    if any(row.shipped_as for row in board.measurements):
        notes.append(
            "The default models and their likely range were chosen with the supplied measurements in view. "
            "So these scores flatter the default: they are not an independent test."
        )
    if cuts:
        largest = show(max(row.diameter_m for row in cuts), "dimension", "si")
        hottest = show(round(max(row.temperature_k for row in cuts) - 273.15) + 273.15, "temperature", "si")
        unknown = sum(row.lengths == UNKNOWN for row in cuts)
        notes.append(
            f"Efficiency is tested on {_count(len(cuts), 'cut size')}, in bodies up to {largest} and gas up to "
            f"{hottest}. For {unknown} of them some lengths of the cyclone are unknown. "
            "Nothing here tests what high pressure or heavy dust loading does to the efficiency."
        )
        notes += _largest_rig(board, max(cuts, key=lambda row: row.diameter_m))
    elif not pipes:
        notes.append("Efficiency has no measured set: no efficiency model is tested against a real cyclone here.")
    if pipes:
        largest = show(max(row.diameter_m for row in pipes), "dimension", "si")
        notes.append(
            f"A round inlet is tested on {_count(len(pipes), 'cut size')}, in bodies up to {largest}. "
            "Nothing here tests a scroll or vanes."
        )
    notes.append(f"The set of pressure drops is small: {_count(len(eulers), 'Euler number')}, on clean gas.")
    if own := sum(row.euler_chen_shi is not None for row in eulers):
        share = "All" if own == len(eulers) else str(own)
        notes[-1] += f" {share} of them come from Chen and Shi's own paper, which favours the Chen-Shi model."
    return notes


def _largest_rig(board: Scoreboard, row: Measurement) -> Iterator[str]:
    """Most plant cyclones are larger than most rigs, so this one's error matters more than the mean shows."""
    default = of_model(board.cut_size_scores, DEFAULT_MODELS.efficiency)
    if default and (rig := default.by_rig().get(row.rig or row.cyclone)):
        off = -rig.bias / (1 + rig.bias)
        side = "coarser" if off > 0 else "finer"
        yield f"The largest rig cuts {100 * abs(off):.0f} % {side} than the default predicts."


def _line(score: Score, entries: list[Entry]) -> Section:
    return section(score.key, score.name, "si", entries)


def _overall(score: Score) -> list[Entry]:
    return [
        ("standing", "Standing", score.standing, TEXT),
        ("mean", "Mean error", score.mean_error, "fraction"),
        ("worst", "Worst error", _format_signed(score.worst_error), "fraction"),
        ("bias", "Bias", _format_signed(score.bias), "fraction"),
        ("points", "Points", len(score.points), "count"),
    ]


def _by_rig(score: Score | None, *, counted: bool = True) -> Iterator[Entry]:
    for rig, part in score.by_rig().items() if score else ():
        yield rig, f"{rig} ({len(part.points)})" if counted else rig, _format_signed(part.bias), "fraction"


def _format_signed(error: float) -> str:
    """In whole percent, since the measurements are no better than that."""
    return f"{100 * error:+z.0f} %".replace("+0 ", "0 ").replace("-", "−")


def _count(number: int, noun: str) -> str:
    return f"{number} measured {noun}{'' if number == 1 else 's'}"
