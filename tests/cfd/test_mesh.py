import re
from math import pi

import numpy as np
import pytest

from cfd.choices import CORE_SIDES
from cfd.mesh.layers import build_mesh
from cfd.mesh.polymesh import build_poly_mesh
from cfd.writer import write_case
from cyclones.geometry import RATIO_NAMES, Ratios
from tests.cfd.openfoam import foam
from tests.cfd.samples import CATALOG, STAIRMAND, make_setup, make_subject

SHAPES = {key: tuple(row[name] for name in RATIO_NAMES) for key, row in CATALOG.items()}
AWKWARD = {
    "lip above the inlet's floor": (0.6, 0.2, 0.5, 0.2, 1.5, 4, 0.375),
    "lip a hair below the inlet's floor": (0.5, 0.2, 0.5, 0.5001, 1.5, 4, 0.375),
    "inlet as tall as the barrel, and no taper": (1, 0.05, 0.3, 1, 1, 3, 1),
    "lip close to the cone": (0.4, 0.2, 0.5, 1.6, 0.5, 2, 0.35),
}


def gas_volume(a, b, outlet, lip, barrel, height, bottom):
    """Of the body, the outlet pipe and the inlet duct, less the vortex finder's wall, for a diameter of 1."""
    body = pi / 4 * barrel + pi / 12 * (height - barrel) * (1 + bottom + bottom**2)
    angle = np.arccos(1 - 2 * b)
    duct = a * (b - (angle - np.sin(angle) * np.cos(angle)) / 8)  # a rectangle less half a segment of the barrel
    wall = min(0.02, (np.interp(lip, [barrel, height], [1, bottom]) - outlet) / 8)
    return body + pi / 4 * outlet**2 * 1.5 + duct - pi * (outlet + wall) * wall * lip


@pytest.mark.slow
@pytest.mark.parametrize(
    ("ratios", "mesh"),
    [
        *(pytest.param(ratios, "coarse", id=key) for key, ratios in (SHAPES | AWKWARD).items()),
        pytest.param(SHAPES["stairmand-ht"], "medium", id="widest inlet, medium"),
        pytest.param(SHAPES["lorenz-3"], "fine", id="narrowest inlet, fine"),
    ],
)
def test_passes_check_mesh_with_the_designs_volume(openfoam, tmp_path, ratios, mesh):
    write_case(make_setup(make_subject(ratios, diameter=2.0), mesh=mesh), tmp_path)
    log = foam(tmp_path, "checkMesh")
    assert "\nMesh OK." in log
    assert float(re.search(r"Total volume = ([\d.]+)\. ", log)[1]) == pytest.approx(8 * gas_volume(*ratios), rel=0.005)


def test_the_patches_are_where_the_design_has_them():
    mesh = build_poly_mesh(build_mesh(Ratios(*STAIRMAND), CORE_SIDES["coarse"]))
    start, areas, heights = len(mesh.neighbours), {}, {}
    for name, size in mesh.patch_sizes.items():
        faces = [mesh.points[list(face)] for face in mesh.faces[start : start + size]]
        areas[name] = sum(np.cross(face, np.roll(face, -1, axis=0)).sum(axis=0) / 2 for face in faces)
        heights[name] = np.mean([face[:, 2].mean() for face in faces])
        start += size
    assert areas["inlet"] == pytest.approx([-0.5 * 0.2, 0, 0])
    assert areas["outlet"] == pytest.approx([0, 0, pi / 4 * 0.5**2], rel=1e-3)
    assert (heights["outlet"], heights["tap"]) == pytest.approx((1.5, 0.5))
    assert areas["dustOutlet"] == pytest.approx([0, 0, -pi / 4 * 0.375**2], rel=1e-3)
    assert (heights["cone"], heights["dustRim"]) == pytest.approx((-(1.5 + 3.6) / 2, -3.8), abs=0.1)
