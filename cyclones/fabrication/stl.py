"""The space that the gas fills, as a watertight mesh for layout and CFD.

The origin is on the axis at the underside of the roof, z points up, and the inlet's face is at the front (−y) side,
as in the general arrangement.
"""

import math

import numpy as np

from cyclones.fabrication.inlets import inlet_parts
from cyclones.fabrication.mesh import with_slot
from cyclones.fabrication.walls import finder_wall, passage, walls
from cyclones.fittings.mechanical import Construction, Mechanical
from cyclones.geometry import Geometry

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])


def gas_volume(geometry: Geometry, mechanical: Mechanical) -> float:
    """The volume that the mesh encloses, in m³: body, outlet stub and inlet, less the plate that stands in them."""
    built = mechanical.construction(geometry)
    wall = math.pi * ((geometry.outlet_radius + finder_wall(built)) ** 2 - geometry.outlet_radius**2)
    volume = geometry.volume + geometry.outlet_area * built.outlet_height - wall * geometry.vortex_finder_length
    return float(volume + inlet_parts(built).volume() if built.has_inlet else volume)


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
    if not built.has_inlet:
        header += f", NO INLET: {inlet_parts(built).why_closed()}"
    return header.encode().ljust(80) + len(facets).to_bytes(4, "little") + facets.tobytes()


def surface(built: Construction) -> np.ndarray:
    """Four corners for each quad. Two of them may be equal."""
    return inlet_parts(built).surface() if built.has_inlet else with_slot(walls(built), passage(built), is_open=False)
