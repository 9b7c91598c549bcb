"""How long a run lasts, and which particles it tracks. The writer and the reader both follow this."""

import math
from typing import NamedTuple

from cfd.choices import Fineness
from cfd.inputs import Setup, Subject

ITERATIONS: dict[Fineness, int] = {"coarse": 800, "medium": 1600, "fine": 1600}
# With 0.5, the fine mesh diverges in the thin cells where the inlet meets the barrel.
TURBULENCE_RELAXATION: dict[Fineness, float] = {"coarse": 0.5, "medium": 0.5, "fine": 0.3}
NARROW_OUTLET = 0.38  # below this ratio, the stronger vortex takes far longer to spin up
LES_SPAN = 60  # in units of body diameter over inlet velocity, as is the next
TRACKING_SPAN = 80
TRACKING_STEPS = 400
CHECKPOINTS = 20
PARTICLE_GRID = (6, 12)  # across and down the inlet
PARTICLES_PER_SIZE = math.prod(PARTICLE_GRID)


class Schedule(NamedTuple):
    solver: str
    end: float  # iterations or seconds
    mean_from: float


def plan_run(setup: Setup) -> Schedule:
    length = setup.length * (3 if setup.subject.shape.outlet_diameter < NARROW_OUTLET else 1)
    if setup.turbulence == "rsm":
        iterations = length * ITERATIONS[setup.mesh]
        return Schedule("simpleFoam", iterations, 0.75 * iterations)
    end = _round(length * LES_SPAN * time_unit(setup.subject))
    return Schedule("pimpleFoam", end, end / 2)


def tracking_time(subject: Subject) -> float:
    return _round(TRACKING_SPAN * time_unit(subject))


def time_unit(subject: Subject) -> float:
    return subject.diameter_m / subject.inlet_velocity


def particle_sizes_um(subject: Subject) -> list[float]:
    """Ten sizes around the one that would orbit at the gas outlet's radius, in a rough guess of the swirl."""
    inflow = subject.flow_m3_s / (math.pi * (subject.total_height_m - subject.vortex_finder_length_m))
    swirl_squared = subject.inlet_velocity**2 / subject.shape.outlet_diameter
    orbiting = math.sqrt(9 * subject.viscosity_pa_s * inflow / (subject.particle_density_kg_m3 * swirl_squared))
    return [_round(orbiting * 1e6 * 1.5**step) for step in range(-5, 5)]


def _round(value: float) -> float:
    return float(f"{value:.3g}")
