"""From a finished case folder to its results. It needs no OpenFOAM."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cfd import recipe
from cfd.changes import check_clean_case, check_dust_case
from cfd.checks import DIVERGED, READ_CLEAN, assess, check_health, refuse_faults
from cfd.foam import list_times, read_list
from cfd.history import ABSURD, read_means
from cfd.inputs import DustLoad, Setup, Subject, read_setup
from cfd.logs import read_trackings
from cfd.mesh.layers import Mesh
from cfd.mesh.polymesh import build_poly_mesh
from cfd.results import MAX_LEVELS, Fates, Laden, LadenLevel, Level, Results, find_cut_size
from cfd.writer import build_case_mesh
from cyclones.errors import InputError


def read_run(folder: Path, beside: tuple[Path, ...] = (), *, dust: bool = True) -> Results:
    """`beside` are runs of the same design on other meshes. Raises InputError for a run that fails its checks.

    Without `dust`, it reads only the clean run of a case that has both.
    """
    results = _read(folder, dust)
    for other in beside:
        run = _read(other, dust=False)
        changed = results.subject.differences(run.subject)
        if run.turbulence != results.turbulence:
            changed.append("turbulence")
        if run.method != results.method:
            changed.append("the release that wrote it")
        if changed:
            raise InputError("--beside", f"{other} is not the same case. It differs in {', '.join(changed)}.")
        if run.mesh in [known.mesh for known in results.meshes]:
            raise InputError("--beside", f"{other} is a second run on the {run.mesh} mesh. Name one on another mesh.")
        results = results.beside([run.mesh_run])
    return assess(results, str(folder))


def _read(folder: Path, dust: bool) -> Results:
    setup = read_setup(folder)
    subject, plan, mesh = setup.subject, recipe.plan_run(setup), build_case_mesh(setup)
    fields, faces = _find_last_time(folder, plan.end, "the flow", folder / "done.solver"), build_poly_mesh(mesh)
    tracked = _find_last_time(
        folder / "particles", recipe.tracking_time(setup), "the particles", folder / "done.particles"
    )
    check_clean_case(fields, setup, faces)
    euler, tap_euler, health = read_means(fields, setup, plan, faces)
    refuse_faults(str(folder), check_health(health))
    grade = _read_grade(tracked / "lagrangian", subject)
    results = Results(
        format=1,
        method=setup.format,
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
        section=tuple(Level(**level) for level in _average_rings(mesh, _read_flow(fields, subject, mesh))),
    )
    results = assess(results, str(folder))
    if dust and setup.dust:
        try:
            laden = read_laden(folder / "dust", setup, setup.dust, results.euler_number)
        except InputError as error:
            raise type(error)(error.field, f"{error.cause} {READ_CLEAN}") from None
        return results.model_copy(update={"laden": laden})
    return results


def read_laden(folder: Path, setup: Setup, dust: DustLoad, clean_euler: float) -> Laden:
    """The run with dust as it came out. `assess` applies the limits."""
    subject, plan, mesh = setup.subject, recipe.plan_dust_run(setup), build_case_mesh(setup)
    fields = _find_last_time(folder, plan.end, "the flow with dust", folder / "done.average")
    faces = build_poly_mesh(mesh)
    check_dust_case(fields, setup, dust, faces)
    euler, _, health = read_means(fields, setup, plan, faces)
    mean, last = (_read_cells(fields / f"reactingCloud1Theta{kind}", mesh, 1, 1)[:, 0] for kind in ("Mean", ""))
    at_inlet = dust.compute_volume_fraction(subject)
    if mean.max() > 1e5 * at_inlet or max(mean.max(), last.max()) > 1:
        refuse_faults(str(folder), [DIVERGED])
    columns = _read_flow(fields, subject, mesh) | {"concentration": mean / at_inlet}
    return Laden(
        dust=dust,
        euler_number=round(euler, 4),
        euler_ratio=round(euler / clean_euler, 4),
        pressure_drop_pa=float(f"{euler * subject.velocity_head:.5g}"),
        held_fraction=_read_held_fraction(folder, plan, dust.loading_kg_kg * subject.flow_m3_s),
        largest_volume_fraction=float(f"{max(mean.max(), last.max()):.3g}"),
        health=health,
        section=tuple(LadenLevel(**level) for level in _average_rings(mesh, columns)),
    )


def _read_held_fraction(folder: Path, plan: recipe.Schedule, dust_flow: float) -> float:
    log = folder / f"log.{plan.solver}"
    trackings = [tracking for time, tracking in read_trackings(log).items() if time > plan.mean_from]
    if len(trackings) < plan.samples:
        raise InputError(str(log), "It is cut short, so the dust cannot be checked.")
    injected, left, held = np.array(trackings).T / dust_flow
    if not np.allclose([injected, left + held], 1, rtol=0, atol=0.005):
        refuse_faults(str(folder), ["Dust balance: the dust that enters, or that leaves and stays, is not the case's."])
    return min(round(float(held.mean()), 4), 1.0)


def _find_last_time(folder: Path, end: float, what: str, marker: Path) -> Path:
    times = list_times(folder)
    if max(times, default=0) < end * (1 - 1e-4):
        if marker.exists():  # Allrun would say that there is nothing left to do
            raise InputError(
                str(folder),
                f"The run has ended, but {what} at time {end:g} cannot be found. Copy the whole folder, or write the "
                "case again and leave its endTime as it is.",
            )
        raise InputError(str(folder), f"The run has not finished {what}. `cyclonedesk cfd run` starts or resumes it.")
    return times[max(times)]


def _read_cells(path: Path, mesh: Mesh, width: int, scale: float) -> NDArray[np.float64]:
    values = read_list(path, width) / scale
    if len(values) != mesh.cells:
        raise InputError(str(path), "The field is not from this mesh.")
    if not (np.abs(values) < ABSURD).all():
        refuse_faults(str(path.parents[1]), [DIVERGED])
    return values


def _read_flow(fields: Path, subject: Subject, mesh: Mesh) -> dict[str, NDArray[np.float64]]:
    """The mean flow in each cell, by the names of a `Level`."""
    (x, y, _), speed = mesh.centres.T, subject.inlet_velocity
    u, v, w = _read_cells(fields / "UMean", mesh, 3, speed).T
    pressure = _read_cells(fields / "pMean", mesh, 1, speed**2 / 2)[:, 0]
    radii = np.hypot(x, y)
    return {"radii": radii, "swirl": (u * y - v * x) / radii, "axial": w, "pressure": pressure}


def _average_rings(mesh: Mesh, columns: dict[str, NDArray[np.float64]]) -> Iterator[dict[str, Any]]:
    layers = len(mesh.numbers)
    for layer in np.linspace(0, layers - 1, min(layers, MAX_LEVELS)).round().astype(int):
        rings = [mesh.numbers[layer, mesh.plan.rings == ring] for ring in range(mesh.plan.rings.max() + 1)]
        level: dict[str, Any] = {"depth": round(float(mesh.layer_depths[layer]), 4)}
        for name, values in columns.items():
            means = np.array([values[cells].mean() for cells in rings if cells[0] >= 0])
            level[name] = tuple(means.round(6 if name == "radii" else 3).tolist())
        yield level


def _read_grade(cloud: Path, subject: Subject) -> tuple[Fates, ...]:
    """A particle that escapes is deleted, and one that is caught stays but is no longer active."""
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
