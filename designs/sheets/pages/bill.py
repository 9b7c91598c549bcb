"""The bill of materials as it is printed: the parts, and the stock sheets to buy for them."""

from itertools import groupby
from typing import NamedTuple

from cyclones.case import Case
from cyclones.fabrication import Build
from cyclones.fabrication.bill import Bill, BillLine, bill_of_materials
from cyclones.result import Result
from designs.drawings.lettering import plate_name, stock_units
from designs.nesting import nest_design
from designs.report.rows import TEXT, Entry, Table, section, stack_sections
from materials.units import show


class PrintedLine(NamedTuple):
    mark: str
    name: str
    thickness: str
    blank: str
    quantity: int
    area: str
    mass: str


class StageBill(NamedTuple):
    title: str
    parallel: int
    build: Build
    units: str

    @property
    def bill(self) -> Bill:
        return bill_of_materials(self.build, self.parallel)

    @property
    def pieces(self) -> list[PrintedLine]:
        """A line for each different piece."""
        return [self._line([line]) for line in self.bill.lines]

    @property
    def items(self) -> list[PrintedLine]:
        """The pieces of one item and thickness, such as a cone's courses, on one line."""
        groups = groupby(self.bill.lines, key=lambda line: (line.part.item, line.part.thickness))
        return [self._line(list(lines)) for _, lines in groups]

    def _line(self, lines: list[BillLine]) -> PrintedLine:
        first, last = lines[0].part, lines[-1].part

        def number(value: float, kind: str = "dimension") -> str:
            return show(value, kind, self.units).number

        alone = len(lines) == 1
        return PrintedLine(
            mark=first.mark if alone else f"{first.mark}–{last.mark}",
            name=first.name if alone else self.build.item_names[first.item],
            thickness=_plate(first.thickness, first.thickness_name, self.units),
            blank=f"{number(first.length)} × {number(first.width)}" if alone else f"{len(lines)} shapes",
            quantity=sum(line.count for line in lines),
            area=number(sum(line.area for line in lines), "area"),
            mass=number(sum(line.mass for line in lines), "mass"),
        )


def _plate(thickness: float, name: str, units: str) -> str:
    return plate_name(thickness, name, units) or str(show(thickness, "dimension", units))


def stock_size(length: float, width: float, units: str) -> str:
    units = stock_units(units, length, width)
    return f"{show(length, 'dimension', units).number} × {show(width, 'dimension', units)}"


def stock_to_buy(case: Case, result: Result, units: str) -> Table | None:
    """None for a revision of the first edition, which keeps the bill that it had."""
    if case.mechanical.edition == 1 or not (nesting := nest_design(case, result)).purchases:
        return None
    sections = []
    for one in nesting.purchases:
        entries: list[Entry] = [
            ("size", "Sheet size", stock_size(one.length, one.width, units), TEXT),
            ("sheets", "Sheets to buy", one.sheets, "count"),
            ("mass", "Mass bought", one.mass, "mass"),
            ("yield", "Yield", one.material_yield, "fraction"),
        ]
        thickness = _plate(one.thickness, one.thickness_name, units)
        sections.append(section("stock", f"{thickness} plate", units, entries))
    note = (
        f"{nesting.sheet_count} {'sheet' if nesting.sheet_count == 1 else 'sheets'} in all, with "
        f"{show(nesting.gap, 'dimension', stock_units(units, nesting.gap))} between pieces. The yield, the share of "
        f"the sheets that becomes parts, is {show(nesting.material_yield, 'fraction', units)} overall."
    )
    if nesting.left_out:
        note += f" These parts are on no sheet, so buy their plate as well: {', '.join(nesting.left_out)}."
    return stack_sections("stock", "Stock to buy", "Stock to buy", sections, note)
