"""The flow diagram: stages in series, each with its cyclones in parallel. It is not to scale."""

from django.utils.safestring import SafeString

from cyclones.case import Case
from cyclones.fabrication.outlines import Box, Point, polygon
from cyclones.result import Result, StageResult
from designs.drawings.lettering import length_with_unit, one_line, quantity
from designs.drawings.model import Drawing, Text
from designs.drawings.svg import to_svg

_WIDTH, _END_WIDTH = 180.0, 27.0  # the page, and the text at either end of a row
_STAGES_IN_A_ROW, _MOST_SYMBOLS = 3, 3
_PITCH = 11.0  # between cyclones in parallel
_GAS_OUT, _GAS_IN, _ROOF, _APEX, _DUST = 0.0, -4.0, -8.0, -23.0, -26.0  # levels
_SIZE = 2.6


def flow_diagram(case: Case, result: Result, units: str) -> SafeString:
    drawing = flow_drawing(case, result, units)
    box = drawing.box
    stages = ", then ".join(f"{stage.parallel} in parallel" for stage in result.stages)
    frame = Box(0, box.bottom - 1, _WIDTH, box.top + 1)
    return to_svg(drawing, frame, f"Flow diagram: {stages}", "max-width:100%")


def flow_drawing(case: Case, result: Result, units: str) -> Drawing:
    feed = [
        "Dusty gas",
        quantity(result.flow_m3_s, "flow", units),
        quantity(case.gas.temperature, "temperature", units),
    ]
    cleaned = ["Cleaned gas"]
    if result.feed.mass_flow_kg_s or result.has_sizes:
        feed.append(f"Dust {quantity(result.feed.mass_flow_kg_s, 'mass_flow', units)}")
    if result.outlet_loading_kg_m3 is not None:
        cleaned.append(quantity(result.outlet_loading_kg_m3, "emission", units))
        cleaned.append(f"Dust {quantity(result.emitted.mass_flow_kg_s, 'mass_flow', units)}")
    drawing, top, total = Drawing(), 0.0, len(result.stages)
    for first in range(0, total, _STAGES_IN_A_ROW):
        stages = result.stages[first : first + _STAGES_IN_A_ROW]
        last = first + len(stages)
        before = [f"From stage {first}"] if first else feed
        row = _row(stages, first, before, cleaned if last == total else [f"To stage {last + 1}"], units)
        box = row.box
        drawing.add(row, 0, top - box.top)
        top -= box.height + 6
    return drawing


def _row(stages: tuple[StageResult, ...], first: int, before: list[str], after: list[str], units: str) -> Drawing:
    drawing = Drawing()
    width = min((_WIDTH - 2 * _END_WIDTH) / len(stages), 56)
    left = (_WIDTH - width * len(stages)) / 2
    right = _WIDTH - left
    _caption(drawing, Text("NOTE", left - _END_WIDTH + 1, _GAS_IN - 1.5, "", _SIZE), before, _END_WIDTH - 2)
    _pipe(drawing, (left - _END_WIDTH + 1, _GAS_IN), (left, _GAS_IN))
    drawing.line("FLOW", (left - 1, _GAS_IN), (left, _GAS_IN))
    for index, stage in enumerate(stages):
        start = left + index * width
        _stage(drawing, stage, start, start + width)
        caption = Text("NOTE", start + width / 2, _DUST - 6, "", _SIZE, "middle")
        _caption(drawing, caption, _stage_lines(stage, first + index + 1, units), width - 3)
    _pipe(drawing, (right, _GAS_IN), (right + _END_WIDTH - 1, _GAS_IN))
    _caption(drawing, Text("NOTE", right + _END_WIDTH - 1, _GAS_IN - 1.5, "", _SIZE, "end"), after, _END_WIDTH - 2)
    return drawing


def _stage(drawing: Drawing, stage: StageResult, left: float, right: float) -> None:
    """Up to three cyclones between their headers. With more, the middle one stands for all the rest."""
    shown, middle = min(stage.parallel, _MOST_SYMBOLS), (left + right) / 2
    axes = [middle + (index - (shown - 1) / 2) * _PITCH for index in range(shown)]
    for index, x in enumerate(axes):
        body = polygon(
            (x - 3, _ROOF), (x + 3, _ROOF), (x + 3, _ROOF - 6), (x + 0.8, _APEX), (x - 0.8, _APEX), (x - 3, _ROOF - 6)
        )
        drawing.loop("PHANTOM" if index == 1 and stage.parallel > shown else "OUTLINE", body)
        _pipe(drawing, (x - 6, _GAS_IN), (x - 6, _ROOF - 2), (x - 3, _ROOF - 2))
        drawing.line("FLOW", (x, _ROOF), (x, _GAS_OUT))
        drawing.line("NOTE", (x, _APEX), (x, _DUST))
    # The inlet header is broken where it passes behind an outlet.
    starts = [left, *(x + 1 for x in axes[:-1])]
    for start, end in zip(starts, [*(x - 1 for x in axes[:-1]), axes[-1] - 6], strict=True):
        drawing.line("FLOW", (start, _GAS_IN), (end, _GAS_IN))
    drawing.line("FLOW", (axes[0], _GAS_OUT), (right - 3, _GAS_OUT), (right - 3, _GAS_IN), (right, _GAS_IN))
    drawing.arrowhead("FLOW", (right - 4.5, _GAS_OUT), (1, 0), 2.2)
    drawing.line("NOTE", (axes[0], _DUST), (axes[-1], _DUST))
    drawing.line("NOTE", (middle, _DUST), (middle, _DUST - 4))
    drawing.arrowhead("NOTE", (middle, _DUST - 5), (0, -1), 2.2)


def _stage_lines(stage: StageResult, number: int, units: str) -> list[str]:
    diameter = f"Ø{length_with_unit(stage.diameter_m, units)}"
    lines = [
        f"Stage {number}",
        one_line(stage.configuration, 60) or "Custom shape",
        f"{stage.parallel} × {diameter} in parallel" if stage.parallel > 1 else diameter,
    ]
    drop = f"Pressure drop {quantity(stage.pressure_drop_pa, 'pressure_drop', units)}"
    if ducts := (stage.manifold_pressure_drop_pa or 0) + (stage.duct_pressure_drop_pa or 0):
        drop += f", and {quantity(ducts, 'pressure_drop', units)} in ductwork"
    if stage.efficiency is None:  # there is no dust analysis
        return [*lines, f"Cut size {quantity(stage.cut_size_um / 1e6, 'particle_size', units)}", drop]
    collects = f"Collects {quantity(stage.collected.mass_flow_kg_s, 'mass_flow', units)}"
    return [*lines, f"Efficiency {quantity(stage.efficiency, 'fraction', units)}", drop, collects]


def _pipe(drawing: Drawing, *points: Point) -> None:
    """It ends flowing to the right."""
    x, y = points[-1]
    drawing.line("FLOW", *points[:-1], (x - 1, y))
    drawing.arrowhead("FLOW", (x, y), (1, 0), 2.2)


def _caption(drawing: Drawing, style: Text, lines: list[str], width: float) -> None:
    top = drawing.paragraphs(style._replace(words=lines[0], bold=True), width)
    for line in lines[1:]:
        top = drawing.paragraphs(style._replace(y=top, words=line), width)
