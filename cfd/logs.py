"""What is read from OpenFOAM's logs: progress, errors, and what became of the dust."""

import re
import textwrap
from pathlib import Path
from typing import NamedTuple

FLOATING_POINT_ERROR = "Floating point exception"

_TIME = re.compile(r"^Time = (\d+\.?\d*(?:e[+-]\d+)?)\n", re.MULTILINE)
_NUMBER = r"(\d[\d.e+-]*)"


class Tracking(NamedTuple):
    """Mass flows of one tracking of the dust, over the gas's density."""

    injected: float
    left: float
    held: float


def read_tail(log: Path, start: int = 0) -> str:
    """The last few steps, from no earlier than the byte `start`."""
    try:
        with log.open("rb") as file:
            file.seek(max(start, log.stat().st_size - 20_000))
            return file.read().decode(errors="replace")
    except FileNotFoundError:
        return ""


def read_time(log: Path) -> float:
    times = _TIME.findall(read_tail(log))
    return float(times[-1]) if times else 0.0


def read_peak_pressures(log: Path, start: int) -> list[float]:
    """Of the last few steps of a run with dust."""
    return [float(peak) for peak in re.findall(r"p min/max = \S+, (-?\d[\d.e+-]*|-?nan|inf)\n", read_tail(log, start))]


def quote_error(log: Path) -> str:
    """The program's own words, or else the last lines that it wrote."""
    text = read_tail(log).rpartition("\nBuild ")[2]  # a log also holds earlier attempts
    if "sigFpe::sigHandler" in text:
        return FLOATING_POINT_ERROR
    fatal = re.search(r"FOAM FATAL (?:IO )?ERROR ?:(.*?)(?:\n\s*From |\nFOAM |\Z)", text, re.DOTALL)
    return textwrap.shorten(fatal[1] if fatal else " ".join(text.strip().splitlines()[-3:]), 400, placeholder=" ...")


def read_trackings(log: Path) -> dict[float, Tracking]:
    """By iteration. A resumed run replaces what came after its start."""

    def add(pattern: str, step: str) -> float:
        return sum(map(float, re.findall(pattern + _NUMBER + r"\n", step)))

    _, *parts = _TIME.split(log.read_text(errors="replace"))
    return {
        float(time): Tracking(
            injected=add(r"mass introduced += ", step),
            left=add(r"fate: patch .*\n +- escape += \d+, ", step),
            held=add(r"Current mass in system += ", step),
        )
        for time, step in zip(parts[::2], parts[1::2], strict=True)
        if "Current mass in system" in step
    }
