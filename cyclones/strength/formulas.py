"""The gauge pressure that unstiffened plate holds, in Pa. Every function takes arrays, in SI units.

`thickness` is what is left after corrosion. `stress` is the allowable stress and `modulus` is Young's, both at the
metal's temperature. Plate theory gives the forms. The coefficients of roof and duct, and the buckling length, are
fitted to finite elements; the limits on deflection are our own.
"""

import numpy as np

from cyclones.numerics.arrays import Values

WELD_FACTOR = 0.7  # a butt weld that nobody has radiographed
BUCKLING_SAFETY = 3.0
_SUPPORTING_KINK = np.radians(6)  # a cone this blunt holds the barrel's edge round


def shell_pressure(diameter: Values, half_angle: Values, thickness: Values, stress: Values) -> Values:
    """By the hoop stress at the wide end of a cone. `half_angle` is in radians, and 0 for a cylinder.

    >>> round(float(shell_pressure(1.2, np.arctan(0.125), 0.004, 154e6)) / 1000)
    713
    """
    return 2 * WELD_FACTOR * stress * thickness * np.cos(half_angle) / diameter


def buckling_length(diameter: Values, barrel_height: Values, cone_height: Values, outlet_diameter: Values) -> Values:
    """The length of the cylinder that buckles as a barrel on its cone does."""
    half_angle = np.arctan2(np.abs(diameter - outlet_diameter) / 2, cone_height)
    cone = cone_height * (1 + outlet_diameter / diameter) / (2 * np.cos(half_angle) ** 2.5)
    unsupported = np.maximum(0, 1 - half_angle / _SUPPORTING_KINK)
    return np.maximum(barrel_height, cone) + np.minimum(barrel_height, cone) * unsupported


def buckling_pressure(diameter: Values, length: Values, thickness: Values, modulus: Values) -> Values:
    """At which a perfect cylinder collapses, with no safety factor. Windenburg and Trilling (1934).

    >>> round(float(buckling_pressure(1.2, buckling_length(1.2, 1.8, 3.0, 0.45), 0.004, 200e9)) / 1000)
    193
    """
    slenderness = thickness / diameter
    return 2.6 * modulus * slenderness**2.5 / np.maximum(length / diameter - 0.45 * np.sqrt(slenderness), 0.1)


def roof_by_stress(diameter: Values, hole: Values, thickness: Values, stress: Values) -> Values:
    """A flat roof on a barrel of the same plate, with the thrust of the pipe in its `hole`. It may bend to 2 S.

    >>> round(float(roof_by_stress(1.2, 0.6, 0.004, 154e6)) / 1000, 1)
    22.8
    """
    return 2 * stress / (0.8 * (diameter / 2 / thickness) ** 2 * (1 - (hole / diameter) ** 2))


def roof_by_deflection(
    diameter: Values, hole: Values, thickness: Values, modulus: Values, deflection: Values = None
) -> Values:
    """At which that roof moves by `deflection`, or else by a hundredth of its diameter."""
    w, x = diameter / 100 if deflection is None else deflection, hole / diameter
    per_pascal = 1.25 * (diameter / 2) ** 4 * (1 - x**4 + 4 * x**2 * np.log(x)) / (64 * _rigidity(thickness, modulus))
    return w * (1 + 0.14 * (1 - x) ** 2 * (w / thickness) ** 2) / per_pascal


def duct_by_stress(height: Values, width: Values, length: Values, thickness: Values, stress: Values) -> Values:
    """A rectangular duct, `length` long between flanges or ribs. It may bend to 1.5 S.

    >>> round(float(duct_by_stress(0.6, 0.24, 0.9, 0.004, 154e6)) / 1000, 1)
    29.5
    """
    a, b = np.maximum(height, width), np.minimum(height, width)
    return 1.5 * stress * 2 * thickness**2 / (_end_relief(a, length) ** 0.4 * (a**2 - a * b + b**2))


def duct_by_deflection(
    height: Values, width: Values, length: Values, thickness: Values, modulus: Values, deflection: Values = None
) -> Values:
    """At which that duct's wider wall moves by `deflection`, or else by a fiftieth of its span."""
    a, b = np.maximum(height, width), np.minimum(height, width)
    w = a / 50 if deflection is None else deflection
    per_pascal = _end_relief(a, length) * a**2 * (a**2 + 4 * a * b - 4 * b**2) / (384 * _rigidity(thickness, modulus))
    return w * (1 + 0.12 * np.minimum(1, (1.5 * a / length) ** 4) * (w / thickness) ** 2) / per_pascal


def flat_wall(length: Values, width: Values, thickness: Values, stress: Values, modulus: Values) -> Values:
    """One rectangular panel, held along its four edges, to the duct's limits. Roark's formulas for small deflection.

    How far the welds clamp the edges is unknown, so this takes the worse of hinged and clamped.

    >>> round(float(flat_wall(1.0, 0.5, 0.004, 154e6, 199e9)) / 1000, 1)
    18.3
    """
    span = np.minimum(length, width)
    aspect = span / np.maximum(length, width)
    bending = np.maximum(0.75 / (1 + 1.61 * aspect**3), 0.5 / (1 + 0.623 * aspect**6))
    sag = 0.142 / (1 + 2.21 * aspect**3)
    return np.minimum(1.5 * stress * (thickness / span) ** 2 / bending, modulus * (thickness / span) ** 3 / (50 * sag))


def _rigidity(thickness: Values, modulus: Values) -> Values:
    return modulus * thickness**3 / 10.92  # 12 (1 - 0.3²)


def _end_relief(span: Values, length: Values) -> Values:
    return 1 / (1 + (span / length) ** 3.5)
