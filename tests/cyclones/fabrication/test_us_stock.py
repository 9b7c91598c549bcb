import pytest

from cyclones.fabrication import build
from cyclones.fittings.mechanical import Mechanical
from cyclones.fittings.plate import Supply, gauge_thickness
from tests.cyclones.fabrication.shapes import LAPPLE

INCH = 0.0254


# By the US Standard Gauge of 1893, for gauges 3 to 30.
OUNCES = [*range(160, 50, -10), 50, 45, 40, 36, 32, 28, 24, 22, 20, 18, 16, 14, 12, 11, 10, 9, 8]


@pytest.mark.parametrize(("gauge", "ounces"), list(zip(range(3, 31), OUNCES, strict=True)))
def test_gauges_follow_from_their_weight(gauge, ounces):
    """A gauge is so many ounces to the square foot: of steel at 41.82 lb to the inch, or of wrought iron at 40."""
    steel = ounces / 16 / 41.82
    assert gauge_thickness(gauge, "Carbon steel") / INCH == pytest.approx(steel, abs=6e-5)
    if gauge > 7:
        assert gauge_thickness(gauge, "Galvanised steel") / INCH == pytest.approx(steel + 0.0037, abs=1e-4)
    if gauge > 6:
        assert gauge_thickness(gauge, "Stainless steel 304") / INCH == pytest.approx(ounces / 16 / 40, abs=6e-5)


def test_a_rare_gauge_is_named_but_never_chosen():
    carbon, stainless = Supply("Carbon steel", us=True), Supply("Stainless steel 304", us=True)
    assert carbon.name(0.0897 * INCH) == "13 ga"
    assert carbon.name(carbon.nearest(0.0897 * INCH)) in ("12 ga", "14 ga")
    assert stainless.name(stainless.plate_for(0.004, 0)) == stainless.name(0.1875 * INCH) == "3/16 in"


def test_a_material_that_is_not_sold_by_gauge_has_none():
    assert gauge_thickness(10, "Aluminium 5052") is gauge_thickness(99, "Carbon steel") is None


@pytest.mark.parametrize(
    ("material", "diameter", "allowance", "name", "inches"),
    [
        ("Carbon steel", 0.25, 0, "14 ga", 0.0747),
        ("Carbon steel", 0.45, 0, "11 ga", 0.1196),
        ("Carbon steel", 0.45, INCH / 8, "1/4 in", 0.25),
        ("Carbon steel", 5, 0, "3/8 in", 0.375),
        ("Stainless steel 316", 0.45, 0, "12 ga", 0.1094),
        ("Galvanised steel", 0.25, 0, "14 ga", 0.0785),
        ("Abrasion-resistant steel (400 HB)", 0.25, 0, "1/8 in", 0.125),
        ("Aluminium 5052", 0.25, 0, "0.080 in", 0.08),
        ("Carbon steel", 20, 0.025, "1-1/2 in", 1.5),
    ],
)
def test_an_open_thickness_is_stock_of_that_material(material, diameter, allowance, name, inches):
    mechanical = Mechanical(material, corrosion_allowance=allowance, standard="us")
    built = mechanical.construction(LAPPLE.scaled(diameter))
    assert (built.thickness_name(built.thickness), built.thickness / INCH) == (name, pytest.approx(inches))


def test_an_18_in_cyclone_is_in_inches_throughout():
    mechanical = Mechanical.current(standard="us")
    made = build(LAPPLE.scaled(18 * INCH), mechanical)
    built, flange = made.construction, made.nozzles[1].flange
    sizes = built.flange_width, built.duct_length, built.stub_length, flange.hole, mechanical.sheet_length
    assert [size / INCH for size in sizes] == pytest.approx([1.5, 13.5, 4.5, 7 / 16, 120])
    assert {nozzle.flange.bolt for nozzle in made.nozzles} == {"3/8 in"}
    assert {part.thickness_name for part in made.parts} == {"11 ga", "1/4 in"}


def test_stated_sizes_are_kept():
    mechanical = Mechanical.current(standard="us", thickness=0.005, sheet_length=3.0)
    barrel = build(LAPPLE.scaled(1), mechanical).parts[0]
    assert (barrel.thickness, barrel.thickness_name, mechanical.sheet_length) == (0.005, "5 mm", 3.0)
