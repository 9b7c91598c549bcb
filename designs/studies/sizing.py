"""The candidates from sizing, as tables, words and JSON."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any

from django.utils.safestring import SafeString

from cyclones.accuracy.likely_range import margins
from cyclones.assessment.checks import RULE_PRESSURE_DROP
from cyclones.case import Case
from cyclones.fabrication import construct_stage
from cyclones.fittings.ductwork import LAYOUTS
from cyclones.result import Check
from cyclones.sentences import Sentence
from cyclones.studies.cost import PRICED_VELOCITY
from cyclones.studies.sizing.candidates import SEPARATION_LIMITS, Candidate, Sizing
from cyclones.studies.sizing.options import RANKINGS
from cyclones.studies.sizing.search import most_searched
from designs import report
from designs.report.checks import check_row
from designs.report.inputs import describe_sizes
from designs.report.permits import emission_permit
from designs.report.rows import TEXT, Entry, Line, Row, Section, Table, section
from designs.serializer import to_json
from designs.studies.cases import Entered
from designs.studies.money import MoneyRow
from designs.studies.output import LIMIT_NAMES, PrintedFindings, models_in_words, table
from designs.wording import in_units
from materials.units import show

MET_AT_CAUTIOUS_END = "Met even at the cautious end"
_COMPARED = ("efficiency", "at_size", "emission", "pressure_drop", "velocity", "height", "purchase_cost", "yearly_cost")
_MISSES = {"nearest_miss": "Nearest miss", "nearest_bank": "Nearest single bank", "two_stages": "Two stages"}
_NOT_FURTHER = ("efficiency", "at_size", "emission", "cut_size", "pressure_drop", "fan_power")


def duty(case: Case, units: str) -> Section:
    gas, dust = case.gas, case.dust
    state = f"{show(gas.temperature, 'temperature', units)}, {show(gas.pressure, 'pressure', units)}"
    entries: list[Entry] = [
        ("gas", "Gas", f"{gas.name}, {state}" if gas.name else state, TEXT),
        ("flow", "Flow", case.flow, "flow"),
        ("min_flow", "Minimum flow", case.operating.min_flow, "flow"),
        ("max_flow", "Maximum flow", case.operating.max_flow, "flow"),
        ("loading", "Dust loading", dust.loading, "loading"),
        ("density", "Particle density", dust.density, "density"),
        ("median", "Median size", dust.sizes.quantile_um(0.5) if dust.sizes else None, "micrometres"),
        (
            "sizes",
            "Size distribution",
            (dust.sizes_name or describe_sizes(dust.sizes)) if dust.sizes else "None yet",
            TEXT,
        ),
    ]
    return section("duty", "Duty", units, entries)


@dataclass(frozen=True)
class Listed:
    """One candidate, or a miss."""

    rank: str
    candidate: Candidate
    findings: "SizeFindings"

    @cached_property
    def report(self) -> report.Report:
        # The search has already tried every alternative that a result could offer.
        return report.build(self.candidate.case, replace(self.candidate.result, alternatives=()), self.findings.units)

    @property
    def stages(self) -> list[str]:
        pairs = zip(self.candidate.shapes, self.candidate.result.stages, strict=True)
        units = self.findings.units
        return [
            f"{stage.parallel} × {shape.name}, D {show(stage.diameter_m, 'dimension', units)}"
            + (f", {LAYOUTS[stage.bank.layout].lower()}" if stage.bank else "")
            for shape, stage in pairs
        ]

    @property
    def title(self) -> str:
        return f"{'Candidate ' if self.rank.isdigit() else ''}{self.rank}: {self.arrangement}"

    @property
    def arrangement(self) -> str:
        return ", then ".join(self.stages)

    @property
    def case_file(self) -> str:
        return self.findings.entered.as_json(self.candidate.case, self.candidate.shapes)

    @cached_property
    def cells(self) -> tuple[Row, ...]:
        result, cost, units = self.candidate.result, self.candidate.cost, self.findings.units
        permit, emission = emission_permit(self.candidate.case), result.normal_outlet_loading_kg_m3
        height = max(
            stage.bank.height_m if stage.bank else construct_stage(self.candidate.case, result, index).overall_height
            for index, stage in enumerate(result.stages)
        )
        at = next((check for check in result.checks if check.key == "min_efficiency_at_size"), None)
        entries: list[Entry] = [
            ("efficiency", "Efficiency", result.overall_efficiency, "fraction"),
            *((("at_size", at.label, at.value, "fraction"),) if at else ()),
            ("emission", "Emission", permit.stated(emission) if permit and emission else emission, "normal_emission"),
            ("cut_size", "Cut size", result.cut_size_um, "micrometres"),
            ("pressure_drop", "Pressure drop", result.pressure_drop_pa, "pressure_drop"),
            ("velocity", "Fastest inlet", max(stage.inlet_velocity_m_s for stage in result.stages), "velocity"),
            ("height", "Height", float(f"{height:.3g}"), "length"),
            ("footprint", "Footprint", float(f"{self.candidate.footprint:.3g}"), "area"),
            ("count", "Cyclones in all", sum(stage.parallel for stage in result.stages), "count"),
            ("fan_power", "Fan power", cost.fan_power_w, "power"),
        ]
        money = {"yearly_energy_cost": "Energy a year", "purchase_cost": "Purchase", "yearly_cost": "Yearly cost"}
        dollars = (MoneyRow(key, label, getattr(cost, key), "count", units) for key, label in money.items())
        return (*self.findings.cells(entries), *dollars)

    @property
    def compared(self) -> list[Row]:
        keys = (*_COMPARED, "footprint") if self.candidate.case.limits.max_footprint else _COMPARED
        return [cell for cell in self.cells if cell.key in keys]

    @property
    def further(self) -> list[Row]:
        """What the headlines leave out."""
        return [cell for cell in self.cells if cell.key not in _NOT_FURTHER]

    @property
    def own_warnings(self) -> list[Sentence]:
        return [text for text in self.report.warnings if text not in self.findings.common_warnings]

    @property
    def remarks(self) -> list[str]:
        return [MET_AT_CAUTIOUS_END, *self.flags] if self.candidate.met_at_cautious_end else self.flags

    @property
    def flags(self) -> list[str]:
        result = self.candidate.result
        checks = (*result.checks, *(check for point in result.operating_points for check in point.checks))
        broken = {c.key for c in checks if c.missed and not self.findings.sizing.options.enforces(c)}
        others = len(broken - {"max_velocity_ratio"})
        speeds = [stage.inlet_velocity_m_s for stage in result.stages]
        low, high = self.findings.sizing.options.velocities(self.candidate.case.limits)
        flags = {
            "Scroll inlet": self.candidate.needs_scroll,
            "Shape not proven in plants": not all(shape.proven for shape in self.candidate.shapes),
            "Slow inlet": min(speeds) < low * 0.999,
            "Fast inlet": max(speeds) > high * 1.001,
            "Saltation: dust may lift off the wall": "max_velocity_ratio" in broken,
            f"Breaks {others} design rule{'s' if others > 1 else ''}": others,
            "Outside a model's range": not self.candidate.in_range,
        }
        return [text for text, raised in flags.items() if raised]

    @property
    def binding(self) -> str:
        return _name_limits(self.candidate.binding)

    @property
    def allowance(self) -> str:
        """What brings it to the limits that bind it."""
        by_solids = self.findings.counts_solids and any(c.key == "max_pressure_drop" for c in self.candidate.binding)
        return "With the margin and the solids' acceleration" if by_solids else "With the margin"

    def as_json(self) -> dict[str, Any]:
        candidate = self.candidate
        return {
            "case": self.findings.entered.as_inputs(candidate.case, candidate.shapes),
            "result": to_json(candidate.result),
            "cost": asdict(candidate.cost),
            "footprint_m2": candidate.footprint,
            "needs_scroll": candidate.needs_scroll,
            "met_at_cautious_end": candidate.met_at_cautious_end,
            "warnings": list(candidate.result.warnings),
            "binding": list(dict.fromkeys(check.key for check in candidate.binding)),
            "missed": list(dict.fromkeys(check.key for check in candidate.missed)),
        }


class SizeFindings(PrintedFindings):
    exports = {"candidates": "Candidates"}

    def __init__(self, sizing: Sizing, notes: list[str], entered: Entered, units: str) -> None:
        super().__init__(entered, units)
        self.sizing, self.notes = sizing, [in_units(note, units) for note in (*notes, *sizing.notes)]
        self.candidates_listed = [Listed(str(rank), one, self) for rank, one in enumerate(sizing.candidates, 1)]
        self.misses = {key: Listed(rank, one, self) for key, rank in _MISSES.items() if (one := getattr(sizing, key))}
        self.listed = [*self.candidates_listed, *self.misses.values()]
        self.notes[:0] = self._explain_banks()

    def _explain_banks(self) -> Iterator[str]:
        sizing = self.sizing
        if single := sizing.nearest_bank:
            within = "" if sizing.nearest_miss else " at these speeds"
            nearest = self._describe_miss(single, "In the nearest")
            yield f"No single bank of up to {self.most} in parallel meets the limits{within}. {nearest}"
        if two := sizing.two_stages:
            yield f"Two stages collect more, at a higher pressure drop. {self._describe_miss(two, 'For those below')}"

    @property
    def most(self) -> int:
        return most_searched(self.sizing.case.limits, self.listed[0].candidate.shapes[0].inlet)

    def charts(self) -> Iterator[tuple[str, SafeString]]:
        yield from ()

    @property
    def title(self) -> str:
        if self.sizing.nearest_miss:
            return "Nothing fits"
        count, ranking = len(self.candidates_listed), RANKINGS[self.sizing.options.ranking].lower()
        return "One candidate" if count == 1 else f"{count} candidates, {ranking} first"

    @cached_property
    def common_warnings(self) -> list[Sentence]:
        """Those that every listed design has, which are said once."""
        return [text for text in self.listed[0].report.warnings if all(text in o.report.warnings for o in self.listed)]

    @property
    def cautious_choice(self) -> str:
        """Which candidate is the cheapest of those that are met even at the cautious end, unless it is the first."""
        cost = "purchase_cost" if self.sizing.options.ranking == "purchase_cost" else "yearly_cost"
        safe = [one for one in self.listed if one.candidate.met_at_cautious_end]
        cheapest = min(safe, key=lambda one: getattr(one.candidate.cost, cost) or math.inf, default=None)
        if cheapest is None or cheapest is self.listed[0]:
            return ""
        return f"Candidate {cheapest.rank} is the cheapest that is met even at the cautious end of the likely range."

    @property
    def counts_solids(self) -> bool:
        """Whether their acceleration, which always counts unless their entry speed is given, is worth a mention."""
        dust, limit = self.sizing.case.dust, self.sizing.case.limits.max_pressure_drop
        fastest = max(one.candidate.result.stages[0].inlet_velocity_m_s for one in self.listed)
        return dust.entry_velocity is None and limit is not None and dust.loading * fastest**2 > 0.005 * limit

    def _describe_miss(self, miss: Candidate, opening: str) -> str:
        rows = {
            check.key: f"{check.label.split(',')[0].lower()} is {row.value_text} and must be {row.requirement}"
            for check in miss.missed
            for row in [check_row(check, "", False, self.units, miss.case)]
        }
        under = f" under {miss.missed_under}" if miss.missed_under else ""
        if self.sizing.options.margin > 1 and not miss.missed_under:
            under += ", with the margin"
        if self._missed_by_solids(miss):
            under += ", counting the solids' acceleration"
        if miss.result.operating_points:
            under += ", at its worst flow"
        return f"{opening}{under}, {'; '.join(rows.values())}."

    def _missed_by_solids(self, miss: Candidate) -> bool:
        return self.counts_solids and any(check.key == "max_pressure_drop" for check in miss.missed)

    @property
    def why_nothing_fits(self) -> str:
        if not (miss := self.sizing.nearest_miss):
            return ""
        options, result, by_solids = self.sizing.options, miss.result, self._missed_by_solids(miss)
        found = self._describe_miss(miss, "In the nearest miss")
        if any(stage.parallel == self.most != self.sizing.case.limits.max_parallel for stage in result.stages):
            found += f" Its {self.most} cyclones are the most that sizing lays out in one bank."
        held = _name_limits([check for check in miss.binding if check.key not in SEPARATION_LIMITS])
        relax = f" It is already at the limit on {held}. Relax one of these limits." if held else ""
        checks = (*result.checks, *(check for point in result.operating_points for check in point.checks))
        if not (miss.missed_under or by_solids) and not any(
            check.missed for check in checks if options.enforces(check)
        ):
            relax += " It meets them all as predicted, so a smaller margin would admit it."
        return f"No design meets the limit on {_name_limits(miss.missed)} together with the rest. {found}{relax}"

    @property
    def basis(self) -> list[str]:
        case, options = self.sizing.case, self.sizing.options
        limits = case.limits
        drop = show(RULE_PRESSURE_DROP, "pressure_drop", self.units)
        has_range = case.operating.min_flow or case.operating.max_flow
        flows = " at the minimum, normal and maximum flow" if has_range else ""
        rules = {
            "your limits": True,
            "the inlet velocity": True,
            "a dust outlet that does not block": True,
            **({f"{drop} a stage": True} if limits.max_pressure_drop is None else {}),
            "the saltation rule": options.saltation,
            "the four shape rules": options.shapes == "rules",
            "the critical size": False,
            "the models' ranges": False,
        }
        enforced, reported = (_join(rule for rule in rules if rules[rule] == wanted) for wanted in (True, False))
        cut_size, drop_margin = margins(options.margin)
        low, high = (show(speed, "velocity", self.units) for speed in options.velocities(limits))
        scroll = ", and with no credit for a scroll or vanes" if options.margin > 1 else ""
        solids = " The pressure drop's limit also covers bringing the solids up to speed from rest."
        return [
            f"The limits hold with the cut size {cut_size:g} times and the pressure drop {drop_margin:.3g} times the "
            f"prediction{scroll}.{solids if self.counts_solids else ''} The numbers shown are the prediction. A limit "
            "can still read as met with little margin, since the likely range reaches further.",
            f"Shapes that are built in practice, at {low.number} to {high}, are tried first.",
            models_in_words(case)
            + (" The limits hold under every other model that applies too." if options.every_model else ""),
            f"Enforced{flows}: {enforced}. Only reported: {reported}.",
            f"Each stage has its own shape and diameter, and up to {self.most} in parallel. A bank's manifolds count "
            "in the pressure drop, height and cost. No two candidates have the same number of stages and like shapes, "
            "but for the cheapest that is met at the cautious end.",
            f"The yearly cost is the fan's energy and {show(case.prices.capital_charge, 'fraction', self.units)} of "
            "the purchase cost. That is a study estimate for carbon steel, after Seider et al., taken to be for a "
            f"Stairmand at {show(PRICED_VELOCITY, 'velocity', self.units)} and scaled by plate area. That scaling is "
            "ours, as is pricing the manifolds by weight. It leaves out other ducts, hoppers and erection.",
        ]

    @property
    def candidates(self) -> Table:
        def line(one: Listed) -> Line:
            texts = {
                "Arrangement": one.arrangement,
                "State": one.report.verdict,
                "Not checked": one.report.not_checked,
                "Remarks": "; ".join(one.remarks),
                "Warnings": " ".join(one.report.warnings),
            }
            first, *last = self.cells((label, label, text, TEXT) for label, text in texts.items())
            return Line(one.rank, (first, *one.cells, *last))

        return table("candidates", self.title, "Rank", map(line, self.listed))

    def as_json(self) -> dict[str, Any]:
        misses = {key: one.as_json() for key, one in self.misses.items()}
        if self.sizing.nearest_miss:
            misses["nearest_miss"]["explanation"] = self.why_nothing_fits
        return {
            "candidates": [one.as_json() for one in self.candidates_listed],
            **{key: misses.get(key) for key in _MISSES},
            "options": asdict(self.sizing.options),
            "notes": [*filter(None, [self.cautious_choice]), *self.notes, *self.basis],
        }

    def as_text(self) -> Iterator[Table | str]:
        yield self.why_nothing_fits
        yield table("candidates", self.title, "Rank", (Line(one.rank, tuple(one.compared)) for one in self.listed))
        yield self.cautious_choice
        yield from (f"{text.severity.capitalize()}: {text}" for text in self.common_warnings)
        for one in self.listed:
            failed = [
                f"{row.label}: {row.value_text}, and should be {row.requirement}." for row in one.report.failed_checks
            ]
            binding = [f"{one.allowance}, at the limit on {one.binding}."] if one.binding else []
            remarks = [*(f"{flag}." for flag in one.remarks), *failed, *binding, *one.candidate.cost.notes]
            remarks += [f"Footprint: {cell.text}." for cell in one.cells if cell.key == "footprint"]
            own = [f"{text.severity.capitalize()}: {text}" for text in one.own_warnings]
            yield " ".join(
                [f"{one.title}.", one.report.verdict, *own, *remarks, f"Not checked: {one.report.not_checked}."]
            )
        yield from (*self.notes, *self.basis)


def _name_limits(checks: Iterable[Check]) -> str:
    return _join(dict.fromkeys(LIMIT_NAMES.get(check.key, "the shape") for check in checks))


def _join(names: Iterable[str]) -> str:
    *others, last = list(names) or [""]
    return f"{', '.join(others)} and {last}" if others else last
