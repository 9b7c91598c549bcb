"""The front of best shapes, as tables, words and JSON."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, fields
from typing import Any

from django.utils.safestring import SafeString

from cyclones.studies.optimisation import OBJECTIVES, Front, Point, faults
from designs.report.rows import TEXT, Entry, Line, Table
from designs.studies.cases import Entered
from designs.studies.charts.front import front_chart
from designs.studies.output import PrintedFindings, models_in_words, ratio_entries, subject_in_words, table
from materials.units import show

CAUTION = (
    "An optimiser finds a model's weak spots as readily as a cyclone's strong ones, and nobody has tested these "
    "shapes. A gain over a standard shape that is smaller than the likely range may not be real."
)


class FrontFindings(PrintedFindings):
    exports = {"shapes": "Shapes"}
    caution = CAUTION

    def __init__(self, front: Front, entered: Entered, units: str) -> None:
        super().__init__(entered, units)
        self.front, self.notes = front, front.notes
        self.others = [*filter(None, [front.present]), *sorted(front.standards, key=lambda one: one.pressure_drop_pa)]

    @property
    def basis(self) -> str:
        subject = self.front.subject
        return (
            f"{subject_in_words(subject, self.units)}, for {show(subject.duty.stream.flow, 'flow', self.units)}. "
            f"Each shape on the front meets the shape, velocity and pressure-drop rules and the limits on room, and "
            f"stays inside the models' ranges of cut size and pressure drop. {models_in_words(subject.case)}"
        )

    def _results(self, point: Point) -> list[Entry]:
        entries: list[Entry] = [
            ("pressure_drop", "Pressure drop", point.pressure_drop_pa, "pressure_drop"),
            ("cut_size", "Cut size", point.cut_size_um, "micrometres"),
            ("efficiency", "Efficiency", point.efficiency, "fraction"),
        ]
        key, kind = ("cut_size_um", "micrometres") if self.front.objective == "cut_size" else ("efficiency", "fraction")
        low, high = self.cells(("", "", end, kind) for end in point.likely[key])
        entries.append(
            ("likely", f"Likely {OBJECTIVES[self.front.objective].lower()}", f"{low.number} to {high.text}", TEXT)
        )
        if point.meets_limits is not None:
            entries.append(("limits", "Your limits", point.status, TEXT))
        return entries

    def _rules(self, point: Point) -> Entry:
        return "rules", "Broken rules", faults(point) or "none", TEXT

    @property
    def points(self) -> Table:
        lines = (
            Line(str(number), self.cells(self._results(point) + ratio_entries(point.ratios)))
            for number, point in enumerate(self.front.points, 1)
        )
        return table("front", "The front", "Point", lines)

    @property
    def standards(self) -> Table:
        lines = (Line(one.name, self.cells([*self._results(one), self._rules(one)])) for one in self.others)
        return table("standards", "Standard shapes of the same diameter", "Shape", lines)

    @property
    def shapes(self) -> Table:
        def line(name: str, point: Point) -> Line:
            velocity: Entry = ("velocity", "Inlet velocity", point.inlet_velocity_m_s, "velocity")
            return Line(
                name, self.cells([*self._results(point), velocity, *ratio_entries(point.ratios), self._rules(point)])
            )

        named = [
            *((f"Front {n}", one) for n, one in enumerate(self.front.points, 1)),
            *((o.name, o) for o in self.others),
        ]
        return table("shapes", "Shapes", "Shape", (line(*pair) for pair in named))

    @property
    def openable(self) -> list[tuple[Table, list[tuple[Line, str]]]]:
        """Each table, with the case file of each of its lines."""
        pairs: list[tuple[Table, Sequence[Point]]] = [(self.points, self.front.points), (self.standards, self.others)]
        return [
            (one, [(line, self.entered.as_json(point.case)) for line, point in zip(one.lines, points, strict=True)])
            for one, points in pairs
            if points
        ]

    def charts(self) -> Iterator[tuple[str, SafeString]]:
        yield "front", front_chart(self.front, self.units)

    def _point_json(self, point: Point) -> dict[str, Any]:
        values = {field.name: getattr(point, field.name) for field in fields(point)}
        return values | {"ratios": asdict(point.ratios), "case": self.entered.as_inputs(point.case)}

    def as_json(self) -> dict[str, Any]:
        front = self.front
        return {
            "objective": front.objective,
            "stage": front.subject.index + 1,
            "bounds": asdict(front.bounds),
            "front": [self._point_json(point) for point in front.points],
            "standards": [self._point_json(point) for point in front.standards],
            "present": self._point_json(front.present) if front.present else None,
            "notes": [self.basis, *self.notes, CAUTION],
        }

    def as_text(self) -> Iterator[Table | str]:
        yield from (self.basis, *self.notes)
        yield self.points
        lines = (
            Line(one.name, self.cells(self._results(one)), "breaks a rule" if one.broken_rules else "")
            for one in self.others
        )
        yield table("standards", self.standards.title, "Shape", lines)
        yield CAUTION
