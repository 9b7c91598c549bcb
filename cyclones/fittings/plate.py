"""Plate as it is sold: millimetres, or in the US gauges and fractions of an inch. Lengths are in metres."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from cyclones.numerics.arrays import Values, unboxed

INCH = 0.0254
_SLACK = 1e-9
_METRIC_MM = (0.5, 0.8, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40)
_PLATE_INCHES = (3 / 16, 1 / 4, 5 / 16, 3 / 8, 1 / 2, 5 / 8, 3 / 4, 1, 1.25, 1.5, 2)
_DECIMAL_SHEET_INCHES = (0.025, 0.032, 0.04, 0.05, 0.063, 0.08, 0.1, 0.125, 0.16)
_STOCKED_GAUGES = (26, 24, 22, 20, 18, 16, 14, 12, 11, 10, 7)  # a thickness that is left open is one of these

# Nominal inches, from 30 ga to the thickest. One gauge number is a different thickness in each of these metals.
_THINNEST_GAUGE = 30
_CARBON = (
    *(0.012, 0.0135, 0.0149, 0.0164, 0.0179, 0.0209, 0.0239, 0.0269, 0.0299, 0.0329),
    *(0.0359, 0.0418, 0.0478, 0.0538, 0.0598, 0.0673, 0.0747, 0.0897, 0.1046, 0.1196),
    *(0.1345, 0.1495, 0.1644, 0.1793, 0.1943, 0.2092, 0.2242, 0.2391),
)
_GALVANISED = (
    *(0.0157, 0.0172, 0.0187, 0.0202, 0.0217, 0.0247, 0.0276, 0.0306, 0.0336, 0.0366),
    *(0.0396, 0.0456, 0.0516, 0.0575, 0.0635, 0.071, 0.0785, 0.0934, 0.1084, 0.1233),
    *(0.1382, 0.1532, 0.1681),
)
_STAINLESS = (
    *(0.0125, 0.0141, 0.0156, 0.0172, 0.0188, 0.0219, 0.025, 0.0281, 0.0313, 0.0344),
    *(0.0375, 0.0438, 0.05, 0.0563, 0.0625, 0.0703, 0.0781, 0.0938, 0.1094, 0.125),
    *(0.1406, 0.1563, 0.1719, 0.1875),
)
_GAUGED_BY_NAME = (
    ("galvani", _GALVANISED),
    ("stainless", _STAINLESS),
    ("heat-resistant steel", _STAINLESS),
    ("carbon steel", _CARBON),
    ("mild steel", _CARBON),
)


def gauges(material: str) -> dict[int, float]:
    """The gauges of a material, known by its name. Aluminium and others have none: they go by the inch."""
    inches = next((table for word, table in _GAUGED_BY_NAME if word in material.lower()), ())
    return {_THINNEST_GAUGE - step: size * INCH for step, size in enumerate(inches)}


def gauge_thickness(gauge: int, material: str) -> float | None:
    """None if the material is not sold in that gauge.

    >>> round(gauge_thickness(10, "Carbon steel") * 1000, 2), round(gauge_thickness(10, "Stainless steel") * 1000, 2)
    (3.42, 3.57)
    """
    return gauges(material).get(gauge)


def is_metric(size: float, step: float = 0.0001) -> bool:
    """Whether a size is a round one in millimetres, and not in inches.

    >>> [is_metric(mm / 1000) for mm in (4, 0.8, 12.7, 3.038)]
    [True, True, False, False]
    """
    return abs(math.remainder(size, step)) < _SLACK < abs(math.remainder(size, INCH / 16))


def at_least(sizes: list[float], needed: Values) -> Values:
    """The first of some rising sizes that will do, or else the largest."""
    return unboxed(np.take(sizes, np.searchsorted(sizes, needed), mode="clip"))


class Supply(NamedTuple):
    """What a shop can buy of one material, and the sizes that it likes to measure."""

    material: str = ""
    us: bool = False

    @property
    def _gauges(self) -> dict[int, float]:
        """Without 7 ga stainless, which is 3/16 in plate and is ordered so."""
        return {gauge: size for gauge, size in gauges(self.material).items() if size != _PLATE_INCHES[0] * INCH}

    @property
    def thicknesses(self) -> list[float]:
        if not self.us:
            return [mm / 1000 for mm in _METRIC_MM]
        sheet = [size for gauge, size in self._gauges.items() if gauge in _STOCKED_GAUGES]
        sheet = sheet or [size * INCH for size in _DECIMAL_SHEET_INCHES]
        if "abrasion" in self.material.lower():
            sheet = [INCH / 8]  # it is not rolled thinner
        return sheet + [size * INCH for size in _PLATE_INCHES]

    def plate_for(self, usual: Values, corrosion_allowance: float) -> Values:
        """The thinnest stock that will do. Inch stock may be a tenth under `usual`, which is a round metric size."""
        needed = usual * (0.9 if self.us else 1) + corrosion_allowance
        return at_least(self.thicknesses, needed - _SLACK / 1000)

    def nearest(self, thickness: float) -> float:
        """The nearest stock, or the thickness itself if none is within a quarter of it. Foil cannot be welded."""
        size = min(self.thicknesses, key=lambda size: abs(size - thickness))
        return size if abs(size - thickness) <= thickness / 4 else max(float(f"{thickness:.2g}"), 0.0003)

    def name(self, thickness: float) -> str:
        """What to order in the US. Metric plate has no name but its thickness.

        >>> [Supply("Carbon steel", us=True).name(mm / 1000) for mm in (1.9, 31.75, 5, 2.032)]
        ['14 ga', '1-1/4 in', '5 mm', '0.080 in']
        """
        if not self.us:
            return ""
        for gauge, size in self._gauges.items():
            if math.isclose(thickness, size, rel_tol=0.004):
                return f"{gauge} ga"
        sixteenths = round(16 * thickness / INCH)
        if sixteenths < 2 or not math.isclose(thickness, sixteenths * INCH / 16, rel_tol=0.002):
            return f"{thickness * 1000:g} mm" if is_metric(thickness) else f"{thickness / INCH:.3f} in"
        whole, rest = divmod(Fraction(sixteenths, 16), 1)
        return "-".join(str(part) for part in (whole, rest) if part) + " in"

    def round_up(self, length: Values) -> Values:
        """To a multiple of 10 mm, or of half an inch."""
        if self.us:
            return unboxed(np.ceil(2 * length / INCH - _SLACK) * INCH / 2 + 0.0)  # adding zero turns -0.0 into 0.0
        return unboxed(np.ceil(length * 100 - _SLACK) / 100 + 0.0)
