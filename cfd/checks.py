"""Whether a run may give numbers at all, and what a reader must be told with them.

OpenFOAM exits with 0 from many runs that have gone wrong. The command and the server both apply these rules.
"""

import math
import statistics
from collections.abc import Iterator, Sequence
from itertools import pairwise

from cfd.choices import Fineness, Turbulence
from cfd.inputs import DustLoad, Subject
from cfd.mesh.layers import PIPE_LENGTH
from cfd.recipe import WALL_FRICTION, particle_sizes_um
from cfd.results import Algebraic, Health, Laden, Level, Results
from cyclones.case import Case, Dust, Gas, Stage
from cyclones.design import calculate
from cyclones.errors import InputError, NoMeaning
from cyclones.models.registry import DEFAULT_MODELS
from cyclones.pressure_drop import baskakov, briggs, smolik
from cyclones.stream import Stream

MAX_IMBALANCE = 0.01
MAX_DRIFT, NOTED_DRIFT = 0.03, 0.015
NOTED_DRIFT_BEFORE_DUST = 0.005  # twice this is 1 %, within which a run with no dust should repeat the clean one
MAX_SCATTER, MAX_LADEN_SCATTER = 0.2, 0.03
MAX_HELD, MAX_VOLUME_FRACTION = 0.2, 0.02
WEIGHTLESS = 1e-4  # kg/kg; so little dust does nothing to the gas, however long it stays
NOTED_FINEST = 0.1  # the share caught; real cyclones catch about that
LOWEST_REYNOLDS = 20_000
LARGEST_DROP = 0.05  # of the absolute pressure
# How many times larger or smaller than the default models' answer a result may be. The benchmark stays within 2.
EULER_FACTOR, CUT_SIZE_FACTOR = 5, 10
CELL_RANGE = (500, 1_000_000)

_Range = tuple[str, float, float, float]  # a quantity's name, value, and lowest and highest believable value
_Run = tuple[Fineness, float, float | None]  # mesh, Euler number and cut size in µm
# Euler numbers from `benchmarks.cfd`. Run it again after any change to the mesh or the dictionaries.
STAIRMAND: dict[Turbulence, dict[Fineness, float]] = {
    "rsm": {"coarse": 4.37, "medium": 5.53, "fine": 6.58},
    "les": {"coarse": 3.69, "medium": 5.32},
}

CROSS_CHECK = "The simulation is on clean gas. It is a cross-check, and changes none of the design's numbers."
LADEN_CROSS_CHECK = (
    "The simulation is a cross-check, and changes none of the design's numbers. It is on clean gas, apart from the run "
    f"with dust. That run assumes a wall friction of {WALL_FRICTION}, and no measurement with dust tests its result. "
    "It gives no efficiency, because it gets the trend with loading wrong."
)
DIVERGED = "The solution diverged."
READ_CLEAN = "`cyclonedesk cfd read --clean` gives the clean run alone."


class FailedRun(InputError):
    """A run that ended, but whose flow cannot be trusted."""


def assess(results: Results, field: str) -> Results:
    """With the default models' answer and the warnings. Raises FailedRun, naming `field`."""
    refuse_faults(field, [*check_health(results.health), *_check_swirl(results, results.section)])
    results = results.model_copy(update={"default": rate_with_defaults(results.subject)})
    refuse_faults(field, check_ranges(results))
    if laden := results.laden:
        if faults := _check_laden(results, laden):
            cause = f"The run with dust fails its checks, so it gives no numbers. {' '.join(faults)} {READ_CLEAN}"
            raise FailedRun(field, cause)
        laden = laden.model_copy(update={"factors": compute_factors(results.subject, laden.dust)})
        results = results.model_copy(update={"laden": laden})
    return results.model_copy(
        update={"warnings": (describe_purpose(results), describe_mesh_effect(results), *list_cautions(results))}
    )


def refuse_faults(field: str, faults: list[str]) -> None:
    if faults:
        raise FailedRun(field, f"The run fails its checks, so it gives no numbers. {' '.join(faults)}")


def check_health(health: Health, max_scatter: float = MAX_SCATTER) -> list[str]:
    faults = []
    if health.flow_imbalance > MAX_IMBALANCE:
        faults.append(
            f"Flow balance: the flow in or out is {_percent(health.flow_imbalance)} off the design's, and "
            f"{_percent(MAX_IMBALANCE)} is allowed."
        )
    if abs(health.drift) > MAX_DRIFT:
        faults.append(
            f"Drift: the pressure drop still moved by {_percent(abs(health.drift))} at the end, and "
            f"{_percent(MAX_DRIFT)} is allowed. Write the case again with a greater --length."
        )
    if health.scatter > max_scatter:
        faults.append(
            f"Scatter: the pressure drop swings by {_percent(health.scatter)}, and {_percent(max_scatter)} is allowed."
        )
    return faults


def _check_laden(results: Results, laden: Laden) -> list[str]:
    faults = [*check_health(laden.health, MAX_LADEN_SCATTER), *_check_swirl(results, laden.section)]
    if laden.held_fraction > MAX_HELD and laden.dust.loading_kg_kg > WEIGHTLESS:
        faults.append(
            f"Held dust: {_percent(laden.held_fraction)} was still circling when its tracking ended, and "
            f"{_percent(MAX_HELD)} is allowed."
        )
    if laden.largest_volume_fraction > MAX_VOLUME_FRACTION:
        faults.append(
            f"Packing: dust fills {_percent(laden.largest_volume_fraction)} of one cell, and "
            f"{_percent(MAX_VOLUME_FRACTION)} is allowed, since these particles do not collide."
        )
    # At the most, dust takes twice as much as Baskakov's factor does. The margins are two runs' drift.
    lowest = 2 * (compute_factors(results.subject, laden.dust)["baskakov"] or 0) - 1 - 2 * MAX_DRIFT
    ratio = ("a ratio to the clean pressure drop", laden.euler_ratio, lowest, 1 + 2 * MAX_DRIFT)
    # No ring holds more than its fullest cell, whose figure is rounded.
    fullest = 1.01 * laden.largest_volume_fraction / laden.dust.compute_volume_fraction(results.subject)
    peak = ("a highest dust concentration", max(max(level.concentration) for level in laden.section), 0.01, fullest)
    return faults + _check_bounds([ratio, peak, *_list_section_ranges(results, laden.section)])


def _check_swirl(results: Results, section: Sequence[Level]) -> list[str]:
    """A cyclone's swirl rises from nothing on the axis to a peak, and falls again toward the wall."""
    swirl, peak = results.pick_profiles(section)[1].swirl, results.find_peak_swirl(section)
    if not 0.3 < peak < 10:
        return ["Swirl: the gas below the vortex finder does not turn as it does in a cyclone."]
    if abs(swirl[0]) > 0.6 * peak:
        return ["Swirl: it does not fall toward the axis, so the vortex has no core."]
    if max(swirl[-2:]) == peak:
        return ["Swirl: its peak is at the wall, so the vortex has been damped. Try a finer mesh."]
    return []


def check_ranges(results: Results) -> list[str]:
    """Numbers that no such cyclone gives. The file's schema is wider, so that stored results always open."""
    return _check_bounds([*_list_ranges(results), *_list_section_ranges(results, results.section)])


def _check_bounds(ranges: Sequence[_Range]) -> list[str]:
    outside = {name: value for name, value, low, high in ranges if not low <= value <= high}
    if not outside:
        return []
    listing = ", ".join(f"{name} of {value:.3g}" for name, value in outside.items())
    return [f"Range: no run of this cyclone gives {listing}."]


def _list_ranges(results: Results) -> Iterator[_Range]:
    subject, default = results.subject, results.default
    # Without the default models: Shepherd and Lapple's Euler number, plus the inlet's own velocity head.
    euler = default.euler_number if default else 1 + 4 * math.pi * subject.outlet_speed_ratio
    size = default.cut_size_um if default else statistics.median(particle_sizes_um(subject))
    for run in results.meshes:
        yield "an Euler number", run.euler_number, euler / EULER_FACTOR, euler * EULER_FACTOR
        yield "a cell count", run.cells, *CELL_RANGE
        if run.cut_size_um:
            yield "a cut size in µm", run.cut_size_um, size / CUT_SIZE_FACTOR, size * CUT_SIZE_FACTOR
    yield "a pressure drop in Pa", results.pressure_drop_pa, 0, subject.pressure_pa
    yield "an Euler number to the tap", results.tap_euler_number, 0.1 * results.euler_number, 1.5 * results.euler_number
    for fates in results.grade:
        yield "a particle size in µm", fates.size_um, size / 1000, size * 1000


def _list_section_ranges(results: Results, section: Sequence[Level]) -> Iterator[_Range]:
    shape, outlet_speed = results.subject.shape, results.subject.outlet_speed_ratio
    for level in section:
        yield "a depth over the diameter", level.depth, -PIPE_LENGTH, shape.total_height
        yield "a radius over the diameter", level.radii[-1], 0, 0.51
        yield "a velocity over the inlet's", max(map(abs, level.swirl + level.axial)), 0, 10 * max(1, outlet_speed)
        yield "a pressure in velocity heads", max(map(abs, level.pressure)), 0, 5 * results.euler_number


def rate_with_defaults(subject: Subject) -> Algebraic | None:
    """None where the default models have no meaning."""
    case = Case(
        gas=Gas(subject.temperature_k, subject.pressure_pa, subject.gas_density_kg_m3, subject.viscosity_pa_s),
        dust=Dust(subject.particle_density_kg_m3, loading=0.0, sizes=None),
        models=DEFAULT_MODELS,
        stages=(Stage(subject.shape, subject.diameter_m),),
        flow=subject.flow_m3_s,
    )
    try:
        result = calculate(case, spread=False)
    except InputError:
        return None
    return Algebraic(
        euler_number=result.pressure_drop_pa / subject.velocity_head,
        cut_size_um=result.cut_size_um,
        sizes_um=result.curve_sizes_um,
        grade_efficiency=result.grade_efficiency,
    )


def compute_factors(subject: Subject, dust: DustLoad) -> dict[str, float | None]:
    """The published factors on the clean pressure drop, each None where it has no meaning."""
    loading = dust.loading_kg_kg * subject.gas_density_kg_m3
    stream = Stream(
        subject.flow_m3_s, subject.gas_density_kg_m3, subject.viscosity_pa_s, subject.particle_density_kg_m3, loading
    )
    factors: dict[str, float | None] = {}
    for factor in (briggs, smolik, baskakov):
        try:
            factors[factor.__name__] = round(float(factor(stream)), 4)
        except NoMeaning:
            factors[factor.__name__] = None
    return factors


def describe_purpose(results: Results) -> str:
    return LADEN_CROSS_CHECK if results.laden else CROSS_CHECK


def describe_mesh_effect(results: Results) -> str:
    """How far the answer moves between meshes: this design's own, or else the test cyclone's."""
    if results.other_meshes:
        steps = _describe_steps([(run.mesh, run.euler_number, run.cut_size_um) for run in results.meshes])
        return f"The result depends on the mesh. {steps}"
    steps = _describe_steps([(mesh, euler, None) for mesh, euler in STAIRMAND[results.turbulence].items()])
    return f"The result depends on the mesh, but only one was run. A test cyclone shows by how much. {steps}"


def list_cautions(results: Results) -> list[str]:
    subject, found = results.subject, []
    if results.mesh == "coarse":
        found.append("The coarse mesh damps the vortex. Use it only for a first look.")
    if abs(results.health.drift) > NOTED_DRIFT:
        found.append(f"The pressure drop still moved by {_percent(abs(results.health.drift))} at the end of the run.")
    if results.laden and abs(drift := results.health.drift) > NOTED_DRIFT_BEFORE_DUST:
        found.append(
            "The run with dust went on from a clean run that had not quite settled, so the ratio of their "
            f"pressure drops may be about {_percent(2 * abs(drift))} too {'high' if drift > 0 else 'low'}. "
            "A greater --length lessens that."
        )
    if subject.inlet_velocity * subject.diameter_m / subject.kinematic_viscosity < LOWEST_REYNOLDS:
        found.append("This cyclone is too small or too slow for the fully turbulent flow that the simulation assumes.")
    if results.pressure_drop_pa > LARGEST_DROP * subject.pressure_pa:
        found.append("The simulation keeps the gas density constant, which is a poor fit to so large a pressure drop.")
    if any(level.axial[-1] > 0 > level.axial[-2] for level in results.profiles):
        found.append(
            "The upward velocity jumps in the cells next to the wall. That comes from the numerical scheme and is not "
            "a real flow, so do not trust the profiles there. The case's README says how to remove it."
        )
    if results.grade[0].escaped <= 0.5:
        found.append("There is no cut size, because most of the finest particles did not leave. Try a finer mesh.")
    elif results.cut_size_um is None:
        found.append("There is no cut size, because the share caught stays under half for all the sizes tracked.")
    elif results.cut_size_um < 1:
        found.append("The tracking leaves out slip, so it overstates the drag on particles of this cut size.")
    if (finest := results.grade[0].caught) > NOTED_FINEST:
        found.append(
            f"Of the finest particles, {_percent(finest)} were caught. That depends on the size of the cells, "
            "so do not read an efficiency for fine dust from it."
            + (" It also lowers the cut size." if results.cut_size_um and results.method == 1 else "")
        )
    if results.default is None:
        found.append("The default models have no meaning for this cyclone, so there is nothing to compare with.")
    return found


def _describe_steps(runs: Sequence[_Run]) -> str:
    def describe(before: float, after: float) -> str:
        return f"{'rose' if after >= before else 'fell'} by {_percent(abs(after / before - 1))}"

    return " ".join(
        f"From the {coarser} to the {finer} mesh, the pressure drop {describe(euler, next_euler)}"
        + (f" and the cut size {describe(cut, next_cut)}." if cut and next_cut else ".")
        for (coarser, euler, cut), (finer, next_euler, next_cut) in pairwise(runs)
    )


def _percent(share: float) -> str:
    return f"{float(f'{100 * share:.2g}'):g} %"
