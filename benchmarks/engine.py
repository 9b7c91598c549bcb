"""The array interface against the same equations in bare NumPy and in a plain Python loop."""

import math
import resource
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from benchmarks.ratios import Ratio
from cyclones.case import Case, Dust, Gas, Models
from cyclones.geometry import Geometry
from cyclones.models.registry import DEFAULT_MODELS
from cyclones.numerics.arrays import Values
from cyclones.sizes import LogNormal, SizeTable
from cyclones.sweep import sweep
from cyclones.train import Duty

COUNT = 100_000
FLOW, GAS_DENSITY, VISCOSITY, PARTICLE_DENSITY, LOADING = 2.5, 1.2, 1.85e-5, 2000.0, 0.05
EDGES_UM = (0, 2, 4, 6, 10, 18, 30, 50, 100)
FRACTIONS = (0.01, 0.09, 0.1, 0.3, 0.3, 0.14, 0.05, 0.01)
SIZES = tuple((low + high) / 2 * 1e-6 for low, high in pairwise(EDGES_UM))
MEDIAN = 10e-6
CASE = Case(
    Gas(293.15, 101_325, GAS_DENSITY, VISCOSITY),
    Dust(PARTICLE_DENSITY, LOADING, SizeTable(EDGES_UM, FRACTIONS)),
    Models("barth-muschelknautz", "barth-muschelknautz"),
    flow=FLOW,
)
USUAL = replace(CASE, dust=replace(CASE.dust, sizes=LogNormal(MEDIAN * 1e6, 2.5)), models=DEFAULT_MODELS)


def geometries(count: int) -> Values:
    """A row for each of the eight dimensions."""
    low, high = (0.9, 0.35, 0.15, 0.3, 0.5, 1.2, 3, 0.25), (1.2, 0.5, 0.25, 0.55, 0.9, 2, 5, 0.45)
    random = np.random.default_rng(0)
    return np.array([random.uniform(*ends, count) for ends in zip(low, high, strict=True)])


def public(dimensions: Values, case: Case = CASE) -> tuple[Values, Values, Values]:
    rated = sweep(Duty.of(case), Geometry(*dimensions))
    return rated.efficiency, rated.cut_size, rated.pressure_drop


def _equations(dimensions: Any, sqrt: Any, cbrt: Any, minimum: Any) -> tuple[Any, Any, Any]:
    """Barth-Muschelknautz written out, with shared terms worked out once and no check of any kind."""
    D, a, b, De, S, _, H, _ = dimensions
    R, ri, c = D / 2, De / 2, LOADING / GAS_DENSITY
    friction, r_in, outlet_area = 0.005 * (1 + 2 * c**0.5), R - b / 2, math.pi * ri**2
    F, v, vx = a * b / outlet_area, FLOW / (a * b), FLOW / outlet_area
    alpha, wall = 1 - (0.54 - 0.153 / F) * cbrt(b / R), friction * H / ri
    U = 1 / (F * alpha * ri / r_in + wall)
    x = sqrt(9 * VISCOSITY * FLOW / (math.pi * (PARTICLE_DENSITY - GAS_DENSITY)) / (H - S)) / (U * vx)
    swirl = sqrt(v * r_in / (R * alpha) * U * vx)
    limit = friction * VISCOSITY / (PARTICLE_DENSITY * MEDIAN**2) * sqrt(R * ri) / ((1 - ri / R) * swirl)
    scale = 2 * x**3.564
    vortex = sum(share * (1 + scale * d**-3.564) ** -1.235 for share, d in zip(FRACTIONS, SIZES, strict=True))
    heads = ri / R * U**2 / (1 - U * wall) + 2 + U * (3 * cbrt(U) + U)
    cut_size = x * (2 / (2 ** (1 / 1.235) - 1)) ** (1 / 3.564)
    return 1 - minimum(1, limit / c) * (1 - vortex), cut_size, heads * (GAS_DENSITY / 2) * vx**2


def bare(dimensions: Values) -> tuple[Values, Values, Values]:
    return _equations(dimensions, np.sqrt, np.cbrt, np.minimum)


def loop(rows: list[list[float]]) -> list[tuple[float, float, float]]:
    return [_equations(row, math.sqrt, math.cbrt, min) for row in rows]


def _best_times(jobs: list[Callable[[], object]], rounds: int) -> list[float]:
    """In turn, so that a busy spell slows them all alike."""

    def seconds(job: Callable[[], object]) -> float:
        start = time.process_time()
        job()
        return time.process_time() - start

    return np.min([[seconds(job) for job in jobs] for _ in range(rounds)], axis=0).tolist()


def run() -> list[Ratio]:
    some, million = geometries(COUNT), geometries(10 * COUNT)
    public(million)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    rows = some.T.tolist()
    np.testing.assert_allclose(public(some), bare(some), rtol=1e-9)
    np.testing.assert_allclose(public(some), np.transpose(loop(rows)), rtol=1e-9)
    # Ten different lots, so that these come from memory and not from the cache, as the million do.
    jobs: list[Callable[[], object]] = [
        lambda: [public(lot) for lot in np.hsplit(million, 10)],
        lambda: [bare(lot) for lot in np.hsplit(million, 10)],
        lambda: public(million),
        lambda: loop(rows),
        lambda: public(some, USUAL),
    ]
    ten_lots, ten_bare, large, python, usual = _best_times(jobs, rounds=7)
    ours, numpy = ten_lots / 10, ten_bare / 10
    return [
        Ratio("100,000 geometries, over bare NumPy", ours / numpy, at_most=2, detail=f"{ours * 1000:.1f} ms"),
        Ratio("The default on a log-normal dust, over that", usual / ours, at_most=12, detail=f"{usual * 1000:.0f} ms"),
        Ratio("A plain Python loop, over the array interface", python / ours, at_least=10, detail=f"{python:.2f} s"),
        Ratio("A million geometries, over 100,000", large / ours, at_most=12, detail=f"{large * 1000:.0f} ms"),
        Ratio("Peak memory of the process for a million, in MB", peak, at_most=500),
    ]
