"""What is simulated: one cyclone's geometry and duty. It holds numbers only, so no user's text reaches a case."""

import math
from pathlib import Path
from typing import Annotated, Final, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from cfd.choices import MAX_LENGTH, MAX_LOADING, Fineness, Turbulence, can_simulate
from cfd.schema import FileModel, Positive
from cyclones.case import MAX_STAGES, Case
from cyclones.errors import InputError
from cyclones.geometry import RATIO_NAMES, Ratios
from cyclones.result import Result
from cyclones.sizes import SizeClasses

SETUP_FILE = "cyclonedesk.json"
FOLDER_FORMAT: Final = 2  # a folder of format 1 has function objects, and particles that stick to every wall
DUST_SIZES = 10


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
    def outlet_speed_ratio(self) -> float:
        """The mean velocity in the gas outlet, over the inlet's."""
        return self.inlet_height_m * self.inlet_width_m / (math.pi / 4 * self.outlet_diameter_m**2)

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


class DustLoad(FileModel):
    """The dust that enters the stage. Each size stands for an equal share of its mass."""

    loading_kg_kg: Annotated[float, Field(gt=0, le=MAX_LOADING)]
    sizes_um: Annotated[tuple[Positive, ...], Field(min_length=DUST_SIZES, max_length=DUST_SIZES)]

    def compute_volume_fraction(self, subject: Subject) -> float:
        """At the inlet."""
        return self.loading_kg_kg * subject.gas_density_kg_m3 / subject.particle_density_kg_m3

    def differences(self, other: "DustLoad") -> list[str]:
        same = {
            "dust loading": math.isclose(self.loading_kg_kg, other.loading_kg_kg, rel_tol=2e-3),
            "dust sizes": np.allclose(self.sizes_um, other.sizes_um, rtol=2e-3, atol=0),
        }
        return [name for name in same if not same[name]]


class Setup(FileModel):
    """What a case folder remembers of how it was written."""

    format: Literal[1, 2] = FOLDER_FORMAT
    subject: Subject
    turbulence: Turbulence
    mesh: Fineness
    length: Annotated[int, Field(ge=1, le=MAX_LENGTH)] = 1  # times the usual run
    dust: DustLoad | None = None

    @property
    def tags(self) -> list[str]:
        """What tells one stage's cases apart in a file name."""
        return [self.turbulence, self.mesh, "dust"] if self.dust else [self.turbulence, self.mesh]


def build_subject(case: Case, result: Result, stage: int) -> Subject:
    """`stage` counts from 1."""
    if not 1 <= stage <= len(result.stages):
        stages = "1 stage" if len(result.stages) == 1 else f"{len(result.stages)} stages"
        raise InputError("stage", f"There is no stage {stage}: the design has {stages}.")
    rated = result.stages[stage - 1]
    if not can_simulate(rated):
        cause = f'Only a slot inlet can be simulated, and this inlet is "{rated.inlet.kind}".'
        raise InputError(f"stages[{stage - 1}].inlet.kind", cause)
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


def build_dust(case: Case, result: Result, stage: int) -> DustLoad:
    """What enters this stage, which is what the one before it lets through."""
    rated = result.stages[stage - 1]
    loading = float(f"{rated.inlet_loading_kg_m3 / rated.gas_density_kg_m3:.6g}")
    if case.dust.sizes is None:
        raise InputError("dust.sizes", "A run with dust needs the dust's sizes.")
    if loading < 1e-12:
        raise InputError("dust.loading", f"A run with dust needs a loading, and no dust enters stage {stage}.")
    if loading > MAX_LOADING:
        raise InputError(
            "dust.loading",
            f"A run with dust is plausible only up to {MAX_LOADING} kg of dust per kg of gas, and stage {stage} "
            f"gets {loading:g} kg/kg. The clean gas can still be simulated.",
        )
    classes = case.dust.sizes.classes()
    if stage > 1:
        edges, emitted = np.array(result.size_edges_um), result.stages[stage - 2].emitted
        classes = SizeClasses(edges, (edges[:-1] + edges[1:]) / 2, np.array(emitted.mass_fractions))
    sizes = (classes.quantile_um((at + 0.5) / DUST_SIZES) for at in range(DUST_SIZES))
    return DustLoad(loading_kg_kg=loading, sizes_um=tuple(float(f"{size:.4g}") for size in sizes))


def build_setup(
    case: Case, result: Result, stage: int, turbulence: Turbulence, mesh: Fineness, length: int, dust: bool
) -> Setup:
    subject = build_subject(case, result, stage)
    if dust and turbulence != "rsm":
        raise InputError("--dust", "A run with dust needs the Reynolds-stress model, rsm.")
    load = build_dust(case, result, stage) if dust else None
    return Setup(subject=subject, turbulence=turbulence, mesh=mesh, length=length, dust=load)


def read_setup(folder: Path) -> Setup:
    path = folder / SETUP_FILE
    if not path.is_file():
        raise InputError(str(folder), f"It has no {SETUP_FILE}. Name a folder that `cyclonedesk cfd write` made.")
    return Setup.load(path)
