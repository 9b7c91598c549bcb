"""Where the next rectangle goes on a sheet, by the maximal rectangles method.

Jylänki (2010), "A thousand ways to pack the bin". Free space is kept as the largest empty rectangles, which overlap.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple


class Rectangle(NamedTuple):
    left: int
    bottom: int
    right: int
    top: int

    def holds(self, other: "Rectangle") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.bottom <= other.bottom and other.top <= self.top

    def without(self, taken: "Rectangle") -> Iterator["Rectangle"]:
        left, bottom, right, top = self
        if taken.left >= right or taken.right <= left or taken.bottom >= top or taken.top <= bottom:
            yield self
            return
        if taken.left > left:
            yield Rectangle(left, bottom, taken.left, top)
        if taken.right < right:
            yield Rectangle(taken.right, bottom, right, top)
        if taken.top < top:
            yield Rectangle(left, taken.top, right, top)
        if taken.bottom > bottom:
            yield Rectangle(left, bottom, right, taken.bottom)


Rule = Callable[[Rectangle, Rectangle], int]  # scores a place in a free rectangle; the lowest wins


def best_short_side(place: Rectangle, free: Rectangle) -> int:
    return min(free.right - place.right, free.top - place.top)


def bottom_left(place: Rectangle, free: Rectangle) -> int:
    return place.top


class FreeSpace:
    def __init__(self, width: int, height: int, rule: Rule) -> None:
        self.rectangles, self.rule = [Rectangle(0, 0, width, height)], rule

    def take(self, width: int, height: int) -> Rectangle | None:
        """The best place for this size, as it is or turned. None if there is no room."""
        fits = [
            (Rectangle(free.left, free.bottom, free.left + across, free.bottom + up), free)
            for across, up in ((width, height), (height, width))
            for free in self.rectangles
            if free.left + across <= free.right and free.bottom + up <= free.top
        ]
        if not fits:
            return None
        place, _ = min(fits, key=lambda fit: self.rule(*fit))
        rest = dict.fromkeys(part for free in self.rectangles for part in free.without(place))
        whole = set(self.rectangles)  # these were maximal, and still are
        self.rectangles = [
            part for part in rest if part in whole or not any(other != part and other.holds(part) for other in rest)
        ]
        return place
