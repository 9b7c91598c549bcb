"""The operating range: three flows checked together, curves, and the chance of meeting the limits."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import numpy as np
from django.utils.safestring import SafeString

from cyclones.case import Case, Gas
from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.studies import curves
from cyclones.studies.progress import Steps, portion
from cyclones.studies.uncertainty import PERCENTILES, Chance, Odds, Uncertainty, monte_carlo
from designs import report
from designs.report.performance import feed_note
from designs.report.rows import TEXT, Entry, Line, Table
from designs.studies.cases import Entered
from designs.studies.charts.operating import curve_chart, samples_chart
from designs.studies.forms import RangeForm
from designs.studies.output import LIMIT_NAMES, Findings, models_in_words, table
from designs.studies.variables import VARIABLES
from materials.units import show

_INPUTS = {
    "flow": ("Flow", "flow"),
    "median_size": ("Median size", "particle_size"),
    "particle_density": ("Particle density", "density"),
}
_OUTPUTS = {
    "efficiency": ("Efficiency", "fraction"),
    "normal_outlet_loading": ("Emission", "normal_emission"),
    "pressure_drop": ("Pressure drop", "pressure_drop"),
}


def study_range(form: RangeForm, entered: Entered) -> Steps["RangeFindings"]:
    """`form.case` is the design as built."""
    flows = {key: flow for key, flow in form.section("operating").items() if flow is not None}
    case = replace(form.case, operating=entered.read_with(operating=flows).operating)
    # As built, the flow is fixed and the fan is gone, and with it the fan's warnings.
    checked = replace(entered.case, operating=case.operating) if entered.case.fan else case
    shown = report.build(checked, calculate(checked), form.units)
    typed = {"density", "viscosity"} & {key for key, value in entered.inputs["gas"].items() if value is not None}

    def gas_at(temperature: float) -> Gas:
        try:
            return entered.gas_at(temperature)
        except InputError as error:
            where = show(temperature, "temperature", form.units)
            raise InputError(
                "low" if temperature < case.gas.temperature else "high", f"At {where}: {error.cause}"
            ) from None

    scaled = bool(typed) or entered.inputs["gas"].get("relative_humidity") is not None
    low, high = form.span(case)
    if form.variable in curves.TEMPERATURES and form.cleaned_data["low"] is None and not scaled:
        low = _coldest(entered, low)
    curve = curves.curve(case, form.variable, low, high, form.stage, None if scaled else gas_at)
    yield 0.2
    sampling = form.cleaned_data["samples"], form.cleaned_data["seed"], form.cleaned_data["prediction"] == "likely"
    odds = yield from portion(monte_carlo(case, Uncertainty(**form.section("uncertainty")), *sampling), 0.2, 1)
    return RangeFindings(shown, case, curve, form.stage, scaled, odds, entered)


def _coldest(entered: Entered, low: float) -> float:
    """The usual start of a temperature curve, or the first step above it at which the gas is still a gas."""
    for temperature in np.linspace(low, entered.case.gas.temperature, 10, endpoint=False).tolist():
        with suppress(InputError):
            return entered.gas_at(temperature).temperature
    return entered.case.gas.temperature


def _limit_name(chance: Chance) -> str:
    return "them all" if chance.key == "all" else f"the {LIMIT_NAMES[chance.key]} limit"


class RangeFindings(Findings):
    exports = {"curve_table": "Curves", "samples": "Samples"}

    def __init__(
        self,
        shown: report.Report,
        case: Case,
        curve: curves.Curve,
        stage: int,
        gas_scaled: bool,
        odds: Odds,
        entered: Entered,
    ) -> None:
        super().__init__(entered, shown.units)
        self.report, self.curve, self.stage, self.gas_scaled, self.odds = shown, curve, stage, gas_scaled, odds
        self.case = case
        self.variable = VARIABLES[curve.variable]
        if shown.operating.lines:
            self.exports = {"flows": "Flows", **self.exports}

    @property
    def flows(self) -> Table:
        return self.report.operating

    @property
    def models(self) -> str:
        return models_in_words(self.case)

    @property
    def case_file(self) -> str:
        """The design with the flows that were entered here, if they differ from its own."""
        changed = self.case.operating != self.entered.case.operating
        return self.entered.as_json(replace(self.entered.case, operating=self.case.operating)) if changed else ""

    @property
    def conditions(self) -> list[tuple[str, str]]:
        """The buttons that choose what the curves run over, each as its value and label."""
        return [(f"{key}:1", one.label) for key, one in VARIABLES.items() if key not in curves.DIMENSIONS]

    @property
    def dimensions(self) -> list[tuple[str, str]]:
        numbers = range(1, len(self.case.stages) + 1)
        return [(f"{key}:{n}", self._label(key, n)) for n in numbers for key in curves.DIMENSIONS]

    def _label(self, key: str, stage: int) -> str:
        staged = key in curves.DIMENSIONS and len(self.case.stages) > 1
        return f"Stage {stage}: {VARIABLES[key].label}" if staged else VARIABLES[key].label

    @property
    def axis_label(self) -> str:
        return self._label(self.curve.variable, self.stage)

    @property
    def curve_notes(self) -> Iterator[str]:
        feed = feed_note(self.case, self.report.result, self.units) if self.curve.variable == "flow" else ""
        yield feed or self.variable.held
        if self.gas_scaled and self.curve.variable in curves.TEMPERATURES:
            yield "The gas's density and viscosity are scaled from the design's, as an ideal gas's and as air's."
        rated = np.isfinite(self.curve.efficiency)
        if (rated & ~self.curve.in_range).any():
            yield "A dashed line is outside a model's range."
        if not rated.all():
            yield "The curves stop where the cyclone cannot exist or work, or a model has no meaning."

    @property
    def curve_table(self) -> Table:
        curve = self.curve

        def line(at: int) -> Line:
            entries: list[Entry] = [
                ("value", self.axis_label, float(curve.values[at]), self.variable.kind),
                *((key, label, float(getattr(curve, key)[at]), kind) for key, (label, kind) in _OUTPUTS.items()),
                ("cut_size", "Cut size", float(curve.cut_size[at]), "particle_size"),
                ("in_range", "Inside the models' range", "yes" if curve.in_range[at] else "no", TEXT),
            ]
            return Line(str(at + 1), self.cells(entries))

        return table("curve", "Curves", "Point", map(line, np.flatnonzero(np.isfinite(curve.efficiency)).tolist()))

    @cached_property
    def chances(self) -> list[tuple[str, str]]:
        count = len(self.odds.samples["flow"])
        words = {1.0: f"Met in all {count:,} samples", 0.0: f"Met in none of {count:,} samples"}
        return [
            (
                f"Chance of meeting {_limit_name(one)}",
                words.get(one.probability) or f"{100 * one.probability:.1f} ± {100 * one.standard_error:.1f} %",
            )
            for one in self.odds.chances
        ]

    @property
    def percentiles(self) -> Table:
        def line(key: str, label: str, kind: str) -> Line:
            values = zip(PERCENTILES, self.odds.percentiles(key).tolist(), strict=True)
            return Line(label, self.cells((key, f"{share} % are below", value, kind) for share, value in values))

        lines = (line(key, *named) for key, named in (_INPUTS | _OUTPUTS).items())
        return table("percentiles", "Spread of the samples", "Quantity", lines)

    @property
    def samples(self) -> Table:
        columns = [
            (key, label, self.odds.samples[key].tolist(), kind) for key, (label, kind) in (_INPUTS | _OUTPUTS).items()
        ]
        lines = (
            Line(str(at + 1), self.cells((key, label, values[at], kind) for key, label, values, kind in columns))
            for at in range(len(self.odds.samples["flow"]))
        )
        return table("samples", "Samples", "Sample", lines)

    def charts(self) -> Iterator[tuple[str, SafeString]]:
        yield "curve", curve_chart(self.curve, self.axis_label, self.variable.kind, self.case, self.units)
        yield "samples", samples_chart(self.odds, self.case, self.units)
