"""A measured grade curve, moved to a similar cyclone at constant Stokes number."""

import numpy as np

from cyclones.calculation.inputs import range_problems
from cyclones.case import MeasuredCurve
from cyclones.efficiency.curve import GradeCurve
from cyclones.errors import Problem
from cyclones.geometry import Geometry
from cyclones.numerics.arrays import Values
from cyclones.stream import Stream

MAX_POINTS = 200


def size_scale(cyclone: Geometry, stream: Stream, test: MeasuredCurve) -> Values:
    """What the test's sizes are multiplied by: d goes as √(D³μ/(QΔρ))."""
    here = cyclone.diameter**3 * stream.viscosity / (stream.flow * stream.density_difference)
    there = test.diameter**3 * test.viscosity / (test.flow * (test.particle_density - test.gas_density))
    return np.sqrt(here / there)


def measured_curve(cyclone: Geometry, stream: Stream, test: MeasuredCurve) -> GradeCurve:
    """Grade curve from a test of a cyclone with the same proportions, at constant Stokes number.

    It is linear in log size between the points. Above the last it stays level; below the first it falls as d².

        η(d) = η_test(d/s);  s is √(D³μ/(QΔρ)) here over that in the test

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], ρ [kg/m³], μ [Pa·s], ρp [kg/m³]
    test : MeasuredCurve
        Sizes [µm] and efficiencies [0 to 1], with the test's D [m], Q [m³/s], μ [Pa·s], ρ and ρp [kg/m³].

    Examples
    --------
    Four times the diameter at the same inlet velocity doubles the cut size:

    >>> from cyclones.geometry import STAIRMAND
    >>> test = MeasuredCurve((1, 2, 4), (0.1, 0.5, 0.9), 0.2, 0.06, 1.8e-5, 1.2, 2000)
    >>> curve = measured_curve(STAIRMAND.scaled(0.8), Stream(0.96, 1.2, 1.8e-5, 2000), test)
    >>> print(f"{curve.cut_size * 1e6:.2f} µm")
    4.00 µm
    """
    sizes, efficiencies = np.array(test.sizes_um) * 1e-6, np.array(test.efficiencies)

    def collected(d: Values) -> Values:
        return np.interp(np.log(d), np.log(sizes), efficiencies) * np.minimum(d / sizes[0], 1) ** 2

    above = int(np.argmax(efficiencies >= 0.5))
    pair = slice(max(above - 1, 0), above + 1)
    cut_size = np.exp(np.interp(0.5, efficiencies[pair], np.log(sizes[pair])))
    return GradeCurve(collected, cut_size).shifted(size_scale(cyclone, stream, test))


def curve_problems(test: MeasuredCurve) -> list[Problem]:
    problems = range_problems(test)
    if not problems and test.particle_density <= test.gas_density:
        problems.append(Problem("particle_density", "The particles must be denser than the gas."))
    sizes, efficiencies = np.array(test.sizes_um, dtype=float), np.array(test.efficiencies, dtype=float)
    if not 2 <= len(sizes) <= MAX_POINTS:
        problems.append(Problem("sizes_um", f"A curve needs from 2 to {MAX_POINTS} points."))
    elif not (((sizes >= 1e-3) & (sizes <= 1e5)).all() and (np.diff(sizes) > 0).all()):
        problems.append(Problem("sizes_um", "Sizes must rise from point to point, between 0.001 µm and 100 mm."))
    elif len(efficiencies) != len(sizes):
        problems.append(Problem("efficiencies", f"{len(sizes)} sizes need as many values, not {len(efficiencies)}."))
    elif not ((efficiencies >= 0) & (efficiencies <= 1)).all():
        problems.append(Problem("efficiencies", "Each efficiency must be from 0 to 1 (100 %)."))
    elif (np.diff(efficiencies) < 0).any():
        problems.append(Problem("efficiencies", "The efficiency must not fall as the size rises."))
    elif not efficiencies[0] <= 0.5 <= efficiencies[-1]:
        problems.append(Problem("efficiencies", "The curve must pass through 50 %, or it has no cut size."))
    return problems
