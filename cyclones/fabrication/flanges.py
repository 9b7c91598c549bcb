"""Flanges cut from plate, with their bolt holes. The drilling does not depend on the stock sheet."""

import math
from dataclasses import dataclass, field, replace
from itertools import pairwise

from cyclones.fabrication.blanks import MAX_PIECES, Blank, Fan, Figure, Stock, TooManyPieces, pieces
from cyclones.fabrication.outlines import Point, circle, rectangle
from cyclones.fittings.mechanical import Construction
from cyclones.fittings.plate import INCH

# From a flange width upward: the metric bolt, and its clearance hole. All in mm.
_BOLTS = ((0, 4, 4.5), (20, 6, 6.6), (30, 8, 9), (40, 10, 11), (50, 12, 13.5), (65, 16, 17.5), (100, 20, 22))
# The same for inch bolts. The widths are in mm, and the holes in inches.
_INCH_BOLTS = (
    (0, "No. 8", 3 / 16),
    (19, "1/4 in", 9 / 32),
    (30, "5/16 in", 11 / 32),
    (38, "3/8 in", 7 / 16),
    (50, "1/2 in", 9 / 16),
    (63, "5/8 in", 11 / 16),
    (100, "3/4 in", 13 / 16),
)
_PITCH = 3  # at most this many flange widths between bolts
_MAX_SPACES = 60  # between bolts, on one side or in one quadrant


@dataclass(frozen=True)
class _Drilled:
    width: float
    inch_bolts: bool = field(default=False, kw_only=True)

    @property
    def bolt(self) -> str:
        return self._bolting[0]

    @property
    def hole(self) -> float:
        return self._bolting[1]

    @property
    def _bolting(self) -> tuple[str, float]:
        width = self.width * 1000 + 1e-9
        if self.inch_bolts:
            return next((bolt, hole * INCH) for least, bolt, hole in reversed(_INCH_BOLTS) if width >= least)
        return next((f"M{bolt}", hole / 1000) for least, bolt, hole in reversed(_BOLTS) if width >= least)

    def _spaces(self, length: float) -> int:
        return min(pieces(length, _PITCH * self.width), _MAX_SPACES)

    def _drill(self, blank: Blank, centres: list[Point], *figures: Figure) -> Blank:
        drilling = (Figure("Holes", len(centres), "count"), Figure("Hole diameter", self.hole), *figures)
        holes = tuple(circle(self.hole / 2, x, y) for x, y in centres)
        return replace(blank, holes=blank.holes + holes, figures=blank.figures + drilling if holes else blank.figures)


@dataclass(frozen=True)
class RoundFlange(_Drilled):
    bore: float
    neck: float  # the outside diameter of what it is welded to

    @property
    def outside_diameter(self) -> float:
        return self.neck + 2 * self.width

    @property
    def bolt_circle(self) -> float:
        return self.neck + self.width

    @property
    def bolts(self) -> int:
        """A multiple of 4; past 24, of 12, so that a large ring divides into equal segments in many ways."""
        count = 4 * self._spaces(math.pi * self.bolt_circle / 4)
        return count if count <= 24 else 12 * math.ceil(count / 12)

    def blanks(self, name: str, stock: Stock) -> list[Blank]:
        """The ring, or equal segments that join midway between holes."""
        ring = Fan(self.bore / 2, self.outside_diameter / 2, math.tau)
        count = ring.fewest(stock, (n for n in range(1, MAX_PIECES + 1) if self.bolts % n == 0))
        if count is None:
            raise TooManyPieces
        segment, holes = ring.divided(count), self.bolts // count
        centres = [segment.point(self.bolt_circle / 2, (index + 0.5) / holes) for index in range(holes)]
        return [self._drill(segment.ring(name, count), centres, Figure("Bolt circle diameter", self.bolt_circle))]


@dataclass(frozen=True)
class RectangularFlange(_Drilled):
    opening_height: float
    opening_width: float
    lip: float = 0.0  # reaches into the opening, on a flange that is welded to a plate's end and does not slip on

    @property
    def outside_height(self) -> float:
        return self.opening_height + 2 * self.width

    @property
    def outside_width(self) -> float:
        return self.opening_width + 2 * self.width

    @property
    def bolts(self) -> int:
        return 2 * sum(len(self._holes_along(side)) - 1 for side in (self.opening_height, self.opening_width))

    def _holes_along(self, opening: float) -> list[float]:
        """From the frame's outer edge, with one in each corner."""
        spaces = self._spaces(opening + self.width)
        return [self.width / 2 + (opening + self.width) * index / spaces for index in range(spaces + 1)]

    def blanks(self, name: str, stock: Stock) -> list[Blank]:
        """The whole frame, lying on its side, or else bars: the two sides run through and hold the corner holes."""
        length, breadth, width = self.outside_height, self.outside_width, self.width + self.lip
        opening = self.opening_height - 2 * self.lip, self.opening_width - 2 * self.lip
        xs, ys = self._holes_along(self.opening_height), self._holes_along(self.opening_width)
        if not stock.holds(length, breadth):
            return [
                *self._bars(f"{name}, side bar", length, xs, stock),
                *self._bars(f"{name}, end bar", opening[1], [y - width for y in ys[1:-1]], stock),
            ]
        frame = Blank(
            name,
            rectangle(0, 0, length, breadth),
            holes=(rectangle(width, width, length - width, breadth - width),),
            figures=(Figure("Opening length", opening[0]), Figure("Opening width", opening[1])),
        )
        centres = [(x, y) for x in xs for y in ys if x in (xs[0], xs[-1]) or y in (ys[0], ys[-1])]
        pitches = Figure("Pitch along", xs[1] - xs[0]), Figure("Pitch across", ys[1] - ys[0])
        return [self._drill(frame, centres, Figure("Hole centres from edge", self.width / 2), *pitches)]

    def _bars(self, name: str, length: float, holes: list[float], stock: Stock) -> list[Blank]:
        """A pair of bars, in the fewest lengths that join midway between holes."""
        joints = [(before + after) / 2 for before, after in pairwise(holes)]
        for count in range(1, len(joints) + 2):
            cuts = [0.0, *(joints[len(holes) * index // count - 1] for index in range(1, count)), length]
            if all(stock.holds(end - start, self.width + self.lip) for start, end in pairwise(cuts)):
                return [
                    self._bar(name if count == 1 else f"{name}, length {number}", start, end, holes)
                    for number, (start, end) in enumerate(pairwise(cuts), 1)
                ]
        raise TooManyPieces

    def _bar(self, name: str, start: float, end: float, holes: list[float]) -> Blank:
        own = [x - start for x in holes if start < x < end]
        figures = [Figure("First hole from left", x) for x in own[:1]]
        figures += [Figure("Pitch", x - own[0]) for x in own[1:2]]
        if self.lip and own:
            figures.append(Figure("Hole centres from outer edge", self.width / 2))
        bar = Blank(name, rectangle(0, 0, end - start, self.width + self.lip), 2)
        return self._drill(bar, [(x, self.width / 2) for x in own], *figures)


def round_flange(built: Construction, bore: float, plate: float, slips_on: bool = False) -> RoundFlange | None:
    neck = bore + 2 * plate
    flange = RoundFlange(built.flange_width, neck if slips_on else bore, neck, inch_bolts=built.supply.us)
    return flange if built.flanged else None
