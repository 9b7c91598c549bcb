"""A scroll's wall in plan, for a counterclockwise vortex whose duct comes from −x along the front (−y).

Angles are from the front, in the direction of flow. The wall is an Archimedean spiral, so the passage narrows evenly.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from cyclones.numerics.bisection import crossing

_WALL_STEP = math.radians(3)


@dataclass(frozen=True)
class Scroll:
    body_radius: float
    inlet_inner: float  # from the axis to the inside of the duct's inner wall
    inlet_outer: float
    wrap: float
    thickness: float

    @property
    def closing(self) -> float:
        """How much the radius falls in a radian."""
        return (self.inlet_outer - self.body_radius) / self.wrap

    def radius(self, angle: float) -> float:
        """From the axis to the inside of the wall."""
        return self.body_radius + self.closing * (self.wrap - angle)

    def outside_radius(self, angle: float) -> float:
        return self._behind(self._inside_angle(angle))[1]

    def point(self, angle: float, outside: bool = False) -> tuple[float, float]:
        radius = self.outside_radius(angle) if outside else self.radius(angle)
        return radius * math.sin(angle), -radius * math.cos(angle)

    def wall(self, outside: bool = False) -> list[tuple[float, float]]:
        end = (self.tongue or self.wrap) if outside else self.end
        steps = math.ceil(end / _WALL_STEP)
        return [self.point(end * step / steps, outside) for step in range(steps + 1)]

    @cached_property
    def tongue(self) -> float | None:
        """The angle at which the outside of a long scroll runs into the duct's inner wall. None if it ends before."""
        return self.meets(self.inlet_inner)

    @cached_property
    def end(self) -> float:
        """Where the inside of the wall stops: on the barrel, or at the tongue."""
        return self.wrap if self.tongue is None else self._inside_angle(self.tongue)

    def meets(self, offset: float) -> float | None:
        """The angle at which the outside, in its last quarter turn, comes this far in front of the axis."""
        first, last = 0.75 * math.tau, min(self.wrap, math.tau - self._lean(self.wrap))

        def past(angle: float) -> float:
            return self.outside_radius(angle) * math.cos(angle) - offset

        return crossing(past, first, last) if last > first and past(last) > 0 else None

    def developed(self, angle: float) -> float:
        """The length of plate up to an angle, along its neutral axis."""
        k = self.closing
        start, end = (r * math.hypot(r, k) / k + k * math.asinh(r / k) for r in (self.radius(0), self.radius(angle)))
        return (start - end) / 2 + self.thickness / 2 * (angle + self._lean(angle) - self._lean(0))

    def rolling_radius(self, angle: float) -> float:
        """The inside's radius of curvature."""
        r, k = self.radius(angle), self.closing
        return math.hypot(r, k) ** 3 / (r**2 + 2 * k**2)

    def _lean(self, angle: float) -> float:
        """Between the wall and a circle about the axis."""
        return math.atan2(self.closing, self.radius(angle))

    def _behind(self, angle: float) -> tuple[float, float]:
        """The angle and radius of the point straight through the plate from a point on its inside."""
        lean = self._lean(angle)
        ahead, out = self.thickness * math.sin(lean), self.radius(angle) + self.thickness * math.cos(lean)
        return angle + math.atan2(ahead, out), math.hypot(ahead, out)

    def _inside_angle(self, outside_angle: float) -> float:
        angle = outside_angle
        for _ in range(3):
            angle -= self._behind(angle)[0] - outside_angle
        return angle
