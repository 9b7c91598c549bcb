"""An axial inlet's hub and vanes.

A vane is a screw's surface, which no flat plate bends into without stretching. As for a screw flight, the blank has
the true length of both edges and the true width, and pressing makes up the rest.
"""

import math
from dataclasses import replace

import numpy as np

from cyclones.fabrication.blanks import Blank, Fan, Figure, Stock, pieces, tube
from cyclones.fabrication.body import flat_ring
from cyclones.fabrication.freeform import Band, Patch
from cyclones.fabrication.outlines import Point
from cyclones.fittings.mechanical import Construction
from cyclones.fittings.swirler import Swirler

_STATIONS = 1000
_LONGEST_FLIGHT = 0.9 * math.tau  # laid flat, so that its ends do not overlap


def hub(built: Construction, swirler: Swirler, stock: Stock) -> list[Blank]:
    """A tube between two rings, which fit over the vortex finder."""
    plate = built.thickness
    rings = flat_ring("Hub ring", built.geometry.outlet_radius + plate, swirler.hub_radius, stock)
    shell = tube("Hub", 2 * (swirler.hub_radius - plate), swirler.height - 2 * plate, plate, stock)
    return [shell, *(replace(ring, count=2 * ring.count) for ring in rings)]


def vanes(swirler: Swirler, stock: Stock) -> list[Blank]:
    depths = np.linspace(0, swirler.height, _STATIONS + 1)
    turns = np.diff([swirler.turn(depth) for depth in depths])
    inner, outer = (np.hypot(radius * turns, np.diff(depths)) for radius in (swirler.hub_radius, swirler.radius))
    headings = np.append(0, np.cumsum(outer - inner)) / swirler.width
    lengths = pieces(headings[-1], _LONGEST_FLIGHT)
    forming = (
        Figure("Height when formed", swirler.height),
        Figure("Turn about the axis", swirler.wrap, "angle"),
        Figure("Lower end's slope at the hub", swirler.slope(swirler.hub_radius, swirler.height), "angle"),
        Figure("Lower end's slope at the barrel", swirler.slope(swirler.radius, swirler.height), "angle"),
    )
    if swirler.shape == "straight":
        angle = float(headings[-1])
        flight = Fan(float(inner.sum()) / angle, float(outer.sum()) / angle, angle / lengths)
        bands = flight.split(stock)
        blanks = []
        for number, (fan, count) in enumerate(bands, 1):
            name = "Vane" + (f", band {number}" if len(bands) > 1 else "")
            joins = [Figure("Pieces end to end", count * lengths, "count")] if count * lengths > 1 else []
            blank = fan.sector(name, swirler.vanes * count * lengths)
            blanks.append(replace(blank, figures=(*blank.figures, *joins, *forming)))
        return blanks

    # The hub's edge in the complex plane, turning to the right, with the barrel's edge on its left.
    hub_edge = np.append(0, np.cumsum(inner * np.exp(-0.5j * (headings[:-1] + headings[1:]))))
    across = 1j * swirler.width * np.exp(-1j * headings)

    def point(depth: float, share: float) -> Point:
        at = complex(np.interp(depth, depths, hub_edge + share * across))
        return at.real, at.imag

    def figures(patch: Patch) -> tuple[Figure, ...]:
        return Figure("Straight edge", swirler.width * (patch.outer - patch.inner)), *forming

    stops = np.interp(np.linspace(0, headings[-1], lengths + 1), headings, depths).tolist()
    patches = [Patch(stops[index], stops[index + 1]) for index in range(lengths)]
    top = "Edge T is the top, where the vane stands upright. The shorter curved edge faces the hub."
    return Band("Vane", swirler.vanes, point, figures, start_note=top).blanks(patches, stock)
