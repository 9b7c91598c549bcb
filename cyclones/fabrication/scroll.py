"""A scroll's wrapper, floor and roof. The two flat ones are drawn as seen from above."""

import math
from functools import partial
from itertools import pairwise

from cyclones.fabrication.blanks import Blank, Figure, Stock, roll_shares
from cyclones.fabrication.body import roof
from cyclones.fabrication.freeform import Band, Patch, fits, tightest
from cyclones.fabrication.outlines import Point, circle, fitted, joined, rectangle
from cyclones.fittings.mechanical import Construction
from cyclones.fittings.scroll import Scroll
from cyclones.numerics.bisection import crossing


def wrapper(built: Construction, scroll: Scroll, stock: Stock) -> list[Blank]:
    """Inside face up, in lengths from the duct onward. Each length has radii of its own."""
    length = scroll.developed(scroll.end)
    lengths, courses = stock.grid(length, built.geometry.inlet_height)
    width, height = length / lengths, built.geometry.inlet_height / courses

    def angle_at(distance: float) -> float:
        return crossing(lambda angle: scroll.developed(angle) - distance, -0.1, scroll.end + 0.1)

    blanks = []
    for index in range(lengths):
        angles = [angle_at((index + share) * width) for share in (0, 0.5, 1)]
        # Seen from inside, a clockwise vortex runs to the right.
        radii = map(scroll.rolling_radius, angles if built.clockwise else angles[::-1])
        places = ("left end", "middle", "right end")
        figures = [Figure(f"Roll {at} to inside radius", radius) for at, radius in zip(places, radii, strict=True)]
        blanks.append(
            Blank(
                "Scroll wrapper" + (f", length {index + 1} from the duct" if lengths > 1 else ""),
                rectangle(0, 0, width, height),
                courses,
                roll_lines=tuple(((s * width, 0.0), (s * width, height)) for s in roll_shares(angles[2] - angles[0])),
                figures=(*figures, Figure("Courses", courses, "count")) if courses > 1 else tuple(figures),
                tangent_edge=None if index else (0.0 if built.clockwise else width, height / 2),
            )
        )
    return blanks


def scroll_floor(built: Construction, scroll: Scroll, stock: Stock) -> list[Blank]:
    return _crescent("Scroll floor", built, scroll, stock)


def scroll_roof(built: Construction, scroll: Scroll, stock: Stock) -> list[Blank]:
    """One plate over barrel and scroll, or else the round roof and a crescent like the floor."""
    edge, end = partial(_point, built, scroll), _crescent_end(built, scroll)
    stops = (0.0, scroll.tongue, end) if scroll.tongue else (0.0, end)
    outer = [fitted(lambda angle: edge(angle, 1), *span) for span in pairwise(stops)]
    bore = built.geometry.outlet_radius + built.thickness
    figures = (
        Figure("Bore", 2 * bore),
        Figure("Radius at the step", scroll.outside_radius(0)),
        Figure("Radius over the barrel", built.outside_radius),
    )
    outline = joined(*outer, fitted(lambda angle: edge(angle, 0), end, math.tau))
    whole = Blank("Roof", outline, holes=(circle(bore),), figures=figures, freeform=True)
    for blank in (whole, tightest(whole, stock)):
        if fits(blank, stock):
            return [blank]
    return roof(built, stock) + _crescent("Roof, over the scroll", built, scroll, stock)


def _crescent(name: str, built: Construction, scroll: Scroll, stock: Stock) -> list[Blank]:
    """From the barrel's outside to the wrapper's."""
    edge = partial(_point, built, scroll)

    def figures(patch: Patch) -> tuple[Figure, ...]:
        return (
            *([Figure("Starts from the duct at", patch.start, "angle")] if patch.start > 0 else []),
            Figure("Angle", patch.end - patch.start, "angle"),
            Figure("Inner radius at the wide end", math.hypot(*edge(patch.start, patch.inner))),
            Figure("Outer radius at the wide end", math.hypot(*edge(patch.start, patch.outer))),
        )

    return Band(name, 1, edge, figures, scroll.tongue).blanks([Patch(0, _crescent_end(built, scroll))], stock)


def _crescent_end(built: Construction, scroll: Scroll) -> float:
    """Past a tongue it runs on, beside the duct's top or bottom, until that meets the barrel."""
    return math.tau - math.acos(built.inlet_inner / built.outside_radius) if scroll.tongue else scroll.wrap


def _point(built: Construction, scroll: Scroll, angle: float, share: float) -> Point:
    radius = built.outside_radius
    if share:
        past_tongue = scroll.tongue and angle > scroll.tongue
        outer = built.inlet_inner / math.cos(angle) if past_tongue else scroll.outside_radius(angle)
        radius += share * (outer - radius)
    return (-1 if built.clockwise else 1) * radius * math.sin(angle), -radius * math.cos(angle)
