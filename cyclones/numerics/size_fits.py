"""Fit log-normal and Rosin-Rammler distributions to a measured table.

Both are least-squares fits to the cumulative undersize at the table's edges, so a pan or a missing top counts only
for what is known of it, and the error reads as a share of the mass.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from cyclones.errors import InputError
from cyclones.numerics.arrays import Values
from cyclones.sizes import LogNormal, RosinRammler, SizeTable

_FEWEST_POINTS = 3  # two would fit exactly, and so give no error
_TAIL = 1e-3  # edges further out are left out: any curve fits them, and they would flatter the error


@dataclass(frozen=True)
class Fit:
    distribution: LogNormal | RosinRammler
    rms_error: float  # of the cumulative undersize, as a fraction of the whole mass
    worst_error: float
    worst_at_um: float


def fit_table(table: SizeTable) -> list[Fit]:
    """Both fits, the closer first. None, if the table has too few points."""
    try:
        return sorted((fit_log_normal(table), fit_rosin_rammler(table)), key=lambda fit: fit.rms_error)
    except InputError:
        return []


def fit_log_normal(table: SizeTable) -> Fit:
    """
    >>> fit = fit_log_normal(SizeTable((0, 5, 10, 20), (0.1587, 0.3413, 0.3413), 0.1587))
    >>> round(fit.distribution.mass_median_um, 2), round(fit.distribution.gsd, 2)
    (10.0, 2.0)
    """
    return _fit(table, LogNormal, 2.0, (1.02, 19.9))


def fit_rosin_rammler(table: SizeTable) -> Fit:
    return _fit(table, RosinRammler, 1.5, (0.31, 19.9))


def _fit(
    table: SizeTable,
    form: Callable[[float, float], LogNormal | RosinRammler],
    width: float,
    widths: tuple[float, float],
) -> Fit:
    from scipy.optimize import least_squares

    sizes, measured = np.array(table.edges_um[1:]), np.cumsum(table.mass_fractions)
    inside = (measured > _TAIL) & (measured < 1 - _TAIL)
    if inside.sum() < _FEWEST_POINTS:
        raise InputError("edges_um", f"A fit needs {_FEWEST_POINTS} or more edges between 0.1 and 99.9 % undersize.")
    sizes, measured = sizes[inside], measured[inside]

    def errors(logs: Values) -> Values:
        return form(*np.exp(logs)).undersize(sizes) - measured

    low, high = np.log([[0.011, widths[0]], [0.99e5, widths[1]]])
    start = np.clip(np.log([np.interp(0.5, measured, sizes), width]), low, high)
    best = least_squares(errors, start, bounds=(low, high))
    worst = np.argmax(np.abs(best.fun))
    rms = float(np.sqrt(np.mean(best.fun**2)))
    return Fit(form(*np.exp(best.x).tolist()), rms, float(abs(best.fun[worst])), float(sizes[worst]))
