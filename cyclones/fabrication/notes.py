"""What a shop is told beside the patterns."""

from collections.abc import Iterator

from cyclones.fabrication.inlets import inlet_parts
from cyclones.fittings.bank import BankSizes
from cyclones.fittings.mechanical import Construction

_TIGHTEST_ROLL = 10  # inside diameter over thickness


def notes(built: Construction, bank: BankSizes | None = None) -> tuple[str, ...]:
    return tuple(_notes(built, bank))


def _notes(built: Construction, bank: BankSizes | None) -> Iterator[str]:
    shape, inlet = built.geometry, inlet_parts(built)
    plate = "Plate thickness is the user's choice. " if built.edition < 3 else ""
    yield (
        f"{plate}This is no pressure-vessel, structural or explosion calculation. "
        f"Supports{'' if built.hopper or (bank and bank.hopper) else ', hopper'} and lifting points are not included."
    )
    yield "Body and nozzle sizes are inside dimensions. Weld gas-tight, and grind the inside smooth."
    if not (bank or shape.inlet.traits.tangential):
        yield "The barrel's top is open. The housing and its tube sheets are not included."
    yield from inlet.notes()
    if built.flanged:
        yield (
            f"{inlet.flange_note} The dust flange is welded under the cone. Holes in round flanges straddle the centre "
            "lines."
        )
    if built.transition:
        length = " Its length on the drawing includes its flanges." if built.flanged else ""
        yield f"The transition is on the inlet's centre line, and is welded end on.{length}{inlet.transition_note}"
    if built.hopper:
        yield "Support the hopper on its own: the cyclone's cone must not carry it. The valve is not included."
    if min(shape.outlet_diameter, shape.dust_outlet_diameter) < _TIGHTEST_ROLL * built.thickness:
        yield "The plate is thick for the smallest diameter: consider tube, or machining, in place of rolling."
