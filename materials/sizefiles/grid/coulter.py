"""A Beckman Coulter instrument's own text record, such as a .$ls file, to rows of cells."""

import math
import re

from cyclones.errors import InputError
from materials.sizefiles.grid.cells import Numerals, Rows
from materials.sizefiles.limits import MAX_LINES, check_count

_EXPORT = "Export the size listing from the instrument's software."


def is_record(text: str) -> bool:
    return "[#Bindiam]" in text or text.lstrip().startswith("[common]")


def read_record(text: str) -> Rows:
    """It lists the class edges in one section, and the amounts between them, on no set scale, in another."""
    lines = text.splitlines()
    check_count(len(lines), MAX_LINES, "lines")
    parts = re.split(r"^\[(#?\w+)\]$", "\n".join(map(str.strip, lines)), flags=re.MULTILINE)
    sections = dict(zip(parts[1::2], parts[2::2], strict=True))
    edges, amounts = (_numbers(sections, name) for name in ("#Bindiam", "#Binheight"))
    if len(edges) - len(amounts) not in (0, 1) or not sum(amounts) > 0:
        counts = f"{len(edges)} sizes and {len(amounts)} values"
        raise InputError("file", f"This Coulter record is cut short or empty: it lists {counts}. {_EXPORT}")
    heading = "In class"  # a counter's record holds counts, so the basis is asked
    if re.search(r"\bLS(?![a-z])", sections.get("common", "")):
        total = sum(amounts)
        heading, amounts = "Volume in class (%)", [float(f"{100 * amount / total:.6g}") for amount in amounts]
    return [
        ["Sample ID:", _read_setting(sections, "sample", "SampleID")],
        ["Median (µm):", _read_setting(sections, "SizeStats", "Median")],
        [],
        ["Lower edge (µm)", "Upper edge (µm)", heading],
        *([edges[n], edges[n + 1] if n + 1 < len(edges) else "", amount] for n, amount in enumerate(amounts)),
    ]


def _numbers(sections: dict[str, str], name: str) -> list[float]:
    if name not in sections:
        raise InputError("file", f"This is a Coulter instrument's own record, but it has no [{name}] list. {_EXPORT}")
    numerals = Numerals(words := sections[name].replace(",", ".").split(), "point")
    if word := next((word for word in words if math.isnan(numerals.number(word))), ""):
        raise InputError("file", f"“{word[:40]}” in this Coulter record's [{name}] is not a number. {_EXPORT}")
    return list(map(numerals.number, words))


def _read_setting(sections: dict[str, str], section: str, key: str) -> str:
    match = re.search(rf"^{key}=(.*)", sections.get(section, ""), re.MULTILINE)
    return match[1].strip() if match else ""
