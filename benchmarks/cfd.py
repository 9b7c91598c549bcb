"""The flow simulation against measured Euler numbers. It needs OpenFOAM and about a quarter of an hour.

    python -m benchmarks.cfd FOLDER

The runs stay in FOLDER, and the same command resumes them. `make bench` and CI leave this out.
"""

import re
import sys
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from cfd.choices import CORE_SIDES, DEFAULT_MESH, Fineness, Turbulence
from cfd.inputs import Setup, Subject
from cfd.reader import read_run
from cfd.results import Results
from cfd.runner import run_case
from cfd.writer import write_case
from cyclones.errors import InputError
from cyclones.geometry import RATIO_NAMES, Ratios


class Row(NamedTuple):
    name: str
    shape: Ratios
    diameter: float
    inlet_velocity: float
    measured_euler: float | None


# From Kharoua, Khezzar and Nemouchi (2011), tables 1 to 3, in air at 293 K.
STAIRMAND = Row("Stairmand", Ratios(0.5, 0.2, 0.5, 0.5, 1.5, 4, 0.375), 0.305, 5.05, 5.68)
STERN = Row("Stern", Ratios(0.61, 0.32, 0.56, 0.91, 1.4, 2.7, 0.4), 0.335, 16.07, 7.25)
PV1 = Row("PV1", Ratios(0.56, 0.25, 0.32, 0.56, 1.6, 3.8, 0.4), 0.3, 20, 20.3)
NARROW = STAIRMAND._replace(name="Narrow", shape=replace(STAIRMAND.shape, outlet_diameter=0.4), measured_euler=None)

RUNS: list[tuple[Row, Turbulence, Fineness]] = [
    *((row, "rsm", DEFAULT_MESH) for row in (STAIRMAND, PV1, STERN, NARROW)),
    *((STAIRMAND, "rsm", mesh) for mesh in CORE_SIDES if mesh != DEFAULT_MESH),
    (STAIRMAND, "les", "coarse"),
    (STAIRMAND, "les", "medium"),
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
        gas_density_kg_m3=1.2,
        viscosity_pa_s=1.81e-5,
        particle_density_kg_m3=2750,
    )


def cpu_seconds(log: Path) -> float:
    """The clock starts again each time a run is resumed."""
    times = [float(time) for time in re.findall(r"ExecutionTime = (\S+) s", log.read_text())]
    return sum(time for time, following in pairwise([*times, 0.0]) if following < time)


def line(row: Row, results: Results, folder: Path) -> str:
    def against(euler: float) -> str:
        return f"{euler:.3g}" + (f" ({euler / row.measured_euler - 1:+.0%})" if row.measured_euler else "")

    seconds = sum(map(cpu_seconds, [folder / "log.particles", *folder.glob("log.*Foam")]))
    default = results.default
    return (
        f"{results.cells:,} cells, Eu {against(results.euler_number)}, to the tap {against(results.tap_euler_number)}, "
        f"peak swirl {results.peak_swirl:.2f}, cut size {results.cut_size_um} µm, drift {results.health.drift:+.1%}, "
        f"finest caught {results.grade[0].caught:.0%}, {seconds / 60:.1f} CPU minutes"
        + (f"; default Eu {against(default.euler_number)}, cut size {default.cut_size_um:.2f} µm" if default else "")
    )


def main(root: Path) -> None:
    for row, turbulence, mesh in RUNS:
        folder = root / f"{row.name}-{turbulence}-{mesh}"
        if not folder.exists():
            write_case(Setup(format=1, subject=build_row_subject(row), turbulence=turbulence, mesh=mesh), folder)
        try:
            run_case(folder)
            print(f"{folder.name}: {line(row, read_run(folder), folder)}", flush=True)
        except InputError as error:
            print(error, flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
