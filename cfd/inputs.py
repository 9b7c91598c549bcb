"""What is simulated: one cyclone's geometry and duty. It holds numbers only, so no user's text reaches a case."""

import math
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from cfd.choices import MAX_LENGTH, Fineness, Turbulence
from cfd.schema import FileModel, Positive
from cyclones.case import MAX_STAGES, Case
from cyclones.errors import InputError
from cyclones.geometry import RATIO_NAMES, Ratios
from cyclones.result import Result

SETUP_FILE = "cyclonedesk.json"


class Subject(FileModel):
    stage: Annotated[int, Field(ge=1, le=MAX_STAGES)]
    diameter_m: Positive
    inlet_height_m: Positive
    inlet_width_m: Positive
    outlet_diameter_m: Positive
    vortex_finder_length_m: Positive
    barrel_height_m: Positive
    total_height_m: Positive
    dust_outlet_diameter_m: Positive
    flow_m3_s: Positive  # through this one cyclone
    temperature_k: Positive
    pressure_pa: Positive
    gas_density_kg_m3: Positive
    viscosity_pa_s: Positive
    particle_density_kg_m3: Positive

    @model_validator(mode="after")
    def _check_shape(self) -> Self:
        if problems := self.shape.problems():
            raise ValueError(str(problems[0]))
        return self

    @property
    def shape(self) -> Ratios:
        # Rounding keeps a ratio that was exactly at its limit from passing it.
        return Ratios(*(round(getattr(self, f"{name}_m") / self.diameter_m, 12) for name in RATIO_NAMES))

    @property
    def inlet_velocity(self) -> float:
        return self.flow_m3_s / (self.inlet_height_m * self.inlet_width_m)

    @property
    def velocity_head(self) -> float:
        """In Pa: the pressure drop for an Euler number of 1."""
        return self.gas_density_kg_m3 * self.inlet_velocity**2 / 2

    @property
    def kinematic_viscosity(self) -> float:
        return self.viscosity_pa_s / self.gas_density_kg_m3

    def differences(self, other: "Subject") -> list[str]:
        """The names of the quantities that differ by more than two machines' arithmetic does."""
        keys = [key for key, value in self if not math.isclose(value, getattr(other, key), rel_tol=1e-6)]
        units = ("_m", "_m3_s", "_k", "_pa", "_kg_m3", "_pa_s")
        names = (next((key.removesuffix(unit) for unit in units if key.endswith(unit)), key) for key in keys)
        return [name.replace("_", " ") for name in names]


class Setup(FileModel):
    """What a case folder remembers of how it was written."""

    format: Literal[1]
    subject: Subject
    turbulence: Turbulence
    mesh: Fineness
    length: Annotated[int, Field(ge=1, le=MAX_LENGTH)] = 1  # times the usual run


def build_subject(case: Case, result: Result, stage: int) -> Subject:
    """`stage` counts from 1."""
    if not 1 <= stage <= len(result.stages):
        stages = "1 stage" if len(result.stages) == 1 else f"{len(result.stages)} stages"
        raise InputError("stage", f"There is no stage {stage}: the design has {stages}.")
    rated = result.stages[stage - 1]
    if (kind := rated.inlet.kind) != "slot":
        raise InputError(
            f"stages[{stage - 1}].inlet.kind", f'Only a slot inlet can be simulated, and this inlet is "{kind}".'
        )
    return Subject(
        stage=stage,
        diameter_m=float(rated.diameter_m),
        **{f"{name}_m": float(getattr(rated.dimensions_m, name)) for name in RATIO_NAMES},
        flow_m3_s=float(rated.flow_per_cyclone_m3_s),
        temperature_k=float(case.gas.temperature),
        pressure_pa=float(rated.inlet_pressure_pa),
        gas_density_kg_m3=float(rated.gas_density_kg_m3),
        viscosity_pa_s=float(case.gas.viscosity),
        particle_density_kg_m3=float(case.dust.density),
    )


def read_setup(folder: Path) -> Setup:
    path = folder / SETUP_FILE
    if not path.is_file():
        raise InputError(str(folder), f"It has no {SETUP_FILE}. Name a folder that `cyclonedesk cfd write` made.")
    return Setup.load(path)
