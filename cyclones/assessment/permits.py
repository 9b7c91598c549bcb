"""The bases on which permits state a dust concentration."""

from dataclasses import dataclass

from cyclones.stream import NORMAL_PRESSURE, NORMAL_TEMPERATURE

OXYGEN_IN_AIR = 0.209  # of dry air, as the US EPA's Method 19 takes it. European permits round it to 21 %.


@dataclass(frozen=True)
class Basis:
    """What a concentration is per: a standard volume, wet or dry, at the gas's own oxygen or at a reference.

    Gas with 10 % water, and 14 % oxygen when dry, against a permit for dry gas at 11 %:

    >>> round(Basis(water_fraction=0.1, oxygen_fraction=0.14, reference_oxygen=0.11).factor, 3)
    1.594
    """

    unit: str = "mg/Nm³"  # as it is shown
    temperature: float = NORMAL_TEMPERATURE  # of the standard volume
    pressure: float = NORMAL_PRESSURE
    water_fraction: float | None = None  # by volume of the wet gas; None if the basis is wet
    oxygen_fraction: float | None = None  # by volume of the gas on this basis, so dry if the basis is
    reference_oxygen: float | None = None
    oxygen_in_air: float = OXYGEN_IN_AIR

    @property
    def volume_factor(self) -> float:
        return NORMAL_TEMPERATURE / self.temperature * self.pressure / NORMAL_PRESSURE

    @property
    def dry_factor(self) -> float:
        return 1 / (1 - (self.water_fraction or 0.0))

    @property
    def oxygen_factor(self) -> float:
        if self.reference_oxygen is None or self.oxygen_fraction is None:
            return 1.0
        return (self.oxygen_in_air - self.reference_oxygen) / (self.oxygen_in_air - self.oxygen_fraction)

    @property
    def factor(self) -> float:
        """A concentration on this basis, in kg/m³, over the same in kg per normal m³ of the wet gas."""
        return self.volume_factor * self.dry_factor * self.oxygen_factor
