"""The results file. Lengths are over the body diameter, and velocities over the inlet velocity."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from cfd.choices import CORE_SIDES, Fineness, Turbulence
from cfd.inputs import DustLoad, Subject
from cfd.schema import FileModel, Number, Positive

MAX_LEVELS = 64
PROFILE_PLACES = (0.1, 0.3, 0.6)  # of the way from the vortex finder's lip to the dust outlet

Share = Annotated[float, Field(ge=0, le=1)]
Cells = Annotated[int, Field(ge=1, le=10**7)]
Across = Annotated[tuple[Number, ...], Field(min_length=2, max_length=40)]
Size = Annotated[float, Field(ge=1e-6, le=1e6)]
Euler = Annotated[float, Field(ge=1e-3, le=1e6)]


class Level(FileModel):
    """The mean flow at one depth below the roof, averaged around the axis."""

    depth: Annotated[float, Field(ge=-2, le=31)]
    radii: Annotated[tuple[Share, ...], Field(max_length=40)]
    swirl: Across
    axial: Across  # upward
    pressure: Across  # above the outlet's, in inlet velocity heads

    @model_validator(mode="after")
    def _check_lengths(self) -> Self:
        if {len(self.swirl), len(self.axial), len(self.pressure)} != {len(self.radii)} or not _rises(self.radii):
            raise ValueError("the radii must rise, and each must have its values")
        return self


class LadenLevel(Level):
    concentration: Across  # of the dust, over the inlet's

    @model_validator(mode="after")
    def _check_concentration(self) -> Self:
        if len(self.concentration) != len(self.radii) or min(self.concentration) < 0:
            raise ValueError("each radius must have a concentration of 0 or more")
        return self


class Fates(FileModel):
    """What became of the particles of one size."""

    size_um: Size
    caught: Share
    escaped: Share
    airborne: Share

    @model_validator(mode="after")
    def _check_sum(self) -> Self:
        if abs(self.caught + self.escaped + self.airborne - 1) > 1e-3:
            raise ValueError("the three shares must add up to 1")
        return self


class Health(FileModel):
    """Over the averaged end of the run, as shares of the design's flow and of the mean Euler number."""

    flow_imbalance: Annotated[float, Field(ge=0)]
    drift: float  # from the first half to the second
    scatter: Annotated[float, Field(ge=0)]  # the standard deviation


class MeshRun(FileModel):
    mesh: Fineness
    cells: Cells
    euler_number: Euler
    cut_size_um: Size | None


class Algebraic(FileModel):
    """The default models' answer for the same cyclone on clean gas."""

    euler_number: Positive
    cut_size_um: Positive
    sizes_um: Annotated[tuple[Positive, ...], Field(max_length=200)]
    grade_efficiency: Annotated[tuple[Share, ...], Field(max_length=200)]


class Laden(FileModel):
    """The same cyclone with its dust in the gas. It has no efficiency, since the run gets that trend wrong."""

    dust: DustLoad
    euler_number: Euler
    euler_ratio: Positive  # over the clean run's
    pressure_drop_pa: Positive
    held_fraction: Share  # of the dust's mass, still inside when a tracking ends
    largest_volume_fraction: Share  # of dust in any cell
    health: Health
    section: Annotated[tuple[LadenLevel, ...], Field(min_length=4, max_length=MAX_LEVELS)]
    # The published factors on the clean pressure drop; None beyond a factor's range. The server works them out again.
    factors: dict[Literal["briggs", "smolik", "baskakov"], Positive | None] = {}


class Results(FileModel):
    format: Literal[1]
    method: Literal[1, 2] = 1  # the format of its folder; only runs of one method make a mesh study
    subject: Subject
    turbulence: Turbulence
    mesh: Fineness
    cells: Cells
    euler_number: Euler  # from the inlet to the end of the outlet pipe
    tap_euler_number: Number  # from the inlet to the tap in that pipe's wall
    pressure_drop_pa: Positive
    cut_size_um: Size | None
    health: Health
    grade: Annotated[tuple[Fates, ...], Field(min_length=2, max_length=30)]
    section: Annotated[tuple[Level, ...], Field(min_length=4, max_length=MAX_LEVELS)]
    other_meshes: Annotated[tuple[MeshRun, ...], Field(max_length=len(CORE_SIDES) - 1)] = ()
    laden: Laden | None = None
    # The server works these two out again, and shows nothing of what a file says here.
    default: Algebraic | None = None
    warnings: Annotated[tuple[Annotated[str, Field(max_length=600)], ...], Field(max_length=20)] = ()

    @model_validator(mode="after")
    def _check_consistency(self) -> Self:
        depths, meshes = [level.depth for level in self.section], [self.mesh, *(run.mesh for run in self.other_meshes)]
        if not _rises(depths) or not _rises(fates.size_um for fates in self.grade):
            raise ValueError("depths and particle sizes must rise")
        if depths[-1] > self.subject.shape.total_height or depths[-2] <= 0:
            raise ValueError("the section must lie inside the cyclone")
        if len(set(meshes)) < len(meshes):
            raise ValueError("each mesh may appear only once")
        if not math.isclose(self.pressure_drop_pa, self.euler_number * self.subject.velocity_head, rel_tol=1e-3):
            raise ValueError("the pressure drop must follow from the Euler number")
        if not math.isclose(self.cut_size_um or 0, find_cut_size(self.grade) or 0, rel_tol=1e-3):
            raise ValueError("the cut size must follow from the particles' fates")
        if laden := self.laden:
            if self.turbulence != "rsm":
                raise ValueError("only the Reynolds-stress model has a run with dust")
            if [(at.depth, at.radii) for at in laden.section] != [(at.depth, at.radii) for at in self.section]:
                raise ValueError("the runs with and without dust must have one mesh")
            stated = (laden.euler_ratio * self.euler_number, laden.pressure_drop_pa / self.subject.velocity_head)
            if not all(math.isclose(euler, laden.euler_number, rel_tol=1e-3) for euler in stated):
                raise ValueError("the ratio and the pressure drop with dust must follow from its Euler number")
        return self

    @property
    def profiles(self) -> list[Level]:
        return self.pick_profiles(self.section)

    def pick_profiles(self, section: Sequence[Level]) -> list[Level]:
        shape = self.subject.shape
        lip, room = shape.vortex_finder_length, shape.total_height - shape.vortex_finder_length
        return [min(section, key=lambda level: abs(level.depth - lip - at * room)) for at in PROFILE_PLACES]

    @property
    def peak_swirl(self) -> float:
        return self.find_peak_swirl(self.section)

    def find_peak_swirl(self, section: Sequence[Level]) -> float:
        return max(self.pick_profiles(section)[1].swirl)

    @property
    def mesh_run(self) -> MeshRun:
        return MeshRun(mesh=self.mesh, cells=self.cells, euler_number=self.euler_number, cut_size_um=self.cut_size_um)

    @property
    def meshes(self) -> list[MeshRun]:
        """This run and those of the same design on other meshes, coarsest first."""
        return sorted([self.mesh_run, *self.other_meshes], key=lambda run: CORE_SIDES[run.mesh])

    def beside(self, runs: Iterable[MeshRun]) -> Self:
        """With these runs among its other meshes."""
        others = {run.mesh: run for run in (*self.other_meshes, *runs) if run.mesh != self.mesh}
        return self.model_copy(update={"other_meshes": tuple(others.values())})


def find_cut_size(grade: Sequence[Fates], airborne_as: Literal["caught", "escaped"] | None = None) -> float | None:
    """The size at which as many are caught as escape. Unless told how to count airborne ones, it leaves them out."""
    if grade[0].escaped <= 0.5:  # the finest follow the gas, so the tracking has failed if they do not leave with it
        return None
    points = []
    for fates in grade:
        caught = fates.caught + (fates.airborne if airborne_as == "caught" else 0)
        escaped = fates.escaped + (fates.airborne if airborne_as == "escaped" else 0)
        if caught + escaped:
            points.append((fates.size_um, caught / (caught + escaped)))
    # The first crossing: coarse particles that circle under the roof may bring the share down again.
    for (small, below), (large, above) in pairwise(points):
        if below < 0.5 <= above:
            return float(f"{small * (large / small) ** ((0.5 - below) / (above - below)):.4g}")
    return None


def _rises(values: Iterable[float]) -> bool:
    return all(before < after for before, after in pairwise(values))
