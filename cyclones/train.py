"""The chain that joins the models: stages in series, each fed what the one before let through.

Any number here may be an array, and all broadcast together. Each quantity is worked out when first asked for.
Where a model has no meaning, one design raises NoMeaning and an element of an array is NaN.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cyclones.calculation.duty import UNCALIBRATED, Duty
from cyclones.efficiency.consensus import flatter_curve
from cyclones.efficiency.curve import GradeCurve, crossing
from cyclones.errors import NoMeaning
from cyclones.fittings.ductwork import BankLayout, Duct
from cyclones.geometry import Geometry
from cyclones.models import swirl
from cyclones.models.domain import require
from cyclones.models.other_inlets import as_rated, cut_size_ratio, needs_ratio, pressure_drop_ratio
from cyclones.models.ranges import DILUTE, Range
from cyclones.models.registry import MEASURED_CURVE, Model, chosen
from cyclones.numerics.arrays import Values, anywhere
from cyclones.sentences import Sentence
from cyclones.sizes import SizeClasses
from cyclones.stream import NORMAL_PRESSURE, NORMAL_TEMPERATURE, Stream

# Designs times size classes. The solver's scans stay under the first, so that they and its roots come from one sum.
_MOST_CACHED, _BLOCK = 500_000, 32_768


@dataclass(frozen=True)
class RatedStage:
    """One stage: equal cyclones in parallel, and what they are fed."""

    duty: Duty
    geometry: Geometry
    parallel: Values = 1
    # The same stage, already rated under another pressure-drop model, or under another efficiency model.
    separates_as: "RatedStage | None" = None
    resists_as: "RatedStage | None" = None
    predicted_as: "RatedStage | None" = None  # the same stage and models, under other factors
    bank: BankLayout | None = None
    duct: Duct | None = None  # from the stage before

    @property
    def is_bank(self) -> bool:
        """Whether it has manifolds or a casing. In an array, whether any has."""
        return self.bank is not None and anywhere(self.parallel > 1)

    @property
    def design_flow(self) -> Values:
        return self.duty.stream.flow if self.duty.design_flow is None else self.duty.design_flow

    @cached_property
    def stream(self) -> Stream:
        """What enters one cyclone."""
        return replace(self.duty.stream, flow=self.duty.stream.flow / self.parallel)

    @cached_property
    def inlet_velocity(self) -> Values:
        return swirl.inlet_velocity(self.geometry, self.stream)

    @cached_property
    def outlet_velocity(self) -> Values:
        return swirl.outlet_velocity(self.geometry, self.stream)

    @cached_property
    def velocity_ratio(self) -> Values:
        return self.inlet_velocity / swirl.saltation_velocity(self.geometry, self.stream)

    @cached_property
    def curve(self) -> GradeCurve:
        predicted, duty = self.predicted_as or self, self.duty
        curve = predicted._model_curve
        if duty.calibration is not UNCALIBRATED:
            curve = curve.shifted(duty.calibration.cut_size_factor)
        if anywhere(duty.inlet_credit != 1):
            curve = curve.shifted(predicted._inlet_gain ** (1 - duty.inlet_credit))
        curve = curve.crediting(duty.loading_credit)
        if anywhere(duty.flattening):
            with self._use_model("efficiency"):
                flatter = flatter_curve(curve.cut_size, self.geometry.diameter, self.stream, duty.flattening)
            curve = curve.capped_by(flatter.crediting(duty.loading_credit), where=duty.flattening > 0)
        return curve

    @cached_property
    def _inlet_gain(self) -> Values:
        """How many times finer than its slot the model has this inlet cut, and 1 if it cuts no finer."""
        with self._use_model("efficiency") as model:
            if model.inlets == "slot" or not needs_ratio(self.geometry, "ratio"):
                return 1.0
            return np.maximum(1 / cut_size_ratio(self.geometry, self.stream), 1.0)

    @cached_property
    def _model_curve(self) -> GradeCurve:
        duty, stream = self.duty, self.stream
        with self._use_model("efficiency") as model:
            if model.uses_loading:  # no loading is too much for a dust with no size
                median = duty.feed.median_um * 1e-6 * duty.size_factor if duty.sizes_known else 1e-30
                stream = replace(stream, median_size=median)
            test = [duty.models.measured_curve] if model.key == MEASURED_CURVE else []
            cyclone = as_rated(self.geometry, model.inlets)
            curve = model.function(cyclone, stream, *test, **duty.models.efficiency_constants)
            if needs_ratio(self.geometry, model.inlets):
                curve = curve.shifted(cut_size_ratio(self.geometry, stream, curve.known_cut_size))
        return curve

    @cached_property
    def cut_size(self) -> Values:
        curve = self.curve
        with self._use_model("efficiency"):
            return curve.cut_size

    @cached_property
    def class_efficiencies(self) -> Values:
        """The grade efficiency of each class of the feed, along the last axis."""
        if self.separates_as:
            return self.separates_as.class_efficiencies
        return self._efficiencies_at(self.duty.feed.sizes_um)

    def _efficiencies_at(self, sizes_um: Values) -> Values:
        sizes = sizes_um.reshape(-1, *[1] * self._designs.ndim)
        collected = self.curve(sizes * 1e-6 * self.duty.size_factor)
        return collected.transpose(*range(1, collected.ndim), 0)

    @cached_property
    def _designs(self) -> np.broadcast:
        """All that the grade curve depends on, broadcast together."""
        duty = self.duty
        inputs = [*self.geometry.lengths.values(), *vars(self.stream).values()]
        inputs += [duty.size_factor, duty.calibration.cut_size_factor, duty.feed.fractions[..., 0]]
        inputs += [duty.loading_credit, duty.inlet_credit, duty.flattening, *duty.models.efficiency_constants.values()]
        return np.broadcast(*[value for value in inputs if isinstance(value, np.ndarray)])

    @cached_property
    def efficiency(self) -> Values:
        if self.separates_as:
            return self.separates_as.efficiency
        total = sum(np.einsum("...k,...k->...", efficiencies, masses) for efficiencies, masses in self._class_blocks())
        return np.minimum(total, 1.0)  # the fractions can add up to one rounding error more than 1

    def _class_blocks(self) -> Iterator[tuple[Values, Values]]:
        """Grade efficiencies with their masses. Many designs take a few sizes at a time, to bound the memory."""
        feed, designs = self.duty.feed, max(self._designs.size, 1)
        if designs * len(feed.sizes_um) <= _MOST_CACHED:
            yield self.class_efficiencies, feed.fractions
            return
        sizes, masses = feed.condensed if self.curve.smooth else (feed.sizes_um, feed.fractions)
        step = max(_BLOCK // designs, 1)
        for start in range(0, len(sizes), step):
            yield self._efficiencies_at(sizes[start : start + step]), masses[..., start : start + step]

    @cached_property
    def euler_number(self) -> Values:
        return (self.predicted_as or self)._model_euler_number * self.duty.calibration.pressure_drop_factor

    @cached_property
    def _model_euler_number(self) -> Values:
        models = self.duty.models
        with self._use_model("pressure_drop") as model:
            euler = model.function(as_rated(self.geometry, model.inlets), self.stream, **models.pressure_drop_constants)
            if needs_ratio(self.geometry, model.inlets):
                euler = euler * pressure_drop_ratio(self.geometry, self.stream)
            euler = require(euler, euler > 0, "it gives no positive pressure drop for this shape")
        if models.loading_factor:
            with self._use_model("loading_factor") as factor:
                euler = euler * factor.function(self.stream)
        if (entry := self.duty.entry_velocity) is not None:  # Zenz's C·v·(v − vs0)
            euler = euler + 2 * self.stream.mass_loading * np.maximum(1 - entry / self.inlet_velocity, 0)
        return euler

    @cached_property
    def pressure_drop(self) -> Values:
        if self.resists_as:
            return self.resists_as.pressure_drop
        drop = self.euler_number * (self.stream.gas_density / 2) * self.inlet_velocity**2
        with self._use_model("pressure_drop"):
            return require(drop, drop < self.stream.pressure, "the pressure drop would exceed the gas's own pressure")

    @cached_property
    def manifold_pressure_drop(self) -> Values:
        if self.bank is None:
            return 0.0
        loss = self.bank.loss(self.duty.stream, self.parallel, self.design_flow)
        return loss * self.duty.calibration.pressure_drop_factor

    @cached_property
    def duct_pressure_drop(self) -> Values:
        if self.duct is None:
            return 0.0
        return self.duct.loss(self.duty.stream, self.design_flow) * self.duty.calibration.pressure_drop_factor

    @cached_property
    def whole_pressure_drop(self) -> Values:
        """With the manifolds, and the duct that leads to them."""
        if self.bank is None and self.duct is None:
            return self.pressure_drop
        drop = self.pressure_drop + self.manifold_pressure_drop + self.duct_pressure_drop
        with self._use_model("pressure_drop"):
            return require(drop, drop < self.stream.pressure, "the pressure drop would exceed the gas's own pressure")

    @cached_property
    def outlet(self) -> Duty:
        """What the next stage is fed: the dust let through, in gas that has expanded at constant temperature."""
        stream, feed = self.duty.stream, (self.separates_as or self)._emitted
        thinning = 1 - self.whole_pressure_drop / stream.pressure
        stream = replace(
            stream,
            flow=stream.flow / thinning,
            gas_density=stream.gas_density * thinning,
            pressure=stream.pressure * thinning,
            loading=stream.loading * thinning * (1 - self.efficiency),
        )
        design_flow = None if self.duty.design_flow is None else self.duty.design_flow / thinning
        return replace(self.duty, stream=stream, feed=feed, entry_velocity=None, design_flow=design_flow)

    @cached_property
    def _emitted(self) -> SizeClasses:
        feed = self.duty.feed
        passed = feed.fractions * (1 - self.class_efficiencies)
        share = passed.sum(axis=-1, keepdims=True)
        # Where nothing passes, the sizes no longer matter but must stay numbers.
        return replace(feed, fractions=np.where(share > 0, passed / np.where(share > 0, share, 1), feed.fractions))

    def ranges(self, role: str) -> list[tuple[Range, Values]]:
        """Each range of the model in a role, with this stage's value."""
        return [(allowed, self._value(allowed)) for allowed in self._ranges(role)]

    def ranges_left(self, role: str) -> list[tuple[Range, float]]:
        """Those of `ranges` that one design is outside."""
        doubtful = [allowed for allowed in self._ranges(role) if not self._cuts_inside(allowed)]
        return [(allowed, value) for allowed in doubtful if not allowed.holds(value := self._value(allowed))]

    def _cuts_inside(self, allowed: Range) -> bool:
        """The curve at a range's two ends spares the search for a cut size."""
        if allowed.quantity != "cut_size" or self.curve.known_cut_size is not None:
            return False
        low, high = self.curve.vortex(np.array([allowed.low, allowed.high]))
        return bool(low < 0.5 < high)

    def _ranges(self, role: str) -> tuple[Range, ...]:
        models = self.duty.models
        ranges = chosen(models, role).ranges
        if role == "pressure_drop" and models.loading_factor:  # the factor takes over the loading
            return (*(r for r in ranges if r != DILUTE), *chosen(models, "loading_factor").ranges)
        return ranges

    def _value(self, allowed: Range) -> Values:
        holders = {"diameter": self.geometry, "cut_size": self, "pressure_drop": self}
        return getattr(holders.get(allowed.quantity, self.stream), allowed.quantity)

    @contextmanager
    def _use_model(self, role: str) -> Iterator[Model]:
        model = chosen(self.duty.models, role)
        try:
            yield model
        except NoMeaning as error:
            cause = Sentence("{model} has no meaning here: {cause}.", model=model.name, cause=error.cause)
            raise NoMeaning(f"models.{role}", cause) from None


Bank = RatedStage  # its name up to release 1.1.0


@dataclass(frozen=True)
class Train:
    """Stages in series. Start from `Train(duty)` and add each with `then`, or use `rate_train`."""

    duty: Duty
    stages: tuple[RatedStage, ...] = ()

    @property
    def outlet(self) -> Duty:
        return self.stages[-1].outlet if self.stages else self.duty

    def then(
        self, geometry: Geometry, parallel: Values = 1, bank: BankLayout | None = None, duct: Duct | None = None
    ) -> "Train":
        return Train(self.duty, (*self.stages, RatedStage(self.outlet, geometry, parallel, bank=bank, duct=duct)))

    def _then_each(self, stages: Iterable[RatedStage]) -> "Train":
        train = self
        for stage in stages:
            train = train.then(stage.geometry, stage.parallel, stage.bank, stage.duct)
        return train

    def under(self, duty: Duty) -> "Train":
        """The same cyclones and ducts with another flow, dust or model."""
        if duty.design_flow is None and any(stage.bank or stage.duct for stage in self.stages):
            duty = replace(duty, design_flow=self.stages[0].design_flow)
        return Train(duty)._then_each(self.stages)

    def at_flow(self, flow: float) -> "Train":
        """Cached, since the checks, the wear and the hopper all ask for each operating flow."""
        if flow not in self._at_flows:
            self._at_flows[flow] = self.under(self.duty.at_flow(flow))
        return self._at_flows[flow]

    @cached_property
    def _at_flows(self) -> dict[float, "Train"]:
        return {}

    def under_model(self, duty: Duty, role: str) -> "Train":
        """As `under`, for a duty that differs only in one role's model: the first stage keeps its other answer."""
        return self._rate_again(duty, "resists_as" if role == "efficiency" else "separates_as")

    def off_by(
        self,
        cut_size: Values = 1.0,
        pressure_drop: Values = 1.0,
        loading_credit: Values = 1.0,
        inlet_credit: Values = 1.0,
        flattening: Values = 0.0,
    ) -> "Train":
        """The whole train rated again under `Duty.off_by`."""
        duty = self.duty.off_by(cut_size, pressure_drop, loading_credit, inlet_credit, flattening)
        return self._rate_again(duty, "predicted_as")

    def _rate_again(self, duty: Duty, what: str) -> "Train":
        first, *rest = self.stages
        kept = (what == "predicted_as" and first.predicted_as) or first
        again = RatedStage(duty, first.geometry, first.parallel, bank=first.bank, duct=first.duct, **{what: kept})
        return Train(duty, (again,))._then_each(rest)

    @cached_property
    def efficiency(self) -> Values:
        return _in_series(stage.efficiency for stage in self.stages)

    @cached_property
    def pressure_drop(self) -> Values:
        return sum(stage.whole_pressure_drop for stage in self.stages)

    @cached_property
    def cut_size(self) -> Values:
        """Where the whole train collects 50 %, leaving out dust that drops at an inlet."""
        return self.stages[0].cut_size if len(self.stages) == 1 else crossing(self.vortex_efficiency)

    @property
    def outlet_loading(self) -> Values:
        """kg of dust per m³ of gas, the gas taken at the inlet's temperature and pressure."""
        return self.duty.stream.loading * (1 - self.efficiency)

    @property
    def normal_outlet_loading(self) -> Values:
        stream = self.duty.stream
        expansion = stream.temperature / NORMAL_TEMPERATURE * NORMAL_PRESSURE / stream.pressure
        return self.outlet_loading * expansion * self.duty.compressibility

    @property
    def emission_rate(self) -> Values:
        """kg/s."""
        return self.outlet_loading * self.duty.stream.flow

    def if_sized(self, name: str) -> float | None:
        """For one design, a number that has a meaning only with a size analysis."""
        return float(getattr(self, name)) if self.duty.sizes_known else None

    def grade_efficiency(self, size: Values) -> Values:
        return _in_series(stage.curve(size) for stage in self.stages)

    def vortex_efficiency(self, size: Values) -> Values:
        return _in_series(stage.curve.vortex(size) for stage in self.stages)

    def in_range(self, role: str) -> Values:
        """Whether every stage is inside the range of the "efficiency" or the "pressure_drop" model."""
        inside = np.True_
        for stage in self.stages:
            for allowed, value in stage.ranges(role):
                inside = inside & allowed.holds(value)
        return inside


def _in_series(efficiencies: Iterable[Values]) -> Values:
    first, *rest = efficiencies
    for efficiency in rest:
        first = first + (1 - first) * efficiency
    return first


def rate_train(duty: Duty, stages: Iterable[tuple[Geometry, Values]]) -> Train:
    """Rate stages in series, each on the gas and dust that leave the one before. No input is checked.

    Parameters
    ----------
    duty : Duty, with the total flow in m³/s and the models of docs/models.md
    stages : pairs of a Geometry, with lengths in m, and the number in parallel. Any number may be an array.

    Returns
    -------
    Train, which works each quantity out when it is asked for: `cut_size` in m, `pressure_drop` in Pa, and so on.

    Examples
    --------
    >>> from cyclones import Case, Dust, Gas, LogNormal, shape
    >>> duty = Duty.of(Case(Gas.air(), Dust(1600, 0.005, LogNormal(15, 2.5)), flow=2.5))
    >>> train = rate_train(duty, [(shape("lapple").scaled(1.0), 1), (shape("lapple").scaled(0.5), 4)])
    >>> print(f"{train.stages[0].efficiency:.1%}, then {train.efficiency:.1%}")
    89.3%, then 96.1%
    """
    train = Train(duty)
    for geometry, parallel in stages:
        train = train.then(geometry, parallel)
    return train
