"""An OpenFOAM case: the templates in `dictionaries`, filled with numbers, and the mesh."""

import io
import re
from collections.abc import Sequence
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import numpy as np
from numpy.typing import NDArray

from cfd import recipe
from cfd.choices import CORE_SIDES, TURBULENCE_NAMES
from cfd.foam import format_list, format_vectors
from cfd.inputs import FOLDER_FORMAT, SETUP_FILE, Setup, Subject
from cfd.mesh.layers import Mesh, build_mesh
from cfd.mesh.plan import Region
from cfd.mesh.polymesh import build_poly_mesh
from cyclones.errors import InputError

TEMPLATES = Path(__file__).with_name("dictionaries")
INLET_TURBULENCE = 0.05
INJECTION = "size%d { $atInlet; sizeDistribution { type fixedValue; fixedValueDistribution { value %g; } } }"


def build_case_mesh(setup: Setup) -> Mesh:
    return build_mesh(setup.subject.shape, CORE_SIDES[setup.mesh])


def render_case(setup: Setup) -> dict[str, str]:
    """Each file's path in the case, and its text."""
    setup = setup.model_copy(update={"format": FOLDER_FORMAT})
    mesh = build_case_mesh(setup)
    parts = ["common", setup.turbulence, "dust"] if setup.dust else ["common", setup.turbulence]
    values = {
        key: value if isinstance(value, str) else f"{value:.9g}" for key, value in _compute_values(setup, mesh).items()
    }
    files = {
        path.relative_to(folder).as_posix(): re.sub(r"{{ (\w+) }}", lambda slot: values[slot[1]], path.read_text())
        for folder in (TEMPLATES / part for part in parts)
        for path in sorted(folder.rglob("*"))
        if path.is_file()
    }
    for name, text in build_poly_mesh(mesh).files(setup.subject.diameter_m).items():
        files[f"constant/polyMesh/{name}"] = text
    return files | {"cyclone.foam": "", SETUP_FILE: setup.model_dump_json(indent=1) + "\n"}


def write_case(setup: Setup, folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError("--output", f"{folder} is already in use. Name a new or empty folder.")
    for name, text in render_case(setup).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, newline="\n")
    (folder / "Allrun").chmod(0o755)


def zip_case(setup: Setup) -> bytes:
    # The folder has no spaces in its name, since OpenFOAM cannot run in one that does.
    folder, buffer = f"cyclone-stage{setup.subject.stage}-{'-'.join(setup.tags)}", io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for name, text in render_case(setup).items():
            member = ZipInfo(f"{folder}/{name}")
            member.external_attr = (0o100755 if name == "Allrun" else 0o100644) << 16
            archive.writestr(member, text, ZIP_DEFLATED, compresslevel=3)
    return buffer.getvalue()


def _compute_values(setup: Setup, mesh: Mesh) -> dict[str, float | str]:
    subject, plan = setup.subject, recipe.plan_run(setup)
    height, width = subject.inlet_height_m, subject.inlet_width_m
    normal_stress = (INLET_TURBULENCE * subject.inlet_velocity) ** 2
    mixing_length = 0.07 * 2 * height * width / (height + width)
    return {
        "stage": subject.stage,
        "diameter": subject.diameter_m,
        "flow": subject.flow_m3_s,
        "inlet_velocity": subject.inlet_velocity,
        "gas_density": subject.gas_density_kg_m3,
        "viscosity": subject.viscosity_pa_s,
        "kinematic_viscosity": subject.kinematic_viscosity,
        "particle_density": subject.particle_density_kg_m3,
        "model_name": TURBULENCE_NAMES[setup.turbulence],
        "mesh": setup.mesh,
        "cells": mesh.cells,
        "solver": plan.solver,
        "end_time": plan.end,
        "samples": plan.samples,
        "write_interval": plan.interval,
        "first_step": 1e-3 * recipe.time_unit(subject),
        "turbulence_relaxation": recipe.TURBULENCE_RELAXATION[setup.mesh],
        "normal_stress": normal_stress,
        "dissipation": 0.09**0.75 * (1.5 * normal_stress) ** 1.5 / mixing_length,
        "first_velocities": format_list(format_vectors(_build_vortex(subject, mesh), digits=4)),
        "tracking_time": recipe.tracking_time(setup),
        "tracking_step": recipe.tracking_time(setup) / recipe.TRACKING_SPAN,
        "tracking_steps": recipe.TRACKING_SPAN,
        "positions": format_list(format_vectors(_place_particles(subject, mesh))),
        "injections": _format_injections(recipe.particle_sizes_um(subject)),
        "dispersion": "stochasticDispersionRAS" if setup.turbulence == "rsm" else "none",
        **_compute_dust_values(setup),
    }


def _compute_dust_values(setup: Setup) -> dict[str, float | str]:
    subject, dust, plan = setup.subject, setup.dust, recipe.plan_dust_run(setup)
    if dust is None:
        return {"dust": "none", "dust_samples": plan.samples}
    return {
        "dust": f"{dust.loading_kg_kg:.3g} kg per kg of gas, in a second run in the folder `dust`",
        "dust_end_time": plan.end,
        "dust_samples": plan.samples,
        "dust_write_interval": plan.interval,
        "dust_tracking_interval": recipe.DUST_TRACKING_INTERVAL,
        "dust_tracking_time": recipe.DUST_TRACKING_SPAN * recipe.time_unit(subject),
        "dust_flow": dust.loading_kg_kg * subject.flow_m3_s / len(dust.sizes_um),
        "dust_injections": _format_injections(dust.sizes_um),
        "density_ratio": subject.particle_density_kg_m3 / subject.gas_density_kg_m3,
        "parcels": recipe.PARCELS_PER_SIZE,
        "speed_limit": 6 * subject.inlet_velocity,
        "friction": recipe.WALL_FRICTION,
        "loss_per_hit": recipe.compute_loss_per_hit(setup),
    }


def _format_injections(sizes_um: Sequence[float]) -> str:
    return "\n        ".join(INJECTION % (at, size / 1e6) for at, size in enumerate(sizes_um, 1))


def _build_vortex(subject: Subject, mesh: Mesh) -> NDArray[np.float64]:
    x, y, z = mesh.centres.T
    shape, radius = subject.shape, np.hypot(x, y)
    core = 0.4 * shape.outlet_diameter
    turning = 0.3 / np.maximum(radius, core) ** 2
    in_pipe = (mesh.regions == Region.BORE) & (-z < shape.vortex_finder_length)
    rising = in_pipe * shape.inlet_height * shape.inlet_width / (np.pi / 4 * shape.outlet_diameter**2)
    velocities = np.column_stack([turning * y, -turning * x, rising])
    velocities[mesh.regions == Region.DUCT] = (1, 0, 0)
    return velocities * subject.inlet_velocity


def _place_particles(subject: Subject, mesh: Mesh) -> NDArray[np.float64]:
    shape, (inlet_face, outer_wall) = subject.shape, (mesh.plan.points[:, 0].min(), mesh.plan.points[:, 1].max())
    # Slightly off the middles, so that no particle starts exactly on a face between two cells.
    across, down = np.meshgrid(*((np.arange(count) + 0.503) / count for count in recipe.PARTICLE_GRID))
    y, z = outer_wall - shape.inlet_width * across.ravel(), -shape.inlet_height * down.ravel()
    return np.column_stack([np.full(y.shape, inlet_face + 0.02), y, z]) * subject.diameter_m
