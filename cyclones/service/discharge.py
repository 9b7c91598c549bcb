"""How the catch leaves a cyclone: through its dust outlet, and a rotary valve or a dipleg. Numbers may be arrays."""

from dataclasses import replace

import numpy as np

from cyclones.fittings.bank_sizes import choose_valve
from cyclones.fittings.mechanical import Mechanical
from cyclones.numerics.arrays import Values
from cyclones.stream import GRAVITY
from cyclones.train import RatedStage

LUMPS_ACROSS = 6  # particles jam an opening narrower than this many of them (Nedderman 1992)
# Bulk over particle density, where the bulk density is not stated: from a fluffy powder to a dense random packing.
LOOSEST, DENSEST = 0.1, 0.64
VALVE_RPM, VALVE_FILL = 20, 0.7  # customary
_DISCHARGE, _EMPTY_ANNULUS = 0.58, 1.4


def beverloo(opening: Values, size: Values, bulk_density: Values) -> Values:
    """The most that a round opening passes by gravity, in kg/s (Beverloo 1961, with Nedderman's constants).

    The opening and the particles' median size are in m. Fine or cohesive dust flows far more slowly.

    >>> round(float(beverloo(0.021, 15e-6, 1400)) * 3600)
    584
    """
    return _DISCHARGE * bulk_density * np.sqrt(GRAVITY) * np.maximum(opening - _EMPTY_ANNULUS * size, 0) ** 2.5


def valve_volume(catch: Values, bulk_density: Values) -> Values:
    """What a rotary valve must sweep in one turn, in m³, for a catch in kg/s.

    >>> round(valve_volume(2000 / 3600, 1400) * 1000, 2)
    1.7
    """
    return catch / (bulk_density * VALVE_RPM / 60 * VALVE_FILL)


def dipleg_column(pressure_difference: Values, density: Values) -> Values:
    """The height in m of aerated dust that balances the pressure at a dipleg's exit over that at its top.

    >>> round(dipleg_column(7500, 500), 2)
    1.53
    """
    return pressure_difference / (density * GRAVITY)


def catch_rate(stage: RatedStage) -> Values:
    """What one cyclone collects, in kg/s."""
    return stage.stream.flow * stage.stream.loading * stage.efficiency


def list_outlets(stage: RatedStage, mechanical: Mechanical) -> list[tuple[Values, Values]]:
    """The width of each opening that may block, and the number of cyclones whose catch it passes."""
    own, count = stage.geometry.dust_outlet_diameter, stage.parallel
    if mechanical.hopper_hours is None:
        return [(own, 1)]
    if stage.bank and stage.bank.shares_dust:  # a trough's conveyor ends in such a valve too
        return [(own, 1), (choose_valve(mechanical, own, count), count)]
    return [(np.minimum(own, choose_valve(mechanical, own, 1)), 1)]


def openings_needed(stage: RatedStage, bulk_density: Values, count: Values = 1) -> tuple[Values, Values]:
    """The narrowest openings, in m, over which the catch of `count` cyclones does not arch, and does not choke."""
    feed = stage.duty.feed
    caught = feed.fractions * stage.class_efficiencies
    catch = replace(feed, fractions=caught / np.maximum(caught.sum(axis=-1, keepdims=True), 1e-300))
    median, d90 = (catch.quantile_um(share) * 1e-6 * stage.duty.size_factor for share in (0.5, 0.9))
    return LUMPS_ACROSS * d90, _EMPTY_ANNULUS * median + (
        count * catch_rate(stage) / beverloo(1, 0, bulk_density)
    ) ** 0.4


def find_tightest_outlet(stage: RatedStage, mechanical: Mechanical) -> tuple[Values, Values]:
    """Its width, and the wider of `openings_needed`. With no bulk density stated, the densest packing is taken."""
    density = mechanical.bulk_density or DENSEST * stage.stream.particle_density
    opening: Values = np.inf
    needed: Values = 0.0
    for width, count in list_outlets(stage, mechanical):
        least = np.maximum(*openings_needed(stage, density, count))
        tighter = least / width >= needed / opening
        opening, needed = np.where(tighter, width, opening), np.where(tighter, least, needed)
    return opening, needed


def outlet_blocks(stage: RatedStage, mechanical: Mechanical) -> Values:
    """Whether the catch arches over the dust outlet or chokes it, which is when the check `dust_outlet` is missed.

    It is False where that cannot be known.
    """
    if not stage.duty.sizes_known:
        return np.False_
    return (stage.stream.loading > 0) & np.less(*find_tightest_outlet(stage, mechanical))
