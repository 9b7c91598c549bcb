"""From a finished case folder to its results. It needs no OpenFOAM."""

import math
import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from cfd import recipe
from cfd.checks import assess, check_health, refuse_faults
from cfd.foam import read_history, read_list
from cfd.inputs import Setup, Subject, read_setup
from cfd.mesh.layers import Mesh
from cfd.mesh.polymesh import build_poly_mesh
from cfd.results import MAX_LEVELS, Fates, Health, Level, Results, find_cut_size
from cfd.writer import build_case_mesh
from cyclones.errors import InputError

_DIVERGED = "The solution diverged."
_ABSURD = 1e5  # in inlet velocities or velocity heads
_MODELS = {"rsm": r"simulationType\s+RAS;.*RASModel\s+(SSG|LRR);", "les": r"simulationType\s+LES;"}


def read_run(folder: Path, beside: tuple[Path, ...] = ()) -> Results:
    """`beside` are runs of the same design on other meshes. Raises InputError for a run that fails its checks."""
    results = _read(folder)
    for other in beside:
        run = _read(other)
        changed = results.subject.differences(run.subject)
        if run.turbulence != results.turbulence:
            changed.append("turbulence")
        if changed:
            raise InputError("--beside", f"{other} is not the same case. It differs in {', '.join(changed)}.")
        if run.mesh in [known.mesh for known in results.meshes]:
            raise InputError("--beside", f"{other} is a second run on the {run.mesh} mesh. Name one on another mesh.")
        results = results.beside([run.mesh_run])
    return assess(results, str(folder))


def _read(folder: Path) -> Results:
    setup = read_setup(folder)
    subject, mesh = setup.subject, build_case_mesh(setup)
    fields = _find_last_time(folder, recipe.plan_run(setup).end, "the flow", folder / "done.solver")
    _check_unchanged(fields, setup, mesh)
    euler, tap_euler, health = _read_monitors(folder, setup, end=float(fields.name))
    refuse_faults(str(folder), check_health(health))
    section, grade = _read_section(fields, subject, mesh), _read_grade(folder, subject)
    results = Results(
        format=1,
        subject=subject,
        turbulence=setup.turbulence,
        mesh=setup.mesh,
        cells=mesh.cells,
        euler_number=round(euler, 4),
        tap_euler_number=round(tap_euler, 4),
        pressure_drop_pa=float(f"{euler * subject.velocity_head:.5g}"),
        cut_size_um=find_cut_size(grade),
        health=health,
        grade=grade,
        section=section,
    )
    return assess(results, str(folder))


def _find_last_time(folder: Path, end: float, what: str, marker: Path) -> Path:
    times = {float(path.name): path for path in folder.glob("[0-9]*") if re.fullmatch(r"\d+\.?\d*(e.\d+)?", path.name)}
    if max(times, default=0) < end * (1 - 1e-4):
        if marker.exists():  # Allrun would say that there is nothing left to do
            raise InputError(
                str(folder),
                f"The run has ended, but {what} at time {end:g} cannot be found. Copy the whole folder, or write the "
                "case again and leave its endTime as it is.",
            )
        raise InputError(str(folder), f"The run has not finished {what}. `cyclonedesk cfd run` starts or resumes it.")
    return times[max(times)]


def _check_unchanged(fields: Path, setup: Setup, mesh: Mesh) -> None:
    """The results will carry the design's name, so the case must still be that design. The flow is checked later."""
    folder, subject = fields.parent, setup.subject
    written, there = build_poly_mesh(mesh), folder / "constant" / "polyMesh"
    points, owners = read_list(there / "points", 3) / subject.diameter_m, read_list(there / "owner")[:, 0]
    same_points = points.shape == written.points.shape and np.allclose(points, written.points, rtol=0, atol=1e-4)
    changed = [] if same_points and np.array_equal(owners, written.owners) else ["mesh"]
    for name, file, key, value in (
        ("viscosity", "constant/transportProperties", "nu", subject.kinematic_viscosity),
        ("gas density", "constant/transportProperties", "rhoInf", subject.gas_density_kg_m3),
        ("particle density", "particles/constant/kinematicCloudProperties", "rho0", subject.particle_density_kg_m3),
    ):
        found = re.findall(rf"(?m)^\s*{key}\s[^;]*?(\d+\.?\d*(?:e.\d+)?)\s*;", _read_dictionary(folder / file))
        if not found or not math.isclose(float(found[-1]), value, rel_tol=1e-4):
            changed.append(name)
    if not re.search(
        _MODELS[setup.turbulence], _read_dictionary(folder / "constant" / "turbulenceProperties"), re.DOTALL
    ):
        changed.append("turbulence model")
    # A particle that was never released would count as escaped.
    if len(read_list(folder / "particles" / "constant" / "positions", 3)) != recipe.PARTICLES_PER_SIZE:
        changed.append("number of particles")
    # The pressure drop is read as the inlet's pressure.
    outlet = re.search(r"\boutlet\s*{[^}]*\bvalue\s+([^;]*);", _read_dictionary(fields / "pMean"))
    if not outlet:
        raise InputError(str(fields / "pMean"), "The file is cut short, or holds no pressure at the outlet.")
    if outlet[1].split() != ["uniform", "0"]:
        changed.append("outlet pressure")
    if changed:
        raise InputError(
            str(folder), f"Its {changed[0]} was changed, so it is no longer the case that was written. Write it again."
        )


def _read_dictionary(path: Path) -> str:
    return re.sub(r"//[^\n]*|/\*.*?\*/", "", path.read_text("latin-1"), flags=re.DOTALL)


def _read_monitors(folder: Path, setup: Setup, end: float) -> tuple[float, float, Health]:
    """The Euler numbers to the outlet and to the tap, and the run's health."""
    subject, start = setup.subject, recipe.plan_run(setup).mean_from
    times, head = np.linspace(start, end, 400), subject.inlet_velocity**2 / 2

    def read_averaged(name: str, scale: float) -> NDArray[np.float64]:
        history = read_history(folder / "postProcessing" / name)
        history = history[history[:, 0] >= start]
        if len(history) < 20 or np.diff([start, *history[:, 0], end]).max() > end / 50:
            raise InputError(
                str(folder), f"postProcessing/{name} is missing or cut short, so the run cannot be checked."
            )
        if not (np.abs(history[:, 1]) < _ABSURD * scale).all():
            refuse_faults(str(folder), [_DIVERGED])
        return np.interp(times, *history.T) / scale  # LES steps are uneven

    euler, tap = read_averaged("inletPressure", head), read_averaged("tapPressure", head)
    inflow, outflow = -read_averaged("inletFlow", subject.flow_m3_s), read_averaged("outletFlow", subject.flow_m3_s)
    if (mean := float(euler.mean())) < 0.01:
        refuse_faults(str(folder), ["The pressure does not fall from the inlet to the outlet."])
    first, second = np.split(euler, 2)
    health = Health(
        flow_imbalance=round(float(max(abs(flow.mean() - 1) for flow in (inflow, outflow))), 6),
        drift=round(float(second.mean() - first.mean()) / mean, 5),
        scatter=round(float(euler.std()) / mean, 5),
    )
    return mean, mean - float(tap.mean()), health


def _read_section(fields: Path, subject: Subject, mesh: Mesh) -> tuple[Level, ...]:
    velocity, pressure = read_list(fields / "UMean", 3), read_list(fields / "pMean")[:, 0]
    if {len(velocity), len(pressure)} != {mesh.cells}:
        raise InputError(str(fields), "The mean fields are not from this mesh.")
    speed = subject.inlet_velocity
    if not ((np.abs(velocity) < _ABSURD * speed).all() and (np.abs(pressure) < _ABSURD * speed**2 / 2).all()):
        refuse_faults(str(fields.parent), [_DIVERGED])
    (x, y, _), (u, v, w) = mesh.centres.T, velocity.T / speed
    radius = np.hypot(x, y)
    values = np.column_stack([radius, (u * y - v * x) / radius, w, 2 * pressure / speed**2])
    layers, levels = len(mesh.numbers), []
    for layer in np.linspace(0, layers - 1, min(layers, MAX_LEVELS)).round().astype(int):
        rings = (mesh.numbers[layer, mesh.plan.rings == ring] for ring in range(mesh.plan.rings.max() + 1))
        means = np.array([values[cells].mean(axis=0) for cells in rings if cells[0] >= 0])
        radii, (swirl, axial, static) = means[:, 0].round(6).tolist(), map(tuple, means[:, 1:].T.round(3).tolist())
        depth = round(float(mesh.layer_depths[layer]), 4)
        levels.append(Level(depth=depth, radii=tuple(radii), swirl=swirl, axial=axial, pressure=static))
    return tuple(levels)


def _read_grade(folder: Path, subject: Subject) -> tuple[Fates, ...]:
    """A particle that escapes is deleted, and one that is caught stays but is no longer active."""
    end = recipe.tracking_time(subject)
    cloud = _find_last_time(folder / "particles", end, "the particles", folder / "done.particles") / "lagrangian"
    diameters, active = (read_list(cloud / "kinematicCloud" / name)[:, 0] for name in ("d", "active"))
    sizes, count = recipe.particle_sizes_um(subject), recipe.PARTICLES_PER_SIZE
    of_size = np.isclose(diameters, np.array(sizes)[:, None] / 1e6, rtol=1e-3, atol=0)
    if len(active) != len(diameters) or of_size.sum() != len(diameters) or of_size.sum(axis=1).max() > count:
        raise InputError(str(cloud), "These are not the particles that the case was written with.")
    left, flying = of_size.sum(axis=1).tolist(), (of_size & (active != 0)).sum(axis=1).tolist()
    return tuple(
        Fates(
            size_um=size,
            caught=round((kept - airborne) / count, 4),
            escaped=round(1 - kept / count, 4),
            airborne=round(airborne / count, 4),
        )
        for size, kept, airborne in zip(sizes, left, flying, strict=True)
    )
