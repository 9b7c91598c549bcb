"""Rate many single-stage geometries at once, in bounded memory."""

from dataclasses import dataclass, fields, replace
from functools import partial

import numpy as np

from cyclones.fittings.ductwork import BankLayout
from cyclones.geometry import Geometry
from cyclones.numerics.arrays import Values
from cyclones.stream import Stream
from cyclones.train import Duty, RatedStage

_DESIGNS_AT_ONCE = 16_384  # so that the arrays stay in the processor's cache


@dataclass(frozen=True)
class Sweep:
    """Arrays in the shape of the inputs. Where `valid` is False the others are NaN."""

    efficiency: Values
    cut_size: Values  # m
    pressure_drop: Values
    euler_number: Values
    valid: Values  # the shape can exist, and both models have a meaning for it


def sweep(duty: Duty, geometry: Geometry, parallel: Values = 1, bank: BankLayout | None = None) -> Sweep:
    """Rate single stages as arrays. The dimensions, `parallel` and the numbers in `duty.stream` broadcast together.

    Parameters
    ----------
    duty : Duty, with the total flow in m³/s
    geometry : Geometry, with lengths in m
    parallel : int or array, default 1
        The number of cyclones that share the flow.
    bank : BankLayout, optional. Its manifolds' loss then counts in the pressure drop.

    Returns
    -------
    Sweep: the efficiency from 0 to 1, the cut size in m and the pressure drop in Pa. They are NaN where not `valid`.

    References
    ----------
    The duty's own models are used: see docs/models.md.

    Examples
    --------
    >>> from cyclones import Case, Dust, Gas, LogNormal, Models, shape
    >>> case = Case(Gas.air(), Dust(1600, 0.005, LogNormal(15, 2.5)), Models("lapple", "shepherd-lapple"), flow=2.5)
    >>> sweep(Duty.of(case), shape("lapple").scaled(np.array([1.0, 2.0]))).pressure_drop.round()
    array([1927.,  120.])
    """
    numbers = {field.name: getattr(duty.stream, field.name) for field in fields(Stream)}
    shapes = map(np.shape, (*geometry.lengths.values(), *numbers.values()))
    shape = np.broadcast_shapes(*shapes, np.shape(parallel), np.shape(duty.size_factor))
    count, step = int(np.prod(shape)), _DESIGNS_AT_ONCE

    def flat(value: Values) -> Values:
        return np.broadcast_to(value, shape).reshape(-1) if np.ndim(value) else value

    def piece(value: Values, start: int) -> Values:
        return value[start : start + step] if np.ndim(value) else value

    geometry, numbers = geometry.mapped(flat), {name: flat(value) for name, value in numbers.items()}
    parallel, size_factor = flat(parallel), flat(duty.size_factor)
    outputs = np.empty((4, count))
    for start in range(0, count, step):
        cut = partial(piece, start=start)
        stream = Stream(**{name: cut(value) for name, value in numbers.items()})
        fed = replace(duty, stream=stream, size_factor=cut(size_factor))
        stage = RatedStage(fed, geometry.mapped(cut), cut(parallel), bank=bank)
        rows = outputs[:, start : start + step]
        with np.errstate(all="ignore"):  # shapes that cannot exist are rated too, and struck out below
            rows[0], rows[1] = stage.efficiency, stage.cut_size
            rows[2], rows[3] = stage.whole_pressure_drop, stage.euler_number
            valid = stage.geometry.ratios.possible(geometry.inlet) & np.isfinite(rows.sum(axis=0))
        if bank:
            valid = valid & bank.holds(stage.parallel)
        if not valid.all():
            rows[:, ~valid] = np.nan
    efficiency, cut_size, pressure_drop, euler_number = outputs.reshape(4, *shape)
    return Sweep(efficiency, cut_size, pressure_drop, euler_number, np.isfinite(efficiency))
