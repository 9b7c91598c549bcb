"""What the elevation and the plan share.

The duct is always at the front, so it comes from the left for a counterclockwise vortex and from the right for a
clockwise one. What `Build` leaves out is drawn in phantom lines, or not at all.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from cyclones.fabrication.outlines import Point, Vertex, circle, polygon
from cyclones.fittings.mechanical import Construction
from designs.drawings.annotation import Dimension, Side
from designs.drawings.lettering import length
from designs.drawings.model import Drawing, Layer, Path

_OVERRUN = 2.0  # of a centre line past the outline, in mm
_VISIBLE = 0.7  # lines closer than this would merge, in mm


@dataclass
class View:
    """Takes metres on a counterclockwise cyclone, and draws millimetres on the cyclone as it is."""

    built: Construction
    scale: float  # mm of paper to a metre
    units: str
    drawing: Drawing = field(default_factory=Drawing)

    @property
    def hand(self) -> int:
        return -1 if self.built.clockwise else 1

    @property
    def inlet_side(self) -> Side:
        return "right" if self.built.clockwise else "left"

    @property
    def far_side(self) -> Side:
        return "left" if self.built.clockwise else "right"

    @property
    def overrun(self) -> float:
        return _OVERRUN / self.scale

    def shows(self, metres: float) -> bool:
        return metres * self.scale >= _VISIBLE

    def at(self, x: float, y: float) -> Point:
        return self.hand * x * self.scale, y * self.scale

    def line(self, layer: Layer, *points: Point) -> None:
        self.drawing.line(layer, *(self.at(*point) for point in points))

    def both_sides(self, layer: Layer, *points: Point) -> None:
        self.line(layer, *points)
        self.line(layer, *((-x, y) for x, y in points))

    def curve(self, layer: Layer, points: Sequence[Point]) -> None:
        """Arcs through an odd number of points, three to each."""
        spots, vertices = [complex(*self.at(*point)) for point in points], []
        for start, middle, end in zip(spots[::2], spots[1::2], spots[2::2], strict=False):
            turn = cmath.phase((end - middle) * (middle - start).conjugate())
            vertices.append(Vertex(start.real, start.imag, math.tan(turn / 2) if abs(turn) > 1e-4 else 0.0))
        self.drawing.paths.append(Path(layer, (*vertices, Vertex(spots[-1].real, spots[-1].imag))))

    def arc(self, layer: Layer, radius: float, start: float, end: float) -> None:
        """About the axis, between angles that run with the gas from the front."""
        angles = steps(start, end, math.pi / 2)
        self.curve(layer, [(radius * math.sin(angle), -radius * math.cos(angle)) for angle in angles])

    def block(self, x1: float, y1: float, x2: float, y2: float) -> None:
        self.drawing.loop("OUTLINE", polygon(self.at(x1, y1), self.at(x2, y1), self.at(x2, y2), self.at(x1, y2)))

    def circle(self, layer: Layer, radius: float, x: float = 0.0, y: float = 0.0) -> None:
        self.drawing.loop(layer, circle(radius * self.scale, *self.at(x, y)))

    def height(self, side: Side, start: Point, end: Point, key: str = "") -> Dimension:
        return Dimension(side, self.at(*start), self.at(*end), length(abs(end[1] - start[1]), self.units), key)

    def width(self, side: Side, start: Point, end: Point) -> Dimension:
        return Dimension(side, self.at(*start), self.at(*end), length(abs(end[0] - start[0]), self.units))

    def bore(self, x: float, middle: float, diameter: float, key: str = "") -> Dimension:
        """Of a level pipe, at its face."""
        across = self.height(self.inlet_side, (x, middle - diameter / 2), (x, middle + diameter / 2), key)
        return across._replace(words=f"Ø{across.words}")

    def diameter(self, side: Side, radius: float, y: float, key: str = "") -> Dimension:
        return Dimension(side, self.at(-radius, y), self.at(radius, y), f"Ø{length(2 * radius, self.units)}", key)


def steps(start: float, end: float, longest: float) -> list[float]:
    """An odd number of evenly spaced values, as `View.curve` takes."""
    count = 2 * max(1, math.ceil(abs(end - start) / longest / 2))
    return [start + (end - start) * index / count for index in range(count + 1)]


def inlet_floor(built: Construction) -> float:
    """The level of the inlet's underside."""
    return -built.inlet_depth - built.geometry.inlet_height / 2 - built.thickness


def inlet_reach(built: Construction) -> float:
    """From the axis to the furthest thing on the inlet's side."""
    reach = built.duct_length + (built.transition.overall_length if built.transition else 0.0) if built.has_duct else 0
    return max(reach, built.plan_radius)


def draw_transition(view: View, middle: float, size: float) -> None:
    """From the front or from above, on an inlet that is `size` across in that view."""
    built, transition = view.built, view.built.transition
    if transition is None:
        return
    plate, flange, rim = built.thickness, built.flange_thickness, built.flange_width
    start, face = -built.duct_length - flange, -built.duct_length - transition.overall_length
    end, square, round_ = start - transition.length, size / 2 + plate, transition.diameter / 2 + plate
    corners = (start, middle + square), (end, middle + round_), (end, middle - round_), (start, middle - square)
    view.line("OUTLINE", *corners, corners[0])
    if built.geometry.inlet.traits.rectangular:  # the flat triangle between the folded corners
        view.line("NOTE", corners[0], (end, middle), corners[3])
    if built.flanged:
        view.block(start, middle - square - rim, start + flange, middle + square + rim)
        view.block(face, middle - round_ - rim, end, middle + round_ + rim)
