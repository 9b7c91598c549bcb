"""Full-size paper templates of a small cyclone's parts, tiled over as many pages as each takes."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from string import ascii_uppercase
from typing import NamedTuple

from cyclones.fabrication import Part
from cyclones.fabrication.blanks import Blank
from cyclones.fabrication.outlines import Box, Line, Point, circle, edges, rectangle
from designs.drawings.model import Drawing, Layer, Text
from designs.drawings.pieces import edge_note, piece_lines, piece_title
from designs.drawings.stages import StageBuild

LARGEST_DIAMETER = 0.5  # m; beyond it, taping pages together is slower and less true than marking out
MOST_PAGES = 30  # for one part
MOST_PAGES_IF_SQUARE = 12  # for a part that a rule and a square mark out
_OVERLAP = 3.0  # printed beyond the trim line, all round
_EDGE = 4.0  # for the names of the neighbours
_FOOT = 20.0
_STEP = math.pi / 360  # along an arc: a radius of 3 m is true to 0.03 mm
_SIZE = 2.6

_Tile = tuple[int, int]  # column from the left, and row from the top
_Strokes = list[tuple[Layer, list[Point]]]


class Template(NamedTuple):
    part: Part
    pages: list[Drawing]  # none if it would take too many


class _Tiling(NamedTuple):
    width: float  # of a tile, between its trim lines
    height: float
    columns: int
    rows: int
    tiles: dict[_Tile, _Strokes]  # those with a line to cut; the origin is the tile's lower left corner
    edge_mark: tuple[_Tile, Point] | None


def templates(stage: StageBuild, units: str, width: float, height: float) -> list[Template]:
    """Pages of this size in mm, for every part that has a pattern."""
    tile = 10 * ((width - 2 * (_OVERLAP + _EDGE)) // 10), 5 * ((height - _FOOT - 2 * (_OVERLAP + _EDGE)) // 5)
    found = []
    for part in stage.build.parts:
        if blank := part.blank:
            most = MOST_PAGES_IF_SQUARE if _is_square(blank) else MOST_PAGES
            tiling, pages = _best_tiling(blank, *tile, most), []
            if tiling:
                title = f"S{stage.number}-{piece_title(part, stage.parallel)}"
                order = sorted(tiling.tiles, key=lambda at: at[::-1])
                pages = [_page(tiling, at, title, edge_note(blank), units, width) for at in order]
            found.append(Template(part, pages))
    return found


def most_needed(found: Sequence[Template], most_pages: int) -> set[int]:
    """The indexes of those to print: first the parts that are hardest to mark out, and of those the shortest."""
    chosen = set()
    for _, pages, at in sorted(
        (_ease(one.part.blank), len(one.pages), at) for at, one in enumerate(found) if one.part.blank
    ):
        if 0 < pages <= most_pages:
            chosen.add(at)
            most_pages -= pages
    return chosen


def _ease(blank: Blank) -> int:
    """Of marking out: from a table of points, with long trammels, with a compass, or with a rule and a square."""
    return 0 if blank.freeform else 3 if _is_square(blank) else 2 if blank.holes else 1


def _is_square(blank: Blank) -> bool:
    sides = edges(blank.outline)
    return not blank.holes and all(not a.bulge and min(abs(a.x - b.x), abs(a.y - b.y)) < 1e-9 for a, b in sides)


def _best_tiling(blank: Blank, width: float, height: float, most: int) -> _Tiling | None:
    """Upright or on its side, whichever takes fewer pages."""
    if 1000 * max(blank.box.width, blank.box.height) > min(most, len(ascii_uppercase) - 1) * width:
        return None
    lines = [(path.layer, path.points(_STEP)) for path in piece_lines(blank).paths]
    edge = blank.tangent_edge
    mark = [(1000 * (edge[0] - blank.box.left), 1000 * (edge[1] - blank.box.bottom))] if edge else []
    turned = [(layer, [(-y, x) for x, y in points]) for layer, points in lines]
    choices = _tile(lines, mark, width, height), _tile(turned, [(-y, x) for x, y in mark], width, height)
    best = min(choices, key=lambda tiling: len(tiling.tiles))
    return best if len(best.tiles) <= most else None


def _tile(lines: _Strokes, mark: list[Point], width: float, height: float) -> _Tiling:
    box = Box.around(point for _, points in lines for point in points)
    columns, rows = math.ceil((box.width + 2) / width), math.ceil((box.height + 2) / height)
    left, top = (box.left + box.right - columns * width) / 2, (box.bottom + box.top + rows * height) / 2

    def tile_of(x: float, y: float) -> _Tile:
        return int((x - left) // width), int((top - y) // height)

    def within(tile: _Tile, point: Point) -> Point:
        return point[0] - left - tile[0] * width, point[1] - top + (tile[1] + 1) * height

    shown, trimmed = Box(-_OVERLAP, -_OVERLAP, width + _OVERLAP, height + _OVERLAP), Box(0, 0, width, height)
    tiles: dict[_Tile, _Strokes] = defaultdict(list)
    needed = set()
    for layer, points in lines:
        for line in pairwise(points):
            near = Box.around(line)
            first = tile_of(near.left - _OVERLAP, near.top + _OVERLAP)
            last = tile_of(near.right + _OVERLAP, near.bottom - _OVERLAP)
            for tile in ((c, r) for c in range(first[0], last[0] + 1) for r in range(first[1], last[1] + 1)):
                moved = within(tile, line[0]), within(tile, line[1])
                if piece := _clip(moved, shown):
                    strokes = tiles[tile]
                    if strokes and strokes[-1][0] == layer and math.dist(strokes[-1][1][-1], piece[0]) < 1e-6:
                        strokes[-1][1].append(piece[1])
                    else:
                        strokes.append((layer, list(piece)))
                    if layer == "CUT" and _clip(moved, trimmed):
                        needed.add(tile)
    if len(needed) > 1:
        needed = _join_islands(needed)
    edge_mark = (tile_of(*mark[0]), within(tile_of(*mark[0]), mark[0])) if mark else None
    return _Tiling(width, height, columns, rows, {tile: tiles[tile] for tile in needed}, edge_mark)


def _join_islands(tiles: set[_Tile]) -> set[_Tile]:
    """With the empty tiles that tie an island, such as a hole, to the rest."""
    tiles = set(tiles)
    while True:
        reached, front = set(), [min(tiles)]
        while front:
            if (tile := front.pop()) in tiles and tile not in reached:
                reached.add(tile)
                front += [neighbour for _, neighbour in _neighbours(tile)]
        if reached == tiles:
            return tiles
        start, end = min(((a, b) for a in reached for b in tiles - reached), key=lambda pair: (math.dist(*pair), pair))
        tiles.add(min((near for _, near in _neighbours(start)), key=lambda near: math.dist(near, end)))


def _neighbours(tile: _Tile) -> Iterator[tuple[str, _Tile]]:
    column, row = tile
    yield from (("left", (column - 1, row)), ("right", (column + 1, row)))
    yield from (("top", (column, row - 1)), ("bottom", (column, row + 1)))


def _clip(line: Line, box: Box) -> Line | None:
    """By Liang and Barsky's method."""
    (x, y), dx, dy = line[0], line[1][0] - line[0][0], line[1][1] - line[0][1]
    enter, leave = 0.0, 1.0
    for step, low, high in ((dx, box.left - x, box.right - x), (dy, box.bottom - y, box.top - y)):
        if step:
            near, far = sorted((low / step, high / step))
            enter, leave = max(enter, near), min(leave, far)
        elif not low <= 0 <= high:
            return None
    return ((x + enter * dx, y + enter * dy), (x + leave * dx, y + leave * dy)) if enter < leave else None


def _name(tile: _Tile) -> str:
    return f"{ascii_uppercase[tile[0]]}{tile[1] + 1}"


def _page(tiling: _Tiling, at: _Tile, title: str, note: str, units: str, page_width: float) -> Drawing:
    tile, page, width, height = Drawing(), Drawing(), tiling.width, tiling.height
    for layer, points in tiling.tiles[at]:
        tile.line(layer, *points)
    tile.loop("DIMENSION", rectangle(0, 0, width, height))
    beyond = _OVERLAP + 0.9
    for side, neighbour in _neighbours(at):
        if neighbour not in tiling.tiles:
            continue
        upright = side in ("left", "right")
        trim = {"left": 0, "right": width, "top": height, "bottom": 0}[side]
        for along in (12, (height if upright else width) - 12):
            _match_mark(tile, *((trim, along) if upright else (along, trim)))
        baseline = trim + {"left": -beyond, "right": beyond + 2, "top": beyond, "bottom": -beyond - 2}[side]
        x, y = (baseline, height / 2) if upright else (width / 2, baseline)
        tile.texts.append(Text("DIMENSION", x, y, f"Joins {_name(neighbour)}", _SIZE, "middle", upright))
    has_edge = tiling.edge_mark is not None and tiling.edge_mark[0] == at
    if tiling.edge_mark and has_edge:
        x, y = tiling.edge_mark[1]
        tile.loop("LABEL", circle(0.7, x, y), filled=True)
        tile.texts.append(Text("LABEL", x + 1.5, y + 1.5, "T", 4, bold=True))
    page.add(tile, (page_width - width) / 2, _FOOT + _OVERLAP + _EDGE)

    several = len(tiling.tiles) > 1
    words = f"{title}. Tile {_name(at)}." if several else f"{title}."
    room = page_width - 28
    size = min(3.0, room / Text("LABEL", 0, 0, words, 1, bold=True).box.width)
    page.texts.append(Text("LABEL", 1, _FOOT - 3.5, words, size, bold=True))
    frame = f"{width / 25.4:.2f} × {height / 25.4:.2f} in" if units == "us" else f"{width:g} × {height:g} mm"
    advice = f"Inside face up. The blue frame measures {frame}." + (f" {note}" if has_edge else "")
    size = min(_SIZE, room / Text("LABEL", 0, 0, advice, 1).box.width)
    page.texts.append(Text("LABEL", 1, _FOOT - 7.5, advice, size))
    page.add(_ruler(units), 2, 1)
    if several:
        page.add(_key(tiling, at), page_width - 23, 1)
    return page


def _match_mark(drawing: Drawing, x: float, y: float) -> None:
    drawing.loop("DIMENSION", circle(2.5, x, y))
    for lean in (-3, 3):
        drawing.line("DIMENSION", (x - 3, y - lean), (x + 3, y + lean))


def _ruler(units: str) -> Drawing:
    step, ticks, between, unit = (25.4 / 8, 40, 8, "in") if units == "us" else (1.0, 120, 10, "mm")
    ruler = Drawing()
    ruler.line("NOTE", (0, 0), (step * ticks, 0))
    for tick in range(ticks + 1):
        ruler.line(
            "NOTE",
            (tick * step, 0),
            (tick * step, 3.5 if tick % between == 0 else 2.5 if 2 * tick % between == 0 else 1.5),
        )
        if tick % between == 0:
            number = tick // between if units == "us" else tick
            ruler.texts.append(Text("NOTE", tick * step, 4.5, f"{number}", 2.3, "middle"))
    ruler.texts.append(Text("NOTE", step * ticks + 2, 0.3, f"{unit}: check it", _SIZE))
    return ruler


def _key(tiling: _Tiling, at: _Tile) -> Drawing:
    """Where this tile lies among the others."""
    scale = min(22 / (tiling.columns * tiling.width), (_FOOT - 3) / (tiling.rows * tiling.height))
    width, height, key = scale * tiling.width, scale * tiling.height, Drawing()
    for column, row in sorted(tiling.tiles):
        left, bottom = column * width, (tiling.rows - row - 1) * height
        key.loop("DIMENSION", rectangle(left, bottom, left + width, bottom + height))
        if (column, row) == at:
            key.loop("DIMENSION", rectangle(left, bottom, left + width, bottom + height), filled=True)
    return key
