"""How long a run lasts, and which particles it tracks. The writer and the reader both follow this."""

import math
from typing import NamedTuple

from cfd.choices import CORE_SIDES, Fineness
from cfd.inputs import Setup, Subject

ITERATIONS: dict[Fineness, int] = {"coarse": 800, "medium": 1600, "fine": 1600}
# With 0.5, the fine mesh diverges in the thin cells where the inlet meets the barrel.
TURBULENCE_RELAXATION: dict[Fineness, float] = {"coarse": 0.5, "medium": 0.5, "fine": 0.3}
NARROW_OUTLET = 0.38  # below this ratio, the stronger vortex takes far longer to spin up
LES_SPAN = 60  # in units of body diameter over inlet velocity, as are the other spans
TRACKING_SPAN = 160  # in steps of 1
WRITES = 80  # of the fields, in a clean run
PARTICLE_GRID = (6, 12)  # across and down the inlet
PARTICLES_PER_SIZE = math.prod(PARTICLE_GRID)

DUST_ITERATIONS, NARROW_DUST_ITERATIONS = 1000, 1600
DUST_TRACKING_SPAN = 30
DUST_TRACKING_INTERVAL = 10  # iterations
PARCELS_PER_SIZE = 10
WALL_FRICTION = 0.3  # assumed before the first run, and fitted to nothing


class Schedule(NamedTuple):
    solver: str
    end: float  # iterations or seconds
    mean_from: float
    interval: float  # between two saved times

    @property
    def samples(self) -> int:
        """How many saved times are averaged."""
        return round((self.end - self.mean_from) / self.interval)


def plan_run(setup: Setup) -> Schedule:
    length = setup.length * (3 if setup.subject.shape.outlet_diameter < NARROW_OUTLET else 1)
    if setup.turbulence == "rsm":
        iterations = length * ITERATIONS[setup.mesh]
        return Schedule("simpleFoam", iterations, 0.75 * iterations, iterations / WRITES)
    end = _round(length * LES_SPAN * time_unit(setup.subject))
    return Schedule("pimpleFoam", end, end / 2, end / WRITES)


def plan_dust_run(setup: Setup) -> Schedule:
    narrow = setup.subject.shape.outlet_diameter < NARROW_OUTLET
    iterations = setup.length * (NARROW_DUST_ITERATIONS if narrow else DUST_ITERATIONS)
    return Schedule("simpleReactingParcelFoam", iterations, 0.75 * iterations, setup.length * DUST_TRACKING_INTERVAL)


def tracking_time(setup: Setup) -> float:
    span = 80 if setup.format == 1 else TRACKING_SPAN
    return _round(span * time_unit(setup.subject))


def compute_loss_per_hit(setup: Setup) -> float:
    """OpenFOAM's walls take a share of a parcel's speed at each hit, and a sliding parcel hits once in each sector."""
    return WALL_FRICTION * 2 * math.pi / (4 * CORE_SIDES[setup.mesh])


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
