"""The solids that depend on the kind of inlet, by the name of their item. They are placed as in `walls`."""

import math
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from cyclones.fabrication.outlines import Loop, Vertex, circle, fitted, joined, rectangle
from cyclones.fabrication.shapes import Loft, Prism, Shell, Solid, level
from cyclones.fabrication.walls import passage, pipe, walls
from cyclones.fittings.mechanical import Construction
from cyclones.fittings.scroll import Scroll
from cyclones.fittings.swirler import Swirler

_Items: TypeAlias = dict[str, list[Solid]]
_VANE_STEP = math.radians(10)  # between a vane's sections
_VANE_GAP = 2e-4  # of the barrel's radius, at both edges: more than a spline through the sections strays


def ring(inner: float, outer: float, thickness: float, z: float) -> Prism:
    return Prism(circle(outer), thickness, level(z), (circle(inner),))


def with_slot(built: Construction) -> _Items:
    # The cut-out takes the place of the duct's outer wall too, which butts to the barrel's tangent edge.
    clear = built.outside_radius + built.thickness
    opening = _to_roof(built, rectangle(-clear, -clear, 0, -built.inlet_inner))
    barrel = walls(built).barrel
    return {"Barrel": [Solid("Barrel", barrel, (opening,))], "Roof": _roof(built), "Inlet duct": _duct(built, barrel)}


def with_pipe(built: Construction) -> _Items:
    tube, barrel = pipe(built), walls(built).barrel
    (radius, face), end = tube.top, tube.bottom[1]
    length = max(face, built.outside_radius + built.thickness) - end
    bore = Prism(circle(radius), length, tube.frame._replace(origin=(-end, *tube.frame.origin[1:])))
    body = Prism(circle(built.outside_radius), built.geometry.total_height + 1, level(-built.geometry.total_height))
    return {
        "Barrel": [Solid("Barrel", barrel, (bore,))],
        "Roof": _roof(built),
        "Inlet duct": [Solid("Inlet pipe", tube, (body,))],
    }


def with_scroll(built: Construction, scroll: Scroll) -> _Items:
    plate, radius, floor = built.thickness, built.outside_radius, -built.geometry.inlet_height
    duct = math.tau - math.acos(built.inlet_inner / radius)  # where its inner wall would meet the barrel
    outside = fitted(lambda angle: scroll.point(angle, outside=True), 0, scroll.tongue or scroll.wrap)
    wrapper = Prism(joined(outside, fitted(scroll.point, scroll.end, 0)), -floor, level(floor))
    end, barrel = duct if scroll.tongue else scroll.wrap, walls(built).barrel
    if scroll.tongue:
        below = replace(barrel, top=(barrel.top[0], floor))
        barrels = [Solid("Barrel", below)] if floor - barrel.bottom[1] > 1e-6 else []
    else:
        opening = joined([Vertex(0, 0)], _arc(radius + plate, duct - math.tau, scroll.wrap))
        barrels = [Solid("Barrel", barrel, (_to_roof(built, opening),))]
    return {
        "Barrel": barrels,
        "Roof": _roof(built, joined(outside, _arc(radius, end, math.tau))),
        "Inlet duct": _duct(built, wrapper) if scroll.tongue else _duct(built, barrel, wrapper),
        "Scroll wrapper": [Solid("Scroll wrapper", wrapper)],
        "Scroll floor": [
            Solid("Scroll floor", Prism(joined(outside, _arc(radius, end, 0)), plate, level(floor - plate)))
        ],
    }


def with_swirler(built: Construction, swirler: Swirler) -> _Items:
    items = {"Barrel": [Solid("Barrel", walls(built).barrel)]}
    if built.has_swirler:
        plate, finder = built.thickness, built.geometry.outlet_radius + built.thickness
        inside, bottom = swirler.hub_radius - plate, -swirler.height
        items["Hub"] = [
            Solid("Hub", Shell((inside, -plate), (inside, bottom + plate), plate)),
            Solid("Hub ring, upper", ring(finder, swirler.hub_radius, plate, -plate)),
            Solid("Hub ring, lower", ring(finder, swirler.hub_radius, plate, bottom)),
        ]
        items["Vanes"] = [Solid(f"Vane {number}", vane) for number, vane in enumerate(_vanes(swirler), 1)]
    return items


def _arc(radius: float, start: float, end: float) -> list[Vertex]:
    """About the axis, between angles from the front in the direction of flow. It is in halves, as it may be long."""
    bulge = math.tan((end - start) / 8)
    stops = (start, bulge), ((start + end) / 2, bulge), (end, 0.0)
    return [Vertex(radius * math.sin(angle), -radius * math.cos(angle), onward) for angle, onward in stops]


def _to_roof(built: Construction, outline: Loop) -> Prism:
    height = built.geometry.inlet_height
    return Prism(outline, height + built.thickness, level(-height))


def _roof(built: Construction, outline: Loop = ()) -> list[Solid]:
    disc = ring(built.geometry.outlet_radius + built.thickness, built.outside_radius, built.thickness, 0)
    return [Solid("Roof", replace(disc, outline=outline or disc.outline))]


def _duct(built: Construction, *body: Prism | Shell) -> list[Solid]:
    """Four plates around the passage, corner to corner. The inner wall is bevelled to sit on the body."""
    if not built.has_duct:
        return []
    inside, plate, radius = passage(built), built.thickness, built.outside_radius
    face, width, inner, outer = -built.duct_length, built.geometry.inlet_width, built.inlet_inner, built.inlet_outer
    curve = _arc(radius, -math.acos(min(outer / radius, 1)), -math.acos(inner / radius))
    cover = joined([Vertex(face, -outer), Vertex(curve[0].x, -outer)], curve, [Vertex(face, -inner)])
    inner_wall = rectangle(face, width, built.inner_wall_end, width + plate)
    return [
        Solid("Inlet duct, outer wall", replace(inside, outline=rectangle(face, -plate, 0, 0))),
        Solid("Inlet duct, inner wall", replace(inside, outline=inner_wall), body),
        Solid("Inlet duct, top", Prism(cover, plate)),
        Solid("Inlet duct, bottom", Prism(cover, plate, level(-inside.thickness - plate))),
    ]


def _vanes(swirler: Swirler) -> list[Loft]:
    """Each level section is radial, and as wide as the sloping plate is when cut level."""
    steepest_turn = swirler.height / math.tan(swirler.angle) / swirler.mean_radius
    depths = np.linspace(0, swirler.height, max(math.ceil(steepest_turn / _VANE_STEP), 8) + 1)
    gap, hub, barrel, plan = _VANE_GAP * swirler.radius, swirler.hub_radius, swirler.radius, []
    for depth in depths:
        root, tip = (radius * swirler.blocked(radius, depth) / 2 for radius in (hub, barrel))
        near, far = hub + gap, math.sqrt(barrel**2 - min(tip**2, (barrel**2 - hub**2) / 2)) - gap
        corners = np.array([near - root * 1j, far - tip * 1j, far + tip * 1j, near + root * 1j])
        plan.append(-1j * corners * np.exp(1j * swirler.turn(depth)))
    turned = (np.array(plan) * np.exp(1j * math.tau * vane / swirler.vanes) for vane in range(swirler.vanes))
    return [Loft(np.stack(np.broadcast_arrays(at.real, at.imag, -depths[:, None]), axis=-1), True) for at in turned]
