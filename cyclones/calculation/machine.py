"""The whole machine of each stage: what its hopper must take, and how tall it stands. A train may be of arrays."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import reduce
from itertools import zip_longest

import numpy as np

from cyclones.accuracy.likely_range import Ends
from cyclones.case import Case
from cyclones.errors import NoMeaning
from cyclones.fittings.bank import BankSizes, choose_for_body, size_bank
from cyclones.fittings.mechanical import Mechanical
from cyclones.numerics.arrays import Values, unboxed
from cyclones.strength.loads import stage_loads
from cyclones.strength.screen import choose_plate, find_metal
from cyclones.strength.walls import choose_walls
from cyclones.train import RatedStage, Train


def machine_heights(case: Case, train: Train) -> list[Values]:
    """For each stage, from the gas outlet's face or the outlet manifold's top down to the dust outlet or the valve.

    The train is at the case's normal flow. This is the overall height on the drawings.
    """
    catches, heights = hopper_catches(case, train), []
    plates, banks = choose_plates(case, train, catches), bank_sizes(case, train, catches)
    for mechanical, stage, catch, bank in zip(plates, train.stages, catches, banks, strict=True):
        if bank is None:
            heights.append(mechanical.height(stage.geometry, catch))
        else:
            alone = bank.mechanical.height(stage.geometry, catch)
            heights.append(unboxed(np.where(stage.parallel > 1, bank.height, alone)))
    return heights


def choose_plates(case: Case, train: Train, catches: Sequence[Values] = ()) -> list[Mechanical]:
    """For each stage, one body's choices with the plate that holds its load. With no catches, hoppers are left out."""
    return [
        choose_plate(_for_body(case, stage), stage.geometry, case.gas.temperature, loads.design, catch)
        for stage, loads, catch in zip_longest(train.stages, stage_loads(case, train), catches)
    ]


def _for_body(case: Case, stage: RatedStage) -> Mechanical:
    return choose_for_body(stage.bank if stage.is_bank else None, case.mechanical)


def bank_sizes(case: Case, train: Train, catches: Sequence[Values] = ()) -> list[BankSizes | None]:
    """For each stage that is a bank. The train is at the case's normal flow."""
    found: list[BankSizes | None] = [None] * len(train.stages)
    if not any(stage.is_bank for stage in train.stages):
        return found
    catches, metal = catches or hopper_catches(case, train), find_metal(case.mechanical, case.gas.temperature)
    each = zip(train.stages, choose_plates(case, train, catches), stage_loads(case, train), catches, strict=True)
    for index, (stage, body, loads, catch) in enumerate(each):
        if stage.bank and stage.is_bank:
            mechanical = replace(case.mechanical, thickness=body.thickness, hopper_thickness=body.hopper_thickness)
            sizes = size_bank(stage.bank, mechanical, stage.geometry, stage.parallel, stage.duty.stream.flow, catch)
            found[index] = choose_walls(sizes, metal, loads.design) if case.mechanical.thickness is None else sizes
    return found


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
