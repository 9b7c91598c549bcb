"""Pages of dimensioned flat patterns, from which the parts can be marked out by hand."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeAlias

from django.utils.safestring import SafeString

from cyclones.case import Case
from cyclones.fabrication import Build, Part
from cyclones.fabrication.blanks import Blank
from cyclones.fabrication.outlines import Box, Point, rectangle, trace
from cyclones.fittings.construction import AIR_LEAK
from cyclones.result import Result
from designs.drawings.annotation import Balloon, Dimension, add_balloons, add_dimensions, number_points
from designs.drawings.lettering import length, text_width, unit_name
from designs.drawings.model import Drawing, Text
from designs.drawings.ordinates import Ordinate, ordinate_table, ordinates
from designs.drawings.pieces import CONVENTIONS, piece_details, piece_lines, piece_title
from designs.drawings.scales import scales_within
from designs.drawings.stages import StageBuild, stage_build
from designs.drawings.svg import to_svg
from designs.nesting.marks import clearest_point

MAX_PAGES = 8
_COLUMNS, _ROWS = 3, 3
_PADDING, _SIZE = 2.5, 2.5
_POINTS_IN_HALF_A_PAGE = 44
_NO_ROOM = "There is no room to draw it here: see the DXF file."
_Cell: TypeAlias = Callable[[float, float], Drawing]  # from its width and height


class _Band(NamedTuple):
    """Cells side by side, across the page."""

    rows: float  # its height
    cells: list[_Cell]


def pattern_sheets(
    case: Case, result: Result, units: str, stage: int, width_mm: float, height_mm: float
) -> list[SafeString]:
    """One SVG for each page. Every part has its own stated scale."""
    pages = pattern_drawings(stage_build(case, result, stage, units), units, width_mm, height_mm)
    frame = Box(0, 0, width_mm, height_mm)
    return [to_svg(page, frame, f"Flat patterns of stage {stage + 1}, page {n}") for n, page in enumerate(pages, 1)]


def pattern_drawings(stage: StageBuild, units: str, width: float, height: float) -> list[Drawing]:
    cells: list[_Cell] = []
    wide: list[_Band] = []
    if sum(len(part.blank.places) for part in stage.build.parts if part.blank) > 1:
        cells.append(partial(_barrel_layout, stage.build))
    for part in stage.build.stage_parts:
        title = piece_title(part, stage.parallel)
        if part.blank and part.blank.freeform:
            points = ordinates(part.blank, units)
            cell: _Cell = partial(_freeform_cell, title, part, part.blank, points, units)
            wide.append(_Band(_ROWS / 2 if len(points) <= _POINTS_IN_HALF_A_PAGE else _ROWS, [cell]))
        elif part.blank:
            cells.append(partial(_part_cell, title, part, part.blank, units, stage.build.construction.clockwise))
    # The larger cells, unless they take more pages.
    layout = min((_paginate(_bands(cells, columns) + wide) for columns in (_COLUMNS - 1, _COLUMNS)), key=len)
    warnings: list[str] = [warning for warning in stage.warnings if warning.code != AIR_LEAK.code]
    most = MAX_PAGES * (2 if stage.build.bank else 1)
    if missing := sum(len(band.cells) for bands in layout[most:] for band in bands):
        warnings.append(f"{missing} more parts are not on these pages. The DXF file holds them all.")
    pages: list[Drawing] = []
    for bands in layout[:most]:
        page = Drawing()
        top = _draw_heading(page, stage, units, [] if pages else warnings, width, height)
        rows = sum(band.rows for band in bands)
        row = (top - 0.5) / (rows if rows > 1 else 2)  # they fill the page, unless there is only one row
        for band in bands:
            across, bottom = (width - 1) / len(band.cells), top - band.rows * row
            for column, cell in enumerate(band.cells):
                left = 0.5 + column * across
                page.loop("LABEL", rectangle(left, bottom, left + across, top))
                page.add(cell(across - 2 * _PADDING, top - bottom - 2 * _PADDING), left + _PADDING, bottom + _PADDING)
            top = bottom
        pages.append(page)
    return pages


def _bands(cells: list[_Cell], columns: int) -> list[_Band]:
    return [_Band(1, cells[first : first + columns]) for first in range(0, len(cells), columns)]


def _paginate(bands: list[_Band]) -> list[list[_Band]]:
    """The fewest pages, with no band stranded on the last."""
    pages: list[list[_Band]] = [[]]
    for band in bands:
        if sum(other.rows for other in pages[-1]) + band.rows > _ROWS:
            pages.append([])
        pages[-1].append(band)
    if len(pages) > 1 and len(pages[-1]) == 1 and len(pages[-2]) == _ROWS and pages[-1][0].rows < _ROWS:
        pages[-1].insert(0, pages[-2].pop())
    return pages


def _draw_heading(page: Drawing, stage: StageBuild, units: str, warnings: list[str], width: float, top: float) -> float:
    for warning in warnings:
        top = page.paragraphs(Text("LABEL", 0.5, top, warning, _SIZE, bold=True), width - 1)
    words = (
        f"Stage {stage.number}: {stage.cyclones}. {stage.material}. "
        f"{stage.rotation}. Dimensions are in {unit_name(units)}. {CONVENTIONS}"
    )
    return page.paragraphs(Text("LABEL", 0.5, top, words, _SIZE), width - 1) - 2


def _cell(title: str, details: str, width: float, height: float) -> tuple[Drawing, Box]:
    """A title at the top and details at the bottom, and the room between them."""
    cell, foot = Drawing(), Drawing()
    top = cell.paragraphs(Text("LABEL", 0, height + 0.5, title, bold=True), width)
    depth = -foot.paragraphs(Text("LABEL", 0, 0, details, _SIZE), width)
    cell.add(foot, 0, depth - 0.5)
    return cell, Box(0, depth + 1, width, top - 1)


def _centre(cell: Drawing, room: Box, view: Drawing) -> None:
    box = view.box
    cell.add(
        view, (room.left + room.right - box.left - box.right) / 2, (room.bottom + room.top - box.bottom - box.top) / 2
    )


def _part_cell(
    title: str, part: Part, blank: Blank, units: str, clockwise: bool, width: float, height: float
) -> Drawing:
    details = piece_details(part, blank, units)
    lines, largest = piece_lines(blank), min((width - 8) / blank.box.width, (height - 18) / blank.box.height)
    for scale in scales_within(largest, units):
        cell, room = _cell(title, f"{details} Scale\u00a0{scale.ratio}.", width, height)
        view = Drawing()
        view.add(lines, scale=1 / scale.reduction)
        _annotate(view, blank, scale.mm_per_metre, units, clockwise)
        box = view.box
        if box.width <= room.width and box.height <= room.height:
            _centre(cell, room, view)
            return cell
    return _cell(title, f"{details} {_NO_ROOM}", width, height)[0]


def _freeform_cell(
    title: str, part: Part, blank: Blank, points: list[Ordinate], units: str, width: float, height: float
) -> Drawing:
    """The part inside its rectangle, with numbered points, and their table beside it."""
    details = piece_details(part, blank, units)
    marking = "Mark the points in order from corner O of the rectangle, x to the right and y up."
    if any(vertex.bulge for loop in (blank.outline, *blank.holes) for vertex in loop):
        marking += " Join those on a curve with a batten."
    _, room = _cell(title, f"{details} {marking} Scale\u00a01:1000.", width, height)
    table = ordinate_table(points, units, room.height)
    table_box, box = table.box, blank.box
    room = room._replace(right=room.right - table_box.right - 2)
    for scale in scales_within(min((room.width - 10) / box.width, (room.height - 10) / box.height), units):
        view, mm = Drawing(), scale.mm_per_metre
        view.add(piece_lines(blank), scale=1 / scale.reduction)
        across, up = box.width * mm, box.height * mm
        view.loop("DIMENSION", rectangle(0, 0, across, up))
        view.texts.append(Text("DIMENSION", -1, -3, "O", anchor="end", bold=True))
        sizes = (
            Dimension("top", (0, up), (across, up), length(box.width, units)),
            Dimension("right", (across, 0), (across, up), length(box.height, units)),
        )
        add_dimensions(view, sizes)
        if edge := blank.tangent_edge:
            target = (edge[0] - box.left) * mm, (edge[1] - box.bottom) * mm
            add_balloons(view, [Balloon("T", target, 180 if target[0] < across / 2 else 0)])
        number_points(view, [(point.at[0] * mm, point.at[1] * mm) for point in points], 2.0)
        if view.box.width <= room.width and view.box.height <= room.height:
            cell, _ = _cell(title, f"{details} {marking} Scale\u00a0{scale.ratio}.", width, height)
            _centre(cell, room, view)
            cell.add(table, width - table_box.right, room.top)
            return cell
    return _cell(title, f"{details} {_NO_ROOM}", width, height)[0]


def _annotate(view: Drawing, blank: Blank, scale: float, units: str, clockwise: bool) -> None:
    box = blank.box

    def at(x: float, y: float) -> Point:
        return (x - box.left) * scale, (y - box.bottom) * scale

    # Each extreme is dimensioned from its point nearest to the dimension line.
    points = [(round(x, 6), round(y, 6)) for x, y in (at(*point) for point in trace(blank.outline))]
    leftmost, rightmost = min(points), min(points, key=lambda p: (-p[0], p[1]))
    lowest, highest = min(points, key=lambda p: (p[1], p[0])), min(points, key=lambda p: (-p[1], p[0]))
    dimensions = [
        Dimension("bottom", leftmost, rightmost, length(box.width, units)),
        Dimension("left", lowest, highest, length(box.height, units)),
    ]
    if blank.short_side is not None:
        dimensions.append(Dimension("bottom", leftmost, at(blank.short_side, 0), length(blank.short_side, units)))
    if gap := blank.cut_out:
        dimensions.append(Dimension("top", at(gap.left, gap.top), at(gap.right, gap.top), length(gap.width, units)))
        depth = at(gap.right, gap.bottom), at(box.right if gap.right < box.right else gap.left, gap.top)
        dimensions.append(Dimension("right", *depth, length(gap.height, units)))
    add_dimensions(view, dimensions)
    if edge := blank.tangent_edge:
        add_balloons(view, [Balloon("T", at(*edge), 315 if clockwise else 225)])


def _barrel_layout(build: Build, width: float, height: float) -> Drawing:
    details = "Seen from inside, not to scale. Each course closes on itself. The inlet's cut-out is at the top."
    cell, room = _cell("Barrel: where its plates go", details, width, height)
    plates = [(part.mark, part.blank, place) for part in build.parts if part.blank for place in part.blank.places]
    whole = Box.around((place.x + x, place.y + y) for _, blank, place in plates for x, y in blank.box.corners)
    scale, view = min((room.width - 2) / whole.width, (room.height - 2) / whole.height), Drawing()
    for mark, blank, place in plates:
        plate = Drawing()
        for loop in (blank.outline, *blank.holes):
            plate.loop("CUT", loop)
        view.add(plate, place.x * scale, place.y * scale, scale)
        solid = _largest_solid(blank)
        size = min(_SIZE, 0.7 * solid.height * scale, 0.8 * solid.width * scale / text_width(mark, 1))
        x, y = (
            (place.x + solid.left + solid.width / 2) * scale,
            (place.y + solid.bottom + solid.height / 2) * scale - 0.3 * size,
        )
        view.texts.append(Text("LABEL", x, y, mark, size, "middle"))
    _centre(cell, room, view)
    return cell


def _largest_solid(blank: Blank) -> Box:
    """The best place for a plate's mark: clear of the inlet's opening."""
    box, gap = blank.box, blank.cut_out
    if blank.freeform:
        (x, y), radius = clearest_point(blank)
        return Box(x - 0.8 * radius, y - 0.6 * radius, x + 0.8 * radius, y + 0.6 * radius)
    if gap is None:
        return box
    solids = box._replace(top=gap.bottom), box._replace(right=gap.left), box._replace(left=gap.right)
    return max(solids, key=lambda solid: min(solid.width, solid.height))
