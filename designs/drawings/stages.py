"""What every drawing of a stage says about it."""

from dataclasses import dataclass

from cyclones.case import Case
from cyclones.fabrication import Build, build_stage, stage_mechanical
from cyclones.fabrication.stl import gas_volume
from cyclones.result import Result, Strength
from cyclones.sentences import Sentence, to_warning
from cyclones.strength.findings import NOT_RATED_CODES
from designs.drawings.lettering import length_with_unit, one_line, quantity, thickness
from designs.wording import in_units


@dataclass(frozen=True)
class StageBuild:
    number: int  # from 1
    parallel: int
    material: str
    corrosion_allowance: float
    build: Build
    gas_volume: float
    warnings: tuple[Sentence, ...]
    strength: Strength | None = None

    @property
    def cyclones(self) -> str:
        return "1 cyclone" if self.parallel == 1 else f"{self.parallel} cyclones in parallel"

    @property
    def rotation(self) -> str:
        words = f"{'Clockwise' if self.build.construction.clockwise else 'Counterclockwise'}, seen from above"
        mirrored = self.build.bank and self.build.bank.steelwork.sizes.bank.rows == 2
        return f"{words}; half are mirrored" if mirrored else words

    def plate(self, units: str) -> str:
        built = self.build.construction
        words = f"{self.material}, {thickness(built.thickness, built.thickness_name(built.thickness), units)} plate"
        if self.corrosion_allowance:
            words += f", of which {length_with_unit(self.corrosion_allowance, units)} is corrosion allowance"
        return words

    def describe_strength(self, units: str) -> str:
        """Empty where a warning says more."""
        if self.strength is None:
            return "The plate's strength is not checked."
        if self.strength.not_rated:
            return ""
        if self.strength.not_screened:
            return f"The plate's strength is not checked: {self.strength.not_screened}."
        loads = {"pressure": self.strength.design_pressure_pa, "vacuum": self.strength.design_vacuum_pa}
        shown = (f"{way} of {quantity(load, 'gauge_pressure', units)}" for way, load in loads.items() if load)
        return f"It is screened for a {' and a '.join(shown)}."


def stage_build(case: Case, result: Result, stage: int, units: str = "si") -> StageBuild:
    rated, mechanical = result.stages[stage], stage_mechanical(case, result, stage)
    built = build_stage(case, result, stage)
    own = (text for text in map(to_warning, result.warnings) if text.stage in (None, stage + 1))
    not_rated = [text for text in own if text.code in NOT_RATED_CODES]
    warnings = dict.fromkeys(
        [*not_rated, *mechanical.warnings(rated.dimensions_m, case.gas.temperature), *built.warnings]
    )
    return StageBuild(
        number=stage + 1,
        parallel=rated.parallel,
        material=one_line(mechanical.material, 100),
        corrosion_allowance=mechanical.corrosion_allowance,
        build=built,
        gas_volume=gas_volume(rated.dimensions_m, mechanical),
        warnings=tuple(text.reword(one_line(in_units(text, units), 400)) for text in warnings),
        strength=rated.strength,
    )


def stage_builds(case: Case, result: Result) -> list[StageBuild]:
    return [stage_build(case, result, stage) for stage in range(len(result.stages))]
