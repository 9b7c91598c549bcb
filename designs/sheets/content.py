"""What the specification sheet and the calculation report say, beyond the rows that the pages show too."""

from dataclasses import dataclass
from functools import cached_property

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from cyclones import fabrication
from cyclones.fittings.construction import AIR_LEAK
from cyclones.result import Result, StageResult
from cyclones.sizes import SizeTable
from designs.charts.compare import compare_chart
from designs.charts.fan import fan_chart
from designs.charts.grade import grade_chart
from designs.drawings.flow import flow_diagram
from designs.report import Report, Table
from designs.report.inputs import CUSTOM_SHAPE
from designs.sheets.document import Document
from designs.sheets.pages import bill, construction, duty
from designs.sheets.pages.stage_views import StageView, stage_views
from materials.units import show

_COLUMN = 20  # lines


def of_stage(title: str, at: int, result: Result) -> str:
    return f"{title}, stage {at + 1}" if len(result.stages) > 1 else title


def _lines(tables: list[Table]) -> int:
    return sum(len(table.lines) + 2 for table in tables)


@dataclass(frozen=True)
class SheetContent:
    document: Document
    units: str

    @cached_property
    def report(self) -> Report:
        """With the warnings that come to light only when the plates are laid out."""
        result, found = self.document.result, []
        for number, one in enumerate(self.builds, 1):
            known = {notice.code for notice in result.notices if notice.stage in (None, number)}
            for text in one.warnings:  # those of earlier releases have no code, and are known by their whole text
                if text.code not in known and not {text, text.name_stage(number)} & {*result.warnings}:
                    found.append(text.name_stage(number) if len(self.builds) > 1 else text)
        return Report(self.document.case, result, self.units, tuple(found))

    @cached_property
    def builds(self) -> list[fabrication.Build]:
        case, result = self.document.case, self.document.result
        return [fabrication.build_stage(case, result, at) for at in range(len(result.stages))]

    @property
    def arrangement(self) -> str:
        """Such as "One Ø1000 mm cyclone (Lapple), then 6 parallel Ø650 mm cyclones (Stairmand, full scroll)"."""
        words = ", then ".join(map(self._stage_words, self.document.result.stages))
        return words[0].upper() + words[1:]

    def _stage_words(self, stage: StageResult) -> str:
        size = f"Ø{show(stage.diameter_m, 'dimension', self.units)}"
        count = f"one {size} cyclone" if stage.parallel == 1 else f"{stage.parallel} parallel {size} cyclones"
        inlet = "" if stage.inlet.traits.tested else f", {stage.inlet.traits.name.lower()} at the inlet"
        return f"{count} ({stage.configuration or CUSTOM_SHAPE.lower()}{inlet})"

    @cached_property
    def duty(self) -> Table:
        return duty.duty(self.report)

    @cached_property
    def flows(self) -> Table:
        return duty.flows(self.report)

    @cached_property
    def dimensions(self) -> Table:
        return construction.as_built(self.report.dimensions, self.builds, self.units)

    @cached_property
    def construction(self) -> Table:
        return construction.construction(self.builds, self.document.case, self.units, self.report.result)

    @property
    def air_leak(self) -> str:
        """With a hopper it is among the warnings already."""
        return "" if any(text.code == AIR_LEAK.code for text in self.report.warnings) else construction.KEEP_AIRTIGHT

    @cached_property
    def bills(self) -> list[bill.StageBill]:
        result = self.document.result
        return [
            bill.StageBill(of_stage("Parts", at, result), stage.parallel, one, self.units)
            for at, (stage, one) in enumerate(zip(result.stages, self.builds, strict=True))
        ]

    @cached_property
    def stock(self) -> Table | None:
        return bill.stock_to_buy(self.document.case, self.document.result, self.units)

    @property
    def stock_size(self) -> str:
        plate = self.document.case.mechanical
        return bill.stock_size(plate.sheet_length, plate.sheet_width, self.units)

    @property
    def grand_total(self) -> str:
        if len(self.bills) == 1:
            return ""
        area = show(sum(stage.bill.area for stage in self.bills), "area", self.units)
        mass = show(sum(stage.bill.mass for stage in self.bills), "mass", self.units)
        partial = "" if all(one.complete for one in self.builds) else ", without the parts that are left out"
        return f"All stages{partial}: {area} of plate, {mass}."

    @cached_property
    def views(self) -> list[StageView]:
        return stage_views(self.document.case, self.document.result, self.units)

    @cached_property
    def flow_diagram(self) -> SafeString | None:
        """One cyclone alone needs none."""
        case, result = self.document.case, self.document.result
        return flow_diagram(case, result, self.units) if sum(stage.parallel for stage in result.stages) > 1 else None

    @property
    def input_columns(self) -> list[list[Table]]:
        """The inputs, in short columns that stand two abreast."""
        columns: list[list[Table]] = [[]]
        for table in self.report.inputs:
            if table.key != self._repeated and table not in self.long_inputs:
                abreast = columns[-1:] if len(columns) % 2 else columns[:-3:-1]
                roomy = [column for column in abreast if not column or _lines([*column, table]) <= _COLUMN]
                if roomy:
                    roomy[0].append(table)
                else:
                    columns.append([table])
        return columns

    @cached_property
    def long_inputs(self) -> list[Table]:
        """Curves of many points, which may run over a page's end."""
        return [one for one in self.report.inputs if one.key != self._repeated and len(one.lines) > 2 * _COLUMN]

    @property
    def _repeated(self) -> str:
        """The size classes repeat a size table."""
        return "sizes" if isinstance(self.document.case.dust.sizes, SizeTable) else ""

    @property
    def small_grade_chart(self) -> SafeString:
        return grade_chart(self.document.result, 4.9, 2.25 if len(self.builds) == 1 else 3.1)

    @property
    def grade_chart(self) -> SafeString:
        return grade_chart(self.document.result, 4.4, 3.1)

    @property
    def fan_chart(self) -> SafeString:
        return fan_chart(self.document.result, self.units, 4.4, 2.8)

    @property
    def compare_chart(self) -> SafeString:
        return compare_chart(self.document.result, 8.8, 3.7)

    @property
    def appendices(self) -> list[SafeString]:
        return [render_to_string(name, context | {"units": self.units}) for name, context in self.document.appendices]
