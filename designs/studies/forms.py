"""The studies' settings. They travel in the query, and one that is left out takes its default from the case."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import fields, replace
from typing import Any, NamedTuple

from django import forms

from cyclones.calculation.inputs import list_inputs
from cyclones.case import INPUTS, Case, Limits, Operating, Prices
from cyclones.errors import InputError
from cyclones.fittings.ductwork import MAX_IN_ROWS
from cyclones.geometry import RATIO_NAMES, Ratios
from cyclones.studies import curves, optimisation, screening, uncertainty
from cyclones.studies.sizing.options import MAX_STAGES, RANKINGS, SHAPE_CHOICES, Options
from cyclones.studies.subject import Bounds
from designs.report.inputs import DIMENSION_LABELS
from designs.studies.cases import VELOCITY_LIMITS, Entered
from designs.studies.variables import VARIABLES
from materials.fields import QuantityField, QuantityInput


class Group(NamedTuple):
    title: str
    fields: list[forms.BoundField]
    folded: bool


class StudyForm(forms.Form):
    """A field's name is the path that the engine's problems use, with "-" for ".", so they land on it."""

    def __init__(self, query: Mapping[str, Any], case: Case, units: str) -> None:
        self.query, self.case, self.units = query, case, units
        self.values: dict[str, Any] = {}
        self._groups: list[tuple[str, list[str], bool]] = []
        self._given: set[str] = set()  # changed from their defaults, so not to be folded away
        super().__init__(self.values)
        self.data = self.values

    def group(self, title: str, *, folded: bool = False) -> None:
        self._groups.append((title, [], folded))

    def add(self, name: str, field: forms.Field, default: Any, *, shown: bool = True) -> None:
        self.fields[name] = field
        usual = field.widget.as_data(name, default) if isinstance(field.widget, QuantityInput) else {name: default}
        given = {key: self.query[key] for key in usual if key in self.query}
        self.values |= given if name in given else usual
        if shown:
            self._groups[-1][1].append(name)
        if given.get(name, "") not in ("", str(usual[name])):
            self._given.add(name)

    def quantity(self, name: str, label: str, kind: str, default: Any, *, shown: bool = True, **options: Any) -> None:
        field = QuantityField(kind, self.units, label=label, **{"bare": True} | options)
        self.add(name, field, default, shown=shown)

    def declared(self, path: str, value: Any, **options: Any) -> None:
        """A field for one of the case's own inputs."""
        one = INPUTS[path]
        usual: dict[str, Any] = {"help_text": one.help, "required": one.default is not None, "label": one.label}
        self.quantity(path.replace(".", "-"), kind=one.quantity, default=value, **usual | options)

    def choice(self, name: str, label: str, choices: Mapping[Any, str], default: Any) -> None:
        coerce: Any = type(default)
        self.add(name, forms.TypedChoiceField(label=label, choices=choices.items(), coerce=coerce), default)

    @property
    def groups(self) -> Iterator[Group]:
        for title, names, folded in self._groups:
            stirred = any(name in self.errors or name in self._given for name in names)
            yield Group(title, [self[name] for name in names], folded and not stirred)

    def section(self, prefix: str) -> dict[str, Any]:
        start = f"{prefix}-"
        return {name.removeprefix(start): value for name, value in self.cleaned_data.items() if name.startswith(start)}

    def clean(self) -> None:
        for name, field in self.fields.items():
            whole = isinstance(field, QuantityField) and field.kind == "count"
            if whole and (self.cleaned_data.get(name) or 0) % 1:
                self.add_error(name, "Must be a whole number.")

    def refuse(self, error: InputError) -> None:
        for path, cause in error.problems:
            name = path.replace(".", "-")
            if name in self.fields or (name := f"{name}-high") in self.fields:
                self.add_error(name, cause)
            else:
                self.add_error(None, cause if path in ("", "bounds") else f"{path}: {cause}")


class SizeForm(StudyForm):
    def __init__(
        self, query: Mapping[str, Any], case: Case, units: str, velocities: tuple[float | None, float | None]
    ) -> None:
        super().__init__(query, case, units)
        usual = self.usual = Options(slowest=velocities[0], fastest=velocities[1])
        self.group("Limits")
        wet = "Your permit's limit, converted to wet gas at its own oxygen content."
        self._limit("min_efficiency")
        self._limit("max_normal_outlet_loading", help_text=wet if case.limits.emission_basis else "")
        self._limit("max_pressure_drop", help_text="Of all stages together.")
        self._limit("max_height")
        self._limit("max_parallel", help_text=f"In each stage. A bank holds up to {MAX_IN_ROWS}, or more axial tubes.")
        self.group("Search")
        self.choice("ranking", "Rank by", RANKINGS, usual.ranking)
        stages = {count: f"Up to {count}" if count > 1 else "Only 1" for count in range(1, MAX_STAGES + 1)}
        self.choice("max_stages", "Stages in series", stages, usual.max_stages)
        self.choice("shapes", "Shapes", SHAPE_CHOICES, usual.shapes)
        note = "The limits must hold with the cut size times this. 1 is no margin."
        self.quantity("margin", "Margin", "ratio", usual.margin, help_text=note)
        optional = (key for key, one in list_inputs(Limits).items() if one.default is None)
        others = [key for key in optional if f"limits-{key}" not in self.fields]
        in_use = any(getattr(case.limits, key) for key in others)
        self.group("Velocity and other limits", folded=not in_use and case.dust.sizes is not None)
        for key, value in zip(VELOCITY_LIMITS, usual.velocities(case.limits), strict=True):
            self.declared(f"limits.{key}", value)
        self._limit("max_velocity_ratio")
        self.add("saltation", forms.BooleanField(label="Enforce the saltation rule", required=False), False)
        for key in others:
            self._limit(key)
        label = "The limits must hold under every model that applies"
        self.add("every_model", forms.BooleanField(label=label, required=False), False)
        self.group("Prices", folded=True)
        for key in list_inputs(Prices):
            self.declared(f"prices.{key}", getattr(case.prices, key))

    def _limit(self, key: str, **options: Any) -> None:
        self.declared(f"limits.{key}", getattr(self.case.limits, key), **options)

    def _changed_limits(self) -> dict[str, Any]:
        """One that reads as it was shown is left alone: the usual velocities are a preference, and not the case's."""
        shown = vars(self.case.limits) | dict(
            zip(VELOCITY_LIMITS, self.usual.velocities(self.case.limits), strict=True)
        )

        def same(new: float | None, old: float | None) -> bool:
            return new == old or (new is not None and old is not None and math.isclose(new, old, rel_tol=1e-5))

        changed = {key: value for key, value in self.section("limits").items() if not same(value, shown[key])}
        # A limit that sizing took from a target is new to the case as it was entered.
        return {key: shown[key] for key in self.section("limits") if key not in VELOCITY_LIMITS} | changed

    def apply_to(self, case: Case) -> Case:
        limits = replace(case.limits, **self._changed_limits())
        if limits.max_normal_outlet_loading != case.limits.max_normal_outlet_loading:
            limits = replace(limits, emission_basis=None)
        return replace(case, limits=limits, prices=Prices(**self.section("prices")))

    @property
    def options(self) -> Options:
        chosen = {field.name: self.cleaned_data[field.name] for field in fields(Options) if field.name in self.fields}
        ends = zip(("slowest", "fastest"), VELOCITY_LIMITS, strict=True)
        changed = self._changed_limits()
        return replace(self.usual, **chosen, **{end: changed[key] for end, key in ends if key in changed})


class RangeForm(StudyForm):
    """`against` is a button that changes what the curves run over, and `shown` is what they ran over until then."""

    def __init__(self, query: Mapping[str, Any], case: Case, units: str, entered: Entered) -> None:
        choices = {f"{key}:{n}": (key, n) for key in VARIABLES for n in range(1, len(case.stages) + 1)}
        asked = query.get("against") or query.get("shown") or ""
        self.shown = asked if asked in choices else "flow:1"
        self.variable, self.stage = choices[self.shown]
        if self.shown != query.get("shown", self.shown):
            query = {key: query[key] for key in query if key not in ("low", "high")}
        super().__init__(query, case, units)
        self.group("Flows checked together")
        typed = entered.inputs.get("operating") or {}
        for key, one in list_inputs(Operating).items():
            self.declared(f"operating.{key}", typed.get(key), label=f"{one.label} (optional)", bare=False)
        variable = VARIABLES[self.variable]
        self.group(f"Curves against {variable.label[0].lower()}{variable.label[1:]}")
        for name, label in (("low", "From (optional)"), ("high", "To (optional)")):
            self.quantity(name, label, variable.kind, None, required=False)
        self.group("Uncertainty, as a standard deviation")
        for name, label in (("flow", "Flow"), ("median_size", "Median size"), ("particle_density", "Particle density")):
            self.quantity(f"uncertainty-{name}", label, "fraction", getattr(uncertainty.Uncertainty(), name))
        choices_of_error = {"likely": "Drawn over the likely range", "exact": "None: take the models as exact"}
        self.choice("prediction", "Error of the prediction", choices_of_error, "likely")
        self.group("Sampling", folded=True)
        note = f"From {uncertainty.MIN_SAMPLES} to {uncertainty.MAX_SAMPLES:,}."
        self.quantity("samples", "Samples", "count", uncertainty.DEFAULT_SAMPLES, help_text=note)
        self.quantity("seed", "Seed", "count", 0, help_text="The same seed draws the same samples.")

    def span(self, case: Case) -> tuple[float, float]:
        usual = curves.usual_span(case, self.variable, self.stage)
        low, high = self.cleaned_data["low"], self.cleaned_data["high"]
        return usual[0] if low is None else low, usual[1] if high is None else high


class ShapeForm(StudyForm):
    """What the two studies of the seven ratios share."""

    def __init__(self, query: Mapping[str, Any], case: Case, units: str, bounds: Bounds) -> None:
        super().__init__(query, case, units)
        for name in RATIO_NAMES:
            for end, words in (("low", "Lowest"), ("high", "Highest")):
                label, default = f"{words} ratio: {DIMENSION_LABELS[name]}", getattr(getattr(bounds, end), name)
                self.quantity(f"bounds-{name}-{end}", label, "ratio", default, shown=False)
        self.group("Study")
        if len(case.stages) > 1:
            self.choice("stage", "Stage to vary", {n: f"Stage {n}" for n in range(1, len(case.stages) + 1)}, 1)

    @property
    def ranges(self) -> list[tuple[str, list[forms.BoundField]]]:
        return [
            (DIMENSION_LABELS[name], [self[f"bounds-{name}-{end}"] for end in ("low", "high")]) for name in RATIO_NAMES
        ]

    @property
    def bounds(self) -> Bounds:
        ends = self.section("bounds")
        return Bounds(*(Ratios(*(ends[f"{name}-{end}"] for name in RATIO_NAMES)) for end in ("low", "high")))

    @property
    def stage(self) -> int:
        return self.cleaned_data.get("stage", 1)


class ScreenForm(ShapeForm):
    def __init__(self, query: Mapping[str, Any], case: Case, units: str) -> None:
        super().__init__(query, case, units, screening.ELSAYED_BOUNDS)
        note = f"From 1 to {screening.MAX_WEIGHT:g}. The weights move only the optimum."
        self.quantity("euler_weight", "Weight of a low Euler number", "ratio", screening.DEFAULT_WEIGHT)
        self.quantity("cut_size_weight", "Weight of a fine cut", "ratio", screening.DEFAULT_WEIGHT, help_text=note)


class OptimiseForm(ShapeForm):
    def __init__(self, query: Mapping[str, Any], case: Case, units: str) -> None:
        super().__init__(query, case, units, optimisation.WIDE_BOUNDS)
        self.choice("objective", "Pressure drop against", optimisation.OBJECTIVES, "cut_size")
        note = f"From 2 to {optimisation.MAX_POINTS}."
        self.quantity("points", "Points on the front", "count", optimisation.DEFAULT_POINTS, help_text=note)
