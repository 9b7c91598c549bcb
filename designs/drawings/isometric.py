"""A shaded isometric view of a stage's solids, as a PNG.

Each pixel keeps its nearest facet. That takes tens of milliseconds, where matplotlib's painter's method draws long
plates in the wrong order, and Open CASCADE's hidden lines need the optional extra.
"""

import io
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from PIL import Image

from cyclones.case import Case
from cyclones.fabrication.facets import facets, normals
from cyclones.fabrication.shapes import Frame, Group, Loft
from cyclones.result import Result

_LIGHT = np.array([-0.35, 0.55, 0.76])  # to the right, up, and toward the reader
_CREASE = math.cos(math.radians(35))  # a sharper fold gets a line
_MARGIN = 3  # pixels
_MANY = 100  # copies. Past this, their vanes are too small to see.
# Branches at 45° would be seen end on, and look like upright ducts. A bank that has them is turned by 15°.
_COS, _SIN = math.cos(math.radians(15)), math.sin(math.radians(15))
_TURNED = Frame(x=(_COS, -_SIN, 0), y=(_SIN, _COS, 0))
_INK, _PAPER = 0, 255
_FACE_BITS = 24
_PALETTE = [31, 41, 51, *np.linspace((96, 112, 128), (240, 244, 248), 254).astype(int).ravel().tolist(), 255, 255, 255]


class _Faces(NamedTuple):
    """Polygons that face the reader, as seen: to the right, up, and toward the reader."""

    corners: np.ndarray  # of all, one after another
    sizes: np.ndarray  # how many each has
    normals: np.ndarray
    solids: np.ndarray  # a number for the solid that each belongs to


def isometric_png(groups: Sequence[Group], width: int, height: int) -> bytes:
    """At most this many pixels. It is seen from above, from the front, and from the side that the gas comes from."""
    faces = _Faces(*map(np.concatenate, zip(*_faces(groups), strict=True)))
    low, span = faces.corners.min(axis=0), np.ptp(faces.corners, axis=0)
    scale = min((width - 2 * _MARGIN - 1) / span[0], (height - 2 * _MARGIN - 1) / span[1])
    columns, rows = (math.ceil(side * scale) + 2 * _MARGIN for side in span[:2])
    nearest = _nearest(faces._replace(corners=(faces.corners - low) * scale + _MARGIN), columns, rows)
    image = Image.fromarray(_paint(faces, nearest)[::-1])
    image.putpalette(_PALETTE)
    image.save(buffer := io.BytesIO(), "PNG", compress_level=3)
    return buffer.getvalue()


def isometric_captions(case: Case, result: Result) -> list[str]:
    captions = []
    for number, (given, stage) in enumerate(zip(case.stages, result.stages, strict=True), 1):
        words = "Isometric view" if len(result.stages) == 1 else f"Stage {number}"
        if stage.bank and given.bank:
            words += ", without the casing's roof and near side" if given.bank.layout == "casing" else ""
        elif stage.parallel > 1:
            words += f": one of {stage.parallel} cyclones"
        captions.append(words)
    return captions


def _faces(groups: Sequence[Group]) -> Iterator[_Faces]:
    side = 1 if groups[0].mirrored else -1
    view = np.array([(1, side, 0), (-side, 1, 2), (side, -1, 1)]).T / np.sqrt([2, 6, 3])
    if any(math.isclose(abs(frame.x[0]), abs(frame.x[1])) for group in groups for _, frame in group.places):
        view = _TURNED.axes @ view
    numbered = 0
    for group in groups:
        many = len(group.places) > _MANY
        shapes = [
            solid.shape for solid in group.solids if not (solid.cover or (many and isinstance(solid.shape, Loft)))
        ]
        parts = [(at, one) for at, shape in enumerate(shapes) for one in facets(shape, 16 if many else 48)]
        mirror = (-1 if group.mirrored else 1, 1, 1)
        corners = np.concatenate([polygons.reshape(-1, 3) for _, polygons in parts]) * mirror
        sizes = np.concatenate([np.full(len(polygons), polygons.shape[1]) for _, polygons in parts])
        outward = np.concatenate([normals(polygons) for _, polygons in parts]) * mirror
        outward /= np.maximum(np.linalg.norm(outward, axis=1, keepdims=True), 1e-15)
        solids = np.concatenate([np.full(len(polygons), at) for at, polygons in parts])
        for _, frame in group.places:
            turn = frame.axes @ view
            seen = outward @ turn
            shown = seen[:, 2] > 1e-3
            points = corners[np.repeat(shown, sizes)] @ turn + frame.origin @ view
            yield _Faces(points, sizes[shown], seen[shown], solids[shown] + numbered)
            numbered += len(group.solids)


def _runs(starts: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """`counts` whole numbers from each start."""
    return np.repeat(starts - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())


def _nearest(faces: _Faces, columns: int, rows: int) -> np.ndarray:
    """The face at each pixel, counted from 1. A row is inside a polygon between each two edges that it crosses."""
    firsts = np.cumsum(faces.sizes) - faces.sizes
    following = np.arange(1, len(faces.corners) + 1)
    following[firsts + faces.sizes - 1] = firsts
    (x0, y0, _), (x1, y1, _) = faces.corners.T, faces.corners[following].T
    lowest = np.ceil(np.minimum(y0, y1)).astype(int)
    counts = np.ceil(np.maximum(y0, y1)).astype(int) - lowest
    edge, row = np.repeat(np.arange(len(counts)), counts), _runs(lowest, counts)
    column = np.ceil(x0[edge] + (row - y0[edge]) * (x1 - x0)[edge] / (y1 - y0)[edge]).astype(int)
    face = np.repeat(np.arange(len(firsts)), faces.sizes)[edge]
    crossings = np.sort((face * rows + row) * columns + column)
    lengths = crossings[1::2] - crossings[::2]
    face, start = np.divmod(crossings[::2][lengths > 0], rows * columns)
    lengths = lengths[lengths > 0]

    # Depth goes in the high bits and the face in the low ones, so the greatest number at a pixel names its face.
    slopes, known = -faces.normals[face, :2] / faces.normals[face, 2:], faces.corners[firsts[face]]
    depth = (
        known[:, 2] + slopes[:, 0] * (start % columns - known[:, 0]) + slopes[:, 1] * (start // columns - known[:, 1])
    )
    first, step = ((value * 2**16).astype(np.int64) << _FACE_BITS for value in (depth, slopes[:, 0]))
    along = _runs(np.zeros_like(lengths), lengths)
    nearest = np.zeros(rows * columns, np.int64)
    keys = np.repeat(first + face + 1, lengths) + np.repeat(step, lengths) * along
    np.maximum.at(nearest, np.repeat(start, lengths) + along, keys)
    return (nearest & (2**_FACE_BITS - 1)).reshape(rows, columns)


def _paint(faces: _Faces, nearest: np.ndarray) -> np.ndarray:
    """Shades, with a line wherever two solids meet or one folds."""
    shades = np.append(_PAPER, 1 + 253 * np.clip(0.15 + 0.85 * faces.normals @ _LIGHT, 0, 1)).astype(np.uint8)
    solids, facing = np.append(-1, faces.solids), np.vstack([(0, 0, 1), faces.normals])
    at = nearest.ravel()
    pixels = shades[at]
    for step in (1, nearest.shape[1]):
        changes = np.flatnonzero(at[:-step] != at[step:])
        here, there = at[changes], at[changes + step]
        lines = changes[(solids[here] != solids[there]) | ((facing[here] * facing[there]).sum(axis=1) < _CREASE)]
        pixels[lines] = pixels[lines + step] = _INK
    return pixels.reshape(nearest.shape)
