"""Every piece of every cyclone of a design, sorted by thickness and packed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from cyclones.case import Case
from cyclones.fabrication import Build, build_stage
from cyclones.fabrication.blanks import Stock
from cyclones.fabrication.freeform import tightest
from cyclones.fittings.mechanical import Mechanical
from cyclones.result import Result
from designs.nesting.packing import Size, pack
from designs.nesting.sheets import Grid, Layout, Piece

_STEPS = 1e7  # to a metre


@dataclass(frozen=True)
class Purchase:
    """The sheets to buy of one thickness."""

    material: str
    thickness: float
    thickness_name: str
    length: float
    width: float
    sheets: int
    material_yield: float
    mass: float  # of the whole sheets


@dataclass(frozen=True)
class Nesting:
    gap: float
    purchases: tuple[Purchase, ...]  # thinnest first
    layouts: tuple[Layout, ...]
    left_out: tuple[str, ...]  # the marks of parts that have no pattern

    @property
    def sheet_count(self) -> int:
        return sum(purchase.sheets for purchase in self.purchases)

    @property
    def material_yield(self) -> float:
        """The mass of the parts over that of the sheets."""
        bought = sum(purchase.mass for purchase in self.purchases)
        return sum(purchase.mass * purchase.material_yield for purchase in self.purchases) / bought if bought else 0.0


def nest_design(case: Case, result: Result) -> Nesting:
    stages = [(build_stage(case, result, index), stage.parallel) for index, stage in enumerate(result.stages)]
    return nest(stages, case.mechanical)


def nest(stages: Sequence[tuple[Build, int]], mechanical: Mechanical) -> Nesting:
    """Each stage is its parts and the number in parallel. A design is all of one material."""
    stock = Stock(*sorted((mechanical.sheet_length, mechanical.sheet_width), reverse=True))
    by_thickness, left_out = defaultdict(list), []
    for number, (build, parallel) in enumerate(stages, 1):
        for part in build.stage_parts:
            if part.blank:
                piece = Piece(number, part, tightest(part.blank, stock), part.count_for(int(parallel)))
                by_thickness[round(part.thickness, 7)].append(piece)
            else:
                left_out.append(f"S{number}-{part.mark}")
    groups = [list(_layouts(pieces, stock, mechanical)) for _, pieces in sorted(by_thickness.items())]
    purchases = tuple(_purchase(layouts, mechanical.material_density) for layouts in groups)
    layouts = tuple(layout for group in groups for layout in group)
    return Nesting(mechanical.nesting_gap, purchases, layouts, tuple(left_out))


def _layouts(pieces: list[Piece], stock: Stock, mechanical: Mechanical) -> Iterator[Layout]:
    gap = round(mechanical.nesting_gap * _STEPS)

    def size(width: float, height: float) -> Size:
        """With a gap on two sides. The sheet gets one too, so that pieces may reach its edges."""
        return Size(*(max(round(min(*pair) * _STEPS), 1) + gap for pair in zip((width, height), stock, strict=True)))

    sizes, part = [size(piece.blank.box.width, piece.blank.box.height) for piece in pieces], pieces[0].part
    for blocks, copies in pack(sizes, [piece.count for piece in pieces], size(*stock)):
        grids = []
        for kind, x, y, columns, rows, turned in blocks:
            across, up = (steps / _STEPS for steps in sizes[kind][:: -1 if turned else 1])
            grids.append(Grid(pieces[kind], (x / _STEPS, y / _STEPS), (across, up), columns, rows, turned))
        yield Layout(mechanical.material, part.thickness, part.thickness_name, *stock, copies, tuple(grids))


def _purchase(layouts: list[Layout], density: float) -> Purchase:
    first, sheets = layouts[0], sum(layout.copies for layout in layouts)
    used = sum(layout.copies * layout.material_yield for layout in layouts) / sheets
    mass = sheets * first.length * first.width * first.thickness * density
    return Purchase(
        first.material, first.thickness, first.thickness_name, first.length, first.width, sheets, used, mass
    )
