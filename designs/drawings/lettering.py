"""Words and numbers on a drawing, and the room that they take."""

import math
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from cyclones.fabrication.blanks import Figure
from cyclones.fittings.plate import INCH, is_metric
from materials.units import show

FONTS = "Liberation Sans,Arial,Helvetica,DejaVu Sans,sans-serif"
CAD_HEIGHT = 0.66  # of capitals in a DXF, over the font size

# The reader's machine chooses the font, so text is given the room that it takes in the widest of them.
# A letter that is not listed counts as wide. First, advances in em in DejaVu Sans, the widest of those above.
_OUTLINE_FONT = {
    **dict.fromkeys(map(chr, range(0x21, 0x250)), 0.88),
    **dict.fromkeys("ABCFKLPRTVXYZ", 0.7),
    **dict.fromkeys("DGHNOQUØ", 0.79),
    **dict.fromkeys("$0123456789ESbdghnpquµ", 0.64),
    **dict.fromkeys("aeovxyk", 0.62),
    **dict.fromkeys("csz°–", 0.55),
    **dict.fromkeys("-()[]ftr!³²", 0.41),
    **dict.fromkeys(" \u00a0.,:;/'ijlI", 0.33),
    **dict.fromkeys("mW@%ÆæŒœ¼½¾", 1.08),
}
_BOLD = 1.17
# Then the stroke font that LibreCAD puts in place of any other, in ninths of a capital's height.
_STROKE_FONT = {
    **dict.fromkeys(map(chr, range(0x21, 0x250)), 9),
    **dict.fromkeys("+-/2356789=CEFLabdeghknopqsuvxyz× \u00a0", 7),
    **dict.fromkeys("0BJPcfrt°", 6),
    **dict.fromkeys("1j³²", 5),
    **dict.fromkeys("!).:Ii'(,;[]l", 4),
    **dict.fromkeys("Ø%@W_\\^", 14),
}


@lru_cache(maxsize=4096)
def _ems(words: str, bold: bool) -> float:
    outline = sum(_OUTLINE_FONT.get(character, 1.1) for character in words) * (_BOLD if bold else 1)
    return max(outline, sum(_STROKE_FONT.get(character, 14) for character in words) * CAD_HEIGHT / 9)


def text_width(words: str, size: float, bold: bool = False) -> float:
    return size * _ems(words, bold)


def one_line(words: str, limit: int = 200) -> str:
    """A user's text with nothing that a file format would take for a line end or refuse."""
    kept = "".join(" " if unicodedata.category(c) in ("Cc", "Cs", "Cn", "Zl", "Zp") else c for c in words)
    kept = " ".join(kept.split())
    return kept if len(kept) <= limit else kept[: limit - 1] + "…"


def wrap(words: str, width: float, size: float, bold: bool = False) -> Iterator[str]:
    """Lines no wider than `width`. They break at plain spaces, or inside a word that is too long by itself."""
    line = ""
    for word in words.split(" "):
        if line and text_width(f"{line} {word}", size, bold) <= width:
            line += f" {word}"
            continue
        if line:
            yield line
        line = ""
        for character in word:
            if line and text_width(line + character, size, bold) > width:
                yield line
                line = ""
            line += character
    yield line


def unit_name(units: str) -> str:
    return "inches" if units == "us" else "millimetres"


def quantity(value: float, kind: str, units: str) -> str:
    """A number and its unit, which stay on one line."""
    return str(show(value, kind, units)).replace(" ", "\u00a0")


def length(metres: float, units: str) -> str:
    """To a shop's precision whatever the size: 0.1 mm or 0.01 in, and finer only for very small lengths."""
    value = show(metres, "dimension", units).value or 0.0
    return f"{value:z.{decimals(value, units)}f}".rstrip("0").rstrip(".")


def decimals(value: float, units: str) -> int:
    return (2 if units == "us" else 1) + (abs(value) < 1)


def length_with_unit(metres: float, units: str) -> str:
    return f"{length(metres, units)}\u00a0{show(metres, 'dimension', units).unit}"


def plate_name(metres: float, name: str, units: str) -> str:
    """What to order, where the thickness in these units does not say it. `name` is its gauge or fraction, if any."""
    return name or (f"{metres * 1000:g} mm" if units == "us" and is_metric(metres) else "")


def thickness(metres: float, name: str, units: str) -> str:
    if not (name := plate_name(metres, name, units)):
        return length_with_unit(metres, units)
    exact = f"{metres / INCH:.4f}".rstrip("0").rstrip(".") + " in" if units == "us" else length_with_unit(metres, units)
    return (name if name.endswith(" in" if units == "us" else " mm") else f"{name} ({exact})").replace(" ", "\u00a0")


def stock_units(units: str, *sizes: float) -> str:
    """Stock is named in the units that it is sold in, whatever the reader's."""
    if all(is_metric(size, 0.001) for size in sizes):
        return "si"
    return "us" if all(size and abs(math.remainder(size, INCH / 16)) < 1e-9 for size in sizes) else units


def sheet_size(long_side: float, short_side: float, units: str) -> str:
    units = stock_units(units, long_side, short_side)
    return f"{length(long_side, units)}\u00a0×\u00a0{length_with_unit(short_side, units)}"


def figure(item: Figure, units: str) -> str:
    """Its label and value, joined so that a line never breaks between them."""
    if item.kind == "angle":
        value = f"{math.degrees(item.value):.3f}".rstrip("0").rstrip(".") + "°"
    else:
        value = f"{item.value:g}" if item.kind == "count" else length(item.value, units)
    return f"{item.label}\u00a0{value}."
