"""A bank in space: where each body stands, and every plate that joins them. Patterns, drawings and solids follow it.

The gas travels along +x, and z is up from the underside of the bodies' roofs.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from cyclones.fabrication.casing import casing_pieces, hopper_pieces
from cyclones.fabrication.manifolds import manifold_pieces
from cyclones.fabrication.plates import Neck, Plate
from cyclones.fittings.bank import BankSizes, CasingSizes, RowSizes
from cyclones.fittings.ductwork import WYE_DEGREES


class Body(NamedTuple):
    x: float
    y: float
    heading: float  # of the gas in its inlet duct, in radians from +x
    clockwise: bool


@dataclass(frozen=True)
class Steelwork:
    sizes: BankSizes
    bodies: tuple[Body, ...]
    plates: tuple[Plate, ...]
    necks: tuple[Neck, ...]


def place_steelwork(sizes: BankSizes) -> Steelwork:
    pieces: list[Plate | Neck]
    if isinstance(sizes, CasingSizes):
        bodies = _place_tubes(sizes)
        pieces = list(casing_pieces(sizes, [body[:2] for body in bodies]))
    else:
        assert isinstance(sizes, RowSizes)
        bodies = _place_rows(sizes)
        pieces = list(manifold_pieces(sizes))
        if sizes.hopper:
            pieces += hopper_pieces(sizes, sizes.hopper, [body[:2] for body in bodies])
    plates = tuple(piece for piece in pieces if isinstance(piece, Plate))
    return Steelwork(sizes, bodies, plates, tuple(piece for piece in pieces if isinstance(piece, Neck)))


def _place_rows(sizes: RowSizes) -> tuple[Body, ...]:
    return tuple(
        Body(index * sizes.pitch, sign * sizes.row_offset, sign * math.radians(WYE_DEGREES), sign < 0)
        for sign in sizes.sides
        for index in range(int(sizes.per_row))
    )


def _place_tubes(sizes: CasingSizes) -> tuple[Body, ...]:
    """Any empty places are in the last row."""
    places = (divmod(index, int(sizes.across)) for index in range(int(sizes.count)))
    middle = (sizes.along - 1) / 2, (sizes.across - 1) / 2
    return tuple(
        Body((row - middle[0]) * sizes.pitch, (column - middle[1]) * sizes.pitch, 0.0, sizes.built.clockwise)
        for row, column in places
    )
