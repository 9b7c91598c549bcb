"""The plates of a casing for axial tubes, and of a hopper that a bank shares."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from cyclones.fabrication import items
from cyclones.fabrication.flanges import RectangularFlange, round_flange
from cyclones.fabrication.manifolds import body_axes
from cyclones.fabrication.outlines import Point, polygon
from cyclones.fabrication.plates import (
    UP,
    Bore,
    Neck,
    Plate,
    X,
    Y,
    box_corners,
    face_flange,
    fit_flange,
    lay_flat,
    stand_wall,
)
from cyclones.fittings.bank import BankSizes, CasingSizes, RowSizes
from cyclones.fittings.hopper import SLOPE
from cyclones.fittings.shared_hopper import SharedHopper

_CENTRE = (0.0, 0.0)


def casing_pieces(sizes: CasingSizes, axes: Sequence[Point]) -> Iterator[Plate]:
    (length, width), (bottom, top), plate = sizes.inside, sizes.wall_range, sizes.thickness
    shape, inside = sizes.geometry, box_corners(_CENTRE, length, width)
    for name, radius, level in (("Lower", shape.radius, -plate), ("Upper", shape.outlet_radius, sizes.chamber)):
        bores = [Bore(x, y, radius + sizes.built.thickness) for x, y in axes]
        yield lay_flat(items.TUBE_SHEETS, f"{name} tube sheet", inside, level, plate, bores)
    yield lay_flat(
        items.CASING, "Casing, roof", box_corners(_CENTRE, length + 2 * plate, width + 2 * plate), top, plate
    )
    for start, end in (inside[:2], inside[2:]):
        yield stand_wall(items.CASING, "Casing, side", start, end, (bottom, top), plate)
    yield from _end_wall(sizes, "inlet", -1, 0.0)
    yield from _end_wall(sizes, "outlet", 1, sizes.chamber + plate)
    if sizes.hopper:
        yield from _sloping_walls(sizes, sizes.hopper, _CENTRE)
    else:
        flange, centre = bottom_flange(sizes), (0.0, 0.0, bottom)
        yield from fit_flange(items.BANK_FLANGES, "Casing bottom flange", flange, centre, X, Y, sizes.flange[1])


def _end_wall(sizes: CasingSizes, name: str, way: int, sill: float) -> Iterator[Plate]:
    """In panels around its opening, with the nozzle set on it."""
    (length, width), (bottom, top), plate = sizes.inside, sizes.wall_range, sizes.thickness
    half, head = sizes.nozzle_width / 2, sill + sizes.chamber

    def wall(part: str, start: Point, end: Point, low: float, high: float) -> Plate:
        first, last = ((way * x, way * y) for x, y in (start, end))
        return stand_wall(items.CASING, f"Casing, {part}", first, last, (low, high), plate)

    x, root, face = length / 2, length / 2 + plate, length / 2 + plate + sizes.neck
    yield wall(f"wall under the {name}", (x, -width / 2), (x, width / 2), bottom, sill)
    if top > head + plate / 2:
        yield wall(f"wall over the {name}", (x, -width / 2), (x, width / 2), head, top)
    for left, right in ((-width / 2, -half), (half, width / 2)):
        yield wall("wall beside a nozzle", (x, left), (x, right), sill, head)
    for start, end in (((root, -half), (face, -half)), ((face, half), (root, half))):
        yield wall("nozzle side", start, end, sill, head)
    corners = box_corners((way * (root + face) / 2, 0.0), sizes.neck, 2 * (half + plate))
    for level in (sill - plate, head):
        yield lay_flat(items.CASING, "Casing, nozzle floor and top", corners, level, plate)
    centre, flange = (way * face, 0.0, (sill + head) / 2), nozzle_flange(sizes)
    yield from face_flange(items.BANK_FLANGES, "Casing nozzle flange", flange, centre, (way, 0), sizes.flange[1])


def hopper_pieces(sizes: RowSizes, hopper: SharedHopper, axes: Sequence[Point]) -> Iterator[Plate | Neck]:
    """Under a row or two: a lid with a neck for each body, upright walls, and sloping ones."""
    built, centre, plate = sizes.built, sizes.hopper_centre, hopper.thickness
    bore, face = built.geometry.dust_outlet_diameter, -built.geometry.total_height - 2 * built.flange_thickness
    lid = box_corners(centre, hopper.length + 2 * plate, hopper.width + 2 * plate)
    yield lay_flat(items.SHARED_HOPPER, "Hopper lid", lid, hopper.top, plate, [Bore(*at, bore / 2) for at in axes])
    for x, y in axes if built.flanged else ():
        foot, flange = hopper.top + plate, round_flange(built, bore, built.thickness)
        yield Neck(items.NECKS, "Hopper neck", (x, y, foot), UP, face - foot, bore, built.thickness)
        yield from fit_flange(
            items.BANK_FLANGES, "Hopper inlet flange", flange, (x, y, face), *body_axes(1), built.flange_thickness
        )
    corners, levels = box_corners(centre, hopper.length, hopper.width), (hopper.top - hopper.shell_height, hopper.top)
    for number, (start, end) in enumerate(pairwise([*corners, corners[0]])):
        name = f"Hopper, upright {'end' if number % 2 else 'side'}"
        yield stand_wall(items.SHARED_HOPPER, name, start, end, levels, plate)
    yield from _sloping_walls(sizes, hopper, centre)


def _sloping_walls(sizes: BankSizes, hopper: SharedHopper, centre: Point) -> Iterator[Plate]:
    height, plate, level = hopper.slope_height, hopper.thickness, hopper.top - hopper.shell_height
    spans, outlets = (hopper.length, hopper.width), (hopper.outlet_length, hopper.outlet_width)
    for out_x, out_y in ((1, 0), (0, 1), (-1, 0), (0, -1)):
        own = abs(out_y)
        run, wide, narrow = hopper.runs[own], spans[1 - own] / 2, outlets[1 - own] / 2
        slant = math.hypot(run, height)
        # A steeper plate runs on a little, so that all four stand on the flange.
        reach = 1 + plate * (math.cos(SLOPE) - run / slant) / height
        foot = wide + (narrow - wide) * reach
        origin = centre[0] + out_x * spans[0] / 2, centre[1] + out_y * spans[1] / 2, level
        axes = (-out_y, out_x, 0.0), (out_x * run / slant, out_y * run / slant, height / slant)
        outline = polygon((-foot, -slant * reach), (foot, -slant * reach), (wide, 0), (-wide, 0))
        yield Plate(items.SHARED_HOPPER, f"Hopper, sloping {'side' if own else 'end'}", origin, *axes, outline, plate)
    flange, face = hopper_flange(sizes, hopper), (*centre, hopper.bottom)
    yield from fit_flange(items.BANK_FLANGES, "Hopper outlet flange", flange, face, X, Y, hopper.flange_thickness)


def nozzle_flange(sizes: CasingSizes) -> RectangularFlange | None:
    return _frame(sizes, sizes.flange[0], sizes.chamber, sizes.nozzle_width, sizes.thickness)


def bottom_flange(sizes: CasingSizes) -> RectangularFlange | None:
    return _frame(sizes, sizes.flange[0], *sizes.inside, sizes.thickness)


def hopper_flange(sizes: BankSizes, hopper: SharedHopper) -> RectangularFlange | None:
    """It is welded under the sloping walls, as it cannot slip over them."""
    plate = hopper.thickness
    return _frame(sizes, hopper.flange_width, hopper.outlet_length, hopper.outlet_width, plate, lip=plate)


def _frame(
    sizes: BankSizes, width: float, first: float, second: float, plate: float, lip: float = 0.0
) -> RectangularFlange | None:
    inch_bolts = sizes.mechanical.supply.us
    return (
        RectangularFlange(width, first + 2 * plate, second + 2 * plate, lip, inch_bolts=inch_bolts) if width else None
    )
