"""A plate material's allowable stress and modulus against temperature."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from cyclones.errors import Problem, outside

MAX_ROWS = 50
_COLDEST_C = -29.0  # −20 °F: the codes' tables start here. Colder plate needs proof that it is not brittle.
_RANGES = {"temperatures_c": (-270, 2200, "°C"), "stresses_mpa": (0.1, 2000, "MPa"), "moduli_gpa": (0.1, 1000, "GPa")}


@dataclass(frozen=True)
class StrengthTable:
    """Three columns, by rising temperature. With no rows, the material has no data."""

    temperatures_c: tuple[float, ...] = ()
    stresses_mpa: tuple[float, ...] = ()
    moduli_gpa: tuple[float, ...] = ()
    source: str = ""

    @classmethod
    def of(cls, source: str = "", **columns: Sequence[float]) -> "StrengthTable":
        """From columns as JSON holds them."""
        if not any(columns.values()):
            return NO_DATA
        return cls(**{key: tuple(column) for key, column in columns.items()}, source=source)

    def interpolate(self, temperature: float) -> tuple[float, float] | None:
        """The allowable stress and the modulus in Pa, at a temperature in K. None beyond the table.

        >>> CARBON_STEEL.interpolate(423.15), CARBON_STEEL.interpolate(773.15)
        ((145500000.0, 186000000000.0), None)
        """
        celsius, known = round(temperature - 273.15, 6), self.temperatures_c
        if not known or not min(known[0], _COLDEST_C) <= celsius <= known[-1]:
            return None
        stress, modulus = (float(np.interp(celsius, known, column)) for column in (self.stresses_mpa, self.moduli_gpa))
        return stress * 1e6, modulus * 1e9

    def problems(self) -> list[Problem]:
        rows = len(self.temperatures_c)
        if rows > MAX_ROWS:
            return [Problem("temperatures_c", f"Give at most {MAX_ROWS} temperatures.")]
        for key, allowed in _RANGES.items():
            column = getattr(self, key)
            if len(column) != rows:
                return [Problem(key, f"{rows} temperatures need as many values, not {len(column)}.")]
            if found := [problem for value in column for problem in outside(key, value, *allowed)]:
                return found[:1]
        if any(low >= high for low, high in pairwise(self.temperatures_c)):
            return [Problem("temperatures_c", "The temperatures must rise from row to row.")]
        return []


NO_DATA = StrengthTable(source="No data")
CARBON_STEEL = StrengthTable(  # for a Case that no catalog has filled in
    (20, 100, 200, 250, 300, 350, 400, 430),
    (154, 149, 142, 131, 115, 105, 85, 71),
    (199, 191, 181, 176, 171, 164, 155, 146),
    "GOST 34233.1-2017, St3 up to 20 mm, read second-hand. ASME's SA-36 allows 114 MPa when cold.",
)
