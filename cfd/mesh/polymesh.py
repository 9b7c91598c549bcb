"""A mesh as OpenFOAM holds it: points, faces, the cells on either side of each face, and named patches."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from cfd.foam import format_header, format_list, format_vectors
from cfd.mesh.layers import TAP_HEIGHT, Mesh
from cfd.mesh.plan import Region

PATCHES = {
    "inlet": "patch",
    "outlet": "patch",
    "curvedWalls": "wall",  # the barrel and the outside of the vortex finder
    "cone": "wall",  # down to the rim
    "dustRim": "wall",  # the foot of the cone
    "flatWalls": "wall",  # roof, duct and lip
    "dustOutlet": "wall",  # it is closed
    "pipe": "wall",  # the inside of the vortex finder and of the outlet pipe
    "tap": "wall",  # one ring of that pipe
}
RIM_HEIGHT = 0.4  # in body diameters

Face = tuple[int, ...]


@dataclass(frozen=True)
class PolyMesh:
    points: NDArray[np.float64]  # in body diameters
    faces: list[Face]  # the inner ones first, then each patch's; a face's normal points out of its owner
    owners: list[int]
    neighbours: list[int]
    patch_sizes: dict[str, int]

    def find_patch(self, name: str) -> tuple[list[int], NDArray[np.float64]]:
        """The cell behind each of a patch's faces, and the face's area."""
        names = list(self.patch_sizes)
        start = len(self.neighbours) + sum(self.patch_sizes[other] for other in names[: names.index(name)])
        faces = slice(start, start + self.patch_sizes[name])
        corners = (self.points[list(face)] for face in self.faces[faces])
        areas = [np.linalg.norm(np.cross(face, np.roll(face, -1, axis=0)).sum(axis=0)) / 2 for face in corners]
        return self.owners[faces], np.array(areas)

    def files(self, diameter: float) -> dict[str, str]:
        start, patches = len(self.neighbours), []
        for name, size in self.patch_sizes.items():
            patches.append(f"{name} {{ type {PATCHES[name]}; nFaces {size}; startFace {start}; }}")
            start += size
        contents = {
            "points": ("vectorField", format_vectors(self.points * diameter, digits=10)),
            "faces": ("faceList", [f"{len(face)}({' '.join(map(str, face))})" for face in self.faces]),
            "owner": ("labelList", list(map(str, self.owners))),
            "neighbour": ("labelList", list(map(str, self.neighbours))),
            "boundary": ("polyBoundaryMesh", patches),
        }
        return {
            name: f"{format_header(kind, name)}\n{format_list(lines)}\n" for name, (kind, lines) in contents.items()
        }


def build_poly_mesh(mesh: Mesh) -> PolyMesh:
    inner, outer = [], defaultdict(list)
    for face, behind, ahead, patch in (*_list_level_faces(mesh), *_list_side_faces(mesh)):
        if behind < 0 or 0 <= ahead < behind:
            face, behind, ahead = face[::-1], ahead, behind
        if ahead >= 0:
            inner.append((behind, ahead, face))
        elif behind >= 0:
            outer[patch].append((behind, ahead, face))
    ordered = sorted(inner) + [face for patch in PATCHES for face in sorted(outer[patch])]
    used = sorted({point for *_, face in ordered for point in face})
    renumbered = {point: at for at, point in enumerate(used)}
    return PolyMesh(
        points=mesh.points.reshape(-1, 3)[used],
        faces=[tuple(renumbered[point] for point in face) for *_, face in ordered],
        owners=[owner for owner, *_ in ordered],
        neighbours=[neighbour for _, neighbour, _ in ordered[: len(inner)]],
        patch_sizes={patch: len(outer[patch]) for patch in PATCHES},
    )


def _list_level_faces(mesh: Mesh) -> Iterator[tuple[Face, int, int, str]]:
    """Each face, the cell behind it, the cell that its normal points to, and its patch if one of the two is -1."""
    layers = np.pad(mesh.numbers, ((1, 1), (0, 0)), constant_values=-1).tolist()
    for level, (above, below) in enumerate(pairwise(layers)):
        first = level * len(mesh.plan.points)
        patch = {0: "outlet", len(mesh.numbers): "dustOutlet"}.get(level, "flatWalls")
        for corners, upper, lower in zip(mesh.plan.cells, above, below, strict=True):
            yield tuple(first + corner for corner in corners), lower, upper, patch


def _list_side_faces(mesh: Mesh) -> Iterator[tuple[Face, int, int, str]]:
    plan, count = mesh.plan, len(mesh.plan.points)
    left_of = {edge: at for at, cell in enumerate(plan.cells) for edge in pairwise((*cell, cell[0]))}
    layers = np.pad(mesh.numbers, ((0, 0), (0, 1)), constant_values=-1).tolist()  # so that cell -1 holds no gas
    depths = mesh.layer_depths
    pipe = np.where(np.arange(len(depths)) == np.abs(depths + TAP_HEIGHT).argmin(), "tap", "pipe").tolist()
    body = np.select(
        [depths > mesh.shape.total_height - RIM_HEIGHT, depths > mesh.shape.barrel_height],
        ["dustRim", "cone"],
        default="curvedWalls",
    ).tolist()
    at_inlet = plan.points[:, 0] == plan.points[:, 0].min()
    for (start, end), left in left_of.items():
        right = left_of.get((end, start), -1)
        if right > left:
            continue
        if right >= 0 and plan.regions[right] == Region.BORE:
            patches = pipe
        elif right >= 0 and plan.regions[right] == Region.WALL:
            patches = ["curvedWalls"] * len(layers)
        elif right < 0 and plan.regions[left] == Region.DUCT:
            patches = ["inlet" if at_inlet[start] and at_inlet[end] else "flatWalls"] * len(layers)
        else:
            patches = body
        for layer, (numbers, patch) in enumerate(zip(layers, patches, strict=True)):
            top, bottom = layer * count, (layer + 1) * count
            yield (bottom + start, bottom + end, top + end, top + start), numbers[left], numbers[right], patch
