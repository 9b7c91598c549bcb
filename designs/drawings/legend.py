"""The words of a general arrangement: its notes, scale bar and nozzle list."""

import math
from collections.abc import Iterator, Sequence

from cyclones.fabrication import Build, Nozzle
from cyclones.fabrication.flanges import RectangularFlange
from cyclones.fabrication.outlines import rectangle
from designs.drawings.inlets import inlet_view
from designs.drawings.lettering import length, length_with_unit, quantity, text_width, thickness, unit_name
from designs.drawings.model import Drawing, Text
from designs.drawings.scales import Scale
from designs.drawings.stages import StageBuild
from materials.units import show

NOTE_SIZE = 2.5
_ROW = 4.8  # of the nozzle list


def notes(stage: StageBuild, units: str, scale: Scale, width: float, size: float = NOTE_SIZE) -> Drawing:
    return list_notes(stage.warnings, [*_facts(stage, units), *stage.build.notes], units, scale, width, size)


def list_notes(
    warnings: Sequence[str], lines: Sequence[str], units: str, scale: Scale, width: float, size: float = NOTE_SIZE
) -> Drawing:
    drawing, top = Drawing(), 0.0
    for warning in warnings:
        top = drawing.paragraphs(Text("NOTE", 0, top, warning, size, bold=True), width) - 1.5
    top = drawing.paragraphs(Text("NOTE", 0, top, "NOTES", bold=True), width) - 0.5
    indent = text_width(f"{len(lines)}.", size) + 0.8
    for number, note in enumerate(lines, 1):
        drawing.paragraphs(Text("NOTE", 0, top, f"{number}.", size), width)
        top = drawing.paragraphs(Text("NOTE", indent, top, note, size), width - indent) - 0.6
    drawing.add(_scale_bar(scale, units), 0, top - 4)
    return drawing


def _facts(stage: StageBuild, units: str) -> Iterator[str]:
    build, built = stage.build, stage.build.construction
    mass, each = quantity(build.mass, "mass", units), " each" if stage.parallel > 1 else ""
    amounts = f"Gas volume {quantity(stage.gas_volume, 'volume', units)} and mass {mass}{each}."
    plate = f"Stage {stage.number}: {stage.cyclones}. {stage.plate(units)}. {stage.describe_strength(units)}".strip()
    yield f"{plate} " + (amounts if build.complete else f"Mass of the listed parts {mass}{each}.")
    own = {part.item for part in build.parts}
    named = {item: name for item, name in build.item_names.items() if item in own and "flange" not in name}
    items = ", ".join(f"{item} {name.lower()}".replace(" ", "\u00a0") for item, name in named.items())
    inlet = inlet_view(built, units)
    yield f"Dimensions are in {unit_name(units)}. Depths are from the {inlet.datum}. Items: {items}."
    yield from inlet.notes()
    if hopper := built.hopper:
        plate = thickness(hopper.thickness, built.thickness_name(hopper.thickness), units)
        capacity = quantity(hopper.capacity, "volume", units)
        hours = f", and fills in {hopper.fill_hours:,.1f}\u00a0h" if hopper.fill_hours else ""
        yield (
            f"The hopper, of {plate} plate, holds {capacity} up to the chain line{hours}. "
            f"Operating mass, full, {quantity(build.operating_mass, 'mass', units)}{each}. The plan omits the hopper."
        )


def _scale_bar(scale: Scale, units: str) -> Drawing:
    """So that a print at another size can still be read."""
    metres_per_unit = 1 / (show(1.0, "dimension", units).value or 1)
    longest = 45 / scale.mm_per_metre / metres_per_unit
    decade = 10 ** math.floor(math.log10(longest))
    metres = max(step * decade for step in (1, 2, 5) if step * decade <= longest * (1 + 1e-9)) * metres_per_unit
    drawing, whole = Drawing(), metres * scale.mm_per_metre
    for index in range(5):
        drawing.loop("NOTE", rectangle(whole * index / 5, 0, whole * (index + 1) / 5, 1.2), filled=index % 2 == 0)
    drawing.loop("NOTE", rectangle(0, 0, whole, 1.2))
    drawing.texts.append(Text("NOTE", whole + 1.5, -0.2, length_with_unit(metres, units), NOTE_SIZE))
    return drawing


def nozzle_list(build: Build, units: str, width: float) -> Drawing:
    (mark, *words, flange, holes), *others = (
        nozzle_row(nozzle, build.construction.flange_thickness, units) for nozzle in build.all_nozzles
    )
    inlet = inlet_view(build.construction, units).nozzle_words(*words)
    return nozzle_table([(mark, *inlet, flange, holes), *others], width)


def nozzle_table(nozzles: Sequence[tuple[str, ...]], width: float) -> Drawing:
    rows = [("Mark", "Service", "Inside size", "Flange, outside × thickness", "Bolt holes"), *nozzles]
    needs = [max(text_width(words, NOTE_SIZE, True) for words in column) + 3 for column in zip(*rows, strict=True)]
    stretch, drawing, left = width / sum(needs), Drawing(), 0.0
    drawing.texts.append(Text("NOTE", 0, len(rows) * _ROW + 1.5, "NOZZLES", bold=True))
    for column, need in zip(zip(*rows, strict=True), needs, strict=True):
        for index, words in enumerate(column):
            bottom = (len(rows) - 1 - index) * _ROW
            drawing.loop("NOTE", rectangle(left, bottom, left + need * stretch, bottom + _ROW))
            size = NOTE_SIZE * min(stretch, 1)
            drawing.texts.append(Text("NOTE", left + 1.2, bottom + 1.5, words, size, bold=index == 0))
        left += need * stretch
    return drawing


def nozzle_row(nozzle: Nozzle, thickness: float, units: str) -> tuple[str, ...]:
    def sizes(*metres: float) -> str:
        return " × ".join(length(value, units) for value in metres)

    flange, service = nozzle.flange, nozzle.service
    size = ("Ø{}" if len(nozzle.size) == 1 else "{} high × {} wide").format(*map(sizes, nozzle.size))
    if flange is None:
        return nozzle.mark, service, size, "Plain end", "None"
    holes = f"{flange.bolts} × Ø{sizes(flange.hole)} for {flange.bolt}{' bolts' if flange.inch_bolts else ''}"
    if isinstance(flange, RectangularFlange):
        outside = sizes(flange.outside_height, flange.outside_width, thickness)
        holes += f", on {sizes(flange.outside_height - flange.width, flange.outside_width - flange.width)}"
    else:
        outside = f"Ø{sizes(flange.outside_diameter, thickness)}"
        holes += f", on Ø{sizes(flange.bolt_circle)}"
    return nozzle.mark, service, size, outside, holes
