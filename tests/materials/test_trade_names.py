import pytest

from cyclones.errors import InputError
from designs.casefile import read_case
from materials.models import PlateMaterial
from tests.designs.factories import make_inputs

pytestmark = pytest.mark.usefixtures("catalogs")


def read(material, **more):
    return read_case(make_inputs(mechanical={"material": material, **more}))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *((typed, "Stainless steel 304") for typed in ("304 SS", "304ss", "SS-304", "304 Stainless Steel")),
        ("SS316", "Stainless steel 316"),
        ("AR 400", "Abrasion-resistant steel (400 HB)"),
        ("galvanized steel", "Galvanised steel"),
        ("5052 aluminum", "Aluminium 5052"),
    ],
)
def test_a_trade_name_gives_its_material_without_a_warning(typed, meant):
    assert read(typed) == read(meant)
    assert read(typed).mechanical.material == meant


def test_a_trade_name_chooses_the_gauge_table():
    assert read("304 SS", thickness="8 ga").mechanical.thickness == pytest.approx(11 / 64 * 0.0254, rel=1e-3)


def test_another_grade_is_refused():
    with pytest.raises(InputError, match="no plate material called"):
        read("304L SS")


def test_a_rows_own_name_comes_before_anothers_trade_name():
    PlateMaterial.objects.create(name="Mild steel", density=7800, max_temperature=650)
    assert read("mild steel").mechanical.material_density == 7800
