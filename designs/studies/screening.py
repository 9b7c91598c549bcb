"""The screening of the seven ratios, as tables, words and JSON."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np
from django.utils.safestring import SafeString

from cyclones.geometry import RATIO_NAMES, Ratios
from cyclones.models.ranges import untested_shape
from cyclones.studies.response_surface import Effect
from cyclones.studies.screening import RESPONSES, Screening
from cyclones.studies.subject import SYMBOLS
from designs.report.inputs import DIMENSION_LABELS
from designs.report.rows import TEXT, Entry, Line, Table
from designs.studies.cases import Entered
from designs.studies.output import PrintedFindings, models_in_words, ratio_entries, subject_in_words, table
from materials.units import show

SIGNIFICANT = (
    "A model has no noise, so “significant” cannot mean “unlikely to be chance”. Here it means that an effect stands "
    "out from what the quadratic fails to explain: Student's t at the 5 % level, with that misfit in place of noise. "
    "A smaller effect may well be real; one of zero means that the model does not use that ratio."
)
_KINDS = {"euler_number": "ratio", "cut_size_um": "micrometres"}
_SHOWN_EFFECTS = 10


def term(effect: Effect) -> str:
    first, *rest = (SYMBOLS[factor] for factor in effect.factors)
    return first if not rest else f"{first}²" if rest == [first] else f"{first} × {rest[0]}"


class ScreenFindings(PrintedFindings):
    exports = {"runs": "Runs", "effects": "Effects", "optimum": "Optimum"}
    significant = SIGNIFICANT

    def __init__(self, screening: Screening, entered: Entered, units: str) -> None:
        super().__init__(entered, units)
        self.screening, self.notes = screening, screening.notes

    @property
    def basis(self) -> str:
        subject, velocity = self.screening.subject, show(self.screening.inlet_velocity, "velocity", self.units)
        return (
            f"{subject_in_words(subject, self.units)}, at an inlet velocity of {velocity}, in the 57 shapes of a "
            "Box-Behnken design. Diameter and velocity are held, as Elsayed and Lacor held them, so a "
            f"larger inlet passes more gas. {models_in_words(subject.case)} The Euler number is the pressure drop over "
            "the inlet's velocity head."
        )

    @property
    def rankings(self) -> list[tuple[str, str, str]]:
        """For each response: its name, the ratios that move it, largest effect first, and how well the fit holds."""
        rows = []
        for key, surface in self.screening.surfaces.items():
            main = [one for one in surface.effects if len(one.factors) == 1 and one.significant]
            named = [
                f"{DIMENSION_LABELS[RATIO_NAMES[one.factors[0]]].split(',')[0].lower()} {term(one)} "
                f"({'raises' if one.size > 0 else 'lowers'} it)"
                for one in main
            ]
            misfit = show(surface.misfit if surface.r_squared < 1 else 0, _KINDS[key], self.units)
            fit = f"The quadratic explains {show(surface.r_squared, 'fraction', self.units)} and misses by {misfit}."
            rows.append((RESPONSES[key], f"{', '.join(named) or 'no ratio moves it'}.", fit))
        return rows

    def _run(self, at: int) -> dict[str, float | None]:
        runs = self.screening.runs
        values = {
            "euler_number": runs.euler_number[at],
            "cut_size_um": runs.cut_size[at] * 1e6,
            "pressure_drop_pa": runs.pressure_drop[at],
            "efficiency": runs.efficiency[at],
        }
        return {key: float(value) if np.isfinite(value) else None for key, value in values.items()}

    def _shapes(self) -> list[Ratios]:
        return [Ratios(*row) for row in self.screening.bounds.rows(self.screening.coded).round(9).tolist()]

    @staticmethod
    def _result_entries(values: dict[str, Any]) -> list[Entry]:
        return [
            *((key, label, values[key], _KINDS[key]) for key, label in RESPONSES.items()),
            ("pressure_drop", "Pressure drop", values.get("pressure_drop_pa"), "pressure_drop"),
            ("efficiency", "Efficiency", values.get("efficiency"), "fraction"),
        ]

    @property
    def runs(self) -> Table:
        lines = (
            Line(str(at + 1), self.cells([*ratio_entries(shape), *self._result_entries(self._run(at))]))
            for at, shape in enumerate(self._shapes())
        )
        return table("runs", "Runs", "Run", lines)

    def _effect_lines(self, key: str, count: int | None = None) -> Iterator[Line]:
        for effect in self.screening.surfaces[key].effects[:count]:
            entries: list[Entry] = [
                ("response", "Response", RESPONSES[key], TEXT),
                ("effect", "Effect", effect.size, _KINDS[key]),
                ("standardised", "Standardised", effect.standardised, "ratio"),
                ("significant", "Significant", "yes" if effect.significant else "no", TEXT),
            ]
            yield Line(term(effect), self.cells(entries))

    @property
    def effects(self) -> Table:
        return table("effects", "Effects", "Term", (line for key in RESPONSES for line in self._effect_lines(key)))

    @property
    def optimum_shape(self) -> Table:
        cells = self.cells(ratio_entries(self.screening.optimum.ratios))
        return table("shape", "The most desirable shape", "", [Line("Ratio", cells)])

    @property
    def optimum_results(self) -> Table:
        optimum = self.screening.optimum
        lines = (
            Line(
                label, self.cells([*self._result_entries(found), ("d", "Desirability", found["desirability"], "ratio")])
            )
            for label, found in (("Response surfaces", optimum.predicted), ("Real model", optimum.rated))
        )
        return table("optimum", "Predicted, and calculated again", "By", lines)

    @property
    def optimum(self) -> Table:
        shape = self.optimum_shape.lines[0].cells
        return table(
            "optimum", "Optimum", "By", (Line(one.label, shape + one.cells) for one in self.optimum_results.lines)
        )

    @property
    def optimum_notes(self) -> Iterator[str]:
        optimum = self.screening.optimum
        for key, label in RESPONSES.items():
            if abs(optimum.predicted[key] / optimum.rated[key] - 1) > 0.1:
                yield f"{label}: the quadratic is over 10 % off here. Trust the real model, or narrow the ranges."
        if untested := untested_shape(optimum.ratios.scaled(1.0)):
            yield untested
        if optimum.broken_rules:
            rules = "; ".join(rule.label.lower() for rule in optimum.broken_rules)
            yield f"This optimum ignores the design rules, and does not meet these: {rules}."

    @property
    def case_file(self) -> str:
        return self.entered.as_json(self.screening.optimum.case)

    def charts(self) -> Iterator[tuple[str, SafeString]]:
        from designs.studies.charts import screening as draw

        yield "pareto", draw.pareto_chart(self.screening, term)
        yield "main", draw.main_effects_chart(self.screening)
        yield "interactions", draw.interaction_chart(self.screening)
        yield "surfaces", draw.surface_chart(self.screening)

    def as_json(self) -> dict[str, Any]:
        screening, optimum = self.screening, self.screening.optimum
        responses = {
            key: {
                "main_effects": [RATIO_NAMES[one.factors[0]] for one in surface.effects if len(one.factors) == 1],
                "effects": [
                    asdict(one) | {"term": term(one), "factors": [RATIO_NAMES[factor] for factor in one.factors]}
                    for one in surface.effects
                ],
                "threshold": surface.threshold,
                "r_squared": surface.r_squared,
                "misfit": surface.misfit,
            }
            for key, surface in screening.surfaces.items()
        }
        return {
            "stage": screening.subject.index + 1,
            "diameter_m": screening.subject.stage.diameter,
            "inlet_velocity_m_s": screening.inlet_velocity,
            "bounds": asdict(screening.bounds),
            "responses": responses,
            "optimum": {
                "ratios": asdict(optimum.ratios),
                "predicted": optimum.predicted,
                "rated": optimum.rated,
                "broken_rules": [rule.key for rule in optimum.broken_rules],
                "case": self.entered.as_inputs(optimum.case),
            },
            "runs": [{"ratios": asdict(shape), **self._run(at)} for at, shape in enumerate(self._shapes())],
            "notes": [self.basis, *self.notes, *self.optimum_notes, SIGNIFICANT],
        }

    def as_text(self) -> Iterator[Table | str]:
        yield from (self.basis, *self.notes)
        for key, (name, ranking, fit) in zip(RESPONSES, self.rankings, strict=True):
            yield f"{name}, largest effect first: {ranking} {fit}"
            lines = (Line(line.label, line.cells[1:]) for line in self._effect_lines(key, _SHOWN_EFFECTS))
            yield table(key, f"{name}: the {_SHOWN_EFFECTS} largest terms", "Term", lines)
        yield SIGNIFICANT
        yield from (self.optimum_shape, self.optimum_results)
        yield from self.optimum_notes
