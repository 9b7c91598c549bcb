"""Turn one rated train into the plain numbers of a Result's stages and dust streams."""

from dataclasses import replace

import numpy as np

from cyclones.assessment.checks import stage_critical_size
from cyclones.case import Case, Limits
from cyclones.efficiency.time_of_flight import zenz_threshold_size
from cyclones.models import swirl
from cyclones.models.registry import chosen
from cyclones.numerics.arrays import Values
from cyclones.pressure_drop import shepherd_lapple
from cyclones.result import DustStream, StageResult
from cyclones.sizes import SizeClasses, SizeTable
from cyclones.stream import GRAVITY
from cyclones.train import RatedStage, Train

_CURVE_POINTS = 61
_ROUND_SERIES = ((1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1,))
_MOST_CLASSES = 22
_TRACE = 1e-6  # of the feed


class Tally:
    """One design's dust, class by class, in shares of the train's feed."""

    def __init__(self, case: Case, train: Train) -> None:
        self.classes = train.duty.feed
        self.table = case.dust.sizes if isinstance(case.dust.sizes, SizeTable) else None
        self.mass_flow = float(train.duty.stream.flow * train.duty.stream.loading)
        self.known = train.duty.sizes_known
        self.edges_um = np.array([])
        if self.known:
            self.edges_um = self.classes.edges_um if self.table else _round_edges(self.classes)
        self.passing = [self.classes.fractions]  # into each stage, and out of the last
        for stage in train.stages:
            self.passing.append(self.passing[-1] * (1 - stage.class_efficiencies))

    def sizes(self, shares: Values) -> SizeClasses:
        total = shares.sum()
        return replace(self.classes, fractions=shares / total if total > 0 else shares)

    def stream(self, shares: Values) -> DustStream:
        if not self.known:  # only what is fed has a known mass
            return DustStream(self.mass_flow if shares is self.passing[0] else 0.0, (), None, None, None)
        sizes = self.sizes(shares)
        fractions = sizes.fractions if self.table else np.diff(sizes.undersize(self.edges_um))
        d10, d50, d90 = (self._percentile(sizes, fraction) for fraction in (0.1, 0.5, 0.9))
        means = (float(sizes.sauter_mean_um), float(sizes.de_brouckere_mean_um)) if shares.any() else (None, None)
        return DustStream(self.mass_flow * float(shares.sum()), tuple(fractions.tolist()), d10, d50, d90, *means)

    def undersize(self, shares: Values, sizes_um: Values) -> tuple[float, ...]:
        return curve(self.sizes(shares).undersize(sizes_um)) if self.known else ()

    def share_below(self, shares: Values, size_um: float) -> float | None:
        return min(float(self.sizes(shares).undersize(size_um)), 1.0) if self.known else None

    def efficiency_below(self, size_um: float) -> float | None:
        """The share collected of the feed under a size. None if there is none, or if a pan hides how fine it is."""
        feed, emitted = self.passing[0], self.passing[-1]
        if not self.known or (fed := self.sizes(feed).undersize(size_um)) < _TRACE:
            return None
        if self.classes.sizes_um[feed > 0][0] > size_um:
            return None
        return float(np.clip(1 - emitted.sum() * self.sizes(emitted).undersize(size_um) / fed, 0, 1))

    def _percentile(self, sizes: SizeClasses, fraction: float) -> float | None:
        in_pan = self.table and self.table.edges_um[0] == 0 and sizes.fractions[0] > fraction + 1e-12
        past_top = self.table and self.table.oversize_fraction and sizes.fractions[-1] > 1 - fraction + 1e-12
        return None if in_pan or past_top or not sizes.fractions.any() else float(sizes.quantile_um(fraction))


def _round_edges(classes: SizeClasses) -> Values:
    """Round sizes over the middle of a distribution, with a first and a last class that take in its tails."""
    low, high, top = classes.quantile_um(0.001), classes.quantile_um(0.999), classes.edges_um[-1]
    decades = 10.0 ** np.arange(np.floor(np.log10(low)), np.ceil(np.log10(top)) + 1)
    for series in _ROUND_SERIES:
        sizes = np.array([float(f"{size:.2g}") for size in np.outer(decades, series).ravel()])
        inner = sizes[(sizes > low) & (sizes < high)]
        if len(inner) < _MOST_CLASSES:
            break
    return np.concatenate(([0.0], inner, sizes[sizes >= top][:1]))


def curve_sizes_um(train: Train) -> Values:
    """Whole decades that show both the grade curve and the dust."""
    feed, cuts = train.duty.feed, [stage.cut_size * 1e6 for stage in train.stages]
    low, high = min(cuts) / 6, max(cuts) * 6
    if train.duty.sizes_known:
        low = min(low, max(feed.quantile_um(0.02), min(cuts) / 100))
        high = max(high, min(feed.quantile_um(0.98), max(cuts) * 100))
    sizes = np.logspace(np.floor(np.log10(low)), np.ceil(np.log10(high)), _CURVE_POINTS)
    return np.array([float(f"{size:.4g}") for size in sizes])


def curve(values: Values) -> tuple[float, ...]:
    """A curve is only ever drawn, so five decimals keep every revision small."""
    return tuple(values.round(5).tolist())


def optimum_parallel(stage: RatedStage, limits: Limits) -> int:
    """The count of these cyclones that brings v/vs nearest its best value, among those that keep the velocity limits.

    The ratio goes as v^(1/3). If no count keeps the limits, it is the one that comes nearest to them.
    """
    ratio, best = float(stage.velocity_ratio), limits.best_velocity_ratio
    alone = float(stage.inlet_velocity * stage.parallel)
    slowest, fastest = limits.min_inlet_velocity, limits.max_inlet_velocity
    ideal = min(max(float(stage.inlet_velocity) * (best / ratio) ** 3, slowest), fastest)
    below = max(int(alone / ideal), 1)

    def badness(count: int) -> tuple[float, float]:
        outside = max(slowest * count / alone, alone / count / fastest, 1 + 1e-9)
        return outside, abs(ratio * (stage.parallel / count) ** (1 / 3) - best)

    return min((below, below + 1), key=badness)


def stage_result(
    case: Case, train: Train, index: int, tally: Tally, sizes: Values, catch: Values = None
) -> StageResult:
    stage = train.stages[index]
    cyclone, stream = stage.geometry.as_slot, stage.stream  # CAPED's quantities are defined for a slot
    critical, set_size = float(stage_critical_size(stage)), case.limits.max_cut_size
    has_annulus = cyclone.annulus_volume >= 0
    has_limit = chosen(case.models, "efficiency").uses_loading
    with_zenz = case.models.efficiency == "leith-licht"
    return StageResult(
        configuration=case.stages[index].configuration,
        diameter_m=float(cyclone.diameter),
        parallel=int(stage.parallel),
        dimensions_m=stage.geometry.mapped(float),
        inlet_pressure_pa=float(stream.pressure),
        gas_density_kg_m3=float(stream.gas_density),
        flow_per_cyclone_m3_s=float(stream.flow),
        inlet_loading_kg_m3=float(stream.loading),
        inlet_velocity_m_s=float(stage.inlet_velocity),
        outlet_velocity_m_s=float(stage.outlet_velocity),
        efficiency=float(stage.efficiency) if tally.known else None,
        cut_size_um=float(stage.cut_size) * 1e6,
        pressure_drop_pa=float(stage.pressure_drop),
        euler_number=float(stage.euler_number),
        inlet_separation=float(stage.curve.inlet_separation) if has_limit else 0.0,
        critical_size_um=critical * 1e6,
        threshold_size_um=float(zenz_threshold_size(cyclone, stream)) * 1e6 if with_zenz else None,
        natural_length_m=float(cyclone.natural_length),
        core_diameter_m=float(cyclone.core_diameter),
        annulus_volume_m3=float(cyclone.annulus_volume) if has_annulus else None,
        vortex_volume_m3=float(cyclone.vortex_volume),
        volume_constant=float(cyclone.volume_constant) if has_annulus else None,
        configuration_factor=float(cyclone.configuration_factor) if has_annulus else None,
        vortex_exponent=float(swirl.vortex_exponent(cyclone, stream)),
        relaxation_time_s=float(stream.relaxation_time(stage.cut_size)),
        inlet_velocity_heads=float(shepherd_lapple(cyclone, stream)),
        surface_area_m2=float(cyclone.friction_area),
        surface_parameter=float(cyclone.friction_area / (np.pi * cyclone.diameter**2)),
        separation_factor=float(stage.inlet_velocity**2 / (GRAVITY * cyclone.radius)),
        friction_loss_m=float(stage.pressure_drop / (stream.gas_density * GRAVITY)),
        saltation_velocity_m_s=float(swirl.saltation_velocity(cyclone, stream)),
        velocity_ratio=float(stage.velocity_ratio),
        set_size_over_cut_size=None if set_size is None else float(set_size / stage.cut_size),
        set_size_over_critical_size=None if set_size is None else set_size / critical,
        optimum_parallel=optimum_parallel(stage, case.limits),
        collected=tally.stream(tally.passing[index] - tally.passing[index + 1]),
        emitted=tally.stream(tally.passing[index + 1]),
        grade_efficiency=curve(stage.curve(sizes)),
        inlet=stage.geometry.inlet,
        manifold_pressure_drop_pa=float(stage.manifold_pressure_drop) if stage.is_bank else None,
        duct_pressure_drop_pa=float(stage.duct_pressure_drop) if stage.duct else None,
        hopper_catch_kg_s=None if catch is None else float(catch),
    )
