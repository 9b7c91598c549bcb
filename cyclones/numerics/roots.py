"""The engine's root finder.

SciPy's elementwise finder is the same method, but its set-up alone costs more than rating a whole design.
"""

import math
from collections.abc import Callable

import numpy as np

from cyclones.numerics.arrays import Values

_STEPS = np.arange(256.0)
_MOST_SCANNED = 16  # roots; for more, iterating is quicker


def find_root(function: Callable[[Values], Values], low: Values, high: Values, tolerance: float = 1e-11) -> Values:
    """Where `function` is zero between `low` and `high`, for each element (Chandrupatla 1997).

    The tolerance is absolute, so pass a logarithm to make it relative. An element is NaN if its ends have the same
    sign, or if the function has no value somewhere on the way.

    >>> round(float(find_root(lambda x: x**2 - 2, 0.0, 2.0)), 10)
    1.4142135624
    """
    a, b, fa, fb = np.broadcast_arrays(low, high, function(low), function(high))
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        root = np.where(fa == 0, a, np.where(fb == 0, b, np.nan))
        searching = np.sign(fa) * np.sign(fb) < 0
        step = np.full(root.shape, 0.5)
        for _ in range(200):
            if not searching.any():
                break
            x = a + step * (b - a)
            fx = function(x)
            same_side = (fx > 0) == (fa > 0)
            c, fc = np.where(same_side, a, b), np.where(same_side, fa, fb)
            b, fb = np.where(same_side, b, a), np.where(same_side, fb, fa)
            a, fa = x, fx
            least_step = tolerance / np.abs(b - a)
            searching = searching & ~np.isnan(fx)
            found = searching & ((least_step > 0.5) | (fx == 0))
            root = np.where(found, np.where(np.abs(fa) < np.abs(fb), a, b), root)
            searching = searching & ~found
            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            quadratic = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            step = np.where((phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi), quadratic, 0.5)
            step = np.where(searching, np.minimum(np.maximum(step, least_step), 1 - least_step), 0.5)
    return root[()]


def rising_root(function: Callable[[Values], Values], low: float, high: float) -> Values:
    """As `find_root`, for a rising function that takes an array as cheaply as a number.

    For a few roots, three scans narrow the bracket 16 million times, in a fraction of the time that iterating takes.

    >>> round(float(rising_root(lambda x: x**2 - 2, 0.0, 2.0)), 10)
    1.4142135624
    """
    shape = np.shape(function(low))
    if not 0 < (count := math.prod(shape)) <= _MOST_SCANNED:
        return find_root(function, low, high)
    steps, start, width = _STEPS.reshape(-1, *[1] * len(shape)), low, high - low
    for _ in range(3):
        width /= len(steps) - 1
        fx = function(start + width * steps)
        first_above = (fx >= 0).argmax(axis=0)
        if np.count_nonzero(first_above) < count:  # at an end, or with no root
            return find_root(function, low, high)
        start = start + width * (first_above - 1)
    each = np.indices(shape, sparse=True)
    below, above = fx[first_above - 1, *each], fx[first_above, *each]
    return start + width * below / (below - above)
