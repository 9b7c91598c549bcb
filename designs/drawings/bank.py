"""The arrangement of a bank: elevation and plan to a standard scale, notes and the nozzle list."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.safestring import SafeString

from cyclones.case import Case
from cyclones.fabrication import items
from cyclones.fabrication.assembly import BankBuild
from cyclones.fabrication.bill import weigh_stage
from cyclones.fabrication.outlines import Box, Point
from cyclones.fabrication.shapes import Vector
from cyclones.fabrication.steelwork import Steelwork
from cyclones.fittings.bank import CasingSizes, RowSizes
from cyclones.fittings.ductwork import LAYOUTS
from cyclones.result import Result
from cyclones.strength.findings import NOT_RATED_CODES
from designs.drawings.annotation import Balloon, Dimension, Side, add_balloons, add_dimensions
from designs.drawings.bank_views import bank_elevation, bank_plan
from designs.drawings.legend import NOTE_SIZE, list_notes, nozzle_row, nozzle_table
from designs.drawings.lettering import length, quantity, thickness, unit_name
from designs.drawings.model import Drawing, Text
from designs.drawings.scales import Scale, scales_within
from designs.drawings.stages import StageBuild, stage_build
from designs.drawings.svg import to_svg

_MARGIN, _GAP = 2.0, 5.0
_AROUND = 26.0, 24.0  # the least that dimensions and a title add to a view's width and height


class _Marks(NamedTuple):
    """Points on a bank that its dimensions and balloons refer to."""

    inlet: Vector
    outlet: Vector
    bottom: Vector
    items: dict[int, Vector]


def bank_arrangement(case: Case, result: Result, units: str, stage: int, width: float, height: float) -> SafeString:
    """For a stage that is a bank, on a page of this size in mm."""
    drawing, scale = bank_drawing(stage_build(case, result, stage, units), units, width, height)
    return to_svg(drawing, Box(0, 0, width, height), f"Bank of stage {stage + 1}, {scale.name}")


def bank_drawing(stage: StageBuild, units: str, width: float, height: float) -> tuple[Drawing, Scale]:
    bank = stage.build.bank
    assert bank
    sizes, across = bank.steelwork.sizes, width - 2 * _MARGIN
    flange = next((plate.thickness for plate in bank.steelwork.plates if plate.flange), 0.0)
    rows = [nozzle_row(nozzle, flange, units) for nozzle in bank.nozzles]
    rows[2:] = [(*row[:2], row[2].replace("high", "long"), *row[3:]) for row in rows[2:]]
    nozzles, lines = nozzle_table(rows, across), [*_facts(stage, bank, units), *bank.notes]
    hazards = [text for text in stage.warnings if text.code in NOT_RATED_CODES]
    foot = _MARGIN + nozzles.box.top + _GAP / 2
    room = height - _MARGIN - foot - list_notes(hazards, lines, units, Scale(1, units), across).box.height - _GAP
    stacked = min((across - _AROUND[0]) / sizes.length, (room - 2 * _AROUND[1]) / (sizes.height + sizes.width))
    abreast = min((across - 2 * _AROUND[0]) / 2 / sizes.length, (room - _AROUND[1]) / max(sizes.height, sizes.width))
    for scale in scales_within(max(stacked, abreast), units):
        if page := _lay_out(_elevation(bank, scale, units), _plan(bank, scale, units), across, room):
            words = list_notes(hazards, lines, units, scale, across)
            whole = Drawing()
            whole.add(page, _MARGIN, height - _MARGIN - room)
            whole.add(words, _MARGIN, foot - words.box.bottom)
            whole.add(nozzles, _MARGIN, _MARGIN)
            return whole, scale
    raise ValueError(f"A bank's arrangement does not fit on {width:g} × {height:g} mm.")


def _lay_out(front: Drawing, above: Drawing, width: float, height: float) -> Drawing | None:
    """The plan under the elevation and in line with it, or else beside it."""
    page, first, second = Drawing(), front.box, above.box
    left, right = min(first.left, second.left), max(first.right, second.right)
    if (spare := height - first.height - second.height - _GAP) >= 0 and right - left <= width:
        page.add(front, (width - left - right) / 2, height - spare / 3 - first.top)
        page.add(above, (width - left - right) / 2, spare / 3 - second.bottom)
    elif (spare := width - first.width - second.width - _GAP) >= 0 and max(first.height, second.height) <= height:
        page.add(front, spare / 3 - first.left, (height - first.bottom - first.top) / 2)
        page.add(above, width - spare / 3 - second.right, (height - second.bottom - second.top) / 2)
    else:
        return None
    return page


def _facts(stage: StageBuild, bank: BankBuild, units: str) -> Iterator[str]:
    sizes, (empty, full) = bank.steelwork.sizes, weigh_stage(stage.build, stage.parallel)
    plate = thickness(sizes.thickness, sizes.built.thickness_name(sizes.thickness), units)
    operating = f"; operating mass {quantity(full, 'mass', units)}, with the dust" if full > empty else ""
    yield (
        f"Stage {stage.number}: {stage.cyclones}, {LAYOUTS[sizes.bank.layout].lower()}. {stage.material}, with "
        f"{'a casing' if sizes.bank.in_casing else 'manifolds'} of {plate} plate, sized for "
        f"{quantity(sizes.bank.duct_velocity, 'velocity', units)}. Mass{'' if stage.build.complete else ' as listed'} "
        f"{quantity(empty, 'mass', units)}{operating}."
    )
    named = (f"{item} {name.lower()}".replace(" ", "\u00a0") for item, name in bank.item_names.items())
    yield f"Dimensions are in {unit_name(units)}. Items: {', '.join(named)}. One cyclone has a drawing of its own."


def _find_marks(steelwork: Steelwork) -> _Marks:
    sizes = steelwork.sizes
    bottom = sizes.z_range[0]
    if isinstance(sizes, CasingSizes):
        (left, right), quarter = sizes.x_range, sizes.inside[0] / 2 - sizes.pitch
        found = {items.CASING: (quarter, 0.0, sizes.wall_range[1]), items.TUBE_SHEETS: (quarter, 0.0, 0.0)}
        if sizes.hopper:
            found[items.SHARED_HOPPER] = (0.0, 0.0, bottom + sizes.hopper.slope_height / 2)
        outlet = 1.5 * sizes.chamber + sizes.thickness
        return _Marks((left, 0.0, sizes.chamber / 2), (right, 0.0, outlet), (0.0, 0.0, bottom), found)
    assert isinstance(sizes, RowSizes)
    first, last, side = sizes.inlet, sizes.outlet, sizes.sides[0]
    inlet = first.face, side * (first.wall - first.width / 2), first.floor + first.height / 2
    outlet_face = sizes.row_length - last.face, side * (last.wall - last.width / 2), last.floor + last.height / 2
    found = {
        items.INLET_MANIFOLD: (first.start, 0.0, first.floor),
        items.OUTLET_MANIFOLD: (sizes.row_length - last.start, 0.0, last.floor + last.height),
        items.OUTLET_HOODS: (0.0, 0.0, last.floor + last.branch.height / 2),
    }
    if hopper := sizes.hopper:
        found[items.SHARED_HOPPER] = (sizes.row_length / 2, 0.0, bottom + hopper.slope_height / 2)
    return _Marks(inlet, outlet_face, (sizes.row_length / 2 if hopper else 0.0, 0.0, bottom), found)


def _measure(side: Side, start: Point, end: Point, scale: Scale, units: str, words: str = "{}") -> Dimension:
    upright, mm = side in ("left", "right"), scale.mm_per_metre
    size = length(abs(end[upright] - start[upright]), units)
    return Dimension(side, (start[0] * mm, start[1] * mm), (end[0] * mm, end[1] * mm), words.format(size))


def _elevation(bank: BankBuild, scale: Scale, units: str) -> Drawing:
    sizes, marks, mm = bank.steelwork.sizes, _find_marks(bank.steelwork), scale.mm_per_metre
    view, foot = bank_elevation(bank.steelwork, mm), marks.bottom[::2]
    dimensions = [
        _measure("left", foot, marks.inlet[::2], scale, units),
        _measure("right", foot, marks.outlet[::2], scale, units),
        _measure("right", foot, (marks.outlet[0], sizes.z_range[1]), scale, units, "{} overall"),
    ]
    add_dimensions(view, dimensions)
    targets = [("N6", marks.inlet, 120.0), ("N7", marks.outlet, 60.0)]
    if len(bank.nozzles) > 2:
        targets.append(("N8", marks.bottom, 225.0))
    targets += [(str(item), at, 330.0 if at[2] < 0 else 110.0) for item, at in marks.items.items()]
    add_balloons(view, [Balloon(name, (at[0] * mm, at[2] * mm), way, name[0] == "N") for name, at, way in targets])
    return _add_title(view, "ELEVATION", f"Scale {scale.name}", sum(sizes.x_range) / 2 * mm)


def _plan(bank: BankBuild, scale: Scale, units: str) -> Drawing:
    sizes, marks, mm = bank.steelwork.sizes, _find_marks(bank.steelwork), scale.mm_per_metre
    view, bodies = bank_plan(bank.steelwork, mm), bank.steelwork.bodies
    (left, right), (front, back) = sizes.x_range, sizes.y_range
    xs, ys = sorted({body.x for body in bodies}), sorted({body.y for body in bodies})
    dimensions = [
        _measure("bottom", (left, front), (right, front), scale, units, "{} overall"),
        _measure("right", (right, front), (right, back), scale, units, "{} overall"),
        _measure("top", (marks.inlet[0], marks.inlet[1]), (xs[0], ys[-1]), scale, units),
        _measure("top", (xs[-1], ys[-1]), (marks.outlet[0], marks.outlet[1]), scale, units),
    ]
    if len(xs) > 1:
        dimensions.append(_measure("top", (xs[0], ys[-1]), (xs[1], ys[-1]), scale, units, "{} pitch"))
    if len(ys) > 1:
        dimensions.append(_measure("left", (xs[0], ys[-2]), (xs[0], ys[-1]), scale, units))
    else:
        dimensions.append(_measure("left", marks.inlet[:2], (xs[0], ys[0]), scale, units))
        dimensions.append(_measure("right", marks.outlet[:2], (xs[-1], ys[0]), scale, units))
    for body in bodies:
        view.line("CENTRE", (body.x * mm - 1, body.y * mm), (body.x * mm + 1, body.y * mm))
        view.line("CENTRE", (body.x * mm, body.y * mm - 1), (body.x * mm, body.y * mm + 1))
    for x, y in ((marks.inlet[0] * mm - 7, marks.inlet[1] * mm), (marks.outlet[0] * mm + 1, marks.outlet[1] * mm)):
        view.line("FLOW", (x, y), (x + 4, y))
        view.arrowhead("FLOW", (x + 6, y), (1, 0), 2.5)
    add_dimensions(view, dimensions)
    about = "Without the roof and the upper tube sheet" if sizes.bank.in_casing else "The inlet manifold lies lower"
    return _add_title(view, "PLAN", about, (left + right) / 2 * mm)


def _add_title(view: Drawing, title: str, subtitle: str, middle: float) -> Drawing:
    bottom = view.box.bottom
    view.texts.append(Text("NOTE", middle, bottom - 5.5, title, 3.2, "middle", bold=True))
    view.texts.append(Text("NOTE", middle, bottom - 9.5, subtitle, NOTE_SIZE, "middle"))
    return view
