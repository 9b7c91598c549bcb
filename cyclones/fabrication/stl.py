"""The space that the gas fills, as a watertight mesh for layout and CFD.

The origin is on the axis at the underside of the roof, z points up, and the inlet's face is at the front (−y) side,
as in the general arrangement.
"""

import math

import numpy as np

from cyclones.fabrication.surface import finder_wall, meshed_scroll, opening_angle, surface
from cyclones.fittings.mechanical import Construction, Mechanical
from cyclones.fittings.swirler import Swirler
from cyclones.geometry import Geometry

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_MIDPOINTS = (np.arange(200) + 0.5) / 200


def gas_volume(geometry: Geometry, mechanical: Mechanical) -> float:
    """The volume that the mesh encloses, in m³: body, outlet stub and inlet, less the plate that stands in them."""
    built = mechanical.construction(geometry)
    wall = math.pi * ((geometry.outlet_radius + finder_wall(built)) ** 2 - geometry.outlet_radius**2)
    volume = geometry.volume + geometry.outlet_area * built.outlet_height - wall * geometry.vortex_finder_length
    if built.swirler and built.has_swirler:
        volume -= _swirler_volume(built, built.swirler)
    elif built.has_duct:
        volume += _pipe_volume(built) if built.kind == "round" else geometry.inlet_height * _duct_plan_area(built)
    return float(volume)


def gas_volume_stl(geometry: Geometry, mechanical: Mechanical) -> bytes:
    """A binary STL in millimetres. Where the inlet cannot be drawn, the body is closed there and the header says so."""
    built = mechanical.construction(geometry)
    quads = surface(built) * 1000
    if built.clockwise:
        quads = quads[:, ::-1] * (-1, 1, 1)
    triangles = np.concatenate([quads[:, (0, 1, 2)], quads[:, (0, 2, 3)]]).astype("<f4") + np.float32(0)  # no −0
    # A quad with two equal corners, as at the axis, is one triangle.
    triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).any(axis=2).all(axis=1)]
    sides = np.diff(triangles.astype(float), axis=1)
    normals = np.cross(sides[:, 0], sides[:, 1])
    facets = np.zeros(len(triangles), _FACET)
    facets["corners"] = triangles
    facets["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    header = "CycloneDesk gas volume, millimetres"
    if not (built.has_duct or built.has_swirler):
        header += f", NO INLET: {_why_closed(built)}"
    return header.encode().ljust(80) + len(facets).to_bytes(4, "little") + facets.tobytes()


def _why_closed(built: Construction) -> str:
    if built.needs_scroll:
        return "it needs a scroll"
    if built.swirler:
        return "the vanes do not fit"
    return "the duct is too short" if built.pipe_fits else "the barrel is too short"


def _duct_plan_area(built: Construction) -> float:
    """Of the duct and any scroll, outside the barrel's circle."""
    shape = built.geometry
    duct = shape.inlet_width * built.duct_length
    if not built.scroll:
        angle = opening_angle(shape)
        return duct - shape.radius**2 * (angle - math.sin(angle) * math.cos(angle)) / 2
    scroll, tongue = meshed_scroll(built.scroll)
    end = min(tongue, scroll.wrap)
    spiral = (scroll.radius(0) ** 3 - scroll.radius(end) ** 3) / (6 * scroll.closing)
    return (
        duct + spiral - scroll.inlet_inner**2 * math.tan(tongue) / 2 - shape.radius**2 * (math.tau + end - tongue) / 2
    )


def _pipe_volume(built: Construction) -> float:
    bore, angles = built.geometry.inlet_width / 2, math.pi * _MIDPOINTS
    runs = built.duct_length - np.sqrt(built.geometry.radius**2 - (built.inlet_offset + bore * np.cos(angles)) ** 2)
    return math.tau * bore**2 * np.mean(runs * np.sin(angles) ** 2)


def _swirler_volume(built: Construction, swirler: Swirler) -> float:
    hub = math.pi * (swirler.hub_radius**2 - (built.geometry.outlet_radius + built.thickness) ** 2)
    nodes, weights = np.polynomial.legendre.leggauss(16)
    radii, depths = swirler.mean_radius + nodes * swirler.width / 2, (nodes + 1) * swirler.height / 2
    across = np.array([[radius * swirler.blocked(radius, depth) for radius in radii] for depth in depths])
    return swirler.height * (hub + swirler.vanes * swirler.width * (weights @ across @ weights) / 4)
