import math

import pytest

from cyclones.fittings.mechanical import Mechanical
from cyclones.geometry import Ratios
from tests.cyclones.fabrication.shapes import LAPPLE, LORENZ, STERN


@pytest.mark.parametrize(
    ("diameter", "expected_mm"),
    [
        (0.05, (1, 15, 3, 60, 40)),
        (0.1, (1, 15, 3, 90, 40)),
        (0.101, (2, 25, 5, 110, 60)),
        (0.3, (2, 25, 5, 230, 80)),
        (0.6, (3, 40, 6, 450, 150)),
        (1.2, (4, 50, 10, 900, 300)),
        (2.5, (6, 65, 12, 1880, 630)),
        (4, (8, 80, 15, 3000, 1000)),
        (6, (10, 100, 20, 4500, 1500)),
        (20, (12, 120, 25, 15000, 5000)),
    ],
)
def test_open_sizes_follow_the_documented_rules(diameter, expected_mm):
    """Stored revisions rely on these rules: a change here changes their parts."""
    built = Mechanical().construction(LAPPLE.scaled(diameter))
    sizes = built.thickness, built.flange_width, built.flange_thickness, built.duct_length, built.stub_length
    assert [1000 * size for size in sizes] == pytest.approx(expected_mm)


@pytest.mark.parametrize(("allowance", "plate", "flange"), [(0.001, 5, 10), (0.003, 8, 10), (0.025, 30, 30)])
def test_corrosion_allowance_takes_an_open_thickness_to_the_next_stock_plate(allowance, plate, flange):
    built = Mechanical(corrosion_allowance=allowance).construction(LAPPLE.scaled(1))
    assert (1000 * built.thickness, 1000 * built.flange_thickness) == pytest.approx((plate, flange))


def test_given_sizes_are_kept():
    given = Mechanical(thickness=0.005, corrosion_allowance=0.002, inlet_duct_length=1.234, outlet_stub_length=0)
    built = given.construction(LAPPLE.scaled(1))
    assert (built.thickness, built.duct_length, built.stub_length) == (0.005, 1.234, 0)


@pytest.mark.parametrize("value", [-1, math.nan, math.inf, 1e9])
@pytest.mark.parametrize(
    "field",
    [name for name in vars(Mechanical()) if name not in ("material", "material_strength", "rotation", "flanges")],
)
def test_a_bad_number_is_refused_on_its_field(field, value):
    assert [problem.field for problem in Mechanical(**{field: value}).problems()] == [field]


def test_other_refusals_name_field_and_cause():
    assert Mechanical().problems() == []
    assert [str(p) for p in Mechanical(thickness=3).problems()] == [
        "thickness: Must be from 0.3 to 100 mm, not 3000 mm."
    ]
    assert [p.field for p in Mechanical(thickness=0).problems()] == ["thickness"]
    assert [p.field for p in Mechanical(rotation="left").problems()] == ["rotation"]
    assert [p.field for p in Mechanical(thickness=0.003, corrosion_allowance=0.003).problems()] == [
        "corrosion_allowance"
    ]


def test_warns_only_above_the_temperature_limit():
    assert Mechanical().warnings(LAPPLE.scaled(1), 700.15) == []
    [warning] = Mechanical().warnings(LAPPLE.scaled(1), 773.15)
    assert "500 °C (932 °F), is too hot for Carbon steel, whose limit is 427 °C" in warning


@pytest.mark.parametrize("diameter", [0.01, 0.07, 0.1 + 0.2, 1.524, 7.3])
def test_only_an_inlet_wider_than_the_annulus_needs_a_scroll(diameter):
    assert Mechanical().warnings(LAPPLE.scaled(diameter), 300) == []
    assert Mechanical().warnings(LORENZ.scaled(diameter), 300) == []
    assert "needs a scroll" in Mechanical(edition=1).warnings(STERN.scaled(diameter), 300)[0]


def test_warns_when_the_vortex_finders_plate_meets_the_cone():
    geometry = Ratios(0.5, 0.2, 0.5, 1.98, 1, 2.5, 0.25).scaled(1)  # the cone is 510 mm across at the lip
    assert Mechanical(thickness=0.004).warnings(geometry, 300) == []
    assert "fills the 5 mm (0.20 in) gap" in Mechanical(thickness=0.005).warnings(geometry, 300)[0]
