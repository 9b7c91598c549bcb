"""The gas's surface, as quads, and its volume, for a counterclockwise vortex whose duct comes from −x at −y.

It follows the inside of the solids in `walls`. The body is a profile swept from spoke to spoke.
A spoke's angle is from the front, against the flow.
"""

import math
from dataclasses import replace
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from cyclones.fabrication.outlines import Box
from cyclones.fabrication.shapes import Prism, Shell
from cyclones.fabrication.walls import Walls
from cyclones.fittings.mechanical import Construction
from cyclones.fittings.scroll import Scroll
from cyclones.fittings.swirler import Swirler
from cyclones.geometry import Geometry

_Corner: TypeAlias = tuple[float, float, float]
_Quad: TypeAlias = tuple[_Corner, _Corner, _Corner, _Corner]  # counterclockwise, seen from outside the gas
_Profile: TypeAlias = list[tuple[float, float]]  # radii and heights, from the gas outlet to the dust outlet
_STEP = math.tau / 240  # flats this wide lose about 0.01 % of the volume
_TIP = 0.001  # the angle that the blunt tip of a scroll's tongue takes up
_MOST_LEVELS = 150  # of a swirler
_MIDPOINTS = (np.arange(200) + 0.5) / 200


def opening_angle(geometry: Geometry) -> float:
    return math.acos(1 - geometry.inlet_width / geometry.radius)


def meshed_scroll(scroll: Scroll) -> tuple[Scroll, float]:
    """The scroll, with plate that would fill its mouth thinned, and the angle at which the duct's inner wall ends."""
    scroll = replace(scroll, thickness=min(scroll.thickness, (scroll.inlet_outer - scroll.body_radius) / 2))
    return scroll, scroll.tongue or math.tau - math.acos(scroll.inlet_inner / (scroll.body_radius + scroll.thickness))


def _angles(*stops: float) -> list[float]:
    """Spokes at and between the stops, but for the last."""
    spans = (np.linspace(a, b, math.ceil((b - a) / _STEP), endpoint=False) for a, b in pairwise(stops))
    return [float(angle) for span in spans for angle in span]


def _outlet(finder: Shell) -> _Profile:
    """From the axis at the gas outlet's face to the outside of the vortex finder's lip."""
    return [(0.0, finder.top[1]), *finder.section[:3]]


def _cone(cone: Shell) -> _Profile:
    return [cone.top, cone.bottom, (0.0, cone.bottom[1])]


def _swept(
    body: Walls, angles: list[float], sides: list[_Profile], band: int = 0, open_flats: int = 0, face_x: float = 0.0
) -> np.ndarray:
    """The whole body, with a side of its own under the roof at each spoke. One band of that opens to the duct."""
    above = _outlet(body.finder)
    above.append((above[-1][0], body.barrel.top[1]))
    spokes = [
        [(-radius * math.sin(angle), -radius * math.cos(angle), z) for radius, z in (*above, *side, *_cone(body.cone))]
        for angle, side in zip(angles, sides, strict=True)
    ]
    quads: list[_Quad] = []
    for level in range(len(spokes[0]) - 1):
        for index, (this, following) in enumerate(pairwise([*spokes, spokes[0]])):
            quad = this[level], following[level], following[level + 1], this[level + 1]
            if level == len(above) + band and index < open_flats:
                quads += _duct_slice(quad, face_x, index == 0, index == open_flats - 1)
            else:
                quads.append(quad)
    return np.array(quads)


def _plan(passage: Prism) -> Box:
    return Box.around(vertex[:2] for vertex in passage.outline)


def with_slot(body: Walls, passage: Prism, is_open: bool = True) -> np.ndarray:
    (radius, bottom), plan = body.barrel.bottom, _plan(passage)
    opening = math.acos(1 - plan.height / radius)
    angles = _angles(0, opening, math.tau)
    side = [body.barrel.top, (radius, max(-passage.thickness, bottom))]
    return _swept(body, angles, [side] * len(angles), 0, math.ceil(opening / _STEP) if is_open else 0, plan.left)


def with_pipe(body: Walls, pipe: Shell) -> np.ndarray:
    radius, (bore, length), middle = body.barrel.top[0], pipe.top, pipe.frame.origin[2]
    around = _angles(0, math.pi)
    angles = [math.acos(1 - bore * (1 - math.cos(turn)) / radius) for turn in around]
    halves = [bore * math.sin(turn) for turn in around]
    angles += _angles(math.acos(1 - 2 * bore / radius), math.tau)
    halves += [0.0] * (len(angles) - len(halves))
    sides = [[body.barrel.top, (radius, middle + half), (radius, middle - half)] for half in halves]
    return _swept(body, angles, sides, 1, len(around), -length)


def with_scroll(body: Walls, passage: Prism, scroll: Scroll) -> np.ndarray:
    scroll, tongue = meshed_scroll(scroll)
    radius, floor = scroll.body_radius, max(-passage.thickness, body.barrel.bottom[1])
    mouth, closed = math.tau - tongue, math.tau - scroll.wrap
    across = _angles(0, mouth)
    # The duct is pushed out from a line between the scroll's start and the tongue.
    tip = scroll.inlet_inner / math.cos(mouth)
    radii = [scroll.inlet_outer + (tip - scroll.inlet_outer) * angle / mouth for angle in (*across, mouth)]
    corners = [closed] if closed > mouth + 2 * _TIP else []
    rest = _angles(mouth + _TIP, *corners, math.tau)
    radii += [radius + scroll.closing * max(angle - closed, 0) for angle in rest]
    sides = [[(radius, 0.0), (outer, 0.0), (outer, floor), (radius, floor)] for outer in radii]
    return _swept(body, [*across, mouth, *rest], sides, 1, len(across), _plan(passage).left)


def _duct_slice(wall: _Quad, face_x: float, outermost: bool, innermost: bool) -> list[_Quad]:
    """One flat of the barrel's wall pushed out to the inlet's face, with the duct's sides that it sweeps."""
    a, b, c, d = wall
    face_a, face_b, face_c, face_d = ((face_x, y, z) for _, y, z in wall)
    quads = [(face_a, face_b, face_c, face_d), (a, b, face_b, face_a), (c, d, face_d, face_c)]
    if innermost:
        quads.append((b, c, face_c, face_b))
    if outermost:
        quads.append((d, a, face_a, face_d))
    return quads


def with_swirler(body: Walls, swirler: Swirler) -> np.ndarray:
    """The body below the vanes, with a passage that winds up to the inlet's face between each two."""
    pitch = math.tau / swirler.vanes
    radii = np.linspace(swirler.hub_radius, swirler.radius, 9)
    steepest_turn = swirler.height / math.tan(swirler.angle) / swirler.mean_radius
    depths = np.linspace(0, swirler.height, min(math.ceil(steepest_turn / _STEP / 2), _MOST_LEVELS) + 1)
    blocked = np.array([[swirler.blocked(radius, depth) for radius in radii] for depth in depths])[..., None]
    turns = np.array([swirler.turn(depth) for depth in depths])[:, None, None]
    gap, plate = math.ceil((pitch - blocked[-1].min()) / _STEP), math.ceil(blocked[-1].max() / _STEP)
    # Angles by level, radius and spoke. Each vane has its passage's spokes, and then those across its own thickness.
    passage = blocked / 2 + (pitch - blocked) * np.arange(gap) / gap
    one = np.concatenate([passage, pitch + blocked * (np.arange(plate) / plate - 0.5)], axis=2) - turns
    angles = np.concatenate([one + vane * pitch for vane in range(swirler.vanes)] + [one[..., :1]], axis=2)
    grid = _corners(radii[:, None], angles, -depths[:, None, None])

    outlet = _outlet(body.finder)
    inside = [_corners(r, angles[-1, 0], z) for r, z in (*outlet, (outlet[-1][0], -swirler.height))]
    outside = [_corners(r, angles[-1, -1], z) for r, z in _cone(body.cone)]
    sheets = [np.array([*inside, grid[-1, 0]]), np.array([grid[-1, -1], *outside])]
    for first in range(0, angles.shape[2] - 1, gap + plate):
        last = first + gap
        own = grid[:, :, first : last + 1]
        sheets += [
            own[::-1, 0],  # up the hub
            own[0],  # the inlet's face
            own[:, -1],  # down the barrel
            own[:, :, 0],  # the two vanes
            own[::-1, :, -1],
            grid[-1, :, last : last + plate + 1],  # a vane's lower edge
        ]
    return np.concatenate([_quads(sheet) for sheet in sheets])


def _corners(radius: float | np.ndarray, angles: np.ndarray, z: float | np.ndarray) -> np.ndarray:
    return np.stack(np.broadcast_arrays(-radius * np.sin(angles), -radius * np.cos(angles), z), axis=-1)


def _quads(sheet: np.ndarray) -> np.ndarray:
    return np.stack([sheet[:-1, :-1], sheet[:-1, 1:], sheet[1:, 1:], sheet[1:, :-1]], axis=2).reshape(-1, 4, 3)


def slot_volume(built: Construction) -> float:
    """Outside the barrel's circle, as for a scroll and a pipe."""
    shape, angle = built.geometry, opening_angle(built.geometry)
    inside = shape.radius**2 * (angle - math.sin(angle) * math.cos(angle)) / 2
    return shape.inlet_height * (shape.inlet_width * built.duct_length - inside)


def scroll_volume(built: Construction, scroll: Scroll) -> float:
    scroll, tongue = meshed_scroll(scroll)
    shape, end = built.geometry, min(tongue, scroll.wrap)
    spiral = (scroll.radius(0) ** 3 - scroll.radius(end) ** 3) / (6 * scroll.closing)
    area = shape.inlet_width * built.duct_length + spiral - scroll.inlet_inner**2 * math.tan(tongue) / 2
    return shape.inlet_height * (area - shape.radius**2 * (math.tau + end - tongue) / 2)


def pipe_volume(built: Construction) -> float:
    bore, angles = built.geometry.inlet_width / 2, math.pi * _MIDPOINTS
    runs = built.duct_length - np.sqrt(built.geometry.radius**2 - (built.inlet_offset + bore * np.cos(angles)) ** 2)
    return math.tau * bore**2 * np.mean(runs * np.sin(angles) ** 2)


def swirler_volume(built: Construction, swirler: Swirler) -> float:
    hub = math.pi * (swirler.hub_radius**2 - (built.geometry.outlet_radius + built.thickness) ** 2)
    nodes, weights = np.polynomial.legendre.leggauss(16)
    radii, depths = swirler.mean_radius + nodes * swirler.width / 2, (nodes + 1) * swirler.height / 2
    across = np.array([[radius * swirler.blocked(radius, depth) for radius in radii] for depth in depths])
    return swirler.height * (hub + swirler.vanes * swirler.width * (weights @ across @ weights) / 4)
