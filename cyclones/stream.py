"""The dusty gas that enters a cyclone."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cyclones.numerics.arrays import Values

GRAVITY = 9.80665
NORMAL_TEMPERATURE = 273.15
NORMAL_PRESSURE = 101_325.0


def atmosphere(altitude: float) -> float:
    """The US Standard Atmosphere's pressure at a height above sea level."""
    return float(NORMAL_PRESSURE * (1 - 2.25577e-5 * altitude) ** 5.25588)


def air_viscosity(temperature: float) -> float:
    """Sutherland's law, in Pa·s."""
    return 1.458e-6 * temperature**1.5 / (temperature + 110.4)


@dataclass(frozen=True)
class Stream:
    """SI numbers or arrays. A model is given the flow through one cyclone."""

    flow: Values
    gas_density: Values
    viscosity: Values
    particle_density: Values
    loading: Values = 0.0  # kg of dust per m³
    temperature: Values = 293.15
    pressure: Values = NORMAL_PRESSURE
    median_size: Values = None  # m; only the models with a loading limit need it

    @cached_property
    def density_difference(self) -> Values:
        return self.particle_density - self.gas_density

    @cached_property
    def mass_loading(self) -> Values:
        """kg of dust per kg of gas."""
        return self.loading / self.gas_density

    @property
    def clean(self) -> "Stream":
        return replace(self, loading=0.0)

    @property
    def sound_speed(self) -> Values:
        """With air's ratio of specific heats, which is near enough for a warning."""
        return np.sqrt(1.4 * self.pressure / self.gas_density)

    def relaxation_time(self, size: Values) -> Values:
        return self.particle_density * size**2 / (18 * self.viscosity)
