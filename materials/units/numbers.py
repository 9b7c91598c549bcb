"""Numbers as people type them."""

import math
import re

from cyclones.errors import InputError

MAX_LENGTH = 80  # of a number with its unit

_PLAIN = re.compile(r"\d+\.?\d*|\.\d+", re.ASCII)
_DECIMAL_COMMA = re.compile(r"\d*,\d+", re.ASCII)
_EITHER = re.compile(r"[1-9]\d{0,2},\d{3}", re.ASCII)
_GROUPED = re.compile(r"(?P<whole>[1-9]\d{0,2}(?P<mark>[,. '])\d{3}(?:(?P=mark)\d{3})*)(?P<rest>[.,]\d*)?", re.ASCII)
_PARTS = re.compile(r"(?P<sign>[+-]?) ?(?P<digits>[\d.,' ]+?)(?P<exponent>[eE][+-]?\d+)?", re.ASCII)
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "’": "'", "\u00a0": " ", "\u2009": " ", "\u202f": " ", "\t": " "})


def printable(text: str) -> str:
    """The user's text for a message: short, and safe to print."""
    shown = "".join(character if character.isprintable() else "?" for character in text[:60])
    return shown + "…" if len(text) > 60 else shown


def quote(text: str) -> str:
    return f"“{printable(text)}”"


def tidy(text: str) -> str:
    """Typeset minus signs and spaces as their plain forms."""
    if len(text) > MAX_LENGTH:
        raise InputError("", f"{quote(text)} is too long for a number: the limit is {MAX_LENGTH} characters.")
    return text.translate(_TYPOGRAPHY).strip()


def parse_number(text: str) -> float:
    """Read a decimal point or a decimal comma, with or without thousands marks. "1,500" could be either: refuse it."""
    parts = _PARTS.fullmatch(tidy(text))
    digits = _with_point(parts["digits"], bool(parts["exponent"])) if parts else None
    if parts is None or digits is None:
        raise InputError("", f"{quote(text)} is not a number." if text.strip() else "Enter a number.")
    number = float(parts["sign"] + digits + (parts["exponent"] or ""))
    if not math.isfinite(number):
        raise InputError("", f"{quote(text)} is too large.")
    return number


def _with_point(digits: str, has_exponent: bool) -> str | None:
    if _PLAIN.fullmatch(digits):
        return digits
    if _EITHER.fullmatch(digits) and not has_exponent:
        whole, decimal = digits.replace(",", ""), float(digits.replace(",", "."))
        raise InputError("", f"{quote(digits)} could mean {whole} or {decimal:g}. Write the one you mean.")
    if _DECIMAL_COMMA.fullmatch(digits):
        return digits.replace(",", ".")
    grouped = _GROUPED.fullmatch(digits)
    if grouped is None or (grouped["rest"] or "").startswith(grouped["mark"]):
        return None
    return grouped["whole"].replace(grouped["mark"], "") + (grouped["rest"] or "").replace(",", ".")
