"""Everyday duties, soundly sized. Each must say what an experienced engineer would want to hear, and no more."""

import pytest

from cyclones import calculate
from designs.casefile import read_case


def duty(gas, celsius, flow, dust, grams, median, shape, mm, parallel=1, kpa=101.325, **more):
    return {
        "format": 2,
        "gas": {"name": gas, "temperature": f"{celsius} degC", "pressure": f"{kpa} kPa"},
        "flow": f"{flow} m^3/h",
        "dust": ({"category": dust} if isinstance(dust, str) else {"density": dust})
        | {"loading": f"{grams} g/m^3", "sizes": {"mass_median_um": median, "gsd": 2.5}},
        "stages": [{"configuration": shape, "diameter": f"{mm} mm", "parallel": parallel}],
        **more,
    }


STAINLESS, HOPPER = {"material": "Stainless steel 304"}, {"hopper_hours": 2, "bulk_density": 1300}
DUTIES = {
    "woodworking shop": duty("Air", 20, 2000, "Wood dust", 5, 100, "lapple", 500, kpa=99),
    "room air at 3 kPa suction": duty("Air", 20, 5000, 2700, 5, 20, "stairmand-he", 900, kpa=98.325),
    "grain elevator": duty("Air", 15, 17000, "Grain dust", 5, 40, "1D3D", 1500),
    "blasting booth": duty("Air", 20, 6000, "Quartz sand", 10, 60, "lapple", 900, kpa=99.5),
    "limestone crusher": duty("Air", 25, 20000, "Limestone", 15, 30, "stairmand-he", 1300, 2, 99, mechanical=HOPPER),
    "milk spray dryer": duty("Humid air", 85, 30000, "Milk powder", 20, 50, "stairmand-he", 2200, mechanical=STAINLESS),
    "cement mill vent": duty("Air", 100, 25000, "Cement", 50, 18, "stairmand-he", 2000, kpa=98),
    "sand dryer": duty("Flue gas (natural gas)", 120, 15000, 2650, 20, 50, "lapple", 1400, kpa=100),
    "coal boiler": duty("Flue gas (coal)", 180, 40000, "Fly ash", 8, 20, "stairmand-he", 1250, 4, 99.5),
    "lime kiln": duty("Flue gas (natural gas)", 350, 60000, "Limestone", 30, 25, "stairmand-he", 2100, 2, 99),
}

# Only a dust that burns is a hazard. The rest are notes, which the state does not count.
NOTICES = {
    "woodworking shop": [("hazard", "combustible_dust")],
    "grain elevator": [("hazard", "combustible_dust")],
    "milk spray dryer": [("hazard", "combustible_dust")],
    "limestone crusher": [("note", "air_leak")],
    "coal boiler": [("note", "toxic_gas")],
}
# Besides supports and explosion protection. The sand is given only by its density.
NOT_CHECKED = {
    "limestone crusher": ["Manifolds"],
    "milk spray dryer": ["Melting"],
    "sand dryer": ["Melting", "Wear"],
    "coal boiler": ["Manifolds"],
    "lime kiln": ["Manifolds"],
}


@pytest.mark.parametrize("name", DUTIES)
def test_it_says_no_more_than_it_should(catalogs, name):
    result = calculate(read_case(DUTIES[name]), spread=False)
    assert [check.key for check in result.checks if check.missed] == []
    assert [(notice.severity, notice.code) for notice in result.notices] == NOTICES.get(name, [])
    subjects = {text.split()[0] for text in result.not_checked}
    assert subjects == {"Supports", "Explosion", *NOT_CHECKED.get(name, [])}
