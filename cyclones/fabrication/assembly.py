"""One cyclone as a shop sees it: numbered parts, nozzles and notes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from string import ascii_lowercase
from typing import NamedTuple

from cyclones.fabrication.blanks import ANY_SIZE, MAX_PIECES, Blank, Stock, TooManyPieces, limit_pieces
from cyclones.fabrication.body import cone, vortex_finder
from cyclones.fabrication.flanges import RectangularFlange, RoundFlange, round_flange
from cyclones.fabrication.hopper import hopper_cone, hopper_lid, hopper_shell
from cyclones.fabrication.inlets import inlet_parts
from cyclones.fabrication.notes import notes
from cyclones.fabrication.plates import Flange
from cyclones.fabrication.steelwork import Steelwork
from cyclones.fabrication.transition import transition
from cyclones.fittings.mechanical import Construction, Mechanical
from cyclones.geometry import Geometry
from cyclones.sentences import Sentence, warn

# An item keeps its number when others are left out.
BARREL, CONE, ROOF, VORTEX_FINDER, INLET_DUCT, INLET_FLANGE, GAS_OUTLET_FLANGE, DUST_OUTLET_FLANGE = range(1, 9)
SCROLL_WRAPPER, SCROLL_FLOOR, HUB, VANES, TRANSITION, TRANSITION_FLANGES = range(9, 15)
HOPPER_LID, HOPPER_SHELL, HOPPER_CONE, HOPPER_FLANGES = range(15, 19)
INLET_ITEMS = {"Barrel": BARREL, "Roof": ROOF, "Inlet duct": INLET_DUCT, "Hub": HUB, "Vanes": VANES}
INLET_ITEMS |= {"Scroll wrapper": SCROLL_WRAPPER, "Scroll floor": SCROLL_FLOOR}


@dataclass(frozen=True)
class Part:
    """Equal pieces of one item. Area and mass are of one piece, less its holes."""

    item: int
    mark: str
    name: str
    count: int
    thickness: float
    length: float  # of the rectangle around the blank
    width: float
    area: float
    mass: float
    blank: Blank | None  # None for an item that is listed whole, because it needs too many pieces
    thickness_name: str = ""  # the gauge or fraction to order, under the US standard
    of_bank: bool = False  # it is made once for the stage, and not for each cyclone

    def count_for(self, parallel: int) -> int:
        """In a whole stage."""
        return self.count if self.of_bank else self.count * parallel

    @property
    def total_area(self) -> float:
        return self.count * self.area

    @property
    def total_mass(self) -> float:
        return self.count * self.mass


@dataclass(frozen=True)
class Nozzle:
    mark: str
    service: str
    size: tuple[float, ...]  # inside: a diameter, or height and width, or an axial inlet's two diameters
    flange: RoundFlange | RectangularFlange | None


@dataclass(frozen=True)
class BankBuild:
    """What joins the cyclones of a stage."""

    steelwork: Steelwork
    parts: tuple[Part, ...]
    nozzles: tuple[Nozzle, ...]  # gas inlet, gas outlet, and any shared dust outlet
    notes: tuple[str, ...]
    warnings: tuple[Sentence, ...]
    item_names: dict[int, str] = field(compare=False)

    @property
    def mass(self) -> float:
        return sum(part.total_mass for part in self.parts)


@dataclass(frozen=True)
class Build:
    """One cyclone. Its sums leave out the `bank` that it may stand in."""

    construction: Construction
    parts: tuple[Part, ...]
    nozzles: tuple[Nozzle, Nozzle, Nozzle]  # gas inlet, gas outlet, dust outlet
    left_out: tuple[str, ...]  # items with no part; the warnings say why
    notes: tuple[str, ...]
    warnings: tuple[Sentence, ...]
    item_names: dict[int, str] = field(default_factory=dict, compare=False)  # of the items that have parts
    bank: BankBuild | None = None

    @property
    def stage_parts(self) -> tuple[Part, ...]:
        """The cyclone's, and then its bank's."""
        return self.parts + self.bank.parts if self.bank else self.parts

    @property
    def all_nozzles(self) -> tuple[Nozzle, ...]:
        """With those of the transition and the hopper."""
        more = _duct_nozzle(self.construction), _hopper_nozzle(self.construction)
        return (*self.nozzles, *filter(None, more))

    @property
    def overall_height(self) -> float:
        return self.construction.overall_height

    @property
    def fill_hours(self) -> float | None:
        return self.construction.hopper.fill_hours if self.construction.hopper else None

    @property
    def operating_mass(self) -> float:
        """The plate, and the dust in a full hopper."""
        return self.mass + (self.construction.hopper.dust_mass if self.construction.hopper else 0)

    @property
    def complete(self) -> bool:
        return not self.left_out

    @property
    def piece_count(self) -> int:
        return sum(part.count for part in self.parts)

    @property
    def area(self) -> float:
        return sum(part.total_area for part in self.parts)

    @property
    def mass(self) -> float:
        return sum(part.total_mass for part in self.parts)


class Item(NamedTuple):
    number: int
    name: str
    thickness: float
    cut: Callable[[Stock], list[Blank]]
    possible: bool = True


def build(geometry: Geometry, mechanical: Mechanical, catch: float | None = None) -> Build:
    """The parts of one cyclone. One that cannot be made right is left out, with a warning.

    A hopper needs `catch`, the dust that this cyclone collects in kg/s. `build_stage` takes that from a result.

    >>> from cyclones.geometry import Ratios
    >>> lapple = Ratios(0.5, 0.25, 0.5, 0.625, 2, 4, 0.25).scaled(0.4)
    >>> barrel = build(lapple, Mechanical(thickness=0.003)).parts[0]
    >>> round(barrel.length * 1000, 1), round(barrel.width * 1000, 1)  # π × 403 mm, and the barrel's height
    (1266.1, 800.0)
    """
    built = mechanical.construction(geometry.mapped(float), catch)
    stock = Stock(*sorted((mechanical.sheet_length, mechanical.sheet_width), reverse=True))
    nozzles = _nozzles(built)
    items = _items(built, nozzles)
    parts = [part for item in items if item.possible for part in cut_parts(item, stock, mechanical)]
    warnings = [*built.warnings(), *warn_of_unsplit(items, parts)]
    left_out = tuple(item.name for item in items if not item.possible)
    if mechanical.hopper_hours is not None and not built.hopper:
        left_out += ("Hopper",)
        text = "The hopper is left out, because the catch that sizes it was not given."
        warnings.append(warn("hopper_left_out", text))
    names = {item.number: item.name for item in items if any(part.item == item.number for part in parts)}
    return Build(built, tuple(parts), nozzles, left_out, notes(built), tuple(warnings), names)


def whole_flanges(built: Construction) -> list[tuple[int, Blank]]:
    """Each flange in one piece, with its item's number."""
    numbers = INLET_FLANGE, GAS_OUTLET_FLANGE, DUST_OUTLET_FLANGE, TRANSITION_FLANGES, HOPPER_FLANGES
    items = (item for item in _items(built, _nozzles(built)) if item.possible and item.number in numbers)
    return [(item.number, blank) for item in items for blank in item.cut(ANY_SIZE)]


def warn_of_unsplit(items: Sequence[Item], parts: Sequence[Part]) -> Iterator[Sentence]:
    if unsplit := [item.name.lower() for item in items if any(p.item == item.number and not p.blank for p in parts)]:
        yield warn(
            "stock_too_small",
            f"The stock sheet is too small for: {', '.join(unsplit)}. None of these comes out of it in "
            f"{MAX_PIECES} pieces, so they have no patterns and the bill of materials lists them unsplit. Choose a "
            "larger sheet.",
        )


def _nozzles(built: Construction) -> tuple[Nozzle, Nozzle, Nozzle]:
    shape, plate = built.geometry, built.thickness
    gas, dust = shape.outlet_diameter, shape.dust_outlet_diameter
    return (
        Nozzle("N1", "Gas inlet", *inlet_parts(built).face()),
        Nozzle("N2", "Gas outlet", (gas,), round_flange(built, gas, plate, slips_on=True)),
        Nozzle("N3", "Dust outlet", (dust,), round_flange(built, dust, plate)),
    )


def _duct_nozzle(built: Construction) -> Nozzle | None:
    if not built.transition:
        return None
    bore = built.transition.diameter
    return Nozzle("N4", "Duct connection", (bore,), round_flange(built, bore, built.thickness))


def _hopper_nozzle(built: Construction) -> Nozzle | None:
    if not built.hopper:
        return None
    bore = built.hopper.outlet_diameter
    return Nozzle("N5", "Hopper outlet", (bore,), round_flange(built, bore, built.hopper.thickness))


def _items(built: Construction, nozzles: tuple[Nozzle, ...]) -> list[Item]:
    items = [
        *(Item(INLET_ITEMS[name], name, *item) for name, item in inlet_parts(built).cuts().items()),
        Item(CONE, "Cone", built.thickness, partial(cone, built)),
        Item(VORTEX_FINDER, "Vortex finder", built.thickness, partial(vortex_finder, built), built.vortex_finder_fits),
    ]
    seated = {
        INLET_FLANGE: built.has_duct or built.edition < 3,
        GAS_OUTLET_FLANGE: built.has_outlet_flange,
        DUST_OUTLET_FLANGE: True,
    }
    for (number, possible), nozzle in zip(seated.items(), nozzles, strict=True):
        if nozzle.flange:
            name = f"{nozzle.service} flange"
            items.append(Item(number, name, built.flange_thickness, partial(nozzle.flange.blanks, name), possible))
    items += _transition_items(built, nozzles[0].flange) + _hopper_items(built, nozzles[2].flange)
    return sorted(items, key=lambda item: item.number)


def _transition_items(built: Construction, inlet: Flange | None) -> list[Item]:
    duct = _duct_nozzle(built)
    if not (built.transition and duct):
        return []
    items = [Item(TRANSITION, "Transition", built.thickness, partial(transition, built, built.transition))]
    if inlet and duct.flange:
        # Drilled as the inlet's, but a flange cannot slip over sloping walls.
        bore, lip = built.geometry.inlet_width, built.thickness
        mate: Flange = replace(inlet, bore=bore) if isinstance(inlet, RoundFlange) else replace(inlet, lip=lip)
        flanges = {"Transition flange, at the inlet": mate, "Transition flange, at the duct": duct.flange}
        items.append(Item(TRANSITION_FLANGES, "Transition flanges", built.flange_thickness, partial(_cut, flanges)))
    return items


def _hopper_items(built: Construction, dust: Flange | None) -> list[Item]:
    hopper, outlet = built.hopper, _hopper_nozzle(built)
    if not (hopper and outlet):
        return []
    items = [
        Item(HOPPER_LID, "Hopper lid", hopper.thickness, partial(hopper_lid, built, hopper)),
        Item(HOPPER_SHELL, "Hopper shell", hopper.thickness, partial(hopper_shell, hopper)),
        Item(HOPPER_CONE, "Hopper cone", hopper.thickness, partial(hopper_cone, hopper)),
    ]
    if dust and outlet.flange:
        flanges = {"Hopper inlet flange": dust, "Hopper outlet flange": outlet.flange}
        items.append(Item(HOPPER_FLANGES, "Hopper flanges", built.flange_thickness, partial(_cut, flanges)))
    return items


def _cut(flanges: dict[str, Flange], stock: Stock) -> list[Blank]:
    return [blank for name, flange in flanges.items() for blank in flange.blanks(name, stock)]


def cut_parts(item: Item, stock: Stock, mechanical: Mechanical) -> list[Part]:
    try:
        blanks, split = item.cut(stock), True
        limit_pieces(sum(blank.count for blank in blanks))
    except TooManyPieces:
        blanks, split = item.cut(ANY_SIZE), False
    return [
        Part(
            item=item.number,
            mark=f"{item.number}{_letters(index) if len(blanks) > 1 else ''}",
            name=blank.name if split else f"{blank.name} (not split)",
            count=blank.count,
            thickness=item.thickness,
            length=max(blank.box.width, blank.box.height),
            width=min(blank.box.width, blank.box.height),
            area=blank.area,
            mass=blank.area * item.thickness * mechanical.material_density,
            blank=blank if split else None,
            thickness_name=mechanical.supply.name(item.thickness),
        )
        for index, blank in enumerate(blanks)
    ]


def _letters(index: int) -> str:
    """a to z, then aa, ab and so on."""
    lead, last = divmod(index, len(ascii_lowercase))
    return (ascii_lowercase[lead - 1] if lead else "") + ascii_lowercase[last]
