import json
import subprocess
import sys
from pathlib import Path

import pytest

import cyclones
from cyclones.geometry import RATIO_NAMES

ROOT = Path(__file__).parents[2]


def test_every_main_name_is_at_the_top():
    assert all(getattr(cyclones, name) for name in cyclones.__all__)
    assert not hasattr(cyclones, "Stream")


@pytest.mark.slow
def test_the_engine_loads_neither_django_nor_scipy_to_calculate():
    code = "import cyclones, sys; cyclones.calculate; print({'django', 'scipy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "set()\n"


def test_the_standard_shapes_are_the_catalogs():
    rows = json.loads((ROOT / "fixtures/configurations.json").read_text(encoding="utf-8"))
    shipped = {key: (row["name"], cyclones.Ratios(*map(row.get, RATIO_NAMES))) for key, row in rows.items()}
    assert shipped == cyclones.SHAPES


def test_a_shape_is_found_by_any_name_and_gets_its_scroll():
    assert cyclones.shape(" Stairmand High Efficiency ") == cyclones.shape("stairmand-he")
    assert cyclones.Stage.standard("swift-ht", 1.0).inlet.kind == "scroll"
    with pytest.raises(cyclones.InputError, match='Did you mean "lapple"'):
        cyclones.shape("laple")


@pytest.mark.parametrize(("temperature", "pressure"), [(250, 1e6), (293.15, 101_325), (1000, 101_325), (1000, 1e6)])
@pytest.mark.slow
def test_air_is_within_5_percent_of_coolprops(temperature, pressure):
    from CoolProp.CoolProp import PropsSI

    air = cyclones.Gas.air(temperature, pressure)
    expected = [PropsSI(key, "T", temperature, "P", pressure, "Air") for key in "DV"]
    assert [air.density, air.viscosity] == pytest.approx(expected, rel=0.05)


def test_a_result_prints_its_doubts_and_what_it_cannot_say():
    case = cyclones.Case(
        cyclones.Gas.air(),
        cyclones.Dust(600, 0.0, None, combustible=True),
        stages=(cyclones.Stage.standard("lapple", 1.0),),
        flow=1.0,
        limits=cyclones.Limits(max_pressure_drop=1000),
    )
    text = str(cyclones.calculate(case))
    for words in ("needs the dust's sizes", "Pressure drop: met", "not too slow: missed", "explode"):
        assert words in text
    assert len(text.splitlines()) == 11
