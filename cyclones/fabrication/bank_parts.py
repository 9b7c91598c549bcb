"""A bank's own steel as a shop sees it: numbered parts, nozzles and notes. The parts follow from the steelwork."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from cyclones.fabrication import items
from cyclones.fabrication.assembly import BankBuild, Item, Nozzle, cut_parts, warn_of_unsplit
from cyclones.fabrication.blanks import Blank, Stock, tube
from cyclones.fabrication.casing import bottom_flange, hopper_flange, nozzle_flange
from cyclones.fabrication.flat_patterns import Pattern
from cyclones.fabrication.manifolds import trunk_flange
from cyclones.fabrication.plates import Neck
from cyclones.fabrication.steelwork import Steelwork
from cyclones.fittings.bank import BankSizes, CasingSizes, RowSizes

_Cut: TypeAlias = Callable[[Stock], list[Blank]]


def build_bank(steelwork: Steelwork) -> BankBuild:
    sizes, found = steelwork.sizes, list(_items(steelwork))
    stock = Stock(*sorted((sizes.mechanical.sheet_length, sizes.mechanical.sheet_width), reverse=True))
    parts = [replace(part, of_bank=True) for item in found for part in cut_parts(item, stock, sizes.mechanical)]
    warnings, names = tuple(warn_of_unsplit(found, parts)), {item.number: item.name for item in found}
    return BankBuild(steelwork, tuple(parts), tuple(_nozzles(sizes)), tuple(_notes(sizes)), warnings, names)


def _items(steelwork: Steelwork) -> Iterator[Item]:
    """Equal plates make one part. All of an item's plates are equally thick."""
    counts: dict[int, Counter[Hashable]] = defaultdict(Counter)
    cuts: dict[Hashable, _Cut] = {}
    thicknesses = {}
    for plate in steelwork.plates:
        shape = plate.flange or Pattern.of(plate)
        key: Hashable = plate.name, shape
        cuts[key], thicknesses[plate.item] = partial(shape.blanks, plate.name), plate.thickness
        counts[plate.item][key] += 1
    for neck in steelwork.necks:
        key = neck.name
        cuts[key], thicknesses[neck.item] = partial(_roll, neck), neck.thickness
        counts[neck.item][key] += 1
    for number, counted in sorted(counts.items()):
        each = [(cuts[key], count) for key, count in counted.items()]
        yield Item(number, items.NAMES[number], thicknesses[number], partial(_cut_all, each))


def _roll(neck: Neck, stock: Stock) -> list[Blank]:
    return [tube(neck.name, neck.bore, neck.length, neck.thickness, stock)]


def _cut_all(each: list[tuple[_Cut, int]], stock: Stock) -> list[Blank]:
    return [replace(blank, count=blank.count * count) for cut, count in each for blank in cut(stock)]


def _nozzles(sizes: BankSizes) -> Iterator[Nozzle]:
    if isinstance(sizes, RowSizes):
        for mark, service, duct in (("N6", "Bank's gas inlet", sizes.inlet), ("N7", "Bank's gas outlet", sizes.outlet)):
            yield Nozzle(mark, service, (duct.height, duct.width), trunk_flange(sizes, duct))
    elif isinstance(sizes, CasingSizes):
        for mark, service in (("N6", "Bank's gas inlet"), ("N7", "Bank's gas outlet")):
            yield Nozzle(mark, service, (sizes.chamber, sizes.nozzle_width), nozzle_flange(sizes))
        if not sizes.hopper:
            yield Nozzle("N8", "Open bottom", sizes.inside, bottom_flange(sizes))
    if hopper := sizes.hopper:
        yield Nozzle("N8", "Hopper outlet", (hopper.outlet_length, hopper.outlet_width), hopper_flange(sizes, hopper))


def _notes(sizes: BankSizes) -> Iterator[str]:
    if isinstance(sizes, RowSizes):
        if sizes.bank.rows == 2:
            yield (
                "The rows are mirror images. Roll and assemble half of the cyclones as drawn, and half from the same "
                "blanks turned over, for the other rotation. Branches are numbered from their manifold's flange."
            )
        yield (
            "Floors and tops cover the walls' edges. Each branch is set on its wall at 45°, with its floor level with "
            "the manifold's. Bolt the branches to the cyclones before they are welded to the manifolds."
        )
    else:
        yield (
            "Weld each tube into the lower tube sheet and its outlet pipe into the upper one, flush with their tops. "
            "Gas that leaks past either is not cleaned."
        )
    if sizes.hopper and sizes.hopper.is_trough:
        yield "The hopper is a trough. Its outlet needs a sealed screw conveyor, which is not included."
    yield (
        "Flat plates are cut square: weld their open corners gas-tight. A plate in pieces is numbered from the left, "
        "bottom row first. Stiffeners, doors, expansion joints and supports are not included."
    )
