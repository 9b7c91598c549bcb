"""The surface of a shape as flat polygons, each counterclockwise from outside."""

import math

import numpy as np

from cyclones.fabrication.outlines import Loop, trace
from cyclones.fabrication.shapes import Loft, Prism, Shape, Shell

_BOLT_HOLE = 0.025  # m: a circle this small needs few sides, and there are many


def facets(shape: Shape, sides: int = 48) -> list[np.ndarray]:
    """Arrays by polygon, corner and axis. A circle gets this many sides, which must be a multiple of 4.

    Corners may repeat. A hole is part of its face's polygon, which goes there and back along one line.
    """
    if isinstance(shape, Shell):
        turns = np.linspace(0, math.tau, sides + 1)[:, None]
        radius, z = np.array(shape.section).T
        rings = np.stack(np.broadcast_arrays(radius * np.cos(turns), radius * np.sin(turns), z), axis=-1)
        return [shape.frame.place(_skin(rings)[:, ::-1])]
    return _loft(shape) if isinstance(shape, Loft) else _prism(shape, sides)


def normals(polygons: np.ndarray) -> np.ndarray:
    """Each is twice as long as its polygon's area."""
    spokes = polygons - polygons[:, :1]
    a, b = spokes[:, :-1], spokes[:, 1:]
    return (a[..., [1, 2, 0]] * b[..., [2, 0, 1]] - a[..., [2, 0, 1]] * b[..., [1, 2, 0]]).sum(axis=1)


def _skin(sections: np.ndarray) -> np.ndarray:
    onward = np.roll(sections, -1, axis=1)
    return np.stack([sections[:-1], onward[:-1], onward[1:], sections[1:]], axis=2).reshape(-1, 4, 3)


def _loft(loft: Loft) -> list[np.ndarray]:
    sections = loft.sections
    if loft.smooth:
        quads = np.concatenate([_skin(sections), sections[:1, ::-1], sections[-1:]])
    else:
        quads = _skin(np.concatenate([sections, sections[:1]]))
    triangles = np.concatenate([quads[:, (0, 1, 2)], quads[:, (0, 2, 3)]])
    triangles = triangles[np.linalg.norm(normals(triangles), axis=1) > 1e-14]
    return [triangles if np.linalg.det(triangles).sum() > 0 else triangles[:, ::-1]]


def _prism(prism: Prism, sides: int) -> list[np.ndarray]:
    loops = [_points(prism.outline, sides), *(_points(hole, sides)[::-1] for hole in prism.holes)]
    face = np.concatenate([points for loop in loops for points in (loop, loops[0][:1])])
    starts, ends = np.concatenate([loop[:-1] for loop in loops]), np.concatenate([loop[1:] for loop in loops])
    rise = (0, 0, prism.thickness)
    edges = np.stack([starts, ends, ends + rise, starts + rise], axis=1)
    return [prism.frame.place(polygons) for polygons in (np.array([face[::-1], face + rise]), edges)]


def _points(loop: Loop, sides: int) -> np.ndarray:
    """Counterclockwise, and back to the first."""
    if len(loop) == 2 and math.dist(loop[0][:2], loop[1][:2]) < _BOLT_HOLE:
        sides = min(sides, 12)
    points = np.array([(x, y, 0.0) for x, y in trace(loop, step=math.tau / sides)])
    x, y, _ = points.T
    return points if x[:-1] @ y[1:] > x[1:] @ y[:-1] else points[::-1]
