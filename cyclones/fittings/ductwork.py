"""What joins cyclones: a bank's manifolds or casing, and the duct from the stage before. Losses are estimates.

They leave out swirl and dust. `fluids` is imported only where there is ductwork, to save start-up time.
"""

from dataclasses import dataclass
from functools import cache
from types import ModuleType
from typing import Literal

import numpy as np

from cyclones.calculation.inputs import REQUIRED, Range, declare, range_problems
from cyclones.errors import Problem
from cyclones.inlet import Inlet
from cyclones.numerics.arrays import Values, unboxed
from cyclones.stream import Stream

MAX_IN_ROWS, MAX_IN_CASING = 16, 400
WYE_DEGREES = 45.0
LAYOUTS = {"row": "One row", "two-rows": "Two rows", "casing": "Tubes in a casing"}
_ROUGHNESS = 1e-4  # m
_BEND_RADIUS = 1.5  # diameters
_SPEED = Range(5, 40, "m/s")


@dataclass(frozen=True)
class BankLayout:
    """How the cyclones of one stage are joined into a bank.

    Parameters
    ----------
    layout : "row", "two-rows" or, for axial tubes, "casing"
    duct_velocity : float, in m/s, that the manifolds are sized for at the normal flow
    shared_hopper : bool. One hopper for all, in place of one each. Tubes in a casing always share theirs.

    Examples
    --------
    >>> BankLayout("two-rows").holds(np.array([4, 5, 18])).tolist()
    [True, False, False]
    """

    layout: Literal["row", "two-rows", "casing"] = declare("Bank", "text", default="row", choices=LAYOUTS)
    duct_velocity: float = declare(
        "Velocity in the manifolds", "velocity", _SPEED, 18.0, help="Fast enough to carry the dust."
    )
    shared_hopper: bool = declare("One hopper for the whole bank", "flag", default=False)

    @property
    def in_casing(self) -> bool:
        return self.layout == "casing"

    @property
    def rows(self) -> int:
        return 2 if self.layout == "two-rows" else 1

    @property
    def shares_dust(self) -> bool:
        """Whether the dust outlets open into one space."""
        return self.shared_hopper or self.in_casing

    def holds(self, count: Values) -> Values:
        """Whether this many can be laid out. One alone needs no bank."""
        return (count == 1) | ((count <= (MAX_IN_CASING if self.in_casing else MAX_IN_ROWS)) & (count % self.rows == 0))

    def problems(self, count: int, inlet: Inlet) -> list[Problem]:
        if problems := range_problems(self):
            return problems
        if self.in_casing == inlet.traits.tangential:
            cause = "A casing is for axial tubes. Choose one row or two." if self.in_casing else ""
            return [Problem("layout", cause or "Axial tubes have no inlet duct to join. Put them in a casing.")]
        if self.holds(count):
            return []
        if self.in_casing or count > MAX_IN_ROWS:
            most = f"A casing holds up to {MAX_IN_CASING}" if self.in_casing else f"Rows hold up to {MAX_IN_ROWS}"
            return [Problem("layout", f"{most} cyclones, not {count}. Use fewer, or divide the flow between banks.")]
        return [Problem("layout", f"Two rows are mirror images, so they need an even number, not {count}.")]

    def loss(self, stream: Stream, count: Values, design_flow: Values) -> Values:
        """Into the bank and out of it, in Pa, for the whole stage's stream. A velocity is held at `design_flow`."""
        velocity = self.duct_velocity * stream.flow / design_flow
        if self.in_casing:  # a jet into the dirty chamber, and a sharp entry out of the clean one
            heads = _fittings().exit_normal() + _fittings().entrance_sharp(method="Crane")
        else:  # the last body has a bend in place of a wye, in each manifold
            friction = _friction(stream, velocity, _bore(design_flow / count, self.duct_velocity))
            heads = np.take(_wye_heads(), np.asarray(count, int) - 1, mode="clip")
            heads = heads + 2 * _bend(WYE_DEGREES, friction) / count
        return unboxed(np.where(count > 1, heads * stream.gas_density * velocity**2 / 2, 0.0))


def hood_loss(stream: Stream, area: Values) -> Values:
    """Of one cyclone's gas, in a mitred turn into a hood of this section. It is reported, but not counted."""
    return _fittings().bend_miter(90.0) * stream.gas_density * (stream.flow / area) ** 2 / 2


def most_in_bank(inlet: Inlet) -> int:
    return MAX_IN_ROWS if inlet.traits.tangential else MAX_IN_CASING


@dataclass(frozen=True)
class Duct:
    """A round duct from the stage before. It costs pressure, and is not built.

    Parameters
    ----------
    length : float, in m
    bends : int, of 90° and a radius of 1.5 diameters
    velocity : float, in m/s, that it is sized for at the normal flow

    Examples
    --------
    >>> duct = Duct(length=12, bends=3)
    """

    length: float = declare("Length of the duct", "length", Range(0, 1000, "m"), REQUIRED)
    bends: int = declare("90° bends in the duct", "count", Range(0, 50), 0)
    velocity: float = declare("Velocity in the duct", "velocity", _SPEED, 18.0)

    def loss(self, stream: Stream, design_flow: Values) -> Values:
        velocity, bore = self.velocity * stream.flow / design_flow, _bore(design_flow, self.velocity)
        friction = _friction(stream, velocity, bore)
        heads = friction * self.length / bore + self.bends * _bend(90.0, friction)
        return heads * stream.gas_density * velocity**2 / 2


def _fittings() -> ModuleType:
    from fluids import fittings

    module: ModuleType = fittings
    return module


@cache
def _wye_heads() -> list[float]:
    """For 1, 2, … bodies: Crane's velocity heads in both manifolds, as the mean over the bodies' paths.

    Every leg has the same velocity, so its area is the number of bodies that it serves.
    """
    crane, totals = _fittings(), [0.0]
    for count in range(2, MAX_IN_ROWS + 1):
        wye = count**0.5, 1.0, count - 1.0, 1.0, WYE_DEGREES
        branch = crane.K_branch_diverging_Crane(*wye) + crane.K_branch_converging_Crane(*wye)
        run = crane.K_run_diverging_Crane(*wye) + crane.K_run_converging_Crane(*wye)
        totals.append(totals[-1] + branch + (count - 1) * run)
    return [total / count for count, total in enumerate(totals, 1)]


def _bore(flow: Values, velocity: float) -> Values:
    return np.sqrt(4 / np.pi * flow / velocity)


def _friction(stream: Stream, velocity: Values, bore: Values) -> Values:
    """Darcy's factor by Haaland (1983), or the laminar one. The library's own take no arrays."""
    reynolds = stream.gas_density * velocity * bore / stream.viscosity
    turbulent = (1.8 * np.log10((_ROUGHNESS / bore / 3.7) ** 1.11 + 6.9 / np.maximum(reynolds, 2300))) ** -2
    return np.maximum(turbulent, 64 / reynolds)


def _bend(degrees: float, friction: Values) -> Values:
    return _fittings().bend_rounded(1.0, degrees, fd=friction, bend_diameters=_BEND_RADIUS)
