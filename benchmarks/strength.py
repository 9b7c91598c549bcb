"""`python -m benchmarks.strength [--fine]` sets the strength screen beside finite elements. It needs CalculiX's `ccx`.

A roof is an axisymmetric solid on its barrel, under the suction that the screen allows it. Its stress is linear, as the
formula's is, and its deflection is large. Barrel and cone are perfect shells whose ends stay round and may warp.
It fails if the screen is unsafe by more than `TOLERANCE`. `--fine` has half as many elements again, each way.
"""

import re
import shutil
import subprocess
import sys
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from cyclones.strength import formulas

MODULUS, STRESS, TOLERANCE = 200e9, 154e6, 1.15


class Body(NamedTuple):
    name: str
    diameter: float
    plate: float
    hole: float  # this and the rest are in diameters
    barrel: float
    cone: float
    outlet: float
    pipe_inside: bool = True  # a hopper's neck stops at the lid


BODIES = (
    Body("Stairmand HE", 2.5, 0.006, 0.5, 1.5, 2.5, 0.375),
    Body("Lorenz 2", 2.5, 0.006, 0.233, 0.693, 1.887, 0.333),
    Body("Lorenz 2", 0.3, 0.004, 0.233, 0.693, 1.887, 0.333),
    Body("Swift HT", 2.5, 0.006, 0.75, 1.7, 2.0, 0.4),
    Body("1D3D", 1.2, 0.004, 0.5, 1.0, 3.0, 0.25),
    Body("Barrel as weak as its 6° cone", 0.4, 0.004, 0.6, 2.03, 2.85, 0.4),
    Body("Hopper", 2.0, 0.005, 0.1, 1.35, 1.236, 0.1, pipe_inside=False),
    Body("Hopper", 0.7, 0.004, 0.65, 0.9, 0.785, 0.429, pipe_inside=False),
)


def solve(model: list[str], step: list[str]) -> str:
    """What CalculiX prints for one step on the elements of the set BODY."""
    material = ["*MATERIAL,NAME=STEEL", "*ELASTIC", f"{MODULUS:g},0.3"]
    with TemporaryDirectory() as folder:
        Path(folder, "job.inp").write_text("\n".join([*material, *model, *step, "*END STEP", ""]))
        run = subprocess.run(["ccx", "job"], cwd=folder, capture_output=True, text=True, check=False)
        if run.returncode or "*ERROR" in run.stdout:
            raise RuntimeError(run.stdout[-2000:])
        return Path(folder, "job.dat").read_text()


def read_rows(printed: str) -> np.ndarray:
    return np.array([line.split() for line in printed.splitlines() if re.match(r" +\d+ +[-\d]", line)], dtype=float)


def mesh(points: np.ndarray, cells: list[tuple[int, int]], kind: str) -> tuple[list[str], np.ndarray]:
    """Eight-node elements on a grid of points that has the mid-sides too, and each point's node. Columns wrap round."""
    nodes: np.ndarray = 1 + np.arange(points[..., 0].size).reshape(points.shape[:2])
    order = ((0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1))
    elements = [[nodes[2 * i + di, (2 * j + dj) % nodes.shape[1]] for di, dj in order] for i, j in cells]
    lines = ["*NODE,NSET=NODES"]
    lines += [f"{n}," + ",".join(f"{x:.10e}" for x in points.reshape(-1, 3)[n - 1]) for n in np.unique(elements)]
    lines.append(f"*ELEMENT,TYPE={kind},ELSET=BODY")
    return lines + [",".join(map(str, [n, *one])) for n, one in enumerate(elements, 1)], nodes


def grade(start: float, end: float, count: int, shortest: float = 0.0) -> np.ndarray:
    """Element edges that crowd towards both ends, where plate bends. Slivers would keep the solver from converging."""
    even, share = np.linspace(0, 1, count + 1), min(shortest * count / (end - start), 1)
    return start + (end - start) * (share * even + (1 - share) * (1 - np.cos(np.pi * even)) / 2)


def add_midsides(edges: np.ndarray) -> np.ndarray:
    return np.interp(np.arange(2 * len(edges) - 1) / 2, np.arange(len(edges)), edges)


def load_roof(body: Body, suction: float, count: int) -> tuple[float, float]:
    """The greatest direct stress at a face of the plate, and the greatest deflection."""
    t, radius = body.plate, body.diameter / 2
    hole, length = body.hole * radius, 6 * np.sqrt(radius * t)  # bending has died away by then
    r = np.r_[hole - t / 2, grade(hole + t / 2, radius - t / 2, count, t / 4), radius + t / 2]
    z = np.r_[grade(-length, -t / 2, count, t / 4), grade(t / 2, length, count, t / 4)]
    roof = [(i, count) for i in range(count + 2)]
    barrel = [(count + 1, j) for j in range(count)]
    stub = [(0, j) for j in range(count + 1, 2 * count + 1)]
    finder = [(0, j) for j in range(count) if body.pipe_inside]
    cells = roof + barrel + stub + finder
    points = np.stack(np.broadcast_arrays(add_midsides(r)[:, None], add_midsides(z), 0.0), axis=-1)
    model, nodes = mesh(points, cells, "CAX8R")
    model += ["*SOLID SECTION,ELSET=BODY,MATERIAL=STEEL", "*BOUNDARY", f"{nodes[-2, 0]},2,2"]
    wetted = [(cell, 1) for cell in roof[1:-1]] + [(cell, 4) for cell in [*barrel, roof[0], *stub, *finder]]
    wetted += [(cell, 2) for cell in finder] + [((finder or roof)[0], 1)]
    loads = ["*DLOAD", *(f"{cells.index(cell) + 1},P{face},{-suction:g}" for cell, face in wetted)]
    loads.append(f"{cells.index(stub[-1]) + 1},P3,{suction * r[0] ** 2 / (r[1] ** 2 - r[0] ** 2):g}")  # the thrust

    rows = read_rows(solve(model, ["*STEP", "*STATIC", *loads, "*EL PRINT,ELSET=BODY", "S"]))
    gauss = rows[:, 2:5].reshape(len(cells), 2, 2, 2, 3).mean(axis=1)
    outwards = (1 + np.sqrt(3) * np.array([[1, -1], [-1, 1]])) / 2  # from two Gauss points to the element's sides
    sides = np.stack([outwards @ gauss.mean(axis=axis) for axis in (1, 2)], axis=1)
    stress = np.abs(np.delete(sides, [0, count + 1], axis=0)).max()  # the two joints are not plate

    step = ["*STEP,NLGEOM", "*STATIC", "0.1,1", *loads, "*NODE PRINT,NSET=NODES,FREQUENCY=999", "U"]
    moved = {int(row[0]): row[2] for row in read_rows(solve(model, step))}
    on_roof = [moved[node] for node in nodes[:, 2 * count]]
    return float(stress), float(on_roof[-1] - min(on_roof))


def buckle(body: Body, count: int) -> float:
    """The suction at which barrel and cone buckle, with the thrust of roof and dust flange."""
    along, around = count // 3, 2 * count
    depth = add_midsides(np.r_[grade(0, body.barrel, along), body.barrel + grade(0, body.cone, along)[1:]])
    radii = np.interp(depth, [body.barrel, body.barrel + body.cone], [0.5, body.outlet / 2]) * body.diameter
    angles = np.arange(2 * around) * np.pi / around
    x, y = np.outer(radii, np.cos(angles)), np.outer(radii, np.sin(angles))
    points = np.stack(np.broadcast_arrays(x, y, -body.diameter * depth[:, None]), axis=-1)
    model, nodes = mesh(points, list(product(range(2 * along), range(around))), "S8R")
    model += ["*SHELL SECTION,ELSET=BODY,MATERIAL=STEEL", f"{body.plate:g}", "*BOUNDARY", f"{nodes[0, 0]},3,3"]
    model += [f"{node},1,2" for node in nodes[[0, -1]].flat]
    unit = 1000.0  # Pa; the solver finds the factors nearest to 1, so this must be under the lowest
    step = ["*STEP", "*BUCKLE", "2,1e-4", "*DLOAD", f"BODY,P,{-unit}", "*CLOAD"]
    for end, sign in ((0, -1), (-1, 1)):
        shares = np.resize([1 / 3, 2 / 3], 2 * around) / around
        forces = sign * unit * np.pi * radii[end] ** 2 * shares
        step += [f"{node},3,{force:.8g}" for node, force in zip(nodes[end], forces, strict=True)]
    factors = read_rows(solve(model, step))[:, 1]
    return float(unit * factors[factors > 0].min())


def compare(body: Body, count: int) -> float:
    """Prints a row, and returns the factor by which the screen is unsafe at worst."""
    d, t = body.diameter, body.plate
    roof = d, body.hole * d, t
    by_stress = float(formulas.roof_by_stress(*roof, STRESS))
    rated = min(by_stress, float(formulas.roof_by_deflection(*roof, MODULUS)))
    stress = 2 * STRESS * rated / by_stress
    sag = brentq(lambda w: formulas.roof_by_deflection(*roof, MODULUS, w) - rated, 0, d)
    length = formulas.buckling_length(d, body.barrel * d, body.cone * d, body.outlet * d)
    collapse = float(formulas.buckling_pressure(d, length, t, MODULUS))
    (fe_stress, fe_sag), fe_collapse = load_roof(body, rated, count), buckle(body, count)
    print(
        f"| {body.name} | {d * 1e3:g}, {t * 1e3:g} | {body.hole:g} | {rated / 1e3:.3g} "
        f"| {stress / 1e6:.0f} / {fe_stress / 1e6:.0f} | {sag * 1e3:.3g} / {fe_sag * 1e3:.3g} "
        f"| {collapse / 1e3:.0f} / {fe_collapse / 1e3:.0f} |",
        flush=True,
    )
    return max(fe_stress / (2 * STRESS), fe_sag / (d / 100), collapse / fe_collapse)


def main(arguments: list[str]) -> int:
    if arguments not in ([], ["--fine"]) or not shutil.which("ccx"):
        print(__doc__, file=sys.stderr)
        return 2
    print("Screen / finite elements\n| Shape | D, t (mm) | Hole/D | Rated (kPa) | σ (MPa) | w (mm) | Buckling (kPa) |")
    worst = max(compare(body, 36 if arguments else 24) for body in BODIES)
    print(f"At worst, the finite elements reach {worst:.2f} of the screen's limit.")
    return 1 if worst > TOLERANCE else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
