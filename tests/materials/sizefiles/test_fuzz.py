"""Whatever it is given, the reader gives a result or a clear refusal."""

import json
import random
import re

import pytest

from cyclones.errors import InputError
from cyclones.numerics.size_fits import fit_table
from materials.sizefiles import Choices
from materials.sizefiles.choices import OPTIONS
from materials.sizefiles.grid.workbooks import is_workbook
from materials.sizefiles.reader import FoundTables
from materials.sizes.forms import read_sizes, write_sizes
from tests.materials.sizefiles.dust import as_bytes, text
from tests.materials.sizefiles.instruments import LAYOUTS
from tests.materials.sizefiles.ways import WAYS

FILES = [as_bytes(content) for content in (*WAYS.values(), *LAYOUTS.values())]
TEXTS = [data for data in FILES if not is_workbook(data)]
CELLS = [
    *("", "0", "-0", "-1", "1", "2", "50", "100", "1e29", "1e308", "1e-300", "1e999", "nan", "inf", "1,500", "1.2.3"),
    *(
        "<0",
        ">0",
        "<5",
        ">5",
        "5-5",
        "0-0",
        "9-2",
        "0-1",
        "1/0",
        '3/8"',
        "No. 4",
        "#0",
        "Pan",
        "Total",
        "5 mm",
        "²",
        "٣",
    ),
    *("Size (µm)", "Mesh", "phi", "From", "To", "Midpoint (mm)", "Passing", "Retained (g)", "q3", "dN/dlogDp", "D50"),
    *("Tare", "Gross", "Count", "Sample", "Aerodynamic diameter (nm)", '"', "\t", ";", "\r", "\0", "旋风"),
]
AREAS = ["A", "A", "B", "B", "A:B", "B:C", "1", "2", "A2:A5", "B2:B5", "B2:B4", "A1:C1", "A2:C3", "Z9", "?"]


def damaged(rng, data):
    pieces = re.split(rb"([,;\t\n])", data)
    for _ in range(rng.randint(1, 5)):
        at = rng.randrange(len(pieces))
        match rng.randrange(5):
            case 0 | 1:
                pieces[at - at % 2] = rng.choice(CELLS).encode()
            case 2:
                pieces[at : at + rng.randint(1, 12)] = [b""]
            case 3:
                pieces[at:at] = pieces[rng.randrange(len(pieces)) :][: rng.randint(1, 30)]
            case 4:
                pieces[at] = rng.randbytes(rng.randint(1, 4))
    return b"".join(pieces)


def invented(rng):
    width = rng.randint(2, 4)
    sizes = sorted(rng.sample(range(60), rng.randint(3, 6)), reverse=rng.random() < 0.5)
    rows = [
        rng.choices(CELLS[32:], k=width),
        *([size, *rng.choices([0, 1, 25, 50, 100], k=width - 1)] for size in sizes),
    ]
    for _ in range(rng.randint(0, 3)):
        rng.choice(rows)[rng.randrange(width)] = rng.choice(CELLS)
    return text(rows).encode()


def any_choices(rng):
    chosen = {name: rng.choice(list(option.values)) for name, option in OPTIONS.items() if rng.random() < 0.12}
    numbers = {name: rng.randint(1, 3) for name in ("table", "column") if rng.random() < 0.1}
    cells = {name: rng.choice(AREAS) for name in ("sizes", "values")} if rng.random() < 0.2 else {}
    total = rng.choice([None, None, None, 150])
    return Choices(particle_density=rng.choice([None, 2500]), total=total, **chosen, **numbers, **cells)


def is_read(data, choices):
    try:
        tables = FoundTables(data, choices)
        try:
            samples = tables.read().samples
        finally:
            assert tables.excerpt().rows
    except InputError as error:
        assert error.field in ("file", *vars(choices)), data
        assert re.fullmatch(r"\S.* .*[.?]", error.cause, re.DOTALL), data
        return False
    for sample in samples:
        assert read_sizes(json.loads(json.dumps(write_sizes(sample.table), allow_nan=False))) == sample.table
        known = [size for size in (sample.d10_um, sample.d50_um, sample.d90_um) if size is not None]
        assert known == sorted(known), data
        assert all(0 < size <= 1e6 for size in known), data
        assert not re.search(r"(?<!“)\b(nan|inf) (%|µm)", " ".join((sample.summary, *sample.warnings))), data
    assert all(fit.rms_error <= fit.worst_error + 1e-12 <= 1.001 for fit in fit_table(samples[0].table))
    return True


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.slow
def test_damaged_text(seed):
    rng = random.Random(seed)
    outcomes = {is_read(damaged(rng, rng.choice(TEXTS)), any_choices(rng)) for _ in range(150)}
    assert outcomes == {True, False}


@pytest.mark.parametrize("seed", range(4))
def test_invented_tables(seed):
    rng = random.Random(seed)
    assert {is_read(invented(rng), any_choices(rng)) for _ in range(250)} == {True, False}


@pytest.mark.parametrize("way", ["xls", "xlsx"])
@pytest.mark.slow
def test_damaged_workbooks(way):
    rng = random.Random(0)
    outcomes = set()
    for _ in range(10):
        data = bytearray(WAYS[way])
        for _ in range(6):
            data[rng.randrange(8, 2200)] = rng.randrange(256)
        outcomes.add(is_read(bytes(data), Choices()))
    assert False in outcomes


def test_random_bytes():
    rng = random.Random(0)
    assert not any(is_read(rng.randbytes(rng.randrange(400)), Choices()) for _ in range(60))
