"""What every drawing of a stage says about it."""

from dataclasses import dataclass

from cyclones.case import Case
from cyclones.fabrication import Build, build_stage
from cyclones.fabrication.stl import gas_volume
from cyclones.result import Result
from cyclones.sentences import Sentence
from designs.drawings.lettering import length_with_unit, one_line, thickness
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

    @property
    def cyclones(self) -> str:
        return "1 cyclone" if self.parallel == 1 else f"{self.parallel} cyclones in parallel"

    @property
    def rotation(self) -> str:
        return f"{'Clockwise' if self.build.construction.clockwise else 'Counterclockwise'}, seen from above"

    def plate(self, units: str) -> str:
        built = self.build.construction
        words = f"{self.material}, {thickness(built.thickness, built.thickness_name(built.thickness), units)} plate"
        if self.corrosion_allowance:
            words += f", of which {length_with_unit(self.corrosion_allowance, units)} is corrosion allowance"
        return words


def stage_build(case: Case, result: Result, stage: int, units: str = "si") -> StageBuild:
    rated, mechanical = result.stages[stage], case.mechanical
    built = build_stage(case, result, stage)
    warnings = dict.fromkeys([*mechanical.warnings(rated.dimensions_m, case.gas.temperature), *built.warnings])
    return StageBuild(
        number=stage + 1,
        parallel=rated.parallel,
        material=one_line(mechanical.material, 100),
        corrosion_allowance=mechanical.corrosion_allowance,
        build=built,
        gas_volume=gas_volume(rated.dimensions_m, mechanical),
        warnings=tuple(text.reword(one_line(in_units(text, units), 400)) for text in warnings),
    )


def stage_builds(case: Case, result: Result) -> list[StageBuild]:
    return [stage_build(case, result, stage) for stage in range(len(result.stages))]
