"""Sizes in a file's unit to µm."""

import math
from functools import cache

from cyclones.errors import InputError

MICROMETRES = {"um": 1.0, "mm": 1e3, "nm": 1e-3, "cm": 1e4, "m": 1e6, "in": 25_400.0}
MESHES = ("mesh", "tyler")
# Tyler's mesh → the US sieve with the same opening, where the two numbers differ.
_TYLER_TO_US = {9: 10, 10: 12, 12: 14, 14: 16, 16: 18, 24: 25, 28: 30, 32: 35, 35: 40, 42: 45, 48: 50, 65: 70}
_TYLER_TO_US |= {115: 120, 150: 140, 250: 230}


@cache
def openings_um(series: str) -> dict[float, float]:
    """The opening of each sieve number."""
    from fluids.particle_size_distribution import ASTM_E11_sieve_list

    us = {
        float(name.removeprefix("No. ").replace(" 1/2", ".5")): round(sieve.opening * 1e6, 3)
        for sieve in ASTM_E11_sieve_list
        if (name := sieve.old_designation or "").startswith("No. ")
    }
    if series == "mesh":
        return us
    shared = {number: opening for number, opening in us.items() if number not in _TYLER_TO_US.values()}
    return shared | {float(tyler): us[number] for tyler, number in _TYLER_TO_US.items()}


def to_um(size: float, unit: str) -> float:
    if unit == "phi":
        return 1000 * 2 ** -max(min(size, 50), -50)
    if unit not in MESHES:
        return float(f"{size * MICROMETRES[unit]:.12g}")
    if size and size not in openings_um(unit):
        series = "US (ASTM E11)" if unit == "mesh" else "Tyler"
        raise InputError("unit", f"{size:g} is not a {series} sieve number. Choose another unit, or give the openings.")
    return openings_um(unit).get(size, 0.0)


def rough_um(size: float, unit: str) -> float:
    """Good enough to put sizes in order before their unit is settled."""
    if unit in MESHES:
        return math.copysign(15_000 / abs(size), size) if size else 0.0
    return to_um(size, unit or "um")
