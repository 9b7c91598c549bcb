"""Results carry the design's name, so a case that was edited into another cyclone, gas or dust is refused."""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from cfd import recipe
from cfd.foam import read_dictionary, read_list
from cfd.inputs import DustLoad, Setup
from cfd.mesh.polymesh import PolyMesh
from cyclones.errors import InputError

_MODELS = {"rsm": r"simulationType\s+RAS;.*RASModel\s+(SSG|LRR);", "les": r"simulationType\s+LES;"}
_NUMBER = r"(\d+\.?\d*(?:e.\d+)?)\s*;"


def check_clean_case(fields: Path, setup: Setup, mesh: PolyMesh) -> None:
    """`fields` is the run's last time. The flow is checked from the run itself."""
    _refuse(fields.parent, _list_changes(fields, setup, mesh), _list_clean_changes(fields.parent, setup))


def check_dust_case(fields: Path, setup: Setup, dust: DustLoad, mesh: PolyMesh) -> None:
    _refuse(fields.parent, _list_changes(fields, setup, mesh), _list_dust_changes(fields.parent, setup, dust))


def _refuse(folder: Path, *changes: Iterator[str]) -> None:
    if changed := next((name for names in changes for name in names), None):
        raise InputError(
            str(folder), f"Its {changed} was changed, so it is no longer the case that was written. Write it again."
        )


def _list_changes(fields: Path, setup: Setup, mesh: PolyMesh) -> Iterator[str]:
    constant = fields.parent / "constant"
    points = read_list(constant / "polyMesh" / "points", 3) / setup.subject.diameter_m
    owners, inner = read_list(constant / "polyMesh" / "owner")[:, 0], len(mesh.neighbours)
    same_points = points.shape == mesh.points.shape and np.allclose(points, mesh.points, rtol=0, atol=1e-4)
    compared = slice(inner if setup.format == 1 else None)  # format 1 has other patches
    if not same_points or not np.array_equal(owners[compared], mesh.owners[compared]):
        yield "mesh"
    if not re.search(_MODELS[setup.turbulence], read_dictionary(constant / "turbulenceProperties"), re.DOTALL):
        yield "turbulence model"
    # The pressure drop is read as the inlet's pressure.
    outlet = re.search(r"\boutlet\s*{[^}]*\bvalue\s+([^;]*);", read_dictionary(fields / "pMean"))
    if not outlet:
        raise InputError(str(fields / "pMean"), "The file is cut short, or holds no pressure at the outlet.")
    if outlet[1].split() != ["uniform", "0"]:
        yield "outlet pressure"


def _list_clean_changes(folder: Path, setup: Setup) -> Iterator[str]:
    subject, gas = setup.subject, read_dictionary(folder / "constant" / "transportProperties")
    particles = folder / "particles" / "constant"
    if not _holds(gas, "nu", subject.kinematic_viscosity):
        yield "viscosity"
    if not _holds(gas, "rhoInf", subject.gas_density_kg_m3):
        yield "gas density"
    cloud = read_dictionary(particles / "kinematicCloudProperties")
    if not _holds(cloud, "rho0", subject.particle_density_kg_m3):
        yield "particle density"
    # A particle that was never released would count as escaped.
    if not _holds(cloud, "value", *(size / 1e6 for size in recipe.particle_sizes_um(subject))):
        yield "list of particle sizes"
    if len(read_list(particles / "positions", 3)) != recipe.PARTICLES_PER_SIZE:
        yield "number of particles"


def _list_dust_changes(folder: Path, setup: Setup, dust: DustLoad) -> Iterator[str]:
    subject, gas = setup.subject, read_dictionary(folder / "constant" / "thermophysicalProperties")
    cloud = read_dictionary(folder / "constant" / "reactingCloud1Properties")
    if not _holds(gas, "mu", subject.kinematic_viscosity):
        yield "viscosity"
    if not _holds(gas, "rho", 1):
        yield "gas density"
    if not _holds(cloud, "rho0", subject.particle_density_kg_m3 / subject.gas_density_kg_m3):
        yield "particle density"
    if not _holds(cloud, "value", *(size / 1e6 for size in dust.sizes_um)):
        yield "list of dust sizes"
    if not _holds(cloud, "mu", recipe.compute_loss_per_hit(setup), 0):
        yield "wall friction"
    if not re.search(r"\bcoupled\s+(true|yes|on);", cloud):
        yield "coupling of dust and gas"


def _holds(dictionary: str, key: str, *values: float) -> bool:
    """Whether these are the numbers that the key is given, in order."""
    found = np.array(re.findall(rf"(?<![\w:]){key}\s+(?:\[[^]]*]\s*)?{_NUMBER}", dictionary), dtype=float)
    return len(found) == len(values) and np.allclose(found, values, rtol=1e-4, atol=0)
