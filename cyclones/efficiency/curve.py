"""What every efficiency model returns."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cyclones.geometry import Geometry
from cyclones.models.domain import require
from cyclones.numerics.arrays import Values, anywhere
from cyclones.numerics.roots import rising_root

LARGEST_CUT_SIZE = 0.1  # m


@dataclass(frozen=True)
class GradeCurve:
    """Call it with a particle size in metres for the share collected."""

    vortex: Callable[[Values], Values]  # leaves out the dust that drops at the inlet
    known_cut_size: Values = None  # where the model has it in closed form
    with_loading_limit: Callable[[Values], Values] | None = None
    own_shift: Callable[[Values], "GradeCurve"] | None = None  # where `shifted` must do more than scale the sizes
    smooth: bool = False  # it has no kink and is no steeper than the default's, so a few sizes give its overall sum

    def __call__(self, size: Values) -> Values:
        return (self.with_loading_limit or self.vortex)(size)

    @cached_property
    def cut_size(self) -> Values:
        """Where `vortex` crosses 50 %, in metres."""
        return crossing(self.vortex) if self.known_cut_size is None else self.known_cut_size

    @property
    def inlet_separation(self) -> Values:
        return self.with_loading_limit(1e-15) if self.with_loading_limit else 0.0

    def crediting(self, share: Values) -> "GradeCurve":
        """The same curve with only this share of what loading adds to it."""
        if self.with_loading_limit is None or not anywhere(share != 1):
            return self
        if not anywhere(share):
            return GradeCurve(self.vortex, self.known_cut_size, smooth=self.smooth)
        return replace(
            self, with_loading_limit=lambda d: (1 - share) * self.vortex(d) + share * self(d), own_shift=None
        )

    def capped_by(self, other: "GradeCurve", where: Values) -> "GradeCurve":
        """At each size the worse of the two curves, `where` that holds. `other` must cut no coarser than this one."""

        def worse(own: Callable[[Values], Values], cap: Callable[[Values], Values]) -> Callable[[Values], Values]:
            return lambda d: np.minimum(own(d), np.where(where, cap(d), 1.0))

        loaded = worse(self, other) if self.with_loading_limit or other.with_loading_limit else None
        return GradeCurve(worse(self.vortex, other.vortex), self.cut_size, loaded)

    def shifted(self, factor: Values) -> "GradeCurve":
        """The same curve with its cut size multiplied by `factor`."""
        if self.own_shift:
            return self.own_shift(factor)
        return GradeCurve(
            lambda size: self.vortex(size / factor),
            None if self.known_cut_size is None else self.known_cut_size * factor,
            (lambda size: self(size / factor)) if self.with_loading_limit else None,
        )


def crossing(curve: Callable[[Values], Values]) -> Values:
    """The size at which a rising curve passes 50 %, in metres."""
    size = np.exp(rising_root(lambda x: curve(np.exp(x)) - 0.5, np.log(1e-10), np.log(LARGEST_CUT_SIZE)))
    return require(size, np.isfinite(size), "its grade curve does not pass 50 % at any size up to 100 mm")


def crossing_near(curve: Callable[[Values], Values], guess: Values) -> Values:
    """As `crossing`, in a few secant steps from a guess: a grade curve's log odds are nearly straight in log size."""

    def log_odds(x: Values) -> Values:
        return np.log(1 / (1 - np.minimum(np.maximum(curve(np.exp(x)), 1e-9), 1 - 1e-9)) - 1)

    x = np.log(guess)
    value, slope = log_odds(x), 5.0
    for _ in range(12):
        step = np.minimum(np.maximum(-value / slope, -1), 1)
        x = x + step
        if not anywhere(abs(step) > 1e-8):  # NaN counts as settled
            return np.exp(x)
        before, value = value, log_odds(x)
        slope = np.minimum(np.maximum(abs(value - before) / (abs(step) + 1e-300), 0.3), 30)
    size: Values = np.where(np.abs(step) > 1e-8, crossing(curve), np.exp(x))
    return size[()]


def logistic(cut_size: Values, slope: Values) -> GradeCurve:
    """η = 1/(1 + (d50/d)^slope)."""
    # The cap only stops an overflow: the efficiency there is already below 1e-300.
    return GradeCurve(lambda d: 1 / (1 + np.exp(np.minimum(slope * np.log(cut_size / d), 700))), cut_size)


def entry_length(cyclone: Geometry) -> Values:
    """From the middle of the inlet down to the lip of the vortex finder."""
    length = cyclone.vortex_finder_length - cyclone.inlet_height / 2
    return require(length, length >= 0, "the vortex finder ends above the middle of the inlet")


def share_carried(limit: Values, loading: Values) -> Values:
    """min(1, limit/loading): the dust that the gas carries past the inlet. It is 1 in clean gas."""
    return (np.minimum(limit, loading) + 1e-300) / (loading + 1e-300)
