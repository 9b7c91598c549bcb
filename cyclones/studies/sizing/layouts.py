"""The bank that sizing gives each stage."""

from dataclasses import dataclass, replace

import numpy as np

from cyclones.case import Case
from cyclones.fittings.ductwork import BankLayout
from cyclones.inlet import Inlet
from cyclones.numerics.arrays import Values


@dataclass(frozen=True)
class _MixedRows(BankLayout):
    """Stands for banks of one row and of two in one array."""

    rows: Values = 1


def choose_bank(case: Case, inlet: Inlet, count: Values) -> BankLayout | None:
    """Two rows for an even number from four up. The design's own manifold velocity and shared hopper are kept."""
    if np.all(count == 1):
        return None
    own = next((stage.bank for stage in case.stages if stage.bank), BankLayout())
    if not inlet.traits.tangential:
        return replace(own, layout="casing")
    paired = (count >= 4) & (count % 2 == 0)
    if np.ndim(count):
        return _MixedRows("row", own.duct_velocity, own.shared_hopper, 1 + paired)
    return replace(own, layout="two-rows" if paired else "row")
