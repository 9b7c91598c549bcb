"""Units, converted at the edge: what people type becomes SI, and SI becomes what they read."""

from materials.units.display import Shown, show
from materials.units.numbers import parse_number
from materials.units.parser import Conditions, read_quantity, split_quantity, to_si
from materials.units.spellings import find_unit
from materials.units.tables import QUANTITIES, Basis, Quantity, Unit

__all__ = [
    "QUANTITIES",
    "Basis",
    "Conditions",
    "Quantity",
    "Shown",
    "Unit",
    "find_unit",
    "parse_number",
    "read_quantity",
    "show",
    "split_quantity",
    "to_si",
]
