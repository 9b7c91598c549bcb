"""The flat walls of a bank: what they hold with no stiffeners, and the plate for them. Sizes may be arrays."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cyclones.fittings.bank import BankSizes, CasingSizes, RowSizes, largest
from cyclones.fittings.plate import at_least
from cyclones.numerics.arrays import Values, unboxed
from cyclones.strength.formulas import flat_wall
from cyclones.strength.loads import Load
from cyclones.strength.screen import Metal, Rating, utilisation

_HEAVIEST = 2.0  # times the usual plate; past that, a shop would weld on stiffeners


def rate_walls(sizes: BankSizes, metal: Metal) -> list[Rating]:
    """Each wall as the rectangle around it. Tube sheets are left out: the tubes stay them."""
    return [*_rate_shell(sizes, metal, sizes.thickness), *_rate_hopper(sizes, metal), *_rate_branches(sizes, metal)]


def choose_walls(sizes: BankSizes, metal: Metal | None, load: Load) -> BankSizes:
    """With the thinnest stock that holds, from the usual for its span. If that is too heavy, it stays the usual."""
    mechanical = sizes.mechanical
    usual = largest(sizes.body_plate, mechanical.choose_usual_plate(sizes.span))
    sizes = _thicken(replace(sizes, plate=usual), "plate", metal, load)
    if isinstance(sizes, RowSizes) and (hopper := sizes.hopper):
        usual = largest(sizes.body_plate, mechanical.choose_usual_plate(np.minimum(hopper.length, hopper.width)))
        sizes = _thicken(replace(sizes, hopper_plate=usual), "hopper_plate", metal, load)
    return sizes


def weigh_walls(sizes: BankSizes, metal: Metal | None, load: Load) -> Values:
    """Roughly, in kg. Walls that need stiffeners count as the heaviest plate, so that they never look the cheaper."""
    weak = utilisation(load, rate_walls(sizes, metal)) > 1 if metal else False
    return unboxed(sizes.steel_mass * np.where(weak, _HEAVIEST, 1.0))


def _thicken(sizes: BankSizes, key: str, metal: Metal | None, load: Load) -> BankSizes:
    usual, stock, rate = getattr(sizes, key), sizes.mechanical.supply.thicknesses, _RATED[key]
    thickness, trial, hopeless = usual, sizes, np.False_
    while metal:
        # Thicker plate only widens a wall, so the search runs on the walls as they are, and then checks them anew.
        while np.any(weak := utilisation(load, list(rate(trial, metal, thickness))) > 1):
            thicker = at_least(stock, thickness + 1e-6)
            if not np.any(step := weak & (thicker > thickness) & (thicker <= _HEAVIEST * usual + 1e-9)):
                break
            thickness = unboxed(np.where(step, thicker, thickness))
        hopeless = hopeless | weak
        settled = unboxed(np.where(hopeless, usual, thickness))
        if np.all(settled == getattr(trial, key)):
            break
        trial = replace(sizes, **{key: settled})
    return trial


def _rate(part: str, thickness: Values, metal: Metal, *panels: tuple[Values, Values]) -> Rating:
    t = thickness - metal.corrosion_allowance
    held = -largest(*(-flat_wall(*panel, t, metal.stress, metal.modulus) for panel in panels))
    return Rating(part, held, held)


def _rate_shell(sizes: BankSizes, metal: Metal, thickness: Values) -> Iterator[Rating]:
    if isinstance(sizes, CasingSizes):
        wall = largest(*sizes.inside), largest(-sizes.wall_range[0], sizes.chamber)
        slopes = sizes.hopper.sloping_walls if sizes.hopper else ()
        yield _rate("casing", thickness, metal, sizes.inside, wall, *slopes)
    elif isinstance(sizes, RowSizes):
        for part, duct in (("inlet manifold", sizes.inlet), ("outlet manifold", sizes.outlet)):
            yield _rate(part, thickness, metal, (duct.end - duct.face, largest(duct.width, duct.height)))


def _rate_hopper(sizes: BankSizes, metal: Metal, thickness: Values = None) -> Iterator[Rating]:
    if isinstance(sizes, RowSizes) and (hopper := sizes.hopper):
        lid, upright = (hopper.length, hopper.width), (largest(hopper.length, hopper.width), hopper.shell_height)
        plate = hopper.thickness if thickness is None else thickness
        yield _rate("shared hopper", plate, metal, lid, upright, *hopper.sloping_walls)


def _rate_branches(sizes: BankSizes, metal: Metal) -> Iterator[Rating]:
    if isinstance(sizes, RowSizes):
        panels = [(2 * sizes.row_offset, largest(*duct.branch[:2])) for duct in (sizes.inlet, sizes.outlet)]
        yield _rate("manifolds' branches", sizes.body_plate, metal, *panels)


_RATED = {"plate": _rate_shell, "hopper_plate": _rate_hopper}
