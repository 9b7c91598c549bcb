"""Seeded damage to sound case files: a finite result or a clear refusal, never a crash."""

import json
import random

import pytest

from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.models.registry import EFFICIENCY_MODELS, PRESSURE_DROP_MODELS
from designs.casefile import parse, pin, read_case, write_case
from designs.serializer import to_json
from materials.models import Gas
from materials.units import QUANTITIES
from tests.designs.casefile.samples import AS_MEASURED, DUTY, EVERYTHING, changed

pytestmark = pytest.mark.usefixtures("catalogs")

ODD = [
    None,
    True,
    0,
    -1,
    1,
    0.5,
    1e-320,
    1e-30,
    1e30,
    1e308,
    10**30,
    "",
    " ",
    "x",
    "\x00",
    "1e308 m",
    [],
    [1],
    {},
    {"": 1},
]
UNITS = [unit.symbol for quantity in QUANTITIES.values() for unit in quantity.choices]


def paths(node, parent=""):
    keys = node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ()
    for key in keys:
        path = f"{parent}[{key}]" if isinstance(key, int) else f"{parent}.{key}"
        yield path, node[key]
        yield from paths(node[key], path)


def damaged(inputs, rng):
    path, value = rng.choice(list(paths(inputs)))
    chance = rng.random()
    if chance < 0.3:
        return changed({path: rng.choice(ODD)}, inputs)
    if isinstance(value, int | float):
        return changed({path: value * 10 ** rng.gauss(0, rng.choice([0.2, 2]))}, inputs)
    unit = value.partition(" ")[2] if isinstance(value, str) and chance < 0.9 else rng.choice(UNITS)
    return changed({path: f"{10 ** rng.uniform(-3, 4):.3g} {unit}"}, inputs)


def calculates(data):
    try:
        inputs = parse(data)
        case = read_case(inputs)
        result = calculate(case)
    except InputError as error:
        assert all(cause and str(error).isprintable() for _, cause in error.problems)
        return False
    json.dumps([to_json(result), pin(inputs, case)], allow_nan=False)
    assert case.dust.sizes is None or 0 <= result.overall_efficiency <= 1
    assert read_case(write_case(case)) == case
    return True


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_damaged_values(seed):
    rng = random.Random(seed)
    samples = [EVERYTHING, DUTY, AS_MEASURED, write_case(read_case(DUTY)), write_case(read_case(AS_MEASURED))]
    outcomes = set()
    for _ in range(100):
        inputs = rng.choice(samples)
        if not {"calibration", "fan"} & set(inputs):
            models = {
                "efficiency": rng.choice([*EFFICIENCY_MODELS]),
                "pressure_drop": rng.choice([*PRESSURE_DROP_MODELS]),
            }
            inputs = inputs | {"models": models}
        for _ in range(rng.randint(1, 2)):
            inputs = damaged(inputs, rng)
        outcomes.add(calculates(json.dumps(inputs)))
    assert outcomes == {True, False}


@pytest.mark.slow
def test_damaged_bytes():
    rng = random.Random(0)
    outcomes = set()
    for _ in range(120):
        data = bytearray(json.dumps(EVERYTHING, ensure_ascii=False).encode())
        start = rng.randrange(len(data))
        data[start : start + rng.randint(0, 3)] = rng.choice([rng.randbytes(1), b"", b"0", b'"', b",", b"e9", b"-"])
        outcomes.add(calculates(bytes(data)))
    assert outcomes == {True, False}


@pytest.mark.slow
def test_any_gas_at_any_state():
    rng = random.Random(0)
    names = [gas.name for gas in Gas.objects.all() if not gas.composition]
    outcomes = set()
    for _ in range(60):
        amounts = {name: rng.random() ** 3 for name in rng.sample(names, rng.randint(1, 4))}
        gas = {
            "composition": {name: amount / sum(amounts.values()) for name, amount in amounts.items()},
            "temperature": 10 ** rng.uniform(1.8, 3.4),
            "pressure": 10 ** rng.uniform(2, 7.7),
        }
        outcomes.add(calculates(json.dumps(DUTY | {"gas": gas})))
    assert outcomes == {True, False}
