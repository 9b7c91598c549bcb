"""An OpenFOAM case: the templates in `dictionaries`, filled with numbers, and the mesh."""

import io
import re
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import numpy as np
from numpy.typing import NDArray

from cfd import recipe
from cfd.choices import CORE_SIDES, TURBULENCE_NAMES
from cfd.foam import format_list, format_vectors
from cfd.inputs import SETUP_FILE, Setup, Subject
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
    mesh = build_case_mesh(setup)
    values = {
        key: value if isinstance(value, str) else f"{value:.9g}" for key, value in _compute_values(setup, mesh).items()
    }
    files = {
        path.relative_to(folder).as_posix(): re.sub(r"{{ (\w+) }}", lambda slot: values[slot[1]], path.read_text())
        for folder in (TEMPLATES / "common", TEMPLATES / setup.turbulence)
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
    folder, buffer = f"cyclone-stage{setup.subject.stage}-{setup.turbulence}-{setup.mesh}", io.BytesIO()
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
    injections = (INJECTION % (at, size / 1e6) for at, size in enumerate(recipe.particle_sizes_um(subject), 1))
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
        "mean_from": plan.mean_from,
        "write_interval": plan.end / recipe.CHECKPOINTS,
        "first_step": 1e-3 * recipe.time_unit(subject),
        "turbulence_relaxation": recipe.TURBULENCE_RELAXATION[setup.mesh],
        "normal_stress": normal_stress,
        "dissipation": 0.09**0.75 * (1.5 * normal_stress) ** 1.5 / mixing_length,
        "first_velocities": format_list(format_vectors(_build_vortex(subject, mesh), digits=4)),
        "tracking_time": recipe.tracking_time(subject),
        "tracking_step": recipe.tracking_time(subject) / recipe.TRACKING_STEPS,
        "tracking_steps": recipe.TRACKING_STEPS,
        "positions": format_list(format_vectors(_place_particles(subject, mesh))),
        "injections": "\n        ".join(injections),
    }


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
