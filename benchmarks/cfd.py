"""The flow simulation against measurements. It needs OpenFOAM, and about 40 minutes for all its runs.

    python -m benchmarks.cfd FOLDER [PATTERN ...]

A pattern such as 'PV2*' picks runs by name. They stay in FOLDER, and the same command resumes them. `make bench` and CI
leave this out.
"""

import re
import shutil
import sys
from dataclasses import replace
from fnmatch import fnmatch
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from cfd.checks import assess, compute_factors
from cfd.choices import Fineness, Turbulence
from cfd.inputs import DUST_SIZES, DustLoad, Setup, Subject
from cfd.reader import read_laden, read_run
from cfd.results import Results
from cfd.runner import run_case
from cfd.writer import write_case
from cyclones.errors import InputError
from cyclones.geometry import RATIO_NAMES, Ratios

AIR_DENSITY = 1.2
TALC_UM = 8.0


class Row(NamedTuple):
    name: str
    shape: Ratios
    diameter: float
    inlet_velocity: float
    measured_euler: float | None = None
    measured_cut_um: float | None = None
    particle_density: float = 2750


class Run(NamedTuple):
    row: Row
    mesh: Fineness = "medium"
    turbulence: Turbulence = "rsm"
    scheme: str | None = None  # for convection, in place of the case's own
    loading: float | None = None  # kg/m³
    broken: bool = False  # the dust's whole force acts at once, which the checks must refuse

    @property
    def name(self) -> str:
        dust = None if self.loading is None else f"dust{self.loading:g}"
        parts = (self.row.name, self.turbulence, self.mesh, self.scheme, dust, "broken" if self.broken else None)
        return "-".join(filter(None, parts))


# From Kharoua, Khezzar and Nemouchi (2011), tables 1 to 3, in air at 293 K.
STAIRMAND = Row("Stairmand", Ratios(0.5, 0.2, 0.5, 0.5, 1.5, 4, 0.375), 0.305, 5.05, 5.68)
STERN = Row("Stern", Ratios(0.61, 0.32, 0.56, 0.91, 1.4, 2.7, 0.4), 0.335, 16.07, 7.25)
PV1 = Row("PV1", Ratios(0.56, 0.25, 0.32, 0.56, 1.6, 3.8, 0.4), 0.3, 20, 20.3)
PV2 = Row("PV2", Ratios(0.56, 0.26, 0.32, 0.56, 1.6, 3.8, 0.4), 0.4, 18.89, 21.74)
NARROW = STAIRMAND._replace(name="Narrow", shape=replace(STAIRMAND.shape, outlet_diameter=0.4), measured_euler=None)
# Grade curves from the data set of Bregolin, Danieli and Masi, Waste 2 (2024) 240.
CURVE_50 = Row("Curve50", STAIRMAND.shape, 0.4, 11, None, 2.58, 2700)
CURVE_59 = Row("Curve59", STAIRMAND.shape, 0.29, 20, None, 1.24, 2740)

RUNS = [
    *(Run(row, scheme=scheme) for row in (CURVE_59, CURVE_50, STAIRMAND, STERN) for scheme in (None, "linearUpwind")),
    *(Run(row, "coarse", scheme=scheme) for row in (CURVE_59, PV2) for scheme in (None, "linearUpwind")),
    Run(STAIRMAND, "coarse"),
    Run(STAIRMAND, "fine"),
    Run(STAIRMAND, "coarse", "les"),
    Run(STAIRMAND, "medium", "les"),
    Run(PV1),
    Run(NARROW),
    *(Run(PV2, "coarse", loading=loading) for loading in (0, 0.01, 0.05, 0.1)),
    Run(PV2, "coarse", loading=0.1, broken=True),
]


def build_row_subject(row: Row) -> Subject:
    body = row.shape.scaled(row.diameter)
    return Subject(
        stage=1,
        diameter_m=row.diameter,
        **{f"{name}_m": getattr(body, name) for name in RATIO_NAMES},
        flow_m3_s=row.inlet_velocity * body.inlet_area,
        temperature_k=293,
        pressure_pa=101_325,
        gas_density_kg_m3=AIR_DENSITY,
        viscosity_pa_s=1.81e-5,
        particle_density_kg_m3=row.particle_density,
    )


def build_run_setup(run: Run) -> Setup:
    dust = None
    if run.loading is not None:  # a parcel needs some mass, so no dust is a trace of it
        dust = DustLoad(loading_kg_kg=max(run.loading / AIR_DENSITY, 1e-7), sizes_um=(TALC_UM,) * DUST_SIZES)
    return Setup(subject=build_row_subject(run.row), turbulence=run.turbulence, mesh=run.mesh, dust=dust)


def write_run(run: Run, folder: Path) -> None:
    def edit(name: str, pattern: str, replacement: str) -> None:
        (folder / name).write_text(re.sub(pattern, replacement, (folder / name).read_text()))

    write_case(build_run_setup(run), folder)
    if run.scheme:
        edit("system/fvSchemes", r"Gauss \w+ grad", f"Gauss {run.scheme} grad")
    if run.broken:
        edit("dust/constant/reactingCloud1Properties", r"U semiImplicit [\d.]+", "U explicit 1")
    clean = folder.with_name(run._replace(loading=None, broken=False).name)
    if (clean / "done.particles").exists():
        shutil.copytree(clean, folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns("*.json", "README.md"))


def count_minutes(*logs: Path) -> float:
    """Of CPU time. The clock starts again each time a run is resumed."""
    times = [float(time) for log in logs for time in [*re.findall(r"ExecutionTime = (\S+) s", log.read_text()), 0]]
    return sum(time for time, following in pairwise(times) if following < time) / 60


def describe_clean(row: Row, results: Results, folder: Path) -> str:
    def compare(value: float | None, measured: float | None) -> str:
        return f"{value:.3g}" + (f" ({value / measured - 1:+.0%})" if measured else "") if value else "none"

    default, finest = results.default, results.grade[0]
    assert default
    return (
        f"{results.cells:,} cells, Eu {compare(results.euler_number, row.measured_euler)}, "
        f"to the tap {compare(results.tap_euler_number, row.measured_euler)}, peak swirl {results.peak_swirl:.2f}, "
        f"cut size {compare(results.cut_size_um, row.measured_cut_um)} µm, finest caught {finest.caught:.0%}, "
        f"drift {results.health.drift:+.1%}, "
        f"{count_minutes(folder / 'log.particles', *folder.glob('log.*Foam')):.1f} CPU minutes; "
        f"default Eu {compare(default.euler_number, row.measured_euler)}, "
        f"cut size {compare(default.cut_size_um, row.measured_cut_um)} µm"
    )


def describe_laden(setup: Setup, dust: DustLoad, clean: Results, folder: Path) -> str:
    """The figures as they come out, and then what the checks make of them."""
    laden = read_laden(folder, setup, dust, clean.euler_number)
    try:
        assess(clean.model_copy(update={"laden": laden}), "checks")
        verdict = "passes"
    except InputError as error:
        verdict = error.cause
    return (
        f"Eu {laden.euler_number:.3g}, over clean {laden.euler_ratio:.3f}, {compute_factors(setup.subject, dust)}, "
        f"peak swirl {clean.find_peak_swirl(laden.section):.2f}, held {laden.held_fraction:.0%}, "
        f"largest volume fraction {laden.largest_volume_fraction}, drift {laden.health.drift:+.1%}, "
        f"scatter {laden.health.scatter:.1%}, {count_minutes(*folder.glob('log.*Foam')):.1f} CPU minutes; {verdict}"
    )


def measure(run: Run, folder: Path) -> str:
    if not folder.exists():
        write_run(run, folder)
    try:
        run_case(folder)
        setup, clean = build_run_setup(run), read_run(folder, dust=False)
        if setup.dust:
            return describe_laden(setup, setup.dust, clean, folder / "dust")
        return describe_clean(run.row, clean, folder)
    except InputError as error:
        return f"refused. {error.cause}"


def main(root: Path, patterns: list[str]) -> None:
    for run in RUNS:
        if any(fnmatch(run.name, pattern) for pattern in patterns):
            print(f"{run.name}: {measure(run, root / run.name)}", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:] or ["*"])
