"""The gas and dust of a case, in the form that the models take."""

from dataclasses import dataclass, replace

import numpy as np

from cyclones.case import Calibration, Case, Models
from cyclones.models.registry import MEASURED_CURVE
from cyclones.numerics.arrays import Values, anywhere
from cyclones.sizes import CLASS_COUNT, SizeClasses
from cyclones.stream import Stream

UNCALIBRATED = Calibration()
# Stands in for a dust with no analysis. The first stage catches it all, so later ones get no credit for loading.
_UNKNOWN_FEED = SizeClasses(np.array([9e3, 11e3]), np.array([1e4]), np.array([1.0]))


@dataclass(frozen=True)
class Duty:
    """What a stage or a train is fed, with the total flow, and the models that rate it."""

    stream: Stream
    feed: SizeClasses
    models: Models
    calibration: Calibration = UNCALIBRATED
    size_factor: Values = 1.0  # multiplies every particle size: an uncertain median, for one
    compressibility: float = 1.0
    entry_velocity: float | None = None  # of the solids, where bringing them up to speed is counted
    sizes_known: bool = True  # if not, the overall efficiency and the emission mean nothing
    loading_credit: Values = 1.0  # the share that is counted of what loading adds to each grade curve
    inlet_credit: Values = 1.0  # likewise, of what a scroll or vanes gain over their slot
    flattening: Values = 0.0  # from 0 to 1: how far each grade curve goes towards the cautious end's flatter one
    constant_rate: bool = False  # the dust's mass rate stays at another flow, and not its loading
    design_flow: Values = None  # that manifolds and ducts are sized for, if not the stream's own

    @classmethod
    def of(cls, case: Case, flow: Values = None, class_count: int = CLASS_COUNT) -> "Duty":
        gas, dust = case.gas, case.dust
        own = flow if case.flow is None else case.flow
        stream = Stream(own, gas.density, gas.viscosity, dust.density, dust.loading, gas.temperature, gas.pressure)
        duty = cls(
            stream,
            dust.sizes.classes(class_count) if dust.sizes else _UNKNOWN_FEED,
            case.models,
            case.calibration or UNCALIBRATED,
            compressibility=gas.compressibility,
            entry_velocity=dust.entry_velocity,
            sizes_known=dust.sizes is not None,
            constant_rate=dust.constant_rate,
            design_flow=case.flow,
        )
        return duty if flow is None else duty.at_flow(flow)

    def at_flow(self, flow: Values) -> "Duty":
        stream = self.stream
        loading = stream.loading * (stream.flow / flow) if self.constant_rate else stream.loading
        return replace(self, stream=replace(stream, flow=flow, loading=loading))

    def off_by(
        self,
        cut_size: Values = 1.0,
        pressure_drop: Values = 1.0,
        loading_credit: Values = 1.0,
        inlet_credit: Values = 1.0,
        flattening: Values = 0.0,
    ) -> "Duty":
        """As if every stage's real cut size and pressure drop were these factors times the prediction.

        What the user measured stands: the slope of a measured curve, and the inlet of a calibrated cut size.
        """
        own, measured = self.calibration, self.models.efficiency == MEASURED_CURVE
        inlet_measured = measured or anywhere(own.cut_size_factor != 1)
        return replace(
            self,
            calibration=Calibration(own.pressure_drop_factor * pressure_drop, own.cut_size_factor * cut_size),
            loading_credit=self.loading_credit * loading_credit,
            inlet_credit=self.inlet_credit if inlet_measured else self.inlet_credit * inlet_credit,
            flattening=self.flattening if measured else np.maximum(self.flattening, flattening),
        )
