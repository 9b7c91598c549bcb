"""The whole report. Each part is built when it is first asked for, since the workbench asks on every keystroke."""

from dataclasses import dataclass, replace
from functools import cached_property

from cyclones.case import Case
from cyclones.result import NO_CHECK_FAILS, Result
from cyclones.sentences import Sentence, Severity, put_hazards_first
from designs import upgrade
from designs.report import dust, performance, permits, spread, strength
from designs.report.checks import CheckRow, Concern, SplitLimit, check_rows, split_limits
from designs.report.inputs import input_sections
from designs.report.models_used import ModelRow, calibration_note, model_rows
from designs.report.rows import Row, Section, Table, side_by_side, stack_sections, stage_names, to_list_table
from designs.report.summary import NEEDS_SIZES, Headline, default_answer, headlines, likely_range
from designs.wording import in_units

_MOTOR_MARGIN = 1.1  # a start-up that takes less than this over the running power is no news
_SEE_NOTICE = upgrade.LOADING_LIMIT.reword("See the notice about the loading limit at the top of this page.")
_DEFAULT_NOTE = "Other models are chosen here, so the default models' answer is given beside theirs."


def result_sections(case: Case, result: Result, units: str) -> list[Section]:
    """Every single result. Size classes and other models' answers are in `Report.tables`."""
    by_stage = zip(
        performance.stage_dimensions(case, result, units),
        performance.stage_performance(result, units),
        performance.stage_vortex(result, units),
        strict=True,
    )
    return [
        performance.overall(case, result, units),
        *likely_range(case, result, units),
        *default_answer(result, units, case),
        *permits.conversions(case, result, units),
        *performance.fan_balance(result, units),
        *(one for sections in by_stage for one in sections),
        *strength.stage_strength(case, result, units),
        *(replace(one, title=f"Dust {one.title.lower()}") for one in dust.balance(result, units)),
        *performance.operating_points(case, result, units),
        *performance.alternatives(result, units),
    ]


@dataclass(frozen=True)
class Report:
    """A table that has nothing to show has no lines."""

    case: Case
    result: Result
    units: str
    more_warnings: tuple[str, ...] = ()  # such as those that come to light when the plates are laid out

    @cached_property
    def headlines(self) -> list[Headline]:
        return headlines(self.result, self.units, self.case)

    @property
    def range_note(self) -> str:
        """What the range beside each headline rests on."""
        if likely := self.result.likely:
            return likely.basis
        if not self.result.spread:
            return ""
        return " ".join((upgrade.NO_LIKELY_RANGE, *self.result.spread.notes))

    @property
    def default_note(self) -> str:
        return _DEFAULT_NOTE if self.result.default else ""

    @property
    def needs(self) -> str:
        return "" if self.result.has_sizes else NEEDS_SIZES

    @cached_property
    def facts(self) -> list[Row]:
        """What goes with the headlines in every summary."""
        result, keys = (
            self.result,
            {"efficiency_at_size", "ductwork_pa", "fan_power_w"} - {row.key for row in self.headlines},
        )
        keys.add("cold_start_pressure_drop_pa" if result.cold_start_pressure_drop_pa else "clean_pressure_drop_pa")
        if result.fan_power_w and (result.cold_start_fan_power_w or 0) > _MOTOR_MARGIN * result.fan_power_w:
            keys.add("cold_start_fan_power_w")
        return self._overall_rows(keys)

    @cached_property
    def fine_dust(self) -> list[Row]:
        """The efficiencies that permit forms ask for."""
        return self._overall_rows({"pm10_efficiency", "pm2_5_efficiency"})

    def _overall_rows(self, keys: set[str]) -> list[Row]:
        rows = (line.cells[0] for line in self.overall.lines)
        return [row for row in rows if row.key.removeprefix("overall.") in keys]

    @cached_property
    def split_limits(self) -> list[SplitLimit]:
        return split_limits(self.result)

    @property
    def spread_note(self) -> str:
        if not self.result.spread:
            return ""
        return " ".join((spread.SPREAD_MEANING, *self.result.spread.notes))

    @cached_property
    def models(self) -> list[ModelRow]:
        return model_rows(self.result)

    @property
    def calibration(self) -> str:
        return calibration_note(self.case)

    @cached_property
    def checks(self) -> list[CheckRow]:
        """Missed service checks and limits, thin margins, broken rules, then the limits and rules that are met."""
        rows = check_rows(self.result, self.units, self.case)
        tones, kinds = ("limit", "thin", "rule", "met"), ("service", "limit", "rule")
        return sorted(rows, key=lambda row: (tones.index(row.tone), kinds.index(row.kind)))

    @property
    def failed_checks(self) -> list[CheckRow]:
        return [row for row in self.checks if not row.passed]

    @property
    def passed_checks(self) -> list[CheckRow]:
        return [row for row in self.checks if row.passed]

    @property
    def flagged_checks(self) -> list[CheckRow]:
        """Every check in doubt, and the user's other limits at the normal flow."""
        return [row for row in self.checks if row.tone != "met" or row.note or (row.kind == "limit" and not row.flow)]

    @property
    def sheet_checks(self) -> list[CheckRow]:
        """The flagged checks, less those that say at another flow what is said at the normal one."""
        normal = {row.finding for row in self.checks if not row.flow}
        return [row for row in self.flagged_checks if not row.flow or row.finding not in normal]

    @property
    def other_checks(self) -> list[CheckRow]:
        return [row for row in self.checks if row.tone == "met" and not row.note and (row.kind != "limit" or row.flow)]

    @cached_property
    def has_cautious_values(self) -> bool:
        return any(row.cautious for row in self.checks)

    @cached_property
    def verdict(self) -> str:
        """The result's state, counting the warnings that only a report adds."""
        more: list[Severity] = [text.severity for text in self._notices if text not in self.result.warnings]
        more += ["warning" for _ in self.split_limits]
        return self.result.describe_state(more)

    @property
    def all_met(self) -> bool:
        return self.verdict == NO_CHECK_FAILS

    @property
    def tone(self) -> str:
        """Of the verdict, for a style sheet."""
        if self.hazards or any(row.tone == "limit" for row in self.checks):
            return "limit"
        return "met" if self.all_met else "open"

    @property
    def not_checked(self) -> str:
        texts = (in_units(text, self.units) for text in self.result.not_checked)
        return "; ".join(text[0].lower() + text[1:] if text[1:2].islower() else text for text in texts)

    @property
    def concerns(self) -> list[Concern]:
        hazards = [Concern("Hazard", text.code.replace("_", " ").capitalize(), text) for text in self.hazards]
        missed = [Concern(row.status, row.label, f"{row.label}: {row.comparison}.") for row in self.failed_checks]
        return hazards + missed

    @cached_property
    def _notices(self) -> tuple[Sentence, ...]:
        missing = upgrade.missing_warnings(self.result)
        return put_hazards_first(
            dict.fromkeys((*self.case.warnings, *self.result.warnings, *self.more_warnings, *missing))
        )

    @cached_property
    def warnings(self) -> list[Sentence]:
        """Of every severity, hazards first."""
        return [in_units(text, self.units) for text in self._notices]

    @property
    def hazards(self) -> list[Sentence]:
        return [text for text in self.warnings if text.severity == "hazard"]

    @property
    def lesser_warnings(self) -> list[Sentence]:
        return sorted((text for text in self.warnings if text.severity != "hazard"), key=lambda t: t.severity == "note")

    @property
    def page_warnings(self) -> list[Sentence]:
        """A revision's page explains the loading limit once, beside the button that recalculates."""
        return [_SEE_NOTICE if text.code == _SEE_NOTICE.code else text for text in self.lesser_warnings]

    @cached_property
    def inputs(self) -> list[Table]:
        return [to_list_table(one) for one in input_sections(self.case, self.units)]

    @cached_property
    def overall(self) -> Table:
        return to_list_table(performance.overall(self.case, self.result, self.units))

    @cached_property
    def conversions(self) -> list[Table]:
        return [to_list_table(one) for one in permits.conversions(self.case, self.result, self.units)]

    @cached_property
    def fan(self) -> Table:
        return side_by_side("fan", "Where the fan balances", performance.fan_balance(self.result, self.units), ())

    @cached_property
    def dimensions(self) -> Table:
        sections = performance.stage_dimensions(self.case, self.result, self.units)
        return self._by_stage("dimensions", "Inside dimensions", sections)

    @cached_property
    def strength(self) -> Table:
        table = self._by_stage("strength", "Strength", strength.stage_strength(self.case, self.result, self.units))
        return replace(table, note=strength.describe_source(self.case))

    @cached_property
    def stages(self) -> Table:
        return self._by_stage("stages", "Stage performance", performance.stage_performance(self.result, self.units))

    @cached_property
    def vortex(self) -> Table:
        return self._by_stage("vortex", "Vortex and shape", performance.stage_vortex(self.result, self.units))

    @cached_property
    def operating(self) -> Table:
        sections = performance.operating_points(self.case, self.result, self.units)
        note = performance.feed_note(self.case, self.result, self.units)
        return side_by_side("operating", "Operating cases", sections, [one.title for one in sections], note)

    @cached_property
    def alternatives(self) -> Table:
        return stack_sections(
            "alternatives", "Alternatives", "Arrangement", performance.alternatives(self.result, self.units)
        )

    @cached_property
    def dust(self) -> Table:
        note = (
            "D10, D50 and D90 are the sizes with 10, 50 and 90 % of the stream's mass below them; a dash is unknown. "
            "The Sauter mean, D[3,2], weighs the sizes by surface, and the De Brouckere mean, D[4,3], by mass."
        )
        return stack_sections("dust", "Dust balance", "Stream", dust.balance(self.result, self.units), note)

    @cached_property
    def size_classes(self) -> Table:
        note = "Fed, collected and emitted are each class's share of that stream's mass."
        return stack_sections(
            "size_classes", "Size classes", "Class", dust.size_classes(self.case, self.result, self.units), note
        )

    @cached_property
    def efficiency_models(self) -> Table:
        sections = spread.efficiency_predictions(self.result, self.units, self.case)
        return stack_sections("efficiency_models", "Efficiency by each model", "Model", sections)

    @cached_property
    def pressure_drop_models(self) -> Table:
        sections = spread.pressure_drop_predictions(self.result, self.units)
        return stack_sections("pressure_drop_models", "Pressure drop by each model", "Model", sections)

    @property
    def main_tables(self) -> list[Table]:
        tables = (
            self.overall,
            *self.conversions,
            self.fan,
            self.operating,
            self.dimensions,
            self.stages,
            self.vortex,
            self.strength,
        )
        return [table for table in (*tables, self.dust) if table.lines]

    @property
    def further_tables(self) -> list[Table]:
        tables = (self.size_classes, self.efficiency_models, self.pressure_drop_models)
        return [table for table in tables if table.lines]

    @property
    def tables(self) -> list[Table]:
        """Every table of results."""
        return [*self.main_tables, *([self.alternatives] if self.alternatives.lines else []), *self.further_tables]

    def _by_stage(self, key: str, title: str, sections: list[Section]) -> Table:
        return side_by_side(key, title, sections, stage_names(len(sections)))


def build(case: Case, result: Result, units: str) -> Report:
    return Report(case, result, units)
