"""Rectangles on equal sheets. Sizes are whole numbers, which add without error.

Equal rectangles go in as blocks, and a full sheet is repeated while the pieces last. So the work grows with the
number of different sizes, and hardly with the number of pieces.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from designs.nesting.maxrects import FreeSpace, Rule, best_short_side, bottom_left

_FEW = 12  # of one size: so few pack better one by one


class Size(NamedTuple):
    width: int
    height: int

    @property
    def area(self) -> int:
        return self.width * self.height


class Block(NamedTuple):
    """Rows and columns of one size, from their lower left corner."""

    kind: int  # the index of that size
    x: int
    y: int
    columns: int
    rows: int
    turned: bool  # each rectangle stands on its end


def pack(sizes: Sequence[Size], counts: Sequence[int], sheet: Size) -> list[tuple[list[Block], int]]:
    """Each different sheet and how often to cut it, by whichever of two rules needs fewer."""
    plans = (list(_sheets(rule, sizes, counts, sheet)) for rule in (best_short_side, bottom_left))
    return min(plans, key=lambda plan: (sum(copies for _, copies in plan), len(plan)))


def _sheets(rule: Rule, sizes: Sequence[Size], counts: Sequence[int], sheet: Size) -> Iterator[tuple[list[Block], int]]:
    left = {kind: counts[kind] for kind in sorted(range(len(sizes)), key=lambda kind: -sizes[kind].area)}
    while left:
        space, free = FreeSpace(*sheet, rule), sheet.area
        blocks, used = [], {}
        for kind, count in left.items():
            if sizes[kind].area <= free and (own := list(_blocks(space, kind, sizes[kind], count, sheet))):
                blocks += own
                used[kind] = sum(block.columns * block.rows for block in own)
                free -= used[kind] * sizes[kind].area
        if not blocks:
            raise ValueError("A piece is larger than the sheet.")
        copies = min(left[kind] // count for kind, count in used.items())
        yield blocks, copies
        left = {kind: rest for kind, count in left.items() if (rest := count - copies * used.get(kind, 0))}


def _blocks(space: FreeSpace, kind: int, size: Size, count: int, sheet: Size) -> Iterator[Block]:
    """As many as there is room for: first in the largest block, and then in ever smaller ones."""
    # Along the rectangle's width and its height, whichever way the sheet holds more.
    grids = [(across // size.width, up // size.height) for across, up in (sheet, sheet[::-1])]
    columns, rows = max(grids, key=lambda grid: grid[0] * grid[1])
    if not columns * rows or count < min(columns * rows, _FEW):
        columns = rows = 1
    while count:
        width = columns * size.width
        placed = space.take(width, rows * size.height) if columns * rows <= count else None
        if placed is not None:
            turned = placed.right - placed.left != width
            yield Block(kind, placed.left, placed.bottom, *((rows, columns) if turned else (columns, rows)), turned)
            count -= columns * rows
        elif columns == rows == 1:
            return
        elif rows == 1 or (columns > 1 and width >= rows * size.height):
            columns //= 2
        else:
            rows //= 2
