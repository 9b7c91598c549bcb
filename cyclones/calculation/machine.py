"""The whole machine of each stage: what its hopper must take, and how tall it stands. A train may be of arrays."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce
from itertools import zip_longest

import numpy as np

from cyclones.accuracy.likely_range import Ends
from cyclones.case import Case
from cyclones.errors import NoMeaning
from cyclones.fittings.mechanical import Mechanical
from cyclones.numerics.arrays import Values
from cyclones.strength.loads import stage_loads
from cyclones.strength.screen import choose_plate
from cyclones.train import Train


def machine_heights(case: Case, train: Train) -> list[Values]:
    """For each stage, from the gas outlet's face down to the dust outlet's, or to the valve under the hopper.

    The train is at the case's normal flow. This is the overall height on the drawings.
    """
    catches = hopper_catches(case, train)
    each = zip(choose_plates(case, train, catches), train.stages, catches, strict=True)
    return [mechanical.height(stage.geometry, catch) for mechanical, stage, catch in each]


def choose_plates(case: Case, train: Train, catches: Sequence[Values] = ()) -> list[Mechanical]:
    """For each stage, the case's choices with the plate that holds its load. With no catches, hoppers are left out."""
    return [
        choose_plate(case.mechanical, stage.geometry, case.gas.temperature, loads.design, catch)
        for stage, loads, catch in zip_longest(train.stages, stage_loads(case, train), catches)
    ]


def hopper_catches(case: Case, train: Train) -> list[Values]:
    """For each stage, the most that one cyclone collects within the likely range at any operating flow, in kg/s.

    A later stage catches most where the one before it does worst. Each is None if the case has no hopper.
    """
    if case.mechanical.hopper_hours is None:
        return [None] * len(train.stages)
    by_stage = zip(_catches(train), *_other_catches(case, train), strict=True)
    return [reduce(np.fmax, catches) for catches in by_stage]


def _other_catches(case: Case, normal: Train) -> Iterator[list[Values]]:
    for flow in (None, *filter(None, (case.operating.min_flow, case.operating.max_flow))):
        with suppress(NoMeaning):  # the default may have none where the chosen models have
            ends = Ends(normal if flow is None else normal.under(normal.duty.at_flow(flow)))
            yield _catches(ends.train)
            yield from map(_catches, (ends.centre, ends.cautious, ends.hopeful))


def _catches(train: Train) -> list[Values]:
    return [stage.stream.flow * stage.stream.loading * stage.efficiency for stage in train.stages]
