"""The sizes of a bank: its manifolds or casing, and any hopper that it shares. Any number may be an array."""

from cyclones.fittings.bank_sizes import BankSizes, choose_for_body, largest
from cyclones.fittings.casing import CasingSizes
from cyclones.fittings.ductwork import BankLayout
from cyclones.fittings.mechanical import Mechanical
from cyclones.fittings.rows import RowSizes
from cyclones.geometry import Geometry
from cyclones.numerics.arrays import Values

__all__ = ["BankSizes", "CasingSizes", "RowSizes", "choose_for_body", "largest", "size_bank"]


def size_bank(
    bank: BankLayout, mechanical: Mechanical, geometry: Geometry, count: Values, flow: Values, catch: Values = None
) -> BankSizes:
    """For the stage's normal flow in m³/s. A hopper needs `catch`, what one body collects in kg/s."""
    return (CasingSizes if bank.in_casing else RowSizes)(bank, mechanical, geometry, count, flow, catch)
