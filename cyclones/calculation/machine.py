"""The whole machine of each stage: its hopper, plate and bank, and the room it takes. A train may be of arrays."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from cyclones.accuracy.likely_range import Ends
from cyclones.case import Case
from cyclones.errors import NoMeaning
from cyclones.fittings.bank import BankSizes, choose_for_body, largest, size_bank
from cyclones.fittings.mechanical import Mechanical
from cyclones.fittings.transition import shortest_transition
from cyclones.numerics.arrays import Values, unboxed
from cyclones.strength.loads import Loads, stage_loads
from cyclones.strength.screen import choose_plate, find_metal
from cyclones.strength.walls import choose_walls, weigh_walls
from cyclones.train import RatedStage, Train


@dataclass(frozen=True)
class Machine:
    """A train at its case's normal flow, as it is built. Each list has an entry for each stage."""

    case: Case
    train: Train
    with_hoppers: bool = True

    @cached_property
    def catches(self) -> list[Values]:
        return hopper_catches(self.case, self.train) if self.with_hoppers else [None] * len(self.train.stages)

    @cached_property
    def loads(self) -> list[Loads]:
        return stage_loads(self.case, self.train)

    @cached_property
    def plates(self) -> list[Mechanical]:
        """One body's choices, with the plate that holds its load."""
        case = self.case
        return [
            choose_plate(_for_body(case, stage), stage.geometry, case.gas.temperature, loads.design, catch)
            for stage, loads, catch in zip(self.train.stages, self.loads, self.catches, strict=True)
        ]

    @cached_property
    def banks(self) -> list[BankSizes | None]:
        return [self._size_bank(index) for index in range(len(self.train.stages))]

    @cached_property
    def bank_steel(self) -> list[Values]:
        """Roughly, the kg of manifolds or casing and any shared hopper."""
        metal = find_metal(self.case.mechanical, self.case.gas.temperature)
        return [
            unboxed(np.where(bank.count > 1, weigh_walls(bank, metal, self.loads[index].design), 0.0)) if bank else 0.0
            for index, bank in enumerate(self.banks)
        ]

    @cached_property
    def heights(self) -> list[Values]:
        """As on the drawings: from the gas outlet's face or the manifold's top down to the dust outlet or valve."""
        heights = []
        for index, (stage, bank) in enumerate(zip(self.train.stages, self.banks, strict=True)):
            alone = (bank.mechanical if bank else self.plates[index]).height(stage.geometry, self.catches[index])
            heights.append(unboxed(np.where(stage.parallel > 1, bank.height, alone)) if bank else alone)
        return heights

    @cached_property
    def footprint(self) -> Values:
        """The sum of the rectangles around the stages, in m². None if one has several cyclones and no bank."""
        if any(np.any(stage.parallel > 1) and not stage.bank for stage in self.train.stages):
            return None
        area = 0.0
        for index, (stage, bank) in enumerate(zip(self.train.stages, self.banks, strict=True)):
            alone = _measure_plan(bank.mechanical if bank else self.plates[index], stage, self.catches[index])
            area = area + (np.where(stage.parallel > 1, bank.length * bank.width, alone) if bank else alone)
        return unboxed(area)

    def _size_bank(self, index: int) -> BankSizes | None:
        given, stage = self.case.mechanical, self.train.stages[index]
        if not (stage.bank and stage.is_bank):
            return None
        body, flow = self.plates[index], stage.duty.stream.flow
        mechanical = replace(given, thickness=body.thickness, hopper_thickness=body.hopper_thickness)
        sizes = size_bank(stage.bank, mechanical, stage.geometry, stage.parallel, flow, self.catches[index])
        if given.thickness is not None:
            return sizes
        return choose_walls(sizes, find_metal(given, self.case.gas.temperature), self.loads[index].design)


def choose_plates(case: Case, train: Train) -> list[Mechanical]:
    """For the bodies alone."""
    return Machine(case, train, with_hoppers=False).plates


def _for_body(case: Case, stage: RatedStage) -> Mechanical:
    return choose_for_body(stage.bank if stage.is_bank else None, case.mechanical)


def _measure_plan(mechanical: Mechanical, stage: RatedStage, catch: Values) -> Values:
    """The rectangle around one cyclone with its flanges, inlet duct, transition and hopper."""
    built, shape = mechanical.size_parts(stage.geometry, catch), stage.geometry
    rim, duct = built.thickness + built.flange_width, built.duct_length
    half = built.inlet_outer + rim
    if built.hopper:
        half = largest(half, built.hopper.diameter / 2 + built.hopper.thickness)
    if not shape.inlet.traits.tangential:
        return 4 * half**2
    if round_duct := built.duct_diameter:
        sides = shape.inlet_height, shape.inlet_width
        length = largest(shortest_transition(round_duct, *sides, np.hypot(*sides)), 3 * built.flange_width)
        duct = duct + mechanical.supply.round_up(length) + 2 * built.flange_thickness
        return (half + largest(half, duct)) * (half + largest(half, built.inlet_offset + round_duct / 2 + rim))
    return (half + largest(half, duct)) * 2 * half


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
            ends = Ends(normal if flow is None else normal.at_flow(flow))
            yield _catches(ends.train)
            yield from map(_catches, (ends.centre, ends.cautious, ends.hopeful))


def _catches(train: Train) -> list[Values]:
    return [stage.stream.flow * stage.stream.loading * stage.efficiency for stage in train.stages]
