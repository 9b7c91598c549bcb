"""Bytes to text."""

import codecs
import re

from cyclones.errors import InputError
from materials.sizefiles.choices import CHOSEN, Decision

_MARKS = {codecs.BOM_UTF8: "utf-8", codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
# Each of these code pages spells the size unit in a way of its own.
_UNIT_SPELLINGS = {"cp932": ["μm"], "gbk": ["μm"], "cp949": ["μm", "㎛"], "cp1251": ["мкм", "мм"]}
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp932", "gbk", "cp949"]
_EXPORT = "Export the table as CSV, text or xlsx, or paste it."


def decode(data: bytes, chosen: str | None) -> tuple[str, Decision]:
    encoding = Decision(chosen, CHOSEN) if chosen else _detect(data)
    text = data.decode(encoding.value, errors="replace").lstrip("\ufeff").rstrip("\0\x1a")
    head = text[:4000]
    if len(re.findall(r"[\x00-\x08\x0e-\x1f]", head)) > len(head) / 20:
        raise InputError("file", f"This is a binary file, such as a picture or an instrument's own record. {_EXPORT}")
    if re.match(r"\s*(<\?xml|<!doctype|<html|<table|\{\\rtf)", head, re.IGNORECASE):
        raise InputError("file", f"This is XML, a web page or rich text, whatever its name says. {_EXPORT}")
    return text.replace("\0", ""), encoding


def _detect(data: bytes) -> Decision:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return Decision(encoding, "from its byte-order mark")
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > min(len(data), 2000) / 4:
        return Decision("utf-16-le" if odd > even else "utf-16-be", "from its bytes")
    text = data.decode("utf-8", errors="replace")
    faults = text.count("\ufffd") - data.count("\ufffd".encode())
    if 2 * faults <= len(re.findall(r"[^\x00-\x7f\ufffd]", text[:100_000])):  # a stray byte does not change the rest
        return Decision("utf-8", "from its bytes")
    return Decision(_code_page(data[:100_000]), "the likeliest code page; it affects only names and headings")


def _code_page(head: bytes) -> str:
    for encoding, spellings in _UNIT_SPELLINGS.items():
        if any(spelling.encode(encoding) in head for spelling in spellings):
            return encoding
    if re.search(rb"[\x80-\xff]{4}", head):  # whole words outside ASCII, so not a Latin script
        from charset_normalizer import from_bytes

        for encoding in (match.encoding for match in from_bytes(head, cp_isolation=_OTHER_SCRIPTS)):
            if encoding in _OTHER_SCRIPTS:
                return encoding
    return "cp850" if re.search(rb"(?<![a-z])\xe6m\b", head) else "cp1252"
