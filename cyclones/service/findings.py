"""The service checks, warnings and sizes of one design, over all its operating flows."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from cyclones.case import Case, Dust
from cyclones.result import Check, StageResult
from cyclones.sentences import Sentence, warn
from cyclones.service import discharge
from cyclones.service.acids import acid_checks, acid_warnings
from cyclones.service.wear import stage_wear, wear_not_checked, wear_warnings
from cyclones.sizes import Blend, SizeTable
from cyclones.train import RatedStage, Train

MELTING_MARGIN = 20.0  # K
_FAR_FROM_MELTING = 300.0  # K; further below it than this, the check is not worth a line
_ANY_DUST_SOLID = 333.15  # K; up to here an unknown melting point is not worth a line
NARROW_OUTLET = 0.2  # of the body diameter
SILO_MASS, SILO_VOLUME = 10_000.0, 10.0  # kg and m³
_OUTLET = "dust_outlet", "Dust outlet"


class Service:
    """The train is at the normal flow, and is known to have a meaning at the others."""

    def __init__(self, case: Case, train: Train) -> None:
        self.case, self.train = case, train

    @cached_property
    def _at_flows(self) -> list[dict[str, RatedStage]]:
        """Each stage, at each operating flow."""
        normal, operating = self.train, self.case.operating
        others = {"minimum": operating.min_flow, "maximum": operating.max_flow}
        trains = {"normal": normal} | {name: normal.at_flow(q) for name, q in others.items() if q}
        return [{name: train.stages[at] for name, train in trains.items()} for at in range(len(normal.stages))]

    def checks(self) -> list[Check]:
        case = self.case
        melting = _melting_checks(case.dust, case.gas.temperature)
        return [*acid_checks(case.gas), *melting, *outlet_checks(case, self.train)]

    def warnings(self, stages: tuple[StageResult, ...]) -> Iterator[Sentence]:
        case = self.case
        yield from case.gas.hazards.warnings() if case.gas.hazards else ()
        yield from (*acid_warnings(case.gas), *_melting_warnings(case.dust, case.gas.temperature))
        for number, (at_flows, stage) in enumerate(zip(self._at_flows, stages, strict=True), 1):
            for text in (*wear_warnings(case, at_flows), *_narrow_outlet(stage), *_silo(case, number - 1, stage)):
                yield text.name_stage(number) if len(stages) > 1 else text.reword("{text}", 1, text=text)

    def not_checked(self) -> Iterator[str]:
        """Besides the checks that say so themselves."""
        if (hazards := self.case.gas.hazards) is None:
            yield "Acid, flammable and toxic gases (the composition is not known)"
        elif hazards.unknown:
            yield Sentence("Flammable and toxic gases (no data for {gases})", gases=hazards.unknown)
        yield from wear_not_checked(self.case, [stage for at_flows in self._at_flows for stage in at_flows.values()])

    def complete(self, index: int, stage: StageResult) -> StageResult:
        """A stage's result with its wear index, and the size of its dipleg or its valve where the case allows."""
        plate, points = self.case.mechanical, self._at_flows[index].values()
        valve = column = None
        if plate.dipleg_density is not None:
            lost = max(self.case.gas.pressure - rated.stream.pressure + rated.whole_pressure_drop for rated in points)
            column = float(discharge.dipleg_column(lost + (plate.dipleg_back_pressure or 0), plate.dipleg_density))
        elif plate.bulk_density is not None and self.train.duty.sizes_known:
            catch = stage.hopper_catch_kg_s or max(map(discharge.catch_rate, points))
            catch *= _count_per_hopper(self.case, index, stage)
            valve = float(discharge.valve_volume(catch, plate.bulk_density)) or None
        wear = stage_wear(self.case, self.train.stages[index])
        return replace(stage, wear_index=wear, rotary_valve_volume_m3=valve, dipleg_column_m=column)


def outlet_checks(case: Case, train: Train) -> Iterator[Check]:
    """Each stage's dust outlet, at this train's flow."""
    if case.dust.sizes is None:
        yield Check.skip(*_OUTLET, "no size analysis")
        return
    for number, stage in enumerate(train.stages, 1):
        if discharge.catch_rate(stage) > 0:
            open_top, outlets = (
                number == 1 and _d90_is_unknown(case.dust),
                discharge.list_outlets(stage, case.mechanical),
            )
            checks = (_outlet_check(case, stage, float(width), count, open_top) for width, count in outlets)
            yield replace(max(checks, key=_rank_outlet), stage=number)


def _rank_outlet(check: Check) -> float:
    """The share of its width that it needs. One that could not be checked ranks between the met and the missed."""
    return check.limit / check.value if check.limit and check.value else 1.0


def _outlet_check(case: Case, stage: RatedStage, opening: float, count: int, open_top: bool) -> Check:
    """With no bulk density, it is missed only at the densest packing, and met only at the loosest."""
    plate = case.mechanical
    dense, loose = (plate.bulk_density or share * case.dust.density for share in (discharge.DENSEST, discharge.LOOSEST))
    arching, (choking, if_loose) = discharge.openings_needed(stage, np.array([dense, loose]), count)
    part = "dust outlet" if count == 1 and opening == stage.geometry.dust_outlet_diameter else "hopper outlet"
    passed = bool(opening >= max(arching, choking))
    if passed and open_top:
        return Check.skip(*_OUTLET, "the coarsest tenth of the dust has no size")
    if passed and opening < if_loose:
        return Check.skip(*_OUTLET, "it may choke: give the bulk density")
    if arching >= choking:
        cause = f"Lumps arch over an opening under {discharge.LUMPS_ACROSS} times their D90. Screen them out first, or"
    elif count > 1:
        cause = "The bank's catch is more than can fall through, so the hopper fills. Give each cyclone its own, or"
    else:
        cause = "The catch is more than can fall through, so the cone fills. Share it among more cyclones, or"
    advice, needed = f"{cause} widen the {part}.", float(max(arching, if_loose if passed else choking))
    label = f"{part.capitalize()}, against lumps and choking"
    return Check(_OUTLET[0], label, passed, opening, "≥", needed, "dimension", advice, "rule")


def _count_per_hopper(case: Case, index: int, stage: StageResult) -> int:
    bank = case.stages[index].bank
    return stage.parallel if bank and bank.shares_dust else 1


def _d90_is_unknown(dust: Dust) -> bool:
    sizes = dust.sizes
    parts = [(sizes, 1.0)]
    if isinstance(sizes, Blend):
        parts = [(sizes.first, sizes.first_fraction), (sizes.second, 1 - sizes.first_fraction)]
    return sum(share * part.oversize_fraction for part, share in parts if isinstance(part, SizeTable)) > 0.1


def _melting_checks(dust: Dust, temperature: float) -> Iterator[Check]:
    melts = dust.melting_temperature
    if melts is None:
        if temperature > (dust.solid_up_to or _ANY_DUST_SOLID) + 1e-6:
            yield Check.skip("melting", "Melting of the dust", "its melting point is not known")
    elif temperature > melts - _FAR_FROM_MELTING:
        advice = Sentence(
            "The dust melts, sticks to the wall and plugs the outlet, and no efficiency here holds. Cool the gas to "
            "below {safe:.0f °C} first.",
            safe=melts - MELTING_MARGIN - 273.15,
        )
        label, passed = "Gas temperature, against the dust's melting point", bool(temperature < melts)
        yield Check("melting", label, passed, float(temperature), "<", melts, "temperature", advice, "rule")


def _melting_warnings(dust: Dust, temperature: float) -> Iterator[Sentence]:
    if (melts := dust.melting_temperature) is not None and melts - MELTING_MARGIN <= temperature < melts:
        text = (
            "The gas is within {margin:g ΔK} of the dust's melting point of {melts:.0f °C}. The dust may soften and "
            "stick to the wall. Cool the gas."
        )
        yield warn("near_melting", text, margin=MELTING_MARGIN, melts=melts - 273.15)


def _narrow_outlet(stage: StageResult) -> Iterator[Sentence]:
    outlet, least = stage.dimensions_m.dust_outlet_diameter, NARROW_OUTLET * stage.diameter_m
    if outlet < least * (1 - 1e-9):
        text = (
            "The dust outlet, at {outlet:.0f mm}, is under a fifth of the body diameter. Fine dust bridges it, and the "
            "vortex picks dust up again in so narrow a cone. Widen it to at least {least:.0f mm}."
        )
        yield warn("narrow_dust_outlet", text, outlet=outlet * 1000, least=least * 1000)


def _silo(case: Case, index: int, stage: StageResult) -> Iterator[Sentence]:
    hours, density = case.mechanical.hopper_hours, case.mechanical.bulk_density
    if not (hours and density and stage.hopper_catch_kg_s):
        return
    mass = stage.hopper_catch_kg_s * _count_per_hopper(case, index, stage) * 3600 * hours
    if (over := max(mass / SILO_MASS, mass / density / SILO_VOLUME)) > 1:
        text = (
            "The hopper holds {volume:.1f m³} of dust, or {mass:.0f kg}, which makes it a silo. The dust's load on its "
            "walls is not checked, and it needs supports of its own. Have it designed as a silo, or hold under "
            "{hours:g} hours and empty it through a rotary valve."
        )
        yield warn(
            "hopper_is_silo", text, volume=mass / density, mass=float(f"{mass:.3g}"), hours=float(f"{hours / over:.2g}")
        )
