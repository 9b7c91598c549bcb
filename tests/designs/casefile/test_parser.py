import json

import pytest

from cyclones.errors import InputError
from designs.casefile import MAX_SIZE, parse

INPUTS = {"gas": {"temperature": "77 °C"}, "flow": "2 m³/s", "stages": [{"parallel": 2}]}
TEXT = json.dumps(INPUTS, ensure_ascii=False, indent=2).replace("\n", "\r\n")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_reads_what_editors_save(encoding):
    assert parse(TEXT.encode(encoding)) == INPUTS


@pytest.mark.parametrize(
    ("data", "field", "words"),
    [
        (b" \n", "", "empty"),
        (b"[]", "", "one JSON object"),
        (b'{\n"flow": 2,\n}', "", "comma after the last entry"),
        (b'{"flow": 2,5}', "", "line 1, column 12: a bare number needs a decimal point"),
        (b'{"flow": 2 // actual\n}', "", "no comments"),
        (b"{'flow': 2}", "", "double quotes"),
        (b'{"flow": 2', "", "ends too early"),
        ('{\n"name": "Müller"}'.encode("cp1252"), "", "Line 2 is not UTF-8"),
        (b"\x89PNG\r\n\x1a\n\x00", "", "not UTF-8"),
        (b'{"gas": {"temperature": NaN}}', "gas.temperature", "finite"),
        (b'{"stages": [{"diameter": -Infinity}]}', "stages[0].diameter", "finite"),
        (b'{"flow": 1e999}', "flow", "finite"),
        (b'{"flow": ' + b"9" * 5000 + b"}", "flow", "finite"),
        (b'{"gas": {"name": "Air", "name": "Argon"}}', "gas.name", "twice"),
        (b'{"name": "\\ud800"}', "name", "Unicode"),
        (b'{"gas": ' + b"[" * 20 + b"]" * 20 + b"}", "gas", "nested"),
        (json.dumps({"gas": dict.fromkeys(range(101))}), "gas", "over 100 keys"),
        (b"[" * 100_000, "", "nested"),
        (b" " * (MAX_SIZE + 1), "", "too large"),
    ],
    ids=lambda value: ascii(value[:30]),
)
def test_refuses(data, field, words):
    with pytest.raises(InputError, match=words) as caught:
        parse(data)
    assert caught.value.field == field
