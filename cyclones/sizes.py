"""Particle size distributions, by mass and by physical diameter. Sizes here are in µm, as the names say."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist
from typing import Literal, TypeAlias

import numpy as np

from cyclones.errors import InputError, Problem, not_positive, outside, refuse
from cyclones.numerics.arrays import Values
from cyclones.numerics.quadrature import condense
from cyclones.numerics.roots import find_root

MAX_CLASSES = 500  # in a table
MIN_SIZE_UM, MAX_SIZE_UM = 1e-3, 1e6
CLASS_COUNT = 1000  # for a continuous distribution: refining moves an overall efficiency by under 1e-5
SUM_TOLERANCE = 0.005  # what rounding in a printed table can explain
_TAIL, _FINE_TAIL = 1e-7, 1e-12  # left out. What escapes of a coarse dust comes from far down its fine tail.
_SPAN, _POINTS_IN_SPAN = 2.0, 8  # in ln(size), for a curve no steeper than the default's
# SciPy has both of these, but importing it would take a fifth of a command's time.
_erfc = np.frompyfunc(math.erfc, 1, 1)


def _normal_share(z: Values) -> Values:
    return np.asarray(_erfc(-z / math.sqrt(2)), dtype=float)[()] / 2


def _normal_quantile(share: float) -> float:
    return NormalDist().inv_cdf(share) if 0 < share < 1 else math.copysign(math.inf, share - 0.5)


@dataclass(frozen=True, eq=False)
class SizeClasses:
    """Dust as the engine sums it. The classes run along the last axis of `fractions`."""

    edges_um: Values
    sizes_um: Values  # the size that stands for each class
    fractions: Values

    def undersize(self, size_um: Values) -> Values:
        """The mass fraction finer than a size, linear in log size between edges (one distribution only)."""
        edges, cumulative = self.edges_um, np.concatenate(([0.0], np.cumsum(self.fractions)))
        if edges[0] > 0:
            return np.interp(np.log(np.maximum(size_um, edges[0])), np.log(edges), cumulative)
        # A class that starts at zero has no log size, so it is linear in size.
        above = np.interp(np.log(np.maximum(size_um, edges[1])), np.log(edges[1:]), cumulative[1:])
        return above * np.minimum(size_um / edges[1], 1)

    def quantile_um(self, fraction: float) -> Values:
        """The size with this mass fraction below it: the inverse of `undersize`, for any number of distributions."""
        cumulative = np.cumsum(self.fractions, axis=-1)
        index = (cumulative >= fraction - 1e-12).argmax(axis=-1)
        place = (*np.indices(index.shape, sparse=True), index)
        share = 1 - np.maximum(cumulative[place] - fraction, 0) / np.maximum(self.fractions[place], 1e-300)
        low, high = self.edges_um[index], self.edges_um[index + 1]
        return np.where(low > 0, low * (high / np.where(low > 0, low, high)) ** share, high * share)[()]

    @cached_property
    def median_um(self) -> Values:
        return self.quantile_um(0.5)

    @cached_property
    def condensed(self) -> tuple[Values, Values]:
        """A few dozen sizes in µm and their weights, over which a smooth grade curve sums as over all the classes.

        A table's classes are few enough as they are, and an array of distributions would need sizes for each.
        """
        if self.fractions.ndim > 1 or len(self.sizes_um) <= MAX_CLASSES + 1:
            return self.sizes_um, self.fractions
        logs, weights = condense(np.log(self.sizes_um), self.fractions, _SPAN, _POINTS_IN_SPAN)
        return np.exp(logs), weights

    @property
    def sauter_mean_um(self) -> Values:
        """D[3,2]: the size of equal spheres with the dust's own surface for its volume."""
        return 1 / (self.fractions / self.sizes_um).sum(axis=-1)

    @property
    def de_brouckere_mean_um(self) -> Values:
        """D[4,3]: the mean size by volume."""
        return (self.fractions * self.sizes_um).sum(axis=-1)


class _Continuous(ABC):
    @abstractmethod
    def undersize(self, size_um: Values) -> Values:
        """The mass fraction finer than a size."""

    @abstractmethod
    def quantile_um(self, fraction: float) -> float:
        """The size with this mass fraction below it."""

    def classes(self, count: int = CLASS_COUNT) -> SizeClasses:
        ends = [self.quantile_um(fraction) for fraction in (_TAIL, 1e-3, 0.5, 1 - 1e-3, 1 - _TAIL)]
        ends[0] = min(ends[0], max(self.quantile_um(_FINE_TAIL), MIN_SIZE_UM))
        # An edge on the median keeps it exact, and the models with a loading limit are sensitive to it.
        knots = np.log(ends)
        shares = np.diff(knots) * (0.2, 1, 1, 0.2)  # the tails hold little mass, so their classes can be wide
        places = np.cumsum([0, *np.maximum(np.round(count * shares / shares.sum()), 1)])
        halves = np.exp(np.interp(np.arange(2 * places[-1] + 1) / 2, places, knots))
        edges, middles = halves[::2], halves[1::2]
        lower, upper = np.maximum(np.diff(self.undersize(halves)), 1e-300).reshape(-1, 2).T
        masses = lower + upper
        # A class stands halfway from its middle to its centroid, where the errors of the two cancel in a sum.
        sizes = middles * (edges[1:] / edges[:-1]) ** ((upper - lower) / masses / 6)
        # The two tails that are left out differ, so each half is scaled on its own.
        fine, coarse = np.split(masses, [int(places[2])])
        return SizeClasses(edges, sizes, np.concatenate((fine / fine.sum(), coarse / coarse.sum())) / 2)


@dataclass(frozen=True)
class LogNormal(_Continuous):
    """A log-normal distribution by mass: undersize = Φ(ln(d/d50)/ln σg).

    Parameters
    ----------
    mass_median_um : float, d50 in µm
    gsd : float, the geometric standard deviation σg, from 1.01 to 20
    min_um, max_um : float in µm, optional
        They cut the tails off, and the rest is scaled to 100 %.

    Examples
    --------
    >>> round(LogNormal(10, 2).quantile_um(0.8413447), 3)
    20.0
    """

    mass_median_um: float
    gsd: float
    min_um: float | None = None
    max_um: float | None = None
    kind: Literal["log-normal"] = "log-normal"

    def __post_init__(self) -> None:
        problems = outside("mass_median_um", self.mass_median_um, 0.01, 1e5, "µm") + outside("gsd", self.gsd, 1.01, 20)
        refuse(problems + not_positive("min_um", self.min_um) + not_positive("max_um", self.max_um))
        if self.min_um is not None and self.min_um >= self.mass_median_um:
            raise InputError("min_um", "The smallest size must be below the mass median.")
        if self.max_um is not None and self.max_um <= self.mass_median_um:
            raise InputError("max_um", "The largest size must be above the mass median.")
        if self.min_um and self.max_um and self.max_um < 1.01 * self.min_um:
            raise InputError("max_um", "The largest size must be at least 1 % above the smallest.")

    def _uncut(self, size_um: Values) -> Values:
        return _normal_share(np.log(np.maximum(size_um, 1e-300) / self.mass_median_um) / np.log(self.gsd))

    def _kept(self) -> tuple[float, float]:
        return self._uncut(self.min_um or 0.0), self._uncut(self.max_um or np.inf)

    def undersize(self, size_um: Values) -> Values:
        low, high = self._kept()
        return np.clip((self._uncut(size_um) - low) / (high - low), 0, 1)

    def quantile_um(self, fraction: float) -> float:
        low, high = self._kept()
        return float(self.mass_median_um * self.gsd ** _normal_quantile(low + fraction * (high - low)))


@dataclass(frozen=True)
class RosinRammler(_Continuous):
    """The distribution of Rosin and Rammler (1933), by mass: undersize = 1 − exp[−(d/d63)^n].

    Parameters
    ----------
    d63_um : float in µm, the 63.2 % point and not the median
    spread : float, the exponent n, from 0.3 to 20

    Examples
    --------
    >>> round(RosinRammler.from_median(20, 1.5).quantile_um(0.5), 9)
    20.0
    """

    d63_um: float
    spread: float
    kind: Literal["rosin-rammler"] = "rosin-rammler"

    def __post_init__(self) -> None:
        refuse(outside("d63_um", self.d63_um, 0.01, 1e5, "µm") + outside("spread", self.spread, 0.3, 20))

    @classmethod
    def from_median(cls, d50_um: float, spread: float) -> "RosinRammler":
        refuse(outside("d50_um", d50_um, 0.01, 1e4, "µm") + outside("spread", spread, 0.3, 20))
        return cls(float(d50_um / np.log(2) ** (1 / spread)), spread)

    def undersize(self, size_um: Values) -> Values:
        return -np.expm1(-((size_um / self.d63_um) ** self.spread))

    def quantile_um(self, fraction: float) -> float:
        return float(self.d63_um * (-np.log1p(-fraction)) ** (1 / self.spread))


@dataclass(frozen=True)
class Percentiles(_Continuous):
    """Two log-normal halves that meet at D50, so that the curve passes through all three sizes.

    Parameters
    ----------
    d10_um, d50_um, d90_um : float in µm, the sizes below which 10, 50 and 90 % of the mass lies

    Examples
    --------
    >>> round(Percentiles(2, 10, 30).quantile_um(0.1), 9)
    2.0
    """

    d10_um: float
    d50_um: float
    d90_um: float
    kind: Literal["percentiles"] = "percentiles"

    def __post_init__(self) -> None:
        refuse([p for n in ("d10_um", "d50_um", "d90_um") for p in outside(n, getattr(self, n), 0.01, 1e5, "µm")])
        if not 1.01 <= self.d50_um / self.d10_um <= 100:
            raise InputError("d10_um", "D10 must be below D50, by a factor from 1.01 to 100.")
        if not 1.01 <= self.d90_um / self.d50_um <= 100:
            raise InputError("d90_um", "D90 must be above D50, by a factor from 1.01 to 100.")

    def _log_spread(self, fine: Values) -> Values:
        return np.log(np.where(fine, self.d50_um / self.d10_um, self.d90_um / self.d50_um)) / _normal_quantile(0.9)

    def undersize(self, size_um: Values) -> Values:
        return _normal_share(
            np.log(np.maximum(size_um, 1e-300) / self.d50_um) / self._log_spread(size_um < self.d50_um)
        )

    def quantile_um(self, fraction: float) -> float:
        return float(self.d50_um * np.exp(self._log_spread(fraction < 0.5) * _normal_quantile(fraction)))


@dataclass(frozen=True)
class SizeTable:
    """Measured classes, each standing at its arithmetic midpoint.

    Parameters
    ----------
    edges_um : rising floats in µm. A first edge of zero makes the first class a pan.
    mass_fractions : floats from 0 to 1, one for each class
    oversize_fraction : float, default 0
        Mass known only to be coarser than the last edge. It is rated there, which can only understate the efficiency.

    Examples
    --------
    >>> float(SizeTable((0, 5, 10, 20), (0.25, 0.25, 0.5)).undersize(10))
    0.5
    """

    edges_um: tuple[float, ...]
    mass_fractions: tuple[float, ...]
    oversize_fraction: float = 0.0
    kind: Literal["table"] = "table"

    def __post_init__(self) -> None:
        refuse(self._edge_problems() or self._fraction_problems())

    def _edge_problems(self) -> list[Problem]:
        edges = np.array(self.edges_um, dtype=float)
        if not 2 <= len(edges) <= MAX_CLASSES + 1:
            return [Problem("edges_um", f"A table needs from 1 to {MAX_CLASSES} classes.")]
        if not (np.isfinite(edges).all() and edges[0] >= 0 and edges[1] >= MIN_SIZE_UM and edges[-1] <= MAX_SIZE_UM):
            return [Problem("edges_um", "Edges must be numbers from 0.001 µm to 1 m. The first may be zero.")]
        if not (np.diff(edges) > 0).all():
            return [Problem("edges_um", f"Edges must rise, but do not after {edges[np.argmin(np.diff(edges))]:g} µm.")]
        return []

    def _fraction_problems(self) -> list[Problem]:
        fractions, wanted = np.array(self.mass_fractions, dtype=float), len(self.edges_um) - 1
        if len(fractions) != wanted:
            return [Problem("mass_fractions", f"{wanted + 1} edges need {wanted} fractions, not {len(fractions)}.")]
        if not (np.isfinite(fractions).all() and (fractions >= 0).all()):
            return [Problem("mass_fractions", "Every fraction must be a number that is zero or more.")]
        problems = outside("oversize_fraction", self.oversize_fraction, 0, 0.99)
        total = sum(self.mass_fractions) + self.oversize_fraction
        if not problems and abs(total - 1) > SUM_TOLERANCE + 1e-12:
            return [Problem("mass_fractions", f"The fractions must add up to 1 (100 %), not {total:.4g}.")]
        return problems

    def classes(self, count: int = CLASS_COUNT) -> SizeClasses:
        """The table's own classes: `count` is there to match the continuous distributions."""
        edges, masses = np.array(self.edges_um, dtype=float), np.array(self.mass_fractions, dtype=float)
        if self.oversize_fraction:
            edges, masses = np.append(edges, edges[-1] * (1 + 1e-9)), np.append(masses, self.oversize_fraction)
        return SizeClasses(edges, (edges[:-1] + edges[1:]) / 2, masses / masses.sum())

    def undersize(self, size_um: Values) -> Values:
        return self.classes().undersize(size_um)

    def quantile_um(self, fraction: float) -> float:
        return float(self.classes().quantile_um(fraction))


SingleDistribution: TypeAlias = LogNormal | RosinRammler | Percentiles | SizeTable


@dataclass(frozen=True)
class Blend:
    """Two dusts of one density, mixed by mass.

    Parameters
    ----------
    first, second : any distribution but a Blend
    first_fraction : float, the first one's share of the mass, from 0 to 1

    Examples
    --------
    >>> round(float(Blend(LogNormal(1, 1.5), LogNormal(100, 1.5), 0.3).undersize(10)), 6)
    0.3
    """

    first: SingleDistribution
    second: SingleDistribution
    first_fraction: float
    kind: Literal["blend"] = "blend"

    def __post_init__(self) -> None:
        refuse(outside("first_fraction", self.first_fraction, 0, 1))

    def undersize(self, size_um: Values) -> Values:
        share = self.first_fraction
        return share * self.first.undersize(size_um) + (1 - share) * self.second.undersize(size_um)

    def quantile_um(self, fraction: float) -> float:
        low, high = np.log(sorted(part.quantile_um(fraction) for part in (self.first, self.second)))
        return float(np.exp(find_root(lambda x: self.undersize(np.exp(x)) - fraction, low - 1e-3, high + 1e-3)))

    def classes(self, count: int = CLASS_COUNT) -> SizeClasses:
        """Both parts on one fine grid, so a table's classes are spread between their edges."""
        own = np.concatenate([part.classes(count).edges_um for part in (self.first, self.second)])
        smallest = own[own > 0].min() / (1 if own.all() else 1000)
        edges = np.union1d(own, np.geomspace(smallest, own.max(), count + 1))
        masses = np.maximum(np.diff(self.undersize(edges)), 0)
        sizes = np.where(edges[:-1] > 0, np.sqrt(edges[:-1] * edges[1:]), edges[1:] / 2)
        return SizeClasses(edges, sizes, masses / masses.sum())


Distribution: TypeAlias = SingleDistribution | Blend
